//! One variable: Berlekamp and Massey's shortest recurrence, in memory linear in the length.
//!
//! The algorithm keeps the connection polynomial C and the shifted earlier one B. Its steps act on
//! the pair linearly, and k of them depend on only k coefficients of C·S and B·S. So the first half
//! of a stretch is a 2 x 2 matrix of polynomials, which carries the coefficients of the second half
//! forward with fast products.

mod bits;
mod growing;
mod steps;

pub(crate) use growing::Growing;

use crate::call::{Result, Run, fail};
use crate::kernel::Kernel;
use crate::kernel::poly::{self, Sums};
use crate::monomial::Exponents;

/// A shortest recurrence of a sequence.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Recurrence<E> {
    /// Monic, from the constant up: Σ poly_i σ_(k+i) = 0.
    pub poly: Vec<E>,
    /// The orders that the starts of the sequence have, from 0 up.
    pub orders: Vec<usize>,
}

impl<E> Recurrence<E> {
    /// c. Where the order jumps, the new rows of the Hankel matrix meet their pivots on an antidiagonal.
    pub fn pivots(&self) -> Result<Exponents> {
        let pivots = self.orders.windows(2).flat_map(|jump| (jump[0] as u32..jump[1] as u32).rev());
        Exponents::new(1, &pivots.collect::<Vec<u32>>())
    }
}

/// How far the algorithm has come.
struct Position<'a> {
    done: usize,
    total: usize,
    orders: Vec<usize>,
    run: &'a Run,
}

impl Position<'_> {
    /// Takes the next term. If its discrepancy is not zero and the order must grow, says so.
    #[inline]
    fn advance(&mut self, discrepancy: bool) -> bool {
        let order: usize = self.order();
        self.done += 1;
        let grows: bool = discrepancy && 2 * order < self.done;
        if grows {
            self.orders.push(self.done - order);
        }
        grows
    }

    fn order(&self) -> usize {
        self.orders[self.orders.len() - 1]
    }

    fn report(&self) -> Result<()> {
        self.run.check_rank(self.order())?;
        self.run.progress(self.done, self.total)
    }
}

/// The new C and B, each as a combination of the old C and B: CC, CB, BC, BB.
type Transition<W> = [Vec<W>; 4];

/// A way to hold coefficients: one in a word, or 64.
trait Words {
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
fn transition<W: Words>(
    words: &W,
    [c, b]: [&[W::Word]; 2],
    position: &mut Position,
) -> Result<Transition<W::Word>> {
    if c.len() <= words.short() {
        return words.stretch([c, b], position);
    }
    // A stretch times a power of two, so that the products below just fill their transforms.
    let half: usize = words.short() << ((c.len() - 1) / words.short()).ilog2();
    let first: Transition<W::Word> = transition(words, [&c[..half], &b[..half]], position)?;
    let longest = |matrix: &Transition<W::Word>| matrix.iter().map(Vec::len).max().unwrap_or(0);
    let start: usize = half.saturating_sub(longest(&first));
    let [cc, cb, bc, bb] = &first;
    let carry = Sums {
        inputs: &[cc, cb, bc, bb, &c[start..], &b[start..]],
        terms: &[&[(0, 4), (1, 5)], &[(2, 4), (3, 5)]],
        window: half - start..c.len() - start,
    };
    let residuals: Vec<Vec<W::Word>> = words.sums(&carry, position.run)?;
    let second: Transition<W::Word> = transition(words, [&residuals[0], &residuals[1]], position)?;
    let both = Sums {
        inputs: &[cc, cb, bc, bb, &second[0], &second[1], &second[2], &second[3]],
        terms: &[&[(4, 0), (5, 2)], &[(4, 1), (5, 3)], &[(6, 0), (7, 2)], &[(6, 1), (7, 3)]],
        window: 0..longest(&first) + longest(&second),
    };
    let (mut entries, zero) = (words.sums(&both, position.run)?, words.zero());
    Ok(std::array::from_fn(|i| {
        let mut entry: Vec<W::Word> = std::mem::take(&mut entries[i]);
        entry.truncate(entry.iter().rposition(|word| *word != zero).map_or(0, |top| top + 1));
        entry
    }))
}

/// A shortest recurrence of the terms, checked against each of them.
pub(crate) fn shortest_recurrence<F: Kernel>(
    f: &F,
    terms: &[F::El],
    run: &Run,
) -> Result<Recurrence<F::El>> {
    let mut position = Position { done: 0, total: terms.len(), orders: vec![0], run };
    run.reserve::<u8>(terms.len().saturating_mul(8 + 12 * size_of::<F::El>()))?;
    let binary: bool = f.packs_into_bits();
    let mut connection: Vec<F::El> = if binary {
        bits::connection(f, terms, &mut position)?
    } else {
        steps::connection(f, terms, &mut position)?
    };
    position.report()?;
    let order: usize = position.order();
    connection.resize(order + 1, f.zero());
    let holds: bool = match binary {
        true => bits::annihilates(f, &connection, terms, run)?,
        false => poly::mul_window(f, &connection, terms, order..terms.len(), run)?
            .iter()
            .all(|a| f.is_zero(a)),
    };
    if !holds || f.is_zero(&connection[0]) {
        return fail!(Internal, "the recurrence of order {order} that was found fails its check");
    }
    connection.reverse();
    Ok(Recurrence { poly: poly::monic(f, connection), orders: position.orders })
}
