//! Code: goes through every shape of its type, and checks for each the first arm that covers it.

use super::Checked;
use super::checker::{Checker, Meaning, TypeMeaning};
use super::syntax::{Arm, Binder, Code, Item, Pattern, PatternForm};
use super::terms::Goal;
use crate::deep;
use crate::front::{Problem, Span};
use crate::kernel::data::{NodeId, TypeId, TypeNode, VarId};
use crate::lang::cbuv::kinds::{Kind, Observation, Representation};
use crate::lang::cbuv::print::{Binders, copattern};
use crate::lang::cbuv::rules as rule;
use crate::lang::cbuv::spine::{self, Frame, Step, Value};
use crate::types::shape::Tag;
use rustc_hash::{FxHashMap, FxHashSet};

/// A walk through the shapes of some code's type.
struct Walk<'a, 'g> {
    span: Span,
    arms: FxHashMap<Vec<u32>, Arm<'a>>,
    /// The way from the start to here.
    steps: Vec<Step>,
    /// Where it matches a structure, what its arms are for, and the variable that stands for their type.
    sequel: Option<(&'g mut Goal, VarId)>,
}

impl<'a> Checker<'a> {
    /// Code of the complex type `ty`.
    pub fn code(&mut self, code: Code<'a>, ty: TypeId) -> Checked<NodeId> {
        self.arms(code, ty, None)
    }

    /// Code that matches a structure of type `ty`.
    pub fn matching(&mut self, code: Code<'a>, ty: TypeId, goal: &mut Goal) -> Checked<NodeId> {
        let result = self.store.new_ty_var();
        let rest = self.store.types.unary(Tag::Eval, self.store.type_of(result));
        let ty = self.store.types.make(Tag::Fun, ty, rest);
        self.arms(code, ty, Some((goal, result)))
    }

    fn arms(&mut self, code: Code<'a>, ty: TypeId, sequel: Option<(&mut Goal, VarId)>) -> Checked<NodeId> {
        let mut arms = FxHashMap::default();
        for &arm in code.it {
            let (before, shapes) = (arms.len(), self.covered(arm.copattern.it, ty)?);
            shapes.into_iter().for_each(|shape| _ = arms.entry(shape).or_insert(arm));
            if arms.len() == before {
                return Err(Problem::error(arm.copattern.span, "no shape is left for this arm to match"));
            }
        }
        self.walk(&mut Walk { span: code.span, arms, steps: Vec::new(), sequel }, None, ty)
    }

    /// The code of type `ty` that comes after `step`.
    fn walk(&mut self, walk: &mut Walk<'a, '_>, step: Option<Step>, ty: TypeId) -> Checked<NodeId> {
        self.spend(1, walk.span)?;
        let length = walk.steps.len();
        walk.steps.extend(step);
        let TypeNode { tag, first, second } = self.store.types.node(ty);
        let code = deep(|| match tag {
            Tag::Fun => self.argument(walk, first, second),
            Tag::Top => Ok(self.rule(rule::on_top::RULE, &[])),
            Tag::With => {
                let both = [
                    self.walk(walk, Some(Step::Choice(0)), first)?,
                    self.walk(walk, Some(Step::Choice(1)), second)?,
                ];
                Ok(self.rule(rule::on_choice::RULE, &both))
            }
            Tag::All => {
                let (var, body) = self.opened(ty, None);
                let rest = self.walk(walk, Some(Step::Type(var, ty)), body)?;
                let rest = self.store.ty_bind_node(var, rest);
                Ok(self.rule(rule::on_type::RULE, &[rest]))
            }
            _ => {
                let observation = self.observed(ty, None, walk.span)?;
                walk.steps.push(Step::Eval(observation));
                let body = self.leaf(walk, first)?;
                let rule = if observation == Observation::Sub {
                    rule::on_eval::RULE
                } else {
                    rule::on_eval_run::RULE
                };
                Ok(self.rule(rule, &[body]))
            }
        });
        walk.steps.truncate(length);
        code
    }

