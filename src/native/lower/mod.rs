//! From verified TAL to the low language, for every back end.
//!
//! A block with one predecessor is lowered in place of the jump to it, where all that is known
//! about its registers still holds. Instructions that only change a type make no code.

mod arith;
mod cells;
mod control;
mod layout;
mod plan;
mod prims;
mod values;

use super::ir::{Arg, Block, BlockId, Callee, Class, Code, Inst, Program, Role, Service, Var};
use super::statics::Statics;
use super::word::{self, Kind, MARK, Word};
use crate::Op;
use crate::asm::syntax::{Atom, Instr, Label, Operand, Reg};
use crate::verify::{Head, InstrTypes, Ty, Verified};
use cells::Origin;
use layout::Layout;
use rustc_hash::{FxHashMap, FxHashSet};
use values::{Known, Val, Value, imm};

type Registers = FxHashMap<Reg, Val>;

/// The ways into a TAL block that is not lowered in place.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Door {
    /// For closures: every argument and the result is a word.
    Uniform,
    /// For direct calls: those declared as floats are bare.
    Direct,
    /// For jumps within a function.
    Join,
}

struct Lowering<'a> {
    module: &'a Verified,
    layout: Layout<'a>,
    facts: Vec<plan::Facts>,
    local_cells: FxHashSet<Origin>,
    program: Program,
    statics: Statics,
    doors: FxHashMap<(Label, Door), BlockId>,
    pending: Vec<(Label, Door, BlockId)>,
    /// Each closure's code has a tag, and a closure with no fields.
    tags: FxHashMap<Label, u32>,
    bare_closures: Vec<Word>,
    /// The block being written.
    current: BlockId,
    values: Vec<Value>,
    fields: Vec<Val>,
    /// What values were before the current path changed them.
    trail: Vec<(Val, Value)>,
    /// The first parameter, which by custom is the closure's environment.
    env: Option<Val>,
    /// Counts the calls on the current path, from one.
    epoch: u32,
}

pub(super) fn lower(module: &Verified) -> (Program, Statics) {
    let facts = plan::plan(module);
    let mut lowering = Lowering {
        module,
        layout: Layout::new(module),
        local_cells: cells::local_cells(module, &facts),
        facts,
        program: Program::default(),
        statics: Statics::default(),
        doors: FxHashMap::default(),
        pending: Vec::new(),
        tags: FxHashMap::default(),
        bare_closures: Vec::new(),
        current: BlockId(0),
        values: Vec::new(),
        fields: Vec::new(),
        trail: Vec::new(),
        env: None,
        epoch: 1,
    };
    lowering.door(Label(0), Door::Direct);
    while let Some((label, door, block)) = lowering.pending.pop() {
        lowering.root(label, door, block);
    }
    (lowering.program, lowering.statics)
}

impl<'a> Lowering<'a> {
    fn facts(&self, label: Label) -> plan::Facts {
        self.facts[label.0 as usize]
    }

