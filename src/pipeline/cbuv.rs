//! PLACEHOLDER
use super::*;
impl Pipeline {
    pub(super) fn cbpv_to_cbuv<T: Ty>(&mut self, _: &Program<crate::cbpv::Cbpv, T>) -> Compiled<Staged> {
        todo!()
    }
}
