//! What every call shares: its errors, its options, its limits and its running state.

mod error;
pub(crate) mod limits;
mod options;
mod rng;
mod run;

pub(crate) use error::fail;
pub use error::{Error, ErrorKind, Result};
pub use options::{Options, Order};
pub(crate) use rng::Rng;
pub(crate) use run::Run;
