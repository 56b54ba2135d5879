//! The types of records and their fields.

use super::Checker;
use super::scope::{Member, Sort};
use crate::front::ml::Result;
use crate::front::ml::syntax::{Expr, Path};
use crate::front::ml::typed::{Binding, Pat, PatKind, Step, Term, TermKind};
use crate::front::ml::types::{DeclId, Field, Head, Ty};
use crate::front::{Problem, Span};

impl<'a> Checker<'a> {
    fn fields_of(&self, decl: DeclId) -> &'a [Field<'a>] {
        self.program.types[decl].ctors[0].fields
    }

    fn label(
        &mut self,
        path: &Path<'a>,
        known: Ty,
        fits: impl Fn(&Self, DeclId) -> bool,
    ) -> Result<(DeclId, usize)> {
        match self.member(Sort::Field, path, known, fits)? {
            Member::Of(decl, position) => Ok((decl, position)),
            Member::Exception(_) => Err(Problem::error(path.span, format!("`{path}` is not a field"))),
        }
    }

    /// The record type that some labels belong to, and what is given for each of its fields.
    /// Of several such types, one that has only these fields is preferred if `complete` is set.
    pub(super) fn arrange<T>(
        &mut self,
        given: &'a [(Path<'a>, T)],
        known: Ty,
        complete: bool,
    ) -> Result<(DeclId, Vec<Option<&'a T>>)> {
        let has_all = |this: &Self, decl| {
            let meanings = |name| this.modules[this.scope.home()].members.get(name).into_iter().flatten();
            let has = |name| meanings(name).any(|member| matches!(*member, Member::Of(of, _) if of == decl));
            (!complete || this.fields_of(decl).len() == given.len())
                && given.iter().all(|(path, _)| has(path.name))
        };
        let (decl, _) = self.label(&given[0].0, known, has_all)?;
        let (mut slots, unknown) = (vec![None; self.fields_of(decl).len()], self.fresh());
        for (path, value) in given {
            let (owner, position) = self.label(path, unknown, |_, other| other == decl)?;
            if owner != decl {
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
        let types = self.field_types("expression", span, ty, decl, 0)?;
        let (mut steps, mut copied) = (Vec::new(), None);
        if let Some(value) = base {
            let old_types = self.field_types("expression", value.span, value.ty, decl, 0)?;
            let var = self.new_var("record", value.ty);
            let (pat, vars) = (Pat { kind: PatKind::Var(var), ty: value.ty, span }, self.many(&[var]));
            steps.push(Step::Let(self.one(Binding {
                pat,
                value,
                vars,
                generics: &[],
                quiet: false,
                as_match: false,
            })));
            copied = Some((self.one(Term { kind: TermKind::Var(var, &[]), ..value }), old_types));
        }
        let mut terms = Vec::with_capacity(slots.len());
        for (position, (slot, field_ty)) in slots.into_iter().zip(types).enumerate() {
            terms.push(match (slot, &copied) {
                (Some(expr), _) => self.check(expr, field_ty)?,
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
            return self.has_type(span, field_ty, ty).map(|()| TermKind::Field(self.one(record), position));
        };
        if !field.mutable {
            return Err(Problem::error(span, format!("the field `{path}` is not mutable")));
        }
        let value = self.check_one(value, field_ty)?;
        self.has_type(span, self.constant(DeclId::UNIT), ty)?;
        Ok(TermKind::SetField(self.one(record), position, value))
    }
}
