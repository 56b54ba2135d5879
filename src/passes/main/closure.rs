//! Closure conversion: figure 6.7 of Guillemette's thesis.
//!
//! ```text
//! C[let rec f (x) = e1 in e2] = let env = (the values that e1 uses) in
//!                               let code (env, x) = let f = .., y_i = env.i in C[e1] in
//!                               let f = pack [type of env] closure(code, env) in C[e2]
//! C[f (x)]                    = unpack [e] c = f in (code_of c) (env_of c, x)
//! ```
//!
//! Functions that are defined together share one environment, and each loads only what it uses.

use crate::block::{keep, *};
use crate::{types::*, *};
use std::marker::PhantomData;

/// Makes every function a package of closed code and the values that it uses.
pub fn closure_convert<T: Ty>(program: &Program<Cps, T>) -> Program<Closed, Ctype<T>> {
    program.translate(&mut Convert { direct: false })
}

/// As [`closure_convert`], but a call of a known function goes straight to its code.
///
/// Such a function needs no closure, and one that captures nothing is not captured by others.
pub fn closure_convert_direct<T: Ty>(program: &Program<Cps, T>) -> Program<Closed, Ctype<T>> {
    program.translate(&mut Convert { direct: true })
}

struct Convert {
    direct: bool,
}

type R = Reads<Convert>;
type Here<'s, F> = Block<'s, Closed, F>;
/// The code of a function with the signature `S`.
type CodeOf<Env, S> = Cont<HCons<Env, S>>;
/// What is in a package `ClosureOf<S>`, under its binder.
type Contents<S> = Closure<CodeOf<Var<U0>, Shift<S>>, Var<U0>>;
/// `Subst<Contents<S>, Env> = Closure<CodeOf<Env, S>, Env>`
type Opened<S, Env> = In<Closure<CodeOf<Hole<1>, Hole>, Hole<1>>, Cancel<S, Env>, Refl<Env>>;

impl Pass for Convert {
    type From = Cps;
    type To = Closed;
    type Map = C;

    keep!(if0, case, label);

    fn functions<'s, F: Stacked, G: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        group: Group<'s, F, R, G>,
    ) -> Next<'s, F, Self> {
        group.detach(b.scope(), Define { pass: self, b, group })
    }
    fn jump<'s, F: Stacked, S: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        f: Val<'s, ClosureOf<S>>,
        args: Args<'s, S, HNil>,
    ) -> Next<'s, F, Self> {
        self.enter::<F, S, Unit>(b, f, Call::Jump(args))
    }
    fn call<'s, F: Stacked, S: Ty, T: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        f: Val<'s, ClosureOf<S>>,
        args: Args<'s, S, Ret<T>>,
        rest: Body<'s, F, R, HList![T]>,
    ) -> Next<'s, F, Self> {
        self.enter(b, f, Call::Then(args, rest))
    }
    fn tail_call<'s, F: Stacked, S: Ty, T: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        f: Val<'s, ClosureOf<S>>,
        args: Args<'s, S, Ret<T>>,
        to: Label<'s, F, HList![T]>,
    ) -> Next<'s, F, Self> {
        self.enter(b, f, Call::Tail(args, to))
    }
}

// Making closures.

struct Define<'a, 's, F, G> {
    pass: &'a mut Convert,
    b: &'a mut Here<'s, F>,
    group: Group<'s, F, R, G>,
}

/// From a signature to the type of code that takes the captured values `E` first.
struct Taking<E>(PhantomData<E>);
impl<E: Ty> TypeFn for Taking<E> {
    type Of<S: Ty> = CodeOf<Tuple<E>, S>;
}
type Codes<'s, E, G> = Many<'s, Via<Statics, Taking<E>>, G>;

