//! Where multiplying by one variable sends the monomials of the basis.

use crate::monomial::{ExponentSet, shifted};

/// The unit columns of M_i, and the places of its other columns among the relations.
#[derive(Clone, Debug, Default)]
pub(crate) struct Moves {
    /// Stretches (from, to, length) of the basis that stay inside it.
    pub inside: Vec<(usize, usize, usize)>,
    /// Pairs (place in b, place in d).
    pub outside: Vec<(usize, usize)>,
    /// How many monomials of the basis have been placed.
    done: usize,
}

impl Moves {
    /// Those of 1, x, ..., x^(rank - 1).
    pub fn of_powers(rank: usize) -> Self {
        match rank {
            0 => Self::default(),
            _ => Self { inside: vec![(0, 1, rank - 1)], outside: vec![(rank - 1, 0)], done: rank },
        }
    }

    /// Places the first `count` monomials of `b`. Returns whether each went to `b` or to `d`.
    pub fn extend(
        &mut self,
        variable: usize,
        count: usize,
        b: &ExponentSet,
        d: &ExponentSet,
    ) -> bool {
        let mut buffer = Vec::new();
        let mut closed = true;
        for from in self.done..count {
            let image = shifted(&mut buffer, &b.list()[from], variable, 1);
            match (b.find(image), self.inside.last_mut()) {
                (Some(to), Some(last)) if (last.0 + last.2, last.1 + last.2) == (from, to) => {
                    last.2 += 1
                }
                (Some(to), _) => self.inside.push((from, to, 1)),
                (None, _) => match d.find(image) {
                    Some(relation) => self.outside.push((from, relation)),
                    None => closed = false,
                },
            }
        }
        self.done = count;
        closed
    }

    /// Copies the coefficients that stay inside the basis to their new places.
    pub fn shift<E: Clone>(&self, from: &[E], to: &mut [E]) {
        for &(start, target, len) in &self.inside {
            to[target..][..len].clone_from_slice(&from[start..][..len]);
        }
    }

    /// The transpose of [`Moves::shift`].
    pub fn pull<E: Clone>(&self, from: &[E], to: &mut [E]) {
        for &(start, target, len) in &self.inside {
            to[start..][..len].clone_from_slice(&from[target..][..len]);
        }
    }
}
