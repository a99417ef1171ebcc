//! Lines split into cells, at the separator that makes the most numbers of them.

use super::number::{Decimal, Kind, kind};
use super::source::Line;
use crate::failure::{Result, fail};
use csv_core::{ReadRecordResult, Reader, ReaderBuilder};
use std::borrow::Cow;

/// A space stands for any run of blanks. Where two separators do equally well, the earlier is
/// taken.
const SEPARATORS: [char; 5] = ['\t', ';', ',', '|', ' '];
/// The number of lines on which the separators are compared.
const SAMPLE: usize = 200;

pub struct Row<'a> {
    pub line: usize,
    /// Without quotes and surrounding blanks.
    pub cells: Vec<Cow<'a, str>>,
    pub kinds: Vec<Kind>,
    pub is_comment: bool,
}

impl Row<'_> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn kind(&self, column: usize) -> Kind {
        self.kinds.get(column).copied().unwrap_or(Kind::Empty)
    }

    /// Whether the line has a quote in it, since only then are its cells copied.
    pub fn is_quoted(&self) -> bool {
        matches!(self.cells.first(), Some(Cow::Owned(_)))
    }

    /// Whether it is only dashes, as under a header, or empty.
    pub fn is_rule(&self) -> bool {
        self.cells.iter().all(|cell| cell.chars().all(|c| "-=_".contains(c)))
    }

    pub fn is_empty(&self) -> bool {
        self.kinds.iter().all(|&kind| kind == Kind::Empty)
    }
}

struct Splitter {
    separator: char,
    quoted: Reader,
}

impl Splitter {
    fn new(separator: char) -> Self {
        let terminator = csv_core::Terminator::Any(0);
        let quoted = ReaderBuilder::new().delimiter(separator as u8).terminator(terminator).build();
        Self { separator, quoted }
    }

    fn row<'a>(&mut self, line: &Line<'a>) -> Row<'a> {
        let cells: Vec<Cow<str>> = if line.text.contains('"') {
            self.unquote(line.text).into_iter().map(Cow::from).collect()
        } else if self.separator == ' ' {
            line.text.split_ascii_whitespace().map(Cow::from).collect()
        } else {
            line.text.split(self.separator).map(|cell| trim(cell).into()).collect()
        };
        let kinds = cells.iter().map(|cell| kind(cell)).collect();
        Row { line: line.number, cells, kinds, is_comment: line.is_comment }
    }

    fn unquote(&mut self, line: &str) -> Vec<String> {
        // A quote counts only at the very start of a cell.
        let mut input = match self.separator {
            ' ' => line.split_ascii_whitespace().collect::<Vec<_>>().join(" "),
            separator => line
                .trim_matches(' ')
                .replace(&format!("{separator} \""), &format!("{separator}\"")),
        };
        input.push('\0');
        let mut text = vec![0; input.len()];
        let mut ends = vec![0; input.len()];
        self.quoted.reset();
        let (result, _, _, count) = self.quoted.read_record(input.as_bytes(), &mut text, &mut ends);
        if result != ReadRecordResult::Record {
            // A quote was never closed, so it is a part of the text.
            return line.split(self.separator).map(|cell| trim(cell).into()).collect();
        }
        let starts = std::iter::once(&0).chain(&ends);
        let cell = |(&start, &end)| trim(&String::from_utf8_lossy(&text[start..end])).to_owned();
        starts.zip(&ends[..count]).map(cell).collect()
    }
}

/// Text that was pasted or joined from several files can have marks of no width in it.
fn trim(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}' || c == '\u{200b}')
}

/// The separator, and the rows that it gives.
pub fn split<'a>(lines: &[Line<'a>], decimal: Option<Decimal>) -> Result<(char, Vec<Row<'a>>)> {
    let has_digit = |line: &&Line| line.text.contains(|c: char| c.is_ascii_digit());
    let candidates: Vec<&Line> =
        lines.iter().filter(|line| !line.is_comment).filter(has_digit).collect();
    // The later half is free of titles and settings.
    let later = &candidates[candidates.len() / 2..];
    let sample = || later.iter().step_by(later.len().div_ceil(SAMPLE).max(1));
    let score = |&separator: &char| {
        let mut splitter = Splitter::new(separator);
        let rows: Vec<Row> = sample().map(|line| splitter.row(line)).collect();
        let merits = sample()
            .zip(&rows)
            .map(|(line, row)| merit(row, separator == ' ' && line.text.contains('\t')));
        // Tabs that only line the columns up give rows of several lengths, and blanks then do
        // better.
        let is_regular = rows.windows(2).all(|pair| pair[0].cells.len() == pair[1].cells.len());
        (merits.sum::<usize>(), is_regular)
    };
    let rows = |separator| {
        let mut splitter = Splitter::new(separator);
        lines.iter().map(|line| splitter.row(line)).collect::<Vec<_>>()
    };
    let separator = SEPARATORS.into_iter().rev().max_by_key(score).unwrap_or(',');
    let split = rows(separator);
    if separator == ',' && is_one_column(&split, decimal)? {
        return Ok(('\t', rows('\t')));
    }
    Ok((separator, split))
}

/// The numbers in a row, less the cells that look like numbers which were cut in the wrong place.
/// Where blanks split a line with tabs, each word counts as such, since `Sample 1` is one label.
fn merit(row: &Row, count_words: bool) -> usize {
    let is_miscut = |cell: &str| {
        cell.contains(SEPARATORS)
            && cell
                .chars()
                .all(|c| c.is_ascii_digit() || "+-.eE".contains(c) || SEPARATORS.contains(&c))
    };
    let texts = row.cells.iter().zip(&row.kinds).filter(|&(_, &kind)| kind == Kind::Text);
    let miscut = texts.filter(|(cell, _)| count_words || is_miscut(cell)).count();
    row.kinds.iter().filter(|&&kind| kind == Kind::Number).count().saturating_sub(miscut)
}

/// Whether lines such as `1,5` each hold one number with a decimal comma.
fn is_one_column(rows: &[Row], decimal: Option<Decimal>) -> Result<bool> {
    let is_data = |row: &Row| !row.is_comment && row.kind(0) == Kind::Number;
    let data: Vec<&Row> = rows.iter().filter(|row| is_data(row)).collect();
    let could_be = |row: &&Row| match &row.cells[..] {
        [whole] => !whole.contains('.'),
        [whole, decimals] => {
            whole.parse::<i64>().is_ok()
                && decimals.starts_with(|c: char| c.is_ascii_digit())
                && !decimals.contains(['.', ','])
        }
        _ => false,
    };
    let Some(example) = data.iter().find(|row| row.cells.len() == 2) else { return Ok(false) };
    if !data.iter().all(could_be) {
        return Ok(false);
    }
    if let Some(decimal) = decimal {
        return Ok(decimal == Decimal::Comma);
    }
    // No whole number is written as -0 or 05.
    let has_decimals =
        |row: &&Row| row.cell(0) == "-0" || row.cell(1).len() > 1 && row.cell(1).starts_with('0');
    let wholes: Vec<i64> = data.iter().filter_map(|row| row.cell(0).parse().ok()).collect();
    let header = rows.iter().take_while(|row| !is_data(row)).filter(|row| !row.is_empty()).last();
    if data.iter().any(has_decimals) {
        Ok(true)
    } else if wholes.is_sorted_by(|a, b| a < b) || header.is_some_and(|row| row.cells.len() == 2) {
        Ok(false)
    } else {
        fail!(
            "line {}: '{}' is two numbers, or one with a decimal comma; give --decimal point for \
             two, or --decimal comma for one",
            example.line,
            example.cells.join(",")
        )
    }
}
