//! Writes one piece: its branches, calls and requests to the runtime.

use super::data::{FLAGS, type_of};
use super::{Compiler, PASSED, Piece, Point};
use crate::backend::native::frames::ones;
use crate::backend::native::ir::{BlockId, Callee, Code, Inst, Loc, Service, reg};
use crate::backend::native::rt::{self, field};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64, I8, I32, I64};
use cranelift_codegen::ir::{AbiParam, Block, InstBuilder, JumpTableData, Signature, Type, Value};
use cranelift_frontend::{FunctionBuilder, Variable};
use cranelift_module::{FuncId, Module};
use rustc_hash::FxHashMap;

/// The instructions after which a piece is cut, since Cranelift is not linear in a function's size.
const LONGEST: usize = 200;

pub(super) struct Writer<'a, 'b> {
    pub compiler: &'a mut Compiler<'b>,
    pub builder: FunctionBuilder<'a>,
    pub context: Value,
    /// The address of the frame's return address.
    pub frame: Value,
    pub hp: Variable,
    pub regs: [Variable; reg::COUNT],
    pub at: Point,
    /// The block that the piece starts with, and where to go to repeat it.
    head: Option<(BlockId, Block)>,
    /// Arms that are still to be written.
    arms: Vec<(Block, BlockId)>,
    length: usize,
}

fn saved(reg: u8) -> i32 {
    field!(saved) + 8 * i32::from(reg)
}

/// The registers among these that travel in the context.
fn overflow(live: u32) -> impl Iterator<Item = u8> {
    ones(live.into()).map(|reg| reg as u8).filter(|reg| !PASSED.contains(reg))
}

pub(super) fn bits(locs: &[Loc]) -> u32 {
    locs.iter().fold(0, |bits, loc| if let Loc::Reg(reg) = loc { bits | 1 << reg } else { bits })
}

impl<'a, 'b> Writer<'a, 'b> {
    pub fn write(compiler: &'a mut Compiler<'b>, mut builder: FunctionBuilder<'a>, piece: Piece) {
        let entry = builder.create_block();
        builder.append_block_params_for_function_params(entry);
        builder.switch_to_block(entry);
        let params = builder.block_params(entry).to_vec();
        let mut this = Writer {
            context: params[0],
            frame: params[0],
            hp: builder.declare_var(I64),
            regs: std::array::from_fn(|reg| builder.declare_var(type_of(reg as u8))),
            at: compiler.top_of(BlockId(0)),
            head: None,
            arms: Vec::new(),
            length: 0,
            compiler,
            builder,
        };
        match piece {
            Piece::Start => this.start(params[1]),
            Piece::Finish => this.finish(&params),
            Piece::Resume => this.resume(),
            Piece::Watermark => this.watermark(&params),
            Piece::At(point) => this.body(&params, point, 0),
            Piece::Return(point, _) => this.body(&params, point, point.depth + 1),
        }
        this.builder.seal_all_blocks();
        this.builder.finalize(this.compiler.module.target_config());
    }

    /// Pops the frame and asks for a failure, if `condition` holds.
    fn trap(&mut self, condition: Value, service: Service) {
        self.exit_if(condition, |this| {
            let hp = this.builder.use_var(this.hp);
            this.set(field!(hp), hp);
            this.set(field!(sp), this.frame);
            this.request(service);
        });
    }

    /// Writes from `point` on, in a frame that is `above` words above the one passed in.
    fn body(&mut self, params: &[Value], point: Point, above: u32) {
        self.frame = self.plus(params[1], 8 * i64::from(above));
        self.builder.def_var(self.hp, params[2]);
        PASSED
            .iter()
            .zip(&params[3..])
            .for_each(|(&reg, &value)| self.builder.def_var(self.regs[reg as usize], value));
        overflow(point.live).for_each(|reg| self.restore(reg));
        if point.inst == 0 {
            let head = self.builder.create_block();
            self.join(head);
            self.head = Some((point.block, head));
        }
        self.run(point);
        while let Some((block, arm)) = self.arms.pop() {
            self.builder.switch_to_block(block);
            self.run(self.compiler.top_of(arm));
        }
    }

    fn run(&mut self, point: Point) {
        self.at = point;
        let insts = &self.compiler.program.blocks[point.block.0 as usize].insts;
        for inst in &insts[point.inst..] {
            self.length += 1;
            if self.length > LONGEST && !matches!(inst.code, Code::Jump(_) | Code::Ret) {
                let rest = self.compiler.declare(Piece::At(self.at));
                return self.go_to_piece(rest, self.frame, self.at.live);
            }
            self.at.inst += 1;
            if !self.inst(inst, self.at.inst == insts.len()) {
                return;
            }
        }
    }

