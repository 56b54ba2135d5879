//! Written by generate.py.

mod root;
mod asm;
mod block;
mod block_keep;
mod block_optimiser;
mod cbn_cps;
mod cbpv;
mod cbuv;
mod cbuv_convention;
mod cbuv_primitive;
mod ccbpv;
mod ccnf;
mod direct;
#[cfg(feature = "native")]
mod native;
mod passes;
mod passes_cbn;
mod passes_cbpv;
mod passes_cbuv;
mod passes_ccnf;
mod prelude;
mod prim;
mod sf;
mod types;
mod types_cbn;
mod types_cbpv;
mod types_cbuv;
mod types_ccnf;
mod types_kind;
mod traits;
