//! PLACEHOLDER
use super::*;
impl Pipeline {
    pub(super) fn cbpv_to_ccnf<T: Ty>(&mut self, _: &Program<crate::cbpv::Cbpv, T>) -> Compiled<Staged> {
        todo!()
    }
    pub(super) fn ccnf_to_cps<T: Ty>(&mut self, _: &Program<crate::ccnf::Ccnf, T>) -> Compiled<Staged> {
        todo!()
    }
}
