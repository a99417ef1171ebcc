//! A file or standard input, as numbered lines of text.

use crate::failure::{Failure, Result, fail};
use std::io::Read;
use std::path::Path;

pub struct Source {
    /// What messages call it.
    pub name: String,
    /// With \n as its line ends.
    pub text: String,
}

/// A line, or several if a quoted cell has line breaks in it.
pub struct Line<'a> {
    /// Counted from 1.
    pub number: usize,
    /// Without the marker of a comment line, and without a comment after data.
    pub text: &'a str,
    pub is_comment: bool,
}

/// A quote that is still open after this many lines is a stray one.
const LINES_IN_A_CELL: usize = 8;

impl Source {
    /// Reads a file, or standard input for the path `-`.
    pub fn open(path: &Path) -> Result<Self> {
        let (name, bytes) = if path == Path::new("-") {
            let mut bytes = Vec::new();
            ("standard input".into(), std::io::stdin().read_to_end(&mut bytes).map(|_| bytes))
        } else {
            (path.display().to_string(), std::fs::read(path))
        };
        let bytes = bytes.map_err(|error| Failure::of(error).at(&name))?;
        let (text, ..) = encoding_rs::UTF_8.decode(&bytes);
        // DOS ends a file with Ctrl-Z, and loggers fill its last block with zeros.
        let text =
            text.trim_end_matches(['\u{1a}', '\0']).replace("\r\n", "\n").replace('\r', "\n");
        if let Some(place) = text.find('\0') {
            let line = text[..place].matches('\n').count() + 1;
            return fail!(
                "{name}: line {line} has a zero byte, as a workbook has, or UTF-16 without a byte \
                 order mark; save the file as CSV or plain text in UTF-8"
            );
        }
        Ok(Self { name, text })
    }

    pub fn lines(&self) -> Vec<Line<'_>> {
        let mut lines = Vec::new();
        let mut rest = self.text.as_str();
        let mut number = 1;
        while !rest.is_empty() {
            let first = rest.split('\n').next().unwrap_or_default();
            let remark = comment(first);
            let whole = if remark.is_some() { first } else { record(rest, first) };
            let text = remark.unwrap_or_else(|| without_comment(whole));
            lines.push(Line { number, text, is_comment: remark.is_some() });
            number += whole.matches('\n').count() + 1;
            rest = rest.get(whole.len() + 1..).unwrap_or_default();
        }
        lines
    }
}

/// The text of a comment line. A spreadsheet's `#N/A` is a cell.
fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let first_cell = line.split([',', ';', '\t', ' ']).next().unwrap_or_default();
    if super::number::is_missing(first_cell) {
        return None;
    }
    ["#", "%", "//", "!"].iter().find_map(|marker| line.strip_prefix(marker))
}

fn without_comment(line: &str) -> &str {
    let is_data = line.trim_start().starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c));
    match line.find("# ") {
        Some(place) if is_data && !line.contains('"') => line[..place].trim_end(),
        _ => line,
    }
}

/// The first line of `text`, with the further lines over which a quoted cell goes on.
fn record<'a>(text: &'a str, first: &'a str) -> &'a str {
    let is_open = |part: &str| part.matches('"').count() % 2 == 1;
    let opens_cell =
        || first.starts_with('"') || [",\"", ";\"", "\t\""].iter().any(|s| first.contains(s));
    if !is_open(first) || !opens_cell() {
        return first;
    }
    let ends = text.match_indices('\n').take(LINES_IN_A_CELL);
    ends.map(|(end, _)| &text[..end]).find(|part| !is_open(part)).unwrap_or(first)
}
