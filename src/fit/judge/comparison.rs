//! Which of two fits is better, by an F-test that allows for the search.
//!
//! Under white noise, j more terms at fixed places shrink the sum of squares by a Beta(spare, j)
//! factor, and a search takes the best of about cells^j / j! placements. The simplest fit that no
//! other beats by more than that is chosen.

use super::chance::log_beta_tail;
use crate::fit::fitted::Fit;
use crate::fit::problem::Problem;
use crate::fit::thresholds::{FALSE_ALARM, FALSE_SHAPE, LIKE_TERMS, NORMWISE, PLACES};

/// Real data have half the degrees of freedom.
pub(in crate::fit) fn freedom(problem: &Problem) -> f64 {
    if problem.real_values { 0.5 } else { 1.0 }
}

/// The logarithm of the number of distinct terms that a search tries.
pub(super) fn log_cells(problem: &Problem) -> f64 {
    problem.maxima.iter().map(|&most| (PLACES * (f64::from(most) + 1.0)).ln()).sum()
}

/// The terms whose places a search has chosen.
pub(super) fn placed(fit: &Fit) -> usize {
    fit.model.rank() - fit.model.known()
}

/// A residual below rounding says no more than one at it.
pub(super) fn floored(problem: &Problem, fit: &Fit) -> f64 {
    fit.residual.max(fit.rounding(problem))
}

/// The logarithm of a bound on the chance that noise alone lets `rich` do so much better than
/// `simple`. It can be positive.
pub(in crate::fit) fn log_chance(problem: &Problem, simple: &Fit, rich: &Fit) -> f64 {
    let half = freedom(problem);
    let spare = rich.spare(problem);
    let ratio = (floored(problem, rich) / floored(problem, simple)).powi(2);
    if ratio >= 1.0 || ratio.is_nan() {
        return f64::INFINITY;
    }
    if spare == 0 {
        // Only a difference in shape is at stake between two fits of one rank, and rounding shows it.
        return if rich.rank() == simple.rank()
            && simple.residual > simple.rounding(problem) / NORMWISE
        {
            f64::NEG_INFINITY
        } else {
            f64::INFINITY
        };
    }
    let places = placed(rich).saturating_sub(placed(simple));
    let added = rich.unknowns().saturating_sub(simple.unknowns() + problem.nvars() * places);
    let tail = log_beta_tail(half * spare as f64, half * added.max(places).max(1) as f64, ratio);
    let placements = half * places as f64;
    let delays =
        if rich.delay > 0 && simple.delay == 0 { (problem.len() as f64).ln() } else { 0.0 };
    tail + placements * log_cells(problem) - libm::lgamma(placements + 1.0)
        + delays
        + if places > 0 || rich.delay == simple.delay {
            -likeness(problem, simple, ratio).ln()
        } else {
            0.0
        }
}

/// How likely it was beforehand that further terms, or the splitting of a multiple point, which leave
/// this share of the sum of squares, are so much weaker than the terms of `simple`.
fn likeness(problem: &Problem, simple: &Fit, ratio: f64) -> f64 {
    let sizes = simple
        .point_sizes()
        .into_iter()
        .zip(&simple.model.points)
        .filter(|(_, point)| !point.is_known());
    let Some(weakest) = sizes.map(|(size, _)| size).reduce(f64::min) else { return 1.0 };
    let added = floored(problem, simple) * (1.0 - ratio).sqrt();
    (LIKE_TERMS.0 * added / weakest.min(problem.norm)).clamp(LIKE_TERMS.1, 1.0)
}

/// Whether `rich` does better than `simple` by more than chance. Where it has no more terms to
/// place, it differs in shape, and the simpler shape is given up less readily.
pub(in crate::fit) fn beats(problem: &Problem, rich: &Fit, simple: &Fit) -> bool {
    let level = if placed(rich) > placed(simple) { FALSE_ALARM } else { FALSE_SHAPE };
    log_chance(problem, simple, rich) < level.ln()
}

/// Whether a fit leaves no more than another, but for chance.
pub(in crate::fit) fn is_as_good(problem: &Problem, fit: &Fit, other: &Fit) -> bool {
    fit.residual.is_finite() && !beats(problem, other, fit)
}

/// Whether `new` is the better of two fits: the simpler, unless the other beats it.
pub(in crate::fit) fn prefers(problem: &Problem, new: &Fit, old: &Fit) -> bool {
    new.residual.is_finite()
        && match new.unknowns().cmp(&old.unknowns()) {
            std::cmp::Ordering::Less => !beats(problem, old, new),
            std::cmp::Ordering::Equal => new.residual < old.residual,
            std::cmp::Ordering::Greater => beats(problem, new, old),
        }
}

/// The first of these fits, which ascend in complexity, that no later one beats.
pub(in crate::fit) fn choose(problem: &Problem, fits: &[&Fit]) -> usize {
    let unbeaten = |&k: &usize| !fits[k + 1..].iter().any(|rich| beats(problem, rich, fits[k]));
    (0..fits.len()).find(unbeaten).unwrap_or(0)
}

/// Minus the log-likelihood of a fit, with a price for its terms. Unlike a residual, it can be
/// compared between scales, each of which stands for noise that grows in its own way.
pub(in crate::fit) fn cost(problem: &Problem, fit: &Fit) -> f64 {
    let slopes: f64 = problem.exponents.iter().map(|alpha| problem.scale.along(alpha)).sum();
    let bits = problem.scale.shift + slopes / problem.len() as f64;
    let variance = floored(problem, fit).powi(2) / fit.spare(problem).max(1) as f64;
    let log_variance = variance.ln() + 2.0 * bits * std::f64::consts::LN_2;
    freedom(problem) * problem.len() as f64 * log_variance + price(problem, fit)
}

/// What the terms of a fit must add to the log-likelihood to be more than chance.
pub(in crate::fit) fn price(problem: &Problem, fit: &Fit) -> f64 {
    let each = log_cells(problem) - FALSE_ALARM.ln();
    freedom(problem) * (placed(fit) as f64 * (each + (fit.channels - 1) as f64) + fit.delay as f64)
}
