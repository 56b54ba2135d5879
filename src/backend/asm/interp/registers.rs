//! The interpreter's registers and stack.

use super::Val;
use crate::backend::asm::syntax::{Label, Reg};
use crate::lang::interp::push;
use rustc_hash::FxHashMap;

/// Registers below this are in a vector, and the others in a map.
const NEAR: u32 = 1 << 18;

struct Slot {
    value: Val,
    /// The depth of the call that wrote it.
    depth: u32,
}

const UNSET: Slot = Slot { value: Val::Unit, depth: 0 };

/// The call to come back to, and how many registers had been saved when it was made.
pub(super) struct Frame {
    pub block: Label,
    pub instr: u32,
    pub saved: usize,
}

/// One register file and the stack. A call saves nothing. Instead a register is saved when the
/// callee first overwrites it, so every instruction takes constant time however many are live.
#[derive(Default)]
pub(super) struct Registers {
    near: Vec<Slot>,
    far: FxHashMap<Reg, Slot>,
    pub saved: Vec<(Val, u32, Reg)>,
    pub frames: Vec<Frame>,
}

impl Registers {
    pub fn get(&self, reg: Reg) -> &Val {
        &if reg.0 < NEAR { &self.near[reg.0 as usize] } else { &self.far[&reg] }.value
    }

    fn slot(&mut self, reg: Reg) -> &mut Slot {
        if reg.0 >= NEAR {
            return self.far.entry(reg).or_insert(UNSET);
        }
        if reg.0 as usize >= self.near.len() {
            self.near.resize_with(reg.0 as usize + 1, || UNSET);
        }
        &mut self.near[reg.0 as usize]
    }

    /// `None` means that the system has no memory left.
    pub fn set(&mut self, reg: Reg, value: Val) -> Option<()> {
        let depth = u32::try_from(self.frames.len()).ok()?;
        let old = std::mem::replace(self.slot(reg), Slot { value, depth });
        if old.depth == depth { Some(()) } else { push(&mut self.saved, (old.value, old.depth, reg)) }
    }

    /// `None` means that it was Rust that made the call.
    pub fn pop(&mut self) -> Option<Frame> {
        let frame = self.frames.pop()?;
        while self.saved.len() > frame.saved
            && let Some((value, depth, reg)) = self.saved.pop()
        {
            *self.slot(reg) = Slot { value, depth };
        }
        Some(frame)
    }

    /// Empties the registers that the present call has written.
    pub fn clear_own(&mut self) {
        let (slots, depth) = (self.near.iter_mut().chain(self.far.values_mut()), self.frames.len());
        slots.filter(|slot| slot.depth as usize == depth).for_each(|slot| slot.value = Val::Unit);
    }

    pub fn stack_bytes(&self) -> usize {
        size_of_val(&*self.saved) + size_of_val(&*self.frames)
    }
}
