//! Doubles: ranks by singular values, and points as eigenvectors. The form has length 1.

use super::descent::{Descent, accepts};
use super::form::{Form, count};
use super::input::{Input, read};
use super::products::{Products, powers};
use super::search;
use super::shortest::ShortestSum;
use super::solver::{Solver, Sum, Zeros, normalise};
use crate::call::{Result, Run, fail};
use crate::field::{Arith, Complex, Real};
use crate::fit::pencil::{self, Shifts};
use crate::kernel::dense::{self, Mat, Svd, norm};
use crate::kernel::{Kernel, Matrix, row, sort_by, zeros};
use num_complex::Complex64;
use std::ops::Range;

/// The relative noise that is assumed when the caller states none.
const NOISE: f64 = 1e-13;

pub(super) struct DoublesSolver<'a> {
    pub run: &'a Run,
    pub noise: f64,
    real: bool,
}

/// The transpose, with columns of zeros added up to `least`.
fn columns(a: &Matrix<Complex>, least: usize, run: &Run) -> Result<Mat> {
    let entry = |i: usize, j: usize| a.get((j, i)).copied().unwrap_or_default();
    dense::build((a.ncols(), a.nrows().max(least)), run, entry)
}

/// The `count` terms of largest weight.
fn heaviest(sum: &Sum<Complex64>, nvars: usize, count: usize) -> Sum<Complex64> {
    let points = sum.points.chunks(nvars);
    let mut terms: Vec<(&[Complex64], &Complex64)> = points.zip(&sum.weights).collect();
    sort_by(&mut terms, |a, b| b.1.norm().total_cmp(&a.1.norm()));
    let (points, weights): (Vec<&[Complex64]>, Vec<Complex64>) =
        terms.into_iter().take(count).unzip();
    Sum { points: points.concat(), weights, residual: f64::INFINITY }
}

impl<'a> DoublesSolver<'a> {
    pub fn new(values: &[Complex64], run: &'a Run) -> Self {
        let noise = run.options.tolerance.unwrap_or(NOISE).max(1e-15);
        Self { run, noise, real: values.iter().all(|value| value.im == 0.0) }
    }

    /// The number of variables, the sum, and a lower bound on its length.
    pub fn decompose(
        &self,
        input: Input,
        mut values: Vec<Complex64>,
    ) -> Result<(usize, Sum<Complex64>, usize)> {
        let largest =
            values.iter().fold(f64::MIN_POSITIVE, |most, v| most.max(v.re.abs()).max(v.im.abs()));
        let unit = largest.log2().floor().min(1023.0).exp2();
        values.iter_mut().for_each(|value| *value /= unit);
        let slack = 8.0 * self.noise * norm(&values);
        let mut form = read(self, input, &values, |a, b| (a - b).norm() <= slack)?;
        let size = norm(&form.moments);
        if !size.is_finite() {
            return fail!(
                Numerical,
                "the multinomials of degree {} overflow a double",
                form.degree
            );
        }
        form.moments.iter_mut().filter(|_| size > 0.0).for_each(|moment| *moment /= size);
        let (mut sum, bound) = match self.run.options.rank {
            Some(rank) if size > 0.0 && form.nvars > 1 && form.degree > 1 => {
                self.nearest(&form, rank)?
            }
            _ => search::shortest(self, &form)?,
        };
        let share =
            (1e3 * self.noise).clamp(1e-6, 1e-2).max(1e-100f64.powf(1.0 / f64::from(form.degree)));
        normalise(self, &form, &mut sum, share);
        self.tidy(&form, &mut sum)?;
        sum.weights.iter_mut().for_each(|weight| *weight = *weight * size * unit);
        Ok((form.nvars, sum, bound))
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
            clean.residual = self.residual(form, &clean)?;
            if clean.residual <= 2.0 * sum.residual + 4.0 * f64::EPSILON {
                *sum = clean;
                break;
            }
        }
        Ok(())
    }

    fn residual(&self, form: &Form<Complex>, sum: &Sum<Complex64>) -> Result<f64> {
        let values = powers(self, form.nvars, form.degree, &sum.points)?;
        let miss =
            |(i, moment): (usize, &Complex64)| Complex.dot(row(&values, i), &sum.weights) - moment;
        Ok(norm(&form.moments.iter().enumerate().map(miss).collect::<Vec<Complex64>>()))
    }

    /// The option `rank`: the nearest sum of that length that is found, whatever its residual.
    fn nearest(&self, form: &Form<Complex>, rank: usize) -> Result<(Sum<Complex64>, usize)> {
        self.run.check_rank(rank)?;
        if rank == 0 || rank > form.moments.len() {
            let most = form.moments.len();
            return fail!(
                InvalidArgument,
                "the option rank is {rank}; for this form it is from 1 to {most}"
            );
        }
        let k = form.degree / 2 + 1;
        let descent = Descent::new(form, self.noise, self.run)?;
        let svd = self.svd(&form.catalecticant(self, k)?, 0)?;
        let mut sums = Vec::new();
        if rank <= svd.values.len()
            && let Zeros::Points(points) = self.points(form.nvars, k, &self.rows(&svd, 0..rank)?)?
        {
            sums.extend(descent.weigh(&points)?.map(|sum| descent.polish(sum)).transpose()?);
        }
        // No sum of this length comes nearer than the singular values that it leaves out.
        let floor = svd.values.iter().skip(rank).map(|value| value * value).sum::<f64>().sqrt();
        let near = |sum: &Sum<Complex64>| accepts(sum, self.noise) || sum.residual < 4.0 * floor;
        if !sums.iter().any(near) && descent.starts(rank) > 0 {
            let whole = ShortestSum::run(self, form)?.best;
            // A tolerance near 1 is met by the empty sum, which is no start.
            if let Some(sum) = whole.filter(|sum| !sum.weights.is_empty()) {
                sums.push(descent.refit(&heaviest(&sum, form.nvars, rank))?);
            }
        }
        for _ in 0..descent.starts(rank) {
            if !sums.iter().any(near) {
                sums.push(descent.anew(rank)?.0);
            }
        }
        match sums.into_iter().min_by(|a, b| a.residual.total_cmp(&b.residual)) {
            Some(sum) => Ok((sum, self.rank(&svd, false))),
            None => {
                fail!(Numerical, "no sum of {rank} terms could be fitted to a form of this size")
            }
        }
    }

    fn svd(&self, a: &Matrix<Complex>, least: usize) -> Result<Svd> {
        dense::svd(columns(a, least.max(1), self.run)?, true, self.run)
    }

    fn rank(&self, svd: &Svd, derived: bool) -> usize {
        let least = if derived { self.noise.sqrt() / 4.0 } else { self.noise };
        svd.values.iter().filter(|&&value| value > least).count()
    }

    fn rows(&self, svd: &Svd, which: Range<usize>) -> Result<Matrix<Complex>> {
        let mut rows = zeros(&Complex, which.len(), svd.left.nrows(), self.run)?;
        rows.indexed_iter_mut().for_each(|((i, j), to)| *to = svd.left[(j, which.start + i)]);
        Ok(rows)
    }
}

