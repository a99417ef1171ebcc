//! From moments to the recurrence p_(k+1) = (x − a_k)·p_k − b_k·p_(k−1) of their own orthogonal
//! polynomials.
//!
//! This is the paper's Algorithm 2 for a measure on the line, which is Chebyshev's algorithm, and
//! Wheeler's for modified moments. It loses as many digits as the moments do, so it runs in
//! double-double arithmetic, and the recurrence is that of the doubles as they stand.

use super::family::Family;
use crate::call::Result;
use crate::kernel::simd::{Floats, Lanes, Precise};

/// A chance to cancel, which a kernel takes after each O(length) steps.
pub(super) type Tick<'a> = &'a dyn Fn() -> Result<()>;

/// A symmetric tridiagonal matrix in each lane, with the a_k on its diagonal and the roots of the
/// b_k beside it. b_0 is 0.
pub(super) struct Recurrence<'a, S: Floats> {
    pub a: &'a mut [Precise<S>],
    pub b: &'a mut [Precise<S>],
    /// The rows that count, in each lane.
    pub rank: Lanes<S>,
}

impl<S: Floats> Recurrence<'_, S> {
    /// Fills in the coefficients, and lowers the rank to the first polynomial whose square has no
    /// positive integral. `rows` has room for the moments twice.
    #[inline(always)]
    pub fn find(
        &mut self,
        moments: &[Lanes<S>],
        family: &Family,
        rows: &mut [Precise<S>],
        tick: Tick,
    ) -> Result<()> {
        let size = self.a.len();
        let length = 2 * size;
        let zero = Precise::new(self.rank.all(0.0));
        let infinity = self.rank.all(f64::INFINITY);
        // The integrals of π_l times the last two polynomials, each row over its entry at l = k.
        let (mut last, mut before) = rows[..2 * length].split_at_mut(length);
        for l in 0..length {
            last[l] = Precise::new(moments[l]);
            before[l] = zero;
        }
        for k in 0..size {
            let pivot = last[k];
            let reciprocal = pivot.high.all(1.0) / pivot.high;
            for entry in &mut last[k + 1..length - k] {
                *entry = entry.over(pivot, reciprocal);
            }
            last[k] = Precise::new(pivot.high.all(1.0));
            let rise = family.0.get(k.saturating_sub(1)).map_or(1.0, |step| step.up);
            let a = match family.0.get(k) {
                None => last[k + 1] - before[k],
                Some(step) => {
                    let own = last[k + 1].scaled(step.up) - before[k].scaled(rise);
                    own + Precise::new(pivot.high.all(step.middle))
                }
            };
            let b = pivot.scaled(rise);
            let here = self.rank.min(self.rank.all(k as f64));
            self.rank = zero.high.if_less(b.high, self.rank, here);
            self.rank = (a.high.abs() + b.high).if_less(infinity, self.rank, here);
            (self.a[k], self.b[k]) = (a, if k == 0 { zero } else { b });
            if !self.rank.all((k + 1) as f64).any_less(self.rank) {
                break;
            }
            for l in k + 1..length - k - 1 {
                before[l] = match family.0.get(l) {
                    None => last[l + 1] - before[l] - a * last[l],
                    Some(step) => {
                        let centre = a - Precise::new(a.high.all(step.middle));
                        let sides = last[l + 1].scaled(step.up) + last[l - 1] * step.down;
                        sides - before[l].scaled(rise) - centre * last[l]
                    }
                };
            }
            std::mem::swap(&mut last, &mut before);
            tick()?;
        }
        Ok(())
    }

    /// Clears the rows past each lane's rank, and returns the highest rank.
    #[inline(always)]
    pub fn cut(&mut self) -> usize {
        let zero = Precise::new(self.rank.all(0.0));
        for k in 0..self.a.len() {
            let row = self.rank.all(k as f64);
            if !row.any_less(self.rank) {
                return k;
            }
            self.a[k] = Precise::if_less(row, self.rank, self.a[k], zero);
            self.b[k] = Precise::if_less(row, self.rank, self.b[k], zero);
        }
        self.a.len()
    }
}
