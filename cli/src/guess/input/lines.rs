//! The lines that hold terms, among titles, comments and the other lines of an OEIS entry.

use super::tokens::{Placed, Token, shown, split};
use crate::failure::{Result, fail};
use crate::read::Source;
use std::ffi::OsString;
use std::path::Path;

/// The arguments as a text, or the file that a single one names.
pub fn source(arguments: &[OsString]) -> Result<Source> {
    let words: Vec<_> = arguments.iter().map(|word| word.to_string_lossy()).collect();
    let text = words.join(" ");
    let is_name = || {
        let has_term = split(&text, false).iter().any(Token::is_term);
        !has_term && !text.contains(", ") || text.ends_with(".txt") || text.ends_with(".csv")
    };
    match arguments {
        [] => Source::open(Path::new("-")),
        [name] if Path::new(name).exists() || is_name() => Source::open(Path::new(name)),
        _ => Ok(Source { name: "the arguments".into(), text }),
    }
}

#[derive(Default)]
pub struct Lines {
    pub tokens: Vec<Placed>,
    /// Whether text stands above the terms, which may name columns.
    pub has_header: bool,
    pub is_of_oeis: bool,
    /// That of an OEIS entry.
    pub offset: Option<i64>,
    pub notes: Vec<String>,
}

impl Lines {
    pub fn new(source: &Source) -> Result<Self> {
        let mut found = Self::default();
        let lines = found.of_oeis(&source.text)?.unwrap_or_else(|| uncommented(source));
        let has_tabs = tabs_part_cells(&lines);
        // The lines of text with their first words, and how many of them stand above the terms.
        let (mut texts, mut above): (Vec<(usize, &str, String)>, usize) = (Vec::new(), 0);
        for (number, line) in &lines {
            let is_first = found.tokens.is_empty();
            let tokens = split(if is_first { unlabelled(line) } else { line }, has_tabs);
            let has_terms = tokens.iter().any(Token::is_term);
            match (tokens.iter().find_map(Token::word), texts.get(above)) {
                (Some(word), _) if is_text(&tokens) => {
                    texts.push((*number, line, word.into()));
                    above += usize::from(is_first);
                }
                (_, Some((number, _, word))) if has_terms => return not_a_number(*number, word),
                (Some(word), _) => return not_a_number(*number, word),
                _ if is_first && !has_terms && !tokens.contains(&Token::Open) => {}
                _ => {
                    let ended = tokens.into_iter().chain([Token::LineEnd]);
                    found.tokens.extend(ended.map(|token| (token, *number)));
                }
            }
        }
        if !found.tokens.iter().any(|own| own.0.is_term()) {
            return texts
                .last()
                .map_or(fail!("there are no terms"), |own| not_a_number(own.0, &own.2));
        }
        found.has_header = above > 0;
        for part in [&texts[..above], &texts[above..]] {
            found.notes.extend(match part {
                [] => None,
                [(number, line, _)] => {
                    Some(format!("passed over line {number}, '{}'", shown(line)))
                }
                [first, .., last] => {
                    Some(format!("passed over the text in lines {} to {}", first.0, last.0))
                }
            });
        }
        Ok(found)
    }

    /// The terms of an entry in the internal format of the OEIS, if the text is one. It also sets the offset.
    fn of_oeis(&mut self, text: &str) -> Result<Option<Vec<(usize, String)>>> {
        let field = |letters: &str| -> Vec<(usize, String)> {
            let content = |line: &str| {
                let rest = line.trim().strip_prefix('%')?.strip_prefix(|c| letters.contains(c))?;
                Some(without_a_number(rest.strip_prefix(' ')?.trim()).to_owned())
            };
            (1..).zip(text.lines()).filter_map(|(n, line)| Some((n, content(line)?))).collect()
        };
        match &field("S")[..] {
            [] => return Ok(None),
            [_] => self.is_of_oeis = true,
            [_, (number, _), ..] => return fail!("line {number} starts a second sequence"),
        }
        if let Some((number, offsets)) = field("O").first() {
            let Ok(first) = offsets.split(',').next().unwrap_or_default().trim().parse::<i32>()
            else {
                return fail!("line {number}: the offset '{}' is no integer", shown(offsets));
            };
            self.offset = Some(first.into());
        }
        // Old entries have absolute values first, and the signed terms in further lines.
        let signed = field("VWX");
        Ok(Some(if signed.is_empty() { field("STU") } else { signed }))
    }
}

/// Whether a line is a title or the like, and no line of terms with a fault in it.
fn is_text(tokens: &[Token]) -> bool {
    let is_infinity = |word: &str| word.parse::<f64>().is_ok() || word.ends_with('∞');
    let first = tokens.iter().find(|token| token.is_term() || token.word().is_some());
    let terms = tokens.iter().filter(|token| token.is_term()).count();
    first.and_then(Token::word).is_some_and(|word| !is_infinity(word))
        && terms <= 2 * tokens.iter().filter_map(Token::word).count()
}

fn not_a_number<T>(line: usize, word: &str) -> Result<T> {
    fail!(
        "line {line}: '{word}' is not a number; write an integer, a fraction such as -3/4, or ? for a hole"
    )
}

fn uncommented(source: &Source) -> Vec<(usize, String)> {
    // PARI/GP labels a result as %1, which elsewhere starts a comment.
    let is_result =
        |text: &str| text.split_once(" = [").is_some_and(|(label, _)| label.parse::<u32>().is_ok());
    let lines = source.lines().into_iter().filter(|line| !line.is_comment || is_result(line.text));
    lines.map(|line| (line.number, line.text.to_owned())).collect()
}

/// A spreadsheet writes as many tabs in each row. Tabs that only line numbers up are blanks.
fn tabs_part_cells(lines: &[(usize, String)]) -> bool {
    let starts_with_term = |line: &&String| split(line, false).first().is_some_and(Token::is_term);
    let mut rows = lines.iter().map(|line| &line.1).filter(starts_with_term);
    let tabs = |line: &str| {
        if line.contains([';', '|']) || line.contains(",\t") {
            0
        } else {
            line.matches('\t').count()
        }
    };
    rows.next().map(|first| tabs(first)).is_some_and(|n| n > 0 && rows.all(|row| tabs(row) == n))
}

fn without_a_number(text: &str) -> &str {
    match text.split_at_checked(7) {
        Some((name, rest)) if name.starts_with('A') && name[1..].parse::<u32>().is_ok() => rest,
        _ => text,
    }
}

/// The line without a label in front of its list, as in `a = [`, `Out[1]= {`, `array([` or `A000045 ,`.
fn unlabelled(line: &str) -> &str {
    let is_name = |name: &str| name.chars().all(|c| c.is_alphanumeric() || "._{}".contains(c));
    let after_sign = line.rsplit_once(['=', ':']).filter(|(label, rest)| {
        label.contains(char::is_alphabetic) || rest.trim_start().starts_with('[')
    });
    let mut rest =
        without_a_number(after_sign.map_or(line, |parts| parts.1).trim_start_matches(' '));
    if let Some(at) = rest.find(['(', '['])
        && rest.starts_with(char::is_alphabetic)
        && is_name(&rest[..at])
    {
        rest = &rest[at..];
    }
    // A title may end in a number too, and `a(0) = 1, a(1) = 2` is no list.
    let tokens = split(rest, false);
    let is_list = match tokens.iter().filter(|token| token.is_term()).count() {
        0 => tokens.last() == Some(&Token::Open),
        count => count > 2 || tokens[0] == Token::Open && !tokens.contains(&Token::Close),
    };
    if is_list && !tokens.iter().any(|token| token.word().is_some()) { rest } else { line }
}
