//! Whether what a fit leaves is white noise, as the comparison of fits assumes.
//!
//! Each test is a likelihood ratio against one way of not being white: correlation between
//! neighbours, a level that varies (White's statistic) or grows, and a Hankel matrix without a floor.

use super::comparison::{cost, floored, freedom, price};
use crate::call::{Result, Run};
use crate::fit::fitted::Fit;
use crate::fit::problem::Problem;
use crate::fit::scale::slopes;
use crate::fit::spectrum::Spectrum;
use crate::fit::thresholds::*;
use crate::kernel::dense::{C64, norm, normalise};

/// The last fit before the final one whose own last terms dwarf all the later ones. Noise that is not
/// white passes for such later terms.
pub(in crate::fit) fn last_break(problem: &Problem, fits: &[&Fit]) -> Option<usize> {
    let chosen = fits.len() - 1;
    let gain = |k: usize| {
        let unknowns = fits[k].unknowns().saturating_sub(fits[k - 1].unknowns()).max(1);
        (floored(problem, fits[k - 1]).powi(2) - floored(problem, fits[k]).powi(2))
            / unknowns as f64
    };
    // Over a step of several terms, the mean gain is that of the largest.
    let last_gain = |k: usize| {
        let points = fits[k].point_sizes().into_iter().zip(&fits[k].model.points);
        let sizes = points.filter(|(_, point)| !point.is_known()).map(|(size, _)| size * size);
        sizes.fold(gain(k), f64::min)
    };
    (1..chosen).rev().find(|&k| {
        let own = last_gain(k);
        own > 0.0 && (k + 1..=chosen).all(|later| own >= BREAK * gain(later))
    })
}

/// What a fit leaves at every sample, which is nothing within its delay.
fn residuals(problem: &Problem, fit: &Fit, run: &Run) -> Result<Vec<C64>> {
    let tail = problem.after(fit.delay, run)?.residuals(&fit.model, run)?;
    Ok([vec![C64::ZERO; fit.delay], tail].concat())
}

/// Whether `simple` in first-order autoregressive noise is likelier than `rich` in white noise.
fn correlation_explains(problem: &Problem, simple: &Fit, rich: &Fit, run: &Run) -> Result<bool> {
    if !problem.is_sequential() {
        return Ok(false);
    }
    let mut own = residuals(problem, simple, run)?;
    if normalise(&mut own) == 0.0 {
        return Ok(false);
    }
    // The exact likelihood at Burg's estimate. The plain correlation counts the ends as jumps to 0,
    // which hides a drift.
    let [first, last] = [own.first(), own.last()].map(|end| end.map_or(0.0, C64::norm_sqr));
    let lagged = own.windows(2).map(|two| two[0].conj() * two[1]).sum::<C64>();
    let factor = lagged / (1.0 - (first + last) / 2.0);
    let fresh = (1.0 - factor.norm_sqr()).max(f64::EPSILON);
    let steps: f64 = own.windows(2).map(|two| (two[1] - factor * two[0]).norm_sqr()).sum();
    let log_ratio = fresh.ln() - problem.len() as f64 * (fresh * first + steps).ln();
    let gain = freedom(problem) * log_ratio + FALSE_SHAPE.ln();
    Ok(gain > 0.0 && gain > cost(problem, simple) - cost(problem, rich))
}

