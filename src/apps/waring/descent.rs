//! Sums of powers as fits of doubles. Variable projection finds the last digits of a sum, and searches
//! from random complex starts where algebra found nothing.
//!
//! The moments of a form are a table of one degree, weighed by the roots of the multinomials. Its
//! points are projective, so each keeps its largest coordinate at 1.

use super::form::{Form, log_length, monomials};
use super::solver::Sum;
use crate::call::{Result, Run};
use crate::field::{Arith, Complex};
use crate::fit::{Effort, Freedom, Model, Point, Problem, refine};
use crate::kernel::dense::{C64, norm, normalise};
use std::ops::Range;

/// The relative noise that is assumed when the caller states none.
pub(super) const NOISE: f64 = 1e-13;
/// A stated noise is an estimate, so a residual of so many times as much still passes.
pub(super) const SLACK: f64 = 4.0;
/// The most coordinates of all the points together in a search, and in a polish.
pub(super) const SEARCHED: usize = 320;
const POLISHED: usize = 640;
/// The most multiply-adds of a step of a polish.
const POLISH_WORK: usize = 1 << 30;
/// A descent has at most this many rounds of this many steps. Each chooses the charts anew.
const ROUNDS: usize = 20;
const STEPS: usize = 8;
/// It ends with a round that leaves this share of the residual.
const STALLED: f64 = 0.985;

/// Whether a sum over points of length 1 is the form. Huge weights that cancel mean that the
/// form is only a limit of such sums.
pub(super) fn accepts(sum: &Sum<C64>, noise: f64) -> bool {
    let total: f64 = sum.weights.iter().map(|weight| weight.norm()).sum();
    let rounding = 64.0 * f64::EPSILON * total;
    total <= (0.01 / noise.sqrt()).max(4.0 * sum.weights.len() as f64)
        && sum.residual <= SLACK * noise + rounding
}

/// Whether the Jacobian of a sum is small enough to be factorised for a polish.
pub(super) fn can_polish(form: &Form<Complex>, sum: &Sum<C64>) -> bool {
    let unknowns = sum.points.len();
    unknowns <= POLISHED && form.moments.len().saturating_mul(unknowns * unknowns) <= POLISH_WORK
}

pub(super) struct Descent<'a> {
    run: &'a Run,
    /// The relative noise in the form.
    noise: f64,
    form: &'a Form<Complex>,
    problem: Problem,
}

impl<'a> Descent<'a> {
    pub fn new(form: &'a Form<Complex>, noise: f64, run: &'a Run) -> Result<Self> {
        let exponents = monomials(form.nvars, form.degree, run)?;
        let lengths: Vec<f64> = exponents.iter().map(|alpha| log_length(alpha).exp()).collect();
        let values: Vec<C64> =
            form.moments.iter().zip(&lengths).map(|(m, length)| m / length).collect();
        Ok(Self {
            run,
            noise,
            form,
            problem: Problem::weighted(&exponents, &values, lengths, run)?,
        })
    }

    /// The sum after so many steps, with its points at length 1.
    fn refined(&self, sum: &Sum<C64>, steps: usize) -> Result<Sum<C64>> {
        let degree = self.form.degree;
        let charted = |(point, weight): (&[C64], &C64)| {
            let size = |i: &usize| point[*i].norm_sqr();
            let chart = (0..point.len()).max_by(|i, k| size(i).total_cmp(&size(k))).unwrap_or(0);
            let at = point.iter().map(|x| x / point[chart]).collect();
            Point {
                freedom: Freedom::Chart(chart),
                ..Point::simple(at, weight * point[chart].powu(degree))
            }
        };
        let start: Model =
            sum.points.chunks(self.form.nvars).zip(&sum.weights).map(charted).collect();
        let effort = Effort { polish: true, steps, ..Effort::ROUGH };
        let fit = refine(start, &self.problem, effort, self.run)?;
        let mut sum = Sum { points: Vec::new(), weights: Vec::new(), residual: fit.residual };
        for mut point in fit.model.points {
            sum.weights.push(point.terms[0].1 * normalise(&mut point.at).powi(degree as i32));
            sum.points.extend(point.at);
        }
        Ok(sum)
    }

    /// These points with the weights that fit best.
    pub fn weigh(&self, points: &[C64]) -> Result<Option<Sum<C64>>> {
        let sum = self.refined(&self.weightless(points.to_vec()), 0)?;
        Ok(sum.weights.iter().all(|weight| weight.is_finite()).then_some(sum))
    }

    fn weightless(&self, points: Vec<C64>) -> Sum<C64> {
        let weights = vec![C64::ZERO; points.len() / self.form.nvars];
        Sum { points, weights, residual: f64::INFINITY }
    }

    /// Descends until the residual stops falling. Returns the sum, and whether it came to rest:
    /// towards a form that is only a limit of sums, the weights keep growing.
    fn descend(&self, mut sum: Sum<C64>) -> Result<(Sum<C64>, bool)> {
        let mut rests = false;
        for _ in 0..ROUNDS {
            let arrived = accepts(&sum, self.noise);
            let next = self.refined(&sum, STEPS)?;
            rests = (norm(&next.weights) / norm(&sum.weights) - 1.0).abs() < self.noise.sqrt();
            let stalled = next.residual >= STALLED * sum.residual;
            sum = next;
            if arrived || stalled {
                break;
            }
        }
        Ok((sum, rests))
    }

    /// Takes a sum that is nearly right to its last digits.
    pub fn polish(&self, sum: Sum<C64>) -> Result<Sum<C64>> {
        let polished = self.refined(&sum, 3 * STEPS)?;
        Ok(if polished.residual < sum.residual { polished } else { sum })
    }

    /// How many random starts a sum of this length is given.
    fn starts(&self, rank: usize) -> usize {
        match rank * self.form.nvars {
            0..=64 => 8,
            65..=SEARCHED => 2,
            _ => 0,
        }
    }

    /// One descent from a random start.
    fn anew(&self, rank: usize) -> Result<(Sum<C64>, bool)> {
        let points = (0..rank * self.form.nvars).map(|_| Complex.random(&self.run.rng));
        self.descend(self.weightless(points.collect()))
    }

    fn of_length(&self, rank: usize) -> Result<Option<Sum<C64>>> {
        for _ in 0..self.starts(rank) {
            if let (sum, true) = self.anew(rank)?
                && accepts(&sum, self.noise)
            {
                return Ok(Some(sum));
            }
        }
        Ok(None)
    }

    /// Goes up from the length that a count of parameters suggests until a sum is found, and then
    /// down by bisection.
    pub fn shortest(&self, lengths: Range<usize>) -> Result<Option<Sum<C64>>> {
        let expected = self.form.moments.len().div_ceil(self.form.nvars);
        let end = lengths.end.min(2 * expected + 2).min(SEARCHED / self.form.nvars + 1);
        let mut low = lengths.start;
        let mut high = end;
        let mut best = None;
        let mut rank = low;
        while low < high {
            match self.of_length(rank)? {
                Some(sum) => (high, best) = (rank, Some(sum)),
                None => low = rank + 1,
            }
            rank = match best {
                None => expected.min(high.saturating_sub(1)).max(low),
                Some(_) if high == expected => high - 1,
                Some(_) => low.midpoint(high),
            };
        }
        Ok(best)
    }
}
