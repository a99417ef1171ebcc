//! The shortest recurrence of a whole sequence, by Berlekamp and Massey's algorithm.
//!
//! The recurrence is multiplied out against every term before it is returned.

use super::halving::Position;
use super::{bits, steps};
use crate::call::{Result, Run, fail};
use crate::kernel::{Kernel, poly};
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

/// A shortest recurrence of the terms, checked against each of them.
pub(crate) fn shortest_recurrence<F: Kernel>(
    f: &F,
    terms: &[F::El],
    run: &Run,
) -> Result<Recurrence<F::El>> {
    let mut position = Position { done: 0, total: terms.len(), orders: vec![0], run };
    run.reserve::<u8>(terms.len().saturating_mul(8 + 12 * size_of::<F::El>()))?;
    let binary = f.packs_into_bits();
    let mut connection = if binary {
        bits::connection(f, terms, &mut position)?
    } else {
        steps::connection(f, terms, &mut position)?
    };
    position.report()?;
    let order = position.order();
    connection.resize(order + 1, f.zero());
    let holds = if binary {
        bits::annihilates(f, &connection, terms, run)?
    } else {
        poly::mul_window(f, &connection, terms, order..terms.len(), run)?
            .iter()
            .all(|a| f.is_zero(a))
    };
    if !holds || f.is_zero(&connection[0]) {
        return fail!(Internal, "the recurrence of order {order} that was found fails its check");
    }
    connection.reverse();
    Ok(Recurrence { poly: poly::monic(f, connection), orders: position.orders })
}
