//! Scales of the data and of the variables, and the one in which numbers neither grow nor decay.

use super::thresholds::{SLOPE_BITS, SLOPE_SAMPLE, SLOPE_STEPS};
use crate::call::{Result, Run};
use crate::kernel::dense::C64;
use crate::monomial::Exponents;

/// x·2^power, without overflow on the way.
pub(crate) fn times_power_of_two(x: C64, power: f64) -> C64 {
    if power == 0.0 {
        return x;
    }
    if power.abs() < 1000.0 {
        let whole = power as i32;
        let exact = f64::from_bits(((1023 + whole) as u64) << 52);
        return x * if f64::from(whole) == power { exact } else { power.exp2() };
    }
    let power = power.clamp(-2400.0, 2400.0);
    let third = (power / 3.0).trunc();
    x * third.exp2() * third.exp2() * (power - 2.0 * third).exp2()
}

/// The caller's σ_α is 2^(shift + slopes·α) times ours. The slopes have few bits, so that this
/// exponent is exact.
#[derive(Clone, Debug)]
pub(crate) struct Scale {
    pub shift: f64,
    pub slopes: Vec<f64>,
}

impl Scale {
    /// The caller's own.
    pub fn unit(nvars: usize) -> Self {
        Self { shift: 0.0, slopes: vec![0.0; nvars] }
    }

    /// slopes·α.
    pub fn along(&self, alpha: &[u32]) -> f64 {
        alpha.iter().zip(&self.slopes).map(|(&e, slope)| f64::from(e) * slope).sum()
    }

    /// Whether the variables are the caller's.
    pub fn is_level(&self) -> bool {
        self.slopes.iter().all(|&slope| slope == 0.0)
    }
}

/// log2 of the size, to within half a bit.
pub(super) fn magnitude(value: &C64) -> f64 {
    value.re.abs().max(value.im.abs()).log2()
}

/// The t for which the |σ_α|·2^(−t·α) have their centre of mass at the centre of the non-zero
/// moments. Scaling a variable shifts t by as much, and moments that are nearly 0 do not pull it.
/// It minimises a convex function, which is nearly quadratic for a small power of the |σ_α|: that
/// power rises to 1.
pub(super) fn slopes(exponents: &Exponents, values: &[C64], run: &Run) -> Result<Vec<f64>> {
    let nvars = exponents.nvars();
    let nonzero = || (0..values.len()).filter(|&k| values[k] != C64::ZERO);
    let stride = nonzero().count().div_ceil(SLOPE_SAMPLE).max(1) | 1;
    let used: Vec<usize> = nonzero().step_by(stride).collect();
    let mut logs: Vec<f64> = used.iter().map(|&k| magnitude(&values[k])).collect();
    let mut slopes = vec![0.0; nvars];
    let (mut masses, mut offsets) = (vec![0.0; used.len()], vec![0.0; used.len()]);
    let mut power: f64 = 0.0;
    for _ in 0..SLOPE_STEPS {
        let (low, high) = logs.iter().fold((f64::MAX, f64::MIN), |(l, h), &x| (x.min(l), x.max(h)));
        power = (2.0 * power).max(2.0 / (high - low)).min(1.0);
        let mut moved: f64 = 0.0;
        for (variable, slope) in slopes.iter_mut().enumerate() {
            let of = |&k: &usize| f64::from(exponents[k][variable]);
            let centre = used.iter().map(of).sum::<f64>() / used.len() as f64;
            offsets.iter_mut().zip(&used).for_each(|(offset, k)| *offset = of(k) - centre);
            let reach = offsets.iter().fold(0.0, |most, offset| offset.abs().max(most));
            if reach == 0.0 {
                continue;
            }
            let top = logs.iter().copied().fold(f64::MIN, f64::max);
            masses.iter_mut().zip(&logs).for_each(|(m, log)| *m = (power * (log - top)).exp2());
            let moment = |p: i32| masses.iter().zip(&offsets).map(|(m, x)| m * x.powi(p)).sum();
            let (mass, first, second): (f64, f64, f64) = (moment(0), moment(1), moment(2));
            let variance: f64 = (second / mass - (first / mass).powi(2)).max(f64::EPSILON);
            let newton = first / mass / variance / std::f64::consts::LN_2;
            let step = newton.clamp(-2.0 / reach, 2.0 / reach) / power;
            logs.iter_mut().zip(&offsets).for_each(|(log, offset)| *log -= step * offset);
            *slope += step;
            moved = moved.max(step.abs() * reach);
            run.tick()?;
        }
        if power == 1.0 && moved < SLOPE_BITS {
            break;
        }
    }
    Ok(slopes)
}
