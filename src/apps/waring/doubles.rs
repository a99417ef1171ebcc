//! Doubles: ranks by singular values, and points as eigenvectors. The form has length 1.

use super::constraints::{Constraints, real_line};
use super::descent::{Descent, NOISE, accepts, can_polish};
use super::form::{Form, count};
use super::newton::Effort;
use super::products::{Products, powers};
use super::solver::{Shortcut, Solver, Sum, Zeros};
use super::unfolding::Unfolding;
use crate::call::{Result, Run, fail};
use crate::field::{Arith, Complex, Real};
use crate::fit::pencil::{self, Shifts};
use crate::kernel::dense::{self, Mat, Svd, norm};
use crate::kernel::{Kernel, Matrix, row, sort_by, zeros};
use num_complex::Complex64;
use std::ops::Range;

/// Below this residual, the error of the normal equations may show.
const FINE: f64 = 1e-7;
/// The multiply-adds of a factorisation that takes a few milliseconds.
const CHEAP: usize = 1 << 20;

#[derive(Clone, Copy)]
pub(super) struct DoublesSolver<'a> {
    pub run: &'a Run,
    pub noise: f64,
    /// Whether the coefficients are real.
    pub real: bool,
    pub constraints: Constraints,
    /// Whether to search by descents for what algebra does not find.
    pub descends: bool,
}

/// The transpose, with columns of zeros added up to `least`.
fn columns(a: &Matrix<Complex>, least: usize, run: &Run) -> Result<Mat> {
    let entry = |i: usize, j: usize| a.get((j, i)).copied().unwrap_or_default();
    dense::build((a.ncols(), a.nrows().max(least)), run, entry)
}

/// The `count` terms of largest weight.
pub(super) fn heaviest(sum: &Sum<Complex64>, nvars: usize, count: usize) -> Sum<Complex64> {
    let points = sum.points.chunks(nvars);
    let mut terms: Vec<(&[Complex64], &Complex64)> = points.zip(&sum.weights).collect();
    sort_by(&mut terms, |a, b| b.1.norm().total_cmp(&a.1.norm()));
    let (points, weights): (Vec<&[Complex64]>, Vec<Complex64>) =
        terms.into_iter().take(count).unzip();
    Sum { points: points.concat(), weights, residual: f64::INFINITY }
}

/// The degrees of the catalecticants in which to look for the points, each with the multiply-adds of
/// its factorisation. The last is the middle one, and the others are far cheaper: few points show
/// in a low degree already, however high that of the form.
pub(super) fn pencil_degrees(form: &Form<Complex>) -> Vec<(u32, usize)> {
    let middle = form.degree / 2 + 1;
    let with_work = |k: u32| {
        let (rows, columns) = (count(form.nvars, form.degree - k), count(form.nvars, k));
        (k, rows.saturating_mul(columns).saturating_mul(rows.min(columns)))
    };
    let last = with_work(middle);
    let low = std::iter::successors(Some(2), |k| Some(k + k / 2)).take_while(|&k| k < middle);
    low.map(with_work).filter(|low| last.1 > CHEAP && low.1 < last.1 / 8).chain([last]).collect()
}

impl<'a> DoublesSolver<'a> {
    /// For a form with these values, until its degree settles the constraints.
    pub fn new(values: &[Complex64], run: &'a Run) -> Self {
        let noise = run.options.tolerance.unwrap_or(NOISE).max(1e-15);
        let real = values.iter().all(|value| value.im == 0.0);
        Self { run, noise, real, constraints: Constraints::default(), descends: true }
    }

