//! c, p and q of a floating-point result. Those of a fit come from `triangular`, and those of an
//! incomplete result from elimination on the Hankel matrix of b.

use super::Measured;
use super::triangular::{Triangular, pivot};
use crate::algebra::orthogonal::orthogonalise;
use crate::call::{Result, Run, fail};
use crate::field::Complex;
use crate::fit::{Outcome, times_power_of_two};
use crate::kernel::dense::{self, C64};
use crate::kernel::{Matrix, Turn, by_rows, inverse, row_mut, zeros};
use crate::monomial::Exponents;

/// In the fit's variables.
#[expect(clippy::large_enum_variant, reason = "a call has one, on its stack")]
pub(super) enum Orthogonal<'a> {
    Fitted(Triangular<'a>),
    Open {
        pivots: Exponents,
        /// A row for each p_i, over b.
        p: Matrix<Complex>,
        /// σ(p_i·x^(c_k)) in row k and column i: a lower triangle.
        pairings: Matrix<Complex>,
    },
}

impl Measured {
    pub(super) fn orthogonal(&self, run: &Run) -> Result<Orthogonal<'_>> {
        let Outcome::Open { columns, .. } = &self.findings.outcome else {
            return Triangular::new(self, run).map(Orthogonal::Fitted);
        };
        let (basis, problem) = (&self.basis, &self.findings.problem);
        let (layout, values) = (&problem.layout, &problem.values);
        let columns = self.order.sorted(columns, run)?;
        let rank = basis.len();
        let hankel = by_rows(&Complex, (rank, columns.len()), run, |i, row| {
            for (to, gamma) in row.iter_mut().zip(columns.iter()) {
                *to = layout.find_sum(&basis[i], gamma).map_or(C64::ZERO, |at| values[at]);
            }
        })?;
        let mut rows = zeros(&Complex, rank, columns.len(), run)?;
        let choose = |turn: &Turn<C64>| {
            row_mut(&mut rows, turn.index).copy_from_slice(turn.row);
            pivot(turn, self.findings.residual)
        };
        let (p, chosen) = orthogonalise(&Complex, hankel, choose, run)?;
        let mut pairings = zeros(&Complex, rank, rank, run)?;
        for (k, &j) in chosen.iter().enumerate() {
            (0..=k).for_each(|i| pairings[[k, i]] = rows[[i, j]]);
        }
        Ok(Orthogonal::Open { pivots: columns.select(chosen), p, pairings })
    }
}

impl Orthogonal<'_> {
    pub fn pivots(&self, of: &Measured) -> Exponents {
        match self {
            Self::Fitted(triangular) => of.basis.select(triangular.pivots.iter().copied()),
            Self::Open { pivots, .. } => pivots.clone(),
        }
    }

    /// A row for each p_i, over b.
    pub fn p(&self, of: &Measured, run: &Run) -> Result<Matrix<Complex>> {
        let scaled = match self {
            Self::Fitted(triangular) => triangular.p(run)?,
            Self::Open { p, .. } => dense::build(p.dim(), run, |j, i| p[[i, j]])?,
        };
        of.unscaled(&scaled, |i| of.findings.problem.scale.along(&of.basis[i]), run)
    }

    /// A row for each q_j, over c.
    pub fn q(self, of: &Measured, run: &Run) -> Result<Matrix<Complex>> {
        let scale = &of.findings.problem.scale;
        let pivots = self.pivots(of);
        let pairings = match self {
            Self::Fitted(triangular) => triangular.on_pivots(run)?,
            Self::Open { pairings, .. } => pairings,
        };
        let Some(mut q) = inverse(&Complex, pairings, run)? else {
            return fail!(Numerical, "a pivot underflowed");
        };
        for ((j, k), entry) in q.indexed_iter_mut() {
            let power = scale.shift + scale.along(&of.basis[j]) + scale.along(&pivots[k]);
            *entry = times_power_of_two(*entry, -power);
        }
        Ok(q)
    }
}
