//! The types of `let` and `let rec`, and the value restriction.

use super::Checker;
use super::pattern::Bound;
use crate::deep;
use crate::front::ml::Result;
use crate::front::ml::builtin::Builtin;
use crate::front::ml::syntax::{self, Expr, ExprKind, TypeKind};
use crate::front::ml::typed::{Binding, Group, Needs, Pat, PatKind, Step, Term, TermKind, Var, VarId};
use crate::front::ml::types::{DeclId, DeclKind, Ty};
use crate::front::{Problem, Span};

/// The left side of a binding.
#[derive(Clone, Copy)]
struct Left<'a> {
    pat: Pat<'a>,
    vars: &'a [VarId],
    /// What stands for the variables of `'a 'b.`, in the type of `pat`.
    rigid: &'a [Ty],
}

impl<'a> Checker<'a> {
    /// Gives the variables that are bound.
    pub(super) fn let_(
        &mut self,
        recursive: bool,
        bindings: &[(syntax::Pat<'a>, Expr<'a>)],
        steps: &mut Vec<Step<'a>>,
    ) -> Result<Vec<VarId>> {
        let (start, outer_noise) = (self.program.vars.len(), self.noise.take());
        self.here.level += 1;
        let mut bound = Bound::default();
        let lefts: Vec<_> =
            bindings.iter().map(|(pat, _)| self.left(pat, &mut bound)).collect::<Result<_>>()?;
        let outer = self.here.defining.len();
        let values: Vec<_> = self.scoped(|this| {
            for (left, (_, expr)) in lefts.iter().zip(bindings) {
                if recursive {
                    this.foresee(&left.pat, expr)?;
                    this.bring_into_scope(left.vars);
                } else if is_function(expr) {
                    this.here.defining.extend(left.vars);
                }
            }
            lefts
                .iter()
                .zip(bindings)
                .map(|(left, (_, expr))| this.check(expr, left.pat.ty))
                .collect::<Result<_>>()
        })?;
        self.here.defining.truncate(outer);
        self.here.level -= 1;
        let knotted = if recursive { self.knotted(&bound.vars, &values)? } else { vec![false; values.len()] };
        let quiet = self.noise.is_none_or(|var| var.0 >= start.max(1));
        self.hear(outer_noise);

        for ((value, left), &knotted) in values.iter().zip(&lefts).zip(&knotted) {
            if knotted {
                // Its cell has one type.
                self.program.types.weaken(value.ty, self.here.level);
            } else if !self.is_nonexpansive(value) {
                self.program.types.restrict(value.ty, self.here.level);
            }
            self.check_general(left.rigid, value.span)?;
        }
        let optional = self.in_library() && self.here.level == self.here.item_level;
        let (mut functions, mut cyclic) = (Vec::new(), Vec::new());
        for ((left, value), knotted) in lefts.into_iter().zip(values).zip(knotted) {
            let (Left { pat, vars, .. }, is_function) = (left, matches!(value.kind, TermKind::Function(_)));
            let needs = if is_function { Needs::default() } else { Needs::FIXED };
            left.rigid.iter().chain([&pat.ty]).for_each(|&ty| self.generalise(ty, start, needs));
            for var in vars {
                if !left.rigid.is_empty() {
                    self.program.vars[var.0].ty = pat.ty;
                }
                // An annotated variable has nodes of its own, which keep their spelling.
                self.generalise(self.program.vars[var.0].ty, start, needs);
                let var = &mut self.program.vars[var.0];
                (var.generics, var.quiet) = (self.program.types.generics(var.ty), quiet);
            }
            if recursive && is_function {
                // Its recursive uses have an instance of these, in their order.
                let rest =
                    self.program.vars[vars[0].0].generics.iter().filter(|var| !left.rigid.contains(var));
                self.program.vars[vars[0].0].generics =
                    self.many(&left.rigid.iter().chain(rest).copied().collect::<Vec<_>>());
                functions.push((vars[0], value));
            } else if knotted {
                cyclic.push((vars[0], value));
            } else if let PatKind::Any | PatKind::Construct(DeclId::UNIT, ..) = pat.kind {
                steps.push(Step::Do(value));
            } else {
                let as_match = self.here.level > self.here.item_level
                    && bindings.len() == 1
                    && self.has_constructor(&pat);
                let generics = self.types().generics(pat.ty);
                steps.push(Step::Let(self.one(Binding {
                    pat,
                    value,
                    vars,
                    generics,
                    quiet,
                    as_match,
                    optional,
                })));
            }
        }
        if !functions.is_empty() || !cyclic.is_empty() {
            steps.push(Step::Rec(self.one(Group {
                functions: self.many(&functions),
                values: self.many(&cyclic),
                optional,
            })));
        }
        Ok(bound.vars)
    }

