//! Gauss–Newton on all the moments, damped as by Levenberg and Marquardt, with the weights solved
//! for anew after each step of the points.

use super::dense::{self, C64, LeastSquares, Mat, norm};
use super::iterative;
use super::model::Model;
use super::powers::Powers;
use super::samples::Samples;
use crate::call::{Result, Run};

/// A closed form, and how well it fits.
#[derive(Clone, Debug)]
pub(crate) struct Fit {
    pub model: Model,
    /// The l2 norm of the residuals; infinite if the closed form overflows.
    pub residual: f64,
    /// The l2 norm of each term, the first point's first.
    pub sizes: Vec<f64>,
}

impl Fit {
    /// The residual that rounding alone leaves, which grows where terms cancel.
    pub fn rounding(&self, samples: &Samples) -> f64 {
        samples.rounding() * self.sizes.iter().copied().fold(samples.norm, f64::hypot)
    }

    pub fn is_exact(&self, samples: &Samples) -> bool {
        self.residual
            <= 4.0 * self.rounding(samples).min((1e-10 + samples.rounding()) * samples.norm)
    }

    /// The moments beyond the unknowns.
    pub fn spare(&self, samples: &Samples) -> usize {
        samples.len().saturating_sub(self.model.unknowns())
    }

    /// The size of the noise in one moment.
    pub fn noise(&self, samples: &Samples) -> f64 {
        self.residual / (self.spare(samples).max(1) as f64).sqrt()
    }

    /// The l2 norm of each point's terms.
    pub fn point_sizes(&self) -> Vec<f64> {
        let mut sizes = self.sizes.iter().copied();
        let points = self.model.points.iter();
        points.map(|point| sizes.by_ref().take(point.terms.len()).fold(0.0, f64::hypot)).collect()
    }
}

/// How far to go.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Effort {
    /// Until the steps are small beside the standard errors.
    Rough,
    /// To the optimum, where a step is cheap.
    Full,
}

/// Up to this many multiply-adds, factorising the Jacobian is cheap.
const CHEAP: f64 = 3e7;
/// What factorising may cost in all, for a problem that the iterative method does not solve.
const BUDGET: f64 = 2e11;

/// The multiply-adds of factorising the Jacobian.
fn work(model: &Model, samples: &Samples) -> f64 {
    samples.len() as f64 * (model.unknowns() as f64).powi(2)
}

/// Whether the problem is so large that a rough fit has to do.
pub(super) fn is_costly(model: &Model, samples: &Samples) -> bool {
    work(model, samples) > CHEAP / 16.0
}

/// Improves a start, whose weights may be anything.
pub(super) fn refine(
    mut model: Model,
    samples: &Samples,
    effort: Effort,
    run: &Run,
) -> Result<Fit> {
    let work: f64 = work(&model, samples);
    if work > CHEAP && model.is_simple() {
        match iterative::refine(&model, samples, run)? {
            Some((fit, converged)) if converged || 3.0 * work > BUDGET => return Ok(fit),
            Some((fit, _)) => model = fit.model,
            None => {}
        }
    }
    let share: f64 = model.unknowns() as f64 / samples.len() as f64;
    let (enough, steps): (f64, usize) = match effort {
        Effort::Full if !is_costly(&model, samples) => {
            (1e-9, (2.0 * CHEAP / work).clamp(40.0, 500.0) as usize)
        }
        _ => (0.01 * share.sqrt(), (BUDGET / work).clamp(3.0, 30.0) as usize),
    };
    let mut fit: Fit = solve_weights(model, samples, run)?;
    let (weights, unknowns): (usize, usize) = (fit.model.weights(), fit.model.unknowns());
    let (mut damping, mut quiet): (f64, usize) = (0.0, 0);
    for _ in 0..steps {
        if !fit.residual.is_finite() || weights == unknowns {
            break;
        }
        let triangle: Mat = linearise(&fit.model, samples, unknowns, run)?;
        let damped = |damping: f64| {
            let of = |j: usize| if j < weights { 0.0 } else { damping };
            LeastSquares::new(triangle.as_ref(), unknowns, of, run)
        };
        let plain: LeastSquares = damped(0.0)?;
        let rounding: f64 = fit.rounding(samples);
        quiet += usize::from(plain.gain() <= rounding);
        if plain.gain() <= enough * fit.residual || quiet > 2 || plain.gain().is_nan() {
            break;
        }
        loop {
            let step: Mat = match damping == 0.0 {
                true => plain.solution(run)?,
                false => damped(damping)?.solution(run)?,
            };
            let mut model: Model = fit.model.clone();
            model.advance(step.col_as_slice(0));
            let trial: Fit = solve_weights(model, samples, run)?;
            // Near the optimum the gain is real, but too small to show in the residual.
            let hidden: bool = plain.gain().powi(2) < rounding * fit.residual;
            if trial.residual <= fit.residual + if hidden { rounding / 4.0 } else { 0.0 } {
                fit = trial;
                damping = if damping < 0.1 * plain.least_pivot() { 0.0 } else { damping / 3.0 };
                break;
            }
            // A pivot can be exactly 0, and the damping must grow even then.
            damping = (4.0 * damping).max(0.5 * plain.least_pivot()).max(f64::EPSILON);
            if damping > 1e2 || quiet > 0 {
                return Ok(fit);
            }
        }
    }
    Ok(fit)
}

