//! Generates the code that prints a value as the book's checkers do.

use rustc_hash::FxHashMap;

use super::types::{Base, Fields, Node, Ty, field_prefix, sorted};
use super::{Checked, Translator};
use crate::Op;
use crate::front::ast::{Binder, Expr, ExprId, Name, Pat, PatId, RecDef, Type, TypeId};

/// Where a value stands, which decides its spaces and parentheses.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Outermost,
    Field,
    Operand,
}

const PLACES: [Place; 3] = [Place::Outermost, Place::Field, Place::Operand];

/// One function for each compound type and place, so that shared and recursive types cost no more.
#[derive(Default)]
struct Group {
    names: FxHashMap<(Ty, Place), Name>,
    pending: Vec<(Ty, Place, Name)>,
}

impl Translator<'_> {
    /// Code that evaluates `value` and prints it.
    pub(super) fn show(&mut self, ty: Ty, value: ExprId) -> Checked<ExprId> {
        self.with_group(|t, group| t.show_at(ty, Place::Outermost, value, group))
    }

    /// A tuple of the printers for `ty`, one for each place.
    pub(super) fn printers_for(&mut self, ty: Ty) -> Checked<ExprId> {
        self.with_group(|t, group| {
            let printers = PLACES.map(|place| {
                let name = t.ast.fresh("value");
                let (value, lowered) = (t.at().var(name), t.lower(ty));
                let body = t.show_at(ty, place, value, group);
                t.at().fun(name, lowered, body)
            });
            t.at().expr(Expr::Tuple(printers.into()))
        })
    }

    pub(super) fn printers_type(&mut self, var: Name) -> TypeId {
        let mut at = self.at();
        let printer = Type::Arrow(at.type_var(var), at.unit_type());
        let printer = at.ty(printer);
        at.ty(Type::Tuple(vec![printer; PLACES.len()]))
    }

    /// The variable that holds a type variable's printers.
    pub(super) fn printers_of(&mut self, var: Name) -> Name {
        *self.printers.entry(var).or_insert_with(|| self.ast.fresh(&format!("show_{}", &self.ast[var])))
    }

    /// Notes the type written on a tag, or on a `fold`.
    pub(super) fn annotated(&mut self, ty: Ty, label: Option<Name>) {
        let known = self.annotations.entry((self.types.canonical(ty), label)).or_insert(Some(ty));
        *known = known.filter(|&known| known == ty);
    }

    /// The type to print on a tag or a `fold`: as it was written, if the file has just one way.
    fn annotation(&self, ty: Ty, label: Option<Name>, outer: bool) -> Checked<String> {
        let written = self.annotations.get(&(self.types.canonical(ty), label)).copied().flatten();
        self.type_text(written.unwrap_or(ty), outer)
    }

    fn with_group(&mut self, code: impl FnOnce(&mut Self, &mut Group) -> ExprId) -> Checked<ExprId> {
        let mut group = Group::default();
        let body = code(self, &mut group);
        let mut defs = Vec::new();
        while let Some((ty, place, name)) = group.pending.pop() {
            let parameter = self.ast.fresh("value");
            let body = self.show_compound(ty, place, parameter, &mut group)?;
            let (from, to) = (self.lower(ty), self.at().unit_type());
            let (ty, value) = (self.at().arrow(from, to), self.at().fun(parameter, from, body));
            defs.push(RecDef { name, span: self.span, ty, value });
        }
        Ok(if defs.is_empty() { body } else { self.at().expr(Expr::LetRec(defs, body)) })
    }

    fn show_at(&mut self, ty: Ty, place: Place, value: ExprId, group: &mut Group) -> ExprId {
        let constant = |t: &mut Self, text| {
            let ignore = Expr::Let(t.at().pat(Pat::Wild), value, t.print(text));
            t.at().expr(ignore)
        };
        match self.types.head(ty) {
            Node::Base(Base::Nat) => self.at().prim(Op::PrintInt, [value]),
            Node::Base(Base::Float) => self.at().prim(Op::PrintFloat, [value]),
            Node::Base(Base::Unit) => constant(self, "unit"),
            Node::Base(Base::Bool) => {
                let choice = Expr::If(value, self.print("true"), self.print("false"));
                self.at().expr(choice)
            }
            Node::Base(Base::String) => {
                let mut at = self.at();
                let (open, close) = (at.string("\""), at.string("\""));
                let text = at.prim(Op::Concat, [value, close]);
                let text = at.prim(Op::Concat, [open, text]);
                at.prim(Op::PrintString, [text])
            }
            Node::Arrow(..) | Node::Bind(Binder::Forall, ..) => constant(self, "<fun>"),
            Node::Bind(Binder::Exists, ..) => constant(self, "<pack>"),
            Node::Var(var) => {
                self.needed.printers = true;
                let printers = self.printers_of(var);
                let mut at = self.at();
                let printers = at.var(printers);
                let printer = at.expr(Expr::Proj(printers, place as usize));
                at.app(printer, value)
            }
            _ => {
                let name = *group.names.entry((ty, place)).or_insert_with(|| {
                    let name = self.ast.fresh("show");
                    group.pending.push((ty, place, name));
                    name
                });
                let printer = self.at().var(name);
                self.at().app(printer, value)
            }
        }
    }

    fn show_compound(&mut self, ty: Ty, place: Place, name: Name, group: &mut Group) -> Checked<ExprId> {
        let arms = match self.types.head(ty) {
            Node::Record(fields) => return Ok(self.show_record(&fields, place, name, group)),
            Node::Bind(_, _, body) => {
                let (open, close) = if place == Place::Field { ("", "") } else { ("(", ")") };
                let before = format!("{open}fold [{}] ", self.annotation(ty, None, false)?);
                let (unrolled, value) = (self.types.open(body, ty), self.at().var(name));
                let value = self.at().expr(Expr::Unfold(value));
                let inside = self.show_at(unrolled, Place::Operand, value, group);
                return Ok(self.surround(&before, inside, close));
            }
            Node::Variant(fields) => {
                fields.iter().map(|&field| self.show_tag(ty, field, place, group)).collect::<Checked<_>>()?
            }
            _ => Vec::new(),
        };
        let result = arms.is_empty().then(|| self.at().unit_type());
        let case = Expr::Case(self.at().var(name), arms, result);
        Ok(self.at().expr(case))
    }

    fn show_tag(
        &mut self,
        variant: Ty,
        (label, ty): (Name, Ty),
        place: Place,
        group: &mut Group,
    ) -> Checked<(PatId, ExprId)> {
        let name = self.ast.fresh("payload");
        let payload = self.at().var(name);
        let inside = self.show_at(ty, Place::Field, payload, group);
        let after = format!("> as {}", self.annotation(variant, Some(label), place == Place::Outermost)?);
        Ok((self.at().pat(Pat::Var(name)), self.surround(&format!("<{}=", &self.ast[label]), inside, &after)))
    }

    fn show_record(&mut self, fields: &Fields, place: Place, name: Name, group: &mut Group) -> ExprId {
        let stored = sorted(fields);
        let field = |t: &mut Self, index| {
            let record = t.at().var(name);
            t.at().expr(Expr::Proj(record, index))
        };
        let mut in_order = |t: &mut Self, order: &[Name]| {
            let space = if place == Place::Outermost { " " } else { "" };
            let end = t.print("}");
            let inside = order.iter().enumerate().rfold(end, |rest, (position, &label)| {
                let index = stored.partition_point(|field| field.0 < label);
                let value = field(t, index);
                let value = t.show_at(stored[index].1, Place::Field, value, group);
                let rest = t.at().expr(Expr::Seq(value, rest));
                t.prefix(&field_prefix(position, &t.ast[label], space, '='), rest)
            });
            t.prefix("{", inside)
        };
        let Some((last, others)) = self.orders(fields).split_last() else {
            return in_order(self, &fields.iter().map(|field| field.0).collect::<Vec<_>>());
        };
        let last = in_order(self, last);
        others.iter().zip(0..).fold(last, |otherwise, (order, number)| {
            let operands = [field(self, stored.len()), self.at().int(number)];
            let choice = Expr::If(self.at().prim(Op::Eq, operands), in_order(self, order), otherwise);
            self.at().expr(choice)
        })
    }

    fn prefix(&mut self, text: &str, rest: ExprId) -> ExprId {
        if text.is_empty() {
            return rest;
        }
        let first = self.print(text);
        self.at().expr(Expr::Seq(first, rest))
    }

    fn surround(&mut self, before: &str, mut inside: ExprId, after: &str) -> ExprId {
        if !after.is_empty() {
            let last = self.print(after);
            inside = self.at().expr(Expr::Seq(inside, last));
        }
        self.prefix(before, inside)
    }
}
