//! Hoisting, which *Compiling by Push-Value* leaves as future work.
//!
//! ```text
//! fun [a] -> .. close m ..   =>   let rec code = close (fun [a] -> m) in
//!                                 fun [a] -> .. code [a] ..
//! ```

use crate::ccbpv::{Build, Ccbpv, Comp, Main, MainView, Value, ValueView};
use crate::types::{cbpv::ClosedThunk, *};
use crate::view::{Any, Lifted};
use crate::*;

/// Moves all code to the top level, closing it over its type variables.
///
/// A program that has code at its top level already is left as it is.
pub fn hoist<T: Ty>(program: &Program<Ccbpv, T>) -> Program<Ccbpv, T> {
    let hoisted = Program::try_with_top_level(|top: &TopLevel<_, Id>| {
        let b = top.scope();
        let main: Input<Main, T> = b.read(program);
        main.matching(b, |view| match view {
            MainView::Main(is, m) => Ok(comp(b, m).cast(is.within::<Returner<Hole>>())),
            MainView::Hoisted(..) => Err(()),
        })
    });
    hoisted.unwrap_or_else(|()| program.clone())
}

type Here<'s> = Scope<'s, Ccbpv>;

fn comp<'s, B: Ty>(b: &Here<'s>, m: Input<'s, Comp, B>) -> Term<'s, Comp, B> {
    m.through_sort::<Value>(b, |b, v| value(b, v))
}

fn value<'s, 'x>(b: &Here<'s>, v: Input<'s, Value, Any<'x>>) -> Term<'s, Value, Any<'x>> {
    v.matching(b, |view| match view {
        ValueView::Close(is, m) => close(b, m, comp).cast(is),
        _ => v.descend(b, |b, v| value(b, v)),
    })
}

/// `close (build source)`, at the top level if that is in sight.
pub(crate) fn close<'s, S, M, J, B: Ty>(
    b: &Here<'s>,
    source: Exp<'s, S, M, Isolated<J>>,
    build: impl for<'c> FnOnce(&Here<'c>, Exp<'c, S, M, J>) -> Term<'c, Comp, B>,
) -> Term<'s, Value, ClosedThunk<B>> {
    source.lift(b, build).map_or_else(|code| b.close(code), |code| define(b, code))
}

/// Generalises code over each type variable that it mentions, names it, and instantiates the name.
fn define<'s, B: Ty>(b: &Here<'s>, code: Lifted<'s, Comp, B>) -> Term<'s, Value, ClosedThunk<B>> {
    fresh(b, |(n, ..)| match code.generalise(n) {
        Ok((is, body, a)) => {
            let general = define(b, body.map(b, |b, body| b.ty_abs(body)));
            b.inst(general, a).cast(is.within::<ClosedThunk<Hole>>())
        }
        Err(code) => code.map(b, |b, m| b.code(m)).define(b),
    })
}
