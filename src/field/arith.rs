//! The arithmetic that every algorithm is written over.
//!
//! A field is a value, such as a prime with its precomputed constants, and its elements are plain
//! data. So an operation is `f.mul(&a, &b)`. A new field starts by implementing these traits.

use super::{lowest_terms, text};
use crate::call::{Result, Rng, Run};
use dashu_base::BitTest;
use dashu_ratio::RBig;

/// The arithmetic of a field. Elements are canonical: equal values compare equal.
pub(crate) trait Arith: Clone + std::fmt::Debug + Send + Sync + 'static {
    type El: Clone + PartialEq + std::fmt::Debug + Send + Sync + 'static;

    /// Whether the elements get longer as they are multiplied.
    const GROWS: bool = false;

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
    /// The element that the caller means by a rational number.
    fn number(&self, value: RBig) -> Result<Self::El>;
    /// Reads a number as people type it.
    fn parse(&self, number: &str) -> Result<Self::El> {
        let (top, bottom) = text::fraction(number)?;
        // Where the elements are short, the images of the two parts spare a long gcd.
        if !Self::GROWS
            && bottom.bit_len() > 1024
            && let (Ok(top), Ok(bottom)) =
                (self.number(top.clone().into()), self.number(bottom.clone().into()))
            && !self.is_zero(&bottom)
        {
            return Ok(self.div(&top, &bottom));
        }
        self.number(lowest_terms(top, bottom))
    }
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

    /// The bytes that these elements hold in all.
    fn memory(&self, values: &[Self::El]) -> usize {
        let each = values.iter().take(if Self::GROWS { values.len() } else { 0 });
        size_of_val(values) + each.map(|a| self.heap_bytes(a)).sum::<usize>()
    }

    fn div(&self, a: &Self::El, b: &Self::El) -> Self::El {
        self.mul(a, &self.inv(b))
    }

    fn pow(&self, a: &Self::El, exponent: u64) -> Self::El {
        let mut power = self.one();
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, a);
            }
        }
        power
    }

    /// Replaces non-zero elements by their inverses. Montgomery's trick makes that one inversion
    /// for a whole stretch of them.
    fn invert_all(&self, values: &mut [Self::El], run: &Run) -> Result<()> {
        const STRETCH: usize = 1024;
        let mut before = Vec::with_capacity(values.len().min(STRETCH));
        for stretch in values.chunks_mut(STRETCH) {
            run.tick()?;
            let mut product = self.one();
            for value in stretch.iter() {
                let next = self.mul(&product, value);
                before.push(std::mem::replace(&mut product, next));
            }
            let mut inverse = self.inv(&product);
            for (value, before) in stretch.iter_mut().zip(before.drain(..)).rev() {
                let rest = self.mul(&inverse, value);
                *value = self.mul(&std::mem::replace(&mut inverse, rest), &before);
            }
        }
        Ok(())
    }

    /// How many random vectors make a linear check err with probability below 2^-64.
    fn trials(&self) -> usize {
        (64.0 / self.random_bits()).ceil() as usize
    }
}

/// A finite field, whose elements the caller sees as the integers below its size.
pub(crate) trait Finite: Arith<El: Copy + Eq + std::hash::Hash> {
    fn characteristic(&self) -> u64;
    /// The number of elements, or one less for GF(2^64).
    fn size(&self) -> u64;
    /// The number of elements that are not 0, which is also the largest digits.
    fn units(&self) -> u64 {
        self.size() - 1
    }
    fn encode(&self, a: Self::El) -> u64;
    /// The element with these digits, for `digits < size`.
    fn decode(&self, digits: u64) -> Self::El;
}
