//! Berlekamp and Massey's steps in nearly linear time, by halving a stretch of them.
//!
//! The algorithm keeps the connection polynomial C and the shifted earlier one B. Its steps act on
//! the pair linearly, and k of them depend on only k coefficients of C·S and B·S. So the first half
//! of a stretch is a 2 x 2 matrix of polynomials, which carries the coefficients of the second half
//! forward with fast products.

use crate::call::{Result, Run};
use crate::kernel::poly::Sums;

/// How far the algorithm has come.
pub(super) struct Position<'a> {
    pub done: usize,
    pub total: usize,
    pub orders: Vec<usize>,
    pub run: &'a Run,
}

impl Position<'_> {
    /// Takes the next term. If its discrepancy is not zero and the order must grow, says so.
    #[inline]
    pub fn advance(&mut self, discrepancy: bool) -> bool {
        let order = self.order();
        self.done += 1;
        let grows = discrepancy && 2 * order < self.done;
        if grows {
            self.orders.push(self.done - order);
        }
        grows
    }

    pub fn order(&self) -> usize {
        self.orders[self.orders.len() - 1]
    }

    pub fn report(&self) -> Result<()> {
        self.run.check_rank(self.order())?;
        self.run.progress(self.done, self.total)
    }
}

/// The new C and B, each as a combination of the old C and B: CC, CB, BC, BB.
pub(super) type Transition<W> = [Vec<W>; 4];

/// A way to hold coefficients: one in a word, or 64.
pub(super) trait Words {
    type Word: Clone + PartialEq;

    fn zero(&self) -> Self::Word;
    /// The most words that [`Words::stretch`] takes.
    fn short(&self) -> usize;
    fn stretch(
        &self,
        residuals: [&[Self::Word]; 2],
        position: &mut Position,
    ) -> Result<Transition<Self::Word>>;
    fn sums(&self, sums: &Sums<Self::Word>, run: &Run) -> Result<Vec<Vec<Self::Word>>>;
}

/// The steps over these coefficients of C·S and B·S.
pub(super) fn transition<W: Words>(
    words: &W,
    [c, b]: [&[W::Word]; 2],
    position: &mut Position,
) -> Result<Transition<W::Word>> {
    if c.len() <= words.short() {
        return words.stretch([c, b], position);
    }
    // A stretch times a power of two, so that the products below just fill their transforms.
    let half = words.short() << ((c.len() - 1) / words.short()).ilog2();
    let first = transition(words, [&c[..half], &b[..half]], position)?;
    let longest = |matrix: &Transition<W::Word>| matrix.iter().map(Vec::len).max().unwrap_or(0);
    let start = half.saturating_sub(longest(&first));
    let [cc, cb, bc, bb] = &first;
    let carry = Sums {
        inputs: &[cc, cb, bc, bb, &c[start..], &b[start..]],
        terms: &[&[(0, 4), (1, 5)], &[(2, 4), (3, 5)]],
        window: half - start..c.len() - start,
    };
    let residuals = words.sums(&carry, position.run)?;
    let second = transition(words, [&residuals[0], &residuals[1]], position)?;
    let both = Sums {
        inputs: &[cc, cb, bc, bb, &second[0], &second[1], &second[2], &second[3]],
        terms: &[&[(4, 0), (5, 2)], &[(4, 1), (5, 3)], &[(6, 0), (7, 2)], &[(6, 1), (7, 3)]],
        window: 0..longest(&first) + longest(&second),
    };
    let mut entries = words.sums(&both, position.run)?;
    let zero = words.zero();
    Ok(std::array::from_fn(|i| {
        let mut entry = std::mem::take(&mut entries[i]);
        entry.truncate(entry.iter().rposition(|word| *word != zero).map_or(0, |top| top + 1));
        entry
    }))
}
