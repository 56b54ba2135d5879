//! Translates typed ML to the syntax of `.sf`. This file has functions, calls and `let`.

mod build;
mod builtin;
mod compare;
mod data;
mod encode;
mod flow;
mod matching;
mod retype;

use rustc_hash::FxHashMap;

use self::build::{Builder, Effect};
use self::encode::Encoder;
use self::flow::Next;
use self::matching::{Clause, Subject};
use super::Translation;
use super::cells::Cells;
use super::shape::Shapes;
use super::typed::{Arm, Binding, Pat, PatKind, Program, Term, TermKind, Var, VarId};
use super::types::{DeclId, Ty, Types, View};
use crate::Op;
use crate::deep;
use crate::front::ast::{Binder, Expr, ExprId, Name, RecDef, Type};
use crate::front::{MAX_ERRORS, Problem, Source, Span};

/// The most warnings that one run reports.
const MAX_WARNINGS: usize = 100;

pub(super) fn program(
    program: Program<'_>,
    shapes: Shapes,
    source: &Source,
    signature: String,
) -> Result<Translation, Vec<Problem>> {
    let Program { mut types, vars, steps, retyped, .. } = program;
    let unit = types.named(DeclId::UNIT, &[]);
    let (out, warnings, errors) = Default::default();
    let names = vec![None; vars.len()];
    let cells = Cells::find(&vars, &steps);
    let mut lower = Lower {
        source,
        unit,
        types,
        vars,
        retyped,
        cells,
        out,
        names,
        encoder: Encoder::new(shapes),
        warnings,
        errors,
    };
    let end = lower.out.unit();
    let body = lower.steps(&steps, end, unit);
    let root = lower.with_abbreviations(body);
    let Lower { out, mut warnings, mut errors, .. } = lower;
    warnings.sort_by_key(Problem::span);
    warnings.truncate(MAX_WARNINGS);
    errors.sort_by_key(Problem::span);
    errors.truncate(MAX_ERRORS);
    if errors.is_empty() { Ok(Translation { ast: out.ast, root, warnings, signature }) } else { Err(errors) }
}

struct Lower<'s, 'a> {
    source: &'s Source,
    types: Types<'a>,
    unit: Ty,
    vars: Vec<Var<'a>>,
    retyped: FxHashMap<VarId, Vec<&'a Pat<'a>>>,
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
        let hint = if text.starts_with(|c: char| c.is_ascii_lowercase() || c == '_') { text } else { "op" };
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
            TermKind::Block(..)
            | TermKind::Match(..)
            | TermKind::If(..)
            | TermKind::While(..)
            | TermKind::For(_) => self.term(term),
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

    fn recursive(&mut self, var: VarId, value: &Term<'a>) -> RecDef {
        self.out.span = value.span;
        let generics = self.live(self.vars[var.0].generics);
        let mut ty = self.under(&generics, |this| this.ty(value.ty));
        for &generic in generics.iter().rev() {
            let name = self.type_var(generic);
            ty = self.out.ty(Type::Bind(Binder::Forall, name.into(), ty));
        }
        let function = self.abstraction(&generics, |this| this.term(value));
        RecDef { name: self.name(var), span: value.span, ty, value: function }
    }

    /// `fun [a] .. -> body`
    fn abstraction(&mut self, generics: &[Ty], body: impl FnOnce(&mut Self) -> ExprId) -> ExprId {
        let body = self.under(generics, body);
        generics.iter().rev().fold(body, |body, &generic| {
            let name = self.type_var(generic);
            self.out.expr(Expr::TyFun(name.into(), body))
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
            let trial = self.matching(Subject::Value(subject), &clause(done), self.unit, Some(pat.span));
            self.out.set_effect(trial, effect.max(self.out.effect(trial)));
            rest = self.out.then(trial, rest);
        }
        self.out.let_(whole, polymorphic, rest)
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
