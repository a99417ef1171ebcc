//! What a decoder returns.

use crate::field::Vector;

/// A codeword, and where the received word was mended.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Decoded {
    /// The codeword.
    pub codeword: Vector,
    /// The positions of the errors and of all the erasures, ascending.
    pub positions: Vec<usize>,
}

/// What became of one word of a batch. Only a corrected word is changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WordOutcome {
    /// It is now a codeword, after this many errors and erasures.
    Corrected(usize),
    /// No codeword was found near it.
    Undecodable,
    /// A symbol that is not erased is outside the field.
    InvalidSymbol,
}
