//! Words of a BCH code as their users hold them, with eight bits in a byte.
//!
//! A word is either whole, or split into its data and its parity. Each of these starts on a byte,
//! and the bits that fill its last byte are no part of it.

use super::BitOrder;
use super::bits::words_of;
use super::division::MOST_WORDS;
use super::tables::{MOST_ERRORS, Received, Tables};
use crate::apps::codes::batch::{JOB, in_rounds};
use crate::apps::codes::{Code, WordOutcome};
use crate::call::{Options, Result, Run, fail};
use crate::field::Vector;

/// Where the bits of a word are. Its **tail** is the bytes with its parity: all, unless it is split.
#[derive(Clone, Copy)]
struct Layout {
    order: BitOrder,
    split: bool,
    /// The bits of a message.
    dimension: usize,
    /// The bytes of a message, and of a tail.
    data: usize,
    tail: usize,
}

impl Layout {
    /// The bit of the tail at which the parity starts.
    fn offset(self) -> usize {
        if self.split { 0 } else { self.dimension }
    }

    fn received<'a>(self, data: &'a [u8], tail: &'a [u8]) -> Received<'a> {
        let message = if self.split { data } else { tail };
        Received { message, parity: tail, offset: self.offset(), order: self.order }
    }

    fn flip(self, data: &mut [u8], tail: &mut [u8], position: usize) {
        match position.checked_sub(self.dimension) {
            Some(i) => self.order.flip(tail, self.offset() + i),
            None => self.order.flip(if self.split { data } else { tail }, position),
        }
    }
}

/// The pieces of the data. Whole words have none, and get empty ones.
fn or_empty<T: Default>(pieces: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    pieces.chain(std::iter::repeat_with(T::default))
}

impl Code {
    /// Encodes words of a BCH code in place, each of ⌈length / 8⌉ bytes. A word starts with the bits
    /// of its message. Its parity follows at once, and then zeros to the end of the byte.
    pub fn encode_packed(
        &self,
        words: &mut [u8],
        order: BitOrder,
        options: &Options,
    ) -> Result<()> {
        self.encode_bits(&[], words, self.layout(order, false)?, &Run::new(options))
    }

    /// Decodes such words in place. The bits that fill the last byte are ignored, and stay.
    pub fn decode_packed(
        &self,
        words: &mut [u8],
        order: BitOrder,
        options: &Options,
    ) -> Result<Vec<WordOutcome>> {
        self.decode_bits(&mut [], words, self.layout(order, false)?, &Run::new(options))
    }

    /// As [`Code::encode_packed`], with the parity apart. Each word has ⌈dimension / 8⌉ bytes of
    /// `data`, and ⌈(length − dimension) / 8⌉ bytes of `parity`.
    pub fn encode_split(
        &self,
        data: &[u8],
        parity: &mut [u8],
        order: BitOrder,
        options: &Options,
    ) -> Result<()> {
        self.encode_bits(data, parity, self.layout(order, true)?, &Run::new(options))
    }

    /// Corrects such data and their parity in place.
    pub fn decode_split(
        &self,
        data: &mut [u8],
        parity: &mut [u8],
        order: BitOrder,
        options: &Options,
    ) -> Result<Vec<WordOutcome>> {
        self.decode_bits(data, parity, self.layout(order, true)?, &Run::new(options))
    }

    /// Fails unless this code takes packed bits.
    pub(crate) fn check_packs(&self) -> Result<()> {
        match self.packing {
            Some(_) => Ok(()),
            None => fail!(TypeMismatch, "this {self:?} is no BCH code, so it takes no packed bits"),
        }
    }

    fn layout(&self, order: BitOrder, split: bool) -> Result<Layout> {
        self.check_packs()?;
        let dimension = self.dimension();
        let tail = (self.length() - if split { dimension } else { 0 }).div_ceil(8);
        Ok(Layout { order, split, dimension, data: dimension.div_ceil(8), tail })
    }

    /// The number of words in buffers of these lengths, and the fast coder if there is one.
    fn ready(
        &self,
        [data, tails]: [usize; 2],
        layout: Layout,
        run: &Run,
    ) -> Result<(usize, Option<&Tables>)> {
        let Layout { data: each, tail, .. } = layout;
        let count = tails / tail;
        if layout.split && (count * tail != tails || count.checked_mul(each) != Some(data)) {
            return fail!(
                InvalidArgument,
                "data has {data} bytes and parity {tails}, but a word has {each} and {tail}"
            );
        }
        if count * tail != tails {
            return fail!(InvalidArgument, "{tails} bytes are no list of words of {tail} bytes");
        }
        Ok((count, self.packing.as_ref().map_or(Ok(None), |packing| packing.tables(run))?))
    }

