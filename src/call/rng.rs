//! Seeded random numbers. The generator is ours, so that no update of a dependency can change the
//! output that a seed gives.

use std::cell::Cell;

/// Steele, Lea and Flood's SplitMix64.
#[derive(Clone, Debug)]
pub struct Rng(Cell<u64>);

impl Rng {
    pub fn new(seed: u64) -> Self {
        Self(Cell::new(seed))
    }

    /// The generator's output function: a bijection that spreads every bit.
    pub fn mix(mut z: u64) -> u64 {
        z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    pub fn word(&self) -> u64 {
        self.0.set(self.0.get().wrapping_add(0x9e37_79b9_7f4a_7c15));
        Self::mix(self.0.get())
    }

    /// Uniform in `0..bound`, for `bound > 0`.
    pub fn below(&self, bound: u64) -> u64 {
        loop {
            let wide = u128::from(self.word()) * u128::from(bound);
            if wide as u64 >= bound || wide as u64 >= bound.wrapping_neg() % bound {
                return (wide >> 64) as u64;
            }
        }
    }

    /// Uniform in [0, 1).
    pub fn unit(&self) -> f64 {
        (self.word() >> 11) as f64 / (1u64 << 53) as f64
    }
}
