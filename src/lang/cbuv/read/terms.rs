//! Values and computations. A type that is expected goes inwards, so few have to be written.

use super::Checked;
use super::checker::{Checker, Meaning};
use super::syntax::*;
use crate::front::{Problem, Span};
use crate::kernel::data::{Literal, NodeId, RuleInfo, TypeId, TypeNode, VarId};
use crate::lang::cbuv::kinds::{Kind, Observation, Representation};
use crate::lang::cbuv::primitive::RULES;
use crate::lang::cbuv::rules as rule;
use crate::lang::cbuv::spine;
use crate::types::shape::Tag;
use rustc_hash::FxHashSet;

/// What is wanted of a computation.
#[derive(Clone, Default)]
pub(super) struct Goal {
    /// Its type. If none is expected, the first arm sets it for the others.
    pub ty: Option<TypeId>,
    /// After the copattern `more`, what that stands for. The computation has to pass it on.
    pub more: Vec<spine::Frame>,
}

impl<'a> Checker<'a> {
    /// The type that a phrase is annotated with, or else the one that is expected.
    fn stated(
        &mut self,
        annotation: Option<Type<'a>>,
        kind: Kind,
        expected: Option<TypeId>,
        at: At<&str>,
    ) -> Checked<TypeId> {
        match (annotation, expected) {
            (Some(annotation), _) => self.ty(annotation, kind),
            (None, Some(expected)) => Ok(expected),
            (None, None) => Err(Problem::error(at.span, "the type of this is not known here")
                .note(format!("write it, as in `{}`", at.it))),
        }
    }

    fn structure(&mut self, structure: Structure<'a>, expected: Option<TypeId>) -> Checked<NodeId> {
        let span = structure.span;
        let node = self.within(span, |this| match structure.it {
            StructureForm::Val(atom) => match expected {
                Some(ty) if Representation::of(&this.store.types, ty).is_none() => {
                    Err(this.misfit(span, "a single atomic value", ty))
                }
                _ => this.atom(atom, expected),
            },
            StructureForm::Named(name) => match this.values.get(At { it: name, span }, "value")? {
                Meaning::Complex(node) => Ok(node),
                Meaning::Atomic(_) => {
                    Err(Problem::error(span, format!("`{name}` is atomic, but a structure is expected"))
                        .note(format!("write `val {name}`")))
                }
            },
            StructureForm::Tuple(fields) => {
                let row = expected.and_then(|ty| this.inside(Tag::Tuple, ty));
                let types: Vec<_> =
                    this.store.types.items(row.unwrap_or(TypeId::NIL)).take(fields.len()).collect();
                let nodes = fields
                    .iter()
                    .enumerate()
                    .map(|(at, field)| this.structure(field, types.get(at).copied()));
                let nodes = nodes.collect::<Checked<Vec<_>>>()?;
                let each = this.store.each_node(&nodes);
                Ok(this.rule(rule::tuple::RULE, &[each]))
            }
            StructureForm::Inj(index, sum, payload) => {
                let sum =
                    this.stated(sum, Kind::ComplexVal, expected, At { it: "inj 0 [1 + 1] ()", span })?;
                let due = this.summand(sum, index, span)?;
                let payload = this.structure(payload, Some(due))?;
                Ok(this.injection(sum, index as u32, payload))
            }
            StructureForm::Pack(hidden, exists, contents) => {
                let exists = this.stated(
                    exists,
                    Kind::ComplexVal,
                    expected,
                    At { it: "pack [T] [exists a. P] S", span },
                )?;
                this.inside(Tag::Exists, exists).ok_or_else(|| this.misfit(span, "a package", exists))?;
                let hidden = this.ty(hidden, Kind::of_quantifier(&this.store.types, exists))?;
                let due = this.store.types.instantiate(exists, hidden);
                let contents = this.structure(contents, Some(due))?;
                Ok(this.package(hidden, exists, contents))
            }
        })?;
        self.fit(self.type_of(node), expected, span).map(|()| node)
    }

