//! Eigenvectors of a complex symmetric matrix, A = Aᵀ, with distinct eigenvalues.
//!
//! Lanczos's method for the bilinear form xᵀy makes it tridiagonal, and the rest takes O(n²). The
//! transformations are orthogonal but not unitary, so digits can be lost, or all of them.

use super::dense::{self, C64, Mat, MatRef, column, column_mut, multiply, random};
use crate::call::{Result, Run};

/// The eigenvectors, each with xᵀx = 1; `None` after a breakdown.
pub(super) fn eigenvectors(a: MatRef, run: &Run) -> Result<Option<Mat>> {
    let (basis, diagonal, beside) = tridiagonalise(a, run)?;
    let Some(values) = eigenvalues(&diagonal, &beside, run)? else { return Ok(None) };
    let mut vectors: Mat = dense::zeros(a.nrows(), a.nrows(), run)?;
    for (j, &value) in values.iter().enumerate() {
        twisted(&diagonal, &beside, value, vectors.col_as_slice_mut(j));
        run.tick()?;
    }
    let vectors: Mat = dense::product(basis.as_ref(), vectors.as_ref(), run)?;
    Ok(vectors.is_all_finite().then_some(vectors))
}

fn bilinear(x: &[C64], y: &[C64]) -> C64 {
    x.iter().zip(y).map(|(x, y)| x * y).sum()
}

/// The principal root, without the trigonometry of `sqrt`.
fn root(z: C64) -> C64 {
    let large: f64 = ((z.norm_sqr().sqrt() + z.re.abs()) / 2.0).sqrt();
    let small: f64 = if large > 0.0 { z.im / (2.0 * large) } else { 0.0 };
    if z.re >= 0.0 { C64::new(large, small) } else { C64::new(small.abs(), large.copysign(z.im)) }
}

/// Q with QᵀQ = 1, and the diagonal of QᵀAQ and the entries beside it, with a 0 at their end.
fn tridiagonalise(a: MatRef, run: &Run) -> Result<(Mat, Vec<C64>, Vec<C64>)> {
    let n: usize = a.nrows();
    let mut basis: Mat = dense::zeros(n, n, run)?;
    let (mut diagonal, mut beside): (Vec<C64>, Vec<C64>) = (Vec::new(), Vec::new());
    let mut next: Vec<C64> = (0..n).map(|_| random(run).re.into()).collect();
    for k in 0..n {
        let length: C64 = root(bilinear(&next, &next));
        let inverse: C64 = length.inv();
        basis.col_as_slice_mut(k).iter_mut().zip(&next).for_each(|(to, x)| *to = x * inverse);
        next.fill(C64::ZERO);
        let own: &[C64] = basis.col_as_slice(k);
        multiply(column_mut(&mut next), 1.0, (a, false), column(own), run)?;
        if k > 0 {
            next.iter_mut().zip(basis.col_as_slice(k - 1)).for_each(|(x, q)| *x -= q * length);
            beside.push(length);
        }
        let entry: C64 = bilinear(own, &next);
        next.iter_mut().zip(own).for_each(|(x, q)| *x -= q * entry);
        diagonal.push(entry);
        // Rounding brings the earlier directions back. Clearing two vectors in a row resets them.
        if k % 6 >= 4 {
            let (done, mut parts): (MatRef, Vec<C64>) =
                (basis.subcols(0, k + 1), vec![C64::ZERO; k + 1]);
            multiply(column_mut(&mut parts), 1.0, (done.transpose(), false), column(&next), run)?;
            multiply(column_mut(&mut next), -1.0, (done, false), column(&parts), run)?;
        }
    }
    beside.push(C64::ZERO);
    Ok((basis, diagonal, beside))
}

/// The QL method, in Pal, Walker and Kahan's form, which needs only the squares beside the diagonal.
fn eigenvalues(diagonal: &[C64], beside: &[C64], run: &Run) -> Result<Option<Vec<C64>>> {
    const MOST_SWEEPS: usize = 50;
    let (mut d, mut e): (Vec<C64>, Vec<C64>) =
        (diagonal.to_vec(), beside.iter().map(|x| x * x).collect());
    for low in 0..d.len() {
        for sweep in 0.. {
            let split =
                |&k: &usize| e[k].l1_norm() <= 1e-26 * (d[k].norm_sqr() + d[k + 1].norm_sqr());
            let high: usize = (low..d.len() - 1).find(split).unwrap_or(d.len() - 1);
            if high == low {
                break;
            }
            if sweep == MOST_SWEEPS {
                return Ok(None);
            }
            // The eigenvalue of the first 2 x 2 block that is nearer to its corner.
            let half: C64 = (d[low + 1] - d[low]) / 2.0;
            let radius: C64 = root(half * half + e[low]);
            let far: C64 =
                if (half.conj() * radius).re >= 0.0 { half + radius } else { half - radius };
            let shift: C64 = d[low] - e[low] / far;
            let (mut cosine, mut sine, mut gamma) = (C64::ONE, C64::ZERO, d[high] - shift);
            let mut p: C64 = gamma * gamma;
            for k in (low..high).rev() {
                let sum: C64 = p + e[k];
                let (inverse, over_p, old): (C64, C64, C64) = (sum.inv(), p.inv(), gamma);
                let (square, old_cosine): (C64, C64) = (e[k], cosine);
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
    let n: usize = diagonal.len();
    let over =
        |entry: C64, pivot: C64| -entry / if pivot == C64::ZERO { 1e-100.into() } else { pivot };
    // x[k] = down[k]·x[k + 1] above the meeting, and x[k + 1] = up[k]·x[k] below it.
    let (mut down, mut up): (Vec<C64>, Vec<C64>) = (vec![C64::ZERO; n], vec![C64::ZERO; n]);
    let from_above =
        |down: &[C64], k: usize| if k > 0 { beside[k - 1] * down[k - 1] } else { C64::ZERO };
    for (k, l) in (0..n - 1).zip((1..n).rev()) {
        down[k] = over(beside[k], diagonal[k] - value + from_above(&down, k));
        up[l - 1] = over(beside[l - 1], diagonal[l] - value + beside[l] * up[l]);
    }
    let defect =
        |k: usize| (diagonal[k] - value + from_above(&down, k) + beside[k] * up[k]).norm_sqr();
    let defects = (0..n).map(|k| (defect(k), k));
    let meeting: usize = defects.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |least| least.1);
    x[meeting] = C64::ONE;
    (0..meeting).rev().for_each(|k| x[k] = down[k] * x[k + 1]);
    (meeting + 1..n).for_each(|k| x[k] = up[k - 1] * x[k - 1]);
    let inverse: C64 = root(bilinear(x, x)).inv();
    x.iter_mut().for_each(|x| *x *= inverse);
}
