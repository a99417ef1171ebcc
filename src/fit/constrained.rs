//! The fit under the caller's constraints, and its trial against the fit without them.

use super::asked;
use super::fitted::{Fit, Judged, Standing};
use super::judge;
use super::noisy::in_records;
use super::problem::Problem;
use super::records::Constraints;
use super::refine::{Effort, refine};
use super::thresholds::NORMWISE;
use crate::call::{Result, Run};

/// The answer under the options, or `None` if there is none. `free` is the answer without the
/// constraints, or the best guess at one, in a problem with records.
pub(super) fn search(free: &Judged, run: &Run) -> Result<Option<Judged>> {
    let problem = free.problem.constrained(Constraints::of(&run.options));
    let near = refine(free.fit.model.clone(), &problem, Effort::POLISH, run)?;
    if free.exact
        && near.rank() == free.fit.rank()
        && near.residual <= near.rounding(&problem) / NORMWISE
    {
        return Ok(Some(Judged { problem, fit: near, ..free.clone() }));
    }
    let own = in_records(&problem, (1.0, &[near.model]), run)?;
    // A fit that obeys the constraints may not reach the rank that was asked for.
    let lower = own.standing >= Standing::Doubtful
        && run.options.rank.is_some_and(|rank| own.fit.rank() < rank);
    let fallback = lower.then(|| Judged { standing: Standing::Doubtful, ..own.clone() });
    // What the free search has shown holds for a fit of its rank that is as good.
    let own = if own.fit.rank() == free.fit.rank() {
        Judged { standing: own.standing.max(free.standing), ..own }
    } else {
        own
    };
    let found =
        asked::obey(own, &problem, run)?.or(fallback.filter(|_| run.options.tolerance.is_none()));
    let Some(mut found) = found else { return Ok(None) };
    // Within a tolerance, what a fit leaves is noise on the caller's word.
    if run.options.tolerance.is_none() {
        found.standing = found.standing.min(trial(&found.fit, &problem, free, run)?);
    }
    Ok((found.standing >= Standing::Doubtful).then_some(found))
}

fn trial(fit: &Fit, problem: &Problem, free: &Judged, run: &Run) -> Result<Standing> {
    let relaxed = refine(fit.model.clone(), &free.problem, Effort::ROUGH, run)?;
    let count = |problem: &Problem| {
        problem.measured().map(|records| records.geometry.freedom(&fit.model, fit.channels))
    };
    let released = count(&free.problem)?.saturating_sub(count(problem)?);
    Ok(judge::of_constrained(&free.problem, (fit, released), &relaxed, &free.fit))
}
