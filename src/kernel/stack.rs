//! Recursion as deep as the input, on any thread.

/// Runs `work`, on a new stack segment if this one is nearly full.
///
/// Views and binders call it for you. Call it in a recursion that goes through neither.
pub fn deep<R>(work: impl FnOnce() -> R) -> R {
    if has_room() {
        return work();
    }
    let mut job = Job::Waiting(work);
    grow(&mut job);
    match job {
        Job::Done(result) => result,
        _ => super::ill_formed(),
    }
}

/// A trait object, so that `stacker` is compiled once and not for each caller.
trait Run {
    fn run(&mut self);
}

enum Job<F, R> {
    Waiting(F),
    Running,
    Done(R),
}

impl<F: FnOnce() -> R, R> Run for Job<F, R> {
    fn run(&mut self) {
        if let Job::Waiting(work) = std::mem::replace(self, Job::Running) {
            *self = Job::Done(work());
        }
    }
}

#[cfg(feature = "testing")]
thread_local! {
    /// Told at each call of [`deep`] whether the stack has room. It stops a pass that loops, by unwinding.
    pub(crate) static WATCHER: std::cell::Cell<Option<fn(bool)>> = const { std::cell::Cell::new(None) };
}

fn has_room() -> bool {
    let has_room = stacker::remaining_stack().is_some_and(|left| left >= 256 << 10);
    #[cfg(feature = "testing")]
    WATCHER.get().inspect(|watch| watch(has_room));
    has_room
}

#[cold]
fn grow(job: &mut dyn Run) {
    stacker::grow(16 << 20, || job.run());
}
