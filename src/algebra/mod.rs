//! What a caller holds, whichever side made it.
//!
//! | part | files |
//! |---|---|
//! | the handle, and what it asks of a result | `handle`, `answers` |
//! | a result over an exact field, with c, p and q | `exact`, `orthogonal`, `shifted` |
//! | one that several exact sequences share | `shared` |
//! | terms at any index, the generating function and the confirmations | `sequences`, `generating`, `confirmations` |
//! | a result over doubles | `measured/` |
//! | the degree at which a relaxation is flat | `truncation` |
//! | the moments that an incomplete result lacks | `missing` |
//! | other orders, minimal polynomials and the points in one variable | `solving`, `parametrization` |
//! | a result as bytes | `saved` |

mod answers;
mod confirmations;
mod exact;
mod generating;
mod handle;
mod measured;
mod missing;
mod orthogonal;
mod parametrization;
mod saved;
mod sequences;
mod shared;
mod shifted;
mod solving;
mod truncation;

use answers::Answers;
pub use answers::{Basis, Realization, SparseMatrix};
pub(crate) use exact::ExactAlgebra;
pub use handle::{Algebra, border_basis};
pub(crate) use handle::{Inner, with_result};
pub(crate) use measured::Measured;
pub use solving::Parametrization;
