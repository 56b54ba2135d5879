//! Passes unknown curried code all its arguments at once.
//!
//! `f x y` is a call whose result is only opened and called again. Such a call is put off, and the
//! last of the chain goes to another entry of `f`'s code, which takes `x` and `y` together. If the
//! code only builds a closure, that entry goes straight on into the closure's own code, and the
//! closure is never made. Otherwise it makes the calls one by one.

use super::values::{Known, Val};
use super::{Door, Lowering};
use crate::Op;
use crate::backend::asm::syntax::{Atom, Exit, Instr, Label, Operand, Reg};
use crate::backend::native::ir::{Arg, Callee, Class, Code, ENTRIES};
use crate::backend::verify::{Head, Ty, Verified};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many values may be spent on copies of code in these entries.
pub(super) const FUEL: usize = 20_000;

/// What a register holds of a call's result.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Whole,
    Code,
    Env,
}

/// A walk down one block. A call is named by its position.
#[derive(Default)]
struct Scan {
    holds: FxHashMap<Reg, (usize, Part)>,
    /// The latest call, if it is of unknown code and no effect has followed it.
    open: Option<usize>,
    /// The calls whose results are called at once, and those whose results have any other use.
    chained: Vec<usize>,
    used: FxHashSet<usize>,
}

fn register(operand: &Operand) -> Option<Reg> {
    if let Atom::Reg(reg) = operand.atom { Some(reg) } else { None }
}

fn is_closure_call(instr: &Instr) -> bool {
    matches!(instr, Instr::Call { target, args, .. } if args.len() == 2 && register(target).is_some())
}

/// The calls that may be put off until the next.
pub(super) fn partial_calls(module: &Verified) -> FxHashSet<(Label, usize)> {
    let file = |ty: Ty| {
        let regs = if let Head::Code { file, .. } = module.head(ty) { &file.regs[..] } else { &[] };
        regs.iter().map(|&(reg, _)| Some(reg))
    };
    let mut partial = FxHashSet::default();
    for (block, label) in module.module().blocks.iter().zip((0..).map(Label)) {
        if !block.body.iter().any(is_closure_call) {
            continue;
        }
        let (mut scan, types) = (Scan::default(), module.block(label));
        for (at, (instr, types)) in block.body.iter().zip(&types.body).enumerate() {
            if let Instr::Bnz { .. } = instr {
                scan.read(file(types.operands[1]));
            }
            scan.instr(at, instr);
        }
        if let Exit::Jmp(target) = &block.exit {
            scan.call(target, file(types.exit[0]).collect());
        } else {
            scan.read(block.exit.operands().map(register));
            scan.read(types.exit[1..].iter().flat_map(|&target| file(target)));
        }
        partial.extend(scan.chained.iter().filter(|at| !scan.used.contains(at)).map(|&at| (label, at)));
    }
    partial
}

impl Scan {
    fn part(&self, reg: Option<Reg>) -> Option<(usize, Part)> {
        self.holds.get(&reg?).copied()
    }

    fn read(&mut self, regs: impl IntoIterator<Item = Option<Reg>>) {
        self.used.extend(regs.into_iter().filter_map(|reg| Some(self.holds.get(&reg?)?.0)));
    }

    fn call(&mut self, target: &Operand, args: Vec<Option<Reg>>) {
        if let (Some(call), &[env, arg]) = (self.open.take(), &args[..])
            && self.part(register(target)) == Some((call, Part::Code))
            && self.part(env) == Some((call, Part::Env))
        {
            self.chained.push(call);
            self.read([arg]);
        } else {
            self.read(args.into_iter().chain([register(target)]));
        }
    }

    fn instr(&mut self, at: usize, instr: &Instr) {
        let first = self.part(instr.operands().next().and_then(register));
        let result = match (instr, first) {
            (Instr::Mov { .. } | Instr::Unfold { .. } | Instr::Unpack { .. }, _) => first,
            (Instr::LdCode { .. }, Some((call, Part::Whole))) => Some((call, Part::Code)),
            (Instr::LdEnv { .. }, Some((call, Part::Whole))) => Some((call, Part::Env)),
            (Instr::Call { target, args, .. }, _) => {
                self.call(target, args.iter().map(register).collect());
                self.open = is_closure_call(instr).then_some(at);
                self.open.map(|call| (call, Part::Whole))
            }
            _ => {
                self.read(instr.operands().map(register));
                let is_impure = matches!(instr, Instr::Prim { op, .. } if !op.is_pure());
                self.open.take_if(|_| is_impure || matches!(instr, Instr::Bnz { .. }));
                None
            }
        };
        match (instr.destination(), result) {
            (Some(to), Some(part)) => _ = self.holds.insert(to, part),
            (Some(to), None) => _ = self.holds.remove(&to),
            (None, _) => {}
        }
    }
}

