//! Points and weights over exact fields.

mod closed_form;
mod finite;
mod local;
mod rational;

use super::Decomposition;
use crate::algebra::ExactAlgebra;
use crate::border::{Exact, Quotient, Side, Task};
use crate::call::{Order, Result, Run, fail};
use crate::field::{Extension, Finite, Prime, Rational, Small};
use crate::kernel::{Kernel, Matrix, flat, inverse, product, shaped};
use crate::monomial::{Exponents, Polys, Ranking, Syntax};
use std::sync::Arc;

/// The part of a sequence that belongs to one point.
#[derive(Clone, Debug)]
pub(super) struct Piece<E> {
    point: Vec<E>,
    /// The β of the polynomial weight, from 0, whose weight is listed even if it is zero.
    support: Exponents,
    weights: Vec<E>,
    multiplicity: usize,
}

impl<E> Piece<E> {
    fn simple(point: Vec<E>, weight: E) -> Self {
        Self {
            support: Exponents::origin(point.len()),
            point,
            weights: vec![weight],
            multiplicity: 1,
        }
    }

    /// The same piece over another field, from the next of its numbers in each list.
    fn with<T>(
        &self,
        points: &mut impl Iterator<Item = T>,
        weights: &mut impl Iterator<Item = T>,
    ) -> Piece<T> {
        let (point, weights) =
            (points.take(self.point.len()).collect(), weights.take(self.support.len()).collect());
        Piece { point, weights, support: self.support.clone(), multiplicity: self.multiplicity }
    }
}

/// An exact field in which points can be found.
pub(super) trait Splitting: Exact {
    /// The pieces, by ascending point.
    fn pieces(q: &Quotient<Self>, state: &[Self::El], run: &Run) -> Result<Vec<Piece<Self::El>>>;
}

macro_rules! splitting {
    ($module:ident: $($field:ty),*) => {$(
        impl Splitting for $field {
            fn pieces(q: &Quotient<Self>, state: &[Self::El], run: &Run) -> Result<Vec<Piece<Self::El>>> {
                $module::pieces(q, state, run)
            }
        }
    )*};
}
splitting!(finite: Small, Prime, Extension);
splitting!(rational: Rational);

/// The failure for a factor, in one variable, that has no root in the field.
fn does_not_split<F: Kernel, T>(
    q: &Quotient<F>,
    variable: usize,
    factor: &[F::El],
    run: &Run,
) -> Result<T> {
    const SHOWN: usize = 100;
    let (f, degree): (&F, usize) = (&q.f, factor.len() - 1);
    let (mut powers, mut alpha): (Exponents, Vec<u32>) =
        (Exponents::empty(q.nvars()), vec![0; q.nvars()]);
    for power in (0..=degree).rev().take(SHOWN) {
        alpha[variable] = power as u32;
        powers.push(&alpha);
    }
    let terms = factor.iter().rev().take(SHOWN).cloned().enumerate();
    let text: String =
        Polys::from_terms(f, powers, [terms], SHOWN, run)?.format(0, Syntax::Singular)?;
    let advice: &str = if f.field().characteristic() == 0 {
        "gor_decompose_numeric finds them"
    } else {
        "they are in an extension"
    };
    let cut: &str = if degree < SHOWN { "" } else { " + ..." };
    fail!(
        Domain,
        "some points lie outside {} ({advice}): this factor has no root there: {text}{cut}",
        f.field()
    )
}

pub(super) fn decompose<F: Splitting>(
    _: &F,
    algebra: Arc<ExactAlgebra<F>>,
    run: &Run,
) -> Result<Decomposition> {
    let q: &Quotient<F> = algebra.whole(run)?;
    let (f, nvars, rank): (F, usize, usize) = (q.f.clone(), q.nvars(), q.rank());
    let pieces: Vec<Piece<F::El>> =
        if rank == 0 { Vec::new() } else { F::pieces(q, &algebra.solution.state, run)? };
    let (mut support, mut terms) = (Exponents::empty(nvars), Vec::<Vec<(usize, F::El)>>::new());
    for piece in &pieces {
        let descending =
            Ranking::from(Order::Graded).ascending(&piece.support, run)?.into_iter().rev();
        terms.push(descending.map(|k| (support.len() + k, piece.weights[k].clone())).collect());
        support.append(&piece.support);
    }
    let capacity: usize = support.len();
    Ok(Decomposition {
        nvars,
        points: f.vector(pieces.iter().flat_map(|piece| piece.point.clone()).collect()),
        weights: f.vector(pieces.iter().map(|piece| piece.weights[0].clone()).collect()),
        multiplicities: pieces.iter().map(|piece| piece.multiplicity).collect(),
        polynomial_weights: Polys::from_terms(&f, support, terms, capacity, run)?,
        idempotents: Some(Arc::new(move |run: &Run| idempotents(&algebra, &pieces, run))),
        residual: 0.0,
        errors: None,
        lower_bound: rank,
    })
}

/// The idempotent e of a piece has σ(e·x^β) equal to the piece's own moments. The inputs are the
/// tails, the state, the points and the weights; the shape says whether the prime was lucky.
struct Idempotents<'a, G: Kernel>(&'a Quotient<G>, &'a [Piece<G::El>]);

impl<G: Kernel> Task for Idempotents<'_, G> {
    type Shape = bool;

    fn run<F: Kernel + Finite>(
        &self,
        f: &F,
        inputs: &[&[F::El]],
        run: &Run,
    ) -> Result<(bool, Vec<F::El>)> {
        let q: Quotient<F> = self.0.over(f, inputs[0], run)?;
        let (mut points, mut weights) = (inputs[2].iter().copied(), inputs[3].iter().copied());
        let pieces: Vec<Piece<F::El>> =
            self.1.iter().map(|piece| piece.with(&mut points, &mut weights)).collect();
        let Some(dual) = inverse(f, q.orbit(Side::State, inputs[1], &q.basis, run)?, run)? else {
            return Ok((false, Vec::new()));
        };
        let states: Matrix<F> = closed_form::each(f, &pieces, &q.basis, run)?;
        Ok((true, product(f, states.view(), dual.view(), run)?.into_raw_vec_and_offset().0))
    }
}

fn idempotents<F: Exact>(
    algebra: &ExactAlgebra<F>,
    pieces: &[Piece<F::El>],
    run: &Run,
) -> Result<Polys> {
    let q: &Quotient<F> = &algebra.solution.quotient;
    let points: Vec<F::El> = pieces.iter().flat_map(|piece| piece.point.clone()).collect();
    let weights: Vec<F::El> = pieces.iter().flat_map(|piece| piece.weights.clone()).collect();
    let inputs: [&[F::El]; 4] = [flat(&q.tails), &algebra.solution.state, &points, &weights];
    let rows: Matrix<F> =
        shaped(q.f.perform(&Idempotents(q, pieces), &inputs, run)?.1, pieces.len(), q.rank())?;
    Polys::from_rows(&q.f, &q.basis, &q.order, rows.view(), run)
}
