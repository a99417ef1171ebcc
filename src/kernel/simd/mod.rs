//! The loops that use vector instructions, chosen at run time.
//!
//! | part | files |
//! |---|---|
//! | the choice | `isa`, `dispatch` |
//! | the operations, and a file for each family of instruction sets | `operations`, `portable`, `x86` |
//! | the kernels, each written once over those operations | `short`, `wide`, `wide_gemm`, `ntt`, `binary`, `bytes`, with `tiles` |
#![allow(unsafe_code)]

pub(crate) mod binary;
pub(crate) mod bytes;
mod dispatch;
mod isa;
pub(super) mod ntt;
mod operations;
pub(crate) mod portable;
pub(super) mod short;
mod tiles;
pub(super) mod wide;
pub(super) mod wide_gemm;
#[cfg(target_arch = "x86_64")]
pub(crate) mod x86;

use dispatch::dispatch;
pub(crate) use isa::Isa;
use operations::{Simd, pair};
use tiles::{MOST_LANES, MOST_VECTORS, TILE_ROWS, aligned};
