//! Moves, loads, stores, allocation and the boxing of floats.

use super::{CONTEXT, Emitter, HP, Mem, RAX, RDX, RSP, XMM15, at, number, small};
use crate::backend::native::ir::{Code, Inst, Loc, reg};
use crate::backend::native::rt::EXTRAS;
use crate::backend::native::word::{self, FIELDS, Kind};
use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi};

fn is_float(loc: Loc) -> bool {
    matches!(loc, Loc::Reg(reg) if reg::is_float(reg))
}

fn address(offset: i32, operands: &[Loc]) -> Mem {
    Mem { base: number(operands[0]), index: operands.get(1).copied().map(number), offset }
}

impl Emitter<'_> {
    /// The address of a slot or an extra word.
    fn home(&self, loc: Loc) -> Option<Mem> {
        match loc {
            Loc::Slot(slot) => Some(at(RSP, 8 * (self.depth - 1 - slot) as i32)),
            Loc::Extra(extra) => Some(at(CONTEXT, EXTRAS as i32 + 8 * extra as i32)),
            Loc::Reg(_) | Loc::Imm(_) => None,
        }
    }

    /// Copies any operand's bits to a general register. The flags survive.
    pub(super) fn put(&mut self, to: u8, from: Loc) {
        match from {
            _ if let Some(mem) = self.home(from) => asm_at!(self; {mov Rq(to),} mem, {}),
            Loc::Imm(bits @ 0..=0xffff_ffff) => asm!(self; mov Rd(to), bits as i32),
            Loc::Imm(bits) => asm!(self; mov Rq(to), QWORD bits),
            _ if is_float(from) => asm!(self; vmovq Rq(to), Rx(number(from))),
            _ => self.add_constant(to, number(from), 0),
        }
    }

    /// Copies a general register's bits to a register of either class.
    pub(super) fn set(&mut self, to: Loc, from: u8) {
        if is_float(to) {
            asm!(self; vmovq Rx(number(to)), Rq(from))
        } else {
            self.add_constant(number(to), from, 0)
        }
    }

    /// The general register that holds an operand, which is `scratch` if it had none.
    pub(super) fn gpr(&mut self, loc: Loc, scratch: u8) -> u8 {
        if matches!(loc, Loc::Reg(_)) && !is_float(loc) {
            return number(loc);
        }
        self.put(scratch, loc);
        scratch
    }

    /// The float register that holds an operand, which is `scratch` if it had none.
    pub(super) fn xmm(&mut self, loc: Loc, scratch: u8) -> u8 {
        match loc {
            _ if is_float(loc) => return number(loc),
            _ if let Some(mem) = self.home(loc) => asm_at!(self; {vmovsd Rx(scratch), QWORD} mem, {}),
            Loc::Imm(0) => asm!(self; vxorps Rx(scratch), Rx(scratch), Rx(scratch)),
            Loc::Imm(bits) => {
                let constant = self.constant(bits);
                asm!(self; vmovsd Rx(scratch), QWORD [=>constant]);
            }
            _ => asm!(self; vmovq Rx(scratch), Rq(number(loc))),
        }
        scratch
    }

    /// It may use `rax`, but never `rdx`, which is the spare register.
    pub(super) fn mov(&mut self, to: Loc, from: Loc) {
        match self.home(to) {
            Some(mem) => self.store(mem, from),
            None if is_float(to) => {
                let from = self.xmm(from, number(to));
                if from != number(to) {
                    asm!(self; vmovaps Rx(number(to)), Rx(from));
                }
            }
            None => self.put(number(to), from),
        }
    }

    fn store(&mut self, mem: Mem, value: Loc) {
        if let Some(constant) = small(value) {
            asm_at!(self; {mov QWORD} mem, {, constant});
        } else if is_float(value) {
            asm_at!(self; {vmovsd QWORD} mem, {, Rx(number(value))});
        } else {
            let value = self.gpr(value, RAX);
            asm_at!(self; {mov} mem, {, Rq(value)});
        }
    }

    pub(super) fn memory(&mut self, inst: &Inst<Loc>) {
        let map = inst.map;
        match (inst.code, inst.to, &inst.args[..]) {
            (Code::Load(offset), Some(to), operands) if is_float(to) => {
                asm_at!(self; {vmovsd Rx(number(to)), QWORD} address(offset, operands), {})
            }
            (Code::Load(offset), Some(to), operands) => {
                asm_at!(self; {mov Rq(number(to)),} address(offset, operands), {})
            }
            (Code::LoadHalf(offset), Some(to), operands) => {
                asm_at!(self; {mov Rd(number(to)),} address(offset, operands), {})
            }
            (Code::LoadByte, Some(to), &[string, index]) => {
                asm!(self; movzx Rd(number(to)), BYTE [BYTE Rq(number(string)) + Rq(number(index)) + FIELDS as i8])
            }
            (Code::LoadAny(offset), Some(to), operands) => {
                let mem = address(offset, operands);
                let done = self.if_floats(mem.base, move |this| {
                    asm_at!(this; {vmovsd xmm15, QWORD} mem, {});
                    this.box_float(number(to), XMM15, map);
                });
                asm_at!(self; {mov Rq(number(to)),} mem, {});
                asm!(self; =>done);
            }
            (Code::Store(offset), _, [value, operands @ ..]) => self.store(address(offset, operands), *value),
            (Code::Write(offset), _, [value, operands @ ..]) => self.write(address(offset, operands), *value),
            (Code::WriteAny(offset), _, &[value, ref operands @ ..]) => {
                let mem = address(offset, operands);
                let done = self.if_floats(mem.base, move |this| {
                    this.unbox(XMM15, number(value));
                    asm_at!(this; {vmovsd QWORD} mem, {, xmm15});
                });
                self.write(mem, value);
                asm!(self; =>done);
            }
            (Code::Get(offset), Some(to), _) => asm_at!(self; {mov Rq(number(to)),} at(CONTEXT, offset), {}),
            (Code::Set(offset), _, &[value]) => self.store(at(CONTEXT, offset), value),
            (Code::Base, Some(to), _) => {
                asm_at!(self; {lea Rq(number(to)),} at(RSP, 8 * self.depth as i32), {})
            }
            (Code::Address(block), Some(to), _) => asm!(self; lea Rq(number(to)), [=>self.label(block)]),
            (Code::New(mark), Some(to), words) => {
                words.iter().zip(0..).for_each(|(&word, index)| self.store(at(HP, 8 * index), word));
                self.add_constant(number(to), HP, mark);
                self.add_constant(HP, HP, 8 * words.len() as i32);
            }
            (Code::Box, Some(to), &[float]) => self.box_float(number(to), number(float), map),
            (Code::Unbox, Some(to), &[word]) => self.unbox(number(to), number(word)),
            _ => unreachable!("lowering does not make {inst:?}"),
        }
    }

    /// Takes a rare path if an array's floats are bare, and gives the label where it comes back.
    fn if_floats(&mut self, array: u8, path: impl FnOnce(&mut Emitter) + 'static) -> DynamicLabel {
        let (floats, back) = self.aside(path);
        asm!(self; cmp BYTE [BYTE Rq(array) + 0], Kind::Floats as i8; je =>floats);
        back
    }

    fn write(&mut self, mem: Mem, value: Loc) {
        let (young, back) = self.aside(move |this| {
            asm_at!(this; {lea rdx,} mem, {});
            asm!(this; call =>this.stubs.remember);
        });
        self.put(RAX, value);
        asm!(self; sub rax, r14; cmp rax, self.offsets.young_end as i32; jb =>young; =>back);
        self.store(mem, value);
    }

    fn box_float(&mut self, to: u8, float: u8, map: u32) {
        let (big, done) = self.aside(move |this| {
            this.check(HP, map);
            this.store(at(HP, 0), Loc::Imm(word::header(Kind::Float, 0, 1) as i64));
            asm!(this; vmovsd QWORD [r15 + 8], Rx(float); mov Rq(to), r15; add r15, 16);
        });
        let bias = self.constant(word::FLOAT_BIAS as i64);
        asm!(self
            ; vmovq rax, Rx(float)
            ; add rax, [=>bias]
            ; rol rax, word::FLOAT_TURN as i8
            ; test al, 3
            ; jnz =>big
            ; lea Rq(to), [rax + 2]
            ; =>done
        );
    }

    fn unbox(&mut self, to: u8, word: u8) {
        let (boxed, done) =
            self.aside(move |this| asm_at!(this; {vmovsd Rx(to), QWORD} at(word, FIELDS), {}));
        let bias = self.constant(word::FLOAT_UNBIAS as i64);
        asm!(self
            ; test Rb(word), 2
            ; jz =>boxed
            ; rorx Rq(RDX), Rq(word), word::FLOAT_TURN as i8
            ; sub rdx, [=>bias]
            ; vmovq Rx(to), rdx
            ; =>done
        );
    }
}
