//! An exact algebra that several sequences share.
//!
//! It need not be the algebra of any one of them, so all that rests on a Gorenstein algebra treats it as
//! one from equations. What a single sequence has is taken from that sequence's own algebra.

use super::ExactAlgebra;
use crate::border::{Shared, Solution, Verdict};
use crate::call::{Result, Run};
use crate::field::Finite;
use crate::kernel::Kernel;
use crate::kernel::poly::shortest_recurrence;
use crate::modular::{Exact, Reduction};
use crate::monomial::graded;
use crate::quotient::{Construction, Quotient, Recurrent, Side, construct};
use std::sync::Arc;

impl<F: Exact> ExactAlgebra<F> {
    pub(super) fn of_channels(Shared { joint, table, read }: Shared<F>, run: &Run) -> Result<Self> {
        let (quotient, verdict) = (joint.quotient, joint.verdict);
        let solution = Solution { quotient, pivots: None, state: Vec::new(), verdict };
        Ok(Self::new(solution, table, run)?.with_channels(joint.states).with_read(read))
    }

    /// The algebra of the one sequence that a call takes: this one, or that of channel 0.
    pub(super) fn of_sequence(self: &Arc<Self>, run: &Run) -> Result<Arc<Self>> {
        self.whole(run)?;
        self.moments_on_b()?;
        if self.shared.is_none() { Ok(self.clone()) } else { self.of_first(run).map(Arc::new) }
    }

    /// The algebra of channel 0 alone.
    pub fn of_first(&self, run: &Run) -> Result<Self> {
        let (q, state) = (&self.whole(run)?.kept, self.moments_on_b()?);
        let run = &run.part(|options| options.max_rank = None);
        let Recurrent { quotient, state } =
            self.relying(run, || construct(&q.f, &Generated { q, state }, &q.order, run))?;
        Self::new(Solution { quotient, pivots: None, state, verdict: Verdict::Flat }, None, run)
    }
}

/// The quotient by all the relations of one sequence.
struct Generated<'a, G: Kernel> {
    q: &'a Quotient<G>,
    state: &'a [G::El],
}

impl<G: Kernel> Construction<G> for Generated<'_, G> {
    fn build<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<G, F>,
        run: &Run,
    ) -> Result<Recurrent<F>> {
        let (q, state) = (self.q.seen(to, run)?, to.image(self.state, run)?);
        if q.rank() == 0 {
            return Ok(Recurrent { quotient: q.into_owned(), state: Vec::new() });
        }
        if q.nvars() > 1 {
            return q.generated_by(Side::State, &state, &q.order, run);
        }
        let terms = q.terms(&state, &graded::first(1, 2 * q.rank(), run)?, run)?;
        let quotient =
            Quotient::of_polynomial(&q.f, shortest_recurrence(&q.f, &terms, run)?.poly, run)?;
        Ok(Recurrent { state: terms[..quotient.rank()].to_vec(), quotient })
    }
}
