//! Linear codes whose syndromes are moments: the errors are the points and weights behind them.
//!
//! | part | files |
//! |---|---|
//! | the handle, for one word and for many | `handle`, `batch`, `arguments`, `decoded` |
//! | what a construction provides | `family`, `worker` |
//! | Reed–Solomon codes | `reed_solomon`, `errata`, `ccsds`, `dual_basis` |
//! | codes that are decoded by majority voting | `hermitian`, `points`, `voted`, `voting`, `staircase` |

mod arguments;
mod batch;
mod ccsds;
mod decoded;
mod dual_basis;
mod errata;
mod family;
mod handle;
mod hermitian;
mod points;
mod reed_solomon;
mod staircase;
mod voted;
mod voting;
mod worker;

use arguments::{check_dimension, check_distinct, not_finite};
pub use decoded::{Decoded, WordOutcome};
pub use handle::Code;

#[cfg(test)]
mod tests;
