//! Sums over points in one variable, which codes and interpolation share.

use crate::call::{Result, Run};
use crate::kernel::{Kernel, poly};
use crate::monomial::graded;
use crate::oracle::moments_of_points;
use ndarray::{ArrayView1, Axis};

/// M = Π (x - point), and each 1 / M'(point).
pub(super) fn barycentric<F: Kernel>(
    f: &F,
    points: &[F::El],
    run: &Run,
) -> Result<[Vec<F::El>; 2]> {
    let product: Vec<F::El> = poly::from_roots(f, points, run)?;
    let mut weights: Vec<F::El> =
        poly::evaluate_many(f, &poly::derivative(f, &product), points, run)?;
    f.invert_all(&mut weights);
    Ok([product, weights])
}

/// Σ_i a_i b_i point_i^j for j < `count`.
pub(super) fn power_sums<F: Kernel>(
    f: &F,
    [a, b, points]: [&[F::El]; 3],
    count: usize,
    run: &Run,
) -> Result<Vec<F::El>> {
    let mut weights: Vec<F::El> = a.to_vec();
    f.hadamard(&mut weights, b);
    let coordinates = ArrayView1::from(points).insert_axis(Axis(0));
    moments_of_points(f, coordinates, &weights, &graded::first(1, count, run)?, run)
}
