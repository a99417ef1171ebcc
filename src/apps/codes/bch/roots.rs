//! Chien's search for the roots of a locator, without a product.
//!
//! As i counts up, a term c·a^(ji) runs through every j-th power of a, from a place that depends on
//! c. So with those powers stored in a row, the values of a polynomial at all the a^i are a sum of
//! stretches of rows. The rows hold only the low byte of each power. That leaves one false root in
//! 256, which a plain evaluation then rules out.

use crate::call::{Result, Run};
use crate::field::Logs;
use crate::kernel::simd::cycles::{Cycle, OVERHANG, zero_sums};

/// The rows for one j. If that has a factor in common with the order of a, there are so many rows,
/// and row k starts at a^k.
struct Power {
    start: u32,
    rows: u32,
    period: u32,
    /// The multiple of the period that a row holds, before its overhang.
    span: u32,
    /// The inverse of j / rows modulo the period.
    inverse: u32,
}

pub(super) struct Roots {
    bytes: Vec<u8>,
    /// For j = 1, 2, ...
    powers: Vec<Power>,
}

/// a + b modulo `order`, for two that are below it.
#[inline(always)]
pub(super) fn add_exponents(a: usize, b: usize, order: usize) -> usize {
    (a + b).min((a + b).wrapping_sub(order))
}

impl Roots {
    pub fn new(logs: &Logs, degree: usize, run: &Run) -> Result<Self> {
        let order = logs.order();
        let mut powers = Vec::with_capacity(degree);
        let mut size = 0;
        for j in 1..=degree {
            let rows =
                (1..=j).rfind(|&k| j.is_multiple_of(k) && order.is_multiple_of(k)).unwrap_or(1);
            let (period, step) = (order / rows, j / rows);
            let multiple = (0..step).map(|k| k * period + 1).find(|a| a.is_multiple_of(step));
            let span = OVERHANG.next_multiple_of(period);
            let [start, rows, period, span, inverse] =
                [size, rows, period, span, multiple.unwrap_or(0) / step].map(|a| a as u32);
            powers.push(Power { start, rows, period, span, inverse });
            size += rows as usize * (span as usize + OVERHANG);
        }
        let mut bytes = run.with_capacity(size)?;
        for (j, power) in (1..).zip(&powers) {
            for first in 0..power.rows as usize {
                let exponents =
                    std::iter::successors(Some(first), |&e| Some(add_exponents(e, j, order)));
                bytes.extend(
                    exponents.take(power.span as usize + OVERHANG).map(|e| logs.exp(e) as u8),
                );
            }
            run.tick()?;
        }
        Ok(Self { bytes, powers })
    }

    /// Whether the polynomial whose coefficients have these logarithms, the top one first, has as
    /// many roots a^i with i < `length` as its degree. If so, `found` receives those i. Both lists
    /// have an entry for each root.
    pub fn find(
        &self,
        logs: &Logs,
        poly: &[u32],
        length: usize,
        cycles: &mut [Cycle],
        found: &mut [u32],
    ) -> bool {
        let order = logs.order();
        let (constant, terms) = (poly[found.len()] as usize, &poly[..found.len()]);
        if let [only] = found {
            *only = constant as u32;
            return constant < length;
        }
        let mut used = 0;
        for (&log, power) in terms.iter().rev().zip(&self.powers) {
            if (log as usize) < order {
                let row = power.start + log % power.rows * (power.span + OVERHANG as u32);
                let at = row + log / power.rows * power.inverse % power.period;
                cycles[used] = Cycle { at, end: row + power.span, span: power.span };
                used += 1;
            }
        }
        let mut count = 0;
        zero_sums(
            &self.bytes,
            &mut cycles[..used],
            logs.exp(constant) as u8,
            length,
            &mut |places| {
                for &i in places {
                    let (mut value, mut exponent) = (logs.exp(constant), 0);
                    for &log in terms.iter().rev() {
                        exponent = add_exponents(exponent, i as usize, order);
                        value ^= logs.exp(exponent + log as usize);
                    }
                    if let Some(place) = found.get_mut(count) {
                        *place = i;
                    }
                    count += usize::from(value == 0);
                }
            },
        );
        count == found.len()
    }
}
