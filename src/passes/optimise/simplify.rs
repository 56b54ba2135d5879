//! One round of reductions, in time linear in the program and the fuel.
//!
//! ```text
//! (x, y).0 => x      unfold (fold x) => x      case inj i x of arms => arm_i x      1 + 2 => 3
//! let f (x) = e in .. f (y) ..  => .. e[y/x] ..        if that is f's only use, or e is small
//! ```
//!
//! Operands are values, so no reduction moves an effect. Whatever ends up unused is never built.
//! The reductions that make new functions and labels are in `specialise` and `joins`.

use super::specialise::{InSight, body, contify, specialise};
use super::{Here, R, joins};
use crate::block::{Statement::*, optimiser::*, *};
use crate::{types::*, *};
use std::ops::ControlFlow::{Break, Continue};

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
    let result = program.run_with(&mut pass);
    *fuel = pass.fuel;
    (result, pass.changed)
}

pub(super) struct Simplify {
    fuel: usize,
    depth: usize,
    pub changed: bool,
}

impl Translator for Simplify {
    type From = Cps;
    type To = Cps;
    type Map = Id;

    fn step<'s, F: Stacked>(&mut self, b: &mut Here<'s, F>, body: Body<'s, F, R, HNil>) -> Flow<'s, F, Self> {
        use {BranchView::*, DataView::*, FunView::*};
        fresh(&b.scope(), |(n, m, ..)| match body.view(n) {
            Data(Prim(op, xs, rest)) if let Some(x) = b.evaluate(op, &xs) => Continue(rest.given(b, x)),
            Data(Field(tuple, i, rest)) if let Some(x) = b.known_field(tuple, i) => {
                Continue(rest.given(b, x))
            }
            Data(Unfold(folded, rest)) if let Some(x) = b.known_fold(folded) => Continue(rest.given(b, x)),
            Data(Unpack(package, rest)) if let ValView::Pack(is, ty, x) = package.view(m) => {
                Continue(rest.cast(is.bodies().sym()).open(b, ty, x))
            }
            Branch(If0(test, zero, other)) if let Some(n) = b.known_literal(test) => {
                Continue(if n == Literal::Int(0) { zero } else { other })
            }
            Branch(Case(sum, arms)) if let Some(arm) = b.known_arm(sum, &arms) => Continue(arm),
            Branch(Label(join)) => joins::label(self, b, join),
            Data(Goto(to, args)) => self.goto(b, to, args),
            Function(Functions(group)) => {
                Break(group.on_demand(b, self, |b, pass, after| contify(pass, b, after)))
            }
            Function(Jump(f, args)) if let Some(body) = self.inlined(b, f, &args) => {
                Continue(body.apply(b, args))
            }
            Function(Call(f, args, rest)) if let Some(x) = b.diverted_call(f, &args) => {
                Continue(rest.given(b, x))
            }
            Function(Call(f, args, rest)) if let Some(plan) = self.plan(b, f, &args) => {
                Break(rest.as_label(b, self, |b, pass, to| finish(pass.replace(b, plan, args, to), b, pass)))
            }
            Function(TailCall(f, args, to)) if let Some(end) = b.diverted_tail_call(f, &args, to) => {
                Break(end)
            }
            Function(TailCall(f, args, to)) if let Some(plan) = self.plan(b, f, &args) => {
                self.replace(b, plan, args, to)
            }
            // The callee is in a body that was inlined, and this is that body's way out.
            Function(TailCall(f, args, to)) if b.known_label(to).is_some() => {
                let result = b.call(f, args);
                self.goto(b, to, Many::one(result))
            }
            other => other.keep(b, self),
        })
    }
}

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
        f: Val<'s, Cont<S>>,
        args: &Args<'s, S, T>,
    ) -> Option<Body<'s, F, R, S>> {
        let known @ (f, facts) = b.known_function(f)?;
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
        if let Some(body) = self.inlined(b, f, args) {
            return Some(Plan::Inline(body));
        }
        let known @ (callee, facts) = b.known_function(f)?;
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
    ) -> Flow<'s, F, Self> {
        match plan {
            Plan::Inline(body) => Continue(body.apply(b, args).returning(b, to)),
            Plan::Specialise(f, known) => {
                self.depth += 1;
                let end = specialise(self, b, (f, known), args, to);
                self.depth -= 1;
                Break(end)
            }
        }
    }

    fn goto<'s, F: Stacked, L: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        to: Label<'s, F, L>,
        args: Vals<'s, L>,
    ) -> Flow<'s, F, Self> {
        let cheap = |outline| match outline {
            Outline::Forwards | Outline::Dispatches(..=2) => true,
            Outline::Dispatches(_) => Args::from(args.clone()).made(b).contains(&Made::Injection),
            _ => false,
        };
        let body = match b.known_label(to) {
            Some((body, true)) => body,
            Some((body, false)) if cheap(body.outline(b)) && self.spend(0) => body.copied(b),
            _ => return Break(b.goto(to, args)),
        };
        self.changed = true;
        Continue(body.open(b, args))
    }
}
