//! L·A·L⁻¹ for a unit lower triangle L, in double-double arithmetic.
//!
//! In doubles its entries would err by ε times the condition of L, and its eigenvalues by that times
//! the condition again. Here it is the exact matrix, rounded. Each lane has a row of its own.

use crate::call::{Result, Run};
use crate::kernel::exact::{row, shaped};
use crate::kernel::simd::{Floats, Lanes, MOST_DOUBLES, Precise, dispatch};
use gorenstein_linalg::C64;
use ndarray::{Array2, ArrayView2};

pub(crate) fn similar(l: ArrayView2<C64>, a: ArrayView2<C64>, run: &Run) -> Result<Array2<C64>> {
    let size = l.nrows();
    let mut result = run.filled(size * size, C64::ZERO)?;
    run.reserve::<f64>(4 * MOST_DOUBLES * size)?;
    dispatch!(s => fill(s, l, a, &mut result, run))?;
    shaped(result, size, size)
}

#[inline(always)]
fn fill<S: Floats>(
    s: S,
    l: ArrayView2<C64>,
    a: ArrayView2<C64>,
    result: &mut [C64],
    run: &Run,
) -> Result<()> {
    let size = l.nrows();
    let zero = Precise::new(Lanes::splat(s, 0.0));
    let mut rows = vec![[zero; 2]; size];
    for first in (0..size).step_by(Lanes::<S>::COUNT) {
        let end = size.min(first + Lanes::<S>::COUNT);
        rows.fill([zero; 2]);
        for j in 0..end {
            let mut parts = [[0.0; MOST_DOUBLES]; 2];
            for i in first..end {
                (parts[0][i - first], parts[1][i - first]) = (l[[i, j]].re, l[[i, j]].im);
            }
            let factor =
                [Precise::new(Lanes::load(s, &parts[0])), Precise::new(Lanes::load(s, &parts[1]))];
            add_multiple(&mut rows, factor, row(&a, j));
            run.tick_sometimes(j)?;
        }
        for j in (0..size).rev() {
            let [re, im] = rows[j];
            if zero.high.any_less(re.high.abs() + im.high.abs()) {
                add_multiple(&mut rows[..j], [zero - re, zero - im], row(&l, j));
            }
            let (re, im) = (re.high.to_array(), im.high.to_array());
            for i in first..end {
                result[i * size + j] = C64::new(re[i - first], im[i - first]);
            }
            run.tick_sometimes(j)?;
        }
    }
    Ok(())
}

/// sums += factor·values, on real and imaginary parts.
#[inline(always)]
fn add_multiple<S: Floats>(
    sums: &mut [[Precise<S>; 2]],
    [re, im]: [Precise<S>; 2],
    values: &[C64],
) {
    for (sum, value) in sums.iter_mut().zip(values) {
        if value.re != 0.0 {
            *sum = [sum[0] + re * value.re, sum[1] + im * value.re];
        }
        if value.im != 0.0 {
            *sum = [sum[0] - im * value.im, sum[1] + re * value.im];
        }
    }
}
