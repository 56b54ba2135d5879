//! The ways into generated code, and the ways back down its stack.

use super::Piece;
use super::control::Writer;
use super::data::FLAGS;
use crate::backend::native::ir::BlockId;
use crate::backend::native::rt::{field, handlers};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, Value};
use cranelift_module::{FuncId, Module};

impl Writer<'_, '_> {
    pub fn start(&mut self, entry: Value) {
        let sp = self.get(field!(sp));
        let frame = self.plus(sp, -8);
        self.return_to(Piece::Finish, frame);
        (0..2).for_each(|reg| self.restore(reg));
        self.enter(frame, entry, 0b11);
    }

    /// `params` are those of any piece.
    pub fn finish(&mut self, params: &[Value]) {
        self.set(field!(hp), params[2]);
        self.set(field!(saved), params[3]);
        self.builder.ins().return_(&[]);
    }

    /// Makes a new piece the return address of `frame`.
    pub fn return_to(&mut self, piece: Piece, frame: Value) {
        let piece = self.compiler.declare(piece);
        let address = self.piece_address(piece);
        self.builder.ins().store(FLAGS, address, frame, 0);
    }

    pub fn resume(&mut self) {
        let [frame, address] = self.handler();
        self.enter(frame, address, 0);
    }

    /// Calls a piece from the runtime, with the registers that `live` has as bits.
    fn enter(&mut self, frame: Value, address: Value, live: u32) {
        let hp = self.get(field!(hp));
        self.builder.def_var(self.hp, hp);
        let args = self.arguments(frame, live);
        let signature = self.builder.import_signature(self.compiler.signature.clone());
        self.builder.ins().call_indirect(signature, address, &args);
        self.builder.ins().return_(&[]);
    }

    pub fn unwind(&mut self) {
        let [frame, address] = self.handler();
        let args = self.arguments(frame, 0);
        self.go_to_address(address, &args);
    }

    /// The newest handler's base and address.
    fn handler(&mut self) -> [Value; 2] {
        let record = self.get(field!(handler));
        [handlers::BASE, handlers::ADDRESS].map(|offset| self.builder.ins().load(I64, FLAGS, record, offset))
    }

    pub fn address_of(&mut self, block: BlockId) -> Value {
        let piece = self.compiler.start_of(block);
        self.piece_address(piece)
    }

    fn piece_address(&mut self, piece: FuncId) -> Value {
        let piece = self.compiler.module.declare_func_in_func(piece, self.builder.func);
        self.builder.ins().func_addr(I64, piece)
    }

    /// `params` are those of any piece, whose second is the place that it returned through.
    pub fn watermark(&mut self, params: &[Value]) {
        let (older, found) = (self.builder.create_block(), self.builder.create_block());
        self.join(older);
        let displaced = self.get(field!(displaced));
        let displaced = self.plus(displaced, -16);
        self.set(field!(displaced), displaced);
        let [address, place] = [0, 8].map(|offset| self.builder.ins().load(I64, FLAGS, displaced, offset));
        let is_own = self.builder.ins().icmp(IntCC::Equal, place, params[1]);
        self.builder.ins().brif(is_own, found, &[], older, &[]);
        self.builder.switch_to_block(found);
        self.go_to_address(address, params);
    }
}
