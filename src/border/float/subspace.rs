//! Fits that start from singular vectors: at the caller's rank, at the rank that the moments show,
//! or at the least rank within the tolerance.

use super::cluster::merged;
use super::pencil;
use super::rank::{Decision, Tail, luck};
use super::refine::{Effort, Fit, refine, solve_weights};
use super::revise::Frame;
use super::samples::Samples;
use super::search::Search;
use super::spectrum::Spectrum;
use crate::call::{Result, Run};

impl Search<'_> {
    /// The best of a few starts, where the first leaves more than the noise: in several variables,
    /// noise mixes two points at which the random linear form is nearly equal.
    fn attempt(&self, samples: &Samples, spectrum: &Spectrum, rank: usize) -> Result<Option<Fit>> {
        let Some(mut best) = self.start(samples, spectrum, rank)? else { return Ok(None) };
        let shown: bool = spectrum.decision.is_some_and(|found| found.rank == rank);
        for _ in 0..if shown && samples.nvars() > 1 { 3 } else { 0 } {
            if best.is_exact(samples) || best.noise(samples) <= 2.0 * spectrum.noise(rank) {
                break;
            }
            let other: Option<Fit> = self.start(samples, spectrum, rank)?;
            best = other.filter(|other| other.residual < best.residual).unwrap_or(best);
        }
        Ok(Some(best))
    }

    /// The fit that starts from the first `rank` singular vectors, if they determine points.
    fn start(&self, samples: &Samples, spectrum: &Spectrum, rank: usize) -> Result<Option<Fit>> {
        if rank > spectrum.computed().len() {
            return Ok(None);
        }
        let span =
            (spectrum.left.subcols(0, rank), (10.0 * doubt(samples, spectrum, rank)).min(1e-4));
        let Some(mut model) = pencil::points(samples, self.window, span, self.run)? else {
            return Ok(None);
        };
        model.points.extend(self.known_in(samples).points);
        if model.unknowns() > samples.len() {
            return Ok(None);
        }
        // With no singular value left over, only a start that nearly fits has a chance.
        if rank == spectrum.values.len() && self.run.options.rank.is_none() {
            let plain: Fit = solve_weights(model, samples, self.run)?;
            let near: f64 = samples.allowed(self.run).unwrap_or(0.0).max(1e-3 * samples.norm);
            if plain.residual > 30.0 * near {
                return Ok(None);
            }
            model = plain.model;
        }
        let fit: Fit = refine(model, samples, Effort::Rough, self.run)?;
        Ok(Some(merged(fit, samples, self.run)?).filter(|fit| fit.residual.is_finite()))
    }

    /// A fit, and whether its rank is proven.
    pub fn by_subspace(
        &self,
        samples: &Samples,
        spectrum: &Spectrum,
    ) -> Result<Option<(Fit, bool)>> {
        let frame: Frame = Frame::new(samples, self.run)?;
        if let Some(rank) = self.run.options.rank {
            return self.of_rank(samples, spectrum, &frame, rank);
        }
        let shown: Option<Fit> = self.as_shown(samples, spectrum, &frame)?;
        let fit: Option<Fit> = match samples.allowed(self.run) {
            Some(allowed) => self.least_rank(samples, spectrum, shown, allowed)?,
            None => shown,
        };
        Ok(fit.map(|fit| (fit, true)))
    }

    /// The caller's rank, or a lower one that leaves only rounding errors.
    fn of_rank(
        &self,
        samples: &Samples,
        spectrum: &Spectrum,
        frame: &Frame,
        rank: usize,
    ) -> Result<Option<(Fit, bool)>> {
        let floor: f64 = samples.rounding() * spectrum.total;
        let numerical: usize = spectrum.values.iter().take_while(|&&value| value > floor).count();
        let mut free: usize = rank - self.known.points.len();
        if numerical < spectrum.values.len() {
            free = free.min(numerical);
        }
        let start: Fit = match self.attempt(samples, spectrum, free)? {
            Some(fit) => fit,
            None if frame.has_holes() => solve_weights(self.known_in(samples), samples, self.run)?,
            None => return Ok(None),
        };
        let fit: Fit = frame.revise(start, Some(rank), true, self.run)?;
        let reached: bool =
            fit.model.rank() >= free + self.known.points.len() || fit.is_exact(samples);
        let shown =
            |found: Decision| found.rank == free && explains(&fit, samples, spectrum, found);
        let proven: bool = fit.is_exact(samples)
            || self.run.options.tolerance.is_some()
            || spectrum.decision.is_some_and(shown);
        Ok((reached && self.is_within(&fit, samples)).then_some((fit, proven)))
    }

    /// The rank that the moments show.
    fn as_shown(
        &self,
        samples: &Samples,
        spectrum: &Spectrum,
        frame: &Frame,
    ) -> Result<Option<Fit>> {
        let (run, full): (&Run, usize) = (self.run, spectrum.values.len());
        if let Some(found) = spectrum.decision {
            if found.gap > 1e3 {
                run.check_rank(found.rank)?;
            }
            if let Some(fit) = self.attempt(samples, spectrum, found.rank)? {
                let good: bool = explains(&fit, samples, spectrum, found);
                let fit: Fit = match good && found.tail != Tail::Flat && !frame.has_holes() {
                    true => fit,
                    false => frame.revise(fit, None, !good, run)?,
                };
                // Points that were added must not have bought the fit with the moments to spare.
                let earned: bool = fit.model.rank() <= found.rank + self.known.points.len()
                    || found.tail == Tail::Flat
                    || fit.is_exact(samples);
                if fit.model.rank() > 0
                    && (good || (earned && explains(&fit, samples, spectrum, found)))
                {
                    return Ok(Some(fit));
                }
            }
        } else if let Some(fit) = self.attempt(samples, spectrum, full)? {
            // No singular value is left to be small, but the moments to spare may fit far too well.
            let noise: f64 =
                fit.noise(samples) * (spectrum.shape.0.max(spectrum.shape.1) as f64).sqrt();
            let weakest: f64 = spectrum.values.last().copied().unwrap_or(spectrum.total);
            let spare: usize = fit.spare(samples);
            if fit.is_exact(samples) || (spare > 0 && weakest > 30.0 * luck(spare) * noise) {
                return Ok(Some(fit));
            }
        }
        if !frame.has_holes() {
            return Ok(None);
        }
        let fit: Fit =
            frame.revise(solve_weights(self.known_in(samples), samples, run)?, None, true, run)?;
        // In a small table everything looks like white noise.
        let (rows, columns): (usize, usize) = frame.window.shape();
        let telling: bool = rows.min(columns) >= 24 && 2 * fit.model.unknowns() <= samples.len();
        let good: bool = fit.is_exact(samples) || (telling && frame.is_explained(&fit, run)?);
        Ok((good && fit.model.rank() > 0).then_some(fit))
    }

    /// The least rank whose residual is `allowed`.
    fn least_rank(
        &self,
        samples: &Samples,
        spectrum: &Spectrum,
        shown: Option<Fit>,
        allowed: f64,
    ) -> Result<Option<Fit>> {
        let (known, full): (usize, usize) = (self.known.points.len(), spectrum.computed().len());
        let within = |rank: usize| -> Result<Option<Fit>> {
            Ok(self.attempt(samples, spectrum, rank)?.filter(|fit| self.is_within(fit, samples)))
        };
        // No moment is in the matrix more often than its shorter side, so lower ranks cannot do.
        let bound: f64 = allowed * (spectrum.values.len() as f64).sqrt();
        let mut rest: f64 = 0.0;
        let dropped = spectrum.values.iter().rev().take_while(|value| {
            rest = rest.hypot(**value);
            rest <= bound
        });
        let mut low: usize = (spectrum.values.len() - dropped.count()).max(usize::from(known == 0));
        let mut best: Option<Fit> = shown.filter(|fit| self.is_within(fit, samples));
        // Points beyond a rank that stands out of white noise would only fit that noise.
        let most: usize = spectrum
            .decision
            .filter(|found| found.tail == Tail::Flat)
            .map_or(full, |found| found.rank);
        let mut stride: usize = 1;
        while best.is_none() && low <= most {
            let rank: usize = (low + stride - 1).min(most);
            best = within(rank)?;
            if best.is_none() {
                (low, stride) = (rank + 1, 2 * stride);
            }
        }
        let Some(mut best) = best else { return Ok(None) };
        let mut high: usize = best.model.rank() - known;
        let mut rank: usize = high.saturating_sub(1);
        while low < high {
            match within(rank)? {
                Some(fit) => (best, high) = (fit, rank),
                None => low = rank + 1,
            }
            rank = low.midpoint(high);
        }
        Ok(Some(best))
    }
}

/// The angle by which noise may have turned the span of the first `rank` singular vectors.
pub(super) fn doubt(samples: &Samples, spectrum: &Spectrum, rank: usize) -> f64 {
    let noise: f64 = spectrum.values.get(rank).copied().unwrap_or(0.0);
    let last: f64 = rank.checked_sub(1).map_or(spectrum.total, |last| spectrum.values[last]);
    noise.max(samples.rounding() * spectrum.total) / last
}

/// Whether a fit leaves no more than the noise that the singular values promised.
fn explains(fit: &Fit, samples: &Samples, spectrum: &Spectrum, found: Decision) -> bool {
    let promised: f64 = spectrum
        .noise(found.rank)
        .max(samples.rounding() * samples.norm / (samples.len() as f64).sqrt());
    fit.is_exact(samples) || fit.noise(samples) <= promised * found.gap.powf(0.25).clamp(2.5, 100.0)
}
