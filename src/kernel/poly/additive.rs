//! The additive transform over GF(2^64), of Lin, Chung and Han, on a Cantor basis.
//!
//! It evaluates a polynomial on a subspace over GF(2). The polynomial is first written over the
//! products of the subspaces' own polynomials s_i, whose coefficients are 0 and 1, so that takes only
//! sums. Each stage of butterflies then halves the subspace.

use crate::call::{Result, Run};
use crate::cpu::Binary;
use crate::kernel::simd::binary::add_words;
use std::sync::OnceLock;

const FIELD: Binary = Binary::WORDS;
/// The words that stay in the cache through all their remaining stages.
const BLOCK: usize = 1 << 12;

/// β_0 = 1, and β_i² + β_i = β_(i−1).
fn cantor_basis() -> &'static [u64; 32] {
    static BASIS: OnceLock<[u64; 32]> = OnceLock::new();
    BASIS.get_or_init(|| {
        // For each leading bit, an image under x² + x and what it comes from.
        let mut solved = [(0, 0); 64];
        let reduce = |solved: &[(u64, u64); 64], (mut image, mut source): (u64, u64)| {
            while let Some(&(own, from)) =
                image.checked_ilog2().map(|bit| &solved[bit as usize]).filter(|pair| pair.0 != 0)
            {
                (image, source) = (image ^ own, source ^ from);
            }
            (image, source)
        };
        for x in (1..64).map(|bit| 1 << bit) {
            let pair = reduce(&solved, (FIELD.mul(x, x) ^ x, x));
            solved[pair.0.ilog2() as usize] = pair;
        }
        let mut basis = [1; 32];
        (1..32).for_each(|i| basis[i] = reduce(&solved, (basis[i - 1], 0)).1);
        basis
    })
}

/// The transforms of one size, a power of two.
pub(super) struct Additive {
    /// For block k of any stage, the element with the digits of 2k over the basis.
    factors: Vec<u64>,
}

/// Divides a block by s_i, where it has 2^(i+1) words, or undoes that. The terms of s_i are the
/// x^(2^t) whose t has only bits of i.
fn divide(block: &mut [u64], inverse: bool) {
    let (quarter, level) = (block.len() / 4, block.len().ilog2() - 1);
    for start in if inverse { [2 * quarter, 3 * quarter] } else { [3 * quarter, 2 * quarter] } {
        let (low, high) = block.split_at_mut(start);
        for t in (0..level).filter(|t| t & level == *t) {
            add_words(&mut low[start - 2 * quarter + (1 << t)..], &high[..quarter]);
        }
    }
}

impl Additive {
    pub fn new(size: usize, run: &Run) -> Result<Self> {
        let mut factors = run.filled(size / 2, 0)?;
        for level in 0..size.ilog2() as usize - 1 {
            let (done, rest) = factors.split_at_mut(1 << level);
            rest.iter_mut()
                .zip(done)
                .for_each(|(to, earlier)| *to = *earlier ^ cantor_basis()[level + 1]);
        }
        Ok(Self { factors })
    }

    pub fn forward(&self, values: &mut [u64], run: &Run) -> Result<()> {
        Self::stages(
            values,
            0,
            false,
            &|blocks, half, _| {
                blocks.chunks_exact_mut(2 * half).for_each(|block| divide(block, false))
            },
            run,
        )?;
        Self::stages(
            values,
            0,
            false,
            &|blocks, half, first| FIELD.butterflies(blocks, half, &self.factors[first..], false),
            run,
        )
    }

    pub fn backward(&self, values: &mut [u64], run: &Run) -> Result<()> {
        Self::stages(
            values,
            0,
            true,
            &|blocks, half, first| FIELD.butterflies(blocks, half, &self.factors[first..], true),
            run,
        )?;
        Self::stages(
            values,
            0,
            true,
            &|blocks, half, _| {
                blocks.chunks_exact_mut(2 * half).for_each(|block| divide(block, true))
            },
            run,
        )
    }

    /// Calls `stage` with some blocks, their half length and the index of the first: from the longest
    /// blocks to the shortest, or `upwards`.
    fn stages(
        values: &mut [u64],
        index: usize,
        upwards: bool,
        stage: &dyn Fn(&mut [u64], usize, usize),
        run: &Run,
    ) -> Result<()> {
        let (len, levels) = (values.len(), values.len().ilog2());
        if len <= BLOCK {
            for level in (0..levels).map(|level| if upwards { level } else { levels - 1 - level }) {
                stage(values, 1 << level, index << (levels - 1 - level));
            }
            return run.tick();
        }
        if !upwards {
            stage(values, len / 2, index);
        }
        for (side, half) in values.chunks_exact_mut(len / 2).enumerate() {
            Self::stages(half, 2 * index + side, upwards, stage, run)?;
        }
        if upwards {
            stage(values, len / 2, index);
        }
        Ok(())
    }
}
