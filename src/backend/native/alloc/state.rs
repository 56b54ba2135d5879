//! Where every live variable is, at one point of a block.

use super::slots::Slots;
use super::uses::Uses;
use super::{Limits, convention};
use crate::backend::native::frames::{Frames, Map};
use crate::backend::native::ir::{Arg, Class, Code, Inst, Loc, Program, Var, reg};
use crate::runtime::Position;
use std::ops::Range;

/// The words that one heap check covers, unless an object is bigger.
const ALLOWANCE: usize = 256;
/// A frame keeps up to this many unused slots across a call, rather than move the stack pointer.
const SPARE_SLOTS: u32 = 4;

/// A value may be in a register and a slot at once. An unused argument is nowhere.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    pub reg: Option<u8>,
    pub slot: Option<u32>,
    pub constant: Option<i64>,
}

/// The state on an edge into a block.
#[derive(Clone, Default)]
pub(super) struct Snapshot {
    pub places: Vec<Place>,
    pub depth: u32,
    /// The words that may be allocated without another heap check.
    pub allowance: usize,
    pub stack_checked: bool,
}

pub(super) struct State<'a> {
    program: &'a Program,
    pub uses: Uses,
    pub frames: Frames,
    pub limits: Limits,
    /// The current block so far, the position in it, and its first depth and live registers.
    pub out: Vec<Inst<Loc>>,
    pub at: u32,
    pub on_entry: (u32, u32),
    /// Where the current instruction came from.
    pub position: Position,
    places: Vec<Place>,
    regs: [Option<Var>; reg::COUNT],
    /// The registers that the current instruction reads, as bits.
    pinned: u32,
    slots: Slots,
    depth: u32,
    /// The last `Frame` in `out`, while nothing has recorded the depth that it set.
    open_frame: Option<usize>,
    allowance: usize,
    stack_checked: bool,
}

pub(super) fn registers(class: Class) -> Range<u8> {
    if class == Class::Float { reg::FLOATS } else { reg::INTS }
}

impl<'a> State<'a> {
    pub fn new(program: &'a Program) -> Self {
        State {
            program,
            uses: Uses::new(program),
            frames: Frames::default(),
            limits: Limits { allowance: ALLOWANCE, ..Limits::default() },
            out: Vec::new(),
            at: 0,
            on_entry: (0, 0),
            position: Position::NONE,
            places: vec![Place::default(); program.classes.len()],
            regs: [None; reg::COUNT],
            pinned: 0,
            slots: Slots::default(),
            depth: 0,
            open_frame: None,
            allowance: 0,
            stack_checked: false,
        }
    }

    /// Forgets the first round.
    pub fn restart(&mut self) {
        (self.frames, self.uses) = (Frames::default(), Uses::new(self.program));
    }

    /// Starts a block whose parameters are as `start` says.
    pub fn resume(&mut self, params: &[Var], start: &Snapshot) {
        (self.regs, self.open_frame) = ([None; reg::COUNT], None);
        (self.depth, self.allowance, self.stack_checked) =
            (start.depth, start.allowance, start.stack_checked);
        self.limits.frame = self.limits.frame.max(start.depth as usize);
        self.on_entry = (start.depth, 0);
        self.slots.clear();
        for (&param, &place) in params.iter().zip(&start.places) {
            self.places[param.0 as usize] = Place::default();
            if self.uses.is_used(param) {
                self.places[param.0 as usize] = place;
                if let Some(reg) = place.reg {
                    self.regs[reg as usize] = Some(param);
                    self.on_entry.1 |= 1 << reg;
                }
                if let Some(slot) = place.slot {
                    self.slots.claim(slot, self.program.class(param) == Class::Word);
                }
            }
        }
    }

