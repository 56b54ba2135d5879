//! How the types of `.f` are represented in System F.
//!
//! `Nat` is `int`, a variant is a sum, an opaque type is the empty sum, and a record is a tuple in a
//! fixed order of labels. If a file writes the same labels in several orders, such a record has a last
//! field that says which, so that it prints as it was written.

use super::types::{Base, Fields, Node, Ty, sorted};
use super::{Access, Translator};
use crate::Op;
use crate::deep;
use crate::front::ast::{At, Binder, Expr, ExprId, KindId, Name, Pat, PatId, Type, TypeId, TypeParam};

/// Costlier representations, each used only by a file that needs it.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Encoding {
    /// A function takes `unit -> A` for `A`, so that `fix` can hand an unknown function its own result.
    pub delayed: bool,
    /// A type variable comes with its printers, so that a value of an abstract type can be shown.
    pub printers: bool,
    /// A cell comes with its number, so that it can be shown.
    pub locations: bool,
    /// The file has cells, and so is one of `fullomega`. That costs nothing.
    pub cells: bool,
}

impl<'a> Translator<'a> {
    pub(super) fn at(&mut self) -> At<'_> {
        self.ast.at(self.span)
    }

    pub(super) fn lower(&mut self, ty: Ty) -> TypeId {
        self.lower_under(ty, &mut Vec::new())
    }

    fn lower_under(&mut self, ty: Ty, binders: &mut Vec<Name>) -> TypeId {
        let key = (ty, binders.last().copied().filter(|_| !self.types.is_closed(ty)));
        if let Some(&known) = self.lowered.get(&key) {
            return known;
        }
        let lowered = deep(|| self.lower_node(self.types.node(ty), binders));
        let lowered = self.at().ty(lowered);
        self.lowered.insert(key, lowered);
        lowered
    }

    fn lower_node(&mut self, node: Node, binders: &mut Vec<Name>) -> Type {
        match node {
            Node::Base(Base::Bool) => Type::Sum(vec![self.at().unit_type(); 2]),
            Node::Base(Base::Nat) => Type::Int,
            Node::Base(Base::Unit) => Type::Tuple(Vec::new()),
            Node::Base(Base::Float) => Type::Float,
            Node::Base(Base::String) => Type::String,
            Node::Opaque(name) | Node::Var(name) | Node::Alias(name, _) => Type::Named(name, Vec::new()),
            Node::Bound(index) => Type::Named(binders[binders.len() - 1 - index], Vec::new()),
            Node::Arrow(from, to) => {
                let from = self.lower_under(from, binders);
                Type::Arrow(self.parameter_type(from), self.lower_under(to, binders))
            }
            Node::App(operator, argument) => {
                Type::App(self.lower_under(operator, binders), self.lower_under(argument, binders))
            }
            Node::Ref(content) => {
                let content = self.lower_under(content, binders);
                self.cell_type(content)
            }
            Node::Record(fields) => {
                let mut types: Vec<_> =
                    sorted(&fields).iter().map(|f| self.lower_under(f.1, binders)).collect();
                types.extend((self.orders(&fields).len() > 1).then(|| self.at().ty(Type::Int)));
                Type::Tuple(types)
            }
            Node::Variant(fields) => {
                Type::Sum(fields.iter().map(|f| self.lower_under(f.1, binders)).collect())
            }
            Node::Bind(binder, hint, kind, body) => {
                let hint = hint.map_or("X", |hint| &self.ast[hint]).to_owned();
                let var = self.ast.fresh(&hint);
                binders.push(var);
                let mut body = self.lower_under(body, binders);
                binders.pop();
                if self.encoding.printers && matches!(binder, Binder::Forall | Binder::Exists) {
                    let printers = self.printers_type(var, kind);
                    body = self.at().ty(match binder {
                        Binder::Forall => Type::Arrow(printers, body),
                        _ => Type::Tuple(vec![printers, body]),
                    });
                }
                Type::Bind(binder, TypeParam { name: var, kind }, body)
            }
        }
    }

    /// The type of this kind that has no values at any arguments.
    pub(super) fn opaque_type(&mut self, kind: KindId) -> TypeId {
        let Some((from, to)) = self.ast.kind(kind) else { return self.at().ty(Type::Sum(Vec::new())) };
        let (param, body) =
            (TypeParam { name: self.ast.fresh("X"), kind: from }, deep(|| self.opaque_type(to)));
        self.at().ty(Type::Bind(Binder::Lambda, param, body))
    }

    /// The orders in which the file's record terms give these labels.
    pub(super) fn orders(&self, fields: &Fields) -> &'a [Vec<Name>] {
        let labels: Vec<_> = sorted(fields).iter().map(|field| field.0).collect();
        self.file.orders.get(&labels).map_or(&[], Vec::as_slice)
    }

    fn parameter_type(&mut self, ty: TypeId) -> TypeId {
        if self.encoding.delayed { self.thunk_type(ty) } else { ty }
    }

    pub(super) fn thunk_type(&mut self, ty: TypeId) -> TypeId {
        let unit = self.at().unit_type();
        self.at().arrow(unit, ty)
    }

    pub(super) fn thunk(&mut self, body: ExprId) -> ExprId {
        let mut at = self.at();
        let thunk = Expr::Fun(at.pat(Pat::Tuple(Vec::new())), at.unit_type(), body);
        at.expr(thunk)
    }

    /// How a function's body reaches its parameter.
    pub(super) fn parameter(&self) -> Access {
        if self.encoding.delayed { Access::Delayed } else { Access::Direct }
    }

    pub(super) fn variable(&mut self, name: Name, ty: Ty, access: Access) -> ExprId {
        let var = self.at().var(name);
        match access {
            Access::Direct => var,
            Access::Delayed => {
                let unit = self.at().unit();
                self.at().app(var, unit)
            }
            Access::Assumed => self.fail(ty, &format!("`{}` has a type but no value", &self.ast[name])),
        }
    }

    pub(super) fn fail(&mut self, ty: Ty, message: &str) -> ExprId {
        let fail = Expr::Prim(Op::Fail, Some(self.lower(ty)), vec![self.at().string(message)]);
        self.at().expr(fail)
    }

    pub(super) fn function(&mut self, name: Name, ty: Ty, body: ExprId) -> ExprId {
        let ty = self.lower(ty);
        let ty = self.parameter_type(ty);
        self.at().fun(name, ty, body)
    }

    /// A call, which evaluates its argument first in every encoding.
    pub(super) fn call(&mut self, function: ExprId, mut argument: ExprId) -> ExprId {
        if self.encoding.delayed {
            let name = self.ast.fresh("argument");
            let value = self.at().var(name);
            let thunk = self.thunk(value);
            argument = self.at().let_(name, argument, thunk);
        }
        self.at().app(function, argument)
    }

    /// The pattern for what a package holds, which `name` stands for.
    pub(super) fn contents_pattern(&mut self, var: Name, name: Name) -> PatId {
        let contents = self.at().pat(Pat::Var(name));
        if !self.encoding.printers {
            return contents;
        }
        let printers = Pat::Var(self.printers_of(var));
        let printers = self.at().pat(printers);
        self.at().pat(Pat::Tuple(vec![printers, contents]))
    }
}
