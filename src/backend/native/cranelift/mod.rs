//! The portable back end, on Cranelift's JIT.
//!
//! The program is cut into *pieces*: functions of one signature that only tail-call one another.
//! A piece starts at an entry, at a join, after a call, and wherever one has grown too long. Frames
//! live on the run's own stack, as with the other back end, and a return address is a piece.

mod control;
mod data;
mod host;
mod stubs;

pub(super) use host::is_available;

use super::CompileError;
use super::alloc::Allocated;
use super::ir::{BlockId, reg};
use super::rt::{Call, Data, Image, Offsets};
use control::Writer;
use cranelift_codegen::ir::{AbiParam, Signature, types};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_jit::JITModule;
use cranelift_module::{FuncId, Module};

/// A piece takes the context, the frame, the heap pointer, and then these registers. The other
/// live registers are in `Context::saved`.
const PASSED: [u8; 4] = [0, 1, 2, reg::FLOATS.start];

/// A point in a block.
#[derive(Clone, Copy)]
struct Point {
    block: BlockId,
    inst: usize,
    depth: u32,
    /// The registers that have values, as bits.
    live: u32,
}

#[derive(Clone, Copy)]
enum Piece {
    /// `Image::call`.
    Start,
    /// Where the entry that it calls comes back.
    Finish,
    /// `Image::resume`.
    Resume,
    Watermark,
    At(Point),
    /// Where a call with this frame map comes back. It is given the callee's frame.
    Return(Point, u32),
}

/// Frees the code when dropped.
struct Jit(Option<JITModule>);

// SAFETY: the module is only written through `&mut`, and a shared `Jit` offers nothing.
unsafe impl Sync for Jit {}

impl Drop for Jit {
    fn drop(&mut self) {
        // SAFETY: every run holds the image that owns this, so none is under way.
        self.0.take().into_iter().for_each(|module| unsafe { module.free_memory() });
    }
}

struct Compiler<'a> {
    module: &'a mut JITModule,
    program: &'a Allocated,
    offsets: Offsets,
    signature: Signature,
    pieces: Vec<(FuncId, Piece)>,
    /// The piece that starts each block, if one does.
    starts: Vec<Option<FuncId>>,
}

pub(super) fn compile(program: Allocated, data: Data) -> Result<Image, CompileError> {
    let mut jit = Jit(None);
    let module = jit.0.insert(host::module(&program)?);
    let mut signature = Signature::new(CallConv::Tail);
    signature.params.extend([types::I64; 3].into_iter().chain(PASSED.map(data::type_of)).map(AbiParam::new));
    let offsets = Offsets::new(program.limits, program.codes.len());
    let starts = vec![None; program.blocks.len()];
    let mut compiler = Compiler { module, program: &program, offsets, signature, pieces: Vec::new(), starts };
    let [start, resume, watermark] =
        [Piece::Start, Piece::Resume, Piece::Watermark].map(|piece| compiler.declare(piece));
    let main = compiler.start_of(BlockId(0));
    let codes: Vec<_> = program.codes.iter().map(|&block| compiler.start_of(block)).collect();
    compiler.define_all()?;

    let Compiler { pieces, .. } = compiler;
    let address = |id| module.get_finalized_function(id) as u64;
    let Allocated { mut frames, limits, .. } = program;
    // A request to the runtime returns by itself, so its map's number stands in for an address.
    frames.returns = (1..).zip(frames.maps.iter().copied()).collect();
    for (id, piece) in pieces {
        if let Piece::Return(_, map) = piece {
            frames.returns.insert(address(id), frames.maps[map as usize]);
        }
    }
    // SAFETY: both pieces were declared with this signature.
    let [call, resume] = [start, resume]
        .map(|id| unsafe { std::mem::transmute::<*const u8, Call>(module.get_finalized_function(id)) });
    Ok(Image {
        call,
        resume,
        main: address(main),
        watermark: address(watermark),
        codes: codes.into_iter().map(address).collect(),
        frames,
        limits,
        offsets,
        data,
        _memory: Box::new(jit),
    })
}

impl Compiler<'_> {
    fn signature_of(&self, piece: Piece) -> Signature {
        match piece {
            Piece::Start | Piece::Resume => {
                Signature { params: vec![AbiParam::new(types::I64); 2], ..self.module.make_signature() }
            }
            _ => self.signature.clone(),
        }
    }

    fn declare(&mut self, piece: Piece) -> FuncId {
        let id = self.module.declare_anonymous_function(&self.signature_of(piece));
        let id = id.expect("a function with no name clashes with nothing");
        self.pieces.push((id, piece));
        id
    }

    fn top_of(&self, block: BlockId) -> Point {
        let body = &self.program.blocks[block.0 as usize];
        Point { block, inst: 0, depth: body.depth, live: body.live }
    }

    fn start_of(&mut self, block: BlockId) -> FuncId {
        let id = self.starts[block.0 as usize].unwrap_or_else(|| self.declare(Piece::At(self.top_of(block))));
        *self.starts[block.0 as usize].insert(id)
    }

    /// Defines the pieces, and those that they lead to.
    fn define_all(&mut self) -> Result<(), CompileError> {
        let (mut context, mut scratch) = (self.module.make_context(), FunctionBuilderContext::new());
        let mut next = 0;
        while let Some(&(id, piece)) = self.pieces.get(next) {
            context.func.signature = self.signature_of(piece);
            Writer::write(self, FunctionBuilder::new(&mut context.func, &mut scratch), piece);
            self.module.define_function(id, &mut context).map_err(CompileError::new)?;
            self.module.clear_context(&mut context);
            next += 1;
        }
        self.module.finalize_definitions().map_err(CompileError::new)
    }
}
