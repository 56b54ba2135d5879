//! Type abstraction and application. After its types, polymorphic code takes a function for each thing
//! that it does whose meaning depends on one of them: `==`, or `%inspect`.

use super::Lower;
use super::build::Effect;
use crate::deep;
use crate::front::Problem;
use crate::front::ast::{Expr, ExprId, Name, Type, TypeId};
use crate::front::ml::typed::Needs;
use crate::front::ml::types::{DeclId, Ty};

impl Lower<'_, '_> {
    fn methods_of(&self, generics: &[Ty]) -> Vec<(Ty, Needs)> {
        let all = generics.iter().flat_map(|&var| [(var, Needs::IDENTITY), (var, Needs::INSPECTION)]);
        all.filter(|(var, need)| self.demands.needs.get(var).is_some_and(|needs| needs.has(*need))).collect()
    }

    fn method_type(&mut self, var: Ty, need: Needs) -> TypeId {
        let from = self.ty(var);
        let to = if need == Needs::IDENTITY {
            let bool = self.types.named(DeclId::BOOL, &[]);
            let bool = self.ty(bool);
            self.out.ty(Type::Arrow(from, bool))
        } else {
            self.ty(self.inspectors.view)
        };
        self.out.ty(Type::Arrow(from, to))
    }

    fn method_name(&mut self, var: Ty, need: Needs) -> Name {
        let hint = if need == Needs::IDENTITY { "same" } else { "inspect" };
        *self.methods.entry((var, need)).or_insert_with(|| self.out.ast.fresh(hint))
    }

    /// The function for a type variable. There is none if nothing binds it, since it is then `unit`.
    pub(super) fn method(&mut self, var: Ty, need: Needs) -> Option<ExprId> {
        let var = self.types.expand(var);
        if !self.encoder.in_scope.contains(&var) {
            return None;
        }
        if !self.methods_of(&[var]).contains(&(var, need)) {
            let message = "`==` and hashing at a variable of a polymorphic field are not supported";
            self.errors.push(Problem::error(self.out.span, message));
        }
        let name = self.method_name(var, need);
        Some(self.out.var(name))
    }

    /// `fun [a] .. -> body`
    pub(super) fn abstraction(&mut self, generics: &[Ty], body: impl FnOnce(&mut Self) -> ExprId) -> ExprId {
        let body = self.under(generics, |this| {
            this.methods_of(generics).into_iter().rev().fold(body(this), |body, (var, need)| {
                let (name, ty) = (this.method_name(var, need), this.method_type(var, need));
                this.out.fun(name, ty, body)
            })
        });
        generics.iter().rev().fold(body, |body, &generic| {
            let name = self.type_var(generic);
            self.out.expr(Expr::TyFun(name.into(), body))
        })
    }

    /// The type of such an abstraction, whose body has the type `ty`.
    pub(super) fn scheme(&mut self, generics: &[Ty], ty: Ty) -> TypeId {
        let body = self.under(generics, |this| {
            this.methods_of(generics).into_iter().rev().fold(this.ty(ty), |to, (var, need)| {
                let from = this.method_type(var, need);
                this.out.ty(Type::Arrow(from, to))
            })
        });
        self.forall(generics, body)
    }

    /// `name [t1] .. [tn]`, for the generic variables that are left. One with no instance is its own.
    pub(super) fn instantiate(&mut self, name: Name, generics: &[Ty], instance: &[Ty]) -> ExprId {
        let (mut expr, mut methods) = (self.out.var(name), Vec::new());
        for (at, &var) in generics.iter().enumerate() {
            if self.types.find(var) == var {
                let arg = instance.get(at).copied().unwrap_or(var);
                let ty = self.ty(arg);
                expr = self.out.expr(Expr::TyApp(expr, ty));
                methods.extend(self.methods_of(&[var]).into_iter().map(|(_, need)| (arg, need)));
            }
        }
        for (ty, need) in methods {
            let method = self.method_at(ty, need);
            expr = self.out.expr(Expr::App(expr, method));
            self.out.set_effect(expr, Effect::None);
        }
        expr
    }

    fn method_at(&mut self, ty: Ty, need: Needs) -> ExprId {
        if let Some(own) = self.method(ty, need) {
            return own;
        }
        let ([x, y], param) = (["x", "y"].map(|hint| self.out.ast.fresh(hint)), self.ty(ty));
        let first = self.out.var(x);
        let body = if need == Needs::IDENTITY {
            let second = self.out.var(y);
            let same = self.same(ty, first, second);
            self.out.fun(y, param, same)
        } else {
            deep(|| self.inspect(ty, first))
        };
        self.out.fun(x, param, body)
    }
}
