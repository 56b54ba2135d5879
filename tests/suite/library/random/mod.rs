//! The public builders, called at random. Whatever rustc lets them make must lint at every stage,
//! and pass the verifier. The programs are not run, since they may loop.

mod blocks;
mod trees;

use ferrotal::storage::{AnyOf, Gather, Typed};
use ferrotal::types::{Closure, Code, Cont, Natural, Ret, Returner, Thunk, Top, Void, With, kind::Row};
use ferrotal::{Many, Reps, Staged, prelude::*, types::Hidden};
use std::{cell::Cell, rc::Rc};

/// A seeded source of choices: SplitMix64. Its clones share their state.
#[derive(Clone)]
struct Dice(Rc<Cell<u64>>);

impl Dice {
    fn below(&self, bound: usize) -> usize {
        self.0.set(self.0.get().wrapping_add(0x9e37_79b9_7f4a_7c15));
        let mix = |z: u64, shift: u32, by: u64| (z ^ z >> shift).wrapping_mul(by);
        let z = mix(mix(self.0.get(), 30, 0xbf58_476d_1ce4_e5b9), 27, 0x94d0_49bb_1331_11eb);
        (mix(z, 31, 1) % bound as u64) as usize
    }
    /// One of the items, more often a late one.
    fn pick<T: Copy>(&self, items: &[T]) -> T {
        items[self.below(items.len()).max(self.below(items.len()))]
    }
    fn any<T: Copy>(&self, items: impl Iterator<Item = T>) -> Option<T> {
        Some(items.collect::<Vec<_>>()).filter(|items| !items.is_empty()).map(|items| self.pick(&items))
    }
    /// Gives `with` a list of up to three of the handles.
    fn list<'s, L, H: Typed, R>(
        &self,
        b: &Scope<'s, L>,
        from: &[AnyOf<'s, H>],
        with: impl for<'x> FnOnce(Many<'s, H, Hidden<'x, 'E'>>) -> R,
    ) -> R {
        fresh(b, |(n, ..)| {
            let mut list = Gather::<H, _>::new(n);
            for _ in 0..self.below(4) {
                self.pick(from).with(|item| _ = list.push::<Hidden<'T'>>(item));
            }
            with(list.finish())
        })
    }
    /// Gives `with` a position in the row, if it has any.
    fn index<'s, L, R: Ty, Out>(
        &self,
        b: &Scope<'s, L>,
        row: Rep<'s, R, Row>,
        mut with: impl for<'x> FnMut(Index<R, Hidden<'x, 'I'>>) -> Out,
    ) -> Option<Out> {
        let items = b.items(row);
        let chosen = self.below(items.len().max(1));
        items
            .collect(|index, _| (index.position() == chosen).then(|| with(index)))
            .into_iter()
            .flatten()
            .next()
    }
    /// A type that is made of these, perhaps by a former of another language.
    fn ty<'s, L>(&self, b: &Scope<'s, L>, types: &[AnyRep<'s>]) -> AnyRep<'s> {
        let (first, second) = (self.pick(types), self.pick(types));
        macro_rules! made {
            ($template:ty) => {
                first.with(|x| second.with(|y| AnyRep::new(b.fill2::<$template, _, _, _, _, _>(x, y))))
            };
        }
        type A = Hole;
        type B = Hole<1>;
        type Own = Var<U0>;
        match self.below(20) {
            0 => made!(Fun<A, B>),
            1 => made!(Ref<A>),
            2 => made!(Array<A>),
            3 => made!(Mu<Sum<HList![A, Pair<B, Own>]>>),
            4 => made!(Exists<Pair<Own, A>>),
            5 => made!(All<Fun<Own, Pair<A, Own>>>),
            6 => made!(Cont<HCons<A, Ret<B>>>),
            7 => made!(Closure<Code<HList![A]>, Pair<B, Top>>),
            8 => made!(Thunk<With<Returner<A>, Fun<Natural, Void>>>),
            9..12 => self.list(b, types, |items| AnyRep::new(b.fill::<Sum<Hole>, _, _>(b.row(items)))),
            12 => self.list(b, types, |items| AnyRep::new(b.fill::<Tuple<Hole>, _, _>(b.row(items)))),
            _ => first,
        }
    }
}

fn base_types<'s, L>(b: &Scope<'s, L>) -> Vec<AnyOf<'s, Reps>> {
    let (text, float) = (AnyRep::new(b.rep::<Str>()), AnyRep::new(b.rep::<Float>()));
    vec![text, float, AnyRep::new(b.rep::<Bool>()), AnyRep::new(b.rep::<Int>())]
}

/// Checks a program for each seed. `SEEDS=n` tries more of them.
fn check(generate: fn(&Dice) -> Staged) {
    let seeds = std::env::var("SEEDS").map_or(100, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        let program = generate(&Dice(Rc::new(Cell::new(seed))));
        program.lint().unwrap_or_else(|error| panic!("seed {seed}: {error}\n{program}"));
        for optimise in [false, true] {
            let mut pipeline = Pipeline::default();
            (pipeline.lint, pipeline.optimise) = (true, optimise);
            if let Err(error) = pipeline.compile(program.clone()) {
                panic!("seed {seed}, optimise {optimise}: {error}\n{program}");
            }
        }
    }
}

#[test]
fn any_term_of_system_f_compiles() {
    check(trees::program);
}

#[test]
fn any_block_of_cps_compiles() {
    check(blocks::program);
}
