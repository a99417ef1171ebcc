//! Comparing exponents.

use super::{Exponents, degree};
use crate::call::Order;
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

    /// The indices of the list, by ascending exponent.
    pub fn ascending(&self, list: &Exponents) -> Vec<usize> {
        let mut indices: Vec<usize> = (0..list.len()).collect();
        indices.sort_by(|&i, &j| self.compare(&list[i], &list[j]));
        indices
    }

    /// The list, ascending and without repeats.
    pub fn sorted(&self, list: &Exponents) -> Exponents {
        let mut indices: Vec<usize> = self.ascending(list);
        indices.dedup_by(|i, j| list[*i] == list[*j]);
        list.select(indices)
    }

    /// The place of `alpha` in an ascending list, or the place where it would go.
    pub fn search(&self, list: &Exponents, alpha: &[u32]) -> Result<usize, usize> {
        let (mut low, mut high): (usize, usize) = (0, list.len());
        while low < high {
            let middle: usize = low.midpoint(high);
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
