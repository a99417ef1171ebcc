//! The syndromes of a word, from its short remainder: the two agree at the roots of the generator.
//!
//! The odd ones are linear in the bits, so each four bits pick a row of a table. The even ones are
//! squares.

use crate::call::{Result, Run};
use crate::field::Logs;

pub(super) struct Syndromes {
    /// For each eight odd syndromes, each four bits and each value of those: eight lanes of 16 bits.
    rows: Vec<[u128; 16]>,
    nibbles: usize,
}

impl Syndromes {
    /// For remainders of so many `bits`.
    pub fn new(logs: &Logs, bits: usize, errors: usize, run: &Run) -> Result<Self> {
        let nibbles = bits.div_ceil(4);
        let mut rows = run.filled(errors.div_ceil(8) * nibbles, [0; 16])?;
        for (index, row) in rows.iter_mut().enumerate() {
            let (group, nibble) = (index / nibbles, index % nibbles);
            for bit in 0..4 {
                let Some(degree) = (bits + bit).checked_sub(4 * nibble + 4) else { continue };
                let power =
                    |lane: usize| logs.exp((16 * group + 2 * lane + 1) * degree % logs.order());
                let lanes = (0..8).rfold(0, |lanes, lane| lanes << 16 | u128::from(power(lane)));
                (0..16).filter(|value| value >> bit & 1 == 1).for_each(|value| row[value] ^= lanes);
            }
        }
        Ok(Self { rows, nibbles })
    }

    /// Fills `out` with the logarithms of S_1, S_2, ..., an even number of them.
    pub fn logarithms(&self, logs: &Logs, remainder: &[u64], out: &mut [u32]) {
        for (out, rows) in out.chunks_mut(16).zip(self.rows.chunks(self.nibbles)) {
            let mut lanes = 0;
            for (rows, &word) in rows.chunks(16).zip(remainder) {
                for (i, row) in rows.iter().enumerate() {
                    lanes ^= row[(word >> (60 - 4 * i) & 15) as usize];
                }
            }
            for odd in out.iter_mut().step_by(2) {
                *odd = logs.log(u64::from(lanes as u16)) as u32;
                lanes >>= 16;
            }
        }
        for half in 0..out.len() / 2 {
            out[2 * half + 1] = logs.log(logs.exp(2 * out[half] as usize)) as u32;
        }
    }
}
