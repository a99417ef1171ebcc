//! The flags of `gorenstein guess`. The man page and docs/guess.md describe each of them too.

use super::input::{Commas, LARGEST_INDEX, Layout, Reading};
use super::integers::evaluated;
use crate::arguments::{choice, flag, get, switch};
use crate::failure::{Failure, Result, Status};
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use gorenstein::{Field, Options};
use std::ffi::OsString;
use std::io::IsTerminal;

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Text,
    Json,
}

pub struct Flags {
    /// The terms, or the name of their file.
    pub input: Vec<OsString>,
    pub reading: Reading,
    pub next: u32,
    /// The index of each term that is asked for, in decimal digits.
    pub terms: Vec<Vec<String>>,
    pub unconfirmed: bool,
    pub format: Format,
    pub options: Options,
}

const NEXT_TERMS: u32 = 5;
const MOST_NEXT_TERMS: i64 = 10_000;

const EXAMPLES: &str = "\
Examples:
  gorenstein guess 0 1 1 2 3 5 8
  gorenstein guess '1, -2, 4, ?, 16, -32, ...' --offset 1
  gorenstein guess b000931.txt --mod 10^9+7 --term 10^30";

pub fn command() -> Command {
    let input = Arg::new("TERMS")
        .num_args(1..)
        .action(ArgAction::Append)
        .value_parser(value_parser!(OsString))
        .help("The terms, with ? for a hole, or their file; standard input if it is - or left out");
    let layouts = [Layout::Terms, Layout::Indexed, Layout::Rows, Layout::Triangle];
    let commas = [
        ("separator", Commas::Separator),
        ("thousands", Commas::Thousands),
        ("decimal", Commas::Decimal),
    ];
    Command::new("guess")
        .about("Finds the linear recurrence of a sequence or a table of exact numbers")
        .after_help(EXAMPLES)
        .arg(input)
        .args([
            flag("mod", "PRIME", "Works modulo this prime, and not over the rationals")
                .value_parser(field),
            flag("offset", "N", "The index of the first term; 0 by default").value_parser(offset),
            flag("layout", "WHICH", "What the lines are, where the input leaves it open")
                .value_parser(choice(layouts.map(|layout| (layout.name(), layout)))),
            flag("comma", "WHICH", "What a comma between digits is, where that is open")
                .value_parser(choice(commas)),
            flag("next", "N", "How many further terms of a sequence to print; 5 by default")
                .value_parser(value_parser!(u32).range(..=MOST_NEXT_TERMS)),
            flag("term", "INDEX", "Prints this term too, as in 10^30 or -5, or 20,30 in a table")
                .action(ArgAction::Append)
                .value_parser(index),
            switch("unconfirmed", "Goes on with a guess that the terms are too few to confirm"),
            flag("format", "WHICH", "How to print the result")
                .value_parser(choice([("text", Format::Text), ("json", Format::Json)])),
            flag("threads", "N", "1 by default; 0 means all cores")
                .value_parser(value_parser!(usize)),
        ])
}

/// clap would take `-1,2` or `-1/2` for a flag. So a hyphen that starts a number becomes the minus sign U+2212.
pub fn with_minus_signs(mut arguments: Vec<OsString>) -> Vec<OsString> {
    if arguments.get(1).is_some_and(|name| name == "guess") {
        for argument in &mut arguments {
            if let Some(rest) = argument.to_str().and_then(|text| text.strip_prefix('-'))
                && rest.starts_with(|c: char| c.is_ascii_digit() || c == '.')
            {
                *argument = format!("−{rest}").into();
            }
        }
    }
    arguments
}

type Parsed<T> = std::result::Result<T, String>;

fn field(text: &str) -> Parsed<Field> {
    match evaluated(text).and_then(|digits| digits.parse().ok()) {
        Some(0) => Ok(Field::rational()),
        Some(p) => Field::prime(p).map_err(|error| error.to_string()),
        None => Err("it must be a prime below 2^64, such as 101 or 10^9+7".into()),
    }
}

fn offset(text: &str) -> Parsed<i64> {
    evaluated(text)
        .and_then(|digits| digits.parse().ok())
        .filter(|first| (-LARGEST_INDEX..=LARGEST_INDEX).contains(first))
        .ok_or("it must be an integer from -10^18 to 10^18".into())
}

fn index(text: &str) -> Parsed<Vec<String>> {
    let integers: Option<Vec<String>> = text.split(',').map(evaluated).collect();
    integers.ok_or("it must be an integer such as 100 or 10^30, or one for each variable".into())
}

impl Flags {
    pub fn new(matches: &ArgMatches) -> Result<Self> {
        let input: Vec<OsString> = matches.get_many("TERMS").unwrap_or_default().cloned().collect();
        if input.is_empty() && std::io::stdin().is_terminal() {
            let advice = "give the terms, as in gorenstein guess 1 1 2 3 5 8, or their file, or - to type them";
            return Err(Failure::new(Status::Usage, advice));
        }
        Ok(Self {
            input,
            reading: Reading {
                field: get(matches, "mod").unwrap_or_else(Field::rational),
                offset: get(matches, "offset"),
                layout: get(matches, "layout"),
                commas: get(matches, "comma"),
            },
            next: get(matches, "next").unwrap_or(NEXT_TERMS),
            terms: matches.get_many("term").unwrap_or_default().cloned().collect(),
            unconfirmed: matches.get_flag("unconfirmed"),
            format: get(matches, "format").unwrap_or(Format::Text),
            options: Options::new().threads(get(matches, "threads").unwrap_or(1)),
        })
    }
}
