//! The flags of `gorenstein fit`. The man page and docs/command.md describe each of them too.

use crate::arguments::{choice, flag, get, number, switch};
use crate::failure::{Failure, Result, Status};
use crate::read::Decimal;
use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::{Arg, ArgMatches, Command, value_parser};
use gorenstein::{Field, Noise, Options, Support, Vector};
use std::io::IsTerminal;
use std::path::PathBuf;

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Table,
    Csv,
    Json,
}

/// Which axes of the plot are logarithmic.
#[derive(Clone, Copy, Default)]
pub struct Log {
    pub x: bool,
    pub y: bool,
}

pub struct Flags {
    pub file: PathBuf,
    pub time: Option<String>,
    pub values: Option<String>,
    pub errors: Option<String>,
    pub covariance: Option<PathBuf>,
    pub complex: bool,
    pub step: Option<f64>,
    pub origin: Option<f64>,
    pub decimal: Option<Decimal>,
    pub truncate: bool,
    pub options: Options,
    pub format: Format,
    pub plot: Option<PathBuf>,
    pub log: Log,
}

const COLUMNS: &str = "\
A column is given by its name or its number, from 1. A list has commas, and ranges such as 2-9.
By default the first column holds the times, and each further one is a channel.";

pub fn command() -> Command {
    let file = Arg::new("FILE").help("A table of numbers; standard input if it is - or left out");
    Command::new("fit")
        .about("Fits damped waves and decays to measured signals")
        .after_help(COLUMNS)
        .arg(file.value_parser(PathBufValueParser::new()))
        .next_help_heading("The data")
        .args(of_the_data())
        .next_help_heading("The model")
        .args(of_the_model())
        .next_help_heading("The output")
        .args(of_the_output())
}

fn of_the_data() -> Vec<Arg> {
    let marks = [("point", Decimal::Point), ("comma", Decimal::Comma)];
    vec![
        flag("time", "COLUMN", "The column of the times"),
        flag("values", "COLUMNS", "The columns to fit, as channels with common modes"),
        switch("complex", "Take the columns in pairs, as real and imaginary parts"),
        flag("errors", "COLUMNS", "The standard deviations, a column for each channel"),
        flag("covariance", "FILE", "The covariance matrix of the values")
            .value_parser(PathBufValueParser::new())
            .conflicts_with("errors"),
        number("step", "TIME", "The time between rows, for a file without times")
            .value_parser(positive),
        number("rate", "RATE", "The rows in a unit of time, in place of --step")
            .value_parser(positive)
            .conflicts_with("step"),
        flag("decimal", "MARK", "The decimal mark, where the file leaves it open")
            .value_parser(choice(marks)),
    ]
}

fn of_the_model() -> Vec<Arg> {
    let noises = [
        ("white", Noise::White),
        ("relative", Noise::Relative),
        ("poisson", Noise::Poisson),
        ("correlated", Noise::Correlated),
    ];
    let supports = [
        ("any", Support::Any),
        ("real", Support::Real),
        ("circle", Support::Circle),
        ("disc", Support::Disc),
        ("decay", Support::Decay),
    ];
    vec![
        number("rank", "N", "Fit this many exponentials; a real cosine counts as two")
            .value_parser(value_parser!(u32).range(1..)),
        number("tolerance", "T", "Take the least rank with this relative residual")
            .value_parser(tolerance),
        flag("noise", "KIND", "The kind of noise")
            .value_parser(choice(noises))
            .default_value("white"),
        flag("support", "SET", "Where the points lie; circle is undamped, and disc never grows")
            .value_parser(choice(supports))
            .default_value("any"),
        switch("positive", "Make every weight real and positive"),
        switch("offset", "Add a constant term"),
        switch("truncate", "Let the last samples be arbitrary"),
        number("origin", "TIME", "The time at which the phases hold [default: the first sample's]")
            .value_parser(finite),
        number("seed", "N", "The seed of the random choices")
            .value_parser(value_parser!(u64))
            .default_value("0"),
    ]
}

