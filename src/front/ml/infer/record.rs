//! The types of records and their fields.

use super::Checker;
use super::env::{Entity, Space};
use crate::front::ml::syntax::{Expr, Path};
use crate::front::ml::typed::{Term, TermKind};
use crate::front::ml::types::{DeclId, Field, Head, Ty};
use crate::front::ml::{Result, unsupported};
use crate::front::{Problem, Span};

impl<'a> Checker<'a> {
    fn fields_of(&self, decl: DeclId) -> &'a [Field<'a>] {
        self.program.types[decl].ctors[0].fields
    }

    fn label(
        &mut self,
        path: &Path<'a>,
        known: Ty,
        fits: impl Fn(&mut Self, DeclId) -> bool,
    ) -> Result<(DeclId, usize)> {
        let Entity::Field(decl, position) = self.member(Space::Field, path, known, fits)? else {
            unreachable!("spaces are apart")
        };
        Ok((decl, position))
    }

    /// The record type that some labels belong to, and what is given for each of its fields.
    /// Of several such types, one that has only these fields is preferred if `complete` is set.
    pub(super) fn arrange<T>(
        &mut self,
        given: &'a [(Path<'a>, T)],
        known: Ty,
        complete: bool,
    ) -> Result<(DeclId, Vec<Option<&'a T>>)> {
        let has_all = |this: &mut Self, decl| {
            (!complete || this.fields_of(decl).len() == given.len())
                && given.iter().all(|(path, _)| this.member_of(decl, path.name).is_some())
        };
        // One qualified field qualifies them all.
        let module = given.iter().find_map(|(path, _)| path.module);
        let (decl, _) = self.label(&Path { module, ..given[0].0 }, known, has_all)?;
        let (mut slots, unknown) = (vec![None; self.fields_of(decl).len()], self.fresh());
        for (path, value) in given {
            let (owner, position) = match self.member_of(decl, path.name) {
                Some(Entity::Field(_, position)) if path.module.is_none() => (decl, position),
                _ => self.label(path, unknown, |_, other| other == decl)?,
            };
            if self.types().original(owner) != self.types().original(decl) {
                let (owner, decl) = (self.program.types[owner].name, self.program.types[decl].name);
                let message =
                    format!("the field `{path}` belongs to the type `{owner}`, and not to `{decl}`");
                return Err(Problem::error(path.span, message));
            }
            if slots[position].replace(value).is_some() {
                return Err(Problem::error(path.span, format!("the field `{path}` is given twice")));
            }
        }
        if self.fields_of(decl).iter().any(|field| field.mutable) {
            self.touch_state();
        }
        Ok((decl, slots))
    }

    /// `{ base with x = e }` becomes `let r = base in { x = e; y = r.y }`.
    pub(super) fn record(
        &mut self,
        base: Option<&Expr<'a>>,
        given: &'a [(Path<'a>, Expr<'a>)],
        span: Span,
        ty: Ty,
    ) -> Result<TermKind<'a>> {
        let base = base.map(|base| self.infer(base)).transpose()?;
        let known = base.filter(|_| self.types().decl_of(ty).is_none()).map_or(ty, |base| base.ty);
        let (decl, slots) = self.arrange(given, known, base.is_none())?;
        self.check_public(decl, "built", span)?;
        let types = self.field_types("expression", span, ty, decl, 0)?;
        let (mut steps, mut copied) = (Vec::new(), None);
        if let Some(value) = base {
            let old_types = self.field_types("expression", value.span, value.ty, decl, 0)?;
            let record = self.named("record", value, &mut steps);
            copied = Some((self.one(record), old_types));
        }
        let mut terms = Vec::with_capacity(slots.len());
        for (position, (slot, field_ty)) in slots.into_iter().zip(types).enumerate() {
            terms.push(match (slot, &copied) {
                (Some(expr), _) => self.field_value(expr, field_ty)?,
                (None, Some((record, old_types))) => {
                    self.agree("record's field", span, old_types[position], field_ty)?;
                    Term { kind: TermKind::Field(record, position), ty: field_ty, span }
                }
                (None, None) => {
                    let name = self.fields_of(decl)[position].name;
                    return Err(Problem::error(span, format!("this record lacks the field `{name}`")));
                }
            });
        }
        let kind = TermKind::Construct(0, self.many(&terms));
        Ok(if steps.is_empty() {
            kind
        } else {
            TermKind::Block(self.many(&steps), self.one(Term { kind, ty, span }))
        })
    }

    /// `record.field`, or `record.field <- value`.
    pub(super) fn field(
        &mut self,
        record: &Expr<'a>,
        path: &Path<'a>,
        value: Option<&Expr<'a>>,
        span: Span,
        ty: Ty,
    ) -> Result<TermKind<'a>> {
        let record = self.infer(record)?;
        let (decl, position) = self.label(path, record.ty, |_, _| true)?;
        let (field, params) = (self.fields_of(decl)[position], self.program.types[decl].params);
        let args = self.fresh_many(params.len());
        let owner = self.types().app(Head::Named(decl), args);
        self.has_type(record.span, record.ty, owner)?;
        let field_ty = self.types().substitute(field.ty, params, args);
        if field.mutable {
            self.touch_state();
        }
        let Some(value) = value else {
            return self.instance_of(
                Term { kind: TermKind::Field(self.one(record), position), ty: field_ty, span },
                ty,
            );
        };
        if !field.mutable {
            return Err(Problem::error(span, format!("the field `{path}` is not mutable")));
        }
        self.check_public(decl, "changed", path.span)?;
        let value = self.field_value(value, field_ty)?;
        self.has_type(span, self.constant(DeclId::UNIT), ty)?;
        Ok(TermKind::SetField(self.one(record), position, self.one(value)))
    }

    /// A term at the type `ty`, which is an instance of its own if it is a polymorphic field.
    pub(super) fn instance_of(&mut self, term: Term<'a>, ty: Ty) -> Result<TermKind<'a>> {
        let Some((vars, body)) = self.types().as_poly(term.ty) else {
            return self.has_type(term.span, term.ty, ty).map(|()| term.kind);
        };
        let args = self.fresh_many(vars.len());
        let found = self.types().substitute(body, vars, args);
        self.has_type(term.span, found, ty).map(|()| TermKind::Instantiate(self.one(term), args))
    }

    fn field_value(&mut self, expr: &Expr<'a>, ty: Ty) -> Result<Term<'a>> {
        let Some((vars, body)) = self.types().as_poly(ty) else { return self.argument(expr, ty) };
        self.here.level += 1;
        let (rigid, wanted) = self.rigid_instance(vars, body);
        let value = self.check(expr, wanted);
        self.here.level -= 1;
        let value = value?;
        if !self.is_nonexpansive(&value) {
            self.program.types.restrict(wanted, self.here.level);
            self.check_general(rigid, expr.span)?;
            return Err(unsupported(expr.span, "polymorphic fields whose values are computed"));
        }
        self.check_general(rigid, expr.span)?;
        rigid.iter().for_each(|&var| self.program.types.generalise(var, self.here.level, &mut Vec::new()));
        Ok(Term { kind: TermKind::Generalise(rigid, self.one(value)), ty, span: expr.span })
    }
}