    /// Takes a sum that is near an optimum to its last digits. The result is admissible.
    pub fn polish(
        &self,
        form: &Form<Complex>,
        unfolding: Option<&Unfolding>,
        mut sum: Sum<Complex64>,
    ) -> Result<Sum<Complex64>> {
        let factorises = can_polish(form, &sum);
        let admissible = self.constraints.admits(&sum);
        let mut rests = false;
        if !admissible || sum.residual > if factorises { FINE } else { NOISE } {
            let own = unfolding.is_none().then(|| Unfolding::new(self, form, self.constraints));
            if let Some(unfolding) = own.transpose()?.as_ref().or(unfolding) {
                let fit;
                (fit, rests) =
                    unfolding.descend(unfolding.fit(sum.points.clone(), 0.0)?, Effort::FINAL)?;
                if !admissible || fit.residual() < sum.residual {
                    sum = fit.sum;
                }
            }
        }
        if !factorises || sum.weights.is_empty() || (rests && sum.residual > FINE) {
            return Ok(sum);
        }
        let descent = Descent::new(form, self.noise, self.run)?;
        let mut polished = descent.polish(sum.clone())?;
        if self.constraints.real_points {
            let Some(confined) = self.weigh(form, &descent, polished.points)? else {
                return Ok(sum);
            };
            polished = confined;
        }
        let gains = self.constraints.admits(&polished) && polished.residual < sum.residual;
        Ok(if gains { polished } else { sum })
    }

    /// These points, confined, with the weights that fit best. Their signs are not looked at.
    fn weigh(
        &self,
        form: &Form<Complex>,
        descent: &Descent,
        mut points: Vec<Complex64>,
    ) -> Result<Option<Sum<Complex64>>> {
        let constraints = &self.constraints;
        if !constraints.real_points {
            return descent.weigh(&points);
        }
        points.chunks_mut(form.nvars).for_each(|point| constraints.confine(point));
        let Some(mut sum) = descent.weigh(&points)? else { return Ok(None) };
        sum.points.iter_mut().for_each(|x| x.im = 0.0);
        sum.weights.iter_mut().for_each(|weight| *weight = constraints.weight(*weight));
        if constraints.real_weights && !self.real {
            sum.residual = self.residual(form, &sum)?;
        }
        Ok(Some(sum))
    }

    pub fn residual(&self, form: &Form<Complex>, sum: &Sum<Complex64>) -> Result<f64> {
        let values = powers(self, form.nvars, form.degree, &sum.points)?;
        let miss =
            |(i, moment): (usize, &Complex64)| Complex.dot(row(&values, i), &sum.weights) - moment;
        Ok(norm(&form.moments.iter().enumerate().map(miss).collect::<Vec<Complex64>>()))
    }

    /// The points of the first `rank` singular vectors of the catalecticant of degree `k`.
    pub fn pencil(
        &self,
        form: &Form<Complex>,
        k: u32,
        svd: &Svd,
        rank: usize,
    ) -> Result<Option<Vec<Complex64>>> {
        if rank == 0 || rank > svd.values.len().min(count(form.nvars, k - 1)) {
            return Ok(None);
        }
        Ok(match self.points(form.nvars, k, &self.rows(svd, 0..rank)?)? {
            Zeros::Points(points) => Some(points),
            _ => None,
        })
    }

    /// A sum within the caller's tolerance, grown from these points if there are any. Noise hides
    /// the weakest terms from a catalecticant, so the sum may be longer than its `rank`.
    fn grown(
        &self,
        form: &Form<Complex>,
        points: Option<Vec<Complex64>>,
        rank: usize,
    ) -> Result<Option<Shortcut<Complex64>>> {
        let unfolding = Unfolding::new(self, form, self.constraints)?;
        // From this length on, a sum has an unknown for each moment, and cannot tell terms from noise.
        // The search still goes there, since taking a term out again escapes local minima.
        let free = form.moments.len().div_ceil(form.nvars);
        let found = unfolding.grow(
            points.unwrap_or_default(),
            rank..free.max(rank) + 1,
            self.noise,
            false,
        )?;
        let Some(fit) = found else { return Ok(None) };
        let fine = fit.residual() <= FINE;
        let sum = if fine { self.polish(form, Some(&unfolding), fit.sum)? } else { fit.sum };
        // The constructions may still shorten the sum of an exact form, but they magnify noise.
        let noisy = !accepts(&sum, NOISE) && sum.weights.len() < free;
        Ok(accepts(&sum, self.noise).then_some(Shortcut { sum, rank, ends: noisy }))
    }

