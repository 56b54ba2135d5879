//! Translates typed ML to the syntax of `.sf`. This file has blocks, functions and control.

mod build;
mod builtin;
mod compare;
mod data;
mod encode;
mod matching;

use rustc_hash::FxHashMap;

use self::build::{Builder, Effect};
use self::encode::Encoder;
use self::matching::{Clause, Subject};
use super::Translation;
use super::shape::Shapes;
use super::typed::{Arm, Binding, For, Pat, PatKind, Program, Step, Term, TermKind, Var, VarId};
use super::types::{DeclId, Ty, Types, View};
use crate::Op;
use crate::front::ast::{Binder, Expr, ExprId, Name, RecDef, Type};
use crate::front::{MAX_ERRORS, Problem, Source, Span};
use crate::stack::deep;

pub(super) fn program(
    program: Program<'_>,
    shapes: Shapes,
    source: &Source,
    signature: String,
) -> Result<Translation, Vec<Problem>> {
    let Program { mut types, vars, steps, .. } = program;
    let unit = types.named(DeclId::UNIT, &[]);
    let (out, names, warnings, errors) = Default::default();
    let mut lower =
        Lower { source, types, vars, out, names, encoder: Encoder::new(shapes), warnings, errors };
    let end = lower.out.unit();
    let body = lower.steps(&steps, end, unit);
    let root = lower.with_abbreviations(body);
    let Lower { out, mut warnings, mut errors, .. } = lower;
    warnings.sort_by_key(Problem::span);
    errors.sort_by_key(Problem::span);
    errors.truncate(MAX_ERRORS);
    if errors.is_empty() { Ok(Translation { ast: out.ast, root, warnings, signature }) } else { Err(errors) }
}

struct Lower<'s, 'a> {
    source: &'s Source,
    types: Types<'a>,
    vars: Vec<Var<'a>>,
    out: Builder,
    names: FxHashMap<VarId, Name>,
    encoder: Encoder,
    warnings: Vec<Problem>,
    errors: Vec<Problem>,
}

