//! One variable: the shortest recurrence, in memory linear in the length.
//!
//! `shortest` takes a whole sequence, and `growing` one that arrives in batches. Both go through
//! `halving`, which leaves short stretches to `steps`, or over GF(2) to `bits`.

mod bits;
mod growing;
mod halving;
mod shortest;
mod steps;

pub(crate) use growing::Growing;
pub(crate) use shortest::shortest_recurrence;
