//! The items whose signatures have a sealed bound, each used at some types.

use ferrotal::types::kind::Row;
use ferrotal::{TypeCases, prelude::*};

#[test]
fn singletons_are_put_together_and_taken_apart() {
    Program::<Sf, Unit>::new(|b| {
        let cell: Rep<Ref<Int>> = b.fill::<Ref<Hole>, _, _>(b.rep::<Int>());
        let function: Rep<Fun<Ref<Int>, Str>> =
            b.fill2::<Fun<Hole, Hole<1>>, _, _, _, _, _>(cell, b.rep::<Str>());
        let row: Rep<HList![Str], Row> = b.cons(b.second(function), b.rep_of_kind::<HNil, Row>());
        let array: Rep<Array<Ref<Int>>> = b.instantiate(b.rep::<All<Array<Var<U0>>>>(), b.first(function));
        assert_eq!([b.show(b.first(row)), b.show(array)], ["string", "array[ref[int]]"]);

        let (_, result): (Is<Ref<Int>, Ref<Int>>, Is<Str, Str>) = b.same(function, function).unwrap().parts();
        assert_eq!(b.show(b.second(function).cast(result)), "string");
        assert_eq!([b.type_case(function, Arrow), b.type_case(cell, Arrow)], [true, false]);
        b.unit()
    });
}

/// One for each way in which an operand or a result is held.
#[test]
fn unboxed_primitives_have_their_types() {
    use ferrotal::cbuv::{Build, Cbuv, primitive};
    use ferrotal::types::{FloatVal, Gives, IntVal, cbuv::Uniform};
    type A = Var<U0>;

    Program::<Cbuv, Unit>::new(|b| {
        let _: Term<_, Fun<IntVal<Int>, Fun<IntVal<Int>, Gives<Bool>>>> = primitive::lt(b);
        let _: Term<_, Fun<FloatVal<Float>, Gives<Uniform<Str>>>> = primitive::string_of_float(b);
        let _: Term<_, All<Fun<Uniform<Ref<A>>, Fun<Uniform<A>, Gives<Unit>>>>> = primitive::ref_set(b);
        let _: Term<_, All<Fun<Uniform<Array<A>>, Gives<IntVal<Int>>>>> = primitive::array_length(b);
        Build::main(b, b.ret(Build::tuple(b, b.each(HNil))))
    });
}

struct Arrow;
impl<'s, T: Ty> TypeCases<'s, T> for Arrow {
    type Out = bool;
    fn other(self) -> bool {
        false
    }
    fn fun<A: Ty, B: Ty>(self, _: Is<Fun<A, B>, T>, _: Rep<'s, Fun<A, B>>) -> bool {
        true
    }
}

#[test]
fn an_analysis_starts_from_a_program_or_a_term() {
    struct Uses(u32);
    impl Inspect for Uses {
        fn occurrence(&mut self, _: u32) {
            self.0 += 1;
        }
    }
    let program: Program<Sf, Int> = "let x = 1 in x + x".parse().unwrap();
    let mut uses = program.clone().hide().inspect(program.inspect(Uses(0)));
    program.analyse(|b, exp| exp.inspect(b, &mut uses));
    assert_eq!(uses.0, 6);
}