    /// The words of one job.
    fn packed_share(&self) -> usize {
        (8 * JOB).div_ceil((self.length() + 256) * (self.radius() + 8))
    }

    /// The first `count` bits of a word, for a code without tables.
    fn unpack(&self, word: Received, count: usize, run: &Run) -> Result<Vector> {
        run.reserve::<u64>(4 * self.length())?;
        let mut digits = run.with_capacity(count)?;
        digits.extend((0..count).map(|i| match i.checked_sub(self.dimension()) {
            Some(i) => u64::from(word.order.get(word.parity, word.offset + i)),
            None => u64::from(word.order.get(word.message, i)),
        }));
        Vector::from_u64(self.field(), &digits)
    }

    fn encode_bits(&self, data: &[u8], tails: &mut [u8], layout: Layout, run: &Run) -> Result<()> {
        let (count, tables) = self.ready([data.len(), tails.len()], layout, run)?;
        let Layout { order, dimension, .. } = layout;
        let Some(tables) = tables else {
            let words = tails.chunks_mut(layout.tail).zip(or_empty(data.chunks(layout.data)));
            return words.enumerate().try_for_each(|(index, (tail, data))| {
                run.progress(index, count)?;
                let message = self.unpack(layout.received(data, tail), dimension, run)?;
                let codeword = self.scheme.encode(&message, run)?.to_u64()?;
                order.store(tail, layout.offset(), &words_of(&codeword[dimension..]));
                Ok(())
            });
        };
        let share = self.packed_share();
        let jobs =
            tails.chunks_mut(share * layout.tail).zip(or_empty(data.chunks(share * layout.data)));
        in_rounds(jobs, (share, count), run, |(tails, data)| {
            let mut room = [0; MOST_WORDS];
            for (tail, data) in
                tails.chunks_mut(layout.tail).zip(or_empty(data.chunks(layout.data)))
            {
                let parity =
                    tables.divider.parity(layout.received(data, tail).message, order, &mut room);
                order.store(tail, layout.offset(), parity);
            }
        })
    }

    fn decode_bits(
        &self,
        data: &mut [u8],
        tails: &mut [u8],
        layout: Layout,
        run: &Run,
    ) -> Result<Vec<WordOutcome>> {
        fn pieces<'a>(
            (data, tails, outcomes): (&'a mut [u8], &'a mut [u8], &'a mut [WordOutcome]),
            layout: Layout,
            words: usize,
        ) -> impl Iterator<Item = (&'a mut [u8], &'a mut [u8], &'a mut [WordOutcome])> {
            let both = or_empty(data.chunks_mut(words * layout.data))
                .zip(tails.chunks_mut(words * layout.tail));
            both.zip(outcomes.chunks_mut(words))
                .map(|((data, tails), outcomes)| (data, tails, outcomes))
        }
        let (count, tables) = self.ready([data.len(), tails.len()], layout, run)?;
        let mut outcomes = run.filled(count, WordOutcome::Undecodable)?;
        let all = (data, tails, outcomes.as_mut_slice());
        let Some(tables) = tables else {
            for (index, (data, tail, outcome)) in pieces(all, layout, 1).enumerate() {
                run.progress(index, count)?;
                let word = self.unpack(layout.received(data, tail), self.length(), run)?;
                if let Some(found) = self.scheme.decode(&word, &[], run)? {
                    found.positions.iter().for_each(|&i| layout.flip(data, tail, i));
                    outcome[0] = WordOutcome::Corrected(found.positions.len());
                }
            }
            return Ok(outcomes);
        };
        let cap = run.options.max_rank.unwrap_or(MOST_ERRORS);
        let share = self.packed_share();
        in_rounds(pieces(all, layout, share), (share, count), run, |job| {
            let mut room = [0; MOST_ERRORS];
            for (data, tail, outcome) in pieces(job, layout, 1) {
                if let Some(wrong) = tables.errors(layout.received(data, tail), cap, &mut room) {
                    wrong.iter().for_each(|&i| layout.flip(data, tail, i as usize));
                    outcome[0] = WordOutcome::Corrected(wrong.len());
                }
            }
        })?;
        Ok(outcomes)
    }
}
