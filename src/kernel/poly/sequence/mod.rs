//! One variable: the shortest recurrence, in memory linear in the length.
//!
//! `shortest` takes a whole sequence, and `growing` one that arrives in batches. Both go through
//! `halving`, which leaves short stretches to `steps`, or over GF(2) to `bits`. `register` takes single
//! terms, and several sequences at once.

mod bits;
mod growing;
mod halving;
mod register;
mod shortest;
mod steps;

pub(crate) use growing::Growing;
pub(crate) use register::{Register, common_recurrence};
pub(crate) use shortest::{annihilates, shortest_recurrence};
