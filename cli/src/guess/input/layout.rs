//! What the rows are: one sequence, terms after their indices, or the rows of a table.

use super::rows::{Brackets, Cell, Row};
use crate::console::counted;
use crate::failure::{Result, fail};
use std::collections::HashSet;

#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    /// One sequence, however its lines are broken.
    Terms,
    /// Each row has the indices of a term, and then the term.
    Indexed,
    /// Row i has a(i, 0), a(i, 1), ...
    Rows,
    /// Row n has a(n, 0), a(n - 1, 1), ..., a(0, n).
    Triangle,
}

impl Layout {
    pub fn name(self) -> &'static str {
        match self {
            Self::Terms => "terms",
            Self::Indexed => "indexed",
            Self::Rows => "rows",
            Self::Triangle => "triangle",
        }
    }
}

pub fn integer(cell: &Cell) -> Option<i64> {
    let text = cell.text.as_ref()?;
    // A table of doubles has its indices as 1.0 or 1.0e+00.
    let double = || text.parse().ok().filter(|x: &f64| x.fract() == 0.0 && x.abs() < 1e15);
    text.parse().ok().or_else(|| double().map(|x| x as i64))
}

pub fn width(rows: &[Row]) -> usize {
    rows.iter().map(|row| row.cells.len()).max().unwrap_or(0)
}

const CHOICES: &str = "give --layout terms for one sequence, --layout indexed for indices followed by a term, or \
                       --layout rows for a table";

/// The one layout that the rows, of which there is one at least, are likely to have.
pub fn decide(rows: &[Row], brackets: Brackets, has_header: bool) -> Result<Layout> {
    let (count, width) = (rows.len(), width(rows));
    let (above, last) = (&rows[..count - 1], &rows[count - 1]);
    let lengths = || above.iter().map(|row| row.cells.len());
    let short = rows.iter().find(|row| row.cells.len() + row.after < width);
    let is_wrapped = above.iter().all(|row| row.ends_in_comma && row.after == 1)
        && (!last.ends_in_comma
            || brackets == Brackets::All
            || rows.iter().any(|row| row.cells.len() < width));
    if brackets == Brackets::Indices {
        Ok(Layout::Indexed)
    } else if count == 1 || width == 1 {
        column(rows)
    } else if count > 2 && lengths().eq(1..count) && last.cells.len() <= count {
        Ok(Layout::Triangle)
    } else if is_wrapped {
        Ok(Layout::Terms)
    } else if count > 2 && lengths().eq((2..=count).rev()) && last.cells.len() == 1 {
        Ok(Layout::Rows)
    } else if short.is_none() && has_indices(rows, width - 1) {
        Ok(Layout::Indexed)
    } else if matches!(brackets, Brackets::Rows(_)) && width > 2 {
        Ok(Layout::Rows)
    } else if short.is_none() {
        grid(rows, has_header)
    } else if brackets == Brackets::All && lengths().all(|length| length >= last.cells.len()) {
        Ok(Layout::Terms)
    } else {
        let usual = &rows[count / 2];
        let odd = rows.iter().find(|row| row.cells.len() != usual.cells.len()).unwrap_or(last);
        fail!(
            "line {} has {}, but line {} has {}; correct that, or {CHOICES}",
            odd.line(),
            counted(odd.cells.len(), "number"),
            usual.line(),
            usual.cells.len()
        )
    }
}

/// A spreadsheet saves an empty cell of a single column as an empty line.
fn column(rows: &[Row]) -> Result<Layout> {
    let empty: Vec<usize> = rows.iter().filter_map(|row| row.empty_above).collect();
    match empty.first() {
        Some(line) if empty.len() < rows.len() - 1 => fail!(
            "line {line} is empty; write ? there for a hole, or give --layout terms to pass over it"
        ),
        _ => Ok(Layout::Terms),
    }
}

/// Whether the first columns vary as indices do: most of their tuples are one step past another.
fn has_indices(rows: &[Row], nvars: usize) -> bool {
    let index = |row: &Row| row.cells.get(..nvars)?.iter().map(integer).collect::<Option<Vec<_>>>();
    let indices: HashSet<Vec<i64>> = rows.iter().filter_map(index).collect();
    let follows = |index: &[i64], variable: usize| {
        let mut before = index.to_vec();
        before[variable] = before[variable].wrapping_sub(1);
        indices.contains(&before)
    };
    let followers = || indices.iter().filter(|index| (0..nvars).any(|i| follows(index, i))).count();
    rows.len() > nvars + 1
        && (0..nvars).all(|i| indices.iter().any(|index| follows(index, i)))
        && 2 * followers() >= rows.len()
}

/// Rows of one length are a table, unless it is too narrow to be a likely one, or seems to have labels.
fn grid(rows: &[Row], has_header: bool) -> Result<Layout> {
    let (first, width) = (&rows[0], width(rows));
    let labels: Option<Vec<i64>> = rows[1..].iter().map(|row| integer(&row.cells[0])).collect();
    let counts = labels.is_some_and(|all| all.is_sorted_by(|a, b| a.checked_add(1) == Some(*b)));
    if rows.len() < 3 || width < 3 || rows.iter().all(|row| row.ends_in_comma) {
        let (line, shape) = (first.line(), counted(rows.len(), "row"));
        fail!(
            "line {line} starts {shape} of {width} numbers, which can be read in several ways; {CHOICES}"
        )
    } else if counts && (has_header || first.cells[0].text.is_none()) {
        fail!(
            "line {}: the first column may only number the rows; remove it, or give --layout rows if it holds terms",
            first.line()
        )
    } else {
        Ok(Layout::Rows)
    }
}
