//! The rule of two nodes, which is the most used, in closed form.

use super::recurrence::Recurrence;
use crate::kernel::simd::{Floats, Lanes, Precise};

/// The nodes and their shares of the mass, for a recurrence of two rows. Each node lies t beyond an
/// entry of the diagonal, where t·(t + gap) = b_1.
#[inline(always)]
pub(super) fn two_nodes<S: Floats>(
    recurrence: &mut Recurrence<S>,
    mass: Lanes<S>,
    nodes: &mut [Lanes<S>],
    shares: &mut [Lanes<S>],
) {
    let (rank, b) = (recurrence.rank, recurrence.b[1]);
    let (zero, one) = (rank.all(0.0), rank.all(1.0));
    let (first, second) = (recurrence.a[0], recurrence.a[1]);
    let rise = (second - first).high;
    let lower = Precise::if_less(rise, zero, second, first);
    let upper = Precise::if_less(rise, zero, first, second);
    let gap = upper - lower;
    let half = gap.high * 0.5;
    let start = Precise::new(b.high / (half + (half * half + b.high).sqrt()));
    let far = start + gap;
    let reciprocal = one / (far.high + start.high);
    // One step of Newton's method keeps the digits of a node near 0.
    let t = start + Precise::new((b - start * far).high * reciprocal);
    let (left, right) = ((lower - t).high, (upper + t).high);
    let (large, small) = ((t + gap).high * reciprocal, t.high * reciprocal);
    let apart = left.if_less(right, rank, rank.min(one));
    recurrence.rank = zero.if_less(small * mass, apart, rank.min(one));
    nodes[0] = one.if_less(recurrence.rank, left, first.high);
    shares[0] = one.if_less(recurrence.rank, rise.if_less(zero, small, large), one);
    (nodes[1], shares[1]) = (right, rise.if_less(zero, large, small));
}
