//! A form of doubles as a matrix with a column for each variable, and sums of powers against it.
//!
//! The inner product of two powers is a power of the inner product of their points. So the best
//! weights and the gradient of the residual take a few matrix products, and no Jacobian.

use super::constraints::Constraints;
use super::form::{Form, log_length, monomials};
use super::solver::{Solver, Sum};
use crate::call::{Result, Run};
use crate::field::Complex;
use crate::kernel::dense::{self, C64, LeastSquares, Mat, norm};

pub(super) struct Unfolding<'a> {
    pub run: &'a Run,
    pub constraints: Constraints,
    pub nvars: usize,
    pub degree: u32,
    /// The number of monomials of the form.
    pub moments: usize,
    /// A row for each monomial of degree d - 1. Its Frobenius norm is that of the tensor.
    pub matrix: Mat,
    /// For each row, the root of its multinomial, and where its `factors` end.
    rows: Vec<(f64, usize)>,
    /// The power x_i^e is the number i·d + e.
    factors: Vec<usize>,
}

/// Admissible points of length 1, with the admissible weights that fit best.
pub(super) struct Fit {
    pub sum: Sum<C64>,
    /// The points as rows, their inner products, and their powers of degree d - 1 as columns.
    pub points: Mat,
    pub gram: Mat,
    pub powers: Mat,
    /// The form less the sum, unfolded.
    pub rest: Mat,
    /// For each term, the length of what the others cannot make up for without moving.
    pub shares: Vec<f64>,
    /// The weights minimise the squared residual plus this multiple of their own squares.
    pub ridge: f64,
    /// The terms that were seen to cancel each other when the ridge was released.
    pub tangled: Vec<usize>,
}

impl Fit {
    pub fn len(&self) -> usize {
        self.sum.weights.len()
    }

    pub fn residual(&self) -> f64 {
        self.sum.residual
    }

    /// What the weights minimise.
    pub fn cost(&self) -> f64 {
        self.residual().powi(2) + self.ridge * norm(&self.sum.weights).powi(2)
    }

    /// The points of the terms that are `kept`.
    pub fn points_of(&self, kept: impl Fn(usize) -> bool) -> Vec<C64> {
        let points = self.sum.points.chunks(self.points.ncols()).enumerate();
        points.filter(|(j, _)| kept(*j)).flat_map(|(_, point)| point).copied().collect()
    }

    /// The points without that of the least share.
    pub fn without_weakest(&self) -> Vec<C64> {
        let weakest = (0..self.len()).min_by(|&i, &j| self.shares[i].total_cmp(&self.shares[j]));
        self.points_of(|j| Some(j) != weakest)
    }
}

/// The inverse of the matrix of the `power`s of these inner products, with `ridge` on its diagonal.
pub(super) fn inverse_power(gram: &Mat, power: u32, ridge: f64, run: &Run) -> Result<Mat> {
    let size = gram.nrows();
    let both = dense::build((size, 2 * size), run, |i, j| match j.checked_sub(size) {
        None => gram[(i, j)].powu(power) + if i == j { ridge } else { 0.0 },
        Some(j) => f64::from(i == j).into(),
    })?;
    LeastSquares::new(both.as_ref(), size, run)?.solution(run)
}

impl<'a> Unfolding<'a> {
    /// For a form of degree 1 or more.
    pub fn new(
        s: &'a impl Solver<F = Complex>,
        form: &Form<Complex>,
        constraints: Constraints,
    ) -> Result<Self> {
        let run = s.run();
        let (nvars, degree) = (form.nvars, form.degree);
        let wide = form.catalecticant(s, degree - 1)?;
        let matrix = dense::build((wide.ncols(), nvars), run, |i, j| wide[[j, i]])?;
        let mut rows = run.with_capacity(wide.ncols())?;
        let mut factors = run.with_capacity(wide.ncols() * nvars.min(degree as usize))?;
        for alpha in monomials(nvars, degree - 1, run)?.iter() {
            let used = alpha.iter().enumerate().filter(|(_, e)| **e > 0);
            factors.extend(used.map(|(i, &e)| i * degree as usize + e as usize));
            rows.push((log_length(alpha).exp(), factors.len()));
            run.tick_sometimes(rows.len())?;
        }
        let moments = form.moments.len();
        Ok(Self { run, constraints, nvars, degree, moments, matrix, rows, factors })
    }

