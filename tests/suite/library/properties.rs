//! Laws that hold of every type, program or module.

use crate::cbn::without_type_variables;
use ferrotal::asm::{Module, Verified, Violation};
use ferrotal::testing::{Behaviour, Features, for_all, programs};
use ferrotal::types::{Closure, Code, Cont, Family, Known, Poly, Ret, Returner, Thunk};
use ferrotal::{Failure, Source, Staged, WithProgram, prelude::*, types};
use proptest::test_runner::{Config, RngSeed, TestRunner, contextualize_config};
use proptest::{collection::vec, prelude::any};
use std::cell::Cell;

family! {
    /// Adds binders, drops, repeats and swaps parts, and moves a body under two more binders.
    Awkward {
        Fun<A, B> => All<Exists<Fun<B, Tuple<HList![A, Var<U1>, A, Var<U0>]>>>>;
        All<B> => Ref<Mu<All<Pair<Var<U0>, B>>>>;
        Exists<B> => Pair<All<B>, Exists<B>>;
        Sum<L> => Mu<Cont<HCons<Var<U0>, L>>>;
        Thunk<B> => B;
        Returner<A> => Int;
        Item<A> => Exists<Fun<Var<U0>, A>>;
    }
}

type A = Var<U0>;
type B = Var<U1>;
/// Every former, with variables that reach past none, one and two binders. `A` is free.
type Body = Tuple<
    HList![
        A,
        Fun<Int, All<Fun<A, Exists<Pair<B, Var<U2>>>>>>,
        Mu<Sum<HList![Unit, Pair<B, A>]>>,
        Cont<HCons<A, Poly<HCons<B, Ret<A>>>>>,
        Closure<Code<HList![A, Float]>, Array<Ref<Str>>>,
        Thunk<Fun<A, Returner<A>>>,
    ],
>;
type Argument = All<Fun<A, Cont<HList![A]>>>;

/// The singleton that the kernel computes must be the one that is read off rustc's answer.
fn assert_is<'s, T: Known>(b: &Scope<'s, Sf>, computed: Rep<'s, T>) {
    b.check_same(computed, b.rep::<T>()).unwrap();
}

#[test]
fn run_time_types_agree_with_rustc_s() {
    fn family<'s, F: Family>(b: &Scope<'s, Sf>)
    where
        Apply<F, All<Body>>: Known,
        Apply<F, Subst<Body, Argument>>: Known,
    {
        let all = b.rep::<All<Body>>();
        assert_is(b, b.apply::<F, _, _>(all));
        assert_is(b, b.apply::<F, _, _>(b.instantiate(all, b.rep::<Argument>())));
    }
    Program::<Sf, Unit>::new(|b| {
        assert_is(b, b.instantiate(b.rep::<All<Body>>(), b.rep::<Argument>()));
        assert_is(b, b.instantiate(b.rep::<Mu<Body>>(), b.rep::<Mu<Body>>()));
        assert_is(b, b.fill::<All<Fun<Hole, A>>, _, _>(b.rep::<Argument>()));
        family::<types::K>(b);
        family::<types::Stack>(b);
        family::<types::C>(b);
        family::<types::T>(b);
        family::<Awkward>(b);
        assert!(b.same(b.apply::<Awkward, _, _>(b.rep::<Argument>()), b.rep::<Argument>()).is_none());
        b.unit()
    });
}

#[test]
fn any_family_commutes_with_the_substitutions_of_any_program() {
    struct Check;
    impl WithProgram<Sf> for Check {
        type Out = usize;
        fn with<T: Ty>(self, program: Program<Sf, T>) -> usize {
            program.lint_commutes::<Awkward>().unwrap()
        }
    }
    let checked = Cell::new(0);
    for_all(60, Features::ALL, |it| checked.update(|count| count + it.program.clone().open(Check)));
    assert!(checked.get() > 100, "only {checked:?} substitutions");
}

fn assembly(program: AnyProgram<Sf>, optimise: bool) -> String {
    let mut pipeline = Pipeline::default();
    pipeline.optimise = optimise;
    pipeline.compile(program).unwrap().to_string()
}

/// The words of a program and of its type. Equal types share the names of their bound variables, so
/// those are left out, as is the suffix that keeps one name from shadowing another.
fn words(program: &AnyProgram<Sf>) -> String {
    let text = format!("{program} : {}", program.show_type());
    let parts = text.split('_').map(|part| part.trim_start_matches(|c: char| c.is_ascii_digit()));
    without_type_variables(parts.collect())
}

#[test]
fn printing_then_parsing_is_the_identity() {
    for_all(50, Features::ALL, |it| {
        let again: AnyProgram<Sf> = it.program.to_string().parse().unwrap();
        assert_eq!(words(&again), words(&it.program));
        assert_eq!(Behaviour::interpreted(&again.into()), it.behaviour);

        let text = assembly(it.program.clone(), it.behaviour.output.len() % 2 == 0);
        let again = Verified::from_source(&Source::new("printed.tal", &text)).unwrap();
        assert_eq!(again.to_string(), text);
        assert_eq!(Behaviour::interpreted(&again.into()), it.behaviour);
    });
}

