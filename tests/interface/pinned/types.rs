//! Written by generate.py.

use crate::names::*;
use ferrotal::types::{self as this, All, Apply, Array, Bool, Bound, Boxed, C, Cancel, Clos, Closure,
    ClosureOf, Code, Commutes, Cong, Cont, Context, Ctype, DataMap, Eval, EvalRun, Exists, Family, Fill,
    Float, FloatVal, Free, Fun, Gives, HCons, HList, HNil, Hole, Id, In, InShift, InSubst, Int, IntVal, Item,
    ItemOf, K, KeepsData, Known, Ktype, Mu, Nat, Natural, Nth, Pair, Poly, Proc, Proof, Rebinding, Ref,
    RefVal, Refl, Ret, Returner, S, Shift, Stack, Str, Stype, Subst, Sum, Sym, T, Template, Thunk, ToNat, Top,
    Trans, Ttype, Tuple, Ty, TypeFn, U0, U1, U2, U3, U4, U5, U6, U7, Unfolded, Unit, Var, Void, With, Z};

reads!(const [This: Nat] This {
    VALUE: u32,
});
