//! What a run over an exact field returns.
//!
//! Each path returns an [`Unchecked`] result, and [`Unchecked::judged`] makes a [`Solution`] of it.
//! A solution is whole only if it has been checked against the input.

use super::verdict::{Verdict, judge};
use crate::call::{Result, Run};
use crate::kernel::Kernel;
use crate::monomial::{Exponents, Ranking};
use crate::oracle::Hankel;
use crate::quotient::{Quotient, Recurrent};

/// The output of Algorithm 2, not yet checked: b, c, d, and for each of d the coefficients of its
/// relation over the monomials of b below it.
#[derive(Debug)]
pub(super) struct Unchecked<F: Kernel> {
    pub basis: Exponents,
    pub pivots: Exponents,
    pub border: Exponents,
    pub tails: Vec<Vec<F::El>>,
}

/// A checked result.
#[derive(Clone, Debug)]
pub(crate) struct Solution<F: Kernel> {
    /// Unless the verdict is incomplete, it has the relation of every corner.
    pub quotient: Quotient<F>,
    /// c, unless it is left to be found from the algebra's own moments.
    pub pivots: Option<Exponents>,
    /// The moments on b.
    pub state: Vec<F::El>,
    pub verdict: Verdict,
}

impl<F: Kernel> Unchecked<F> {
    /// Closes the border if it can, and checks the result against the whole table. An incomplete
    /// result keeps only the relations that the moments themselves gave.
    pub fn judged(self, order: &Ranking, hankel: &Hankel<F>, run: &Run) -> Result<Solution<F>> {
        let Self { basis, pivots, border, tails } = self;
        let moment =
            |beta: &[u32]| hankel.layout.find(beta).map(|place| hankel.values[place].clone());
        let state: Vec<F::El> = basis.iter().filter_map(moment).collect();
        let mut quotient =
            Quotient::from_tails(hankel.f, order.clone(), basis, border, tails, run)?;
        let mut verdict = Verdict::Incomplete;
        if state.len() == quotient.rank() {
            if quotient.is_closed() {
                verdict = judge(&quotient, &pivots, &state, hankel, run)?;
            } else if let Some(closed) = quotient.completed(run)? {
                verdict = judge(&closed, &pivots, &state, hankel, run)?;
                if verdict > Verdict::Incomplete {
                    quotient = closed;
                }
            }
        }
        Ok(Solution { quotient, pivots: Some(pivots), state, verdict })
    }
}

impl<F: Kernel> Solution<F> {
    /// An algebra that needs no further proof, with its pivots left open.
    pub(super) fn flat(Recurrent { quotient, state }: Recurrent<F>) -> Self {
        Self { quotient, pivots: None, state, verdict: Verdict::Flat }
    }

    /// The same algebra, with the same verdict, in another order.
    pub(super) fn reordered(self, order: &Ranking, run: &Run) -> Result<Self> {
        if self.quotient.order == *order {
            return Ok(self);
        }
        let changed = self.quotient.in_order(&self.state, order, run)?;
        Ok(Self { verdict: self.verdict, ..Self::flat(changed) })
    }

    pub fn is_whole(&self) -> bool {
        self.verdict > Verdict::Incomplete
    }

    /// Whether the literal algorithm is sure to give this very result, however it was found. On the
    /// algebra's own sequence the pivots are a permutation of b; if the table has b⁺·b, the literal
    /// run on it sees every moment that decides a step.
    pub(super) fn is_canonical(&self) -> bool {
        let in_basis = |gamma| self.quotient.order.search(&self.quotient.basis, gamma).is_ok();
        self.verdict >= Verdict::Unique
            && self.pivots.iter().flat_map(Exponents::iter).all(in_basis)
    }
}
