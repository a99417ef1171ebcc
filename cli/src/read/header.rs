//! The names of the columns, from the rows above the data.

use super::cells::Row;
use super::number::{Kind, kind};

/// A row under the names that starts with one of these holds the units.
const UNITS: [&str; 11] =
    ["s", "ms", "us", "µs", "μs", "ns", "ps", "sec", "second", "seconds", "sequence"];

/// A name for each cell of the header, or none. `keys` are the columns that mostly hold numbers,
/// and `width` is the number of cells in a row of data.
pub fn names(above: &[Row], keys: &[usize], width: usize, separator: char) -> Vec<String> {
    let named = |row: &Row| {
        let names = aligned(row, width, separator)?;
        // An index column may have no name. With two columns, `Record Length,1000` is no header.
        let is_full =
            keys.iter().skip(1).all(|&key| names.get(key).is_some_and(|name| !name.is_empty()));
        let is_setting = keys.len() <= 2 && is_setting(row, keys[0]);
        (is_full && !is_setting).then_some(names)
    };
    let mut rows = above.iter().rev().filter(|row| !row.is_rule()).peekable();
    // Comments may stand between the header and the data, or the header may itself be a comment.
    let last = rows.peek().and_then(|row| named(row));
    let mut plain = rows.filter(|row| !row.is_comment);
    let Some(names) = plain.next().and_then(named).or(last) else { return Vec::new() };
    let first = names.get(keys[0]).map_or("", |name| name);
    let is_units = first.starts_with(['(', '[']) || UNITS.contains(&first.to_lowercase().as_str());
    match plain.next().and_then(named) {
        Some(higher) if is_units && higher.len() >= names.len() => higher,
        _ => names,
    }
}

/// Whether the row has a word and then a number, in one cell or in two.
fn is_setting(row: &Row, column: usize) -> bool {
    let value = row
        .cell(column)
        .split_once([',', ';'])
        .map_or(row.kind(column + 1), |parts| kind(parts.1.trim()));
    row.kind(column) == Kind::Text && value == Kind::Number
}

/// The row's cells as names, each over its column.
fn aligned(row: &Row, width: usize, separator: char) -> Option<Vec<String>> {
    let mut names: Vec<String> = Vec::new();
    for cell in &row.cells {
        match names.last_mut() {
            // Blanks split `time (s)` in two.
            Some(name)
                if separator == ' ' && row.cells.len() > width && cell.starts_with(['(', '[']) =>
            {
                *name += &format!(" {}", printable(cell));
            }
            _ => names.push(printable(cell)),
        }
    }
    // R and pandas write nothing over the names of the rows.
    if separator == ' ' && names.len() + 1 == width && !row.is_comment {
        names.insert(0, String::new());
    }
    (!names.is_empty() && (separator != ' ' || names.len() == width)).then_some(names)
}

/// Text on one line, with nothing that a terminal would obey or that XML forbids.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || c == '\u{fffe}' || c == '\u{ffff}', " ")
}
