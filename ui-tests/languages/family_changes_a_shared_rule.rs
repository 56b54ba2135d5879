//! `app` is taken across unchanged, by a family that changes what a function is.
#![allow(unused)]

use ferrotal::{Via, prelude::*};

mod same {
    use ferrotal::{sf::Sf, types::*};

    ferrotal::language! {
        pub Same extends Sf;
        type Later<A>;
    }
}
use same::Later;

family! {
    Change {
        // instead: Later<A> => Fun<Unit, A>;
        Fun<A, B> => Fun<Unit, Fun<A, B>>;
    }
}

fn lower<'s, T: Ty>(b: &Scope<'s, Sf>, e: Exp<'s, same::Expr, Via<Terms<Expr>, Change>, T>) {
    fresh(b, |(n, ..)| _ = same::Expr::to_base(b, n, e));
}

fn main() {}
