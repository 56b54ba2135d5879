//! PLACEHOLDER
use super::*;
impl Pipeline {
    pub(super) fn sf_to_cbpv<T: Ty>(&mut self, _: &Program<crate::sf::Sf, T>) -> Compiled<Staged> {
        todo!()
    }
    pub(super) fn cbpv_to_ccbpv<T: Ty>(&mut self, _: &Program<crate::cbpv::Cbpv, T>) -> Compiled<Staged> {
        todo!()
    }
}
