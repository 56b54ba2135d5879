//! A user's code that runs in the middle of a builder, and terms that are used twice.

use super::kernel::checked_result;
use ferrotal::block::*;
use ferrotal::ccbpv::{Build as _, Ccbpv, Value};
use ferrotal::types::{Id, Returner, cbpv::ClosedThunk};
use ferrotal::{Handle, IntoMany, Many, Member, prelude::*};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// A handle, or a list of them, that uses its scope when it is asked for.
struct Lazy<'s, L, X>(Scope<'s, L>, X);

impl<'s, L, H: Handle, X: Member<'s, H>> Member<'s, H> for Lazy<'s, L, X> {
    type Ty = X::Ty;
    fn weaken(self) -> H::At<'s, X::Ty> {
        self.0.rep::<Ref<Int>>();
        self.1.weaken()
    }
}

impl<'s, L, H: Handle, X: IntoMany<'s, H>> IntoMany<'s, H> for Lazy<'s, L, X> {
    type Row = X::Row;
    fn into_many(self) -> Many<'s, H, X::Row> {
        self.0.rep::<Array<Int>>();
        self.1.into_many()
    }
}

macro_rules! lazy {
    ($b:expr; $($item:expr),*) => { Lazy($b, hlist![$(Lazy($b, $item)),*]) };
}

#[test]
fn a_list_of_terms_may_use_its_scope() {
    let program = Program::<Sf, Int>::new(|b| {
        let (int, unit) = (b.rep::<Int>(), b.rep::<Unit>());
        let key = |n| Lazy(*b, b.int(n).class(b));
        let mut table = Table::<ferrotal::storage::Classes, Terms<Expr>>::default().with(b, key(0), b.int(1));
        table.insert(b, key(2), b.int(3));
        let three = AnyTerm::<Expr>::new(Lazy(*b, table.get(b, key(2)).unwrap())).at(b, int).unwrap();
        let first = b.fst(b.tuple(b.each(lazy![*b; three, three])));
        let arm = b.bind(unit, |b, _| b.op(prim::add(), lazy![**b; first, three]));
        b.case(b.bool(true), b.arms(int, lazy![*b; arm, arm]))
    });
    assert_eq!(checked_result(program), "6");
}

#[test]
fn a_list_of_values_may_use_its_scope() {
    let program = Program::<Cps, Int>::from_block(|site| {
        site.main::<Frame, _>(site.rep::<Int>(), |b, halt| {
            let (here, one) = (b.scope(), b.int(1));
            let tuple = b.tuple(lazy![here; one, one]);
            let field = b.field(tuple, Index::of(U1::new()));
            let (two, test) =
                (b.prim(prim::add(), lazy![here; one, field]), b.prim(prim::eq(), lazy![here; one, one]));
            let [no, yes] = [one, two].map(|result| {
                b.arm(here.rep_of_kind::<HList![Unit], _>(), |b, _| {
                    let here = b.scope();
                    b.goto(halt.label(), lazy![here; result])
                })
            });
            b.case(test, lazy![here; no, yes])
        })
    });
    let copy = program.convert::<Cps, Id>(|b, body, pass| {
        let here = b.scope();
        fresh(&here, |(n, ..)| match body.view(n) {
            Statement::Data(DataView::Prim(op, operands, rest)) => {
                let result = b.prim(op, Lazy(here, operands));
                std::ops::ControlFlow::Continue(rest.open(&here, lazy![here; result]))
            }
            other => other.keep(b, pass),
        })
    });
    assert_eq!([checked_result(program), checked_result(copy)], ["2", "2"]);
}

/// Whether the top level is in sight belongs to a scope, and not to whichever `isolate` started last.
#[test]
fn calls_of_isolate_may_overlap() {
    fn thunk<'s>(
        b: &Scope<'s, Ccbpv>,
        source: &Program<Ccbpv, Int>,
    ) -> Term<'s, Value, ClosedThunk<Returner<Int>>> {
        let root = b.read::<ferrotal::Marks, _, _>(source);
        fresh(b, |(n, ..)| b.hoist(root.detached(n).1, |c, _| c.ret(c.int(7))))
    }
    let source = Program::<Ccbpv, Int>::new(|b| b.main(b.ret(b.int(1))));
    let (mut inside, mut outside) = (0, 0);
    let program = Program::<Ccbpv, Int>::with_top_level::<Id>(|top| {
        let (b, mut hoisted) = (top.scope(), None);
        // This call starts first and never ends.
        let abandoned = || b.isolate::<Value, Int>(|_| resume_unwind(Box::new(())));
        assert!(catch_unwind(AssertUnwindSafe(abandoned)).is_err());
        let closed = b.close(b.isolate(|c| {
            let outer = thunk(b, &source);
            let inner = thunk(c, &source);
            (hoisted, outside, inside) = (Some(outer), outer.size(b), inner.size(c));
            c.open(inner)
        }));
        b.to(b.open(closed), b.bind(b.rep::<Int>(), |b, _| b.open(hoisted.unwrap())))
    });
    program.lint().unwrap();
    assert!(outside == 1 && inside > 1, "only the outer thunk is a variable of the top level");
}

#[test]
fn each_place_of_a_shared_term_has_an_id_and_uses_of_its_own() {
    let program = Program::<Sf, _>::new(|b| {
        let shared = b.let_in(b.int(1), |b, x| b.pair(x, x));
        b.pair(shared, shared)
    });
    let (uses, mut ids, mut counts) = (program.uses(), Vec::new(), Vec::new());
    program.for_each::<Expr>(|b, e| {
        ids.push(e.id());
        e.matching(b, |view| {
            if let ExprView::Define(_, _, body) = view {
                counts.push(uses.of(b, body));
            }
        })
    });
    assert_eq!((ids.len(), &counts[..]), (11, &[2, 2][..]));
    assert!(ids.is_sorted_by(|a, b| a < b), "{ids:?}");
}
