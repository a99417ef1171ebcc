//! Reading integers, doubles and choices.
//!
//! A checksum shows that no accident has changed the bytes, but not that we wrote them. So every
//! value is checked, and a length counts only if the bytes that are left can fill it.

use crate::call::{Result, Run, fail};

pub(crate) struct Decoder<'a> {
    pub(super) rest: &'a [u8],
    pub run: &'a Run,
}

/// Fails with this fault unless the condition holds.
pub(crate) fn ensure(holds: bool, fault: &str) -> Result<()> {
    if holds { Ok(()) } else { fail!(Damaged, "{fault}") }
}

impl<'a> Decoder<'a> {
    /// The bytes of `count` values of `each` bytes, if so many are left.
    pub(super) fn room(&self, count: usize, each: usize) -> Result<usize> {
        match count.checked_mul(each) {
            Some(len) if len <= self.rest.len() => Ok(len),
            _ => fail!(Damaged, "{count} values do not fit in the {} bytes left", self.rest.len()),
        }
    }

    pub(super) fn raw(&mut self, len: usize) -> Result<&'a [u8]> {
        let bytes;
        (bytes, self.rest) = self.rest.split_at(self.room(len, 1)?);
        Ok(bytes)
    }

    /// `count` values, each from a word of `width` bytes.
    pub(super) fn words<T>(
        &mut self,
        count: usize,
        width: usize,
        value: impl Fn(u128) -> Result<T>,
    ) -> Result<Vec<T>> {
        let bytes = self.raw(self.room(count, width)?)?;
        let mut values = self.run.with_capacity(count)?;
        for piece in bytes.chunks(width << 16) {
            for word in piece.chunks_exact(width) {
                values.push(value(word.iter().rfold(0, |all, &byte| all << 8 | u128::from(byte)))?);
            }
            self.run.tick()?;
        }
        Ok(values)
    }

    pub fn number(&mut self) -> Result<u64> {
        let mut value = 0;
        for shift in (0..u64::BITS).step_by(7) {
            let byte = self.raw(1)?[0];
            let bits = u64::from(byte & 0x7f);
            value |= bits << shift;
            if byte < 0x80 && value >> shift == bits && (bits > 0 || shift == 0) {
                return Ok(value);
            }
            if byte < 0x80 {
                break;
            }
        }
        fail!(Damaged, "an integer has too many bytes")
    }

    /// An integer that is `most` or less.
    pub fn at_most(&mut self, most: usize, what: &str) -> Result<usize> {
        match self.number()? {
            value if value <= most as u64 => Ok(value as usize),
            value => fail!(Damaged, "{what} is {value}, but can be {most} at most"),
        }
    }

    /// A number of things that each take `least` of the following bytes, or more.
    pub fn count(&mut self, least: usize) -> Result<usize> {
        self.at_most(self.rest.len() / least, "a length")
    }

    pub fn flag(&mut self) -> Result<bool> {
        Ok(self.at_most(1, "a flag")? == 1)
    }

    pub fn choice<T: Copy>(&mut self, choices: &[T], what: &str) -> Result<T> {
        Ok(choices[self.at_most(choices.len() - 1, what)?])
    }

    /// Any double, finite or not.
    pub fn double(&mut self) -> Result<f64> {
        Ok(self.words(1, 8, |word| Ok(f64::from_bits(word as u64)))?[0])
    }

    /// A double that is finite, and not negative.
    pub fn size(&mut self, what: &str) -> Result<f64> {
        match self.double()? {
            size if (0.0..f64::INFINITY).contains(&size) => Ok(size),
            other => fail!(Damaged, "{what} is {other:e}"),
        }
    }

    pub fn reals(&mut self, count: usize) -> Result<Vec<f64>> {
        self.words(count, 8, |word| finite(word as u64))
    }

    pub fn optional<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        self.flag()?.then(|| read(self)).transpose()
    }
}

pub(super) fn finite(bits: u64) -> Result<f64> {
    let value = f64::from_bits(bits);
    ensure(value.is_finite(), "a number is not finite").map(|()| value)
}
