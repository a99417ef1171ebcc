//! Waring decomposition. The coefficients of Σ w_j (ξ_j·x)^d, over their multinomials, are the
//! moments of degree d of the points ξ_j.
//!
//! | part | files |
//! |---|---|
//! | the calls and their input | `calls`, `input` |
//! | forms, and their apolar ideals | `form`, `products`, `ideal` |
//! | the search, which is written once | `search`, `shortest`, `binary`, `constructions` |
//! | what it needs of a field | `solver`; `exact`; `doubles`, `descent` |

mod binary;
mod calls;
mod constructions;
mod descent;
mod doubles;
mod exact;
mod form;
mod ideal;
mod input;
mod products;
mod search;
mod shortest;
mod solver;

pub use calls::{waring, waring_tensor};
