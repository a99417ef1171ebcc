//! From an algebra to its points and weights.
//!
//! | part | files |
//! |---|---|
//! | the calls and their result | `calls`, `result`, `modes`, `ordinary`, `saved` |
//! | the weights of one of several exact channels | `channel` |
//! | points in an exact field | `exact/` |
//! | the points of a rational algebra, as doubles | `numeric/` |
//! | the points of a fit | `measured` |

mod calls;
mod channel;
mod exact;
mod measured;
mod modes;
mod numeric;
mod ordinary;
mod result;
mod saved;

pub use calls::{decompose, decompose_in_field, decompose_numeric};
pub use modes::Mode;
pub use result::Decomposition;
