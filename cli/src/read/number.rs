//! What a cell holds: a number in one of its spellings, a missing value, or text.

use num_complex::Complex64;

/// The mark before the decimals. The other of the two may group the thousands.
#[derive(Clone, Copy, PartialEq)]
pub enum Decimal {
    Point,
    Comma,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Empty,
    /// A word such as NaN.
    Missing,
    /// A number with one decimal mark or the other.
    Number,
    Text,
}

pub fn kind(cell: &str) -> Kind {
    if cell.is_empty() {
        Kind::Empty
    } else if is_missing(cell) {
        Kind::Missing
    } else if parse(cell, Decimal::Point).or_else(|| parse(cell, Decimal::Comma)).is_some() {
        Kind::Number
    } else {
        Kind::Text
    }
}

/// What C, Python, R, Julia, databases and spreadsheets write for a value that is not there.
const MISSING: &[&str] = &[
    "nan",
    "-nan",
    "+nan",
    "nan(ind)",
    "-nan(ind)",
    "1.#qnan",
    "-1.#ind",
    "(nan+0j)",
    "(nan+nanj)",
    "na",
    "n/a",
    "<na>",
    "null",
    "none",
    "missing",
    "-",
    "--",
    "---",
    "–",
    "—",
    "#n/a",
    "#nv",
    "#div/0!",
    "#value!",
    "#num!",
    "#ref!",
    "#name?",
    "#null!",
    "#wert!",
    "#zahl!",
];

pub fn is_missing(cell: &str) -> bool {
    !cell.ends_with(|c: char| c.is_ascii_digit())
        && MISSING.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// The number in a cell. It may be infinite, and complex as NumPy and MATLAB write it.
pub fn parse(cell: &str, decimal: Decimal) -> Option<Complex64> {
    if (decimal == Decimal::Point || !cell.contains('.'))
        && let Ok(plain) = cell.parse::<f64>()
    {
        return (!plain.is_nan()).then(|| plain.into());
    }
    let cell = cell.replace('−', "-");
    if cell.ends_with(['i', 'j', ')']) {
        return complex(&cell, decimal);
    }
    real(&cell, decimal).map(Complex64::from)
}

fn complex(cell: &str, decimal: Decimal) -> Option<Complex64> {
    let inner = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(cell);
    let has_digit = inner.contains(|c: char| c.is_ascii_digit());
    if !has_digit || !inner.ends_with(['i', 'j']) {
        return None;
    }
    match decimal {
        Decimal::Point => inner.parse().ok(),
        Decimal::Comma if inner.contains('.') => None,
        Decimal::Comma => inner.replace(',', ".").parse().ok(),
    }
}

/// Whether these runs of digits, one at least, have the lengths of a number's grouped thousands.
pub fn are_thousands(groups: &[&str]) -> bool {
    (1..=3).contains(&groups[0].len())
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3)
}

fn real(cell: &str, decimal: Decimal) -> Option<f64> {
    let (mark, grouping) = if decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
    // Fortran writes D for the exponent of a double.
    let (mantissa, exponent) = cell.split_once(['e', 'E', 'd', 'D']).unwrap_or((cell, "0"));
    let (sign, digits) = mantissa.split_at(usize::from(mantissa.starts_with(['+', '-'])));
    let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, ""));
    let groups: Vec<&str> = whole.split([grouping, '\'', '’', ' ', '\u{a0}', '\u{202f}']).collect();
    if groups.len() > 1 && !are_thousands(&groups) || digits.ends_with(',') {
        return None;
    }
    format!("{sign}{}.{fraction}e{exponent}", groups.concat()).parse().ok()
}
