//! The types of `let` and `let rec`, and the value restriction.

use super::Checker;
use super::pattern::Bound;
use crate::Op;
use crate::deep;
use crate::front::ml::Result;
use crate::front::ml::builtin::Builtin;
use crate::front::ml::syntax::{self, Expr, ExprKind};
use crate::front::ml::typed::{Binding, Pat, PatKind, Step, Term, TermKind, VarId};
use crate::front::ml::types::{DeclId, DeclKind, Ty};
use crate::front::{Problem, Span};

impl<'a> Checker<'a> {
    pub(super) fn let_(
        &mut self,
        recursive: bool,
        bindings: &[(syntax::Pat<'a>, Expr<'a>)],
        steps: &mut Vec<Step<'a>>,
    ) -> Result<Vec<VarId>> {
        let (start, outer_noise) = (self.program.vars.len(), self.noise.take());
        self.level += 1;
        let mut bound = Bound::default();
        let mut pats = Vec::with_capacity(bindings.len());
        for (pat, _) in bindings {
            let (first, ty) = (bound.vars.len(), self.fresh());
            let mut pat = self.pattern(pat, ty, &mut bound)?;
            // Equal types may be spelt with their variables in different orders.
            if let PatKind::Var(var) = pat.kind {
                pat.ty = self.program.vars[var.0].ty;
            }
            pats.push((pat, self.many(&bound.vars[first..])));
        }
        let values = if recursive {
            self.recursive_values(&pats, bindings, &bound.vars, steps)?
        } else {
            let outer = self.scope.defining.len();
            self.scope.defining.extend(
                bindings
                    .iter()
                    .zip(&pats)
                    .filter(|((_, expr), _)| is_function(expr))
                    .flat_map(|(_, pat)| pat.1),
            );
            let values: Result<_> =
                pats.iter().zip(bindings).map(|((pat, _), (_, expr))| self.check(expr, pat.ty)).collect();
            self.scope.defining.truncate(outer);
            values?
        };
        self.level -= 1;
        let quiet = self.noise.is_none_or(|var| var.0 >= start.max(1));
        self.hear(outer_noise);

        for value in &values {
            if !self.is_nonexpansive(value) {
                self.program.types.restrict(value.ty, self.level);
            }
        }
        let mut functions = Vec::new();
        for ((pat, vars), value) in pats.into_iter().zip(values) {
            let is_function = matches!(value.kind, TermKind::Function(_));
            self.generalise(pat.ty, start, !is_function);
            for var in vars {
                // An annotated variable has nodes of its own, which keep their spelling.
                self.generalise(self.program.vars[var.0].ty, start, !is_function);
                let var = &mut self.program.vars[var.0];
                (var.generics, var.quiet) = (self.program.types.generics(var.ty), quiet);
            }
            if recursive && is_function {
                functions.push((vars[0], value));
            } else if let PatKind::Any | PatKind::Construct(DeclId::UNIT, ..) = pat.kind {
                steps.push(Step::Do(value));
            } else {
                let as_match = self.level > 1 && bindings.len() == 1 && self.has_constructor(&pat);
                let generics = self.types().generics(pat.ty);
                steps.push(Step::Let(self.one(Binding { pat, value, vars, generics, quiet, as_match })));
            }
        }
        if !functions.is_empty() {
            steps.push(Step::Rec(self.many(&functions)));
        }
        if !recursive {
            self.bring_into_scope(&bound.vars);
        }
        Ok(bound.vars)
    }

