//! Mending a fit by its residuals: a mode that stands out of them is added, and a point that
//! explains no more than noise is dropped. With missing moments this is how most modes are found.

use super::cluster::merged;
use super::dense::C64;
use super::hankel::is_white;
use super::model::{Model, Point};
use super::pencil;
use super::rank::Tail;
use super::refine::{Effort, Fit, is_costly, refine};
use super::samples::Samples;
use super::spectrum::Spectrum;
use super::window::Window;
use crate::call::{Result, Run};
use crate::monomial::graded;
use crate::oracle::Layout;
use std::sync::Arc;

/// The table, or if it has holes the simplex or box around it, where residuals are looked at.
pub(super) struct Frame<'a> {
    samples: &'a Samples,
    /// The whole table, with values of no meaning.
    whole: Option<Samples>,
    pub window: Window,
}

impl<'a> Frame<'a> {
    pub fn new(samples: &'a Samples, run: &Run) -> Result<Self> {
        /// The share of a frame that must be known.
        const KNOWN: f64 = 0.1;
        let shape: Vec<usize> = samples.maxima.iter().map(|&most| most as usize + 1).collect();
        let volume: f64 = shape.iter().map(|&side| side as f64).product();
        let simplex: usize =
            graded::checked_count(samples.nvars(), samples.degree).unwrap_or(usize::MAX);
        let size: f64 = volume.min(simplex as f64);
        let mut whole: Option<Samples> = None;
        if matches!(*samples.layout, Layout::Sparse(_)) && KNOWN * size <= samples.len() as f64 {
            let layout: Layout = match volume < simplex as f64 {
                true => Layout::Grid { shape },
                false => Layout::graded(samples.nvars(), simplex),
            };
            let exponents = Arc::new(layout.exponents(run)?.into_owned());
            let blank: Samples = samples.with_values(run.filled(layout.len(), C64::ZERO)?);
            whole = Some(Samples {
                maxima: exponents.maxima(),
                exponents,
                layout: Arc::new(layout),
                ..blank
            });
        }
        let window: Window = Window::new(whole.as_ref().unwrap_or(samples), 0, run)?;
        Ok(Self { samples, whole, window })
    }

    pub fn has_holes(&self) -> bool {
        self.whole.is_some()
    }

    /// The residuals, with 0 in the holes.
    fn residuals(&self, model: &Model, run: &Run) -> Result<Samples> {
        let residuals: Vec<C64> = super::iterative::residuals(model, self.samples, run)?;
        let Some(whole) = &self.whole else { return Ok(self.samples.with_values(residuals)) };
        let mut values: Vec<C64> = run.filled(whole.len(), C64::ZERO)?;
        for (alpha, residual) in self.samples.exponents.iter().zip(residuals) {
            whole.layout.find(alpha).into_iter().for_each(|place| values[place] = residual);
        }
        Ok(whole.with_values(values))
    }

    /// Whether the fit leaves nothing but rounding or white noise.
    pub fn is_explained(&self, fit: &Fit, run: &Run) -> Result<bool> {
        Ok(fit.is_exact(self.samples)
            || (fit.residual.is_finite()
                && is_white(&self.residuals(&fit.model, run)?, &self.window, run)?))
    }

    /// Adds and drops points for as long as that helps. With a `rank`, that many are kept.
    /// Unless `eager`, only modes that stand out of white noise are added.
    pub fn revise(&self, mut fit: Fit, rank: Option<usize>, eager: bool, run: &Run) -> Result<Fit> {
        const MOST_ROUNDS: usize = 40;
        let samples: &Samples = self.samples;
        if rank.is_none() {
            fit = self.pruned(fit, None, run)?;
        }
        let mut grown: bool = false;
        for round in 0..MOST_ROUNDS {
            let short: bool = rank.is_some_and(|rank| fit.model.rank() < rank);
            // Holes blur the modes of the residuals, so there only a trial tells.
            let unsure: bool = short || self.has_holes();
            let finished: bool =
                fit.is_exact(samples) || (!unsure && self.is_explained(&fit, run)?);
            if finished || !fit.residual.is_finite() || (round >= 4 && !self.has_holes()) {
                break;
            }
            let Some(more) = self.modes(&fit.model, eager || unsure, run)? else { break };
            let model: Model = Model { points: [fit.model.points.clone(), more.points].concat() };
            if model.unknowns() >= samples.len() {
                break;
            }
            let trial: Fit = self.pruned(refine(model, samples, Effort::Rough, run)?, rank, run)?;
            let added: usize = trial.model.rank().saturating_sub(fit.model.rank());
            let chance: f64 = if short { 0.0 } else { self.chance(&trial) * (added as f64).sqrt() };
            if trial.residual.hypot(chance) >= fit.residual * (1.0 - 1e-6) {
                break;
            }
            (fit, grown) = (merged(trial, samples, run)?, true);
        }
        if rank.is_none() && (grown || self.has_holes()) { self.thinned(fit, run) } else { Ok(fit) }
    }

