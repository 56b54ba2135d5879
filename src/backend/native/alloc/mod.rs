//! Register allocation, in time that grows in step with the program.
//!
//! Blocks are visited in reverse postorder, each from top to bottom. A value goes to the stack
//! when a call or a lack of registers forces it to, and at most once on any path. A frame is only
//! as deep as the slots in use, so a path with no call builds none. A join takes its arguments
//! where its predecessors have them. A loop would rather have them where its own body leaves them,
//! so a first round over the program finds that out.

mod joins;
mod moves;
mod slots;
mod state;
mod uses;

use super::frames::Frames;
use super::ir::{Arg, BlockId, Callee, Class, Code, Inst, Loc, Program, Role, Var, reg};
use joins::{Edge, Wish};
use state::{Place, Snapshot, State};

/// The program on registers.
pub(super) struct Allocated {
    pub blocks: Vec<Body>,
    /// The blocks, in the order in which to lay them out.
    pub order: Vec<BlockId>,
    pub tables: Vec<Vec<BlockId>>,
    pub codes: Vec<BlockId>,
    pub frames: Frames,
    pub limits: Limits,
}

/// The most that the program needs at once, in words.
#[derive(Clone, Copy, Default)]
pub(super) struct Limits {
    pub frame: usize,
    pub extras: usize,
    /// What it allocates after one `CheckHeap`.
    pub allowance: usize,
}

#[derive(Clone)]
pub(super) struct Body {
    pub role: Role,
    pub is_loop: bool,
    /// The frame's depth on entry.
    pub depth: u32,
    /// The registers in use on entry, as bits.
    pub live: u32,
    pub insts: Vec<Inst<Loc>>,
}

struct Allocator<'a> {
    program: &'a Program,
    state: State<'a>,
    bodies: Vec<Body>,
    /// Where each arm, and each join that has been visited, takes its parameters.
    starts: Vec<Option<Snapshot>>,
    /// The jumps that wait for each join to be visited.
    waiting: Vec<Vec<Edge>>,
    /// What each loop parameter would like, as the first round found.
    wishes: Vec<Option<Wish>>,
    /// The variable that each one is probably a copy of.
    origins: Vec<Var>,
}

pub(super) fn allocate(program: Program) -> Allocated {
    let order = program.reverse_postorder();
    let body = |role| Body { role, is_loop: false, depth: 0, live: 0, insts: Vec::new() };
    let mut allocator = Allocator {
        program: &program,
        state: State::new(&program),
        bodies: program.blocks.iter().map(|block| body(block.role)).collect(),
        starts: vec![None; order.len()],
        waiting: vec![Vec::new(); order.len()],
        wishes: vec![None; program.classes.len()],
        origins: (0..program.classes.len() as u32).map(Var).collect(),
    };
    order.iter().for_each(|&id| allocator.block(id));
    if allocator.bodies.iter().any(|body| body.is_loop) {
        allocator.starts.fill(None);
        allocator.state.restart();
        order.iter().for_each(|&id| allocator.block(id));
    }
    let Allocator { state: State { frames, limits, .. }, bodies: blocks, .. } = allocator;
    Allocated { blocks, order, tables: program.tables, codes: program.codes, frames, limits }
}

/// The calling convention: where arguments of these classes go.
fn convention(classes: impl Iterator<Item = Class>) -> impl Iterator<Item = Loc> {
    let (mut ints, mut floats, mut extras) = (reg::INTS.start..reg::CODE, reg::FLOATS, 0);
    classes.map(move |class| {
        let free = if class == Class::Float { floats.next() } else { ints.next() };
        free.map(Loc::Reg).unwrap_or_else(|| {
            extras += 1;
            Loc::Extra(extras - 1)
        })
    })
}

/// Where the operands of a call, a tail call or a return go.
fn destinations(program: &Program, inst: &Inst<Arg>) -> Vec<Loc> {
    let count = inst.args.len();
    match inst.code {
        Code::Call(Callee::Block(block)) | Code::Jump(Callee::Block(block)) => {
            convention(program.block(block).params.iter().map(|&param| program.class(param))).collect()
        }
        Code::Call(Callee::Code(_)) | Code::Jump(Callee::Code(_)) => {
            convention((1..count).map(|_| Class::Word)).chain([Loc::Reg(reg::CODE)]).collect()
        }
        Code::Math(_) => convention((0..count).map(|_| Class::Float)).collect(),
        Code::Ret => {
            let class = |arg: &Arg| arg.var().map_or(Class::Word, |var| program.class(var));
            convention(inst.args.iter().map(class)).collect()
        }
        _ => (0..count as u32).map(Loc::Extra).collect(),
    }
}

fn result_register(class: Class) -> u8 {
    if class == Class::Float { reg::FLOATS.start } else { reg::INTS.start }
}

