//! The loops that dominate the time, as one trait for every field.
//!
//! The defaults are the plain versions. A field overrides those that it can do faster, in `fields`,
//! and must give exactly what the plain one gives.

use super::matrix::{row, row_mut};
use crate::call::{Result, Run};
use crate::field::{Arith, Scalars};
use crate::kernel::poly::Sums;
use ndarray::{ArrayView2, ArrayViewMut2};

/// Whether a product is added or subtracted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Sign {
    Plus,
    Minus,
}

impl Sign {
    pub fn times<F: Arith>(self, f: &F, a: F::El) -> F::El {
        if self == Self::Plus { a } else { f.neg(&a) }
    }
}

/// A field with its loops. The rows of every matrix are contiguous.
pub(crate) trait Kernel: Scalars {
    /// Whether matrix products are much faster than their multiply-adds one by one, and polynomials
    /// have a transform.
    const VECTORISED: bool = false;

    /// About how many multiply-adds take a few milliseconds: the size of one job.
    fn job(&self) -> usize;

    /// The bytes that one thread may take beside the matrices of a product of so many multiply-adds.
    fn scratch(&self, _work: usize) -> usize {
        0
    }

    /// The fewest columns for which a product runs at nearly its full speed.
    fn strip(&self) -> usize {
        self.block().max(16)
    }

    /// How many threads should share this many multiply-adds: one, unless they pay for a start.
    fn sharers(&self, work: usize, run: &Run) -> usize {
        if work >= self.job() / 8 { run.threads() } else { 1 }
    }

    /// The vector loops are fastest on a multiple of this many elements.
    fn block(&self) -> usize {
        1
    }

    /// Σ a_i b_i, over the shorter of the two.
    fn dot(&self, a: &[Self::El], b: &[Self::El]) -> Self::El {
        a.iter().zip(b).fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    /// The dot product of each row with `x`, which is no longer than they are.
    fn dots(&self, out: &mut [Self::El], rows: &[&[Self::El]], x: &[Self::El]) {
        out.iter_mut().zip(rows).for_each(|(to, row)| *to = self.dot(row, x));
    }

    /// y += a·x, over the shorter of the two.
    fn axpy(&self, y: &mut [Self::El], a: &Self::El, x: &[Self::El]) {
        y.iter_mut().zip(x).for_each(|(y, x)| *y = self.add(y, &self.mul(a, x)));
    }

    /// y = u·(a·y + b·x + c·z) on equal lengths, for a non-zero u that is the same in every call.
    fn combine(&self, y: &mut [Self::El], [a, b, c]: &[Self::El; 3], [x, z]: [&[Self::El]; 2]) {
        self.scale(y, a);
        self.axpy(y, b, x);
        if !self.is_zero(c) {
            self.axpy(y, c, z);
        }
    }

    /// y *= a.
    fn scale(&self, y: &mut [Self::El], a: &Self::El) {
        y.iter_mut().for_each(|y| *y = self.mul(y, a));
    }

    /// y_i *= x_i.
    fn hadamard(&self, y: &mut [Self::El], x: &[Self::El]) {
        y.iter_mut().zip(x).for_each(|(y, x)| *y = self.mul(y, x));
    }

    /// c ±= a·b on this thread, from the rows of `b`, each as long as those of `c`. `multiply` is
    /// the version for large products.
    fn gemm(
        &self,
        c: ArrayViewMut2<Self::El>,
        sign: Sign,
        a: ArrayView2<Self::El>,
        b: &[&[Self::El]],
    ) {
        gemm_by_rows(self, c, sign, a, b);
    }

    /// Products of polynomials through a transform, where the field has one and it pays.
    fn by_transform(&self, _: &Sums<Self::El>, _: &Run) -> Result<Option<Vec<Vec<Self::El>>>> {
        Ok(None)
    }

    /// x^exponent modulo a monic polynomial, as coefficients and what to divide them by, where that
    /// is cheaper than to divide.
    #[expect(clippy::type_complexity, reason = "it is a list and an element")]
    fn power_of_x(
        &self,
        _modulus: &[Self::El],
        _exponent: u32,
        _: &Run,
    ) -> Result<Option<(Vec<Self::El>, Self::El)>> {
        Ok(None)
    }

    /// Whether this is GF(2), where 64 elements fit into a word.
    fn packs_into_bits(&self) -> bool {
        false
    }
}

/// The plain product: each row of `c` takes multiples of the rows of `b`.
pub(super) fn gemm_by_rows<F: Kernel>(
    f: &F,
    mut c: ArrayViewMut2<F::El>,
    sign: Sign,
    a: ArrayView2<F::El>,
    b: &[&[F::El]],
) {
    for i in 0..a.nrows() {
        let target = row_mut(&mut c, i);
        for (k, factor) in row(&a, i).iter().enumerate().filter(|(_, a)| !f.is_zero(a)) {
            match sign {
                Sign::Plus => f.axpy(target, factor, b[k]),
                Sign::Minus => f.axpy(target, &f.neg(factor), b[k]),
            }
        }
    }
}
