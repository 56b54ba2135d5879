//! Building and taking apart values of declared types, lists, arrays and exceptions.

use super::Lower;
use super::encode::Layout;
use crate::Op;
use crate::front::ast::{Expr, ExprId, Name, Type, TypeId};
use crate::front::ml::typed::Term;
use crate::front::ml::types::{DeclId, Ty, View};

/// An arm of a `case`: the name of the payload, if it is used, and the body.
pub(super) type Branch = (Option<Name>, ExprId);

impl<'a> Lower<'_, 'a> {
    fn decl_of(&mut self, ty: Ty) -> DeclId {
        self.types.decl_of(ty).expect("inference gave a constructor or a record a declared type")
    }

    /// A polymorphic primitive.
    pub(super) fn prim_at(&mut self, op: Op, ty: Ty, args: impl Into<Vec<ExprId>>) -> ExprId {
        let ty = self.ty(ty);
        self.out.expr(Expr::Prim(op, Some(ty), args.into()))
    }

    pub(super) fn construct(&mut self, ty: Ty, ctor: usize, args: &[Term<'a>]) -> ExprId {
        let (decl, values) = (self.decl_of(ty), self.terms(args));
        self.in_order(values, |this, mut values| {
            for ((field, arg), value) in this.types[decl].ctors[ctor].fields.iter().zip(args).zip(&mut values)
            {
                if field.mutable {
                    *value = this.prim_at(Op::RefNew, arg.ty, [*value]);
                }
            }
            this.inject(decl, ty, ctor, values)
        })
    }

    pub(super) fn inject(&mut self, decl: DeclId, ty: Ty, ctor: usize, fields: Vec<ExprId>) -> ExprId {
        if decl == DeclId::BOOL {
            return self.out.bool(ctor == 1);
        }
        if self.types[decl].is_numbered() {
            return self.out.int(ctor as i64);
        }
        let layout = self.layout(decl);
        let mut value = if layout.bare { fields[0] } else { self.out.expr(Expr::Tuple(fields)) };
        if layout.width > 1 {
            let sum = self.unfolded(decl, ty);
            value = self.out.expr(Expr::Inj(layout.tags[ctor], sum, value));
        }
        if layout.recursive {
            let mu = self.ty(ty);
            value = self.out.expr(Expr::Fold(mu, value));
        }
        value
    }

    fn unfold(&mut self, layout: &Layout, value: ExprId) -> ExprId {
        if layout.recursive { self.out.expr(Expr::Unfold(value)) } else { value }
    }

    /// A `case` with a branch for each constructor of `decl`, in the order of its declaration.
    pub(super) fn case(
        &mut self,
        decl: DeclId,
        value: ExprId,
        branches: Vec<Branch>,
        result: TypeId,
    ) -> ExprId {
        if let (DeclId::BOOL, &[(_, no), (_, yes)]) = (decl, &branches[..]) {
            return self.out.if_(value, yes, no);
        }
        let layout = self.layout(decl);
        let mut slots = vec![None; layout.width];
        layout.tags.iter().zip(branches).for_each(|(&tag, branch)| slots[tag] = Some(branch));
        let value = self.unfold(&layout, value);
        let arm = |slot: Option<Branch>| {
            // The other summands belong to other types of a large group, and are never met.
            let (payload, body) = slot.unwrap_or_else(|| {
                let message = self.out.string("a constructor of another type");
                let never = self.out.expr(Expr::Prim(Op::Fail, Some(result), vec![message]));
                self.out.set_effect(never, super::Effect::None);
                (None, never)
            });
            (self.out.pat(payload), body)
        };
        let arms = slots.into_iter().map(arm).collect();
        self.out.expr(Expr::Case(value, arms, None))
    }

    /// A field of a type with one constructor; its `ref`, if it is mutable.
    pub(super) fn slot(&mut self, record: ExprId, decl: DeclId, position: usize, field_ty: Ty) -> ExprId {
        let layout = self.layout(decl);
        if layout.bare {
            return record;
        }
        if layout.width == 1 {
            let tuple = self.unfold(&layout, record);
            return self.out.expr(Expr::Proj(tuple, position));
        }
        let (name, mut result) = (self.out.ast.fresh("fields"), self.ty(field_ty));
        if self.types[decl].ctors[0].fields[position].mutable {
            result = self.out.ty(Type::Ref(result));
        }
        let payload = self.out.var(name);
        let field = self.out.expr(Expr::Proj(payload, position));
        self.case(decl, record, vec![(Some(name), field)], result)
    }

    pub(super) fn field(&mut self, record: ExprId, record_ty: Ty, position: usize, field_ty: Ty) -> ExprId {
        let decl = self.decl_of(record_ty);
        let slot = self.slot(record, decl, position, field_ty);
        let mutable = self.types[decl].ctors[0].fields[position].mutable;
        if mutable { self.prim_at(Op::RefGet, field_ty, [slot]) } else { slot }
    }

    pub(super) fn set_field(&mut self, record: &Term<'a>, position: usize, value: &Term<'a>) -> ExprId {
        let (decl, operands) = (self.decl_of(record.ty), vec![self.term(record), self.term(value)]);
        self.in_order(operands, |this, operands| {
            let cell = this.slot(operands[0], decl, position, value.ty);
            this.prim_at(Op::RefSet, value.ty, [cell, operands[1]])
        })
    }

    pub(super) fn list(&mut self, ty: Ty, items: &[Term<'a>]) -> ExprId {
        let items = self.terms(items);
        self.in_order(items, |this, items| {
            let nil = this.inject(DeclId::LIST, ty, 0, vec![]);
            items.into_iter().rev().fold(nil, |tail, head| this.inject(DeclId::LIST, ty, 1, vec![head, tail]))
        })
    }

    pub(super) fn item_type(&mut self, array: Ty) -> Ty {
        let View::App(_, &[item]) = self.types.view(array) else {
            unreachable!("an array has one type argument")
        };
        item
    }

    pub(super) fn array(&mut self, ty: Ty, items: &[Term<'a>]) -> ExprId {
        let item_ty = self.item_type(ty);
        let (mut items, mut lets) = (self.terms(items), Vec::new());
        self.out.settle(&mut items, &mut lets);
        let Some(&first) = items.first() else { return self.prim_at(Op::ArrayEmpty, item_ty, []) };
        let length = self.out.int(items.len() as i64);
        let made = self.prim_at(Op::ArrayMake, item_ty, [length, first]);
        let name = self.out.name(made, &mut lets);
        let mut rest = self.out.var(name);
        for (at, &item) in items.iter().enumerate().skip(1).rev() {
            let (array, index) = (self.out.var(name), self.out.int(at as i64));
            let store = self.prim_at(Op::ArraySet, item_ty, [array, index, item]);
            rest = self.out.then(store, rest);
        }
        self.out.lets(lets, rest)
    }

    /// An exception's message, such as `Failure("empty")`. As in OCaml, most arguments show as `_`.
    pub(super) fn exception(&mut self, name: &str, args: &[Term<'a>]) -> ExprId {
        let values = self.terms(args);
        self.in_order(values, |this, values| {
            let mut pieces = vec![this.out.string(name)];
            for (at, (arg, value)) in args.iter().zip(values).enumerate() {
                let out = &mut this.out;
                pieces.push(out.string(if at == 0 { "(" } else { ", " }));
                match this.types.decl_of(arg.ty) {
                    Some(DeclId::INT) => pieces.push(out.prim(Op::StringOfInt, [value])),
                    Some(DeclId::STRING) => pieces.extend([out.string("\""), value, out.string("\"")]),
                    _ => {
                        let blank = out.string("_");
                        pieces.push(out.discard(value, blank));
                    }
                }
            }
            pieces.extend((!args.is_empty()).then(|| this.out.string(")")));
            pieces[1..].iter().fold(pieces[0], |text, &piece| this.out.prim(Op::Concat, [text, piece]))
        })
    }
}
