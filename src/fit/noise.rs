//! Noise whose size or correlation is read off a fit: relative noise, counts, autoregressive noise,
//! and channels that each have their own level.

use super::autoregression::{Process, Series};
use super::fitted::{Fit, Judged};
use super::judge;
use super::model::{Model, Point};
use super::moves::lowered;
use super::problem::Problem;
use super::records::{Channel, Records, Solved, Weighing, Whitening};
use super::refine::{Effort, refine};
use super::thresholds::*;
use crate::call::{Noise, Result, Run, fail};
use crate::kernel::dense::{C64, norm};
use crate::oracle::Group;

/// The noise that the options state, for a problem with the errors that the caller gave.
pub(super) struct NoiseModel<'a> {
    given: &'a Problem,
    records: &'a Records,
    pub kind: Noise,
    has_errors: bool,
}

impl<'a> NoiseModel<'a> {
    pub fn new(given: &'a Problem, has_errors: bool, run: &Run) -> Result<Self> {
        let (records, kind) = (given.measured()?, run.options.noise);
        if has_errors && matches!(kind, Noise::Relative | Noise::Poisson) {
            return fail!(
                InvalidArgument,
                "the oracle has errors, and the option noise would replace them; use only one of the two"
            );
        }
        if kind == Noise::Correlated && given.nvars() > 1 {
            return fail!(
                InvalidArgument,
                "correlated noise needs one variable, and there are {}",
                given.nvars()
            );
        }
        if kind == Noise::Correlated && !records.weighings.iter().all(|w| w.whitening.is_diagonal())
        {
            return fail!(
                InvalidArgument,
                "the oracle's covariance already says how its noise is correlated; leave the option noise white"
            );
        }
        Ok(Self { given, records, kind, has_errors })
    }

    /// Whether the first problem may lead a search to many terms that are only noise.
    pub fn is_misleading(&self) -> bool {
        let channels = &self.records.channels;
        let levels =
            channels.len() > 1 && channels.iter().all(|c| c.values.len() > SPARE_FOR_LEVEL);
        self.kind == Noise::Correlated || (self.kind == Noise::White && levels && !self.has_errors)
    }

    /// The problem that a search starts from, where the data stand in for the fit.
    pub fn first(&self, run: &Run) -> Result<Problem> {
        if !matches!(self.kind, Noise::Relative | Noise::Poisson) || self.given.norm == 0.0 {
            return Ok(self.given.clone());
        }
        let values = &self.given.given;
        let mut sizes: Vec<f64> = run.with_capacity(values.len())?;
        for channel in &self.records.channels {
            // A value that is near 0 by chance must not count as exact.
            let own = &values[channel.values.clone()];
            let beside = |k: usize| {
                own[k.saturating_sub(1)].norm().min(own[(k + 1).min(own.len() - 1)].norm())
            };
            sizes
                .extend(own.iter().enumerate().map(|(k, value)| value.norm().max(beside(k) / 2.0)));
        }
        self.in_proportion(sizes, LEAST_COUNT.0, run)
    }

    /// The problem under the noise that this fit of `problem` shows, unless that is as given. The
    /// `last` one is for the estimates, and need not be safe for a search.
    pub fn after(
        &self,
        problem: &Problem,
        fit: &Fit,
        last: bool,
        run: &Run,
    ) -> Result<Option<Problem>> {
        let exact = fit.residual <= fit.rounding(problem) / NORMWISE;
        let stays =
            self.kind == Noise::White && (self.has_errors || self.records.channels.len() == 1);
        if stays || exact || !fit.residual.is_finite() {
            return Ok(None);
        }
        let fitted = self.fitted(problem, &fit.model, run)?;
        let next = match self.kind {
            Noise::White | Noise::Correlated => self
                .stationary(&fitted, fit, run)?
                .0
                .map(|own| self.weighed(own, run))
                .transpose()?,
            _ if fit.rank() == 0 => None,
            Noise::Poisson => {
                let sizes =
                    fitted.iter().map(|value| self.given.in_units(*value).re.max(0.0)).collect();
                Some(self.in_proportion(
                    sizes,
                    if last { LEAST_COUNT.2 } else { LEAST_COUNT.1 },
                    run,
                )?)
            }
            Noise::Relative => {
                // Near its zeros the fit is not known to within a share of itself.
                let share = fit.residual / problem.norm
                    * (fit.unknowns() as f64 / problem.len() as f64).sqrt();
                let records = problem.measured()?;
                let terms = Solved::new(records, fit.model.clone(), run)?.envelope(records, run)?;
                let size = |(value, terms): (&C64, f64)| {
                    self.given.in_units(value.norm().hypot(share * terms).into()).re
                };
                let sizes = fitted.iter().zip(terms).map(size).collect();
                Some(self.in_proportion(sizes, 0.0, run)?)
            }
        };
        Ok(next.map(|next| next.constrained(problem.constraints())))
    }

