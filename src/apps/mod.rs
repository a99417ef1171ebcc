//! Applications: vanishing ideals, algebras from equations, sparse interpolation, rational functions, codes, Waring decomposition,
//! Padé approximants, and recurrences that are fed term by term.

mod approximate;
mod codes;
mod equations;
mod interpolate;
mod online;
mod pade;
mod reconstruct;
mod vanishing;
mod waring;

pub use codes::{BitOrder, Code, Decoded, WordOutcome};
pub use equations::vanishing_ideal_to_order;
pub use interpolate::{interpolate, interpolate_laurent};
pub use online::Recurrence;
pub use pade::pade;
pub use reconstruct::{Fractions, reconstruct};
pub use vanishing::{interpolation_polynomials, polynomial_through, vanishing_ideal};
pub use waring::{waring, waring_tensor};
