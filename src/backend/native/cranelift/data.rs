//! Writes the instructions that compute, load, store and allocate.

use super::control::{Writer, bits};
use crate::backend::native::ir::{Code, Cond, Inst, Loc, Service, Test, reg};
use crate::backend::native::rt::{EXTRAS, field};
use crate::backend::native::word::{self, FIELDS, Kind};
use cranelift_codegen::ir::condcodes::{CondCode, FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Type, Value};

pub(super) const FLAGS: MemFlagsData = MemFlagsData::trusted();

pub(super) fn type_of(reg: u8) -> Type {
    if reg::is_float(reg) { F64 } else { I64 }
}

/// The type that needs no conversion to be in this place.
fn natural(loc: Loc) -> Type {
    if let Loc::Reg(reg) = loc { type_of(reg) } else { I64 }
}

impl Writer<'_, '_> {
    /// Reads a word of the context.
    pub fn get(&mut self, offset: i32) -> Value {
        self.builder.ins().load(I64, FLAGS, self.context, offset)
    }

    pub fn set(&mut self, offset: i32, value: Value) {
        self.builder.ins().store(FLAGS, value, self.context, offset);
    }

    pub fn plus(&mut self, value: Value, constant: i64) -> Value {
        if constant == 0 { value } else { self.builder.ins().iadd_imm_s(value, constant) }
    }

    fn cast(&mut self, value: Value, ty: Type) -> Value {
        let same = self.builder.func.dfg.value_type(value) == ty;
        if same { value } else { self.builder.ins().bitcast(ty, MemFlagsData::new(), value) }
    }

    /// The address of a slot or an extra word.
    fn home(&self, loc: Loc) -> (Value, i32) {
        match loc {
            Loc::Slot(slot) => (self.frame, -8 * (slot as i32 + 1)),
            Loc::Extra(extra) => (self.context, EXTRAS as i32 + 8 * extra as i32),
            Loc::Reg(_) | Loc::Imm(_) => unreachable!("{loc:?} is not in memory"),
        }
    }

    pub fn read(&mut self, loc: Loc, ty: Type) -> Value {
        match loc {
            Loc::Reg(reg) => {
                let value = self.builder.use_var(self.regs[reg as usize]);
                self.cast(value, ty)
            }
            Loc::Imm(bits) if ty == F64 => self.builder.ins().f64const(f64::from_bits(bits as u64)),
            Loc::Imm(bits) => self.builder.ins().iconst(I64, bits),
            _ => {
                let (base, offset) = self.home(loc);
                self.builder.ins().load(ty, FLAGS, base, offset)
            }
        }
    }

    pub fn write_to(&mut self, loc: Loc, value: Value) {
        if let Loc::Reg(reg) = loc {
            let value = self.cast(value, type_of(reg));
            self.builder.def_var(self.regs[reg as usize], value);
            self.at.live |= bits(&[loc]);
        } else {
            let (base, offset) = self.home(loc);
            self.builder.ins().store(FLAGS, value, base, offset);
        }
    }

    pub fn condition(&mut self, Cond { test, expect }: Cond, a: Loc, b: Loc) -> Value {
        let ty = if let Test::FEq | Test::FLt | Test::FLe = test { F64 } else { I64 };
        let (mut a, mut b) = (self.read(a, ty), self.read(b, ty));
        if test == Test::Disjoint {
            (a, b) = (self.builder.ins().band(a, b), self.builder.ins().iconst(I64, 0));
        }
        fn expected<C: CondCode>(code: C, expect: bool) -> C {
            if expect { code } else { code.complement() }
        }
        let ins = self.builder.ins();
        match test {
            Test::Eq | Test::Disjoint => ins.icmp(expected(IntCC::Equal, expect), a, b),
            Test::Lt => ins.icmp(expected(IntCC::SignedLessThan, expect), a, b),
            Test::Le => ins.icmp(expected(IntCC::SignedLessThanOrEqual, expect), a, b),
            Test::Below => ins.icmp(expected(IntCC::UnsignedLessThan, expect), a, b),
            Test::FEq => ins.fcmp(expected(FloatCC::Equal, expect), a, b),
            // Not every target has the unordered comparisons that are these two's complements.
            Test::FLt | Test::FLe => {
                let holds = ins.fcmp(
                    if test == Test::FLt { FloatCC::LessThan } else { FloatCC::LessThanOrEqual },
                    a,
                    b,
                );
                if expect { holds } else { self.builder.ins().icmp_imm_s(IntCC::Equal, holds, 0) }
            }
        }
    }

