//! Between polynomials and lists of points: products of linear factors, values at many points,
//! and the weights of a sum of powers, which solve a transposed Vandermonde system.
//!
//! Long lists are halved along a tree of products and remainders, in nearly linear time.

use super::{
    Sums, derivative, div_rem, evaluate, inverse_series, mul, mul_window, reversed,
    sums_of_products,
};
use crate::call::{Result, Run};
use crate::kernel::{Kernel, Matrix, product, row, row_mut, zeros};

/// Π (x - root).
pub(crate) fn from_roots<F: Kernel>(f: &F, roots: &[F::El], run: &Run) -> Result<Vec<F::El>> {
    match roots {
        [] => Ok(vec![f.one()]),
        [root] => Ok(vec![f.neg(root), f.one()]),
        _ => {
            let (left, right) = roots.split_at(roots.len() / 2);
            mul(f, &from_roots(f, left, run)?, &from_roots(f, right, run)?, run)
        }
    }
}

/// `count` points, each the one before times `ratio`. The first is `start`, which becomes the next.
pub(crate) fn geometric<F: Kernel>(
    f: &F,
    start: &mut [F::El],
    ratio: &[F::El],
    count: usize,
    run: &Run,
) -> Result<Vec<F::El>> {
    let mut points = run.with_capacity(count.saturating_mul(start.len()))?;
    for index in 0..count {
        points.extend_from_slice(start);
        start.iter_mut().zip(ratio).for_each(|(x, ratio)| *x = f.mul(x, ratio));
        run.tick_sometimes(index)?;
    }
    Ok(points)
}

/// M = Π (x - point), and each 1 / M'(point).
pub(crate) fn barycentric<F: Kernel>(
    f: &F,
    points: &[F::El],
    run: &Run,
) -> Result<[Vec<F::El>; 2]> {
    let product = from_roots(f, points, run)?;
    let mut weights = evaluate_many(f, &derivative(f, &product), points, run)?;
    f.invert_all(&mut weights, run)?;
    Ok([product, weights])
}

/// The first `count` coefficients of the series of Σ_j w_j / (1 - root_j·x).
pub(crate) fn series_of_poles<F: Kernel>(
    f: &F,
    roots: &[F::El],
    weights: &[F::El],
    count: usize,
    run: &Run,
) -> Result<Vec<F::El>> {
    run.reserve::<F::El>(6 * (roots.len() + count))?;
    let [top, bottom] = sum_of_fractions(f, roots, weights, run)?;
    mul_window(f, &top, &inverse_series(f, &bottom, count, run)?, 0..count, run)
}

/// A row for each of these distinct points, with the polynomial that is 1 there and 0 at the others.
pub(crate) fn lagrange_basis<F: Kernel>(f: &F, points: &[F::El], run: &Run) -> Result<Matrix<F>> {
    /// So many divisions by x − point run side by side.
    const BATCH: usize = 64;
    let mut rows = zeros(f, points.len(), points.len(), run)?;
    let [product, weights] = barycentric(f, points, run)?;
    for (batch, (points, weights)) in points.chunks(BATCH).zip(weights.chunks(BATCH)).enumerate() {
        let mut carries = vec![f.zero(); points.len()];
        for k in (0..rows.ncols()).rev() {
            f.hadamard(&mut carries, points);
            f.axpy(&mut carries, &product[k + 1], weights);
            carries
                .iter()
                .enumerate()
                .for_each(|(i, a)| rows[[batch * BATCH + i, k]].clone_from(a));
        }
        run.tick()?;
    }
    Ok(rows)
}

/// Σ_j w_j Π_(i ≠ j) (x − point_i), for one point or more.
pub(crate) fn lagrange_sum<F: Kernel>(
    f: &F,
    points: &[F::El],
    weights: &[F::El],
    run: &Run,
) -> Result<Vec<F::El>> {
    run.reserve::<F::El>(8 * points.len())?;
    let [top, _] = sum_of_fractions(f, points, weights, run)?;
    Ok(reversed(&top))
}

