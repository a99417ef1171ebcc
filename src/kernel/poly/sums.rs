//! A request for products of polynomials, in the form that lets them share their transforms.

use super::images::Kept;
use std::ops::Range;

/// Several sums of products of the same polynomials, which share their transforms.
pub(crate) struct Sums<'a, E> {
    pub inputs: &'a [&'a [E]],
    /// For each sum, the pairs of inputs whose products it adds.
    pub terms: &'a [&'a [(usize, usize)]],
    /// The coefficients that are wanted.
    pub window: Range<usize>,
    /// Shared with another request that starts with the same inputs.
    pub kept: Option<&'a Kept>,
}