    fn fitted(&self, problem: &Problem, model: &Model, run: &Run) -> Result<Vec<C64>> {
        let records = problem.measured()?;
        Solved::new(records, model.clone(), run)?.values(records, run)
    }

    /// The noise whose size follows these sizes of the signal, in the caller's units. Counts below
    /// `least` are given its variance.
    fn in_proportion(&self, mut sizes: Vec<f64>, least: f64, run: &Run) -> Result<Problem> {
        let mut idle = 0.0;
        if self.kind == Noise::Poisson {
            // Data that are all below one count are counts in another unit.
            let parts = self.given.given.iter().map(|value| value.re).filter(|&value| value > 0.0);
            let least = least * parts.fold(1.0, f64::min);
            idle = sizes.iter().map(|size| (1.0 - size / least).max(0.0)).sum();
            sizes.iter_mut().for_each(|size| *size = size.max(least).sqrt());
        } else {
            let positive =
                self.given.given.iter().map(|value| value.norm()).filter(|&size| size > 0.0);
            let (low, high) =
                positive.fold((f64::MAX, 0.0), |(low, high), size| (size.min(low), size.max(high)));
            let least = (low / CLEAR_GAP).max(high * LEAST_ENVELOPE).max(f64::MIN_POSITIVE);
            sizes.iter_mut().for_each(|size| *size = size.max(least));
        }
        let weighing = |(c, range): (usize, std::ops::Range<usize>)| {
            let (whitening, factor) = Whitening::of_deviations(&sizes[range]);
            Weighing { channels: c..c + 1, whitening, factor }
        };
        run.reserve::<C64>(sizes.len())?;
        let ranges = self.records.channels.iter().map(|channel| channel.values.clone());
        let mut records = self.records.weighed(
            ranges.enumerate().map(weighing).collect(),
            &self.given.values,
            run,
        )?;
        records.idle = idle.round() as usize;
        Ok(self.given.with_records(records))
    }

    /// The noise that leaves these `fitted` values, unless it is as given: each channel at its own level,
    /// and correlated if the options say so. With it comes minus its log-likelihood.
    fn stationary(
        &self,
        fitted: &[C64],
        fit: &Fit,
        run: &Run,
    ) -> Result<(Option<Vec<Weighing>>, f64)> {
        let Records { channels, weighings, .. } = self.records;
        let mut residuals: Vec<C64> = run.copied(&self.given.values)?;
        residuals.iter_mut().zip(fitted).for_each(|(value, fitted)| *value -= fitted);
        let mut weighings = weighings.clone();
        let largest = weighings.iter().map(|weighing| weighing.factor).fold(0.0, f64::max);
        for (channel, weighing) in channels.iter().zip(&weighings) {
            let own = residuals[channel.values.clone()].iter_mut().enumerate();
            own.for_each(|(k, residual)| {
                *residual *= weighing.whitening.weight(k) * weighing.factor / largest
            });
        }
        let half = judge::freedom(self.given);
        let own = |channel: &Channel| {
            let values = &residuals[channel.values.clone()];
            (norm(values), values.len().saturating_sub(fit.model.weights()))
        };
        let levels =
            Some(channels.iter().map(own).collect::<Vec<_>>()).filter(|_| !self.has_errors);
        let factors = levels.and_then(|levels| judge::channel_factors(&levels, half));
        let mut cost = 0.0;
        for ((channel, weighing), factor) in
            channels.iter().zip(&mut weighings).zip(factors.iter().flatten())
        {
            residuals[channel.values.clone()].iter_mut().for_each(|residual| *residual *= factor);
            weighing.factor *= factor;
            cost -= 2.0 * half * channel.values.len() as f64 * factor.ln();
        }
        if self.kind == Noise::Correlated {
            let all: Vec<Series> =
                channels.iter().map(|c| (&*c.sites, &residuals[c.values.clone()])).collect();
            let (process, own) = Process::estimate(&all, half, run)?;
            cost += own;
            for (channel, weighing) in channels.iter().zip(&mut weighings) {
                weighing.whitening = process.whitening(&channel.sites, &weighing.whitening).0;
            }
        } else {
            cost += 2.0 * half * residuals.len() as f64 * norm(&residuals).ln();
        }
        cost -= half * residuals.len() as f64 * (fit.spare(self.given).max(1) as f64).ln();
        if self.kind == Noise::White && factors.is_none() {
            return Ok((None, cost));
        }
        Ok((Some(weighings), cost))
    }

