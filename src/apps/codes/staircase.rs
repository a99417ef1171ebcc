//! An ordered basis of the functions on a code's points, and Feng and Rao's order bound on the
//! distance that follows from it.

use crate::call::{Order, Result, Run, fail};
use crate::kernel::{Kernel, Matrix, row};
use crate::monomial::{ExponentSet, Exponents, Ranking};
use std::cmp::Ordering;

/// The longest code that keeps a square matrix of values.
const LONGEST: usize = 1 << 14;

pub(super) fn check_length(length: usize) -> Result<()> {
    if length > LONGEST {
        return fail!(Limit, "the code has length {length}; the limit for its kind is {LONGEST}");
    }
    Ok(())
}

/// The monomials f_0 = 1, f_1, ... that no smaller ones can replace on the points. Each has a
/// weight: its exponent, or on a curve the order of its pole. Weights add up over a product, and
/// a product is the monomial of its weight plus smaller ones.
pub(super) struct Staircase<F: Kernel> {
    pub f: F,
    /// Ascending in the graded order.
    weights: ExponentSet,
    /// Row i holds f_i at the points.
    pub values: Matrix<F>,
    /// The monomials that are no product of two others.
    pub generators: Vec<usize>,
}

impl<F: Kernel> Staircase<F> {
    pub fn new(f: F, weights: &Exponents, values: Matrix<F>, run: &Run) -> Result<Self> {
        let weights = ExponentSet::from_list(weights, run)?;
        let mut stairs = Self { f, weights, values, generators: Vec::new() };
        for i in 1..stairs.len() {
            if stairs.generators.iter().all(|&g| stairs.quotient(i, g).is_none()) {
                stairs.generators.push(i);
            }
        }
        Ok(stairs)
    }

    pub fn len(&self) -> usize {
        self.weights.len()
    }

    pub fn values(&self, i: usize) -> &[F::El] {
        row(&self.values, i)
    }

    /// The monomial whose weight is `merge` of those of f_i and f_j.
    fn merged(&self, i: usize, j: usize, merge: fn(u32, u32) -> u32) -> Option<usize> {
        match (&self.weights.list()[i], &self.weights.list()[j]) {
            (&[a], &[b]) => self.weights.find(&[merge(a, b)]),
            (a, b) => self
                .weights
                .find(&a.iter().zip(b).map(|(&a, &b)| merge(a, b)).collect::<Vec<u32>>()),
        }
    }

    pub fn product(&self, i: usize, j: usize) -> Option<usize> {
        self.merged(i, j, u32::wrapping_add)
    }

    pub fn quotient(&self, i: usize, j: usize) -> Option<usize> {
        let list = self.weights.list();
        crate::monomial::divides(&list[j], &list[i])
            .then(|| self.merged(i, j, u32::wrapping_sub))?
    }

    /// Compares two products of monomials, which need not be under the staircase.
    pub fn compare(&self, left: (usize, usize), right: (usize, usize)) -> Ordering {
        let list = self.weights.list();
        let sum = |(i, j): (usize, usize)| list[i].iter().zip(&list[j]).map(|(a, b)| a + b);
        match list.nvars() {
            1 => sum(left).cmp(sum(right)),
            _ => Ranking::from(Order::Graded)
                .compare(&sum(left).collect::<Vec<u32>>(), &sum(right).collect::<Vec<u32>>()),
        }
    }

    /// Feng and Rao's bound: a word whose first moment that is not 0 is that of f_k has at least
    /// as many symbols that are not 0 as f_k has divisors.
    pub fn order_bound(&self, firsts: impl Iterator<Item = usize>, run: &Run) -> Result<usize> {
        let mut bound = self.len();
        for k in firsts {
            bound = (0..=k).filter(|&j| self.quotient(k, j).is_some()).take(bound).count();
            run.tick()?;
        }
        Ok(bound)
    }
}
