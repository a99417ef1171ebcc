//! From the pieces that a field finds to the decomposition that the caller receives.

use super::idempotents::idempotents;
use super::{Piece, finite, rational};
use crate::algebra::ExactAlgebra;
use crate::call::{Order, Result, Run};
use crate::decompose::Decomposition;
use crate::field::{Extension, Prime, Rational, Small};
use crate::modular::Exact;
use crate::monomial::{Exponents, Polys, Ranking};
use crate::quotient::Quotient;
use std::sync::Arc;

/// An exact field in which points can be found.
pub(in crate::decompose) trait Splitting: Exact {
    /// The pieces, by ascending point: `all` of them, or those in the field.
    fn pieces(
        q: &Quotient<Self>,
        state: Option<&[Self::El]>,
        all: bool,
        run: &Run,
    ) -> Result<Vec<Piece<Self::El>>>;
}

macro_rules! splitting {
    ($module:ident: $($field:ty),*) => {$(
        impl Splitting for $field {
            fn pieces(q: &Quotient<Self>, state: Option<&[Self::El]>, all: bool, run: &Run) -> Result<Vec<Piece<Self::El>>> {
                $module::pieces(q, state, all, run)
            }
        }
    )*};
}
splitting!(finite: Small, Prime, Extension);
splitting!(rational: Rational);

pub(in crate::decompose) fn decompose<F: Splitting>(
    algebra: Arc<ExactAlgebra<F>>,
    all: bool,
    run: &Run,
) -> Result<Decomposition> {
    let q = algebra.simplest(run)?;
    let find = || {
        if q.rank() == 0 {
            Ok(Vec::new())
        } else {
            F::pieces(q, algebra.state.as_deref(), all, run)
        }
    };
    let pieces = algebra.relying(run, find)?;
    of_pieces(algebra, pieces, run)
}

/// The decomposition of an algebra into these pieces.
pub(in crate::decompose) fn of_pieces<F: Exact>(
    algebra: Arc<ExactAlgebra<F>>,
    pieces: Vec<Piece<F::El>>,
    run: &Run,
) -> Result<Decomposition> {
    let q = &algebra.relations.kept;
    let (f, nvars, rank) = (q.f.clone(), q.nvars(), q.rank());
    let mut support = Exponents::empty(nvars);
    let mut terms = Vec::<Vec<(usize, F::El)>>::new();
    for piece in &pieces {
        let descending =
            Ranking::from(Order::Graded).ascending(&piece.support, run)?.into_iter().rev();
        terms.push(descending.map(|k| (support.len() + k, piece.weights[k].clone())).collect());
        support.append(&piece.support);
    }
    let capacity = support.len();
    Ok(Decomposition {
        nvars,
        points: f.vector(pieces.iter().flat_map(|piece| piece.point.clone()).collect()),
        weights: f.vector(pieces.iter().map(|piece| piece.weights[0].clone()).collect()),
        multiplicities: pieces.iter().map(|piece| piece.multiplicity).collect(),
        polynomial_weights: Polys::from_terms(&f, support, terms, capacity, run)?,
        idempotents: Some(Arc::new(move |run: &Run| {
            algebra.relying(run, || idempotents(&algebra, &pieces, run))
        })),
        residual: 0.0,
        errors: None,
        spreads: None,
        algebra: None,
        lower_bound: rank,
    })
}
