//! A call that goes wrong, and the calls after it.

use super::{libraries, options, start};
use ferrotal::embed::{Function, Imports};
use ferrotal::{Failure, Interrupt, prelude::*};
use std::cell::OnceCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::{rc::Rc, sync::mpsc, thread};

type Faults = Pair<Fun<Int, Fun<Int, Int>>, Fun<Unit, Pair<Str, Int>>>;

#[test]
fn a_fault_ends_one_call() {
    let host = |way: i64| match way {
        7 => Err(std::fmt::Error),
        8 => resume_unwind(Box::new("a panic")),
        _ => Ok(way),
    };
    let full = "out of memory: the program needs more than its limit of 1 MiB";
    let failed = "the import `host` failed: an error occurred when formatting an argument";
    let exited = "the program exited with status 7";
    let faults =
        ["told to", "division by zero", "index out of bounds", exited, full, full, failed, "a panic"];
    for library in libraries::<Faults>(include_str!("../../embed/faults.sf")) {
        for stress in [false, true] {
            let (go, kept) =
                start(&library, Imports::new().try_define("host", host), &options(1 << 20, stress));
            // 300 frames are enough for watermarks. To fill the heap under stress would take too long.
            for (fault, way) in faults.into_iter().zip(1..).filter(|&(fault, _)| !(stress && fault == full)) {
                let found = match catch_unwind(AssertUnwindSafe(|| go.call(way, 300))) {
                    Ok(result) => result.unwrap_err().to_string(),
                    Err(panic) => panic.downcast::<&str>().unwrap().to_string(),
                };
                assert_eq!(found, fault);
                assert_eq!(kept.call(()).unwrap(), (format!("way {way}"), 300));
                assert_eq!(go.call(100, 300).unwrap(), 100 + 9 + 2 * 90 + 3 * 201);
            }
        }
    }
}

#[test]
fn what_was_allocated_just_before_a_failure_is_kept() {
    let text = "let kept = ref_new [int * int] (0, 0) in
                (fun (n : int) -> ref_set [int * int] kept (n, n); 1 / (n - 5),
                 fun (other : int * int) -> ref_get [int * int] kept)";
    for library in libraries::<Pair<Fun<Int, Int>, Fun<Pair<Int, Int>, Pair<Int, Int>>>>(text) {
        let (keep, kept) = start(&library, Imports::new(), &Options::default());
        assert!(matches!(keep.call(5), Err(Failure::DivisionByZero)));
        assert_eq!(kept.call((1, 2)).unwrap(), (5, 5));
    }
}

#[test]
fn an_instance_that_keeps_too_much_goes_on_failing() {
    let text = "type list = mu l. unit + int * l in
        let kept = ref_new [list] (fold [list] (inj 0 [unit + int * list] ())) in
        let rec grow (n : int) : int =
          ref_set [list] kept (fold [list] (inj 1 [unit + int * list] (n, ref_get [list] kept))); grow (n + 1) in
        fun (s : string) -> grow (string_length s)";
    for library in libraries::<Fun<Str, Int>>(text) {
        let grow = start(&library, Imports::new(), &options(1 << 20, false));
        (0..40).for_each(|n| {
            assert!(matches!(grow.call("x".repeat(1000 * n)), Err(Failure::OutOfMemory { .. })))
        });
    }
}

#[test]
fn an_import_can_call_another_instance_but_not_its_own() {
    for library in libraries::<Fun<Int, Int>>("import next : int -> int in fun (n : int) -> 1 + next n") {
        let inner = start(&library, Imports::new().define("next", |n: i64| 10 * n), &Options::default());
        let own = Rc::new(OnceCell::<Function<fn(i64) -> i64>>::new());
        let weak = Rc::downgrade(&own);
        let next =
            move |n: i64| if n > 0 { inner.call(n) } else { weak.upgrade().unwrap().get().unwrap().call(1) };
        let outer =
            own.get_or_init(|| start(&library, Imports::new().try_define("next", next), &Options::default()));
        let Err(Failure::Host { error, .. }) = outer.call(0) else { panic!("the import failed") };
        assert!(matches!(error.downcast_ref(), Some(Failure::Reentered)));
        assert_eq!(outer.call(4).unwrap(), 42);
    }
}

fn interruptible() -> (Interrupt, Options) {
    let (interrupt, mut options) = (Interrupt::new(), Options::default());
    options.interrupt = Some(interrupt.clone());
    (interrupt, options)
}

#[test]
fn another_thread_stops_every_kind_of_loop() {
    for library in libraries::<Fun<Int, Int>>(include_str!("../../embed/loops.sf")) {
        let ((interrupt, options), (send, started)) = (interruptible(), mpsc::channel());
        let run = start(&library, Imports::new().try_define("started", move || send.send(())), &options);
        let flag = interrupt.clone();
        let watcher = thread::spawn(move || started.iter().take(5).for_each(|()| flag.raise()));
        for way in 1..=5 {
            assert!(matches!(run.call(way), Err(Failure::Interrupted)), "{way}");
            assert!(matches!(run.call(0), Err(Failure::Interrupted)));
            interrupt.clear();
        }
        watcher.join().unwrap();
        let run = start(&library, Imports::new().define("started", || ()), &options);
        assert_eq!(run.call(9).unwrap(), 9);
    }
}

#[test]
fn a_whole_run_is_stopped_too() {
    let text =
        "import started : unit -> unit in let rec spin (n : int) : int = spin (n + 1) in started (); spin 0";
    for library in libraries::<Int>(text) {
        let (interrupt, options) = interruptible();
        let error =
            library.run(Imports::new().define("started", || interrupt.raise()), &options).unwrap_err();
        assert_eq!(error.to_string(), "the program was interrupted");
    }
}

#[test]
fn steps_are_counted_for_each_call() {
    let text = "let rec down (n : int) : int = if0 n then 0 else down (n - 1) in down";
    let mut options = Options::default();
    options.max_steps = Some(1000);
    let down = start(&libraries::<Fun<Int, Int>>(text).pop().unwrap(), Imports::new(), &options);
    assert!(matches!(down.call(1000), Err(Failure::OutOfSteps { limit: 1000 })));
    (0..20).for_each(|_| assert_eq!(down.call(100).unwrap(), 0));
}

#[test]
fn a_handler_catches_neither_an_import_s_error_nor_a_later_call_s_failure() {
    let text = "import host : int -> int in
        (fun (n : int) -> try { 10 / host n } with _ -> -1, fun (n : int) -> 10 / n)";
    for library in libraries::<Pair<Fun<Int, Int>, Fun<Int, Int>>>(text) {
        let host = |n: i64| if n < 0 { Err("negative") } else { Ok(n) };
        let (guarded, bare) =
            start(&library, Imports::new().try_define("host", host), &options(1 << 20, true));
        assert_eq!((guarded.call(0).unwrap(), guarded.call(5).unwrap()), (-1, 2));
        assert!(matches!(guarded.call(-1), Err(Failure::Host { .. })));
        assert!(matches!(bare.call(0), Err(Failure::DivisionByZero)));
    }
}
