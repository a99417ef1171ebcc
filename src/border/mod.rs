//! From exact moments to a quotient: the paper's algorithm, its fast paths, and the verdict.
//!
//! | part | files |
//! |---|---|
//! | the way in, for each field and each kind of source | `solvable`, `rational`; `table`, `of_points`, `endless` |
//! | the algorithm as it is printed | `literal` |
//! | its fast paths | `three_term`, `blocked`, `sequence/` |
//! | the result and its check | `solution`, `verdict` |

mod blocked;
mod endless;
mod literal;
mod of_points;
mod rational;
mod sequence;
mod solution;
mod solvable;
mod table;
mod three_term;
mod verdict;

#[cfg(test)]
pub(crate) use literal::p_and_q;
pub(crate) use sequence::{Growing, shortest_recurrence};
pub(crate) use solution::Solution;
use solution::Unchecked;
pub(crate) use solvable::{Solvable, solve};
pub use verdict::Verdict;

#[cfg(test)]
mod tests;
