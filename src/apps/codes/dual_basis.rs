//! Berlekamp's dual basis of GF(256), in which CCSDS telemetry writes its symbols.

use crate::call::Result;
use crate::field::{Arith, Extension, Vector};

/// A permutation of the bytes.
pub(super) struct Recoding([u8; 256]);

impl Recoding {
    pub fn vector(&self, values: &Vector) -> Result<Vector> {
        let recoded: Vec<u64> =
            values.to_u64()?.iter().map(|&a| self.0[a as usize].into()).collect();
        Vector::from_u64(values.field(), &recoded)
    }

    pub fn word(&self, word: &mut [u16]) {
        word.iter_mut().for_each(|a| *a = self.0[usize::from(*a as u8)].into());
    }
}

pub(super) struct DualBasis {
    /// From an element z to its symbol, whose bits from the top are the traces of z·α^(117 i).
    pub symbols: Recoding,
    pub elements: Recoding,
}

impl DualBasis {
    pub fn new(f: &Extension) -> Self {
        let trace = |z: u64| (0..8).fold((0, z), |(sum, z), _| (sum ^ z, f.mul(&z, &z))).0;
        let basis: [u64; 8] = std::array::from_fn(|i| f.pow(&2, 117 * i as u64));
        let (mut symbols, mut elements) = ([0; 256], [0; 256]);
        for z in 0..=u8::MAX {
            let symbol = basis.iter().fold(0, |bits, b| bits << 1 | trace(f.mul(b, &z.into())));
            (symbols[usize::from(z)], elements[symbol as usize]) = (symbol as u8, z);
        }
        Self { symbols: Recoding(symbols), elements: Recoding(elements) }
    }
}
