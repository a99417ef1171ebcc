//! The check of this name, under libFuzzer.
#![no_main]

#[path = "../checks/polynomials.rs"]
mod polynomials;

libfuzzer_sys::fuzz_target!(|text: &str| polynomials::check(text));