impl Solver for DoublesSolver<'_> {
    type F = Complex;
    const CLOSED: bool = true;

    fn arith(&self) -> &Complex {
        &Complex
    }

    fn run(&self) -> &Run {
        self.run
    }

    fn scale(&self, log: f64) -> Complex64 {
        log.exp().into()
    }

    fn size(&self, a: &Complex64) -> f64 {
        a.norm()
    }

    fn random(&self, _spread: usize) -> Complex64 {
        // Real choices give a real form a real decomposition, where they can.
        if self.real {
            (2.0 * Real.random(&self.run.rng)).into()
        } else {
            Complex.random(&self.run.rng)
        }
    }

    fn widest(&self) -> usize {
        400
    }

    fn attempts(&self, _roots: usize) -> usize {
        8
    }

    fn chooses_points(&self, attempt: usize) -> bool {
        self.real && attempt == 0
    }

    fn row_space(&self, a: Matrix<Complex>, derived: bool) -> Result<Matrix<Complex>> {
        let svd = self.svd(&a, 0)?;
        self.rows(&svd, 0..self.rank(&svd, derived))
    }

    fn null_space(&self, a: Matrix<Complex>, derived: bool) -> Result<Matrix<Complex>> {
        if a.ncols() == 0 {
            return zeros(&Complex, 0, 0, self.run);
        }
        let svd = self.svd(&a, a.ncols())?;
        Ok(self.rows(&svd, self.rank(&svd, derived)..a.ncols())?.mapv_into(|z| z.conj()))
    }

    fn flat(&self, form: &Form<Complex>) -> Result<Zeros<Complex64>> {
        let k = form.degree / 2 + 1;
        let dual = self.row_space(form.catalecticant(self, k)?, false)?;
        if dual.nrows() == 0 || dual.nrows() > count(form.nvars, k - 1) {
            return Ok(Zeros::Unknown);
        }
        self.points(form.nvars, k, &dual)
    }

    fn points(&self, nvars: usize, k: u32, dual: &Matrix<Complex>) -> Result<Zeros<Complex64>> {
        // Contracted by a variable, the moments of a point are that coordinate times one list.
        let products = Products::new(self, nvars, 1, k - 1)?;
        let list = |i: usize| products.row(i).iter().map(|(at, factor)| (*at, factor.re)).collect();
        let shifts = Shifts::projective((0..nvars).map(list).collect(), self.run);
        let found = pencil::points(columns(dual, 0, self.run)?.as_ref(), &shifts, 0.0, self.run)?;
        let Some(mut points) = found else { return Ok(Zeros::Unknown) };
        let sound = points.iter_mut().all(|point| dense::normalise(point).is_normal());
        Ok(if sound { Zeros::Points(points.concat()) } else { Zeros::Unknown })
    }

    fn fit(&self, form: &Form<Complex>, points: Vec<Complex64>) -> Result<Option<Sum<Complex64>>> {
        let descent = Descent::new(form, self.noise, self.run)?;
        let Some(mut sum) = descent.weigh(&points)? else { return Ok(None) };
        if sum.residual > 10.0 * self.noise.powf(0.33) {
            return Ok(None);
        }
        // A point that the form does not need has a weight of about the error in the others.
        let count = sum.weights.len();
        if count > 1
            && let fewer = heaviest(&sum, form.nvars, count - 1)
            && sum.weights.iter().any(|weight| weight.norm() < self.noise.sqrt())
            && let Some(shorter) = self.fit(form, fewer.points)?
        {
            return Ok(Some(shorter));
        }
        if form.degree > 2 {
            sum = descent.polish(sum)?;
        }
        Ok(accepts(&sum, self.noise).then_some(sum))
    }

    fn not_found<T>(&self, bound: usize) -> Result<T> {
        fail!(
            Numerical,
            "no decomposition was found; any has at least {bound} terms. For noisy data, set the option tolerance or rank"
        )
    }

    fn descend(
        &self,
        form: &Form<Complex>,
        lengths: Range<usize>,
    ) -> Result<Option<Sum<Complex64>>> {
        Descent::new(form, self.noise, self.run)?.shortest(lengths)
    }
}
