//! The oracles of measured data: several channels, and for doubles samples at any positions and their errors.

use super::source::{Bundle, as_exponent};
use super::{Errors, Layout, Oracle, Source};
use crate::call::{Result, Run, fail, limits};
use crate::field::{FieldKind, Vector};
use crate::monomial::{ExponentSet, Exponents};

/// A point is a double, so its phase at a position past this has lost half of its digits.
pub(crate) const FARTHEST: f64 = 1e9;

impl Oracle {
    /// Doubles at any positions, which are counted in steps and listed one after the other. The model
    /// is Σ w_j exp(t·log ξ_j), so the weights are those at position 0, and |Im log ξ| ≤ π. A position
    /// may occur more than once.
    pub fn from_samples(nvars: usize, positions: &[f64], values: &Vector) -> Result<Self> {
        limits::variables(nvars)?;
        let run = Run::default();
        run.reserve::<[f64; 2]>(positions.len())?;
        let source = Source::Samples { positions: positions.into(), values: values.clone() };
        let samples = Self::new(values.field(), nvars, source);
        samples.check_doubles("samples")?;
        if values.is_empty() {
            return fail!(InvalidArgument, "values is empty; there must be a sample");
        }
        if Some(positions.len()) != values.len().checked_mul(nvars) {
            return fail!(
                InvalidArgument,
                "positions has length {}, but there are {} values in {nvars} variables",
                positions.len(),
                values.len()
            );
        }
        if let Some(k) = positions.iter().position(|t| t.is_nan() || t.abs() > FARTHEST) {
            return fail!(
                InvalidArgument,
                "positions[{k}] is {:e}; it must be finite and within {FARTHEST:e} steps of 0",
                positions[k]
            );
        }
        // Samples that fill a table are that table.
        let Some(words) = as_exponent(positions) else { return Ok(samples) };
        let exponents = Exponents::new(nvars, &words)?;
        ExponentSet::reserve(nvars, 2 * exponents.len(), &run)?;
        let set = ExponentSet::from_list(&exponents, &run)?;
        if set.len() < values.len() || matches!(Layout::of(set, &run)?.0, Layout::Sparse(_)) {
            return Ok(samples);
        }
        Self::from_table(&exponents, values)
    }

    /// Several sequences with one algebra. They share their field and their variables, but
    /// not their tables' shapes. Either all have errors, or none has.
    pub fn from_channels(channels: &[Self]) -> Result<Self> {
        let Some(first) = channels.first() else {
            return fail!(InvalidArgument, "channels is empty; there must be one");
        };
        let has_errors = |oracle: &Self| oracle.bundles()[0].errors.is_some();
        let expected = has_errors(first);
        let mut bundles = Vec::new();
        for (k, channel) in channels.iter().enumerate() {
            if channel.field() != first.field() {
                return fail!(
                    TypeMismatch,
                    "channels[{k}] is over {}, but channels[0] is over {}",
                    channel.field(),
                    first.field()
                );
            }
            if channel.nvars() != first.nvars() {
                return fail!(
                    InvalidArgument,
                    "channels[{k}] has {} variables, but channels[0] has {}",
                    channel.nvars(),
                    first.nvars()
                );
            }
            if has_errors(channel) != expected {
                let (with, without) = if expected { (0, k) } else { (k, 0) };
                return fail!(
                    InvalidArgument,
                    "channels[{with}] has errors, but channels[{without}] has none; give them to \
                     all channels or to none"
                );
            }
            bundles.append(&mut channel.bundles());
            if bundles.len() == bundles.capacity() {
                Run::default().reserve::<[Self; 6]>(bundles.len())?;
            }
        }
        if channels.len() == 1 {
            return Ok(first.clone());
        }
        Ok(first.of_bundles(bundles))
    }

    /// The same values, each with its standard deviation, in the order in which they were given and
    /// channel after channel. That of a complex value is the root of the mean of |error|². The
    /// deviations count up to a common factor, and replace any earlier errors.
    pub fn with_errors(&self, deviations: &Vector) -> Result<Self> {
        let run = Run::default();
        let (channels, counts) = self.counted()?;
        let all = Errors::deviations(deviations, counts.iter().sum(), &run)?;
        let mut bundles = run.with_capacity(channels.len())?;
        let mut first = 0;
        for (channel, count) in channels.into_iter().zip(counts) {
            let picks: Vec<usize> = (first..first + count).collect();
            bundles
                .push(Bundle { channels: vec![channel], errors: Some(all.select(&picks, &run)?) });
            first += count;
        }
        Ok(self.of_bundles(bundles))
    }

    /// As [`Oracle::with_errors`], with a covariance that has a row and a column for each value. It is
    /// column-major, and entry (i, j) is the mean of error i times the conjugate of error j.
    pub fn with_covariance(&self, covariance: &Vector) -> Result<Self> {
        let (channels, counts) = self.counted()?;
        let real = self.field().kind() == FieldKind::Real;
        let errors = Errors::covariance(covariance, (counts.iter().sum(), real), &Run::default())?;
        Ok(self.of_bundles(vec![Bundle { channels, errors: Some(errors) }]))
    }

    fn check_doubles(&self, what: &str) -> Result<()> {
        if !self.has_doubles() {
            return fail!(
                TypeMismatch,
                "the values are over {}; only doubles have {what}",
                self.field()
            );
        }
        Ok(())
    }

    fn of_bundles(&self, bundles: Vec<Bundle>) -> Self {
        Self::new(self.field(), self.nvars(), Source::Channels(bundles.into()))
    }

    pub(super) fn bundles(&self) -> Vec<Bundle> {
        match &self.source {
            Source::Channels(bundles) => bundles.to_vec(),
            _ => vec![Bundle { channels: vec![self.clone()], errors: None }],
        }
    }

    /// The number of values that the caller gave for one channel, if it is a list of them.
    pub(super) fn given(&self) -> Option<usize> {
        match (&self.source, &self.listing) {
            (_, Some(listing)) => Some(listing.len),
            (Source::Table(table), _) => Some(table.values.len()),
            (Source::Samples { values, .. }, _) => Some(values.len()),
            _ => None,
        }
    }

    /// The channels that are to get errors, and the number of values in each.
    fn counted(&self) -> Result<(Vec<Self>, Vec<usize>)> {
        self.check_doubles("errors")?;
        let channels: Vec<Self> =
            self.bundles().into_iter().flat_map(|bundle| bundle.channels).collect();
        let count = |(k, channel): (usize, &Self)| match channel.given() {
            Some(count) => Ok(count),
            None => fail!(
                InvalidArgument,
                "channel {k} is a callback or a list of points; only a table or samples can have errors"
            ),
        };
        let counts = channels.iter().enumerate().map(count).collect::<Result<_>>()?;
        Ok((channels, counts))
    }
}
