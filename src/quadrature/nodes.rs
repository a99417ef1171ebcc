//! From first values of the nodes to the rule, with all the digits of each node and weight.
//!
//! The matrix less a node is factorised from its top and from its bottom. Where the two meet best,
//! they give the eigenvector as products of ratios (Fernando's twisted factorisation). So even a tiny
//! first entry is accurate, and its square is the weight. Rayleigh's quotient corrects the node.

use super::recurrence::{Recurrence, Tick};
use crate::call::Result;
use crate::kernel::simd::{Floats, Lanes, Precise};

/// What the factorisation from the top has found, at one row k and for the eigenvector z.
#[derive(Clone, Copy)]
pub(super) struct Row<S: Floats> {
    /// a_k less the node, and that less the part of the rows above.
    diagonal: Precise<S>,
    pivot: Precise<S>,
    /// The squares of the entries of z above this row, and of its first, over z_k².
    above: Lanes<S>,
    first: Lanes<S>,
    /// What stands for a pivot 0 next to b_k, at a node that a smaller rule has too.
    floor: Lanes<S>,
}

impl<S: Floats> Row<S> {
    #[inline(always)]
    pub fn new(zero: Lanes<S>) -> Self {
        let precise = Precise::new(zero);
        Self { diagonal: precise, pivot: precise, above: zero, first: zero, floor: zero }
    }

    /// b over a pivot beside this row, and that over the pivot again.
    #[inline(always)]
    fn divide(&self, b: Precise<S>, mut pivot: Precise<S>) -> (Precise<S>, Lanes<S>) {
        pivot.high = pivot.high.abs().if_less(self.floor, self.floor, pivot.high);
        let reciprocal = self.floor.all(1.0) / pivot.high;
        let part = b.over(pivot, reciprocal);
        (part, part.high * reciprocal)
    }
}

/// The correction of a node, and its share of the mass.
#[inline(always)]
fn evaluate<S: Floats>(
    recurrence: &Recurrence<S>,
    node: Precise<S>,
    rows: &mut [Row<S>],
) -> (Lanes<S>, Lanes<S>) {
    let rank = recurrence.rank;
    let (zero, one, infinity) = (rank.all(0.0), rank.all(1.0), rank.all(f64::INFINITY));
    let diagonal = recurrence.a[0] - node;
    rows[0] = Row { diagonal, pivot: diagonal, above: zero, first: one, floor: zero };
    for k in 1..rows.len() {
        let (part, ratio) = rows[k].divide(recurrence.b[k], rows[k - 1].pivot);
        rows[k].diagonal = recurrence.a[k] - node;
        rows[k].pivot = rows[k].diagonal - part;
        rows[k].above = (rows[k - 1].above + one) * ratio;
        rows[k].first = rows[k - 1].first * ratio;
    }
    let (mut defect, mut squares, mut first) = (infinity, one, zero);
    let (mut part, mut below) = (Precise::new(zero), zero);
    for (k, row) in rows.iter().enumerate().rev() {
        let own = (row.pivot.high - part.high) + (row.pivot.low - part.low);
        let size = rank.all(k as f64).if_less(rank, own.abs(), infinity);
        squares = size.if_less(defect.abs(), row.above + one + below, squares);
        first = size.if_less(defect.abs(), row.first, first);
        defect = size.if_less(defect.abs(), own, defect);
        if k > 0 {
            let ratio;
            (part, ratio) = row.divide(recurrence.b[k], row.diagonal - part);
            below = (below + one) * ratio;
        }
    }
    let reciprocal = one / squares;
    (defect * reciprocal, first * reciprocal)
}

/// Replaces the ascending first values by the nodes, and writes their shares of the mass. Returns 0
/// in the lanes where the rule passes its checks, and 1 in the others.
#[inline(always)]
pub(super) fn polish<S: Floats>(
    recurrence: &Recurrence<S>,
    nodes: &mut [Lanes<S>],
    shares: &mut [Lanes<S>],
    rows: &mut [Row<S>],
    tick: Tick,
) -> Result<Lanes<S>> {
    /// Each step squares the error over the gap to the next node, from at most a quarter.
    const MOST_STEPS: usize = 8;
    /// Far below the ε² of a pivot's own error, and its inverse square is still a double.
    const FLOOR: f64 = 1e-60;
    /// A node that is this share of the measure's width is what the floor has left of 0.
    const ZERO: f64 = 1e-45;
    let rank = recurrence.rank;
    let (zero, one, infinity) = (rank.all(0.0), rank.all(1.0), rank.all(f64::INFINITY));
    let rows = &mut rows[..nodes.len()];
    for (row, b) in rows.iter_mut().zip(&*recurrence.b).skip(1) {
        row.floor = (b.high.sqrt() * FLOOR).max(rank.all(f64::MIN_POSITIVE));
    }
    let least = if rows.len() > 1 { rows[1].floor * (ZERO / FLOOR) } else { zero };
    let (mut failed, mut mass) = (zero, zero);
    let (mut lower_start, mut lower_node) = (zero - infinity, zero - infinity);
    for j in 0..nodes.len() {
        let index = rank.all(j as f64);
        let start = index.if_less(rank, nodes[j], zero);
        let upper = if j + 1 < nodes.len() { nodes[j + 1] } else { infinity };
        let gap = (start - lower_start).min(upper - start);
        let mut open = index.if_less(rank, one, zero);
        let (mut node, mut share) = (Precise::new(start), zero);
        for step in 0..MOST_STEPS {
            let (correction, new) = evaluate(recurrence, node, rows);
            node = Precise::if_less(zero, open, node + Precise::new(correction), node);
            share = zero.if_less(open, new, share);
            // A weight errs by the error of its node over the gap.
            let settled = if step == 0 { gap.min(start.abs()) } else { gap };
            open = correction.abs().if_less(settled * (4.0 * f64::EPSILON), zero, open);
            if !zero.any_less(open) {
                break;
            }
        }
        let node = node.high.abs().if_less(least, zero, node.high);
        // Nodes that have stayed near distinct starts are distinct, and so they are all the nodes.
        let fault = (node - start).abs().if_less(gap * 0.25, open, one);
        failed = index.if_less(rank, failed.max(lower_node.if_less(node, fault, one)), failed);
        (lower_start, lower_node, mass) = (start, node, mass + share);
        (nodes[j], shares[j]) = (node, share);
        tick()?;
    }
    // Each ratio of a share brings a few roundings.
    let met = (mass - one).abs().if_less((rank + 4.0) * (8.0 * f64::EPSILON), failed, one);
    Ok(zero.if_less(rank, met, zero))
}
