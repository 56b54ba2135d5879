//! Checks a tree against its language's rules at run time. Every front end's output passes through
//! this, and so does every pass's under `--lint`.

use super::rule::*;
use crate::kernel::lint::{Checked, Typing, require};
use crate::kernel::{data::*, env::*, handle::Raw, program::ProgramData, *};
use crate::types::shape::{Shape, Tag};
use std::any;

/// The way in for programs that were read at run time.
///
/// A front end fills a [`Store`] with untyped nodes, and this checks every rule and scope before it
/// gives out a program. So a front end is not trusted, and reports its own errors.
///
/// - Types are made in `store.types`. They are locally nameless: open a binder with `instantiate`,
///   close one with `abstracted`, and give names with `hint_mut`.
/// - `new_var` and `new_ty_var` make variables, and `suggest_name` names them. Make a variable
///   after every outer one that is used in its scope, as a recursive walk does.
/// - The `.._node` methods make terms and premises. A rule is applied by
///   `store.rule_node(sf::app::RULE, &[f, x])`, with a node for each premise. To look at one, match
///   `rule.index` against `sf::app::INDEX` and so on, knowing its sort.
/// - Set `store.origin` to the source text that the next nodes come from.
pub(crate) fn admit<L: Grammar>(mut store: Store, root: NodeId) -> Result<AnyProgram<L>, LintError> {
    store.root = root;
    let ty = store.node(root).ty;
    let data = ProgramData::new(store, ty);
    lint::<L>(&data)?;
    Ok(AnyProgram(Program::assume(data)))
}

struct Check<'a> {
    store: &'a Store,
    typing: Typing<'a>,
    variables: any::TypeId,
    /// The scope round the innermost isolated term. Later bindings have higher numbers.
    outside: Env,
}

pub(in crate::kernel) fn lint<L: Grammar>(program: &ProgramData) -> Result<Types, LintError> {
    let store = &program.store;
    let mut check = Check {
        store,
        typing: Typing::new(store),
        variables: any::TypeId::of::<L::Variables>(),
        outside: Env(0),
    };
    let (env, ty) = (check.typing.chains.root(0), store.node(store.root).ty);
    require(ty == program.ty && check.typing.is_value(ty), "the program has the wrong type")?;
    let root = PremiseInfo {
        sort: Some(any::TypeId::of::<L::Root>),
        defs: None,
        is_isolated: false,
        shape: &Shape::Hole(0, true),
    };
    check.node(store.root, env, root)?;
    Ok(check.typing.types)
}

impl Check<'_> {
    fn bind(&mut self, env: Env, var: VarId) -> Result<Env, LintError> {
        let ty = self.store.var(var).ty;
        require(!self.store.is_ty_var(var), "a type variable is bound as a value")?;
        self.typing.written(ty, env)?;
        Ok(self.typing.chains.bind(env, key(self.store, var), Raw::default()))
    }
    /// Checks a node that has to be a term, and not a form.
    fn term(&mut self, node: NodeId, env: Env, due: PremiseInfo) -> Checked {
        require(matches!(self.store.node(node).kind, Kind::Var(_) | Kind::Rule(..)), "a term is due")?;
        self.node(node, env, due)
    }

    /// A form's type is right by construction, so only rules have types to compare.
    fn node(&mut self, node: NodeId, env: Env, due: PremiseInfo) -> Checked {
        let (store, Node { kind, ty, .. }) = (self.store, self.store.node(node));
        let sort = due.sort.map(|sort| sort());
        let is_leaf =
            matches!(kind, Kind::Rep | Kind::Index(_) | Kind::Prim(..) | Kind::Literal(_) | Kind::Datum(_));
        require(is_leaf == sort.is_none(), "a premise is of the wrong class")?;
        deep(|| match kind {
            Kind::Var(_) | Kind::Rule(..) if due.is_isolated => {
                let outer = std::mem::replace(&mut self.outside, env);
                self.node(node, env, PremiseInfo { is_isolated: false, ..due }).map(|()| self.outside = outer)
            }
            Kind::Var(var) => {
                require(sort == Some(self.variables), "a variable is of the wrong sort")?;
                require(!store.is_ty_var(var), "a type variable is used as a value")?;
                let binding = self.typing.chains.find(env, key(store, var));
                require(
                    binding.is_some_and(|binding| binding.0 > self.outside.0),
                    "a variable is out of scope",
                )
            }
            Kind::Rule(rule, premises) => {
                let (premises, fault) =
                    (store.slice(premises), || LintError(format!("the rule `{}` does not apply", rule.name)));
                let holes = store.holes(rule, premises);
                if sort != Some((rule.sort)())
                    || premises.len() != rule.premises.len()
                    || self.typing.types.fill(rule.conclusion, &holes) != ty
                {
                    return Err(fault());
                }
                for (&premise, &due) in premises.iter().zip(rule.premises) {
                    let fits = self.typing.types.fill(due.shape, &holes) == store.node(premise).ty;
                    match due.shape {
                        _ if !fits => return Err(fault()),
                        Shape::Hole(..) | Shape::Subst(..) | Shape::App(..) if due.sort.is_some() => {
                            self.term(premise, env, due)?
                        }
                        _ => self.node(premise, env, due)?,
                    }
                }
                require(self.typing.is_value(ty), "a term has a form for its type")
            }
            Kind::Bind { var, body } => {
                let env = self.bind(env, var)?;
                self.node(body, env, due)
            }
            Kind::TyBind { var, body } => {
                let env = self.typing.bind_type(env, var)?;
                self.term(body, env, due)
            }
            Kind::Unpack { ty_var, var, body } => {
                self.typing.written(store.node(body).ty, env)?;
                let env = self.typing.bind_type(env, ty_var)?;
                let env = self.bind(env, var)?;
                self.term(body, env, due)
            }
            Kind::Each(items) => store.slice(items).iter().try_for_each(|&item| self.term(item, env, due)),
            Kind::Arms(arms) => {
                let result = self.typing.types.node(ty).second;
                self.typing.written(result, env)?;
                store.slice(arms).iter().try_for_each(|&arm| {
                    let form = self.typing.types.node(store.node(arm).ty);
                    require(form.tag == Tag::Bind && form.second == result, "the arms differ in type")?;
                    self.node(arm, env, due)
                })
            }
            Kind::Rec { vars, defs, body } => {
                let declared: Vec<_> = store.slice(vars).iter().map(|&var| store.var(var).ty).collect();
                let row = self.typing.types.row(&declared);
                require(
                    self.typing.types.unary(Tag::Each, row) == store.node(defs).ty,
                    "a definition has the wrong type",
                )?;
                let env = store.slice(vars).iter().try_fold(env, |env, &var| self.bind(env, var))?;
                self.node(defs, env, PremiseInfo { sort: due.defs, ..due })?;
                self.term(body, env, due)
            }
            Kind::Rep => self.typing.written(ty, env),
            Kind::Prim(op, argument) if op.is_polymorphic() => {
                let is_pair = self.typing.types.node(argument).tag == Tag::Closure;
                require(is_pair || op.type_arity() == 1, "an operation lacks a type argument")?;
                self.typing.written(argument, env)
            }
            Kind::Prim(..) | Kind::Index(_) | Kind::Datum(_) => Ok(()),
            Kind::Literal(at) => match store.literals[at] {
                Literal::Int(n) => require(Literal::int(n) == Literal::Int(n), "an integer is too large"),
                _ => Ok(()),
            },
        })
    }
}
