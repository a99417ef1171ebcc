//! Householder QR with column pivoting (Businger and Golub), one pivot at a time.
//!
//! faer's runs to the end and in complex arithmetic. This one stops when its caller has seen the
//! rank, and leaves out the imaginary parts of a real matrix. The lengths of the remaining columns
//! are summed anew in each step, so they stay accurate down to rounding.

use crate::memory::probe;
use crate::{C64, MatRef, Result};
use faer::traits::pulp::{Arch, Simd, WithSimd};

/// Columns are padded to a multiple of the longest vector register.
pub(crate) const LANES: usize = 8;

/// Each column as `height` real parts, and then as many imaginary ones if `complex`.
pub(crate) fn planes(a: MatRef, height: usize, complex: bool) -> Result<Vec<f64>> {
    let stride = height << usize::from(complex);
    probe(stride * a.ncols() * size_of::<f64>())?;
    let mut columns = vec![0.0; stride * a.ncols()];
    for (to, column) in columns.chunks_exact_mut(stride).zip(a.col_iter()) {
        let (re, im) = to.split_at_mut(height);
        re.iter_mut().zip(column.iter()).for_each(|(to, entry)| *to = entry.re);
        im.iter_mut().zip(column.iter()).for_each(|(to, entry)| *to = entry.im);
    }
    Ok(columns)
}

/// A factorisation a·P = Q·R under way. Q is not kept.
pub struct PivotedQr {
    /// What is left of each column: `height` real parts, and as many imaginary ones if `complex`.
    columns: Vec<f64>,
    height: usize,
    complex: bool,
    /// The squared length of what is left of each column; 0 once it has been a pivot.
    squares: Vec<f64>,
    done: usize,
}

impl PivotedQr {
    /// Starts on a matrix whose entries are at most about 1.
    pub fn new(a: MatRef) -> Result<Self> {
        let complex = a.col_iter().any(|column| column.iter().any(|entry| entry.im != 0.0));
        let height = a.nrows().next_multiple_of(LANES).max(LANES);
        let columns = planes(a, height, complex)?;
        let squares = a.col_iter().map(|column| column.iter().map(C64::norm_sqr).sum()).collect();
        Ok(Self { columns, height, complex, squares, done: 0 })
    }

    /// The squared Frobenius norm of what the pivots so far leave.
    pub fn rest(&self) -> f64 {
        self.squares.iter().sum()
    }

    /// The longest of what is left of the columns that are `eligible`, with its length.
    pub fn longest(&self, eligible: impl Fn(usize) -> bool) -> Option<(usize, f64)> {
        let squares = self.squares.iter().copied().enumerate();
        let open = squares.filter(|&(j, square)| square > f64::MIN_POSITIVE && eligible(j));
        open.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(j, square)| (j, square.sqrt()))
    }

    /// Takes a column that [`PivotedQr::longest`] gave as the next pivot, and writes the next row of
    /// R·Pᵀ into the zeros of `row`.
    pub fn step(&mut self, pivot: usize, row: &mut [C64]) {
        let stride = self.height << usize::from(self.complex);
        let mut mirror = self.columns[pivot * stride..][..stride].to_vec();
        let length = self.squares[pivot].sqrt();
        let top = take(&mut mirror, self.height, self.done);
        let phase = if top.norm_sqr() > f64::MIN_POSITIVE { top / top.norm() } else { C64::ONE };
        row[pivot] = -phase * length;
        self.squares[pivot] = 0.0;
        let factor = (length * (length + top.norm())).recip();
        let top = top + phase * length;
        Arch::new().dispatch(Reflection { of: self, mirror: &mirror, top, factor, row });
        self.done += 1;
    }
}

/// Returns an entry of a column, and leaves 0 in its place.
#[inline(always)]
fn take(column: &mut [f64], height: usize, index: usize) -> C64 {
    let im = column.get_mut(height + index).map_or(0.0, std::mem::take);
    C64::new(std::mem::take(&mut column[index]), im)
}

/// x − factor·v·vᴴ·x for each column x, where v is `top` in the pivot's row and `mirror` below it.
struct Reflection<'a> {
    of: &'a mut PivotedQr,
    mirror: &'a [f64],
    top: C64,
    factor: f64,
    row: &'a mut [C64],
}

