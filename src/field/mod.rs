//! Scalars. [`Arith`] is what the algorithms are written over; [`Field`] and [`Vector`] are what
//! callers hold, and the `with_` macros go from the second to the first.

mod any;
mod extension;
mod float;
pub(crate) mod integers;
mod prime;
mod rational;
mod sizes;
mod small;
mod text;
mod vector;

pub use any::{Field, FieldKind};
pub(crate) use any::{Repr, with_exact, with_field, with_finite};
pub(crate) use extension::{Extension, carryless};
pub(crate) use float::{Complex, Real};
pub(crate) use prime::Prime;
pub(crate) use rational::Rational;
pub(crate) use sizes::{Growth, Tally};
pub(crate) use small::Small;
pub(crate) use vector::Element;
pub use vector::Vector;

use crate::call::{Result, Rng, fail};

/// The arithmetic of a field. Elements are canonical: equal values compare equal.
pub(crate) trait Arith: Clone + std::fmt::Debug + Send + Sync + 'static {
    type El: Element;

    /// The caller's handle for this field.
    fn field(&self) -> Field;
    fn zero(&self) -> Self::El;
    fn one(&self) -> Self::El;
    /// The image of an integer.
    fn integer(&self, n: i64) -> Self::El;
    fn add(&self, a: &Self::El, b: &Self::El) -> Self::El;
    fn sub(&self, a: &Self::El, b: &Self::El) -> Self::El;
    fn mul(&self, a: &Self::El, b: &Self::El) -> Self::El;
    /// The inverse of a non-zero element.
    fn inv(&self, a: &Self::El) -> Self::El;
    /// Uniform over a set of 2^[`Arith::random_bits`] elements.
    fn random(&self, rng: &Rng) -> Self::El;
    fn random_bits(&self) -> f64;
    /// Reads a number as people type it.
    fn parse(&self, text: &str) -> Result<Self::El>;
    /// Text that [`Arith::parse`] reads back to the same value.
    fn text(&self, a: &Self::El) -> String;

    #[inline]
    fn is_zero(&self, a: &Self::El) -> bool {
        *a == self.zero()
    }

    #[inline]
    fn neg(&self, a: &Self::El) -> Self::El {
        self.sub(&self.zero(), a)
    }

    /// The memory that an element holds beyond its own size.
    #[inline]
    fn heap_bytes(&self, _: &Self::El) -> usize {
        0
    }

    fn div(&self, a: &Self::El, b: &Self::El) -> Self::El {
        self.mul(a, &self.inv(b))
    }

    fn pow(&self, a: &Self::El, exponent: u64) -> Self::El {
        let mut power: Self::El = self.one();
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, a);
            }
        }
        power
    }

    /// Replaces non-zero elements by their inverses, with one inversion in all.
    fn invert_all(&self, values: &mut [Self::El]) {
        let mut product: Self::El = self.one();
        let mut before: Vec<Self::El> = Vec::with_capacity(values.len());
        for value in values.iter() {
            let next: Self::El = self.mul(&product, value);
            before.push(std::mem::replace(&mut product, next));
        }
        let mut inverse: Self::El = self.inv(&product);
        for (value, before) in values.iter_mut().zip(&before).rev() {
            let rest: Self::El = self.mul(&inverse, value);
            *value = self.mul(&std::mem::replace(&mut inverse, rest), before);
        }
    }

    /// How many random vectors make a linear check err with probability below 2^-64.
    fn trials(&self) -> usize {
        (64.0 / self.random_bits()).ceil() as usize
    }

    /// Hands elements to the caller.
    fn vector(&self, values: Vec<Self::El>) -> Vector {
        Vector::new(self.field(), values)
    }

    /// The elements of the caller's vector, which must be over this field.
    fn elements<'a>(&self, vector: &'a Vector) -> Result<&'a [Self::El]> {
        match vector.as_slice() {
            Some(values) if *vector.field() == self.field() => Ok(values),
            _ => fail!(
                TypeMismatch,
                "a vector over {} was given where one over {} is needed",
                vector.field(),
                self.field()
            ),
        }
    }
}

/// A finite field, whose elements the caller sees as the integers below its size.
pub(crate) trait Finite: Arith<El: Copy> {
    fn characteristic(&self) -> u64;
    fn size(&self) -> u64;
    fn encode(&self, a: Self::El) -> u64;
    /// The element with these digits, for `digits < size`.
    fn decode(&self, digits: u64) -> Self::El;
}

#[cfg(test)]
mod tests;
