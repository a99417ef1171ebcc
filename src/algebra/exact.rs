//! The result over an exact field.

use super::missing::{insufficient, missing};
use super::orthogonal::{Orthogonal, Wanted};
use super::{Answers, Basis};
use crate::border::{Exact, Quotient, Solution, Verdict};
use crate::call::{Result, Run};
use crate::field::{Field, Vector};
use crate::kernel::{Matrix, flat, shaped};
use crate::monomial::{Exponents, Polys};
use crate::oracle::Table;
use std::sync::OnceLock;

#[derive(Debug)]
pub(crate) struct ExactAlgebra<F: Exact> {
    pub solution: Solution<F>,
    /// Only for an incomplete result, which has no moments of its own.
    table: Option<Table>,
    /// c, once it has been found for a solution without it.
    pivots: OnceLock<Exponents>,
}

impl<F: Exact> ExactAlgebra<F> {
    pub fn new(solution: Solution<F>, table: Option<Table>) -> Self {
        Self { table: table.filter(|_| !solution.is_whole()), solution, pivots: OnceLock::new() }
    }

    /// The quotient, if it is an algebra that explains the moments.
    pub fn whole(&self, run: &Run) -> Result<&Quotient<F>> {
        run.tick()?;
        if self.solution.is_whole() {
            Ok(&self.solution.quotient)
        } else {
            insufficient(&self.missing(run)?)
        }
    }

    fn orthogonal(&self, wanted: Wanted, run: &Run) -> Result<(Exponents, Matrix<F>)> {
        let Solution { quotient, pivots, state, .. } = &self.solution;
        // A recurrence in one variable has its own moments even where later terms refute it.
        let table: Option<&Table> = self.table.as_ref().filter(|_| quotient.nvars() > 1);
        let values: &[F::El] =
            table.map_or(Ok(&state[..]), |table| quotient.f.elements(&table.values))?;
        let task = Orthogonal {
            quotient,
            pivots: pivots.as_ref(),
            layout: table.map(|table| &*table.layout),
            wanted,
        };
        let (pivots, rows) = quotient.f.perform(&task, &[flat(&quotient.tails), values], run)?;
        let size: usize = if let Wanted::Pivots = wanted { 0 } else { quotient.rank() };
        Ok((pivots, shaped(rows, size, size)?))
    }
}

impl<F: Exact> Answers for ExactAlgebra<F> {
    fn field(&self) -> Field {
        self.solution.quotient.f.field()
    }

    fn verdict(&self) -> Verdict {
        self.solution.verdict
    }

    fn basis(&self) -> &Exponents {
        &self.solution.quotient.basis
    }

    fn border(&self) -> &Exponents {
        &self.solution.quotient.border
    }

    fn pivots(&self, run: &Run) -> Result<&Exponents> {
        if let Some(pivots) = self.solution.pivots.as_ref().or(self.pivots.get()) {
            return Ok(pivots);
        }
        let pivots: Exponents = self.orthogonal(Wanted::Pivots, run)?.0;
        Ok(self.pivots.get_or_init(|| pivots))
    }

    fn relations(&self, run: &Run) -> Result<Polys> {
        self.solution.quotient.relations(run)
    }

    fn p(&self, run: &Run) -> Result<Polys> {
        let q: &Quotient<F> = &self.solution.quotient;
        Polys::from_rows(&q.f, &q.basis, &q.order, self.orthogonal(Wanted::P, run)?.1.view(), run)
    }

    fn q(&self, run: &Run) -> Result<Polys> {
        let q: &Quotient<F> = &self.solution.quotient;
        if let Some(table) = &self.table
            && !table.layout.holds(&q.basis, self.pivots(run)?, run)?
        {
            return insufficient(&self.missing(run)?);
        }
        let (pivots, rows) = self.orthogonal(Wanted::Q, run)?;
        Polys::from_rows(&q.f, &pivots, &q.order, rows.view(), run)
    }

    fn multiplication(&self, variable: usize, basis: Basis, run: &Run) -> Result<Vector> {
        let q: &Quotient<F> = self.whole(run)?;
        let matrix: Matrix<F> = match basis {
            Basis::Monomial => q.multiplication(variable, run)?,
            Basis::P => self.orthogonal(Wanted::Multiplication(variable), run)?.1,
        };
        Ok(q.f.vector(matrix.into_raw_vec_and_offset().0))
    }

    fn groebner(&self, run: &Run) -> Result<Polys> {
        self.whole(run)?.corner_relations(run)
    }

    fn moments(&self, exponents: &Exponents, run: &Run) -> Result<Vector> {
        let q: &Quotient<F> = self.whole(run)?;
        Ok(q.f.vector(q.terms(&self.solution.state, exponents, run)?))
    }

    fn normal_form(
        &self,
        exponents: &Exponents,
        coefficients: &Vector,
        run: &Run,
    ) -> Result<Polys> {
        let q: &Quotient<F> = self.whole(run)?;
        q.polynomial(q.normal_form(exponents, q.f.elements(coefficients)?, run)?, run)
    }

    fn missing(&self, run: &Run) -> Result<Exponents> {
        match &self.table {
            Some(table) => missing(&self.solution.quotient, self.pivots(run)?, &table.layout, run),
            None => Ok(Exponents::empty(self.solution.quotient.nvars())),
        }
    }
}
