//! A list of polynomials, as the caller receives it.

use super::{ExponentSet, Exponents, Ranking, graded};
use crate::call::{Order, Result, Run, fail};
use crate::field::{Field, Scalars, Tally, Vector, with_field};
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

/// Sorts terms by a key of their monomials, adds like ones, and drops those that are 0.
pub(crate) fn add_like_terms<F: Scalars>(
    f: &F,
    terms: &mut Vec<(u32, F::El)>,
    key: impl Fn(u32) -> u32,
) {
    terms.sort_by_key(|term| key(term.0));
    terms.dedup_by(|other, kept| {
        other.0 == kept.0 && {
            kept.1 = f.add(&kept.1, &other.1);
            true
        }
    });
    terms.retain(|term| !f.is_zero(&term.1));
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

    /// Polynomials from terms in any order, as (index in `support`, coefficient). Like terms are added.
    pub(crate) fn collected<F: Scalars>(
        f: &F,
        (support, order): (Exponents, &Ranking),
        mut polys: Vec<Vec<(u32, F::El)>>,
        run: &Run,
    ) -> Result<Self> {
        let mut heights = run.filled(support.len(), 0u32)?;
        (0..).zip(order.ascending(&support, run)?).for_each(|(height, k)| heights[k] = height);
        for terms in &mut polys {
            add_like_terms(f, terms, |k| !heights[k as usize]);
            run.tick()?;
        }
        let capacity = polys.iter().map(Vec::len).sum();
        let polys = polys.into_iter().map(|terms| terms.into_iter().map(|(k, a)| (k as usize, a)));
        Self::from_terms(f, support, polys, capacity, run)
    }

    /// Polynomials in one variable, from their coefficients with the constant one first.
    pub(crate) fn univariate<F: Scalars>(f: &F, polys: Vec<Vec<F::El>>, run: &Run) -> Result<Self> {
        let support = graded::first(1, polys.iter().map(Vec::len).max().unwrap_or(0), run)?;
        let capacity = polys.iter().map(Vec::len).sum();
        let polys = polys.into_iter().map(|poly| poly.into_iter().enumerate().rev());
        Self::from_terms(f, support, polys, capacity, run)
    }

    /// Polynomials of these numbers of terms, which stand one after the other. Like terms are added, and
    /// the others are put in the graded order.
    pub fn new(lengths: &[usize], exponents: &Exponents, coefficients: &Vector) -> Result<Self> {
        let (run, count) = (&Run::default(), coefficients.len());
        let total = lengths.iter().try_fold(0usize, |all, &len| all.checked_add(len));
        if total != Some(count) || exponents.len() != count {
            return fail!(
                InvalidArgument,
                "the lengths add up to {}, but there are {} exponents and {count} coefficients",
                total.map_or("too much".into(), |total| total.to_string()),
                exponents.len()
            );
        }
        ExponentSet::reserve(exponents.nvars(), count, run)?;
        run.reserve::<u8>(2 * coefficients.memory() + 32 * lengths.len() + 8 * count)?;
        let mut support = ExponentSet::new(exponents.nvars());
        with_field!(coefficients.field(), f => {
            let places = exponents.iter().map(|alpha| support.insert(alpha).0 as u32);
            let mut terms = places.zip(f.elements(coefficients)?.iter().cloned());
            let polys = lengths.iter().map(|&len| terms.by_ref().take(len).collect()).collect();
            let all = Self::collected(f, (support.into_list(), &Order::Graded.into()), polys, run)?;
            all.finite()
        })
    }

    /// These polynomials, unless a double in them overflowed.
    pub(crate) fn finite(self) -> Result<Self> {
        Ok(Self { coefficients: self.coefficients.finite("a coefficient")?, ..self })
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        self.coefficients.field()
    }

    pub(crate) fn support(&self) -> &Exponents {
        &self.support
    }

    /// The terms of one polynomial: their indices in the support, and their coefficients.
    pub(crate) fn terms<F: Scalars>(&self, f: &F, index: usize) -> Result<(&[u32], &[F::El])> {
        let range = self.range(index)?;
        Ok((&self.terms[range.clone()], &f.elements(&self.coefficients)?[range]))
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
