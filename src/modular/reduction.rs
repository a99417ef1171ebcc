//! Maps from an exact field to a finite one: from the rationals modulo a prime, and from a finite
//! field to itself. Code that reads its input through such a map serves every exact field.

use crate::call::{Result, Run, fail};
use crate::field::{Arith, Finite, Prime, Rational, primes};
use dashu_ratio::RBig;
use std::borrow::Cow;
use std::cell::Cell;

/// A map from the field `G` to the finite field `F` that respects sums and products.
pub(crate) trait Reduction<G: Arith, F: Finite> {
    /// The finite field.
    fn target(&self) -> &F;
    fn image<'a>(&self, values: &'a [G::El], run: &Run) -> Result<Cow<'a, [F::El]>>;
}

impl<F: Finite> Reduction<F, F> for F {
    fn target(&self) -> &F {
        self
    }

    fn image<'a>(&self, values: &'a [F::El], _: &Run) -> Result<Cow<'a, [F::El]>> {
        Ok(Cow::Borrowed(values))
    }
}

/// The rationals modulo a prime. A fraction has no image if the prime divides its denominator. That
/// fails the computation, and [`ModuloPrime::if_lucky`] tells this failure from others.
pub(crate) struct ModuloPrime {
    pub prime: Prime,
    unlucky: Cell<bool>,
}

impl ModuloPrime {
    pub fn new(prime: Prime) -> Self {
        Self { prime, unlucky: Cell::new(false) }
    }

    /// For a random prime of 60 bits, the most that the matrix product takes in two limbs.
    pub fn random(run: &Run) -> Self {
        Self::new(primes::random_prime(60, 1, &run.rng))
    }

    /// The outcome of a computation, or `None` if it met a fraction without an image.
    pub fn if_lucky<T>(&self, outcome: Result<T>) -> Result<Option<T>> {
        if self.unlucky.get() { Ok(None) } else { outcome.map(Some) }
    }
}

impl Reduction<Rational, Prime> for ModuloPrime {
    fn target(&self) -> &Prime {
        &self.prime
    }

    fn image<'a>(&self, values: &'a [RBig], run: &Run) -> Result<Cow<'a, [u64]>> {
        let Some(image) = images(&self.prime, values, run)? else {
            self.unlucky.set(true);
            return fail!(Domain, "the prime {} divides a denominator", self.prime.size());
        };
        Ok(Cow::Owned(image))
    }
}

/// The images of fractions, unless the prime divides a denominator.
pub(crate) fn images(p: &Prime, values: &[RBig], run: &Run) -> Result<Option<Vec<u64>>> {
    let mut images = run.with_capacity(values.len())?;
    images.extend(values.iter().map(|x| p.natural(x.denominator())));
    if images.contains(&0) {
        return Ok(None);
    }
    if images.iter().any(|&bottom| bottom != 1) {
        p.invert_all(&mut images, run)?;
    }
    for (index, (image, x)) in images.iter_mut().zip(values).enumerate() {
        *image = p.mul(image, &p.big(x.numerator()));
        run.tick_sometimes(4 * index)?;
    }
    Ok(Some(images))
}
