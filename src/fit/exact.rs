//! The search for the least rank that meets each moment to rounding.
//!
//! The Hankel matrix is equilibrated and the refinement weighs each moment by its own size, since an
//! l2 residual cannot see small moments. Only a fit with a moment to spare counts, but for the last
//! resort: any 2r numbers have a fit of rank r.

use super::budget::Budget;
use super::delay;
use super::fitted::{Fit, Judged, Standing};
use super::judge::{envelope, is_exact, of_exact};
use super::known::known_points;
use super::model::{Model, Point};
use super::multiple::merged;
use super::problem::Problem;
use super::refine::{Effort, refine};
use super::subspace::Subspace;
use super::thresholds::*;
use crate::call::{Result, Run};
use crate::kernel::dense::{C64, norm};

/// The least exact fit that this span leads to. It is the problem's, equilibrated, for a window of
/// `most` columns.
pub(super) fn search(
    problem: &Problem,
    span: &Subspace,
    most: usize,
    run: &Run,
) -> Result<Option<Judged>> {
    let rank = span.spectrum.rank_within(NORMWISE * problem.rounding());
    let deficient = rank < span.spectrum.side();
    let mut best = None;
    if delay::is_possible(problem, run)? {
        let zeros = |values: &mut dyn Iterator<Item = &C64>| {
            values.take_while(|&&x| x == C64::ZERO).count()
        };
        let leading = zeros(&mut problem.given.iter());
        let trailing = zeros(&mut problem.given.iter().rev());
        if trailing > 0 {
            best = delayed(problem, problem.len() - trailing, &|_| Ok(None), run)?;
        }
        if leading > 1 && best.is_none() {
            let rest =
                |tail: &Problem| search(tail, &Subspace::new(tail, most, true, run)?, most, run);
            best = delayed(problem, leading, &rest, run)?;
        }
    }
    // A rank past half of the table does not rule out a lower one, as of a period that ends in zeros.
    if best.as_ref().is_none_or(|found: &Judged| deficient && 2 * found.fit.rank() > problem.len())
    {
        best = undelayed(problem, span, run)?.or(best);
    }
    let at_zero = |found: &Judged| found.fit.model.points.iter().any(is_at_zero);
    if deficient
        && rank > 0
        && best.as_ref().map_or(span.spectrum.breaks_at(rank), at_zero)
        && delay::is_possible(problem, run)?
    {
        let rest = |tail: &Problem| undelayed(tail, &Subspace::new(tail, most, true, run)?, run);
        let other = delayed(problem, rank, &rest, run)?;
        best = other
            .filter(|other| best.as_ref().is_none_or(|best| other.fit.rank() <= best.fit.rank()))
            .or(best);
    }
    Ok(best)
}

fn is_at_zero(point: &Point) -> bool {
    point.at[0].norm() < LEAST_RADIUS
}

/// The exact fit of the samples from `start` on, with the least delay that keeps it exact. `rest`
/// fits those samples, unless they are zeros.
fn delayed(
    problem: &Problem,
    start: usize,
    rest: &dyn Fn(&Problem) -> Result<Option<Judged>>,
    run: &Run,
) -> Result<Option<Judged>> {
    let tail = problem.after(start, run)?;
    let known = known_points(problem, run)?;
    let found = if tail.given.iter().all(|&value| value == C64::ZERO) {
        let tail = tail.with_slopes(vec![0.0], run)?;
        let fit = refine(known, &tail, Effort::WEIGHTS, run)?;
        // Zeros have rank 0, which leaves nothing to judge.
        Some(Judged { problem: tail, fit, standing: Standing::Sure, exact: true })
    } else {
        rest(&tail.balanced(run)?)?
    };
    let Some(found) = found else { return Ok(None) };
    // The whole table in the variables that suit its tail.
    let problem = problem.with_slopes(found.problem.scale.slopes.clone(), run)?;
    let refit = |model: &Model, delay: usize| {
        let tail = problem.after(delay, run)?;
        let fit = settled(model.clone(), &tail, &mut Budget::new(LEAST_SEARCH), run)?;
        Ok(fit.map(|fit| Fit { delay, ..fit }))
    };
    // A point at 0 in the rest is more of the delay.
    let model = &found.fit.model;
    let start = start + found.fit.delay;
    let lasting: Model = model.points.iter().filter(|point| !is_at_zero(point)).cloned().collect();
    let longer = start + model.rank() - lasting.rank();
    let mut fit = if longer > start { refit(&lasting, longer)? } else { None };
    if fit.is_none() {
        fit = refit(model, start)?;
    }
    let Some(fit) = fit else { return Ok(None) };
    let fit = delay::shortened(fit, refit)?;
    // A rank beyond half of the table is not determined by it, so the rest must plainly be exact.
    let room = 2 * fit.rank() <= problem.len() || fit.spare(&problem) >= SPARE_FOR_NOISE;
    Ok(room.then_some(Judged { problem, fit, ..found }))
}