    /// The code of type `ty -> rest`.
    fn argument(&mut self, walk: &mut Walk<'a, '_>, ty: TypeId, rest: TypeId) -> Checked<NodeId> {
        let TypeNode { tag, first, .. } = self.store.types.node(ty);
        let mut taking = |this: &mut Self, step, ty, rest| {
            let ty = this.store.types.make(Tag::Fun, ty, rest);
            this.walk(walk, Some(step), ty)
        };
        let (rule, premise) = match tag {
            Tag::Tuple if first == TypeId::NIL => {
                (rule::on_unit::RULE, self.walk(walk, Some(Step::Unit), rest)?)
            }
            Tag::Tuple => {
                let TypeNode { first, second, .. } = self.store.types.node(first);
                let others = self.store.types.unary(Tag::Tuple, second);
                let rest = self.store.types.make(Tag::Fun, others, rest);
                (rule::on_field::RULE, taking(self, Step::Field, first, rest)?)
            }
            Tag::Sum => {
                let summands: Vec<_> = self.store.types.items(first).zip(0..).collect();
                let arms =
                    summands.into_iter().map(|(summand, at)| taking(self, Step::Inj(at, ty), summand, rest));
                let arms = arms.collect::<Checked<Vec<_>>>()?;
                let result = self.result(walk, rest)?;
                let none = self.rule(rule::on_void::RULE, &[result]);
                return Ok(arms
                    .iter()
                    .rfold(none, |others, &arm| self.rule(rule::on_summand::RULE, &[arm, others])));
            }
            Tag::Exists => {
                let (var, body) = self.opened(ty, None);
                let contents = taking(self, Step::Pack(var, ty), body, rest)?;
                let premises = [self.result(walk, rest)?, self.store.ty_bind_node(var, contents)];
                return Ok(self.rule(rule::on_pack::RULE, &premises));
            }
            _ => {
                let representation = Representation::of(&self.store.types, ty);
                let representation = representation.ok_or_else(|| self.unknown_shapes(ty, walk.span))?;
                let var = self.store.new_var(ty);
                let rest = self.walk(walk, Some(Step::Atom(var, representation)), rest)?;
                let rules = [rule::on_ref::RULE, rule::on_int::RULE, rule::on_float::RULE];
                (rules[representation as usize], self.store.bind_node(var, rest))
            }
        };
        Ok(self.rule(rule, &[premise]))
    }

    /// `ty` as a premise, with the type of the arms in place of the variable that stood for it.
    fn result(&mut self, walk: &Walk<'a, '_>, mut ty: TypeId) -> Checked<NodeId> {
        if let Some((goal, var)) = &walk.sequel {
            let found = goal.ty.ok_or_else(|| {
                Problem::error(
                    walk.span,
                    "the type of this match is not known, since it starts with an empty sum",
                )
                .note("write it, as in `(unbox V as {} : Ret 1)`")
            })?;
            let body = self.store.types.abstracted(ty, *var);
            ty = self.store.types.subst(body, found);
        }
        Ok(self.store.rep_node(ty))
    }

    /// The body for the shape that the walk has come to, which has type `ty`.
    fn leaf(&mut self, walk: &mut Walk<'a, '_>, ty: TypeId) -> Checked<NodeId> {
        self.spend(walk.steps.len(), walk.span)?;
        let Some(&Arm { copattern, body }) = walk.arms.get(&spine::choices(&walk.steps)) else {
            let mut shape = Missing(String::new());
            self::copattern(&mut shape, &walk.steps[..walk.steps.len() - usize::from(walk.sequel.is_some())]);
            return Err(Problem::error(walk.span, format!("no arm matches the shape `{}`", shape.0)));
        };
        self.within(copattern.span, |this| {
            let (mut more, mut names) = (this.stack(&walk.steps).into_iter(), FxHashSet::default());
            for item in copattern.it.iter().take_while(|item| !matches!(item.it, Item::More)) {
                match (item.it, more.next()) {
                    (Item::Argument(pattern), Some(Frame::Argument(value))) => {
                        this.bind(pattern, value, &mut names)?
                    }
                    (Item::Type(binder), Some(Frame::Type(var, _))) => this.bind_type(binder, var)?,
                    _ => {}
                }
            }
            let Some((goal, var)) = &mut walk.sequel else {
                return this.comp(body, &mut Goal { ty: Some(ty), more: more.collect() });
            };
            let node = this.comp(body, goal)?;
            if this.store.types.newest_free(this.type_of(node)) > Some(*var) {
                let message = format!(
                    "this has type `{}`, so a hidden type would escape",
                    this.show(this.type_of(node))
                );
                return Err(Problem::error(body.span, message));
            }
            Ok(node)
        })
    }

