//! From the complex numbers near 1 that a fit works in to the caller's scale and field.

use super::Measured;
use super::range::in_range;
use crate::call::{Result, Run};
use crate::field::{Complex, Real, Scalars, Vector};
use crate::fit::{complex_values, doubles, times_power_of_two};
use crate::kernel::dense::{C64, Mat};
use crate::kernel::{Matrix, zeros};
use crate::monomial::{Exponents, Polys};
use crate::quotient::Quotient;
use ndarray::ArrayView2;

impl Measured {
    /// A row for each column of `scaled`, a polynomial over b in the fit's variables: the same in
    /// the caller's, times 2^power(column).
    pub(super) fn unscaled(
        &self,
        scaled: &Mat,
        power: impl Fn(usize) -> f64,
        run: &Run,
    ) -> Result<Matrix<Complex>> {
        let scale = &self.findings.problem.scale;
        let lower: Vec<f64> = self.basis.iter().map(|beta| scale.along(beta)).collect();
        let mut rows = zeros(&Complex, scaled.ncols(), self.basis.len(), run)?;
        for (j, mut row) in rows.outer_iter_mut().enumerate() {
            let own = power(j);
            let entries = scaled.col_as_slice(j).iter().zip(&lower);
            row.iter_mut()
                .zip(entries)
                .for_each(|(to, (x, low))| *to = times_power_of_two(*x, own - low));
            run.tick()?;
        }
        Ok(rows)
    }

    /// The caller's values, which must be over the field of the moments.
    pub(super) fn own_values(&self, values: &Vector) -> Result<Vec<C64>> {
        if self.findings.problem.real {
            Real.elements(values).map(drop)?
        } else {
            Complex.elements(values).map(drop)?
        }
        complex_values(values)
    }

    /// Computed values, over the field of the moments.
    pub(super) fn vector(&self, values: &[C64], what: &str, run: &Run) -> Result<Vector> {
        in_range(values, what)?;
        doubles(values, self.findings.problem.real, run)
    }

    pub(super) fn polys(
        &self,
        support: &Exponents,
        rows: ArrayView2<C64>,
        run: &Run,
    ) -> Result<Polys> {
        run.reserve::<C64>(rows.len())?;
        rows.outer_iter().try_for_each(|row| in_range(&row.to_vec(), "a polynomial"))?;
        if self.findings.problem.real {
            Polys::from_rows(&Real, support, &self.order, rows.mapv(|x| x.re).view(), run)
        } else {
            Polys::from_rows(&Complex, support, &self.order, rows, run)
        }
    }

    /// All the relations, or those of the corners of the border.
    pub(super) fn chosen_relations(
        &self,
        q: &Quotient<Complex>,
        corners: bool,
        run: &Run,
    ) -> Result<Polys> {
        if !self.findings.problem.real {
            return if corners { q.corner_relations(run) } else { q.relations(run) };
        }
        let tails: Vec<f64> = q.tails.iter().map(|x| x.re).collect();
        let q = q.over(&Real, &tails, run)?;
        if corners { q.corner_relations(run) } else { q.relations(run) }
    }
}
