//! The multiplicative group of a finite field, which is cyclic: orders of elements, and elements of a
//! given order. An order comes as its factors, in the form that `primes::factor` returns.

use super::Finite;
use crate::call::Rng;

/// The multiplicative order of a non-zero `a`, given the `factors` of the field's size less one.
pub fn order<F: Finite>(f: &F, a: &F::El, factors: &[(u64, u32)]) -> u64 {
    let mut order = f.units();
    for &(p, _) in factors {
        while order.is_multiple_of(p) && f.pow(a, order / p) == f.one() {
            order /= p;
        }
    }
    order
}

/// A random element that is not 0.
pub fn random<F: Finite>(f: &F, rng: &Rng) -> F::El {
    f.decode(1 + rng.below(f.units()))
}

/// A random element whose order has exactly these `factors`. It must divide the field's size less one.
pub fn of_order<F: Finite>(f: &F, factors: &[(u64, u32)], rng: &Rng) -> F::El {
    let order: u64 = factors.iter().map(|&(p, times)| p.pow(times)).product();
    loop {
        let candidate = f.pow(&random(f, rng), f.units() / order);
        if factors.iter().all(|&(p, _)| f.pow(&candidate, order / p) != f.one()) {
            return candidate;
        }
    }
}
