//! `gorenstein guess`: the linear recurrence behind exact terms, and what follows from it.
//!
//! `run` is the place to start reading. `input` reads the terms, `evidence` finds their algebra and says how far
//! they prove it, `findings` gathers what follows, and `text` and `json` write it. `formula`, `relations` and
//! `closed_form` write the mathematics in the user's indices, which the library counts from 0.

mod closed_form;
mod evidence;
mod findings;
mod flags;
mod formula;
mod input;
mod integers;
mod json;
mod relations;
mod run;
mod text;

pub use flags::{command, with_minus_signs};
pub use run::run;
