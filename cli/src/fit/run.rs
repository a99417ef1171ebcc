//! The course of `gorenstein fit`: read, fit, print and draw.

use super::covariance::Covariance;
use super::flags::Flags;
use super::signal::Signal;
use super::{model, plot, report};
use crate::console;
use crate::failure::{Failure, Result, Status};
use crate::read::{Source, Table};
use clap::ArgMatches;
use gorenstein::Oracle;
use std::path::Path;

pub fn run(matches: &ArgMatches) -> Result<()> {
    let flags = Flags::new(matches)?;
    let mut signal = read(&flags.file, &flags, |table| Signal::new(table, &flags))?;
    let oracle = match &flags.covariance {
        Some(path) => read(path, &flags, |table| with_covariance(table, &mut signal))?,
        None => model::oracle(&signal, None)?,
    };
    signal.notes.iter().for_each(|note| console::tell(note));

    let fit = console::with_progress("Fitting", flags.options.clone(), |options| {
        model::fit(&oracle, &signal, flags.truncate, options)
    })?;
    fit.notes.iter().for_each(|note| console::tell(note));
    console::print(&report::write(flags.format, &signal, &fit)?)?;
    if let Some(path) = &flags.plot {
        let picture = console::with_progress("Drawing", flags.options.clone(), |options| {
            plot::draw(&signal, &fit, flags.log, options)
        })?;
        std::fs::write(path, picture).map_err(|error| Failure::of(error).at(path.display()))?;
    }
    match fit.reason {
        Some(reason) => Err(Failure::new(Status::Incomplete, format!("there is no fit: {reason}"))),
        None => Ok(()),
    }
}

/// Takes something from the table in a file, whose name any failure then starts with.
fn read<T>(path: &Path, flags: &Flags, take: impl FnOnce(&Table) -> Result<T>) -> Result<T> {
    let source = Source::open(path)?;
    let taken = Table::read(&source, flags.decimal).and_then(|table| take(&table));
    taken.map_err(|failure| failure.at(&source.name))
}

/// The signal with the covariance in this table, whose diagonal also gives it error bars.
fn with_covariance(table: &Table, signal: &mut Signal) -> Result<Oracle> {
    let covariance = Covariance::new(table, signal)?;
    let oracle = model::oracle(signal, Some(&covariance))?;
    for k in 0..signal.channels.len() {
        signal.channels[k].deviations = Some(covariance.deviations(signal, k));
    }
    Ok(oracle)
}
