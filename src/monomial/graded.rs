//! Counting and listing in the graded order: 1, x1, x2, x3, x1², x1x2, x1x3, x2², ...
//!
//! The place of an exponent is a sum of binomial coefficients, as in the combinatorial number
//! system, so a table by degree needs no index.

use super::{Exponents, degree};
use crate::call::{Result, Run, limits};
use std::ops::Range;

/// C(nvars + degree, nvars), unless it overflows.
pub fn checked_count(nvars: usize, degree: u64) -> Option<usize> {
    let (small, large) = (degree.min(nvars as u64), degree.max(nvars as u64));
    (1..=u128::from(small)).try_fold(1usize, |count, i| {
        usize::try_from((count as u128).checked_mul(u128::from(large) + i)? / i).ok()
    })
}

/// The number of monomials of degree `degree` or less, within the limits.
pub fn count(nvars: usize, degree: u32) -> Result<usize> {
    limits::variables(nvars)?;
    limits::elements("the table", checked_count(nvars, degree.into()))
        .map_err(|error| error.at(format_args!("degree {degree} in {nvars} variables")))
}

/// Moves to the next exponent.
pub fn advance(alpha: &mut [u32]) {
    let last = alpha.len() - 1;
    let carried = std::mem::take(&mut alpha[last]) + 1;
    match alpha.iter().rposition(|&e| e > 0) {
        Some(i) => (alpha[i], alpha[i + 1]) = (alpha[i] - 1, carried),
        None => alpha[0] = carried,
    }
}

/// The first `count` exponents.
pub fn first(nvars: usize, count: usize, run: &Run) -> Result<Exponents> {
    let mut list = Exponents::with_capacity(nvars, count, run)?;
    let mut alpha = vec![0; nvars];
    for index in 0..count {
        if index % 4096 == 4095 {
            run.tick()?;
        }
        list.push(&alpha);
        advance(&mut alpha);
    }
    Ok(list)
}

impl Exponents {
    /// Every exponent of total degree `degree` or less, in the graded order.
    pub fn up_to_degree(nvars: usize, degree: u32) -> Result<Self> {
        first(nvars, count(nvars, degree)?, &Run::default())
    }
}

/// The place of an exponent among the first `len`. With T_i = α_i + ... + α_n it is the sum over i
/// of the number of monomials in x_i, ..., x_n of degree below T_i. The T_i add up over a product.
#[derive(Clone, Debug)]
pub struct Places {
    len: usize,
    /// The degree of the last exponent, plus one.
    degrees: usize,
    /// For each variable but the last, and each T below `degrees`, that number of monomials.
    counts: Vec<usize>,
}

impl Places {
    pub fn new(nvars: usize, len: usize) -> Self {
        let below = |variables: usize, t: usize| match t {
            0 => 0,
            _ => checked_count(variables, t as u64 - 1).unwrap_or(usize::MAX),
        };
        let degrees = match nvars {
            1 => len,
            _ => (0..len).take_while(|&t| below(nvars, t) < len).count(),
        };
        let counts = (2..=nvars).rev().flat_map(|v| (0..degrees).map(move |t| below(v, t)));
        Self { len, degrees, counts: counts.collect() }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// The degree of the last exponent.
    pub fn top_degree(&self) -> Option<u64> {
        (self.degrees as u64).checked_sub(1)
    }

    /// The place of α, from α_n, α_(n-1), ..., α_1.
    #[inline]
    pub fn find(&self, mut reversed: impl Iterator<Item = u64>) -> Option<usize> {
        let mut total = reversed.next()?;
        let mut place = total as usize;
        let mut row = self.counts.len();
        for e in reversed {
            total += e;
            if total >= self.degrees as u64 {
                return None;
            }
            row -= self.degrees;
            place += self.counts[row + total as usize];
        }
        (place < self.len).then_some(place)
    }
}

/// The places of one monomial after the other times a list of columns. Neighbours in a graded order
/// share their first T_i, so the sums over those are kept.
pub struct Products<'a> {
    places: &'a Places,
    width: usize,
    highest: u64,
    /// For each variable but the last, the T_i of the columns.
    totals: Vec<u32>,
    /// The columns' last exponents, then the sums up to each of the other variables.
    sums: Vec<u32>,
    /// The T_i of the monomial that `sums` is for, and the largest of its last sums.
    row: Vec<u64>,
    largest: u32,
}

impl<'a> Products<'a> {
    pub fn new(places: &'a Places, list: &Exponents, columns: Range<usize>) -> Self {
        let last = list.nvars() - 1;
        let width = columns.len();
        let mut totals = vec![0; last * width];
        let mut sums = vec![0; (last + 1) * width];
        let mut highest = 0;
        for (j, gamma) in columns.map(|index| &list[index]).enumerate() {
            let mut total: u64 = gamma[last].into();
            for i in (0..last).rev() {
                total += u64::from(gamma[i]);
                totals[i * width + j] = total as u32;
            }
            (sums[j], highest) = (gamma[last], highest.max(total));
        }
        Self {
            places,
            width,
            highest,
            totals,
            sums,
            row: vec![u64::MAX; last],
            largest: highest as u32,
        }
    }

    /// A place for each column and a number to add to each, unless the table ends less than `room`
    /// places after some product.
    pub fn of(&mut self, alpha: &[u32], room: usize) -> Option<(&[u32], usize)> {
        let width = self.width;
        let degrees = self.places.degrees;
        let mut total = degree(alpha);
        let mut stale = false;
        if total + self.highest >= degrees as u64 {
            return None;
        }
        for (i, kept) in self.row.iter_mut().enumerate() {
            stale |= std::mem::replace(kept, total) != total;
            if stale {
                let counts = &self.places.counts[i * degrees + total as usize..];
                let (before, after) = self.sums[i * width..].split_at_mut(width);
                for ((to, sum), &t) in after.iter_mut().zip(before).zip(&self.totals[i * width..]) {
                    *to = sum.saturating_add(counts[t as usize] as u32);
                }
            }
            total -= u64::from(alpha[i]);
        }
        let sums = &self.sums[self.row.len() * width..];
        if stale {
            self.largest = sums.iter().copied().fold(0, u32::max);
        }
        ((self.largest as usize).saturating_add(total as usize + room) <= self.places.len)
            .then_some((sums, total as usize))
    }
}
