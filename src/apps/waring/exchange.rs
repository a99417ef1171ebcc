//! The searches among fits: for the nearest sum of one length, and for the shortest within a tolerance.
//!
//! A local minimum has a term that does little, while the residual holds one that is missing. So the
//! searches add the strongest power of the residual, and take out the weakest term.

use super::descent::{NOISE, SEARCHED, SLACK, accepts};
use super::newton::Effort;
use super::unfolding::{Fit, Unfolding};
use crate::call::Result;
use crate::kernel::dense::C64;
use std::ops::Range;

/// A term stands clear if its share is this many times the residual. One that a local minimum has
/// to spare takes up a part of the residual, and is about as large as that.
const CLEAR: f64 = 3.0;
/// A term that is this many times its share lies nearly in the span of the others.
const MERGED: f64 = 2.0;
/// Residuals within this ratio belong to one minimum.
const SAME: f64 = 0.999;
/// The most exchanges in a row.
const EXCHANGES: usize = 16;
/// The ascents for one more term.
const ASCENTS: usize = 8;
/// The multiply-adds that one step of all the starts of a search may take together. Whatever they
/// take, there are so many descents from random starts, and so many ascents for a single power.
const WORK: usize = 1 << 19;
const DESCENTS: (usize, usize) = (2, 12);
const SINGLE_ASCENTS: (usize, usize) = (16, 128);
/// So many of the highest summits are followed to their ends.
const SUMMITS: usize = 6;
/// A search ends when it has come to its best minimum so many times.
const CONFIRMED: usize = 3;
/// A term fitted to noise takes up at most about this many times the share of its n unknowns: the
/// strongest power of white noise has about 3.
const CHANCE: f64 = 4.0;
/// A sum stops growing after so many such terms in a row.
const PATIENCE: usize = 3;
/// A rough descent towards an exact sum may be cut short at this residual.
const PROMISING: f64 = 1e-3;

fn is_exact(fit: &Fit) -> bool {
    accepts(&fit.sum, NOISE)
}

/// Whether a fit needs none of the slack that a stated noise is given.
fn is_within(fit: &Fit, noise: f64) -> bool {
    fit.residual() <= noise || is_exact(fit)
}

/// Whether a fit of this length shows no sign of a local minimum.
pub(super) fn is_clear(fit: &Fit, length: usize) -> bool {
    let stand = fit.shares.iter().all(|&share| share > CLEAR * fit.residual());
    is_exact(fit) || (fit.len() == length && stand && fit.tangled.is_empty())
}

/// The fit with the lower residual.
pub(super) fn better(best: Option<Fit>, other: Fit) -> Fit {
    best.filter(|best| best.residual() <= other.residual()).unwrap_or(other)
}

