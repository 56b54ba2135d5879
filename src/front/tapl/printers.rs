//! The printers that come with a type variable, so that a value of an abstract type can be shown.
//!
//! Those of a proper type are a function for each place. Those of an operator `F` take a type `A` and
//! its printers, and give the printers of `F A`.

use super::show::{PLACES, Place};
use super::types::{Node, Ty};
use super::{Checked, Translator};
use crate::deep;
use crate::front::ast::{Binder, Expr, ExprId, KindId, Name, Type, TypeId, TypeParam};

impl Translator<'_> {
    pub(super) fn printers_type(&mut self, var: Name, kind: KindId) -> TypeId {
        let ty = self.at().type_var(var);
        self.printers_type_at(ty, kind)
    }

    fn printers_type_at(&mut self, ty: TypeId, kind: KindId) -> TypeId {
        let Some((from, to)) = self.ast.kind(kind) else {
            let mut at = self.at();
            let unit = at.unit_type();
            let printer = at.arrow(ty, unit);
            return at.ty(Type::Tuple(vec![printer; PLACES.len()]));
        };
        let name = self.ast.fresh("A");
        let argument = self.at().type_var(name);
        let applied = self.at().ty(Type::App(ty, argument));
        let (takes, gives) =
            deep(|| (self.printers_type_at(argument, from), self.printers_type_at(applied, to)));
        let body = self.at().arrow(takes, gives);
        self.at().ty(Type::Bind(Binder::Forall, TypeParam { name, kind: from }, body))
    }

    /// The variable that holds a type variable's printers.
    pub(super) fn printers_of(&mut self, var: Name) -> Name {
        *self.printers.entry(var).or_insert_with(|| self.ast.fresh(&format!("show_{}", &self.ast[var])))
    }

    /// The printers of a type argument.
    pub(super) fn printers_for(&mut self, ty: Ty, kind: KindId) -> Checked<ExprId> {
        self.with_group(None, |t| t.printers_in_group(ty, kind))
    }

    fn printers_in_group(&mut self, ty: Ty, kind: KindId) -> Checked<ExprId> {
        let Some((from, to)) = self.ast.kind(kind) else {
            let printers = PLACES.map(|place| {
                let name = self.ast.fresh("value");
                let (value, lowered) = (self.at().var(name), self.lower(ty));
                let body = self.show_at(ty, place, value);
                self.at().fun(name, lowered, body)
            });
            return Ok(self.at().expr(Expr::Tuple(printers.into())));
        };
        let name = self.ast.fresh("A");
        self.kinds.insert(name, from);
        let argument = self.types.make(Node::Var(name));
        let applied = self.types.make(Node::App(ty, argument));
        let body = deep(|| self.with_group(Some(name), |t| t.printers_in_group(applied, to)))?;
        let (printers, takes) = (self.printers_of(name), self.printers_type(name, from));
        let body = self.at().fun(printers, takes, body);
        Ok(self.at().expr(Expr::TyFun(TypeParam { name, kind: from }, body)))
    }

    /// The printers of a type variable, which the file then needs.
    pub(super) fn printers_at(&mut self, var: Name) -> ExprId {
        self.needed.printers = true;
        let printers = self.printers_of(var);
        self.at().var(printers)
    }

    /// The printers of the operator `var` at `arguments`.
    pub(super) fn applied_printers(&mut self, var: Name, arguments: &[Ty]) -> Checked<ExprId> {
        let (mut printers, mut kind) = (self.printers_at(var), self.kind_of_name(var));
        for &argument in arguments {
            let Some((from, to)) = self.ast.kind(kind) else { break };
            let instance = Expr::TyApp(printers, self.lower(argument));
            let (instance, given) = (self.at().expr(instance), self.printers_in_group(argument, from)?);
            (printers, kind) = (self.at().app(instance, given), to);
        }
        Ok(printers)
    }

    pub(super) fn call_printer(&mut self, printers: ExprId, place: Place, value: ExprId) -> ExprId {
        let printer = self.at().expr(Expr::Proj(printers, place as usize));
        self.at().app(printer, value)
    }
}
