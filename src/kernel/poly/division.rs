//! Quotients, remainders, and powers modulo a polynomial.
//!
//! Short quotients come from long division. Long ones are a product with the inverse series of the
//! reversed divisor, which Newton's iteration gives and a divisor keeps for its next use.

use super::{mul, mul_window, reversed, trim};
use crate::call::{Result, Run};
use crate::field::Growth;
use crate::kernel::Kernel;

type Pair<E> = (Vec<E>, Vec<E>);

/// From this length of both quotient and divisor, Newton's method beats the school's, where dot
/// products are much faster than their terms one by one.
const NEWTON: usize = 24;
/// From this length of the quotient, the school method takes dot products.
const DOTS: usize = 12;

/// The first `len` coefficients of 1/a, for a non-zero constant term.
pub(crate) fn inverse_series<F: Kernel>(
    f: &F,
    a: &[F::El],
    len: usize,
    run: &Run,
) -> Result<Vec<F::El>> {
    if len <= 1 {
        return Ok(vec![f.inv(&a[0]); len]);
    }
    let mut inverse = inverse_series(f, a, len.div_ceil(2), run)?;
    let error = mul_window(f, a, &inverse, inverse.len()..len, run)?;
    let correction = mul_window(f, &inverse, &error, 0..error.len(), run)?;
    inverse.extend(correction.iter().map(|c| f.neg(c)));
    Ok(inverse)
}

/// A polynomial with a non-zero leading coefficient, ready to divide by.
pub(crate) struct Divisor<'a, F: Kernel> {
    f: &'a F,
    poly: &'a [F::El],
    /// The inverse series of its reverse; only the constant term for the school method.
    inverse: Vec<F::El>,
}

impl<'a, F: Kernel> Divisor<'a, F> {
    /// For quotients of up to `longest` coefficients.
    pub fn new(f: &'a F, poly: &'a [F::El], longest: usize, run: &Run) -> Result<Self> {
        let least = if F::VECTORISED { NEWTON } else { 4096 };
        let len = if longest.min(poly.len()) >= least { longest } else { 1 };
        let top = reversed(&poly[poly.len().saturating_sub(len)..]);
        Ok(Self { f, poly, inverse: inverse_series(f, &top, len, run)? })
    }

    /// The quotient and the trimmed remainder.
    pub fn div_rem(&self, mut a: Vec<F::El>, run: &Run) -> Result<Pair<F::El>> {
        let f = self.f;
        let degree = self.poly.len() - 1;
        let len = a.len().saturating_sub(degree);
        let mut quotient: Vec<F::El>;
        if len >= NEWTON && len <= self.inverse.len() {
            quotient = mul_window(f, &reversed(&a[degree..]), &self.inverse, 0..len, run)?;
            quotient.reverse();
            f.axpy(&mut a, &f.neg(&f.one()), &mul_window(f, &quotient, self.poly, 0..degree, run)?);
        } else if len >= DOTS && degree >= 2 && !F::GROWS {
            // A sum of products is reduced once, where a row operation reduces each.
            let backwards = reversed(&self.poly[..degree]);
            quotient = vec![f.zero(); len];
            for i in (0..len).rev() {
                let top = f.sub(&a[i + degree], &f.dot(&quotient[i + 1..], &backwards));
                quotient[i] =
                    if self.inverse[0] == f.one() { top } else { f.mul(&top, &self.inverse[0]) };
                run.tick_sometimes(i)?;
            }
            f.axpy(&mut a, &f.neg(&f.one()), &mul_window(f, &quotient, self.poly, 0..degree, run)?);
        } else {
            quotient = vec![f.zero(); len];
            for i in (0..len).rev() {
                quotient[i] = f.mul(&a[i + degree], &self.inverse[0]);
                f.axpy(&mut a[i..], &f.neg(&quotient[i]), &self.poly[..degree]);
                run.tick()?;
            }
        }
        a.truncate(degree);
        trim(f, &mut a);
        Ok((quotient, a))
    }

    /// a·b modulo the divisor.
    pub fn mul(&self, a: &[F::El], b: &[F::El], run: &Run) -> Result<Vec<F::El>> {
        Ok(self.div_rem(mul(self.f, a, b, run)?, run)?.1)
    }

    /// base^exponent modulo the divisor.
    pub fn pow(&self, base: &[F::El], exponent: u64, run: &Run) -> Result<Vec<F::El>> {
        let mut power = self.div_rem(vec![self.f.one()], run)?.1;
        let mut growth = Growth::default();
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            growth.check(self.f, &power, bit + 1, run)?;
            power = self.mul(&power, &power, run)?;
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, base, run)?;
            }
        }
        Ok(power)
    }
}

/// The quotient and the trimmed remainder, for `b` with a non-zero leading coefficient.
pub(crate) fn div_rem<F: Kernel>(
    f: &F,
    a: &[F::El],
    b: &[F::El],
    run: &Run,
) -> Result<Pair<F::El>> {
    /// For one use, Newton's method needs longer polynomials to pay.
    const ONCE: usize = 256;
    let longest = (a.len() + 1).saturating_sub(b.len());
    Divisor::new(f, b, if longest.min(b.len()) < ONCE { 1 } else { longest }, run)?
        .div_rem(a.to_vec(), run)
}
