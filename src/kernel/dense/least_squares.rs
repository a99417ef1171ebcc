//! Linear least squares by Householder QR, with the right-hand sides as further columns.
//!
//! A tall matrix is reduced to its triangle block by block, so it is never held whole. The normal
//! equations are never formed, since they would square the condition number.

use super::matrix::{build, copy, identity, norm, normalise, solve_upper, triangularised, zeros};
use crate::call::{Result, Run};
use gorenstein_linalg::{C64, Mat, MatMut, MatRef};

/// The square R of a tall matrix that is never held whole: `fill(first, block)` writes the rows
/// from `first` on into a block of zeros.
pub(crate) fn triangle(
    (rows, columns): (usize, usize),
    run: &Run,
    mut fill: impl FnMut(usize, MatMut) -> Result<()>,
) -> Result<Mat> {
    let height = rows.min((5 * columns).max(1024)).max(columns);
    let mut stack = zeros(height, columns, run)?;
    // After the first block, the triangle so far takes the top rows.
    let (mut first, mut top) = (0, 0);
    while first < rows {
        let count = (height - top).min(rows - first);
        fill(first, stack.as_mut().subrows_mut(top, count))?;
        stack = triangularised(stack, run)?;
        (first, top) = (first + count, columns);
    }
    copy(stack.subrows(0, columns), run)
}

/// A least-squares problem min ‖a·x − b‖ as the triangle of [a b], with the columns of `a` scaled
/// to length 1.
pub(crate) struct LeastSquares {
    triangle: Mat,
    /// The lengths that the columns of `a` had.
    pub lengths: Vec<f64>,
}

impl LeastSquares {
    /// From the matrix [a b], or its triangle; `a` has `unknowns` columns.
    pub fn new(both: MatRef, unknowns: usize, run: &Run) -> Result<Self> {
        Self::damped(both, unknowns, 0.0, run)
    }

    /// `damping` weighs the size of the scaled unknowns. Where R would not be invertible, a little
    /// is always there.
    fn damped(both: MatRef, unknowns: usize, damping: f64, run: &Run) -> Result<Self> {
        let (rows, columns) = both.shape();
        let least = 20.0 * f64::EPSILON * (rows + unknowns) as f64;
        let mut scaled = copy(both, run)?;
        let lengths: Vec<f64> = (0..unknowns)
            .map(|j| normalise(scaled.col_as_slice_mut(j)).max(f64::MIN_POSITIVE))
            .collect();
        if damping == 0.0 && rows >= unknowns {
            let zero_below =
                |j: usize| scaled.col_as_slice(j).iter().skip(j + 1).all(|x| *x == C64::ZERO);
            let mut triangle = copy(scaled.as_ref(), run)?;
            let finished = (0..columns).all(zero_below);
            if !finished {
                triangle = triangularised(triangle, run)?;
            }
            if (0..unknowns).all(|j| triangle[(j, j)].l1_norm() > 100.0 * least) {
                return Ok(Self { triangle, lengths });
            }
        }
        let stack = build((rows + unknowns, columns), run, |i, j| match i.checked_sub(rows) {
            None => scaled[(i, j)],
            Some(i) if i == j => damping.max(least).into(),
            Some(_) => C64::ZERO,
        })?;
        Ok(Self { triangle: triangularised(stack, run)?, lengths })
    }

    /// The damped problem in the unknowns from `first` on, when the others follow them freely.
    pub fn reduced(&self, first: usize, damping: f64, run: &Run) -> Result<Self> {
        let count = self.lengths.len() - first;
        let block = self.triangle.submatrix(first, first, count + 1, count + 1);
        let mut part = Self::damped(block, count, damping, run)?;
        part.lengths.iter_mut().zip(&self.lengths[first..]).for_each(|(own, old)| *own *= old);
        Ok(part)
    }

    fn square(&self) -> MatRef<'_> {
        self.triangle.submatrix(0, 0, self.lengths.len(), self.lengths.len())
    }

    /// A column of unknowns for each column of `b`.
    pub fn solution(&self, run: &Run) -> Result<Mat> {
        let unknowns = self.lengths.len();
        let all = self.triangle.ncols();
        self.solve(copy(self.triangle.submatrix(0, unknowns, unknowns, all - unknowns), run)?, run)
    }

    /// R⁻¹·x, for the R of `a` before its scaling.
    pub fn solve(&self, mut x: Mat, run: &Run) -> Result<Mat> {
        solve_upper(self.square(), x.as_mut(), run)?;
        for j in 0..x.ncols() {
            let entries = x.col_as_slice_mut(j).iter_mut();
            entries.zip(&self.lengths).for_each(|(x, length)| *x /= length);
        }
        Ok(x)
    }

    /// The standard error of each unknown, for independent errors of size 1 in `b`.
    pub fn sensitivities(&self, run: &Run) -> Result<Vec<f64>> {
        let count = self.lengths.len();
        let inverse = self.solve(identity(count, run)?, run)?;
        let row = |i: usize| -> Vec<C64> { (i..count).map(|j| inverse[(i, j)]).collect() };
        Ok((0..count).map(|i| norm(&row(i))).collect())
    }

    /// The length of the part of the first column of `b` that `a` explains.
    pub fn gain(&self) -> f64 {
        norm(&self.triangle.col_as_slice(self.lengths.len())[..self.lengths.len()])
    }

    /// The length of the part that it does not.
    pub fn left(&self) -> f64 {
        norm(&self.triangle.col_as_slice(self.lengths.len())[self.lengths.len()..])
    }

    /// The least distance of a scaled column from those before it.
    pub fn least_pivot(&self) -> f64 {
        (0..self.lengths.len()).map(|j| self.triangle[(j, j)].norm()).fold(1.0, f64::min)
    }
}
