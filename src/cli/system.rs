//! Signals and the limits that `ulimit` sets, which would otherwise end the command without a word.

#[cfg(not(unix))]
pub use elsewhere::*;
#[cfg(unix)]
pub use unix::*;

#[cfg(unix)]
mod unix {
    use crate::{bundle, messages::Stop};
    use nix::sys::resource::{RLIM_INFINITY, Resource, getrlimit};
    use nix::sys::signal::{SigSet, SigmaskHow, Signal, raise};
    use std::os::unix::process::{CommandExt, ExitStatusExt, parent_id};
    use std::{env, panic, process};

    /// Holds the id of the process that watches this one.
    const WATCHER: &str = "FERROTAL_WATCHER";

    /// Makes a write past `ulimit -f` an error, like a full disk.
    pub fn survive_file_limit() {
        _ = SigSet::from(Signal::SIGXFSZ).thread_block();
    }

    /// Runs `work` to its end before Ctrl-C or the like takes effect.
    pub fn uninterrupted<R>(work: impl FnOnce() -> R) -> R {
        let signals = SigSet::from_iter([Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP, Signal::SIGQUIT]);
        let before = signals.thread_swap_mask(SigmaskHow::SIG_BLOCK);
        let result = work();
        _ = before.and_then(|before| before.thread_set_mask());
        result
    }

    /// The most bytes that the process may map, and the flag of `ulimit` that says so.
    pub fn memory_limit() -> Option<(u64, &'static str)> {
        let limits = [(Resource::RLIMIT_AS, "-v"), (Resource::RLIMIT_DATA, "-d")].into_iter();
        let limits = limits.filter_map(|(resource, flag)| Some((getrlimit(resource).ok()?.0, flag)));
        limits.filter(|&(bytes, _)| bytes != RLIM_INFINITY).min()
    }

    /// Under a memory limit, does the command in a second process and gives how that ended.
    ///
    /// A process that is refused memory for its stack or a collection is killed, so cannot say why.
    pub fn watched() -> Option<Stop> {
        let limit = memory_limit()?;
        if env::var(WATCHER).is_ok_and(|id| id == parent_id().to_string()) {
            end_with_watcher();
            return None;
        }
        let mut words = env::args_os();
        let mut command = process::Command::new(bundle::own_path().ok()?);
        command.arg0(words.next()?).args(words).env(WATCHER, process::id().to_string());
        let status = command.status().ok()?;
        Some(match status.signal().and_then(|signal| Signal::try_from(signal).ok()) {
            None => Stop::Quiet(status.code().unwrap_or(1)),
            Some(Signal::SIGABRT | Signal::SIGSEGV) => Stop::refused_memory(None, limit),
            Some(signal) => {
                _ = raise(signal);
                Stop::Quiet(128 + signal as i32)
            }
        })
    }

    fn end_with_watcher() {
        #[cfg(target_os = "linux")]
        let _ = nix::sys::prctl::set_pdeathsig(Signal::SIGTERM);
        // `stacker` panics when it is refused a new segment.
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| match panic.location() {
            Some(place) if place.file().contains("stacker") => process::abort(),
            _ => report(panic),
        }));
    }
}

#[cfg(not(unix))]
mod elsewhere {
    pub fn survive_file_limit() {}
    pub fn uninterrupted<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
    pub fn memory_limit() -> Option<(u64, &'static str)> {
        None
    }
    pub fn watched() -> Option<crate::messages::Stop> {
        None
    }
}
