//! A coder for words in plain buffers, and the way between those and vectors.

use super::Decoded;
use crate::call::Result;
use crate::field::{Field, Vector};

/// Works on one word after another without allocating. Every symbol is in the field.
pub(super) trait Worker {
    /// Whether this code has [`Worker::encode`].
    fn encodes(&self) -> bool;
    /// Fills in the check symbols behind the message.
    fn encode(&mut self, word: &mut [u16]);
    /// Corrects up to `cap` errors, and returns how many there were.
    fn decode(&mut self, word: &mut [u16], erasures: &[usize], cap: usize) -> Option<usize>;

    fn encode_vector(&mut self, message: &Vector, length: usize) -> Result<Vector> {
        let mut word = vec![0; length];
        write(&mut word, message)?;
        self.encode(&mut word);
        read(message.field(), &word)
    }

    fn decode_vector(
        &mut self,
        received: &Vector,
        erasures: &[usize],
        cap: usize,
    ) -> Result<Option<Decoded>> {
        let mut before = vec![0; received.len()];
        write(&mut before, received)?;
        let mut word = before.clone();
        let Some(errors) = self.decode(&mut word, erasures, cap) else { return Ok(None) };
        let mut positions = Vec::with_capacity(errors + 2 * erasures.len());
        positions.extend((0..word.len()).filter(|&i| word[i] != before[i]));
        positions.extend_from_slice(erasures);
        positions.sort_unstable();
        positions.dedup();
        Ok(Some(Decoded { codeword: read(received.field(), &word)?, positions }))
    }
}

/// `u8` or `u16`.
pub(super) trait Symbol: Copy + Send + Sync + Into<u16> {
    fn narrow(wide: u16) -> Self;
}

impl Symbol for u8 {
    fn narrow(wide: u16) -> Self {
        wide as u8
    }
}

impl Symbol for u16 {
    fn narrow(wide: u16) -> Self {
        wide
    }
}

pub(super) fn read(field: &Field, symbols: &[u16]) -> Result<Vector> {
    let digits: Vec<u64> = symbols.iter().map(|&a| a.into()).collect();
    Vector::from_u64(field, &digits)
}

pub(super) fn write(word: &mut [u16], codeword: &Vector) -> Result<()> {
    word.iter_mut().zip(codeword.to_u64()?).for_each(|(to, from)| *to = from as u16);
    Ok(())
}