impl Allocator<'_> {
    fn block(&mut self, id: BlockId) {
        let (index, block) = (id.0 as usize, self.program.block(id));
        self.state.uses.scan(self.program, block);
        match block.role {
            Role::Entry => self.state.enter(&block.params),
            Role::Arm => {
                let start = self.starts[index].take().expect("an arm follows its branch");
                self.state.resume(&block.params, &start);
            }
            Role::Join => self.join(id),
        }
        (self.bodies[index].depth, self.bodies[index].live) = self.state.on_entry;
        for (at, inst) in block.insts.iter().enumerate() {
            (self.state.at, self.state.position) = (at as u32, inst.position);
            match inst.code {
                Code::Jump(Callee::Block(join)) if self.program.block(join).role == Role::Join => {
                    self.jump(id, join, &inst.args)
                }
                Code::Jump(_) | Code::Ret => self.leave(inst),
                Code::Call(_) | Code::Serve(_) | Code::Math(_) => self.call(inst),
                _ => self.compute(inst),
            }
        }
        self.bodies[index].insts = std::mem::take(&mut self.state.out);
    }

    fn compute(&mut self, inst: &Inst<Arg>) {
        let state = &mut self.state;
        let mut new = Inst::new(inst.code, None, &[]);
        if let Code::New(_) = inst.code {
            state.reserve(inst.args.len());
            new.args.extend(inst.args.iter().map(|&arg| state.source(arg)));
        } else {
            state.pin(&inst.args);
            new.args.extend(inst.args.iter().map(|&arg| state.load(arg)));
        }
        let arms = self.program.arms(&inst.code);
        for &arm in arms {
            let params = self.program.block(arm).params.iter().map(|&param| Arg::Var(param));
            self.starts[arm.0 as usize].get_or_insert_with(|| state.snapshot(params));
        }
        for &arm in arms {
            self.program.block(arm).params.iter().for_each(|&param| state.release_if_dead(param));
        }
        // The result's register comes first, since making room for it must not reuse the slot of
        // an operand that is still to be read.
        let result = inst.to.and_then(Arg::var).map(|var| (var, state.register_for(var, &inst.args)));
        inst.args.iter().filter_map(|arg| arg.var()).for_each(|var| state.release_if_dead(var));
        if matches!(inst.code, Code::Box | Code::LoadAny(_)) {
            new.map = state.safepoint();
        }
        if let Some((var, reg)) = result {
            state.define(var, reg);
            new.to = Some(Loc::Reg(reg));
        }
        state.out.push(new);
    }

    /// Moves the operands to where the calling convention wants them.
    fn pass(&mut self, inst: &Inst<Arg>) -> Inst<Loc> {
        let mut new = Inst::new(inst.code, None, &[]);
        let mut moves = Vec::with_capacity(inst.args.len());
        for (&arg, to) in inst.args.iter().zip(destinations(self.program, inst)) {
            if arg != Arg::Unused {
                moves.push((to, self.state.source(arg)));
                match to {
                    Loc::Extra(extra) => self.state.note_extra(extra),
                    _ => new.args.push(to),
                }
            }
        }
        moves::sequence(moves, &mut self.state.out);
        new
    }

    fn leave(&mut self, inst: &Inst<Arg>) {
        let new = self.pass(inst);
        self.state.set_depth(0);
        self.state.out.push(new);
    }

    fn call(&mut self, inst: &Inst<Arg>) {
        self.state.save_survivors();
        if let Code::Call(_) = inst.code {
            self.state.check_stack();
        }
        let mut new = self.pass(inst);
        let state = &mut self.state;
        inst.args.iter().filter_map(|arg| arg.var()).for_each(|var| state.release_if_dead(var));
        state.clobber();
        new.map = state.safepoint();
        if let Some(var) = inst.to.and_then(Arg::var) {
            let reg = result_register(self.program.class(var));
            new.to = Some(Loc::Reg(reg));
            state.define(var, reg);
        }
        state.out.push(new);
    }
}

impl Place {
    /// The best place to read it from.
    fn source(self) -> Option<Loc> {
        self.reg.map(Loc::Reg).or(self.slot.map(Loc::Slot)).or(self.constant.map(Loc::Imm))
    }
}

impl Allocated {
    /// Polls at each entry and each loop, since code that runs for ever must pass one of those.
    pub fn add_polls(&mut self) {
        for body in self.blocks.iter_mut().filter(|body| body.role == Role::Entry || body.is_loop) {
            body.insts.insert(0, Inst::new(Code::Poll, None, &[]));
        }
    }

    /// Where a branch to `id` may go instead, if that block only jumps on.
    pub fn shortcut(&self, id: BlockId) -> BlockId {
        let body = &self.blocks[id.0 as usize];
        match body.insts[..] {
            [Inst { code: Code::Jump(Callee::Block(next)), .. }] if body.role == Role::Arm => next,
            _ => id,
        }
    }
}
