//! PLACEHOLDER
use crate::types::*;
crate::language! {
/// PLACEHOLDER
pub Direct, programs are Expr;
/// P
sort Expr, analysed by Cases {
/// P
int(n: Data<i64>) -> Int;
} }
