//! Long fractions in lowest terms, in nearly linear time.
//!
//! dashu's gcd is quadratic, and it makes no fraction without one. So a long fraction is built from
//! one of half the length, by steps whose gcds are trivial. Half of Euclid's algorithm on (q, p) gives
//! a remainder r = s·q + t·p, and then p/q = (r/q − s)/t.

use dashu_base::{BitTest, DivRem, Inverse, Sign};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// Up to this many bits, dashu's own gcd is as fast.
const SHORT: usize = 1 << 18;

/// top/bottom, for a bottom that is not 0.
pub(crate) fn lowest_terms(top: IBig, bottom: UBig) -> RBig {
    by_halves(top, bottom, SHORT)
}

fn by_halves(top: IBig, bottom: UBig, short: usize) -> RBig {
    if top.bit_len().min(bottom.bit_len()) <= short {
        return RBig::from_parts(top, bottom);
    }
    let (sign, top) = top.into_parts();
    let (whole, rest) = top.div_rem(&bottom);
    let [_, Row { value, factors: [s, t] }] = euclid(&bottom, &rest, bottom.bit_len() / 2);
    let proper = if value.is_zero() {
        let (sign, t) = t.into_parts();
        by_halves(-s * sign, t, short)
    } else {
        let (quotient, remainder) = bottom.div_rem(&value);
        ((by_halves(remainder.into(), value, short) + quotient).inv() - s) / t
    };
    (proper + whole) * sign
}

/// A remainder of Euclid's algorithm, and the factors that make it from the two first numbers.
struct Row {
    value: UBig,
    factors: [IBig; 2],
}

impl Row {
    /// The row with these factors of two others, or its negative.
    fn combined([x, y]: &[IBig; 2], [a, b]: &[Row; 2]) -> Self {
        let (sign, value): (Sign, UBig) = (x * &a.value + y * &b.value).into_parts();
        Self { value, factors: [0, 1].map(|i| (x * &a.factors[i] + y * &b.factors[i]) * sign) }
    }
}

/// Euclid's algorithm on a ≥ b, until the second number is `bits` shorter than a. Leading digits
/// decide most quotients, and a wrong one does no harm: the gcd stays, and later steps make up for it.
fn euclid(a: &UBig, b: &UBig, bits: usize) -> [Row; 2] {
    /// The digits kept beyond twice those that are to go.
    const GUARD: usize = 4;
    let row = |value: &UBig, factors: [u8; 2]| Row {
        value: value.clone(),
        factors: factors.map(IBig::from),
    };
    let mut rows = [row(a, [1, 0]), row(b, [0, 1])];
    let target = a.bit_len() - bits;
    while rows[1].value.bit_len() > target {
        let length = rows[0].value.bit_len();
        let step = (length - target).min((bits / 2 + 1).max(WORD_STEP));
        let shift = length.saturating_sub(2 * step + GUARD);
        let [x, y] = [0, 1].map(|i| &rows[i].value >> shift);
        let step = step.min(x.bit_len());
        if y.bit_len() + step > x.bit_len() {
            let steps = match (u128::try_from(&x), u128::try_from(&y)) {
                (Ok(x), Ok(y)) if step <= WORD_STEP => in_words(x, y, step),
                _ => euclid(&x, &y, step).map(|row| row.factors),
            };
            rows = steps.map(|factors| Row::combined(&factors, &rows));
            if rows[0].value < rows[1].value {
                rows.swap(0, 1);
            }
        }
        if rows[1].value.bit_len() > target {
            let [first, second] = rows;
            let (quotient, value) = first.value.div_rem(&second.value);
            let factors = [0, 1].map(|i| &first.factors[i] - &second.factors[i] * &quotient);
            rows = [second, Row { value, factors }];
        }
    }
    rows
}

/// The most bits that [`in_words`] takes off.
const WORD_STEP: usize = 60;

/// The factors of [`euclid`], for short numbers.
fn in_words(a: u128, b: u128, bits: usize) -> [[IBig; 2]; 2] {
    let least = 1 << (a.bit_len() - bits);
    let (mut values, mut factors) = ([a, b], [[1i64, 0], [0, 1]]);
    while values[1] >= least {
        let quotient = values[0] / values[1];
        values = [values[1], values[0] - quotient * values[1]];
        factors = [factors[1], [0, 1].map(|i| factors[0][i] - quotient as i64 * factors[1][i])];
    }
    factors.map(|row| row.map(IBig::from))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::call::Rng;

    #[test]
    fn halving_gives_what_the_gcd_does() {
        let rng = Rng::new(7);
        let number = |most: u64| {
            let bits = rng.word() % most;
            let words = (0..bits / 64).fold(UBig::ONE, |n, _| n << 64 | UBig::from(rng.word()));
            // Long runs of zeros give large quotients.
            match rng.word() % 4 {
                0 => (UBig::ONE << bits as usize) + rng.word() % 3,
                _ => words << (bits % 64) as usize | UBig::ONE,
            }
        };
        for round in 0..400 {
            let common = number([1, 200, 9000][round % 3]);
            let [top, bottom] = [0, 1].map(|_| number(6000) * &common);
            let top = IBig::from(top) * Sign::from(round % 2 == 0);
            let (own, truth) =
                (by_halves(top.clone(), bottom.clone(), 64), RBig::from_parts(top, bottom));
            assert_eq!(own.into_parts(), truth.into_parts());
        }
    }
}