    pub fn summand(&mut self, sum: TypeId, index: usize, span: Span) -> Checked<TypeId> {
        let place = self.inside(Tag::Sum, sum).zip(u32::try_from(index).ok());
        let summand = place.and_then(|(row, index)| self.store.types.item(row, index));
        summand.ok_or_else(|| self.misfit(span, &format!("`inj {index}`"), sum))
    }
    pub fn injection(&mut self, sum: TypeId, index: u32, payload: NodeId) -> NodeId {
        let (rep, index) =
            (self.store.rep_node(sum), self.store.index_node(self.store.types.first(sum), index));
        self.rule(rule::inj::RULE, &[rep, index.expect("the summand has been found"), payload])
    }
    pub fn package(&mut self, hidden: TypeId, exists: TypeId, contents: NodeId) -> NodeId {
        let [hidden, exists] = [hidden, exists].map(|ty| self.store.rep_node(ty));
        self.rule(rule::pack::RULE, &[hidden, exists, contents])
    }

    /// An atomic value has the type of the structure that holds just it.
    fn atom(&mut self, atom: Atom<'a>, expected: Option<TypeId>) -> Checked<NodeId> {
        let (span, due) = (atom.span, expected.map(|ty| self.store.types.first(ty)));
        let inside = |this: &Self, tag, what| {
            due.map(|ty| this.inside(tag, ty).ok_or_else(|| this.misfit(span, what, ty))).transpose()
        };
        let node = self.within(span, |this| match atom.it {
            AtomForm::Variable(stated, name) => match this.values.get(At { it: name, span }, "value")? {
                Meaning::Atomic(var) => {
                    this.held_as(this.store.type_of(var), stated, span)?;
                    Ok(this.store.var_node(var))
                }
                Meaning::Complex(_) => Err(Problem::error(
                    span,
                    format!("`{name}` is a structure, but an atomic value is expected"),
                )
                .note(format!(
                    "bind an atomic value by the pattern `val {name}`, or put the structure in a `box`"
                ))),
            },
            AtomForm::Int(n) if n >= 0 && due.is_some_and(|ty| this.tag(ty) == Tag::Natural) => {
                Ok(this.literal(rule::natural::RULE, Literal::Int(n)))
            }
            AtomForm::Int(n) => Ok(this.literal(rule::int::RULE, Literal::Int(n))),
            AtomForm::Float(x) => Ok(this.literal(rule::float::RULE, Literal::Float(x))),
            AtomForm::Str(bytes) => Ok(this.literal(rule::string::RULE, Literal::Str(bytes.into()))),
            AtomForm::Boxed(contents) => {
                let contents = this.structure(contents, inside(this, Tag::Boxed, "a box")?)?;
                Ok(this.rule(rule::boxed::RULE, &[contents]))
            }
            AtomForm::Clos(ty, code) => {
                let due = inside(this, Tag::Thunk, "a closure")?;
                let ty = this.stated(ty, Kind::ComplexComp, due, At { it: "clos [Q] { .. }", span })?;
                let code = this.code(code, ty)?;
                Ok(this.rule(rule::clos::RULE, &[code]))
            }
            AtomForm::Fold(mu, value) => {
                let mu = this.stated(mu, Kind::DEFAULT, due, At { it: "fold [mu a. A] V", span })?;
                this.inside(Tag::Mu, mu).ok_or_else(|| this.misfit(span, "a `fold`", mu))?;
                let unfolded = this.store.types.instantiate(mu, mu);
                let due = this.store.types.unary(Tag::RefVal, unfolded);
                let premises = [this.store.rep_node(mu), this.atom(value, Some(due))?];
                Ok(this.rule(rule::fold::RULE, &premises))
            }
            AtomForm::Unfold(value) => {
                let (value, _) = this.reference(value, Tag::Mu, "a recursive type")?;
                Ok(this.rule(rule::unfold::RULE, &[value]))
            }
            AtomForm::Annotated(value, ty) => this.atomic(ty).and_then(|ty| this.atom(value, Some(ty))),
        })?;
        let found = self.type_of(node);
        self.fit(self.store.types.first(found), due, span).map_err(|problem| {
            match [Some(found), expected].map(|ty| Representation::of(&self.store.types, ty?)) {
                [Some(found), Some(due)] if found != due => problem.note(format!(
                    "its representation is `{}`, but `{}` is expected",
                    found.name(),
                    due.name()
                )),
                _ => problem,
            }
        })?;
        // With `%( )`, one atomic type can be held in two ways.
        self.fit(found, expected, span).map(|()| node)
    }