    /// Starts a block whose parameters are where the calling convention puts them.
    pub fn enter(&mut self, params: &[Var]) {
        let locs: Vec<_> = convention(params.iter().map(|&param| self.program.class(param))).collect();
        let place = |loc: &Loc| Place {
            reg: if let Loc::Reg(reg) = *loc { Some(reg) } else { None },
            ..Place::default()
        };
        self.resume(params, &Snapshot { places: locs.iter().map(place).collect(), ..Snapshot::default() });
        for (&param, &loc) in params.iter().zip(&locs) {
            if matches!(loc, Loc::Extra(_)) && self.uses.is_used(param) {
                self.save_from(param, loc);
            }
        }
    }

    pub fn snapshot(&mut self, args: impl Iterator<Item = Arg>) -> Snapshot {
        self.open_frame = None;
        let places = args.map(|arg| self.place(arg)).collect();
        Snapshot { places, depth: self.depth, allowance: self.allowance, stack_checked: self.stack_checked }
    }

    fn place(&self, arg: Arg) -> Place {
        match arg {
            Arg::Var(var) => self.places[var.0 as usize],
            Arg::Imm(bits) => Place { constant: Some(bits), ..Place::default() },
            Arg::Unused => Place::default(),
        }
    }

    pub fn source(&self, arg: Arg) -> Loc {
        self.place(arg).source().expect("an operand is live")
    }

    /// Keeps the operands that are in registers there while the others are loaded.
    pub fn pin(&mut self, args: &[Arg]) {
        self.pinned = args.iter().filter_map(|&arg| self.place(arg).reg).fold(0, |bits, reg| bits | 1 << reg);
    }

    /// Gives the operand as a register or a constant.
    pub fn load(&mut self, arg: Arg) -> Loc {
        let (Arg::Var(var), from @ Loc::Slot(_)) = (arg, self.source(arg)) else { return self.source(arg) };
        let reg = self.free_register(var).unwrap_or_else(|| self.evict(self.program.class(var)));
        self.out.push(Inst::new(Code::Move, Some(Loc::Reg(reg)), &[from]));
        self.regs[reg as usize] = Some(var);
        self.places[var.0 as usize].reg = Some(reg);
        self.pinned |= 1 << reg;
        Loc::Reg(reg)
    }

    /// The first registers carry arguments, so values with no preference take the last.
    fn free_register(&self, var: Var) -> Option<u8> {
        let all = registers(self.program.class(var));
        self.uses.hint(var).into_iter().chain(all.rev()).find(|&reg| self.regs[reg as usize].is_none())
    }

    /// Chooses a register for the current instruction's result. It may be any operand's.
    pub fn register_for(&mut self, result: Var, args: &[Arg]) -> u8 {
        self.pinned = 0;
        let class = self.program.class(result);
        // Saving the holder of the preferred register now, not at the call, spares a move.
        if let Some(reg) = self.uses.hint(result)
            && let Some(holder) = self.regs[reg as usize]
            && self.uses.only_awaits_call(holder, self.at)
        {
            return self.vacate(reg, holder);
        }
        let is_open = |reg: &u8| {
            registers(class).contains(reg)
                && self.regs[*reg as usize].is_none_or(|var| !self.uses.outlives(var, self.at))
        };
        let operands = args.iter().take(3).filter_map(|&arg| self.place(arg).reg);
        let open =
            self.uses.hint(result).into_iter().chain(operands).chain(registers(class).rev()).find(is_open);
        open.unwrap_or_else(|| self.evict(class))
    }

    /// Frees the register that is needed last. It keeps its contents until it is next written.
    fn evict(&mut self, class: Class) -> u8 {
        let candidates = registers(class).filter(|reg| self.pinned >> reg & 1 == 0);
        let held = candidates.filter_map(|reg| Some((reg, self.regs[reg as usize]?)));
        let rank = |&(_, var): &(u8, Var)| {
            (self.uses.next(var, self.at), self.places[var.0 as usize].slot.is_some())
        };
        let (reg, var) = held.max_by_key(rank).expect("there are more registers than operands");
        self.vacate(reg, var)
    }