    /// The multiply-adds of a product with the powers of one point.
    pub fn work(&self) -> usize {
        self.rows.len() * self.nvars
    }

    /// A column for each point: its moments of degree d - 1.
    pub fn powers(&self, points: &[C64]) -> Result<Mat> {
        /// Products of smaller powers would be subnormal, and slow. No multinomial lifts them to matter.
        const FLUSHED: f64 = 1e-200;
        let d = self.degree as usize;
        let mut powers = dense::zeros(self.rows.len(), points.len() / self.nvars, self.run)?;
        let mut table = self.run.filled(self.nvars * d, C64::ONE)?;
        let flushed = |x: C64| if x.l1_norm() < FLUSHED { C64::ZERO } else { x };
        for (j, point) in points.chunks(self.nvars).enumerate() {
            for (own, x) in table.chunks_mut(d).zip(point) {
                (1..d).for_each(|e| own[e] = flushed(own[e - 1] * x));
            }
            let mut start = 0;
            for (to, &(length, end)) in powers.col_as_slice_mut(j).iter_mut().zip(&self.rows) {
                let factors = self.factors[start..end].iter();
                *to = flushed(factors.fold(length.into(), |all: C64, &at| all * table[at]));
                start = end;
            }
            self.run.tick()?;
        }
        Ok(powers)
    }

    /// The fit over these points, once they are confined. Where the weights must be positive, it
    /// leaves out the points whose weights are not, the worst first.
    pub fn fit(&self, mut points: Vec<C64>, ridge: f64) -> Result<Fit> {
        let (n, run) = (self.nvars, self.run);
        points.chunks_mut(n).for_each(|point| self.constraints.confine(point));
        loop {
            let r = points.len() / n;
            let rows = dense::build((r, n), run, |j, i| points[j * n + i])?;
            let gram = dense::adjoint_product(rows.transpose(), rows.transpose(), run)?;
            let powers = self.powers(&points)?;
            let mut rest = dense::copy(self.matrix.as_ref(), run)?;
            let (mut weights, mut shares) = (Vec::new(), Vec::new());
            if r > 0 {
                let pulls = dense::adjoint_product(powers.as_ref(), rest.as_ref(), run)?;
                let value = |j: usize| (0..n).map(|i| rows[(j, i)].conj() * pulls[(j, i)]).sum();
                let values: Vec<C64> = (0..r).map(value).collect();
                let inverse = inverse_power(&gram, self.degree, ridge, run)?;
                for j in 0..r {
                    let weight = (0..r).map(|k| inverse[(j, k)] * values[k]).sum();
                    weights.push(self.constraints.weight(weight));
                    shares.push(weights[j].norm() / inverse[(j, j)].norm().sqrt());
                }
                let wrong = (0..r).filter(|&j| self.constraints.positive && weights[j].re <= 0.0);
                if let Some(j) = wrong.max_by(|&i, &j| shares[i].total_cmp(&shares[j])) {
                    points.drain(j * n..(j + 1) * n);
                    continue;
                }
                let terms = dense::build((r, n), run, |j, i| weights[j] * rows[(j, i)])?;
                dense::multiply(
                    rest.as_mut(),
                    -1.0,
                    (powers.as_ref(), false),
                    terms.as_ref(),
                    run,
                )?;
            }
            // `min` turns a NaN into infinity.
            let length = (0..n).fold(0.0, |all: f64, i| all.hypot(norm(rest.col_as_slice(i))));
            let sum = Sum { points, weights, residual: length.min(f64::INFINITY) };
            return Ok(Fit {
                sum,
                points: rows,
                gram,
                powers,
                rest,
                shares,
                ridge,
                tangled: Vec::new(),
            });
        }
    }

    /// A random point, which is real if it must be.
    pub fn random_point(&self) -> Vec<C64> {
        let mut point: Vec<C64> =
            (0..self.nvars).map(|_| self.constraints.movement(dense::random(self.run))).collect();
        dense::normalise(&mut point);
        point
    }
}
