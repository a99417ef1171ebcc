//! Where the words of a batch are. A frame holds `depth` words, and its symbol j belongs to word
//! j mod `depth`. Words that follow each other are frames of depth 1.

use super::worker::Symbol;
use crate::call::{Result, fail};

/// A job takes whole frames, so this keeps it short.
const DEEPEST: usize = 1 << 12;

#[derive(Clone, Copy)]
pub(super) struct Frames {
    length: usize,
    depth: usize,
}

impl Frames {
    /// For a buffer of so many `symbols`, and words of this `length`.
    pub fn new(length: usize, depth: usize, symbols: usize) -> Result<Self> {
        match depth {
            0 => fail!(InvalidArgument, "depth is 0; a frame has 1 word or more"),
            _ if depth > DEEPEST => fail!(Limit, "depth is {depth}; the limit is {DEEPEST}"),
            _ if length.checked_mul(depth).is_some_and(|frame| symbols.is_multiple_of(frame)) => {
                Ok(Self { length, depth })
            }
            1 => {
                fail!(InvalidArgument, "{symbols} symbols are no list of words of length {length}")
            }
            _ => fail!(
                InvalidArgument,
                "{symbols} symbols are no list of frames of {depth} words of length {length}"
            ),
        }
    }

    /// The place of a word's first symbol. The others follow `depth` apart.
    pub fn start(self, index: usize) -> usize {
        index / self.depth * self.depth * self.length + index % self.depth
    }

    pub fn read<S: Symbol>(self, frames: &[S], index: usize, word: &mut [u16]) {
        let symbols = &frames[self.start(index)..];
        match self.depth {
            // This loop is vectorised.
            1 => word.iter_mut().zip(symbols).for_each(|(to, &from)| *to = from.into()),
            depth => {
                word.iter_mut().enumerate().for_each(|(i, to)| *to = symbols[i * depth].into())
            }
        }
    }

    pub fn write<S: Symbol>(self, frames: &mut [S], index: usize, word: &[u16]) {
        let symbols = &mut frames[self.start(index)..];
        match self.depth {
            1 => symbols.iter_mut().zip(word).for_each(|(to, &from)| *to = S::narrow(from)),
            depth => word.iter().enumerate().for_each(|(i, &a)| symbols[i * depth] = S::narrow(a)),
        }
    }
}
