#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| kq_fuzz::script(text));
