//! The bytes of a saved result, which `docs/format.md` describes. They are permanent: what a release
//! has written, every later one must read.
//!
//! | part | files |
//! |---|---|
//! | the header and the checksums | `envelope` |
//! | integers, doubles and choices | `encoder`, `decoder` |
//! | fields and their elements | `numbers` |
//! | orders, lists of exponents and the layouts of tables | `monomials` |
//!
//! Each kind of result is put together from these in a `saved.rs` of its own folder.

mod decoder;
mod encoder;
mod envelope;
mod monomials;
mod numbers;

pub(crate) use decoder::{Decoder, ensure};
pub(crate) use encoder::Encoder;
pub(crate) use envelope::{Saved, blamed, load, save, saved_len};
pub(crate) use numbers::Coded;
