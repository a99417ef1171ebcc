//! Keeping track of numbers that hold memory of their own, as big rationals do. For the other
//! fields all of this compiles to nothing.

use super::Arith;
use crate::call::{Result, Run, limits};

/// The memory of the numbers that a loop makes one by one.
#[derive(Default)]
pub(crate) struct Tally {
    bytes: usize,
    tried: usize,
}

impl Tally {
    /// Counts a number, and makes sure of room for the next ones.
    #[inline]
    pub fn add<F: Arith>(&mut self, f: &F, a: &F::El, run: &Run) -> Result<()> {
        const STEP: usize = 1 << 14;
        let bytes = f.heap_bytes(a);
        self.bytes += bytes;
        if bytes > 0 && self.bytes - self.tried >= STEP {
            self.tried = self.bytes;
            run.check_total::<u8>(self.bytes)?;
            // A product or a conversion takes several times its result in scratch space.
            run.try_out(STEP + 16 * bytes)?;
            run.tick()?;
        }
        Ok(())
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn add_all<'a, F: Arith>(
        &mut self,
        f: &F,
        values: impl IntoIterator<Item = &'a F::El>,
        run: &Run,
    ) -> Result<()> {
        values.into_iter().try_for_each(|a| self.add(f, a, run))
    }
}

/// The size of an element of an algebra that is squared again and again.
#[derive(Default)]
pub(crate) struct Growth {
    before: usize,
}

impl Growth {
    /// Fails if this many more squarings would take the element past the limits. Long numbers that
    /// have just doubled in length are taken to go on doubling; others may grow polynomially.
    pub fn check<F: Arith>(
        &mut self,
        f: &F,
        element: &[F::El],
        squarings: u32,
        run: &Run,
    ) -> Result<()> {
        const LONG: usize = 1 << 16;
        let bits = 8 * element.iter().map(|a| f.heap_bytes(a)).max().unwrap_or(0);
        let before = std::mem::replace(&mut self.before, bits);
        let doubling = before >= LONG && 10 * bits >= 19 * before;
        limits::rational_bits(
            "this term",
            if doubling { bits << squarings.min(32) } else { bits },
        )?;
        run.reserve::<u8>(bits.saturating_mul(2 * element.len()))
    }
}
