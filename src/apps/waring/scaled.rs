//! From the caller's doubles to a form of length 1, and from its sum back to the caller's.

use super::constraints::{Constraints, make_positive};
use super::descent::SLACK;
use super::doubles::DoublesSolver;
use super::form::{Form, count};
use super::input::{Input, read};
use super::search;
use super::solver::{Solver, Sum, normalise};
use crate::call::{Result, fail};
use crate::field::Complex;
use crate::kernel::dense::norm;
use num_complex::Complex64;

impl DoublesSolver<'_> {
    /// The number of variables, the sum, and a lower bound on its length.
    pub fn decompose(
        mut self,
        input: Input,
        mut values: Vec<Complex64>,
    ) -> Result<(usize, Sum<Complex64>, usize)> {
        let largest =
            values.iter().fold(f64::MIN_POSITIVE, |most, v| most.max(v.re.abs()).max(v.im.abs()));
        let unit = largest.log2().floor().min(1023.0).exp2();
        values.iter_mut().for_each(|value| *value /= unit);
        let slack = 8.0 * self.noise * norm(&values);
        let mut form = read(&self, input, &values, |a, b| (a - b).norm() <= slack)?;
        let size = norm(&form.moments);
        if !size.is_finite() {
            return fail!(
                Numerical,
                "the multinomials of degree {} overflow a double",
                form.degree
            );
        }
        form.moments.iter_mut().filter(|_| size > 0.0).for_each(|moment| *moment /= size);
        self.constraints = Constraints::new(&self.run.options, self.real, form.degree);
        let (mut sum, bound) = match self.run.options.rank {
            Some(rank) if size > 0.0 && form.nvars > 1 && form.degree > 1 => {
                self.nearest(&form, rank)?
            }
            _ => {
                self.check_signs(&form)?;
                search::shortest(&self, &form)?
            }
        };
        let share =
            (1e3 * self.noise).clamp(1e-6, 1e-2).max(1e-100f64.powf(1.0 / f64::from(form.degree)));
        normalise(&self, &form, &mut sum, share);
        self.tidy(&form, &mut sum)?;
        if self.run.options.positive {
            make_positive(&mut sum, form.nvars, form.degree);
        }
        sum.weights.iter_mut().for_each(|weight| *weight = *weight * size * unit);
        Ok((form.nvars, sum, bound))
    }

    /// Even powers of real points with positive weights have a semidefinite middle catalecticant.
    /// This refuses a form that has not, where that matrix is small enough to be a quick test.
    fn check_signs(&self, form: &Form<Complex>) -> Result<()> {
        let k = form.degree / 2;
        if !self.constraints.positive || count(form.nvars, k) > self.widest() {
            return Ok(());
        }
        // No eigenvalue is below -1, so those of the shifted matrix are its singular values.
        let mut shifted = form.catalecticant(self, k)?.mapv_into(|entry| entry.re.into());
        shifted.diag_mut().iter_mut().for_each(|entry| *entry += 1.0);
        let least = self.svd(&shifted, 0)?.values.last().map_or(0.0, |value| value - 1.0);
        if -least > SLACK * self.noise + 8.0 * f64::EPSILON * shifted.nrows() as f64 {
            return fail!(
                Domain,
                "no sum of real powers with positive weights is within the tolerance: the middle catalecticant has an eigenvalue of {least:.1e} times the norm of the form. The option rank gives the nearest one"
            );
        }
        Ok(())
    }

    /// Sets to 0 the real and imaginary parts that are rounding alone, and measures the residual.
    fn tidy(&self, form: &Form<Complex>, sum: &mut Sum<Complex64>) -> Result<()> {
        if sum.weights.is_empty() {
            return Ok(());
        }
        sum.residual = self.residual(form, sum)?;
        for share in [1e-7, 1e-10, 1e-13] {
            let mut clean = sum.clone();
            for group in clean.points.chunks_mut(form.nvars).chain(clean.weights.chunks_mut(1)) {
                let least = share * norm(group);
                let parts = group.iter_mut().flat_map(|z| [&mut z.re, &mut z.im]);
                parts.filter(|part| part.abs() < least).for_each(|part| *part = 0.0);
            }
            if clean.points == sum.points && clean.weights == sum.weights {
                break;
            }
            clean.residual = self.residual(form, &clean)?;
            if clean.residual <= 2.0 * sum.residual + 4.0 * f64::EPSILON {
                *sum = clean;
                break;
            }
        }
        Ok(())
    }
}
