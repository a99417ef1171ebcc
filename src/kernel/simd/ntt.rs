//! The number-theoretic transform modulo a prime below 2^31.
//!
//! It has Pease's constant geometry: every stage reads the two halves and writes them interleaved,
//! so one vector loop serves all stages. The order of the output is of no concern to a product.

use super::{MOST_LANES, Simd, dispatch};
use crate::field::{Arith, Finite, Prime};

/// The least size of a transform.
pub const LEAST_SIZE: usize = 4 * MOST_LANES;

/// A prime, for Montgomery's products in 32-bit lanes.
#[derive(Clone, Copy)]
pub struct Modulus(pub Prime);

#[derive(Clone, Copy)]
struct Lanes<S: Simd> {
    s: S,
    p: S::Ints,
    inverse: S::Ints,
}

impl<S: Simd> Lanes<S> {
    #[inline(always)]
    fn new(s: S, q: &Modulus) -> Self {
        Self { s, p: s.splat(q.0.size() as u32), inverse: s.splat(q.0.word_inverse() as u32) }
    }
    /// From between -p and p to the residue.
    #[inline(always)]
    fn lift(self, x: S::Ints) -> S::Ints {
        self.s.min(x, self.s.add(x, self.p))
    }
    #[inline(always)]
    fn add(self, a: S::Ints, b: S::Ints) -> S::Ints {
        let sum = self.s.add(a, b);
        self.s.min(sum, self.s.sub(sum, self.p))
    }
    #[inline(always)]
    fn sub(self, a: S::Ints, b: S::Ints) -> S::Ints {
        self.lift(self.s.sub(a, b))
    }
    /// a·b / 2^32, for any `a`.
    #[inline(always)]
    fn mul(self, a: S::Ints, b: S::Ints) -> S::Ints {
        self.lift(self.s.montgomery(a, b, self.p, self.inverse))
    }
}

fn lanes<S: Simd>(_: S) -> usize {
    S::LANES
}

/// Every slice here is a whole number of vectors long.
impl Modulus {
    /// a·2^32, the form in which a factor multiplies by `a`.
    fn factor(&self, a: u64) -> u32 {
        self.0.reduce(u128::from(a) << 32) as u32
    }

    /// y += a·x, for any 32-bit `x`.
    pub fn add_multiple(&self, y: &mut [u32], a: u64, x: &[u32]) {
        let factor = self.factor(a);
        dispatch!(s => {
            let q = Lanes::new(s, self);
                let factor = s.splat(factor);
            for (y, x) in y.chunks_exact_mut(lanes(s)).zip(x.chunks_exact(lanes(s))) {
                s.store(y, q.add(s.load(y), q.mul(s.load(x), factor)));
            }
        });
    }

    /// y += a·b / 2^32, lane by lane.
    pub fn add_products(&self, y: &mut [u32], a: &[u32], b: &[u32]) {
        dispatch!(s => {
            let q = Lanes::new(s, self);
                let n = lanes(s);
            for ((y, a), b) in y.chunks_exact_mut(n).zip(a.chunks_exact(n)).zip(b.chunks_exact(n)) {
                s.store(y, q.add(s.load(y), q.mul(s.load(a), s.load(b))));
            }
        });
    }

    /// The powers of `root`, of order `size`, at bit-reversed exponents, as factors.
    fn twiddles(&self, root: u64, size: usize) -> Vec<u32> {
        let f = &self.0;
        let squares = std::iter::successors(Some(root), |w| Some(f.mul(w, w)));
        let steps: Vec<u64> = squares.take(size.ilog2() as usize - 1).collect();
        let mut table = vec![0; size / 2];
        table[0] = self.factor(1);
        for (level, step) in steps.iter().rev().enumerate() {
            let (done, rest) = table.split_at_mut(1 << level);
            if done.len() < MOST_LANES {
                rest.iter_mut()
                    .zip(done)
                    .for_each(|(to, w)| *to = f.mul(&u64::from(*w), step) as u32);
            } else {
                self.add_multiple(rest, *step, done);
            }
        }
        table
    }
}

/// The transforms of one size.
pub struct Transform {
    q: Modulus,
    forward: Vec<u32>,
    backward: Vec<u32>,
}

impl Transform {
    /// For a power of two that divides p - 1, from [`LEAST_SIZE`] up.
    pub fn new(q: Modulus, size: usize) -> Self {
        let f = &q.0;
        let candidates = (2..f.size()).map(|g| f.pow(&g, (f.size() - 1) / size as u64));
        let root = candidates.into_iter().find(|w| f.pow(w, size as u64 / 2) != 1).unwrap_or(1);
        Self { q, forward: q.twiddles(root, size), backward: q.twiddles(f.inv(&root), size) }
    }

    /// The twiddles of a stage repeat with its period; a short period is repeated to fill vectors.
    fn repeating<'a>(
        table: &'a [u32],
        period: usize,
        store: &'a mut [u32; LEAST_SIZE / 2],
    ) -> &'a [u32] {
        if period >= store.len() {
            return &table[..period];
        }
        store.iter_mut().enumerate().for_each(|(i, w)| *w = table[i & (period - 1)]);
        store
    }

    /// Transforms `values`; `spare` is as long, and is overwritten.
    pub fn forward(&self, values: &mut Vec<u32>, spare: &mut Vec<u32>) {
        let mut store = [0; LEAST_SIZE / 2];
        for stage in 0..values.len().ilog2() {
            let twiddles = Self::repeating(&self.forward, 1 << stage, &mut store);
            let (low, high) = values.split_at(values.len() / 2);
            dispatch!(s => {
                let q = Lanes::new(s, &self.q);
                let n = lanes(s);
                let inputs = low.chunks_exact(n).zip(high.chunks_exact(n));
                for (i, (to, (low, high))) in spare.chunks_exact_mut(2 * n).zip(inputs).enumerate() {
                    let twiddle = s.load(&twiddles[(i * n) & (twiddles.len() - 1)..]);
                    let (a, b) = (s.load(low), q.mul(s.load(high), twiddle));
                    let (first, second) = s.zip(q.add(a, b), q.sub(a, b));
                    s.store(to, first);
                    s.store(&mut to[n..], second);
                }
            });
            std::mem::swap(values, spare);
        }
    }

    /// Undoes [`Transform::forward`], but for a factor of the size.
    pub fn backward(&self, values: &mut Vec<u32>, spare: &mut Vec<u32>) {
        let mut store = [0; LEAST_SIZE / 2];
        for stage in (0..values.len().ilog2()).rev() {
            let twiddles = Self::repeating(&self.backward, 1 << stage, &mut store);
            let (low, high) = spare.split_at_mut(values.len() / 2);
            dispatch!(s => {
                let q = Lanes::new(s, &self.q);
                let n = lanes(s);
                let outputs = low.chunks_exact_mut(n).zip(high.chunks_exact_mut(n));
                for (i, (from, (low, high))) in values.chunks_exact(2 * n).zip(outputs).enumerate() {
                    let twiddle = s.load(&twiddles[(i * n) & (twiddles.len() - 1)..]);
                    let (a, b) = s.unzip(s.load(from), s.load(&from[n..]));
                    s.store(low, q.add(a, b));
                    s.store(high, q.mul(s.add(s.sub(a, b), q.p), twiddle));
                }
            });
            std::mem::swap(values, spare);
        }
    }
}
