//! PLACEHOLDER
use crate::*;
impl<T: types::Ty> std::fmt::Display for Program<cbpv::Cbpv, T> {
    fn fmt(&self, _: &mut std::fmt::Formatter) -> std::fmt::Result {
        todo!()
    }
}
