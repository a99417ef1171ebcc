//! The choice of a method for a change of order.

use super::{Quotient, Recurrent, Side};
use crate::call::{Result, Run, fail};
use crate::kernel::Kernel;
use crate::monomial::Ranking;

/// Up to this rank, the plain elimination is the fastest.
const SMALL: usize = 24;

impl<F: Kernel> Quotient<F> {
    /// The same algebra and sequence in another order. No polynomial outside the ideal kills the state.
    pub fn in_order(&self, state: &[F::El], order: &Ranking, run: &Run) -> Result<Recurrent<F>> {
        let q = &*self.closed(run)?;
        // Berlekamp and Massey's steps would make rational numbers grow.
        if q.rank() > SMALL && !F::GROWS {
            if order.is_graded() && q.order.is_graded() {
                return q.regraded(state, order, run);
            }
            if !order.is_graded()
                && let Some(changed) = q.in_lex(state, order, run)?
            {
                return Ok(changed);
            }
        }
        let changed = q.generated_by(Side::State, state, order, run)?;
        let own = changed.quotient.closed(run)?;
        if !own.commutes(run)? || own.terms(&changed.state, &q.basis, run)? != state {
            return fail!(Internal, "the algebra fails its check after the change of order");
        }
        drop(own);
        Ok(changed)
    }
}
