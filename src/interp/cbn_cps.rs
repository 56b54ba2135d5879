//! PLACEHOLDER
use crate::*;
impl<T: types::Ty> Program<cbn_cps::CbnCps, T> {
    /// P
    pub fn interpret(&self, _: &Options, _: &mut dyn std::io::Write) -> Result<Outcome, Failure> {
        todo!()
    }
}