/// Whether correlated noise explains the terms that `chosen` adds to one of the `lower` fits. Its own
/// residuals cannot tell: broad terms take the correlation out of such noise, and many terms in one
/// band put some into white noise.
pub(in crate::fit) fn is_coloured(
    problem: &Problem,
    lower: &[&Fit],
    chosen: &Fit,
    run: &Run,
) -> Result<bool> {
    if chosen.residual <= chosen.rounding(problem) / NORMWISE {
        return Ok(false);
    }
    for fit in lower {
        if correlation_explains(problem, fit, chosen, run)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether noise that is not white explains what `simple` leaves as well as the further terms of
/// `rich` do: noise that is correlated between neighbours, or louder where those terms live.
pub(in crate::fit) fn is_uneven(
    problem: &Problem,
    simple: &Fit,
    rich: &Fit,
    run: &Run,
) -> Result<bool> {
    if correlation_explains(problem, simple, rich, run)? {
        return Ok(true);
    }
    let mut own = residuals(problem, simple, run)?;
    let left = residuals(problem, rich, run)?;
    let half = freedom(problem);
    let length = normalise(&mut own);
    // White's statistic measures the further terms by the residuals at their own samples.
    let terms: Vec<C64> = own.iter().zip(left).map(|(own, left)| own - left / length).collect();
    let energy = norm(&terms).powi(2);
    let scatter: f64 = terms.iter().zip(&own).map(|(term, own)| (term * own).norm_sqr()).sum();
    let local = scatter * problem.len() as f64 > LOCAL * energy;
    let weak = simple.residual < CLEAR_GAP * rich.residual;
    Ok(local
        && weak
        && half * energy * energy / scatter < price(problem, rich) - price(problem, simple))
}

/// The slopes by which the residuals grow across the table, if they do by more than chance.
pub(in crate::fit) fn tilt(problem: &Problem, fit: &Fit, run: &Run) -> Result<Option<Vec<f64>>> {
    if problem.exponents.len() != problem.len() || problem.noisy_len() < problem.len() {
        return Ok(None);
    }
    let tail = problem.after(fit.delay, run)?;
    let residuals = tail.residuals(&fit.model, run)?;
    let slopes = slopes(&tail.exponents, &residuals, run)?;
    if !(LEVEL_BITS..f64::INFINITY).contains(&tail.spread(&slopes)) {
        return Ok(None);
    }
    let along =
        |alpha: &[u32]| alpha.iter().zip(&slopes).map(|(&e, t)| f64::from(e) * t).sum::<f64>();
    let mean = tail.exponents.iter().map(along).sum::<f64>() / tail.len() as f64;
    let levelled = residuals.iter().zip(tail.exponents.iter()).filter(|(r, _)| **r != C64::ZERO);
    let levelled: Vec<C64> = levelled.map(|(r, alpha)| r * (mean - along(alpha)).exp2()).collect();
    // Twice the logarithm of the likelihood ratio has the law χ², with a degree for each slope.
    let gain = 2.0
        * freedom(problem)
        * fit.spare(problem) as f64
        * (norm(&residuals) / norm(&levelled)).ln();
    Ok((gain > slopes.len() as f64 - FALSE_TILT.ln()).then_some(slopes))
}

/// The factors that bring the noise of the channels to one level, if it differs by more than chance
/// (Bartlett's test). Each has the norm of its residuals, and the samples that it has to spare.
pub(in crate::fit) fn channel_factors(channels: &[(f64, usize)], half: f64) -> Option<Vec<f64>> {
    if channels.len() < 2 || channels.iter().any(|channel| channel.1 < SPARE_FOR_LEVEL) {
        return None;
    }
    let all = channels.iter().map(|channel| channel.0).fold(0.0, f64::hypot);
    let pooled = all / (channels.iter().map(|channel| channel.1).sum::<usize>() as f64).sqrt();
    // A channel that is silent has no level to go by.
    let factor = |&(length, spare): &(f64, usize)| {
        if length > 0.0 { pooled * (spare as f64).sqrt() / length } else { 1.0 }
    };
    let factors: Vec<f64> = channels.iter().map(factor).collect();
    let gain: f64 = channels
        .iter()
        .zip(&factors)
        .map(|(own, factor)| 2.0 * half * own.1 as f64 * factor.ln())
        .sum();
    exceeds_chance(gain, (channels.len() - 1) as f64 / 2.0).then_some(factors)
}

/// Whether a gain is too large to be half of a χ² with this mean, by Chernoff's bound on its tail.
pub(super) fn exceeds_chance(gain: f64, mean: f64) -> bool {
    gain > mean && gain - mean - mean * (gain / mean).ln() > -FALSE_TILT.ln()
}

/// Whether the Hankel matrix has the floor that the fit's noise would give it. That of a table which
/// is too small for its rank goes on falling.
pub(in crate::fit) fn has_floor(problem: &Problem, fit: &Fit, spectrum: &Spectrum) -> bool {
    if !problem.has_level_hankel() {
        return true;
    }
    let rank = fit.rank() - fit.model.known();
    let spare = fit.spare(problem);
    let log_chance = |k: usize| {
        // The smallest singular values of noise are smaller than its entries suggest.
        let expected = fit.noise(problem).powi(2) / (FLOOR_SLACK * (k - rank + 1) as f64);
        let ratio = spectrum.variance(k) / expected;
        let degrees = freedom(problem) * spectrum.entries(k).min(spare) as f64;
        if ratio < 1.0 { degrees * (ratio.ln() + 1.0 - ratio) } else { 0.0 }
    };
    let least =
        (rank..spectrum.rests.len().min(spectrum.side())).map(log_chance).fold(0.0, f64::min);
    fit.residual <= fit.rounding(problem) || least >= FALSE_FLOOR.ln()
}
