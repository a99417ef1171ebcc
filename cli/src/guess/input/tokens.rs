//! A line as numbers and the marks between them.

use crate::read::{are_thousands, is_missing, printable};

#[derive(Clone, PartialEq)]
pub enum Token {
    /// Digits with signs, points and the like, which the library has yet to read.
    Number(String),
    Hole,
    /// Any other text.
    Word(String),
    /// It is tight if it has a digit on each side.
    Comma {
        is_tight: bool,
    },
    Semicolon,
    /// A bar, or a tab where tabs part the cells.
    Bar,
    Open,
    Close,
    /// Dots that stand for further terms.
    More,
    LineEnd,
}

impl Token {
    pub fn is_term(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Hole)
    }

    pub fn word(&self) -> Option<&str> {
        if let Self::Word(word) = self { Some(word) } else { None }
    }
}

/// A token and the number of its line.
pub type Placed = (Token, usize);

/// What groups thousands, and can be nothing else between digits.
const GROUPING: [char; 5] = ['\'', '’', '_', '\u{2009}', '\u{202f}'];

/// The text in the spellings of ASCII.
fn plain(line: &str) -> String {
    let narrow = |c: char| match c {
        '！'..='～' => char::from((c as u32 - '！' as u32) as u8 + b'!'),
        _ => c,
    };
    let line = String::from_iter(line.chars().map(narrow))
        .replace(['\u{feff}', '\u{200b}', '\u{200e}', '\u{2060}'], "")
        .replace(['−', '–', '‐', '‑'], "-")
        .replace(['"', '“', '”'], " ")
        .replace(['…', '⋯'], "...")
        .replace(". . .", "...")
        .replace("//", "/")
        .replace('⁄', "/");
    let line = line.split('/').map(|part| part.trim_matches(' ')).collect::<Vec<_>>().join("/");
    match line.split_once(':') {
        // An index and its value.
        Some((index, value)) if !value.trim().contains([':', ',', ' ']) => {
            format!("{index} {value}")
        }
        _ => line,
    }
}

/// With `has_tabs` a tab parts two cells, so that two in a row leave a hole. Otherwise it is a blank.
pub fn split(line: &str, has_tabs: bool) -> Vec<Token> {
    let line = plain(line);
    let mut tokens = Vec::new();
    let mut start = 0;
    for (at, c) in line.char_indices().chain([(line.len(), ' ')]) {
        let is_digit = |c: char| c.is_ascii_digit();
        let is_tight = || line[..at].ends_with(is_digit) && line[at + 1..].starts_with(is_digit);
        let mark = match c {
            ',' => Some(Token::Comma { is_tight: is_tight() }),
            ';' => Some(Token::Semicolon),
            '|' => Some(Token::Bar),
            '\t' if has_tabs => Some(Token::Bar),
            '(' | '[' | '{' => Some(Token::Open),
            ')' | ']' | '}' => Some(Token::Close),
            _ if c.is_whitespace() && !GROUPING.contains(&c) => None,
            _ => continue,
        };
        let word = line[start..at].trim().trim_matches(['\'', '‘', '’', '`']);
        if word.starts_with('#') && !is_missing(word) {
            break;
        }
        let before_dots = word.strip_suffix("..").map(|rest| rest.trim_end_matches('.'));
        tokens.extend(token(before_dots.unwrap_or(word)));
        tokens.extend(before_dots.map(|_| Token::More));
        tokens.extend(mark);
        start = at + c.len_utf8();
    }
    tokens
}

fn token(word: &str) -> Option<Token> {
    // A dash alone may be the sign of the next number.
    let is_dash = word.chars().all(|c| "-—".contains(c));
    let groups: Vec<&str> = word.trim_start_matches(['+', '-']).split(GROUPING).collect();
    let digits = if are_thousands(&groups) { word.replace(GROUPING, "") } else { word.into() };
    let is_number = digits.contains(|c: char| c.is_ascii_digit())
        && !digits.starts_with(['e', 'E'])
        && digits.chars().all(|c| c.is_ascii_digit() || "+-./eE".contains(c));
    Some(match word {
        "" | "." => return None,
        "etc" | "etc." => Token::More,
        "?" | "??" | "_" => Token::Hole,
        _ if is_missing(word) && !is_dash => Token::Hole,
        // A full stop may end the list.
        _ if is_number => Token::Number(digits.strip_suffix('.').unwrap_or(&digits).into()),
        _ => Token::Word(shown(word)),
    })
}

/// A piece of the input, as a message quotes it.
pub fn shown(text: &str) -> String {
    const MOST: usize = 40;
    let start = printable(&text.trim().chars().take(MOST).collect::<String>());
    if text.trim().chars().count() > MOST { start + "..." } else { start }
}
