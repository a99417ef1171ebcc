//! What a caller holds, whichever side made it.
//!
//! | part | files |
//! |---|---|
//! | the handle, and what it asks of a result | `handle`, `answers` |
//! | a result over an exact field, with c, p and q | `exact`, `orthogonal`, `shifted` |
//! | a result over doubles | `measured/` |
//! | the degree at which a relaxation is flat | `truncation` |
//! | the moments that an incomplete result lacks | `missing` |
//! | a result as bytes | `saved` |

mod answers;
mod exact;
mod handle;
mod measured;
mod missing;
mod orthogonal;
mod saved;
mod shifted;
mod truncation;

use answers::Answers;
pub use answers::{Basis, Realization, SparseMatrix};
pub(crate) use exact::ExactAlgebra;
pub(crate) use handle::Inner;
pub use handle::{Algebra, border_basis};
pub(crate) use measured::Measured;
