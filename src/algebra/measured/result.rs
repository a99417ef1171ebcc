//! The result over the real or complex doubles, and its verdict.
//!
//! Its basis and relations are those of the fitted closed form. An incomplete result has none, and
//! takes them from the rows of the Hankel matrix.

use super::monomials;
use super::range::closed_form;
use super::staircase::Staircase;
use crate::border::Verdict;
use crate::call::{Once, Result, Run, fail};
use crate::field::Complex;
use crate::fit::{Findings, Model, Outcome, is_measured, search, search_endless, search_measured};
use crate::kernel::dense::C64;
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
        let table = if oracle.is_measured() { None } else { oracle.table(run)? };
        let (findings, confirmed) = match table {
            Some(table) if !is_measured(&run.options) || table.values.is_empty() => {
                (search(&table, run)?, false)
            }
            None if !oracle.is_measured() => (search_endless(oracle, run)?, true),
            _ => {
                let groups = table.map_or_else(
                    || oracle.groups(run),
                    |table| Oracle::of_table(table).groups(run),
                )?;
                (search_measured(groups, oracle.nvars(), run)?, false)
            }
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
        Self::assembled(findings, (verdict, order), (basis, border, staircase), run)
    }

    fn assembled(
        findings: Findings,
        (verdict, order): (Verdict, Ranking),
        (basis, border, staircase): (Exponents, Exponents, Option<Staircase>),
        run: &Run,
    ) -> Result<Self> {
        Ok(Self {
            closed_form: closed_form(&findings, run)?,
            findings,
            verdict,
            order,
            basis,
            border,
            staircase: staircase.into(),
            pivots: Once::default(),
            quotient: Once::default(),
        })
    }

    /// The algebra of distinct points, which may be `real`, over a basis that has been found for them.
    pub fn of_points(
        (points, real): (Vec<Vec<C64>>, bool),
        basis: Exponents,
        run: &Run,
    ) -> Result<Self> {
        let (shape, order) = ((basis.nvars(), basis.len()), run.options.order.into());
        let findings = Findings::of_points((points, real), basis.nvars(), run)?;
        let (border, staircase) = if basis.nvars() == 1 {
            (Exponents::new(1, &[basis.len() as u32])?, None)
        } else {
            let found = monomials::with_values(&findings, run, |values| {
                Staircase::new(shape, values, (&order, 0.0, Some(&basis)), run)
            })?;
            if found.basis.len() < basis.len() {
                return fail!(
                    Numerical,
                    "the monomials at these {} points are dependent in doubles",
                    basis.len()
                );
            }
            (found.border.clone(), Some(found))
        };
        Self::assembled(findings, (Verdict::Flat, order), (basis, border, staircase), run)
    }

    /// The same algebra with the moments of one of its several channels.
    pub fn channel(&self, index: usize, run: &Run) -> Result<Self> {
        let findings = self.findings.of_channel(index, run)?;
        let monomials = (self.basis.clone(), self.border.clone(), None);
        Self::assembled(findings, (self.verdict, self.order.clone()), monomials, run)
    }
}
