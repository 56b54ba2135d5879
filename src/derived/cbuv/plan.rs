//! Chooses the unboxed type of a computation's code.

use super::layout::count_shapes;
use super::{Here, unrelated};
use crate::cbuv::Build;
use crate::types::{cbuv::Embed, *};
use crate::{AnyRep, Rep, Reps, Term, TypeView, fresh, storage::Gather, view::Name};

/// How much of a computation's type a [`Convention`](super::Convention) unboxes. The default unboxes nothing.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Plan {
    /// The arguments, values or types, that are taken at once.
    pub arity: usize,
    /// The most shapes that the arguments may have together. A sum that would pass it stays boxed.
    pub argument_shapes: usize,
    /// The most shapes that the result may have. With none, it stays boxed whatever it is.
    pub result_shapes: usize,
    /// The most fields, at any depth, that one argument, result or summand is unboxed into.
    pub fields: usize,
}

impl Plan {
    /// The type of the code that stands for a computation of type `ty`.
    pub(super) fn code<'s>(self, b: &Here<'s>, ty: AnyRep<'s>) -> AnyRep<'s> {
        let (takes_more, fewer) = (self.arity > 0, Plan { arity: self.arity.saturating_sub(1), ..self });
        fresh(b, |(first, second, name, former, ..)| {
            let ty = ty.open(name);
            match ty.view(former) {
                TypeView::Fun(_, parameter, rest) if takes_more => {
                    let parameter = unboxed(b, uniform(b, parameter), self.argument_shapes, self.fields);
                    let argument_shapes = self.argument_shapes / count_shapes(b, parameter);
                    let rest = Plan { argument_shapes, ..fewer }.code(b, AnyRep::new(rest));
                    let (parameter, rest) = (parameter.open(first), rest.open(second));
                    AnyRep::new(b.fill2::<Fun<Hole, Hole<1>>, _, _, _, _, kind::Value>(parameter, rest))
                }
                TypeView::All(_, all) if takes_more => AnyRep::new(fewer.generic_code(b, first, all)),
                TypeView::Returner(_, result) => {
                    if let TypeView::Thunk(_, rest) = result.view(first)
                        && takes_more
                        && rest.matching(b, |view| matches!(view, TypeView::Fun(..) | TypeView::All(..)))
                    {
                        return self.code(b, AnyRep::new(rest));
                    }
                    let result = match self.result_shapes {
                        0 => uniform(b, result),
                        shapes => unboxed(b, uniform(b, result), shapes, self.fields),
                    };
                    AnyRep::new(b.fill::<Gives<Hole>, _, _>(result.open(second)))
                }
                _ => AnyRep::new(b.fill::<Eval<Hole>, _, _>(b.apply::<Embed, _, _>(ty))),
            }
        })
    }

    /// As `code`, under a binder. Only a term can close a type over a variable, so this makes one.
    fn generic_code<'s, 'x, B: Ty>(
        self,
        b: &Here<'s>,
        name: Name<'s, 'x>,
        ty: Rep<'s, All<B>>,
    ) -> Rep<'s, All<Hidden<'x, 'B'>>> {
        b.type_of(b.on_type::<Hidden<'x, 'B'>>(b.ty_bind(|b, a| {
            self.code(b, AnyRep::new(b.instantiate(ty, a))).with(|code| {
                let is = name.for_body(b, a, code).unwrap_or_else(|| unrelated());
                Term::placeholder(b, code).cast(is)
            })
        })))
    }
}

fn uniform<'s, A: Ty>(b: &Here<'s>, ty: Rep<'s, A>) -> AnyRep<'s> {
    AnyRep::new(b.fill::<RefVal<Hole>, _, _>(b.apply::<Embed, _, _>(ty)))
}

/// A layout for the reference `ty` that has at most `shapes` shapes, of at most `fields` fields each.
/// Only an outermost sum is unboxed.
fn unboxed<'s>(b: &Here<'s>, ty: AnyRep<'s>, shapes: usize, fields: usize) -> AnyRep<'s> {
    match in_box(b, ty, shapes) {
        Contents::Summands(summands) if !summands.is_empty() => fresh(b, |(name, ..)| {
            let summands = summands.into_iter().map(|summand| flat(b, summand, &mut { fields }));
            AnyRep::new(b.fill::<Sum<Hole>, _, _>(row(b, name, summands)))
        }),
        _ => flat(b, ty, &mut { fields }),
    }
}

/// A layout of one shape, which uses up some of `fields`.
fn flat<'s>(b: &Here<'s>, ty: AnyRep<'s>, fields: &mut usize) -> AnyRep<'s> {
    match in_box(b, ty, *fields) {
        Contents::Number(number) => number,
        Contents::Fields(items) => fresh(b, |(name, ..)| {
            *fields -= items.len();
            let items = items.into_iter().map(|item| flat(b, item, fields));
            AnyRep::new(b.fill::<Tuple<Hole>, _, _>(row(b, name, items)))
        }),
        _ => ty,
    }
}

/// The row of some types.
pub(super) fn row<'s, 'x>(
    b: &Here<'s>,
    name: Name<'s, 'x>,
    items: impl Iterator<Item = AnyRep<'s>>,
) -> Rep<'s, Hidden<'x, 'E'>, kind::Row> {
    let mut row = Gather::<Reps, _>::new(name);
    items.for_each(|item| item.with(|item| _ = row.push(item)));
    b.row(row.finish())
}

/// What a reference points to, if its box can be left out.
enum Contents<'s> {
    Number(AnyRep<'s>),
    Fields(Vec<AnyRep<'s>>),
    Summands(Vec<AnyRep<'s>>),
    Other,
}

/// A tuple or a sum counts if its items are references, and at most `limit`.
fn in_box<'s>(b: &Here<'s>, reference: AnyRep<'s>, limit: usize) -> Contents<'s> {
    fresh(b, |(name, outer, middle, inner, front, ..)| {
        let TypeView::RefVal(_, atom) = reference.open(name).view(outer) else { return Contents::Other };
        let TypeView::Boxed(_, contents) = atom.view(middle) else { return Contents::Other };
        let (row, kind): (_, fn(_) -> _) = match contents.view(inner) {
            TypeView::IntVal(..) | TypeView::FloatVal(..) => return Contents::Number(AnyRep::new(contents)),
            TypeView::Tuple(_, row) => (row, Contents::Fields),
            TypeView::Sum(_, row) => (row, Contents::Summands),
            _ => return Contents::Other,
        };
        let items = b.items(row.split_at(front, limit.saturating_add(1)).1).collect(|_, item| {
            item.matching(b, |view| matches!(view, TypeView::RefVal(..))).then(|| AnyRep::new(item))
        });
        let items: Option<Vec<_>> = items.into_iter().collect();
        items.filter(|items| items.len() <= limit).map_or(Contents::Other, kind)
    })
}
