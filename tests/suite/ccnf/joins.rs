//! The paper's terms with join points that the normaliser never makes: some jump past the innermost.

use super::behaves;
use ferrotal::ccnf::{Build, Ccnf, Config, Joins, Value};
use ferrotal::passes::ccnf::erase_joins;
use ferrotal::testing::Behaviour;
use ferrotal::types::{kind::Row, *};
use ferrotal::{Bind, Index, Program, Scope, Term, hlist, prim};

type Here<'s> = Scope<'s, Ccnf>;
type M<'s, D> = Term<'s, Config, Joins<D, Returner<Int>>>;
type Point<'s, A, D> = Term<'s, Config, Bind<A, Joins<D, Returner<Int>>>>;

/// `x -> x + n`
fn adds<'s, D: Ty>(b: &Here<'s>, n: i64) -> Point<'s, Int, D>
where
    Tuple<D>: Known,
{
    b.bind(b.rep(), |b, x| b.tail(b.rep(), b.prim(prim::add(), b.each(hlist![x, b.int(n)]))))
}

fn jump<'s, D: Known<Row>, A: Ty>(b: &Here<'s>, to: Index<D, A>, v: Term<'s, Value, A>) -> M<'s, D> {
    b.jump(b.fill::<Joins<Hole, Returner<Int>>, _, _>(b.rep_of_kind::<D, Row>()), to, v)
}

fn gives(result: i64, config: impl for<'s> FnOnce(&Here<'s>) -> M<'s, HNil>) {
    let program = Program::<Ccnf, Int>::new(|b| b.main(b.closed(config(b))));
    let expected = Behaviour { output: String::new(), ending: Ok(result.to_string()) };
    behaves(erase_joins(&program), &expected);
    behaves(program, &expected);
}

/// Section 3.1: `join j1 x = m1 in join j2 x = m2 in join j3 x = jump j1 x in jump j3 v`.
#[test]
fn a_jump_skips_the_join_points_in_between() {
    gives(101, |b| {
        let third = b.bind(b.rep::<Int>(), |b, x| jump::<HList![Int, Int], _>(b, Index::of(U1::new()), x));
        let body = jump(b, Index::of(U0::new()), b.int(1));
        b.join(adds::<HNil>(b, 100), b.join(adds::<HList![Int]>(b, 200), b.join(third, body)))
    });
}

/// Section 3.2: `join j x = m1 in case v of { x -> jump j x | y -> m2 }`.
#[test]
fn only_one_arm_need_jump() {
    type Either = HList![Int, Int];
    for (side, result) in [(Index::<Either, Int>::of(U0::new()), 101), (Index::of(U1::new()), 201)] {
        gives(result, |b| {
            let left: Point<Int, HList![Int]> = b.bind(b.rep(), |b, x| jump(b, Index::of(U0::new()), x));
            let arms = b.arms(b.rep(), hlist![left, adds::<HList![Int]>(b, 200)]);
            b.join(adds::<HNil>(b, 100), b.case(b.inj(b.rep(), side, b.int(1)), arms))
        });
    }
}

/// Equation 12, case-of-case: each arm of the inner branch picks one of two join points.
#[test]
fn case_of_case_jumps_to_either_outer_arm() {
    type Both = HList![Int, Int];
    fn arm<'s>(b: &Here<'s>, y: i64) -> M<'s, Both> {
        let pick = b.bind(b.rep(), |b, y| {
            b.if0(y, jump::<Both, _>(b, Index::of(U1::new()), y), jump(b, Index::of(U0::new()), y))
        });
        b.to(b.ret(b.int(y)), pick)
    }
    for (x, result) in [(0, 501), (1, 400)] {
        gives(result, |b| {
            let inner = b.if0(b.int(x), arm(b, 1), arm(b, 0));
            b.join(adds::<HNil>(b, 400), b.join(adds::<HList![Int]>(b, 500), inner))
        });
    }
}
