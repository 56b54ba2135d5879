//! Chooses where a join takes its parameters, and makes each jump put them there.

use super::slots::Slots;
use super::state::{Place, Snapshot, registers};
use super::{Allocator, moves};
use crate::backend::native::ir::{Arg, BlockId, Callee, Code, Inst, Loc, Var};

/// A jump whose moves wait until all of its join's predecessors are known.
#[derive(Clone)]
pub(super) struct Edge {
    from: BlockId,
    state: Snapshot,
    origins: Vec<Option<Var>>,
}

/// How a loop's back edges find one of its parameters.
#[derive(Clone, Copy)]
pub(super) struct Wish {
    /// On any of them.
    in_register: bool,
    /// On all of them.
    in_slot: bool,
    invariant: bool,
    /// The deepest of their frames.
    depth: u32,
}

impl Allocator<'_> {
    pub(super) fn jump(&mut self, from: BlockId, join: BlockId, args: &[Arg]) {
        let params = &self.program.block(join).params;
        let state = self.state.snapshot(args.iter().copied());
        let origins: Vec<_> = args.iter().map(|arg| Some(self.origins[arg.var()?.0 as usize])).collect();
        let Some(start) = &self.starts[join.0 as usize] else {
            if self.waiting[join.0 as usize].is_empty() {
                let held =
                    params.iter().zip(&state.places).filter_map(|(&param, place)| Some((param, place.reg?)));
                held.for_each(|(param, reg)| self.state.uses.settle(param, reg));
            }
            return self.waiting[join.0 as usize].push(Edge { from, state, origins });
        };
        self.bodies[join.0 as usize].is_loop = true;
        for ((param, place), origin) in params.iter().zip(&state.places).zip(origins) {
            let wish = &mut self.wishes[param.0 as usize];
            let so_far =
                wish.unwrap_or(Wish { in_register: false, in_slot: true, invariant: true, depth: 0 });
            *wish = Some(Wish {
                in_register: so_far.in_register || place.reg.is_some(),
                in_slot: so_far.in_slot && place.slot.is_some(),
                invariant: so_far.invariant && origin == Some(self.origins[param.0 as usize]),
                depth: so_far.depth.max(state.depth),
            });
        }
        connect(&state, start, join, &mut self.state.out);
    }

    /// Starts a join, once every jump to it but a loop's own has been seen.
    pub(super) fn join(&mut self, join: BlockId) {
        let params = &self.program.block(join).params;
        let edges = std::mem::take(&mut self.waiting[join.0 as usize]);
        for (index, &param) in params.iter().enumerate() {
            let shared =
                edges[0].origins[index].filter(|&var| edges.iter().all(|e| e.origins[index] == Some(var)));
            let varies = self.wishes[param.0 as usize].is_some_and(|wish| !wish.invariant);
            self.origins[param.0 as usize] = shared.filter(|_| !varies).unwrap_or(param);
        }
        let mut places = vec![Place::default(); params.len()];
        self.choose_registers(params, &edges, &mut places);
        let top = self.choose_slots(params, &edges, &mut places);
        let inherited = edges.iter().map(|edge| edge.state.depth).min().unwrap_or(0);
        let wished = params.iter().find_map(|param| self.wishes[param.0 as usize]).filter(|_| top > 0);
        let depth = top.max(inherited).max(wished.map_or(0, |wish| wish.depth));
        let start = Snapshot { places, depth, ..Snapshot::default() };
        for edge in &edges {
            connect(&edge.state, &start, join, &mut self.bodies[edge.from.0 as usize].insts);
        }
        self.state.resume(params, &start);
        self.starts[join.0 as usize] = Some(start);
    }

    fn choose_registers(&mut self, params: &[Var], edges: &[Edge], places: &mut [Place]) {
        let arrivals = |index: usize| edges.iter().map(move |edge| edge.state.places[index]);
        let wish = |index: usize| self.wishes[params[index].0 as usize];
        let wants = |&index: &usize| match wish(index) {
            Some(wish) => wish.in_register || !wish.invariant,
            None => arrivals(index).any(|place| place.slot.is_none() || place.reg.is_some()),
        };
        let is_used = |&index: &usize| self.state.uses.is_used(params[index]);
        let mut wanting: Vec<_> = (0..params.len()).filter(is_used).filter(wants).collect();
        // When there are too few, what a loop changes comes first.
        wanting.sort_by_key(|&index| wish(index).is_none_or(|wish| wish.invariant));
        let mut counts = [0u32; 2];
        wanting.retain(|&index| {
            let all = registers(self.program.class(params[index]));
            let count = &mut counts[usize::from(all.start > 0)];
            *count += 1;
            *count as usize <= all.len()
        });
        let mut taken = 0u32;
        let mut claim = |reg: &u8| {
            let free = taken >> reg & 1 == 0;
            taken |= 1 << reg;
            free
        };
        for &index in &wanting {
            places[index].reg = arrivals(index).filter_map(|place| place.reg).find(&mut claim);
        }
        for &index in &wanting {
            let param = params[index];
            let mut choices =
                self.state.uses.hint(param).into_iter().chain(registers(self.program.class(param)).rev());
            places[index].reg = places[index].reg.or_else(|| choices.find(&mut claim));
            places[index].reg.into_iter().for_each(|reg| self.state.uses.settle(param, reg));
        }
    }

    /// Gives one more than the highest slot chosen.
    fn choose_slots(&self, params: &[Var], edges: &[Edge], places: &mut [Place]) -> u32 {
        let mut slots = Slots::default();
        let mut homeless = Vec::new();
        for (index, &param) in params.iter().enumerate().filter(|&(_, &param)| self.state.uses.is_used(param))
        {
            let mut arrivals = edges.iter().map(|edge| edge.state.places[index].slot);
            let first = edges[0].state.places[index].slot;
            let saved = first.is_some() && arrivals.clone().all(|slot| slot == first);
            let keep =
                self.wishes[param.0 as usize].map_or(saved, |wish| wish.invariant && (saved || wish.in_slot));
            if keep || places[index].reg.is_none() {
                places[index].slot = arrivals.find_map(|slot| slot.filter(|&slot| slots.claim(slot, false)));
                homeless.extend(places[index].slot.is_none().then_some(index));
            }
        }
        homeless.into_iter().for_each(|index| places[index].slot = Some(slots.take(false)));
        slots.top()
    }
}

/// Appends a jump, with the moves that turn one state into the other.
fn connect(from: &Snapshot, to: &Snapshot, join: BlockId, out: &mut Vec<Inst<Loc>>) {
    let mut jump = Inst::new(Code::Jump(Callee::Block(join)), None, &[]);
    let mut moves = Vec::new();
    for (have, want) in from.places.iter().zip(&to.places) {
        let Some(source) = have.source() else { continue };
        jump.args.extend(want.reg.map(Loc::Reg));
        moves.extend(want.reg.map(|reg| (Loc::Reg(reg), source)));
        moves.extend(want.slot.filter(|_| want.slot != have.slot).map(|slot| (Loc::Slot(slot), source)));
    }
    let frame = Inst::new(Code::Frame(to.depth), None, &[]);
    out.extend((to.depth > from.depth).then(|| frame.clone()));
    moves::sequence(moves, out);
    out.extend((to.depth < from.depth).then_some(frame));
    out.push(jump);
}
