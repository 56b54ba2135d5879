//! PLACEHOLDER
use crate::*;
impl<T: types::Ty> Program<direct::Direct, T> {
    /// P
    pub fn interpret(&self, _: &Options, _: &mut dyn std::io::Write) -> Result<Outcome, Failure> {
        todo!()
    }
}
