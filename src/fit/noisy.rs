//! The search among noisy fits: a ladder of ranks, then delays, in the scale where noise is level.

use super::budget::Budget;
use super::fitted::{Fit, Judged, Standing};
use super::judge::{self, Evidence};
use super::ladder::Ladder;
use super::model::Model;
use super::problem::Problem;
use super::refine::{Effort, factoring, refine};
use super::subspace::Subspace;
use super::thresholds::{
    CALLERS_OPTIMUM, HIDDEN_BY_SCALE, LEAST_SEARCH, NORMWISE, POLISHED_FACTORING, SIDE_SEARCH,
    SLIGHT_GAIN, SPARE_FOR_NOISE, TILTS, windows,
};
use super::{delay, exact};
use crate::call::{Result, Run};
use crate::kernel::dense::norm;
use crate::kernel::sort_by;

/// The judge's choice, in this scale or in one that suits the noise better. `span` is the
/// problem's, for a window of `most` columns.
pub(super) fn search(problem: &Problem, span: &Subspace, most: usize, run: &Run) -> Result<Judged> {
    let (mut best, mut tilt) = in_one_scale(problem, span, (1.0, &[]), run)?;
    best = seen_by_caller(best, run)?;
    for _ in 0..TILTS {
        let Some(slopes) = tilt else { break };
        let next = best.problem.tilted(&slopes, run)?;
        if next.scale.slopes == best.problem.scale.slopes {
            break;
        }
        let (other, again) =
            in_one_scale(&next, &Subspace::new(&next, most, false, run)?, (SIDE_SEARCH, &[]), run)?;
        let other = seen_by_caller(other, run)?;
        let firm = best.standing == Standing::Sure
            || best.fit.residual <= best.fit.rounding(&best.problem) / NORMWISE;
        let loses = !displaces(&other, &best, firm);
        if loses || judge::cost(&next, &other.fit) >= judge::cost(&best.problem, &best.fit) {
            break;
        }
        (best, tilt) = (other, again);
    }
    Ok(best)
}

/// The judge's choice in a problem with records, after a search as in [`in_one_scale`].
pub(super) fn in_records(problem: &Problem, how: (f64, &[Model]), run: &Run) -> Result<Judged> {
    let mut span = Subspace::new(problem, windows(problem.nvars())[0], false, run)?;
    let knee = span.knee(problem);
    let crowded = 2 * knee > span.spectrum.side()
        || (problem.channels() == 1 && problem.has_level_hankel() && !span.spectrum.is_clear(knee));
    if crowded && !span.window.whole && !problem.has_holes() {
        span = Subspace::new(problem, windows(problem.nvars())[1], false, run)?;
    }
    let found = in_one_scale(problem, &span, how, run)?.0;
    let Judged { fit, .. } = &found;
    if fit.rank() > 0
        && fit.residual <= fit.rounding(problem) / NORMWISE
        && let Some(fit) =
            exact::settled(fit.model.clone(), problem, &mut Budget::new(LEAST_SEARCH), run)?
    {
        return Ok(Judged { fit, exact: true, ..found });
    }
    Ok(found)
}

/// Whether a fit under other assumptions stands well enough to replace an `old` one. It must be sure
/// if it has more terms than a `firm` one.
fn displaces(new: &Judged, old: &Judged, firm: bool) -> bool {
    let more = firm && new.fit.rank() > old.fit.rank();
    old.standing < Standing::Doubtful
        || new.standing >= if more { Standing::Sure } else { Standing::Doubtful }
}

