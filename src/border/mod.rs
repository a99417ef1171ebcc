//! The algorithm, its fast paths and the verdict.

mod blocked;
mod completion;
mod endless;
mod exact;
mod literal;
mod moves;
mod of_points;
mod quotient;
mod rational;
mod sequence;
mod solution;
mod staircase;
mod table;
mod terms;
mod three_term;
mod verdict;

pub(crate) use sequence::{Growing, Recurrence, shortest_recurrence};

pub(crate) use completion::open_border;
pub(crate) use exact::{Exact, Task, solve};
pub(crate) use of_points::vanishing;
pub(crate) use quotient::Quotient;
use solution::Found;
pub(crate) use solution::Solution;
pub(crate) use staircase::{Vectors, staircase};
pub(crate) use terms::Side;
pub use verdict::Verdict;
pub(crate) use verdict::probes;

#[cfg(test)]
mod tests;
#[cfg(test)]
pub(crate) use literal::p_and_q;
