//! The Reed–Solomon codes of CCSDS telemetry, whose symbols travel in Berlekamp's dual basis.

use super::Code;
use super::dual_basis::DualBasis;
use crate::call::{Result, fail};
use crate::field::{Arith, Extension, Scalars};
use std::sync::Arc;

const MODULUS: u64 = 0x187;

impl Code {
    /// The CCSDS code with 32 or 16 check symbols, shortened to `length`, on symbols in the
    /// standard's dual basis.
    pub fn ccsds(length: usize, dimension: usize) -> Result<Self> {
        let Some(checks @ (16 | 32)) = length.checked_sub(dimension) else {
            return fail!(
                InvalidArgument,
                "length is {length} and dimension {dimension}; in CCSDS they differ by 32 or 16"
            );
        };
        let f = Extension::new(2, 8, MODULUS)?;
        let field = f.field();
        let first_root = 128 - checks as u64 / 2;
        let code = Self::reed_solomon(&field, length, dimension, f.pow(&2, 11), first_root)?;
        Ok(Self { basis: Some(Arc::new(DualBasis::new(&f))), ..code })
    }
}
