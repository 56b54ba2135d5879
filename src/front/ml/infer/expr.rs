//! The types of expressions.

use super::Checker;
use super::pattern::Bound;
use super::scope::{Member, Sort};
use crate::deep;
use crate::front::ml::builtin::Builtin;
use crate::front::ml::syntax::{self, Expr, ExprKind, Item, Literal, Path};
use crate::front::ml::typed::{Arm, For, Term, TermKind};
use crate::front::ml::types::{DeclId, Head, Ty, View};
use crate::front::ml::{Result, unsupported};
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

    fn check_kind(&mut self, expr: &Expr<'a>, ty: Ty) -> Result<TermKind<'a>> {
        let span = expr.span;
        match expr.kind {
            ExprKind::Var(path) => self.variable(path, ty),
            ExprKind::Literal(literal) => {
                self.has_type(span, self.literal_type(literal), ty).map(|()| TermKind::Literal(literal))
            }
            ExprKind::Construct(path, arg) => self.construct(path, arg, span, ty),
            ExprKind::Tuple(parts) => {
                let types = self.split("expression", span, ty, Head::Tuple, parts.len())?;
                self.check_all(parts, types.iter().copied()).map(TermKind::Tuple)
            }
            ExprKind::List(items) => self.collection(DeclId::LIST, items, span, ty).map(TermKind::List),
            ExprKind::Array(items) => {
                self.touch_state();
                self.collection(DeclId::ARRAY, items, span, ty).map(TermKind::Array)
            }
            ExprKind::Record(base, fields) => self.record(base, fields, span, ty),
            ExprKind::Field(record, field) => self.field(record, field, None, span, ty),
            ExprKind::SetField(record, field, value) => self.field(record, field, Some(value), span, ty),
            ExprKind::Function(arms) => {
                let sides = self.split("function", span, ty, Head::Arrow, 2)?;
                self.arms(arms, sides[0], sides[1]).map(TermKind::Function)
            }
            ExprKind::Apply(function, args) => self.apply(function, args, span, ty),
            ExprKind::Block(items, last) => self.block(items, last, ty),
            ExprKind::Match(subject, arms) => {
                let from = self.fresh();
                Ok(TermKind::Match(self.check_one(subject, from)?, self.arms(arms, from, ty)?))
            }
            ExprKind::If(test, yes, no) => self.if_(test, yes, no, span, ty),
            ExprKind::While(test, body) => self.while_(test, body, span, ty),
            ExprKind::For(header) => self.for_(header, span, ty),
            ExprKind::Annotated(inner, annotation) => {
                let annotated = self.annotation(annotation)?;
                let kind = self.check(inner, annotated)?.kind;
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
        let id = self.value(path)?;
        let var = &mut self.program.vars[id.0];
        if let Some(Builtin::Format(_)) = var.builtin {
            return Err(unsupported(path.span, &format!("uses of `{path}` without a literal format")));
        }
        var.used = true;
        let (scheme, generics) = (var.ty, var.generics);
        if !var.quiet {
            self.hear(Some(id));
        }
        let instance = self.fresh_many(generics.len());
        for (generic, &arg) in generics.iter().zip(instance) {
            if let Some(&at) = self.generics.get(generic) {
                self.program.generics[at].instances.push((arg, path.span));
            }
        }
        let found = self.types().substitute(scheme, generics, instance);
        if self.is_exhausted() {
            let limit = super::MAX_TYPE_NODES;
            return Err(Problem::error(
                path.span,
                format!("the types here grow past the limit of {limit} nodes"),
            ));
        }
        self.has_type(path.span, found, ty)?;
        Ok(TermKind::Var(id, instance))
    }

    fn collection(&mut self, decl: DeclId, items: &[Expr<'a>], span: Span, ty: Ty) -> Result<&'a [Term<'a>]> {
        let item = self.split("expression", span, ty, Head::Named(decl), 1)?[0];
        self.check_all(items, std::iter::repeat(item))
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
        let member = self.member(Sort::Constructor, path, ty, |_, _| true)?;
        // As in OCaml, this comes before the type, so that `List.map Some` is explained.
        if let (Member::Of(decl, ctor), None) = (member, arg) {
            check_arity(path, self.types()[decl].ctors[ctor].fields.len(), 0, span)?;
        }
        let types = match member {
            Member::Of(decl, ctor) => self.field_types("expression", span, ty, decl, ctor)?,
            Member::Exception(types) => {
                self.has_type(span, self.constant(DeclId::EXN), ty)?;
                types.to_vec()
            }
        };
        let args = match arg {
            Some(&Expr { kind: ExprKind::Tuple(parts), .. }) if types.len() > 1 => parts,
            Some(arg) => std::slice::from_ref(arg),
            None => &[],
        };
        check_arity(path, types.len(), args.len(), span)?;
        let args = self.check_all(args, types)?;
        Ok(match member {
            Member::Of(_, ctor) => TermKind::Construct(ctor, args),
            Member::Exception(_) => TermKind::Exception(path.name, args),
        })
    }

    fn arms(&mut self, arms: &[syntax::Arm<'a>], from: Ty, to: Ty) -> Result<&'a [Arm<'a>]> {
        let mut pats = Vec::with_capacity(arms.len());
        for arm in arms {
            let mut bound = Bound::of_arm();
            pats.push((self.pattern(&arm.pat, from, &mut bound)?, bound.vars));
        }
        let mut typed = Vec::with_capacity(arms.len());
        for (arm, (pat, vars)) in arms.iter().zip(pats) {
            let mark = self.scope.mark();
            self.bring_into_scope(&vars);
            let guard =
                arm.guard.map(|guard| self.check_one(guard, self.constant(DeclId::BOOL))).transpose()?;
            typed.push(Arm { pat, guard, body: self.check(&arm.body, to)? });
            self.scope.leave(mark);
        }
        Ok(self.many(&typed))
    }

    fn apply(
        &mut self,
        function: &Expr<'a>,
        args: &'a [Expr<'a>],
        span: Span,
        ty: Ty,
    ) -> Result<TermKind<'a>> {
        if let ExprKind::Var(path) = function.kind {
            let var = self.value(path)?;
            if let Some(Builtin::Format(sink)) = self.program.vars[var.0].builtin {
                let expansion = self.expand_format(sink, path, args, span)?;
                return self.check_kind(&expansion, ty);
            }
        }
        let function = self.infer(function)?;
        let (mut params, mut result) = (Vec::with_capacity(args.len()), function.ty);
        for _ in args {
            let Ok(sides) = self.split("function", span, result, Head::Arrow, 2) else {
                return Err(self.not_a_function(&function, params.len()));
            };
            params.push(sides[0]);
            result = sides[1];
        }
        let args = self.check_all(args, params)?;
        self.has_type(span, result, ty)?;
        Ok(TermKind::Apply(self.one(function), args))
    }

    fn not_a_function(&mut self, function: &Term<'a>, accepted: usize) -> Problem {
        let ty = self.show(function.ty);
        if accepted == 0 {
            return Problem::error(
                function.span,
                format!("this expression has type `{ty}`, and is not a function"),
            );
        }
        Problem::error(
            function.span,
            format!("this function has type `{ty}`, and is given too many arguments"),
        )
        .note("a `;` may be missing")
    }

    fn block(&mut self, items: &[Item<'a>], last: &Expr<'a>, ty: Ty) -> Result<TermKind<'a>> {
        let (mark, mut steps) = (self.scope.mark(), Vec::new());
        // What follows is below the top level, even in a bare expression.
        let outer = self.level;
        self.level = outer.max(2);
        for item in items {
            self.item(item, &mut steps)?;
        }
        let last = self.check_one(last, ty)?;
        self.level = outer;
        self.scope.leave(mark);
        Ok(TermKind::Block(self.many(&steps), last))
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
        let (mark, index) = (self.scope.mark(), self.new_var(header.index, int));
        self.bring_into_scope(&[index]);
        let body = self.infer(&header.body)?;
        self.scope.leave(mark);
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
