//! The languages on which the tests of `language!` work.

/// Signals, on top of a language from another crate.
pub mod signals {
    use ferrotal::{sf::Sf, types::*};

    ferrotal::language! {
        pub Signals extends Sf;

        type Signal<A>;
        type Clock;

        sort Expr, without sequence {
            constant<A>(value: Expr<A>) -> Signal<A>;
            lift<A, B>(body: Expr<Bind<A, B>>, signal: Expr<Signal<A>>) -> Signal<B>;
            sample<A>(signal: Expr<Signal<A>>) -> A;
        }
    }
}

/// An extension of an extension, with a sort of its own for programs.
pub mod scripts {
    use super::signals::{Signal, Signals};
    use ferrotal::types::*;

    ferrotal::language! {
        pub Scripts extends Signals, programs are Script;

        type Table<K, V>;

        sort Function {
            identity<A>(ty: Rep<A>) -> Fun<A, A>;
        }
        sort Script {
            script<A>(title: Data<String>, body: Expr<A>) -> A;
        }
    }
}

/// System F again, with a plain text form.
pub mod plain {
    use ferrotal::types::*;

    ferrotal::language! {
        pub Plain extends ferrotal::sf::Sf;
    }
}

/// Data of many types, and the forms of premise that System F lacks.
pub mod odd {
    use ferrotal::types::*;
    use std::net::Ipv4Addr;

    #[derive(Clone, Debug, PartialEq)]
    pub struct Point(pub f64, pub f64);

    ferrotal::language! {
        pub Odd, programs are Expr;

        sort Expr {
            number(n: Data<i64>) -> Int;
            text(s: Data<String>) -> Str;
            real(x: Data<f64>) -> Float;
            flag(is: Data<bool>) -> Bool;
            host(address: Data<Ipv4Addr>, port: Data<u16>, offset: Data<i8>, mark: Data<char>) -> Unit;
            point(at: Data<Point>) -> Unit;
            nothing() -> Unit;
            case(left: Expr<Int>, right: Expr<Int>) -> Int;
            both<A, B>(left: Expr<A>, right: Expr<B>) -> Pair<A, B>;
            split<A, B, R>(pair: Expr<Pair<A, B>>, body: Expr<Bind<A, Bind<B, R>>>) -> R;
            cell<A>(value: Expr<A>) -> Ref<A>;
            group<L: Row, R>(body: Expr<Rec<Expr, L, R>>) -> R;
            closed<A>(body: Expr<Isolated<A>>) -> A;
            sealed<A, B>(value: Expr<A>, body: Expr<Bind<A, Isolated<B>>>) -> B;
        }
    }
}

/// Call-by-push-value with one more computation. Its other three sorts are not mentioned.
pub mod skipping {
    use ferrotal::{cbpv::Cbpv, types::*};

    ferrotal::language! {
        pub Skipping extends Cbpv;
        sort Comp {
            skip() -> Returner<Unit>;
        }
    }
}
