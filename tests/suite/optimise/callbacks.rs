//! The optimiser's callback traits, which the library's own passes do not go through.

use super::{parse, pipeline};
use ferrotal::block::{self, optimiser::*, *};
use ferrotal::{storage::Append, types::*, *};

/// Names each step of the evidence, with `int` for every type variable.
struct Describe<'s>(Scope<'s, Cps>);

impl<'s, S: Ty> WithRegroup<'s, S> for Describe<'s> {
    type Out = String;
    fn with<W: Ty>(self, regroup: Regroup<'s, S, W>) -> String {
        regroup.case(self.0, self)
    }
}

impl<'s, S: Ty, W: Ty> RegroupCases<'s, S, W> for Describe<'s> {
    type Out = String;
    fn same(self, _: Is<S, W>) -> String {
        "same".into()
    }
    fn value<A: Ty, P: Ty, Q: Ty>(
        self,
        _: Is<S, HCons<A, P>>,
        _: Is<W, HCons<A, Q>>,
        next: Regroup<'s, P, Q>,
    ) -> String {
        format!("value {}", self.with(next))
    }
    fn poly<B: Ty, C: Ty>(
        self,
        _: Is<S, Poly<B>>,
        _: Is<W, Poly<C>>,
        next: RegroupUnder<'s, B, C>,
    ) -> String {
        let next = next.at(&self.0, self.0.rep::<Int>());
        format!("poly {}", self.with(next))
    }
    fn spread<L: Ty, P: Ty, Q: Ty>(
        self,
        _: Is<S, HCons<Tuple<L>, P>>,
        _: Append<L, Q, W>,
        next: Regroup<'s, P, Q>,
    ) -> String {
        format!("spread {}", self.with(next))
    }
    fn merge<P: Ty>(self, _: Is<S, Ret<Cont<P>>>, next: Regroup<'s, P, W>) -> String {
        format!("merge {}", self.with(next))
    }
}

#[test]
fn a_signature_is_regrouped_as_far_as_the_steps_fit() {
    use Step::*;
    type A = Var<U0>;
    type Curried = Poly<HCons<Pair<A, Int>, Ret<Cont<HCons<Str, Ret<A>>>>>>;
    type Flat = Poly<HCons<A, HCons<Int, HCons<Str, Ret<A>>>>>;
    Scope::<Cps>::scratch(|&b| {
        let (curried, flat) = (b.rep_of_kind::<Curried, _>(), b.rep_of_kind::<Flat, _>());
        let describe = |steps: &[Step]| b.regroup(curried, steps, Describe(b));
        assert_eq!(describe(&[Keep, Spread, Merge, Keep]), "poly spread merge value same");
        assert_eq!(describe(&[Keep, Keep, Merge, Spread, Keep]), "poly value merge same");
        assert_eq!(describe(&[Merge, Keep]), "same");
        assert!(curried.regrouped(&b, &[Keep, Spread, Merge], |it| b.same(it.to(), flat).is_some()));
    });
}

#[test]
fn only_a_tuple_is_spliced() {
    struct Check<'s, L>(Scope<'s, Cps>, Rep<'s, L, kind::Row>);
    impl<'s, L: Ty> WithSplice<'s, L> for Check<'s, L> {
        type Out = ();
        fn with<M: Ty, W: Ty>(self, splice: Splice<'s, L, M, W>) {
            let Check(b, row) = self;
            let spread = splice.spread(b.items(row), |tuple| b.items(b.first(tuple)));
            assert!(b.same(splice.row(), b.rep_of_kind::<HList![Int, Str, Float, Int], _>()).is_some());
            assert_eq!(b.row(spread.clone()).id(), splice.row().id());
            let gathered = splice.gather(spread, |fields| b.fill::<Tuple<Hole>, _, _>(b.row(fields)));
            assert_eq!(b.row(gathered).id(), row.id());
        }
    }
    Scope::<Cps>::scratch(|&b| {
        let row = b.rep_of_kind::<HList![Int, Pair<Str, Float>, Int], _>();
        assert_eq!(
            [0, 1, 2, 3].map(|at| b.splice(row, at, Check(b, row)).is_ok()),
            [false, true, false, false]
        );
    });
}

/// Keeps the program, and notes the arms of each switch and the parameters of each join point.
#[derive(Default)]
struct Look {
    switches: Vec<usize>,
    joins: Vec<usize>,
}

struct Width<'s>(Scope<'s, Cps>);

impl<'s, F, R, T: Ty> WithSwitch<'s, F, R, T> for Width<'s> {
    type Out = usize;
    fn with<L: Ty>(self, _: Is<T, HList![Sum<L>]>, arms: Many<'s, Bodies<F, R>, L>) -> usize {
        arms.len()
    }
}

impl<'s, F> WithJoin<'s, F> for Width<'s> {
    type Out = usize;
    fn with<S: Ty, L: Ty, T: Ty>(
        self,
        pattern: Pattern<'s, S, L, T>,
        _: (Definition<'s, Reads<Look>, S>, Callee),
        _: Label<'s, F, HList![T]>,
    ) -> usize {
        self.0.items(pattern.holes()).len()
    }
}

impl Pass for Look {
    type From = Cps;
    type To = Cps;
    type Map = Id;

    block::keep!(if0, case, jump, call, tail_call);

    fn label<'s, F: Stacked, L: Ty>(
        &mut self,
        b: &mut Block<'s, Cps, F>,
        join: Join<'s, F, Reads<Self>, L>,
    ) -> Next<'s, F, Self> {
        self.switches.extend(join.known_switch(b.scope(), Width(b.scope())).ok());
        Next::End(join.on_demand(b, self))
    }
    fn functions<'s, F: Stacked, G: Ty>(
        &mut self,
        b: &mut Block<'s, Cps, F>,
        group: Group<'s, F, Reads<Self>, G>,
    ) -> Next<'s, F, Self> {
        Next::End(group.on_demand(b, self, |b, pass, after| {
            pass.joins.extend(after.known_join(b.scope(), Width(b.scope())).ok());
            after.rest.translate(b, pass)
        }))
    }
}

#[test]
fn a_switch_and_a_join_point_are_found_and_leave_no_placeholder() {
    let text = "let g (n : int) =
                  let f (x : int) = x < 3 in
                  if0 n then f 1 else f 2 in
                if (if0 1 then g 0 else false) then 5 else 6";
    let program = passes::stack_cps(&text.parse::<Program<sf::Sf, Int>>().unwrap());
    let mut look = Look::default();
    let kept = program.translate(&mut look);
    assert_eq!((look.switches, look.joins), (vec![2], vec![1]));
    let [before, after] = [parse(text), kept.into()].map(|it| {
        let assembly = pipeline(false).compile(it).unwrap();
        assembly.interpret(&Options::default(), &mut std::io::sink()).unwrap().value.to_string()
    });
    assert_eq!(before, after);
}
