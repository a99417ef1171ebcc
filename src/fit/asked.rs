//! The caller's rank and tolerance, applied to the answer that the data give by themselves.
//!
//! The ranks that a tolerance is tried on, and their fits, do not depend on it until one passes. So
//! a looser tolerance never raises the rank.

use super::budget::Budget;
use super::fitted::{Fit, Judged, Standing};
use super::ladder::Ladder;
use super::model::Model;
use super::moves::with_peaks;
use super::noisy::polished;
use super::problem::Problem;
use super::refine::{Effort, refine};
use super::scan::Scan;
use super::subspace::Subspace;
use super::thresholds::{
    LEAST_SEARCH, NORMWISE, OWN_SCALE_BITS, SPOILED, allowance, window_for, windows,
};
use super::{exact, judge};
use crate::call::{Result, Run};
use crate::kernel::dense::C64;

/// The answer under the options, or `None` if it is incomplete.
pub(super) fn obey(own: Judged, level: &Problem, run: &Run) -> Result<Option<Judged>> {
    // Moments that span more than the noise could are fitted in the scale that shows them all.
    let wide = own.problem.spread(&own.problem.scale.slopes) > OWN_SCALE_BITS;
    let problem = if wide { own.problem.clone() } else { level.clone() };
    let asked = Asked { problem, level, run };
    match (run.options.rank, run.options.tolerance) {
        (Some(rank), _) => asked.of_rank(own, rank),
        (None, Some(tolerance)) if tolerance > 0.0 => asked.within_tolerance(own),
        (None, tolerance) => {
            let met = tolerance.is_none() || own.exact;
            Ok((own.standing >= Standing::Doubtful && met).then_some(own))
        }
    }
}

struct Asked<'a> {
    /// Where fits of other ranks are searched for.
    problem: Problem,
    level: &'a Problem,
    run: &'a Run,
}