    /// Gives whether the piece goes on with the next instruction.
    fn inst(&mut self, inst: &Inst<Loc>, is_last: bool) -> bool {
        match (inst.code, &inst.args[..]) {
            (Code::Frame(depth), _) => self.at.depth = depth,
            (Code::CheckHeap, _) => self.check_heap(inst.map),
            (Code::CheckStack, _) => {
                let (sp, limit) = (self.next_frame(), self.get(field!(stack_limit)));
                let is_low = self.builder.ins().icmp(IntCC::UnsignedLessThan, sp, limit);
                self.rarely(is_low, |this| this.collect(inst.map));
            }
            (Code::Branch(cond, arm), &[a, b]) => {
                let (holds, arm, rest) =
                    (self.condition(cond, a, b), self.arm(arm), self.builder.create_block());
                self.builder.ins().brif(holds, arm, &[], rest, &[]);
                self.builder.switch_to_block(rest);
            }
            (Code::Trap(cond, service), &[a, b]) => {
                let holds = self.condition(cond, a, b);
                self.trap(holds, service);
            }
            (Code::Poll, _) => {
                let flag = self.get(field!(interrupt));
                let is_raised = self.builder.ins().atomic_load(I8, FLAGS, flag);
                self.trap(is_raised, Service::Interrupted);
            }
            (Code::Serve(service), _) => {
                let result = self.serve(service, inst.map);
                self.at.live = 0;
                inst.to.into_iter().for_each(|to| self.write_to(to, result));
                if is_last {
                    self.builder.ins().return_(&[]);
                }
            }
            (Code::Math(op), args) => {
                let args = [args[0], args[args.len() - 1]].map(|arg| self.read(arg, F64));
                let result = self.call_host(rt::library(op), &args, F64);
                self.at.live = 0;
                inst.to.into_iter().for_each(|to| self.write_to(to, result));
            }
            (Code::Jump(Callee::Block(block)), _)
                if let Some((_, head)) = self.head.filter(|head| head.0 == block) =>
            {
                self.builder.ins().jump(head, &[]);
            }
            (Code::Jump(callee), args) => self.go_to(callee, self.frame, bits(args)),
            (Code::Call(callee), args) => {
                let back = Point { live: bits(inst.to.as_slice()), ..self.at };
                let frame = self.next_frame();
                self.return_to(Piece::Return(back, inst.map), frame);
                self.go_to(callee, frame, bits(args));
                return false;
            }
            (Code::Ret, args) => {
                let address = self.builder.ins().load(I64, FLAGS, self.frame, 0);
                let args = self.arguments(self.frame, bits(args));
                self.go_to_address(address, &args);
            }
            (Code::Unwind, _) => self.unwind(),
            (Code::Switch(table), &[index]) => self.switch(table, index),
            _ => self.data(inst),
        }
        true
    }

    fn arm(&mut self, arm: BlockId) -> Block {
        let block = self.builder.create_block();
        self.arms.push((block, arm));
        block
    }

    fn switch(&mut self, table: u32, index: Loc) {
        let (mut blocks, mut calls) = (FxHashMap::default(), Vec::new());
        for &arm in &self.compiler.program.tables[table as usize] {
            let block = *blocks.entry(arm.0).or_insert_with(|| self.arm(arm));
            calls.push(self.builder.func.dfg.block_call(block, &[]));
        }
        let default = calls.pop().expect("a table has entries");
        let table = self.builder.create_jump_table(JumpTableData::new(default, &calls));
        let index = self.read(index, I64);
        let index = self.builder.ins().ireduce(I32, index);
        self.builder.ins().br_table(index, table);
    }

    /// Where a call puts its return address.
    fn next_frame(&mut self) -> Value {
        self.plus(self.frame, -8 * (i64::from(self.at.depth) + 1))
    }

    fn save(&mut self, reg: u8) {
        let value = self.builder.use_var(self.regs[reg as usize]);
        self.set(saved(reg), value);
    }

    pub fn restore(&mut self, reg: u8) {
        let value = self.builder.ins().load(type_of(reg), FLAGS, self.context, saved(reg));
        self.builder.def_var(self.regs[reg as usize], value);
    }

    pub fn arguments(&mut self, frame: Value, live: u32) -> Vec<Value> {
        overflow(live).for_each(|reg| self.save(reg));
        let mut args = vec![self.context, frame, self.builder.use_var(self.hp)];
        let source = |reg: u8| if live >> reg & 1 == 1 { Loc::Reg(reg) } else { Loc::Imm(0) };
        args.extend(PASSED.map(|reg| self.read(source(reg), type_of(reg))));
        args
    }