    pub fn data(&mut self, inst: &Inst<Loc>) {
        if let (Code::Set(offset), &[value]) = (inst.code, &inst.args[..]) {
            let value = self.read(value, I64);
            return self.set(offset, value);
        }
        let Some(to) = inst.to else { return self.store(inst) };
        let value = match (inst.code, &inst.args[..]) {
            (Code::Move, &[from]) => self.read(from, natural(to)),
            (Code::Get(offset), _) => self.get(offset),
            (Code::Base, _) => self.frame,
            (Code::Address(block), _) => self.address_of(block),
            (Code::Add(constant), args) => {
                let terms: Vec<_> = args.iter().map(|&arg| self.read(arg, I64)).collect();
                let sum = terms[1..].iter().fold(terms[0], |sum, &term| self.builder.ins().iadd(sum, term));
                self.plus(sum, constant.into())
            }
            (Code::Flag(cond), &[a, b]) => {
                let holds = self.condition(cond, a, b);
                let [no, yes] = [0, 1].map(|n| self.builder.ins().iconst(I64, word::int(n) as i64));
                self.builder.ins().select(holds, yes, no)
            }
            (Code::Box, &[float]) => {
                let float = self.read(float, F64);
                return self.box_float(to, float, inst.map);
            }
            (Code::Unbox, &[word]) => {
                let word = self.read(word, I64);
                self.unbox(word)
            }
            (Code::Load(offset), operands) => {
                let address = self.address(offset, operands);
                self.builder.ins().load(natural(to), FLAGS, address, 0)
            }
            (Code::LoadHalf(offset), operands) => {
                let address = self.address(offset, operands);
                self.builder.ins().uload32(FLAGS, address, 0)
            }
            (Code::LoadAny(offset), operands) => {
                let (address, is_bare) = (self.address(offset, operands), self.is_floats(operands[0]));
                let content = self.builder.ins().load(I64, FLAGS, address, 0);
                let bare = |this: &mut Self| this.box_float(to, content, inst.map);
                return self.either(is_bare, bare, |this| this.write_to(to, content));
            }
            (Code::New(mark), words) => {
                let hp = self.builder.use_var(self.hp);
                for (&word, index) in words.iter().zip(0..) {
                    let word = self.read(word, natural(word));
                    self.builder.ins().store(FLAGS, word, hp, 8 * index);
                }
                self.bump(hp, words.len());
                self.plus(hp, mark.into())
            }
            (code, &[a]) => self.unary(code, a),
            (code, &[a, b]) => {
                let (a, b) = (self.read(a, natural(to)), self.read(b, natural(to)));
                self.binary(code, a, b)
            }
            _ => unreachable!("lowering does not make {inst:?}"),
        };
        self.write_to(to, value);
    }

    fn unary(&mut self, code: Code, a: Loc) -> Value {
        let a = self.read(a, if code == Code::ToFloat { I64 } else { F64 });
        let ins = self.builder.ins();
        match code {
            Code::FNeg => ins.fneg(a),
            Code::FAbs => ins.fabs(a),
            Code::Sqrt => ins.sqrt(a),
            Code::ToFloat => ins.fcvt_from_sint(F64, a),
            Code::ToInt => {
                let (size, bound) = (ins.fabs(a), self.builder.ins().f64const(-(i64::MIN as f64)));
                let fits = self.builder.ins().fcmp(FloatCC::LessThan, size, bound);
                let (int, least) =
                    (self.builder.ins().fcvt_to_sint_sat(I64, a), self.builder.ins().iconst(I64, i64::MIN));
                self.builder.ins().select(fits, int, least)
            }
            _ => unreachable!("{code:?} does not take one operand"),
        }
    }

    fn binary(&mut self, code: Code, a: Value, b: Value) -> Value {
        let ins = self.builder.ins();
        match code {
            Code::Sub => ins.isub(a, b),
            Code::Mul => ins.imul(a, b),
            Code::MulHigh => ins.smulhi(a, b),
            Code::Quot => ins.sdiv(a, b),
            Code::Rem => ins.srem(a, b),
            Code::And => ins.band(a, b),
            Code::Or => ins.bor(a, b),
            Code::Xor => ins.bxor(a, b),
            Code::Shl => ins.ishl(a, b),
            Code::Shr => ins.ushr(a, b),
            Code::Sar => ins.sshr(a, b),
            Code::FAdd => ins.fadd(a, b),
            Code::FSub => ins.fsub(a, b),
            Code::FMul => ins.fmul(a, b),
            Code::FDiv => ins.fdiv(a, b),
            Code::LoadByte => {
                let address = ins.iadd(a, b);
                self.builder.ins().uload8(I64, FLAGS, address, FIELDS)
            }
            _ => unreachable!("{code:?} does not take two operands"),
        }
    }

