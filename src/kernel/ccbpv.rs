//! PLACEHOLDER
use crate::types::*;
crate::language! {
/// PLACEHOLDER
pub Ccbpv, programs are Expr;
/// P
sort Expr, analysed by Cases {
/// P
int(n: Data<i64>) -> Int;
} }
