//! The result in each format: `table` for people, and `csv` and `json` for programs.

mod csv;
mod format;
mod json;
mod table;
mod words;

pub use format::write;
