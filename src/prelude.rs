//! What a pass over System F needs, for one glob import.
//!
//! The [block languages](crate::block) and the rest of [`types`](crate::types) are imported apart.

#[doc(no_inline)]
pub use crate::rewrite;
#[doc(no_inline)]
pub use crate::sf::{
    self, After, Before, Build as _, Carried, Expr, ExprView, Function, FunctionView, Image, Inspect,
    Original, Rewrite, Sf, Step, Translate,
};
#[doc(no_inline)]
pub use crate::types::{
    All, Apply, Array, Bool, Cancel, Commutes, Exists, Float, Free, Fun, HCons, HList, HNil, Hole, In, Int,
    Mu, Pair, Ref, Refl, Shift, Str, Subst, Sum, Sym, Trans, Tuple, Ty, U0, U1, U2, U3, Unit, Var,
};
#[doc(no_inline)]
pub use crate::{
    AnyProgram, AnyRep, AnyTerm, Arms, Bind, Each, Exp, Index, Input, Is, Lemmas as _, Literal, Op, Options,
    Pipeline, Program, Rec, Rep, Scope, Seen, Table, Term, Terms, TyBind, TypeView, Unpack, family, fresh,
    hlist, language, prim, prim::Prim, view::Any, view::Under,
};
