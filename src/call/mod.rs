//! What every call shares: its errors, its options, its limits and its running state, and the
//! values that calls compute once for each other.

mod error;
pub(crate) mod limits;
mod once;
mod options;
mod rng;
mod run;

pub(crate) use error::fail;
pub use error::{Error, ErrorKind, Result};
pub(crate) use once::Once;
pub use options::{Noise, Options, Order, Support};
pub(crate) use rng::Rng;
pub(crate) use run::{HEADROOM, Run, is_granted};
