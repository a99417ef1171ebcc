//! Monomials and moments at given points.
//!
//! Each exponent is split in two, so the moments Σ w_j ξ_j^α are matrix products of the values of
//! two short lists of monomials. A long sequence in one variable is the series of a sum of fractions.

use crate::call::{Order, Result, Run, fail, limits};
use crate::field::Vector;
use crate::kernel::{Kernel, Matrix, one_row, pair_dots, poly, row, row_mut, zeros};
use crate::monomial::{ExponentSet, Exponents, Ranking, Split, graded, shifted};
use ndarray::{ArrayView2, s};

/// How many points a list of coordinates holds.
pub(crate) fn point_count(nvars: usize, points: &Vector) -> Result<usize> {
    limits::variables(nvars)?;
    if !points.len().is_multiple_of(nvars) {
        return fail!(
            InvalidArgument,
            "points has length {}, which is no multiple of nvars = {nvars}",
            points.len()
        );
    }
    Ok(points.len() / nvars)
}

/// From one point after the other to a row for each variable.
pub(crate) fn coordinates<F: Kernel>(
    f: &F,
    nvars: usize,
    points: &[F::El],
    run: &Run,
) -> Result<Matrix<F>> {
    let mut rows = zeros(f, nvars, points.len() / nvars, run)?;
    for (index, value) in points.iter().enumerate() {
        rows[[index % nvars, index / nvars]] = value.clone();
    }
    Ok(rows)
}

/// A row for each monomial: its values at the points, which are the columns of `coordinates`.
pub(crate) fn evaluate<F: Kernel>(
    f: &F,
    coordinates: ArrayView2<F::El>,
    monomials: &Exponents,
    run: &Run,
) -> Result<Matrix<F>> {
    let mut values = zeros(f, monomials.len(), coordinates.ncols(), run)?;
    ExponentSet::reserve(monomials.nvars(), monomials.len(), run)?;
    let mut done = ExponentSet::new(monomials.nvars());
    let mut rows = Vec::<usize>::new();
    let mut buffer = Vec::new();
    let mut current = run.with_capacity(coordinates.ncols())?;
    for index in Ranking::from(Order::Graded).ascending(monomials, run)? {
        let alpha = &monomials[index];
        let used = || (0..alpha.len()).filter(|&i| alpha[i] > 0);
        current.clear();
        match used().find_map(|i| Some((i, done.find(shifted(&mut buffer, alpha, i, -1))?))) {
            Some((i, parent)) => {
                current.extend_from_slice(row(&values, rows[parent]));
                f.hadamard(&mut current, row(&coordinates, i));
            }
            None => {
                current.resize(coordinates.ncols(), f.one());
                for i in used() {
                    times_power(f, &mut current, row(&coordinates, i), alpha[i], run)?;
                }
            }
        }
        row_mut(&mut values, index).swap_with_slice(&mut current);
        if done.insert(alpha).1 {
            rows.push(index);
        }
        run.tick()?;
    }
    Ok(values)
}

fn times_power<F: Kernel>(
    f: &F,
    values: &mut [F::El],
    base: &[F::El],
    mut exponent: u32,
    run: &Run,
) -> Result<()> {
    run.reserve::<F::El>(2 * base.len())?;
    let mut square = base.to_vec();
    let mut copy = Vec::new();
    loop {
        if exponent & 1 == 1 {
            f.hadamard(values, &square);
        }
        exponent >>= 1;
        if exponent == 0 {
            return Ok(());
        }
        copy.clone_from(&square);
        f.hadamard(&mut square, &copy);
    }
}

