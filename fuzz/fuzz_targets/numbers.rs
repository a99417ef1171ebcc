//! The check of this name, under libFuzzer.
#![no_main]

#[path = "../checks/numbers.rs"]
mod numbers;

libfuzzer_sys::fuzz_target!(|text: &str| numbers::check(text));
