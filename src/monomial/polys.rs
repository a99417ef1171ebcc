//! A list of polynomials, as the caller receives it.

use super::{Exponents, Ranking};
use crate::call::{Result, Run, fail};
use crate::field::{Scalars, Tally, Vector};
use std::ops::Range;

/// An immutable list of polynomials. Each lists its non-zero terms, the leading one first.
#[derive(Clone, Debug)]
pub struct Polys {
    /// The monomials that the terms refer to.
    support: Exponents,
    /// For each term, its monomial's index in `support`.
    terms: Vec<u32>,
    coefficients: Vector,
    /// Where each polynomial's terms start, and where the last ends.
    starts: Vec<usize>,
}

impl Polys {
    /// Polynomials from their terms, as (index in `support`, coefficient), each leading term first.
    /// Zero terms are left out. `capacity` bounds the terms of all of them.
    pub(crate) fn from_terms<F: Scalars>(
        f: &F,
        support: Exponents,
        polys: impl IntoIterator<Item = impl IntoIterator<Item = (usize, F::El)>>,
        capacity: usize,
        run: &Run,
    ) -> Result<Self> {
        let mut terms = run.with_capacity(capacity)?;
        let mut coefficients = run.with_capacity(capacity)?;
        let mut starts = vec![0];
        let mut tally = Tally::default();
        for poly in polys {
            for (index, coefficient) in poly.into_iter().filter(|(_, c)| !f.is_zero(c)) {
                tally.add(f, &coefficient, run)?;
                terms.push(index as u32);
                coefficients.push(coefficient);
            }
            starts.push(terms.len());
            run.tick()?;
        }
        terms.shrink_to_fit();
        coefficients.shrink_to_fit();
        Ok(Self { support, terms, coefficients: f.vector(coefficients), starts })
    }

    /// One polynomial for each row, whose columns are the distinct monomials of `support`.
    pub(crate) fn from_rows<F: Scalars>(
        f: &F,
        support: &Exponents,
        order: &Ranking,
        rows: ndarray::ArrayView2<F::El>,
        run: &Run,
    ) -> Result<Self> {
        let ascending = order.ascending(support, run)?;
        let polys =
            rows.outer_iter().map(|row| ascending.iter().rev().map(move |&j| (j, row[j].clone())));
        Self::from_terms(f, support.clone(), polys, rows.len(), run)
    }

    /// The number of polynomials.
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Whether there is no polynomial.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of variables.
    pub fn nvars(&self) -> usize {
        self.support.nvars()
    }

    /// The bytes that it holds.
    pub(crate) fn memory(&self) -> usize {
        let indices = size_of_val(&self.terms[..]) + size_of_val(&self.starts[..]);
        self.support.memory() + self.coefficients.memory() + indices
    }

    fn range(&self, index: usize) -> Result<Range<usize>> {
        if index >= self.len() {
            return fail!(
                InvalidArgument,
                "index {index} is out of range; there are {} polynomials",
                self.len()
            );
        }
        Ok(self.starts[index]..self.starts[index + 1])
    }

    /// The exponents of one polynomial's terms.
    pub fn exponents(&self, index: usize) -> Result<Exponents> {
        let terms = &self.terms[self.range(index)?];
        let mut list = Exponents::with_capacity(self.nvars(), terms.len(), &Run::default())?;
        terms.iter().for_each(|&term| list.push(&self.support[term as usize]));
        Ok(list)
    }

    /// The coefficients of one polynomial's terms.
    pub fn coefficients(&self, index: usize) -> Result<Vector> {
        self.coefficients.select(self.range(index)?, &Run::default())
    }
}
