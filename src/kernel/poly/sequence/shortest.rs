//! The shortest recurrence of a whole sequence, by Berlekamp and Massey's algorithm.
//!
//! The recurrence is multiplied out against every term before it is returned.

use super::halving::Position;
use super::{bits, steps};
use crate::call::{Result, Run, fail};
use crate::kernel::{Kernel, poly};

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
    pub fn pivots(&self) -> Vec<u32> {
        self.orders.windows(2).flat_map(|jump| (jump[0] as u32..jump[1] as u32).rev()).collect()
    }
}

/// A shortest recurrence of the terms, checked against each of them.
pub(crate) fn shortest_recurrence<F: Kernel>(
    f: &F,
    terms: &[F::El],
    run: &Run,
) -> Result<Recurrence<F::El>> {
    /// A low order shows on a short start, and the other terms then need only the check.
    const SHORTER: usize = 32;
    if terms.len() >= 64 * SHORTER {
        let start = &terms[..terms.len() / SHORTER];
        let found = shortest_recurrence(f, start, run)?;
        let order = found.poly.len() - 1;
        if 2 * order + f.trials() < start.len()
            && annihilates(f, &poly::reversed(&found.poly), terms, run)?
        {
            return Ok(found);
        }
    }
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
    if !annihilates(f, &connection, terms, run)? || f.is_zero(&connection[0]) {
        return fail!(Internal, "the recurrence of order {order} that was found fails its check");
    }
    connection.reverse();
    Ok(Recurrence { poly: poly::monic(f, connection), orders: position.orders })
}

/// Whether every term from the order on follows the connection polynomial.
pub(crate) fn annihilates<F: Kernel>(
    f: &F,
    connection: &[F::El],
    terms: &[F::El],
    run: &Run,
) -> Result<bool> {
    if f.packs_into_bits() {
        run.reserve::<u8>(terms.len())?;
        return bits::annihilates(f, connection, terms, run);
    }
    // In pieces, so that the memory is small and a failure is seen early.
    let order = connection.len() - 1;
    let piece = (4 * order).max(1 << 14);
    for start in (order..terms.len()).step_by(piece) {
        let part = &terms[start - order..terms.len().min(start + piece)];
        if !poly::mul_window(f, connection, part, order..part.len(), run)?
            .iter()
            .all(|a| f.is_zero(a))
        {
            return Ok(false);
        }
    }
    Ok(true)
}
