//! The judge. It sees the data and finished fits, and nothing of how they were found.
//!
//! `exactness` holds a fit against each moment. Otherwise `comparison` chooses among fits,
//! `whiteness` looks at what the chosen one leaves, and `standing` says how far it is proven.

mod chance;
mod comparison;
mod exactness;
mod standing;
mod whiteness;

pub(super) use comparison::{beats, choose, cost, is_as_good, log_chance, prefers};
pub(super) use exactness::{envelope, is_exact};
pub(super) use standing::{Evidence, has_room, has_sunk, outranks, standing};
pub(super) use whiteness::{has_floor, is_uneven, last_break, tilt};

#[cfg(test)]
mod tests;
