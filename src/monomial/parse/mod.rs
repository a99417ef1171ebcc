//! Polynomials from the text that algebra systems print.
//!
//! `cursor` moves through the text and names the place of a fault, `expression` reads one polynomial, and
//! `list` reads what stands around and between them.

mod cursor;
mod expression;
mod list;
