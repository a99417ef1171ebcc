//! A set of exponents that remembers the order of insertion.
//!
//! It is an open-addressed table with a linear hash, so the key of a product of two monomials is
//! the sum of their keys.

use super::Exponents;
use crate::call::{Result, Rng, Run, limits};

const VACANT: u32 = u32::MAX;

/// A hash that is linear: the key of a product is the sum of the keys.
#[inline]
pub(crate) fn key(alpha: &[u32]) -> u64 {
    const FIRST: [u64; 4] = [
        0x9e37_79b9_7f4a_7c15,
        0xbf58_476d_1ce4_e5b9,
        0x94d0_49bb_1331_11eb,
        0xd6e8_feb8_6659_fd93,
    ];
    let factor = |i: usize| Rng::mix(i as u64) | 1;
    // The first variables take no branch, and many are mostly 0.
    let first = alpha
        .iter()
        .zip(FIRST)
        .fold(0u64, |sum, (&e, factor)| sum.wrapping_add(factor.wrapping_mul(e.into())));
    alpha
        .iter()
        .enumerate()
        .skip(FIRST.len())
        .filter(|(_, e)| **e != 0)
        .fold(first, |sum, (i, &e)| sum.wrapping_add(factor(i).wrapping_mul(e.into())))
}

/// An open-addressed table of indices into a list. It is ours so that a product x^α·x^β can be
/// looked up from two keys, without being formed.
#[derive(Clone, Debug)]
pub(crate) struct ExponentSet {
    list: Exponents,
    keys: Vec<u64>,
    slots: Vec<u32>,
}

impl ExponentSet {
    pub fn new(nvars: usize) -> Self {
        Self { list: Exponents::empty(nvars), keys: Vec::new(), slots: vec![VACANT; 16] }
    }

    /// The set that holds the exponent 0 alone.
    pub fn origin(nvars: usize) -> Self {
        let mut set = Self::new(nvars);
        set.insert(&vec![0; nvars]);
        set
    }

    pub fn from_list(list: &Exponents, run: &Run) -> Result<Self> {
        let mut set = Self::new(list.nvars());
        set.slots = run.filled((2 * list.len()).next_power_of_two().max(16), VACANT)?;
        for piece in list.as_flat().chunks(list.stride() * list.nvars()) {
            for alpha in piece.chunks_exact(list.nvars()) {
                set.insert(alpha);
            }
            run.tick()?;
        }
        Ok(set)
    }

    /// Announces the memory of a set of `count` exponents, with room to grow.
    pub fn reserve(nvars: usize, count: usize, run: &Run) -> Result<()> {
        run.reserve::<u32>(2 * limits::exponent_words(nvars, count)? + 10 * count)
    }

    pub fn list(&self) -> &Exponents {
        &self.list
    }

    pub fn into_list(self) -> Exponents {
        self.list
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    /// The index of the exponent with this key that `matches`, or the slot where it would go.
    #[inline]
    fn probe(
        &self,
        key: u64,
        matches: impl Fn(&[u32]) -> bool,
    ) -> std::result::Result<usize, usize> {
        let mask = self.slots.len() - 1;
        let mut slot = Rng::mix(key) as usize & mask;
        while self.slots[slot] != VACANT {
            let index = self.slots[slot] as usize;
            if self.keys[index] == key && matches(&self.list[index]) {
                return Ok(index);
            }
            slot = (slot + 1) & mask;
        }
        Err(slot)
    }

    pub fn find(&self, alpha: &[u32]) -> Option<usize> {
        self.probe(key(alpha), |found| found.iter().eq(alpha)).ok()
    }

    pub fn contains(&self, alpha: &[u32]) -> bool {
        self.find(alpha).is_some()
    }

    /// The index of α + β, whose key is `key`.
    #[inline]
    pub fn find_sum(&self, key: u64, alpha: &[u32], beta: &[u32]) -> Option<usize> {
        let is_sum = |found: &[u32]| {
            let differences =
                found.iter().zip(alpha).zip(beta).map(|((s, a), b)| s ^ a.wrapping_add(*b));
            differences.fold(0, |any, difference| any | difference) == 0
        };
        self.probe(key, is_sum).ok()
    }

    /// The index of `alpha`, and whether it is new.
    pub fn insert(&mut self, alpha: &[u32]) -> (usize, bool) {
        if 2 * self.len() >= self.slots.len() {
            self.resize(2 * self.slots.len());
        }
        let key = key(alpha);
        match self.probe(key, |found| found.iter().eq(alpha)) {
            Ok(index) => (index, false),
            Err(slot) => {
                self.slots[slot] = self.len() as u32;
                self.keys.push(key);
                self.list.push(alpha);
                (self.len() - 1, true)
            }
        }
    }

    fn resize(&mut self, slots: usize) {
        self.slots = vec![VACANT; slots];
        for index in 0..self.len() {
            if let Err(slot) = self.probe(self.keys[index], |_| false) {
                self.slots[slot] = index as u32;
            }
        }
    }
}
