//! Gauss–Newton steps for a sum of r powers in n variables, under the caller's constraints.
//!
//! Term j changes by ξ_j^(d-1)·u_j. The inner products of such changes follow from those of the
//! points, so conjugate gradients apply the normal matrix in r²n operations, however many monomials
//! the form has. That squares the condition number, and `descent` finds the last digits.

use super::unfolding::{Fit, Unfolding, inverse_power};
use crate::call::Result;
use crate::kernel::dense::{self, C64, Mat};

/// How far a descent goes.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    steps: usize,
    /// It ends when a step promises less than this share of the squared residual.
    share: f64,
    /// The ridge on the weights, as a share of the squared residual.
    restraint: f64,
}

impl Effort {
    /// Enough for the terms to make room for a new one.
    pub const BRIEF: Self = Self { steps: 10, share: 1e-3, restraint: RESTRAINT };
    /// Enough to compare one fit with another.
    pub const ROUGH: Self = Self { steps: 60, share: 1e-4, restraint: RESTRAINT };
    /// Enough to go from there to an optimum nearby, or to show that the weights run away.
    pub const RELEASED: Self = Self { steps: 12, share: RESTING, restraint: 0.0 };
    /// To the optimum, as far as the residual shows it.
    pub const FINAL: Self = Self { steps: 200, share: 1e-14, restraint: 0.0 };

    /// A power of 2, so that descents which come to one minimum end with one ridge.
    fn ridge(&self, residual: f64) -> f64 {
        self.restraint * residual.min(1.0).powi(2).log2().ceil().exp2()
    }
}

/// Most descents that fail are drawn to terms that merge, with weights that grow and cancel. A ridge
/// keeps them from that path. It falls with the residual, so it hides no exact sum, and weights as
/// large as the form cost this share of the squared residual.
const RESTRAINT: f64 = 0.05;

/// A descent has come to rest if its last step promised less than this share.
const RESTING: f64 = 1e-8;
/// The damping, beside a normal matrix with a diagonal of 1: the most at first, and its range.
const DAMPING: f64 = 1e-2;
const DAMPINGS: (f64, f64) = (1e-14, 1e6);
/// Conjugate gradients end after so many iterations, or at this share of their first energy.
const ITERATIONS: usize = 80;
const SOLVED: f64 = 1e-4;

fn dot(a: &Mat, b: &Mat) -> f64 {
    let pairs = (0..a.ncols()).flat_map(|j| a.col_as_slice(j).iter().zip(b.col_as_slice(j)));
    pairs.map(|(a, b)| a.re * b.re + a.im * b.im).sum()
}

/// a = own·a + other·b.
fn combine(a: &mut Mat, own: f64, other: f64, b: &Mat) {
    for j in 0..a.ncols() {
        let pairs = a.col_as_slice_mut(j).iter_mut().zip(b.col_as_slice(j));
        pairs.for_each(|(a, b)| *a = *a * own + b * other);
    }
}

/// The part of u_j along its point, which changes the weight alone.
fn along(fit: &Fit, u: &Mat, j: usize) -> C64 {
    (0..u.ncols()).map(|i| fit.points[(j, i)].conj() * u[(j, i)]).sum()
}

/// The phase of a number, or 1 for 0.
pub(super) fn phase(value: C64) -> C64 {
    let size = value.norm();
    if size.is_normal() { value / size } else { C64::ONE }
}

