//! Linear codes whose syndromes are moments: the errors are the points and weights behind them.
//!
//! | part | files |
//! |---|---|
//! | the handle, for one word and for many | `handle`, `batch`, `frames`, `arguments`, `decoded` |
//! | what a construction provides | `family`, `worker` |
//! | Reed–Solomon codes | `reed_solomon`, `errata`, `ccsds`, `dual_basis` |
//! | binary BCH codes | `bch/` |
//! | codes that are decoded by majority voting | `hermitian`, `systematic`, `voted`, `voting`, `staircase` |
//! | codes from points, and the ways to prove their distance | `points`; `charts`, `progressions`, `columns` |

mod arguments;
mod batch;
mod bch;
mod ccsds;
mod charts;
mod columns;
mod decoded;
mod dual_basis;
mod errata;
mod family;
mod frames;
mod handle;
mod hermitian;
mod points;
mod progressions;
mod reed_solomon;
mod staircase;
mod systematic;
mod voted;
mod voting;
mod worker;

use arguments::{check_dimension, check_distinct, not_finite};
pub use bch::BitOrder;
pub use decoded::{Decoded, WordOutcome};
pub use handle::Code;

#[cfg(test)]
mod tests;