impl WithSimd for Reflection<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let PivotedQr { columns, height, complex, squares, done } = self.of;
        let first = *done / LANES * LANES;
        let (v_re, v_im) = self.mirror.split_at(*height);
        let v_re = S::as_simd_f64s(&v_re[first..]).0;
        let v_im = S::as_simd_f64s(v_im.get(first..).unwrap_or_default()).0;
        let zero = simd.splat_f64s(0.0);
        let all = columns.chunks_exact_mut(self.mirror.len()).zip(squares).zip(self.row);
        for ((column, square), entry) in all.filter(|((_, square), _)| **square > 0.0) {
            let own = take(column, *height, *done);
            let (x_re, x_im) = column.split_at_mut(*height);
            let x_re = S::as_mut_simd_f64s(&mut x_re[first..]).0;
            let x_im = S::as_mut_simd_f64s(x_im.get_mut(first..).unwrap_or_default()).0;
            let mut sums = [zero; 4];
            for (k, (&v, &x)) in v_re.iter().zip(&*x_re).enumerate() {
                sums[0] = simd.mul_add_f64s(v, x, sums[0]);
                if *complex {
                    sums[1] = simd.mul_add_f64s(v_im[k], x_im[k], sums[1]);
                    sums[2] = simd.mul_add_f64s(v, x_im[k], sums[2]);
                    sums[3] = simd.mul_add_f64s(v_im[k], x, sums[3]);
                }
            }
            let re = simd.reduce_sum_f64s(simd.add_f64s(sums[0], sums[1]));
            let im = simd.reduce_sum_f64s(simd.sub_f64s(sums[2], sums[3]));
            let part = -(C64::new(re, im) + self.top.conj() * own) * self.factor;
            *entry = own + self.top * part;
            let (re, im) = (simd.splat_f64s(part.re), simd.splat_f64s(part.im));
            let minus_im = simd.splat_f64s(-part.im);
            let mut sums = [zero; 2];
            for (k, (&v, x)) in v_re.iter().zip(x_re).enumerate() {
                *x = simd.mul_add_f64s(v, re, *x);
                if *complex {
                    *x = simd.mul_add_f64s(v_im[k], minus_im, *x);
                    let y = simd.mul_add_f64s(v, im, simd.mul_add_f64s(v_im[k], re, x_im[k]));
                    x_im[k] = y;
                    sums[1] = simd.mul_add_f64s(y, y, sums[1]);
                }
                sums[0] = simd.mul_add_f64s(*x, *x, sums[0]);
            }
            *square = simd.reduce_sum_f64s(simd.add_f64s(sums[0], sums[1]));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Mat;

    #[test]
    fn the_rows_of_r_have_the_gram_matrix_of_the_columns() {
        for (rows, columns, imaginary) in [(1, 1, 1.0), (5, 9, 0.0), (19, 7, 1.0), (24, 24, 1.0)] {
            let angle = |i: usize, j: usize| ((i + 2) * (j * j + 3)) as f64;
            let a = Mat::from_fn(rows, columns, |i, j| {
                C64::new(angle(i, j).sqrt().cos(), imaginary * angle(j, i).sin())
            });
            let mut qr = PivotedQr::new(a.as_ref()).unwrap();
            let mut r = vec![vec![C64::ZERO; columns]; rows.min(columns)];
            let pivots: Vec<f64> = r
                .iter_mut()
                .map(|row| {
                    let (pivot, length) = qr.longest(|_| true).unwrap();
                    qr.step(pivot, row);
                    length
                })
                .collect();
            assert!(pivots.is_sorted_by(|a, b| a + 1e-14 >= *b) && qr.rest() < 1e-28);
            for (j, k) in (0..columns).flat_map(|j| (0..columns).map(move |k| (j, k))) {
                let given: C64 = (0..rows).map(|i| a[(i, j)].conj() * a[(i, k)]).sum();
                let found: C64 = r.iter().map(|row| row[j].conj() * row[k]).sum();
                assert!((given - found).norm() < 1e-13);
            }
        }
    }
}
