//! The module `testing`: its programs, the wrong passes that it finds, and how it reports them.

mod faults;
mod programs;
mod wrong;
