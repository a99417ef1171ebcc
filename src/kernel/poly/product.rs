//! Products of polynomials over any field, by the school method and Karatsuba's.
//!
//! A field that has transforms takes over through its `Kernel`. A caller can ask for a window of
//! the coefficients, which spares the others.

use super::Sums;
use crate::call::{Result, Run};
use crate::kernel::Kernel;
use std::ops::Range;

/// The coefficients of each sum in the window.
pub(crate) fn sums_of_products<F: Kernel>(
    f: &F,
    sums: &Sums<F::El>,
    run: &Run,
) -> Result<Vec<Vec<F::El>>> {
    if let Some(results) = f.by_transform(sums, run)? {
        return Ok(results);
    }
    let mut results = Vec::new();
    for terms in sums.terms {
        let mut sum = run.filled(sums.window.len(), f.zero())?;
        for &(i, j) in *terms {
            add_window(f, &mut sum, sums.window.start, sums.inputs[i], sums.inputs[j], run)?;
        }
        results.push(sum);
    }
    Ok(results)
}

/// The coefficients of a·b in the window.
#[inline(never)]
pub(crate) fn mul_window<F: Kernel>(
    f: &F,
    a: &[F::El],
    b: &[F::El],
    window: Range<usize>,
    run: &Run,
) -> Result<Vec<F::El>> {
    let (a, b) = (&a[..a.len().min(window.end)], &b[..b.len().min(window.end)]);
    let sums = if std::ptr::eq(a, b) {
        Sums { inputs: &[a], terms: &[&[(0, 0)]], window, kept: None }
    } else {
        Sums { inputs: &[a, b], terms: &[&[(0, 1)]], window, kept: None }
    };
    Ok(sums_of_products(f, &sums, run)?.swap_remove(0))
}

/// a·b. The empty list is the zero polynomial.
#[inline(never)]
pub(crate) fn mul<F: Kernel>(f: &F, a: &[F::El], b: &[F::El], run: &Run) -> Result<Vec<F::El>> {
    let len = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
    mul_window(f, a, b, 0..len, run)
}

/// Adds the coefficients of a·b from `start` on to `sum`, without a transform at this level.
fn add_window<F: Kernel>(
    f: &F,
    sum: &mut [F::El],
    start: usize,
    a: &[F::El],
    b: &[F::El],
    run: &Run,
) -> Result<()> {
    /// Up to this length, Karatsuba's method does not pay.
    const SCHOOL: usize = 128;
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if b.len().min(sum.len()) > SCHOOL {
        let product = karatsuba(f, a, b, run)?;
        f.axpy(sum, &f.one(), &product[start.min(product.len())..]);
    } else if b.len() < 12 {
        for (j, factor) in b.iter().enumerate() {
            let skip = j.saturating_sub(start).min(sum.len());
            let from = start.saturating_sub(j);
            f.axpy(&mut sum[skip..], factor, &a[from.min(a.len())..]);
        }
    } else {
        let reversed: Vec<F::El> = b.iter().rev().cloned().collect();
        for (k, total) in (start..a.len() + b.len() - 1).zip(sum) {
            let from = (k + 1).saturating_sub(b.len());
            let skip = b.len().saturating_sub(k + 1);
            *total = f.add(total, &f.dot(&a[from..], &reversed[skip..]));
            if k % (f.job() / 512) == 0 {
                run.tick()?;
            }
        }
    }
    run.tick()
}

/// One level of Karatsuba's method, for `a` at least as long as `b`.
fn karatsuba<F: Kernel>(f: &F, a: &[F::El], b: &[F::El], run: &Run) -> Result<Vec<F::El>> {
    let half = a.len().div_ceil(2);
    let one = f.one();
    let mut product = run.filled(a.len() + b.len() - 1, f.zero())?;
    if b.len() <= half {
        f.axpy(&mut product, &one, &mul(f, &a[..half], b, run)?);
        f.axpy(&mut product[half..], &one, &mul(f, &a[half..], b, run)?);
        return Ok(product);
    }
    for (shift, a, b) in [(0, &a[..half], &b[..half]), (2 * half, &a[half..], &b[half..])] {
        let part = mul(f, a, b, run)?;
        f.axpy(&mut product[shift..], &one, &part);
        f.axpy(&mut product[half..], &f.neg(&one), &part);
    }
    let [a, b] = [a, b].map(|whole| {
        let mut folded = whole[..half].to_vec();
        f.axpy(&mut folded, &one, &whole[half..]);
        folded
    });
    f.axpy(&mut product[half..], &one, &mul(f, &a, &b, run)?);
    Ok(product)
}
