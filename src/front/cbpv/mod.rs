//! PLACEHOLDER
use crate::*;
/// P
pub fn parse(_: &Source) -> Result<AnyProgram<cbpv::Cbpv>, Rejected> {
    todo!()
}