/// The numerator and the denominator of Σ_j w_j / (1 − root_j·x), for one root or more.
fn sum_of_fractions<F: Kernel>(
    f: &F,
    roots: &[F::El],
    weights: &[F::El],
    run: &Run,
) -> Result<[Vec<F::El>; 2]> {
    if let [root] = roots {
        return Ok([weights.to_vec(), vec![f.one(), f.neg(root)]]);
    }
    let half = roots.len() / 2;
    let [a, b] = sum_of_fractions(f, &roots[..half], &weights[..half], run)?;
    let [c, d] = sum_of_fractions(f, &roots[half..], &weights[half..], run)?;
    let terms: &[&[(usize, usize)]] = &[&[(0, 3), (1, 2)], &[(1, 3)]];
    let sums = Sums { inputs: &[&a, &b, &c, &d], terms, window: 0..roots.len() + 1, kept: None };
    let mut both = sums_of_products(f, &sums, run)?;
    both[0].pop();
    Ok([0, 1].map(|i| std::mem::take(&mut both[i])))
}

/// The values of `a` at the points.
pub(crate) fn evaluate_many<F: Kernel>(
    f: &F,
    a: &[F::El],
    points: &[F::El],
    run: &Run,
) -> Result<Vec<F::El>> {
    /// From this size, remainders beat matrix products.
    const TREE: usize = 1 << 13;
    const BATCH: usize = 1024;
    let mut values = run.with_capacity(points.len())?;
    if a.len().min(points.len()) > TREE {
        for part in points.chunks(a.len().min(points.len()).div_ceil(2)) {
            let remainder = div_rem(f, a, &from_roots(f, part, run)?, run)?.1;
            values.extend(evaluate_many(f, &remainder, part, run)?);
        }
    } else if a.len().min(points.len()) < 16 || !F::VECTORISED {
        for x in points {
            values.push(evaluate(f, a, x));
            run.tick()?;
        }
    } else {
        // Baby steps and giant steps: the blocks of coefficients at all points are one product.
        let step = a.len().isqrt();
        let mut blocks = zeros(f, a.len().div_ceil(step), step, run)?;
        blocks.iter_mut().zip(a).for_each(|(to, c)| to.clone_from(c));
        for part in points.chunks(BATCH) {
            let mut powers = zeros(f, step, part.len(), run)?;
            let mut power = vec![f.one(); part.len()];
            for i in 0..step {
                row_mut(&mut powers, i).clone_from_slice(&power);
                f.hadamard(&mut power, part);
            }
            let sums = product(f, blocks.view(), powers.view(), run)?;
            let mut total = vec![f.zero(); part.len()];
            for i in (0..sums.nrows()).rev() {
                f.hadamard(&mut total, &power);
                f.axpy(&mut total, &f.one(), row(&sums, i));
            }
            values.extend(total);
        }
    }
    Ok(values)
}

/// The N with N/poly = Σ_k terms_k / x^(k+1), for a monic recurrence `poly` of the terms.
pub(crate) fn numerator<F: Kernel>(
    f: &F,
    poly: &[F::El],
    terms: &[F::El],
    run: &Run,
) -> Result<Vec<F::El>> {
    let degree = poly.len() - 1;
    mul_window(f, poly, &reversed(&terms[..degree]), degree..2 * degree, run)
}

/// For each sequence s, the weights with s_k = Σ_j w_j root_j^k. `poly` is monic and a recurrence of
/// every sequence, each has at least its degree of terms, and the `roots` are simple ones of it.
pub(crate) fn transposed_vandermonde<F: Kernel>(
    f: &F,
    poly: &[F::El],
    roots: &[F::El],
    sequences: &[&[F::El]],
    run: &Run,
) -> Result<Vec<Vec<F::El>>> {
    let mut scales = evaluate_many(f, &derivative(f, poly), roots, run)?;
    f.invert_all(&mut scales, run)?;
    let weights = |terms: &&[F::El]| {
        let mut weights = evaluate_many(f, &numerator(f, poly, terms, run)?, roots, run)?;
        f.hadamard(&mut weights, &scales);
        Ok(weights)
    };
    sequences.iter().map(weights).collect()
}
