//! First values of the nodes, which are the eigenvalues of the recurrence's matrix.
//!
//! The QR algorithm is quick, but errs by ε of the largest node. Where the nodes span so many orders
//! of magnitude that this mixes up the small ones, bisection finds each to its own last digits.

use super::recurrence::{Recurrence, Tick};
use crate::call::Result;
use crate::kernel::simd::{Floats, Lanes};

/// Writes the eigenvalues of the first `nodes.len()` rows, ascending, and infinity past each lane's
/// rank. This is the QR algorithm without roots, of Pal, Walker and Kahan.
#[inline(always)]
pub(super) fn by_qr<S: Floats>(
    recurrence: &Recurrence<S>,
    nodes: &mut [Lanes<S>],
    b: &mut [Lanes<S>],
    tick: Tick,
) -> Result<()> {
    /// A last b_k of this share of the squared gap moves a node by that share of the gap. Newton's
    /// method then ends in two steps, even where the true gaps are 10⁶ times smaller.
    const NEGLIGIBLE: f64 = 1e-21;
    /// Wilkinson's shift converges cubically, mostly in two or three sweeps.
    const MOST_SWEEPS: usize = 30;
    for k in 0..nodes.len() {
        (nodes[k], b[k]) = (recurrence.a[k].high, recurrence.b[k].high);
    }
    for last in (1..nodes.len()).rev() {
        for _ in 0..MOST_SWEEPS {
            let half = (nodes[last - 1] - nodes[last]) * 0.5;
            let least = half * half * NEGLIGIBLE;
            if !least.any_less(b[last]) {
                break;
            }
            let step = b[last] / (half.abs() + (half * half + b[last]).sqrt());
            let shift = half.if_less(half.all(0.0), nodes[last] + step, nodes[last] - step);
            sweep(&mut nodes[..=last], b, shift, least);
        }
        tick()?;
    }
    let rank = recurrence.rank;
    for k in 0..nodes.len() {
        let mut node = rank.all(k as f64).if_less(rank, nodes[k], rank.all(f64::INFINITY));
        for earlier in &mut nodes[..k] {
            (*earlier, node) = (earlier.min(node), node.max(*earlier));
        }
        nodes[k] = node;
    }
    Ok(())
}

/// One step of QR, in the lanes whose last b_k is more than `least`.
#[inline(always)]
fn sweep<S: Floats>(a: &mut [Lanes<S>], b: &mut [Lanes<S>], shift: Lanes<S>, least: Lanes<S>) {
    let last = a.len() - 1;
    let (zero, one, tail) = (shift.all(0.0), shift.all(1.0), b[last]);
    // The squares of the last rotation's cosine and sine.
    let (mut cosine, mut sine) = (one, zero);
    let mut gamma = a[0] - shift;
    let mut pivot = gamma * gamma;
    for k in 0..last {
        let sum = pivot + b[k + 1];
        let (reciprocal, stretch) = (one / sum, sum / pivot);
        b[k] = least.if_less(tail, sine * sum, b[k]);
        let (at_zero, before) = (cosine * b[k + 1], gamma);
        (cosine, sine) = (pivot * reciprocal, b[k + 1] * reciprocal);
        gamma = cosine * (a[k + 1] - shift) - sine * before;
        a[k] = least.if_less(tail, before + (a[k + 1] - gamma), a[k]);
        pivot = stretch.if_less(one.all(f64::INFINITY), gamma * gamma * stretch, at_zero);
    }
    b[last] = least.if_less(tail, sine * pivot, tail);
    a[last] = least.if_less(tail, shift + gamma, a[last]);
}

/// The eigenvalue with `index` others below it, for the rows (a_k as two parts, b_k). It halves the
/// doubles between two bounds, and not their distance, so 64 steps reach any one of them.
pub(super) fn by_bisection(rows: &[[f64; 3]], index: usize) -> f64 {
    let number = |place: i64| f64::from_bits(place.unsigned_abs()).copysign(place as f64);
    let below = |x: f64| {
        let pivots = rows.iter().scan(f64::INFINITY, |pivot, [high, low, b]| {
            *pivot = (high - x + low) - b / *pivot;
            Some(*pivot)
        });
        pivots.filter(|pivot| pivot.is_sign_negative()).count()
    };
    let mut high = f64::MAX.to_bits() as i64;
    let mut low = -high;
    while low + 1 < high {
        let middle = low.midpoint(high);
        *if below(number(middle)) > index { &mut high } else { &mut low } = middle;
    }
    number(low)
}
