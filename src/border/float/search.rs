//! From a table to a closed form that explains it, or to the finding that there is none.

use super::balance::balanced;
use super::cluster::merged;
use super::dense::{self, C64};
use super::findings::{Findings, Outcome, in_units};
use super::known::known_points;
use super::model::Model;
use super::pivoted;
use super::rank::{Decision, Tail};
use super::refine::{Effort, Fit, is_costly, refine};
use super::revise::Frame;
use super::samples::{Samples, Scale, times_power_of_two};
use super::spectrum::Spectrum;
use super::subspace::doubt;
use super::window::Window;
use super::zero_tail::without_zeros;
use crate::call::{Result, Run, fail};
use crate::oracle::{Layout, Table};

pub(crate) fn search(table: &Table, run: &Run) -> Result<Findings> {
    let level: Samples = Samples::new(table, run)?;
    let known: Model = known_points(&level, run)?;
    if level.norm == 0.0 {
        let fit: Fit = Fit { model: Model::default(), residual: 0.0, sizes: Vec::new() };
        let outcome: Outcome = Outcome::Fitted { fit, proven: true };
        return Ok(Findings { samples: level, outcome, residual: 0.0, singular_values: None });
    }
    if let Some(found) = without_zeros(table, &level, run)? {
        return Ok(found);
    }
    let balanced: Option<Samples> = balanced(table, &level, run)?;
    // Powers that grow by more bits than this would overflow when they are squared.
    let growth = |samples: &Samples| {
        samples.exponents.iter().map(|alpha| samples.scale.along(alpha)).fold(0.0, f64::max)
    };
    let steep: bool = balanced.as_ref().is_some_and(|samples| growth(samples) > 400.0);
    let views: Vec<&Samples> = balanced.iter().chain((!steep).then_some(&level)).collect();
    let window: Window = Window::new(&level, known.points.len(), run)?;
    let search: Search = Search { level: &level, window: &window, known: &known, steep, run };
    if let Some(fit) = search.by_pivots(views[0])? {
        return search.finish(views[0], fit, true, None);
    }
    let least: usize = run.options.rank.unwrap_or(0);
    let mut analyses: Vec<(&Samples, Spectrum)> = Vec::new();
    for &samples in &views {
        let known: Model = search.known_in(samples);
        analyses.push((samples, Spectrum::new(samples, &window, (&known, least), run)?));
    }
    // Without noise the balanced scale comes first: there small moments count as much as large.
    if let [(first, balanced), (_, level)] = &analyses[..]
        && !balanced.reaches_rounding(first)
        && !prefers_balanced(first, balanced, level)
    {
        analyses.reverse();
    }
    let mut best: Option<Findings> = None;
    for (samples, spectrum) in &analyses {
        let Some((fit, proven)) = search.by_subspace(samples, spectrum)? else { continue };
        // Around holes modes are added by trial, and noise that balancing has amplified would pass.
        let sparse: bool = matches!(*samples.layout, Layout::Sparse(_));
        let doubtful: bool = sparse && !samples.scale.is_level() && !fit.is_exact(samples);
        let found: Findings = search.finish(samples, fit, proven, Some(spectrum))?;
        if (proven && !doubtful) || best.as_ref().is_none_or(|best| found.residual < best.residual)
        {
            best = Some(found);
        }
        // A rank that the moments do not show has local optima: both scales give a start.
        if proven && !doubtful {
            break;
        }
    }
    match best {
        Some(found) => Ok(found),
        None => search.open(analyses[0].0, &analyses[0].1),
    }
}

/// Whether nothing but rounding errors lies past the rank.
fn is_clean(samples: &Samples, spectrum: &Spectrum, found: Decision) -> bool {
    spectrum.values[found.rank] <= 4.0 * samples.rounding() * spectrum.total
}

/// Noise that is level in the caller's scale, or none at all, shows as a flat tail in the scale
/// that suits it, and the scale that hides fewer points shows the higher rank.
fn prefers_balanced(samples: &Samples, balanced: &Spectrum, level: &Spectrum) -> bool {
    match (balanced.decision, level.decision) {
        (Some(a), Some(b)) if a.tail == Tail::Flat && b.tail == Tail::Flat => {
            a.rank > b.rank || (a.rank == b.rank && is_clean(samples, balanced, a))
        }
        (Some(a), Some(b)) if a.tail == Tail::Flat || b.tail == Tail::Flat => a.tail == Tail::Flat,
        (Some(a), Some(b)) => a.gap > b.gap,
        (None, Some(b)) => b.tail != Tail::Flat || is_clean(samples, level, b),
        (_, None) => true,
    }
}

pub(super) struct Search<'a> {
    /// The table in the caller's variables, and the known points in them.
    level: &'a Samples,
    pub known: &'a Model,
    pub window: &'a Window,
    /// Whether the moments grow too fast to be fitted in those variables.
    steep: bool,
    pub run: &'a Run,
}

