//! The algebra of a fit to doubles.
//!
//! | part | files |
//! |---|---|
//! | the result, and what it answers | `result`, `answers`, `sequence`, `saved` |
//! | b, d and the verdict | `monomials`, `staircase`, `dual`, `channels` |
//! | the stable basis | `modal`, `local` |
//! | c, p and q | `orthogonal`, `triangular`, `orthonormal` |
//! | from the fit's scale to the caller's | `units`, `range` |

mod answers;
mod channels;
mod dual;
mod local;
mod modal;
mod monomials;
mod orthogonal;
mod orthonormal;
mod range;
mod result;
mod saved;
mod sequence;
mod staircase;
mod triangular;
mod units;

pub(crate) use result::Measured;

#[cfg(test)]
mod tests;
