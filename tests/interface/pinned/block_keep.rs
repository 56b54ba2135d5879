//! Written by generate.py.

use crate::names::*;
use ferrotal::block::keep::{self as this, KeepsFunctions, arm, case, code, functions, if0, label, lambda};

calls!(mod this {
    fn arm<'s, P, F, L: Ty>(pass: &mut P, b: &mut block::Block<'s, P::To, F>, params: Rep<'s, L, kind::Row>,
        body: block::Body<'s, F, block::Reads<P>, L>) -> block::Arm<'s, F, L>
        where [P: block::Pass<To: block::HasOpenLabels>, F: block::Stacked];
    fn case<'s, P, F, L: Ty>(pass: &mut P, b: &mut block::Block<'s, P::To, F>, sum: block::Val<'s, Sum<L>>,
        arms: Many<'s, block::Bodies<F, block::Reads<P>>, L>) -> block::Next<'s, F, P>
        where [P: block::Pass<To: block::HasOpenLabels>, F: block::Stacked];
    fn code<'s, P, F, G: Ty>(pass: &mut P, b: &mut block::Block<'s, P::To, F>,
        group: block::Group<'s, F, block::Reads<P>, G>) -> block::Next<'s, F, P>
        where [P: block::Pass<From: block::HasCode, To: block::HasCode>, F: block::Stacked,
        block::Reads<P>: KeepsFunctions<P::To>];
    fn functions<'s, P, F, G: Ty>(pass: &mut P, b: &mut block::Block<'s, block::Cps, F>,
        group: block::Group<'s, F, block::Reads<P>, G>) -> block::Next<'s, F, P>
        where [P: block::Pass<From = block::Cps, To = block::Cps, Map = Id>, F: block::Stacked];
    fn if0<'s, P, F>(pass: &mut P, b: &mut block::Block<'s, P::To, F>, test: block::Val<'s, Int>,
        zero: block::Body<'s, F, block::Reads<P>, HNil>, other: block::Body<'s, F, block::Reads<P>, HNil>)
        -> block::Next<'s, F, P> where [P: block::Pass<To: block::HasOpenLabels>, F: block::Stacked];
    fn label<'s, P, F, L: Ty>(pass: &mut P, b: &mut block::Block<'s, P::To, F>,
        join: block::Join<'s, F, block::Reads<P>, L>) -> block::Next<'s, F, P>
        where [P: block::Pass<To: block::HasOpenLabels>, F: block::Stacked];
    fn lambda<'s, P, S: Ty>(pass: &mut P, b: &mut block::Site<'s, block::Cps>,
        function: block::Definition<'s, block::Reads<P>, S>) -> block::Lambda<'s, Cont<S>>
        where [P: block::Pass<From = block::Cps, To = block::Cps, Map = Id>];
});

calls!(trait [To: block::BlockLanguage, This] KeepsFunctions<To> {
    fn same<S: Ty>() -> Is<This::Of<S>, To::Function<S>>;
});
