//! The rows of data in a file, found among its titles, settings and footers.
//!
//! The **keys** are the columns that mostly hold numbers in the later half of the file. The data
//! run from the first row with numbers in the keys to the last. Any other text between those two
//! rows is an error, so that no sample is lost silently.

use super::cells::{Row, split};
use super::header::{names, printable};
use super::number::{Decimal, Kind, parse};
use super::source::Source;
use crate::failure::{Result, fail};
use num_complex::Complex64;

pub struct Table<'a> {
    rows: Vec<Row<'a>>,
    decimal: Decimal,
    pub columns: Vec<Column>,
    /// The first empty line amid the data, unless an empty line follows every row.
    pub gap: Option<usize>,
    /// The first line of text after the data.
    pub footer: Option<usize>,
}

pub struct Column {
    /// Counted from 0.
    pub index: usize,
    /// Empty if the file gives none.
    pub name: String,
    /// False for labels, empty columns, and an oscilloscope's settings to the left of its samples.
    pub has_data: bool,
}

impl Column {
    /// Its name, or else its number.
    pub fn title(&self) -> String {
        if self.name.is_empty() { format!("column {}", self.index + 1) } else { self.name.clone() }
    }
}

impl std::fmt::Display for Column {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "column {}", self.index + 1)?;
        if self.name.is_empty() { Ok(()) } else { write!(out, " ({})", excerpt(&self.name)) }
    }
}

impl<'a> Table<'a> {
    pub fn read(source: &'a Source, decimal: Option<Decimal>) -> Result<Self> {
        let (separator, mut above) = split(&source.lines(), decimal)?;
        let Some((keys, width)) = shape(&above) else {
            return match above.iter().rfind(|row| !row.is_comment && !row.is_empty()) {
                Some(row) => {
                    fail!("no column holds numbers; line {} has {}", row.line, excerpt(row.cell(0)))
                }
                None => fail!("there are no numbers in it"),
            };
        };
        let (start, end) = extent(&above, &keys, width);
        let footer =
            above.drain(end..).find(|row| !row.is_comment && !row.is_empty()).map(|row| row.line);
        let mut rows = above.split_off(start);
        rows.retain(|row| !row.is_comment);
        // pandas writes a missing value that is alone in its row as "".
        let is_blank = |row: &Row| row.is_empty() && !(width == 1 && row.is_quoted());
        let is_double_spaced =
            rows.iter().enumerate().all(|(k, row)| is_blank(row) == (k % 2 == 1));
        let gap = rows.iter().find(|row| is_blank(row) && !is_double_spaced).map(|row| row.line);
        rows.retain(|row| !is_blank(row));

        let names = names(&above, &keys, width, separator);
        let columns: Vec<Column> = (0..width)
            .map(|index| Column {
                index,
                name: names.get(index).cloned().unwrap_or_default(),
                has_data: has_data(&rows, index, keys[0]),
            })
            .collect();
        check_widths(&rows, &columns)?;
        if separator == ',' {
            check_commas(&above, &rows, &keys)?;
        }
        let decimal = decimal.map_or_else(|| decimal_mark(&rows, &keys, separator), Ok)?;
        Ok(Self { rows, decimal, columns, gap, footer })
    }

    /// The number of rows of data.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// The line of the file that has this row.
    pub fn line(&self, row: usize) -> usize {
        self.rows[row].line
    }

    /// A finite number for each row, or `None` where it is missing.
    pub fn numbers(&self, column: &Column) -> Result<Vec<Option<Complex64>>> {
        let number = |row: &Row| {
            if matches!(row.kind(column.index), Kind::Empty | Kind::Missing) {
                return Ok(None);
            }
            let cell = row.cell(column.index);
            let cause = match parse(cell, self.decimal) {
                Some(number) if number.is_finite() => return Ok(Some(number)),
                Some(_) => "is not finite; write NaN for a sample that is missing",
                None if row.kind(column.index) == Kind::Text => "is not a number",
                None if self.decimal == Decimal::Point => {
                    "has a decimal comma, but the file is read with decimal points"
                }
                None => "has a decimal point, but the file is read with decimal commas",
            };
            fail!("line {}, {column}: {} {cause}", row.line, excerpt(cell))
        };
        self.rows.iter().map(number).collect()
    }

