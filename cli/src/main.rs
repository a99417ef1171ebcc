//! The command `gorenstein`. Each subcommand is a folder with two functions: `command` declares its
//! flags, and `run` does its work. The other modules serve all subcommands.

// Each module uses only those above it.
mod failure;

mod arguments;

mod console;

mod verdict;

mod digits;

mod read;

mod draw;

mod fit;

mod guess;

mod solve;

use clap::Command;
use std::process::ExitCode;

fn main() -> ExitCode {
    let matches = Command::new("gorenstein")
        .about("Finds the waves in measured data, the recurrence of a sequence, and the solutions of a Groebner basis")
        .version(env!("CARGO_PKG_VERSION"))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommand(fit::command())
        .subcommand(guess::command())
        .subcommand(solve::command())
        .get_matches_from(guess::with_minus_signs(std::env::args_os().collect()));
    let outcome = match matches.subcommand() {
        Some(("fit", flags)) => fit::run(flags),
        Some(("guess", flags)) => guess::run(flags),
        Some(("solve", flags)) => solve::run(flags),
        _ => unreachable!("clap accepts only the subcommands above"),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            console::tell(&failure.message);
            ExitCode::from(failure.status as u8)
        }
    }
}
