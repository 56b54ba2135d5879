//! Generates the code that prints a value as the book's checkers do.

use rustc_hash::FxHashMap;

use super::types::{Base, Fields, Node, Ty, sorted};
use super::write::field_prefix;
use super::{Checked, Translator};
use crate::Op;
use crate::front::ast::{Binder, Expr, ExprId, Name, Pat, PatId, RecDef};

/// Where a value stands, which decides its spaces and parentheses.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Place {
    Outermost,
    Field,
    Operand,
}

pub(super) const PLACES: [Place; 3] = [Place::Outermost, Place::Field, Place::Operand];

/// One function for each compound type and place, so that shared and recursive types cost no more.
#[derive(Default)]
pub(super) struct Group {
    /// The type variable that it is generated under, if it is inside another group.
    variable: Option<Name>,
    names: FxHashMap<(Ty, Place), Name>,
    pending: Vec<(Ty, Place, Name)>,
}

impl Translator<'_> {
    /// Code that evaluates `value` and prints it.
    pub(super) fn show(&mut self, ty: Ty, value: ExprId) -> Checked<ExprId> {
        self.with_group(None, |t| Ok(t.show_at(ty, Place::Outermost, value)))
    }

    /// Notes the type written on a tag, or on a `fold`.
    pub(super) fn annotated(&mut self, ty: Ty, label: Option<Name>) {
        let known = self.annotations.entry((self.types.canonical(ty), label)).or_insert(Some(ty));
        *known = known.filter(|&known| known == ty);
    }

    /// The type to print on a tag or a `fold`: as it was written, if the file has just one way.
    fn annotation(&mut self, ty: Ty, label: Option<Name>, outer: bool) -> Checked<String> {
        let written = self.annotations.get(&(self.types.canonical(ty), label)).copied().flatten();
        self.type_text(written.unwrap_or(ty), outer)
    }

    /// `code`, after the printers that it calls for.
    pub(super) fn with_group(
        &mut self,
        variable: Option<Name>,
        code: impl FnOnce(&mut Self) -> Checked<ExprId>,
    ) -> Checked<ExprId> {
        self.groups.push(Group { variable, ..Group::default() });
        let result = code(self).and_then(|body| self.define_group(body));
        self.groups.pop();
        result
    }

    fn define_group(&mut self, body: ExprId) -> Checked<ExprId> {
        let mut defs = Vec::new();
        while let Some((ty, place, name)) = self.groups.last_mut().and_then(|group| group.pending.pop()) {
            self.within_limits(Ok(()), self.span)?;
            let parameter = self.ast.fresh("value");
            let body = self.show_compound(ty, place, parameter)?;
            let (from, to) = (self.lower(ty), self.at().unit_type());
            let (ty, value) = (self.at().arrow(from, to), self.at().fun(parameter, from, body));
            defs.push(RecDef { name, span: self.span, ty, value });
        }
        Ok(if defs.is_empty() { body } else { self.at().expr(Expr::LetRec(defs, body)) })
    }

    pub(super) fn show_at(&mut self, ty: Ty, place: Place, value: ExprId) -> ExprId {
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
            Node::Ref(_) => {
                self.needed.locations = true;
                let mut at = self.at();
                let number = at.expr(Expr::Proj(value, 0));
                let text = at.prim(Op::StringOfInt, [number]);
                let (open, close) = (at.string("<loc #"), at.string(">"));
                let text = at.prim(Op::Concat, [text, close]);
                let text = at.prim(Op::Concat, [open, text]);
                at.prim(Op::PrintString, [text])
            }
            Node::Var(var) => {
                let printers = self.printers_at(var);
                self.call_printer(printers, place, value)
            }
            _ => {
                // The outermost group in which the type is in scope, so that a recursive one is met again.
                let newest = self.types.newest(ty);
                let inner = self.groups.partition_point(|group| group.variable <= newest);
                let group = &mut self.groups[inner - 1];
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

    fn show_compound(&mut self, ty: Ty, place: Place, name: Name) -> Checked<ExprId> {
        let arms = match self.types.head(ty) {
            Node::App(..) if let (Node::Var(var), arguments) = self.types.spine(ty) => {
                let (printers, value) = (self.applied_printers(var, &arguments)?, self.at().var(name));
                return Ok(self.call_printer(printers, place, value));
            }
            Node::Record(fields) => return Ok(self.show_record(&fields, place, name)),
            Node::Bind(.., body) => {
                let (open, close) = if place == Place::Field { ("", "") } else { ("(", ")") };
                let before = format!("{open}fold [{}] ", self.annotation(ty, None, false)?);
                let (unrolled, value) = (self.types.open(body, ty), self.at().var(name));
                let value = self.at().expr(Expr::Unfold(value));
                let inside = self.show_at(unrolled, Place::Operand, value);
                return Ok(self.surround(&before, inside, close));
            }
            Node::Variant(fields) => {
                fields.iter().map(|&field| self.show_tag(ty, field, place)).collect::<Checked<_>>()?
            }
            _ => Vec::new(),
        };
        let result = arms.is_empty().then(|| self.at().unit_type());
        let case = Expr::Case(self.at().var(name), arms, result);
        Ok(self.at().expr(case))
    }

    fn show_tag(&mut self, variant: Ty, (label, ty): (Name, Ty), place: Place) -> Checked<(PatId, ExprId)> {
        let name = self.ast.fresh("payload");
        let payload = self.at().var(name);
        let inside = self.show_at(ty, Place::Field, payload);
        let after = format!("> as {}", self.annotation(variant, Some(label), place == Place::Outermost)?);
        Ok((self.at().pat(Pat::Var(name)), self.surround(&format!("<{}=", &self.ast[label]), inside, &after)))
    }

    fn show_record(&mut self, fields: &Fields, place: Place, name: Name) -> ExprId {
        let stored = sorted(fields);
        let field = |t: &mut Self, index| {
            let record = t.at().var(name);
            t.at().expr(Expr::Proj(record, index))
        };
        let in_order = |t: &mut Self, order: &[Name]| {
            let space = if place == Place::Outermost { " " } else { "" };
            let end = t.print("}");
            let inside = order.iter().enumerate().rfold(end, |rest, (position, &label)| {
                let index = stored.partition_point(|field| field.0 < label);
                let value = field(t, index);
                let value = t.show_at(stored[index].1, Place::Field, value);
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
