//! Numbers as people type them: integers, fractions, decimals, and `a+bi`.

use crate::call::{Result, fail, limits};
use dashu_int::{IBig, UBig};
use dashu_ratio::Relaxed;
use num_complex::Complex64;

const MINUS: [char; 2] = ['-', '\u{2212}'];

/// The parts of a number, each a run of ASCII digits.
enum Notation<'a> {
    Fraction { top: &'a str, bottom: &'a str },
    Decimal { whole: &'a str, fraction: &'a str, exponent: i64 },
}

fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}')
}

/// Whether the text starts with a minus, and what follows its sign.
fn unsigned(text: &str) -> (bool, &str) {
    match text.strip_prefix(MINUS) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn form(text: &str) -> Result<(bool, Notation<'_>)> {
    let digits = |part: &str| part.bytes().all(|c| c.is_ascii_digit());
    let integer = |part: &str| !part.is_empty() && digits(part);
    let within_limit = |digits: usize, power: u64| {
        if digits <= limits::DIGITS && power <= limits::DECIMAL_EXPONENT {
            Ok(())
        } else {
            fail!(
                Limit,
                "a number may have {} digits and an exponent of {}",
                limits::DIGITS,
                limits::DECIMAL_EXPONENT
            )
        }
    };
    let (negative, body) = unsigned(trim(text));
    if let Some((top, bottom)) = body.split_once('/') {
        let (top, bottom) = (trim(top), trim(bottom));
        if integer(top) && integer(bottom) {
            within_limit(top.len().max(bottom.len()), 0)?;
            if bottom.bytes().all(|c| c == b'0') {
                return fail!(InvalidArgument, "the denominator is zero");
            }
            return Ok((negative, Notation::Fraction { top, bottom }));
        }
    }
    let (mantissa, power) = body.split_once(['e', 'E']).unwrap_or((body, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (inverse, power) = unsigned(power);
    let count = whole.len() + fraction.len();
    if count == 0 || !digits(whole) || !digits(fraction) || !integer(power) {
        return if body.contains(',') {
            fail!(
                InvalidArgument,
                "a comma is ambiguous; write 1.5 for a decimal and 1500 for thousands"
            )
        } else {
            fail!(
                InvalidArgument,
                "not a number; write an integer, a fraction (-3/4) or a decimal (1.25, 2e-3)"
            )
        };
    }
    let power = power.parse().unwrap_or(u64::MAX);
    within_limit(count, power)?;
    let exponent = if inverse { -(power as i64) } else { power as i64 };
    Ok((negative, Notation::Decimal { whole, fraction, exponent }))
}

fn natural(digits: &str) -> Result<UBig> {
    digits.parse().map_or_else(|cause| fail!(InvalidArgument, "not a number: {cause}"), Ok)
}

/// The exact value, as a numerator and a denominator that may share a factor.
pub fn fraction(text: &str) -> Result<(IBig, UBig)> {
    let (negative, form) = form(text)?;
    let (top, bottom) = match form {
        Notation::Fraction { top, bottom } => (natural(top)?, natural(bottom)?),
        Notation::Decimal { whole, fraction, exponent } => {
            let digits = natural(&[whole, fraction].concat())?;
            let exponent = exponent - fraction.len() as i64;
            let scale = UBig::from(10u8).pow(exponent.unsigned_abs() as usize);
            if exponent < 0 { (digits, scale) } else { (digits * scale, UBig::ONE) }
        }
    };
    Ok((if negative { -top } else { IBig::from(top) }, bottom))
}

/// The nearest double.
pub fn real(text: &str) -> Result<f64> {
    let (negative, form) = form(text)?;
    let size = match form {
        Notation::Fraction { top, bottom } => {
            Some(Relaxed::from_parts(natural(top)?.into(), natural(bottom)?).to_f64().value())
        }
        Notation::Decimal { whole, fraction, exponent } => {
            // Rust's parser stops reading a long exponent. With the point before the first digit
            // that is not 0, such an exponent is far outside the doubles, and can be cut.
            const OUTSIDE: i64 = 1000;
            let all = [whole, fraction].concat();
            let digits = all.trim_start_matches('0');
            let exponent = exponent + digits.len() as i64 - fraction.len() as i64;
            format!("0.{digits}e{}", exponent.clamp(-OUTSIDE, OUTSIDE)).parse().ok()
        }
    };
    match size {
        Some(size) if size.is_finite() => Ok(if negative { -size } else { size }),
        _ => fail!(InvalidArgument, "too large for a double"),
    }
}

/// The nearest complex double to `a`, `bi` or `a+bi`, with `i`, `j` or `im` as the unit.
pub fn complex(text: &str) -> Result<Complex64> {
    let text = trim(text);
    let Some(body) = ["im", "i", "j"].iter().find_map(|unit| text.strip_suffix(unit)) else {
        return Ok(real(text)?.into());
    };
    let split = body
        .rmatch_indices(['+', MINUS[0], MINUS[1]])
        .map(|(at, _)| at)
        .find(|&at| !body[..at].ends_with(['e', 'E']))
        .unwrap_or(0);
    let (negative, size) = unsigned(&body[split..]);
    let re = if split == 0 { 0.0 } else { real(&body[..split])? };
    let im = if trim(size).is_empty() { 1.0 } else { real(size)? };
    Ok(Complex64::new(re, if negative { -im } else { im }))
}
