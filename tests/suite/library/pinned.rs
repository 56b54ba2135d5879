//! What the guarantee costs at run time, and what may cross threads, checked as this file is built.

use ferrotal::block::{Arm, Block, Cps, End, Heap, Label, Lambda, Params, Val};
use ferrotal::sf::{Expr, Sf};
use ferrotal::types::*;
use ferrotal::{AnyProgram, Exp, Index, Is, Marks, Program, Rep, Scope, Term};
use static_assertions::{assert_eq_size, assert_impl_all, assert_not_impl_any};
use std::panic::{RefUnwindSafe, UnwindSafe};

type Large = All<Fun<Pair<Var<U0>, Bool>, Mu<Sum<HList![Unit, Var<U0>]>>>>;

// Evidence takes no space, and a handle is an index whatever its type.
assert_eq_size!((), Is<Large, Large>, End<'static>, Commutes<K, Large, Int>);
assert_eq_size!(u32, Term<'static, Expr, Large>, Rep<'static, Large>, Index<HList![Large], Large>);
assert_eq_size!(u32, Val<'static, Large>, Label<'static, Heap, HList![Large]>);
assert_eq_size!([u32; 3], Exp<'static, Expr, Marks, Large>);
assert_eq_size!([usize; 2], Scope<'static, Sf>, Block<'static, Cps, Heap>);

assert_impl_all!(Program<Sf, Large>: Send, Sync, Clone, Unpin, UnwindSafe, RefUnwindSafe);
assert_impl_all!(AnyProgram<Cps>: Send, Sync, Clone, Unpin, UnwindSafe, RefUnwindSafe);
assert_not_impl_any!(Scope<'static, Sf>: Send, Sync);

// Each of these is used at most once, or only while it is the innermost.
assert_not_impl_any!(Block<'static, Cps, Heap>: Clone);
assert_not_impl_any!(End<'static>: Clone, Default);
assert_not_impl_any!(Lambda<'static, Int>: Clone);
assert_not_impl_any!(Arm<'static, Heap, HNil>: Clone);
assert_not_impl_any!(Params<'static, Heap, HNil>: Clone);
assert_not_impl_any!(Is<Int, Str>: Default);
