//! Choosing what source code captures, and moving it into a closed scope with those values.

use super::facts::free;
use crate::kernel::{
    block::*,
    data::{Def, VarId},
    *,
};
use crate::types::*;
use std::marker::PhantomData;

/// Source code `X`, apart from the values of the row `E` that it captures.
pub struct Detached<X, E> {
    code: X,
    places: Map<'static, Values, Places<E>>,
}

/// The kind of handle that is a position in the row `E`.
struct Places<E>(PhantomData<fn(E) -> E>);
impl<E> Stored for Places<E> {
    type Handle<'s, T: Ty> = Index<E, T>;
    type As<T: Ty> = Index<E, T>;
    fn store<'s, T: Ty>(place: Self::Handle<'s, T>) -> InScope<'s, Self::As<T>> {
        place
    }
    fn load<'s, T: Ty>(place: InScope<'s, Self::As<T>>) -> Self::Handle<'s, T> {
        place
    }
}

type Row<'x, N> = Hidden<'x, 'E', N>;
type Any<'x> = Hidden<'x, 'T'>;
/// The values that some code captures, and the code apart from them.
type Captures<'s, 'x, X, N> = (Vals<'s, Row<'x, N>>, Detached<X, Row<'x, N>>);

impl<'s, L: HasCode, F> Block<'s, L, F> {
    /// Asks that code which needs this closure make it again from its parts, and not capture it.
    /// Its code is then known there too.
    pub fn remake<C: Ty, E: Ty>(&self, closure: Val<'s, Closure<C, E>>) {
        remake(Ledger::of(self), closure.id());
    }
}

pub(super) fn remake(ledger: Ledger, closure: VarId) {
    let mut marks = ledger.marks(closure);
    marks.is_remade = matches!(ledger.def(closure), Def::Closure(..));
    ledger.mark(closure, marks);
}

/// Whether closed code makes a value again. A few wrappers round such a thing are not worth capturing either.
fn is_remade(ledger: Ledger, mut value: VarId) -> bool {
    const MOST_WRAPPERS: usize = 3;
    for _ in 0..=MOST_WRAPPERS {
        match ledger.def(value) {
            Def::Fold(inner) | Def::Pack(_, inner) => value = inner,
            Def::Inj(_, payload) => return ledger.def(payload).floats(),
            _ => return ledger.marks(value).is_remade,
        }
    }
    false
}

/// Gathers what it takes to make again each of the values that these source variables stand for.
fn gather<'s, 'x, X, N>(
    name: Name<'s, 'x, N>,
    code: X,
    at: Point<'s>,
    vars: impl Iterator<Item = VarId>,
) -> Captures<'s, 'x, X, N> {
    let (b, mut work) = (&name.scope(), Vec::new());
    let (mut captured, mut places, ledger) = (Gather::<Values, _>::new(name), Map::default(), Ledger::of(b));
    vars.for_each(|var| at.values(b, var, &mut work));
    work.reverse();
    while let Some(value) = work.pop() {
        value.with(|value| match value.id() {
            id if ledger.is_static(id) => {}
            id if is_remade(ledger, id) => fresh(b, |(n, ..)| match value.view(n) {
                ValView::Fold(_, inner) => work.push(AnyOf::new(inner)),
                ValView::Pack(_, _, inner) => work.push(AnyOf::new(inner)),
                ValView::Closure(_, code, env) => work.extend([AnyOf::new(env), AnyOf::new(code)]),
                _ => {}
            }),
            _ if places.get(b, value).is_none() => places.insert(b, value, captured.push(value)),
            _ => {}
        });
    }
    (captured.finish(), Detached { code, places })
}

/// Gives the captured value at a position.
type Load<'a, 'c, L, F, E> =
    dyn for<'x> FnMut(&mut Block<'c, L, F>, Index<E, Any<'x>>) -> Val<'c, Any<'x>> + 'a;

/// Brings values of the scope `'s` into the closed scope `'c`, each once.
struct Carrier<'a, 'c, 's, L, F, E> {
    outer: Outer<'c, 's>,
    places: &'a Map<'static, Values, Places<E>>,
    load: &'a mut Load<'a, 'c, L, F, E>,
    done: Map<'c, Values, Values>,
}

