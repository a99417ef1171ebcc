//! The loops that use vector instructions, chosen at run time.
//!
//! | part | files |
//! |---|---|
//! | the choice | `dispatch` |
//! | the operations, and a file for each family of instruction sets | `operations`, `x86`, `extras`; `portable` with `sse2`, `neon` and `plain` |
//! | doubles and double-doubles side by side, for kernels in other folders | `lanes`, `precise` |
//! | the kernels for primes below 2^15, each written once over those operations | `short`, `short_gemm` |
//! | those for any prime | `wide`, `montgomery`, `ntt`; `wide_gemm` with `planes`, `limbs` and `fused` |
//! | those for binary fields | `binary`, `cycles`; `bytes` and `byte_gemm` with `byte_products` |
//! | what the matrix products share | `tiles` |
#![allow(unsafe_code)]

pub(crate) mod binary;
pub(super) mod byte_gemm;
mod byte_products;
pub(crate) mod bytes;
pub(crate) mod cycles;
mod dispatch;
#[cfg(target_arch = "x86_64")]
mod extras;
#[cfg(target_arch = "x86_64")]
mod fused;
mod lanes;
mod limbs;
mod montgomery;
#[cfg(target_arch = "aarch64")]
mod neon;
pub(super) mod ntt;
mod operations;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod plain;
pub(super) mod planes;
pub(crate) mod portable;
mod precise;
pub(super) mod short;
pub(super) mod short_gemm;
#[cfg(target_arch = "x86_64")]
mod sse2;
mod tiles;
pub(super) mod wide;
pub(super) mod wide_gemm;
#[cfg(target_arch = "x86_64")]
pub(crate) mod x86;

pub(crate) use crate::cpu::Isa;
pub(crate) use dispatch::{dispatch, dispatch_pairs};
pub(crate) use lanes::{Lanes, MOST_DOUBLES};
pub(crate) use operations::{Floats, Simd};
pub(crate) use precise::Precise;
pub(super) use tiles::aligned;
use tiles::{MOST_LANES, MOST_VECTORS, TILE_ROWS};
