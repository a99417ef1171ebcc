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
    fn groebner(&self, run: &Run) -> Result<Polys>;
    fn moments(&self, exponents: &Exponents, run: &Run) -> Result<Vector>;
    fn normal_form(&self, exponents: &Exponents, coefficients: &Vector, run: &Run)
    -> Result<Polys>;
    fn missing(&self, run: &Run) -> Result<Exponents>;
    fn singular_values(&self, _run: &Run) -> Result<Vec<f64>> {
        fail!(
            TypeMismatch,
            "the algebra is over {}; only doubles have singular values",
            self.field()
        )
    }
    fn noise(&self) -> Option<f64> {
        Some(0.0)
    }
}
