//! The algebra of a fit to doubles.
//!
//! | part | files |
//! |---|---|
//! | the result, and what it answers | `result`, `answers` |
//! | b, d and the verdict | `monomials`, `staircase`, `dual` |
//! | c, p and q | `orthogonal` |
//! | from the fit's scale to the caller's | `units`, `range` |

mod answers;
mod dual;
mod monomials;
mod orthogonal;
mod range;
mod result;
mod staircase;
mod units;

pub(crate) use result::Measured;

#[cfg(test)]
mod tests;
