//! The relations, matrices and terms of a fit, each computed when it is asked for.

use super::range::in_range;
use super::staircase::Staircase;
use super::triangular::Triangular;
use super::{Measured, monomials};
use crate::algebra::missing::{insufficient, missing};
use crate::algebra::{Answers, Basis, Realization, SparseMatrix};
use crate::border::Verdict;
use crate::call::{ErrorKind, Result, Run, fail};
use crate::field::{Complex, Field, Vector};
use crate::fit::{Findings, Fit, Outcome, Point, complex_values};
use crate::kernel::dense::{self, C64, Mat};
use crate::kernel::{Kernel, Matrix, flat, row, zeros};
use crate::monomial::{Exponents, Polys, corners, monomial_text};
use crate::quotient::{Quotient, rows_at_once};

impl Measured {
    /// The fit, unless the result is incomplete.
    pub fn whole(&self, run: &Run) -> Result<&Fit> {
        run.tick()?;
        match &self.findings.outcome {
            Outcome::Fitted { fit, .. } => Ok(fit),
            Outcome::Open { .. } if self.findings.contradicted => fail!(
                InsufficientMoments,
                "the result is incomplete: the data contradict the support or the positive weights, \
                 since a fit without them is better by more than chance"
            ),
            Outcome::Open { .. } if self.findings.aliasing().is_some() => fail!(
                InsufficientMoments,
                "the result is incomplete: no rank explains these samples to their noise; more samples would help"
            ),
            Outcome::Open { .. } => insufficient(&self.missing(run)?)
                .map_err(|error| error.at("no rank explains these doubles to their noise")),
        }
    }

    /// A row for each monomial: its normal form.
    fn reduced(&self, monomials: &Exponents, run: &Run) -> Result<Matrix<Complex>> {
        let staircase = self.staircase(run)?;
        let scaled = monomials::with_values(&self.findings, run, |values| {
            staircase.reduce(monomials, values, &self.order, run)
        })?;
        self.normal_forms(&scaled, monomials, run)
    }

    /// The same, from a column for each in the scale of the findings.
    fn normal_forms(
        &self,
        scaled: &Mat,
        monomials: &Exponents,
        run: &Run,
    ) -> Result<Matrix<Complex>> {
        self.unscaled(scaled, |j| self.findings.problem.scale.along(&monomials[j]), run)
    }

    /// In one variable, the remainder of a polynomial by the relation, if it has the polynomial's values
    /// at the points to rounding. Interpolation promises no more than that, and where the points are
    /// close it loses all the digits of the coefficients.
    fn by_division(
        &self,
        monomials: &Exponents,
        coefficients: &[C64],
        run: &Run,
    ) -> Result<Option<Vec<C64>>> {
        let (rank, top) = (self.basis.len(), monomials.top_degree());
        // The division is to take no longer than the interpolation.
        if self.basis.nvars() > 1
            || rank == 0
            || top > (rank + 1024).saturating_mul(rank + monomials.len()) as u64
        {
            return Ok(None);
        }
        let relation = match self.quotient(run) {
            Err(error) if error.kind() == ErrorKind::Numerical => return Ok(None),
            quotient => row(&quotient?.tails, 0),
        };
        let mut rest = run.filled(top as usize + 1, C64::ZERO)?;
        monomials.iter().zip(coefficients).for_each(|(alpha, a)| rest[alpha[0] as usize] += a);
        for k in (rank..rest.len()).rev() {
            let leading = rest[k];
            Complex.axpy(&mut rest[k - rank..], &-leading, relation);
            run.tick_sometimes(k)?;
        }
        rest.truncate(rank);
        for Point { at, .. } in &self.closed_form.points {
            let (mut error, mut size) = (C64::ZERO, 0.0);
            for a in rest.iter().rev() {
                (error, size) = (error * at[0] + a, size * at[0].norm() + a.norm());
            }
            for (alpha, a) in monomials.iter().zip(coefficients) {
                let term = a * at[0].powu(alpha[0]);
                (error, size) = (error - term, size + term.norm());
            }
            if !(error.norm() <= 16.0 * f64::EPSILON * rank as f64 * size && size.is_finite()) {
                return Ok(None);
            }
            run.tick()?;
        }
        Ok(Some(rest))
    }

