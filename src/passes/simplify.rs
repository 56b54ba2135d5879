//! One round of reductions, in time linear in the program and the fuel.
//!
//! ```text
//! (x, y).0 => x      unfold (fold x) => x      case inj i x of arms => arm_i x      1 + 2 => 3
//! let f (x) = e in .. f (y) ..  => .. e[y/x] ..        if that is f's only use, or e is small
//! let rec f (g, x) = .. f (g, y) .. in f (h, z)  =>  let rec f' (x) = .. f' (y) .. in f' (z)
//! ```
//!
//! In the last, `f'` is a label if every call is a tail call, so a loop is a plain jump. Operands
//! are values, so no reduction moves an effect. Whatever ends up unused is never built.

use crate::block::{keep, *};
use crate::{prim::Prim, types::*, *};

/// The sizes, in statements, of functions that are worth a copy.
const ALWAYS: u32 = 12;
const WITH_KNOWN_ARGUMENT: u32 = 30;
const WITH_KNOWN_FUNCTION: u32 = 200;

/// Gives the result, and whether another round may find more. Copying code uses up `fuel`.
pub(super) fn simplify<T: Ty>(program: &Program<Cps, T>, fuel: &mut usize) -> (Program<Cps, T>, bool) {
    let mut pass = Simplify { fuel: *fuel, changed: false };
    let result = program.translate(&mut pass);
    *fuel = pass.fuel;
    (result, pass.changed)
}

struct Simplify {
    fuel: usize,
    changed: bool,
}

type R = Reads<Simplify>;
type Here<'s, F> = Block<'s, Cps, F>;

/// How a call is to be replaced.
enum Plan<'s, F, S> {
    Inline(Body<'s, F, R, S>),
    Specialise { callee: Definition<'s, R, S>, as_loop: bool },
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
        f: Val<'s, Cont<S>>,
        args: &Args<'s, S, T>,
    ) -> Option<Body<'s, F, R, S>> {
        let (callee, facts) = b.known_function(f)?;
        let small = || facts.size <= ALWAYS || facts.size <= WITH_KNOWN_ARGUMENT && b.any_known(args);
        let body = if facts.last_use && !facts.mentions_itself {
            callee.enter(b)
        } else if facts.wrapper || !facts.recursive && small() && self.spend(facts.size) {
            callee.copy(b)
        } else {
            return None;
        };
        self.changed = true;
        Some(body)
    }

    fn plan<'s, F: Stacked, S: Ty, T: Ty>(
        &mut self,
        b: &Here<'s, F>,
        f: Val<'s, Cont<S>>,
        args: &Args<'s, S, Ret<T>>,
    ) -> Option<Plan<'s, F, S>> {
        if let Some(body) = self.inlined(b, f, args) {
            return Some(Plan::Inline(body));
        }
        let (callee, facts) =
            b.known_function(f).filter(|(_, facts)| facts.calls_itself && !b.is_specialising(f))?;
        let pays = facts.loops && facts.last_use
            || facts.size <= WITH_KNOWN_FUNCTION && b.fixes_function(callee, args) && self.spend(facts.size);
        self.changed |= pays;
        pays.then_some(Plan::Specialise { callee, as_loop: facts.loops })
    }

    fn replace<'s, F: Stacked, S: Ty, T: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        (plan, f): (Plan<'s, F, S>, Val<'s, Cont<S>>),
        args: Args<'s, S, Ret<T>>,
        to: Label<'s, F, HList![T]>,
    ) -> Next<'s, F, Self> {
        match plan {
            Plan::Inline(body) => Next::Body(body.apply(b, args).returning(b, to)),
            Plan::Specialise { callee, as_loop } => {
                Next::End(b.specialise(self, (f, callee), args, to, as_loop))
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
        let shared = join.known_switch(b.scope(), ShareArms(self, b, join));
        shared.unwrap_or_else(|ShareArms(pass, b, _)| Next::End(join.on_demand(b, pass)))
    }
    fn goto<'s, F: Stacked, L: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        to: Label<'s, F, L>,
        args: Vals<'s, L>,
    ) -> Next<'s, F, Self> {
        let cheap = |label: &KnownLabel<F, L>| label.forwards || label.dispatches && b.any_known_inj(&args);
        match b.known_label(to).filter(|label| label.last_use || cheap(label) && self.spend(0)) {
            Some(label) => Next::Body(label.inline(b).open(b, args)),
            None => Next::End(b.goto(to, args)),
        }
    }
    fn functions<'s, F: Stacked, G: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        group: Group<'s, F, R, G>,
    ) -> Next<'s, F, Self> {
        Next::End(group.on_demand(b, self))
    }
    fn jump<'s, F: Stacked, S: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        f: Val<'s, Cont<S>>,
        args: Args<'s, S, HNil>,
    ) -> Next<'s, F, Self> {
        match self.inlined(b, f, &args) {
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
        let result = match b.call_copy(f, &args) {
            Some(result) => result,
            None => match self.plan(b, f, &args) {
                Some(plan) => {
                    return Next::End(rest.as_label(b, self, |b, pass, to| {
                        pass.replace(b, (plan, f), args, to).finish(b, pass)
                    }));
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
        if let Some(end) = b.tail_call_copy(f, &args, to) {
            return Next::End(end);
        }
        match self.plan(b, f, &args) {
            Some(plan) => self.replace(b, (plan, f), args, to),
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

/// Case of case. Gives each arm of `label k (x) = case x of ..` a label of its own, so that in the
/// next round a jump with a known injection goes straight to its arm.
struct ShareArms<'a, 's, F, T>(&'a mut Simplify, &'a mut Here<'s, F>, Join<'s, F, R, T>);

enum Alone {}
impl TypeFn for Alone {
    type Of<A: Ty> = HList![A];
}

impl<'s, F: Stacked, T: Ty> WithSwitch<'s, F, R, T> for ShareArms<'_, 's, F, T> {
    type Out = Next<'s, F, Simplify>;
    fn with<L: Ty>(self, is: Is<T, HList![Sum<L>]>, arms: Many<'s, Bodies<F, R>, L>) -> Self::Out {
        let ShareArms(pass, b, join) = self;
        pass.changed = true;
        let (params, labels) = (join.params(b), arms.map::<Via<Labels<F>, Alone>>(Arms(pass, b)));
        let switch = b.label(params, |b, _, params| {
            let arms = labels.map(Arms(pass, b));
            b.case(params.cast(is).split().0, arms)
        });
        Next::Body(join.open(b, switch).1)
    }
}

struct Arms<'a, 's, F>(&'a mut Simplify, &'a mut Here<'s, F>);

impl<'s, F: Stacked, L: Ty> EachItem<'s, Bodies<F, R>, Via<Labels<F>, Alone>, L> for Arms<'_, 's, F> {
    fn item<A: Ty>(&mut self, _: Index<L, A>, arm: Body<'s, F, R, HList![A]>) -> Label<'s, F, HList![A]> {
        let params = arm.params(self.1);
        self.1.label(params, |b, _, payload| arm.open(b, payload).translate(b, self.0))
    }
}
impl<'s, F: Stacked, L: Ty> EachItem<'s, Via<Labels<F>, Alone>, CaseArms<F>, L> for Arms<'_, 's, F> {
    fn item<A: Ty>(&mut self, _: Index<L, A>, label: Label<'s, F, HList![A]>) -> Arm<'s, F, HList![A]> {
        self.1.arm_to(label)
    }
}
