//! The calls of the applications.

mod code;
mod equations;
mod interpolate;
mod vanishing;
mod waring;
