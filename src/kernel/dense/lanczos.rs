//! Eigenvectors by Lanczos's two-sided method, several times faster than by the QR algorithm.
//!
//! Two bases with WᵀV = 1 make WᵀAV tridiagonal and complex symmetric, and the rest takes O(n²).
//! They are not unitary, so digits can be lost, or all of them: the result is checked, and the QR
//! algorithm takes over where it fails.

use super::matrix::{self, column, column_mut, failed, multiply, norm, normalise, random};
use crate::call::{Result, Run};
use gorenstein_linalg::{C64, Mat, MatRef, TwoSided};

/// Below this size the QR algorithm is as fast.
const SMALL: usize = 24;

/// The right eigenvectors of a square matrix, of any lengths, with a relative backward error within
/// `accuracy`, or as small as doubles allow.
pub(crate) fn eigenvectors(a: Mat, accuracy: f64, run: &Run) -> Result<Mat> {
    let quick = if a.nrows() < SMALL { None } else { checked(a.as_ref(), accuracy, run)? };
    quick.map_or_else(|| matrix::eigenvectors(a, run), Ok)
}

fn checked(a: MatRef, accuracy: f64, run: &Run) -> Result<Option<Mat>> {
    let n = a.nrows();
    let (basis, diagonal, beside) = tridiagonalise(a, run)?;
    let Some(values) = eigenvalues(&diagonal, &beside, run)? else { return Ok(None) };
    let mut vectors = matrix::zeros(n, n, run)?;
    for (j, &value) in values.iter().enumerate() {
        twisted(&diagonal, &beside, value, vectors.col_as_slice_mut(j));
        run.tick()?;
    }
    let mut vectors = matrix::product(basis.as_ref(), vectors.as_ref(), run)?;
    (0..n).for_each(|j| _ = normalise(vectors.col_as_slice_mut(j)));
    // A·X = X·Λ is tried on a random vector, and the trace shows an eigenvalue that came twice.
    let probe: Vec<C64> = (0..n).map(|_| random(run)).collect();
    let both = matrix::build((n, 2), run, |i, j| probe[i] * [C64::ONE, values[i]][j])?;
    let mut both = matrix::product(vectors.as_ref(), both.as_ref(), run)?;
    let (mixed, scaled) = both.as_mut().split_at_col_mut(1);
    multiply(scaled, -1.0, (a, false), mixed.as_ref(), run)?;
    let lost: C64 = (0..n).map(|k| a[(k, k)] - values[k]).sum();
    let error = norm(both.col_as_slice(1)) + lost.norm();
    Ok((error <= accuracy * norm(&values)).then_some(vectors))
}

fn bilinear(x: &[C64], y: &[C64]) -> C64 {
    x.iter().zip(y).map(|(x, y)| x * y).sum()
}

/// The principal root, without the trigonometry of `sqrt`.
fn root(z: C64) -> C64 {
    let large = ((z.norm_sqr().sqrt() + z.re.abs()) / 2.0).sqrt();
    let small = if large > 0.0 { z.im / (2.0 * large) } else { 0.0 };
    if z.re >= 0.0 { C64::new(large, small) } else { C64::new(small.abs(), large.copysign(z.im)) }
}

/// One of the two sequences of vectors, for A or for its transpose.
struct Side {
    basis: Mat,
    next: Vec<C64>,
}

/// V, and the diagonal of WᵀAV and the entries beside it, with a 0 at their end.
fn tridiagonalise(a: MatRef, run: &Run) -> Result<(Mat, Vec<C64>, Vec<C64>)> {
    let n = a.nrows();
    run.reserve::<C64>(n * n)?;
    let both = TwoSided::new(a).map_err(failed)?;
    let start: Vec<C64> = (0..n).map(|_| random(run)).collect();
    let mirror = start.iter().map(C64::conj).collect();
    let mut right = Side { basis: matrix::zeros(n, n, run)?, next: start };
    let mut left = Side { basis: matrix::zeros(n, n, run)?, next: mirror };
    let mut diagonal = Vec::new();
    let mut beside = Vec::new();
    for k in 0..n {
        let length = root(bilinear(&left.next, &right.next));
        beside.extend((k > 0).then_some(length));
        for Side { basis, next } in [&mut right, &mut left] {
            let inverse = length.inv();
            basis.col_as_slice_mut(k).iter_mut().zip(&*next).for_each(|(to, x)| *to = x * inverse);
            next.fill(C64::ZERO);
            if k > 0 {
                next.iter_mut().zip(basis.col_as_slice(k - 1)).for_each(|(x, v)| *x = -v * length);
            }
        }
        let (v, w) = (right.basis.col_as_slice(k), left.basis.col_as_slice(k));
        both.apply((v, &mut right.next), (w, &mut left.next));
        run.tick()?;
        let entry = bilinear(left.basis.col_as_slice(k), &right.next);
        diagonal.push(entry);
        for Side { basis, next } in [&mut right, &mut left] {
            next.iter_mut().zip(basis.col_as_slice(k)).for_each(|(x, v)| *x -= v * entry);
        }
        // Rounding brings the earlier directions back. Clearing two vectors in a row resets them.
        if k % 6 >= 4 {
            let (v, w) = (right.basis.subcols(0, k + 1), left.basis.subcols(0, k + 1));
            for (next, own, dual) in [(&mut right.next, v, w), (&mut left.next, w, v)] {
                let parts = matrix::product(dual.transpose(), column(next), run)?;
                multiply(column_mut(next), -1.0, (own, false), parts.as_ref(), run)?;
            }
        }
    }
    beside.push(C64::ZERO);
    Ok((right.basis, diagonal, beside))
}