/// The triangle of the Jacobian by the first `unknowns`, with the residuals beside it.
fn linearise(model: &Model, samples: &Samples, unknowns: usize, run: &Run) -> Result<Mat> {
    const STRIP: usize = 64;
    let powers: Powers = Powers::new(model, &samples.maxima, run)?;
    dense::triangle((samples.len(), unknowns + 1), run, |first, mut block| {
        for start in (0..block.nrows()).step_by(STRIP) {
            let count: usize = STRIP.min(block.nrows() - start);
            let rows = first + start..first + start + count;
            powers.jacobian(samples, rows, block.as_mut().subrows_mut(start, count));
            run.tick()?;
        }
        Ok(())
    })
}

/// The best weights for the model's points.
pub(super) fn solve_weights(mut model: Model, samples: &Samples, run: &Run) -> Result<Fit> {
    let count: usize = model.weights();
    let (mut lengths, mut residual): (Vec<f64>, f64) = (Vec::new(), f64::INFINITY);
    // The weights are corrected, not replaced, so large errors in them take a second round.
    for _ in 0..2 {
        if samples.real {
            model.symmetrise();
        }
        let triangle: Mat = linearise(&model, samples, count, run)?;
        let problem: LeastSquares = LeastSquares::new(triangle.as_ref(), count, |_| 0.0, run)?;
        model.advance(problem.solution(run)?.col_as_slice(0));
        if samples.real {
            model.symmetrise();
        }
        residual = norm(&model.residuals(samples, run)?);
        let settled: bool = problem.gain() * 1e-13 <= residual * problem.least_pivot();
        lengths = problem.lengths;
        if settled {
            break;
        }
    }
    let terms = model.points.iter().flat_map(|point| &point.terms);
    let sizes: Vec<f64> = terms.zip(lengths).map(|(term, length)| term.1.norm() * length).collect();
    Ok(Fit { model, residual: if residual.is_nan() { f64::INFINITY } else { residual }, sizes })
}

/// The standard error of each unknown for noise of size 1, to first order.
pub(crate) fn sensitivities(model: &Model, samples: &Samples, run: &Run) -> Result<Vec<f64>> {
    let count: usize = model.unknowns();
    let triangle: Mat = linearise(model, samples, count, run)?;
    let identity: Mat = dense::build((count, count), run, |i, j| f64::from(i == j).into())?;
    let inverse: Mat =
        LeastSquares::new(triangle.as_ref(), count, |_| 0.0, run)?.solve(identity, run)?;
    let row = |i: usize| -> Vec<C64> { (i..count).map(|j| inverse[(i, j)]).collect() };
    Ok((0..count).map(|i| norm(&row(i))).collect())
}
