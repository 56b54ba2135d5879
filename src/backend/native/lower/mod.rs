//! From verified TAL to the low language, for every back end.
//!
//! A block with one predecessor is lowered in place of the jump to it, where all that is known
//! about its registers still holds. Instructions that only change a type make no code.

mod arith;
mod cells;
mod control;
mod curried;
mod handlers;
mod layout;
mod plan;
mod prims;
mod values;

use super::ir::{Arg, Block, BlockId, Callee, Class, Code, ENTRIES, Inst, Program, Role, Service, Var};
use super::rt::Data;
use super::statics::Statics;
use super::word::{self, Kind, MARK, Word};
use crate::Op;
use crate::backend::asm::syntax::{Atom, Instr, Label, Operand, Reg};
use crate::backend::verify::{Head, InstrTypes, Ty, Verified};
use crate::derived::agenda::Agenda;
use crate::runtime::Position;
use cells::Origin;
use layout::{Elements, Layout};
use rustc_hash::{FxHashMap, FxHashSet};
use values::{Known, Val, Value, imm};

type Registers = FxHashMap<Reg, Val>;

/// The ways into a TAL block that is not lowered in place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Door {
    /// For closures: every argument and the result is a word.
    Uniform,
    /// As `Uniform`, with this many more arguments to pass to the result in turn.
    Curried(u8),
    /// For direct calls: those declared as floats are bare.
    Direct,
    /// For jumps within a function.
    Join,
    /// For a failure that comes back to the `catch` at this index.
    Handler(u32),
}

struct Lowering<'a> {
    module: &'a Verified,
    layout: Layout<'a>,
    facts: Vec<plan::Facts>,
    local_cells: FxHashSet<Origin>,
    partial_calls: FxHashSet<(Label, usize)>,
    program: Program,
    statics: Statics,
    doors: FxHashMap<(Label, Door), BlockId>,
    pending: Agenda<(u32, Door)>,
    /// The closures' codes, each with a closure that has no fields, and their indices.
    codes: Vec<(Label, Word)>,
    code_indices: FxHashMap<Label, usize>,
    /// For each entry that some call uses, how many of the codes have been given it.
    entries_made: [Option<usize>; ENTRIES],
    /// What is left of `curried::FUEL`.
    fuel: usize,
    /// The block being written.
    current: BlockId,
    /// Where the instruction being lowered came from.
    position: Position,
    /// The entries behind each `Door::Handler`.
    handlers: Vec<BlockId>,
    values: Vec<Value>,
    fields: Vec<Val>,
    /// The float fields that have been read, by tuple, index and epoch.
    float_fields: FxHashMap<(Val, u32, u32), Val>,
    /// What values were before the current path changed them.
    trail: Vec<(Val, Value)>,
    /// The first parameter, which by custom is the closure's environment.
    env: Option<Val>,
    /// Counts the calls on the current path, from one.
    epoch: u32,
}

