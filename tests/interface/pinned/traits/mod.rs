//! Written by generate.py.

mod root;
mod block;
mod block_optimiser;
mod cbn_cps;
mod cbpv;
mod cbuv;
mod cbuv_convention;
mod cbuv_primitive;
mod ccbpv;
mod ccnf;
mod prim;
mod sf;