/// σ_α = Σ w_j ξ_j^α for each of the exponents.
pub(crate) fn moments_of_points<F: Kernel>(
    f: &F,
    coordinates: ArrayView2<F::El>,
    weights: &[F::El],
    exponents: &Exponents,
    run: &Run,
) -> Result<Vec<F::El>> {
    /// The values of monomials that are held at once.
    const HELD: usize = 1 << 21;
    // Most terms of a long sequence come faster from fast products of polynomials.
    if F::VECTORISED
        && let [top] = exponents.maxima()[..]
        && weights.len().min(exponents.len()) > 2 * f.job().isqrt()
        && (top as usize) < 2 * exponents.len()
    {
        let all = poly::series_of_poles(f, row(&coordinates, 0), weights, top as usize + 1, run)?;
        return Ok(exponents.as_flat().iter().map(|&k| all[k as usize].clone()).collect());
    }
    let split = Split::new(exponents, run)?;
    let mut moments = run.filled(exponents.len(), f.zero())?;
    let step = (HELD / (split.left.len() + split.right.len() + 1)).max(16);
    for start in (0..weights.len()).step_by(step) {
        let end = weights.len().min(start + step);
        let part = coordinates.slice(s![.., start..end]);
        let mut left = evaluate(f, part, &split.left, run)?;
        (0..left.nrows()).for_each(|i| f.hadamard(row_mut(&mut left, i), &weights[start..end]));
        let right = evaluate(f, part, &split.right, run)?;
        pair_dots(f, &mut moments, (&left, &right), &split.pairs, run)?;
        run.progress(end, weights.len())?;
    }
    Ok(moments)
}

/// Σ_i a_i b_i point_i^j for each j below `count`: the first moments of points on a line.
pub(crate) fn power_sums<F: Kernel>(
    f: &F,
    [a, b, points]: [&[F::El]; 3],
    count: usize,
    run: &Run,
) -> Result<Vec<F::El>> {
    let mut weights = a.to_vec();
    f.hadamard(&mut weights, b);
    moments_of_points(f, one_row(points), &weights, &graded::first(1, count, run)?, run)
}

type Pair<E> = (Vec<E>, Vec<E>);

/// For each point, the index of its first occurrence.
pub(crate) fn first_occurrences<E: Eq + std::hash::Hash>(
    nvars: usize,
    points: &[E],
    run: &Run,
) -> Result<Vec<usize>> {
    run.reserve::<[usize; 10]>(points.len() / nvars)?;
    let mut seen = std::collections::HashMap::<&[E], usize>::with_capacity(points.len() / nvars);
    Ok(points
        .chunks(nvars)
        .enumerate()
        .map(|(index, point)| *seen.entry(point).or_insert(index))
        .collect())
}

/// The same sum with each point once, and without those whose weights add up to zero.
pub(crate) fn distinct_points<F: Kernel<El: Eq + std::hash::Hash>>(
    f: &F,
    nvars: usize,
    points: &[F::El],
    weights: &[F::El],
    run: &Run,
) -> Result<Pair<F::El>> {
    let mut sums = run.filled(weights.len(), f.zero())?;
    for (first, weight) in first_occurrences(nvars, points, run)?.into_iter().zip(weights) {
        sums[first] = f.add(&sums[first], weight);
    }
    let mut kept = run.with_capacity(points.len())?;
    points
        .chunks(nvars)
        .zip(&sums)
        .filter(|(_, sum)| !f.is_zero(sum))
        .for_each(|(point, _)| kept.extend_from_slice(point));
    sums.retain(|sum| !f.is_zero(sum));
    Ok((kept, sums))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::{Arith, Prime};

    #[test]
    fn a_long_sequence_is_its_sums_of_powers() {
        for f in [998244353, (1 << 61) - 1].map(Prime::new) {
            let run = Run::default();
            let [mut points, weights]: [Vec<u64>; 2] =
                std::array::from_fn(|_| (0..12001).map(|_| f.random(&run.rng)).collect());
            (points[7], points[9]) = (0, points[8]);
            let powers: Vec<u32> = (0..20000).rev().filter(|k| k % 3 != 1).collect();
            let rows = coordinates(&f, 1, &points, &run).unwrap();
            let list = Exponents::new(1, &powers).unwrap();
            let moments = moments_of_points(&f, rows.view(), &weights, &list, &run).unwrap();
            for i in (0..powers.len()).rev().step_by(1111) {
                let values: Vec<u64> = points.iter().map(|x| f.pow(x, powers[i].into())).collect();
                assert_eq!(moments[i], f.dot(&values, &weights));
            }
        }
    }
}
