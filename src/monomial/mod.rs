//! Exponents: lists and sets of them, their orders, and polynomials over them.

mod format;
mod frontier;
pub(crate) mod graded;
mod list;
mod order;
mod parse;
mod polys;
mod set;
mod split;

pub use format::Syntax;
pub(crate) use format::monomial_text;
pub(crate) use frontier::{Frontier, Plan, all_divisors, border_of, corners, with_border};
pub use list::Exponents;
pub(crate) use list::{degree, divides, shifted};
pub(crate) use order::Ranking;
pub use polys::Polys;
pub(crate) use set::{ExponentSet, key};
pub(crate) use split::Split;
