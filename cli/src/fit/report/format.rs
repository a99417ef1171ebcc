//! The choice of format.

use crate::failure::{Failure, Result};
use crate::fit::flags::Format;
use crate::fit::model::Fit;
use crate::fit::signal::Signal;

pub fn write(format: Format, signal: &Signal, fit: &Fit) -> Result<Vec<u8>> {
    match format {
        Format::Table => Ok(super::table::write(signal, fit).into_bytes()),
        Format::Csv => super::csv::write(signal, fit).map_err(Failure::of),
        Format::Json => Ok(super::json::write(signal, fit).into_bytes()),
    }
}
