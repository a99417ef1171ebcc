//! A finite algebra as data. It needs no sequence, and need not be Gorenstein.
//!
//! | part | files |
//! |---|---|
//! | the basis and the relations | `presentation`, `relations` |
//! | keeping the corners' relations, and deriving the rest | `stored`, `completion`, `closure` |
//! | a quotient over any exact field from its images | `construction` |
//! | the M_i | `moves`, `multiplication`, `sparse` |
//! | normal forms and far terms | `terms`, `orbit`, `routes`, `powering`, `univariate`, `index` |
//! | products of elements, and the powers of a form | `multiplier`, `powers`, `stride` |
//! | algebras from vectors | `staircase` |
//! | changes of order | `orders`, `lex`, `regraded`; `shape` with `module` |
//! | testing points | `zeros` |
//! | minimal polynomials, the radical and the trace | `minimal`, `radical` |

mod closure;
mod completion;
mod construction;
mod index;
mod lex;
mod minimal;
mod module;
mod moves;
mod multiplication;
mod multiplier;
mod orbit;
mod orders;
mod powering;
mod powers;
mod presentation;
mod radical;
mod regraded;
mod relations;
mod routes;
mod shape;
mod sparse;
mod staircase;
mod stored;
mod stride;
mod terms;
mod univariate;
mod zeros;

pub(crate) use closure::Outside;
pub(crate) use construction::{Construction, construct, verify};
pub(crate) use index::not_invertible;
pub(crate) use minimal::Minimal;
pub(crate) use moves::Moves;
pub(crate) use powers::Powers;
pub(crate) use presentation::{Quotient, Side};
pub(crate) use staircase::{Recurrent, Step, Vectors, staircase};
pub(crate) use stored::Stored;
pub(crate) use terms::rows_at_once;

#[cfg(test)]
mod tests;