    fn address(&mut self, offset: i32, operands: &[Loc]) -> Value {
        let base = self.read(operands[0], I64);
        let Some(&index) = operands.get(1) else { return self.plus(base, offset.into()) };
        // The index is an integer word, so 4 times it is 4 more than its field's offset.
        let index = self.read(index, I64);
        let scaled = self.builder.ins().ishl_imm_s(index, 2);
        let sum = self.builder.ins().iadd(base, scaled);
        self.plus(sum, i64::from(offset) - 4)
    }

    fn is_floats(&mut self, array: Loc) -> Value {
        let array = self.read(array, I64);
        let kind = self.builder.ins().uload32(FLAGS, array, word::TAG);
        self.builder.ins().icmp_imm_s(IntCC::Equal, kind, Kind::Floats as i64)
    }

    fn store(&mut self, inst: &Inst<Loc>) {
        let (Code::Store(offset) | Code::Write(offset) | Code::WriteAny(offset)) = inst.code else {
            unreachable!("{inst:?} has no result")
        };
        let (value, address) =
            (self.read(inst.args[0], natural(inst.args[0])), self.address(offset, &inst.args[1..]));
        let store = |this: &mut Self, value| _ = this.builder.ins().store(FLAGS, value, address, 0);
        let write = |this: &mut Self| {
            this.barrier(address, value);
            store(this, value);
        };
        match inst.code {
            Code::Store(_) => store(self, value),
            Code::Write(_) => write(self),
            _ => {
                let is_bare = self.is_floats(inst.args[1]);
                let bare = |this: &mut Self| {
                    let float = this.unbox(value);
                    store(this, float);
                };
                self.either(is_bare, bare, write);
            }
        }
    }

    fn is_young(&mut self, word: Value) -> Value {
        let offset = self.builder.ins().isub(word, self.context);
        self.builder.ins().icmp_imm_s(IntCC::UnsignedLessThan, offset, self.compiler.offsets.young_end as i64)
    }

    /// A field needs no note if it is young, or if the young pointer that it holds has one.
    fn barrier(&mut self, address: Value, value: Value) {
        let is_young = self.is_young(value);
        self.rarely(is_young, |this| {
            let old = this.builder.ins().load(I64, FLAGS, address, 0);
            let (tag, in_range) = (this.builder.ins().band_imm_s(old, 3), this.is_young(old));
            let is_pointer = this.builder.ins().icmp_imm_s(IntCC::Equal, tag, 0);
            let (is_noted, in_nursery) =
                (this.builder.ins().band(is_pointer, in_range), this.is_young(address));
            let is_known = this.builder.ins().bor(is_noted, in_nursery);
            this.either(is_known, |_| {}, |this| this.note(address));
        });
    }

    fn note(&mut self, address: Value) {
        let (log, end) = (self.get(field!(log)), self.get(field!(log_end)));
        self.builder.ins().store(FLAGS, address, log, 0);
        let log = self.plus(log, 8);
        self.set(field!(log), log);
        let is_full = self.builder.ins().icmp(IntCC::Equal, log, end);
        self.rarely(is_full, |this| _ = this.request(Service::DrainLog));
    }

    fn bump(&mut self, hp: Value, words: usize) {
        let hp = self.plus(hp, 8 * words as i64);
        self.builder.def_var(self.hp, hp);
    }

    fn box_float(&mut self, to: Loc, float: Value, map: u32) {
        let bits = self.cast(float, I64);
        let biased = self.plus(bits, word::FLOAT_BIAS as i64);
        let turned = self.builder.ins().rotl_imm_s(biased, i64::from(word::FLOAT_TURN));
        let (needs_box, small) = (self.builder.ins().band_imm_s(turned, 3), self.plus(turned, 2));
        let boxed = |this: &mut Self| {
            this.check_heap(map);
            let hp = this.builder.use_var(this.hp);
            let header = this.builder.ins().iconst(I64, word::header(Kind::Float, 0, 1) as i64);
            this.builder.ins().store(FLAGS, header, hp, 0);
            this.builder.ins().store(FLAGS, bits, hp, FIELDS);
            this.bump(hp, 2);
            this.write_to(to, hp);
        };
        self.either(needs_box, boxed, |this| this.write_to(to, small));
    }

    /// Gives the float's bits.
    fn unbox(&mut self, word: Value) -> Value {
        let bits = self.builder.declare_var(I64);
        let turned = self.builder.ins().rotr_imm_s(word, i64::from(word::FLOAT_TURN));
        let (small, tag) = (
            self.plus(turned, word::FLOAT_UNBIAS.wrapping_neg() as i64),
            self.builder.ins().band_imm_s(word, 2),
        );
        self.builder.def_var(bits, small);
        let is_boxed = self.builder.ins().icmp_imm_s(IntCC::Equal, tag, 0);
        self.rarely(is_boxed, |this| {
            let content = this.builder.ins().load(I64, FLAGS, word, FIELDS);
            this.builder.def_var(bits, content);
        });
        self.builder.use_var(bits)
    }
}
