//! Any term of a sequence, and the normal form of any polynomial, from a closed border.
//!
//! A term σ_(α+β) is the dot product of the element x^α with the state of σ(x^β ·). So each exponent is
//! split in two, and only the parts are computed.

use super::{Quotient, Side};
use crate::call::{Result, Run};
use crate::kernel::{Kernel, one_row, pair_dots, product, row};
use crate::monomial::{Exponents, Split};

impl<F: Kernel> Quotient<F> {
    /// The terms at these exponents of the sequence with this state.
    pub fn terms(&self, state: &[F::El], exponents: &Exponents, run: &Run) -> Result<Vec<F::El>> {
        let mut terms = run.filled(exponents.len(), self.f.zero())?;
        if self.rank() == 0 {
            return Ok(terms);
        }
        if self.nvars() == 1 {
            self.sequence_terms(state, exponents.as_flat(), &mut terms, run)?;
        } else {
            let split = Split::new(exponents, run)?;
            let left = self.orbit(Side::Element, &self.unit(), &split.left, run)?;
            let right = self.orbit(Side::State, state, &split.right, run)?;
            pair_dots(&self.f, &mut terms, (&left, &right), &split.pairs, run)?;
        }
        Ok(terms)
    }

    /// The element Σ coefficient·x^α.
    pub fn normal_form(
        &self,
        exponents: &Exponents,
        coefficients: &[F::El],
        run: &Run,
    ) -> Result<Vec<F::El>> {
        if self.rank() == 0 {
            return Ok(Vec::new());
        }
        if self.nvars() == 1 {
            return self.remainder(exponents, coefficients, run);
        }
        let elements = self.orbit(Side::Element, &self.unit(), exponents, run)?;
        Ok(row(&product(&self.f, one_row(coefficients), elements.view(), run)?, 0).to_vec())
    }
}
