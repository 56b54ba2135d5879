//! PLACEHOLDER
use super::*;
impl Pipeline {
    pub(super) fn sf_to_cbn_cps<T: Ty>(&mut self, _: &Program<crate::sf::Sf, T>) -> Compiled<Staged> {
        todo!()
    }
    pub(super) fn cbn_cps_to_direct<T: Ty>(
        &mut self,
        _: &Program<crate::cbn_cps::CbnCps, T>,
    ) -> Compiled<Staged> {
        todo!()
    }
}
