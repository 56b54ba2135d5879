//! Stopping a run from outside it.

use super::Failure;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A flag that any thread can raise, to stop the runs that have it as their
/// [`Options::interrupt`](super::Options::interrupt). Clones share the flag.
///
/// ```
/// use ferrotal::{Failure, Interrupt, prelude::*};
///
/// let program: Program<Sf, Int> = "let rec spin (n : int) : int = spin (n + 1) in spin 0".parse()?;
/// let (interrupt, mut options) = (Interrupt::new(), Options::default());
/// options.interrupt = Some(interrupt.clone());
/// std::thread::spawn(move || interrupt.raise());
/// assert!(matches!(program.interpret(&options, &mut std::io::sink()), Err(Failure::Interrupted)));
/// # Ok::<(), ferrotal::Rejected>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// A flag that is not raised.
    pub fn new() -> Interrupt {
        Interrupt::default()
    }

    /// Ends each such run with [`Failure::Interrupted`], and every later one until [`clear`](Self::clear).
    pub fn raise(&self) {
        self.0.store(true, Relaxed);
    }

    /// Lets runs go on again.
    pub fn clear(&self) {
        self.0.store(false, Relaxed);
    }

    /// Whether it has been raised, and not cleared since.
    pub fn is_raised(&self) -> bool {
        self.flag().load(Relaxed)
    }

    pub(crate) fn flag(&self) -> &AtomicBool {
        &self.0
    }

    pub(crate) fn poll(&self) -> Result<(), Failure> {
        if self.is_raised() { Err(Failure::Interrupted) } else { Ok(()) }
    }
}

/// Whether they share their flag.
impl PartialEq for Interrupt {
    fn eq(&self, other: &Interrupt) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Interrupt {}
