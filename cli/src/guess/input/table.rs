//! The terms, each at its index.

use super::commas::{self, Commas};
use super::layout::{self, Layout, integer, width};
use super::lines::Lines;
use super::rows::{self, Cell, Row, dots_amid_terms};
use super::tokens::shown;
use crate::console::counted;
use crate::failure::{Failure, Result, Status, fail};
use crate::read::Source;
use gorenstein::{Exponents, Field, Oracle, Vector};

/// Sums of a few indices cannot overflow.
pub const LARGEST_INDEX: i64 = 1_000_000_000_000_000_000;
/// The library's exponents have 32 bits, and the next terms need some room.
const WIDEST_SPAN: i64 = 1 << 31;
/// Up to this many indices that a sequence skips are holes to be filled in.
const MOST_GAPS: usize = 1000;

/// What the flags say about the input.
pub struct Reading {
    pub field: Field,
    pub offset: Option<i64>,
    pub layout: Option<Layout>,
    pub commas: Option<Commas>,
}

type Entry = (Vec<i64>, Cell);

pub struct Table {
    pub field: Field,
    pub layout: Layout,
    /// The index at which the library's exponents are 0: the least of a known term, in each variable.
    pub origin: Vec<i64>,
    /// The least and the greatest index in each variable, with the holes.
    pub ranges: Vec<(i64, i64)>,
    pub holes: Vec<Vec<i64>>,
    /// The known terms, sorted by their indices.
    known: Vec<Entry>,
    pub notes: Vec<String>,
}

impl Table {
    pub fn read(source: &Source, reading: &Reading) -> Result<Self> {
        let Lines { tokens, has_header, is_of_oeis, offset, mut notes } = Lines::new(source)?;
        let commas = reading.commas.or(is_of_oeis.then_some(Commas::Separator));
        let (rows, brackets) = rows::group(commas::resolve(tokens, commas)?)?;
        let layout = match reading.layout {
            Some(layout) => layout,
            None if is_of_oeis => Layout::Terms,
            None => layout::decide(&rows, brackets, has_header)?,
        };
        if layout == Layout::Indexed && reading.offset.is_some() {
            let cause = "the terms have their own indices, so --offset does not apply";
            return Err(Failure::new(Status::Usage, cause));
        }
        let entries = sorted(entries(rows, layout, reading.offset.or(offset).unwrap_or(0))?)?;
        let ranges = ranges(&entries);
        if ranges.iter().any(|(least, most)| most - least > WIDEST_SPAN) {
            return fail!("the indices lie more than {WIDEST_SPAN} apart");
        }
        let mut holes = gaps(&entries, &mut notes);
        let (known, unknown): (Vec<_>, _) =
            entries.into_iter().partition(|own| own.1.text.is_some());
        if known.is_empty() {
            return fail!("there are only holes");
        }
        holes.extend(unknown.into_iter().map(|entry| entry.0));
        holes.sort();
        notes.extend(known.iter().find_map(|entry| decimal_note(&entry.1)));
        let origin = self::ranges(&known).iter().map(|range| range.0).collect();
        let table =
            Self { field: reading.field.clone(), layout, origin, ranges, holes, known, notes };
        table.values(&table.field).map(|_| table)
    }

    pub fn nvars(&self) -> usize {
        self.origin.len()
    }

    /// The number of known terms.
    pub fn count(&self) -> usize {
        self.known.len()
    }

    /// Whether the known terms are those of a sequence, one after the other.
    pub fn is_unbroken(&self) -> bool {
        let last = &self.known[self.count() - 1].0;
        self.nvars() == 1 && last[0] - self.origin[0] < self.count() as i64
    }

    fn values(&self, field: &Field) -> Result<Vector> {
        let cells =
            || self.known.iter().map(|own| (own.1.text.as_deref().unwrap_or(""), own.1.line));
        Vector::from_strs(field, &cells().map(|cell| cell.0).collect::<Vec<_>>()).or_else(|error| {
            for (text, line) in cells() {
                if let Err(error) = Vector::from_strs(field, &[text]) {
                    let message = error.to_string();
                    let cause = message.split_once(": ").map_or(&*message, |parts| parts.1);
                    return fail!("line {line}: {cause}");
                }
            }
            Err(error.into())
        })
    }

