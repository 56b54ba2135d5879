//! PLACEHOLDER
use crate::*;
impl<T: types::Ty> Program<cbpv::Cbpv, T> {
    /// P
    pub fn interpret(&self, _: &Options, _: &mut dyn std::io::Write) -> Result<Outcome, Failure> {
        todo!()
    }
}
