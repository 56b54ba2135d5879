//! The types of expressions.

use super::Checker;
use super::env::{Entity, Space};
use crate::deep;
use crate::front::ml::files::module_name;
use crate::front::ml::syntax::{self, Expr, ExprKind, Item, Literal, ModExprKind, Path, Suffixed};
use crate::front::ml::typed::{For, Term, TermKind, Var};
use crate::front::ml::types::{Access, DeclId, Head, Ty, View};
use crate::front::ml::{Result, place};
use crate::front::{Problem, Span};

impl<'a> Checker<'a> {
    pub(super) fn infer(&mut self, expr: &Expr<'a>) -> Result<Term<'a>> {
        let ty = self.fresh();
        self.check(expr, ty)
    }

    pub(super) fn check(&mut self, expr: &Expr<'a>, ty: Ty) -> Result<Term<'a>> {
        Ok(Term { kind: deep(|| self.check_kind(expr, ty))?, ty, span: expr.span })
    }

    pub(super) fn check_one(&mut self, expr: &Expr<'a>, ty: Ty) -> Result<&'a Term<'a>> {
        let term = self.check(expr, ty)?;
        Ok(self.one(term))
    }

    fn check_all(
        &mut self,
        exprs: &[Expr<'a>],
        types: impl IntoIterator<Item = Ty>,
    ) -> Result<&'a [Term<'a>]> {
        let mut terms = Vec::with_capacity(exprs.len());
        for (expr, ty) in exprs.iter().zip(types) {
            terms.push(self.check(expr, ty)?);
        }
        Ok(self.many(&terms))
    }

    pub(super) fn has_type(&mut self, span: Span, found: Ty, expected: Ty) -> Result<()> {
        self.agree("expression", span, found, expected)
    }

    /// The arguments of `ty`, which a phrase needs to be `head` applied to `count` of them.
    pub(super) fn split(
        &mut self,
        phrase: &str,
        span: Span,
        ty: Ty,
        head: Head,
        count: usize,
    ) -> Result<&'a [Ty]> {
        match self.types().view(ty) {
            View::App(known, args) if known == head && args.len() == count => Ok(args),
            _ => {
                let args = self.fresh_many(count);
                let found = self.types().app(head, args);
                self.agree(phrase, span, found, ty).map(|()| args)
            }
        }
    }

    pub(super) fn literal_type(&self, literal: Literal<'_>) -> Ty {
        self.constant(match literal {
            Literal::Int(_) => DeclId::INT,
            Literal::Char(_) => DeclId::CHAR,
            Literal::Float(_) => DeclId::FLOAT,
            Literal::String(_) => DeclId::STRING,
        })
    }

    pub(super) fn check_kind(&mut self, expr: &Expr<'a>, ty: Ty) -> Result<TermKind<'a>> {
        let span = expr.span;
        match expr.kind {
            ExprKind::Var(path) => self.variable(path, ty),
            ExprKind::Literal(Literal::String(text)) if self.is_format(ty) => self.format(text, span, ty),
            ExprKind::Suffixed(number) => self.suffixed(number, span, ty),
            ExprKind::Literal(literal) => {
                self.has_type(span, self.literal_type(literal), ty).map(|()| TermKind::Literal(literal))
            }
            ExprKind::Construct(path, arg) => self.construct(path, arg, span, ty),
            ExprKind::Tuple(parts) => {
                let types = self.split("expression", span, ty, Head::Tuple, parts.len())?;
                self.check_all(parts, types.iter().copied()).map(TermKind::Tuple)
            }
            ExprKind::List(items) => self.list(items, span, ty),
            ExprKind::Array(items) => {
                self.touch_state();
                let item = self.split("expression", span, ty, Head::Named(DeclId::ARRAY), 1)?[0];
                self.check_all(items, std::iter::repeat(item)).map(TermKind::Array)
            }
            ExprKind::Record(base, fields) => self.record(base, fields, span, ty),
            ExprKind::Field(record, field) => self.field(record, field, None, span, ty),
            ExprKind::SetField(record, field, value) => self.field(record, field, Some(value), span, ty),
            ExprKind::Function(arms) => {
                let sides = self.split("function", span, ty, Head::ARROW, 2)?;
                self.arms(arms, sides[0], sides[1]).map(TermKind::Function)
            }
            ExprKind::LabelledFunction(label, default, arm) => {
                self.labelled_function(label, default, arm, span, ty)
            }
            ExprKind::NewType(name, body) => self.new_type(name, body, span, ty),
            ExprKind::Apply(function, args) => self.apply(function, args, span, ty),
            ExprKind::Block(items, last) => self.block(items, last, ty),
            ExprKind::Match(subject, arms) => self.match_(subject, arms, span, ty),
            ExprKind::Try(body, handlers) => self.try_(body, handlers, ty),
            ExprKind::Lazy(inner) => self.lazy(inner, span, ty),
            ExprKind::Coerced(inner, target) => self.coerced(inner, target, span, ty),
            ExprKind::Unreachable => {
                let never = Term { kind: TermKind::Construct(0, &[]), ty: self.constant(DeclId::BOOL), span };
                Ok(TermKind::Assert(self.one(never)))
            }
            ExprKind::If(test, yes, no) => self.if_(test, yes, no, span, ty),
            ExprKind::While(test, body) => self.while_(test, body, span, ty),
            ExprKind::For(header) => self.for_(header, span, ty),
            ExprKind::Annotated(inner, annotation) => {
                let annotated = self.annotation(annotation)?;
                let kind = self.argument(inner, annotated)?.kind;
                self.has_type(span, annotated, ty).map(|()| kind)
            }
            ExprKind::Assert(test) => {
                if !matches!(test.kind, ExprKind::Construct(Path { name: "false", .. }, None)) {
                    self.has_type(span, self.constant(DeclId::UNIT), ty)?;
                }
                self.check_one(test, self.constant(DeclId::BOOL)).map(TermKind::Assert)
            }
        }
    }

    fn variable(&mut self, path: &Path<'a>, ty: Ty) -> Result<TermKind<'a>> {
        let span = path.span;
        let mut id = match self.value(path) {
            Ok(id) => id,
            Err(problem) => {
                return self.location(path).map_or(Err(problem), |expr| self.check_kind(&expr, ty));
            }
        };
        let Var { ty: scheme, generics, .. } = self.program.vars[id.0];
        let mut instance = self.fresh_many(generics.len());
        let found = self.types().substitute(scheme, generics, instance);
        self.check_size(span)?;
        while let Var { original: Some((original, args)), generics, .. } = self.program.vars[id.0] {
            let args: Vec<_> =
                args.iter().map(|&arg| self.types().substitute(arg, generics, instance)).collect();
            (id, instance) = (original, self.many(&args));
        }
        match self.program.vars[id.0] {
            Var { quiet: true, .. } => {}
            // However late the library's was loaded, it is older than any `let` around this use.
            Var { unit, .. } if unit != self.here.unit => self.touch_state(),
            _ => self.hear(Some(id)),
        }
        self.instance_of(Term { kind: TermKind::Var(id, instance), ty: found, span }, ty)
    }

    /// `__LOC__` and its kin.
    fn location(&self, path: &Path<'a>) -> Option<Expr<'a>> {
        let node = |kind| Expr { kind, span: path.span };
        let string = |text: &str| {
            node(ExprKind::Literal(Literal::String(self.bump.alloc_slice_copy(text.as_bytes()))))
        };
        let int = |n: usize| node(ExprKind::Literal(Literal::Int(n as i64)));
        let (file, line, start) = place(self.source, path.span);
        let end = start + path.span.range().len();
        Some(match path.name {
            "__FILE__" => string(file),
            "__LINE__" => int(line),
            "__MODULE__" => string(&module_name(file)),
            "__LOC__" => string(&format!("File {file:?}, line {line}, characters {start}-{end}")),
            "__POS__" => node(ExprKind::Tuple(self.many(&[string(file), int(line), int(start), int(end)]))),
            _ => return None,
        })
    }

    fn suffixed(&mut self, number: Suffixed, span: Span, ty: Ty) -> Result<TermKind<'a>> {
        let (name, parts) = number.representation();
        let parts: Vec<_> =
            parts.into_iter().map(|n| Expr { kind: ExprKind::Literal(Literal::Int(n)), span }).collect();
        let arg = if let [only] = parts[..] {
            only
        } else {
            Expr { kind: ExprKind::Tuple(self.many(&parts)), span }
        };
        self.construct(self.standard("Stdlib", name, span), Some(self.one(arg)), span, ty)
    }

    /// As in OCaml, what needs no work is forced already.
    fn lazy(&mut self, inner: &'a Expr<'a>, span: Span, ty: Ty) -> Result<TermKind<'a>> {
        let node = |kind| Expr { kind, span };
        let state = match inner.kind {
            ExprKind::Literal(_) | ExprKind::Function(_) | ExprKind::Construct(_, None) => {
                ExprKind::Construct(self.standard("Stdlib", "Forced", span), Some(inner))
            }
            _ => {
                let arm = syntax::Arm {
                    pat: syntax::Pat { kind: syntax::PatKind::Any, span },
                    guard: None,
                    body: *inner,
                };
                let thunk = node(ExprKind::Function(self.many(&[arm])));
                ExprKind::Construct(self.standard("Stdlib", "Suspended", span), Some(self.one(thunk)))
            }
        };
        self.record(None, self.many(&[(*self.standard("Stdlib", "suspension", span), node(state))]), span, ty)
    }

    /// `[a; b]`, in which `::` and `[]` may be the program's own.
    fn list(&mut self, items: &[Expr<'a>], span: Span, ty: Ty) -> Result<TermKind<'a>> {
        let [cons, nil] = ["::", "[]"].map(|name| self.one(Path { module: None, name, span }));
        let owner = self.member(Space::Constructor, cons, ty, |_, _| true)?.owner();
        if owner.is_some_and(|decl| self.types().original(decl) == DeclId::LIST) {
            let item = self.split("expression", span, ty, Head::Named(DeclId::LIST), 1)?[0];
            let items: Vec<_> = items.iter().map(|expr| self.argument(expr, item)).collect::<Result<_>>()?;
            return Ok(TermKind::List(self.many(&items)));
        }
        let node = |kind| Expr { kind, span };
        let whole = items.iter().rev().fold(node(ExprKind::Construct(nil, None)), |tail, &head| {
            node(ExprKind::Construct(cons, Some(self.one(node(ExprKind::Tuple(self.many(&[head, tail])))))))
        });
        self.check_kind(&whole, ty)
    }

    /// The types of the fields of a constructor, in a phrase of type `ty`.
    pub(super) fn field_types(
        &mut self,
        phrase: &str,
        span: Span,
        ty: Ty,
        decl: DeclId,
        ctor: usize,
    ) -> Result<Vec<Ty>> {
        let count = self.types()[decl].params.len();
        self.split(phrase, span, ty, Head::Named(decl), count)?;
        Ok(self.types().fields(ty, ctor))
    }

    fn construct(
        &mut self,
        path: &Path<'a>,
        arg: Option<&'a Expr<'a>>,
        span: Span,
        ty: Ty,
    ) -> Result<TermKind<'a>> {
        let member = self.member(Space::Constructor, path, ty, |_, _| true)?;
        let types = match member {
            Entity::Exception(id) => {
                self.has_type(span, self.constant(DeclId::EXN), ty)?;
                self.exceptions[id.0].args.to_vec()
            }
            Entity::Constructor(decl, ctor) => {
                // As in OCaml, this comes before the type, so that `List.map Some` is explained.
                if arg.is_none() {
                    check_arity(path, self.types()[decl].ctors[ctor].fields.len(), 0, span)?;
                }
                self.check_public(decl, "built", span)?;
                self.field_types("expression", span, ty, decl, ctor)?
            }
            _ => unreachable!("spaces are apart"),
        };
        let args = match arg {
            Some(&Expr { kind: ExprKind::Tuple(parts), .. }) if types.len() > 1 => parts,
            Some(arg) => std::slice::from_ref(arg),
            None => &[],
        };
        check_arity(path, types.len(), args.len(), span)?;
        let args: Vec<_> =
            args.iter().zip(types).map(|(arg, ty)| self.argument(arg, ty)).collect::<Result<_>>()?;
        match member {
            Entity::Exception(id) => self.exception(id, args, span),
            Entity::Constructor(_, ctor) => Ok(TermKind::Construct(ctor, self.many(&args))),
            _ => unreachable!("spaces are apart"),
        }
    }

    pub(super) fn check_public(&mut self, decl: DeclId, done: &str, span: Span) -> Result<()> {
        if self.types()[decl].access != Access::Private {
            return Ok(());
        }
        let name = self.types()[decl].name;
        Err(Problem::error(span, format!("the type `{name}` is private, so its values cannot be {done}")))
    }

    fn block(&mut self, items: &[Item<'a>], last: &Expr<'a>, ty: Ty) -> Result<TermKind<'a>> {
        let outer = (self.here.level, self.here.decl_level, self.here.in_expression);
        // What follows is below the top level, even in a bare expression.
        (self.here.level, self.here.in_expression) = (outer.0.max(self.here.item_level + 1), true);
        let block = self.scoped(|this| {
            let mut steps = Vec::new();
            for item in items {
                match item {
                    Item::Open(module) if matches!(module.kind, ModExprKind::Path(_)) => {}
                    Item::Open(_) | Item::Module(..) => {
                        this.here.level += 1;
                        this.here.decl_level = this.here.level;
                    }
                    _ => {}
                }
                this.item(item, &mut steps)?;
            }
            let last = this.check_one(last, ty)?;
            Ok(if steps.is_empty() { last.kind } else { TermKind::Block(this.many(&steps), last) })
        });
        (self.here.level, self.here.decl_level, self.here.in_expression) = outer;
        block
    }

    fn if_(
        &mut self,
        test: &Expr<'a>,
        yes: &Expr<'a>,
        no: Option<&Expr<'a>>,
        span: Span,
        ty: Ty,
    ) -> Result<TermKind<'a>> {
        let test = self.check_one(test, self.constant(DeclId::BOOL))?;
        if let Some(no) = no {
            return Ok(TermKind::If(test, self.check_one(yes, ty)?, Some(self.check_one(no, ty)?)));
        }
        let unit = self.constant(DeclId::UNIT);
        let yes = self.check_one(yes, unit)?;
        self.has_type(span, unit, ty).map_err(|problem| problem.note("this `if` has no `else`"))?;
        Ok(TermKind::If(test, yes, None))
    }

    fn while_(&mut self, test: &Expr<'a>, body: &Expr<'a>, span: Span, ty: Ty) -> Result<TermKind<'a>> {
        let test = self.check_one(test, self.constant(DeclId::BOOL))?;
        let body = self.infer(body)?;
        self.has_type(span, self.constant(DeclId::UNIT), ty)?;
        Ok(TermKind::While(test, self.one(body)))
    }

    fn for_(&mut self, header: &syntax::For<'a>, span: Span, ty: Ty) -> Result<TermKind<'a>> {
        let int = self.constant(DeclId::INT);
        let (first, last) = (self.check(&header.first, int)?, self.check(&header.last, int)?);
        let index = self.new_var(header.index, int);
        let body = self.scoped(|this| {
            this.bring_into_scope(&[index]);
            this.infer(&header.body)
        })?;
        self.has_type(span, self.constant(DeclId::UNIT), ty)?;
        Ok(TermKind::For(self.one(For { index, first, last, upward: header.upward, body })))
    }
}

/// Checks the number of arguments of a constructor or a type.
pub(super) fn check_arity(path: &Path<'_>, wanted: usize, given: usize, span: Span) -> Result<()> {
    if wanted == given {
        return Ok(());
    }
    let plural = if wanted == 1 { "" } else { "s" };
    Err(Problem::error(span, format!("`{path}` takes {wanted} argument{plural}, but is given {given}")))
}