fn undelayed(problem: &Problem, span: &Subspace, run: &Run) -> Result<Option<Judged>> {
    // Balancing hides the largest samples only of a series that falls faster than any exponential.
    let largest = problem
        .given
        .iter()
        .zip(&*problem.values)
        .max_by(|a, b| a.0.l1_norm().total_cmp(&b.0.l1_norm()));
    if problem.is_series() && largest.is_some_and(|(_, own)| own.l1_norm() < HIDDEN_BY_SCALE.1) {
        return Ok(None);
    }
    let deficient = span.spectrum.rank_within(NORMWISE * problem.rounding()) < span.spectrum.side();
    if deficient && problem.is_series() && !span.window.whole {
        return least_rank(
            problem,
            &Subspace::of_window(problem, span.window.stretched(problem.len()), true, run)?,
            run,
        );
    }
    least_rank(problem, span, run)
}

fn least_rank(problem: &Problem, span: &Subspace, run: &Run) -> Result<Option<Judged>> {
    let spectrum = &span.spectrum;
    let mut budget = span.budget(problem);
    let first = spectrum.rank_within(NORMWISE * problem.rounding());
    // A matrix of full rank leaves moments to spare only in a whole table of several variables.
    if first == spectrum.side()
        && (first > span.capacity(problem) - span.known.rank()
            || problem.is_series()
            || !span.window.whole
            || spectrum.ends_at(span.knee(problem)))
    {
        return Ok(None);
    }
    if spectrum.is_clear(first) && run.options.rank.is_none() && run.options.tolerance.is_none() {
        run.check_rank(first)?;
    }
    if spectrum
        .values
        .get(first.saturating_sub(1))
        .is_some_and(|last| CROWDED * last < spectrum.values[0])
    {
        budget.factorise();
    }
    let attempt = |count: usize, budget: &mut Budget| -> Result<Option<Fit>> {
        let spare = count * (problem.nvars() + 1) + span.known.rank() < problem.len();
        let start = if spare && !budget.is_spent() { span.start(count, run)? } else { None };
        let Some(start) = start else { return Ok(None) };
        let start = budget.inner(start, span.reach(), problem, run)?;
        settled(start, problem, budget, run)
    };
    // Pivots of rounding can be larger than expected. Where they start, the matrix breaks off.
    let least = spectrum.rank_within(problem.rounding() / NORMWISE);
    let finished = |fit: Fit, count: usize| Judged {
        problem: problem.clone(),
        fit,
        standing: of_exact(spectrum, count),
        exact: true,
    };
    if let Some(count) = (least.max(1)..first).find(|&count| spectrum.breaks_at(count)) {
        if let Some(fit) = attempt(count, &mut budget)? {
            return Ok(Some(finished(fit, count)));
        }
        // What is left is noise a little above rounding, and further terms would only fit that.
        if spectrum.fall(count) >= SURE_GAP && !spectrum.breaks_at(first) {
            return Ok(None);
        }
    }
    // Values just above rounding may be needed or not, and only a fit tells.
    let last = first + if spectrum.breaks_at(first) { 1 } else { PATIENCE };
    let mut found = None;
    let allowed = budget.left();
    for count in first..=last {
        found = attempt(count, &mut budget)?.map(|fit| (fit, count));
        if found.is_some() {
            break;
        }
    }
    let Some((mut best, mut count)) = found else { return Ok(None) };
    if count == first {
        // A lower rank that is exact is found as quickly as this one was.
        budget.limit((allowed - budget.left()).max(SIDE_SEARCH * SIDE_SEARCH * LEAST_SEARCH));
        while count > least.max(1)
            && let Some(fit) =
                attempt(count - 1, &mut budget)?.filter(|fit| fit.residual <= fit.rounding(problem))
        {
            (best, count) = (fit, count - 1);
        }
    }
    Ok(Some(finished(best, count)))
}

