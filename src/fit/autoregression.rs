//! Autoregressive noise in one variable: its estimate from residuals, and the map that whitens it.
//!
//! At equal distances the estimate is Burg's, of the order that Schwarz's criterion chooses. Elsewhere
//! it has the first order, whose correlation falls exponentially with the distance.

use super::records::{Sites, Whitening};
use super::thresholds::{HIGHEST_ORDER, LEAST_INNOVATION, SAMPLES_FOR_AN_ORDER};
use crate::call::{Result, Run};
use crate::kernel::dense::{C64, column_mut, norm};

/// A stationary process of variance 1.
pub(super) enum Process {
    /// By its partial correlations.
    Regular(Vec<C64>),
    /// By the rate at which its correlation falls, in a step.
    Markov(f64),
}

/// The residuals of a channel, and where they are.
pub(super) type Series<'a> = (&'a Sites, &'a [C64]);

impl Process {
    /// The likeliest, and minus its log-likelihood with a price for each parameter. `half` is the
    /// real degrees of freedom of a sample, over 2.
    pub fn estimate(all: &[Series], half: f64, run: &Run) -> Result<(Self, f64)> {
        let count: usize = all.iter().map(|series| series.1.len()).sum();
        run.reserve::<C64>((HIGHEST_ORDER + 4) * count)?;
        let gaps = all.iter().flat_map(|series| series.0.positions.windows(2));
        let mut gaps: Vec<f64> = gaps.map(|two| two[1] - two[0]).collect();
        gaps.sort_by(f64::total_cmp);
        let price = half * (count as f64).ln();
        let mut candidates = vec![(Self::Regular(Vec::new()), 0.0)];
        match gaps[..] {
            [least, .., most] if least > 0.0 && most <= 1.001 * least => {
                let most = HIGHEST_ORDER.min((count / SAMPLES_FOR_AN_ORDER).max(1));
                let partial = burg(all, most);
                let orders = 1..=partial.len();
                candidates.extend(
                    orders.map(|p| (Self::Regular(partial[..p].to_vec()), p as f64 * price)),
                );
            }
            [_, .., most] if most > 0.0 => {
                // From a correlation of e⁻⁴ between usual neighbours to one that outlasts the record.
                let positive = &gaps[gaps.partition_point(|&gap| gap <= 0.0)..];
                let (usual, span) = (positive[positive.len() / 2], gaps.iter().sum::<f64>());
                let rates = std::iter::successors(Some(4.0 / usual), |rate| Some(rate / 1.25));
                let rates = rates.take_while(|rate| rate * span > 1.0).take(100);
                candidates.extend(rates.map(|rate| (Self::Markov(rate), price)));
            }
            _ => {}
        }
        let mut best = (Self::Regular(Vec::new()), f64::INFINITY);
        for (process, price) in candidates {
            let (mut length, mut log_variances) = (0.0f64, 0.0);
            for &(sites, residuals) in all {
                let (whitening, own) = process.whitening(sites, &Whitening::Identity);
                let mut white = residuals.to_vec();
                whitening.apply(0, column_mut(&mut white), run)?;
                (length, log_variances) = (length.hypot(norm(&white)), log_variances + own);
            }
            let cost = half * (2.0 * count as f64 * length.ln() + log_variances) + price;
            if cost < best.1 {
                best = (process, cost);
            }
        }
        Ok(best)
    }

    /// The map that whitens it after the error bars `first`, and the sum of the logarithms of the
    /// variances of its innovations.
    pub fn whitening(&self, sites: &Sites, first: &Whitening) -> (Whitening, f64) {
        let order = match self {
            Self::Regular(partial) if partial.is_empty() => return (first.clone(), 0.0),
            Self::Regular(partial) => partial.len(),
            Self::Markov(_) => 1,
        };
        let mut entries = Vec::with_capacity((order + 1) * sites.len());
        // The filter that leaves a sample's innovation, which grows by Levinson's recursion.
        let (mut filter, mut variance, mut logs) = (vec![C64::ZERO; order + 1], 1.0, 0.0);
        filter[0] = C64::ONE;
        for (k, t) in sites.positions.iter().enumerate() {
            match self {
                Self::Regular(partial) if (1..=order).contains(&k) => {
                    let old = filter.clone();
                    (1..=k).for_each(|l| filter[l] -= partial[k - 1] * old[k - l].conj());
                    variance *= 1.0 - partial[k - 1].norm_sqr();
                }
                Self::Markov(rate) if k > 0 => {
                    let correlation = (-rate * (t - sites.positions[k - 1])).exp();
                    variance = (1.0 - correlation * correlation).max(LEAST_INNOVATION);
                    filter[1] = (-correlation).into();
                }
                _ => {}
            }
            logs += f64::ln(variance);
            let scaled =
                |(l, a): (usize, &C64)| a * (first.weight(k.saturating_sub(l)) / variance.sqrt());
            entries.extend(filter.iter().enumerate().map(scaled));
        }
        (Whitening::Banded { order, entries: entries.into() }, logs)
    }
}

/// The first partial correlations, pooled over the channels.
fn burg(all: &[Series], most: usize) -> Vec<C64> {
    let mut errors: Vec<(Vec<C64>, Vec<C64>)> =
        all.iter().map(|series| (series.1.to_vec(), series.1.to_vec())).collect();
    let mut partial = Vec::new();
    for lag in 1..=most {
        let (mut cross, mut squares) = (C64::ZERO, 0.0);
        for (forward, backward) in &errors {
            for (f, b) in forward.iter().skip(lag).zip(backward) {
                (cross, squares) = (cross + f * b.conj(), squares + f.norm_sqr() + b.norm_sqr());
            }
        }
        if !squares.is_normal() {
            break;
        }
        let own = 2.0 * cross / squares;
        let own = own * ((1.0 - LEAST_INNOVATION).sqrt() / own.norm()).min(1.0);
        for (forward, backward) in &mut errors {
            for (f, b) in forward.iter_mut().skip(lag).zip(backward) {
                (*f, *b) = (*f - own * *b, *b - own.conj() * *f);
            }
        }
        partial.push(own);
    }
    partial
}
