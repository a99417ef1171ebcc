//! For each point, the element that is 1 there and 0 at the others.
//!
//! The idempotent e of a piece has σ(e·x^β) equal to the piece's own moments. That is a linear system
//! whose matrix is the Hankel matrix of b. In one variable, e comes from the relation alone.

use super::local::AtRoot;
use super::{Piece, closed_form, variables};
use crate::algebra::ExactAlgebra;
use crate::call::{Result, Run};
use crate::field::Finite;
use crate::kernel::{Kernel, inverse, poly, product, shaped};
use crate::modular::{Exact, Reduction, Replace, Task};
use crate::monomial::Polys;
use crate::quotient::{Quotient, Side};

pub(super) fn idempotents<F: Exact>(
    algebra: &ExactAlgebra<F>,
    pieces: &[Piece<F::El>],
    run: &Run,
) -> Result<Polys> {
    let q = &algebra.relations.kept;
    let all = pieces.iter().map(|piece| piece.multiplicity).sum::<usize>() == q.rank();
    let state = algebra.state.as_deref().filter(|_| all);
    let entries =
        q.f.perform(&Idempotents { q, state, pieces, checked: !algebra.is_loaded() }, run)?;
    let rows = shaped(entries.unwrap_or_default(), pieces.len(), q.rank())?;
    Polys::from_rows(&q.f, &q.basis, &q.order, rows.view(), run)
}

struct Idempotents<'a, G: Kernel> {
    q: &'a Quotient<G>,
    /// The moments on b, if the pieces add up to them.
    state: Option<&'a [G::El]>,
    pieces: &'a [Piece<G::El>],
    /// Whether the pieces are known to be those of the algebra.
    checked: bool,
}

impl<G: Kernel> Task<G> for Idempotents<'_, G> {
    /// Row after row, or `None` modulo a prime that makes the matrix singular.
    type Output<E: PartialEq> = Option<Vec<E>>;

    fn run<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<G, F>,
        run: &Run,
    ) -> Result<Option<Vec<F::El>>> {
        let f = to.target();
        let q = self.q.image(to, run)?;
        let images =
            || self.pieces.iter().map(|piece| piece.image(to, run)).collect::<Result<Vec<_>>>();
        let Some(state) = self.state else {
            return Ok(Some(
                variables::idempotents(&q, &images()?, run)?.into_raw_vec_and_offset().0,
            ));
        };
        if !self.checked {
            closed_form::check(&q, &to.image(state, run)?, &images()?, run)?;
        }
        if q.nvars() == 1 {
            let relation = q.relation();
            let mut rows = run.with_capacity(self.pieces.len().saturating_mul(q.rank()))?;
            let points: Vec<G::El> =
                self.pieces.iter().map(|piece| piece.point[0].clone()).collect();
            let points = to.image(&points, run)?;
            if points.iter().collect::<std::collections::HashSet<_>>().len() < points.len() {
                return Ok(None);
            }
            if points.len() == q.rank() {
                return Ok(Some(
                    poly::lagrange_basis(f, &points, run)?.into_raw_vec_and_offset().0,
                ));
            }
            for (piece, root) in self.pieces.iter().zip(&*points) {
                rows.extend(
                    AtRoot::new(f, &relation, root, piece.multiplicity, run)?.idempotent(f, run)?,
                );
            }
            return Ok(Some(rows));
        }
        let hankel = q.orbit(Side::State, &to.image(state, run)?, &q.basis, run)?;
        let Some(dual) = inverse(f, hankel, run)? else { return Ok(None) };
        let states = closed_form::each(f, &images()?, &q.basis, run)?;
        Ok(Some(product(f, states.view(), dual.view(), run)?.into_raw_vec_and_offset().0))
    }

    fn map<A: PartialEq, B: PartialEq>(
        rows: Option<Vec<A>>,
        each: Replace<A, B>,
    ) -> Option<Vec<B>> {
        rows.map(each)
    }
}
