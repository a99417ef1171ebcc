//! What the processor can do: the choice of an instruction set (`isa`), and the arithmetic of
//! GF(2^m) on its carry-less product (`carryless`), which even a single element needs.
#![allow(unsafe_code)]

mod carryless;
mod isa;

pub(crate) use carryless::{Binary, add_carryless_dots, carryless};
pub(crate) use isa::Isa;
