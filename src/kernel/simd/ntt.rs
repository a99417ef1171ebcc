//! The number-theoretic transform modulo a prime below 2^47, on residues that are held in doubles.
//!
//! A product of two doubles is exactly its rounded value plus a remainder, so a product modulo p takes
//! six instructions. A residue is any integer of its class below 2^52 in size. A product comes out
//! near p/2 in size or less, and so sums need no reduction through a whole forward transform. The
//! order of its output is of no concern to a product.

use super::{Floats, dispatch};
use crate::field::{Arith, Finite, Prime};

/// The least size of a transform. Every slice here is a whole number of vectors long.
pub const LEAST_SIZE: usize = 64;
/// The bound on a prime.
pub const BOUND: u64 = 1 << 47;
/// Adding this to a number below 2^51 in size rounds it to an integer, which is then in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;
const WIDEST: usize = 8;
/// A block of this size goes through all its further stages while it is in the first-level cache.
const CACHED: usize = 2048;

#[derive(Clone, Copy)]
pub struct Modulus(pub Prime);

#[derive(Clone, Copy)]
struct Residues<S: Floats> {
    s: S,
    p: S::Doubles,
    reciprocal: S::Doubles,
    rounder: S::Doubles,
}

impl<S: Floats> Residues<S> {
    #[inline(always)]
    fn new(s: S, q: &Modulus) -> Self {
        let p = q.0.size() as f64;
        Self {
            s,
            p: s.splat_double(p),
            reciprocal: s.splat_double(1.0 / p),
            rounder: s.splat_double(ROUNDER),
        }
    }

    #[inline(always)]
    fn width(self) -> usize {
        S::WIDTH
    }

    #[inline(always)]
    fn quotient(self, x: S::Doubles) -> S::Doubles {
        self.s.difference(self.s.multiply_add(x, self.reciprocal, self.rounder), self.rounder)
    }

    #[inline(always)]
    fn reduced(self, x: S::Doubles) -> S::Doubles {
        self.s.difference(x, self.s.product(self.quotient(x), self.p))
    }

    #[inline(always)]
    fn store_reduced(self, to: &mut [f64], sums: [S::Doubles; 4]) {
        for (to, sum) in to.chunks_exact_mut(S::WIDTH).zip(sums) {
            self.s.store_doubles(to, self.reduced(sum));
        }
    }

    /// For a reduced `b`.
    #[inline(always)]
    fn mul(self, a: S::Doubles, b: S::Doubles) -> S::Doubles {
        let (s, near) = (self.s, self.s.product(a, b));
        s.difference(s.remainder(a, b, near), s.remainder(self.quotient(near), self.p, near))
    }

    #[inline(always)]
    fn butterfly<const FORWARD: bool>(
        self,
        a: S::Doubles,
        b: S::Doubles,
        twiddle: S::Doubles,
    ) -> (S::Doubles, S::Doubles) {
        let s = self.s;
        if FORWARD {
            let b = self.mul(b, twiddle);
            (s.sum(a, b), s.difference(a, b))
        } else {
            (s.sum(a, b), self.mul(s.difference(a, b), twiddle))
        }
    }

    /// The first stage, whose twiddle is 1. It is its own inverse.
    #[inline(always)]
    fn halves(self, values: &mut [f64]) {
        let (s, (low, high)) = (self.s, values.split_at_mut(values.len() / 2));
        for (low, high) in low.chunks_exact_mut(S::WIDTH).zip(high.chunks_exact_mut(S::WIDTH)) {
            let (a, b) = (s.load_doubles(low), s.load_doubles(high));
            s.store_doubles(low, s.sum(a, b));
            s.store_doubles(high, s.difference(a, b));
        }
    }

    /// Two stages on each block of this size. The values start at `start` in the whole.
    #[inline(always)]
    fn quarters<const FORWARD: bool>(
        self,
        values: &mut [f64],
        start: usize,
        size: usize,
        table: &[f64],
    ) {
        let (s, n) = (self.s, S::WIDTH);
        for (j, block) in (start / size..).zip(values.chunks_exact_mut(size)) {
            let outer = s.splat_double(table[j]);
            let (left, right) = (s.splat_double(table[2 * j]), s.splat_double(table[2 * j + 1]));
            let (low, high) = block.split_at_mut(size / 2);
            let ((x0, x1), (x2, x3)) = (low.split_at_mut(size / 4), high.split_at_mut(size / 4));
            // Two vectors go side by side, since a butterfly takes long to finish.
            let low = x0.chunks_exact_mut(2 * n).zip(x1.chunks_exact_mut(2 * n));
            for ((x0, x1), (x2, x3)) in
                low.zip(x2.chunks_exact_mut(2 * n).zip(x3.chunks_exact_mut(2 * n)))
            {
                let parts = [x0, x1, x2, x3];
                let mut x = [[outer; 4]; 2];
                for i in 0..8 {
                    x[i % 2][i / 2] = s.load_doubles(&parts[i / 2][i % 2 * n..]);
                }
                for step in 0..2 {
                    let is_outer = (step == 0) == FORWARD;
                    let pairs = if is_outer {
                        [(0, 2, outer), (1, 3, outer)]
                    } else {
                        [(0, 1, left), (2, 3, right)]
                    };
                    for (a, b, twiddle) in pairs {
                        for x in &mut x {
                            (x[a], x[b]) = self.butterfly::<FORWARD>(x[a], x[b], twiddle);
                        }
                    }
                }
                for i in 0..8 {
                    let own = x[i % 2][i / 2];
                    s.store_doubles(
                        &mut parts[i / 2][i % 2 * n..],
                        if FORWARD || i >= 2 { own } else { self.reduced(own) },
                    );
                }
            }
        }
    }

