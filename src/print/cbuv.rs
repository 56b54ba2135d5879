//! PLACEHOLDER
use crate::*;
impl<T: types::Ty> std::fmt::Display for Program<cbuv::Cbuv, T> {
    fn fmt(&self, _: &mut std::fmt::Formatter) -> std::fmt::Result {
        todo!()
    }
}