impl<'s, F: Stacked, G: Ty> WithCaptures<'s, Group<'s, F, R, G>> for Define<'_, 's, F, G> {
    type Out = Next<'s, F, Convert>;

    fn with<E: Ty>(self, captured: Vals<'s, E>, bodies: Detached<Group<'s, F, R, G>, E>) -> Self::Out {
        let Define { pass, b, group } = self;
        let closed = captured.is_empty();
        let known = group.signatures(b).map(Known { group, scope: b.scope(), direct: pass.direct, closed });
        let env = b.tuple(captured);
        let types = group.signatures(b).map(CodeType(b.scope(), b.type_of(b.name(env, "env"))));
        let codes: Codes<E, G> = b.code(types, |b, codes| {
            codes.clone().map(Bodies {
                pass,
                b,
                bodies: &bodies,
                group,
                codes: &codes,
                known: &known,
                closed,
            })
        });
        let closures = codes.map(Closures { b, env, known: &known });
        Next::Body(group.open(b, closures).1)
    }
}

/// Marks with 1 each function whose code is to be known wherever it is used.
struct Known<'s, F, G> {
    group: Group<'s, F, R, G>,
    scope: Scope<'s, Closed>,
    direct: bool,
    closed: bool,
}
impl<'s, F, G: Ty> EachItem<'s, Signatures, Marks, G> for Known<'s, F, G> {
    fn item<S: Ty>(&mut self, i: Index<G, S>, _: Rep<'s, S, kind::Signature>) -> u32 {
        (self.direct && (self.closed || self.group.is_called(&self.scope, i))).into()
    }
}

struct CodeType<'s, E>(Scope<'s, Closed>, Rep<'s, Tuple<E>>);
impl<'s, E: Ty, G: Ty> EachItem<'s, Signatures, Via<Reps, Taking<E>>, G> for CodeType<'s, E> {
    fn item<S: Ty>(
        &mut self,
        _: Index<G, S>,
        signature: Rep<'s, S, kind::Signature>,
    ) -> Rep<'s, CodeOf<Tuple<E>, S>> {
        self.0.fill2::<CodeOf<Hole, Hole<1>>, _, _, _, _, _>(self.1, signature)
    }
}

struct Bodies<'a, 'i, 's, F, G, E> {
    pass: &'a mut Convert,
    b: &'a mut Site<'i, Closed>,
    bodies: &'a Detached<Group<'s, F, R, G>, E>,
    group: Group<'i, F, R, G>,
    codes: &'a Codes<'i, E, G>,
    known: &'a Many<'i, Marks, G>,
    closed: bool,
}
impl<'i, 's: 'i, F, G: Ty, E: Ty> EachItem<'i, Via<Statics, Taking<E>>, Via<Lambdas, Taking<E>>, G>
    for Bodies<'_, 'i, 's, F, G, E>
{
    fn item<S: Ty>(
        &mut self,
        i: Index<G, S>,
        code: Static<'i, CodeOf<Tuple<E>, S>>,
    ) -> Lambda<'i, CodeOf<Tuple<E>, S>> {
        let Bodies { pass, b, bodies, group, codes, known, closed } = self;
        let signature = b.first(b.type_of(group.name(b, i, code.value())));
        b.closed_lambda(signature, |outer, b, params| {
            let (env, params) = params.value(b);
            // Made again, an empty environment is a constant, which inner functions need not capture.
            let env = b.name(env, "env");
            let env = closed.then(|| b.fields(env)).map_or(env, |none| b.tuple(none));
            let inside = Inside { outer, env, codes, known };
            bodies.attach(outer, b, i, inside).bind(b, params).translate(b, *pass)
        })
    }
}

