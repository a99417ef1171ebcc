//! A stable sort that is compiled once.
//!
//! The standard one is compiled anew, at length, for each type and each comparison. That pays only
//! where sorting takes a share of the time.

use std::cmp::Ordering;

/// Sorts the items, with one word of memory for each. Equal ones keep their order.
pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let mut sources = order(items.len(), &|i, j| compare(&items[i], &items[j]));
    for start in 0..items.len() {
        // Each cycle of the permutation is walked once, and marked as done on the way.
        let mut place = start;
        while sources[place] != start {
            let from = std::mem::replace(&mut sources[place], place);
            if from == place {
                break;
            }
            items.swap(place, from);
            place = from;
        }
        sources[place] = place;
    }
}

/// Where each of so many items comes from when they are sorted.
fn order(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..len).collect();
    sources.sort_unstable_by(|&i, &j| compare(i, j).then(i.cmp(&j)));
    sources
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_is_the_standard_stable_sort() {
        let rng = crate::call::Rng::new(1);
        for len in [0, 1, 2, 7, 1000] {
            let mut ours: Vec<(u64, usize)> = (0..len).map(|i| (rng.below(20), i)).collect();
            let mut plain = ours.clone();
            super::sort_by(&mut ours, |a, b| a.0.cmp(&b.0));
            plain.sort_by_key(|item| item.0);
            assert_eq!(ours, plain);
        }
    }
}
