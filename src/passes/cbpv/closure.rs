//! Closure conversion: figure 4 of *Compiling by Push-Value*.
//!
//! ```text
//! |thunk m| = pack [E] (xs, close (fun (xs : E) -> |m|))      xs : E are the free variables of m
//! |force v| = unpack [t] (env, code) = |v| in open code env
//! ```
//!
//! The figure captures the whole context. Every other rule keeps its shape.

use super::sequence::{Steps, returning};
use crate::cbpv::{self as from, Cbpv, CompView, DefView, MainView, ValueView};
use crate::ccbpv::{Build, Ccbpv, Comp, Def, Value};
use crate::types::{cbpv::*, *};
use crate::view::{Any, Name};
use crate::*;

/// Makes each thunk a package of closed code and the values of its free variables.
pub fn closure_convert<T: Ty>(program: &Program<Cbpv, T>) -> Program<Ccbpv, Apply<Closures, T>> {
    Program::new(|b| {
        let main: Source<from::Main, T> = b.read(program);
        main.matching(b, |MainView::Main(is, m)| b.main(m.over(b, comp)).cast(Closures::of(is)))
    })
}

type C<T> = Apply<Closures, T>;
type Variables = Via<Terms<Value>, Closures>;
type Source<'s, S, T> = Exp<'s, S, Variables, T>;
type Here<'s> = Scope<'s, Ccbpv>;

fn value<'s, 'x>(b: &Here<'s>, v: Source<'s, from::Value, Any<'x>>) -> Term<'s, Value, C<Any<'x>>> {
    use ValueView::*;
    fresh(b, |(n, env, ..)| match v.view(n) {
        Thunk(is, m) => {
            let (env, exists, contents) = closure(b, env, m);
            b.pack(env, exists, contents).cast(Closures::of(is))
        }

        Var(x) => x,
        Int(is, n) => b.int(n).cast(Closures::of(is)),
        Float(is, x) => b.float(x).cast(Closures::of(is)),
        String(is, s) => b.string(s).cast(Closures::of(is)),
        Tuple(is, vs) => b.tuple(vs.over(b, value)).cast(Closures::of(is)),
        Inj(is, sum, i, v) => {
            b.inj(Closures::ty(b, sum), i.apply::<Closures>(), v.over(b, value)).cast(Closures::of(is))
        }
        Fold(is, mu, v) => {
            let v = v.over(b, value).cast(Closures::commutes(mu, mu));
            b.fold(Closures::ty(b, mu), v).cast(Closures::of(is))
        }
        Pack(is, hidden, exists, v) => {
            let v = v.over(b, value).cast(Closures::commutes(exists, hidden));
            b.pack(Closures::ty(b, hidden), Closures::ty(b, exists), v).cast(Closures::of(is))
        }
    })
}

fn comp<'s, 'x>(b: &Here<'s>, m: Source<'s, from::Comp, Any<'x>>) -> Term<'s, Comp, C<Any<'x>>> {
    use CompView::*;
    m.matching(b, |view| match view {
        Force(is, v) => force(b, v).cast(Closures::of(is)),

        Ret(is, v) => b.ret(v.over(b, value)).cast(Closures::of(is)),
        To(_, m, rest) => b.to(m.over(b, comp), rest.over(b, comp)),
        Abs(is, body) => b.abs(body.over(b, comp)).cast(Closures::of(is)),
        App(is, m, v) => b.app(m.over(b, comp), v.over(b, value)).cast(Closures::of(is)),
        TyAbs(is, body) => b.ty_abs(body.over(b, comp)).cast(Closures::of(is)),
        TyApp(is, m, u) => {
            let is = Closures::commutes(m, u).sym().then(Closures::of(is));
            b.ty_app(m.over(b, comp), Closures::ty(b, u)).cast(is)
        }
        Pair(is, m, n) => b.pair(m.over(b, comp), n.over(b, comp)).cast(Closures::of(is)),
        Fst(is, m) => b.fst(m.over(b, comp)).cast(Closures::of(is)),
        Snd(is, m) => b.snd(m.over(b, comp)).cast(Closures::of(is)),
        Prim(is, op, vs) => b.prim(op.apply::<Closures, _>(b), vs.over(b, value)).cast(Closures::of(is)),
        Field(is, v, i) => b.field(v.over(b, value), i.apply::<Closures>()).cast(Closures::of(is)),
        Unfold(is, v) => {
            let is = returning(Closures::commutes(v, v)).sym().then(Closures::of(is));
            b.unfold(v.over(b, value)).cast(is)
        }
        Case(_, v, arms) => b.case(v.over(b, value), arms.over(b, comp)),
        If0(_, v, zero, other) => b.if0(v.over(b, value), comp(b, zero), comp(b, other)),
        Unpack(_, v, body) => b.unpack(v.over(b, value), body.over(b, comp)),
        DefineRec(_, group) => b.define_rec(group.over_group(b, def, comp)),
    })
}

