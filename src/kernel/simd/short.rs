//! The loops over vectors for primes below 2^15, on 16-bit residues.
//!
//! A product is reduced by Montgomery's method within 16-bit lanes. Sums of products are taken in
//! pairs into 32-bit lanes, which overflow after about eight products near 2^15. So every few steps
//! a sum is folded: high·2^16 + low becomes high·(2^16 mod p) + low.

use super::{Isa, MOST_LANES, Simd, dispatch, dispatch_pairs};
use crate::field::{Arith, Small};

/// The most residues in a vector.
const MOST_SHORTS: usize = 2 * MOST_LANES;
/// What a fold takes from a sum, since it reads the low half as signed.
const DRIFT: i64 = 1 << 15;

/// The residues in a vector.
pub fn block() -> usize {
    match Isa::current() {
        Isa::Portable => 8,
        Isa::Avx2 => 16,
        Isa::Avx512 | Isa::Vnni => MOST_SHORTS,
    }
}

#[inline(always)]
pub(super) fn width<S: Simd>(_: S) -> usize {
    2 * S::LANES
}

/// A prime, in every short of a vector.
#[derive(Clone, Copy)]
pub(super) struct Modulus<S: Simd> {
    pub s: S,
    pub f: Small,
    p: S::Ints,
    inverse: S::Ints,
    least: S::Ints,
}

impl<S: Simd> Modulus<S> {
    #[inline(always)]
    pub fn new(s: S, f: &Small) -> Self {
        let (p, least) = (f.p() as i16, (f.p() / 2 + 1 - f.p()) as i16);
        Self {
            s,
            f: *f,
            p: s.splat_short(p),
            inverse: s.splat_short(f.inverse()),
            least: s.splat_short(least),
        }
    }

    /// The factor that [`Modulus::times`] takes for `a`: that times 2^16, unless p is 2.
    #[inline(always)]
    pub fn factor(self, a: i16) -> i16 {
        if self.f.p() == 2 { a } else { self.f.mul(&a, &self.f.wrap()) }
    }

    /// (high·2^16 + low) / 2^16 modulo p, within p/2 of `high`. Modulo 2 there is no division.
    #[inline(always)]
    fn divided(self, [low, high]: [S::Ints; 2]) -> S::Ints {
        let s = self.s;
        if self.f.p() == 2 {
            return s.and(low, s.splat_short(1));
        }
        s.sub_shorts(high, s.high_products(s.low_products(low, self.inverse), self.p))
    }

    /// A product, between -p and p.
    #[inline(always)]
    fn times(self, x: S::Ints, factor: S::Ints) -> S::Ints {
        self.divided([self.s.low_products(x, factor), self.s.high_products(x, factor)])
    }

    /// The residue of y + x, for a residue y and an x between -p and p.
    #[inline(always)]
    pub fn add(self, y: S::Ints, x: S::Ints) -> S::Ints {
        let s = self.s;
        let sum =
            s.add_shorts(s.sub_shorts(y, self.least), s.min_shorts(x, s.add_shorts(x, self.p)));
        s.add_shorts(s.min_shorts(sum, s.sub_shorts(sum, self.p)), self.least)
    }

    /// weights\[0\]·(sum − [`DRIFT`]), where weights\[1\] is that weight times 2^16.
    #[inline(always)]
    pub fn fold(self, sum: S::Ints, weights: [i16; 2]) -> S::Ints {
        self.s.weighted_halves(self.s.xor(sum, self.s.splat(DRIFT as u32)), weights)
    }

    /// The sum to start from, which makes up for so many folds.
    #[inline(always)]
    pub fn start(self, folds: usize) -> S::Ints {
        self.s.splat(self.f.reduce(folds as i64 * DRIFT) as u32)
    }

    /// The weights with which [`Modulus::finish`] multiplies by `a`.
    #[inline(always)]
    pub fn weights(self, a: i16) -> [i16; 2] {
        [self.factor(a), self.f.mul(&self.factor(a), &self.f.wrap())]
    }

