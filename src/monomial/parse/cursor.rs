//! A place in a text, and the names of the variables.

use crate::call::{Error, ErrorKind, Result, fail};
use std::collections::HashMap;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub text: &'a str,
    pub at: usize,
}

pub(super) fn is_line_end(c: char) -> bool {
    c == '\n' || c == '\r'
}

pub(super) fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

impl<'a> Cursor<'a> {
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// Moves past this text if it comes next.
    pub fn eat(&mut self, start: &str) -> bool {
        let found = self.rest().starts_with(start);
        self.at += if found { start.len() } else { 0 };
        found
    }

    pub fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let len = rest.find(|c| !keep(c)).unwrap_or(rest.len());
        self.at += len;
        &rest[..len]
    }

    pub fn digits(&mut self) -> &'a str {
        self.take_while(|c| c.is_ascii_digit())
    }

    /// Moves past blanks, up to the end of the line.
    pub fn skip_blanks(&mut self) {
        self.take_while(|c| (c.is_whitespace() || c == '\u{feff}') && !is_line_end(c));
    }

    pub fn skip_line(&mut self) -> &'a str {
        self.take_while(|c| !is_line_end(c))
    }

    /// Moves past blanks, comments and line ends, and says whether there was a line end. `//` and `--` start
    /// a comment only at the start of a line, or where no polynomial goes on, since they are operators too.
    pub fn skip_space(&mut self, between: bool) -> bool {
        let mut crossed = false;
        loop {
            self.skip_blanks();
            let starts = |marker: &str| self.rest().starts_with(marker);
            if starts("#") || ((crossed || between) && (starts("//") || starts("-- "))) {
                self.skip_line();
            }
            if self.take_while(is_line_end).is_empty() {
                return crossed;
            }
            crossed = true;
        }
    }

    /// Counted from 1.
    pub fn column(&self) -> usize {
        let own = self.text[..self.at].rsplit(is_line_end).next().unwrap_or_default();
        1 + own.trim_start_matches('\u{feff}').chars().count()
    }

    /// The same failure, with this line and column in front. Both count from 1.
    pub fn place(&self, error: Error) -> Error {
        if !matches!(
            error.kind(),
            ErrorKind::InvalidArgument | ErrorKind::Limit | ErrorKind::Domain
        ) {
            return error;
        }
        let before = &self.text[..self.at];
        let line = 1 + before.matches(is_line_end).count() - before.matches("\r\n").count();
        error.at(format_args!("line {line}, column {}", self.column()))
    }

    pub fn fault<T>(&self, cause: impl std::fmt::Display) -> Result<T> {
        fail!(InvalidArgument, "{cause}").map_err(|error| self.place(error))
    }

    /// The failure for what comes next, where something else is `wanted`.
    pub fn unexpected<T>(&self, wanted: &str) -> Result<T> {
        let word: String = self.rest().chars().take_while(|&c| is_in_word(c)).take(40).collect();
        match self.peek() {
            None => {
                self.fault(format_args!("expected {wanted}, but the text ends; is it cut short?"))
            }
            Some(c) if word.is_empty() => {
                self.fault(format_args!("expected {wanted}, but found \"{}\"", c.escape_debug()))
            }
            Some(_) => self.fault(format_args!("expected {wanted}, but found \"{word}\"")),
        }
    }
}

pub(super) struct Names {
    places: HashMap<String, usize>,
    /// The lengths that the names have, descending.
    lengths: Vec<usize>,
    /// Whether each is one letter. Then Singular and Macaulay2 write x2y for x^2*y.
    pub are_letters: bool,
    /// How a message asks for one.
    pub wanted: String,
}

impl Names {
    pub fn new(names: Vec<String>) -> Result<Self> {
        let listed = match &names[..] {
            [first, _, _, _, .., last] => format!("{first}, ..., {last}"),
            few => few.join(", "),
        };
        let mut places = HashMap::new();
        for (index, name) in names.into_iter().enumerate() {
            let is_plain = |c: char| !c.is_whitespace() && !"+-*/^=#|;:".contains(c);
            if !name.starts_with(|c: char| c.is_alphabetic() || c == '_')
                || !name.chars().all(is_plain)
            {
                let shown: String = name.chars().take(40).collect();
                return fail!(
                    InvalidArgument,
                    "names[{index}] is \"{shown}\"; a name starts with a letter, and has no blank or operator"
                );
            }
            if let Some(first) = places.insert(name, index) {
                return fail!(InvalidArgument, "names[{index}] repeats names[{first}]");
            }
        }
        let mut lengths: Vec<usize> = places.keys().map(String::len).collect();
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths.dedup();
        Ok(Self {
            are_letters: lengths == [1],
            wanted: format!("a variable's name ({listed})"),
            places,
            lengths,
        })
    }

    /// The variable with the longest name that the text starts with, and the length of that name.
    pub fn starting(&self, text: &str) -> Option<(usize, usize)> {
        self.lengths.iter().find_map(|&len| Some((*self.places.get(text.get(..len)?)?, len)))
    }

    /// Whether a word consists of names, with their exponents if the names are letters.
    pub fn spell(&self, mut word: &str) -> bool {
        while let Some((_, len)) = self.starting(word) {
            word = word[len..].trim_start_matches(|c: char| self.are_letters && c.is_ascii_digit());
        }
        word.is_empty()
    }
}
