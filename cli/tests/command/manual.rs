//! The man page and the manual name the same flags as the program.

use crate::program::{finish, output, start_of};
use std::collections::BTreeSet;

fn flags(text: &str) -> BTreeSet<&str> {
    let words = text.split(|c: char| !c.is_ascii_lowercase() && c != '-');
    words
        .filter_map(|word| word.strip_prefix("--"))
        .filter(|name| name.starts_with(char::is_alphabetic))
        .collect()
}

#[test]
fn every_flag_is_described() {
    let help = output("", "--help") + " --version";
    let man_page = include_str!("../../gorenstein.1").replace("\\-", "-");
    let of_solve = finish(start_of("solve", "--help"), b"").out;
    let of_guess = finish(start_of("guess", "--help"), b"").out;
    assert_eq!(flags(&man_page), &(&flags(&help) | &flags(&of_solve)) | &flags(&of_guess));
    assert_eq!(flags(include_str!("../../../docs/guess.md")), flags(&of_guess));
    assert_eq!(flags(include_str!("../../../docs/equations.md")), flags(&of_solve));
    assert_eq!(flags(include_str!("../../../docs/command.md")), flags(&help));
}
