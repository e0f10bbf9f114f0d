#![no_main]

libfuzzer_sys::fuzz_target!(|content: &[u8]| kq_fuzz::text("json", content));
