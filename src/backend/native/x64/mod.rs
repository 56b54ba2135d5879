//! The x86-64 back end.
//!
//! `r14` is the context, `r15` the next free word of the nursery, and `rsp` the program's own
//! stack. `rax`, `rdx`, `xmm14` and `xmm15` are scratch. Rare paths go after all the blocks.

#![allow(clippy::useless_conversion, reason = "`dynasm!` converts every register's number")]

/// Assembles instructions.
macro_rules! asm {
    ($this:ident $($code:tt)*) => { dynasmrt::dynasm!($this.ops; .arch x64 $($code)*) };
}

/// Assembles one instruction, with a `Mem` between its two parts, in the shortest form.
macro_rules! asm_at {
    ($this:ident; {$($before:tt)*} $mem:expr, {$($after:tt)*}) => {{
        let Mem { base, index, offset } = $mem;
        match (index, i8::try_from(offset)) {
            (None, Ok(short)) => asm!($this; $($before)* [BYTE Rq(base) + short] $($after)*),
            (None, _) => asm!($this; $($before)* [Rq(base) + offset] $($after)*),
            // The index is an integer word, so 4 times it is 4 more than its field's offset.
            (Some(index), _) => {
                let short = i8::try_from(offset - 4).expect("an indexed address is near its object");
                asm!($this; $($before)* [BYTE Rq(base) + Rq(index) * 4 + short] $($after)*)
            }
        }
    }};
}

mod arith;
mod memory;
mod peek;
mod stubs;

use super::CompileError;
use super::alloc::Allocated;
use super::ir::{BlockId, Callee, Code, Cond, Inst, Loc, Role, Service, Test, reg};
use super::rt::{self, Call, Data, Image, Offsets, field};
use crate::Op;
use dynasmrt::relocations::{Relocation, RelocationKind, RelocationSize};
use dynasmrt::x64::X64Relocation;
use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi, VecAssembler};
use rustc_hash::FxHashMap;

const RAX: u8 = 0;
const RDX: u8 = 2;
const RSP: u8 = 4;
const CONTEXT: u8 = 14;
const HP: u8 = 15;
const XMM14: u8 = 14;
const XMM15: u8 = 15;
/// The machine's numbers for `reg::INTS`, then `reg::SPARE`.
const GPRS: [u8; 12] = [7, 6, 1, 3, 8, 9, 10, 11, 12, 13, 5, RDX];

#[derive(Clone, Copy)]
struct Mem {
    base: u8,
    index: Option<u8>,
    offset: i32,
}

fn at(base: u8, offset: i32) -> Mem {
    Mem { base, index: None, offset }
}

/// The machine's number for a register of either class.
fn number(loc: Loc) -> u8 {
    match loc {
        Loc::Reg(reg) if reg::is_float(reg) => reg - reg::FLOATS.start,
        Loc::Reg(reg) => GPRS[reg as usize],
        _ => unreachable!("this operand was allocated a register"),
    }
}

fn small(loc: Loc) -> Option<i32> {
    if let Loc::Imm(bits) = loc { bits.try_into().ok() } else { None }
}

/// Whether this machine has the instructions that this back end uses.
pub(super) fn is_available() -> bool {
    is_x86_feature_detected!("avx") && is_x86_feature_detected!("bmi2")
}

type Cold = Box<dyn FnOnce(&mut Emitter)>;

struct Emitter<'a> {
    ops: VecAssembler<X64Relocation>,
    program: &'a Allocated,
    offsets: Offsets,
    blocks: Vec<DynamicLabel>,
    /// The place after each block's first branch, for calls that have run as far as that.
    past_tests: Vec<DynamicLabel>,
    stubs: stubs::Stubs,
    /// By the failure, and the depth of the frame to pop.
    traps: FxHashMap<(Service, u32), DynamicLabel>,
    constants: FxHashMap<i64, DynamicLabel>,
    cold: Vec<Cold>,
    /// The offsets of return addresses, with their frame maps.
    returns: Vec<(usize, u32)>,
    /// The slots in the frame.
    depth: u32,
}

