//! The shapes that a copattern covers. A complex variable, or `more`, covers all those of its type.

use super::Checked;
use super::checker::Checker;
use super::syntax::{At, Binder, Item, Pattern, PatternForm};
use crate::front::{Problem, Span};
use crate::kernel::data::{TypeId, TypeNode, VarId};
use crate::lang::cbuv::kinds::{Kind, Representation};
use crate::types::shape::Tag;

/// Each shape is the choices that make it, from left to right.
pub(super) type Shapes = Vec<Vec<u32>>;

impl<'a> Checker<'a> {
    /// Checks a copattern against its type.
    pub fn covered(&mut self, items: &[At<Item<'a>>], mut ty: TypeId) -> Checked<Shapes> {
        let mut shapes = vec![Vec::new()];
        for &At { it: item, span } in items {
            let TypeNode { tag, first, second } = self.store.types.node(ty);
            match (item, tag) {
                (Item::Argument(pattern), Tag::Fun) => {
                    (shapes, ty) = (self.pattern_shapes(shapes, pattern, first)?, second);
                }
                (Item::Type(binder), Tag::All) => ty = self.opened(ty, Some(binder)).1,
                (Item::Choice(choice @ (0 | 1)), Tag::With) => {
                    (shapes, ty) = (self.choose(shapes, choice, span)?, [first, second][choice]);
                }
                (Item::Eval(stated), _) => _ = self.observed(ty, stated, span)?,
                (Item::More, _) => shapes = self.all_shapes(shapes, ty, true, span)?,
                _ => return Err(self.wrong_stack(ty, span)),
            }
        }
        Ok(shapes)
    }

    /// A new variable for a quantifier, and its body at that variable.
    pub fn opened(&mut self, quantifier: TypeId, binder: Option<Binder<'a>>) -> (VarId, TypeId) {
        let kind = Kind::of_quantifier(&self.store.types, quantifier);
        let hint = self.store.types.hint(quantifier).and_then(|hint| hint.binder.clone());
        let var = self.type_variable(
            binder.map(|binder| binder.name.it).or(hint.as_deref()),
            kind.unwrap_or(Kind::DEFAULT),
        );
        self.vacuous.extend(kind.is_none().then_some(var));
        (var, self.store.types.instantiate(quantifier, self.store.type_of(var)))
    }

    /// The error for matching a structure whose type is a variable.
    pub fn unknown_shapes(&self, ty: TypeId, span: Span) -> Problem {
        let ty = self.show(ty);
        Problem::error(
            span,
            format!("`{ty}` has kind `cplx val`, so its representation is unknown and no pattern matches it"),
        )
        .note(format!(
            "give `{ty}` an atomic kind such as `ref val` and write `Val {ty}`, or pass a `Val (Box {ty})`"
        ))
    }

    fn choose(&mut self, mut shapes: Shapes, choice: usize, span: Span) -> Checked<Shapes> {
        self.spend(shapes.len(), span)?;
        shapes.iter_mut().for_each(|shape| shape.push(choice as u32));
        Ok(shapes)
    }

    /// All that `each` makes of a copy of `shapes` for each of the alternatives.
    fn union<T>(
        &mut self,
        shapes: Shapes,
        alternatives: impl IntoIterator<Item = T>,
        span: Span,
        mut each: impl FnMut(&mut Self, Shapes, T) -> Checked<Shapes>,
    ) -> Checked<Shapes> {
        let (size, mut all) = (shapes.iter().map(|shape| 1 + shape.len()).sum(), Vec::new());
        for alternative in alternatives {
            self.spend(size, span)?;
            all.extend(each(self, shapes.clone(), alternative)?);
        }
        Ok(all)
    }

    /// Each of `shapes`, followed by each that the pattern covers.
    fn pattern_shapes(&mut self, shapes: Shapes, pattern: Pattern<'a>, ty: TypeId) -> Checked<Shapes> {
        let (span, TypeNode { tag, first, .. }) = (pattern.span, self.store.types.node(ty));
        self.within(span, |this| match (pattern.it, tag) {
            (_, Tag::Free) => Err(this.unknown_shapes(ty, span)),
            (PatternForm::Named(_, None), _) => this.all_shapes(shapes, ty, false, span),
            (PatternForm::Named(_, Some(limits)), _) => {
                this.union(shapes, limits, span, |this, shapes, limit| this.pattern_shapes(shapes, limit, ty))
            }
            (PatternForm::Val(stated, ..), _) if Representation::of(&this.store.types, ty).is_some() => {
                this.held_as(ty, stated, span).map(|()| shapes)
            }
            (PatternForm::Val(_, name, _), _) => {
                Err(this.misfit(span, "a single atomic value", ty).note(format!(
                    "a variable can only be atomic; without `val`, `{name}` stands for each shape in turn"
                )))
            }
            (PatternForm::Tuple(fields), Tag::Tuple)
                if this.store.types.items(first).count() == fields.len() =>
            {
                let types: Vec<_> = this.store.types.items(first).collect();
                fields
                    .iter()
                    .zip(types)
                    .try_fold(shapes, |shapes, (field, ty)| this.pattern_shapes(shapes, field, ty))
            }
            (PatternForm::Tuple(fields), _) => {
                Err(this.misfit(span, &format!("a tuple of {}", fields.len()), ty))
            }
            (PatternForm::Inj(index, payload), _) => {
                let (summand, shapes) = (this.summand(ty, index, span)?, this.choose(shapes, index, span)?);
                this.pattern_shapes(shapes, payload, summand)
            }
            (PatternForm::Pack(binder, contents), Tag::Exists) => {
                let (_, body) = this.opened(ty, Some(binder));
                this.pattern_shapes(shapes, contents, body)
            }
            (PatternForm::Pack(..), _) => Err(this.misfit(span, "a package", ty)),
        })
    }

    /// Each of `shapes`, followed by each of a type of structures or of stacks.
    fn all_shapes(&mut self, shapes: Shapes, ty: TypeId, is_stack: bool, span: Span) -> Checked<Shapes> {
        let TypeNode { tag, first, second } = self.store.types.node(ty);
        let parts = match tag {
            Tag::With => vec![first, second],
            Tag::Tuple | Tag::Sum => self.store.types.items(first).collect(),
            _ => Vec::new(),
        };
        self.within(span, |this| match tag {
            _ if shapes.is_empty() => Ok(shapes),
            Tag::Free if is_stack => Err(this.wrong_stack(ty, span)),
            Tag::Free => Err(this.unknown_shapes(ty, span)),
            Tag::Top => Ok(Vec::new()),
            Tag::Tuple => {
                parts.into_iter().try_fold(shapes, |shapes, ty| this.all_shapes(shapes, ty, false, span))
            }
            Tag::Sum | Tag::With => {
                this.union(shapes, parts.into_iter().enumerate(), span, |this, shapes, (at, ty)| {
                    this.choose(shapes, at, span)
                        .and_then(|shapes| this.all_shapes(shapes, ty, is_stack, span))
                })
            }
            Tag::Fun => this
                .all_shapes(shapes, first, false, span)
                .and_then(|it| this.all_shapes(it, second, true, span)),
            Tag::All | Tag::Exists => {
                let (_, body) = this.opened(ty, None);
                this.all_shapes(shapes, body, is_stack, span)
            }
            _ => Ok(shapes),
        })
    }
}
