//! Scalars.
//!
//! | part | files |
//! |---|---|
//! | what the algorithms are written over | `arith` |
//! | the fields | `small`, `prime`, `extension/`, `rational`, `float` |
//! | what callers hold, and the `with_` macros that go from there to a field | `any`, `vector`, `packed` |
//! | number theory | `euclid`, `fraction`, `primes`, `units` |
//! | reading numbers, and counting the memory of long ones | `text`, `sizes` |

mod any;
mod arith;
pub(crate) mod euclid;
mod extension;
mod float;
mod fraction;
mod packed;
mod prime;
pub(crate) mod primes;
mod rational;
mod sizes;
mod small;
pub(crate) mod text;
pub(crate) mod units;
mod vector;

pub use any::{Field, FieldKind};
pub(crate) use any::{Repr, with_exact, with_field, with_finite};
pub(crate) use arith::{Arith, Finite};
pub(crate) use extension::{Extension, Lifted, Logs, Multiples, Planes};
pub(crate) use float::{Complex, Real};
pub(crate) use fraction::lowest_terms;
pub(crate) use prime::Prime;
pub(crate) use rational::Rational;
pub(crate) use sizes::{Growth, Tally};
pub(crate) use small::Small;
pub(crate) use vector::Scalars;
pub use vector::Vector;

#[cfg(test)]
mod tests;