impl<'a> Lowering<'a> {
    /// The code and all its arguments, with those of the calls put off, and how many those calls are.
    fn gather(&self, code: Val, args: &[Val]) -> (Vec<Val>, usize) {
        match self.known(code) {
            Known::Partial(start, calls) => {
                let earlier = &self.fields[start as usize..][..2 + usize::from(calls)];
                ([earlier, &args[1..]].concat(), calls.into())
            }
            _ => ([&[code], args].concat(), 0),
        }
    }

    /// The callee and the operands of a jump or a call to unknown code.
    pub(super) fn indirect(&mut self, code: Val, args: &[Val]) -> (Callee, Vec<Arg>) {
        let (all, entry) = self.gather(code, args);
        self.entries_made[entry].get_or_insert(0);
        let mut words: Vec<_> = all[1..].iter().map(|&arg| self.word(arg)).collect();
        words.push(self.code(all[0]));
        (Callee::Code(entry as u8), words)
    }

    /// Calls code, or puts the call off if it is partial and an entry has room for one more.
    pub(super) fn call_value(&mut self, code: Val, args: &[Val], is_partial: bool) -> Val {
        if let Known::Label(label) = self.known(code) {
            return self.call_label(label, args);
        }
        if is_partial
            && let (all, calls) = self.gather(code, args)
            && calls + 1 < ENTRIES
        {
            let start = self.fields.len() as u32;
            self.fields.extend(all);
            return self.symbol(Known::Partial(start, calls as u8 + 1));
        }
        let (callee, args) = self.indirect(code, args);
        self.call(callee, Class::Word, &args)
    }

    /// Gives each closure's code the further entries that some call might use.
    pub(super) fn add_entries(&mut self) {
        for more in 1..ENTRIES {
            let Some(made) = self.entries_made[more] else { continue };
            self.entries_made[more] = Some(self.codes.len());
            for index in made..self.codes.len() {
                let label = self.codes[index].0;
                let entry = &self.module.block(label).entry;
                if entry.regs.len() == 2 && entry.returns.is_some_and(|ty| self.may_take(ty, more)) {
                    self.program.codes[ENTRIES * index + more] = self.door(label, Door::Curried(more as u8));
                }
            }
        }
    }

    /// Whether some instance of the type could be called this many times in a row.
    fn may_take(&self, mut ty: Ty, mut calls: usize) -> bool {
        for _ in 0..4 * ENTRIES {
            ty = match self.module.head(ty) {
                Head::Exists(inner) | Head::Closure(inner, _) => *inner,
                Head::Code { file, .. } if let (Some(result), 2..) = (file.returns, calls) => {
                    calls -= 1;
                    result
                }
                Head::Code { .. } | Head::Mu(_) => return true,
                head => return head.is_abstract(),
            };
        }
        true
    }

    /// What a block returns, if it is worth a copy, has no branch, and returns a closure that takes
    /// its own environment and one argument. Any other closure's code could not be lowered on those.
    fn wrapped_closure(&self, label: Label) -> Option<&'a Operand> {
        let (block, head) = (&self.module.module().blocks[label.0 as usize], |ty: &Ty| self.module.head(*ty));
        let Exit::Ret(result) = &block.exit else { return None };
        let Head::Exists(closure) = head(&self.module.block(label).entry.returns?) else { return None };
        let Head::Closure(code, env) = head(closure) else { return None };
        let Head::Code { binders: 0, file } = head(code) else { return None };
        let fits = matches!(file.regs[..], [(_, first), _] if first == *env);
        let is_straight = || {
            !block
                .body
                .iter()
                .any(|instr| matches!(instr, Instr::Bnz { .. } | Instr::Prim { op: Op::Catch, .. }))
        };
        (self.fuel > 0 && fits && is_straight()).then_some(result)
    }

    /// Lowers the entry of `label` that takes an environment and several arguments.
    pub(super) fn curried_entry(&mut self, label: Label, params: &[Val]) {
        let [mut env, ref earlier @ .., last] = *params else { unreachable!("it has several parameters") };
        let mut code = self.symbol(Known::Label(label));
        for &arg in earlier {
            let closure = match self.known(code) {
                Known::Label(label) if let Some(result) = self.wrapped_closure(label) => {
                    let Some(regs) = self.body(label, vec![env, arg]) else { return };
                    self.operand(&regs, result)
                }
                _ => self.call_value(code, &[env, arg], false),
            };
            (code, env) = (self.code_of(closure), self.env_of(closure));
        }
        match self.known(code) {
            Known::Label(label) if self.fuel > 0 && !self.facts(label).returns_float => {
                self.enter(label, vec![env, last])
            }
            Known::Label(label) => self.jump_through(label, Door::Uniform, &[env, last]),
            _ => {
                let (callee, args) = self.indirect(code, &[env, last]);
                self.push(Code::Jump(callee), None, &args);
            }
        }
        self.fuel = self.fuel.saturating_sub(self.values.len());
    }
}
