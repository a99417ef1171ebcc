//! The choice of a method for a change of order.

use super::{Quotient, Recurrent, Vectors, staircase};
use crate::call::{Result, Run, fail};
use crate::kernel::Kernel;
use crate::monomial::Ranking;

/// Up to this rank, the plain elimination is the fastest.
const SMALL: usize = 24;

impl<F: Kernel> Quotient<F> {
    /// The same algebra and sequence in another order. The algebra need not be that of the sequence.
    pub fn in_order(&self, state: &[F::El], order: &Ranking, run: &Run) -> Result<Recurrent<F>> {
        let q = &*self.closed(run)?;
        // Berlekamp and Massey's steps would make rational numbers grow.
        if q.rank() > SMALL && !F::GROWS && q.leading_corners(run)?.is_some() {
            if order.is_graded() && q.order.is_graded() {
                return q.regraded(state, order, run);
            }
            if !order.is_graded()
                && let Some(changed) = q.in_lex(state, order, run)?
            {
                return Ok(changed);
            }
        }
        let step =
            |variable: usize, from: &[F::El], to: &mut [F::El]| q.times_into(variable, from, to);
        let vectors =
            Vectors { start: &q.unit(), step: &step, moment: &|element| q.f.dot(element, state) };
        let changed = staircase(&q.f, q.nvars(), order, &vectors, run)?;
        let own = changed.quotient.closed(run)?;
        if !own.commutes(run)? || own.terms(&changed.state, &q.basis, run)? != state {
            return fail!(Internal, "the algebra fails its check after the change of order");
        }
        drop(own);
        Ok(changed)
    }
}
