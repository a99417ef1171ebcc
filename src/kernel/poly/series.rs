//! One far coefficient of the series of a fraction, by Bostan and Mori's method (2021).
//!
//! P(x)/Q(x) is P(x)Q(−x) over the even polynomial Q(x)Q(−x). So the coefficient at an index is that at
//! half the index of a fraction of the same size, and each bit takes four products of half the length.

use super::{Kept, Sums, sums_of_products};
use crate::call::{Result, Run};
use crate::field::Growth;
use crate::kernel::Kernel;
use dashu_base::BitTest;
use dashu_int::UBig;

/// The coefficient of x^index in `top` over `bottom`, whose constant term is 1.
pub(crate) fn far_coefficient<F: Kernel>(
    f: &F,
    [mut top, mut bottom]: [Vec<F::El>; 2],
    index: &UBig,
    run: &Run,
) -> Result<F::El> {
    let (bits, kept, mut growth) = (index.bit_len(), Kept::new(0), Growth::default());
    for bit in 0..bits {
        let left = bits - bit;
        // Coefficients past the index count for nothing.
        let len = top.len().max(bottom.len()).min(1 << left.min(31));
        run.reserve::<F::El>(6 * len)?;
        growth.check(f, &bottom, left.min(64) as u32, run)?;
        let half = |a: &[F::El], first: usize, shift: usize| -> Vec<F::El> {
            let mut part = vec![f.zero(); shift];
            part.extend(a.iter().take(len).skip(first).step_by(2).cloned());
            part
        };
        let (even, odd) = (half(&bottom, 0, 0), half(&bottom, 1, 0));
        let mirrored: Vec<F::El> =
            std::iter::once(f.zero()).chain(odd.iter().map(|a| f.neg(a))).collect();
        // For an odd index the new numerator comes times x, so that both cases share their factors.
        let parity = usize::from(index.bit(bit));
        let (same, other) = (half(&top, parity, parity), half(&top, 1 - parity, 0));
        let sums = Sums {
            inputs: &[&even, &odd, &mirrored, &same, &other],
            terms: &[&[(3, 0), (4, 2)], &[(0, 0), (1, 2)]],
            window: 0..len + usize::from(top.len() >= len),
            kept: Some(&kept),
        };
        let mut both = sums_of_products(f, &sums, run)?;
        let lens = [top.len(), bottom.len()];
        (bottom, top) = (both.swap_remove(1), both.swap_remove(0));
        top.drain(..parity);
        top.truncate((lens[0] + lens[1] - parity) / 2);
        bottom.truncate(lens[1]);
        run.progress(bit, bits)?;
    }
    Ok(top.into_iter().next().unwrap_or_else(|| f.zero()))
}
