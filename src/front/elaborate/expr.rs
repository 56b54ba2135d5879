//! The typing rule and the translation of each expression.

use super::message::count;
use super::{Checked, Elaborator};
use crate::front::ast::{self, Expr, ExprId, Infix, PatId, Try};
use crate::front::{Problem, Span};
use crate::kernel::data::{Literal, NodeId, TypeId, VarId};
use crate::lang::cbpv::rules as cbpv;
use crate::lang::sf::rules as sf;
use crate::types::shape::Tag;
use crate::{Op, deep};

impl Elaborator<'_> {
    pub(super) fn infer(&mut self, id: ExprId) -> Checked<NodeId> {
        self.expr(id, None)
    }

    pub(super) fn check(&mut self, id: ExprId, ty: TypeId) -> Checked<NodeId> {
        self.expr(id, Some(ty))
    }

    /// A wanted type is passed into branches and bodies, so that an error points at the one at fault.
    pub(super) fn expr(&mut self, id: ExprId, want: Option<TypeId>) -> Checked<NodeId> {
        let span = self.ast.expr_span(id);
        let node = self.scoped(span, |this| this.translate(id, span, want))?;
        want.map_or(Ok(node), |want| self.require(node, want, span))
    }

    /// Runs `inner` one level down and at `span`, and then forgets what it bound.
    pub(super) fn scoped(
        &mut self,
        span: Span,
        inner: impl FnOnce(&mut Self) -> Checked<NodeId>,
    ) -> Checked<NodeId> {
        let outer = (self.values.mark(), self.types.scope.mark(), self.depth, self.store.origin);
        self.at(span);
        let result = self.descend(span).and_then(|()| deep(|| inner(self)));
        self.values.restore(outer.0);
        self.types.scope.restore(outer.1);
        (self.depth, self.store.origin) = (outer.2, outer.3);
        result
    }

    fn translate(&mut self, id: ExprId, span: Span, want: Option<TypeId>) -> Checked<NodeId> {
        match self.ast[id] {
            Expr::Int(value) => Ok(self.literal(Literal::int(value))),
            Expr::Float(value) => Ok(self.literal(Literal::Float(value))),
            Expr::String(ref bytes) => Ok(self.literal(Literal::Str(bytes[..].into()))),
            Expr::Bool(value) => Ok(self.boolean(value)),
            Expr::Var(_) | Expr::App(..) | Expr::TyApp(..) => self.application(id),
            Expr::Prim(op, ty, ref operands) => self.primitive(op, ty, operands),
            Expr::Import(name, ty) => self.import(name, ty),
            Expr::Infix(infix, left, right) => self.infix(infix, left, right),
            Expr::Tuple(ref fields) => self.fields(fields),
            Expr::Proj(tuple, index) => {
                self.infer(tuple).and_then(|whole| self.projection(whole, index, span))
            }

            Expr::Fun(..) | Expr::TyFun(..) => self.function(id).map(|function| self.lambda(function)),
            Expr::Annot(inner, ty) => self.resolve(ty).and_then(|ty| self.check(inner, ty)),
            Expr::Let(..) | Expr::LetRec(..) | Expr::LetType(..) | Expr::Unpack(..) | Expr::Seq(..) => {
                self.block(id, want)
            }
            Expr::If(test, yes, no) => self
                .branches(TypeId::BOOL, [test, yes, no], want)
                .map(|[test, yes, no]| self.branch(test, yes, no)),
            Expr::If0(test, yes, no) => self
                .branches(TypeId::INT, [test, yes, no], want)
                .map(|parts| self.rule(sf::if0::RULE, &parts)),
            Expr::Inj(index, sum, payload) => self.injection(index, sum, payload, span),
            Expr::Case(scrutinee, ref arms, result) => self.case(scrutinee, arms, result, want, span),
            Expr::Fold(mu, value) => self.fold(mu, value),
            Expr::Unfold(value) => self.unfold(value),
            Expr::Pack(hidden, exists, value) => self.pack(hidden, exists, value),
            Expr::Try(it) => self.try_with(it, want, span),

            Expr::Return(value) => self.shift((cbpv::ret::RULE, Tag::Returner), value, want),
            Expr::Thunk(body) => self.shift((cbpv::thunk::RULE, Tag::Thunk), body, want),
            Expr::Force(thunk) => self.force(thunk),
            Expr::Pair(first, second) => self.pair(first, second),
        }
    }

    /// What `let rec` defines `var` to be.
    pub(super) fn definition(&mut self, id: ExprId, var: VarId) -> Checked<NodeId> {
        match self.ast[id] {
            Expr::Thunk(body) => {
                self.shift((cbpv::delay::RULE, Tag::Thunk), body, Some(self.store.type_of(var)))
            }
            _ if self.is_cbpv => {
                Err(self.error(self.ast.expr_span(id), "`let rec` defines only thunks".into()))
            }
            _ => self.function(id),
        }
    }

    fn function(&mut self, id: ExprId) -> Checked<NodeId> {
        let span = self.ast.expr_span(id);
        match self.ast[id] {
            Expr::Fun(pattern, ty, body) => {
                let ty = self.value_type(ty)?;
                let (var, body) = self.under(pattern, ty, body, None)?;
                self.at(span);
                Ok(self.abs(var, body))
            }
            Expr::TyFun(param, body) => {
                let kind = self.kind(param.kind);
                let var = self.bind_type(param.name, kind);
                let body = self.infer(body)?;
                // Closing the body's type makes new types, which count towards the limits.
                let function = self.ty_abs(var, kind, body);
                self.check_room(span).map(|()| function)
            }
            _ => Err(self.error(span, "`let rec` defines only functions".into())),
        }
    }

    /// The variable for a pattern, and `body` in the pattern's scope.
    fn under(
        &mut self,
        pattern: PatId,
        ty: TypeId,
        body: ExprId,
        want: Option<TypeId>,
    ) -> Checked<(VarId, NodeId)> {
        let (mark, mut fields) = (self.values.mark(), Vec::new());
        let var = self.pattern(pattern, Ok(ty), &mut fields);
        let node = self.expr(body, want);
        self.values.restore(mark);
        Ok((var?, self.wrap(fields, node?, self.ast.expr_span(body))?))
    }

    fn fields(&mut self, fields: &[ExprId]) -> Checked<NodeId> {
        let fields = fields.iter().map(|&field| self.infer(field)).collect::<Checked<Vec<_>>>()?;
        Ok(self.tuple(&fields))
    }

    /// The premise for a position in a tuple or sum type.
    fn index(&mut self, tag: Tag, ty: TypeId, index: usize, span: Span) -> Checked<NodeId> {
        let (what, part) = if tag == Tag::Tuple { ("a tuple", "field") } else { ("a sum type", "summand") };
        let row = self.inside(tag, ty).ok_or_else(|| self.misfit(span, what, ty))?;
        u32::try_from(index).ok().and_then(|index| self.store.index_node(row, index)).ok_or_else(|| {
            let note = format!("it has {}, counted from 0", count(self.store.types.items(row).count(), part));
            self.report(
                Problem::error(span, format!("`{}` has no {part} {index}", self.brief(ty))).note(note),
            )
        })
    }

    pub(super) fn field(&mut self, tuple: NodeId, index: usize, span: Span) -> Checked<NodeId> {
        let index = self.index(Tag::Tuple, self.type_of(tuple), index, span)?;
        Ok(self.rule(sf::field::RULE, &[tuple, index]))
    }

    fn injection(&mut self, index: usize, sum: ast::TypeId, payload: ExprId, span: Span) -> Checked<NodeId> {
        let sum = self.resolve(sum)?;
        let index = self.index(Tag::Sum, sum, index, span)?;
        let summand = self.store.types.node(self.type_of(index)).second;
        let premises = [self.store.rep_node(sum), index, self.check(payload, summand)?];
        Ok(self.rule(sf::inj::RULE, &premises))
    }

    fn infix(&mut self, infix: Infix, left: ExprId, right: ExprId) -> Checked<NodeId> {
        let Infix::Compare(op) = infix else {
            let (left, right) = (self.check(left, TypeId::BOOL)?, self.check(right, TypeId::BOOL)?);
            let settled = self.boolean(infix == Infix::Or);
            let [settled, right] = [settled, right].map(|value| self.returned(value));
            let (yes, no) = if infix == Infix::Or { (settled, right) } else { (right, settled) };
            return Ok(self.branch(left, yes, no));
        };
        let first = self.infer(left)?;
        let ty = self.type_of(first);
        let column = [TypeId::INT, TypeId::FLOAT, TypeId::STR].iter().position(|&other| other == ty);
        let op = column.zip(op.twins()).map(|(column, twins)| twins[column]);
        let op = op
            .ok_or_else(|| self.misfit(self.ast.expr_span(left), "an int, float or string to compare", ty))?;
        let second = self.check(right, ty)?;
        Ok(self.prim(op, TypeId::NIL, &[first, second]))
    }

    fn branches(
        &mut self,
        ty: TypeId,
        [test, yes, no]: [ExprId; 3],
        want: Option<TypeId>,
    ) -> Checked<[NodeId; 3]> {
        let (test, yes) = (self.check(test, ty), self.expr(yes, want));
        let no = self.expr(no, want.or(yes.ok().map(|yes| self.type_of(yes))));
        Ok([test?, yes?, no?])
    }

    fn case(
        &mut self,
        scrutinee: ExprId,
        arms: &[(PatId, ExprId)],
        result: Option<ast::TypeId>,
        want: Option<TypeId>,
        span: Span,
    ) -> Checked<NodeId> {
        let mut result = result.map(|ty| self.polarised(ty, true)).transpose()?.or(want);
        let sum = self.infer(scrutinee)?;
        let ty = self.type_of(sum);
        let row = self
            .inside(Tag::Sum, ty)
            .ok_or_else(|| self.misfit(self.ast.expr_span(scrutinee), "a sum", ty))?;
        let summands: Vec<_> = self.store.types.items(row).collect();
        if summands.len() != arms.len() {
            let (has, needs) = (count(arms.len(), "arm"), count(summands.len(), "summand"));
            return Err(
                self.error(span, format!("this `case` has {has}, and `{}` has {needs}", self.brief(ty)))
            );
        }
        let mut nodes = Vec::with_capacity(arms.len());
        for (&(pattern, body), summand) in arms.iter().zip(summands) {
            let (var, body) = self.under(pattern, summand, body, result)?;
            result = Some(self.type_of(body));
            nodes.push(self.store.bind_node(var, body));
        }
        let needs_type = "a `case` with no arms needs its result type, as in `case [int] x of {}`";
        let result = result.ok_or_else(|| self.error(span, needs_type.into()))?;
        self.at(span);
        let arms = self.store.arms_node(&nodes, result);
        Ok(self.rule(sf::case::RULE, &[sum, arms]))
    }

    /// `if0 catch () then uncatch e else (uncatch (); let p = (failure_code (), failure_message ()) in h)`
    fn try_with(&mut self, it: Try, want: Option<TypeId>, span: Span) -> Checked<NodeId> {
        let body = self.expr(it.body, want.filter(|_| it.then.is_none()))?;
        let mut usual = self.prim(Op::Uncatch, self.type_of(body), &[body]);
        if let Some((pattern, then)) = it.then {
            let (var, then) = self.under(pattern, self.type_of(body), then, want)?;
            self.at(span);
            usual = self.define(var, usual, then);
        }
        let [catch, code, message] =
            [Op::Catch, Op::FailureCode, Op::FailureMessage].map(|op| self.prim(op, TypeId::NIL, &[]));
        let (failure, unit) = (self.tuple(&[code, message]), self.tuple(&[]));
        let (var, handler) =
            self.under(it.failure, self.type_of(failure), it.handler, Some(self.type_of(usual)))?;
        self.at(span);
        let steps = [self.prim(Op::Uncatch, TypeId::UNIT, &[unit]), self.define(var, failure, handler)];
        let handler = self.rule(sf::sequence::RULE, &steps);
        Ok(self.rule(sf::if0::RULE, &[catch, usual, handler]))
    }

    /// A written type, which must have this binder outermost.
    fn binder(&mut self, tag: Tag, what: &str, written: ast::TypeId) -> Checked<TypeId> {
        let ty = self.resolve(written)?;
        if self.inside(tag, ty).is_some() {
            return Ok(ty);
        }
        Err(self.error(self.ast.type_span(written), format!("expected {what}, found `{}`", self.brief(ty))))
    }

    fn fold(&mut self, mu: ast::TypeId, value: ExprId) -> Checked<NodeId> {
        let mu = self.binder(Tag::Mu, "a `mu` type", mu)?;
        let unrolled = self.store.types.instantiate(mu, mu);
        let premises = [self.store.rep_node(mu), self.check(value, unrolled)?];
        Ok(self.rule(sf::fold::RULE, &premises))
    }

    fn unfold(&mut self, value: ExprId) -> Checked<NodeId> {
        let (node, span) = (self.infer(value)?, self.ast.expr_span(value));
        let ty = self.type_of(node);
        self.inside(Tag::Mu, ty).ok_or_else(|| self.misfit(span, "a value of a `mu` type", ty))?;
        Ok(self.rule(sf::unfold::RULE, &[node]))
    }

    fn pack(&mut self, hidden: ast::TypeId, exists: ast::TypeId, value: ExprId) -> Checked<NodeId> {
        let (found, exists) = (self.argument(hidden)?, self.binder(Tag::Exists, "an `exists` type", exists)?);
        let (span, hidden) =
            (self.ast.type_span(hidden), self.of_kind(hidden, found, self.bound_kind(exists))?);
        let contents = self.reducing(span, |this| this.store.types.instantiate(exists, hidden))?;
        let premises =
            [self.store.rep_node(hidden), self.store.rep_node(exists), self.check(value, contents)?];
        let package = self.rule(sf::pack::RULE, &premises);
        // The rule knows nothing of the kind.
        self.store.nodes[package].ty = exists;
        Ok(package)
    }
}
