//! The values and the derivatives of a closed form within a table, from tables of powers.

use super::model::{Model, binomial};
use super::thresholds::FLUSHED;
use crate::call::{Result, Run};
use crate::kernel::dense::C64;

/// The powers of a model's coordinates: ξ^e from a table for the low digit of e and one for the
/// rest.
pub(crate) struct Powers<'a> {
    model: &'a Model,
    /// For each variable, the two tables, each with a row of all the points for each power.
    tables: Vec<[Vec<C64>; 2]>,
}

const DIGIT: u32 = 256;

impl<'a> Powers<'a> {
    /// Exponents past `maxima` are slower, but work.
    pub fn new(model: &'a Model, maxima: &[u32], run: &Run) -> Result<Self> {
        const MOST_ROWS: u32 = 4096;
        let count = model.points.len();
        let heights = |most: u32| [most.min(DIGIT) + 1, (most / DIGIT).min(MOST_ROWS) + 1];
        let rows: usize = maxima.iter().flat_map(|&most| heights(most)).map(|h| h as usize).sum();
        run.reserve::<C64>(rows.saturating_mul(count))?;
        let table = |base: &[C64], height: u32| -> Vec<C64> {
            let mut table = vec![C64::ONE; height as usize * count];
            for row in 1..height as usize {
                let (old, new) = table[(row - 1) * count..].split_at_mut(count);
                new.iter_mut()
                    .zip(old)
                    .zip(base)
                    .for_each(|((to, old), x)| *to = flushed(*old * x));
            }
            table
        };
        let tables = maxima.iter().enumerate().map(|(i, &most)| {
            let base: Vec<C64> = model.points.iter().map(|point| point.at[i]).collect();
            let low = table(&base, heights(most)[0]);
            let high = table(&low[low.len() - count..], heights(most)[1]);
            [low, high]
        });
        Ok(Self { model, tables: tables.collect() })
    }

    #[inline]
    fn power(&self, j: usize, variable: usize, e: u32) -> C64 {
        let [low, high] = &self.tables[variable];
        let count = self.model.points.len();
        let entry = |table: &[C64], row: u32| table.get(row as usize * count + j).copied();
        let tabled = if e < DIGIT {
            entry(low, e)
        } else {
            entry(high, e / DIGIT).and_then(|high| Some(high * entry(low, e % DIGIT)?))
        };
        tabled.unwrap_or_else(|| self.model.points[j].at[variable].powu(e))
    }

    /// ξ_j^α.
    #[inline]
    pub fn at(&self, j: usize, alpha: &[u32]) -> C64 {
        let used = alpha.iter().enumerate().filter(|(_, e)| **e > 0);
        flushed(used.fold(C64::ONE, |all, (i, &e)| all * self.power(j, i, e)))
    }

    /// C(α, β) ξ_j^(α−β), or its derivative by one coordinate.
    #[inline]
    pub fn term(&self, j: usize, alpha: &[u32], beta: &[u32], derive: Option<usize>) -> C64 {
        let mut value = C64::ONE;
        for (i, (&e, &b)) in alpha.iter().zip(beta).enumerate() {
            let lower = b + u32::from(derive == Some(i));
            if e < lower {
                return C64::ZERO;
            }
            if lower > 0 {
                value *= binomial(e, b) * if lower > b { f64::from(e - b) } else { 1.0 };
            }
            if e > lower {
                value *= self.power(j, i, e - lower);
            }
        }
        flushed(value)
    }

    /// The share of point j in σ_α, or its derivative by one coordinate.
    #[inline]
    pub fn part(&self, j: usize, alpha: &[u32], derive: Option<usize>) -> C64 {
        match (&self.model.points[j].terms[..], derive) {
            ([(_, weight)], None) => weight * self.at(j, alpha),
            (terms, _) => {
                terms.iter().map(|(beta, weight)| weight * self.term(j, alpha, beta, derive)).sum()
            }
        }
    }

    /// Writes ξ_j^α for each of the exponents, which stand one after the other.
    pub fn column(&self, j: usize, exponents: &[u32], out: &mut [C64]) {
        let nvars = self.tables.len();
        let alphas = out.iter_mut().zip(exponents.chunks_exact(nvars));
        match nvars {
            1 => alphas.for_each(|(to, alpha)| *to = flushed(self.power(j, 0, alpha[0]))),
            2 => alphas.for_each(|(to, alpha)| {
                *to = flushed(self.power(j, 0, alpha[0]) * self.power(j, 1, alpha[1]));
            }),
            _ => alphas.for_each(|(to, alpha)| *to = self.at(j, alpha)),
        }
    }

    /// The closed form's σ_α.
    pub fn moment(&self, alpha: &[u32]) -> C64 {
        (0..self.model.points.len()).map(|j| self.part(j, alpha, None)).sum()
    }
}

/// Arithmetic on subnormal numbers is slow, and products of such small ones would be subnormal.
#[inline]
fn flushed(value: C64) -> C64 {
    if value.l1_norm() < FLUSHED { C64::ZERO } else { value }
}
