//! Polynomials in one variable, as lists of coefficients from the constant up.
//!
//! | part | files |
//! |---|---|
//! | products | `sums`, `product`, `transform` |
//! | division and common divisors | `division`, `euclid` |
//! | values at points | `coefficients`, `evaluation` |
//! | roots in a finite field | `roots`, `graeffe` |

mod coefficients;
mod division;
mod euclid;
mod evaluation;
mod graeffe;
mod product;
mod roots;
mod sums;
mod transform;

pub(crate) use coefficients::{derivative, evaluate, monic, reversed, trim};
pub(crate) use division::{Divisor, div_rem, inverse_series};
pub(crate) use euclid::gcd;
pub(crate) use evaluation::{
    barycentric, evaluate_many, from_roots, geometric, series_of_poles, transposed_vandermonde,
};
pub(crate) use product::{mul, mul_window, sums_of_products};
pub(crate) use roots::{Roots, roots};
pub(crate) use sums::Sums;
pub(super) use transform::by_transform;
