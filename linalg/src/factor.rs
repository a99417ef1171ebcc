//! Products and factorisations.

use crate::memory::{scratch, zeros};
use crate::{C64, Failure, Mat, MatMut, MatRef, Result};
use faer::dyn_stack::MemStack;
use faer::linalg::evd::{self, ComputeEigenvectors, EvdParams};
use faer::linalg::qr::no_pivoting::factor as qr;
use faer::linalg::svd::{self as singular, ComputeSvdVectors, SvdParams};
use faer::linalg::{householder, matmul, triangular_solve};
use faer::{Accum, Conj, Par, Spec};

/// Divides by a power of 2 near the largest entry, and returns it. faer's iterations do not scale
/// their input, and one that is not finite would keep them busy until their last step.
fn normalise(a: &mut Mat) -> Result<f64> {
    let mut most = f64::MIN_POSITIVE;
    for entry in (0..a.ncols()).flat_map(|j| a.col_as_slice(j)) {
        if !entry.is_finite() {
            return Err(Failure::Numerical);
        }
        most = most.max(entry.re.abs()).max(entry.im.abs());
    }
    let scale = most.log2().floor().min(1023.0).exp2();
    for j in 0..a.ncols() {
        for entry in a.col_as_slice_mut(j) {
            *entry /= scale;
            // The squares of such entries would underflow.
            if entry.l1_norm() < 1e-100 {
                *entry = C64::ZERO;
            }
        }
    }
    Ok(scale)
}

/// c += factor·a·b, with the entries of `a` conjugated if `conjugate`.
pub fn multiply(c: MatMut, factor: f64, a: MatRef, conjugate: bool, b: MatRef) {
    let conjugate = if conjugate { Conj::Yes } else { Conj::No };
    matmul::matmul_with_conj(c, Accum::Add, a, conjugate, b, Conj::No, factor.into(), Par::Seq);
}

/// Replaces `a` by R of a = QR. A column within 16·rows·ε of the span of those before it takes no
/// row of its own, so R may have zeros on its diagonal.
pub fn triangularise(a: &mut Mat) -> Result<()> {
    triangularise_with(a, None)
}

/// The same, and replaces `b` by Qᴴ·b, whose first rows then go with those of R.
pub fn triangularise_with(a: &mut Mat, b: Option<MatMut>) -> Result<()> {
    let (rows, columns) = a.shape();
    let block = qr::recommended_block_size::<C64>(rows, columns);
    let mut factors = zeros(block, rows.min(columns))?;
    let mut buffer = scratch(qr::qr_in_place_scratch::<C64>(
        rows,
        columns,
        block,
        Par::Seq,
        Default::default(),
    ))?;
    let stack = MemStack::new(&mut buffer);
    let rank =
        qr::qr_in_place(a.as_mut(), factors.as_mut(), Par::Seq, stack, Default::default()).rank;
    if let Some(b) = b.filter(|_| rank > 0) {
        let needed =
            householder::apply_block_householder_sequence_transpose_on_the_left_in_place_scratch::<
                C64,
            >(rows, block, b.ncols());
        householder::apply_block_householder_sequence_transpose_on_the_left_in_place_with_conj(
            a.subcols(0, rank),
            factors.subcols(0, rank),
            Conj::Yes,
            b,
            Par::Seq,
            MemStack::new(&mut scratch(needed)?),
        );
    }
    for j in 0..columns {
        a.col_as_slice_mut(j)[rank.min(j + 1)..].fill(C64::ZERO);
    }
    Ok(())
}

/// Replaces `b` by r⁻¹·b, for the upper triangle of `r`.
pub fn solve_upper(r: MatRef, b: MatMut) {
    triangular_solve::solve_upper_triangular_in_place(r, b, Par::Seq);
}

/// Singular values, descending, with their left vectors.
pub struct Svd {
    /// The values.
    pub values: Vec<f64>,
    /// A column for each value, or none if they were not asked for.
    pub left: Mat,
}