    /// The stages within each two vectors, whose lanes are interleaved between the stages (Pease).
    #[inline(always)]
    #[allow(clippy::needless_range_loop)] // Counted loops unroll into registers.
    fn lanes<const FORWARD: bool>(self, values: &mut [f64], start: usize, table: &[f64]) {
        /// So many pairs of vectors go side by side.
        const PAIRS: usize = 4;
        let (s, n, last) = (self.s, S::WIDTH, S::WIDTH.ilog2() as usize);
        for (group, block) in
            (start / (2 * n * PAIRS)..).zip(values.chunks_exact_mut(2 * n * PAIRS))
        {
            let mut pairs = [(self.p, self.p); PAIRS];
            for k in 0..PAIRS {
                pairs[k] = (
                    s.load_doubles(&block[2 * k * n..]),
                    s.load_doubles(&block[(2 * k + 1) * n..]),
                );
            }
            macro_rules! stages {
                ($($step:literal)*) => {$(
                    if $step < last + 1 {
                        let stage = if FORWARD { $step } else { last.saturating_sub($step) };
                        let own = &table[(group * PAIRS) << stage..][..PAIRS << stage];
                        for k in 0..PAIRS {
                            let (mut twiddles, (mut a, mut b)) = ([0.0; WIDEST], pairs[k]);
                            for i in 0..n {
                                twiddles[i] = own[(k << stage) + i % (1 << stage)];
                            }
                            if $step > 0 {
                                (a, b) = if FORWARD { s.zip(a, b) } else { s.unzip(a, b) };
                            }
                            pairs[k] = self.butterfly::<FORWARD>(a, b, s.load_doubles(&twiddles));
                        }
                    }
                )*};
            }
            stages!(0 1 2 3);
            for k in 0..PAIRS {
                let (a, b) = pairs[k];
                s.store_doubles(&mut block[2 * k * n..], self.reduced(a));
                s.store_doubles(
                    &mut block[(2 * k + 1) * n..],
                    if FORWARD { self.reduced(b) } else { b },
                );
            }
        }
    }

    #[inline(always)]
    fn transform<const FORWARD: bool>(self, values: &mut [f64], table: &[f64]) {
        let stages = (values.len() / (2 * S::WIDTH)).ilog2();
        let (odd, count) = (stages % 2 == 1, stages / 2);
        // The blocks of the level 0 are the smallest.
        let size = |level: u32| (8 * S::WIDTH) << (2 * level);
        let cached = (0..count).take_while(|&level| size(level) <= CACHED).count() as u32;
        let piece = if cached == count { values.len() } else { size(cached - 1) };
        if FORWARD {
            if odd {
                self.halves(values);
            }
            for level in (cached..count).rev() {
                self.quarters::<FORWARD>(values, 0, size(level), table);
            }
        }
        for (start, values) in (0..).step_by(piece).zip(values.chunks_exact_mut(piece)) {
            if !FORWARD {
                self.lanes::<FORWARD>(values, start, table);
            }
            for step in 0..cached {
                self.quarters::<FORWARD>(
                    values,
                    start,
                    size(if FORWARD { cached - 1 - step } else { step }),
                    table,
                );
            }
            if FORWARD {
                self.lanes::<FORWARD>(values, start, table);
            }
        }
        if !FORWARD {
            for level in cached..count {
                self.quarters::<FORWARD>(values, 0, size(level), table);
            }
            if odd {
                self.halves(values);
            }
        }
    }
}

