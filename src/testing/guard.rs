//! Runs code that may panic, loop or hang, and says which it did.

use super::Fault;
use crate::kernel::WATCHER;
use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Once, mpsc};
use std::{thread, time::Duration};

/// Far more than a pass needs for a generated program. Only what is used takes memory.
const STACK_BYTES: usize = 256 << 20;

thread_local! {
    /// While panics are being caught on this thread: where the latest one was.
    static PLACE: RefCell<Option<String>> = const { RefCell::new(None) };
    static STEPS_LEFT: Cell<u64> = const { Cell::new(0) };
}

/// What a pass that loops is unwound with.
struct Runaway;

/// Catches a panic, and keeps it from printing: shrinking may cause hundreds.
pub(super) fn catching<R>(work: impl FnOnce() -> R) -> Result<R, Fault> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let earlier = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            let place = info.location().map(|at| format!(" (at {at})")).unwrap_or_default();
            let is_caught = PLACE.try_with(|it| it.borrow_mut().as_mut().map(|it| *it = place).is_some());
            if is_caught != Ok(true) {
                earlier(info);
            }
        }));
    });
    let outer = PLACE.replace(Some(String::new()));
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    let place = PLACE.replace(outer).unwrap_or_default();
    result.map_err(|payload| {
        if payload.is::<Runaway>() {
            return Fault::Loops;
        }
        let message =
            payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref().copied());
        Fault::Panicked(format!("{}{place}", message.unwrap_or("no message")))
    })
}

/// As [`catching`], and stops `work` once it has called [`deep`](crate::deep) this often, as each view
/// and binder does. Unlike a clock, that is the same on every run, and it leaves no thread behind.
pub(super) fn counting<R>(max_steps: u64, work: impl FnOnce() -> R) -> Result<R, Fault> {
    fn step(has_room: bool) {
        match STEPS_LEFT.get().checked_sub(1).filter(|_| has_room) {
            Some(left) => STEPS_LEFT.set(left),
            None if thread::panicking() => {}
            None => panic::resume_unwind(Box::new(Runaway)),
        }
    }
    STEPS_LEFT.set(max_steps);
    WATCHER.set(Some(step));
    let result = catching(work);
    WATCHER.set(None);
    result
}

/// Runs `work` on a thread of its own. Nothing can stop a thread, so one that is late is left running.
pub(super) fn within<R: Send + 'static>(
    limit: Duration,
    work: impl FnOnce() -> R + Send + 'static,
) -> Result<R, Fault> {
    let (sender, receiver) = mpsc::channel();
    let thread =
        thread::Builder::new().stack_size(STACK_BYTES).spawn(move || _ = sender.send(catching(work)));
    thread.expect("cannot start a thread for the pass");
    receiver.recv_timeout(limit).unwrap_or(Err(Fault::TimedOut(limit)))
}
