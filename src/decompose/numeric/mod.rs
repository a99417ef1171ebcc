//! The points of a rational algebra as complex doubles.
//!
//! `univariate` reduces the algebra exactly to polynomials in one variable, `roots` isolates their
//! roots from the guesses of `secular`, and `poles` reads the points and weights off there, in the
//! arithmetic of `ball`. An algebra without moments takes them from `traced`.

mod ball;
mod poles;
mod roots;
mod secular;
mod traced;
mod univariate;

pub(super) use poles::{decompose, of_known};