impl<'a> Lower<'_, 'a> {
    fn name(&mut self, var: VarId) -> Name {
        let text = self.vars[var.0].name;
        let hint = if text.starts_with(|c: char| c.is_ascii_lowercase() || c == '_') { text } else { "op" };
        *self.names.entry(var).or_insert_with(|| self.out.ast.fresh(if hint == "_" { "i" } else { hint }))
    }

    /// The domain and range of a function's type.
    fn sides(&mut self, ty: Ty) -> (Ty, Ty) {
        match self.types.view(ty) {
            View::App(_, &[from, to]) => (from, to),
            _ => unreachable!("inference gave a function another type"),
        }
    }

    /// The generic variables that specialisation has left.
    fn live(&mut self, generics: &[Ty]) -> Vec<Ty> {
        generics.iter().copied().filter(|&var| self.types.find(var) == var).collect()
    }

    /// Fails with one of OCaml's exceptions that name a place.
    fn fail_at(&mut self, exception: &str, span: Span, ty: Ty) -> ExprId {
        let (line, _) = self.source.line_at(span.range().start);
        self.fail(&format!("{exception} at {}:{line}", self.source.name()), ty)
    }

    fn fail(&mut self, message: &str, ty: Ty) -> ExprId {
        let (message, ty) = (self.out.string(message), self.ty(ty));
        self.out.expr(Expr::Prim(Op::Fail, Some(ty), vec![message]))
    }

    fn term(&mut self, term: &Term<'a>) -> ExprId {
        let outer = std::mem::replace(&mut self.out.span, term.span);
        let expr = deep(|| self.term_here(term));
        self.out.span = outer;
        expr
    }

    fn terms(&mut self, terms: &[Term<'a>]) -> Vec<ExprId> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    fn term_here(&mut self, term: &Term<'a>) -> ExprId {
        match term.kind {
            TermKind::Var(..) => self.apply(term, &[]),
            TermKind::Literal(literal) => self.out.literal(literal),
            TermKind::Construct(ctor, args) => self.construct(term.ty, ctor, args),
            TermKind::Exception(name, args) => self.exception(name, args),
            TermKind::Tuple(parts) => {
                let parts = self.terms(parts);
                self.in_order(parts, |this, parts| this.out.expr(Expr::Tuple(parts)))
            }
            TermKind::List(items) => self.list(term.ty, items),
            TermKind::Array(items) => self.array(term.ty, items),
            TermKind::Field(record, position) => {
                let value = self.term(record);
                self.field(value, record.ty, position, term.ty)
            }
            TermKind::SetField(record, position, value) => self.set_field(record, position, value),
            TermKind::Function(arms) => self.function(arms, term.span),
            TermKind::Apply(function, args) => self.apply(function, args),
            TermKind::Block(steps, last) => {
                let body = self.term(last);
                self.steps(steps, body, term.ty)
            }
            TermKind::Match(subject, arms) => {
                let (subject, clauses) = (self.subject(subject, true), self.clauses(arms));
                self.matching(subject, &clauses, term.ty, Some(term.span))
            }
            TermKind::If(test, yes, no) => {
                let (test, yes) = (self.term(test), self.term(yes));
                let no = if let Some(no) = no { self.term(no) } else { self.out.unit() };
                self.out.if_(test, yes, no)
            }
            TermKind::While(test, body) => self.while_(test, body),
            TermKind::For(header) => self.for_(header),
            TermKind::Assert(test) => self.assert(test, term),
        }
    }

    /// Builds an operation whose operands are evaluated from the right, as OCaml's are.
    fn in_order(
        &mut self,
        mut operands: Vec<ExprId>,
        build: impl FnOnce(&mut Self, Vec<ExprId>) -> ExprId,
    ) -> ExprId {
        let lets = self.out.order(&mut operands);
        let body = build(self, operands);
        self.out.lets(lets, body)
    }

    /// `value [t1] .. [tn]`, for the generic variables that are left.
    fn instantiate(&mut self, name: Name, generics: &[Ty], instance: &[Ty]) -> ExprId {
        let mut expr = self.out.var(name);
        for (at, &var) in generics.iter().enumerate() {
            if self.types.find(var) == var {
                let ty = self.ty(instance.get(at).copied().unwrap_or(var));
                expr = self.out.expr(Expr::TyApp(expr, ty));
            }
        }
        expr
    }

    fn apply(&mut self, function: &Term<'a>, args: &[Term<'a>]) -> ExprId {
        let (head, args) = match function.kind {
            TermKind::Var(var, instance) => match self.vars[var.0].builtin {
                Some(builtin) if args.len() >= builtin.arity() => {
                    let (own, rest) = args.split_at(builtin.arity());
                    let operands = self.terms(own);
                    (self.builtin(builtin, instance, operands, own), rest)
                }
                Some(builtin) => (self.builtin_function(builtin, instance, function.ty), args),
                None => {
                    let name = self.name(var);
                    (self.instantiate(name, self.vars[var.0].generics, instance), args)
                }
            },
            _ => (self.term(function), args),
        };
        let args = self.terms(args);
        self.out.call(head, args)
    }

    fn clauses<'p>(&mut self, arms: &'p [Arm<'a>]) -> Vec<Clause<'p, 'a>> {
        let clause = |arm: &'p Arm<'a>| Clause {
            pat: &arm.pat,
            guard: arm.guard.map(|guard| self.term(guard)),
            body: self.term(&arm.body),
        };
        arms.iter().map(clause).collect()
    }

    /// Whether matching can neither fail nor read mutable state, so that it can wait.
    fn is_inert(&self, pat: &Pat<'a>) -> bool {
        let all = |pats: &[Pat<'a>]| pats.iter().all(|pat| deep(|| self.is_inert(pat)));
        match pat.kind {
            PatKind::Any | PatKind::Var(_) => true,
            PatKind::Alias(inner, _) => all(std::slice::from_ref(inner)),
            PatKind::Tuple(parts) => all(parts),
            PatKind::Construct(decl, _, parts) => match self.types[decl].ctors {
                [only] => {
                    all(parts)
                        && only
                            .fields
                            .iter()
                            .zip(parts)
                            .all(|(field, part)| !field.mutable || matches!(part.kind, PatKind::Any))
                }
                _ => false,
            },
            _ => false,
        }
    }

    /// Nested functions take all their parameters before they match any, so they can be uncurried.
    fn function(&mut self, mut arms: &[Arm<'a>], mut span: Span) -> ExprId {
        let mut waiting = Vec::new();
        while let [Arm { pat, guard: None, body: body @ Term { kind: TermKind::Function(inner), .. } }] = arms
        {
            if !self.is_inert(pat) {
                break;
            }
            waiting.push((self.parameter(std::slice::from_ref(&arms[0])), pat));
            (arms, span) = (inner, body.span);
        }
        let (last, result, clauses) = (self.parameter(arms), arms[0].body.ty, self.clauses(arms));
        let mut body = self.matching(Subject::Named(last), &clauses, result, Some(span));
        for &(name, pat) in waiting.iter().rev() {
            body = self.matching(Subject::Named(name), &[Clause { pat, guard: None, body }], result, None);
        }
        waiting.push((last, &arms[0].pat));
        waiting.into_iter().rev().fold(body, |body, (name, pat)| {
            let ty = self.ty(pat.ty);
            self.out.fun(name, ty, body)
        })
    }

    fn parameter(&mut self, arms: &[Arm<'a>]) -> Name {
        match arms {
            [Arm { pat: Pat { kind: PatKind::Var(var), .. }, .. }] => self.name(*var),
            _ => self.out.ast.fresh("arg"),
        }
    }

    fn steps(&mut self, steps: &[Step<'a>], body: ExprId, ty: Ty) -> ExprId {
        let outer = self.out.span;
        let whole = steps.iter().rev().fold(body, |rest, step| match *step {
            Step::Do(term) => {
                self.out.span = term.span;
                let first = self.term(&term);
                self.out.then(first, rest)
            }
            Step::Let(binding) => {
                self.out.span = binding.pat.span.to(binding.value.span);
                self.binding(binding, rest, ty)
            }
            Step::Rec(functions) => {
                let defs = functions.iter().map(|(var, value)| self.recursive(*var, value)).collect();
                self.out.expr(Expr::LetRec(defs, rest))
            }
        });
        self.out.span = outer;
        whole
    }

    fn recursive(&mut self, var: VarId, value: &Term<'a>) -> RecDef {
        self.out.span = value.span;
        let generics = self.live(self.vars[var.0].generics);
        let mut ty = self.under(&generics, |this| this.ty(value.ty));
        for &generic in generics.iter().rev() {
            let name = self.type_var(generic);
            ty = self.out.ty(Type::Bind(Binder::Forall, name, ty));
        }
        let function = self.abstraction(&generics, |this| this.term(value));
        RecDef { name: self.name(var), span: value.span, ty, value: function }
    }

    /// `fun [a] .. -> body`
    fn abstraction(&mut self, generics: &[Ty], body: impl FnOnce(&mut Self) -> ExprId) -> ExprId {
        let body = self.under(generics, body);
        generics.iter().rev().fold(body, |body, &generic| {
            let name = self.type_var(generic);
            self.out.expr(Expr::TyFun(name, body))
        })
    }

    fn binding(&mut self, binding: &Binding<'a>, rest: ExprId, ty: Ty) -> ExprId {
        let Binding { pat, value, .. } = binding;
        let (generics, clause) = (self.live(binding.generics), |body| [Clause { pat, guard: None, body }]);
        if generics.is_empty() {
            let subject = match pat.kind {
                PatKind::Tuple(_) => self.subject(value, binding.as_match),
                _ => Subject::Value(self.term(value)),
            };
            return self.matching(subject, &clause(rest), ty, Some(pat.span));
        }
        let mut effect = Effect::None;
        let polymorphic = self.abstraction(&generics, |this| {
            let expr = this.term(value);
            effect = this.out.effect(expr);
            expr
        });
        if effect != Effect::None && !binding.quiet {
            let message =
                "a value that is computed with effects, and used at several types, is not supported";
            self.errors.push(Problem::error(pat.span, message).note("define it once for each type"));
        }
        let (whole, mut rest) = (
            if let PatKind::Var(var) = pat.kind { self.name(var) } else { self.out.ast.fresh("whole") },
            rest,
        );
        if !matches!(pat.kind, PatKind::Var(_)) {
            // Each variable of the pattern has a type abstraction, in which the match is made again.
            for &var in binding.vars {
                let (name, own) = (self.name(var), self.live(self.vars[var.0].generics));
                let part = self.abstraction(&own, |this| {
                    let (subject, body) = (this.instantiate(whole, &generics, &[]), this.out.var(name));
                    this.matching(Subject::Value(subject), &clause(body), this.vars[var.0].ty, None)
                });
                rest = self.out.let_(name, part, rest);
            }
        }
        if effect != Effect::None || !matches!(pat.kind, PatKind::Var(_)) {
            // It runs once here, at `unit`, in case it fails or loops.
            let (subject, done) = (self.instantiate(whole, &generics, &[]), self.out.unit());
            let unit = self.types.named(DeclId::UNIT, &[]);
            let trial = self.matching(Subject::Value(subject), &clause(done), unit, Some(pat.span));
            self.out.set_effect(trial, effect.max(self.out.effect(trial)));
            rest = self.out.then(trial, rest);
        }
        self.out.let_(whole, polymorphic, rest)
    }

    /// `let rec loop (param : ty) : unit = body in start`
    fn loop_(&mut self, name: Name, param: Name, ty: Type, body: ExprId, start: ExprId) -> ExprId {
        let (from, unit) = (self.out.ty(ty), self.out.ty(Type::Tuple(vec![])));
        let (ty, value) = (self.out.ty(Type::Arrow(from, unit)), self.out.fun(param, from, body));
        self.out.expr(Expr::LetRec(vec![RecDef { name, span: self.out.span, ty, value }], start))
    }

    fn while_(&mut self, test: &Term<'a>, body: &Term<'a>) -> ExprId {
        let (name, param) = (self.out.ast.fresh("loop"), self.out.ast.fresh("arg"));
        let [again, start] = [(); 2].map(|()| {
            let (function, unit) = (self.out.var(name), self.out.unit());
            self.out.call(function, vec![unit])
        });
        let (test, body, done) = (self.term(test), self.term(body), self.out.unit());
        let turn = self.out.then(body, again);
        let body = self.out.if_(test, turn, done);
        self.loop_(name, param, Type::Tuple(vec![]), body, start)
    }

    /// The test for the end comes before the step, which could otherwise wrap round.
    fn for_(&mut self, header: &For<'a>) -> ExprId {
        let (first, last, body) =
            (self.term(&header.first), self.term(&header.last), self.term(&header.body));
        let (index, name) = (self.name(header.index), self.out.ast.fresh("loop"));
        let (out, mut lets) = (&mut self.out, Vec::new());
        let (first, last) = (out.share(first, &mut lets), out.share(last, &mut lets));
        let (step, reaches) = if header.upward { (Op::Add, Op::Le) } else { (Op::Sub, Op::Ge) };
        let guarded = |out: &mut Builder, op, from: ExprId, argument| {
            let (last, function, done) = (out.again(last), out.var(name), out.unit());
            let (test, call) = (out.prim(op, [from, last]), out.call(function, vec![argument]));
            out.if_(test, call, done)
        };
        let (now, before, one) = (out.var(index), out.var(index), out.int(1));
        let (next, from) = (out.prim(step, [before, one]), out.again(first));
        let (again, start) = (guarded(out, Op::Ne, now, next), guarded(out, reaches, from, first));
        let body = out.then(body, again);
        let whole = self.loop_(name, index, Type::Int, body, start);
        self.out.lets(lets, whole)
    }

    fn assert(&mut self, test: &Term<'a>, whole: &Term<'a>) -> ExprId {
        let failure = self.fail_at("Assert_failure", whole.span, whole.ty);
        if let TermKind::Construct(0, _) = test.kind {
            return failure;
        }
        let (test, done) = (self.term(test), self.out.unit());
        self.out.if_(test, done, failure)
    }
}
