//! A sequence for a rational algebra that has none: its trace. That is the sum over the points, each with its
//! multiplicity as its weight, so its algebra is the radical.

use crate::algebra::ExactAlgebra;
use crate::border::{Solution, Verdict};
use crate::call::{Result, Run};
use crate::field::{Finite, Rational};
use crate::kernel::Kernel;
use crate::modular::Reduction;
use crate::quotient::{Construction, Quotient, Recurrent, Side, construct};
use std::sync::Arc;

struct Trace<'a>(&'a Quotient<Rational>);

impl Construction<Rational> for Trace<'_> {
    fn build<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<Rational, F>,
        run: &Run,
    ) -> Result<Recurrent<F>> {
        let q = self.0.image(to, run)?;
        q.generated_by(Side::State, &q.trace(run)?, &q.order, run)
    }
}

/// The algebra itself if it has moments, and otherwise that of its trace.
pub(super) fn with_moments(
    exact: &Arc<ExactAlgebra<Rational>>,
    run: &Run,
) -> Result<Arc<ExactAlgebra<Rational>>> {
    if exact.state.is_some() {
        return Ok(exact.clone());
    }
    let (q, run) = (&exact.relations.kept, &run.part(|options| options.max_rank = None));
    let Recurrent { quotient, state } =
        exact.relying(run, || construct(&Rational, &Trace(q), &q.order, run))?;
    Ok(Arc::new(ExactAlgebra::new(
        Solution { quotient, pivots: None, state, verdict: Verdict::Flat },
        None,
        run,
    )?))
}
