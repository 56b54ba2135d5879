//! The typing rules of `.f`, each with its translation.

use rustc_hash::FxHashMap;

use super::syntax::{Arm, Term, TermId, Unary};
use super::types::{Base, Fields, Node, Ty, sorted};
use super::{Access, Checked, Translator};
use crate::Op;
use crate::deep;
use crate::front::ast::{Binder, Expr, ExprId, KindId, Name, Pat, RecDef};
use crate::front::{MAX_NESTING, Problem, Span, too_deep};

type Typed = Checked<(ExprId, Ty)>;

impl<'a> Translator<'a> {
    pub(super) fn term(&mut self, id: TermId) -> Typed {
        let (term, span) = &self.file.terms[id.0];
        if self.depth >= MAX_NESTING {
            return Err(too_deep(*span));
        }
        let outer = std::mem::replace(&mut self.span, *span);
        self.depth += 1;
        let result = deep(|| self.rule(term));
        self.depth -= 1;
        self.span = outer;
        if result.is_ok() { self.within_limits(result, *span) } else { result }
    }

    fn rule(&mut self, term: &Term) -> Typed {
        if let Term::Tag(.., ty)
        | Term::Lambda(_, ty, _)
        | Term::Inert(ty)
        | Term::Ascribe(_, ty)
        | Term::Pack(.., ty) = *term
        {
            self.of_kind(ty, KindId::STAR)?;
        }
        let (expr, ty) = match *term {
            Term::Unit => (Expr::Tuple(Vec::new()), self.base(Base::Unit)),
            Term::Bool(value) => (Expr::Bool(value), self.base(Base::Bool)),
            Term::Nat(value) => (Expr::Int(value), self.base(Base::Nat)),
            Term::Float(value) => (Expr::Float(value), self.base(Base::Float)),
            Term::String(ref bytes) => (Expr::String(bytes.clone()), self.base(Base::String)),
            Term::TimesFloat(left, right) => {
                let float = self.base(Base::Float);
                (
                    Expr::Prim(Op::FMul, None, vec![self.against(left, float)?, self.against(right, float)?]),
                    float,
                )
            }
            Term::If(test, yes, no) => {
                let bool = self.base(Base::Bool);
                let (test, (yes, ty)) = (self.against(test, bool)?, self.term(yes)?);
                (Expr::If(test, yes, self.against(no, ty)?), ty)
            }
            Term::Seq(first, rest) => {
                let unit = self.base(Base::Unit);
                let (first, (rest, ty)) = (self.against(first, unit)?, self.term(rest)?);
                (Expr::Seq(first, rest), ty)
            }
            Term::Tag(label, payload, ty) => {
                let Node::Variant(fields) = self.types.head(ty) else {
                    return Err(self.misfit(self.span, "a variant type", ty));
                };
                let index = self.label(&fields, label, ty, self.span)?;
                self.annotated(ty, Some(label));
                (Expr::Inj(index, self.lower(ty), self.against(payload, fields[index].1)?), ty)
            }
            Term::Lambda(name, from, body) => {
                let (body, to) = self.with(name, from, self.parameter(), body)?;
                return Ok((self.function(name, from, body), self.types.make(Node::Arrow(from, to))));
            }
            Term::Inert(ty) => return Ok((self.fail(ty, "an inert constant has no value"), ty)),
            Term::Ascribe(term, ty) => return Ok((self.against(term, ty)?, ty)),
            Term::Var(name) => return self.var(name),
            Term::Unary(op, operand) => return self.arithmetic(op, operand),
            Term::App(function, argument) => return self.application(function, argument),
            Term::Fix(step) => return self.fix(step),
            Term::Fold(ty) | Term::Unfold(ty) => {
                return self.coercion(matches!(term, Term::Fold(_)), ty, None);
            }
            Term::Let(name, value, body) => self.binding(name, value, body)?,
            Term::Deref(cell) => self.dereference(cell)?,
            Term::Assign(cell, value) => self.assignment(cell, value)?,
            Term::TyLambda(var, kind, body) => self.abstraction(var, kind, body)?,
            Term::TyApp(term, argument) => self.instantiation(term, argument)?,
            Term::Record(ref fields) => self.record(fields)?,
            Term::Proj(record, label) => return self.projection(record, label),
            Term::Case(scrutinee, ref arms) => self.case(scrutinee, arms)?,
            Term::Pack(hidden, contents, ty) => self.pack(hidden, contents, ty)?,
            Term::Unpack(var, name, package, body) => self.unpack(var, name, package, body)?,
        };
        Ok((self.at().expr(expr), ty))
    }

    pub(super) fn base(&mut self, base: Base) -> Ty {
        self.types.make(Node::Base(base))
    }

