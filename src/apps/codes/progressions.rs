//! Patterns in the exponents of a code's checks, from which its charts are made.

use crate::call::{Result, Run};
use crate::monomial::{ExponentSet, Exponents, shifted};

/// The exponents of the checks, each once.
pub(super) struct Pattern {
    set: ExponentSet,
    /// For each variable that is never 0 at a point, the order of the field's units.
    periods: Vec<Option<u64>>,
    /// For each variable, its least exponent, and the greatest common divisor of their differences.
    pub floor: Vec<u32>,
    pub steps: Vec<u32>,
}

/// The exponents `start + k·step` for k = 0, 1, ...
pub(super) struct Progression {
    pub start: Vec<u32>,
    pub step: Vec<i64>,
}

impl Pattern {
    /// For one check or more.
    pub fn new(exponents: &Exponents, periods: Vec<Option<u64>>, run: &Run) -> Result<Self> {
        let nvars = exponents.nvars();
        ExponentSet::reserve(nvars, exponents.len(), run)?;
        let mut set = ExponentSet::new(nvars);
        let mut floor = exponents[0].to_vec();
        let mut steps = vec![0; nvars];
        for alpha in exponents.iter() {
            set.insert(alpha);
            for i in 0..nvars {
                floor[i] = floor[i].min(alpha[i]);
                let mut other = alpha[i].abs_diff(exponents[0][i]);
                while other != 0 {
                    (steps[i], other) = (other, steps[i] % other);
                }
            }
            run.tick()?;
        }
        Ok(Self { set, periods, floor, steps })
    }

    /// Whether the monomial is 0 at none of the points.
    fn never_vanishes(&self, alpha: &[u32]) -> bool {
        alpha.iter().zip(&self.periods).all(|(&a, period)| a == 0 || period.is_some())
    }

    /// The degree of a check, in steps above the floor.
    fn height(&self, alpha: &[u32]) -> u64 {
        let each = alpha.iter().zip(&self.floor).zip(&self.steps);
        each.map(|((a, floor), step)| u64::from((a - floor) / step.max(&1))).sum()
    }

    /// The least height of a check, the one that the most checks have, and the greatest.
    pub fn heights(&self, run: &Run) -> Result<(u64, u64, u64)> {
        let mut heights = run.with_capacity(self.set.len())?;
        heights.extend(self.set.list().iter().map(|alpha| self.height(alpha)));
        heights.sort_unstable();
        let commonest = heights.chunk_by(|a, b| a == b).max_by_key(|equal| equal.len());
        Ok((heights[0], commonest.map_or(0, |equal| equal[0]), heights[heights.len() - 1]))
    }

    /// The check that never vanishes from which the others climb up furthest, if they do from any.
    pub fn corner(&self, run: &Run) -> Result<Option<&[u32]>> {
        let mut best = None;
        let mut below = Vec::new();
        for alpha in self.set.list().iter().filter(|alpha| self.never_vanishes(alpha)) {
            let follows_another = (0..alpha.len()).filter(|&i| alpha[i] > self.floor[i]).any(|i| {
                alpha.clone_into(&mut below);
                below[i] -= self.steps[i];
                self.set.contains(&below)
            });
            if !follows_another {
                best = best.max(Some((self.climb(alpha, run)?, alpha)));
            }
            run.tick()?;
        }
        Ok(best.filter(|&(bound, _)| bound > 2).map(|(_, alpha)| alpha))
    }

    /// The fewest divisors that a missing check has, counted in steps from `corner`. That is a bound
    /// on the distance.
    fn climb(&self, corner: &[u32], run: &Run) -> Result<u64> {
        ExponentSet::reserve(corner.len(), self.set.len(), run)?;
        let mut reached = ExponentSet::origin(corner.len());
        let mut bound = u64::MAX;
        let mut buffer = Vec::new();
        let mut done = 0;
        while done < reached.len() {
            let from = reached.list()[done].to_vec();
            let divisors = from.iter().fold(1, |all: u64, &a| all.saturating_mul(u64::from(a) + 1));
            for i in (0..from.len()).filter(|&i| self.steps[i] > 0) {
                let divisors = divisors.saturating_add(divisors / (u64::from(from[i]) + 1));
                if divisors >= bound {
                    continue;
                }
                let next = shifted(&mut buffer, &from, i, 1);
                let entry = |j: usize| next[j].checked_mul(self.steps[j])?.checked_add(corner[j]);
                match (0..next.len()).map(entry).collect::<Option<Vec<u32>>>() {
                    Some(check) if self.set.contains(&check) => _ = reached.insert(next),
                    _ => bound = divisors,
                }
            }
            done += 1;
            run.tick()?;
        }
        Ok(bound)
    }

    /// The longest progression of checks, if it has at least `least` terms, among those whose step
    /// `separates` the points. Exponents count modulo their periods. It starts among the first
    /// `starts` checks.
    pub fn progression(
        &self,
        mut least: usize,
        starts: usize,
        separates: &mut dyn FnMut(&[i64]) -> Result<bool>,
        run: &Run,
    ) -> Result<Option<Progression>> {
        let nvars = self.floor.len();
        let top = self.set.list().maxima();
        if (0..nvars)
            .all(|i| (((top[i] - self.floor[i]) / self.steps[i].max(1)) as usize) < least - 1)
        {
            return Ok(None);
        }
        ExponentSet::reserve(nvars, self.set.len(), run)?;
        let mut set = ExponentSet::new(nvars);
        let mut term = vec![0; nvars];
        let still = vec![0; nvars];
        for alpha in self.set.list().iter() {
            self.advance(&mut term, alpha, &still, 0);
            set.insert(&term);
            run.tick()?;
        }
        let mut best = None;
        let mut step = still;
        let mut refused: Vec<Vec<i64>> = Vec::new();
        for start in set.list().iter().take(starts).filter(|start| self.never_vanishes(start)) {
            for second in set.list().iter().filter(|&second| second != start) {
                (0..nvars).for_each(|i| step[i] = i64::from(second[i]) - i64::from(start[i]));
                let mut has =
                    |k: i64| self.advance(&mut term, start, &step, k) && set.contains(&term);
                // A progression that closes a circle has no start. Its step cannot separate more
                // points than it has terms.
                if !has(least as i64 - 1) || has(-1) {
                    continue;
                }
                let terms = (0..set.len() as i64).take_while(|&k| has(k)).count();
                if terms < least || refused.contains(&step) {
                    continue;
                }
                if separates(&step)? {
                    best = Some(Progression { start: start.to_vec(), step: step.clone() });
                    least = terms + 1;
                } else {
                    refused.push(step.clone());
                }
            }
            run.tick()?;
        }
        Ok(best)
    }

    /// Sets `term` to `start + k·step`, and returns whether that is an exponent.
    fn advance(&self, term: &mut [u32], start: &[u32], step: &[i64], k: i64) -> bool {
        term.iter_mut().enumerate().all(|(i, to)| {
            let sum = i64::from(start[i]).saturating_add(k.saturating_mul(step[i]));
            let period = self.periods[i].and_then(|period| i64::try_from(period).ok());
            u32::try_from(period.map_or(sum, |period| sum.rem_euclid(period)))
                .map(|a| *to = a)
                .is_ok()
        })
    }
}
