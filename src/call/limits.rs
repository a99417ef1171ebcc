//! The fixed limits, which `docs/limits.md` lists.

use super::{Result, fail};

/// Variables of a sequence or a polynomial.
pub const VARIABLES: usize = 10_000;
/// Elements of a vector, and so moments of a table.
pub const ELEMENTS: usize = if usize::BITS < 64 { 1 << 27 } else { 1 << 31 };
/// Numbers in a list of exponents: its length times the variables.
pub const EXPONENT_WORDS: usize = 2 * ELEMENTS;
/// Digits of a number that is read: enough for any that is computed.
pub const DIGITS: usize = 6_000_000;
/// The size of its decimal exponent.
pub const DECIMAL_EXPONENT: u64 = 1_000_000;
/// Bits of a rational number that is computed.
pub const RATIONAL_BITS: usize = 1 << 24;

/// Brackets inside each other in the text of a polynomial.
pub const NESTING: usize = 64;
/// Products of two terms that expanding the brackets of a text may take, beside one for each byte.
pub const EXPANSION: usize = 10_000_000;

/// Unless `max_rank` is set, a callback without a degree is followed to this order in one variable,
pub const ASKED_ORDER: usize = 20_000;
/// to this rank in several,
pub const ASKED_RANK: usize = 8_000;
/// to this rank over the rationals and GF(p^m), which are slower,
pub const ASKED_SLOW_RANK: usize = 500;

/// and for this many moments.
pub fn asked_moments(nvars: usize) -> usize {
    (nvars << 17).min((1 << 27) / nvars)
}

/// A callback whose moments are all 0 so far is asked for this many, since a sequence may start late.
pub const ASKED_ZEROS: usize = 256;

/// Checks a number of variables.
pub fn variables(nvars: usize) -> Result<()> {
    match nvars {
        0 => fail!(InvalidArgument, "nvars is 0; at least one variable is needed"),
        1..=VARIABLES => Ok(()),
        _ => fail!(Limit, "nvars is {nvars}; the limit is {VARIABLES} variables"),
    }
}

/// Checks the length of a vector, `None` standing for one that overflowed.
pub fn elements(what: &str, len: Option<usize>) -> Result<usize> {
    match len {
        Some(len) if len <= ELEMENTS => Ok(len),
        Some(len) => fail!(Limit, "{what} has {len} elements; the limit is {ELEMENTS}"),
        None => fail!(Limit, "the size of {what} overflows; the limit is {ELEMENTS} elements"),
    }
}

/// Checks the size of a list of `count` exponents and returns it.
pub fn exponent_words(nvars: usize, count: usize) -> Result<usize> {
    match nvars.checked_mul(count) {
        Some(words) if words <= EXPONENT_WORDS && count <= ELEMENTS => Ok(words),
        _ => fail!(
            Limit,
            "{count} exponents in {nvars} variables pass the limit of {ELEMENTS} exponents \
             or {EXPONENT_WORDS} numbers in a list"
        ),
    }
}

/// Checks the size of a rational number that is about to be computed.
pub fn rational_bits(what: &str, bits: usize) -> Result<()> {
    if bits > RATIONAL_BITS {
        return fail!(Limit, "{what} needs about {bits} bits; the limit is {RATIONAL_BITS}");
    }
    Ok(())
}