    /// Without the points whose work the others can take over. Their size does not show it, since
    /// they may cancel each other.
    fn thinned(&self, mut fit: Fit, run: &Run) -> Result<Fit> {
        let mut j: usize = 0;
        while j < fit.model.points.len() && !is_costly(&fit.model, self.samples) {
            let mate: usize = if self.samples.real { fit.model.mates()[j] } else { j };
            if mate >= j && !fit.model.points[j].known {
                let each = |(k, point): (usize, &Point)| {
                    if k == j || k == mate { lowered(point) } else { Some(point.clone()) }
                };
                let model: Model = Model {
                    points: fit.model.points.iter().enumerate().filter_map(each).collect(),
                };
                let trial: Fit = refine(model, self.samples, Effort::Rough, run)?;
                if trial.residual <= fit.residual.hypot(self.chance(&fit) * 2f64.sqrt()) {
                    (fit, j) = (self.pruned(trial, None, run)?, 0);
                    continue;
                }
            }
            j += 1;
        }
        Ok(fit)
    }

    /// The size of a term that fits noise alone.
    fn chance(&self, fit: &Fit) -> f64 {
        (self.samples.edge() * fit.noise(self.samples)).max(fit.rounding(self.samples))
    }

    /// The strongest modes of the residuals.
    fn modes(&self, model: &Model, eager: bool, run: &Run) -> Result<Option<Model>> {
        /// Where no rank shows, the largest gap among this many values says how many to take.
        const FEW: usize = 8;
        let residuals: Samples = self.residuals(model, run)?;
        let least: usize = if self.has_holes() { FEW } else { 0 };
        let spectrum: Spectrum =
            Spectrum::new(&residuals, &self.window, (&Model::default(), least), run)?;
        let values: &[f64] = spectrum.computed();
        let gap = |&count: &usize| values[count - 1] / values[count];
        let count: Option<usize> = match spectrum.decision {
            Some(found) if found.tail == Tail::Flat && (found.rank <= FEW || !self.has_holes()) => {
                Some(found.rank)
            }
            _ if eager => (1..values.len().min(FEW + 1)).max_by(|a, b| gap(a).total_cmp(&gap(b))),
            _ => None,
        };
        let Some(count) = count else { return Ok(None) };
        pencil::points(&residuals, &self.window, (spectrum.left.subcols(0, count), 0.0), run)
    }

    /// Without the points that fit noise, or without the weakest ones beyond `rank`.
    fn pruned(&self, mut fit: Fit, rank: Option<usize>, run: &Run) -> Result<Fit> {
        while fit.residual.is_finite() {
            let sizes: Vec<f64> = fit.point_sizes();
            let mut weakest: Vec<usize> =
                (0..sizes.len()).filter(|&j| !fit.model.points[j].known).collect();
            weakest.sort_by(|&j, &k| sizes[j].total_cmp(&sizes[k]));
            let least: f64 =
                if rank.is_some() { fit.rounding(self.samples) } else { self.chance(&fit) };
            let mut surplus: usize = fit.model.rank().saturating_sub(rank.unwrap_or(usize::MAX));
            let count: usize = (weakest.iter())
                .take_while(|&&j| {
                    let goes: bool = surplus > 0 || sizes[j] <= least;
                    surplus = surplus.saturating_sub(fit.model.points[j].multiplicity);
                    goes
                })
                .count();
            if count == 0 {
                break;
            }
            let kept = (0..sizes.len()).filter(|j| !weakest[..count].contains(j));
            let model: Model =
                Model { points: kept.map(|j| fit.model.points[j].clone()).collect() };
            fit = refine(model, self.samples, Effort::Rough, run)?;
        }
        Ok(fit)
    }
}

/// The point with less multiplicity: nothing, for a simple one.
fn lowered(point: &Point) -> Option<Point> {
    let count: usize = if point.at.len() == 1 { point.multiplicity - 1 } else { 1 };
    let terms = point.terms.iter().take(count).cloned().collect();
    (point.multiplicity > 1).then(|| Point { terms, multiplicity: count, ..point.clone() })
}
