//! A polynomial in powers of x − λ, in nearly linear time and in any characteristic.

use super::{div_rem, mul};
use crate::call::{Result, Run};
use crate::kernel::Kernel;

/// a^exponent.
pub(crate) fn power<F: Kernel>(
    f: &F,
    a: &[F::El],
    exponent: usize,
    run: &Run,
) -> Result<Vec<F::El>> {
    let mut power = vec![f.one()];
    for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
        power = mul(f, &power, &power, run)?;
        if exponent >> bit & 1 == 1 {
            power = mul(f, &power, a, run)?;
        }
    }
    Ok(power)
}

/// The first `count` coefficients of a(x + at).
pub(crate) fn taylor_shift<F: Kernel>(
    f: &F,
    a: &[F::El],
    at: &F::El,
    count: usize,
    run: &Run,
) -> Result<Vec<F::El>> {
    /// Up to this length, Horner's rule is fastest.
    const SHORT: usize = 16;
    run.reserve::<F::El>(4 * (a.len() + count))?;
    let mut rest = a.to_vec();
    if a.len() > count {
        rest = div_rem(f, a, &power(f, &[f.neg(at), f.one()], count, run)?, run)?.1;
    }
    rest.resize(count, f.zero());
    for piece in rest.chunks_mut(SHORT) {
        for done in 0..piece.len() {
            for k in (done..piece.len() - 1).rev() {
                piece[k] = f.add(&piece[k], &f.mul(at, &piece[k + 1]));
            }
        }
    }
    // Two shifted halves join as low + (x + at)^half·high.
    let (mut half, mut factor) = (1, vec![at.clone(), f.one()]);
    while half < count {
        for piece in rest.chunks_mut(2 * half).filter(|piece| half >= SHORT && piece.len() > half) {
            let high = mul(f, &factor, &piece[half..], run)?;
            piece[half..].fill(f.zero());
            f.axpy(piece, &f.one(), &high);
        }
        half *= 2;
        if half < count {
            factor = mul(f, &factor, &factor, run)?;
        }
    }
    Ok(rest)
}
