//! Checks a tree against its language's rules at run time. Every front end's output passes through
//! this, and so does every pass's under `--lint`.

use super::{rule::*, *};
use crate::kernel::{env::*, program::ProgramData, store::Store, table::*, *};
use crate::stack::deep;
use crate::types::shape::{Shape, Tag};
use rustc_hash::{FxHashMap, FxHashSet};
use std::any;

struct Check<'a> {
    store: &'a Store,
    types: Types,
    chains: Chains,
    covered: FxHashSet<(TypeId, Env)>,
    kinded: FxHashMap<TypeId, bool>,
    variables: any::TypeId,
}

type Checked = Result<(), LintError>;

fn require(holds: bool, what: &str) -> Checked {
    if holds { Ok(()) } else { Err(LintError(what.into())) }
}

pub(crate) fn lint<L: Grammar>(program: &ProgramData) -> Checked {
    let store = &program.store;
    let mut check = Check {
        store,
        types: store.types.thawed(),
        chains: Chains::default(),
        covered: FxHashSet::default(),
        kinded: FxHashMap::default(),
        variables: any::TypeId::of::<L::Variables>(),
    };
    let (env, ty) = (check.chains.root(0), store.node(program.root).ty);
    require(ty == program.ty && check.is_value(ty), "the program has the wrong type")?;
    let root = PremiseInfo { sort: Some(any::TypeId::of::<L::Root>), defs: None, shape: &Shape::Hole(0) };
    check.node(program.root, env, root)
}

impl Check<'_> {
    /// Whether the type has the kind of a value's, all the way down.
    fn is_value(&mut self, ty: TypeId) -> bool {
        if let Some(&known) = self.kinded.get(&ty) {
            return known;
        }
        let TypeNode { tag, first, second } = self.types.node(ty);
        let kinded = deep(|| match tag {
            Tag::Int | Tag::Float | Tag::Str | Tag::Bound | Tag::Free => true,
            Tag::Tuple | Tag::Sum | Tag::With => self.is_list(first, false),
            Tag::Cont | Tag::Code => self.is_list(first, true),
            Tag::Fun | Tag::Closure => self.is_value(first) && self.is_value(second),
            Tag::All | Tag::Exists | Tag::Mu | Tag::Ref | Tag::Array | Tag::Thunk | Tag::Returner => {
                self.is_value(first)
            }
            _ => false,
        });
        self.kinded.insert(ty, kinded);
        kinded
    }
    fn is_list(&mut self, mut list: TypeId, signature: bool) -> bool {
        loop {
            let node = self.types.node(list);
            list = match node.tag {
                Tag::HCons if self.is_value(node.first) => node.second,
                Tag::Poly if signature => node.first,
                Tag::Ret => return signature && self.is_value(node.first),
                tag => return tag == Tag::HNil,
            };
        }
    }

    fn written(&mut self, ty: TypeId, env: Env) -> Checked {
        require(self.types.loose(ty) == 0 && self.is_value(ty), "a type is ill formed")?;
        require(self.chains.covers(self.store, env, ty, &mut self.covered), "a type variable is out of scope")
    }
    fn bind(&mut self, env: Env, var: u32) -> Result<Env, LintError> {
        let ty = self.store.var(var).ty;
        require(self.store.as_ty_var(ty) != Some(var), "a type variable is bound as a value")?;
        self.written(ty, env)?;
        Ok(self.chains.bind(env, key(self.store, var), Raw(0, 0)))
    }
    fn bind_type(&mut self, env: Env, var: u32) -> Result<Env, LintError> {
        require(self.store.as_ty_var(self.store.var(var).ty) == Some(var), "a value is bound as a type")?;
        Ok(self.chains.bind(env, key(self.store, var), Raw(0, 0)))
    }
    /// Checks a node that has to be a term, and not a form.
    fn term(&mut self, node: u32, env: Env, due: PremiseInfo) -> Checked {
        require(matches!(self.store.node(node).kind, Kind::Var(_) | Kind::Rule(..)), "a term is due")?;
        self.node(node, env, due)
    }

    /// A form's type is right by construction, so only rules have types to compare.
    fn node(&mut self, node: u32, env: Env, due: PremiseInfo) -> Checked {
        let (store, Node { kind, ty, .. }) = (self.store, self.store.node(node));
        let sort = due.sort.map(|sort| sort());
        let is_leaf = matches!(kind, Kind::Rep | Kind::Index(_) | Kind::Prim(..) | Kind::Literal(_));
        require(is_leaf == sort.is_none(), "a premise is of the wrong class")?;
        deep(|| match kind {
            Kind::Var(var) => {
                require(sort == Some(self.variables), "a variable is of the wrong sort")?;
                require(store.as_ty_var(ty) != Some(var), "a type variable is used as a value")?;
                require(self.chains.find(env, key(store, var)).is_some(), "a variable is out of scope")
            }
            Kind::Rule(rule, premises) => {
                let (premises, fault) =
                    (store.slice(premises), || LintError(format!("the rule `{}` does not apply", rule.name)));
                let holes = store.holes(rule, premises);
                if sort != Some((rule.sort)())
                    || premises.len() != rule.premises.len()
                    || self.types.fill(rule.conclusion, &holes) != ty
                {
                    return Err(fault());
                }
                for (&premise, &due) in premises.iter().zip(rule.premises) {
                    let fits = self.types.fill(due.shape, &holes) == store.node(premise).ty;
                    match due.shape {
                        _ if !fits => return Err(fault()),
                        Shape::Hole(_) | Shape::Subst(..) if due.sort.is_some() => {
                            self.term(premise, env, due)?
                        }
                        _ => self.node(premise, env, due)?,
                    }
                }
                require(self.is_value(ty), "a term has a form for its type")
            }
            Kind::Bind { var, body } => {
                let env = self.bind(env, var)?;
                self.node(body, env, due)
            }
            Kind::TyBind { var, body } => {
                let env = self.bind_type(env, var)?;
                self.term(body, env, due)
            }
            Kind::Unpack { ty_var, var, body } => {
                self.written(store.node(body).ty, env)?;
                let env = self.bind_type(env, ty_var)?;
                let env = self.bind(env, var)?;
                self.term(body, env, due)
            }
            Kind::Each(items) => store.slice(items).iter().try_for_each(|&item| self.term(item, env, due)),
            Kind::Arms(arms) => {
                let result = self.types.node(ty).second;
                self.written(result, env)?;
                store.slice(arms).iter().try_for_each(|&arm| {
                    let form = self.types.node(store.node(arm).ty);
                    require(form.tag == Tag::Bind && form.second == result, "the arms differ in type")?;
                    self.node(arm, env, due)
                })
            }
            Kind::Rec { vars, defs, body } => {
                let declared: Vec<_> = store.slice(vars).iter().map(|&var| store.var(var).ty).collect();
                let row = self.types.row(&declared);
                require(
                    self.types.unary(Tag::Each, row) == store.node(defs).ty,
                    "a definition has the wrong type",
                )?;
                let env = store.slice(vars).iter().try_fold(env, |env, &var| self.bind(env, var))?;
                self.node(defs, env, PremiseInfo { sort: due.defs, ..due })?;
                self.term(body, env, due)
            }
            Kind::Rep => self.written(ty, env),
            Kind::Prim(op, argument) if op.is_polymorphic() => self.written(argument, env),
            Kind::Prim(..) | Kind::Index(_) => Ok(()),
            Kind::Literal(at) => match store.literals[at as usize] {
                Literal::Int(n) => require(Literal::int(n) == Literal::Int(n), "an integer is too large"),
                _ => Ok(()),
            },
        })
    }
}
