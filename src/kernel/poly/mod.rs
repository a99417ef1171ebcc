//! Polynomials in one variable, as lists of coefficients from the constant up.
//!
//! | part | files |
//! |---|---|
//! | products | `sums`, `product`, `transform` with `images`; over extensions `kronecker`, `additive` |
//! | division and common divisors | `division`, `euclid`, `squarefree` |
//! | values at points | `coefficients`, `evaluation`, `taylor` |
//! | the shortest recurrence of a sequence | `sequence/` |
//! | a far coefficient of a fraction | `series` |
//! | roots in a finite field | `roots`, `graeffe`, `traces` |

mod additive;
mod coefficients;
mod division;
mod euclid;
mod evaluation;
mod graeffe;
mod images;
mod kronecker;
mod product;
mod roots;
mod sequence;
mod series;
mod squarefree;
mod sums;
mod taylor;
mod traces;
mod transform;

pub(crate) use coefficients::{derivative, evaluate, monic, reversed, trim};
pub(crate) use division::{Divisor, div_rem, inverse_series};
pub(crate) use euclid::{gcd, inverse_modulo};
pub(crate) use evaluation::{
    barycentric, evaluate_many, from_roots, geometric, lagrange_basis, lagrange_sum, numerator,
    series_of_poles, transposed_vandermonde,
};
use images::Kept;
pub(super) use kronecker::in_extension;
pub(crate) use product::{mul, mul_window, sums_of_products};
pub(crate) use roots::{Roots, roots};
pub(crate) use sequence::{Growing, Register, annihilates, common_recurrence, shortest_recurrence};
pub(crate) use series::far_coefficient;
pub(crate) use squarefree::{lcm, squarefree_part};
pub(crate) use sums::Sums;
pub(crate) use taylor::{power, taylor_shift};
pub(super) use transform::by_transform;
