//! The low language: untyped machine operations, on variables and later on registers.

use crate::Op;
use crate::runtime::{Position, port::ImportId};
use smallvec::SmallVec;

/// Assigned once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Var(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    /// A value that may be a pointer.
    Word,
    /// Bits that the collector ignores.
    Int,
    Float,
}

/// An operand before registers are allocated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Arg {
    Var(Var),
    /// Bits, which are a float's where one is expected.
    Imm(i64),
    /// Stands for an argument that its block ignores.
    Unused,
}

/// An operand after registers are allocated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Loc {
    Reg(u8),
    /// The word this many below the one under the return address.
    Slot(u32),
    /// A word of the context, for arguments that get no register.
    Extra(u32),
    Imm(i64),
}

/// The registers. Arguments take them in order, and a result takes the first.
pub(super) mod reg {
    use std::ops::Range;

    pub const INTS: Range<u8> = 0..11;
    pub const FLOATS: Range<u8> = 16..30;
    /// Carries the code of an indirect jump, and so no argument.
    pub const CODE: u8 = 10;
    /// Breaks cycles of moves, and holds nothing across any other instruction.
    pub const SPARE: u8 = 11;
    pub const COUNT: usize = 32;

    pub fn is_float(reg: u8) -> bool {
        reg >= FLOATS.start
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct BlockId(pub u32);

/// A comparison of two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Test {
    Eq,
    Lt,
    Le,
    /// Unsigned `<`.
    Below,
    /// Whether they have no bit in common.
    Disjoint,
    FEq,
    FLt,
    FLe,
}

/// Holds when the test gives `expect`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cond {
    pub test: Test,
    pub expect: bool,
}

impl Test {
    pub fn holds(self) -> Cond {
        Cond { test: self, expect: true }
    }
    pub fn fails(self) -> Cond {
        Cond { test: self, expect: false }
    }
}

impl std::ops::Not for Cond {
    type Output = Cond;
    fn not(self) -> Cond {
        Cond { expect: !self.expect, ..self }
    }
}

/// What generated code asks of the runtime. Operands are in the context's extra words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Service {
    /// A primitive. Bit `i` of `floats` says that operand `i` is a bare float.
    Prim {
        op: Op,
        floats: u8,
    },
    /// An array of a length and an element, which is `Floats` if allowed and the element is one.
    MakeArray {
        may_flatten: bool,
    },
    /// Calls a Rust function on a word.
    Import(ImportId),
    /// A marked copy of a tuple, under a new header.
    Copy,
    /// Makes room in the nursery and on the stack.
    Collect,
    /// Empties the write barrier's log.
    DrainLog,
    DivisionByZero(Position),
    OutOfBounds(Position),
    Interrupted,
    Halt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Callee {
    Block(BlockId),
    /// One of the entries of a closure's code. The last operand is the low half of its header.
    Code(u8),
}

/// The entries that a closure's code has. Each takes one more curried argument than the last.
pub(super) const ENTRIES: usize = 4;

/// An address is an object's pointer, an offset, and perhaps an integer word that counts fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Code {
    Move,
    /// The sum of the constant and of one or two operands.
    Add(i32),
    Sub,
    Mul,
    /// The high half of the signed product.
    MulHigh,
    Quot,
    Rem,
    And,
    Or,
    Xor,
    /// Shifts take their count modulo 64.
    Shl,
    Shr,
    Sar,
    FAdd,
    FSub,
    FMul,
    FDiv,
    FNeg,
    FAbs,
    Sqrt,
    ToFloat,
    /// Truncates, giving `i64::MIN` for whatever does not fit.
    ToInt,
    /// The integer word 1 if the condition holds, and 0 if not.
    Flag(Cond),
    /// A float's word. It allocates when it must.
    Box,
    Unbox,
    Load(i32),
    LoadHalf(i32),
    /// From a string, at a bare index.
    LoadByte,
    /// From an array that may be `Floats`, boxing if it is.
    LoadAny(i32),
    /// The value comes before the address.
    Store(i32),
    /// A store behind the write barrier.
    Write(i32),
    /// A write to an array that may be `Floats`, unboxing if it is.
    WriteAny(i32),
    /// Reads the word at this offset in the context.
    Get(i32),
    Set(i32),
    /// The address of the frame's return address.
    Base,
    /// The address of an entry with no parameters, for `Unwind`.
    Address(BlockId),
    /// An object from its header and fields. The constant is added to its address.
    New(i32),
    /// Leaves for an arm if the condition holds.
    Branch(Cond, BlockId),
    /// Pops the frame and asks for this failure, if the condition holds.
    Trap(Cond, Service),
    Call(Callee),
    Serve(Service),
    /// Calls a function of the mathematical library.
    Math(Op),

    // A block ends in one of these, or in a `Serve` that never comes back.
    Jump(Callee),
    /// Leaves for an arm, by a bare index into one of the program's tables.
    Switch(u32),
    Ret,
    /// Cuts the stack back to the newest handler's base, and goes to its address.
    Unwind,

    // Only register allocation makes these.
    /// Sets the number of slots in the frame.
    Frame(u32),
    /// Makes sure of the program's allowance of nursery.
    CheckHeap,
    CheckStack,
    /// Ends the program if its interrupt is raised.
    Poll,
}

