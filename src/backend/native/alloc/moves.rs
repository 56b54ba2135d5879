//! Turns moves that happen at once into moves that happen in turn.

use crate::backend::native::ir::{Code, Inst, Loc, reg};
use rustc_hash::FxHashMap;

/// Each move is a destination and a source. No two have the same destination.
pub(super) fn sequence(mut moves: Vec<(Loc, Loc)>, out: &mut Vec<Inst<Loc>>) {
    let mut emit = |to, from| out.push(Inst::new(Code::Move, Some(to), &[from]));
    moves.retain(|(to, from)| to != from);
    if moves.len() < 2 {
        return moves.into_iter().for_each(|(to, from)| emit(to, from));
    }
    let writers: FxHashMap<_, _> = moves.iter().enumerate().map(|(index, &(to, _))| (to, index)).collect();
    // The move that overwrites each one's source, and how many must read before each one writes.
    let spoilers: Vec<_> = moves.iter().map(|(_, from)| writers.get(from).copied()).collect();
    let mut readers = vec![0; moves.len()];
    spoilers.iter().flatten().for_each(|&spoiler| readers[spoiler] += 1);
    let mut done = vec![false; moves.len()];
    for first in 0..moves.len() {
        let mut next = Some(first);
        while let Some(index) = next.filter(|&index| !done[index] && readers[index] == 0) {
            emit(moves[index].0, moves[index].1);
            done[index] = true;
            next = spoilers[index].inspect(|&spoiler| readers[spoiler] -= 1);
        }
    }
    // Only cycles are left.
    for first in 0..moves.len() {
        if !done[first] {
            emit(Loc::Reg(reg::SPARE), moves[first].0);
        }
        let mut next = Some(first);
        while let Some(index) = next.filter(|&index| !done[index]) {
            next = spoilers[index];
            emit(moves[index].0, if next == Some(first) { Loc::Reg(reg::SPARE) } else { moves[index].1 });
            done[index] = true;
        }
    }
}
