//! A quotient over any exact field, from a way to build it over finite ones.
//!
//! Over the rationals only the relations of the corners are lifted.

use super::{Quotient, Recurrent};
use crate::call::{Result, Run};
use crate::field::Finite;
use crate::kernel::{Kernel, select_rows, shaped};
use crate::modular::{Exact, Reduction, Replace, Task};
use crate::monomial::{Exponents, Ranking};

/// A way to build a quotient and a state from inputs over the field `G`.
pub(crate) trait Construction<G: Kernel> {
    fn build<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<G, F>,
        run: &Run,
    ) -> Result<Recurrent<F>>;
}

#[derive(PartialEq)]
struct Listed<E> {
    basis: Exponents,
    border: Exponents,
    tails: Vec<E>,
    state: Vec<E>,
}

struct Listing<'a, C>(&'a C);

impl<G: Kernel, C: Construction<G>> Task<G> for Listing<'_, C> {
    type Output<E: PartialEq> = Listed<E>;

    fn run<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<G, F>,
        run: &Run,
    ) -> Result<Listed<F::El>> {
        let Recurrent { quotient, state } = self.0.build(to, run)?;
        let corners = if G::GROWS { quotient.leading_corners(run)? } else { None };
        let Quotient { basis, mut border, mut tails, .. } = quotient;
        if let Some(corners) = corners {
            tails = select_rows(&tails, corners.iter().copied(), run)?;
            border = border.select(corners);
        }
        Ok(Listed { basis, border, tails: tails.into_raw_vec_and_offset().0, state })
    }

    fn map<A: PartialEq, B: PartialEq>(listed: Listed<A>, each: Replace<A, B>) -> Listed<B> {
        let Listed { basis, border, tails, state } = listed;
        Listed { basis, border, tails: each(tails), state: each(state) }
    }
}

/// The result over `g`, of a construction that gives quotients in this order.
pub(crate) fn construct<G: Exact>(
    g: &G,
    construction: &impl Construction<G>,
    order: &Ranking,
    run: &Run,
) -> Result<Recurrent<G>> {
    let Listed { basis, border, tails, state } = g.perform(&Listing(construction), run)?;
    let tails = shaped(tails, border.len(), basis.len())?;
    Ok(Recurrent { quotient: Quotient::new(g, order.clone(), basis, border, tails, run)?, state })
}

struct Trial<'a, C>(&'a C);

impl<G: Kernel, C: Construction<G>> Task<G> for Trial<'_, C> {
    type Output<E: PartialEq> = ();

    fn run<F: Kernel + Finite>(&self, to: &dyn Reduction<G, F>, run: &Run) -> Result<()> {
        self.0.build(to, run).map(drop)
    }

    fn map<A: PartialEq, B: PartialEq>((): (), _: Replace<A, B>) {}
}

/// Runs a construction for its checks alone.
pub(crate) fn verify<G: Exact>(
    g: &G,
    construction: &impl Construction<G>,
    run: &Run,
) -> Result<()> {
    g.perform(&Trial(construction), run)
}