    pub fn oracle(&self, field: &Field) -> Result<Oracle> {
        let values = self.values(field)?;
        if self.is_unbroken() {
            return Ok(Oracle::from_grid(&[values.len()], &values)?);
        }
        let indices = self.known.iter().flat_map(|entry| entry.0.iter().zip(&self.origin));
        let words: Vec<u32> = indices.map(|(index, origin)| (index - origin) as u32).collect();
        Ok(Oracle::from_table(&Exponents::new(self.nvars(), &words)?, &values)?)
    }
}

fn entries(mut rows: Vec<Row>, layout: Layout, offset: i64) -> Result<Vec<Entry>> {
    let width = width(&rows);
    if layout == Layout::Indexed {
        rows.iter_mut().for_each(|row| row.pad(width.max(2)));
        let usual = rows[rows.len() / 2].cells.len().max(2);
        return rows.into_iter().map(|row| indexed(row, usual - 1)).collect();
    }
    let is_grid = rows.iter().filter(|row| row.cells.len() == width).count() > 1;
    let mut entries = Vec::new();
    for (i, mut row) in (0..).zip(rows) {
        match layout {
            Layout::Terms => row.dots_above.filter(|_| i > 0).map_or(Ok(()), dots_amid_terms)?,
            Layout::Triangle if row.cells.len() as i64 > i + 1 => {
                let (line, most) = (row.line(), counted(i as usize + 1, "term"));
                return fail!("line {line}: this row of a triangle cannot have more than {most}");
            }
            Layout::Rows if is_grid => row.pad(width),
            _ => {}
        }
        for (j, cell) in (0..).zip(row.cells) {
            let index = match layout {
                Layout::Rows => vec![offset + i, offset + j],
                Layout::Triangle => vec![offset + i - j, offset + j],
                _ => vec![offset + entries.len() as i64],
            };
            entries.push((index, cell));
        }
    }
    Ok(entries)
}

fn indexed(mut row: Row, nvars: usize) -> Result<Entry> {
    let line = row.line();
    if row.cells.len() != nvars + 1 {
        let count = counted(row.cells.len(), "number");
        return fail!("line {line} has {count}, but a term with its index needs {}", nvars + 1);
    }
    let term = row.cells.remove(nvars);
    let index = |cell: &Cell| match integer(cell) {
        Some(index) if (-LARGEST_INDEX..=LARGEST_INDEX).contains(&index) => Ok(index),
        _ => {
            let text = shown(cell.text.as_deref().unwrap_or("?"));
            fail!("line {line}: the index '{text}' is no integer from -10^18 to 10^18")
        }
    };
    Ok((row.cells.iter().map(index).collect::<Result<_>>()?, term))
}

fn sorted(mut entries: Vec<Entry>) -> Result<Vec<Entry>> {
    entries.sort_by(|a, b| a.0.cmp(&b.0));
    match entries.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        Some(pair) => fail!(
            "line {} repeats the index of line {}; if the lines do not start with indices, give --layout",
            pair[1].1.line,
            pair[0].1.line
        ),
        None => Ok(entries),
    }
}

fn ranges(entries: &[Entry]) -> Vec<(i64, i64)> {
    let widen = |(least, most): (i64, i64), index: i64| (least.min(index), most.max(index));
    let range = |i: usize| entries.iter().map(|entry| entry.0[i]).fold((i64::MAX, i64::MIN), widen);
    (0..entries[0].0.len()).map(range).collect()
}

/// The indices that a sequence skips.
fn gaps(entries: &[Entry], notes: &mut Vec<String>) -> Vec<Vec<i64>> {
    let pairs = entries.windows(2).filter(|pair| pair[0].0.len() == 1);
    let skipped = pairs.flat_map(|pair| pair[0].0[0] + 1..pair[1].0[0]).map(|index| vec![index]);
    let gaps: Vec<_> = skipped.take(MOST_GAPS + 1).collect();
    if gaps.len() <= MOST_GAPS {
        return gaps;
    }
    notes.push(format!(
        "over {MOST_GAPS} indices are skipped, and are not listed; --term gives any of them"
    ));
    Vec::new()
}

fn decimal_note(cell: &Cell) -> Option<String> {
    let text = cell.text.as_ref()?;
    let is_decimal = text.split_once('.')?.1.contains(|c: char| ('1'..='9').contains(&c));
    is_decimal.then(|| {
        let (line, text) = (cell.line, shown(text));
        format!("line {line}: {text} and other decimals are taken as exact; for rounded data use gorenstein fit")
    })
}
