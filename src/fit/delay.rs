//! Dead times and finite responses: a multiple point at 0 in one variable.
//!
//! An eigenvalue solver scatters that point into a ring. But its columns are unit vectors, so a fit
//! with it is a fit of the samples after a delay. The search fits from a place that is surely past
//! the delay, and then moves the start back for as long as the same terms explain the samples.

use super::fitted::{Fit, Judged, Standing};
use super::judge;
use super::known::known_points;
use super::ladder::Ladder;
use super::model::Model;
use super::problem::Problem;
use super::refine::{Effort, refine};
use super::subspace::Subspace;
use super::thresholds::{
    BRIEF, CHANGE_OF_LEVEL, PATIENCE, SERIES_WINDOWS, SIDE_SEARCH, SPARE_FOR_NOISE,
};
use crate::call::{Result, Run};
use crate::kernel::dense::C64;

/// Whether a fit of this problem may have a delay. A known point at 0 is a multiple point like any other.
pub(super) fn is_possible(problem: &Problem, run: &Run) -> Result<bool> {
    Ok(problem.is_series()
        && known_points(problem, run)?.points.iter().all(|point| point.at[0] != C64::ZERO))
}

/// These points, refined on the samples from `delay` on.
pub(super) fn from(problem: &Problem, model: &Model, delay: usize, run: &Run) -> Result<Fit> {
    Ok(Fit {
        delay,
        ..refine(model.clone(), &problem.after(delay, run)?, Effort::EXTRAPOLATE, run)?
    })
}

/// The fit with the least delay for which `refit` gives one, by bisection.
pub(super) fn shortened(
    mut best: Fit,
    refit: impl Fn(&Model, usize) -> Result<Option<Fit>>,
) -> Result<Fit> {
    let mut low = 0;
    while low < best.delay {
        let middle = low.midpoint(best.delay);
        match refit(&best.model, middle)? {
            Some(fit) => best = fit,
            None => low = middle + 1,
        }
    }
    Ok(best)
}

/// Fits with delays, for the judge to compare with the `plain` one.
pub(super) fn noisy(plain: &Judged, run: &Run) -> Result<Vec<Fit>> {
    let problem = &plain.problem;
    let mut fits = Vec::new();
    if !is_possible(problem, run)? {
        return Ok(fits);
    }
    for start in proposals(plain) {
        let (late, _) = climbed(problem, start, None, run)?;
        let refit = |model: &Model, delay: usize| {
            from(problem, model, delay, run)
                .map(|fit| (!judge::beats(problem, &late, &fit)).then_some(fit))
        };
        let mut fit = shortened(late.clone(), refit)?;
        // Among many samples that fit, the bisection can overlook one that does not.
        while fit.spare(problem) > SPARE_FOR_NOISE {
            let next = from(problem, &fit.model, fit.delay + 1, run)?;
            if !judge::beats(problem, &next, &fit) {
                break;
            }
            fit = next;
        }
        if fit.delay > 0 && fits.iter().all(|other: &Fit| other.delay != fit.delay) {
            let (fit, rivals) = climbed(problem, fit.delay, Some(fit), run)?;
            fits.extend(rivals);
            for delay in [fit.delay - 1, fit.delay + 1].into_iter().filter(|&delay| delay > 0) {
                fits.push(from(problem, &fit.model, delay, run)?);
            }
        }
    }
    fits.retain(|fit| 2 * fit.rank() <= problem.len());
    Ok(fits)
}

/// The judge's choice for the samples from `delay` on, and all the fits that it chose from.
fn climbed(
    problem: &Problem,
    delay: usize,
    seed: Option<Fit>,
    run: &Run,
) -> Result<(Fit, Vec<Fit>)> {
    let tail = problem.after(delay, run)?;
    let mut ladder =
        Ladder::new(&tail, &Subspace::new(&tail, SERIES_WINDOWS[0], false, run)?, None, run)?;
    ladder.limit(SIDE_SEARCH);
    seed.into_iter().for_each(|fit| ladder.insert(Fit { delay: 0, ..fit }));
    ladder.jump()?;
    ladder.climb()?;
    let delayed = |fit: &Fit| Fit { delay, ..fit.clone() };
    Ok((delayed(ladder.chosen()), ladder.fits().into_iter().map(delayed).collect()))
}

/// Places that may be past a delay: where the signal sets in, where it ends, and the rank of a fit
/// that has terms which are gone by then.
fn proposals(Judged { problem, fit, standing, .. }: &Judged) -> Vec<usize> {
    let len = problem.len();
    let rank = fit.rank();
    let squares: Vec<f64> = problem.values.iter().map(C64::norm_sqr).collect();
    let peak = (0..len).max_by(|&j, &k| squares[j].total_cmp(&squares[k])).unwrap_or(0);
    let brief = fit
        .model
        .points
        .iter()
        .any(|point| !point.is_known() && point.at[0].norm().powf(rank as f64) < BRIEF);
    let silent =
        |k: usize| squares[..k].iter().sum::<f64>() <= 2.0 * k as f64 * fit.noise(problem).powi(2);
    let onset = end_of_quiet(&squares[..len.min(peak + SPARE_FOR_NOISE)])
        .filter(|&k| brief || *standing < Standing::Sure || silent(k));
    let reversed: Vec<f64> = squares.iter().rev().copied().collect();
    let end = end_of_quiet(&reversed).map(|quiet| len - quiet);
    let end = end.filter(|&end| *standing < Standing::Sure || end <= PATIENCE * fit.unknowns());
    let mut places: Vec<usize> =
        [onset.map(|k| k + 1), end, brief.then_some(rank)].into_iter().flatten().collect();
    places.retain(|place| place + SPARE_FOR_NOISE <= len && 2 * place <= len + 2);
    places.dedup();
    places
}

/// The likeliest place at which quiet samples give way to louder ones, if they do.
fn end_of_quiet(squares: &[f64]) -> Option<usize> {
    let len = squares.len() as f64;
    let total = squares.iter().sum::<f64>();
    let cost = |count: f64, sum: f64| count * (sum / count).max(f64::EPSILON.powi(2) * total).ln();
    let mut quiet = 0.0;
    let mut best = (CHANGE_OF_LEVEL, None);
    for (k, square) in squares.iter().enumerate().take(squares.len() - 1) {
        quiet += square;
        let count = (k + 1) as f64;
        let gain = cost(len, total) - cost(count, quiet) - cost(len - count, total - quiet);
        if gain > best.0 && quiet / count < total / len {
            best = (gain, Some(k + 1));
        }
    }
    best.1
}