    pub(super) fn quotient(&self, run: &Run) -> Result<&Quotient<Complex>> {
        self.quotient.get_or_build(run, || {
            let mut tails = match (&self.findings.outcome, &self.shown) {
                (_, Some(shown)) => -self.normal_forms(shown, &self.border, run)?,
                (Outcome::Fitted { fit, .. }, _) if self.basis.nvars() == 1 => {
                    let power = self.findings.problem.scale.along(&self.border[0]);
                    self.unscaled(&monomials::vanishing(&fit.model, run)?, |_| power, run)?
                }
                _ => -self.reduced(&self.border, run)?,
            };
            in_range(flat(&tails), "a relation")?;
            if self.findings.problem.real {
                tails.iter_mut().for_each(|entry| entry.im = 0.0);
            }
            let (order, basis, border) =
                (self.order.clone(), self.basis.clone(), self.border.clone());
            Quotient::new(&Complex, order, basis, border, tails, run)
        })
    }

    /// The idempotents of these points of the fit, over the complex numbers.
    pub fn idempotents(&self, points: &[usize], run: &Run) -> Result<Polys> {
        let dual = monomials::dual(&self.findings, self.whole(run)?, run)?;
        let shape = (self.basis.len(), points.len());
        let wanted = dense::build(shape, run, |form, j| dual.on_idempotent(form, points[j]))?;
        let scaled = self.staircase(run)?.interpolate(wanted.as_ref(), run)?;
        let rows = self.unscaled(&scaled, |_| 0.0, run)?;
        in_range(flat(&rows), "an idempotent")?;
        Polys::from_rows(&Complex, &self.basis, &self.order, rows.view(), run)
    }
}

impl Answers for Measured {
    fn field(&self) -> Field {
        if self.findings.problem.real { Field::real() } else { Field::complex() }
    }

    fn verdict(&self) -> Verdict {
        self.verdict
    }

    fn basis(&self) -> &Exponents {
        &self.basis
    }

    fn border(&self) -> &Exponents {
        &self.border
    }

    fn pivots(&self, run: &Run) -> Result<&Exponents> {
        self.pivots.get_or_build(run, || Ok(self.orthogonal(run)?.pivots(self)))
    }

    fn relations(&self, run: &Run) -> Result<Polys> {
        self.chosen_relations(self.quotient(run)?, false, run)
    }

    fn p(&self, run: &Run) -> Result<Polys> {
        self.polys(&self.basis, self.orthogonal(run)?.p(self, run)?.view(), run)
    }

    fn q(&self, run: &Run) -> Result<Polys> {
        let orthogonal = self.orthogonal(run)?;
        self.polys(&orthogonal.pivots(self), orthogonal.q(self, run)?.view(), run)
    }

    fn multiplication(&self, variable: usize, basis: Basis, run: &Run) -> Result<Vector> {
        self.whole(run)?;
        let matrix = match basis {
            Basis::Monomial => self.quotient(run)?.multiplication(variable, run)?,
            Basis::P => Triangular::new(self, run)?.multiplication(variable, run)?,
            Basis::Stable => {
                let mut matrix = zeros(&Complex, self.basis.len(), self.basis.len(), run)?;
                for (row, column, value) in self.stable(run)?.multiplication(variable) {
                    // Adding 0 turns -0 into 0.
                    matrix[[column, row]] = value + C64::ZERO;
                }
                matrix
            }
        };
        self.vector(flat(&matrix), "a multiplication matrix", run)
    }

    fn realization(&self, basis: Basis, run: &Run) -> Result<Realization> {
        self.whole(run)?;
        let first = || (0..self.basis.len()).map(|j| f64::from(j == 0).into()).collect();
        let (one, functional): (Vec<C64>, Vec<C64>) = match basis {
            Basis::Monomial => (first(), complex_values(&self.moments(&self.basis, run)?)?),
            Basis::P => (first(), Triangular::new(self, run)?.functional()),
            Basis::Stable => {
                let modal = self.stable(run)?;
                (modal.one(), modal.functional(run)?)
            }
        };
        let [one, functional] =
            [one, functional].map(|values| self.vector(&values, "a moment", run));
        Ok(Realization { one: one?, functional: functional? })
    }

    fn column_starts(&self, variable: usize, run: &Run) -> Result<Vec<usize>> {
        self.whole(run)?;
        self.quotient(run)?.column_starts(variable, run)
    }