/// The integer that a double below 2^51 in size holds.
#[inline(always)]
pub fn integer(x: f64) -> i64 {
    (x + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64
}

/// The inverse of that.
#[inline(always)]
pub fn double(n: i64) -> f64 {
    f64::from_bits(ROUNDER.to_bits().wrapping_add_signed(n)) - ROUNDER
}

impl Modulus {
    fn centred(&self, a: u64) -> f64 {
        a as f64 - if a > self.0.size() / 2 { self.0.size() as f64 } else { 0.0 }
    }

    /// y += a·x, reduced.
    pub fn add_multiple(&self, y: &mut [f64], a: u64, x: &[f64]) {
        let factor = self.centred(a);
        dispatch!(s => {
            let (q, factor) = (Residues::new(s, self), s.splat_double(factor));
            for (y, x) in y.chunks_exact_mut(q.width()).zip(x.chunks_exact(q.width())) {
                s.store_doubles(y, q.reduced(s.sum(s.load_doubles(y), q.mul(s.load_doubles(x), factor))));
            }
        });
    }

    /// y = Σ a·x over one to four terms, reduced.
    pub fn combination(&self, y: &mut [f64], terms: &[(u64, &[f64])]) {
        dispatch!(s => {
            let (q, mut factors) = (Residues::new(s, self), [s.splat_double(0.0); 4]);
            factors.iter_mut().zip(terms).for_each(|(to, (a, _))| *to = s.splat_double(self.centred(*a)));
            for (at, y) in (0..).step_by(4 * q.width()).zip(y.chunks_exact_mut(4 * q.width())) {
                let mut sums = [s.splat_double(0.0); 4];
                for ((_, x), factor) in terms.iter().zip(factors) {
                    for (sum, x) in sums.iter_mut().zip(x[at..][..y.len()].chunks_exact(q.width())) {
                        *sum = s.sum(*sum, q.mul(s.load_doubles(x), factor));
                    }
                }
                q.store_reduced(y, sums);
            }
        });
    }

    /// y = Σ a·b lane by lane over up to sixteen pairs, reduced.
    pub fn sum_of_products(&self, y: &mut [f64], pairs: &[[&[f64]; 2]]) {
        assert!(pairs.len() <= 16);
        dispatch!(s => {
            let q = Residues::new(s, self);
            for (at, y) in (0..).step_by(4 * q.width()).zip(y.chunks_exact_mut(4 * q.width())) {
                let mut sums = [s.splat_double(0.0); 4];
                for [a, b] in pairs {
                    let (a, b) = (&a[at..][..y.len()], &b[at..][..y.len()]);
                    for (k, sum) in sums.iter_mut().enumerate() {
                        *sum = s.sum(*sum, q.mul(s.load_doubles(&a[k * q.width()..]), s.load_doubles(&b[k * q.width()..])));
                    }
                }
                q.store_reduced(y, sums);
            }
        });
    }

    /// The powers of `root`, of order `size`, at bit-reversed exponents.
    fn twiddles(&self, root: u64, size: usize) -> Vec<f64> {
        let f = &self.0;
        let squares = std::iter::successors(Some(root), |w| Some(f.mul(w, w)));
        let steps: Vec<u64> = squares.take(size.ilog2() as usize - 1).collect();
        let (mut table, mut first) = (vec![0.0; size / 2], [1; WIDEST]);
        table[0] = 1.0;
        for (level, step) in steps.iter().rev().enumerate() {
            let (done, rest) = table.split_at_mut(1 << level);
            if done.len() >= WIDEST {
                self.add_multiple(rest, *step, done);
                continue;
            }
            for k in 0..done.len() {
                first[done.len() + k] = f.mul(&first[k], step);
                rest[k] = self.centred(first[done.len() + k]);
            }
        }
        table
    }
}

/// The transforms of one size.
pub struct Transform {
    q: Modulus,
    forward: Vec<f64>,
    backward: Vec<f64>,
}

impl Transform {
    /// For a power of two that divides p - 1, from [`LEAST_SIZE`] up.
    pub fn new(q: Modulus, size: usize) -> Self {
        let f = &q.0;
        let candidates = (3..f.size()).map(|g| f.pow(&g, (f.size() - 1) / size as u64));
        let root = candidates.into_iter().find(|w| f.pow(w, size as u64 / 2) != 1).unwrap_or(1);
        Self {
            q,
            forward: q.twiddles(root, size),
            backward: q.twiddles(f.pow(&root, size as u64 - 1), size),
        }
    }

    pub fn size(&self) -> usize {
        2 * self.forward.len()
    }

    /// Transforms values below 2^47 in size. They come out reduced.
    pub fn forward(&self, values: &mut [f64]) {
        dispatch!(s => Residues::new(s, &self.q).transform::<true>(values, &self.forward));
    }

    /// Undoes [`Transform::forward`], but for a factor of the size. The values come out below 3p.
    pub fn backward(&self, values: &mut [f64]) {
        dispatch!(s => Residues::new(s, &self.q).transform::<false>(values, &self.backward));
    }
}
