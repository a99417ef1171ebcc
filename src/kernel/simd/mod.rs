//! The loops that use vector instructions, chosen at run time.
//!
//! | part | files |
//! |---|---|
//! | the choice | `isa`, `dispatch` |
//! | the operations, and a file for each family of instruction sets | `operations`, `portable`, `x86` |
//! | doubles and double-doubles side by side, for kernels in other folders | `lanes`, `precise` |
//! | the kernels, each written once over those operations | `short`, `wide`, `wide_gemm`, `ntt`, `binary`, `bytes`, with `tiles` |
#![allow(unsafe_code)]

pub(crate) mod binary;
pub(crate) mod bytes;
mod dispatch;
mod isa;
mod lanes;
pub(super) mod ntt;
mod operations;
pub(crate) mod portable;
mod precise;
pub(super) mod short;
mod tiles;
pub(super) mod wide;
pub(super) mod wide_gemm;
#[cfg(target_arch = "x86_64")]
pub(crate) mod x86;

pub(crate) use dispatch::dispatch;
pub(crate) use isa::Isa;
pub(crate) use lanes::{Lanes, MOST_DOUBLES};
use operations::pair;
pub(crate) use operations::{Floats, Simd};
pub(crate) use precise::Precise;
use tiles::{MOST_LANES, MOST_VECTORS, TILE_ROWS, aligned};
