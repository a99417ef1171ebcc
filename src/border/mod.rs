//! From exact moments to a quotient: the paper's algorithm, its fast paths, and the verdict.
//!
//! | part | files |
//! |---|---|
//! | the way in, for each field and each kind of source | `solvable`, `rational`; `table`, `of_points`, `endless` |
//! | the algorithm as it is printed | `literal` |
//! | its fast path in several variables; that in one is `kernel::poly::sequence` | `recurrence/` |
//! | the same on matrices, for ragged tables and lex | `blocked` |
//! | the result and its check | `solution`, `verdict` |

mod blocked;
mod endless;
mod literal;
mod of_points;
mod rational;
mod recurrence;
mod solution;
mod solvable;
mod table;
mod verdict;

pub(crate) use endless::guessed;
#[cfg(test)]
pub(crate) use literal::p_and_q;
pub(crate) use solution::Solution;
use solution::Unchecked;
pub(crate) use solvable::{Solvable, solve};
pub use verdict::Verdict;

#[cfg(test)]
mod tests;
