//! `negate : forall a. Down (a -> Up a) -> a -> Up a` passes on an argument of an unknown complex type.

use ferrotal::cbuv::{Build, Cbuv, Match};
use ferrotal::{Rep, Scope, Term, types::*};

// instead: type Argument<A> = FloatVal<A>;
type Argument<A> = A;
type Negation<A> = Fun<Argument<A>, Gives<Argument<A>>>;

fn negate<'s, A: Ty>(
    b: &Scope<'s, Cbuv>,
    method: Rep<'s, RefVal<Clos<Negation<A>>>>,
    argument: Rep<'s, Argument<A>>,
) -> Term<'s, Match, Fun<RefVal<Clos<Negation<A>>>, Negation<A>>> {
    b.on_ref(b.bind(method, |b, f| {
        let body = b.bind(argument, |b, x| b.on_eval(b.eval(b.app(b.call(f), x))));
        b.on_float::<A, Gives<Argument<A>>>(body)
    }))
}

fn main() {}
