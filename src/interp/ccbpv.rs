//! PLACEHOLDER
use crate::*;
impl<T: types::Ty> Program<ccbpv::Ccbpv, T> {
    /// P
    pub fn interpret(&self, _: &Options, _: &mut dyn std::io::Write) -> Result<Outcome, Failure> {
        todo!()
    }
}
