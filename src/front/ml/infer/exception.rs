//! Exceptions and handlers. `exn` is a variant, which has a constructor for each declaration.
//!
//! A declaration that may run more than once makes a new site each time. The site is a number, and is
//! the constructor's last argument. But `exn` cannot mention a local type. So if an argument does, the
//! site is a cell, and the constructor holds only a function that puts the arguments there.

use super::Checker;
use super::annotation::Variables;
use super::env::{Entity, ExceptionId, Space};
use crate::deep;
use crate::front::ml::Result;
use crate::front::ml::syntax::{self, CtorArgs, CtorDef, Expr, Label};
use crate::front::ml::typed::{Arm, Pat, PatKind, Step, Term, TermKind, Try};
use crate::front::ml::types::{Access, Ctor, DeclId, Field, Head, Ty};
use crate::front::{Problem, Span};

#[derive(Clone, Copy)]
pub(super) struct Exception<'a> {
    pub args: &'a [Ty],
    pub ctor: usize,
    pub site: Site<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Site<'a> {
    Global,
    Numbered(Term<'a>),
    Cell(Term<'a>),
}

/// The exceptions that OCaml names without `Stdlib.`.
const PREDEFINED: &str = "Match_failure Assert_failure Failure Invalid_argument Division_by_zero Not_found \
    End_of_file Sys_error Sys_blocked_io Out_of_memory Stack_overflow Undefined_recursive_module";

impl<'a> Checker<'a> {
    pub(super) fn declare_exception(
        &mut self,
        def: &CtorDef<'a>,
        steps: &mut Vec<Step<'a>>,
    ) -> Result<ExceptionId> {
        if let CtorArgs::Same(path) = def.args {
            return match self.member(Space::Constructor, path, self.constant(DeclId::EXN), |_, _| true)? {
                Entity::Exception(id) => Ok(id),
                _ => Err(Problem::error(path.span, format!("the constructor `{path}` is not an exception"))),
            };
        }
        let mut fields =
            self.constructor(def, "exn", &[], Access::Public, &mut Variables::closed([]))?.fields.to_vec();
        let (args, span) = (self.many(&fields.iter().map(|field| field.ty).collect::<Vec<_>>()), def.span);
        let (mut site, mut name) = (Site::Global, def.name);
        if self.here.in_expression && !self.here.on_trial {
            let is_local = fields.iter().any(|field| self.mentions_local(field.ty));
            let value = self.call_standard(
                if is_local { "_new_cell" } else { "_new_site" },
                &[self.unit(span)],
                span,
            )?;
            let (term, mut ty) = (self.named("site", value, steps), value.ty);
            site = if is_local { Site::Cell(term) } else { Site::Numbered(term) };
            if is_local {
                let unit = self.constant(DeclId::UNIT);
                (ty, fields) = (self.types().arrow(Label::None, unit, unit), Vec::new());
            }
            fields.push(Field { name: Field::SITE, ty, mutable: false });
        } else if self.here.unit == 0 || !PREDEFINED.split(' ').any(|known| known == name) {
            name = self.text(format_args!(
                "{}{}{name}",
                if self.here.unit > 0 { "Stdlib." } else { "" },
                self.here.path
            ));
        }
        self.exceptions.push(Exception { args, ctor: self.exn.len(), site });
        if !self.here.on_trial {
            self.exn.push(Ctor { name, fields: self.many(&fields) });
        }
        Ok(ExceptionId(self.exceptions.len() - 1))
    }

    fn mentions_local(&mut self, ty: Ty) -> bool {
        let fields =
            self.inline_record(Some(ty)).map_or(&[][..], |record| self.program.types[record].ctors[0].fields);
        fields.iter().map(|field| field.ty).chain([ty]).any(|ty| self.types().level(ty) > 0)
    }

    pub(super) fn exception(
        &mut self,
        id: ExceptionId,
        mut args: Vec<Term<'a>>,
        span: Span,
    ) -> Result<TermKind<'a>> {
        let Exception { ctor, site, .. } = self.exceptions[id.0];
        match site {
            Site::Global => {}
            Site::Numbered(site) => args.push(site),
            Site::Cell(cell) => {
                let ty = self.types().app(Head::Tuple, &args.iter().map(|arg| arg.ty).collect::<Vec<_>>());
                let all = Term { kind: TermKind::Tuple(self.many(&args)), ty, span };
                args = vec![self.call_standard("_wrap", &[cell, all], span)?];
            }
        }
        Ok(TermKind::Construct(ctor, self.many(&args)))
    }

    pub(super) fn exception_pattern(
        &mut self,
        id: ExceptionId,
        args: &'a [Pat<'a>],
        span: Span,
    ) -> Result<PatKind<'a>> {
        let Exception { ctor, site, .. } = self.exceptions[id.0];
        let (function, kept, found) = match site {
            Site::Global => return Ok(PatKind::Construct(DeclId::EXN, ctor, args)),
            Site::Numbered(site) => (
                self.call_standard("_is_site", &[site], span)?,
                args,
                PatKind::Construct(DeclId::BOOL, 1, &[]),
            ),
            Site::Cell(cell) => {
                let ty = self.types().app(Head::Tuple, &args.iter().map(|arg| arg.ty).collect::<Vec<_>>());
                let (all, function) = (
                    Pat { kind: PatKind::Tuple(args), ty, span },
                    self.call_standard("_unwrap", &[cell], span)?,
                );
                let result = self.split("pattern", span, function.ty, Head::ARROW, 2)?[1];
                let content = self.content(result, span)?;
                self.agree("pattern", span, ty, content)?;
                (function, &[][..], PatKind::Construct(DeclId::OPTION, 1, self.many(&[all])))
            }
        };
        let sides = self.split("pattern", span, function.ty, Head::ARROW, 2)?;
        let view = PatKind::View(self.one(function), self.one(Pat { kind: found, ty: sides[1], span }));
        Ok(PatKind::Construct(
            DeclId::EXN,
            ctor,
            self.many(&[kept, &[Pat { kind: view, ty: sides[0], span }]].concat()),
        ))
    }

    pub(super) fn try_(
        &mut self,
        body: &Expr<'a>,
        handlers: &[syntax::Arm<'a>],
        ty: Ty,
    ) -> Result<TermKind<'a>> {
        let (body, handlers) = (self.check(body, ty)?, self.arms(handlers, self.constant(DeclId::EXN), ty)?);
        Ok(TermKind::Try(self.one(Try { body, returns: &[], handlers })))
    }

    pub(super) fn match_(
        &mut self,
        subject: &Expr<'a>,
        arms: &[syntax::Arm<'a>],
        span: Span,
        ty: Ty,
    ) -> Result<TermKind<'a>> {
        let (body, mut returns, mut handlers) = (self.infer(subject)?, Vec::new(), Vec::new());
        for arm in arms {
            let [value, exception] = self.sorted(&arm.pat);
            returns.extend(value.map(|pat| syntax::Arm { pat, ..*arm }));
            handlers.extend(exception.map(|pat| syntax::Arm { pat, ..*arm }));
        }
        if returns.is_empty() {
            return Err(
                Problem::error(span, "this `match` has no arm for a value").note("`try` takes only handlers")
            );
        }
        let returns = self.arms(&returns, body.ty, ty)?;
        if handlers.is_empty() {
            return Ok(TermKind::Match(self.one(body), returns));
        }
        let handlers = self.arms(&handlers, self.constant(DeclId::EXN), ty)?;
        Ok(TermKind::Try(self.one(Try { body, returns, handlers })))
    }

    /// The alternatives of a pattern that match a value, and those that match an exception.
    fn sorted(&self, pat: &syntax::Pat<'a>) -> [Option<syntax::Pat<'a>>; 2] {
        match pat.kind {
            syntax::PatKind::Exception(inner) => [None, Some(*inner)],
            syntax::PatKind::Or(sides) => {
                let sides: Vec<_> = sides.iter().map(|side| deep(|| self.sorted(side))).collect();
                [0, 1].map(|kind| match &sides.iter().filter_map(|side| side[kind]).collect::<Vec<_>>()[..] {
                    [] => None,
                    [only] => Some(*only),
                    several => Some(syntax::Pat { kind: syntax::PatKind::Or(self.many(several)), ..*pat }),
                })
            }
            _ => [Some(*pat), None],
        }
    }

    /// The program, and then the functions that it gave to `at_exit`, even if it fails.
    pub(super) fn with_exit_functions(&mut self, steps: &[Step<'a>]) -> Result<Vec<Step<'a>>> {
        let (span, unit) = (Span::NONE, self.unit(Span::NONE));
        let finish = self.call_standard("do_at_exit", &[unit], span)?;
        let body = Term { kind: TermKind::Block(self.many(steps), self.one(finish)), ..unit };
        // A guard that fails passes the exception on.
        let no = Term { ty: self.constant(DeclId::BOOL), ..unit };
        let guard = Term { kind: TermKind::Block(self.many(&[Step::Do(finish)]), self.one(no)), ..no };
        let pat = Pat { kind: PatKind::Any, ty: self.constant(DeclId::EXN), span };
        let handlers = self.many(&[Arm { pat, guard: Some(self.one(guard)), body: unit }]);
        Ok(vec![Step::Do(Term {
            kind: TermKind::Try(self.one(Try { body, returns: &[], handlers })),
            ..unit
        })])
    }
}
