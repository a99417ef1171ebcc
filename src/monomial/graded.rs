//! Counting and listing in the graded order: 1, x1, x2, x3, x1², x1x2, x1x3, x2², ...

use super::Exponents;
use crate::call::{Result, Run, limits};

/// C(nvars + degree, nvars), unless it overflows.
pub fn checked_count(nvars: usize, degree: u64) -> Option<usize> {
    let (small, large): (u64, u64) = (degree.min(nvars as u64), degree.max(nvars as u64));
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
    let last: usize = alpha.len() - 1;
    let carried: u32 = std::mem::take(&mut alpha[last]) + 1;
    match alpha.iter().rposition(|&e| e > 0) {
        Some(i) => (alpha[i], alpha[i + 1]) = (alpha[i] - 1, carried),
        None => alpha[0] = carried,
    }
}

/// The first `count` exponents.
pub fn first(nvars: usize, count: usize, run: &Run) -> Result<Exponents> {
    let mut list: Exponents = Exponents::with_capacity(nvars, count, run)?;
    let mut alpha: Vec<u32> = vec![0; nvars];
    for index in 0..count {
        if index % 4096 == 4095 {
            run.tick()?;
        }
        list.push(&alpha);
        advance(&mut alpha);
    }
    Ok(list)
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
        let degrees: usize = match nvars {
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
        let mut total: u64 = reversed.next()?;
        let (mut place, mut row): (usize, usize) = (total as usize, self.counts.len());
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