    /// Where the first problem misleads, the likeliest of the fits that this one leaves as it loses its
    /// weakest terms, each in the noise that suits it.
    pub fn likeliest(&self, found: &Judged, run: &Run) -> Result<Judged> {
        let mut best = (found.clone(), f64::INFINITY);
        let (mut problem, mut own) = (found.problem.clone(), found.fit.clone());
        let hopeless = judge::price(&problem, &own);
        // In a short record, a drift is now and then much likelier as a term. So the noise is taken from
        // fewer terms unless more are sure, and the next search puts back those that stand out of it.
        let margin = if self.kind == Noise::Correlated { -SURE_OF_ANY.ln() } else { 0.0 };
        let mut allowed = 1;
        while self.is_misleading() && own.residual > own.rounding(&problem) / NORMWISE {
            // Its own noise suits a fit only after it has been fitted in that.
            if self.kind == Noise::Correlated {
                problem = self.suited(&problem, &own, run)?.0;
                own = refine(own.model, &problem, Effort::EXTRAPOLATE, run)?;
            }
            let (next, cost) = self.suited(&problem, &own, run)?;
            let crowded = self
                .records
                .channels
                .iter()
                .any(|c| c.values.len() < own.model.weights() + SPARE_FOR_LEVEL);
            // A filter of a higher order could hide a line from that search.
            let order = next.measured()?.designs[0].whitening.memory();
            if cost < best.1 + if order <= allowed { margin } else { 0.0 } {
                allowed = order.max(1);
                best = (
                    Judged { problem: problem.clone(), fit: own.clone(), ..found.clone() },
                    cost.min(best.1),
                );
            } else if cost > best.1 + hopeless && !crowded {
                break;
            }
            problem = next;
            let (points, mut terms) =
                (&own.model.points, problem.supports(&own.model, run)?.into_iter());
            let supports =
                points.iter().map(|point| terms.nth(point.terms.len() - 1).unwrap_or(0.0));
            let free = supports.enumerate().filter(|&(j, _)| !points[j].is_known());
            let Some((weakest, _)) = free.min_by(|a, b| a.1.total_cmp(&b.1)) else { break };
            let mate = if problem.real { own.model.mates()[weakest] } else { weakest };
            let less = |(j, point): (usize, &Point)| {
                if j == weakest || j == mate { lowered(point) } else { Some(point.clone()) }
            };
            let effort = if own.separated || self.kind == Noise::Correlated {
                Effort::WEIGHTS
            } else {
                Effort::EXTRAPOLATE
            };
            own = refine(
                points.iter().enumerate().filter_map(less).collect(),
                &problem,
                effort,
                run,
            )?;
        }
        Ok(best.0)
    }

    /// The problem in the stationary noise that a fit of it shows, and the cost of the fit there.
    fn suited(&self, problem: &Problem, fit: &Fit, run: &Run) -> Result<(Problem, f64)> {
        let (weighings, cost) =
            self.stationary(&self.fitted(problem, &fit.model, run)?, fit, run)?;
        let next = weighings.map_or_else(|| Ok(problem.clone()), |own| self.weighed(own, run))?;
        let cost = cost + judge::price(problem, fit) + self.leverage(&next, fit, run)?;
        Ok((next, cost))
    }

    /// What the restricted likelihood adds to the cost of a fit in correlated noise. Terms that take all
    /// the noise from a band leave a notch there, which a filter would count as a gain.
    fn leverage(&self, problem: &Problem, fit: &Fit, run: &Run) -> Result<f64> {
        if self.kind != Noise::Correlated {
            return Ok(0.0);
        }
        let gains = |records: &Records| {
            Ok(Solved::new(records, fit.model.clone(), run)?.log_pivots(records))
        };
        let (filtered, plain): (Vec<f64>, Result<Vec<f64>>) =
            (gains(problem.measured()?)?, gains(self.records));
        let each =
            filtered.iter().zip(plain?).map(|(new, old)| new - old).filter(|gain| gain.is_finite());
        Ok(2.0 * judge::freedom(problem) * each.map(|gain| gain.max(0.0)).sum::<f64>())
    }

    fn weighed(&self, weighings: Vec<Weighing>, run: &Run) -> Result<Problem> {
        Ok(self.given.with_records(self.records.weighed(weighings, &self.given.values, run)?))
    }
}

/// Refuses values that are no counts.
pub(super) fn check_counts(groups: &[Group]) -> Result<()> {
    for (channel, record) in groups.iter().flat_map(|group| &group.records).enumerate() {
        if let Some(k) = record.values.to_c64()?.iter().position(|&[re, im]| re < 0.0 || im != 0.0)
        {
            return fail!(
                InvalidArgument,
                "value {} of channel {channel} is {}, so its noise cannot be that of counts",
                record.origins[k],
                record.values.text(k)?
            );
        }
    }
    Ok(())
}
