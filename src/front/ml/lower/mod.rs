//! Translates typed ML to the syntax of `.sf`. This file has functions, calls and `let`.

mod build;
mod builtin;
mod compare;
mod data;
mod encode;
mod exception;
mod flow;
mod identity;
mod inspect;
mod knot;
mod matching;
mod method;
mod retype;

use rustc_hash::{FxHashMap, FxHashSet};

use self::build::{Builder, Effect, Lets};
use self::encode::Encoder;
use self::exception::Exceptions;
use self::flow::Next;
use self::identity::Stamps;
use self::inspect::Inspectors;
use self::knot::Knots;
use self::matching::{Clause, Subject};
use super::Translation;
use super::builtin::Builtin;
use super::cells::Cells;
use super::declared::Known;
use super::prune::Reached;
use super::shape::Shapes;
use super::specialise::Demands;
use super::typed::{Arm, Binding, Needs, Pat, PatKind, Program, Term, TermKind, Var, VarId};
use super::types::{DeclId, Ty, Types, View};
use crate::deep;
use crate::front::ast::{Expr, ExprId, Name};
use crate::front::{MAX_ERRORS, Problem, Source, Span};

/// The most warnings that one run reports.
const MAX_WARNINGS: usize = 100;

pub(super) fn program(
    program: Program<'_>,
    shapes: Shapes,
    reached: Reached,
    demands: Demands,
    source: &Source,
    signature: String,
) -> Result<Translation, Vec<Problem>> {
    let Program { mut types, vars, steps, retyped, deferred, holes, view, .. } = program;
    let [unit, exn] = [DeclId::UNIT, DeclId::EXN].map(|decl| types.named(decl, &[]));
    let holes = holes.into_iter().filter_map(|(ty, ctor, at)| Some((types.decl_of(ty)?, ctor, at))).collect();
    let (out, warnings, errors, globals, methods, stamps) = Default::default();
    let names = vec![None; vars.len()];
    let cells = Cells::find(&vars, &steps);
    let mut lower = Lower {
        source,
        unit,
        types,
        vars,
        retyped,
        reached,
        demands,
        holes,
        globals,
        methods,
        stamps,
        knots: Knots::new(deferred),
        inspectors: Inspectors::new(view.unwrap_or(unit)),
        exceptions: Exceptions::new(exn),
        cells,
        out,
        names,
        encoder: Encoder::new(shapes),
        warnings,
        errors,
    };
    let end = lower.out.unit();
    let body = lower.steps(&steps, end, unit);
    let body = lower.with_last_handler(body);
    let body = lower.with_inspectors(body);
    let globals = std::mem::take(&mut lower.globals);
    let body = lower.out.lets(globals, body);
    let root = lower.with_abbreviations(body);
    let Lower { out, mut warnings, mut errors, .. } = lower;
    warnings.sort_by_key(Problem::span);
    // A functor's body has its faults at each application.
    warnings.dedup_by_key(|warning| warning.span());
    warnings.truncate(MAX_WARNINGS);
    errors.sort_by_key(Problem::span);
    errors.dedup_by_key(|error| error.span());
    errors.truncate(MAX_ERRORS);
    if errors.is_empty() { Ok(Translation { ast: out.ast, root, warnings, signature }) } else { Err(errors) }
}

struct Lower<'s, 'a> {
    source: &'s Source,
    types: Types<'a>,
    unit: Ty,
    vars: Vec<Var<'a>>,
    retyped: FxHashMap<VarId, Vec<&'a Pat<'a>>>,
    reached: Reached,
    demands: Demands,
    /// The fields that a `let rec` may leave empty for a while, by type, constructor and position.
    holes: FxHashSet<(DeclId, usize, usize)>,
    /// What is bound before the program, each after what it uses.
    globals: Lets,
    /// The parameters by which polymorphic code does what depends on its types.
    methods: FxHashMap<(Ty, Needs), Name>,
    stamps: Stamps,
    knots: Knots,
    inspectors: Inspectors,
    exceptions: Exceptions,
    cells: Cells,
    out: Builder,
    names: Vec<Option<Name>>,
    encoder: Encoder,
    warnings: Vec<Problem>,
    errors: Vec<Problem>,
}

impl<'a> Lower<'_, 'a> {
    fn name(&mut self, var: VarId) -> Name {
        let text = self.vars[var.0].name;
        let hint = if text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '\'') {
            text
        } else {
            "op"
        };
        *self.names[var.0].get_or_insert_with(|| self.out.ast.fresh(if hint == "_" { "i" } else { hint }))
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

    fn term(&mut self, term: &Term<'a>) -> ExprId {
        self.flow(term, Next::Return, term.ty)
    }

    fn terms(&mut self, terms: &[Term<'a>]) -> Vec<ExprId> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    /// A term that has no statements of its own.
    fn operation(&mut self, term: &Term<'a>) -> ExprId {
        match term.kind {
            TermKind::Var(..) => self.apply(term, &[]),
            TermKind::Literal(literal) => self.out.literal(literal),
            TermKind::Construct(ctor, args) => self.construct(term.ty, ctor, args),
            TermKind::Tuple(parts) => {
                let parts = self.terms(parts);
                self.in_order(parts, Self::tuple)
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
            TermKind::Block(..)
            | TermKind::Match(..)
            | TermKind::If(..)
            | TermKind::Try(_)
            | TermKind::While(..)
            | TermKind::For(_) => self.term(term),
            TermKind::Assert(test) => self.assert(test, term),
            TermKind::Generalise(vars, value) => self.abstraction(vars, |this| this.term(value)),
            TermKind::Instantiate(field, args) => args.iter().fold(self.term(field), |field, &arg| {
                let ty = self.ty(arg);
                self.out.expr(Expr::TyApp(field, ty))
            }),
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

    fn apply(&mut self, function: &Term<'a>, args: &[Term<'a>]) -> ExprId {
        let (head, args) = match function.kind {
            TermKind::Var(var, _) if let Some(value) = self.through_cell(var) => (value, args),
            TermKind::Var(var, instance) => match self.vars[var.0].builtin {
                Some(Builtin::Raise)
                    if let [Term { kind: TermKind::Construct(ctor, parts), .. }] = args
                        && !self.reached.has_handlers =>
                {
                    let parts = self.terms(parts);
                    return self.raise_new(*ctor, parts, instance[0]);
                }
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
        let result = arms[0].body.ty;
        let (last, clauses) = (self.parameter(arms), self.clauses(arms, &Next::Return, result));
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
            let trial = self.matching(Subject::Value(subject), &clause(done), self.unit, Some(pat.span));
            self.out.set_effect(trial, effect.max(self.out.effect(trial)));
            rest = self.out.then(trial, rest);
        }
        self.out.let_(whole, polymorphic, rest)
    }

    fn assert(&mut self, test: &Term<'a>, whole: &Term<'a>) -> ExprId {
        let failure = self.fail_at(Known::AssertFailure, whole.span, whole.ty);
        if let TermKind::Construct(0, _) = test.kind {
            return failure;
        }
        let (test, done) = (self.term(test), self.out.unit());
        self.out.if_(test, done, failure)
    }
}
