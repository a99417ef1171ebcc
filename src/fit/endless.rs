//! Points and callbacks without a last moment: the degree rises until a closed form predicts
//! moments that it has not seen.

use super::findings::{Findings, Outcome};
use super::fitted::Fit;
use super::measured::{is_measured, search_measured};
use super::powers::Powers;
use super::problem::{Problem, complex_values, doubles};
use super::scale::times_power_of_two;
use super::search::search;
use super::thresholds::{ASKED_RANK, ASKED_WORDS, CONFIRMATIONS, PREDICTION, first_degree};
use crate::call::{Result, Run, fail, limits};
use crate::field::{Complex, FieldKind};
use crate::kernel::dense::C64;
use crate::monomial::{Exponents, graded};
use crate::oracle::{Asked, Group, Inquiry, Layout, Oracle, Source, Table};
use std::sync::Arc;

/// Findings that further moments have confirmed, or that have the rank of the options.
pub(crate) fn search_endless(oracle: &Oracle, run: &Run) -> Result<Findings> {
    let mut ask = |list: &Exponents| complex_values(&oracle.fetch(list, run)?);
    Asked::new(&Complex, oracle.nvars(), &mut ask, run)
        .until_answered(RisingDegree::new(oracle, run), run)
}

/// Fits the table of one degree after another.
struct RisingDegree {
    nvars: usize,
    real: bool,
    degree: u32,
    /// The rank at which to give up.
    most: usize,
    /// That of the last table that had a fit.
    last_rank: Option<usize>,
}

impl RisingDegree {
    /// Starts with a table that is large enough for the points, or for the rank of the options.
    fn new(oracle: &Oracle, run: &Run) -> Self {
        let expected = match &oracle.source {
            Source::Points { weights, .. } => run.options.rank.unwrap_or(weights.len()),
            _ => run.options.rank.unwrap_or(0),
        };
        let mut rising = Self {
            nvars: oracle.nvars(),
            real: oracle.field().kind() == FieldKind::Real,
            degree: first_degree(oracle.nvars()),
            most: run.options.max_rank.unwrap_or(ASKED_RANK.max(4 * expected)),
            last_rank: None,
        };
        while rising.capacity() <= expected.min(rising.most) && rising.degree < 1 << 30 {
            rising.degree = rising.next_degree();
        }
        rising
    }

    /// The highest rank that the present table shows.
    fn capacity(&self) -> usize {
        graded::checked_count(self.nvars, u64::from(self.degree - 1) / 2).unwrap_or(usize::MAX)
    }

    fn next_degree(&self) -> u32 {
        if self.nvars == 1 { 2 * self.degree } else { self.degree + 1 + self.degree / 4 }
    }
}

impl Inquiry<Complex> for RisingDegree {
    type Answer = Findings;

    fn attempt(&mut self, asked: &mut Asked<Complex>, run: &Run) -> Result<Option<Findings>> {
        let len = graded::count(self.nvars, self.degree)?;
        // The search will list the exponents. If they do not fit, no moment is asked for in vain.
        run.reserve::<u32>(limits::exponent_words(self.nvars, len)? + 12 * len)?;
        let values = doubles(asked.first(len, run)?, self.real, run)?;
        if asked.first(len, run)?.iter().all(|&a| a == C64::ZERO) && !asked.stays_zero(run)? {
            return Ok(None);
        }
        // Data that contradict the constraints would do so at every degree, so those apply last.
        let table = Table { layout: Arc::new(Layout::graded(self.nvars, len)), values };
        let found = search(&table, run)?;
        let Outcome::Fitted { fit, proven, exact } = &found.outcome else { return Ok(None) };
        // Modes below the noise of a small table show in a larger one.
        let steady = self.last_rank.replace(fit.model.rank()) == Some(fit.model.rank());
        let believed = *exact || (steady && (*proven || run.options.tolerance.is_some()));
        let on_word = steady && !proven && run.options.rank.is_some();
        let accepted = on_word || (believed && confirms(asked, fit, &found.problem, run)?);
        if accepted && is_measured(&run.options) {
            return search_measured(vec![Group::of_table(&table, run)?], self.nvars, run).map(Some);
        }
        Ok(accepted.then_some(found))
    }

    fn widen(&mut self, run: &Run) -> Result<()> {
        let larger =
            graded::checked_count(self.nvars, self.next_degree().into()).unwrap_or(usize::MAX);
        let too_large =
            run.options.max_rank.is_none() && larger.saturating_mul(self.nvars) > ASKED_WORDS;
        let past_rank = self.capacity() > self.most.saturating_add(self.most / 4).max(32);
        if past_rank || too_large || self.degree >= 1 << 30 {
            return fail!(
                Limit,
                "no finite rank was found in the moments up to degree {}; set a higher max_rank \
                 to go on, or a degree to stop",
                self.degree
            );
        }
        self.degree = self.next_degree();
        Ok(())
    }
}

/// Whether the fit predicts some moments of the next two degrees, or as many next ones as the options ask.
fn confirms(asked: &mut Asked<Complex>, fit: &Fit, problem: &Problem, run: &Run) -> Result<bool> {
    let nvars = problem.nvars();
    let count = run.options.confirmations;
    let mut further = Exponents::with_capacity(nvars, count.unwrap_or(CONFIRMATIONS), run)?;
    let mut next = vec![0; nvars];
    next[0] = problem.degree as u32 + 1;
    for _ in 0..count.unwrap_or(0) {
        further.push(&next);
        graded::advance(&mut next);
    }
    for k in (0..CONFIRMATIONS as u64).filter(|_| count.is_none()) {
        let mut alpha = vec![0; nvars];
        let degree = problem.degree + 1 + if nvars == 1 { k } else { k % 2 };
        (0..degree).for_each(|_| alpha[run.rng.below(nvars as u64) as usize] += 1);
        further.push(&alpha);
    }
    let scale = &problem.scale;
    let powers = Powers::new(&fit.model, &problem.maxima, run)?;
    let noise = fit.noise(problem).max(fit.rounding(problem));
    let agrees = |(alpha, value): (&[u32], C64)| {
        let value = times_power_of_two(value, -scale.shift - scale.along(alpha));
        (value - powers.moment(alpha)).norm() <= PREDICTION * noise * value.norm().max(1.0)
    };
    Ok(further.iter().zip(asked.at(&further, run)?).all(agrees))
}
