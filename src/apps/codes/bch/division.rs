//! The parity bits of a message: the remainder of M·x^r modulo a generator of degree r.
//!
//! The generator is shifted up to a degree 64w, so that a remainder is w words with the top
//! coefficient first. With a carry-less product, each word of the message is multiplied by its own
//! power of x, which is reduced already. No product waits for another, and their sum is one word too
//! long, which a step of Barrett's method removes. Without that product, the division takes a word
//! at a time, with a table for each of its bytes.

use super::BitOrder;
use crate::call::{Result, Run};
use crate::cpu::{Isa, add_carryless_dots};
use crate::kernel::simd::binary::add_words;
use crate::kernel::simd::dispatch;

/// The most words in a remainder.
pub(super) const MOST_WORDS: usize = 32;

pub(super) struct Divider {
    /// The bits of a message.
    bits: usize,
    /// The shifted generator without its leading term.
    tail: Vec<u64>,
    method: Method,
}

enum Method {
    Products {
        /// Row j holds word j of the power of x for each word of the message.
        powers: Vec<u64>,
        /// x^(64w + 64) over the generator, without its leading term.
        barrett: u64,
    },
    /// Row 256i + b holds the remainder of b·x^(64w + 8i).
    Tables(Vec<u64>),
}

/// Multiplies by x^`bits`, for 1 to 64 bits, and drops what passes the top.
#[inline(always)]
fn shift(words: &mut [u64], bits: usize) {
    let mut below = 0;
    for word in words.iter_mut().rev() {
        (*word, below) = (*word << (bits - 1) << 1 | below >> (64 - bits), *word);
    }
}

/// Multiplies a remainder by x, and returns the bit of the quotient.
fn times_x(power: &mut [u64], tail: &[u64]) -> u64 {
    let top = power[0] >> 63;
    shift(power, 1);
    if top == 1 {
        add_words(power, tail);
    }
    top
}

impl Divider {
    pub fn new(tail: Vec<u64>, bits: usize, run: &Run) -> Result<Self> {
        let width = tail.len();
        let mut power = tail.clone();
        let method = if Isa::current() == Isa::Portable {
            let mut rows = run.filled(8 * 256 * width, 0)?;
            for table in rows.chunks_mut(256 * width) {
                for bit in 0..8 {
                    let (known, new) = table[..(2 * width) << bit].split_at_mut(width << bit);
                    new.copy_from_slice(known);
                    new.chunks_mut(width).for_each(|row| add_words(row, &power));
                    times_x(&mut power, &tail);
                }
            }
            Method::Tables(rows)
        } else {
            let barrett = (0..64).fold(0, |quotient, _| quotient << 1 | times_x(&mut power, &tail));
            power.copy_from_slice(&tail);
            let count = bits.div_ceil(64);
            let mut powers = run.filled(width * count, 0)?;
            for i in (0..count).rev() {
                power.iter().enumerate().for_each(|(j, &word)| powers[j * count + i] = word);
                for _ in 0..(bits - 64 * i).min(64) {
                    times_x(&mut power, &tail);
                }
            }
            Method::Products { powers, barrett }
        };
        Ok(Self { bits, tail, method })
    }

    /// The parity of the message that `bytes` starts with, in the first words of `room`.
    pub fn parity<'r>(
        &self,
        bytes: &[u8],
        order: BitOrder,
        room: &'r mut [u64; MOST_WORDS],
    ) -> &'r mut [u64] {
        let rest = &mut room[..self.tail.len()];
        let whole = &bytes.as_chunks().0[..(self.bits - 1) / 64];
        let last_bits = self.bits - 64 * whole.len();
        let last = order.load(bytes, 64 * whole.len(), last_bits);
        match &self.method {
            Method::Products { powers, barrett } => {
                self.by_products(rest, (whole, last >> (64 - last_bits)), order, powers, *barrett);
            }
            Method::Tables(rows) => {
                let message = (whole, last, last_bits);
                match rest.len() {
                    1 => rest.copy_from_slice(&by_tables([0; 1], message, order, rows)),
                    2 => rest.copy_from_slice(&by_tables([0; 2], message, order, rows)),
                    3 => rest.copy_from_slice(&by_tables([0; 3], message, order, rows)),
                    _ => {
                        rest.fill(0);
                        by_tables(&mut *rest, message, order, rows);
                    }
                }
            }
        }
        rest
    }

    fn by_products(
        &self,
        rest: &mut [u64],
        (whole, last): (&[[u8; 8]], u64),
        order: BitOrder,
        powers: &[u64],
        barrett: u64,
    ) {
        const STRETCH: usize = 64;
        let count = whole.len() + 1;
        let mut sums = [0; MOST_WORDS];
        let sums = &mut sums[..rest.len()];
        let mut words = [0; STRETCH];
        dispatch!(s => {
            for start in (0..count).step_by(STRETCH) {
                let words = &mut words[..STRETCH.min(count - start)];
                words[words.len() - 1] = last;
                for (word, &bytes) in words.iter_mut().zip(&whole[start..]) {
                    *word = order.word(bytes);
                }
                add_carryless_dots(sums, &powers[start..], count, words);
            }
            let top = (sums[0] >> 64) as u64;
            let quotient = top ^ (s.carryless(top, barrett) >> 64) as u64;
            let mut carry = 0;
            for j in (0..rest.len()).rev() {
                let sum = sums[j] ^ s.carryless(quotient, self.tail[j]);
                (rest[j], carry) = (sum as u64 ^ carry, (sum >> 64) as u64);
            }
        });
    }
}

/// Goes on from the remainder `rest`. If that is an array, it stays in registers.
#[inline(always)]
fn by_tables<R: AsMut<[u64]>>(
    mut rest: R,
    (whole, last, last_bits): (&[[u8; 8]], u64, usize),
    order: BitOrder,
    rows: &[u64],
) -> R {
    #[inline(always)]
    fn step(rest: &mut [u64], word: u64, bits: usize, rows: &[u64]) {
        let top = (rest[0] ^ word) >> (64 - bits);
        shift(rest, bits);
        for (i, byte) in top.to_le_bytes().into_iter().enumerate() {
            let row = &rows[(256 * i + usize::from(byte)) * rest.len()..][..rest.len()];
            rest.iter_mut().zip(row).for_each(|(to, from)| *to ^= from);
        }
    }
    for &bytes in whole {
        step(rest.as_mut(), order.word(bytes), 64, rows);
    }
    step(rest.as_mut(), last, last_bits, rows);
    rest
}
