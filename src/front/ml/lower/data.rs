//! Building and taking apart values of declared types, lists and arrays.

use super::Lower;
use super::encode::Layout;
use crate::Op;
use crate::front::ast::{Expr, ExprId, Name, Type, TypeId};
use crate::front::ml::typed::Term;
use crate::front::ml::types::{DeclId, Ty, View};

/// An arm of a `case`: the name of the payload, if it is used, and the body.
pub(super) type Branch = (Option<Name>, ExprId);

/// How a field is kept.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Storage {
    Plain,
    /// In a `ref`.
    Cell,
    /// In a `ref` that is empty until the end of a `let rec`.
    Hole,
}

impl<'a> Lower<'_, 'a> {
    pub(super) fn decl_of(&mut self, ty: Ty) -> DeclId {
        self.types.decl_of(ty).expect("inference gave a constructor or a record a declared type")
    }

    /// A polymorphic primitive.
    pub(super) fn prim_at(&mut self, op: Op, ty: Ty, args: impl Into<Vec<ExprId>>) -> ExprId {
        let ty = self.ty(ty);
        self.out.expr(Expr::Prim(op, Some(ty), args.into()))
    }

    pub(super) fn storage(&mut self, decl: DeclId, ctor: usize, position: usize) -> Storage {
        let decl = self.types.original(decl);
        match self.types[decl].ctors[ctor].fields[position].mutable {
            _ if self.holes.contains(&(decl, ctor, position)) => Storage::Hole,
            true => Storage::Cell,
            false => Storage::Plain,
        }
    }

    pub(super) fn stored_type(&mut self, storage: Storage, ty: TypeId) -> TypeId {
        let content = match storage {
            Storage::Plain => return ty,
            Storage::Cell => ty,
            Storage::Hole => self.hole_content(ty),
        };
        self.out.ty(Type::Ref(content))
    }

    pub(super) fn store(&mut self, storage: Storage, ty: Ty, value: ExprId) -> ExprId {
        match storage {
            Storage::Plain => value,
            Storage::Cell => self.prim_at(Op::RefNew, ty, [value]),
            Storage::Hole => self.new_hole(ty, Some(value)),
        }
    }

    pub(super) fn fetch(&mut self, storage: Storage, ty: Ty, stored: ExprId) -> ExprId {
        match storage {
            Storage::Plain => stored,
            Storage::Cell => self.prim_at(Op::RefGet, ty, [stored]),
            Storage::Hole => self.read_hole(ty, stored),
        }
    }

    /// The argument of a constructor, as its field keeps it.
    fn argument(&mut self, storage: Storage, arg: &Term<'a>) -> ExprId {
        self.deferred(arg).unwrap_or_else(|| {
            let value = self.term(arg);
            self.store(storage, arg.ty, value)
        })
    }

    pub(super) fn construct(&mut self, ty: Ty, ctor: usize, args: &[Term<'a>]) -> ExprId {
        let decl = self.decl_of(ty);
        let stored = |(position, arg)| {
            let storage = self.storage(decl, ctor, position);
            self.argument(storage, arg)
        };
        let fields = args.iter().enumerate().map(stored).collect();
        self.in_order(fields, |this, fields| this.inject(decl, ty, ctor, fields))
    }

    /// A value of a declared type, from arguments that need not run in any order.
    pub(super) fn build(&mut self, ty: Ty, ctor: usize, mut args: Vec<ExprId>) -> ExprId {
        let decl = self.decl_of(ty);
        for (position, field) in self.types.fields(ty, ctor).into_iter().enumerate() {
            let storage = self.storage(decl, ctor, position);
            args[position] = self.store(storage, field, args[position]);
        }
        self.inject(decl, ty, ctor, args)
    }

    pub(super) fn tuple(&mut self, mut parts: Vec<ExprId>) -> ExprId {
        let is_stamped = self.demands.identified_tuples.contains(&parts.len());
        let is_constant = self.stamp(&mut parts, is_stamped);
        let tuple = self.out.expr(Expr::Tuple(parts));
        self.note_constant(tuple, is_constant)
    }

    /// The type of what a `case` finds inside a constructor, whose arguments have these types.
    pub(super) fn payload_type(&mut self, decl: DeclId, ctor: usize, args: &[Ty]) -> TypeId {
        let stored = |(position, &ty)| {
            let (storage, ty) = (self.storage(decl, ctor, position), self.ty(ty));
            self.stored_type(storage, ty)
        };
        let mut fields: Vec<_> = args.iter().enumerate().map(stored).collect();
        if !fields.is_empty() && self.layout(decl).stamped {
            fields.push(self.stamp_type());
        }
        self.out.ty(Type::Tuple(fields))
    }

    /// An argument, of type `ty`, from such a payload.
    pub(super) fn part(
        &mut self,
        payload: ExprId,
        decl: DeclId,
        ctor: usize,
        position: usize,
        ty: Ty,
    ) -> ExprId {
        let (storage, stored) =
            (self.storage(decl, ctor, position), self.out.expr(Expr::Proj(payload, position)));
        self.fetch(storage, ty, stored)
    }

    /// A value of a declared type, from its fields as they are kept.
    pub(super) fn inject(&mut self, decl: DeclId, ty: Ty, ctor: usize, mut fields: Vec<ExprId>) -> ExprId {
        if decl == DeclId::BOOL {
            return self.out.bool(ctor == 1);
        }
        if self.types[decl].is_numbered() {
            return self.out.int(ctor as i64);
        }
        let layout = self.layout(decl);
        let is_stamped = layout.stamped && !fields.is_empty();
        let is_constant = self.stamp(&mut fields, is_stamped);
        let mut value = if layout.bare { fields[0] } else { self.out.expr(Expr::Tuple(fields)) };
        if layout.width > 1 {
            let sum = self.unfolded(decl, ty);
            value = self.out.expr(Expr::Inj(layout.tags[ctor], sum, value));
        }
        if layout.recursive {
            let mu = self.ty(ty);
            value = self.out.expr(Expr::Fold(mu, value));
        }
        self.note_constant(value, is_constant)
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
        if let (DeclId::BOOL, &[(_, no), (_, yes)]) = (self.types.original(decl), &branches[..]) {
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

    /// A field of a type with one constructor; as it is kept.
    pub(super) fn slot(&mut self, record: ExprId, decl: DeclId, position: usize, field_ty: Ty) -> ExprId {
        let layout = self.layout(decl);
        if layout.bare {
            return record;
        }
        if layout.width == 1 {
            let tuple = self.unfold(&layout, record);
            return self.out.expr(Expr::Proj(tuple, position));
        }
        let (name, storage, ty) =
            (self.out.ast.fresh("fields"), self.storage(decl, 0, position), self.ty(field_ty));
        let result = self.stored_type(storage, ty);
        let payload = self.out.var(name);
        let field = self.out.expr(Expr::Proj(payload, position));
        self.case(decl, record, vec![(Some(name), field)], result)
    }

    pub(super) fn field(&mut self, record: ExprId, record_ty: Ty, position: usize, field_ty: Ty) -> ExprId {
        let decl = self.decl_of(record_ty);
        let (storage, slot) = (self.storage(decl, 0, position), self.slot(record, decl, position, field_ty));
        self.fetch(storage, field_ty, slot)
    }

    pub(super) fn set_field(&mut self, record: &Term<'a>, position: usize, value: &Term<'a>) -> ExprId {
        let (decl, operands) = (self.decl_of(record.ty), vec![self.term(record), self.term(value)]);
        self.in_order(operands, |this, operands| {
            let cell = this.slot(operands[0], decl, position, value.ty);
            match this.storage(decl, 0, position) {
                Storage::Hole => this.fill_hole(value.ty, cell, operands[1]),
                _ => this.prim_at(Op::RefSet, value.ty, [cell, operands[1]]),
            }
        })
    }

    pub(super) fn list(&mut self, ty: Ty, items: &[Term<'a>]) -> ExprId {
        let [heads, tails] = [0, 1].map(|position| self.storage(DeclId::LIST, 1, position));
        let items = items.iter().map(|item| self.argument(heads, item)).collect();
        self.in_order(items, |this, items| {
            let nil = this.inject(DeclId::LIST, ty, 0, vec![]);
            items.into_iter().rev().fold(nil, |tail, head| {
                let tail = this.store(tails, ty, tail);
                this.inject(DeclId::LIST, ty, 1, vec![head, tail])
            })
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
}
