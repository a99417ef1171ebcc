//! Findings as bytes: the data with their noise in `data`, a closed form in `model`, and the two
//! together in `findings`. Loading searches for nothing, and computes only what follows from these.

mod data;
mod findings;
mod model;