    /// The stack that a copattern's own variables make.
    fn stack(&mut self, steps: &[Step]) -> Vec<Frame> {
        let (mut steps, mut frames) = (steps.iter().copied().peekable(), Vec::new());
        while let Some(&step) = steps.peek() {
            let frame = match step {
                Step::Type(var, forall) => Frame::Type(self.store.type_of(var), forall),
                Step::Choice(choice) => Frame::Choice(choice),
                Step::Eval(observation) => Frame::Eval(observation),
                _ => {
                    frames.push(Frame::Argument(self.rebuild(&mut steps)));
                    continue;
                }
            };
            frames.extend(steps.next().map(|_| frame));
        }
        frames
    }

    /// The structure that the next pattern's own variables make.
    fn rebuild(&mut self, steps: &mut impl Iterator<Item = Step>) -> NodeId {
        let mut fields = Vec::new();
        deep(|| {
            loop {
                match steps.next() {
                    Some(Step::Atom(var, _)) => break self.store.var_node(var),
                    Some(Step::Inj(index, sum)) => {
                        let payload = self.rebuild(steps);
                        break self.injection(sum, index, payload);
                    }
                    Some(Step::Pack(var, exists)) => {
                        let contents = self.rebuild(steps);
                        break self.package(self.store.type_of(var), exists, contents);
                    }
                    Some(Step::Field) => fields.push(self.rebuild(steps)),
                    _ => {
                        let each = self.store.each_node(&fields);
                        break self.rule(rule::tuple::RULE, &[each]);
                    }
                }
            }
        })
    }

    /// Brings the names of a pattern into scope, for a structure of a shape that it covers.
    fn bind(&mut self, pattern: Pattern<'a>, value: NodeId, names: &mut FxHashSet<&'a str>) -> Checked<()> {
        if let PatternForm::Val(_, name, _) | PatternForm::Named(name, _) = pattern.it
            && name != "_"
            && !names.insert(name)
        {
            return Err(Problem::error(pattern.span, format!("`{name}` is bound twice in this pattern")));
        }
        deep(|| match (pattern.it, spine::value(&self.store, value)) {
            (PatternForm::Val(_, name, stated), Value::Variable(var)) => {
                let stated = stated.map(|ty| self.atomic(ty)).transpose()?;
                self.name(name, var);
                self.fit(self.type_of(value), stated, pattern.span)
            }
            (PatternForm::Tuple(patterns), Value::Tuple(fields)) => patterns
                .iter()
                .zip(Vec::from(fields))
                .try_for_each(|(pattern, field)| self.bind(pattern, field, names)),
            (PatternForm::Inj(_, pattern), Value::Inj(_, payload)) => self.bind(pattern, payload, names),
            (PatternForm::Pack(binder, pattern), Value::Pack(hidden, contents)) => {
                self.bind_type(binder, hidden).and_then(|()| self.bind(pattern, contents, names))
            }
            (form, _) => {
                if let PatternForm::Named(name, _) = form {
                    self.values.bind(name, Meaning::Complex(value));
                }
                Ok(())
            }
        })
    }

    /// A variable that its quantifier's body does not mention may be given any kind.
    fn bind_type(&mut self, Binder { name, kind }: Binder<'a>, variable: TypeId) -> Checked<()> {
        let var = VarId(self.store.types.first(variable).0);
        match (kind, self.kinds[&var]) {
            _ if self.vacuous.contains(&var) => _ = self.kinds.insert(var, kind.unwrap_or(Kind::DEFAULT)),
            (Some(stated), found) if stated != found => {
                return Err(Problem::error(
                    name.span,
                    format!("`{}` has kind `{found}` here, not `{stated}`", name.it),
                ));
            }
            _ => {}
        }
        self.store.vars[var].name = Some(name.it.into());
        self.types.bind(name.it, TypeMeaning::Variable(var));
        Ok(())
    }
}

/// The text of a shape that no arm matches.
struct Missing(String);

impl Binders for Missing {
    fn text(&mut self, text: &str) {
        const LONGEST: usize = 200;
        match self.0.len() {
            ..LONGEST => self.0 += text,
            _ if self.0.ends_with("...") => {}
            _ => self.0 += "...",
        }
    }
    fn variable(&mut self, _: VarId) {
        self.text("_");
    }
    fn type_variable(&mut self, _: VarId, _: TypeId) {
        self.text("_");
    }
}
