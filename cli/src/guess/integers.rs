//! Integers of any size as people type them, such as 10^30 or 10^9+7. The library's parser does the arithmetic.

use gorenstein::{Field, Options, Polys};

/// The decimal digits of an expression's value, if that is an integer.
pub fn evaluated(expression: &str) -> Option<String> {
    let text = format!("({})", expression.replace('−', "-"));
    let parsed = Polys::parse(&Field::rational(), 1, None, &text, &Options::new()).ok()?;
    if parsed.len() != 1 || parsed.exponents(0).ok()?.as_flat().iter().any(|&power| power > 0) {
        return None;
    }
    let value = parsed.coefficients(0).ok()?;
    let digits = if value.is_empty() { "0".into() } else { value.text(0).ok()? };
    (!digits.contains('/')).then_some(digits)
}