impl Unfolding<'_> {
    /// Whether the other terms cancel most of this one.
    fn cancels(&self, fit: &Fit, j: usize) -> bool {
        let weights = &fit.sum.weights;
        let along: C64 =
            (0..fit.len()).map(|k| fit.gram[(j, k)].powu(self.degree) * weights[k]).sum();
        weights[j].norm() > MERGED * fit.shares[j] && (along / weights[j]).re < 0.5
    }

    /// The optimum near a fit with a ridge. If the weights run away instead, that fit stays, and notes
    /// which they are.
    fn released(&self, fit: Fit) -> Result<Fit> {
        let start = self.fit(self.run.copied(&fit.sum.points)?, 0.0)?;
        let (free, rests) = self.descend(start, Effort::RELEASED)?;
        let tangled: Vec<usize> = (0..free.len()).filter(|&j| self.cancels(&free, j)).collect();
        let stays = !rests && !tangled.is_empty() && free.len() == fit.len() && !is_exact(&free);
        Ok(Fit { tangled, ..if stays { fit } else { free } })
    }

    fn descended(&self, points: Vec<C64>, effort: Effort) -> Result<Fit> {
        Ok(self.descend(self.fit(points, 0.0)?, effort)?.0)
    }

    /// With the strongest power of the residual as one more term, if there is an admissible one.
    fn grown(&self, fit: &Fit, effort: Effort) -> Result<Option<Fit>> {
        let summits = self.summits(&fit.rest, ASCENTS)?;
        let with =
            |point: &Vec<C64>| self.descended([&fit.sum.points, &point[..]].concat(), effort);
        summits.first().map(with).transpose()
    }

    /// Descends from these points, and adds terms up to this length while they help.
    fn filled(&self, points: Vec<C64>, length: usize) -> Result<Fit> {
        let mut fit = self.descended(points, Effort::ROUGH)?;
        for _ in 0..2 * length {
            if fit.len() >= length || is_exact(&fit) {
                break;
            }
            let effort = if fit.len() + 1 < length { Effort::BRIEF } else { Effort::ROUGH };
            match self.grown(&fit, effort)? {
                Some(next) if next.residual() < fit.residual() => fit = next,
                _ => break,
            }
        }
        self.released(fit)
    }

    /// The fit of this length that descents and exchanges reach from these points.
    pub fn improved(&self, points: Vec<C64>, length: usize) -> Result<Fit> {
        let mut fit = self.filled(points, length)?;
        for _ in 0..EXCHANGES {
            if is_clear(&fit, length) {
                break;
            }
            let gains = |next: &Fit| next.residual() < SAME * fit.residual();
            let mut next = self.filled(fit.without_weakest(), length)?;
            if !gains(&next)
                && let Some(longer) = self.grown(&fit, Effort::BRIEF)?
            {
                let spare = longer.len() > length;
                let points = if spare { longer.without_weakest() } else { longer.sum.points };
                next = self.filled(points, length)?;
            }
            if !gains(&next) && !fit.tangled.is_empty() {
                next = self.filled(fit.points_of(|j| !fit.tangled.contains(&j)), length)?;
            }
            if !gains(&next) {
                break;
            }
            fit = next;
        }
        Ok(fit)
    }

    fn random_points(&self, length: usize) -> Result<Vec<C64>> {
        let mut points = self.run.with_capacity(length.saturating_mul(self.nvars))?;
        (0..length).for_each(|_| points.extend(self.random_point()));
        Ok(points)
    }

    fn descents(&self, length: usize) -> usize {
        (WORK / self.step_work(length).max(1)).clamp(DESCENTS.0, DESCENTS.1)
    }

    /// The nearest single power that is found, or the empty sum if none is admissible.
    pub fn nearest_power(&self) -> Result<Fit> {
        let count = (WORK / self.work()).clamp(SINGLE_ASCENTS.0, SINGLE_ASCENTS.1);
        let mut best = self.fit(Vec::new(), 0.0)?;
        for point in self.summits(&self.matrix, count)?.into_iter().take(SUMMITS) {
            best = better(Some(self.descended(point, Effort::FINAL)?), best);
        }
        Ok(best)
    }

    /// The best of `best` and of the fits of this length from random starts.
    pub fn restarted(&self, best: Option<Fit>, length: usize) -> Result<Fit> {
        let anew = || self.improved(self.random_points(length)?, length);
        let mut best = best.map_or_else(anew, Ok)?;
        let mut seen = 1;
        for _ in 0..self.descents(length) {
            let enough = CONFIRMED - usize::from(is_clear(&best, length));
            if is_exact(&best) || (seen >= enough && best.tangled.is_empty()) {
                break;
            }
            let fit = anew()?;
            if fit.residual() < SAME * best.residual() {
                seen = 1;
            } else if SAME * fit.residual() < best.residual() {
                seen += 1;
            }
            best = better(Some(best), fit);
        }
        Ok(best)
    }

    /// Whether a fit leads to a sum within the noise, and that sum if so. The form must not be a mere
    /// limit of such sums.
    fn judged(&self, fit: Fit, noise: f64) -> Result<(Fit, bool)> {
        if fit.residual() > (2.0 * SLACK * noise).max(PROMISING) {
            return Ok((fit, false));
        }
        let start = self.fit(self.run.copied(&fit.sum.points)?, 0.0)?;
        let (last, rests) = self.descend(start, Effort::FINAL)?;
        if rests && accepts(&last.sum, noise) {
            return Ok((last, true));
        }
        // Noise can move the optimum to infinite weights, but little is then gained on the way there.
        let found = accepts(&fit.sum, noise) && 2.0 * last.residual() > fit.residual();
        Ok((fit, found))
    }

    /// Takes out terms, down to `least`, while the sum stays within the noise.
    fn pruned(&self, mut fit: Fit, least: usize, noise: f64) -> Result<Fit> {
        while fit.len() > least.max(1) {
            let length = fit.len() - 1;
            let mut shorter = self.improved(fit.without_weakest(), length)?;
            if shorter.residual() > noise && !shorter.tangled.is_empty() {
                shorter = self.restarted(Some(shorter), length)?;
            }
            match self.judged(shorter, noise)? {
                (shorter, true) if is_within(&shorter, noise) => fit = shorter,
                _ => break,
            }
        }
        Ok(fit)
    }

    /// Whether a fit gains more on a shorter one than its further terms would by fitting noise.
    fn is_significant(&self, (length, residual): (usize, f64), longer: &Fit) -> bool {
        let added = longer.len().saturating_sub(length) * self.nvars;
        let spare = self.moments.saturating_sub(longer.len() * self.nvars);
        let gain = (residual / longer.residual()).powi(2) - 1.0;
        gain * spare as f64 > CHANCE * added as f64
    }

    /// The shortest sum within the noise that is found by adding terms to these points. It gives up
    /// when further terms do no more than they would for noise, unless it is `thorough` and the sum is
    /// small enough for random starts.
    pub fn grow(
        &self,
        mut points: Vec<C64>,
        lengths: Range<usize>,
        noise: f64,
        thorough: bool,
    ) -> Result<Option<Fit>> {
        let most = self.run.options.max_rank.unwrap_or(usize::MAX).min(self.moments);
        // A sum whose residual is a little above the noise. Only significant terms may add to it.
        let mut nearly: Option<Fit> = None;
        // The length and the residual after the last significant terms.
        let mut mark = (0, 1.0);
        for length in lengths.start.max(1)..lengths.end.min(most + 1) {
            let searched = thorough && length * self.nvars <= SEARCHED;
            if points.is_empty() {
                points = self.random_points(length)?;
            }
            let (mut fit, mut found) = self.judged(self.improved(points, length)?, noise)?;
            for _ in 0..if searched { self.descents(length) } else { 0 } {
                if !found {
                    let anew = self.filled(self.random_points(length)?, length)?;
                    let other;
                    (other, found) = self.judged(anew, noise)?;
                    fit = if found { other } else { better(Some(fit), other) };
                }
            }
            let gains = |old: &Fit| self.is_significant((old.len(), old.residual()), &fit);
            let found = found && nearly.as_ref().is_none_or(gains);
            if found && is_within(&fit, noise) {
                return self.pruned(fit, lengths.start, noise).map(Some);
            }
            if length <= lengths.start || self.is_significant(mark, &fit) {
                mark = (length, fit.residual());
            }
            points = self.run.copied(&fit.sum.points)?;
            nearly = if found { Some(fit) } else { nearly };
            if length >= mark.0 + PATIENCE && (!searched || nearly.is_some()) {
                break;
            }
        }
        Ok(nearly)
    }
}
