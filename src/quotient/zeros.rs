//! Whether points are zeros of the relations.
//!
//! In several variables a few random combinations of the relations stand for all of them. They take a
//! point for a zero that is none with probability below 2^-64.

use super::Quotient;
use crate::call::{Result, Run};
use crate::kernel::{Kernel, Sign, multiply, poly, probes, product, row};
use crate::oracle::evaluate;
use ndarray::{ArrayView2, s};

impl<F: Kernel> Quotient<F> {
    /// For each point, a column of `coordinates`, whether every relation vanishes there.
    pub fn vanishes_at(&self, coordinates: ArrayView2<F::El>, run: &Run) -> Result<Vec<bool>> {
        let f = &self.f;
        if self.nvars() == 1 {
            let values = poly::evaluate_many(f, &self.relation(), row(&coordinates, 0), run)?;
            return Ok(values.iter().map(|value| f.is_zero(value)).collect());
        }
        let leading = probes(f, self.border.len(), run)?;
        let lower = product(f, leading.view(), self.tails.view(), run)?;
        let monomials = self.plus(run)?;
        let mut zero = Vec::new();
        let step = ((1 << 21) / monomials.len()).max(256);
        for start in (0..coordinates.ncols()).step_by(step) {
            let part = coordinates.slice(s![.., start..coordinates.ncols().min(start + step)]);
            let values = evaluate(f, part, &monomials, run)?;
            let mut sums = product(f, lower.view(), values.slice(s![..self.rank(), ..]), run)?;
            multiply(
                f,
                sums.view_mut(),
                Sign::Plus,
                leading.view(),
                values.slice(s![self.rank().., ..]),
                run,
            )?;
            zero.extend(
                sums.columns().into_iter().map(|sums| sums.iter().all(|sum| f.is_zero(sum))),
            );
        }
        Ok(zero)
    }
}
