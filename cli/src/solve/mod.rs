//! `gorenstein solve`: the points, the lex basis or the parametrization of a Gröbner basis.
//!
//! `run` is the place to start reading. `ring` finds the field and the variables, and `points` and `polynomials`
//! write the answers.

mod flags;
mod points;
mod polynomials;
mod ring;
mod run;

pub use flags::command;
pub use run::run;