impl Asked<'_> {
    /// Whether the residual is within the tolerance, in the caller's variables and in its own.
    fn is_within(&self, Judged { problem, fit, exact, .. }: &Judged) -> Result<bool> {
        let Some(tolerance) = self.run.options.tolerance.filter(|_| !exact) else {
            return Ok(true);
        };
        let most = allowance(tolerance, problem.len()).max(fit.rounding(problem) / problem.norm);
        let wide = problem.spread(&problem.scale.slopes) > OWN_SCALE_BITS;
        Ok((!wide || fit.residual <= most * problem.norm)
            && problem.relative_residual(&fit.model, fit.delay, self.run)? <= most)
    }

    /// A ladder for the samples of `tail` that serves up to this rank, and starts from `own` if that
    /// fits the same samples.
    fn ladder<'a>(&'a self, tail: &'a Problem, own: &Judged, rank: usize) -> Result<Ladder<'a>> {
        let span = Subspace::new(tail, window_for(tail.nvars(), rank), false, self.run)?;
        let mut ladder = Ladder::new(tail, &span, Some(rank), self.run)?;
        if tail.len() + own.fit.delay == self.problem.len() {
            ladder.insert(refine(self.start(own, tail)?, tail, Effort::WEIGHTS, self.run)?);
        }
        Ok(ladder)
    }

    fn start(&self, own: &Judged, tail: &Problem) -> Result<Model> {
        Ok(own.fit.model.rescaled(&own.problem.after(own.fit.delay, self.run)?.scale, &tail.scale))
    }

    /// A fit that the ladder found, at its optimum, on the caller's word.
    fn finished(&self, fit: Fit) -> Result<Judged> {
        let problem = &self.problem;
        let run = self.run;
        if fit.delay == 0 && fit.rank() > 0 && fit.residual <= fit.rounding(problem) / NORMWISE {
            let exact =
                exact::settled(fit.model.clone(), problem, &mut Budget::new(LEAST_SEARCH), run)?;
            if let Some(fit) = exact {
                let standing = if fit.spare(problem) == 0 {
                    judge::of_interpolant(Standing::Unshown)
                } else {
                    Standing::Doubtful
                };
                return Ok(Judged { problem: problem.clone(), fit, standing, exact: true });
            }
        }
        polished(
            Judged { problem: problem.clone(), fit, standing: Standing::Doubtful, exact: false },
            self.level,
            run,
        )
    }

    /// The caller's rank, or a lower one that is exact.
    fn of_rank(&self, own: Judged, rank: usize) -> Result<Option<Judged>> {
        let shown = own.standing >= Standing::Doubtful;
        let found = if shown && (own.fit.rank() == rank || (own.exact && own.fit.rank() < rank)) {
            Some(own)
        } else {
            self.other_rank(&own, rank)?
        };
        match found {
            Some(found) if self.is_within(&found)? => Ok(Some(found)),
            _ => Ok(None),
        }
    }

    fn other_rank(&self, own: &Judged, rank: usize) -> Result<Option<Judged>> {
        let surplus = own.standing >= Standing::Doubtful && own.fit.rank() < rank;
        let delay = if surplus { own.fit.delay } else { 0 };
        let tail = self.problem.after(delay, self.run)?;
        if (rank - delay).saturating_mul(2)
            > tail.len() + self.run.options.known_points.as_ref().map_or(0, |all| all.len())
        {
            return Ok(None);
        }
        if !surplus
            && let balanced = self.problem.balanced(self.run)?
            && Some(rank) == exact::interpolated_rank(&balanced, self.run)?
            && let Some(fit) = exact::interpolant(&balanced, self.run)?
        {
            return Ok(Some(Judged {
                problem: balanced,
                fit,
                standing: judge::of_interpolant(Standing::Unshown),
                exact: true,
            }));
        }
        let mut ladder = self.ladder(&tail, own, rank - delay)?;
        let Some(fit) = ladder.of_rank(rank - delay)? else { return Ok(None) };
        let mut found = self.finished(Fit { delay, ..fit.clone() })?;
        if surplus && !found.exact {
            let terms = refine(self.start(own, &tail)?, &tail, Effort::ROUGH, self.run)?;
            if spoils(&self.start(&found, &tail)?, &terms, &tail, self.run)?
                && let Some(padded) = padded(terms, rank - delay, &tail, self.run)?
                && !judge::beats(&tail, &fit, &padded)
            {
                found =
                    Judged { problem: self.problem.clone(), fit: Fit { delay, ..padded }, ..found };
            }
        } else if self.run.options.tolerance.is_some() && !surplus {
            self.bear_out(&mut found, &mut ladder, &fit)?;
        }
        Ok(Some(found))
    }

    /// Shows the judge a fit that is within the tolerance, beside the fit of one term fewer.
    fn bear_out(&self, found: &mut Judged, ladder: &mut Ladder, fit: &Fit) -> Result<()> {
        let lower = match fit.rank().checked_sub(1) {
            Some(rank) => ladder.of_rank(rank)?,
            None => None,
        };
        let lower = lower.unwrap_or_else(|| Fit::empty(&self.problem));
        found.standing = found.standing.max(judge::of_tolerated(&self.problem, fit, &lower));
        Ok(())
    }

    /// The least rank whose residual is within the tolerance, short of fitting what a long table has
    /// shown to be noise.
    fn within_tolerance(&self, own: Judged) -> Result<Option<Judged>> {
        let problem = &self.problem;
        let rank = own.fit.rank();
        let passes = rank > 0 && self.is_within(&own)?;
        if !passes && own.standing == Standing::Sure && judge::has_room(&own.problem, &own.fit) {
            return Ok(None);
        }
        let most = if passes { rank } else { problem.len() / 2 + own.fit.model.known() };
        let mut ladder =
            self.ladder(problem, &own, most.min(rank + windows(problem.nvars())[0]))?;
        let mut attempt = |rank: usize| -> Result<Option<(Judged, Fit)>> {
            let Some(fit) = ladder.of_rank(rank)? else { return Ok(None) };
            let found = self.finished(fit.clone())?;
            Ok(self.is_within(&found)?.then_some((found, fit)))
        };
        let least = own.fit.model.known().max(1);
        let mut low = if passes { least } else { least.max(rank + 1) };
        let mut high = most + 1;
        let mut best = None;
        if passes {
            best = if rank > least { attempt(rank - 1)? } else { None };
            high = if best.is_some() { rank - 1 } else { low };
        }
        // Upwards by doubling until a rank passes, and then by bisection.
        let first = low;
        let mut bisect = false;
        while low < high {
            let next = if bisect { low.midpoint(high) } else { (2 * low - first).min(high - 1) };
            match attempt(next)? {
                Some(found) => (best, high, bisect) = (Some(found), next, true),
                None => low = next + 1,
            }
            if !passes && !bisect && next > rank + windows(problem.nvars())[0] {
                break;
            }
        }
        let (mut found, fit) = match best {
            Some(best) => best,
            None if passes && own.standing == Standing::Sure => return Ok(Some(own)),
            None if passes && own.fit.delay == 0 => {
                let fit = refine(self.start(&own, problem)?, problem, Effort::WEIGHTS, self.run)?;
                (Judged { standing: Standing::Doubtful, ..own }, fit)
            }
            None => return Ok(passes.then_some(Judged { standing: Standing::Doubtful, ..own })),
        };
        self.bear_out(&mut found, &mut ladder, &fit)?;
        Ok(Some(found))
    }
}

/// Whether a model lacks one of these terms, to within its standard errors.
fn spoils(model: &Model, terms: &Fit, problem: &Problem, run: &Run) -> Result<bool> {
    let noise = SPOILED * terms.noise(problem).max(terms.rounding(problem));
    let errors = problem.sensitivities(&terms.model, run)?;
    let mut of_coordinates = vec![0.0; terms.model.points.len()];
    let moving = terms.model.coordinates().zip(&errors[terms.model.weights()..]);
    moving.for_each(|((j, _), error)| of_coordinates[j] = error.max(of_coordinates[j]));
    let mut first_weight = 0;
    Ok(terms.model.points.iter().zip(of_coordinates).any(|(point, error)| {
        let of_weight = errors[first_weight];
        first_weight += point.terms.len();
        let near = |a: &C64, b: &C64, error: f64| (a - b).norm() <= noise * error;
        !model.points.iter().any(|other| {
            point.at.iter().zip(&other.at).all(|(a, b)| near(a, b, error))
                && near(&point.terms[0].1, &other.terms[0].1, of_weight)
        })
    }))
}

/// The same points, with further ones at the peaks of the residual up to this rank.
fn padded(mut fit: Fit, rank: usize, problem: &Problem, run: &Run) -> Result<Option<Fit>> {
    let mut scan = Scan::default();
    while fit.rank() < rank {
        let (peaks, _) = scan.peaks(problem, &problem.residuals(&fit.model, run)?, true, run)?;
        let mut larger = peaks.chunks(1).map(|peak| with_peaks(&fit.model, peak, problem.real));
        let Some(model) = larger.find(|model| model.rank() <= rank) else { return Ok(None) };
        fit = refine(model, problem, Effort::WEIGHTS, run)?;
    }
    Ok(Some(fit))
}
