//! Points and callbacks without a last moment: the degree rises until a closed form predicts
//! moments that it has not seen.

use super::findings::{Findings, Outcome};
use super::fitted::Fit;
use super::powers::Powers;
use super::problem::{Problem, complex_values, doubles};
use super::scale::times_power_of_two;
use super::search::search;
use super::thresholds::{ASKED_RANK, CONFIRMATIONS, PREDICTION};
use crate::call::{Result, Run, fail, limits};
use crate::field::{FieldKind, Vector};
use crate::kernel::dense::C64;
use crate::monomial::{ExponentSet, Exponents, graded};
use crate::oracle::{Layout, Oracle, Source, Table};
use std::sync::Arc;

/// The most numbers in the exponents of one batch.
const LARGEST_BATCH: usize = 1 << 21;

/// The moments so far, so that each is asked for once.
struct Supply<'a> {
    oracle: &'a Oracle,
    /// Those of a start of the graded order, and the exponent after it.
    values: Vec<C64>,
    next: Vec<u32>,
    /// Those that were asked for ahead of their turn.
    ahead: ExponentSet,
    ahead_values: Vec<C64>,
}

impl<'a> Supply<'a> {
    fn new(oracle: &'a Oracle) -> Self {
        let (next, ahead) = (vec![0; oracle.nvars()], ExponentSet::new(oracle.nvars()));
        Self { oracle, values: Vec::new(), next, ahead, ahead_values: Vec::new() }
    }

    /// The table of a degree above that of the last.
    fn table(&mut self, degree: u32, run: &Run) -> Result<Table> {
        let nvars: usize = self.oracle.nvars();
        let len: usize = graded::count(nvars, degree)?;
        // The search will list the exponents. If they do not fit, no moment is asked for in vain.
        run.reserve::<u32>(limits::exponent_words(nvars, len)? + 12 * len)?;
        while self.values.len() < len {
            let count: usize = (len - self.values.len()).min(LARGEST_BATCH / nvars);
            let mut new: Exponents = Exponents::with_capacity(nvars, count, run)?;
            let mut places: Vec<Option<usize>> = run.with_capacity(count)?;
            for _ in 0..count {
                let place: Option<usize> = self.ahead.find(&self.next);
                if place.is_none() {
                    new.push(&self.next);
                }
                places.push(place);
                graded::advance(&mut self.next);
                run.tick()?;
            }
            let mut fetched = complex_values(&self.oracle.fetch(&new, run)?)?.into_iter();
            run.reserve::<C64>(2 * (self.values.len() + count))?;
            self.values.extend(places.into_iter().filter_map(|place| match place {
                Some(place) => Some(self.ahead_values[place]),
                None => fetched.next(),
            }));
        }
        let real: bool = self.oracle.field().kind() == FieldKind::Real;
        let values: Vector = doubles(&self.values, real, run)?;
        Ok(Table { layout: Arc::new(Layout::graded(nvars, len)), values })
    }

    /// A few moments past the last table.
    fn beyond(&mut self, wanted: &Exponents, run: &Run) -> Result<Vec<C64>> {
        let old: usize = self.ahead.len();
        let places: Vec<usize> = wanted.iter().map(|alpha| self.ahead.insert(alpha).0).collect();
        let new: Exponents = self.ahead.list().select(old..self.ahead.len());
        self.ahead_values.extend(complex_values(&self.oracle.fetch(&new, run)?)?);
        Ok(places.into_iter().map(|place| self.ahead_values[place]).collect())
    }

    /// Whether the fit predicts some moments of the next two degrees.
    fn confirms(&mut self, fit: &Fit, problem: &Problem, run: &Run) -> Result<bool> {
        let nvars: usize = problem.nvars();
        let mut further: Exponents = Exponents::empty(nvars);
        for k in 0..CONFIRMATIONS as u64 {
            let mut alpha: Vec<u32> = vec![0; nvars];
            let degree: u64 = problem.degree + 1 + if nvars == 1 { k } else { k % 2 };
            (0..degree).for_each(|_| alpha[run.rng.below(nvars as u64) as usize] += 1);
            further.push(&alpha);
        }
        let (scale, powers) = (&problem.scale, Powers::new(&fit.model, &problem.maxima, run)?);
        let noise: f64 = fit.noise(problem).max(fit.rounding(problem));
        let agrees = |(alpha, value): (&[u32], C64)| {
            let value: C64 = times_power_of_two(value, -scale.shift - scale.along(alpha));
            (value - powers.moment(alpha)).norm() <= PREDICTION * noise * value.norm().max(1.0)
        };
        Ok(further.iter().zip(self.beyond(&further, run)?).all(agrees))
    }
}

/// Findings that further moments have confirmed, or that have the rank of the options.
pub(crate) fn search_endless(oracle: &Oracle, run: &Run) -> Result<Findings> {
    let nvars: usize = oracle.nvars();
    let expected: usize = match &oracle.source {
        Source::Points { weights, .. } => run.options.rank.unwrap_or(weights.len()),
        _ => run.options.rank.unwrap_or(0),
    };
    let most: usize = run.options.max_rank.unwrap_or(ASKED_RANK.max(4 * expected));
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
    let mut supply: Supply = Supply::new(oracle);
    let mut last_rank: Option<usize> = None;
    loop {
        let found: Findings = search(&supply.table(degree, run)?, run)?;
        if let Outcome::Fitted { fit, proven, exact } = &found.outcome {
            // Modes below the noise of a small table show in a larger one.
            let steady: bool = last_rank.replace(fit.model.rank()) == Some(fit.model.rank());
            let believed = *exact || (steady && (*proven || run.options.tolerance.is_some()));
            let on_word = steady && !proven && run.options.rank.is_some();
            if on_word || (believed && supply.confirms(fit, &found.problem, run)?) {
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
