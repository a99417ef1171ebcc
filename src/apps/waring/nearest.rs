//! The option `rank`: the nearest sum of that length that is found, whatever its residual.

use super::descent::{NOISE, SEARCHED, accepts};
use super::doubles::{DoublesSolver, heaviest, pencil_degrees};
use super::exchange::{better, is_clear};
use super::form::{Form, count};
use super::shortest::ShortestSum;
use super::solver::{Solver, Sum};
use super::unfolding::{Fit, Unfolding};
use crate::call::{Result, fail};
use crate::field::Complex;
use crate::kernel::dense::C64;

/// The multiply-adds of a catalecticant's factorisation that are not worth a second start.
const COSTLY: usize = 1 << 28;

impl DoublesSolver<'_> {
    /// The sum, and a lower bound on the length of one within the tolerance.
    pub fn nearest(&self, form: &Form<Complex>, rank: usize) -> Result<(Sum<C64>, usize)> {
        self.run.check_rank(rank)?;
        if rank == 0 || rank > form.moments.len() {
            let most = form.moments.len();
            return fail!(
                InvalidArgument,
                "the option rank is {rank}; for this form it is from 1 to {most}"
            );
        }
        let unfolding = Unfolding::new(self, form, self.constraints)?;
        let (mut best, mut bound) = (None, 0);
        // Whether a pencil has seen so many points, and whether they led to a clear fit.
        let (mut seen, mut clear) = (false, false);
        for (k, work) in pencil_degrees(form) {
            let last = k > form.degree / 2;
            if clear || (best.is_some() && work > COSTLY) {
                break;
            }
            if count(form.nvars, k - 1) <= rank && !last {
                continue;
            }
            let svd = self.svd(&form.catalecticant(self, k)?, 0)?;
            bound = bound.max(self.rank(&svd, false));
            let fit = match rank {
                1 => unfolding.nearest_power()?,
                _ => match self.pencil(form, k, &svd, rank)? {
                    Some(points) => unfolding.improved(points, rank)?,
                    None => continue,
                },
            };
            seen |= rank == 1 || svd.values[rank - 1] > NOISE;
            clear = rank == 1 || accepts(&fit.sum, NOISE) || (seen && is_clear(&fit, rank));
            best = Some(better(best, fit));
        }
        let mut exact = None;
        if !seen && !clear && count(form.nvars, form.degree / 2) <= self.widest() {
            let svd = self.svd(&form.catalecticant(self, form.degree / 2)?, 0)?;
            bound = bound.max(self.rank(&svd, false));
            // The constructions know exact sums that no pencil sees, and that a descent passes by.
            let possible = svd.values.get(rank).is_none_or(|&value| value <= NOISE);
            let algebra = Self { descends: false, ..*self };
            if possible
                && rank * form.nvars <= SEARCHED
                && let Some(whole) = ShortestSum::run(&algebra, form)?.best
            {
                if whole.weights.len() <= rank && accepts(&whole, NOISE) {
                    exact = Some(whole);
                } else {
                    let start = heaviest(&whole, form.nvars, rank).points;
                    best = Some(better(best, unfolding.improved(start, rank)?));
                }
            }
        }
        let polish = |fit: Fit| self.polish(form, Some(&unfolding), fit.sum);
        let mut sum = match (exact, best) {
            (Some(sum), _) => sum,
            (None, Some(fit)) if clear => polish(fit)?,
            (None, best) => polish(unfolding.restarted(best, rank)?)?,
        };
        if !sum.residual.is_finite() {
            return fail!(Numerical, "no sum of {rank} terms could be fitted to this form");
        }
        // The caller counts on the length, so copies of a term make up what a shorter sum lacks.
        if let Some(&first) = sum.weights.first().filter(|_| !self.run.options.positive) {
            let copies = rank.saturating_sub(sum.weights.len());
            sum.weights[0] = first / (copies + 1) as f64;
            sum.weights.resize(sum.weights.len() + copies, sum.weights[0]);
            (0..copies).for_each(|_| sum.points.extend_from_within(..form.nvars));
        }
        Ok((sum, bound))
    }
}
