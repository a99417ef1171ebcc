//! Vectors from and to binary forms: numbers of any size as sign and bytes, and bits eight to a byte.

use super::vector::convert;
use super::{
    Arith, Field, Finite, Rational, Scalars, Tally, Vector, lowest_terms, with_field, with_finite,
};
use crate::call::{Result, Run, fail, limits};
use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// The sizes of a number in bytes: of its numerator, negated if it is negative, and of its
/// denominator, which is 0 for an integer.
type Sizes = [i64; 2];

fn sizes_of(value: &RBig) -> Sizes {
    let numerator = value.numerator().unsigned_abs().bit_len().div_ceil(8) as i64;
    let denominator = if value.is_int() { 0 } else { value.denominator().bit_len().div_ceil(8) };
    [if value.sign() == Sign::Negative { -numerator } else { numerator }, denominator as i64]
}

impl Vector {
    /// How many bytes numbers of these sizes have.
    pub(crate) fn byte_count(sizes: &[Sizes]) -> Result<usize> {
        let mut count = 0usize;
        for (index, &[numerator, denominator]) in sizes.iter().enumerate() {
            if denominator < 0 {
                return fail!(
                    InvalidArgument,
                    "index {index}: the denominator has size {denominator}; the sign is the numerator's"
                );
            }
            for size in [numerator, denominator] {
                let size = usize::try_from(size.unsigned_abs()).unwrap_or(usize::MAX);
                limits::rational_bits("the number", size.saturating_mul(8))
                    .map_err(|error| error.at(format_args!("index {index}")))?;
                count = count.saturating_add(size);
            }
        }
        Ok(count)
    }

    /// Integers and fractions of any size, which each field takes as it takes their text.
    ///
    /// Each number has two sizes: the bytes of its numerator, negated if it is negative, and the bytes
    /// of its denominator, 0 for an integer. `bytes` has each numerator and then its denominator, from
    /// the least significant byte.
    pub fn from_bytes(field: &Field, sizes: &[[i64; 2]], bytes: &[u8]) -> Result<Self> {
        let count = Self::byte_count(sizes)?;
        if count != bytes.len() {
            return fail!(
                InvalidArgument,
                "there are {} bytes, but the sizes add up to {count}",
                bytes.len()
            );
        }
        let run = Run::default();
        let mut rest = bytes;
        let mut next = |size: i64| {
            let own;
            (own, rest) = rest.split_at(size.unsigned_abs() as usize);
            run.try_out(16 * own.len()).map(|()| UBig::from_le_bytes(own))
        };
        let mut number = |&[top, bottom]: &Sizes| {
            let numerator = IBig::from_parts((top < 0).into(), next(top)?);
            match next(bottom)? {
                _ if bottom == 0 => Ok(RBig::from(numerator)),
                zero if zero.is_zero() => fail!(InvalidArgument, "the denominator is zero"),
                denominator => Ok(lowest_terms(numerator, denominator)),
            }
        };
        let mut tally = Tally::default();
        with_field!(field, f => Ok(f.vector(convert(sizes, |sizes| {
            let value = f.number(number(sizes)?)?;
            tally.add(f, &value, &run).map(|()| value)
        })?)))
    }

    /// Calls `each` with every element as the rational number that it is, or is shown as.
    fn for_each_number(&self, mut each: impl FnMut(&RBig)) -> Result<()> {
        if let Ok(values) = Rational.elements(self) {
            values.iter().for_each(each);
            return Ok(());
        }
        with_finite!(self.field(), f => {
            f.elements(self)?.iter().for_each(|&a| each(&f.encode(a).into()));
        }, else for value in self.to_f64()? {
            each(&RBig::try_from(value).unwrap_or_default());
        });
        Ok(())
    }

    /// The sizes alone of [`Vector::to_bytes`].
    pub(crate) fn byte_sizes(&self) -> Result<Vec<Sizes>> {
        let mut sizes = Run::default().with_capacity(self.len())?;
        self.for_each_number(|value| sizes.push(sizes_of(value)))?;
        Ok(sizes)
    }

    /// The sizes and the bytes that [`Vector::from_bytes`] reads back, in lowest terms. A double is the
    /// fraction that it is exactly, and must have no imaginary part.
    pub fn to_bytes(&self) -> Result<(Vec<[i64; 2]>, Vec<u8>)> {
        let sizes = self.byte_sizes()?;
        let count = sizes.as_flattened().iter().map(|size| size.unsigned_abs() as usize).sum();
        let mut bytes: Vec<u8> = Run::default().with_capacity(count)?;
        self.for_each_number(|value| {
            let parts = [value.numerator().as_sign_words().1, value.denominator().as_words()];
            for (words, size) in parts.into_iter().zip(sizes_of(value)) {
                let all = words.iter().flat_map(|word| word.to_le_bytes());
                bytes.extend(all.take(size.unsigned_abs() as usize));
            }
        })?;
        Ok((sizes, bytes))
    }

    /// The elements as integers. One that is no whole number, or is too large, is `Domain`.
    pub fn to_i64(&self) -> Result<Vec<i64>> {
        let mut values = Run::default().with_capacity(self.len())?;
        let mut refused = None;
        self.for_each_number(|value| match i64::try_from(value.numerator()) {
            Ok(whole) if value.is_int() => values.push(whole),
            _ => refused = refused.or(Some(values.len())),
        })?;
        match refused {
            Some(index) => {
                fail!(Domain, "index {index}: it is no integer of 64 bits; read bytes or strings")
            }
            None => Ok(values),
        }
    }

    /// `len` elements that are 0 or 1. Element i is bit i % 8 of byte i / 8, from the least significant.
    pub fn from_bits(field: &Field, bytes: &[u8], len: usize) -> Result<Self> {
        if limits::elements("the vector", Some(len))?.div_ceil(8) != bytes.len() {
            return fail!(InvalidArgument, "there are {} bytes for {len} bits", bytes.len());
        }
        with_field!(field, f => {
            let digits = [f.zero(), f.one()];
            let mut values = Run::default().with_capacity(len)?;
            values.extend((0..len).map(|i| Clone::clone(&digits[usize::from(bytes[i / 8] >> (i % 8) & 1)])));
            Ok(f.vector(values))
        })
    }

    /// The bytes that [`Vector::from_bits`] reads back, with zeros after the last element. An element
    /// other than 0 and 1 is `Domain`.
    pub fn to_bits(&self) -> Result<Vec<u8>> {
        let mut bytes = Run::default().filled(self.len().div_ceil(8), 0u8)?;
        with_field!(self.field(), f => {
            let digits = [f.zero(), f.one()];
            for (index, value) in f.elements(self)?.iter().enumerate() {
                let one = *value == digits[1];
                if !(one | (*value == digits[0])) {
                    return fail!(Domain, "index {index}: it is neither 0 nor 1");
                }
                bytes[index / 8] |= u8::from(one) << (index % 8);
            }
        });
        Ok(bytes)
    }
}
