//! Variables, applications and built-in values.
//!
//! A built-in that has all its operands becomes a primitive. Any other becomes a function that does.

use super::{Checked, Elaborator, Kind};
use crate::Op;
use crate::front::ast::{self, Expr, ExprId, Name};
use crate::front::{Problem, Span};
use crate::kernel::data::{Literal, NodeId, TypeId};
use crate::lang::sf::rules as sf;
use crate::types::shape::Tag;

#[derive(Clone, Copy)]
enum Argument {
    Value(ExprId),
    Type(ast::TypeId),
}

/// The arguments that remain, last first, each with the span of its application.
type Spine = Vec<(Argument, Span)>;

/// A built-in function.
#[derive(Clone, Copy)]
enum Callee {
    Prim(Op),
    Not,
}

impl Elaborator<'_> {
    pub(super) fn application(&mut self, mut head: ExprId) -> Checked<NodeId> {
        let mut spine = Spine::new();
        loop {
            let (function, argument) = match self.ast[head] {
                Expr::App(function, value) => (function, Argument::Value(value)),
                Expr::TyApp(function, ty) => (function, Argument::Type(ty)),
                _ => break,
            };
            spine.push((argument, self.ast.expr_span(head)));
            self.descend(self.ast.expr_span(head))?;
            head = function;
        }
        let mut place = self.ast.expr_span(head);
        self.at(place);
        let mut function = match self.ast[head] {
            Expr::Var(name) => self.variable(name, place, &mut spine)?,
            _ => self.infer(head)?,
        };
        while let Some((argument, span)) = spine.pop() {
            self.at(span);
            function = self.apply(function, place, argument)?;
            place = span;
        }
        Ok(function)
    }

    fn apply(&mut self, function: NodeId, place: Span, argument: Argument) -> Checked<NodeId> {
        let ty = self.type_of(function);
        match argument {
            Argument::Value(value) => {
                let from = self.inside(Tag::Fun, ty).ok_or_else(|| self.misfit(place, "a function", ty))?;
                let value = self.check(value, from)?;
                Ok(self.rule(sf::app::RULE, &[function, value]))
            }
            Argument::Type(argument) => {
                self.inside(Tag::All, ty).ok_or_else(|| self.misfit(place, "a polymorphic value", ty))?;
                self.check_room(place)?;
                let (span, argument) = (self.ast.type_span(argument), self.argument_of(ty, argument)?);
                let argument = self.store.rep_node(argument);
                self.reducing(span, |this| this.rule(sf::ty_app::RULE, &[function, argument]))
            }
        }
    }

    fn variable(&mut self, name: Name, span: Span, spine: &mut Spine) -> Checked<NodeId> {
        if let Some(var) = self.values.get(name) {
            return Ok(self.store.var_node(var?));
        }
        let text = self.spelling(name);
        match (text, text.and_then(Op::from_name)) {
            (Some("nan"), _) => Ok(self.literal(Literal::Float(f64::NAN))),
            (Some("infinity"), _) => Ok(self.literal(Literal::Float(f64::INFINITY))),
            (Some("not"), _) => self.built_in(Callee::Not, TypeId::NIL, spine),
            (_, Some(op)) if op.is_polymorphic() => self.polymorphic(op, spine),
            (_, Some(op)) => self.built_in(Callee::Prim(op), TypeId::NIL, spine),
            (_, None) => {
                let built_in = Op::ALL.iter().map(|op| op.name()).chain(["not", "infinity", "true", "false"]);
                // The names of operators, such as `le`, are near to too many others.
                let built_in = built_in.filter(|other| text.is_some() && other.len() > 3);
                let known = self.values.names().map(|name| &self.ast[name]).chain(built_in);
                let problem = Problem::error(span, format!("`{}` is not defined", &self.ast[name]));
                Err(self.report(problem.suggest(&self.ast[name], known)))
            }
        }
    }

    /// A type argument that is not given becomes a parameter.
    fn polymorphic(&mut self, op: Op, spine: &mut Spine) -> Checked<NodeId> {
        let (mut types, mut vars) = (Vec::new(), Vec::new());
        for name in ["a", "b"].into_iter().take(op.type_arity()) {
            if let Some(&(Argument::Type(ty), _)) = spine.last() {
                spine.pop();
                types.push(self.value_type(ty)?);
            } else {
                let var = self.store.new_ty_var();
                vars.push(self.named(var, name.into()));
                types.push(self.store.type_of(var));
            }
        }
        let (ty, mut none) = (self.store.types.type_argument(&types), Spine::new());
        let body = self.built_in(Callee::Prim(op), ty, if vars.is_empty() { spine } else { &mut none })?;
        Ok(vars.into_iter().rfold(body, |body, var| {
            let function = self.ty_abs(var, Kind::STAR, body);
            self.lambda(function)
        }))
    }

    fn built_in(&mut self, callee: Callee, ty: TypeId, spine: &mut Spine) -> Checked<NodeId> {
        let mut params = match callee {
            Callee::Prim(op) => self.operand_types(op, ty),
            Callee::Not => vec![TypeId::BOOL],
        };
        let arity = params.len();
        let values = spine.iter().rev().map_while(|&(argument, span)| match argument {
            Argument::Value(value) => Some((value, span)),
            Argument::Type(_) => None,
        });
        let given: Vec<_> = values.take(arity.max(1)).collect();
        let is_unit = |value| matches!(&self.ast[value], Expr::Tuple(fields) if fields.is_empty());
        if let Some(&(last, span)) = given.last()
            && (given.len() == arity || arity == 0 && is_unit(last))
        {
            spine.truncate(spine.len() - given.len());
            let operands = given.iter().zip(params).map(|(&(value, _), ty)| self.check(value, ty));
            let operands = operands.collect::<Checked<Vec<_>>>()?;
            self.at(span);
            return Ok(self.call(callee, ty, &operands));
        }
        params.extend((arity == 0).then_some(TypeId::UNIT));
        let vars: Vec<_> = params.into_iter().map(|ty| self.store.new_var(ty)).collect();
        let operands: Vec<_> = vars[..arity].iter().map(|&var| self.store.var_node(var)).collect();
        let body = self.call(callee, ty, &operands);
        Ok(vars.into_iter().rfold(body, |body, var| {
            let function = self.abs(var, body);
            self.lambda(function)
        }))
    }

    fn call(&mut self, callee: Callee, ty: TypeId, operands: &[NodeId]) -> NodeId {
        match callee {
            Callee::Prim(op) => self.prim(op, ty, operands),
            Callee::Not => {
                let [yes, no] =
                    [false, true].map(|value| self.boolean(value)).map(|value| self.returned(value));
                self.branch(operands[0], yes, no)
            }
        }
    }

    fn operand_types(&mut self, op: Op, ty: TypeId) -> Vec<TypeId> {
        let (row, _) = self.store.types.prim(op, ty);
        self.store.types.items(row).collect()
    }

    pub(super) fn primitive(
        &mut self,
        op: Op,
        ty: Option<ast::TypeId>,
        operands: &[ExprId],
    ) -> Checked<NodeId> {
        let ty = ty.map_or(Ok(TypeId::NIL), |ty| self.resolve(ty))?;
        let types = self.operand_types(op, ty);
        let operands = operands.iter().zip(types).map(|(&operand, ty)| self.check(operand, ty));
        let operands = operands.collect::<Checked<Vec<_>>>()?;
        Ok(self.prim(op, ty, &operands))
    }

    pub(super) fn prim(&mut self, op: Op, ty: TypeId, operands: &[NodeId]) -> NodeId {
        let premises = [self.store.prim_node(op, ty), self.store.each_node(operands)];
        self.rule(sf::prim::RULE, &premises)
    }
}