impl<'c, 's, L, F, E: Ty> Carrier<'_, 'c, 's, L, F, E> {
    fn part<T: Ty>(&mut self, b: &mut Block<'c, L, F>, value: Val<'s, T>) -> Option<Val<'c, T>> {
        Is::hide(|is| Some(self.carry(b, value.cast(is))?.cast(is.sym())))
    }
    fn carry<'x>(&mut self, b: &mut Block<'c, L, F>, value: Val<'s, Any<'x>>) -> Option<Val<'c, Any<'x>>> {
        let (outside, ledger) = (&self.outer.scope(), Ledger::of(b));
        if let Some(done) = self.done.get(outside, value) {
            return Some(done);
        }
        let here = match self.places.get(outside, value) {
            Some(place) => {
                let loaded = (self.load)(b, place);
                ledger.suggest_name(loaded.id(), ledger.name(value.id()));
                loaded
            }
            None => self.again(b, value)?,
        };
        self.done.insert(outside, value, here);
        Some(here)
    }
    fn again<'x>(&mut self, b: &mut Block<'c, L, F>, value: Val<'s, Any<'x>>) -> Option<Val<'c, Any<'x>>> {
        let outer = self.outer;
        let ty = outer.rep(value.ty(&outer.scope()));
        fresh(&outer.scope(), |(n, ..)| {
            Some(match value.view(n) {
                ValView::Int(is, n) => b.int(n).cast(is),
                ValView::Float(is, x) => b.float(x).cast(is),
                ValView::Str(is, bytes) => b.string(bytes).cast(is),
                ValView::Unit(is) => b.unit().cast(is),
                ValView::Code(code) => outer.code(code).value(),
                ValView::Inj(is, index, payload) => {
                    let payload = self.part(b, payload)?;
                    b.inj(ty.cast(is.sym()), index, payload).cast(is)
                }
                ValView::Fold(is, inner) => {
                    let inner = self.part(b, inner)?;
                    b.fold(ty.cast(is.sym()), inner).cast(is)
                }
                ValView::Pack(is, hidden, inner) => {
                    let inner = self.part(b, inner)?;
                    b.pack(outer.rep(hidden), ty.cast(is.sym()), inner).cast(is)
                }
                ValView::Closure(is, code, env) => {
                    let (code, env) = (self.part(b, code)?, self.part(b, env)?);
                    let closure = outer.closure_like(b, value.cast(is.sym()), code, env)?;
                    remake(Ledger::of(b), closure.id());
                    closure.cast(is)
                }
                _ => return None,
            })
        })
    }
}

impl<X, E: Ty> Detached<X, E> {
    fn carrier<'a, 'c, 's, L, F>(
        &'a self,
        outer: Outer<'c, 's>,
        load: &'a mut Load<'a, 'c, L, F, E>,
    ) -> Carrier<'a, 'c, 's, L, F, E> {
        Carrier { outer, places: &self.places, load, done: Map::default() }
    }
}

impl<'s, F, M: DataMap, G: Ty> Group<'s, F, Reading<Cps, M>, G> {
    /// Separates the functions from the values that any of them uses.
    ///
    /// Constants and closed code are not captured, and a closure marked by [`Block::remake`] gives
    /// way to its environment.
    pub fn captures<'x, N>(self, name: Name<'s, 'x, N>) -> Captures<'s, 'x, Self, N> {
        let source = self.point().source(&name.scope());
        let stmt = source.stmt(self.point().at());
        let (own, mut vars) = (source.binders(&stmt), Vec::new());
        own.iter().for_each(|&f| vars.extend(free(&source, source.body_of(f), false).iter()));
        gather(name, self, self.point(), vars.into_iter().filter(|var| own.binary_search(var).is_err()))
    }
}

