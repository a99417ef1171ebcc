//! The powers of a linear form ℓ, by baby steps and giant steps.
//!
//! The first B powers are stored, and the product with ℓ^B takes a few r² multiply-adds. So 2r terms
//! of a sequence σ(ℓ^j), or a polynomial of degree r at ℓ, cost about r²·√t, where taking every step
//! would cost r²·t for a variable that needs t relations.

use super::multiplier::{Chains, Multiplier};
use super::stride::Stride;
use super::{Quotient, Side};
use crate::call::{Result, Run};
use crate::kernel::{Kernel, Matrix, by_rows, one_row, product, row, row_mut, transposed, zeros};
use ndarray::{ArrayView2, ArrayViewMut2, s};

type Step<'a, E> = &'a mut dyn FnMut(&[E], ArrayViewMut2<E>) -> Result<()>;

pub(crate) struct Powers<'a, F: Kernel> {
    pub(super) q: &'a Quotient<F>,
    /// The elements ℓ^j, for j up to B.
    babies: Matrix<F>,
    giant: Multiplier<'a, F>,
}

impl<'a, F: Kernel> Powers<'a, F> {
    /// For the form with these coefficients, and about `span` powers in all that the caller will need.
    pub fn new(
        q: &'a Quotient<F>,
        chains: &'a Chains,
        form: &[F::El],
        span: usize,
        run: &Run,
    ) -> Result<Self> {
        let f = &q.f;
        let used = || form.iter().enumerate().filter(|(_, a)| !f.is_zero(a));
        let cost: usize = used().map(|(i, _)| q.cost(i) + 2).sum::<usize>().max(1);
        let mut part = run.filled(q.rank(), f.zero())?;
        let stride = match used().collect::<Vec<_>>()[..] {
            [(variable, coefficient)] if *coefficient == f.one() => Stride::new(q, variable, run)?,
            _ => None,
        };
        let mut step = |from: &[F::El], mut to: ArrayViewMut2<F::El>| {
            if let Some(stride) = &stride {
                return stride.elements(from, to, run);
            }
            for (variable, coefficient) in used() {
                q.times_into(variable, from, &mut part);
                f.axpy(row_mut(&mut to, 0), coefficient, &part);
            }
            Ok(())
        };
        Self::by_steps(
            q,
            chains,
            (&mut step, stride.as_ref().map_or(1, |own| own.len), cost),
            span,
            run,
        )
    }

    /// The same for any element in place of a form.
    pub fn of_element(
        q: &'a Quotient<F>,
        chains: &'a Chains,
        element: &[F::El],
        span: usize,
        run: &Run,
    ) -> Result<Self> {
        let multiplier = q.multiplier(chains, element, run)?;
        let mut step = |from: &[F::El], mut to: ArrayViewMut2<F::El>| {
            to.assign(&multiplier.apply(Side::Element, one_row(from), run)?);
            Ok(())
        };
        Self::by_steps(q, chains, (&mut step, 1, chains.cost(q.rank())), span, run)
    }

    /// A step writes up to `len` next powers over zeros, each in about `cost` times r multiply-adds.
    fn by_steps(
        q: &'a Quotient<F>,
        chains: &'a Chains,
        (step, len, cost): (Step<F::El>, usize, usize),
        span: usize,
        run: &Run,
    ) -> Result<Self> {
        /// The stored powers take no more entries than this, or than some copies of the relations.
        const STORED: usize = 1 << 25;
        let (f, rank) = (&q.f, q.rank());
        let even = (span as u64 * chains.cost(rank) as u64 / cost as u64).isqrt() as usize;
        let count = even.min((STORED / rank).max(8 * q.border.len())).max(1);
        let mut babies = zeros(f, count + 1, rank, run)?;
        babies[[0, 0]] = f.one();
        for j in (0..count).step_by(len) {
            let (before, after) =
                babies.multi_slice_mut((s![j..=j, ..], s![j + 1..=count.min(j + len), ..]));
            step(row(&before, 0), after)?;
            run.progress(j, count)?;
        }
        let giant = q.multiplier(chains, row(&babies, count), run)?;
        Ok(Self { q, babies, giant })
    }

    fn stride(&self) -> usize {
        self.babies.nrows() - 1
    }

    /// The states of σ(ℓ^(kB) ·) that `len` terms need.
    pub fn giants(&self, state: &[F::El], len: usize, run: &Run) -> Result<Matrix<F>> {
        let mut states = zeros(&self.q.f, len.div_ceil(self.stride()).max(1), state.len(), run)?;
        row_mut(&mut states, 0).clone_from_slice(state);
        for k in 1..states.nrows() {
            let next = self.giant.apply(Side::State, one_row(row(&states, k - 1)), run)?;
            row_mut(&mut states, k).clone_from_slice(row(&next, 0));
        }
        Ok(states)
    }

    /// Those of the states that `len` terms need.
    pub fn enough<'m>(&self, giants: &'m Matrix<F>, len: usize) -> ArrayView2<'m, F::El> {
        giants.slice(s![..len.div_ceil(self.stride()).min(giants.nrows()), ..])
    }

    /// The first `len` terms σ(ℓ^j), from those states.
    pub fn sequence(&self, giants: &Matrix<F>, len: usize, run: &Run) -> Result<Vec<F::El>> {
        let f = &self.q.f;
        let (babies, giants) =
            (self.babies.slice(s![..self.stride().min(len), ..]), self.enough(giants, len));
        let terms = product(f, babies, transposed(f, giants, run)?.view(), run)?;
        let mut terms = transposed(f, terms.view(), run)?.into_raw_vec_and_offset().0;
        terms.truncate(len);
        Ok(terms)
    }

    /// The element that a polynomial is at ℓ.
    pub fn evaluate(&self, poly: &[F::El], run: &Run) -> Result<Vec<F::El>> {
        let (f, stride) = (&self.q.f, self.stride().min(poly.len()).max(1));
        let pieces: Vec<&[F::El]> = poly.chunks(stride).collect();
        let factors = by_rows(f, (pieces.len(), stride), run, |k, to| {
            to[..pieces[k].len()].clone_from_slice(pieces[k])
        })?;
        let parts = product(f, factors.view(), self.babies.slice(s![..stride, ..]), run)?;
        let mut sum = zeros(f, 1, self.q.rank(), run)?;
        for k in (0..pieces.len()).rev() {
            f.axpy(row_mut(&mut sum, 0), &f.one(), row(&parts, k));
            if k > 0 {
                sum = self.giant.apply(Side::Element, sum.view(), run)?;
            }
        }
        Ok(sum.into_raw_vec_and_offset().0)
    }
}
