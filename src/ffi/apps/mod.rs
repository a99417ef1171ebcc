//! The calls of the applications.

mod code;
mod interpolate;
mod vanishing;
mod waring;
