//! The judge. It sees the data and finished fits, and nothing of how they were found.
//!
//! `exactness` holds a fit against each moment. Otherwise `comparison` chooses among fits,
//! `whiteness` looks at what the chosen one leaves, and `standing` says how far it is proven.
//! `grounds` does the same for exact fits, and where the size of the noise is known. `constraint`
//! holds a constrained fit against free ones, and `bursts` looks across a long gap in the samples.

mod bursts;
mod chance;
mod comparison;
mod constraint;
mod exactness;
mod grounds;
mod standing;
mod whiteness;

pub(super) use bursts::is_parted;
pub(super) use comparison::{beats, choose, cost, freedom, is_as_good, log_chance, prefers, price};
pub(super) use constraint::of_constrained;
pub(super) use exactness::{envelope, is_exact};
pub(super) use grounds::{
    is_within_step, of_exact, of_interpolant, of_recorded, of_rule, of_tolerated, shows_recorder,
};
pub(super) use standing::{Evidence, has_room, has_sunk, outranks, standing};
pub(super) use whiteness::{channel_factors, has_floor, is_coloured, is_uneven, last_break, tilt};

#[cfg(test)]
mod tests;