fn def<'s, 'x>(b: &Here<'s>, d: Source<'s, from::Def, Any<'x>>) -> Term<'s, Def, C<Any<'x>>> {
    fresh(b, |(n, env, ..)| {
        let DefView::Delay(is, m) = d.view(n);
        let (env, exists, contents) = closure(b, env, m);
        b.closure(env, exists, contents).cast(Closures::of(is))
    })
}

/// The type of an environment, whose row the name `'x, N` stands for.
type Env<'x, N> = C<Tuple<Hidden<'x, 'E', N>>>;
/// What a closure holds. Its result type `B` is under the package's binder, and does not use it.
type Contents<E, B> = Pair<E, ClosedThunk<Fun<E, Subst<Shift<B>, E>>>>;

/// The premises of the `pack` in `|thunk m|`.
fn closure<'s, 'x, N, B: Ty>(
    b: &Here<'s>,
    name: Name<'s, 'x, N>,
    m: Source<'s, from::Comp, B>,
) -> (Rep<'s, Env<'x, N>>, Rep<'s, C<Thunk<B>>>, Term<'s, Value, Contents<Env<'x, N>, C<B>>>) {
    // Made anew, or the package's type would be printed with the names that the source gave the thunk's.
    let thunk = b.fill::<Thunk<Hole>, _, _>(m.ty(b));
    let (captured, m) = m.detached(name);
    let env = b.tuple(b.each(captured.applied()));
    let code = m.isolate(b, |b, m| {
        let row = m.params(b);
        b.abs(b.bind(b.fill::<Tuple<Hole>, _, _>(Closures::ty(b, row)), |b, env| {
            let fields =
                b.items(row).each::<Steps<Closures, Comp>>(|i, _| b.field(env, i.apply::<Closures>()));
            let body = fields.bind_each::<Variables, _, _>(
                b,
                |b, field, rest| b.to(field, b.bind(b.first(b.type_of(field)), rest)),
                |b, xs| m.open(b, xs).over(b, comp),
            );
            body.by::<Sym<Cancel<C<B>, Env<'x, N>>>>()
        }))
    });
    (b.type_of(env), Closures::ty(b, thunk), b.tuple(b.each(hlist![env, b.close(code)])))
}

/// `|force v|`
fn force<'s, B: Ty>(b: &Here<'s>, v: Source<'s, from::Value, Thunk<B>>) -> Term<'s, Comp, C<B>> {
    let closure = v.over(b, value);
    let call = b.unpack_bind(b.type_of(closure), |b, t, contents| {
        let (env, code) = (b.field(contents, Index::of(U0::new())), b.field(contents, Index::of(U1::new())));
        let call = b.bind(t, |b, env| {
            let call = b.bind(b.first(b.type_of(code)), |b, code| {
                b.app(b.open(b.name(code, "code")), b.name(env, "env"))
            });
            b.to(code, call)
        });
        b.to(env, call).by::<Cancel<C<B>, Free>>()
    });
    b.unpack(closure, call)
}