#[test]
fn what_only_a_builder_can_make_prints_and_parses() {
    type Never = Sum<HNil>;
    let program = Program::<Sf, _>::new(|b| {
        let names = ["let", "", "x", "x", "print_int", "9 ; (*", "é"];
        let sum = names.iter().zip(1..).fold(b.int(0), |sum, (name, n)| {
            b.let_in(b.int(n), |b, x| b.op(prim::add(), hlist![b.name(x, name), sum]))
        });
        let absurd = b.fun(b.rep::<Never>(), |b, x| b.case(x, b.arms(b.rep::<Int>(), HNil)));
        let alone = b.inj(b.rep::<Sum<HList![Int]>>(), Index::of(U0::new()), b.int(i64::MIN / 2));
        let floats = b.pair(b.float(f64::NAN), b.pair(b.float(f64::NEG_INFINITY), b.float(-0.0)));
        let bytes = b.tuple(b.each(hlist![b.string([0xff, 0, b'"', b'\\'].into())]));
        b.tuple(b.each(hlist![sum, absurd, alone, floats, bytes]))
    });
    let text = program.to_string();
    let again: AnyProgram<Sf> = text.parse().unwrap_or_else(|error| panic!("{error}\nin\n{text}"));
    assert_eq!((again.to_string(), again.show_type()), (text, program.show_type()));
    assert_eq!(Behaviour::interpreted(&again.into()), Behaviour::interpreted(&program.into()));
}

/// Drops a line, repeats one, or puts one word of the text for another that starts alike.
fn damaged(text: &str, choices: [u16; 5]) -> String {
    let mut lines: Vec<_> = text.lines().map(str::to_owned).collect();
    let mut choices = choices.into_iter();
    let mut below = |count: usize| usize::from(choices.next().unwrap()) % count;
    let (at, other) = (below(lines.len()), below(lines.len()));
    match below(4) {
        0 => lines[at].clear(),
        1 => lines[at] = format!("{}\n{}", lines[other], lines[at]),
        _ => {
            let words =
                |text| str::split(text, |c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
            let line = text.lines().nth(at).unwrap();
            if let Some(word) = words(line).nth(below(words(line).count().max(1))) {
                let digit = |word: &str| word.starts_with(|c: char| c.is_ascii_digit());
                let alike = |it: &&str| it.chars().next() == word.chars().next() || digit(it) && digit(word);
                let like: Vec<_> = words(text).filter(alike).collect();
                let start = word.as_ptr().addr() - line.as_ptr().addr();
                lines[at].replace_range(start..start + word.len(), like[below(like.len())]);
            }
        }
    }
    lines.join("\n")
}

#[test]
fn damaged_assembly_is_refused_or_runs_as_in_the_interpreter() {
    let mut options = Options::default();
    (options.max_steps, options.max_heap) = (Some(100_000), 8 << 20);
    let (refused, ran) = (Cell::new(0), Cell::new(0));
    let check = |text: &str| {
        let Ok(program) = Verified::from_source(&Source::new("damaged.tal", text)) else {
            return refused.update(|count| count + 1);
        };
        let mut output = Vec::new();
        let result = Staged::from(program.clone()).interpret(&options, &mut output);
        if !matches!(result, Err(Failure::OutOfSteps { .. } | Failure::OutOfMemory { .. })) {
            ran.update(|count| count + 1);
            #[cfg(feature = "native")]
            assert_eq!(
                Behaviour::of(|out| ferrotal::native::Executable::new(&program).unwrap().run(&options, out)),
                Behaviour::of(|out| {
                    *out = output;
                    Ok(result?.value)
                })
            );
        }
    };
    let config =
        Config { cases: 16, rng_seed: RngSeed::Fixed(2009), failure_persistence: None, ..<_>::default() };
    let inputs = (programs::<Verified>(Features::ALL), vec(any::<[u16; 5]>(), 12));
    let outcome = TestRunner::new(contextualize_config(config)).run(&inputs, |(it, damages)| {
        let text = it.program.to_string();
        damages.into_iter().for_each(|choices| check(&damaged(&text, choices)));
        Ok(())
    });
    outcome.unwrap();
    assert!(refused.get() > 30 && ran.get() > 30, "{refused:?} refused, {ran:?} ran");
}

/// tests/tal/reject has a file for every other rule, with a line that mends it.
#[test]
fn a_module_needs_a_block() {
    let module: Module = include_str!("../../tal/no-block.tal").parse().unwrap();
    assert_eq!(module.verify().unwrap_err().violation, Violation::NoEntry);
}