    fn go_to_piece(&mut self, piece: FuncId, frame: Value, live: u32) {
        let args = self.arguments(frame, live);
        let piece = self.compiler.module.declare_func_in_func(piece, self.builder.func);
        self.builder.ins().return_call(piece, &args);
    }

    pub fn go_to_address(&mut self, address: Value, args: &[Value]) {
        let signature = self.builder.import_signature(self.compiler.signature.clone());
        self.builder.ins().return_call_indirect(signature, address, args);
    }

    fn go_to(&mut self, callee: Callee, frame: Value, live: u32) {
        let offset = match callee {
            Callee::Block(block) => {
                let piece = self.compiler.start_of(block);
                return self.go_to_piece(piece, frame, live);
            }
            Callee::Code(entry) => self.compiler.offsets.entry(entry),
        };
        let code = self.read(Loc::Reg(reg::CODE), I64);
        let entry = self.builder.ins().iadd(self.context, code);
        let address = self.builder.ins().load(I64, FLAGS, entry, offset);
        let args = self.arguments(frame, live & !(1 << reg::CODE));
        self.go_to_address(address, &args);
    }

    pub fn join(&mut self, block: Block) {
        self.builder.ins().jump(block, &[]);
        self.builder.switch_to_block(block);
    }

    /// Starts a cold block for when `condition` holds, and gives the block for when it does not.
    fn fork(&mut self, condition: Value) -> Block {
        let (rare, usual) = (self.builder.create_block(), self.builder.create_block());
        self.builder.set_cold_block(rare);
        self.builder.ins().brif(condition, rare, &[], usual, &[]);
        self.builder.switch_to_block(rare);
        usual
    }

    pub fn rarely(&mut self, condition: Value, rare: impl FnOnce(&mut Self)) {
        let rest = self.fork(condition);
        rare(self);
        self.join(rest);
    }

    pub fn either(&mut self, condition: Value, rare: impl FnOnce(&mut Self), usual: impl FnOnce(&mut Self)) {
        let (other, rest) = (self.fork(condition), self.builder.create_block());
        rare(self);
        self.builder.ins().jump(rest, &[]);
        self.builder.switch_to_block(other);
        usual(self);
        self.join(rest);
    }

    /// Every call is a tail call, so one return leaves generated code.
    fn exit_if(&mut self, condition: Value, first: impl FnOnce(&mut Self)) {
        let rest = self.fork(condition);
        first(self);
        self.builder.ins().return_(&[]);
        self.builder.switch_to_block(rest);
    }

    /// Calls the runtime, for a service that does not touch the nursery or the stack.
    pub fn request(&mut self, service: Service) -> Value {
        let (handler, detail) = rt::request(service);
        let detail = self.builder.ins().iconst(I32, i64::from(detail));
        self.call_host(handler, &[self.context, detail], I64)
    }

    fn call_host(&mut self, address: i64, args: &[Value], result: Type) -> Value {
        let params = args.iter().map(|&arg| AbiParam::new(self.builder.func.dfg.value_type(arg))).collect();
        let returns = vec![AbiParam::new(result)];
        let signature = Signature { params, returns, ..self.compiler.module.make_signature() };
        let signature = self.builder.import_signature(signature);
        let address = self.builder.ins().iconst(I64, address);
        let call = self.builder.ins().call_indirect(signature, address, args);
        self.builder.inst_results(call)[0]
    }

    /// Calls the runtime at a safepoint.
    fn serve(&mut self, service: Service, map: u32) -> Value {
        let (sp, hp) = (self.next_frame(), self.builder.use_var(self.hp));
        let address = self.builder.ins().iconst(I64, i64::from(map) + 1);
        self.builder.ins().store(FLAGS, address, sp, 0);
        self.set(field!(sp), sp);
        self.set(field!(hp), hp);
        let result = self.request(service);
        let (stopped, hp) = (self.get(field!(stopped)), self.get(field!(hp)));
        self.builder.def_var(self.hp, hp);
        self.exit_if(stopped, |_| {});
        result
    }

    fn collect(&mut self, map: u32) {
        let roots = self.compiler.program.frames.maps[map as usize].regs;
        ones(roots.into()).for_each(|reg| self.save(reg as u8));
        self.serve(Service::Collect, map);
        ones(roots.into()).for_each(|reg| self.restore(reg as u8));
    }

    pub fn check_heap(&mut self, map: u32) {
        let (hp, limit) = (self.builder.use_var(self.hp), self.get(field!(heap_limit)));
        let is_full = self.builder.ins().icmp(IntCC::UnsignedGreaterThan, hp, limit);
        self.rarely(is_full, |this| this.collect(map));
    }
}