    fn syntax(&self, term: TermId) -> &'a Term {
        &self.file.terms[term.0].0
    }

    pub(super) fn place(&self, term: TermId) -> Span {
        self.file.terms[term.0].1
    }

    pub(super) fn misfit(&self, span: Span, expected: &str, found: Ty) -> Problem {
        Problem::error(span, format!("expected {expected}, found `{}`", self.brief(found)))
    }

    fn same(&mut self, span: Span, expected: Ty, found: Ty) -> Checked<()> {
        if self.types.canonical(expected) == self.types.canonical(found) {
            return Ok(());
        }
        let text = self.brief(expected);
        let problem = self.misfit(span, &format!("`{text}`"), found);
        Err(if text == self.brief(found) {
            problem.note("these are different types that look alike")
        } else {
            problem
        })
    }

    pub(super) fn against(&mut self, term: TermId, expected: Ty) -> Checked<ExprId> {
        let (expr, found) = self.term(term)?;
        self.same(self.place(term), expected, found).map(|()| expr)
    }

    /// Checks `body` with one more variable.
    pub(super) fn with(&mut self, name: Name, ty: Ty, access: Access, body: TermId) -> Typed {
        let outer = self.variables.insert(name, (ty, access));
        let result = self.term(body);
        match outer {
            Some(outer) => self.variables.insert(name, outer),
            None => self.variables.remove(&name),
        };
        result
    }

    fn label(&self, fields: &[(Name, Ty)], label: Name, ty: Ty, span: Span) -> Checked<usize> {
        fields.iter().position(|field| field.0 == label).ok_or_else(|| {
            Problem::error(span, format!("`{}` has no label `{}`", self.brief(ty), &self.ast[label]))
                .suggest(&self.ast[label], fields.iter().map(|field| &self.ast[field.0]))
        })
    }

    fn var(&mut self, name: Name) -> Typed {
        let Some(&(ty, access)) = self.variables.get(&name).filter(|_| &self.ast[name] != "_") else {
            return Err(Problem::error(self.span, format!("`{}` is not defined", &self.ast[name]))
                .suggest(&self.ast[name], self.variables.keys().map(|&other| &self.ast[other])));
        };
        Ok((self.variable(name, ty, access), ty))
    }

    fn arithmetic(&mut self, op: Unary, operand: TermId) -> Typed {
        let (nat, bool) = (self.base(Base::Nat), self.base(Base::Bool));
        let operand = self.against(operand, nat)?;
        let named = if let Expr::Var(name) = self.ast[operand] { Some(name) } else { None };
        let n = named.unwrap_or_else(|| self.ast.fresh("n"));
        let mut at = self.at();
        let (zero, one) = (at.int(0), at.int(1));
        Ok(match op {
            Unary::Succ => (at.prim(Op::Add, [operand, one]), nat),
            Unary::IsZero => (at.prim(Op::Eq, [operand, zero]), bool),
            Unary::Pred => {
                let (test, number) = (at.var(n), at.var(n));
                let less = at.prim(Op::Sub, [number, one]);
                let choice = at.expr(Expr::If0(test, zero, less));
                (if named.is_some() { choice } else { at.let_(n, operand, choice) }, nat)
            }
        })
    }

    /// A term of function type, with its parameter and result types.
    fn callee(&mut self, term: TermId) -> Checked<(ExprId, Ty, Ty)> {
        let (function, ty) = self.term(term)?;
        match self.types.head(ty) {
            Node::Arrow(from, to) => Ok((function, from, to)),
            _ => Err(self.misfit(self.place(term), "a function", ty)),
        }
    }

    fn application(&mut self, function: TermId, argument: TermId) -> Typed {
        if let head @ &(Term::Fold(ty) | Term::Unfold(ty)) = self.syntax(function) {
            return self.coercion(matches!(head, Term::Fold(_)), ty, Some(argument));
        }
        if let &Term::Var(name) = self.syntax(function)
            && &self.ast[name] == "ref"
            && !self.variables.contains_key(&name)
        {
            return self.allocation(argument);
        }
        let (function, from, to) = self.callee(function)?;
        let argument = self.against(argument, from)?;
        Ok((self.call(function, argument), to))
    }

    /// `fold [ty]` or `unfold [ty]`, applied or as a function.
    fn coercion(&mut self, folds: bool, ty: Ty, argument: Option<TermId>) -> Typed {
        self.of_kind(ty, KindId::STAR)?;
        let (_, body) = self.body(Binder::Mu, ty, self.span)?;
        let unrolled = self.types.open(body, ty);
        let (from, to) = if folds { (unrolled, ty) } else { (ty, unrolled) };
        let name = self.ast.fresh("x");
        let value = match argument {
            Some(argument) => self.against(argument, from)?,
            None => self.variable(name, from, self.parameter()),
        };
        let expr = if folds {
            self.annotated(ty, None);
            Expr::Fold(self.lower(ty), value)
        } else {
            Expr::Unfold(value)
        };
        let expr = self.at().expr(expr);
        Ok(match argument {
            Some(_) => (expr, to),
            None => (self.function(name, from, expr), self.types.make(Node::Arrow(from, to))),
        })
    }

    fn binding(&mut self, name: Name, value: TermId, body: TermId) -> Checked<(Expr, Ty)> {
        let (value, ty) = self.term(value)?;
        let (body, result) = self.with(name, ty, Access::Direct, body)?;
        // `letrec` needs no second binding.
        if let Expr::LetRec(defs, inner) = &self.ast[value]
            && matches!((&defs[..], &self.ast[*inner]), ([def], &Expr::Var(v)) if def.name == name && v == name)
        {
            return Ok((Expr::LetRec(defs.clone(), body), result));
        }
        Ok((Expr::Let(self.at().pat(Pat::Var(name)), value, body), result))
    }

    fn fix(&mut self, step: TermId) -> Typed {
        if let &Term::Lambda(name, ty, body) = self.syntax(step) {
            let is_function = matches!(self.syntax(body), Term::Lambda(..) | Term::TyLambda(..));
            let access = if is_function { Access::Direct } else { Access::Delayed };
            let (value, found) = self.with(name, ty, access, body)?;
            self.same(self.place(body), ty, found)?;
            return Ok((self.knot(name, ty, access, value), found));
        }
        let (function, from, ty) = self.callee(step)?;
        let (found, wanted) =
            (self.types.make(Node::Arrow(from, ty)), self.types.make(Node::Arrow(from, from)));
        self.same(self.place(step), wanted, found)?;
        let [step, fixed, x] = ["step", "fixed", "x"].map(|hint| self.ast.fresh(hint));
        let mut at = self.at();
        let (callee, itself, argument) = (at.var(step), at.var(fixed), at.var(x));
        let unrolled = at.app(callee, itself);
        let knot = match self.types.head(ty) {
            Node::Arrow(parameter, _) if !self.encoding.delayed => {
                let call = self.at().app(unrolled, argument);
                let value = self.function(x, parameter, call);
                self.knot(fixed, ty, Access::Direct, value)
            }
            _ => {
                self.needed.delayed = true;
                self.knot(fixed, ty, Access::Delayed, unrolled)
            }
        };
        Ok((self.at().let_(step, function, knot), ty))
    }

    /// The value of `let rec name = value`, which is delayed unless it is a function.
    fn knot(&mut self, name: Name, ty: Ty, access: Access, mut value: ExprId) -> ExprId {
        let mut lowered = self.lower(ty);
        if access == Access::Delayed {
            (lowered, value) = (self.thunk_type(lowered), self.thunk(value));
        }
        let def = RecDef { name, span: self.span, ty: lowered, value };
        let result = self.variable(name, ty, access);
        self.at().expr(Expr::LetRec(vec![def], result))
    }

    fn record(&mut self, fields: &[(Name, TermId)]) -> Checked<(Expr, Ty)> {
        let checked = fields.iter().map(|&(label, term)| Ok((label, self.term(term)?)));
        let checked = checked.collect::<Checked<Vec<_>>>()?;
        let types: Fields = checked.iter().map(|&(label, (_, ty))| (label, ty)).collect();
        let mut values: Vec<_> = sorted(&checked).iter().map(|&(_, (value, _))| value).collect();
        let orders = self.orders(&types);
        if orders.len() > 1 {
            let others =
                orders.iter().take_while(|order| !order.iter().eq(fields.iter().map(|field| &field.0)));
            values.push(self.at().int(others.count() as i64));
        }
        Ok((Expr::Tuple(values), self.types.make(Node::Record(types))))
    }

    fn projection(&mut self, term: TermId, label: Name) -> Typed {
        let (record, ty) = self.term(term)?;
        let Node::Record(fields) = self.types.head(ty) else {
            return Err(self.misfit(self.place(term), "a record", ty));
        };
        let (_, ty) = fields[self.label(&fields, label, ty, self.span)?];
        let position = fields.iter().filter(|field| field.0 < label).count();
        Ok(match self.ast[record] {
            // As in the book, the other fields of a record that is written in place are not evaluated.
            Expr::Tuple(ref values) => (values[position], ty),
            _ => (self.at().expr(Expr::Proj(record, position)), ty),
        })
    }

    /// As in the book, the first arm for a label wins, and a label may have none.
    fn case(&mut self, term: TermId, arms: &[Arm]) -> Checked<(Expr, Ty)> {
        let (scrutinee, ty) = self.term(term)?;
        let Node::Variant(fields) = self.types.head(ty) else {
            return Err(self.misfit(self.place(term), "a variant", ty));
        };
        let mut result = None;
        let mut chosen = FxHashMap::default();
        for arm in arms {
            let (_, payload) = fields[self.label(&fields, arm.label, ty, arm.span)?];
            let (body, found) = self.with(arm.name, payload, Access::Direct, arm.body)?;
            self.same(self.place(arm.body), *result.get_or_insert(found), found)?;
            chosen.entry(arm.label).or_insert((self.ast.pat(arm.span, Pat::Var(arm.name)), body));
        }
        let result = result.ok_or_else(|| Problem::error(self.span, "this `case` has no arms"))?;
        let arms = fields.iter().map(|&(label, _)| {
            chosen.remove(&label).unwrap_or_else(|| {
                (self.at().pat(Pat::Wild), self.fail(result, &format!("no arm for `{}`", &self.ast[label])))
            })
        });
        Ok((Expr::Case(scrutinee, arms.collect(), None), result))
    }
}