    fn left(&mut self, pat: &syntax::Pat<'a>, bound: &mut Bound<'a>) -> Result<Left<'a>> {
        let first = bound.vars.len();
        if let syntax::PatKind::Annotated(inner @ syntax::Pat { kind: syntax::PatKind::Var(_), .. }, ty) =
            pat.kind
            && let TypeKind::Poly(..) | TypeKind::Abstracted(..) = ty.kind
            && let scheme = self.annotation(ty)?
            && let Some((generics, body)) = self.types().as_poly(scheme)
        {
            let (pat, (rigid, ty)) = (self.pattern(inner, body, bound)?, self.rigid_instance(generics, body));
            self.program.vars[bound.vars[first].0].generics = generics;
            return Ok(Left { pat: Pat { ty, ..pat }, vars: self.many(&bound.vars[first..]), rigid });
        }
        let ty = self.fresh();
        let mut pat = self.pattern(pat, ty, bound)?;
        // Equal types may be spelt with their variables in different orders.
        if let PatKind::Var(var) = pat.kind {
            pat.ty = self.program.vars[var.0].ty;
        }
        Ok(Left { pat, vars: self.many(&bound.vars[first..]), rigid: &[] })
    }

    /// Gives a recursive function the labels of its parameters, which its own calls need.
    fn foresee(&mut self, pat: &Pat<'a>, mut expr: &Expr<'a>) -> Result<()> {
        if !matches!(pat.kind, PatKind::Var(_)) {
            return Err(Problem::error(pat.span, "only a name can be defined by `let rec`"));
        }
        let mut labels = Vec::new();
        loop {
            expr = match expr.kind {
                ExprKind::Function([arm, ..]) => {
                    labels.push(syntax::Label::None);
                    &arm.body
                }
                ExprKind::LabelledFunction(label, _, arm) => {
                    labels.push(label);
                    &arm.body
                }
                ExprKind::Block(_, inner) | ExprKind::NewType(_, inner) => inner,
                _ => break,
            };
        }
        if labels.iter().any(|label| label.name().is_some()) {
            let shape = labels.into_iter().rev().fold(self.fresh(), |to, label| {
                let from = self.fresh_domain(label);
                self.types().arrow(label, from, to)
            });
            // A clash is found again, with its place, when the function is checked.
            _ = self.types().unify(shape, pat.ty);
        }
        Ok(())
    }

    /// The body of a type scheme, with rigid variables for its own.
    pub(super) fn rigid_instance(&mut self, vars: &[Ty], body: Ty) -> (&'a [Ty], Ty) {
        let rigid = self.rigid_for(vars);
        (self.many(&rigid), self.types().substitute(body, vars, &rigid))
    }

    /// Ends the scope of such variables, which must be fit to be generalised.
    pub(super) fn check_general(&mut self, rigid: &[Ty], span: Span) -> Result<()> {
        rigid.iter().for_each(|&var| self.types().release(var));
        if rigid.iter().all(|&var| self.program.types.level(var) > self.here.level) {
            return Ok(());
        }
        Err(Problem::error(span, "this is less general than its polymorphic type"))
    }

    /// OCaml's test of whether a term's type may be generalised in full.
    pub(super) fn is_nonexpansive(&mut self, term: &Term<'a>) -> bool {
        let mut pending = vec![term];
        while let Some(term) = pending.pop() {
            match term.kind {
                TermKind::Var(..) | TermKind::Literal(_) | TermKind::Function(_) | TermKind::Array([]) => {}
                TermKind::Construct(..) if self.has_mutable_field(term.ty) => return false,
                TermKind::Construct(_, parts) | TermKind::Tuple(parts) | TermKind::List(parts) => {
                    pending.extend(parts)
                }
                TermKind::Field(inner, _)
                | TermKind::Assert(inner)
                | TermKind::Generalise(_, inner)
                | TermKind::Instantiate(inner, _) => pending.push(inner),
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
                TermKind::Apply(&Term { kind: TermKind::Var(var, _), .. }, args) => {
                    match self.program.vars[var.0] {
                        Var { builtin: Some(Builtin::Raise), .. } => pending.extend(args),
                        Var { name: "_format", unit: 1.., .. } => {}
                        _ => return false,
                    }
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
            _ => pat.parts().iter().any(|part| deep(|| self.has_constructor(part))),
        }
    }
}

fn is_function(mut expr: &Expr<'_>) -> bool {
    while let ExprKind::Annotated(inner, _) | ExprKind::NewType(_, inner) = expr.kind {
        expr = inner;
    }
    matches!(expr.kind, ExprKind::Function(_) | ExprKind::LabelledFunction(..))
}
