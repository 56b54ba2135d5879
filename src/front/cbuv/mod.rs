//! PLACEHOLDER
use crate::*;
/// P
pub fn parse(_: &Source) -> Result<AnyProgram<cbuv::Cbuv>, Rejected> {
    todo!()
}