    /// The last fold of two vectors of sums, and their values between -p and p.
    #[inline(always)]
    pub fn finish(self, [first, second]: [S::Ints; 2], weights: [i16; 2]) -> S::Ints {
        self.divided(self.s.halves([self.fold(first, weights), self.fold(second, weights)]))
    }
}

/// A vector from a slice that may be shorter, with zeros after it.
#[inline(always)]
pub(super) fn load_part<S: Simd>(s: S, from: &[i16]) -> S::Ints {
    if from.len() >= width(s) {
        return s.load_shorts(from);
    }
    let mut padded = [0; MOST_SHORTS];
    padded[..from.len()].copy_from_slice(from);
    s.load_shorts(&padded)
}

/// A vector with so many of its first residues cleared.
#[inline(always)]
pub(super) fn without_first<S: Simd>(s: S, count: usize, x: S::Ints) -> S::Ints {
    static MASK: [[i16; MOST_SHORTS]; 2] = [[0; MOST_SHORTS], [-1; MOST_SHORTS]];
    s.and(x, s.load_shorts(&MASK.as_flattened()[MOST_SHORTS - count..]))
}

/// Writes as much of a vector as the slice holds.
#[inline(always)]
pub(super) fn store_part<S: Simd>(s: S, to: &mut [i16], x: S::Ints) {
    if to.len() >= width(s) {
        return s.store_shorts(to, x);
    }
    let mut padded = [0; MOST_SHORTS];
    s.store_shorts(&mut padded, x);
    to.copy_from_slice(&padded[..to.len()]);
}

/// y = each(y, x), over the shorter. The last vector overlaps the one before, so it is computed first.
#[inline(always)]
fn update<S: Simd>(s: S, y: &mut [i16], x: &[i16], each: impl Fn(S::Ints, S::Ints) -> S::Ints) {
    let len = y.len().min(x.len());
    let (y, x, end) = (&mut y[..len], &x[..len], len.saturating_sub(width(s)));
    let last = each(load_part(s, &y[end..]), load_part(s, &x[end..]));
    for (y, x) in y[..len.max(1) - 1].chunks_exact_mut(width(s)).zip(x.chunks_exact(width(s))) {
        s.store_shorts(y, each(s.load_shorts(y), s.load_shorts(x)));
    }
    store_part(s, &mut y[end..], last);
}

#[inline(always)]
pub(super) fn add_multiple<S: Simd>(q: Modulus<S>, y: &mut [i16], a: i16, x: &[i16]) {
    let factor = q.s.splat_short(q.factor(a));
    update(
        q.s,
        y,
        x,
        #[inline(always)]
        |y, x| q.add(y, q.times(x, factor)),
    );
}

pub fn axpy(f: &Small, y: &mut [i16], a: i16, x: &[i16]) {
    if y.len().min(x.len()) < 6 {
        return y
            .iter_mut()
            .zip(x)
            .for_each(|(y, &x)| *y = f.reduce(i64::from(*y) + i64::from(a) * i64::from(x)));
    }
    dispatch!(s => add_multiple(Modulus::new(s, f), y, a, x));
}

/// y = (a·y + b·x + c·z) / 2^16, or without that division modulo 2.
pub fn combine(f: &Small, y: &mut [i16], [a, b, c]: [i16; 3], [x, z]: [&[i16]; 2]) {
    dispatch!(s => {
        let q = Modulus::new(s, f);
        let (first, second, zero) = (s.splat_pair([a, b]), s.splat_pair([c, 0]), s.splat(0));
        macro_rules! combined {
            ($y:expr, $x:expr, $z:expr) => {{
                let (two, third) = (s.pairs($y, $x), s.pairs($z, zero));
                let sums = [
                    s.pair_products(s.pair_products(zero, two[0], first), third[0], second),
                    s.pair_products(s.pair_products(zero, two[1], first), third[1], second),
                ];
                q.add(zero, q.divided(s.halves(sums)))
            }};
        }
        // As in `update`, the last vector is computed first.
        let (len, end) = (y.len(), y.len().saturating_sub(width(s)));
        let last = combined!(load_part(s, &y[end..]), load_part(s, &x[end..]), load_part(s, &z[end..]));
        let others = x.chunks_exact(width(s)).zip(z.chunks_exact(width(s)));
        for (y, (x, z)) in y[..len.max(1) - 1].chunks_exact_mut(width(s)).zip(others) {
            s.store_shorts(y, combined!(s.load_shorts(y), s.load_shorts(x), s.load_shorts(z)));
        }
        store_part(s, &mut y[end..], last);
    });
}

