//! Polynomials as text that Singular or Julia reads.

use super::Polys;
use crate::call::{Result, Run};
use crate::field::{Arith, FieldKind, Rational, Real, Scalars, Vector};

/// The system that is to read a polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// Fractions as `1/3`, the imaginary unit as `i`.
    Singular,
    /// Fractions as `1//3`, the imaginary unit as `im`.
    Julia,
}

fn power(name: &str, exponent: u64) -> String {
    if exponent == 1 { name.to_owned() } else { format!("{name}^{exponent}") }
}

/// `x1^2*x3`, or `1`.
pub(crate) fn monomial_text(alpha: &[u32]) -> String {
    let used = alpha.iter().enumerate().filter(|(_, e)| **e > 0);
    let factors: Vec<String> =
        used.map(|(i, &e)| power(&format!("x{}", i + 1), e.into())).collect();
    if factors.is_empty() { "1".to_owned() } else { factors.join("*") }
}

fn product(a: String, b: String) -> String {
    match (a.as_str(), b.as_str()) {
        (_, "1") => a,
        ("1", _) => b,
        _ => format!("{a}*{b}"),
    }
}

/// An element of GF(p^m), as a polynomial in the generator `a`.
fn in_generator(digits: u64, p: u64) -> String {
    let terms: Vec<String> = (0..=digits.ilog(p))
        .rev()
        .map(|i| (i, digits / p.pow(i) % p))
        .filter(|&(_, digit)| digit != 0)
        .map(|(i, digit)| match i {
            0 => digit.to_string(),
            _ => product(digit.to_string(), power("a", i.into())),
        })
        .collect();
    if terms.len() > 1 { format!("({})", terms.join(" + ")) } else { terms.concat() }
}

/// A double in a form that both systems read: Singular needs a point and a signed exponent.
fn double(value: f64) -> String {
    let text = Real.text(&value);
    let Some((mantissa, exponent)) = text.split_once('e') else { return text };
    let point = if mantissa.contains('.') { "" } else { ".0" };
    format!("{mantissa}{point}e{}{exponent}", if exponent.starts_with('-') { "" } else { "+" })
}

/// Each non-zero coefficient as a factor, with its minus in front if it has one.
fn factors(values: &Vector, syntax: Syntax) -> Result<Vec<String>> {
    let p = values.field().characteristic();
    let (over, unit) = if syntax == Syntax::Julia { ("//", "im") } else { ("/", "i") };
    let complex = |&[re, im]: &[f64; 2]| {
        if im == 0.0 {
            double(re)
        } else {
            format!(
                "({} {} {}*{unit})",
                double(re),
                if im < 0.0 { '-' } else { '+' },
                double(im.abs())
            )
        }
    };
    Ok(match values.field().kind() {
        FieldKind::Extension => values.to_u64()?.iter().map(|&a| in_generator(a, p)).collect(),
        FieldKind::Real | FieldKind::Complex => values.to_c64()?.iter().map(complex).collect(),
        FieldKind::Prime | FieldKind::Rational => (0..values.len())
            .map(|i| Ok(values.text(i)?.replace('/', over)))
            .collect::<Result<_>>()?,
    })
}

impl Polys {
    /// One polynomial as text, such as `x1^2 + x2 - 4*x1 + 2`. The generator of GF(p^m) is `a`.
    pub fn format(&self, index: usize, syntax: Syntax) -> Result<String> {
        let exponents = self.exponents(index)?;
        let coefficients = self.coefficients(index)?;
        // A string can take twice its length while it grows.
        const TERM: usize = 160;
        const POWER: usize = 2 * "*x10000^4294967295".len();
        let powers = exponents.as_flat().iter().filter(|&&e| e > 0).count();
        let digits = Rational
            .elements(&coefficients)
            .unwrap_or_default()
            .iter()
            .map(|a| 3 * Rational.heap_bytes(a));
        let parts = [(TERM, exponents.len()), (POWER, powers), (4, digits.sum())];
        Run::default().reserve::<u8>(parts.iter().fold(0, |all: usize, (each, count)| {
            all.saturating_add(each.saturating_mul(*count))
        }))?;
        let mut text = String::new();
        for (alpha, factor) in exponents.iter().zip(factors(&coefficients, syntax)?) {
            let size = factor.strip_prefix('-');
            text += match (text.is_empty(), size.is_some()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            text += &product(size.unwrap_or(&factor).to_owned(), monomial_text(alpha));
        }
        Ok(if text.is_empty() { "0".to_owned() } else { text })
    }
}