/// What code has instead of the variables that were in scope.
struct Inside<'a, 'c, 's, G, E> {
    outer: Outer<'c, 's>,
    env: Val<'c, Tuple<E>>,
    codes: &'a Codes<'s, E, G>,
    known: &'a Many<'s, Marks, G>,
}
impl<'c, F, G: Ty, E: Ty> Supply<'c, Closed, F, R, G, E> for Inside<'_, 'c, '_, G, E> {
    fn captured<A: Ty>(&mut self, b: &mut Here<'c, F>, i: Index<E, A>) -> Val<'c, A> {
        b.field(self.env, i)
    }
    fn sibling<S: Ty>(&mut self, b: &mut Here<'c, F>, i: Index<G, S>) -> Val<'c, ClosureOf<S>> {
        close(b, self.outer.code(self.codes.get(i)), self.env, self.known.get(i) == 1)
    }
}

struct Closures<'a, 's, F, G, E> {
    b: &'a mut Here<'s, F>,
    env: Val<'s, Tuple<E>>,
    known: &'a Many<'s, Marks, G>,
}
impl<'s, F, G: Ty, E: Ty> EachItem<'s, Via<Statics, Taking<E>>, Via<Values, R>, G>
    for Closures<'_, 's, F, G, E>
{
    fn item<S: Ty>(
        &mut self,
        i: Index<G, S>,
        code: Static<'s, CodeOf<Tuple<E>, S>>,
    ) -> Val<'s, ClosureOf<S>> {
        close(self.b, code, self.env, self.known.get(i) == 1)
    }
}

fn close<'s, F, S: Ty, E: Ty>(
    b: &mut Here<'s, F>,
    code: Static<'s, CodeOf<Tuple<E>, S>>,
    env: Val<'s, Tuple<E>>,
    known: bool,
) -> Val<'s, ClosureOf<S>> {
    let closure = b.closure(code.value(), env);
    if known {
        b.remake(closure);
    }
    let signature = b.second(b.first(b.type_of(code.value())));
    let package = b.fill::<Exists<Closure<CodeOf<Var<U0>, Hole>, Var<U0>>>, _, _>(signature);
    let hidden = b.type_of(env);
    b.pack(hidden, package, closure.by::<Sym<Opened<S, Tuple<E>>>>())
}

// Calling them.

enum Call<'s, F, S, T> {
    Jump(Args<'s, S, HNil>),
    Then(Args<'s, S, Ret<T>>, Body<'s, F, R, HList![T]>),
    Tail(Args<'s, S, Ret<T>>, Label<'s, F, HList![T]>),
}

struct Enter<'a, 's, F, S, T>(&'a mut Here<'s, F>, Call<'s, F, S, T>);

impl Convert {
    fn enter<'s, F: Stacked, S: Ty, T: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        f: Val<'s, ClosureOf<S>>,
        call: Call<'s, F, S, T>,
    ) -> Next<'s, F, Self> {
        let (scope, enter) = (b.scope(), Enter(b, call));
        let direct = if self.direct { scope.known_pack(f, enter) } else { Err(enter) };
        direct.unwrap_or_else(|Enter(b, call)| {
            Next::End(
                b.unpack(f, |b, env_type, closure| Enter(b, call).with(env_type, closure).finish(b, self)),
            )
        })
    }
}

impl<'s, F: Stacked, S: Ty, T: Ty> WithPack<'s, Contents<S>> for Enter<'_, 's, F, S, T> {
    type Out = Next<'s, F, Convert>;

    fn with<Env: Ty>(self, _: Rep<'s, Env>, closure: Val<'s, Subst<Contents<S>, Env>>) -> Self::Out {
        let (Enter(b, call), closure) = (self, closure.by::<Opened<S, Env>>());
        let (code, env) = b.known_closure(closure).unwrap_or_else(|| (b.code_of(closure), b.env_of(closure)));
        match call {
            Call::Jump(args) => Next::End(b.jump(code, args.prepend(env))),
            Call::Tail(args, to) => Next::End(b.tail_call(code, args.prepend(env), to)),
            Call::Then(args, rest) => {
                let result = b.call(code, args.prepend(env));
                Next::Body(rest.open(b, hlist![result]))
            }
        }
    }
}