pub fn hadamard(f: &Small, y: &mut [i16], x: &[i16]) {
    dispatch!(s => {
        let q = Modulus::new(s, f);
        let undo = s.splat_short(q.factor(q.factor(1)));
        update(s, y, x, #[inline(always)] |y, x| q.add(s.splat(0), q.times(q.times(y, x), undo)));
    });
}

pub fn scale(f: &Small, y: &mut [i16], a: i16) {
    dispatch!(s => {
        let q = Modulus::new(s, f);
        let factor = s.splat_short(q.factor(a));
        let (whole, rest) = y.split_at_mut(y.len() / width(s) * width(s));
        for y in whole.chunks_exact_mut(width(s)) {
            s.store_shorts(y, q.add(s.splat(0), q.times(s.load_shorts(y), factor)));
        }
        store_part(s, rest, q.add(s.splat(0), q.times(load_part(s, rest), factor)));
    });
}

pub fn dot(f: &Small, a: &[i16], b: &[i16]) -> i16 {
    let len = a.len().min(b.len());
    if len < 8 {
        return f.reduce(a.iter().zip(b).map(|(&a, &b)| i64::from(a) * i64::from(b)).sum());
    }
    dispatch_pairs!(s => dots_with(Modulus::new(s, f), [a], &b[..len])[0])
}

/// The dot product of each row with `x`. Four rows share each load of it.
pub fn dots(f: &Small, out: &mut [i16], rows: &[&[i16]], x: &[i16]) {
    dispatch_pairs!(s => for (out, rows) in out.chunks_mut(4).zip(rows.chunks(4)) {
        let four: [&[i16]; 4] = std::array::from_fn(|i| rows[i.min(rows.len() - 1)]);
        let sums = dots_with(Modulus::new(s, f), four, x);
        out.iter_mut().zip(sums).for_each(|(to, sum)| *to = sum);
    });
}

#[inline(always)]
#[allow(clippy::needless_range_loop)] // Counted loops unroll into registers.
fn dots_with<S: Simd, const ROWS: usize>(
    q: Modulus<S>,
    rows: [&[i16]; ROWS],
    x: &[i16],
) -> [i16; ROWS] {
    let (s, width, len) = (q.s, width(q.s), x.len());
    let (zero, weights) = (s.splat(0), [1, q.f.wrap()]);
    let mut rows = rows;
    for row in &mut rows {
        *row = &row[..len];
    }
    let (mut sums, mut done, mut folds) = ([zero; ROWS], 0, 1);
    // A folded sum has room for four pair products.
    while len - done >= 4 * width {
        for i in 0..ROWS {
            let (row, x) = (&rows[i][done..][..4 * width], &x[done..][..4 * width]);
            let mut part = zero;
            for k in 0..4 {
                part = s.pair_products(
                    part,
                    s.load_shorts(&row[k * width..]),
                    s.load_shorts(&x[k * width..]),
                );
            }
            sums[i] = q.fold(s.add(sums[i], part), weights);
        }
        (done, folds) = (done + 4 * width, folds + 1);
    }
    while done < len {
        let start = done.min(len.saturating_sub(width));
        let part = without_first(s, done - start, load_part(s, &x[start..]));
        for i in 0..ROWS {
            sums[i] = s.pair_products(sums[i], load_part(s, &rows[i][start..]), part);
        }
        done += width;
    }
    let drift = i64::from(q.f.reduce(folds)) * DRIFT * S::LANES as i64;
    let mut totals = [0; ROWS];
    for i in 0..ROWS {
        let mut lanes = [0; MOST_LANES];
        s.store(&mut lanes, q.fold(sums[i], weights));
        totals[i] = q.f.reduce(
            lanes[..S::LANES].iter().map(|&lane| i64::from(lane as i32)).sum::<i64>() + drift,
        );
    }
    totals
}