/// The judge's choice, and the slopes by which its residuals grow if they do. The search has this
/// `share` of its time, and these `starts` beside its own.
fn in_one_scale(
    problem: &Problem,
    span: &Subspace,
    (share, starts): (f64, &[Model]),
    run: &Run,
) -> Result<(Judged, Option<Vec<f64>>)> {
    let mut ladder = Ladder::new(problem, span, None, run)?;
    ladder.limit(share);
    starts.iter().try_for_each(|start| ladder.offer(start.clone()))?;
    let determined = ladder.jump()?;
    if determined {
        ladder.climb()?;
    }
    let (capacity, knee) = (span.capacity(problem), span.knee(problem));
    let side = capacity.max(span.spectrum.side() + span.known.rank());
    let judged = |fits: &[&Fit], finished: bool| {
        let chosen = judge::choose(problem, fits);
        let fit = fits[chosen].clone();
        let tilt = judge::tilt(problem, &fit, run)?;
        let noise_like =
            finished && tilt.is_none() && judge::has_floor(problem, &fit, &span.spectrum);
        let tangled = noise_like && ladder.is_tangled(&fit)?;
        let evidence =
            Evidence { noise_like, capacity, side, knee: knee + span.known.rank(), tangled };
        let mut standing = judge::standing(problem, fits, chosen, &evidence);
        if standing == Standing::Sure && judge::is_coloured(problem, &fits[..chosen], &fit, run)? {
            standing = Standing::Doubtful;
        }
        Ok((Judged { problem: problem.clone(), fit, standing, exact: false }, tilt))
    };
    let mut fits = ladder.fits();
    let (mut found, mut tilt) = judged(&fits, ladder.is_finished())?;
    let chosen = judge::choose(problem, &fits);
    if judge::has_sunk(problem, &fits, chosen) {
        return Ok((found, None));
    }
    let mut steps = fits[..=chosen].to_vec();
    let shows = span.window.whole
        && !problem.has_holes()
        && problem.has_level_hankel()
        && span.spectrum.ends_at(knee);
    // In several variables, what an unfinished search leaves above the floor is further points.
    let abandoned = problem.nvars() > 1
        && !ladder.is_finished()
        && !judge::has_floor(problem, &found.fit, &span.spectrum);
    if !determined
        || abandoned
        || found.fit.rank() > side
        || (shows && judge::outranks(problem, &fits, chosen, knee))
    {
        steps.retain(|fit| fit.rank() <= side);
        let fit = steps.last().map_or_else(|| Fit::empty(problem), |&fit| fit.clone());
        (found, tilt) = (Judged { fit, standing: Standing::Unshown, ..found }, None);
    } else if let Some(early) = judge::last_break(problem, &steps) {
        let uneven = judge::tilt(problem, steps[early], run)?;
        // Against a sure fit, noise that grows across the table must prove itself in its own scale.
        let contested = uneven.is_some() && found.standing == Standing::Sure;
        if let Some(slopes) = uneven
            && (!contested || is_likelier(steps[early], &slopes, &found, run)?)
        {
            tilt = Some(slopes);
        }
        let unsettled = found.standing < Standing::Doubtful || !ladder.is_finished();
        if !contested && let Some(ended) = ended_at(steps[early], &found, unsettled, run)? {
            found = ended;
            steps.truncate(early + 1);
            fits.truncate(early + 1);
        }
    }
    // A search that its own size has ended would fare no better in another scale, or after a delay.
    if ladder.is_too_large() {
        return Ok((found, None));
    }
    let delayed = delay::noisy(&found, run)?;
    fits.extend(&delayed);
    sort_by(&mut fits, |a, b| {
        a.unknowns().cmp(&b.unknowns()).then(a.residual.total_cmp(&b.residual))
    });
    if fits[judge::choose(problem, &fits)].delay == 0 {
        return Ok((found, tilt));
    }
    let (late, late_tilt) = judged(&fits, true)?;
    steps.retain(|fit| fit.unknowns() < late.fit.unknowns());
    steps.push(&late.fit);
    let unsettled = late.standing < Standing::Doubtful || late_tilt.is_some();
    let early =
        judge::last_break(problem, &steps).map(|k| ended_at(steps[k], &late, unsettled, run));
    Ok(match early.transpose()?.flatten() {
        Some(ended) => (ended, tilt),
        // A long delay can also swallow terms that are merely brief.
        None if !displaces(&late, &found, true) => (found, tilt),
        None => (late.clone(), late_tilt.or(tilt).filter(|_| late.standing < Standing::Sure)),
    })
}

/// Whether the `early` terms in noise that grows by these slopes are likelier than the chosen fit.
fn is_likelier(early: &Fit, slopes: &[f64], chosen: &Judged, run: &Run) -> Result<bool> {
    let tilted = chosen.problem.tilted(slopes, run)?;
    let start = early.model.rescaled(&chosen.problem.scale, &tilted.scale);
    let fit = refine(start, &tilted, Effort::EXTRAPOLATE, run)?;
    Ok(judge::cost(&tilted, &fit) < judge::cost(&chosen.problem, &chosen.fit))
}

/// The fit, as no answer if its scale has hidden what is large for the caller.
fn seen_by_caller(mut found: Judged, run: &Run) -> Result<Judged> {
    let Judged { problem, fit, .. } = &found;
    let most =
        (HIDDEN_BY_SCALE.0 * fit.residual.max(fit.rounding(problem)) / problem.norm).min(1.0);
    if !problem.scale.is_level() && problem.relative_residual(&fit.model, fit.delay, run)? > most {
        (found.fit, found.standing) = (Fit::empty(problem), Standing::Unshown);
    }
    Ok(found)
}

/// The `early` fit in place of the chosen one, if the further terms of that are `unsettled` and gain
/// little, or may be noise that is not white.
fn ended_at(early: &Fit, chosen: &Judged, unsettled: bool, run: &Run) -> Result<Option<Judged>> {
    let problem = &chosen.problem;
    let roomy = judge::has_room(problem, early);
    let shown = chosen.standing >= Standing::Doubtful && early.spare(problem) >= SPARE_FOR_NOISE;
    let slight = early.noise(problem) < SLIGHT_GAIN * chosen.fit.noise(problem);
    let ends = (roomy && unsettled && slight)
        || ((roomy || shown) && judge::is_uneven(problem, early, &chosen.fit, run)?);
    Ok(ends.then(|| Judged { fit: early.clone(), standing: Standing::Doubtful, ..chosen.clone() }))
}

/// The fit at the optimum of the caller's own least squares, unless that loses the small moments
/// which another scale has shown to be accurate.
pub(super) fn polished(found: Judged, level: &Problem, run: &Run) -> Result<Judged> {
    let Judged { problem, fit, .. } = &found;
    let effort = if factoring(problem, fit.model.unknowns()) <= POLISHED_FACTORING {
        Effort::POLISH
    } else {
        Effort::ROUGH
    };
    let same = problem.scale.is_level();
    if found.exact || (same && !effort.polish) {
        return Ok(found);
    }
    let own = problem.after(fit.delay, run)?;
    if !same && !problem.is_steep() {
        let callers = level.after(fit.delay, run)?;
        let best = refine(fit.model.rescaled(&own.scale, &callers.scale), &callers, effort, run)?;
        let back = own.residuals(&best.model.rescaled(&callers.scale, &own.scale), run)?;
        if norm(&back) <= CALLERS_OPTIMUM * fit.residual {
            return Ok(Judged {
                problem: level.clone(),
                fit: Fit { delay: fit.delay, ..best },
                ..found
            });
        }
    }
    let best = refine(fit.model.clone(), &own, effort, run)?;
    Ok(Judged { fit: Fit { delay: fit.delay, ..best }, ..found })
}