impl Code {
    /// Whether it may be dropped when its result is unused.
    pub fn is_pure(self) -> bool {
        use Code::*;
        !matches!(self, Store(_) | Write(_) | WriteAny(_) | Branch(..) | Trap(..) | Call(_) | Serve(_))
            && !matches!(self, Jump(_) | Switch(_) | Ret | Set(_) | Base | Unwind | Poll)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Inst<A> {
    pub code: Code,
    pub to: Option<A>,
    /// After allocation, a jump, call or return lists the registers that it has filled.
    pub args: SmallVec<[A; 2]>,
    /// After allocation, the frame map, if the collector can run here.
    pub map: u32,
    /// Before allocation, where it came from.
    pub position: Position,
}

impl<A: Copy> Inst<A> {
    pub fn new(code: Code, to: Option<A>, args: &[A]) -> Self {
        Inst { code, to, args: SmallVec::from_slice(args), map: 0, position: Position::NONE }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// Takes its arguments by the calling convention, with an empty frame.
    Entry,
    /// Reached by jumps alone. Takes its arguments wherever they happen to be.
    Join,
    /// Reached from one `Branch` or `Switch`, whose variables it shares.
    Arm,
}

/// A straight run of instructions with side exits.
#[derive(Clone, Debug)]
pub(super) struct Block {
    pub role: Role,
    /// An arm's are its free variables, once the program is pruned.
    pub params: Vec<Var>,
    pub insts: Vec<Inst<Arg>>,
}

/// It starts at block 0. Every block can be reached.
#[derive(Debug, Default)]
pub(super) struct Program {
    pub blocks: Vec<Block>,
    /// In the order in which they were written, which later stages follow to stay in the cache.
    pub entries: Vec<BlockId>,
    pub classes: Vec<Class>,
    pub tables: Vec<Vec<BlockId>>,
    /// The entries that closures name. A closure's tag is the index of its first.
    pub codes: Vec<BlockId>,
}

impl Program {
    pub fn block(&self, id: BlockId) -> &Block {
        &self.blocks[id.0 as usize]
    }

    pub fn class(&self, var: Var) -> Class {
        self.classes[var.0 as usize]
    }

    pub fn fresh(&mut self, class: Class) -> Var {
        self.classes.push(class);
        Var(self.classes.len() as u32 - 1)
    }

    /// Puts a block's final jump's target next to it where it can, and its arms after that.
    pub fn reverse_postorder(&self) -> Vec<BlockId> {
        let mut seen = vec![false; self.blocks.len()];
        let mut order = Vec::with_capacity(seen.len());
        let mut work: Vec<_> = self.entries.iter().map(|&id| (id, false)).collect();
        while let Some((id, finished)) = work.pop() {
            if finished {
                order.push(id);
            } else if !std::mem::replace(&mut seen[id.0 as usize], true) {
                work.push((id, true));
                for inst in self.block(id).insts.iter().rev() {
                    match inst.code {
                        Code::Jump(Callee::Block(join)) if self.block(join).role == Role::Join => {
                            work.push((join, false))
                        }
                        _ => work.extend(self.arms(&inst.code).iter().map(|&arm| (arm, false))),
                    }
                }
            }
        }
        order.reverse();
        order
    }

    /// The arms that an instruction can leave for. They may repeat.
    pub fn arms<'a>(&'a self, code: &'a Code) -> &'a [BlockId] {
        match code {
            Code::Branch(_, arm) => std::slice::from_ref(arm),
            Code::Switch(table) => &self.tables[*table as usize],
            _ => &[],
        }
    }
}

impl Arg {
    pub fn var(self) -> Option<Var> {
        if let Arg::Var(var) = self { Some(var) } else { None }
    }
}
