//! A square matrix and its transpose, each times a vector, in one pass over the matrix.
//!
//! Two products by faer read the matrix twice, and reading it is what takes the time.

use crate::pivoted::{LANES, planes};
use crate::{C64, MatRef, Result};
use faer::traits::pulp::{Arch, Simd, WithSimd};

/// A matrix with each column as its real parts and then its imaginary ones.
pub struct TwoSided {
    columns: Vec<f64>,
    height: usize,
}

impl TwoSided {
    /// Copies the matrix.
    pub fn new(a: MatRef) -> Result<Self> {
        let height = a.nrows().next_multiple_of(LANES).max(LANES);
        Ok(Self { columns: planes(a, height, true)?, height })
    }

    /// Adds a·x to `right` and aᵀ·y to `left`.
    pub fn apply(&self, (x, right): (&[C64], &mut [C64]), (y, left): (&[C64], &mut [C64])) {
        let mut buffer = vec![0.0; 4 * self.height];
        let (parts, sums) = buffer.split_at_mut(2 * self.height);
        for (k, y) in y.iter().enumerate() {
            (parts[k], parts[self.height + k]) = (y.re, y.im);
        }
        Arch::new().dispatch(Pass { of: self, x, y: parts, right: sums, left });
        for (k, to) in right.iter_mut().enumerate() {
            *to += C64::new(sums[k], sums[self.height + k]);
        }
    }
}

struct Pass<'a> {
    of: &'a TwoSided,
    x: &'a [C64],
    y: &'a [f64],
    right: &'a mut [f64],
    left: &'a mut [C64],
}

impl WithSimd for Pass<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let y = S::as_simd_f64s(self.y).0;
        let right = S::as_mut_simd_f64s(self.right).0;
        let half = y.len() / 2;
        let (y_re, y_im) = y.split_at(half);
        let (to_re, to_im) = right.split_at_mut(half);
        let columns = self.of.columns.chunks_exact(2 * self.of.height);
        for ((column, x), left) in columns.zip(self.x).zip(self.left) {
            let (a_re, a_im) = S::as_simd_f64s(column).0.split_at(half);
            let re = simd.splat_f64s(x.re);
            let im = simd.splat_f64s(x.im);
            let minus_im = simd.splat_f64s(-x.im);
            let mut sums = [simd.splat_f64s(0.0); 4];
            let vectors = y_re.iter().zip(y_im).zip(to_re.iter_mut().zip(to_im.iter_mut()));
            for ((&a, &b), ((&y_re, &y_im), (to_re, to_im))) in a_re.iter().zip(a_im).zip(vectors) {
                *to_re = simd.mul_add_f64s(b, minus_im, simd.mul_add_f64s(a, re, *to_re));
                *to_im = simd.mul_add_f64s(b, re, simd.mul_add_f64s(a, im, *to_im));
                sums[0] = simd.mul_add_f64s(a, y_re, sums[0]);
                sums[1] = simd.mul_add_f64s(b, y_im, sums[1]);
                sums[2] = simd.mul_add_f64s(a, y_im, sums[2]);
                sums[3] = simd.mul_add_f64s(b, y_re, sums[3]);
            }
            left.re += simd.reduce_sum_f64s(simd.sub_f64s(sums[0], sums[1]));
            left.im += simd.reduce_sum_f64s(simd.add_f64s(sums[2], sums[3]));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Mat;

    #[test]
    fn both_products_are_the_plain_ones() {
        for n in [1, 8, 13] {
            let wave = |k: usize| C64::cis((k * k) as f64);
            let a = Mat::from_fn(n, n, |i, j| wave(3 * i + 7 * j * j));
            let (x, y): (Vec<C64>, Vec<C64>) = (0..n).map(|k| (wave(k + 1), wave(k + 50))).unzip();
            let mut right = vec![C64::ONE; n];
            let mut left = vec![C64::I; n];
            TwoSided::new(a.as_ref()).unwrap().apply((&x, &mut right), (&y, &mut left));
            for i in 0..n {
                assert!(
                    ((0..n).map(|j| a[(i, j)] * x[j]).sum::<C64>() + 1.0 - right[i]).norm() < 1e-13
                );
                assert!(
                    ((0..n).map(|j| a[(j, i)] * y[j]).sum::<C64>() + C64::I - left[i]).norm()
                        < 1e-13
                );
            }
        }
    }
}
