//! From a table to a closed form that explains it, or to the finding that there is none.
//!
//! Three questions come in turn: are the data exact, are they the moments of a measure, and are they
//! terms in noise? If not, 2r numbers keep rank r. The caller's rank or tolerance is applied to the
//! answer that the data give by themselves.

use super::budget::Budget;
use super::findings::Findings;
use super::fitted::{Fit, Judged, Standing};
use super::known::known_points;
use super::problem::Problem;
use super::subspace::Subspace;
use super::thresholds::{LEAST_SEARCH, MUCH_LEFT, NORMWISE, OWN_SCALE_BITS, SHORT_SERIES, windows};
use super::{asked, exact, gauss, judge, noisy, recorded};
use crate::call::{Result, Run};
use crate::oracle::Table;

pub(crate) fn search(table: &Table, run: &Run) -> Result<Findings> {
    let level = Problem::new(table, run)?;
    known_points(&level, run)?;
    if level.norm == 0.0 {
        return Findings::zero(level, run);
    }
    let own = unaided(&level, true, run)?;
    let problem = own.problem.clone();
    match asked::obey(own, &level, run)? {
        Some(found) => Findings::fitted(found, run),
        None => Findings::open(problem, run),
    }
}

/// The answer of the data alone. Where its standing is too low, it is the judge's best guess. Only a
/// `classical` problem may end in a fit with no moment to spare.
pub(super) fn unaided(level: &Problem, classical: bool, run: &Run) -> Result<Judged> {
    if let Some(found) = recorded::rounded(level, run)? {
        return Ok(found);
    }
    let intact = recorded::before_underflow(level, run)?;
    let rule =
        if known_points(level, run)?.rank() == 0 { gauss::rule(&intact, run)? } else { None };
    let rule = match rule {
        Some(gauss::Rule { found, firm: true }) => return Ok(found),
        frail => frail.map(|rule| rule.found),
    };
    let balanced = intact.balanced(run)?;
    let empty = Fit::empty(level);
    let mut best =
        Judged { problem: level.clone(), fit: empty, standing: Standing::Unshown, exact: false };
    let sizes = windows(level.nvars());
    let mut searched = false;
    for (index, &most) in sizes.iter().enumerate() {
        let span = Subspace::new(&balanced, most, true, run)?;
        let whole = span.window.whole;
        let shows = span.spectrum.is_clear(span.knee(&balanced));
        let exact = exact::search(&balanced, &span, most, run)?;
        match exact {
            Some(found)
                if found.standing == Standing::Sure || whole || index + 1 == sizes.len() =>
            {
                return Ok(found);
            }
            Some(found) => best = found,
            None => {}
        }
        if let Some(found) = &rule {
            return Ok(if best.exact { best } else { found.clone() });
        }
        // A second look at a large table costs less than a search that misses.
        let glance = index == 0 && !shows && !whole && !level.has_holes();
        if !best.exact
            && !glance
            && run.options.tolerance != Some(0.0)
            && (!searched || (shows && best.standing < Standing::Sure))
        {
            let found = in_noise(level, (&balanced, span), most, run)?;
            if !searched || found.standing >= best.standing {
                best = found;
            }
            searched = true;
        }
        if whole || (best.standing == Standing::Sure && !may_be_exact(&best)) {
            break;
        }
    }
    if classical { or_interpolant(best, balanced, run) } else { Ok(best) }
}

/// The `best` fit, or if that is no answer, the one with as many unknowns as there are moments.
pub(super) fn or_interpolant(best: Judged, balanced: Problem, run: &Run) -> Result<Judged> {
    let unasked = run.options.rank.is_none() && run.options.tolerance.is_none_or(|t| t == 0.0);
    if best.standing < Standing::Doubtful
        && unasked
        && let Some(fit) = exact::interpolant(&balanced, run)?
    {
        let standing = judge::of_interpolant(best.standing);
        return Ok(Judged { problem: balanced, fit, standing, exact: true });
    }
    Ok(best)
}

/// Whether what a noisy fit of a series leaves is worth a search for many more exact terms.
fn may_be_exact(Judged { problem, fit, exact, .. }: &Judged) -> bool {
    let whole_numbers =
        || problem.given.iter().all(|value| value.re.fract() == 0.0 && value.im.fract() == 0.0);
    !exact
        && problem.is_series()
        && (problem.len() <= SHORT_SERIES
            || fit.residual > MUCH_LEFT * problem.norm
            || whole_numbers())
}

/// The judge's choice among noisy fits. The search starts in the caller's variables, unless only
/// the balanced ones show a floor of noise.
fn in_noise(
    level: &Problem,
    (balanced, span): (&Problem, Subspace),
    most: usize,
    run: &Run,
) -> Result<Judged> {
    let same = balanced.scale.is_level() && balanced.len() == level.len();
    let shown = |problem: &Problem, span: &Subspace| {
        Some(span.knee(problem)).filter(|&k| span.spectrum.is_clear(k))
    };
    let found = if same && !span.is_equilibrated() {
        noisy::search(level, &span, most, run)?
    } else {
        let plain = Subspace::new(level, most, false, run)?;
        let in_level = || noisy::search(level, &plain, most, run);
        let in_balanced =
            || noisy::search(balanced, &Subspace::new(balanced, most, false, run)?, most, run);
        let wide = balanced.spread(&balanced.scale.slopes) > OWN_SCALE_BITS;
        let own = shown(balanced, &span);
        let other = shown(level, &plain);
        let better = !same && (own > other || (wide && (own.is_some() || balanced.is_steep())));
        let first = if better { in_balanced()? } else { in_level()? };
        if first.standing < Standing::Doubtful && (better || wide) {
            Some(if better { in_level()? } else { in_balanced()? })
                .filter(|second| second.standing > first.standing)
                .unwrap_or(first)
        } else {
            first
        }
    };
    // Around holes, or in a long signal, it is this search that finds an exact fit.
    let Judged { problem, fit, .. } = &found;
    if fit.delay == 0
        && found.standing >= Standing::Doubtful
        && fit.residual <= fit.rounding(problem) / NORMWISE
    {
        let start = fit.model.rescaled(&problem.scale, &balanced.scale);
        if let Some(fit) = exact::settled(start, balanced, &mut Budget::new(LEAST_SEARCH), run)? {
            return Ok(Judged { problem: balanced.clone(), fit, exact: true, ..found });
        }
    }
    noisy::polished(found, level, run)
}
