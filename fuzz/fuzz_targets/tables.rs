//! The check of this name, under libFuzzer.
#![no_main]

#[path = "../checks/answers.rs"]
mod answers;
#[path = "../checks/tables.rs"]
mod tables;

libfuzzer_sys::fuzz_target!(|data: &[u8]| tables::check(data));
