//! Points and weights over exact fields.
//!
//! `finite` and `rational` find the pieces, with `local` for a multiple point. `closed_form` checks them
//! against the moments, and `splitting` makes the result. `variables` serves the algebras that have no moments,
//! and those with points outside the field.

mod closed_form;
mod finite;
mod idempotents;
mod local;
mod piece;
mod rational;
mod splitting;
mod variables;

pub(super) use piece::Piece;
use piece::does_not_split;
pub(super) use splitting::{decompose, of_pieces};