fn of_the_output() -> Vec<Arg> {
    let formats = [("table", Format::Table), ("csv", Format::Csv), ("json", Format::Json)];
    let logs = [
        ("x", Log { x: true, y: false }),
        ("y", Log { x: false, y: true }),
        ("xy", Log { x: true, y: true }),
    ];
    vec![
        flag("format", "FORMAT", "How to print the result")
            .value_parser(choice(formats))
            .default_value("table"),
        flag("plot", "FILE.svg", "Draw the data, the fit and the residual")
            .value_parser(PathBufValueParser::new().try_map(svg)),
        flag("log", "AXES", "Make these axes of the plot logarithmic")
            .value_parser(choice(logs))
            .requires("plot"),
    ]
}

type Parsed<T> = std::result::Result<T, &'static str>;

fn finite(text: &str) -> Parsed<f64> {
    text.parse()
        .ok()
        .filter(|x: &f64| x.is_finite())
        .ok_or("it must be a number such as 0.5 or 2e-3")
}

fn positive(text: &str) -> Parsed<f64> {
    Some(finite(text)?).filter(|x| *x > 0.0 && x.is_normal()).ok_or("it must be positive")
}

fn tolerance(text: &str) -> Parsed<f64> {
    Some(finite(text)?).filter(|x| (0.0..1.0).contains(x)).ok_or("it must be from 0 to below 1")
}

/// The ending also keeps `--plot data.csv` from overwriting the data.
fn svg(path: PathBuf) -> Parsed<PathBuf> {
    let is_svg = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("svg"));
    if is_svg { Ok(path) } else { Err("the plot is an SVG, so its name must end in .svg") }
}

impl Flags {
    pub fn new(matches: &ArgMatches) -> Result<Self> {
        let usage = |message| Err(Failure::new(Status::Usage, message));
        let file: PathBuf = match get(matches, "FILE") {
            Some(file) => file,
            None if std::io::stdin().is_terminal() => {
                return usage("name a file, or pipe one in; 'gorenstein fit --help' says more");
            }
            None => "-".into(),
        };
        let covariance: Option<PathBuf> = get(matches, "covariance");
        if file.as_os_str() == "-" && covariance.as_ref() == Some(&file) {
            return usage("standard input can hold the data or the covariance, but not both");
        }
        let has_errors = covariance.is_some() || matches.contains_id("errors");
        if has_errors && matches!(get(matches, "noise"), Some(Noise::Relative | Noise::Poisson)) {
            return usage(
                "this --noise sets the errors itself; give it without --errors and --covariance",
            );
        }
        Ok(Self {
            file,
            time: get(matches, "time"),
            values: get(matches, "values"),
            errors: get(matches, "errors"),
            covariance,
            complex: matches.get_flag("complex"),
            step: get(matches, "step").or(get(matches, "rate").map(f64::recip)),
            origin: get(matches, "origin"),
            decimal: get(matches, "decimal"),
            truncate: matches.get_flag("truncate"),
            options: options(matches)?,
            format: get(matches, "format").unwrap_or(Format::Table),
            plot: get(matches, "plot"),
            log: get(matches, "log").unwrap_or_default(),
        })
    }
}

fn options(matches: &ArgMatches) -> Result<Options> {
    let mut options = Options::new()
        .threads(0)
        .noise(get(matches, "noise").unwrap_or_default())
        .support(get(matches, "support").unwrap_or_default())
        .positive(matches.get_flag("positive"))
        .truncate(matches.get_flag("truncate"))
        .seed(get(matches, "seed").unwrap_or_default());
    if let Some(rank) = get::<u32>(matches, "rank") {
        options = options.rank(rank as usize);
    }
    if let Some(tolerance) = get(matches, "tolerance") {
        options = options.tolerance(tolerance)?;
    }
    if matches.get_flag("offset") {
        options = options.known_points(&Vector::from_f64(&Field::real(), &[1.0])?)?;
    }
    Ok(options)
}