impl<'s, F, M: DataMap, G: Ty, E: Ty> Detached<Group<'s, F, Reading<Cps, M>, G>, E> {
    /// One of the functions, in a closed scope. `captured` and `sibling` are asked only for what it uses.
    pub fn enter<'c, L, F2, S: Ty>(
        &self,
        outer: Outer<'c, 's>,
        b: &mut Block<'c, L, F2>,
        index: Index<G, S>,
        mut captured: impl for<'x> FnMut(&mut Block<'c, L, F2>, Index<E, Any<'x>>) -> Val<'c, Any<'x>>,
        sibling: impl for<'x> FnMut(
            &mut Block<'c, L, F2>,
            Index<G, Hidden<'x, 'S'>>,
        ) -> Val<'c, M::Cont<Hidden<'x, 'S'>>>,
    ) -> Body<'c, F2, Reading<Cps, M>, S> {
        let source = self.code.point().source(&outer.scope());
        let function = source.binders(&source.stmt(self.code.point().at()))[index.position()];
        let (chosen, mut carrier) =
            (free(&source, source.body_of(function), false), self.carrier(outer, &mut captured));
        self.code.moved(outer, b, (index, &chosen), &mut |b, value| carrier.carry(b, value), sibling).enter(b)
    }
}

impl<'s, F, From: HasCode, M, S: Ty> Body<'s, F, Reading<From, M>, S> {
    /// Separates the body from the values that it needs, including those that its labels need.
    pub fn captures<'x, N>(self, name: Name<'s, 'x, N>) -> Captures<'s, 'x, Self, N> {
        let vars = free(&self.point().source(&name.scope()), self.point().at(), true);
        gather(name, self, self.point(), vars.iter().copied())
    }
}

impl<'s, F, R, S: Ty, E: Ty> Detached<Body<'s, F, R, S>, E> {
    /// The body, in a closed scope of the same frame.
    pub fn attach<'c>(
        &self,
        outer: Outer<'c, 's>,
        b: &mut Block<'c, Tal, F>,
        values: Vals<'c, E>,
    ) -> Body<'c, F, R, S> {
        let chosen = free(&self.code.point().source(&outer.scope()), self.code.point().at(), true);
        let load: &mut Load<'_, 'c, Tal, F, E> = &mut |_, place| values.get(place);
        let mut carrier = self.carrier(outer, load);
        self.code.moved(outer, b, &chosen, &mut |b, value| carrier.carry(b, value))
    }
}

/// What is free in the body of the label at a point, but for the label.
fn needs_of_label<'s>(b: &Scope<'s, ()>, at: Point<'s>) -> Vec<VarId> {
    let source = at.source(b);
    let label = source.binders(&source.stmt(at.at()))[0];
    free(&source, source.body_of(label), true).iter().copied().filter(|&var| var != label).collect()
}

impl<'s, F, From: HasCode, M, T: Ty> Join<'s, F, Reading<From, M>, T> {
    /// Separates the label's body from the values that it needs.
    pub fn captures<'x, N>(self, name: Name<'s, 'x, N>) -> Captures<'s, 'x, Self, N> {
        let vars = needs_of_label(&name.scope(), self.point());
        gather(name, self, self.point(), vars.into_iter())
    }
}

impl<'s, F, R, T: Ty, E: Ty> Detached<Join<'s, F, R, T>, E> {
    /// The label's body, in a closed scope of the same frame, where the label stands for `this`.
    pub fn attach<'c>(
        &self,
        outer: Outer<'c, 's>,
        b: &mut Block<'c, Tal, F>,
        values: Vals<'c, E>,
        this: Label<'c, F, T>,
    ) -> Body<'c, F, R, T> {
        let chosen = needs_of_label(&outer.scope(), self.code.point());
        let load: &mut Load<'_, 'c, Tal, F, E> = &mut |_, place| values.get(place);
        let mut carrier = self.carrier(outer, load);
        self.code.moved(outer, b, &chosen, &mut |b, value| carrier.carry(b, value)).open(b, this).0
    }
}
