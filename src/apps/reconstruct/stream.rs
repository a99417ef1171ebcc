//! The values Σ w_j ξ_j^k of a sum of exponentials, one k after the other.

use crate::call::{Result, Run};
use crate::field::{Arith, Prime};
use crate::oracle::power_sums;

#[derive(Default)]
pub(super) struct Stream {
    roots: Vec<u64>,
    weights: Vec<u64>,
    /// The values from k = `first` on. They are computed many at a time, in memory like that of the sum.
    ahead: Vec<u64>,
    first: usize,
}

impl Stream {
    pub fn new(roots: Vec<u64>, weights: Vec<u64>) -> Self {
        Self { roots, weights, ..Self::default() }
    }

    /// For a k that is no less than the last one.
    pub fn at(&mut self, f: &Prime, k: usize, run: &Run) -> Result<u64> {
        const LEAST: usize = 16;
        if self.roots.is_empty() {
            return Ok(0);
        }
        if k >= self.first + self.ahead.len() {
            run.reserve::<u64>(3 * self.roots.len())?;
            let power = |(j, root)| run.tick_sometimes(j).map(|()| f.pow(root, k as u64));
            let powers: Vec<u64> =
                self.roots.iter().enumerate().map(power).collect::<Result<_>>()?;
            let count = (k / 2).clamp(LEAST, 4 * self.roots.len().max(LEAST));
            self.ahead = power_sums(f, [&self.weights, &powers, &self.roots], count, run)?;
            self.first = k;
        }
        Ok(self.ahead[k - self.first])
    }
}