pub(super) fn compile(program: Allocated, data: Data) -> Result<Image, CompileError> {
    let mut ops = VecAssembler::new(0);
    let mut emitter = Emitter {
        blocks: program.blocks.iter().map(|_| ops.new_dynamic_label()).collect(),
        past_tests: program.blocks.iter().map(|_| ops.new_dynamic_label()).collect(),
        stubs: stubs::Stubs::new(&mut ops),
        ops,
        program: &program,
        offsets: Offsets::new(program.limits, program.codes.len()),
        traps: FxHashMap::default(),
        constants: FxHashMap::default(),
        cold: Vec::new(),
        returns: Vec::new(),
        depth: 0,
    };
    let (resume, watermark) = emitter.stubs();
    let starts = emitter.blocks();
    emitter.finish();
    let Emitter { ops, offsets, returns, .. } = emitter;
    let bytes = ops.finalize().map_err(CompileError::new)?;
    let mut memory = memmap2::MmapMut::map_anon(bytes.len()).map_err(CompileError::new)?;
    memory.copy_from_slice(&bytes);
    let memory = memory.make_exec().map_err(CompileError::new)?;

    let address = |offset: usize| (memory.as_ptr() as usize + offset) as u64;
    let Allocated { mut frames, codes, limits, .. } = program;
    frames.returns =
        returns.into_iter().map(|(offset, map)| (address(offset), frames.maps[map as usize])).collect();
    // SAFETY: both stubs have this signature.
    let [call, resume] = [0, resume]
        .map(|offset| unsafe { std::mem::transmute::<*const u8, Call>(memory.as_ptr().add(offset)) });
    Ok(Image {
        call,
        resume,
        main: address(starts[0]),
        watermark: address(watermark),
        codes: codes.iter().map(|block| address(starts[block.0 as usize])).collect(),
        frames,
        limits,
        offsets,
        data,
        _memory: Box::new(memory),
    })
}