/// The singular values of `a`, and its left singular vectors if `vectors`.
pub fn svd(mut a: Mat, vectors: bool) -> Result<Svd> {
    let scale = normalise(&mut a)?;
    let (m, n) = a.shape();
    let mut values = zeros(m.min(n), 1)?;
    let mut left = zeros(m, if vectors { m.min(n) } else { 0 })?;
    let wanted = if vectors { ComputeSvdVectors::Thin } else { ComputeSvdVectors::No };
    let none = ComputeSvdVectors::No;
    // faer would start an oblong matrix with its QR, which drops what is within 16·rows·ε.
    let mut params: Spec<SvdParams, C64> = Spec::default();
    params.qr_ratio_threshold = f64::INFINITY;
    let mut buffer = scratch(singular::svd_scratch::<C64>(m, n, wanted, none, Par::Seq, params))?;
    singular::svd(
        a.as_ref(),
        values.col_mut(0).as_diagonal_mut(),
        vectors.then_some(left.as_mut()),
        None,
        Par::Seq,
        MemStack::new(&mut buffer),
        params,
    )
    .map_err(|_| Failure::Numerical)?;
    let values: Vec<f64> = values.col_as_slice(0).iter().map(|value| value.re * scale).collect();
    let finite = values.iter().all(|value| value.is_finite()) && left.is_all_finite();
    if finite { Ok(Svd { values, left }) } else { Err(Failure::Numerical) }
}

/// The window of early deflation in the QR algorithm. Without its feature "std", faer's own rule
/// gives 0 for the sizes from 150 to 589, where LAPACK's is n / log₂ n.
extern "C" fn deflation_window(size: usize, active: usize) -> usize {
    let own = Spec::<EvdParams, C64>::default().schur.recommended_deflation_window;
    match own(size, active) {
        0 => size / size.ilog2() as usize,
        window => window,
    }
}

/// The right eigenvectors of a square matrix, of any lengths. faer does not report an iteration
/// that ran out of steps, so the caller has to check what it makes of them.
pub fn eigenvectors(mut a: Mat) -> Result<Mat> {
    normalise(&mut a)?;
    let n = a.nrows();
    let (mut values, mut vectors) = (zeros(n, 1)?, zeros(n, n)?);
    let no = ComputeEigenvectors::No;
    let yes = ComputeEigenvectors::Yes;
    let mut params: Spec<EvdParams, C64> = Spec::default();
    params.schur.recommended_deflation_window = deflation_window;
    let mut buffer = scratch(evd::evd_scratch::<C64>(n, no, yes, Par::Seq, params))?;
    evd::evd_cplx(
        a.as_ref(),
        values.col_mut(0).as_diagonal_mut(),
        None,
        Some(vectors.as_mut()),
        Par::Seq,
        MemStack::new(&mut buffer),
        params,
    )
    .map_err(|_| Failure::Numerical)?;
    if vectors.is_all_finite() { Ok(vectors) } else { Err(Failure::Numerical) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_right_hand_sides_turn_with_dependent_columns_too() {
        let entry = |i: usize, j: usize| C64::cis((i * i * (j + 1)) as f64 / 7.0 + j as f64);
        for (rows, columns) in [(9, 5), (400, 70)] {
            let a = Mat::from_fn(rows, columns, |i, j| entry(i, if j % 4 == 3 { 0 } else { j }));
            let (mut r, mut b) = (a.clone(), a.clone());
            triangularise_with(&mut r, Some(b.as_mut())).unwrap();
            let far = |j: usize| (0..rows).any(|i| (r[(i, j)] - b[(i, j)]).norm() > 1e-11);
            assert!(!(0..columns).any(far));
        }
    }

    #[test]
    fn a_tall_matrix_keeps_a_small_singular_value() {
        // With u and v orthonormal, [u, u + εv] has the singular values √2 and ε/√2.
        let rows = 4096;
        let small = 1e-12;
        let a = Mat::from_fn(rows, 2, |i, j| {
            let v = if i % 2 == 0 { 1.0 } else { -1.0 };
            ((1.0 + j as f64 * small * v) / 64.0).into()
        });
        let values = svd(a, true).unwrap().values;
        assert!((values[1] * 2f64.sqrt() / small - 1.0).abs() < 0.01, "{values:?}");
    }
}