    fn literal(&mut self, rule: &'static RuleInfo, literal: Literal) -> NodeId {
        let data = self.store.literal_node(literal);
        self.rule(rule, &[data])
    }

    /// Requires the representation that is stated, if one is.
    pub fn held_as(&self, ty: TypeId, stated: Option<Representation>, span: Span) -> Checked<()> {
        match Representation::of(&self.store.types, ty).zip(stated) {
            Some((found, stated)) if found != stated => {
                let (ty, found, stated) =
                    (self.show(self.store.types.first(ty)), found.name(), stated.name());
                Err(Problem::error(
                    span,
                    format!("a value of type `{ty}` has the representation `{found}`, not `{stated}`"),
                ))
            }
            _ => Ok(()),
        }
    }

    /// A value whose type this former makes, and the first part of that type.
    fn reference(&mut self, atom: Atom<'a>, tag: Tag, what: &str) -> Checked<(NodeId, TypeId)> {
        let node = self.atom(atom, None)?;
        let part = self.made_by(tag, self.store.types.first(self.type_of(node)), what, atom.span)?;
        self.held_as(self.type_of(node), Some(Representation::Ref), atom.span).map(|()| (node, part))
    }

    fn made_by(&self, tag: Tag, ty: TypeId, what: &str, span: Span) -> Checked<TypeId> {
        let problem =
            || Problem::error(span, format!("this has type `{}`, but {what} is expected", self.show(ty)));
        self.inside(tag, ty).ok_or_else(problem)
    }

    pub fn comp(&mut self, comp: Comp<'a>, goal: &mut Goal) -> Checked<NodeId> {
        let span = comp.span;
        if !goal.more.is_empty()
            && matches!(comp.it, CompForm::Ret(_) | CompForm::Proc(..) | CompForm::Annotated(..))
        {
            return Err(Problem::error(
                span,
                "after `more`, a computation ends in a call that takes the rest of the stack",
            ));
        }
        let due = goal.ty;
        let inside = |this: &Self, tag, what| {
            due.map(|ty| this.inside(tag, ty).ok_or_else(|| this.misfit(span, what, ty))).transpose()
        };
        let node = self.within(span, |this| {
            let (rule, subject, ty, code) = match comp.it {
                CompForm::Ret(result) => {
                    let result = this.structure(result, inside(this, Tag::Returner, "`ret`")?)?;
                    return Ok(this.rule(rule::ret::RULE, &[result]));
                }
                CompForm::Proc(ty, code) => {
                    let due = inside(this, Tag::Proc, "`proc`")?;
                    let ty = this.stated(ty, Kind::ComplexComp, due, At { it: "proc [Q] { .. }", span })?;
                    let code = this.code(code, ty)?;
                    return Ok(this.rule(rule::proc::RULE, &[code]));
                }
                CompForm::Call(head, frames) => return this.call(head, frames, &goal.more, span),
                CompForm::Rec(definitions, body) => return this.group(definitions, body, goal),
                CompForm::Abbreviation(name, parameters, ty, body) => {
                    return this.abbreviate(name, parameters, ty).and_then(|()| this.comp(body, goal));
                }
                CompForm::Annotated(comp, ty) => {
                    let ty = this.evaluated(ty).map(|ty| this.store.types.first(ty))?;
                    return this.comp(comp, &mut Goal { ty: Some(ty), more: Vec::new() });
                }
                CompForm::Do(first, code) => {
                    let node = this.comp(first, &mut Goal::default())?;
                    (
                        rule::to::RULE,
                        node,
                        this.made_by(Tag::Returner, this.type_of(node), "`Ret P`", first.span)?,
                        code,
                    )
                }
                CompForm::Match(structure, code) => {
                    let node = this.structure(structure, None)?;
                    (rule::cut::RULE, node, this.type_of(node), code)
                }
                CompForm::Unbox(value, code) => {
                    let (node, contents) = this.reference(value, Tag::Boxed, "a box")?;
                    (rule::unbox::RULE, node, contents, code)
                }
            };
            let code = this.matching(code, ty, goal)?;
            Ok(this.rule(rule, &[subject, code]))
        })?;
        self.fit(self.type_of(node), due, span)?;
        goal.ty = Some(self.type_of(node));
        Ok(node)
    }