    fn sparse(&self, variable: usize, run: &Run) -> Result<SparseMatrix> {
        self.whole(run)?;
        let (starts, rows, values) = self.quotient(run)?.compressed(variable, run)?;
        Ok(SparseMatrix { starts, rows, values: self.vector(&values, "a relation", run)? })
    }

    fn multiply(&self, variable: usize, vectors: &Vector, run: &Run) -> Result<Vector> {
        self.whole(run)?;
        let products = self.quotient(run)?.times_all(variable, &self.own_values(vectors)?, run)?;
        self.vector(&products, "a product", run)
    }

    fn groebner(&self, run: &Run) -> Result<Polys> {
        self.whole(run)?;
        let q = self.quotient(run)?;
        for i in corners(&self.basis, &self.border, run)? {
            let alpha = &self.border[i];
            let smaller = self.order.search(&self.basis, alpha).unwrap_or_else(|at| at);
            if row(&q.tails, i)[smaller..].iter().any(|&x| x != C64::ZERO) {
                return fail!(
                    Numerical,
                    "in this order the relation of {} is too sensitive to noise to lead with it; \
                     use the border relations, or a graded order",
                    monomial_text(alpha)
                );
            }
        }
        self.chosen_relations(q, true, run)
    }

    fn moments(&self, exponents: &Exponents, run: &Run) -> Result<Vector> {
        self.whole(run)?;
        let mut values = run.with_capacity(exponents.len())?;
        for alpha in exponents.iter() {
            values.push(self.closed_form.far_moment(alpha));
            in_range(&values[values.len() - 1..], "the term")
                .map_err(|e| e.at(monomial_text(alpha)))?;
            run.progress(values.len(), exponents.len())?;
        }
        self.vector(&values, "a term", run)
    }

    fn normal_form(
        &self,
        exponents: &Exponents,
        coefficients: &Vector,
        run: &Run,
    ) -> Result<Polys> {
        self.whole(run)?;
        let coefficients = self.own_values(coefficients)?;
        let mut sum = zeros(&Complex, 1, self.basis.len(), run)?;
        let mut outside = run.with_capacity(exponents.len())?;
        for (k, alpha) in exponents.iter().enumerate() {
            match self.order.search(&self.basis, alpha) {
                Ok(place) => sum[[0, place]] += coefficients[k],
                Err(_) => outside.push(k),
            }
        }
        for piece in outside.chunks(rows_at_once(self.basis.len())) {
            let monomials = exponents.select(piece.iter().copied());
            let coefficients: Vec<C64> = piece.iter().map(|&k| coefficients[k]).collect();
            if let Some(remainder) = self.by_division(&monomials, &coefficients, run)? {
                sum.iter_mut().zip(remainder).for_each(|(to, a)| *to += a);
                continue;
            }
            for (row, coefficient) in self.reduced(&monomials, run)?.outer_iter().zip(coefficients)
            {
                sum.row_mut(0).scaled_add(coefficient, &row);
            }
        }
        self.polys(&self.basis, sum.view(), run)
    }

    fn missing(&self, run: &Run) -> Result<Exponents> {
        match self.verdict {
            Verdict::Incomplete => {
                missing(self.quotient(run)?, &self.basis, &self.findings.problem.layout, run)
            }
            _ => Ok(Exponents::empty(self.basis.nvars())),
        }
    }

    fn channels(&self) -> usize {
        self.findings.channels()
    }

    fn memory(&self) -> usize {
        let derived = self.staircase.get().map_or(0, Staircase::memory)
            + self.quotient.get().map_or(0, Quotient::memory);
        let points = 2 * self.basis.len() * (size_of::<Point>() + 64 + 20 * self.basis.nvars());
        self.findings.memory() + self.basis.memory() + self.border.memory() + points + derived
    }

    fn singular_values(&self, run: &Run) -> Result<Vec<f64>> {
        self.findings.singular_values(run)
    }

    fn noise(&self) -> Option<f64> {
        let Findings { problem, outcome: Outcome::Fitted { fit, .. }, residual, .. } =
            &self.findings
        else {
            return None;
        };
        let spare = fit.spare(problem);
        (spare > 0).then(|| residual * (problem.noisy_len() as f64 / spare as f64).sqrt())
    }

    fn chi_square(&self, run: &Run) -> Result<(f64, usize)> {
        let (chi_square, degrees) = self.findings.chi_square(self.whole(run)?);
        in_range(&[chi_square.into()], "chi-square")?;
        Ok((chi_square, degrees))
    }
}
