//! A finite algebra as data. It needs no sequence, and need not be Gorenstein.
//!
//! | part | files |
//! |---|---|
//! | the basis and the relations | `presentation`, `relations` |
//! | keeping the corners' relations, and deriving the rest | `stored`, `completion` |
//! | the M_i | `moves`, `multiplication` |
//! | normal forms and far terms | `terms`, `orbit`, `univariate` |
//! | algebras from vectors, and changes of order | `staircase` |
//! | testing points | `zeros` |

mod completion;
mod moves;
mod multiplication;
mod orbit;
mod presentation;
mod relations;
mod staircase;
mod stored;
mod terms;
mod univariate;
mod zeros;

pub(crate) use moves::Moves;
pub(crate) use orbit::Side;
pub(crate) use presentation::Quotient;
pub(crate) use staircase::{Recurrent, Vectors, staircase};
pub(crate) use stored::Stored;

#[cfg(test)]
mod tests;