    pub fn svd(&self, a: &Matrix<Complex>, least: usize) -> Result<Svd> {
        dense::svd(columns(a, least.max(1), self.run)?, true, self.run)
    }

    pub fn rank(&self, svd: &Svd, derived: bool) -> usize {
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

    /// Weights that cancel are judged beside the part, and its noise is that of the whole.
    fn for_part(&self, part: &mut Form<Complex>) -> Self {
        Self { noise: self.noise / dense::normalise(&mut part.moments), ..*self }
    }

    fn scale(&self, log: f64) -> Complex64 {
        log.exp().into()
    }

    fn size(&self, a: &Complex64) -> f64 {
        a.norm()
    }

    fn random(&self, _spread: usize) -> Complex64 {
        // Real choices give a real form a real decomposition, where they can.
        if self.real || self.confined() {
            (2.0 * Real.random(&self.run.rng)).into()
        } else {
            Complex.random(&self.run.rng)
        }
    }

    fn spread_points(&self, count: usize) -> Option<Vec<Complex64>> {
        self.confined().then(|| real_line(count, self.run))
    }

    fn widest(&self) -> usize {
        400
    }

    fn attempts(&self, _roots: usize) -> usize {
        8
    }

    fn chooses_points(&self, attempt: usize) -> bool {
        self.confined() || (self.real && attempt == 0)
    }

    fn confined(&self) -> bool {
        self.constraints.real_points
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

    fn shortcut(&self, form: &Form<Complex>) -> Result<Option<Shortcut<Complex64>>> {
        let noisy = self.run.options.tolerance.is_some() && self.descends;
        for (k, _) in pencil_degrees(form) {
            let last = k > form.degree / 2;
            if last && !noisy {
                break;
            }
            let svd = self.svd(&form.catalecticant(self, k)?, 0)?;
            let mut rank = self.rank(&svd, false);
            let mut points = self.pencil(form, k, &svd, rank)?;
            let sum = points.clone().map(|points| self.fit(form, points)).transpose()?.flatten();
            match sum {
                Some(sum) if !noisy || sum.residual <= self.noise || accepts(&sum, NOISE) => {
                    return Ok(Some(Shortcut { rank: sum.weights.len(), sum, ends: true }));
                }
                Some(sum) => points = Some(sum.points),
                None => {}
            }
            if last && form.degree.is_multiple_of(2) && rank == svd.values.len() {
                rank = self.row_space(form.catalecticant(self, k - 1)?, false)?.nrows().max(rank);
            }
            if noisy
                && rank > 0
                && (last || points.is_some())
                && let Some(found) = self.grown(form, points, rank)?
                && (last || found.ends)
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn flat(&self, form: &Form<Complex>) -> Result<Zeros<Complex64>> {
        let k = form.degree / 2 + 1;
        let svd = self.svd(&form.catalecticant(self, k)?, 0)?;
        let points = self.pencil(form, k, &svd, self.rank(&svd, false))?;
        Ok(points.map_or(Zeros::Unknown, Zeros::Points))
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
        let Some(mut sum) = self.weigh(form, &descent, points)? else { return Ok(None) };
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
            sum = self.polish(form, None, sum)?;
        }
        Ok((accepts(&sum, self.noise) && self.constraints.admits(&sum)).then_some(sum))
    }

    fn not_found<T>(&self, bound: usize) -> Result<T> {
        fail!(
            Numerical,
            "no decomposition{} was found; any has at least {bound} terms. For noisy data, set the option tolerance or rank",
            self.constraints.describe(&self.run.options)
        )
    }

    fn descend(
        &self,
        form: &Form<Complex>,
        lengths: Range<usize>,
    ) -> Result<Option<Sum<Complex64>>> {
        if !self.descends || form.degree == 0 {
            return Ok(None);
        }
        if !self.confined() {
            return Descent::new(form, self.noise, self.run)?.shortest(lengths);
        }
        let unfolding = Unfolding::new(self, form, self.constraints)?;
        Ok(unfolding.grow(Vec::new(), lengths, self.noise, true)?.map(|fit| fit.sum))
    }
}
