//! The range of a cell. Most cells are taken as they stand. One with very large or very small
//! moments is first scaled by powers of 2, which changes no digit.

use super::family::{Family, Step};
use crate::kernel::simd::{Floats, Lanes};
use libm::{ilogb, scalbn};

/// Between these, the squares of the ratios of two moments are doubles, and so are their low parts.
const MODERATE: std::ops::Range<f64> = 1e-60..1e60;

/// The caller's weights and nodes are 2 to these powers times ours.
#[derive(Clone, Copy, Default)]
pub(super) struct Scaling {
    pub weights: i32,
    pub nodes: i32,
    /// The most nodes that the cell can have within the range of doubles.
    pub most: usize,
}

/// 1 in the lanes whose cells need [`Scaling::of`], and 0 in the others.
#[inline(always)]
pub(super) fn extreme<S: Floats>(moments: &[Lanes<S>], family: &Family) -> Lanes<S> {
    let [zero, one] = [moments[0].all(0.0), moments[0].all(1.0)];
    let [low, high] = [zero.all(MODERATE.start), zero.all(MODERATE.end)];
    let mut extreme = low.if_less(moments[0], moments[0].if_less(high, zero, one), one);
    if family.0.iter().any(|step| step.exponent < -700) {
        return one;
    }
    for moment in &moments[1..] {
        let size = moment.abs();
        if family.is_powers() {
            extreme = size.if_less(low, zero.if_less(size, one, extreme), extreme);
        }
        extreme = size.if_less(high, extreme, one);
    }
    extreme
}

impl Scaling {
    /// Passes each moment of a cell to `store`, in our scale. A cell that can have no node, as it has
    /// no mass or holds a NaN, is replaced by a harmless one.
    #[inline(never)]
    pub fn of(cell: &[f64], family: &Family, store: &mut dyn FnMut(usize, f64)) -> Self {
        if cell[0] <= 0.0 || !cell.iter().all(|moment| moment.is_finite()) {
            (0..cell.len()).for_each(|l| store(l, f64::from(l == 0)));
            return Self::default();
        }
        let weights = ilogb(cell[0]);
        if !family.is_powers() {
            for (l, (&moment, step)) in cell.iter().zip(&family.0).enumerate() {
                store(l, scalbn(moment, (-weights).saturating_sub(step.exponent)));
            }
            // Moments that shrink to the least doubles have underflowed from there on. After a last
            // one far above those, the zeros are meant.
            let fades = cell[1..]
                .iter()
                .rfind(|moment| **moment != 0.0)
                .is_some_and(|last| ilogb(*last) < f64::MIN_EXP + 64);
            let is_intact =
                |step: &&Step| !fades || weights.saturating_add(step.exponent) >= f64::MIN_EXP;
            return Self {
                weights,
                nodes: 0,
                most: (family.0.iter().take_while(is_intact).count() / 2).max(1),
            };
        }
        // The least growth that bounds all the moments.
        let later = cell.iter().zip(0..).skip(1).filter(|(moment, _)| **moment != 0.0);
        let nodes = later.map(|(&moment, l)| (ilogb(moment) - weights).div_euclid(l)).max();
        let nodes = nodes.unwrap_or(0);
        let exponent = |l: usize| weights.saturating_add(nodes.saturating_mul(l as i32));
        for (l, &moment) in cell.iter().enumerate() {
            store(l, scalbn(moment, exponent(l).saturating_neg()));
        }
        // A moment that has underflowed has lost its digits, though it may read as 0.
        let intact = (0..cell.len()).take_while(|&l| exponent(l) >= f64::MIN_EXP).count();
        Self { weights, nodes, most: (intact / 2).max(1) }
    }

    /// Takes a rule to the caller's scale. If it overflows there, it is cleared.
    #[inline(never)]
    pub fn undo(self, nodes: &mut [f64], weights: &mut [f64], rank: &mut usize) {
        nodes.iter_mut().for_each(|node| *node = scalbn(*node, self.nodes));
        weights.iter_mut().for_each(|weight| *weight = scalbn(*weight, self.weights));
        if !nodes.iter().chain(&*weights).all(|x| x.is_finite()) {
            nodes.fill(0.0);
            weights.fill(0.0);
            *rank = 0;
        }
    }
}
