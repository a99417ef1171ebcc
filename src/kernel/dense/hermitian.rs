//! Cholesky's factorisation of a large Hermitian matrix, by blocks, so that it can be cancelled.

use super::matrix::multiply;
use crate::call::{Result, Run};
use gorenstein_linalg::{C64, Mat};

/// The columns that one product brings up to date.
const BLOCK: usize = 32;

/// Replaces `a`, of which the lower triangle is read, by the L of a = L·Lᴴ. Returns the first row at
/// which it is not positive definite beyond rounding, if there is one.
pub(crate) fn lower_factor(a: &mut Mat, run: &Run) -> Result<Option<usize>> {
    let size = a.nrows();
    let rounding = 4.0 * f64::EPSILON * size as f64;
    let least: Vec<f64> = (0..size).map(|k| rounding * a[(k, k)].re.abs()).collect();
    for first in (0..size).step_by(BLOCK) {
        let width = BLOCK.min(size - first);
        let (done, block) = a.as_mut().subrows_mut(first, size - first).split_at_col_mut(first);
        let (done, block) = (done.as_ref(), block.subcols_mut(0, width).transpose_mut());
        multiply(block, -1.0, (done.subrows(0, width), true), done.transpose(), run)?;
        for j in first..first + width {
            let pivot = a[(j, j)].re;
            if pivot <= least[j] || pivot.is_nan() {
                return Ok(Some(j));
            }
            let column = a.col_as_slice_mut(j);
            column[..j].fill(C64::ZERO);
            column[j] = pivot.into();
            column[j..].iter_mut().for_each(|entry| *entry /= pivot.sqrt());
            let column = column.to_vec();
            for k in j + 1..first + width {
                let (later, factor) = (&mut a.col_as_slice_mut(k)[k..], column[k].conj());
                later.iter_mut().zip(&column[k..]).for_each(|(to, own)| *to -= own * factor);
            }
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::super::matrix::{adjoint_product, build, random};
    use super::*;

    #[test]
    fn the_factor_gives_the_matrix_back_and_a_dependent_row_is_named() {
        let run = Run::default();
        let mut b = build((90, 70), &run, |_, _| random(&run)).unwrap();
        let a = adjoint_product(b.as_ref(), b.as_ref(), &run).unwrap();
        let mut l = a.clone();
        assert_eq!(lower_factor(&mut l, &run).unwrap(), None);
        for (i, j) in (0..70).flat_map(|i| (0..70).map(move |j| (i, j))) {
            let sum: C64 = (0..70).map(|k| l[(i, k)] * l[(j, k)].conj()).sum();
            assert!((sum - a[(i, j)]).norm() < 1e-11);
        }
        (0..90).for_each(|i| b[(i, 41)] = b[(i, 3)] - b[(i, 35)]);
        let mut a = adjoint_product(b.as_ref(), b.as_ref(), &run).unwrap();
        assert_eq!(lower_factor(&mut a, &run).unwrap(), Some(41));
    }
}