    /// As [`Table::numbers`], for a column that must be real.
    pub fn reals(&self, column: &Column) -> Result<Vec<Option<f64>>> {
        let numbers = self.numbers(column)?;
        if let Some(row) = numbers.iter().position(|number| number.is_some_and(|z| z.im != 0.0)) {
            let cell = excerpt(self.rows[row].cell(column.index));
            return fail!("line {}, {column}: {cell} is not real", self.line(row));
        }
        Ok(numbers.iter().map(|number| number.map(|z| z.re)).collect())
    }

    /// Whether the file starts with 0, 1, 2 and so on above decimals, as pandas names its columns.
    pub fn may_have_labels(&self) -> bool {
        let [first, second, ..] = &self.rows[..] else { return false };
        let is_counted = first.cells.iter().enumerate().all(|(k, cell)| *cell == k.to_string());
        first.line == 1 && is_counted && second.cells.iter().all(|cell| cell.contains('.'))
    }

    /// Whether the column holds dates or times of the clock.
    pub fn is_clock(&self, column: &Column) -> bool {
        let cell = self.rows[0].cell(column.index);
        self.rows[0].kind(column.index) == Kind::Text
            && (cell.contains(':') || cell.matches(['-', '/', '.']).count() == 2)
    }
}

/// A cell as a message quotes it.
fn excerpt(cell: &str) -> String {
    let start: String = cell.chars().take(40).collect();
    format!("'{}{}'", printable(&start), if start.len() < cell.len() { "..." } else { "" })
}

/// The keys, and the usual number of cells in a row of data.
fn shape(rows: &[Row]) -> Option<(Vec<usize>, usize)> {
    let numeric: Vec<&Row> =
        rows.iter().filter(|row| !row.is_comment && row.kinds.contains(&Kind::Number)).collect();
    let later = &numeric[numeric.len() / 2..];
    let mut widths: Vec<usize> = later.iter().map(|row| row.cells.len()).collect();
    widths.sort_unstable();
    let width = *widths.get(widths.len() / 2)?;
    let is_key = |&column: &usize| {
        let is_value = |row: &&&Row| matches!(row.kind(column), Kind::Number | Kind::Missing);
        2 * later.iter().filter(is_value).count() >= later.len()
    };
    let keys: Vec<usize> = (0..width).filter(is_key).collect();
    (!keys.is_empty()).then_some((keys, width))
}

/// The first row of data, and the row after the last.
fn extent(rows: &[Row], keys: &[usize], width: usize) -> (usize, usize) {
    let is_value = |row: &Row, key: usize| matches!(row.kind(key), Kind::Number | Kind::Missing);
    let is_full = |row: &Row| !row.is_comment && keys.iter().all(|&key| is_value(row, key));
    // A row that only starts as data do may have holes, or a fault that must be reported.
    let starts_well = |row: &Row| !row.is_comment && is_value(row, keys[0]);
    let mut start =
        rows.iter().position(is_full).or_else(|| rows.iter().position(starts_well)).unwrap_or(0);
    let is_data = |row: &Row| {
        row.is_comment || row.is_empty() || starts_well(row) && row.cells.len() >= width
    };
    while start > 0 && is_data(&rows[start - 1]) {
        start -= 1;
    }
    // Dashes under the names are a rule, or stand for no unit.
    start += rows[start..].iter().position(|row| starts_well(row) && !row.is_rule()).unwrap_or(0);
    while start > 0 && is_damaged(&rows[start - 1], keys) {
        start -= 1;
    }
    let starts_with_hole = |row: &Row| {
        !row.is_comment
            && row.kind(keys[0]) == Kind::Empty
            && keys.iter().any(|&key| is_value(row, key))
    };
    let end = rows
        .iter()
        .rposition(|row| starts_well(row) || starts_with_hole(row))
        .map_or(rows.len(), |last| last + 1);
    (start, end)
}

