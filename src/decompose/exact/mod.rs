//! Points and weights over exact fields.
//!
//! `finite` and `rational` find the pieces, with `local` for a multiple point. `closed_form` checks them
//! against the moments, and `splitting` makes the result.

mod closed_form;
mod finite;
mod idempotents;
mod local;
mod piece;
mod rational;
mod splitting;

pub(super) use piece::Piece;
use piece::does_not_split;
pub(super) use splitting::{decompose, of_pieces};
