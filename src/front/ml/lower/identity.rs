//! `==`. Optimisations copy and take apart immutable values, so a value of a type that `==` sees gets a
//! cell for its identity, which they keep.

use rustc_hash::FxHashSet;

use super::Lower;
use super::build::Effect;
use super::compare::Question;
use super::data::Storage;
use crate::Op;
use crate::front::ast::{Expr, ExprId, Name, Type, TypeId};
use crate::front::ml::typed::Needs;
use crate::front::ml::types::{DeclId, Head, Ty, View};

#[derive(Default)]
pub(super) struct Stamps {
    /// The expressions that OCaml would make once, before the program runs.
    constants: FxHashSet<ExprId>,
    /// The identities of constant constructors, by their indices.
    of_constructors: Vec<Name>,
}

impl Lower<'_, '_> {
    pub(super) fn stamp_type(&mut self) -> TypeId {
        let unit = self.ty(self.unit);
        self.out.ty(Type::Ref(unit))
    }

    fn new_stamp(&mut self) -> ExprId {
        let unit = self.out.unit();
        let stamp = self.prim_at(Op::RefNew, self.unit, [unit]);
        self.out.set_effect(stamp, Effect::None);
        stamp
    }

    fn global_stamp(&mut self) -> Name {
        let (name, stamp) = (self.out.ast.fresh("identity"), self.new_stamp());
        self.globals.push((name, stamp));
        name
    }

    /// Adds an identity to a value's fields, if it is `wanted`. Says whether the value is a constant.
    pub(super) fn stamp(&mut self, fields: &mut Vec<ExprId>, wanted: bool) -> bool {
        let is_constant = fields.iter().all(|field| {
            matches!(self.out.ast[*field], Expr::Int(_) | Expr::Float(_) | Expr::String(_) | Expr::Bool(_))
                || self.stamps.constants.contains(field)
        });
        if wanted && is_constant {
            let name = self.global_stamp();
            fields.push(self.out.var(name));
        } else if wanted {
            fields.push(self.new_stamp());
        }
        is_constant
    }

    pub(super) fn note_constant(&mut self, value: ExprId, is_constant: bool) -> ExprId {
        self.stamps.constants.extend(is_constant.then_some(value));
        value
    }

    /// `a == b`. Strings and floats have no identity, and are the same if they are equal.
    pub(super) fn same(&mut self, ty: Ty, a: ExprId, b: ExprId) -> ExprId {
        let identities = match self.types.view(ty) {
            View::Var(_) if let Some(method) = self.method(ty, Needs::IDENTITY) => {
                return self.out.call(method, vec![a, b]);
            }
            View::App(Head::Tuple, parts) => {
                [a, b].map(|tuple| self.out.expr(Expr::Proj(tuple, parts.len())))
            }
            View::App(Head::Named(DeclId::ARRAY), args) => {
                return self.prim_at(Op::ArraySame, args[0], [a, b]);
            }
            View::App(Head::Named(decl), _)
                if !self.types[decl].ctors.is_empty() && !self.is_enumeration(ty) =>
            {
                let Some(position) = self.types[decl].ctors[0].fields.iter().position(|field| field.mutable)
                else {
                    let identities = [a, b].map(|value| self.identity(decl, value));
                    return self.prim_at(Op::RefSame, self.unit, identities);
                };
                let field = self.types.fields(ty, 0)[position];
                let (cells, mut content) =
                    ([a, b].map(|record| self.slot(record, decl, position, field)), self.ty(field));
                if self.storage(decl, 0, position) == Storage::Hole {
                    content = self.hole_content(content);
                }
                return self.out.expr(Expr::Prim(Op::RefSame, Some(content), cells.into()));
            }
            View::App(Head::Named(DeclId::FLOAT), _) => return self.same_float(ty, [a, b]),
            _ => return self.compare(Question::Equal, ty, a, b),
        };
        self.prim_at(Op::RefSame, self.unit, identities)
    }

    /// The reciprocals tell the two zeros apart.
    fn same_float(&mut self, ty: Ty, operands: [ExprId; 2]) -> ExprId {
        let mut lets = Vec::new();
        let [a, b] = operands.map(|operand| self.out.share(operand, &mut lets));
        let [x, y] = [a, b].map(|operand| {
            let operands = [self.out.expr(Expr::Float(1.0)), self.out.again(operand)];
            self.out.prim(Op::FDiv, operands)
        });
        let [equal, alike] = [(a, b), (x, y)].map(|(a, b)| self.compare(Question::Equal, ty, a, b));
        let no = self.out.bool(false);
        let both = self.out.if_(equal, alike, no);
        self.out.lets(lets, both)
    }

    fn identity(&mut self, decl: DeclId, value: ExprId) -> ExprId {
        let ctors = self.types[decl].ctors;
        if let ([only], 1) = (ctors, self.layout(decl).width) {
            return self.slot(value, decl, only.fields.len(), self.unit);
        }
        let branch = |(at, count): (usize, usize)| {
            if count == 0 {
                while self.stamps.of_constructors.len() <= at {
                    let name = self.global_stamp();
                    self.stamps.of_constructors.push(name);
                }
                return (None, self.out.var(self.stamps.of_constructors[at]));
            }
            let name = self.out.ast.fresh("args");
            let payload = self.out.var(name);
            (Some(name), self.out.expr(Expr::Proj(payload, count)))
        };
        let branches = ctors.iter().map(|ctor| ctor.fields.len()).enumerate().map(branch).collect();
        let result = self.stamp_type();
        self.case(decl, value, branches, result)
    }
}
