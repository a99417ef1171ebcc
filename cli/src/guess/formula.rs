//! Sums of products, as text that people and algebra systems read.

use crate::digits::significant;
use crate::failure::Result;
use gorenstein::{FieldKind, Polys, Vector};

/// The digits of a double that people are shown, and all that it has.
pub const SHOWN_DIGITS: usize = 12;
pub const ALL_DIGITS: usize = 17;

/// A coefficient, and the product that it multiplies, which may be empty.
pub type Term = (String, String);

/// The names of the indices.
pub fn indices(nvars: usize) -> Vec<String> {
    match nvars {
        1 => vec!["n".into()],
        2 => vec!["i".into(), "j".into()],
        _ => (1..=nvars).map(|i| format!("n{i}")).collect(),
    }
}

/// The names of the variables of polynomials.
pub fn variables(nvars: usize) -> Vec<String> {
    match nvars {
        1 => vec!["x".into()],
        2 => vec!["x".into(), "y".into()],
        _ => (1..=nvars).map(|i| format!("x{i}")).collect(),
    }
}

/// `a(3, 4)`.
pub fn entry(index: &[impl ToString]) -> String {
    format!("a({})", index.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "))
}

/// `n`, `n-2` or `n+1`.
pub fn less(name: &str, shift: i64) -> String {
    if shift == 0 { name.into() } else { format!("{name}{:+}", -shift) }
}

/// The text, in brackets unless it is a name or a number without a sign.
pub fn operand(text: &str) -> String {
    let is_plain = text.chars().all(|c| c.is_alphanumeric() || c == '.');
    let is_bracketed = text.starts_with('(') && text.find(')') == Some(text.len() - 1);
    if is_plain || is_bracketed { text.into() } else { format!("({text})") }
}

pub fn product(factors: impl IntoIterator<Item = String>) -> String {
    let kept = factors.into_iter().filter(|factor| !factor.is_empty() && factor != "1");
    kept.collect::<Vec<_>>().join("*")
}

/// The product of these powers, which is empty if all are 0.
pub fn monomial(names: &[String], powers: impl IntoIterator<Item = i64>) -> String {
    product(names.iter().zip(powers).map(|(name, power)| match power {
        0 => String::new(),
        1 => operand(name),
        _ => format!("{}^{}", operand(name), operand(&power.to_string())),
    }))
}

pub fn sum(terms: impl IntoIterator<Item = Term>) -> String {
    let mut text = String::new();
    for (coefficient, factor) in terms.into_iter().filter(|term| term.0 != "0") {
        let size = coefficient.strip_prefix('-');
        text += match (text.is_empty(), size.is_some()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let whole = product([size.unwrap_or(&coefficient).to_owned(), factor]);
        text += if whole.is_empty() { "1" } else { &whole };
    }
    if text.is_empty() { "0".into() } else { text }
}

/// The elements as the library writes them. Residues are from 0 up.
pub fn texts(values: &Vector) -> Result<Vec<String>> {
    (0..values.len()).map(|i| Ok(values.text(i)?)).collect()
}

/// The elements for a formula. A residue is the one nearest to 0, and a double has so many digits.
pub fn numbers(values: &Vector, digits: usize) -> Result<Vec<String>> {
    let p = values.field().characteristic();
    let nearest = |&r: &u64| if r > p / 2 { format!("-{}", p - r) } else { r.to_string() };
    Ok(match values.field().kind() {
        FieldKind::Prime => values.to_u64()?.iter().map(nearest).collect(),
        FieldKind::Complex => values.to_c64()?.iter().map(|&z| complex(z, digits)).collect(),
        _ => texts(values)?,
    })
}

fn complex([re, im]: [f64; 2], digits: usize) -> String {
    // A part that is below the rounding of the other is 0.
    let noise = 4.0 * f64::EPSILON * re.hypot(im);
    let part = |x: f64| if x.abs() <= noise { "0".into() } else { significant(x, digits) };
    let (re, im) = (part(re), part(im));
    let has_both = re != "0" && im != "0";
    let text = sum([(re, String::new()), (im, "I".into())]);
    if has_both { format!("({text})") } else { text }
}

/// The exponent and the coefficient of each term of a polynomial, from the leading one.
pub fn terms(polys: &Polys, index: usize, digits: usize) -> Result<Vec<(Vec<i64>, String)>> {
    let exponents = polys.exponents(index)?;
    let powers = exponents.iter().map(|alpha| alpha.iter().map(|&power| power.into()).collect());
    Ok(powers.zip(numbers(&polys.coefficients(index)?, digits)?).collect())
}

pub fn polynomial(terms: impl IntoIterator<Item = (Vec<i64>, String)>, names: &[String]) -> String {
    sum(terms.into_iter().map(|(powers, coefficient)| (coefficient, monomial(names, powers))))
}
