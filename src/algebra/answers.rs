//! The questions that a result answers, whether it is exact or a fit.

use crate::border::Verdict;
use crate::call::{Result, Run, fail};
use crate::field::{Field, Vector};
use crate::monomial::{Exponents, Polys};

/// The basis in which a multiplication matrix is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Basis {
    /// The monomials b.
    Monomial,
    /// The orthogonal polynomials p.
    P,
    /// Over doubles, the modal basis, in which the eigenvalues of each matrix are as accurate as the
    /// points. It is real for real data. Over exact fields, the monomials.
    Stable,
}

/// A state-space model: σ_α = functional · M^α · one, for the matrices M_i in the same basis.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Realization {
    /// The coordinates of the element 1.
    pub one: Vector,
    /// The moment of each element of the basis.
    pub functional: Vector,
}

/// A square matrix by compressed columns.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SparseMatrix {
    /// Column j has the entries from `starts[j]` up to `starts[j + 1]`.
    pub starts: Vec<usize>,
    /// The row of each entry, ascending within a column.
    pub rows: Vec<usize>,
    /// The value of each entry. None is 0.
    pub values: Vector,
}

/// What a result over any field answers. `Algebra` has checked the arguments.
pub(crate) trait Answers {
    fn field(&self) -> Field;
    fn verdict(&self) -> Verdict;
    fn basis(&self) -> &Exponents;
    fn border(&self) -> &Exponents;
    fn pivots(&self, run: &Run) -> Result<&Exponents>;
    fn relations(&self, run: &Run) -> Result<Polys>;
    fn p(&self, run: &Run) -> Result<Polys>;
    fn q(&self, run: &Run) -> Result<Polys>;
    fn multiplication(&self, variable: usize, basis: Basis, run: &Run) -> Result<Vector>;
    fn realization(&self, basis: Basis, run: &Run) -> Result<Realization>;
    fn column_starts(&self, variable: usize, run: &Run) -> Result<Vec<usize>>;
    fn sparse(&self, variable: usize, run: &Run) -> Result<SparseMatrix>;
    fn multiply(&self, variable: usize, vectors: &Vector, run: &Run) -> Result<Vector>;
    fn groebner(&self, run: &Run) -> Result<Polys>;
    fn moments(&self, exponents: &Exponents, run: &Run) -> Result<Vector>;
    fn normal_form(&self, exponents: &Exponents, coefficients: &Vector, run: &Run)
    -> Result<Polys>;
    fn missing(&self, run: &Run) -> Result<Exponents>;
    fn channels(&self) -> usize;
    fn memory(&self) -> usize;
    fn singular_values(&self, _run: &Run) -> Result<Vec<f64>> {
        fail!(
            TypeMismatch,
            "the algebra is over {}; only doubles have singular values",
            self.field()
        )
    }
    fn chi_square(&self, _run: &Run) -> Result<(f64, usize)> {
        fail!(
            TypeMismatch,
            "the algebra is over {}; only a fit to doubles has a chi-square",
            self.field()
        )
    }
    fn noise(&self) -> Option<f64> {
        Some(0.0)
    }
}