    fn file(&self, label: Label) -> &'a [(Reg, Ty)] {
        &self.module.block(label).entry.regs
    }

    fn class(&self, ty: Ty) -> Class {
        match ty {
            Ty::FLOAT => Class::Float,
            Ty::INT => Class::Int,
            _ => Class::Word,
        }
    }

    fn is_local(&self, cell: Origin) -> bool {
        self.local_cells.contains(&cell)
    }

    fn fresh(&mut self, class: Class) -> Var {
        self.program.classes.push(class);
        Var(self.program.classes.len() as u32 - 1)
    }

    fn new_block(&mut self, role: Role, params: Vec<Var>) -> BlockId {
        self.program.blocks.push(Block { role, params, insts: Vec::new() });
        BlockId(self.program.blocks.len() as u32 - 1)
    }

    fn push(&mut self, code: Code, to: Option<Arg>, args: &[Arg]) {
        self.program.blocks[self.current.0 as usize].insts.push(Inst::new(code, to, args));
    }

    fn emit(&mut self, code: Code, class: Class, args: &[Arg]) -> Arg {
        let to = Arg::Var(self.fresh(class));
        self.push(code, Some(to), args);
        to
    }

    fn serve(&mut self, service: Service, class: Class, args: &[Arg]) -> Arg {
        self.epoch += 1;
        self.emit(Code::Serve(service), class, args)
    }

    /// The block behind a door, which is lowered later if it is new.
    fn door(&mut self, label: Label, door: Door) -> BlockId {
        if let Some(&block) = self.doors.get(&(label, door)) {
            return block;
        }
        let file = self.file(label);
        let has_floats = self.facts(label).returns_float || file.iter().any(|&(_, ty)| ty == Ty::FLOAT);
        let block = if door == Door::Uniform && !has_floats {
            self.door(label, Door::Direct)
        } else {
            let class = |this: &Self, &(reg, ty): &(Reg, Ty)| match *this.module.head(ty) {
                _ if door == Door::Uniform => Class::Word,
                Head::Ref(content) if this.is_local(Origin::Param(label, reg)) => this.class(content),
                _ => this.class(ty),
            };
            let params = file.iter().map(|param| self.fresh(class(self, param))).collect();
            let block = self.new_block(if door == Door::Join { Role::Join } else { Role::Entry }, params);
            self.pending.push((label, door, block));
            block
        };
        self.doors.insert((label, door), block);
        block
    }

    fn code_tag(&mut self, label: Label) -> u32 {
        if let Some(&tag) = self.tags.get(&label) {
            return tag;
        }
        let (tag, block) = (self.program.codes.len() as u32, self.door(label, Door::Uniform));
        self.program.codes.push(block);
        self.bare_closures.push(self.statics.add(&[word::header(Kind::Closure, tag, 0)]) + MARK as Word);
        self.tags.insert(label, tag);
        tag
    }

    fn root(&mut self, label: Label, door: Door, block: BlockId) {
        self.values.clear();
        self.fields.clear();
        self.trail.clear();
        let (params, file) = (self.program.block(block).params.clone(), self.file(label));
        let receive = |(param, &(reg, _)): (Var, &(Reg, Ty))| {
            let value = self.of_var(param);
            if self.is_local(Origin::Param(label, reg)) { self.symbol(Known::Cell(value)) } else { value }
        };
        let args: Vec<_> = params.into_iter().zip(file).map(receive).collect();
        self.env = args.first().copied().filter(|_| file[0].0 == Reg(0));
        self.current = block;
        match door {
            Door::Uniform if self.facts(label).returns_float => {
                let result = self.call_label(label, &args);
                let result = self.word(result);
                self.push(Code::Ret, None, &[result]);
            }
            Door::Uniform => self.jump_through(label, Door::Direct, &args),
            Door::Direct if self.facts(label).loops => self.jump_through(label, Door::Join, &args),
            Door::Direct | Door::Join => self.run(Some((label, args))),
        }
    }

    /// Puts the arguments in the forms that a block's parameters have.
    fn arguments(&mut self, block: BlockId, args: &[Val]) -> Vec<Arg> {
        let class = |this: &Self, index| this.program.class(this.program.block(block).params[index as usize]);
        args.iter().zip(0u32..).map(|(&arg, index)| self.form(arg, class(self, index))).collect()
    }

    fn jump_through(&mut self, label: Label, door: Door, args: &[Val]) {
        let block = self.door(label, door);
        let args = self.arguments(block, args);
        self.push(Code::Jump(Callee::Block(block)), None, &args);
    }

    /// The operands of a jump or a call to unknown code.
    fn indirect(&mut self, code: Val, args: &[Val]) -> Vec<Arg> {
        let mut words: Vec<_> = args.iter().map(|&arg| self.word(arg)).collect();
        words.push(self.code(code));
        words
    }

    fn call(&mut self, callee: Callee, class: Class, args: &[Arg]) -> Val {
        self.epoch += 1;
        let result = self.fresh(class);
        self.push(Code::Call(callee), Some(Arg::Var(result)), args);
        self.of_var(result)
    }

    fn call_label(&mut self, label: Label, args: &[Val]) -> Val {
        let block = self.door(label, Door::Direct);
        let args = self.arguments(block, args);
        let class = if self.facts(label).returns_float { Class::Float } else { Class::Word };
        self.call(Callee::Block(block), class, &args)
    }

    fn operand(&mut self, regs: &Registers, operand: &Operand) -> Val {
        match &operand.atom {
            Atom::Reg(reg) => regs[reg],
            Atom::Label(label) => self.symbol(Known::Label(*label)),
            Atom::Int(n) => self.of_word(imm(word::int(*n))),
            Atom::Float(x) => self.of_float(imm(x.to_bits())),
            Atom::Str(bytes) => {
                let string = self.statics.string(bytes);
                self.of_word(imm(string))
            }
            Atom::Unit => self.of_word(imm(word::UNIT)),
        }
    }

    /// Gives an instruction's result, or nothing if control never gets past it.
    fn instr(&mut self, here: Origin, instr: &Instr, types: &InstrTypes, args: &[Val]) -> Option<Val> {
        Some(match *instr {
            Instr::Prim { op: Op::RefNew, .. } if self.is_local(here) => self.symbol(Known::Cell(args[0])),
            Instr::Prim { op: Op::RefGet, .. } if let Known::Cell(content) = self.known(args[0]) => content,
            Instr::Prim { op: Op::RefSet, .. } if let Known::Cell(_) = self.known(args[0]) => {
                self.update(args[0]).known = Known::Cell(args[1]);
                self.of_word(imm(word::UNIT))
            }
            Instr::Prim { op, .. } => return self.prim(op, types, args),
            Instr::MkTuple { .. } => self.tuple(args),
            Instr::Ld { index, .. } => self.field(args[0], index),
            Instr::Inj { index, .. } => self.inj(types.result, index, args[0]),
            Instr::MkClosure { .. } => {
                self.closure(args[0], args[1], self.layout.parts(types.operands[1]).len())
            }
            Instr::LdCode { .. } => match self.known(args[0]) {
                Known::Closure(code, _) => code,
                _ => args[0],
            },
            Instr::LdEnv { .. } => match self.known(args[0]) {
                Known::Closure(_, env) => env,
                _ => self.symbol(Known::Unmarked(args[0])),
            },
            Instr::Call { .. } => match self.known(args[0]) {
                Known::Label(label) => self.call_label(label, &args[1..]),
                _ => {
                    let args = self.indirect(args[0], &args[1..]);
                    self.call(Callee::Code, Class::Word, &args)
                }
            },
            Instr::Mov { .. }
            | Instr::Fold { .. }
            | Instr::Unfold { .. }
            | Instr::Pack { .. }
            | Instr::Unpack { .. }
            | Instr::Bnz { .. } => args[0],
        })
    }
}
