//! c, p and q of a floating-point result: elimination on the Hankel matrix of b, where a pivot is
//! the first entry that is not noise beside the largest of its row.

use super::Measured;
use crate::algebra::orthogonal::orthogonalise;
use crate::call::{Result, Run, fail};
use crate::field::Complex;
use crate::fit::thresholds::pivot_share;
use crate::fit::{Outcome, Powers, times_power_of_two};
use crate::kernel::dense::{self, C64};
use crate::kernel::{Matrix, Turn, inverse, product, row_mut, zeros};
use crate::monomial::{ExponentSet, Exponents};
use crate::quotient::Quotient;

/// In the fit's variables.
pub(super) struct Orthogonal {
    pub pivots: Exponents,
    /// A row for each p_i, over b.
    p: Matrix<Complex>,
    /// <p_i, x^(c_k)> in row k and column i: a lower triangle.
    pairings: Matrix<Complex>,
}

fn invert(triangle: Matrix<Complex>, run: &Run) -> Result<Matrix<Complex>> {
    inverse(&Complex, triangle, run)?.map_or_else(|| fail!(Numerical, "a pivot underflowed"), Ok)
}

impl Measured {
    /// The candidates for c, and their Hankel matrix with b.
    fn hankel(&self, run: &Run) -> Result<(Exponents, Matrix<Complex>)> {
        let problem = &self.findings.problem;
        let basis = &self.basis;
        let columns = match &self.findings.outcome {
            Outcome::Fitted { .. } => basis.clone(),
            Outcome::Open { columns, .. } => self.order.sorted(columns, run)?,
        };
        let mut matrix = zeros(&Complex, basis.len(), columns.len(), run)?;
        let powers = match &self.findings.outcome {
            Outcome::Fitted { fit, .. } => Some(Powers::new(&fit.model, &problem.maxima, run)?),
            Outcome::Open { .. } => None,
        };
        let mut sums = ExponentSet::new(basis.nvars());
        let mut values = Vec::<C64>::new();
        for (i, beta) in basis.iter().enumerate() {
            ExponentSet::reserve(basis.nvars(), sums.len() + columns.len(), run)?;
            for (to, gamma) in row_mut(&mut matrix, i).iter_mut().zip(columns.iter()) {
                let Some(powers) = &powers else {
                    *to = problem
                        .layout
                        .find_sum(beta, gamma)
                        .map_or(C64::ZERO, |at| problem.values[at]);
                    continue;
                };
                let sum: Vec<u32> = beta.iter().zip(gamma).map(|(b, g)| b + g).collect();
                let (place, new) = sums.insert(&sum);
                values.extend(new.then(|| powers.moment(&sum)));
                *to = values[place];
            }
            run.tick()?;
        }
        Ok((columns, matrix))
    }

    pub(super) fn orthogonal(&self, run: &Run) -> Result<Orthogonal> {
        let rank = self.basis.len();
        let (columns, hankel) = self.hankel(run)?;
        let share = pivot_share(self.findings.residual);
        let mut rows = zeros(&Complex, rank, columns.len(), run)?;
        let choose = |turn: &Turn<C64>| {
            row_mut(&mut rows, turn.index).copy_from_slice(turn.row);
            let size = |j: usize| turn.row[j].l1_norm();
            let largest = turn.candidates(&Complex).map(size).fold(0.0, f64::max);
            match turn.candidates(&Complex).find(|&j| size(j) >= share * largest) {
                Some(pivot) => Ok(Some(pivot)),
                None => fail!(
                    Numerical,
                    "the Hankel matrix of b is singular in doubles, so p has no pivots"
                ),
            }
        };
        let (p, chosen) = orthogonalise(&Complex, hankel, choose, run)?;
        let mut pairings = zeros(&Complex, rank, rank, run)?;
        for (k, &j) in chosen.iter().enumerate() {
            (0..=k).for_each(|i| pairings[[k, i]] = rows[[i, j]]);
        }
        Ok(Orthogonal { pivots: columns.select(chosen), p, pairings })
    }
}

impl Orthogonal {
    pub fn p(&self, of: &Measured, run: &Run) -> Result<Matrix<Complex>> {
        let scaled = dense::build(self.p.dim(), run, |j, i| self.p[[i, j]])?;
        of.unscaled(&scaled, |i| of.findings.problem.scale.along(&of.basis[i]), run)
    }

    /// A row for each q_j, over c.
    pub fn q(&self, of: &Measured, run: &Run) -> Result<Matrix<Complex>> {
        let scale = &of.findings.problem.scale;
        run.reserve::<C64>(self.pairings.len())?;
        let mut q = invert(self.pairings.clone(), run)?;
        for ((j, k), entry) in q.indexed_iter_mut() {
            let power = scale.shift + scale.along(&of.basis[j]) + scale.along(&self.pivots[k]);
            *entry = times_power_of_two(*entry, -power);
        }
        Ok(q)
    }

    /// Row j is x_variable·p_j, over the p_i.
    pub fn multiplication(
        &self,
        of: &Measured,
        quotient: &Quotient<Complex>,
        variable: usize,
        run: &Run,
    ) -> Result<Matrix<Complex>> {
        let p = self.p(of, run)?;
        let multiples = quotient.times(variable, p.view(), run)?;
        product(&Complex, multiples.view(), invert(p, run)?.view(), run)
    }
}