pub(super) fn lower(module: &Verified) -> (Program, Data) {
    let facts = plan::plan(module);
    let mut lowering = Lowering {
        module,
        layout: Layout::new(module),
        local_cells: cells::local_cells(module, &facts),
        facts,
        partial_calls: curried::partial_calls(module),
        program: Program::default(),
        statics: Statics::default(),
        doors: FxHashMap::default(),
        pending: Agenda::default(),
        codes: Vec::new(),
        code_indices: FxHashMap::default(),
        entries_made: [None; ENTRIES],
        fuel: curried::FUEL,
        current: BlockId(0),
        position: Position::NONE,
        handlers: Vec::new(),
        values: Vec::new(),
        fields: Vec::new(),
        float_fields: FxHashMap::default(),
        trail: Vec::new(),
        env: None,
        epoch: 1,
    };
    lowering.door(Label(0), Door::Direct);
    while let Some((label, door)) = lowering.pending.pop() {
        lowering.root(Label(label), door);
        lowering.add_entries();
    }
    // Searches start from the last entry, and must not come into a loop through its handler.
    lowering.program.entries.splice(..0, lowering.handlers);
    let data = Data {
        bare_floats: lowering.layout.elements(Op::ArrayMake, Ty::FLOAT) == Elements::Floats,
        wrapped: lowering.layout.variable,
        imports: module.module().imports.iter().map(|import| import.name.clone()).collect(),
        _statics: lowering.statics,
    };
    (lowering.program, data)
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

    fn new_block(&mut self, role: Role, params: Vec<Var>) -> BlockId {
        self.program.blocks.push(Block { role, params, insts: Vec::new() });
        BlockId(self.program.blocks.len() as u32 - 1)
    }

    fn push(&mut self, code: Code, to: Option<Arg>, args: &[Arg]) {
        let inst = Inst { position: self.position, ..Inst::new(code, to, args) };
        self.program.blocks[self.current.0 as usize].insts.push(inst);
    }

    fn emit(&mut self, code: Code, class: Class, args: &[Arg]) -> Arg {
        let to = Arg::Var(self.program.fresh(class));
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
                Head::Ref(content) if this.is_local(Origin::Param(label, reg)) => this.class(content),
                _ => this.class(ty),
            };
            let params = match door {
                Door::Uniform => file.iter().map(|_| self.program.fresh(Class::Word)).collect(),
                Door::Curried(more) => (0..2 + more).map(|_| self.program.fresh(Class::Word)).collect(),
                _ => file.iter().map(|param| self.program.fresh(class(self, param))).collect(),
            };
            let block = self.new_block(if door == Door::Join { Role::Join } else { Role::Entry }, params);
            self.pending.push((label.0, door));
            block
        };
        self.doors.insert((label, door), block);
        block
    }

    /// The tag of this code's closures, and the one of them that has no fields.
    fn closures_of(&mut self, label: Label) -> (u32, Word) {
        let index = *self.code_indices.entry(label).or_insert(self.codes.len());
        let tag = (ENTRIES * index) as u32;
        if index == self.codes.len() {
            let block = self.door(label, Door::Uniform);
            self.program.codes.extend([block; ENTRIES]);
            self.codes.push((label, self.statics.add(&[word::header(Kind::Closure, tag, 0)]) + MARK as Word));
        }
        (tag, self.codes[index].1)
    }

    fn root(&mut self, label: Label, door: Door) {
        let block = self.doors[&(label, door)];
        match door {
            Door::Join => {}
            Door::Handler(_) => self.handlers.push(block),
            _ => self.program.entries.push(block),
        }
        self.values.clear();
        self.fields.clear();
        self.trail.clear();
        self.float_fields = FxHashMap::default();
        let (params, file) = (self.program.block(block).params.clone(), self.file(label));
        let mut args: Vec<_> = params.into_iter().map(|param| self.of_var(param)).collect();
        for (arg, &(reg, _)) in args.iter_mut().zip(file) {
            if self.is_local(Origin::Param(label, reg)) {
                *arg = self.symbol(Known::Cell(*arg));
            }
        }
        self.env = args.first().copied().filter(|_| file[0].0 == Reg(0));
        (self.current, self.position) = (block, Position::NONE);
        match door {
            Door::Uniform if self.facts(label).returns_float => {
                let result = self.call_label(label, &args);
                let result = self.word(result);
                self.push(Code::Ret, None, &[result]);
            }
            Door::Uniform => self.jump_through(label, Door::Direct, &args),
            Door::Curried(_) => self.curried_entry(label, &args),
            Door::Direct => self.enter(label, args),
            Door::Join => self.run(Some((label, args))),
            Door::Handler(at) => self.handler(label, at as usize),
        }
    }

    /// Lowers a function here.
    fn enter(&mut self, label: Label, args: Vec<Val>) {
        if self.facts(label).loops {
            self.jump_through(label, Door::Join, &args)
        } else {
            self.run(Some((label, args)))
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

    fn call(&mut self, callee: Callee, class: Class, args: &[Arg]) -> Val {
        self.epoch += 1;
        let result = self.program.fresh(class);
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
    fn instr(&mut self, at: (Label, usize), instr: &Instr, types: &InstrTypes, args: &[Val]) -> Option<Val> {
        Some(match *instr {
            Instr::Prim { op: Op::RefNew, .. } if self.is_local(Origin::New(at.0, at.1)) => {
                self.symbol(Known::Cell(args[0]))
            }
            Instr::Prim { op: Op::RefGet, .. } if let Known::Cell(content) = self.known(args[0]) => content,
            Instr::Prim { op: Op::RefSet, .. } if let Known::Cell(_) = self.known(args[0]) => {
                self.update(args[0]).known = Known::Cell(args[1]);
                self.of_word(imm(word::UNIT))
            }
            Instr::Prim { op: Op::Uncatch, .. } => {
                self.uncatch();
                args[0]
            }
            Instr::Prim { op: Op::CallImport, args: ref operands, .. } => {
                let (import, word) = (self.module.import_named(&operands[0]), self.word(args[1]));
                let class = if types.result == Ty::INT { Class::Int } else { Class::Word };
                let result = self.serve(Service::Import(import), class, &[word]);
                self.of_word(result)
            }
            Instr::Prim { op, .. } => return self.prim(op, types, args),
            Instr::MkTuple { .. } => self.tuple(args),
            // Unboxing is dear enough to share, though not to save the result across a call.
            Instr::Ld { index, .. } if types.result == Ty::FLOAT => {
                let field = self.field(args[0], index);
                *self.float_fields.entry((args[0], index, self.epoch)).or_insert(field)
            }
            Instr::Ld { index, .. } => self.field(args[0], index),
            Instr::Inj { index, .. } => self.inj(types.result, index, args[0]),
            Instr::MkClosure { .. } => {
                self.closure(args[0], args[1], self.layout.parts(types.operands[1]).len())
            }
            Instr::LdCode { .. } => self.code_of(args[0]),
            Instr::LdEnv { .. } => self.env_of(args[0]),
            Instr::Call { .. } => self.call_value(args[0], &args[1..], self.partial_calls.contains(&at)),
            Instr::Mov { .. }
            | Instr::Fold { .. }
            | Instr::Unfold { .. }
            | Instr::Pack { .. }
            | Instr::Unpack { .. }
            | Instr::Bnz { .. } => args[0],
        })
    }
}
