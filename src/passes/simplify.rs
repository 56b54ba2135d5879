//! One round of reductions, in time linear in the program and the fuel.
//!
//! ```text
//! (x, y).0 => x      unfold (fold x) => x      case inj i x of arms => arm_i x      1 + 2 => 3
//! let f (x) = e in .. f (y) ..  => .. e[y/x] ..        if that is f's only use, or e is small
//! ```
//!
//! Operands are values, so no reduction moves an effect. Whatever ends up unused is never built.
//! The reductions that make new functions and labels are in `specialise` and `joins`.

use super::{
    joins,
    specialise::{InSight, body, contify, specialise},
};
use crate::block::{keep, optimiser::*, *};
use crate::{prim::Prim, types::*, *};

/// The sizes, in statements, of functions that are worth a copy.
const ALWAYS: u32 = 4;
/// A function that is only jumped to may yet become a label, which is better than a copy.
const IF_AWAITED: u32 = 16;
const WITH_KNOWN_ARGUMENT: u32 = 30;
const WITH_KNOWN_FUNCTION: u32 = 300;
/// How many specialised copies may be in the making at once.
const DEEPEST: usize = 16;

/// Gives the result, and whether another round may find more. Copying code uses up `fuel`.
pub(super) fn simplify<T: Ty>(program: &Program<Cps, T>, fuel: &mut usize) -> (Program<Cps, T>, bool) {
    let mut pass = Simplify { fuel: *fuel, changed: false, depth: 0 };
    let result = program.translate(&mut pass);
    *fuel = pass.fuel;
    (result, pass.changed)
}

pub(super) struct Simplify {
    fuel: usize,
    depth: usize,
    pub changed: bool,
}

pub(super) type R = Reads<Simplify>;
pub(super) type Here<'s, F> = Block<'s, Cps, F>;

/// How a call is to be replaced.
enum Plan<'s, F, S> {
    Inline(Body<'s, F, R, S>),
    Specialise(Val<'s, Cont<S>>, InSight<'s, S>),
}

/// Whether the call passes a known function that the callee uses, and passes itself unchanged.
fn fixes_function<'s, S: Ty, T: Ty>(
    b: &Scope<'s, Cps>,
    f: Definition<'s, R, S>,
    args: &Args<'s, S, T>,
) -> bool {
    let fixes = |(param, made): (&Param, Made)| param.used && !param.varies && made == Made::Function;
    f.params(b).iter().zip(args.made(b)).any(fixes)
}

impl Simplify {
    fn spend(&mut self, size: u32) -> bool {
        let left = self.fuel.checked_sub(size as usize + 1);
        self.fuel = left.unwrap_or(self.fuel);
        left.is_some()
    }

    fn inlined<'s, F: Stacked, S: Ty, T: Ty>(
        &mut self,
        b: &Here<'s, F>,
        known @ (f, facts): InSight<'s, S>,
        args: &Args<'s, S, T>,
    ) -> Option<Body<'s, F, R, S>> {
        let small = || {
            facts.size <= if facts.awaited { IF_AWAITED } else { ALWAYS }
                || facts.size <= WITH_KNOWN_ARGUMENT && args.made(b).iter().any(|&made| made != Made::Unknown)
                || facts.size <= WITH_KNOWN_FUNCTION && fixes_function(b, f, args)
        };
        let pays = facts.last_use && !facts.mentions_itself
            || facts.wrapper
            || !facts.recursive && small() && self.spend(facts.size);
        self.changed |= pays;
        pays.then(|| body(b, known))
    }

    fn plan<'s, F: Stacked, S: Ty, T: Ty>(
        &mut self,
        b: &Here<'s, F>,
        f: Val<'s, Cont<S>>,
        args: &Args<'s, S, Ret<T>>,
    ) -> Option<Plan<'s, F, S>> {
        let known @ (callee, facts) = b.known_function(f)?;
        if let Some(body) = self.inlined(b, known, args) {
            return Some(Plan::Inline(body));
        }
        let pays = facts.calls_itself
            && !facts.within
            && !b.is_diverted(f)
            && (facts.loops && facts.last_use
                || facts.size <= WITH_KNOWN_FUNCTION
                    && self.depth < DEEPEST
                    && fixes_function(b, callee, args)
                    && self.spend(facts.size));
        self.changed |= pays;
        pays.then_some(Plan::Specialise(f, known))
    }

    fn replace<'s, F: Stacked, S: Ty, T: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        plan: Plan<'s, F, S>,
        args: Args<'s, S, Ret<T>>,
        to: Label<'s, F, HList![T]>,
    ) -> Next<'s, F, Self> {
        match plan {
            Plan::Inline(body) => Next::Body(body.apply(b, args).returning(b, to)),
            Plan::Specialise(f, known) => {
                self.depth += 1;
                let end = specialise(self, b, (f, known), args, to);
                self.depth -= 1;
                Next::End(end)
            }
        }
    }
}

impl Pass for Simplify {
    type From = Cps;
    type To = Cps;
    type Map = Id;

