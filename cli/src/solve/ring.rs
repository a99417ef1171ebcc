//! The field and the variables of a basis, from the flags or from what msolve has written above it.

use super::flags::Flags;
use crate::failure::{Result, fail};
use gorenstein::Field;

pub struct Ring {
    pub field: Field,
    pub names: Vec<String>,
}

/// Names apart by commas or blanks. Those inside brackets belong to a name, as in x[1,2].
fn names(list: &str) -> Vec<String> {
    let mut depth = 0;
    let parts = list.split(|c: char| {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        depth == 0 && (c == ',' || c.is_whitespace())
    });
    parts.filter(|name| !name.is_empty()).map(String::from).collect()
}

/// x1 up to the last such name that the text has.
fn numbered(text: &str) -> Vec<String> {
    let index =
        |(at, _)| text[at + 1..].split(|c: char| !c.is_ascii_digit()).next()?.parse::<u16>().ok();
    let last =
        text.match_indices('x').filter_map(|found: (usize, &str)| index(found)).max().unwrap_or(0);
    (1..=last).map(|i| format!("x{i}")).collect()
}

impl Ring {
    /// With it comes the text of the polynomials, in which each line has its number in the file.
    pub fn new(text: &str, flags: &Flags) -> Result<(Self, String)> {
        let head = || {
            text.lines().map(str::trim).take_while(|line| line.is_empty() || line.starts_with('#'))
        };
        if head().any(|line| line.starts_with("#Leading ideal")) {
            return fail!("these are only the leading monomials; run msolve with -g 2");
        }
        let entry = |key: &str| head().find_map(|line| line.strip_prefix(key));
        let (mut variables, mut characteristic) =
            (entry("#variable order:"), entry("#field characteristic:"));
        let mut body = text.to_owned();
        // An input file of msolve starts with a line of names and a line with the characteristic.
        if let [first, second, rest] = text.splitn(3, '\n').collect::<Vec<&str>>()[..]
            && first.chars().all(|c| c.is_alphanumeric() || ",_ \t".contains(c))
            && first.trim_start().starts_with(char::is_alphabetic)
            && !first.trim_end().ends_with(',')
            && second.trim().parse::<u64>().is_ok()
        {
            (variables, characteristic, body) = (Some(first), Some(second), format!("\n\n{rest}"));
        }
        let written = match characteristic.map(|p| p.trim().parse::<u64>()) {
            Some(Err(_)) => return fail!("the characteristic in its header is no number"),
            written => written.and_then(|p| p.ok()),
        };
        if let Some((written, given)) = written.zip(flags.modulus).filter(|(a, b)| a != b) {
            return fail!("its characteristic is {written}, but --mod is {given}");
        }
        let field = match written.or(flags.modulus) {
            None | Some(0) => Field::rational(),
            Some(p) => Field::prime(p)?,
        };
        let names = flags.variables.as_deref().or(variables).map_or_else(|| numbered(text), names);
        if names.is_empty() {
            return fail!("it does not list its variables; name them, as in --variables x,y,z");
        }
        Ok((Self { field, names }, body))
    }
}

/// A text of the library's with these names in place of x1, x2, ... What is in quotes is the user's own.
pub fn renamed(text: &str, names: &[String]) -> String {
    let mut all = String::with_capacity(text.len());
    let mut quoted = false;
    for piece in text.split_inclusive(|c: char| !c.is_alphanumeric()) {
        let word = piece.trim_end_matches(|c: char| !c.is_alphanumeric());
        let index =
            word.strip_prefix('x').and_then(|digits| digits.parse::<usize>().ok()?.checked_sub(1));
        all += index.filter(|_| !quoted).and_then(|i| names.get(i)).map_or(word, |name| name);
        all += &piece[word.len()..];
        quoted ^= piece.ends_with('"');
    }
    all
}