/// The rank of a fit with as many unknowns as there are moments, if the table is that of Prony's
/// classical problem.
pub(super) fn interpolated_rank(problem: &Problem, run: &Run) -> Result<Option<usize>> {
    let (known, channels) = (known_points(problem, run)?.rank(), problem.channels());
    let each = problem.nvars() + channels;
    let free = problem.len().checked_sub(known * channels).filter(|free| free.is_multiple_of(each));
    Ok(free.filter(|_| problem.len() <= MOST_INTERPOLATED).map(|free| known + free / each))
}

/// That fit.
pub(super) fn interpolant(problem: &Problem, run: &Run) -> Result<Option<Fit>> {
    let Some(rank) = interpolated_rank(problem, run)? else { return Ok(None) };
    let span = Subspace::new(problem, MOST_INTERPOLATED, true, run)?;
    let Some(start) = span.start(rank - span.known.rank(), run)? else { return Ok(None) };
    settled(start, problem, &mut span.budget(problem), run)
}

/// The exact fit near this start, if there is one, with its clusters as multiple points.
pub(super) fn settled(
    start: Model,
    problem: &Problem,
    budget: &mut Budget,
    run: &Run,
) -> Result<Option<Fit>> {
    if problem.records.is_some() {
        // The caller has said how the samples weigh.
        let fit = budget.refine_with(start, problem, Effort::POLISH, run)?;
        let mut fit = merged(fit, problem, budget, run)?;
        if !fit.model.is_simple() {
            fit = budget.refine_with(fit.model, problem, Effort::POLISH, run)?;
        }
        return Ok((fit.residual <= fit.rounding(problem)).then_some(fit));
    }
    let mut weighted = problem.clone();
    let mut model = start;
    // A solution for the weights has errors relative to the largest term, so each shows smaller ones.
    for _ in 0..REWEIGHINGS {
        let mut fit = budget.refine_with(model, &weighted, Effort::WEIGHTS, run)?;
        if fit.residual > NEARLY_EXACT * weighted.norm && problem.nvars() > 1 {
            // Simple points, however close, need not span the derivatives at a multiple one.
            let whole = merged(Fit { residual: 0.0, ..fit.clone() }, &weighted, budget, run)?;
            fit = if whole.model.is_simple() { fit } else { whole };
        }
        if fit.residual > NEARLY_EXACT * weighted.norm {
            return Ok(None);
        }
        model = fit.model;
        match reweighed(&weighted, &model, run)? {
            Some(again) => weighted = again,
            None => break,
        }
    }
    let effort = Effort { polish: true, steps: EXACT_STEPS, ..Effort::ROUGH };
    let mut fit =
        merged(budget.refine_with(model, &weighted, effort, run)?, &weighted, budget, run)?;
    for again in [true, false] {
        let plain = unweighted(problem, &weighted, fit.clone(), run)?;
        if is_exact(problem, &plain, run)? {
            return Ok(Some(plain));
        }
        if !again || plain.residual > plain.rounding(problem) * CANCELLATION_LIMIT {
            break;
        }
        weighted = reweighed(&weighted, &fit.model, run)?.unwrap_or(weighted);
        fit = budget.refine_with(fit.model, &weighted, effort, run)?;
    }
    Ok(None)
}

/// The problem with each moment weighed by the size of this model's terms in it, unless it nearly is.
fn reweighed(problem: &Problem, model: &Model, run: &Run) -> Result<Option<Problem>> {
    let sizes = envelope(problem, model, run)?;
    let weighed = sizes.iter().enumerate().map(|(index, size)| size * problem.weight(index));
    let (low, high) =
        weighed.fold((f64::INFINITY, 0.0), |(low, high), size| (size.min(low), size.max(high)));
    if high <= LEVEL_BITS.exp2() * low || !high.is_finite() {
        return Ok(None);
    }
    problem.with_weights(sizes.into_iter().map(f64::recip).collect(), run).map(Some)
}

/// A fit of the `weighted` problem, measured in the plain one.
fn unweighted(problem: &Problem, weighted: &Problem, fit: Fit, run: &Run) -> Result<Fit> {
    if !weighted.is_weighted() {
        return Ok(fit);
    }
    let residual = norm(&problem.residuals(&fit.model, run)?).min(f64::INFINITY);
    // The judge needs the sizes only to see how much the terms cancel.
    let all = envelope(problem, &fit.model, run)?.into_iter().fold(0.0, f64::hypot);
    let share = all / fit.sizes.iter().copied().fold(f64::MIN_POSITIVE, f64::hypot);
    Ok(Fit { residual, sizes: fit.sizes.iter().map(|size| size * share).collect(), ..fit })
}
