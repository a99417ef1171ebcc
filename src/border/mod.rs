//! From exact moments to a quotient: the paper's algorithm, its fast paths, and the verdict.
//!
//! | part | files |
//! |---|---|
//! | the way in, for each field and each kind of source | `solvable`, `rational`; `table` with `orders`, `of_points`, `endless` |
//! | the algorithm as it is printed | `literal` |
//! | its fast path in several variables; that in one is `kernel::poly::sequence` | `recurrence/` |
//! | the same on matrices, for ragged tables and lex | `blocked` |
//! | several sequences | `channels`, `joint`, `windows` |
//! | tables with holes, as such sequences or by solving for one | `holes`, `pencil`, `refutation` |
//! | the result and its check | `solution`, `verdict` |

mod blocked;
mod channels;
mod endless;
mod holes;
mod joint;
mod literal;
mod of_points;
mod orders;
mod pencil;
mod rational;
mod recurrence;
mod refutation;
mod solution;
mod solvable;
mod table;
mod verdict;
mod windows;

pub(crate) use channels::{Shared, solve_channels};
pub(crate) use endless::guessed;
#[cfg(test)]
pub(crate) use literal::p_and_q;
pub(crate) use solution::Solution;
use solution::Unchecked;
pub(crate) use solvable::{Solvable, Solved, solve};
pub use verdict::Verdict;

#[cfg(test)]
mod tests;