impl Unfolding<'_> {
    /// About the multiply-adds of a step for so many terms.
    pub fn step_work(&self, length: usize) -> usize {
        let iterations = (ITERATIONS / 4 * self.nvars).saturating_mul(length);
        self.work().saturating_add(iterations).saturating_mul(length)
    }

    /// The error that rounding leaves in the residual of a fit.
    fn rounding(&self, fit: &Fit) -> f64 {
        let total: f64 = fit.sum.weights.iter().map(|weight| weight.norm()).sum();
        f64::EPSILON * f64::from(self.degree) * total
    }

    /// Descends from a fit. Returns the best one, and whether it came to rest: towards a form that
    /// is only a limit of sums, each step still gains.
    pub fn descend(&self, mut fit: Fit, effort: Effort) -> Result<(Fit, bool)> {
        let mut damping = fit.residual().powi(2).clamp(DAMPINGS.0, DAMPING);
        let mut rests = false;
        for count in 0..effort.steps {
            let ridge = effort.ridge(fit.residual());
            if ridge < fit.ridge || (count == 0 && ridge != fit.ridge) {
                fit = self.fit(fit.sum.points, ridge)?;
            }
            let rounding = self.rounding(&fit);
            if fit.len() == 0 || fit.residual() <= rounding {
                return Ok((fit, true));
            }
            let square = fit.cost();
            let (step, slope) = self.step(&fit, damping)?;
            let hidden = slope <= rounding * fit.residual();
            rests = hidden || slope <= RESTING * square;
            if hidden || slope <= effort.share * square || !slope.is_finite() {
                break;
            }
            let mut next = self.moved(&fit, &step, 1.0)?;
            let gain = (square - next.cost()) / slope;
            // A large residual bends the valley, which Gauss and Newton do not see. The parabola
            // through what is known has its minimum at this multiple of the step.
            let length = 1.0 / (2.0 - gain).clamp(0.1, 10.0);
            if !(0.75..1.5).contains(&length) {
                let other = self.moved(&fit, &step, length)?;
                next = if other.cost() < next.cost() { other } else { next };
            }
            damping *= match gain {
                0.75.. => 0.2,
                0.25.. => 1.0,
                _ => 4.0,
            };
            damping = damping.clamp(DAMPINGS.0, DAMPINGS.1);
            if next.cost() < square {
                fit = next;
            } else if fit.residual() <= 64.0 * rounding || damping == DAMPINGS.1 {
                let exact = fit.residual() <= 64.0 * rounding;
                return Ok((fit, exact));
            } else {
                damping = (4.0 * damping).min(DAMPINGS.1);
            }
        }
        Ok((fit, rests))
    }

    /// The fit whose points have gone this multiple of a step.
    fn moved(&self, fit: &Fit, step: &Mat, length: f64) -> Result<Fit> {
        let mut points = self.run.copied(&fit.sum.points)?;
        for (j, point) in points.chunks_mut(self.nvars).enumerate() {
            let (weight, own) = (fit.sum.weights[j], along(fit, step, j));
            let factor = phase(weight).conj() * (length / f64::from(self.degree));
            let size = weight.norm().max(f64::EPSILON.powi(2));
            for (i, x) in point.iter_mut().enumerate() {
                *x = *x * size + self.constraints.movement((step[(j, i)] - own * *x) * factor);
            }
        }
        self.fit(points, fit.ridge)
    }

    /// Keeps the admissible part of a step, and multiplies its change of each weight by `factor`.
    fn confine(&self, fit: &Fit, u: &mut Mat, factor: f64) {
        let Self { constraints, .. } = self;
        // A real point moves its term in the direction of its weight.
        let turns = constraints.real_points && !constraints.real_weights;
        for j in 0..fit.len() {
            let own = along(fit, u, j);
            let turn = if turns { phase(fit.sum.weights[j]) } else { C64::ONE };
            for i in 0..self.nvars {
                let x = fit.points[(j, i)];
                let across = constraints.movement((u[(j, i)] - own * x) * turn.conj()) * turn;
                u[(j, i)] = across + constraints.weight(own) * factor * x;
            }
        }
    }

    /// The damped step, with a row u_j for each term, and half the rate at which it lowers the cost.
    fn step(&self, fit: &Fit, damping: f64) -> Result<(Mat, f64)> {
        let (r, d, run) = (fit.len(), self.degree, self.run);
        let gram = &fit.gram;
        let powers = |power: u32, diagonal: f64| {
            let entry = |j, k| gram[(j, k)].powu(power) + if j == k { diagonal } else { 0.0 };
            dense::build((r, r), run, entry)
        };
        let direct = powers(d - 1, damping + fit.ridge)?;
        let crossed = powers(d.saturating_sub(2), fit.ridge)?;
        // d times the normal matrix.
        let apply = |u: &Mat| -> Result<Mat> {
            let mut mixed = dense::adjoint_product(fit.points.transpose(), u.transpose(), run)?;
            for k in 0..r {
                let pairs = mixed.col_as_slice_mut(k).iter_mut().zip(crossed.col_as_slice(k));
                pairs.for_each(|(to, factor)| *to *= factor);
            }
            let mut image = dense::product(direct.as_ref(), u.as_ref(), run)?;
            let (factor, points) = (f64::from(d - 1), fit.points.as_ref());
            dense::multiply(image.as_mut(), factor, (mixed.as_ref(), false), points, run)?;
            Ok(image)
        };
        // The preconditioner is the step of alternating least squares, exact for orthogonal points.
        let inverse = inverse_power(gram, d - 1, damping + fit.ridge, run)?;
        let precondition = |g: &Mat| -> Result<Mat> {
            let factor = f64::from(d).sqrt().recip();
            let mut g = dense::copy(g.as_ref(), run)?;
            self.confine(fit, &mut g, factor);
            let mut z = dense::product(inverse.as_ref(), g.as_ref(), run)?;
            self.confine(fit, &mut z, factor);
            Ok(z)
        };
        let pull = |j: usize, i: usize| fit.points[(j, i)] * fit.sum.weights[j] * -fit.ridge;
        let mut gradient = dense::build((r, self.nvars), run, pull)?;
        dense::multiply(
            gradient.as_mut(),
            1.0,
            (fit.powers.transpose(), true),
            fit.rest.as_ref(),
            run,
        )?;
        let mut step = dense::zeros(r, self.nvars, run)?;
        let mut left = dense::zeros(r, self.nvars, run)?;
        combine(&mut left, 0.0, d.into(), &gradient);
        let mut direction = precondition(&left)?;
        let mut energy = dot(&left, &direction);
        let enough = SOLVED * energy;
        for _ in 0..ITERATIONS {
            let image = apply(&direction)?;
            let length = energy / dot(&direction, &image);
            if !(length > 0.0 && length.is_finite()) {
                break;
            }
            combine(&mut step, 1.0, length, &direction);
            combine(&mut left, 1.0, -length, &image);
            let next = precondition(&left)?;
            let before = std::mem::replace(&mut energy, dot(&left, &next));
            if energy <= enough {
                break;
            }
            combine(&mut direction, energy / before, 1.0, &next);
        }
        let slope = dot(&step, &gradient);
        Ok((step, slope))
    }
}
