//! The relations of a quotient, as polynomials for the caller.

use super::Quotient;
use crate::call::{Result, Run};
use crate::kernel::{Kernel, row};
use crate::monomial::{Polys, corners};

impl<F: Kernel> Quotient<F> {
    fn chosen_relations(&self, chosen: &[usize], run: &Run) -> Result<Polys> {
        let support = self.plus(run)?;
        let terms = |&i: &usize| {
            let lower = row(&self.tails, i).iter().cloned().enumerate().rev();
            std::iter::once((self.rank() + i, self.f.one())).chain(lower)
        };
        Polys::from_terms(
            &self.f,
            support,
            chosen.iter().map(terms),
            chosen.len() * (self.rank() + 1),
            run,
        )
    }

    /// k: one relation for each monomial of d, that monomial first.
    pub fn relations(&self, run: &Run) -> Result<Polys> {
        self.chosen_relations(&(0..self.border.len()).collect::<Vec<usize>>(), run)
    }

    /// The relations of the corners of the border. If the M_i commute and each relation leads with
    /// its border monomial, they are the reduced Gröbner basis.
    pub fn corner_relations(&self, run: &Run) -> Result<Polys> {
        self.chosen_relations(&corners(&self.basis, &self.border, run)?, run)
    }

    /// An element, as a polynomial.
    pub fn polynomial(&self, element: Vec<F::El>, run: &Run) -> Result<Polys> {
        Polys::from_terms(
            &self.f,
            self.basis.clone(),
            [element.into_iter().enumerate().rev()],
            self.rank(),
            run,
        )
    }
}