impl Emitter<'_> {
    /// Gives each block's offset.
    fn blocks(&mut self) -> Vec<usize> {
        let program = self.program;
        let mut starts = vec![0; program.blocks.len()];
        let order: Vec<_> = program.order.iter().copied().filter(|&id| program.shortcut(id) == id).collect();
        for (position, &id) in order.iter().enumerate() {
            let body = &program.blocks[id.0 as usize];
            if body.role == Role::Entry || body.is_loop {
                self.align();
            }
            starts[id.0 as usize] = self.ops.offset().0;
            self.ops.dynamic_label(self.blocks[id.0 as usize]);
            self.depth = body.depth;
            self.body(id, order.get(position + 1).copied());
        }
        starts
    }

    /// Writes a block, which may fall through to `next`.
    fn body(&mut self, id: BlockId, next: Option<BlockId>) {
        let program = self.program;
        let mut insts = &program.blocks[id.0 as usize].insts[..];
        let mut inverted = None;
        if let [before @ .., Inst { code: Code::Jump(Callee::Block(target)), .. }] = insts {
            if Some(*target) == next {
                insts = before;
            } else if let [before @ .., Inst { code: Code::Branch(cond, arm), args, .. }] = before
                && Some(program.shortcut(*arm)) == next
            {
                (insts, inverted) = (before, Some(Inst::new(Code::Branch(!*cond, *target), None, args)));
            }
        }
        let mut past_test = Some(self.past_tests[id.0 as usize]);
        for inst in insts.iter().chain(&inverted) {
            self.inst(inst);
            if let Some(label) = past_test.take_if(|_| matches!(inst.code, Code::Branch(..))) {
                self.ops.dynamic_label(label);
            }
        }
    }

    /// Pads to 16 bytes with few instructions, since control may run through them.
    fn align(&mut self) {
        let mut gap = self.ops.offset().0.wrapping_neg() % 16;
        while gap > 0 {
            let nop: &[u8] = match gap {
                1 => &[0x90],
                2 => &[0x66, 0x90],
                3 => &[0x0f, 0x1f, 0],
                4 => &[0x0f, 0x1f, 0x40, 0],
                5 | 6 => &[0x0f, 0x1f, 0x44, 0, 0],
                7 => &[0x0f, 0x1f, 0x80, 0, 0, 0, 0],
                _ => &[0x0f, 0x1f, 0x84, 0, 0, 0, 0, 0],
            };
            self.ops.extend(nop);
            gap -= nop.len();
        }
    }

    /// Writes the rare paths, the failures and the constants.
    fn finish(&mut self) {
        while let Some(cold) = self.cold.pop() {
            cold(self);
        }
        for ((service, depth), label) in std::mem::take(&mut self.traps) {
            asm!(self; =>label);
            self.add_constant(RSP, RSP, 8 * depth as i32);
            self.request(service);
            asm!(self; jmp =>self.stubs.serve);
        }
        asm!(self; .align 8);
        for (bits, label) in std::mem::take(&mut self.constants) {
            asm!(self; =>label; .i64 bits);
        }
    }

    /// Puts a rare path out of line. Gives its label, and the one to define where it comes back.
    fn aside(&mut self, path: impl FnOnce(&mut Emitter) + 'static) -> (DynamicLabel, DynamicLabel) {
        let (there, back, depth) = (self.ops.new_dynamic_label(), self.ops.new_dynamic_label(), self.depth);
        self.cold.push(Box::new(move |this| {
            this.depth = depth;
            asm!(this; =>there);
            path(this);
            asm!(this; jmp =>back);
        }));
        (there, back)
    }

    fn constant(&mut self, bits: i64) -> DynamicLabel {
        *self.constants.entry(bits).or_insert_with(|| self.ops.new_dynamic_label())
    }

    fn trap(&mut self, service: Service) -> DynamicLabel {
        *self.traps.entry((service, self.depth)).or_insert_with(|| self.ops.new_dynamic_label())
    }

    fn label(&self, block: BlockId) -> DynamicLabel {
        self.blocks[self.program.shortcut(block).0 as usize]
    }

    /// Notes that the call just assembled has this frame map.
    fn safepoint(&mut self, map: u32) {
        self.returns.push((self.ops.offset().0, map));
    }

    fn serve(&mut self, service: Service) {
        let stub = match service {
            Service::Prim { op: Op::Compare | Op::ComparePartial, .. } => self.stubs.compare,
            Service::Prim { op: Op::SEq, .. } => return asm!(self; call =>self.stubs.same_text),
            _ => self.stubs.serve,
        };
        self.request(service);
        asm!(self; call =>stub);
    }

    /// Puts a service's handler in `rax`, and its detail in `esi`.
    fn request(&mut self, service: Service) {
        let (handler, detail) = rt::request(service);
        asm!(self; mov rax, QWORD handler; mov esi, detail as i32);
    }

    /// Collects if `register` is on the wrong side of the context's limit for it.
    fn check(&mut self, register: u8, map: u32) {
        let (collect, back) = self.aside(move |this| {
            asm!(this; call =>this.stubs.collect);
            this.safepoint(map);
        });
        if register == HP {
            asm!(self; cmp r15, [BYTE r14 + field!(heap_limit) as i8]; ja =>collect);
        } else {
            asm!(self; cmp rsp, [BYTE r14 + field!(stack_limit) as i8]; jb =>collect);
        }
        asm!(self; =>back);
    }

    fn inst(&mut self, inst: &Inst<Loc>) {
        let (code, offsets) = (GPRS[reg::CODE as usize], self.offsets);
        match (inst.code, inst.to, &inst.args[..]) {
            (Code::Move, Some(to), &[from]) => self.mov(to, from),
            (Code::Frame(depth), ..) => {
                let bytes = 8 * (std::mem::replace(&mut self.depth, depth) as i32 - depth as i32);
                self.add_constant(RSP, RSP, bytes);
            }
            (Code::CheckHeap, ..) => self.check(HP, inst.map),
            (Code::CheckStack, ..) => self.check(RSP, inst.map),
            (Code::Branch(cond, arm), _, &[a, b]) => self.branch(cond, a, b, self.label(arm)),
            (Code::Trap(cond, service), _, &[a, b]) => {
                let trap = self.trap(service);
                self.branch(cond, a, b, trap);
            }
            (Code::Poll, ..) => {
                let trap = self.trap(Service::Interrupted);
                asm!(self; mov rax, [r14 + field!(interrupt)]; cmp BYTE [rax], 0; jne =>trap);
            }
            (Code::Flag(cond), Some(to), &[a, b]) => self.flag(cond, number(to), a, b),
            (Code::Jump(Callee::Block(block)), ..) => asm!(self; jmp =>self.label(block)),
            (Code::Jump(Callee::Code(entry)), ..) => {
                asm!(self; jmp QWORD [r14 + Rq(code) + offsets.entry(entry)])
            }
            (Code::Call(Callee::Block(block)), ..) => self.call(block, inst.map),
            (Code::Call(Callee::Code(entry)), ..) => {
                asm!(self; call QWORD [r14 + Rq(code) + offsets.entry(entry)]);
                self.safepoint(inst.map);
            }
            (Code::Serve(service), to, _) => {
                self.serve(service);
                self.safepoint(inst.map);
                to.into_iter().for_each(|to| self.set(to, RAX));
            }
            // The library runs on the thread's own stack, and keeps `rbx`, `r14` and `r15`.
            (Code::Math(op), ..) => asm!(self
                ; mov rbx, rsp
                ; mov rsp, [BYTE r14 + field!(host_sp) as i8]
                ; mov rax, QWORD rt::library(op)
                ; call rax
                ; mov rsp, rbx
            ),
            (Code::Switch(table), _, &[index]) => self.switch(table, index),
            (Code::Ret, ..) => asm!(self; ret),
            (Code::Unwind, ..) => self.unwind(),
            _ if self.arithmetic(inst) => {}
            _ => self.memory(inst),
        }
    }

    fn switch(&mut self, table: u32, index: Loc) {
        let (index, start) = (self.gpr(index, RDX), self.ops.new_dynamic_label());
        // Each entry is the distance from the table's start to its arm.
        asm!(self
            ; lea rax, [=>start]
            ; movsxd rdx, DWORD [rax + Rq(index) * 4]
            ; add rax, rdx
            ; jmp rax
            ; int3
            ; =>start
        );
        for (&arm, count) in self.program.tables[table as usize].iter().zip(1..) {
            self.ops.push_u32(0);
            let relocation = Relocation::from_size(RelocationKind::Relative, RelocationSize::DWord);
            self.ops.dynamic_relocation(self.label(arm), 4 * count, 4, 0, relocation);
        }
    }

    /// Sets the flags. A float comparison sets them as `b` against `a`, so that NaN fails it.
    fn compare(&mut self, test: Test, a: Loc, b: Loc) {
        if let Test::FEq | Test::FLt | Test::FLe = test {
            let (a, b) = (self.xmm(a, XMM14), self.xmm(b, XMM15));
            return asm!(self; vucomisd Rx(b), Rx(a));
        }
        let a = self.gpr(a, RAX);
        match (test, small(b), small(b).and_then(|b| i8::try_from(b).ok())) {
            (Test::Disjoint, _, Some(b @ 0..)) => asm!(self; test Rb(a), b),
            (Test::Disjoint, ..) => {
                let b = self.gpr(b, RDX);
                asm!(self; test Rq(a), Rq(b));
            }
            (_, Some(b), _) => asm!(self; cmp Rq(a), b),
            _ => {
                let b = self.gpr(b, RDX);
                asm!(self; cmp Rq(a), Rq(b));
            }
        }
    }

    fn branch(&mut self, cond: Cond, a: Loc, b: Loc, target: DynamicLabel) {
        self.compare(cond.test, a, b);
        match (cond.test, cond.expect) {
            (Test::Eq | Test::Disjoint, true) => asm!(self; je =>target),
            (Test::Eq | Test::Disjoint, false) => asm!(self; jne =>target),
            (Test::Lt, true) => asm!(self; jl =>target),
            (Test::Lt, false) => asm!(self; jge =>target),
            (Test::Le, true) => asm!(self; jle =>target),
            (Test::Le, false) => asm!(self; jg =>target),
            (Test::Below, true) | (Test::FLe, false) => asm!(self; jb =>target),
            (Test::Below, false) | (Test::FLe, true) => asm!(self; jae =>target),
            (Test::FLt, true) => asm!(self; ja =>target),
            (Test::FLt, false) => asm!(self; jbe =>target),
            (Test::FEq, true) => {
                let unordered = self.ops.new_dynamic_label();
                asm!(self; jp BYTE =>unordered; je =>target; =>unordered);
            }
            (Test::FEq, false) => asm!(self; jp =>target; jne =>target),
        }
    }

    fn flag(&mut self, cond: Cond, to: u8, a: Loc, b: Loc) {
        self.compare(cond.test, a, b);
        asm!(self; mov eax, 0);
        match cond.test {
            Test::Eq | Test::Disjoint => asm!(self; sete al),
            Test::Lt => asm!(self; setl al),
            Test::Le => asm!(self; setle al),
            Test::Below => asm!(self; setb al),
            Test::FEq => asm!(self; sete al; setnp dl; and al, dl),
            Test::FLt => asm!(self; seta al),
            Test::FLe => asm!(self; setae al),
        }
        if !cond.expect {
            asm!(self; xor eax, 1);
        }
        asm!(self; lea Rd(to), [rax + rax + 1]);
    }
}
