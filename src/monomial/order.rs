//! Monomial orders, and sorting and searching by them.
//!
//! Every order here is a well-order that products respect, as a Gröbner basis needs.

use super::{Exponents, degree};
use crate::call::{Order, Result, Run};
use crate::kernel::sort_by;
use std::cmp::Ordering;

/// A monomial order: one that callers can name, or lex on the variables in any sequence.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Ranking {
    Named(Order),
    /// The variables from the largest to the smallest.
    Lex(Vec<usize>),
}

impl Ranking {
    pub fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let by_degree = || degree(a).cmp(&degree(b));
        match self {
            Self::Named(Order::Graded) => by_degree().then_with(|| b.cmp(a)),
            Self::Named(Order::Grevlex) => {
                by_degree().then_with(|| b.iter().rev().cmp(a.iter().rev()))
            }
            Self::Named(Order::Grlex) => by_degree().then_with(|| a.cmp(b)),
            Self::Named(Order::Lex) => a.cmp(b),
            Self::Lex(variables) => {
                variables.iter().map(|&i| a[i]).cmp(variables.iter().map(|&i| b[i]))
            }
        }
    }

    /// The variable that has `less` others below it.
    pub fn variable(&self, nvars: usize, less: usize) -> usize {
        match self {
            Self::Named(Order::Graded) => less,
            Self::Named(_) => nvars - 1 - less,
            Self::Lex(variables) => variables[nvars - 1 - less],
        }
    }

    /// Whether a lower degree always comes first.
    pub fn is_graded(&self) -> bool {
        matches!(self, Self::Named(Order::Graded | Order::Grevlex | Order::Grlex))
    }

    /// This order if it is graded, and `Graded` otherwise.
    pub fn or_graded(&self) -> Self {
        if self.is_graded() { self.clone() } else { Order::Graded.into() }
    }

    /// Lex with the longest side of a box as the least variable.
    pub fn along(sides: &[impl Ord]) -> Self {
        let mut variables: Vec<usize> = (0..sides.len()).collect();
        sort_by(&mut variables, |&i, &j| sides[i].cmp(&sides[j]));
        if variables.is_sorted() { Order::Lex.into() } else { Self::Lex(variables) }
    }

    /// The indices of the list, by ascending exponent.
    pub fn ascending(&self, list: &Exponents, run: &Run) -> Result<Vec<usize>> {
        run.reserve::<[usize; 2]>(list.len())?;
        let mut indices: Vec<usize> = (0..list.len()).collect();
        self.sort(&mut indices, list, run)?;
        Ok(indices)
    }

    /// A stable sort that can be cancelled: short pieces at once, then merges.
    fn sort(&self, indices: &mut [usize], list: &Exponents, run: &Run) -> Result<()> {
        let compare = |i: &usize, j: &usize| self.compare(&list[*i], &list[*j]);
        let piece = list.stride();
        if indices.len() <= piece {
            indices.sort_by(compare);
            return run.tick();
        }
        let middle = indices.len() / 2;
        self.sort(&mut indices[..middle], list, run)?;
        self.sort(&mut indices[middle..], list, run)?;
        if compare(&indices[middle - 1], &indices[middle]).is_le() {
            return Ok(());
        }
        let first = indices[..middle].to_vec();
        let (mut low, mut high) = (0, middle);
        while low < middle {
            let to = low + high - middle;
            if high < indices.len() && compare(&indices[high], &first[low]).is_lt() {
                (indices[to], high) = (indices[high], high + 1);
            } else {
                (indices[to], low) = (first[low], low + 1);
            }
            if to.is_multiple_of(piece) {
                run.tick()?;
            }
        }
        Ok(())
    }

    /// The list, ascending and without repeats.
    pub fn sorted(&self, list: &Exponents, run: &Run) -> Result<Exponents> {
        let indices = self.ascending(list, run)?;
        let mut sorted = Exponents::with_capacity(list.nvars(), list.len(), run)?;
        let mut last: &[u32] = &[];
        for piece in indices.chunks(list.stride()) {
            for alpha in piece.iter().map(|&index| &list[index]) {
                if std::mem::replace(&mut last, alpha) != alpha {
                    sorted.push(alpha);
                }
            }
            run.tick()?;
        }
        Ok(sorted)
    }

    /// The place of `alpha` in an ascending list, or the place where it would go.
    pub fn search(&self, list: &Exponents, alpha: &[u32]) -> std::result::Result<usize, usize> {
        let mut low = 0;
        let mut high = list.len();
        while low < high {
            let middle = low.midpoint(high);
            match self.compare(&list[middle], alpha) {
                Ordering::Less => low = middle + 1,
                Ordering::Equal => return Ok(middle),
                Ordering::Greater => high = middle,
            }
        }
        Err(low)
    }
}

impl From<Order> for Ranking {
    fn from(order: Order) -> Self {
        Self::Named(order)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_list_sorts_as_in_one_piece() {
        let run = Run::default();
        let nvars = 64;
        let words: Vec<u32> = (0..5000 * nvars)
            .map(|i| run.rng.below(if i % nvars < 5 { 4 } else { 1 }) as u32)
            .collect();
        let list = Exponents::new(nvars, &words).unwrap();
        let order = Ranking::from(Order::Grevlex);
        assert!(list.len() > 4 * list.stride());
        let mut plain: Vec<usize> = (0..list.len()).collect();
        plain.sort_by(|&i, &j| order.compare(&list[i], &list[j]));
        assert_eq!(order.ascending(&list, &run).unwrap(), plain);
        plain.dedup_by(|i, j| list[*i] == list[*j]);
        assert_eq!(order.sorted(&list, &run).unwrap(), list.select(plain));
    }
}
