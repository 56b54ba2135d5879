//! Turns simultaneous moves into a sequence.

use super::plain;
use crate::backend::asm::syntax::{Atom, Instr, Operand, Reg};
use rustc_hash::FxHashMap;

pub(super) type Move = (Reg, Operand);

fn source((_, from): &Move) -> Option<Reg> {
    if let Atom::Reg(reg) = from.atom { Some(reg) } else { None }
}

pub(super) fn is_idle(step: &Move) -> bool {
    source(step) == Some(step.0)
}

/// The destinations differ, and no move mentions `scratch`. A register is written once nothing is
/// left to read it. What remains then is cycles, each opened by saving one register in `scratch`.
pub(super) fn order(mut moves: Vec<Move>, scratch: Reg) -> Vec<Instr> {
    moves.retain(|step| !is_idle(step));
    let mut readers: FxHashMap<Reg, u32> = FxHashMap::default();
    moves.iter().filter_map(source).for_each(|reg| *readers.entry(reg).or_default() += 1);
    let destinations: Vec<Reg> = moves.iter().map(|&(to, _)| to).collect();
    let mut waiting: FxHashMap<Reg, Operand> = moves.into_iter().collect();
    let mut instrs = Vec::with_capacity(destinations.len());

    for &first in &destinations {
        let mut to = first;
        while readers.get(&to).is_none_or(|&count| count == 0)
            && let Some(from) = waiting.remove(&to)
        {
            let step = (to, from);
            if let Some(reg) = source(&step) {
                readers.entry(reg).and_modify(|count| *count -= 1);
                to = reg;
            }
            instrs.push(Instr::Mov { to: step.0, from: step.1 });
        }
    }
    for &first in &destinations {
        if waiting.contains_key(&first) {
            instrs.push(Instr::Mov { to: scratch, from: plain(Atom::Reg(first)) });
        }
        let mut to = first;
        while let Some(Operand { atom: Atom::Reg(from), .. }) = waiting.remove(&to) {
            instrs
                .push(Instr::Mov { to, from: plain(Atom::Reg(if from == first { scratch } else { from })) });
            to = from;
        }
    }
    instrs
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every way to fill four registers from five, or from a constant.
    #[test]
    fn moves_act_as_if_at_once() {
        const CONSTANT: u32 = 5;
        for choice in 0..6u32.pow(4) {
            let sources = [0, 1, 2, 3].map(|digit| choice / 6u32.pow(digit) % 6);
            let atom = |from| if from == CONSTANT { Atom::Unit } else { Atom::Reg(Reg(from)) };
            let moves = (0..).map(Reg).zip(sources.map(atom).map(plain)).collect();
            let mut file = [0, 1, 2, 3, 4, 99];
            for instr in order(moves, Reg(5)) {
                let Instr::Mov { to, from } = instr else { panic!("{instr:?} is not a move") };
                file[to.0 as usize] = source(&(to, from)).map_or(CONSTANT, |reg| file[reg.0 as usize]);
            }
            assert_eq!((&file[..4], file[4]), (&sources[..], 4));
        }
    }
}
