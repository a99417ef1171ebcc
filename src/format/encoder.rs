//! Writing integers, doubles and choices, or only counting their bytes.

use crate::call::{Result, Run, fail};

/// Processors differ in the NaN that they compute, so this one is written for all.
const NAN_BITS: u64 = 0x7ff8 << 48;

pub(crate) struct Encoder<'a> {
    /// `None` while the bytes are only counted.
    pub(super) bytes: Option<Vec<u8>>,
    pub(super) len: usize,
    pub run: &'a Run,
}

impl Encoder<'_> {
    pub(super) fn raw(&mut self, bytes: &[u8]) {
        self.len = self.len.saturating_add(bytes.len());
        if let Some(all) = &mut self.bytes {
            all.extend_from_slice(bytes);
        }
    }

    /// Each value as the lowest `width` bytes of its word. Counting them takes no pass over them.
    pub(super) fn words<T>(
        &mut self,
        values: &[T],
        width: usize,
        word: impl Fn(&T) -> u128,
    ) -> Result<()> {
        self.len = self.len.saturating_add(values.len() * width);
        let Some(all) = &mut self.bytes else { return Ok(()) };
        for piece in values.chunks(1 << 16) {
            piece.iter().for_each(|value| all.extend(&word(value).to_le_bytes()[..width]));
            self.run.tick()?;
        }
        Ok(())
    }

    /// An integer in LEB128: seven bits in each byte, the lowest first.
    pub fn number(&mut self, mut value: u64) {
        while value > 0x7f {
            self.raw(&[value as u8 | 0x80]);
            value >>= 7;
        }
        self.raw(&[value as u8]);
    }

    pub fn count(&mut self, count: usize) {
        self.number(count as u64);
    }

    pub fn flag(&mut self, flag: bool) {
        self.number(flag.into());
    }

    /// The place of a value among the choices.
    pub fn choice<T: PartialEq>(&mut self, choices: &[T], value: &T) -> Result<()> {
        let Some(place) = choices.iter().position(|choice| choice == value) else {
            return fail!(Internal, "the format has no code for a part of this result");
        };
        self.count(place);
        Ok(())
    }

    pub fn double(&mut self, value: f64) {
        self.raw(&if value.is_nan() { NAN_BITS } else { value.to_bits() }.to_le_bytes());
    }

    pub fn reals(&mut self, values: &[f64]) -> Result<()> {
        self.words(values, 8, |value| value.to_bits().into())
    }

    /// Whether there is a value, and then the value.
    pub fn optional<T>(
        &mut self,
        value: Option<T>,
        write: impl FnOnce(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        self.flag(value.is_some());
        value.map_or(Ok(()), |value| write(self, value))
    }
}