    fn vacate(&mut self, reg: u8, var: Var) -> u8 {
        self.save_from(var, Loc::Reg(reg));
        self.regs[reg as usize] = None;
        self.places[var.0 as usize].reg = None;
        reg
    }

    fn save_from(&mut self, var: Var, from: Loc) {
        if self.places[var.0 as usize].slot.is_none() {
            let slot = self.slots.take(self.program.class(var) == Class::Word);
            if slot >= self.depth {
                match self.open_frame {
                    Some(index) => (self.out[index].code, self.depth) = (Code::Frame(slot + 1), slot + 1),
                    None => {
                        self.set_depth(slot + 1);
                        self.open_frame = Some(self.out.len() - 1);
                    }
                }
                self.limits.frame = self.limits.frame.max(slot as usize + 1);
            }
            self.places[var.0 as usize].slot = Some(slot);
            self.out.push(Inst::new(Code::Move, Some(Loc::Slot(slot)), &[from]));
        }
    }

    pub fn set_depth(&mut self, depth: u32) {
        if std::mem::replace(&mut self.depth, depth) != depth {
            self.out.push(Inst::new(Code::Frame(depth), None, &[]));
            self.open_frame = None;
        }
    }

    pub fn define(&mut self, var: Var, reg: u8) {
        self.places[var.0 as usize] = Place { reg: Some(reg), ..Place::default() };
        self.regs[reg as usize] = Some(var);
        self.release_if_dead(var);
    }

    pub fn release_if_dead(&mut self, var: Var) {
        if !self.uses.outlives(var, self.at) {
            let place = std::mem::take(&mut self.places[var.0 as usize]);
            place.reg.into_iter().for_each(|reg| self.regs[reg as usize] = None);
            place.slot.into_iter().for_each(|slot| self.slots.free(slot));
        }
    }

    /// Gives a slot to every value that is needed after the current call.
    pub fn save_survivors(&mut self) {
        for reg in 0..reg::COUNT {
            if let Some(var) = self.regs[reg].filter(|&var| self.uses.outlives(var, self.at)) {
                self.save_from(var, Loc::Reg(reg as u8));
            }
        }
    }

    /// A call is about to overwrite the registers and use up the nursery.
    pub fn clobber(&mut self) {
        for var in std::mem::take(&mut self.regs).into_iter().flatten() {
            self.places[var.0 as usize].reg = None;
        }
        self.allowance = 0;
        let top = self.slots.top();
        if self.depth > top + SPARE_SLOTS {
            self.set_depth(top);
        }
    }

    /// Records where the pointers are now.
    pub fn safepoint(&mut self) -> u32 {
        self.open_frame = None;
        let is_word =
            |&reg: &u8| self.regs[reg as usize].is_some_and(|var| self.program.class(var) == Class::Word);
        let regs = reg::INTS.filter(is_word).fold(0, |bits, reg| bits | 1 << reg);
        let slots = self.slots.publish(&mut self.frames);
        self.frames.maps.push(Map { depth: self.depth, regs, slots, position: self.position });
        self.frames.maps.len() as u32 - 1
    }

    fn check(&mut self, code: Code) {
        let map = self.safepoint();
        self.out.push(Inst { map, ..Inst::new(code, None, &[]) });
    }

    pub fn check_stack(&mut self) {
        if !std::mem::replace(&mut self.stack_checked, true) {
            self.check(Code::CheckStack);
        }
    }

    /// Makes sure that the nursery has room for an object.
    pub fn reserve(&mut self, words: usize) {
        if self.allowance < words {
            self.check(Code::CheckHeap);
            self.allowance = ALLOWANCE.max(words);
            self.limits.allowance = self.limits.allowance.max(words);
        }
        self.allowance -= words;
    }

    pub fn note_extra(&mut self, extra: u32) {
        self.limits.extras = self.limits.extras.max(extra as usize + 1);
    }
}
