//! Berlekamp's algorithm for the syndromes of a binary word. As S_2j = S_j², every second step
//! would find nothing to mend, and is left out.

use crate::field::Logs;

/// Leaves in `poly`, which starts as zeros, the shortest recurrence 1 + λ_1 x + ... of the
/// syndromes with these logarithms. Returns its order, unless that passes `most`. The three lists
/// each have room for an order of `most`.
pub(super) fn locator(
    logs: &Logs,
    syndromes: &[u32],
    most: usize,
    [poly, mut before, mut current]: [&mut [u32]; 3],
) -> Option<usize> {
    // `current` has the logarithms of `poly`, and `before` those from before its last growth.
    (poly[0], before[0]) = (1, 0);
    let mut order = 0;
    let mut old_order = 0;
    let mut old_miss = 0;
    let mut gap = 1;
    for i in (0..syndromes.len()).step_by(2) {
        let mut miss = 0;
        for j in 0..=order {
            current[j] = logs.log(poly[j].into()) as u32;
            miss ^= logs.exp((current[j] + syndromes[i - j]) as usize);
        }
        if miss != 0 {
            let grows = 2 * order <= i;
            if grows && i + 1 - order > most {
                return None;
            }
            let miss = logs.log(miss);
            let factor = if miss < old_miss { miss + logs.order() } else { miss } - old_miss;
            for (to, &from) in poly[gap..].iter_mut().zip(&before[..=old_order]) {
                *to ^= logs.exp(factor + from as usize) as u32;
            }
            if grows {
                std::mem::swap(&mut before, &mut current);
                (old_order, order, old_miss, gap) = (order, i + 1 - order, miss, 0);
            }
        }
        gap += 2;
    }
    Some(order)
}
