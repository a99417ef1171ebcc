//! How many nodes the moments of a cell support.
//!
//! Node k + 1 needs a positive integral of p_k². On the edge of what a measure can have, that
//! integral is 0, but the rounding of the moments makes it a small number of either sign. If
//! p_k² = Σ c_l·π_l, then errors δ_l change it by Σ c_l·δ_l. It must be more than that can be.

use super::family::Family;
use super::recurrence::{Recurrence, Tick};
use crate::call::Result;
use crate::kernel::simd::{Floats, Lanes};

/// The relative error of a moment that was computed with care, for a square of this degree: its own
/// rounding and that of a short sum, and half an ulp for each factor of a power.
fn rounding(degree: usize) -> f64 {
    f64::EPSILON * (2.0 + degree as f64 / 2.0)
}

/// The rows of scratch space that [`supported`] needs, each as long as a cell.
pub(super) const ROWS: usize = 5;

/// The size that the error of each moment is relative to. A moment can be small because its terms
/// cancel, and then its neighbours show their size. One that is exactly 0 is taken to be exact.
#[inline(always)]
fn envelope<S: Floats>(moments: &[Lanes<S>], family: &Family, sizes: &mut [Lanes<S>]) {
    let zero = moments[0].all(0.0);
    for (l, to) in sizes.iter_mut().enumerate() {
        let own = moments[l].abs();
        let mut size = own;
        if l % 2 == 1 || (l > 0 && !family.is_powers()) {
            size = size.max((moments[l - 1] * moments[l + 1]).abs().sqrt());
        }
        if let (1.., Some(step)) = (l, family.0.get(l)) {
            let earlier = moments[l.saturating_sub(2)].abs() * family.0[l - 1].growth;
            size = size.max(moments[l - 1].abs().max(earlier) * step.growth);
        }
        *to = zero.if_less(own, size, zero);
    }
}

/// Entry l of (x − a) times a polynomial over the π_l.
#[inline(always)]
fn times_linear<S: Floats>(family: &Family, poly: &[Lanes<S>], a: Lanes<S>, l: usize) -> Lanes<S> {
    let lower = if l == 0 { a.all(0.0) } else { poly[l - 1] };
    match family.0.get(l) {
        None => lower - a * poly[l],
        Some(step) => {
            let sides =
                lower * family.0[l.saturating_sub(1)].up + poly[l + 1] * family.0[l + 1].down;
            sides - (a - step.middle) * poly[l]
        }
    }
}

/// The ranks of the recurrence, lowered to what rounding cannot have made.
#[inline(always)]
pub(super) fn supported<S: Floats>(
    moments: &[Lanes<S>],
    family: &Family,
    recurrence: &Recurrence<S>,
    rows: &mut [Lanes<S>],
    tick: Tick,
) -> Result<Lanes<S>> {
    let length = 2 * recurrence.a.len();
    let mut rank = recurrence.rank;
    let zero = rank.all(0.0);
    let (sizes, rows) = rows[..ROWS * length].split_at_mut(length);
    envelope(moments, family, &mut sizes[..length - 1]);
    rows.fill(zero);
    // p_k² and p_(k−1)², each over its mean; p_k·p_(k−1) over the mean of the latter; and its change.
    let (mut square, rows) = rows.split_at_mut(length);
    let (mut earlier, rows) = rows.split_at_mut(length);
    let (mixed, change) = rows.split_at_mut(length);
    square[0] = rank.all(1.0);
    for k in 1..recurrence.a.len() {
        let row = rank.all(k as f64);
        if !row.any_less(rank) {
            break;
        }
        let (a, b) = (recurrence.a[k - 1].high, recurrence.b[k - 1].high);
        for l in 0..2 * k {
            let next = times_linear(family, square, a, l) - mixed[l];
            change[l] = next - mixed[l];
            mixed[l] = next;
        }
        let reciprocal = rank.all(1.0) / recurrence.b[k].high;
        let mut reach = zero;
        for l in 0..=2 * k {
            earlier[l] = (times_linear(family, change, a, l) + b * earlier[l]) * reciprocal;
            if l > 0 {
                reach = reach + zero.if_less(sizes[l], earlier[l].abs() * sizes[l], zero);
            }
        }
        // The terms add up to the mass. That bounds the first, whose digits are the first to cancel.
        reach = reach + (moments[0] + reach).min(earlier[0].abs() * sizes[0]);
        std::mem::swap(&mut square, &mut earlier);
        rank = (reach * rounding(2 * k)).if_less(moments[0], rank, rank.min(row));
        tick()?;
    }
    Ok(rank)
}
