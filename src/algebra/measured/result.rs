//! The result over the real or complex doubles, and its verdict.
//!
//! Its basis and relations are those of the fitted closed form. An incomplete result has none, and
//! takes them from the rows of the Hankel matrix.

use super::monomials;
use super::range::closed_form;
use super::staircase::{Staircase, Values};
use crate::border::Verdict;
use crate::call::{Once, Result, Run};
use crate::field::Complex;
use crate::fit::{Findings, Model, Outcome, is_measured, search, search_endless, search_measured};
use crate::kernel::dense::{C64, Mat};
use crate::monomial::{Exponents, Ranking, border_of};
use crate::oracle::Oracle;
use crate::quotient::Quotient;

pub(crate) struct Measured {
    pub findings: Findings,
    /// The fit in the caller's own scale.
    pub closed_form: Model,

    pub(super) verdict: Verdict,
    pub(in crate::algebra) order: Ranking,
    pub(super) basis: Exponents,
    pub(super) border: Exponents,
    /// The angle up to which the part of a relation on larger monomials is noise.
    pub(super) threshold: f64,
    /// For an incomplete result, a column for each monomial of d: what it equals over b, in the scale
    /// of the findings.
    pub(super) shown: Option<Mat>,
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
        let closed_form = closed_form(&findings, run)?;
        let (threshold, mut shown) =
            (staircase.as_ref().map_or(0.0, |found| found.threshold), None);
        if let (Some(found), Verdict::Incomplete) = (&staircase, verdict) {
            let reduce = |values: Values| found.reduce(&border, values, &order, run);
            shown = Some(monomials::with_values(&findings, run, reduce)?);
        }
        let staircase = staircase.filter(|_| shown.is_none()).into();
        let plain =
            Self::assembled((findings, closed_form), (verdict, order), (basis, border, threshold));
        Ok(Self { staircase, shown, ..plain })
    }

    pub(super) fn assembled(
        (findings, closed_form): (Findings, Model),
        (verdict, order): (Verdict, Ranking),
        (basis, border, threshold): (Exponents, Exponents, f64),
    ) -> Self {
        Self {
            closed_form,
            findings,
            verdict,
            order,
            basis,
            border,
            threshold,
            shown: None,
            staircase: Once::default(),
            pivots: Once::default(),
            quotient: Once::default(),
        }
    }

    /// The algebra of distinct points, which may be `real`, over a basis that has been found for them.
    /// The relations hold only as well as the caller has found them to.
    pub fn of_points(
        (points, real): (Vec<Vec<C64>>, bool),
        basis: Exponents,
        run: &Run,
    ) -> Result<Self> {
        let order = run.options.order.into();
        let findings = Findings::of_points((points, real), basis.nvars(), run)?;
        let (closed_form, border) = (closed_form(&findings, run)?, border_of(&basis, &order, run)?);
        let threshold = if basis.nvars() == 1 { 0.0 } else { f64::INFINITY };
        let algebra = Self::assembled(
            (findings, closed_form),
            (Verdict::Flat, order),
            (basis, border, threshold),
        );
        if algebra.basis.nvars() > 1 {
            algebra.staircase(run)?;
        }
        Ok(algebra)
    }

    /// The same algebra with the moments of one of its several channels.
    pub fn channel(&self, index: usize, run: &Run) -> Result<Self> {
        let findings = self.findings.of_channel(index, run)?;
        let closed_form = closed_form(&findings, run)?;
        let monomials = (self.basis.clone(), self.border.clone(), self.threshold);
        let plain =
            Self::assembled((findings, closed_form), (self.verdict, self.order.clone()), monomials);
        Ok(Self { shown: self.shown.clone(), ..plain })
    }

    /// The same fit in the options' order.
    pub fn reordered(&self, run: &Run) -> Result<Self> {
        self.whole(run)?;
        let order: Ranking = run.options.order.into();
        let (basis, border, staircase) = monomials::basis_and_border(&self.findings, &order, run)?;
        let threshold = staircase.as_ref().map_or(0.0, |found| found.threshold);
        let fit = (self.findings.clone(), self.closed_form.clone());
        Ok(Self {
            staircase: staircase.into(),
            ..Self::assembled(fit, (self.verdict, order), (basis, border, threshold))
        })
    }

    /// That of a fit.
    pub(super) fn staircase(&self, run: &Run) -> Result<&Staircase> {
        self.staircase.get_or_build(run, || {
            monomials::staircase_over(
                &self.findings,
                (&self.basis, &self.order, self.threshold),
                run,
            )
        })
    }
}
