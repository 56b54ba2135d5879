//! A small language of bounded loops, and a typed translation of it into System F.
//!
//! Run it with `cargo run --example new_language`.

use ferrotal::prelude::*;
use loops::{Build as _, Loops, Phrase, PhraseView};

mod loops {
    use ferrotal::types::*;

    ferrotal::language! {
        /// Arithmetic with bounded loops. Every program ends.
        pub Loops, programs are Phrase;

        /// Its one sort.
        sort Phrase {
            /// A number.
            number(n: Data<i64>) -> Int;
            /// A sum.
            plus(left: Phrase<Int>, right: Phrase<Int>) -> Int;
            /// A pair.
            both<A, B>(left: Phrase<A>, right: Phrase<B>) -> Pair<A, B>;
            /// Names the two halves of a pair.
            split<A, B, R>(pair: Phrase<Pair<A, B>>, body: Phrase<Bind<A, Bind<B, R>>>) -> R;
            /// Applies `step` to `start`, `count` times over.
            repeat<A>(count: Phrase<Int>, start: Phrase<A>, step: Phrase<Bind<A, A>>) -> A;
        }
    }
}

/// A phrase whose variables stand for terms of System F.
type Source<'s, T> = Exp<'s, Phrase, Terms<Expr>, T>;

fn lower<'s, T: Ty>(b: &Scope<'s, Sf>, phrase: Source<'s, T>) -> Term<'s, Expr, T> {
    phrase.matching(b, |view| match view {
        PhraseView::Var(x) => x,
        PhraseView::Number(is, n) => b.int(n).cast(is),
        PhraseView::Plus(is, x, y) => b.op(prim::add(), hlist![lower(b, x), lower(b, y)]).cast(is),
        PhraseView::Both(is, x, y) => b.pair(lower(b, x), lower(b, y)).cast(is),
        // A variable may stand for any term. These two are cheap and pure, so each use repeats one.
        PhraseView::Split(_, pair, body) => {
            b.let_in(lower(b, pair), |b, p| lower(b, body.open(b, b.fst(p)).open(b, b.snd(p))))
        }
        // let rec go (n, x) = if n <= 0 then x else go (n - 1, step) in go (count, start)
        PhraseView::Repeat(is, count, start, step) => {
            let first = b.pair(lower(b, count), lower(b, start));
            let go = b.fix(b.type_of(first), start.ty(b), |b, go, state| {
                let (n, x) = (b.fst(state), b.snd(state));
                let next = b.pair(b.op(prim::sub(), hlist![n, b.int(1)]), lower(b, step.open(b, x)));
                b.if_else(b.op(prim::le(), hlist![n, b.int(0)]), x, b.app(go, next))
            });
            b.app(go, first).cast(is)
        }
    })
}

fn to_system_f<T: Ty>(program: &Program<Loops, T>) -> Program<Sf, T> {
    Program::new(|b| lower(b, b.read(program)))
}

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    // repeat 50 times from (0, 1): (x, y) -> (y, x + y)
    let fibonacci = Program::<Loops, Pair<Int, Int>>::new(|b| {
        let step = b.bind(b.rep::<Pair<Int, Int>>(), |b, state| {
            let int = b.rep::<Int>();
            b.split(state, b.bind(int, |b, x| b.bind(int, |b, y| b.both(y, b.plus(x, y)))))
        });
        b.repeat(b.number(50), b.both(b.number(0), b.number(1)), step)
    });
    let program = to_system_f(&fibonacci);
    print!("{program}");
    let assembly = Pipeline::default().compile(program)?;
    let outcome = assembly.interpret(&Options::default(), &mut std::io::stdout())?;
    println!("gives {}", outcome.value);
    assert_eq!(outcome.value.to::<(i64, i64)>()?, (12_586_269_025, 20_365_011_074));
    Ok(())
}
