//! Discrete logarithms below a bound: Pohlig and Hellman's digits for the small factors of the
//! group's order, and Shanks's baby and giant steps for each digit and for what is left of the bound.

use crate::call::{Result, Rng, Run};
use crate::field::{Finite, primes, units};

/// A search through this many values for each logarithm is worth the probes that it saves.
const LONG_SEARCH: u64 = 1 << 34;
/// The search where further probes are needed anyway.
const SHORT_SEARCH: u64 = 1 << 24;
/// The most baby steps in one table.
const BABIES: u64 = 1 << 22;

/// The multiplicative group of a finite field.
pub(in crate::apps) struct Group<'a, F: Finite> {
    f: &'a F,
    pub order: u64,
    factors: Vec<(u64, u32)>,
}

impl<'a, F: Finite> Group<'a, F> {
    pub fn new(f: &'a F) -> Self {
        Self { f, order: f.units(), factors: primes::factor(f.units()) }
    }

    pub fn random_generator(&self, run: &Run) -> F::El {
        units::of_order(self.f, &self.factors, &run.rng)
    }

    /// The largest bound at which the order's largest prime leaves `search` values to try.
    fn capacity(&self, search: u64) -> u64 {
        match self.factors.last() {
            Some(&(prime, _)) if prime > search => self.order / prime * search,
            _ => self.order,
        }
    }

    /// The bound for each of `count` logarithms, if their exponents range over so many values in all.
    pub fn capacity_for(&self, volume: u64, count: usize) -> u64 {
        let whole = self.capacity(LONG_SEARCH.max((1 << 46) / count.max(1) as u64));
        if volume <= whole { self.order } else { self.capacity(SHORT_SEARCH) }
    }

    /// The logarithm of each element to the base `generator`, if it is below `bound <= order`.
    pub fn logarithms(
        &self,
        generator: F::El,
        elements: &[F::El],
        bound: u64,
        run: &Run,
    ) -> Result<Vec<Option<u64>>> {
        let f = self.f;
        let count = elements.len() as u64;
        let mut logs = run.filled(elements.len(), Some(0))?;
        let mut rests = elements.to_vec();
        let repeated = |&(prime, times): &(u64, u32)| std::iter::repeat_n(prime, times as usize);
        let mut primes = self.factors.iter().flat_map(repeated).peekable();
        // Each logarithm is known modulo this, and that part is divided out of its element.
        let mut known = 1;
        while known < bound {
            let mut radix = primes.next().unwrap_or(self.order);
            while let Some(prime) =
                primes.next_if(|&prime| prime <= count.clamp(64, 1 << 14) / radix)
            {
                radix *= prime;
            }
            let base = f.pow(&generator, known);
            let range = bound.div_ceil(known);
            // The last digit needs no power to single it out.
            let power = if range <= radix { 1 } else { self.order / known / radix };
            let table = BabySteps::new(f, f.pow(&base, power), range.min(radix), count, run)?;
            let inverse = f.inv(&base);
            for (log, rest) in logs.iter_mut().zip(&mut rests) {
                let Some(low) = *log else { continue };
                let digit = table.find(f, f.pow(rest, power), run)?;
                *rest = f.mul(rest, &f.pow(&inverse, digit.unwrap_or(0)));
                *log = digit.map(|digit| low + digit * known);
            }
            known *= radix;
        }
        let exact =
            |(log, rest): (Option<u64>, F::El)| log.filter(|&log| log < bound && rest == f.one());
        Ok(logs.into_iter().zip(rests).map(exact).collect())
    }
}

/// The first powers of a base, open-addressed by their digits, which are never 0.
struct BabySteps<F: Finite> {
    keys: Vec<u64>,
    exponents: Vec<u32>,
    babies: u64,
    range: u64,
    giant: F::El,
}

impl<F: Finite> BabySteps<F> {
    /// For `count` searches of exponents below `range`.
    fn new(f: &F, base: F::El, range: u64, count: u64, run: &Run) -> Result<Self> {
        let room = (run.options.memory_limit as u64 / 64).clamp(1 << 10, BABIES);
        let babies = (range.saturating_mul(count) / 2).isqrt().clamp(1, range.min(room));
        let slots = (2 * babies as usize).next_power_of_two();
        let giant = f.inv(&f.pow(&base, babies));
        let mut steps = Self {
            keys: run.filled(slots, 0)?,
            exponents: run.filled(slots, 0)?,
            babies,
            range,
            giant,
        };
        let mut power = f.one();
        for exponent in 0..babies as u32 {
            let slot = steps.slot(f.encode(power));
            (steps.keys[slot], steps.exponents[slot]) = (f.encode(power), exponent);
            power = f.mul(&power, &base);
            if exponent % 1024 == 0 {
                run.tick()?;
            }
        }
        Ok(steps)
    }

    #[inline]
    fn slot(&self, key: u64) -> usize {
        let mask = self.keys.len() - 1;
        let mut slot = Rng::mix(key) as usize & mask;
        while self.keys[slot] != 0 && self.keys[slot] != key {
            slot = (slot + 1) & mask;
        }
        slot
    }

    fn find(&self, f: &F, mut element: F::El, run: &Run) -> Result<Option<u64>> {
        for step in 0..self.range.div_ceil(self.babies) {
            if step % 1024 == 0 {
                run.tick()?;
            }
            let slot = self.slot(f.encode(element));
            if self.keys[slot] != 0 {
                let exponent = step * self.babies + u64::from(self.exponents[slot]);
                return Ok((exponent < self.range).then_some(exponent));
            }
            element = f.mul(&element, &self.giant);
        }
        Ok(None)
    }
}
