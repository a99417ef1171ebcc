//! The check of this name, under libFuzzer.
#![no_main]

#[expect(dead_code, reason = "each check uses a part of it")]
#[path = "../checks/answers.rs"]
mod answers;
#[path = "../checks/saved.rs"]
mod saved;

libfuzzer_sys::fuzz_target!(|data: &[u8]| saved::check(data));
