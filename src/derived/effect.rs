//! What running a term may do, and so whether a pass may drop, move or share it.

use crate::kernel::data::{Kind, NodeId, Store};
use crate::kernel::*;
use crate::types::Ty;
use crate::{cbpv::Cbpv, ccbpv::Ccbpv, ccnf::Ccnf, sf::Sf};
use std::marker::PhantomData;
use std::sync::{Mutex, PoisonError};

/// The most that running a term may do. The variants are in order, so `effect <= Effect::Reads` asks
/// whether it may be dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Effect {
    /// It ends, with a result that depends on its variables alone. It may be dropped, moved, repeated or shared.
    Pure,
    /// It ends, and may make or read a cell. It may be dropped if its result is unused.
    Reads,
    /// It may write, print, fail or loop. Every call is taken to.
    Acts,
}

/// A language that says what its rules do when they run.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not say what effects its rules have",
    note = "implement `ferrotal::rewrite::Effects` for it"
)]
pub trait Effects: Grammar {
    /// The effect of a term that the rule of this name makes, given the greatest effect of its premises.
    ///
    /// Give `premises` for a rule that only runs them, [`Effect::Pure`] for one that delays them, as `fun`
    /// does, and [`Effect::Acts`] for one that runs what was delayed. A `Prim` premise has its operation's effect.
    fn effect(rule: &str, premises: Effect) -> Effect;
}

/// Each is `the language: [the rules that delay their premises], [those that only run them]`. Any other
/// rule may do anything, so a language that extends one of these can leave its other rules to it.
macro_rules! effects {
    ($($language:ty: $delay:expr, $run:expr;)*) => {$(
        impl Effects for $language {
            fn effect(rule: &str, premises: Effect) -> Effect {
                match rule {
                    _ if $delay.contains(&rule) => Effect::Pure,
                    _ if DATA.contains(&rule) || $run.contains(&rule) => premises,
                    _ => Effect::Acts,
                }
            }
        }
    )*};
}
const DATA: &[&str] = &[
    "int",
    "float",
    "string",
    "prim",
    "tuple",
    "field",
    "inj",
    "case",
    "if0",
    "fold",
    "unfold",
    "pack",
    "unpack",
    "define_rec",
];
effects! {
    Sf: ["abs", "ty_abs"], ["lambda", "define", "sequence"];
    Cbpv: ["abs", "ty_abs", "pair", "thunk", "delay"], ["ret", "to", "main"];
    Ccbpv: ["abs", "ty_abs", "pair", "close", "code"], ["ret", "to", "main", "inst", "closure", "hoisted"];
    Ccnf: ["abs", "ty_abs", "pair", "thunk", "delay"], ["ret", "to", "main", "tail", "join", "closed"];
}

/// The effect of each node that a program had when it was last asked. It may have grown since.
struct NodeEffects<L>(Mutex<Vec<Effect>>, PhantomData<fn() -> L>);

fn effect_of<L: Effects>(store: &Store, node: NodeId) -> Effect {
    let known = store.analysis(|_| NodeEffects::<L>(Mutex::default(), PhantomData));
    let effects = &mut *known.0.lock().unwrap_or_else(PoisonError::into_inner);
    for node in store.nodes_after(effects.len()) {
        let parts = store.parts(node).map(|part| effects[part]).max().unwrap_or(Effect::Pure);
        effects.push(match store.kind(node) {
            Kind::Rule(rule, _) => L::effect(rule.name(), parts),
            Kind::Prim(op, _) if op.has_effect() => Effect::Acts,
            Kind::Prim(op, _) if !op.is_pure() => Effect::Reads,
            _ => parts,
        });
    }
    effects[node]
}

impl<'s, S: Sort<Language: Effects>, M, J> Exp<'s, S, M, J> {
    /// What this term, or the terms of this premise, may do. A variable is pure, whatever it stands for.
    ///
    /// Each node of a program is looked at once, however often this is asked.
    pub fn effect<L>(self, b: &Scope<'s, L>) -> Effect {
        self.read_data(b, effect_of::<S::Language>)
    }
    /// Whether its [`effect`](Self::effect) is [`Effect::Pure`].
    pub fn is_pure<L>(self, b: &Scope<'s, L>) -> bool {
        self.effect(b) == Effect::Pure
    }
}

impl<'s, S: Sort<Language: Effects>, J> Term<'s, S, J> {
    /// As [`Exp::effect`].
    pub fn effect<L>(self, b: &Scope<'s, L>) -> Effect {
        self.reread(b).effect(b)
    }
    /// Whether its [`effect`](Self::effect) is [`Effect::Pure`].
    pub fn is_pure<L>(self, b: &Scope<'s, L>) -> bool {
        self.reread(b).is_pure(b)
    }
}

impl<L: Effects, T: Ty> Program<L, T> {
    /// What running it may do.
    pub fn effect(&self) -> Effect {
        effect_of::<L>(self.data(), self.data().root())
    }
}

impl<L: Effects> AnyProgram<L> {
    /// What running it may do.
    pub fn effect(&self) -> Effect {
        self.with(|program| program.effect())
    }
}
