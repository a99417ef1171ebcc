//! The course of `gorenstein solve`: read, check, solve and print.

use super::flags::{Answer, Flags, ORDERS};
use super::ring::{Ring, renamed};
use super::{points, polynomials};
use crate::console;
use crate::failure::{Failure, Result, Status, fail};
use crate::read::Source;
use clap::ArgMatches;
use gorenstein::{Algebra, Error, ErrorKind, Options, Order, Polys};

pub fn run(matches: &ArgMatches) -> Result<()> {
    let flags = Flags::new(matches)?;
    let source = Source::open(&flags.file)?;
    if source.text.trim().is_empty() {
        return fail!("{} is empty", source.name);
    }
    let (ring, text) =
        Ring::new(&source.text, &flags).map_err(|failure| failure.at(&source.name))?;
    let algebra = console::with_progress("Checking", flags.options.clone(), |options| {
        read(&text, &ring, &flags, options)
    })
    .map_err(|failure| failure.at(&source.name))?;
    let (text, notes) =
        console::with_progress("Solving", flags.options.clone(), |options| match flags.answer {
            Answer::Points => points::write(&algebra, &ring, &flags, options),
            Answer::Lex => {
                let basis =
                    algebra.reorder(&options.clone().order(Order::Lex))?.groebner(options)?;
                Ok((polynomials::basis(&basis, &ring, flags.format)?, Vec::new()))
            }
            Answer::Parametrization => {
                let found =
                    algebra.parametrization(options).map_err(|error| match error.kind() {
                        ErrorKind::Domain | ErrorKind::NotFound => {
                            Failure::new(Status::Incomplete, error.to_string())
                        }
                        _ => error.into(),
                    })?;
                polynomials::parametrization(&found, &ring, flags.format)
            }
        })?;
    notes.iter().for_each(|note| console::tell(note));
    console::print(text.as_bytes())
}

/// A basis gives the same ideal in any order that it suits, so trying several cannot mislead.
fn read(text: &str, ring: &Ring, flags: &Flags, options: &Options) -> Result<Algebra> {
    let names: Vec<&str> = ring.names.iter().map(String::as_str).collect();
    let basis = match Polys::parse(&ring.field, names.len(), Some(&names), text, options) {
        Err(error)
            if flags.variables.is_none() && error.to_string().contains("a variable's name") =>
        {
            return fail!("{error}; name the variables, as in --variables x,y,z");
        }
        basis => basis?,
    };
    let mut first: Option<Error> = None;
    for order in ORDERS
        .map(|own| own.1)
        .into_iter()
        .filter(|&order| flags.order.is_none_or(|own| own == order))
    {
        match Algebra::from_groebner(&basis, &options.clone().order(order)) {
            Err(error) if error.kind() == ErrorKind::InvalidArgument => {
                first = first.or(Some(error))
            }
            algebra => return Ok(algebra?),
        }
    }
    let cause = renamed(&first.map(|error| error.to_string()).unwrap_or_default(), &ring.names);
    fail!("over {}, {}", ring.field, counted_from_one(&cause))
}

/// The library counts polynomials from 0.
fn counted_from_one(message: &str) -> String {
    let mut parts = message.split("polynomial ");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |all, part| {
        let (digits, rest) =
            part.split_at(part.find(|c: char| !c.is_ascii_digit()).unwrap_or(part.len()));
        let number = digits.parse().map_or(String::new(), |index: u64| (index + 1).to_string());
        format!("{all}polynomial {number}{rest}")
    })
}
