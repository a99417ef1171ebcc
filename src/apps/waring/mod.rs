//! Waring decomposition. The coefficients of Σ w_j (ξ_j·x)^d, over their multinomials, are the
//! moments of degree d of the points ξ_j.
//!
//! | part | files |
//! |---|---|
//! | the calls and their input | `calls`, `input`, `constraints` |
//! | forms, and their apolar ideals | `form`, `parts`, `products`, `ideal` |
//! | the search, which is written once | `search`, `shortest`, `binary`, `constructions` |
//! | what it needs of a field | `solver`; `exact`; `doubles`, `scaled`, `descent` |
//! | fits to noisy, large or constrained forms | `unfolding`, `newton`, `strongest`, `exchange`, `nearest` |

mod binary;
mod calls;
mod constraints;
mod constructions;
mod descent;
mod doubles;
mod exact;
mod exchange;
mod form;
mod ideal;
mod input;
mod nearest;
mod newton;
mod parts;
mod products;
mod scaled;
mod search;
mod shortest;
mod solver;
mod strongest;
mod unfolding;

pub use calls::{waring, waring_tensor};
