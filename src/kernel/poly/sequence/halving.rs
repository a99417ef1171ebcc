//! Berlekamp and Massey's steps in nearly linear time, by halving a stretch of them.
//!
//! The algorithm keeps the connection polynomial C and the shifted earlier one B. Its steps act on
//! the pair linearly, and k of them depend on only k coefficients of C·S and B·S. So the first half
//! of a stretch is a 2 x 2 matrix of polynomials, which carries the coefficients of the second half
//! forward with fast products.

use crate::call::{Result, Run};
use crate::kernel::poly::{Kept, Sums};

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
    /// Whether long products go through transforms whose sizes are powers of two.
    const TRANSFORMS: bool = false;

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

/// The steps over these coefficients of C·S and B·S. The new B is wanted only `with_b`.
pub(super) fn transition<W: Words>(
    words: &W,
    [c, b]: [&[W::Word]; 2],
    with_b: bool,
    position: &mut Position,
) -> Result<Transition<W::Word>> {
    if c.len() <= words.short() {
        return words.stretch([c, b], position);
    }
    // A stretch times a power of two, so that the products below just fill their transforms.
    let half = words.short() << ((c.len() - 1) / words.short()).ilog2();
    let first = transition(words, [&c[..half], &b[..half]], true, position)?;
    let [cc, cb, bc, bb] = &first;
    let kept = &Kept::new(first.len());
    let residuals = carried(words, (&first, kept), [c, b], half, position.run)?;
    let second = transition(words, [&residuals[0], &residuals[1]], with_b, position)?;
    let rows = if with_b { 2 } else { 1 };
    let terms: [&[(usize, usize)]; 4] =
        [&[(4, 0), (5, 2)], &[(4, 1), (5, 3)], &[(6, 0), (7, 2)], &[(6, 1), (7, 3)]];
    let inputs: [&[W::Word]; 8] = [cc, cb, bc, bb, &second[0], &second[1], &second[2], &second[3]];
    let both = Sums {
        inputs: &inputs[..4 + 2 * rows],
        terms: &terms[..2 * rows],
        window: 0..longest(&first) + longest(&second),
        kept: Some(kept),
    };
    let mut entries = words.sums(&both, position.run)?;
    let zero = words.zero();
    Ok(std::array::from_fn(|i| {
        let mut entry = entries.get_mut(i).map(std::mem::take).unwrap_or_default();
        entry.truncate(entry.iter().rposition(|word| *word != zero).map_or(0, |top| top + 1));
        entry
    }))
}

fn longest<W>(matrix: &Transition<W>) -> usize {
    matrix.iter().map(Vec::len).max().unwrap_or(0)
}

/// The coefficients of C·S and B·S from `half` on, after the steps up to there.
fn carried<W: Words>(
    words: &W,
    (steps, kept): (&Transition<W::Word>, &Kept),
    series: [&[W::Word]; 2],
    half: usize,
    run: &Run,
) -> Result<[Vec<W::Word>; 2]> {
    let (back, len) = (longest(steps).min(half), series[0].len());
    // Two blocks whose transforms are full cost less than one whose transforms are twice as long.
    let block = (2 * back).next_power_of_two() - back;
    let in_two =
        W::TRANSFORMS && longest(steps) <= half && (block + 1..=2 * block).contains(&(len - half));
    let block = if in_two { block } else { len - half };
    let mut inputs: Vec<&[W::Word]> = steps.iter().map(Vec::as_slice).collect();
    for start in (half..len).step_by(block) {
        inputs.extend(series.map(|series| &series[start - back..len.min(start + block)]));
    }
    let terms: [&[(usize, usize)]; 4] =
        [&[(0, 4), (1, 5)], &[(2, 4), (3, 5)], &[(0, 6), (1, 7)], &[(2, 6), (3, 7)]];
    let sums = Sums {
        inputs: &inputs,
        terms: &terms[..inputs.len() - 4],
        window: back..back + block,
        kept: Some(kept),
    };
    let mut parts = words.sums(&sums, run)?;
    Ok([0, 1].map(|i| {
        let mut residual = std::mem::take(&mut parts[i]);
        residual
            .extend_from_slice(parts.get(i + 2).map_or(&[], |later| &later[..len - half - block]));
        residual
    }))
}
