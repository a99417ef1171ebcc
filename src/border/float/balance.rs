//! The scale of the variables in which the moments neither grow nor decay.

use super::dense::C64;
use super::samples::{Samples, complex_values, magnitude};
use crate::call::{Result, Run};
use crate::monomial::Exponents;
use crate::oracle::Table;

/// A scale that changes no ratio of two moments by more bits than this is not worth having.
const NEGLIGIBLE_BITS: f64 = 4.0;

/// The table with its variables balanced, unless they are already.
pub(super) fn balanced(table: &Table, level: &Samples, run: &Run) -> Result<Option<Samples>> {
    const GRAIN: f64 = (1u64 << 30) as f64;
    let raw: Vec<C64> = complex_values(&table.values)?;
    let slopes: Vec<f64> = slopes(&level.exponents, &raw, run)?;
    let spread: f64 = slopes.iter().zip(&level.maxima).map(|(t, &e)| t.abs() * f64::from(e)).sum();
    if !(spread > NEGLIGIBLE_BITS && spread.is_finite()) {
        return Ok(None);
    }
    level.scaled(&raw, slopes.iter().map(|t| (t * GRAIN).round() / GRAIN).collect(), run).map(Some)
}

/// The t for which the |σ_α|·2^(−t·α) have their centre of mass at the centre of the non-zero
/// moments. Scaling a variable shifts t by as much, and moments that are nearly 0 do not pull it.
/// It minimises a convex function, which is nearly quadratic for a small power of the |σ_α|: that
/// power rises to 1.
fn slopes(exponents: &Exponents, values: &[C64], run: &Run) -> Result<Vec<f64>> {
    /// A sample of this many moments decides.
    const MOST: usize = 4096;
    let nvars: usize = exponents.nvars();
    let nonzero = || (0..values.len()).filter(|&k| values[k] != C64::ZERO);
    let stride: usize = nonzero().count().div_ceil(MOST).max(1) | 1;
    let used: Vec<usize> = nonzero().step_by(stride).collect();
    let mut logs: Vec<f64> = used.iter().map(|&k| magnitude(&values[k])).collect();
    let mut slopes: Vec<f64> = vec![0.0; nvars];
    let (mut masses, mut offsets) = (vec![0.0; used.len()], vec![0.0; used.len()]);
    let mut power: f64 = 0.0;
    for _ in 0..60 {
        let (low, high) = logs.iter().fold((f64::MAX, f64::MIN), |(l, h), &x| (x.min(l), x.max(h)));
        power = (2.0 * power).max(2.0 / (high - low)).min(1.0);
        let mut moved: f64 = 0.0;
        for (variable, slope) in slopes.iter_mut().enumerate() {
            let of = |&k: &usize| f64::from(exponents[k][variable]);
            let centre: f64 = used.iter().map(of).sum::<f64>() / used.len() as f64;
            offsets.iter_mut().zip(&used).for_each(|(offset, k)| *offset = of(k) - centre);
            let reach: f64 = offsets.iter().fold(0.0, |most, offset| offset.abs().max(most));
            if reach == 0.0 {
                continue;
            }
            let top: f64 = logs.iter().copied().fold(f64::MIN, f64::max);
            masses.iter_mut().zip(&logs).for_each(|(m, log)| *m = (power * (log - top)).exp2());
            let moment = |p: i32| masses.iter().zip(&offsets).map(|(m, x)| m * x.powi(p)).sum();
            let (mass, first, second): (f64, f64, f64) = (moment(0), moment(1), moment(2));
            let variance: f64 = (second / mass - (first / mass).powi(2)).max(1e-9);
            let newton: f64 = first / mass / variance / std::f64::consts::LN_2;
            let step: f64 = newton.clamp(-2.0 / reach, 2.0 / reach) / power;
            logs.iter_mut().zip(&offsets).for_each(|(log, offset)| *log -= step * offset);
            *slope += step;
            moved = moved.max(step.abs() * reach);
            run.tick()?;
        }
        if power == 1.0 && moved < 0.05 {
            break;
        }
    }
    Ok(slopes)
}