/// The QL method, in Pal, Walker and Kahan's form, which needs only the squares beside the diagonal.
fn eigenvalues(diagonal: &[C64], beside: &[C64], run: &Run) -> Result<Option<Vec<C64>>> {
    const MOST_SWEEPS: usize = 50;
    let mut d = diagonal.to_vec();
    let mut e: Vec<C64> = beside.iter().map(|x| x * x).collect();
    for low in 0..d.len() {
        for sweep in 0.. {
            let split =
                |&k: &usize| e[k].l1_norm() <= 1e-26 * (d[k].norm_sqr() + d[k + 1].norm_sqr());
            let high = (low..d.len() - 1).find(split).unwrap_or(d.len() - 1);
            if high == low {
                break;
            }
            if sweep == MOST_SWEEPS {
                return Ok(None);
            }
            // The eigenvalue of the first 2 x 2 block that is nearer to its corner.
            let half = (d[low + 1] - d[low]) / 2.0;
            let radius = root(half * half + e[low]);
            let far = if (half.conj() * radius).re >= 0.0 { half + radius } else { half - radius };
            let shift = d[low] - e[low] / far;
            let mut cosine = C64::ONE;
            let mut sine = C64::ZERO;
            let mut gamma = d[high] - shift;
            let mut p = gamma * gamma;
            for k in (low..high).rev() {
                let sum = p + e[k];
                let inverse = sum.inv();
                let over_p = p.inv();
                let old = gamma;
                let square = e[k];
                let old_cosine = cosine;
                e[k + 1] = sine * sum;
                (cosine, sine) = (p * inverse, square * inverse);
                gamma = cosine * (d[k] - shift) - sine * old;
                d[k + 1] = old + d[k] - gamma;
                p = if over_p.is_finite() {
                    gamma * gamma * (sum * over_p)
                } else {
                    old_cosine * square
                };
            }
            (e[low], d[low]) = (sine * p, shift + gamma);
        }
        run.tick()?;
    }
    Ok(Some(d))
}

/// The eigenvector of a tridiagonal matrix, from eliminations that start at both ends and meet
/// where it is largest.
fn twisted(diagonal: &[C64], beside: &[C64], value: C64, x: &mut [C64]) {
    let n = diagonal.len();
    let over =
        |entry: C64, pivot: C64| -entry / if pivot == C64::ZERO { 1e-100.into() } else { pivot };
    // x[k] = down[k]·x[k + 1] above the meeting, and x[k + 1] = up[k]·x[k] below it.
    let (mut down, mut up) = (vec![C64::ZERO; n], vec![C64::ZERO; n]);
    let from_above =
        |down: &[C64], k: usize| if k > 0 { beside[k - 1] * down[k - 1] } else { C64::ZERO };
    for (k, l) in (0..n - 1).zip((1..n).rev()) {
        down[k] = over(beside[k], diagonal[k] - value + from_above(&down, k));
        up[l - 1] = over(beside[l - 1], diagonal[l] - value + beside[l] * up[l]);
    }
    let defect =
        |k: usize| (diagonal[k] - value + from_above(&down, k) + beside[k] * up[k]).norm_sqr();
    let defects = (0..n).map(|k| (defect(k), k));
    let meeting = defects.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |least| least.1);
    x[meeting] = C64::ONE;
    (0..meeting).rev().for_each(|k| x[k] = down[k] * x[k + 1]);
    (meeting + 1..n).for_each(|k| x[k] = up[k - 1] * x[k - 1]);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vectors_of_a_cyclic_shift_are_the_waves() {
        let n = 60;
        let run = Run::default();
        let a = matrix::build((n, n), &run, |i, j| f64::from((i + 1) % n == j).into()).unwrap();
        let quick = checked(a.as_ref(), 1e-9, &run).unwrap().unwrap();
        for vectors in [quick, matrix::eigenvectors(a, &run).unwrap()] {
            let turn = |j: usize| (vectors[(1, j)] / vectors[(0, j)]).arg() / std::f64::consts::TAU;
            let mut steps: Vec<f64> =
                (0..n).map(|j| (turn(j) * 60.0 + 0.5).rem_euclid(60.0)).collect();
            steps.sort_by(f64::total_cmp);
            assert!(steps.iter().enumerate().all(|(k, step)| (step - 0.5 - k as f64).abs() < 1e-6));
        }
    }

    #[test]
    fn a_breakdown_is_noticed() {
        let run = Run::default();
        let a = matrix::build((30, 30), &run, |i, j| f64::from(i == j && i < 9).into()).unwrap();
        let vectors = eigenvectors(a, 1e-9, &run).unwrap();
        let least = *matrix::svd(vectors, false, &run).unwrap().values.last().unwrap();
        assert!(least > 1e-3, "the vectors are dependent");
    }
}
