//! Lists of points and sums over them, which codes and interpolation share.

use crate::call::{Result, Run};
use crate::field::Arith;
use crate::kernel::{Kernel, poly};
use crate::monomial::graded;
use crate::oracle::moments_of_points;
use ndarray::{ArrayView1, Axis};

/// So many steps of a few multiplications each take a millisecond or less in any field.
const STEPS: usize = 256;

/// A tick for a loop whose steps cost less than reading the clock.
#[inline]
pub(super) fn tick_sometimes(step: usize, run: &Run) -> Result<()> {
    if step.is_multiple_of(STEPS) { run.tick() } else { Ok(()) }
}

/// As [`Arith::invert_all`], for a list of any length.
pub(super) fn invert_all<F: Arith>(f: &F, values: &mut [F::El], run: &Run) -> Result<()> {
    values.chunks_mut(4 * STEPS).try_for_each(|some| run.tick().map(|()| f.invert_all(some)))
}

/// `count` points, each the one before times `ratio`. The first is `start`, which becomes the next.
pub(super) fn geometric<F: Arith>(
    f: &F,
    start: &mut [F::El],
    ratio: &[F::El],
    count: usize,
    run: &Run,
) -> Result<Vec<F::El>> {
    let mut points: Vec<F::El> = run.with_capacity(count.saturating_mul(start.len()))?;
    for index in 0..count {
        points.extend_from_slice(start);
        start.iter_mut().zip(ratio).for_each(|(x, ratio)| *x = f.mul(x, ratio));
        tick_sometimes(index, run)?;
    }
    Ok(points)
}

/// M = Π (x - point), and each 1 / M'(point).
pub(super) fn barycentric<F: Kernel>(
    f: &F,
    points: &[F::El],
    run: &Run,
) -> Result<[Vec<F::El>; 2]> {
    let product: Vec<F::El> = poly::from_roots(f, points, run)?;
    let mut weights: Vec<F::El> =
        poly::evaluate_many(f, &poly::derivative(f, &product), points, run)?;
    invert_all(f, &mut weights, run)?;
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
