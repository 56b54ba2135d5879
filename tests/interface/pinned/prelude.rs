//! Written by generate.py.

use crate::names::*;
use ferrotal::prelude::{self as this, After, All, AnyProgram, Apply, Arms, Array, Before, Bind, Bool, Cancel,
    Carried, Commutes, Each, Exists, Exp, Expr, Float, Free, Fun, Function, HCons, HList, HNil, Hole, In,
    Index, Input, Inspect, Int, Is, Literal, Mu, Op, Options, Pair, Pipeline, Prim, Program, Rec, Ref, Refl,
    Rep, Rewrite, Scope, Seen, Sf, Shift, Str, Subst, Sum, Sym, Term, Terms, Trans, Translate, Tuple, Ty,
    TyBind, U0, U1, U2, U3, Unit, Unpack, Var, family, hlist, language, prim, sf};