    fn prim<'s, F: Stacked, L: Ty, T: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        op: Prim<'s, L, T>,
        operands: Vals<'s, L>,
    ) -> Val<'s, T> {
        b.evaluate(op, &operands).unwrap_or_else(|| b.prim(op, operands))
    }
    fn field<'s, F: Stacked, L: Ty, A: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        tuple: Val<'s, Tuple<L>>,
        i: Index<L, A>,
    ) -> Val<'s, A> {
        b.known_field(tuple, i).unwrap_or_else(|| b.field(tuple, i))
    }
    fn unfold<'s, F: Stacked, B: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        value: Val<'s, Mu<B>>,
    ) -> Val<'s, Unfolded<B>> {
        b.known_fold(value).unwrap_or_else(|| b.unfold(value))
    }
    fn unpack<'s, F: Stacked, B: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        package: Val<'s, Exists<B>>,
        rest: Unpacked<'s, F, R, B>,
    ) -> Next<'s, F, Self> {
        match b.scope().known_pack(package, Reveal(b.scope(), rest)) {
            Ok(body) => Next::Body(body),
            Err(_) => Next::End(b.unpack(package, |b, ty, value| rest.open(b, ty, value).translate(b, self))),
        }
    }
    fn if0<'s, F: Stacked>(
        &mut self,
        b: &mut Here<'s, F>,
        test: Val<'s, Int>,
        zero: Body<'s, F, R, HNil>,
        other: Body<'s, F, R, HNil>,
    ) -> Next<'s, F, Self> {
        match b.known_literal(test) {
            Some(n) => Next::Body(if n == Literal::Int(0) { zero } else { other }),
            None => keep::if0(self, b, test, zero, other),
        }
    }
    fn case<'s, F: Stacked, L: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        sum: Val<'s, Sum<L>>,
        arms: Many<'s, Bodies<F, R>, L>,
    ) -> Next<'s, F, Self> {
        match b.known_arm(sum, &arms) {
            Some(arm) => Next::Body(arm),
            None => keep::case(self, b, sum, arms),
        }
    }
    fn label<'s, F: Stacked, L: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        join: Join<'s, F, R, L>,
    ) -> Next<'s, F, Self> {
        joins::label(self, b, join)
    }
    fn goto<'s, F: Stacked, L: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        to: Label<'s, F, L>,
        args: Vals<'s, L>,
    ) -> Next<'s, F, Self> {
        let cheap = |outline| match outline {
            Outline::Forwards | Outline::Dispatches(..=2) => true,
            Outline::Dispatches(_) => Args::from(args.clone()).made(b).contains(&Made::Injection),
            _ => false,
        };
        let body = match b.known_label(to) {
            Some((body, true)) => body,
            Some((body, false)) if cheap(body.outline(b)) && self.spend(0) => body.copied(b),
            _ => return Next::End(b.goto(to, args)),
        };
        self.changed = true;
        Next::Body(body.open(b, args))
    }
    fn functions<'s, F: Stacked, G: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        group: Group<'s, F, R, G>,
    ) -> Next<'s, F, Self> {
        Next::End(group.on_demand(b, self, |b, pass, after| contify(pass, b, after)))
    }
    fn jump<'s, F: Stacked, S: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        f: Val<'s, Cont<S>>,
        args: Args<'s, S, HNil>,
    ) -> Next<'s, F, Self> {
        match b.known_function(f).and_then(|known| self.inlined(b, known, &args)) {
            Some(body) => Next::Body(body.apply(b, args)),
            None => Next::End(b.jump(f, args)),
        }
    }
    fn call<'s, F: Stacked, S: Ty, T: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        f: Val<'s, Cont<S>>,
        args: Args<'s, S, Ret<T>>,
        rest: Body<'s, F, R, HList![T]>,
    ) -> Next<'s, F, Self> {
        let result = match b.diverted_call(f, &args) {
            Some(result) => result,
            None => match self.plan(b, f, &args) {
                Some(plan) => {
                    return Next::End(
                        rest.as_label(b, self, |b, pass, to| pass.replace(b, plan, args, to).finish(b, pass)),
                    );
                }
                None => b.call(f, args),
            },
        };
        Next::Body(rest.open(b, hlist![result]))
    }
    fn tail_call<'s, F: Stacked, S: Ty, T: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        f: Val<'s, Cont<S>>,
        args: Args<'s, S, Ret<T>>,
        to: Label<'s, F, HList![T]>,
    ) -> Next<'s, F, Self> {
        if let Some(end) = b.diverted_tail_call(f, &args, to) {
            return Next::End(end);
        }
        match self.plan(b, f, &args) {
            Some(plan) => self.replace(b, plan, args, to),
            // The callee is in a body that was inlined, and this is that body's way out.
            None if b.known_label(to).is_some() => {
                let result = b.call(f, args);
                self.goto(b, to, Many::one(result))
            }
            None => Next::End(b.tail_call(f, args, to)),
        }
    }
}

struct Reveal<'s, F, B>(Scope<'s, Cps>, Unpacked<'s, F, R, B>);

impl<'s, F, B: Ty> WithPack<'s, B> for Reveal<'s, F, B> {
    type Out = Body<'s, F, R, HNil>;
    fn with<U: Ty>(self, hidden: Rep<'s, U>, contents: Val<'s, Subst<B, U>>) -> Self::Out {
        self.1.open(&self.0, hidden, contents)
    }
}
