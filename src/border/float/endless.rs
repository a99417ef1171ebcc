//! Points and callbacks without a last moment: the degree rises until a closed form predicts
//! moments that it has not seen.

use super::dense::C64;
use super::findings::{Findings, Outcome};
use super::powers::Powers;
use super::refine::Fit;
use super::samples::{Samples, complex_values, doubles, times_power_of_two};
use super::search::search;
use crate::call::{Result, Run, fail};
use crate::field::{FieldKind, Vector};
use crate::monomial::{ExponentSet, Exponents, graded};
use crate::oracle::{Layout, Oracle, Source, Table};
use std::sync::Arc;

/// Unless the options or the points say more, the search ends at this rank.
const MOST_RANK: usize = 500;
/// Moments past the table that must be predicted.
const CONFIRMATIONS: usize = 12;

/// The moments so far, so that each is asked for once.
struct Supply<'a> {
    oracle: &'a Oracle,
    asked: ExponentSet,
    values: Vec<C64>,
}

impl Supply<'_> {
    fn get(&mut self, wanted: &Exponents, run: &Run) -> Result<Vec<C64>> {
        let (nvars, old): (usize, usize) = (wanted.nvars(), self.asked.len());
        ExponentSet::reserve(nvars, 2 * (old + wanted.len()), run)?;
        let mut places: Vec<usize> = run.with_capacity(wanted.len())?;
        for alpha in wanted.iter() {
            places.push(self.asked.insert(alpha).0);
            run.tick()?;
        }
        let new: Exponents = self.asked.list().select(old..self.asked.len());
        self.values.extend(complex_values(&self.oracle.fetch(&new, run)?)?);
        Ok(places.into_iter().map(|place| self.values[place]).collect())
    }

    fn table(&mut self, degree: u32, run: &Run) -> Result<Table> {
        let nvars: usize = self.oracle.nvars();
        let layout: Layout = Layout::graded(nvars, graded::count(nvars, degree)?);
        let values: Vec<C64> = self.get(layout.exponents(run)?.as_ref(), run)?;
        let values: Vector = doubles(&values, self.oracle.field().kind() == FieldKind::Real, run)?;
        Ok(Table { layout: Arc::new(layout), values })
    }

    /// Whether the fit predicts some moments of the next two degrees.
    fn confirms(&mut self, fit: &Fit, samples: &Samples, run: &Run) -> Result<bool> {
        let nvars: usize = samples.nvars();
        let mut further: Exponents = Exponents::empty(nvars);
        for k in 0..CONFIRMATIONS as u64 {
            let mut alpha: Vec<u32> = vec![0; nvars];
            let degree: u64 = samples.degree + 1 + if nvars == 1 { k } else { k % 2 };
            (0..degree).for_each(|_| alpha[run.rng.below(nvars as u64) as usize] += 1);
            further.push(&alpha);
        }
        let (scale, powers) = (&samples.scale, Powers::new(&fit.model, &samples.maxima, run)?);
        let noise: f64 = fit.noise(samples).max(fit.rounding(samples));
        let agrees = |(alpha, value): (&[u32], C64)| {
            let value: C64 = times_power_of_two(value, -scale.shift - scale.along(alpha));
            (value - powers.moment(alpha)).norm() <= 30.0 * noise * value.norm().max(1.0)
        };
        Ok(further.iter().zip(self.get(&further, run)?).all(agrees))
    }
}

/// Findings that further moments have confirmed, or that have the rank of the options.
pub(crate) fn search_endless(oracle: &Oracle, run: &Run) -> Result<Findings> {
    let nvars: usize = oracle.nvars();
    let expected: usize = match &oracle.source {
        Source::Points { weights, .. } => run.options.rank.unwrap_or(weights.len()),
        _ => run.options.rank.unwrap_or(0),
    };
    let most: usize = run.options.max_rank.unwrap_or(MOST_RANK.max(4 * expected));
    // The highest rank that a table shows.
    let capacity =
        |degree: u32| graded::checked_count(nvars, u64::from(degree - 1) / 2).unwrap_or(usize::MAX);
    let next = |degree: u32| if nvars == 1 { 2 * degree } else { degree + 1 + degree / 4 };
    let mut degree: u32 = match nvars {
        1 => 16,
        2 => 5,
        _ => 3,
    };
    while capacity(degree) <= expected.min(most) && degree < 1 << 30 {
        degree = next(degree);
    }
    let mut supply: Supply = Supply { oracle, asked: ExponentSet::new(nvars), values: Vec::new() };
    let mut last_rank: Option<usize> = None;
    loop {
        let found: Findings = search(&supply.table(degree, run)?, run)?;
        if let Outcome::Fitted { fit, proven } = &found.outcome {
            // Modes below the noise of a small table show in a larger one.
            let steady: bool = last_rank.replace(fit.model.rank()) == Some(fit.model.rank());
            let believed: bool = fit.is_exact(&found.samples) || steady;
            if believed && (!proven || supply.confirms(fit, &found.samples, run)?) {
                return Ok(found);
            }
        }
        let larger: usize = graded::checked_count(nvars, next(degree).into()).unwrap_or(usize::MAX);
        let too_large: bool =
            run.options.max_rank.is_none() && larger.saturating_mul(nvars) > 1 << 26;
        if capacity(degree) > most.saturating_add(most / 4).max(32)
            || too_large
            || degree >= 1 << 30
        {
            return fail!(
                Limit,
                "no finite rank was found in the moments up to degree {degree}; set a higher \
                 max_rank to go on, or a degree to stop"
            );
        }
        degree = next(degree);
    }
}