    /// The right sides of a `let rec`. Only functions may use the group's names. In
    /// `let rec f = let table = .. in fun ..`, what comes before the function goes to `steps`.
    fn recursive_values(
        &mut self,
        pats: &[(Pat<'a>, &'a [VarId])],
        bindings: &[(syntax::Pat<'a>, Expr<'a>)],
        vars: &[VarId],
        steps: &mut Vec<Step<'a>>,
    ) -> Result<Vec<Term<'a>>> {
        if let Some((pat, _)) = pats.iter().find(|(pat, _)| !matches!(pat.kind, PatKind::Var(_))) {
            return Err(Problem::error(pat.span, "only a name can be defined by `let rec`"));
        }
        self.bring_into_scope(vars);
        let mut values = Vec::with_capacity(pats.len());
        for ((pat, _), (_, expr)) in pats.iter().zip(bindings) {
            values.push(match expr.kind {
                _ if is_function(expr) => self.check(expr, pat.ty)?,
                ExprKind::Block(items, function) if is_function(function) => {
                    let mark = self.scope.mark();
                    let before =
                        |this: &mut Self| items.iter().try_for_each(|item| this.item(item, steps).map(drop));
                    self.without(vars, expr.span, before)?;
                    let function = self.check(function, pat.ty)?;
                    self.scope.leave(mark);
                    // The steps will be outside any type abstraction.
                    self.program.types.weaken(pat.ty, self.level - 1);
                    function
                }
                _ => self.without(vars, expr.span, |this| this.check(expr, pat.ty))?,
            });
        }
        Ok(values)
    }

    /// Checks part of a `let rec` that runs before the group's variables have values.
    fn without<T>(
        &mut self,
        vars: &[VarId],
        span: Span,
        check: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        vars.iter().for_each(|var| self.program.vars[var.0].used = false);
        let result = check(self)?;
        let Some(var) = vars.iter().map(|var| &self.program.vars[var.0]).find(|var| var.used) else {
            return Ok(result);
        };
        let message = format!("this right side of `let rec` uses `{}`, but is not a function", var.name);
        Err(Problem::error(span, message).note("recursive values are not supported"))
    }

    /// OCaml's test of whether a term's type may be generalised in full.
    fn is_nonexpansive(&mut self, term: &Term<'a>) -> bool {
        let mut pending = vec![term];
        while let Some(term) = pending.pop() {
            match term.kind {
                TermKind::Var(..) | TermKind::Literal(_) | TermKind::Function(_) | TermKind::Array([]) => {}
                TermKind::Construct(..) if self.has_mutable_field(term.ty) => return false,
                TermKind::Construct(_, parts)
                | TermKind::Exception(_, parts)
                | TermKind::Tuple(parts)
                | TermKind::List(parts) => pending.extend(parts),
                TermKind::Field(inner, _) | TermKind::Assert(inner) => pending.push(inner),
                TermKind::If(_, yes, no) => pending.extend(no.into_iter().chain([yes])),
                TermKind::Match(subject, arms) => {
                    pending.push(subject);
                    pending.extend(arms.iter().flat_map(|arm| arm.guard.into_iter().chain([&arm.body])));
                }
                TermKind::Block(steps, last) => {
                    pending.push(last);
                    for step in steps {
                        if let Step::Let(binding) = step {
                            pending.push(&binding.value);
                        }
                    }
                }
                TermKind::Apply(&Term { kind: TermKind::Var(var, _), .. }, [exception])
                    if self.program.vars[var.0].name == "raise"
                        && self.program.vars[var.0].builtin == Some(Builtin::Prim(Op::Fail)) =>
                {
                    pending.push(exception);
                }
                _ => return false,
            }
        }
        true
    }

    fn has_mutable_field(&mut self, ty: Ty) -> bool {
        let types = self.types();
        let record = types.decl_of(ty).map(|decl| &types[decl]).filter(|decl| decl.kind == DeclKind::Record);
        record.is_some_and(|decl| decl.ctors[0].fields.iter().any(|field| field.mutable))
    }

    fn has_constructor(&self, pat: &Pat<'a>) -> bool {
        match pat.kind {
            PatKind::Construct(decl, ..) if self.program.types[decl].kind == DeclKind::Variant => true,
            PatKind::Construct(_, _, parts)
            | PatKind::Tuple(parts)
            | PatKind::Array(parts)
            | PatKind::Or(parts) => parts.iter().any(|part| deep(|| self.has_constructor(part))),
            PatKind::Alias(inner, _) => deep(|| self.has_constructor(inner)),
            _ => false,
        }
    }
}

fn is_function(mut expr: &Expr<'_>) -> bool {
    while let ExprKind::Annotated(inner, _) = expr.kind {
        expr = inner;
    }
    matches!(expr.kind, ExprKind::Function(_))
}
