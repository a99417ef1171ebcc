//! Numbers as people read them, with no more digits than they deserve.

/// The power of ten of the first digit, after rounding to this many.
fn exponent(number: f64, digits: usize) -> i32 {
    let text = format!("{number:.*e}", digits - 1);
    text.split_once('e').and_then(|parts| parts.1.parse().ok()).unwrap_or(0)
}

/// A number with up to this many digits, and no zeros at the end of its decimals.
pub fn significant(number: f64, digits: usize) -> String {
    let rounded = format!("{number:.*e}", digits - 1).parse().unwrap_or(number) + 0.0;
    if (-4..digits.max(7) as i32).contains(&exponent(rounded, digits)) {
        format!("{rounded}")
    } else {
        format!("{rounded:e}")
    }
}

/// A value and its positive error. The error has two digits, and the value ends at the same place
/// or after twelve digits.
pub fn with_error(value: f64, error: f64) -> (String, String) {
    let last = exponent(error, 2) - 1;
    let first = exponent(value.abs().max(error), 12);
    if first - last >= 12 {
        return (significant(value, 12), format!("{error:.1e}"));
    }
    let is_plain = (-5..7).contains(&first) && last <= 2;
    let scale = if is_plain { 0 } else { first };
    let write = |number: f64| {
        let digits = format!("{:.*}", (scale - last).max(0) as usize, number / 10f64.powi(scale));
        // A value that rounds to 0 has no sign.
        let is_zero = !digits.contains(|c| ('1'..='9').contains(&c));
        let digits = if is_zero { digits.trim_start_matches('-') } else { &digits };
        if is_plain { digits.to_owned() } else { format!("{digits}e{scale}") }
    };
    (
        write(value),
        if first - last > 4 && !is_plain { format!("{error:.1e}") } else { write(error) },
    )
}
