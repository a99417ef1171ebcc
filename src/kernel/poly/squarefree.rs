//! Polynomials over a finite field without their repeated factors, and least common multiples.

use super::{derivative, div_rem, gcd, mul};
use crate::call::{Result, Run};
use crate::field::Finite;
use crate::kernel::Kernel;

/// That of two monic polynomials.
pub(crate) fn lcm<F: Kernel>(f: &F, a: &[F::El], b: &[F::El], run: &Run) -> Result<Vec<F::El>> {
    mul(f, &div_rem(f, a, &gcd(f, b, a, run)?, run)?.0, b, run)
}

/// The product of the distinct irreducible factors of a monic polynomial.
pub(crate) fn squarefree_part<F: Kernel + Finite>(
    f: &F,
    poly: &[F::El],
    run: &Run,
) -> Result<Vec<F::El>> {
    let mut repeated = gcd(f, poly, &derivative(f, poly), run)?;
    // These are the factors whose multiplicity the characteristic does not divide.
    let simple = div_rem(f, poly, &repeated, run)?.0;
    let mut shared = gcd(f, &simple, &repeated, run)?;
    while shared.len() > 1 {
        repeated = div_rem(f, &repeated, &shared, run)?.0;
        shared = gcd(f, &mul(f, &shared, &shared, run)?, &repeated, run)?;
    }
    if repeated.len() == 1 {
        return Ok(simple);
    }
    let p = f.characteristic();
    let root = |a: &F::El| (1..f.field().degree()).fold(*a, |a, _| f.pow(&a, p));
    let base: Vec<F::El> = repeated.iter().step_by(p as usize).map(root).collect();
    mul(f, &simple, &squarefree_part(f, &base, run)?, run)
}
