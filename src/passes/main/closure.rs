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

use crate::block::*;
use crate::{types::*, *};
use std::marker::PhantomData;
use std::ops::ControlFlow::{Break, Continue};

/// Makes every function a package of closed code and the values that it uses.
pub fn closure_convert<T: Ty>(program: &Program<Cps, T>) -> Program<Closed, Ctype<T>> {
    program.convert::<Closed, C>(|b, body, pass| statement(b, body, pass, false))
}

/// As [`closure_convert`], but a call of a known function goes straight to its code.
///
/// Such a function needs no closure, and one that captures nothing is not captured by others.
pub fn closure_convert_direct<T: Ty>(program: &Program<Cps, T>) -> Program<Closed, Ctype<T>> {
    program.convert::<Closed, C>(|b, body, pass| statement(b, body, pass, true))
}

type Convert<'p> = Steps<'p, Cps, Closed, C>;
type Here<'s, F> = Block<'s, Closed, F>;
type Rest<'s, F> = Body<'s, F, Reading<Cps, C>, HNil>;
/// The code of a function with the signature `S`.
type CodeOf<Env, S> = Cont<HCons<Env, S>>;
/// What is in a package `ClosureOf<S>`, under its binder.
type Contents<S> = Closure<CodeOf<Var<U0>, Shift<S>>, Var<U0>>;
/// `Subst<Contents<S>, Env> = Closure<CodeOf<Env, S>, Env>`
type Opened<S, Env> = In<Closure<CodeOf<Hole<1>, Hole>, Hole<1>>, Cancel<S, Env>, Refl<Env>>;

/// From a signature to the type of code that takes an `Env` first.
struct Taking<Env>(PhantomData<Env>);
impl<Env: Ty> TypeFn for Taking<Env> {
    type Of<S: Ty> = CodeOf<Env, S>;
}

fn statement<'s, 'p, F: Stacked>(
    b: &mut Here<'s, F>,
    body: Rest<'s, F>,
    pass: &mut Convert<'p>,
    direct: bool,
) -> Flow<'s, F, Convert<'p>> {
    use FunView::*;
    fresh(&b.scope(), |(n, m, ..)| match body.view(n) {
        Statement::Function(Functions(group)) => {
            let (captured, bodies) = group.captures(m);
            Continue(functions(b, group, captured, &bodies, pass, direct))
        }
        Statement::Function(Jump(f, args)) => enter(b, f, Exit::<F, _, Unit>::Jump(args), pass, direct),
        Statement::Function(TailCall(f, args, to)) => enter(b, f, Exit::Tail(args, to), pass, direct),
        Statement::Function(Call(f, args, rest)) => enter(b, f, Exit::Then(args, rest), pass, direct),
        Statement::Data(other) => other.keep(b, pass),
        Statement::Branch(other) => other.keep(b, pass),
    })
}

/// Defines the code and the closure of each function, and gives the rest of the block.
fn functions<'s, F: Stacked, G: Ty, E: Ty>(
    b: &mut Here<'s, F>,
    group: Group<'s, F, Reading<Cps, C>, G>,
    captured: Vals<'s, E>,
    bodies: &Detached<Group<'s, F, Reading<Cps, C>, G>, E>,
    pass: &mut Convert,
    direct: bool,
) -> Rest<'s, F> {
    let (here, is_closed) = (&b.scope(), captured.is_empty());
    // Whether the code of each function is to be known wherever the function is used.
    let known = group.signatures(b).collect(|i, _| direct && (is_closed || group.is_called(here, i)));
    let env = b.tuple(captured);
    let env_type = b.name(env, "env").ty(b);
    let types =
        group.signatures(b).each(|_, s| here.fill2::<CodeOf<Hole, Hole<1>>, _, _, _, _, _>(env_type, s));
    let codes = b.code::<Taking<Tuple<E>>, G>(types, |b, codes| {
        codes.clone().each(|i, code| {
            let signature = b.first(group.name(b, i, code.value()).ty(b));
            b.closed_lambda(signature, |outer, b, params| {
                let (env, params) = params.value(b);
                // Made again, an empty environment is a constant, which inner functions need not capture.
                let env = b.name(env, "env");
                let env = is_closed.then(|| b.fields(env)).map_or(env, |none| b.tuple(none));
                let body = bodies.enter(
                    outer,
                    b,
                    i,
                    |b, i| b.field(env, i),
                    |b, i| close(b, outer.code(codes.get(i)), env, known[i.position()]),
                );
                body.bind(b, params).run_with(b, pass)
            })
        })
    });
    let closures = codes.each(|i, code| close(b, code, env, known[i.position()]));
    group.open(b, closures).1
}

/// `pack [type of env] closure(code, env)`
fn close<'s, F, S: Ty, E: Ty>(
    b: &mut Here<'s, F>,
    code: Static<'s, CodeOf<Tuple<E>, S>>,
    env: Val<'s, Tuple<E>>,
    is_known: bool,
) -> Val<'s, ClosureOf<S>> {
    let closure = b.closure(code.value(), env);
    if is_known {
        b.remake(closure);
    }
    let signature = b.second(b.first(code.value().ty(b)));
    let package = b.fill::<Exists<Closure<CodeOf<Var<U0>, Hole>, Var<U0>>>, _, _>(signature);
    b.pack(env.ty(&b.scope()), package, closure.by::<Sym<Opened<S, Tuple<E>>>>())
}

/// The arguments of a call, and where its result goes.
enum Exit<'s, F, S, T> {
    Jump(Args<'s, S, HNil>),
    Tail(Args<'s, S, Ret<T>>, Label<'s, F, HList![T]>),
    Then(Args<'s, S, Ret<T>>, Body<'s, F, Reading<Cps, C>, HList![T]>),
}

/// `unpack [e] c = f in ..`, unless the package is in sight.
fn enter<'s, 'p, F: Stacked, S: Ty, T: Ty>(
    b: &mut Here<'s, F>,
    f: Val<'s, ClosureOf<S>>,
    exit: Exit<'s, F, S, T>,
    pass: &mut Convert<'p>,
    direct: bool,
) -> Flow<'s, F, Convert<'p>> {
    fresh(&b.scope(), |(n, ..)| match f.view(n) {
        ValView::Pack(is, env, c) if direct => call(b, env, c.cast(is.bodies().at(env)), exit),
        _ => Break(b.unpack(f, |b, env, c| finish(call(b, env, c, exit), b, pass))),
    })
}

/// `(code_of c) (env_of c, ..)`
fn call<'s, 'p, F: Stacked, S: Ty, T: Ty, Env: Ty>(
    b: &mut Here<'s, F>,
    _: Rep<'s, Env>,
    closure: Val<'s, Subst<Contents<S>, Env>>,
    exit: Exit<'s, F, S, T>,
) -> Flow<'s, F, Convert<'p>> {
    let closure = closure.by::<Opened<S, Env>>();
    let (code, env) = b.known_closure(closure).unwrap_or_else(|| (b.code_of(closure), b.env_of(closure)));
    match exit {
        Exit::Jump(args) => Break(b.jump(code, args.prepend(env))),
        Exit::Tail(args, to) => Break(b.tail_call(code, args.prepend(env), to)),
        Exit::Then(args, rest) => Continue(rest.given(&b.scope(), b.call(code, args.prepend(env)))),
    }
}
