//! The flags of `gorenstein solve`. The man page and docs/equations.md describe each of them too.

use crate::failure::{Failure, Result, Status};
use clap::builder::PathBufValueParser;
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use gorenstein::{Options, Order};
use std::io::IsTerminal;
use std::path::PathBuf;

/// In the sequence in which they are tried.
pub const ORDERS: [(&str, Order); 4] = [
    ("grevlex", Order::Grevlex),
    ("lex", Order::Lex),
    ("grlex", Order::Grlex),
    ("graded", Order::Graded),
];
const ANSWERS: [(&str, Answer); 3] = [
    ("points", Answer::Points),
    ("lex", Answer::Lex),
    ("parametrization", Answer::Parametrization),
];
const FORMATS: [(&str, Format); 4] = [
    ("text", Format::Text),
    ("julia", Format::Julia),
    ("msolve", Format::Msolve),
    ("json", Format::Json),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Answer {
    Points,
    Lex,
    Parametrization,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Text,
    Julia,
    Msolve,
    Json,
}

pub struct Flags {
    pub file: PathBuf,
    pub variables: Option<String>,
    pub modulus: Option<u64>,
    pub order: Option<Order>,
    pub answer: Answer,
    pub real: bool,
    pub rational: bool,
    pub format: Format,
    pub options: Options,
}

fn choice<T>(name: &'static str, choices: &[(&'static str, T)], help: &'static str) -> Arg {
    let names: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
    Arg::new(name).long(name).value_name("WHICH").value_parser(names).help(help)
}

pub fn command() -> Command {
    let file = Arg::new("FILE")
        .help("The basis, as an algebra system prints it; standard input if it is - or left out");
    let valued =
        |name: &'static str, value: &'static str| Arg::new(name).long(name).value_name(value);
    let switch = |name: &'static str| Arg::new(name).long(name).action(ArgAction::SetTrue);
    Command::new("solve")
        .about("Finds the solutions of a zero-dimensional Groebner basis")
        .arg(file.value_parser(PathBufValueParser::new()))
        .arg(valued("variables", "LIST").help("Their names, the largest first, as in x,y,z"))
        .arg(
            valued("mod", "PRIME")
                .value_parser(value_parser!(u64))
                .help("Works modulo this prime, and not over the rationals"),
        )
        .arg(choice("order", &ORDERS, "The order of the basis; by default the first that it suits"))
        .arg(choice("print", &ANSWERS, "What to print; by default the points"))
        .arg(switch("real").help("Prints only the real points"))
        .arg(switch("rational").conflicts_with("real").help("Prints only the rational points"))
        .arg(choice("format", &FORMATS, "Text for Singular, Macaulay2 and Sage by default"))
        .arg(
            valued("threads", "N")
                .value_parser(value_parser!(usize))
                .help("1 by default; 0 means all cores"),
        )
}

impl Flags {
    pub fn new(matches: &ArgMatches) -> Result<Self> {
        fn chosen<T: Copy>(matches: &ArgMatches, name: &str, choices: &[(&str, T)]) -> Option<T> {
            let given: &String = matches.get_one(name)?;
            choices.iter().find(|choice| choice.0 == given).map(|choice| choice.1)
        }
        let usage = |message: &str| Err(Failure::new(Status::Usage, message));
        let file = matches.get_one::<PathBuf>("FILE").cloned();
        if file.is_none() && std::io::stdin().is_terminal() {
            return usage("name a file with a Groebner basis, or - to type one");
        }
        let flags = Self {
            file: file.unwrap_or("-".into()),
            variables: matches.get_one("variables").cloned(),
            modulus: matches.get_one("mod").copied(),
            order: chosen(matches, "order", &ORDERS),
            answer: chosen(matches, "print", &ANSWERS).unwrap_or(Answer::Points),
            real: matches.get_flag("real"),
            rational: matches.get_flag("rational"),
            format: chosen(matches, "format", &FORMATS).unwrap_or(Format::Text),
            options: Options::new().threads(matches.get_one("threads").copied().unwrap_or(1)),
        };
        match flags.answer {
            Answer::Points if flags.format == Format::Msolve => {
                usage("msolve reads polynomials; add --print lex")
            }
            Answer::Lex | Answer::Parametrization if flags.real || flags.rational => {
                usage("--real and --rational choose among the points")
            }
            _ => Ok(flags),
        }
    }
}
