//! What the recurrence knows between two degrees.

use crate::call::{Result, Run};
use crate::kernel::{Kernel, Matrix, by_rows, row};
use crate::monomial::{ExponentSet, Exponents, Ranking, all_divisors};
use crate::oracle::Reader;
use crate::quotient::Moves;
use ndarray::{ArrayView2, s};
use std::sync::Arc;

pub(super) struct State<'a, F: Kernel> {
    pub f: F,
    pub reader: Reader<'a, F>,
    pub order: &'a Ranking,
    pub run: &'a Run,
    /// The basis, with the monomials of the rows that wait.
    pub b: ExponentSet,
    /// Where each degree so far starts in b, and where the last ends.
    pub starts: Vec<usize>,
    /// The pivot of each monomial of b. For a row that waits, it is the monomial that it waits for.
    pub c: Vec<Vec<u32>>,
    pub d: ExponentSet,
    pub tails: Vec<Vec<F::El>>,
    pub moves: Vec<Moves>,
    /// The blocks that a new row may not be orthogonal to, the newest first.
    pub blocks: Vec<Block<F>>,
    /// The least number of monomials that a relation is tested against.
    pub reach: usize,
    /// Whether every test so far took all the monomials that the table allows.
    pub exhaustive: bool,
}

/// The rows of one degree: those that wait, and then one for each border monomial.
pub(super) struct Rows<F: Kernel> {
    pub degree: usize,
    /// The places in b of the rows that wait, ascending.
    pub waiting: Vec<usize>,
    pub monomials: Exponents,
    /// The coefficients over the lower degrees of b. That is all of a row that waits.
    pub lower: Matrix<F>,
}

impl<F: Kernel> Rows<F> {
    /// The coefficients of the rows that do not wait.
    pub fn new_lower(&self) -> ArrayView2<'_, F::El> {
        self.lower.slice(s![self.waiting.len().., ..])
    }
}

/// The rows of one degree that got a pivot.
pub(super) struct Block<F: Kernel> {
    pub degree: usize,
    pub lower: Arc<Matrix<F>>,
    pub members: Vec<usize>,
    /// The places in b of the leading monomials, which only the last members have apart.
    pub leads: Vec<usize>,
    /// The inverse of the members' inner products.
    pub inverse: Matrix<F>,
}

impl<F: Kernel> State<'_, F> {
    /// The lowest degree that these rows are not orthogonal to.
    pub fn lowest(&self, rows: &Rows<F>) -> usize {
        let degree_of = |&place: &usize| self.starts.partition_point(|&start| start <= place) - 1;
        rows.waiting.first().map_or(rows.degree, degree_of)
    }

    /// Whether a monomial can join b.
    pub fn is_corner(&self, alpha: &[u32]) -> bool {
        all_divisors(alpha, |divisor| self.b.contains(divisor))
    }

    /// A row for each of `rows` of a matrix, with its entries in these columns.
    pub fn picked(
        &self,
        from: ArrayView2<F::El>,
        rows: &[usize],
        columns: &[usize],
    ) -> Result<Matrix<F>> {
        by_rows(&self.f, (rows.len(), columns.len()), self.run, |k, to| {
            pick(to, row(&from, rows[k]), columns)
        })
    }
}

/// Writes the entries at these places.
pub(super) fn pick<E: Clone>(to: &mut [E], from: &[E], places: &[usize]) {
    to.iter_mut().zip(places).for_each(|(to, &place)| to.clone_from(&from[place]));
}

/// Fills the upper triangle of a square matrix from the lower. `rows` says where each row starts.
pub(super) fn mirror<E: Clone>(square: &mut [E], side: usize, rows: impl Fn(usize) -> usize) {
    const TILE: usize = 32;
    for top in (0..side).step_by(TILE) {
        for j in top..side {
            for i in top..j.min(top + TILE) {
                square[rows(i) + j] = square[rows(j) + i].clone();
            }
        }
    }
}
