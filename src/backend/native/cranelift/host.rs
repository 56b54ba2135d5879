//! Sets up Cranelift for this machine. Its own defaults panic where these give an error.

use crate::backend::native::CompileError;
use crate::backend::native::alloc::Allocated;
use cranelift_codegen::isa::{self, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{ArenaMemoryProvider, JITBuilder, JITModule};
use cranelift_module::default_libcall_names;

/// How far a direct call reaches.
const REACH: usize = i32::MAX as usize & !0xffff;
/// More bytes than a block or an instruction makes, and than each operand or entry of a table adds.
const PER_INST: usize = 2 << 10;
const PER_OPERAND: usize = 64;

pub(in crate::backend::native) fn is_available() -> bool {
    cranelift_native::builder().is_ok()
}

fn target(machine: Result<isa::Builder, &str>) -> Result<OwnedTargetIsa, CompileError> {
    let unsupported = |why| CompileError::new(format_args!("Cranelift does not support this machine: {why}"));
    let verify = if cfg!(debug_assertions) { "true" } else { "false" };
    let mut flags = settings::builder();
    for (name, value) in [
        ("preserve_frame_pointers", "true"),
        ("unwind_info", "false"),
        ("enable_verifier", verify),
        ("use_colocated_libcalls", "false"),
        ("is_pic", "false"),
    ] {
        flags.set(name, value).map_err(CompileError::new)?;
    }
    machine.map_err(unsupported)?.finish(settings::Flags::new(flags)).map_err(CompileError::new)
}

/// A module whose code is all in one range of addresses, so that every piece reaches every other.
/// Only the pages that it fills take memory.
pub(super) fn module(program: &Allocated) -> Result<JITModule, CompileError> {
    let insts = program.blocks.iter().flat_map(|body| &body.insts);
    let operands = insts.clone().map(|inst| inst.args.len()).chain(program.tables.iter().map(Vec::len));
    let bytes = PER_INST * (4 + program.blocks.len() + insts.count()) + PER_OPERAND * operands.sum::<usize>();
    let mut builder = JITBuilder::with_isa(target(cranelift_native::builder())?, default_libcall_names());
    let arena = ArenaMemoryProvider::new_with_size(bytes.min(REACH)).map_err(CompileError::new)?;
    builder.memory_provider(Box::new(arena));
    Ok(JITModule::new(builder))
}

#[test]
fn an_unsupported_machine_is_an_error() {
    assert_eq!(
        target(Err("unsupported architecture")).err().unwrap().to_string(),
        "cannot generate native code: Cranelift does not support this machine: unsupported architecture"
    );
}
