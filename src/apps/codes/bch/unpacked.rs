//! The fast coder on words with a symbol for each bit, and with erasures.
//!
//! Of any filling of the s erased bits and its opposite, one has at most s/2 of them wrong. So if
//! 2e + s is below the distance, one of two searches for errors alone finds the codeword.

use super::BitOrder;
use super::division::MOST_WORDS;
use super::tables::{MOST_ERRORS, Received, Tables};
use crate::apps::codes::worker::Worker;

const ORDER: BitOrder = BitOrder::MsbFirst;

pub(super) struct Unpacked<'a> {
    tables: &'a Tables,
    bytes: Vec<u8>,
}

impl<'a> Unpacked<'a> {
    pub fn new(tables: &'a Tables) -> Self {
        Self { tables, bytes: vec![0; tables.shape.length.div_ceil(8)] }
    }

    fn pack(&mut self, bits: &[u16]) {
        let byte =
            |bits: &[u16]| bits.iter().fold(0, |byte, &bit| byte << 1 | bit) << (8 - bits.len());
        let (whole, rest) = bits.as_chunks::<8>();
        self.bytes.iter_mut().zip(whole).for_each(|(to, bits)| *to = byte(bits) as u8);
        if !rest.is_empty() {
            self.bytes[whole.len()] = byte(rest) as u8;
        }
    }
}

impl Worker for Unpacked<'_> {
    fn encodes(&self) -> bool {
        true
    }

    fn encode(&mut self, word: &mut [u16]) {
        let (message, checks) = word.split_at_mut(self.tables.shape.dimension);
        self.pack(message);
        let mut room = [0; MOST_WORDS];
        let parity = self.tables.divider.parity(&self.bytes, ORDER, &mut room);
        for (i, bit) in checks.iter_mut().enumerate() {
            *bit = (parity[i / 64] >> (63 - i % 64) & 1) as u16;
        }
    }

    fn decode(&mut self, word: &mut [u16], erasures: &[usize], cap: usize) -> Option<usize> {
        let shape = self.tables.shape;
        let cap = cap.min((shape.distance - 1).checked_sub(erasures.len())? / 2);
        self.pack(word);
        let mut room = [0; MOST_ERRORS];
        for flipped in [&[], erasures].into_iter().take(1 + erasures.len()) {
            flipped.iter().for_each(|&i| ORDER.flip(&mut self.bytes, i));
            let bytes = &self.bytes;
            let received =
                Received { message: bytes, parity: bytes, offset: shape.dimension, order: ORDER };
            let Some(wrong) = self.tables.errors(received, cap + erasures.len(), &mut room) else {
                continue;
            };
            let wrong = wrong.iter().map(|&i| i as usize);
            let errors = wrong.clone().filter(|i| erasures.binary_search(i).is_err()).count();
            if errors <= cap {
                wrong.chain(flipped.iter().copied()).for_each(|i| word[i] ^= 1);
                return Some(errors);
            }
        }
        None
    }
}
