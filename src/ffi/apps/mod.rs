//! The calls of the applications.

mod code;
mod code_words;
mod equations;
mod interpolate;
mod reconstruct;
mod vanishing;
mod waring;
