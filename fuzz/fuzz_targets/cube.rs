#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| ferrotal_fuzz::cube(bytes));
