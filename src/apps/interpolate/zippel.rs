//! Zippel's method, one variable after the other, for terms that no geometric sequence tells apart.
//!
//! Along a geometric sequence a monomial is a character of a cyclic group. Modulo p, the four monomials of
//! (1 + x^h)(1 + y^h) with h = (p − 1)/2 form a group that is not cyclic, so two of them always agree. At
//! independent random points they do not, but those take a dense linear system.

use super::terms::{Terms, monomials};
use crate::call::{Result, Run};
use crate::field::{Finite, units};
use crate::kernel::{Kernel, poly, row_mut, sweep_in_order, zeros};
use crate::monomial::Exponents;

/// The time is cubic in the terms, and is some seconds at this many.
pub(super) const MOST_TERMS: usize = 2048;

/// The values at start·ratio^j, for j below a count.
pub(super) type Sequence<'a, E> = &'a mut dyn FnMut(&mut [E], &[E], usize) -> Result<Vec<E>>;

pub(super) enum Outcome<F: Finite> {
    Found(Terms<F>),
    /// A random choice hid a term, or the values are those of no such polynomial.
    Unlucky,
    TooMany,
}

/// The terms of a polynomial, from the exponents that each variable has in it. `g` generates the units.
pub(super) fn by_variables<F: Finite + Kernel>(
    f: &F,
    (powers, g): (&[Vec<u32>], F::El),
    values: Sequence<F::El>,
    run: &Run,
) -> Result<Outcome<F>> {
    let nvars = powers.len();
    let random = || units::random(f, &run.rng);
    let fixed: Vec<F::El> = (0..nvars).map(|_| random()).collect();
    // The polynomial with the later variables fixed.
    let mut terms = Terms::from_parts(&Exponents::origin(nvars), vec![f.one()], run)?;
    for (variable, own) in powers.iter().enumerate() {
        let roots: Vec<F::El> = own.iter().map(|&e| f.pow(&g, e.into())).collect();
        let recurrence = poly::from_roots(f, &roots, run)?;
        let mut ratio = vec![f.one(); nvars];
        ratio[variable] = g;
        // A row for each earlier term, and one for each power. A column is one random point, and a few
        // more than the terms make the first rows independent.
        let (count, points) = (terms.len(), terms.len() + 2 * f.trials());
        let mut system = zeros(f, count + own.len(), points, run)?;
        for column in 0..points {
            let mut start = fixed.clone();
            start[..variable].fill_with(random);
            start[variable] = f.one();
            let earlier = monomials(f, &start, terms.exponents(), run)?;
            let sequence = values(&mut start, &ratio, own.len())?;
            let weights = poly::transposed_vandermonde(f, &recurrence, &roots, &[&sequence], run)?;
            let entries = earlier.into_iter().chain(weights.concat());
            entries.enumerate().for_each(|(i, a)| row_mut(&mut system, i)[column] = a);
        }
        let pivots = sweep_in_order(f, system.view_mut(), run)?;
        if pivots[..count].contains(&None) || pivots[count..].iter().any(Option::is_some) {
            return Ok(Outcome::Unlucky);
        }
        let mut next = Terms::new(nvars);
        for (k, &power) in own.iter().enumerate() {
            next.reserve(count, run)?;
            for (alpha, pivot) in terms.exponents().iter().zip(pivots.iter().flatten()) {
                let mut alpha = alpha.to_vec();
                alpha[variable] = power;
                if !f.is_zero(&system[[count + k, *pivot]]) {
                    next.add(f, &alpha, f.neg(&system[[count + k, *pivot]]));
                }
            }
            if next.len() > MOST_TERMS {
                return Ok(Outcome::TooMany);
            }
        }
        terms = next;
    }
    Ok(Outcome::Found(terms))
}