/// Whether the row just above the data is one of them, with a fault in its first cell. Otherwise it
/// would pass for a header.
fn is_damaged(row: &Row, keys: &[usize]) -> bool {
    let words: Vec<&str> = row.cell(keys[0]).split_whitespace().collect();
    let is_decimal = |word: &str| {
        word.contains(['.', ',', '．'])
            && word.contains(char::is_numeric)
            && !word.contains(char::is_alphabetic)
    };
    let is_faulty = match words[..] {
        // Over an index column, pandas writes nothing and then the numbers of the other columns.
        [] => keys.len() > 1 && keys[1..].iter().any(|&key| row.cell(key).contains(['.', ','])),
        [number] | [_, number] => is_decimal(number),
        _ => false,
    };
    !row.is_comment && is_faulty && keys[1..].iter().all(|&key| row.kind(key) == Kind::Number)
}

fn has_data(rows: &[Row], column: usize, first_key: usize) -> bool {
    // Text such as `5 V` or a date counts, so that it is reported and not passed over.
    let looks_numeric = |row: &Row| {
        row.kind(column) == Kind::Number
            || row
                .cell(column)
                .trim_start_matches(['+', '-'])
                .starts_with(|c: char| c.is_ascii_digit())
    };
    // A setting has its name in the cell before it.
    let is_setting =
        |row: &Row| column < first_key && column > 0 && row.kind(column - 1) == Kind::Text;
    rows.iter().find(|row| looks_numeric(row)).is_some_and(|row| !is_setting(row))
}

/// A row with a cell too few or too many would put its numbers in the wrong columns.
fn check_widths(rows: &[Row], columns: &[Column]) -> Result<()> {
    let needed = columns.iter().rposition(|column| column.has_data).map_or(0, |last| last + 1);
    for row in rows {
        let is_short = row.cells.len() < needed && row.kinds != [Kind::Missing];
        if is_short || row.kinds.iter().skip(columns.len()).any(|&kind| kind == Kind::Number) {
            return fail!(
                "line {}, which starts with {}, has {}, but the other rows have {}",
                row.line,
                excerpt(row.cell(0)),
                crate::console::counted(row.cells.len(), "cell"),
                columns.len()
            );
        }
    }
    Ok(())
}

/// Commas that both separate cells and mark decimals give more whole numbers than there are names.
fn check_commas(above: &[Row], rows: &[Row], keys: &[usize]) -> Result<()> {
    let Some(header) = above.iter().rfind(|row| !row.is_comment && !row.is_empty()) else {
        return Ok(());
    };
    let has_point = |row: &Row| row.cells.iter().any(|cell| cell.contains('.'));
    let are_names = header.cells.len() > 1 && !header.kinds.contains(&Kind::Number);
    if are_names && header.cells.len() < keys.len() && !rows.iter().any(has_point) {
        return fail!(
            "line {} has {} numbers under the {} names of line {}; if commas also mark the \
             decimals, save the file with semicolons or tabs",
            rows[0].line,
            keys.len(),
            header.cells.len(),
            header.line
        );
    }
    Ok(())
}

/// The mark with which most cells are numbers. Cells such as 1,234 are numbers with either.
fn decimal_mark(rows: &[Row], keys: &[usize], separator: char) -> Result<Decimal> {
    let (mut points, mut commas) = (0, 0);
    let mut ambiguous = None;
    for row in rows {
        for cell in keys.iter().map(|&key| row.cell(key)).filter(|cell| cell.contains(['.', ','])) {
            match (parse(cell, Decimal::Point), parse(cell, Decimal::Comma)) {
                (Some(_), None) => points += 1,
                (None, Some(_)) => commas += 1,
                // Thousands are grouped by points only where semicolons separate the cells.
                (Some(_), Some(_)) if cell.contains(',') || separator == ';' => {
                    ambiguous.get_or_insert((row.line, cell));
                }
                _ => {}
            }
        }
        if points + commas > 1000 {
            break;
        }
    }
    match ambiguous {
        Some((line, cell)) if points + commas == 0 => fail!(
            "line {line}: the mark in {} could start the decimals or group the thousands; give \
             --decimal point or --decimal comma",
            excerpt(cell)
        ),
        _ => Ok(if commas > points { Decimal::Comma } else { Decimal::Point }),
    }
}
