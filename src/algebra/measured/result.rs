//! The result over the real or complex doubles, and its verdict.
//!
//! Its basis and relations are those of the fitted closed form. An incomplete result has none, and
//! takes them from the rows of the Hankel matrix.

use super::monomials;
use super::range::closed_form;
use super::staircase::Staircase;
use crate::border::Verdict;
use crate::call::{Once, Result, Run};
use crate::field::Complex;
use crate::fit::{Findings, Model, Outcome, search, search_endless};
use crate::monomial::{Exponents, Ranking};
use crate::oracle::Oracle;
use crate::quotient::Quotient;

pub(crate) struct Measured {
    pub findings: Findings,
    /// The fit in the caller's own scale.
    pub closed_form: Model,

    pub(super) verdict: Verdict,
    pub(super) order: Ranking,
    pub(super) basis: Exponents,
    pub(super) border: Exponents,
    /// In one variable b is known without it, and it waits until it is needed.
    pub(super) staircase: Once<Staircase>,
    pub(super) pivots: Once<Exponents>,
    /// The relations, in the caller's variables, from the first call that needs them.
    pub(super) quotient: Once<Quotient<Complex>>,
}

impl Measured {
    pub fn new(oracle: &Oracle, run: &Run) -> Result<Self> {
        let (findings, confirmed) = match oracle.table(run)? {
            Some(table) => (search(&table, run)?, false),
            None => (search_endless(oracle, run)?, true),
        };
        let order: Ranking = run.options.order.into();
        let (basis, border, staircase) = monomials::basis_and_border(&findings, &order, run)?;
        run.check_rank(basis.len())?;
        let verdict = match &findings.outcome {
            Outcome::Open { .. } => Verdict::Incomplete,
            Outcome::Fitted { proven: false, .. } => Verdict::Consistent,
            Outcome::Fitted { .. } if confirmed => Verdict::Flat,
            Outcome::Fitted { .. } => monomials::verdict(&findings, (&basis, &order), run)?,
        };
        let closed_form = closed_form(&findings, run)?;
        Ok(Self {
            findings,
            closed_form,
            verdict,
            order,
            basis,
            border,
            staircase: staircase.into(),
            pivots: Once::default(),
            quotient: Once::default(),
        })
    }
}