impl Search<'_> {
    pub fn known_in(&self, samples: &Samples) -> Model {
        self.known.rescaled(&self.level.scale, &samples.scale)
    }

    pub fn is_within(&self, fit: &Fit, samples: &Samples) -> bool {
        fit.is_exact(samples) || samples.allowed(self.run).is_none_or(|most| fit.residual <= most)
    }

    /// The quick way, if it leaves nothing to explain.
    fn by_pivots(&self, samples: &Samples) -> Result<Option<Fit>> {
        let (side, run): (usize, &Run) = (self.window.rows.len(), self.run);
        let most: usize = if samples.nvars() == 1 { 0 } else { 6000 };
        let regular: bool = !matches!(*samples.layout, Layout::Sparse(_));
        if !(64..=most).contains(&side) || !regular || !self.known.points.is_empty() {
            return Ok(None);
        }
        let Some((start, weakest)) = pivoted::start(samples, self.window, run)? else {
            return Ok(None);
        };
        let unwanted: bool = run.options.rank.is_some_and(|rank| rank != start.rank())
            || run.options.tolerance.is_some_and(|tolerance| weakest < 10.0 * tolerance);
        if unwanted || start.unknowns() >= samples.len() {
            return Ok(None);
        }
        let fit: Fit = merged(refine(start, samples, Effort::Rough, run)?, samples, run)?;
        let clear: bool = fit.point_sizes().iter().all(|&size| size > 10.0 * fit.residual);
        let trusted: bool = fit.is_exact(samples) || samples.scale.is_level();
        let good: bool = clear && trusted && self.is_within(&fit, samples);
        Ok((good && Frame::new(samples, run)?.is_explained(&fit, run)?).then_some(fit))
    }

    /// The last refinement: under noise, of the caller's own residual.
    fn finish(
        &self,
        samples: &Samples,
        fit: Fit,
        proven: bool,
        spectrum: Option<&Spectrum>,
    ) -> Result<Findings> {
        let singular_values: Option<Vec<f64>> = spectrum.map(|s| in_units(s, &samples.scale));
        let polished = |target: &Samples| match std::ptr::eq(samples, target)
            && is_costly(&fit.model, samples)
        {
            true => Ok(fit.clone()),
            false => refine(
                fit.model.rescaled(&samples.scale, &target.scale),
                target,
                Effort::Full,
                self.run,
            ),
        };
        let noiseless: bool =
            fit.is_exact(samples) || spectrum.is_some_and(|s| s.reaches_rounding(samples));
        let mut target: &Samples = if self.steep || noiseless { samples } else { self.level };
        let mut last: Fit = polished(target)?;
        let mut residual: f64 = self.callers_residual(&last, target)?;
        // Balancing can make a moment negligible that is among the largest for the caller.
        let expected: f64 =
            (100.0 * last.residual / target.norm).clamp(1e-9, 1.0).max(100.0 * target.rounding());
        if residual > expected && !self.steep && !target.scale.is_level() {
            (target, last) = (self.level, polished(self.level)?);
            residual = last.residual / target.norm;
        } else if residual > expected && self.steep {
            residual = f64::INFINITY;
        }
        if !residual.is_finite() {
            return fail!(
                Numerical,
                "the moments span too many orders of magnitude to be fitted in doubles"
            );
        }
        self.run.check_rank(last.model.rank())?;
        let outcome: Outcome = Outcome::Fitted { fit: last, proven };
        Ok(Findings { samples: target.clone(), outcome, residual, singular_values })
    }

    /// The relative residual in the caller's variables.
    fn callers_residual(&self, fit: &Fit, samples: &Samples) -> Result<f64> {
        if samples.scale.is_level() {
            return Ok(fit.residual / samples.norm);
        }
        let model: Model = fit.model.rescaled(&samples.scale, &Scale::unit(samples.nvars()));
        let mut residual: f64 = 0.0;
        for (alpha, value) in self.level.exponents.iter().zip(&self.level.values) {
            let fitted: C64 = times_power_of_two(model.far_moment(alpha), -self.level.scale.shift);
            residual = residual.hypot((value - fitted).norm());
            self.run.tick()?;
        }
        Ok((residual / self.level.norm).min(f64::INFINITY))
    }

    fn open(&self, samples: &Samples, spectrum: &Spectrum) -> Result<Findings> {
        // What the known points leave obeys other relations than the moments do.
        let whole: Option<Spectrum> = match self.known.points.is_empty() {
            true => None,
            false => Some(Spectrum::new(samples, self.window, (&Model::default(), 0), self.run)?),
        };
        let (singular_values, spectrum) =
            (Some(in_units(spectrum, &samples.scale)), whole.as_ref().unwrap_or(spectrum));
        let tolerated = |found: &Decision| {
            let residual: f64 = spectrum.noise(found.rank) * (samples.len() as f64).sqrt();
            let rounding: f64 = 4.0 * samples.rounding() * samples.norm;
            samples.allowed(self.run).is_none_or(|most| residual <= 2.0 * most.max(rounding))
        };
        let shown: Option<usize> = spectrum.decision.filter(tolerated).map(|found| found.rank);

        let rank: usize = shown.unwrap_or(spectrum.computed().len());
        let outcome: Outcome = Outcome::Open {
            rows: self.window.rows.clone(),
            columns: self.window.columns.clone(),
            span: dense::copy(spectrum.left.subcols(0, rank), self.run)?,
            doubt: shown.map(|rank| doubt(samples, spectrum, rank)),
        };
        Ok(Findings { samples: samples.clone(), outcome, residual: f64::NAN, singular_values })
    }
}
