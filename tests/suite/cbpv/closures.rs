//! Closure conversion and hoisting, through the library.

use ferrotal::ccbpv::{Build, Ccbpv, Comp, Inspect, Rewrite, Value};
use ferrotal::passes::cbpv::{by_value, closure_convert, hoist};
use ferrotal::testing::{Behaviour, Features, for_all};
use ferrotal::types::{cbpv::*, *};
use ferrotal::{Index, Input, Isolated, Program, Scope, Seen, Term, WithProgram, hlist, sf::Sf};
use static_assertions::assert_type_eq_all;

// Section 2.3.3: the two translations together give the closures of Minamide, Morrisett and Harper.
assert_type_eq_all!(
    Apply<Closures, Apply<ByValue, Fun<Int, Str>>>,
    Exists<Pair<Var<U0>, ClosedThunk<Fun<Var<U0>, Fun<Int, Returner<Str>>>>>>,
);

fn behaviour<T: Ty>(program: &Program<Ccbpv, T>) -> Behaviour {
    program.lint().unwrap();
    Behaviour::interpreted(&program.clone().into())
}

/// Counts the code that stands in a term, and the code at the top level.
#[derive(Default)]
struct Census {
    nested: usize,
    top_level: usize,
}

impl Inspect for Census {
    fn close<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Seen<'s, Comp, Isolated<B>>) {
        self.nested += 1;
        body.inspect(b, self);
    }
    fn code<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Seen<'s, Comp, B>) {
        self.top_level += 1;
        body.inspect(b, self);
    }
}

struct Unchanged;
impl Rewrite for Unchanged {}

struct Hoists<'a>(&'a Behaviour);

impl WithProgram<Sf> for Hoists<'_> {
    type Out = ();
    fn with<T: Ty>(self, program: Program<Sf, T>) {
        let closed = closure_convert(&by_value(&program));
        let hoisted = hoist(&closed);
        let [before, after] = [&closed, &hoisted].map(|program| program.inspect(Census::default()));
        assert_eq!((before.top_level, after.nested, after.top_level), (0, 0, before.nested));
        for program in [closed.rewrite(&mut Unchanged), hoisted.rewrite(&mut Unchanged), hoist(&hoisted)] {
            assert_eq!(&behaviour(&program), self.0);
        }
    }
}

#[test]
fn hoisting_moves_all_code_and_keeps_behaviour() {
    for_all(24, Features::ALL, |it| it.program.clone().open(Hoists(&it.behaviour)));
}

/// The types of the environments, from the outside in.
#[derive(Default)]
struct Environments(Vec<String>);

impl Inspect for Environments {
    fn close<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Seen<'s, Comp, Isolated<B>>) {
        let ty = b.show(body.open().ty(b));
        self.0.push(ty.split(" -> ").next().unwrap().to_owned());
        body.inspect(b, self);
    }
}

#[test]
fn a_closure_captures_each_free_variable_once_and_nothing_else() {
    let text = r#"let n = 1 in let x = 2. in let s = "" in
        fun (u : unit) -> let b = n = n in fun (n : unit) -> (s, b, s, n)"#;
    let program: Program<Sf, Fun<Unit, Fun<Unit, Tuple<HList![Str, Bool, Str, Unit]>>>> =
        text.parse().unwrap();
    let found = closure_convert(&by_value(&program)).inspect(Environments::default());
    assert_eq!(found.0, ["int * string", "string * bool"]);
}

/// Section 2.3.5: `open (close m)` is `m`, and `unpack` of a `pack` hands over its contents.
#[test]
fn the_beta_laws_hold() {
    let program = Program::<Ccbpv, Int>::new(|b| {
        let code = b.close(b.isolate(|b| b.abs(b.bind(b.rep::<Int>(), |b, x| b.ret(x)))));
        let ty = b.rep::<Apply<Closures, Lazy<Int>>>();
        let closure = b.pack(b.rep::<Int>(), ty, b.tuple(b.each(hlist![b.int(7), code])));
        let call = b.unpack_bind(ty, |b, t, pair| {
            let code = b.field(pair, Index::of(U1::new()));
            let call = b.bind(b.first(b.type_of(code)), |b, code| {
                b.to(b.field(pair, Index::of(U0::new())), b.bind(t, |b, env| b.app(b.open(code), env)))
            });
            b.to(code, call)
        });
        b.main(b.unpack(closure, call))
    });
    assert_eq!(behaviour(&program).ending.unwrap(), "7");
}

/// Asks to hoist all code but the outermost.
struct Inner(bool);

impl Rewrite for Inner {
    fn close<'s, B: Ty>(
        &mut self,
        b: &Scope<'s, Ccbpv>,
        body: Input<'s, Comp, Isolated<B>>,
    ) -> Term<'s, Value, ClosedThunk<B>> {
        match std::mem::replace(&mut self.0, true) {
            true => b.hoist(body, |b, body| body.rewrite(b, self)),
            false => b.close(body.rewrite(b, self)),
        }
    }
}

#[test]
fn code_stays_in_place_where_no_top_level_is_in_sight() {
    let program: Program<Sf, Int> = "(fun (x : int) (y : int) -> x - y) 3 1".parse().unwrap();
    let program = closure_convert(&by_value(&program)).rewrite(&mut Inner(false));
    assert_eq!(program.inspect(Census::default()).nested, 2);
    assert_eq!(behaviour(&program).ending.unwrap(), "2");
}
