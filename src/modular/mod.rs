//! The rationals through primes.
//!
//! | step | file |
//! |---|---|
//! | describe a computation once for all exact fields | `task` |
//! | choose a prime, and map the input | `reduction` |
//! | combine the images | `residues` |
//! | find fractions | `reconstruction` |
//! | repeat until fresh primes confirm them | `lifting` |

mod lifting;
mod reconstruction;
mod reduction;
mod residues;
mod task;

pub(crate) use reconstruction::fraction;
pub(crate) use reduction::{ModuloPrime, Reduction, images};
pub(crate) use residues::Residues;
pub(crate) use task::{Exact, Replace, Task};
