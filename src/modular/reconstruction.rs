//! Rational reconstruction: the short fraction that has a given residue.
//!
//! It is Monagan's maximal quotient method, which needs no bounds on the numerator and the denominator.
//! A fraction that it returns is only a candidate, which the caller confirms.

use crate::call::{Result, Run};
use dashu_base::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};

/// A fraction is believed only if it is shorter than the modulus by this many bits, and by a few
/// more as the modulus grows and offers chance more tries.
const MARGIN: usize = 20;

/// The first n/d ≡ x along Euclid's algorithm with n·d much shorter than the modulus, which shows as
/// a very large quotient (Monagan). Lehmer's method takes the ordinary quotients many at a time.
pub(crate) fn fraction(x: UBig, modulus: &UBig, run: &Run) -> Result<Option<(IBig, UBig)>> {
    let mut r0 = modulus.clone();
    let mut r1 = x;
    let mut t0 = IBig::ZERO;
    let mut t1 = IBig::ONE;
    let margin = MARGIN + 2 * modulus.bit_len().ilog2() as usize;
    loop {
        if r1.is_zero() && !t1.is_one() {
            return Ok(None);
        }
        if r1.bit_len() + t1.bit_len() + margin <= modulus.bit_len() {
            return Ok(Some((t1.sign() * IBig::from(r1), t1.unsigned_abs())));
        }
        run.tick()?;
        let shift = r0.bit_len().saturating_sub(126);
        let top = |r: &UBig| i128::try_from(r >> shift).unwrap_or_default();
        match leading_steps(top(&r0), top(&r1)) {
            [_, 0, _, _] => {
                let (quotient, rest) = (&r0).div_rem(&r1);
                let next = t0 - &t1 * quotient;
                (r0, r1, t0, t1) = (r1, rest, t1, next);
            }
            [a, b, c, d] => {
                let (x, y) = (r0.as_ibig(), r1.as_ibig());
                (r0, r1) = ((x * a + y * b).unsigned_abs(), (x * c + y * d).unsigned_abs());
                (t0, t1) = (&t0 * a + &t1 * b, &t0 * c + &t1 * d);
            }
        }
    }
}

/// The matrix of the steps that the leading bits decide, up to the first large quotient.
fn leading_steps(mut x: i128, mut y: i128) -> [i64; 4] {
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        let decided =
            quotient < 1 << (MARGIN - 4) && (0..y + d).contains(&(x + b - quotient * (y + d)));
        if !decided || (b - quotient * d).abs() >> 62 != 0 {
            break;
        }
        (a, b, c, d, x, y) = (c, d, a - quotient * c, b - quotient * d, y, x - quotient * y);
    }
    [a, b, c, d].map(|entry| entry as i64)
}