    fn group(&mut self, definitions: &[Definition<'a>], body: Comp<'a>, goal: &mut Goal) -> Checked<NodeId> {
        let (mut vars, mut codes, mut names) = (Vec::new(), Vec::new(), FxHashSet::default());
        for &Definition { name, ty, .. } in definitions {
            if !names.insert(name.it) && name.it != "_" {
                return Err(Problem::error(
                    name.span,
                    format!("`{}` is defined twice in this group", name.it),
                ));
            }
            codes.push(self.ty(ty, Kind::ComplexComp)?);
            let ty = [Tag::Thunk, Tag::RefVal]
                .iter()
                .fold(codes[vars.len()], |ty, &tag| self.store.types.unary(tag, ty));
            vars.push(self.store.new_var(ty));
            self.name(name.it, vars[vars.len() - 1]);
        }
        let defs = definitions.iter().zip(codes).map(|(definition, ty)| {
            self.code(definition.code, ty).map(|code| self.rule(rule::def::RULE, &[code]))
        });
        let defs = defs.collect::<Checked<Vec<_>>>()?;
        let (defs, body) = (self.store.each_node(&defs), self.comp(body, goal)?);
        let group = self.store.rec_node(&vars, defs, body);
        Ok(self.rule(rule::define_rec::RULE, &[group]))
    }

    /// Brings an atomic variable into scope.
    pub fn name(&mut self, name: &'a str, var: VarId) {
        self.store.suggest_name(var, Some(&name.into()));
        self.values.bind(name, Meaning::Atomic(var));
    }

    fn head(&mut self, head: Head<'a>) -> Checked<NodeId> {
        let (rule, premise) = match head {
            Head::Code(ty, code) => {
                (rule::lambda::RULE, self.ty(ty, Kind::ComplexComp).and_then(|ty| self.code(code, ty))?)
            }
            Head::Closure(closure) => (rule::call::RULE, self.reference(closure, Tag::Thunk, "a closure")?.0),
            Head::Procedure(procedure) => {
                let node = self.comp(procedure, &mut Goal::default())?;
                self.made_by(Tag::Proc, self.type_of(node), "`Proc Q`", procedure.span)?;
                (rule::enter::RULE, node)
            }
            Head::Primitive(name) => {
                let primitive = RULES.iter().find(|rule| rule.name == name.it).ok_or_else(|| {
                    Problem::error(name.span, format!("there is no primitive `{}#`", name.it))
                        .suggest(name.it, RULES.iter().map(|rule| rule.name))
                })?;
                (rule::prim::RULE, self.rule(primitive, &[]))
            }
        };
        Ok(self.rule(rule, &[premise]))
    }

    fn call(
        &mut self,
        head: Head<'a>,
        frames: &[At<Frame<'a>>],
        more: &[spine::Frame],
        span: Span,
    ) -> Checked<NodeId> {
        let mut call = self.head(head)?;
        for &At { it: frame, span } in frames {
            let ty = self.type_of(call);
            let frame = match (frame, self.store.types.node(ty)) {
                (Frame::Argument(argument), TypeNode { tag: Tag::Fun, first, .. }) => {
                    spine::Frame::Argument(self.structure(argument, Some(first))?)
                }
                (Frame::Type(argument), TypeNode { tag: Tag::All, .. }) => {
                    spine::Frame::Type(self.ty(argument, Kind::of_quantifier(&self.store.types, ty))?, ty)
                }
                (Frame::Choice(choice @ (0 | 1)), TypeNode { tag: Tag::With, .. }) => {
                    spine::Frame::Choice(choice as u32)
                }
                (Frame::Eval(_), _) if !more.is_empty() => {
                    return Err(Problem::error(
                        span,
                        "after `more`, the rest of the stack takes the place of `.eval`",
                    ));
                }
                (Frame::Eval(stated), _) => spine::Frame::Eval(self.observed(ty, stated, span)?),
                _ => return Err(self.wrong_stack(ty, span)),
            };
            call = self.push(call, frame);
        }
        if !matches!(frames.last(), Some(At { it: Frame::Eval(_), .. })) && more.is_empty() {
            return Err(self.wrong_stack(self.type_of(call), span));
        }
        self.spend(more.len(), span)?;
        for &frame in more {
            let (ty, types) = (self.type_of(call), &self.store.types);
            let fits = match (frame, types.node(ty)) {
                (spine::Frame::Argument(it), TypeNode { tag: Tag::Fun, first, .. }) => {
                    self.type_of(it) == first
                }
                (spine::Frame::Type(it, _), TypeNode { tag: Tag::All, .. }) => {
                    let kind = self.store.as_type_variable(it).map(|var| self.kinds[&var]);
                    Kind::of_quantifier(types, ty).is_none_or(|due| Some(due) == kind)
                }
                (spine::Frame::Choice(_), TypeNode { tag: Tag::With, .. }) => true,
                (spine::Frame::Eval(observation), _) => Observation::of(types, ty) == Some(observation),
                _ => false,
            };
            if !fits {
                return Err(self.misfit(span, "the rest of the stack", ty));
            }
            call = self.push(call, frame);
        }
        Ok(call)
    }

    fn push(&mut self, call: NodeId, frame: spine::Frame) -> NodeId {
        match frame {
            spine::Frame::Argument(argument) => self.rule(rule::app::RULE, &[call, argument]),
            spine::Frame::Type(argument, _) => {
                let argument = self.store.rep_node(argument);
                self.rule(rule::ty_app::RULE, &[call, argument])
            }
            spine::Frame::Choice(0) => self.rule(rule::fst::RULE, &[call]),
            spine::Frame::Choice(_) => self.rule(rule::snd::RULE, &[call]),
            spine::Frame::Eval(Observation::Sub) => self.rule(rule::eval::RULE, &[call]),
            spine::Frame::Eval(Observation::Run) => self.rule(rule::eval_run::RULE, &[call]),
        }
    }

    /// The observation with which `.eval` ends a stack of this type.
    pub fn observed(&self, ty: TypeId, stated: Option<Observation>, span: Span) -> Checked<Observation> {
        match (Observation::of(&self.store.types, ty), stated) {
            (None, _) => Err(self.wrong_stack(ty, span)),
            (Some(found), Some(stated)) if found != stated => {
                let (ty, found, stated) =
                    (self.show(self.store.types.first(ty)), found.name(), stated.name());
                Err(Problem::error(
                    span,
                    format!("a computation of type `{ty}` has the observation `{found}`, not `{stated}`"),
                ))
            }
            (Some(found), _) => Ok(found),
        }
    }

    /// The error for a stack that does not go on as its type says.
    pub fn wrong_stack(&self, ty: TypeId, span: Span) -> Problem {
        let due = match self.tag(ty) {
            Tag::Fun => "an argument",
            Tag::All => "a type in brackets",
            Tag::With => "`.0` or `.1`",
            Tag::Eval | Tag::EvalRun => "`.eval`",
            Tag::Top => return Problem::error(span, "there is no stack of type `Top`"),
            _ => {
                let message =
                    format!("`{}` has kind `cplx comp`, so its calling convention is unknown", self.show(ty));
                return Problem::error(span, message).note(
                    "an unknown type can be evaluated if it has kind `sub comp`, as `Proc Q` has for any `Q`",
                );
            }
        };
        Problem::error(span, format!("the stack needs {due} here, for the type `{}`", self.show(ty)))
    }
}
