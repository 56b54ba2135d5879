//! Puts long-lived values in tuples, so that closures and register files stay small.
//!
//! ```text
//! .. x_0 .. x_15 are live here ..; e   =>   let t = (x_0, .., x_15) in e[t.i/x_i]
//! ```
//!
//! A flat closure or a code type names every value that is live, so `n` definitions that are all
//! used at the end would give `n²/2` names. Running the pass again bundles the bundles.

use crate::block::{keep, optimiser::WithValues, *};
use crate::{types::*, *};
use std::marker::PhantomData;

/// Before closure conversion, bundles the live values `width` or more at a time, but for the `spare` newest.
pub fn bundle_captures<T: Ty>(program: &Program<Cps, T>, width: usize, spare: usize) -> Program<Cps, T> {
    program.translate(&mut Bundle { width, spare, language: PhantomData::<Cps> })
}

/// As [`bundle_captures`], before code generation.
pub fn bundle_registers<T: Ty>(
    program: &Program<Hoisted, T>,
    width: usize,
    spare: usize,
) -> Program<Hoisted, T> {
    program.translate(&mut Bundle { width, spare, language: PhantomData::<Hoisted> })
}

struct Bundle<L> {
    width: usize,
    spare: usize,
    language: PhantomData<L>,
}

macro_rules! pass {
    ($language:ident, $functions:ident) => {
        impl Pass for Bundle<$language> {
            type From = $language;
            type To = $language;
            type Map = Id;

            keep!($functions, if0, case, label, jump, call, tail_call);

            fn intercept<'s, F: Stacked>(
                &mut self,
                b: &mut Block<'s, $language, F>,
                rest: Body<'s, F, Reads<Self>, HNil>,
            ) -> Option<End<'s>> {
                rest.waiting(b.scope(), self.spare, self.width.max(1), Store(self, b, rest))
            }
        }
    };
}
pass!(Cps, functions);
pass!(Hoisted, code);

impl CodePass for Bundle<Hoisted> {
    keep!(closure, inst);
}

struct Store<'a, 's, F, P: Pass>(&'a mut P, &'a mut Block<'s, P::To, F>, Body<'s, F, Reads<P>, HNil>);

impl<'s, F: Stacked, P: Pass> WithValues<'s> for Store<'_, 's, F, P> {
    type Out = End<'s>;

    fn with<L: Ty>(self, values: Vals<'s, L>) -> End<'s> {
        let Store(pass, b, rest) = self;
        let tuple = b.tuple(values);
        b.reload(b.name(tuple, "bundle"), |b| rest.translate(b, pass))
    }
}
