//! `language!` takes whatever names a user gives to rules, sorts, parameters and premises.

use super::outside::{files, root};
use ferrotal::view::Builder;
use ferrotal::{Program, types::*};
use std::{collections::BTreeSet, fs};

#[allow(deprecated, reason = "these rules have the names of methods of `Scope`")]
mod hidden {
    use ferrotal::types::*;

    ferrotal::language! {
        pub Lists, programs are Expr;
        sort Expr, analysed by C {
            number(n: Data<i64>) -> Int;
            lambda<A, B>(body: Expr<Bind<A, B>>) -> Fun<A, B>;
            apply<A, B>(function: Expr<Fun<A, B>>, argument: Expr<A>) -> B;
            cons<A, B>(head: Expr<A>, tail: Expr<B>) -> Pair<A, B>;
            first<A, B>(pair: Expr<Pair<A, B>>) -> A;
        }
    }
}

mod sorts {
    use ferrotal::types::*;

    ferrotal::language! {
        pub L, programs are Term;
        sort Term, analysed by C {
            all(p: P<Int>, m: M<Int>, t: T<Int>, of: Of<Int>, vars: Vars<Int>) -> Int;
        }
        sort P, analysed by R { p() -> Int; }
        sort M, analysed by N { m() -> Int; }
        sort T { t() -> Int; }
        sort Of { of() -> Int; }
        sort Vars { vars() -> Int; }
    }
}

mod parameters {
    use ferrotal::types::*;

    ferrotal::language! {
        pub L, programs are E;
        sort E, analysed by C {
            zero() -> Int;
            one<P, M, T>(b: E<P>, pass: E<M>, is: E<T>) -> T;
            two<Of, Vars, Term>(found: E<Of>, exp: E<Vars>, names: E<Term>) -> Vars;
        }
    }
}

/// The program is unchanged by a pass that keeps everything.
macro_rules! assert_kept {
    ($program:expr, $module:ident::$sort:ident) => {{
        struct Same;
        impl $module::Rewrite for Same {}
        let size = |program: &Program<_, Int>| program.data().size(program.data().root());
        for copy in [$program.bottom_up::<$module::$sort>(|_, term| term), $program.rewrite(&mut Same)] {
            copy.lint().unwrap();
            assert_eq!(size(&copy), size(&$program));
        }
    }};
}

#[test]
fn a_builder_reaches_rules_that_methods_hide() {
    use hidden::Build;
    let program = Program::<hidden::Lists, Int>::new(|b| {
        let (rules, identity) = (Builder::of(b), b.lambda(b.bind(b.rep::<Int>(), |_, x| x)));
        rules.apply(identity, rules.first(rules.cons(b.number(1), b.number(2))))
    });
    assert_kept!(program, hidden::Expr);
}

#[test]
fn sorts_may_have_the_names_that_the_macro_would_use() {
    use sorts::Build;
    let program = Program::<sorts::L, Int>::new(|b| b.all(b.p(), b.m(), b.t(), b.of(), b.vars()));
    assert_kept!(program, sorts::Term);
}

#[test]
fn parameters_and_premises_may_have_the_names_that_the_macro_would_use() {
    use parameters::Build;
    let program = Program::<parameters::L, Int>::new(|b| {
        let zero = b.zero();
        b.two(zero, b.one(zero, zero, zero), zero)
    });
    assert_kept!(program, parameters::E);
}

/// The public methods of the impls in `text` that are for a `Scope` of any language.
fn scope_methods(text: &str) -> Vec<String> {
    let mut methods = Vec::new();
    for item in text.split("\nimpl<").skip(1) {
        let (header, body) = item.split_once('{').unwrap();
        let Some((parameters, language)) = header.split_once("> Scope<") else { continue };
        let language = language.split([',', '>']).nth(1).unwrap().trim();
        if !parameters.split([',', ':']).any(|parameter| parameter.trim() == language) {
            continue;
        }
        for function in body.split("\n}").next().unwrap().split("\n    pub fn ").skip(1) {
            let signature = function.split('{').next().unwrap();
            if signature.split(|c: char| !c.is_alphanumeric()).any(|word| word == "self") {
                methods.push(function.split(['<', '(']).next().unwrap().to_owned());
            }
        }
    }
    methods
}

#[test]
fn every_method_that_can_hide_a_rule_draws_a_warning() {
    let read = |path| fs::read_to_string(path).unwrap();
    // The cube's `Scope` is another type, which no user's rule is added to.
    let sources = files(&root().join("src"), "rs").into_iter();
    let sources = sources.filter(|path| !path.starts_with(root().join("src/lang/cube"))).map(read);
    let methods: BTreeSet<_> = sources.flat_map(|text| scope_methods(&text)).collect();
    let text = read(root().join("src/derived/language/support.rs"));
    let list = text.split("\nscope_methods! {").nth(1).unwrap().split('}').next().unwrap();
    assert_eq!(methods, list.split_whitespace().map(str::to_owned).collect());
}
