//! The types of patterns.

use rustc_hash::FxHashMap;

use super::Checker;
use super::env::{Entity, Space};
use super::expr::check_arity;
use crate::deep;
use crate::front::ml::syntax::{self, Expr, ExprKind, Literal, Path};
use crate::front::ml::typed::{Pat, PatKind, VarId};
use crate::front::ml::types::{Access, DeclId, Head, Ty};
use crate::front::ml::{Result, unsupported};
use crate::front::{Problem, Span};

/// The variables that a pattern binds.
#[derive(Default)]
pub(super) struct Bound<'a> {
    /// Those of the alternatives that are being read, in order.
    pub vars: Vec<VarId>,
    /// Every name met, and whether it is in `vars`. The sides of `|` share their variables.
    names: FxHashMap<&'a str, (VarId, bool)>,
    /// Whether `as` may give its variable another type than the value's.
    retypes: bool,
}

impl Bound<'_> {
    pub fn of_arm() -> Self {
        Bound { retypes: true, ..Bound::default() }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn pattern(
        &mut self,
        pat: &syntax::Pat<'a>,
        ty: Ty,
        bound: &mut Bound<'a>,
    ) -> Result<Pat<'a>> {
        Ok(Pat { kind: deep(|| self.pattern_kind(pat, ty, bound))?, ty, span: pat.span })
    }

    fn patterns<'p>(
        &mut self,
        pats: impl IntoIterator<Item = (&'p syntax::Pat<'a>, Ty)>,
        bound: &mut Bound<'a>,
    ) -> Result<&'a [Pat<'a>]>
    where
        'a: 'p,
    {
        let pats: Vec<_> =
            pats.into_iter().map(|(pat, ty)| self.pattern(pat, ty, bound)).collect::<Result<_>>()?;
        Ok(self.many(&pats))
    }

    fn pattern_kind(&mut self, pat: &syntax::Pat<'a>, ty: Ty, bound: &mut Bound<'a>) -> Result<PatKind<'a>> {
        let span = pat.span;
        if self.types().as_poly(ty).is_some()
            && !matches!(pat.kind, syntax::PatKind::Any | syntax::PatKind::Var(_))
        {
            return Err(unsupported(span, "patterns that take a polymorphic field apart"));
        }
        Ok(match pat.kind {
            syntax::PatKind::Exception(_) => {
                return Err(Problem::error(span, "an `exception` pattern must be a whole arm of a `match`"));
            }
            syntax::PatKind::Open(module, inner) => {
                let module = self.structure(module, span)?;
                self.scoped(|this| {
                    this.open(module, span)?;
                    this.pattern(inner, ty, bound)
                })?
                .kind
            }
            syntax::PatKind::Lazy(inner) => {
                let force =
                    self.infer(&Expr { kind: ExprKind::Var(self.standard("Lazy", "force", span)), span })?;
                let sides = self.split("pattern", span, force.ty, Head::ARROW, 2)?;
                self.agree("pattern", span, sides[0], ty)?;
                PatKind::View(self.one(force), self.pattern(inner, sides[1], bound).map(|pat| self.one(pat))?)
            }
            syntax::PatKind::Suffixed(number) => {
                let (node, (name, parts)) = (|kind| syntax::Pat { kind, span }, number.representation());
                let parts: Vec<_> =
                    parts.into_iter().map(|n| node(syntax::PatKind::Literal(Literal::Int(n)))).collect();
                let arg = if let [only] = parts[..] {
                    only
                } else {
                    node(syntax::PatKind::Tuple(self.many(&parts)))
                };
                self.constructor_pattern(
                    self.standard("Stdlib", name, span),
                    Some(self.one(arg)),
                    span,
                    ty,
                    bound,
                )?
            }
            syntax::PatKind::Any => PatKind::Any,
            syntax::PatKind::Var(name) => PatKind::Var(self.pattern_var(name, span, ty, bound)?),
            syntax::PatKind::Alias(inner, name) => {
                let inner = self.pattern(inner, ty, bound)?;
                let (inner, own) =
                    (self.one(inner), if bound.retypes { self.alias_type(&inner)? } else { ty });
                let var = self.pattern_var(name, span, own, bound)?;
                if own != ty {
                    self.program.retyped.entry(var).or_default().push(inner);
                }
                PatKind::Alias(inner, var)
            }
            syntax::PatKind::Literal(literal) => {
                self.agree("pattern", span, self.literal_type(literal), ty)?;
                PatKind::Literal(literal)
            }
            syntax::PatKind::Range(low, high) => {
                self.agree("pattern", span, self.constant(DeclId::CHAR), ty)?;
                PatKind::Range(low, high)
            }
            syntax::PatKind::Construct(path, arg) => self.constructor_pattern(path, arg, span, ty, bound)?,
            syntax::PatKind::Tuple(parts) => {
                let types = self.split("pattern", span, ty, Head::Tuple, parts.len())?;
                PatKind::Tuple(self.patterns(parts.iter().zip(types.iter().copied()), bound)?)
            }
            syntax::PatKind::Array(items) => {
                self.touch_state();
                let item = self.split("pattern", span, ty, Head::Named(DeclId::ARRAY), 1)?[0];
                PatKind::Array(self.patterns(items.iter().map(|pat| (pat, item)), bound)?)
            }
            syntax::PatKind::Record(given) => {
                let (decl, slots) = self.arrange(given, ty, false)?;
                let types = self.field_types("pattern", span, ty, decl, 0)?;
                if !bound.retypes && types.iter().any(|&field| self.types().as_poly(field).is_some()) {
                    // A `let` cannot generalise what is inside the type of a polymorphic field.
                    self.program.types.weaken(ty, self.here.level - 1);
                }
                let any = syntax::Pat { kind: syntax::PatKind::Any, span };
                let fields = slots.into_iter().map(|slot| slot.unwrap_or(&any));
                PatKind::Construct(decl, 0, self.patterns(fields.zip(types), bound)?)
            }
            syntax::PatKind::Or(sides) => self.alternatives(sides, ty, bound)?,
            syntax::PatKind::Annotated(inner, annotation) => {
                let annotated = self.annotation(annotation)?;
                self.agree("pattern", span, annotated, ty)?;
                self.pattern(inner, annotated, bound)?.kind
            }
        })
    }

    /// The most general type of the values that match. So in `Error _ as e -> e`, the two sides may
    /// differ in what `Ok` holds.
    fn alias_type(&mut self, pat: &Pat<'a>) -> Result<Ty> {
        let each = |this: &mut Self, pats: &[Pat<'a>]| -> Result<Vec<Ty>> {
            pats.iter().map(|pat| deep(|| this.alias_type(pat))).collect()
        };
        match pat.kind {
            PatKind::Alias(_, var) => Ok(self.program.vars[var.0].ty),
            PatKind::Tuple(parts) => each(self, parts).map(|parts| self.types().app(Head::Tuple, &parts)),
            PatKind::Or(sides) => {
                let types = each(self, sides)?;
                types.iter().try_for_each(|&ty| self.agree("pattern", pat.span, ty, types[0]))?;
                Ok(types[0])
            }
            PatKind::Construct(decl, ctor, parts)
                if !self.types()[decl].params.is_empty() && self.types()[decl].access == Access::Public =>
            {
                let (ty, fields) = (self.fresh(), self.types()[decl].ctors[ctor].fields);
                let wanted = self.field_types("pattern", pat.span, ty, decl, ctor)?;
                for ((part, field), wanted) in parts.iter().zip(fields).zip(wanted) {
                    let found = if field.mutable { part.ty } else { deep(|| self.alias_type(part))? };
                    self.agree("pattern", part.span, found, wanted)?;
                }
                Ok(ty)
            }
            _ => Ok(pat.ty),
        }
    }

    fn pattern_var(&mut self, name: &'a str, span: Span, ty: Ty, bound: &mut Bound<'a>) -> Result<VarId> {
        let var = match bound.names.get(name) {
            Some((_, true)) => return Err(Problem::error(span, format!("`{name}` is bound twice here"))),
            Some(&(var, false)) => {
                self.agree("variable", span, ty, self.program.vars[var.0].ty).map(|()| var)?
            }
            None => self.new_var(name, ty),
        };
        bound.names.insert(name, (var, true));
        bound.vars.push(var);
        Ok(var)
    }

    fn alternatives(
        &mut self,
        sides: &[syntax::Pat<'a>],
        ty: Ty,
        bound: &mut Bound<'a>,
    ) -> Result<PatKind<'a>> {
        let start = bound.vars.len();
        let mut pats = vec![self.pattern(&sides[0], ty, bound)?];
        for side in &sides[1..] {
            let before = bound.vars.split_off(start);
            before
                .iter()
                .for_each(|&var| _ = bound.names.insert(self.program.vars[var.0].name, (var, false)));
            pats.push(self.pattern(side, ty, bound)?);
            let name = |var: &VarId| self.program.vars[var.0].name;
            let lost = before.iter().find(|var| !bound.names[name(var)].1);
            let now = &bound.vars[start..];
            let gained = || now.iter().filter(|_| now.len() > before.len()).find(|var| !before.contains(var));
            if let Some(name) = lost.or_else(gained).map(name) {
                let message = format!("`{name}` must be bound on both sides of this `|`");
                return Err(Problem::error(sides[0].span.to(side.span), message));
            }
            bound.vars.splice(start.., before);
        }
        Ok(PatKind::Or(self.many(&pats)))
    }

    fn constructor_pattern(
        &mut self,
        path: &Path<'a>,
        arg: Option<&'a syntax::Pat<'a>>,
        span: Span,
        ty: Ty,
        bound: &mut Bound<'a>,
    ) -> Result<PatKind<'a>> {
        let member = self.member(Space::Constructor, path, ty, |_, _| true)?;
        let types = match member {
            Entity::Exception(id) => {
                self.agree("pattern", span, self.constant(DeclId::EXN), ty)?;
                self.exceptions[id.0].args.to_vec()
            }
            Entity::Constructor(decl, ctor) => self.field_types("pattern", span, ty, decl, ctor)?,
            _ => unreachable!("spaces are apart"),
        };
        let args = match arg {
            Some(any @ syntax::Pat { kind: syntax::PatKind::Any, .. }) => vec![any; types.len()],
            Some(syntax::Pat { kind: syntax::PatKind::Tuple(parts), .. }) if types.len() > 1 => {
                parts.iter().collect()
            }
            _ => arg.into_iter().collect(),
        };
        check_arity(path, types.len(), args.len(), span)?;
        let args = self.patterns(args.into_iter().zip(types), bound)?;
        match member {
            Entity::Exception(id) => self.exception_pattern(id, args, span),
            Entity::Constructor(decl, ctor) => Ok(PatKind::Construct(decl, ctor, args)),
            _ => unreachable!("spaces are apart"),
        }
    }
}
