//! The course of `gorenstein guess`: read, guess and print.

use super::findings::Findings;
use super::flags::{Flags, Format};
use super::input::{Table, source};
use super::{json, text};
use crate::console::{self, counted};
use crate::failure::{Failure, Result, Status};
use clap::ArgMatches;
use gorenstein::Verdict;

pub fn run(matches: &ArgMatches) -> Result<()> {
    let flags = Flags::new(matches)?;
    let source = source(&flags.input)?;
    let table = Table::read(&source, &flags.reading).map_err(|failure| failure.at(&source.name))?;
    table.notes.iter().for_each(|note| console::tell(note));
    if let Some(index) = flags.terms.iter().find(|index| index.len() != table.nvars()) {
        let (given, needed) = (counted(index.len(), "integer"), table.nvars());
        let cause = format!("--term has {given}, but the index of these terms has {needed}");
        return Err(Failure::new(Status::Usage, cause));
    }

    let found = console::with_progress("Guessing", flags.options.clone(), |options| {
        Findings::new(&table, &flags, options)
    })?;
    let report = match flags.format {
        Format::Text => text::write(&table, &found),
        Format::Json => json::write(&table, &found),
    };
    console::print(report.as_bytes())?;
    let cause = match found.evidence.verdict {
        _ if found.consequences.is_some() => return Ok(()),
        Verdict::Incomplete => "no recurrence was found; give more terms",
        _ => {
            "no recurrence is confirmed; give more terms, or --unconfirmed to go on with the guess"
        }
    };
    Err(Failure::new(Status::Incomplete, cause))
}
