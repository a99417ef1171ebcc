//! How far the data bear out the chosen fit: whether they show noise at all, and rule out the
//! neighbouring ranks.

use super::comparison::{floored, log_cells, log_chance, placed};
use crate::fit::fitted::{Fit, Standing};
use crate::fit::problem::Problem;
use crate::fit::thresholds::*;

/// Whether the table is far larger than this fit needs.
pub(in crate::fit) fn has_room(problem: &Problem, fit: &Fit) -> bool {
    // Each further channel brings a test of the points with it, however few samples it has to spare.
    fit.spare(problem) >= ROOM * (fit.model.unknowns() + fit.delay) + SPARE_FOR_NOISE
}

/// What is known of a fit beside its rivals.
pub(in crate::fit) struct Evidence {
    /// Whether its residuals are level, have a floor, and were searched to the end for further terms.
    pub noise_like: bool,
    /// The highest rank that the table determines.
    pub capacity: usize,
    /// The highest that its Hankel matrix can have, which is a little more in several variables.
    pub side: usize,
    /// The rank that this matrix proposes.
    pub knee: usize,
    /// Whether the fit has terms past that rank which overlap, and was too large to be searched in
    /// every way. Such terms may only be mending a lower fit that is stuck in a local minimum.
    pub tangled: bool,
}

/// How far the data bear out `fits[chosen]`.
pub(in crate::fit) fn standing(
    problem: &Problem,
    fits: &[&Fit],
    chosen: usize,
    evidence: &Evidence,
) -> Standing {
    let fit = fits[chosen];
    let lower = &fits[..chosen];
    let higher = &fits[chosen + 1..];
    let spare = fit.spare(problem);
    let prominence = log_chance(problem, &Fit::empty(problem), fit);
    let roomy = has_room(problem, fit);
    let room = if fit.channels == 1 { evidence.capacity } else { usize::MAX };
    let short = room.min(problem.len() / (problem.nvars() + 1)) < SHORT_TABLE;
    let loud = short && fit.residual > SHORT_TABLE_NOISE * problem.norm;
    if prominence < STANDS_OUT.ln()
        && !roomy
        && fit.rank() <= evidence.side
        && plunges(problem, fits, chosen)
    {
        return Standing::Sure;
    }
    if has_sunk(problem, fits, chosen)
        && spare >= SPARE_FOR_NOISE
        && fit.rank() <= evidence.capacity
    {
        return Standing::Doubtful;
    }
    // A table of several variables can have room for a fit and yet be too small for its true rank.
    let ample = roomy && (evidence.noise_like || problem.nvars() == 1);
    // Past the capacity, only a large table can have an answer, and it cannot prove it.
    let determined = fit.rank() <= evidence.capacity;
    let possible = determined || (roomy && fit.rank() <= evidence.side);
    let settled = possible && (ample || has_stopped(problem, fits, chosen, evidence));
    let level = if problem.len() < CLASSICAL_TABLE { SURE_OF_ANY } else { STANDS_OUT };
    if prominence >= level.ln() || spare < SPARE_FOR_NOISE || loud {
        let plausible = placed(fit) > 0 && evidence.noise_like && settled;
        return if plausible { Standing::Scant } else { Standing::Unshown };
    }
    if !settled || !evidence.noise_like {
        let otherwise = if evidence.noise_like { Standing::Scant } else { Standing::Unshown };
        return if settled && roomy { Standing::Doubtful } else { otherwise };
    }
    let above = lower.iter().all(|low| log_chance(problem, low, fit) < SURE_OF_LAST_TERM.ln());
    let alone = higher.iter().all(|high| log_chance(problem, fit, high) > SURE_OF_NO_MORE.ln());
    let sure = determined
        && !evidence.tangled
        && above
        && alone
        && (fit.channels == 1
            || fit.rank() < evidence.capacity
            || fit.residual <= fit.rounding(problem))
        && prominence < SURE_OF_ANY.ln()
        && !has_sunk(problem, fits, chosen);
    if sure { Standing::Sure } else { Standing::Doubtful }
}

