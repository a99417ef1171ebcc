//! Sparse interpolation. Along a geometric sequence of points, the values of a polynomial are
//! moments: each term is a point, which tells its exponent, with its coefficient as the weight.
//!
//! | part | files |
//! |---|---|
//! | the calls, and what all fields share | `calls`, `black_box`, `terms`, `kronecker` |
//! | finite fields | `finite`, `ben_or_tiwari`, `logarithm`, `zippel` |
//! | the rationals | `rational` |
//! | complex doubles | `unity`, `aliasing`, `torus`, `cycle` |

mod aliasing;
mod ben_or_tiwari;
mod black_box;
mod calls;
mod cycle;
mod finite;
mod kronecker;
mod logarithm;
mod rational;
mod terms;
mod torus;
mod unity;
mod zippel;

pub use calls::{interpolate, interpolate_laurent};
pub(super) use kronecker::{groups, strides, unpack, volume};
pub(super) use logarithm::Group;
pub(super) use terms::{Terms, check_terms, monomial, monomials};
