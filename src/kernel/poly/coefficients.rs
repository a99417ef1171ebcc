//! Operations on a polynomial that take one pass over its coefficients.

use crate::kernel::Kernel;

/// Drops the leading zeros.
pub(crate) fn trim<F: Kernel>(f: &F, a: &mut Vec<F::El>) {
    a.truncate(a.iter().rposition(|c| !f.is_zero(c)).map_or(0, |top| top + 1));
}

/// Trims and divides by the leading coefficient.
pub(crate) fn monic<F: Kernel>(f: &F, mut a: Vec<F::El>) -> Vec<F::El> {
    trim(f, &mut a);
    if let Some(scale) = a.last().map(|lead| f.inv(lead)) {
        f.scale(&mut a, &scale);
    }
    a
}

pub(crate) fn reversed<E: Clone>(a: &[E]) -> Vec<E> {
    a.iter().rev().cloned().collect()
}

pub(crate) fn derivative<F: Kernel>(f: &F, a: &[F::El]) -> Vec<F::El> {
    a.iter().enumerate().skip(1).map(|(i, c)| f.mul(c, &f.integer(i as i64))).collect()
}

pub(crate) fn evaluate<F: Kernel>(f: &F, a: &[F::El], x: &F::El) -> F::El {
    a.iter().rev().fold(f.zero(), |value, c| f.add(&f.mul(&value, x), c))
}