/// Whether the residual has stopped falling at this fit. That of a clean table which is too small
/// for its rank falls on at about the same pace, but has too few moments left to prove it.
fn has_stopped(problem: &Problem, fits: &[&Fit], chosen: usize, evidence: &Evidence) -> bool {
    let fit = fits[chosen];
    let own = floored(problem, fits[chosen]);
    // A pace is the logarithm of the factor by which the residual falls for each term. In real data a
    // conjugate pair can count for one term, and a lower fit that is worse than its own lower ones
    // says nothing.
    let reach = 1 + usize::from(problem.real);
    let mut least = f64::INFINITY;
    let mut before = 0.0f64;
    for (k, low) in fits[..chosen].iter().enumerate() {
        let terms = fit.rank().saturating_sub(low.rank()).max(1);
        least = least.min(floored(problem, low));
        if k + 1 == chosen || terms <= reach {
            before = before.max((least / own).ln() / terms as f64);
        }
    }
    // Noise too is fitted ever faster as the spare moments run out.
    let higher =
        fits[chosen + 1..].iter().filter(|high| 2 * high.spare(problem) >= fit.spare(problem));
    let pace = |high: &&Fit| {
        (own / floored(problem, high)).ln() / high.rank().saturating_sub(fit.rank()).max(1) as f64
    };
    // A search that gains less than it would from noise has missed the better fits.
    let of_noise = log_cells(problem) / (2.0 * fit.spare(problem).max(1) as f64);
    let after = higher.map(pace).reduce(f64::max).map(|after| after.max(of_noise));
    let disputed = problem.nvars() > 1 && evidence.knee > fit.rank();
    let suspect = disputed || 2 * fit.rank() > evidence.capacity;
    let factor = if suspect { STOPPED.1 } else { STOPPED.0 };
    fit.residual <= fit.rounding(problem) || after.is_some_and(|after| before >= factor * after)
}

/// Whether the fits sink into rounding term by term, as those of a smooth sequence do, which has no rank.
pub(in crate::fit) fn has_sunk(problem: &Problem, fits: &[&Fit], chosen: usize) -> bool {
    let fit = fits[chosen];
    fit.residual <= fit.rounding(problem) / NORMWISE
        && fits[..chosen].last().is_some_and(|low| low.residual < SURE_GAP * floored(problem, fit))
}

/// Whether the fit needs more terms than a whole Hankel matrix clearly has rank. Then the table does
/// not determine them, as for points on a curve.
pub(in crate::fit) fn outranks(
    problem: &Problem,
    fits: &[&Fit],
    chosen: usize,
    rank: usize,
) -> bool {
    let within = fits.iter().rfind(|fit| placed(fit) <= rank);
    placed(fits[chosen]) > rank
        && within.is_none_or(|fit| fit.noise(problem) > CLEAR_GAP * fits[chosen].noise(problem))
}

/// Whether the residual drops at this fit by so much more than at its neighbours that even a few
/// numbers to spare show noise.
fn plunges(problem: &Problem, fits: &[&Fit], chosen: usize) -> bool {
    let fit = fits[chosen];
    let spare = fits[chosen].spare(problem);
    let residual = |k: Option<usize>| k.map_or(problem.norm, |k| floored(problem, fits[k]));
    let [earlier, last] = [2, 1].map(|back| residual(chosen.checked_sub(back)));
    let next = fits.get(chosen + 1).filter(|next| next.spare(problem) > 1);
    let then = next.map_or(1.0, |next| floored(problem, fit) / floored(problem, next));
    let drop = last / floored(problem, fit);
    let adjacent = fits[..chosen].last().map_or(0, |low| low.rank()) + 2 >= fit.rank();
    adjacent
        && spare > 0
        && drop >= plunge(spare) * then.max(1.0)
        && drop >= CLEAR_GAP * earlier / last
}
