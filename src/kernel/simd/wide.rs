//! The loops over vectors for primes of any size, on 64-bit residues. Below 2^31 the products are
//! 32 by 32 bits, which vectorise, and below 2^60 they are cut into such; above, they are scalar.

use super::montgomery::{LIMB, LIMB_BITS, Reducer};
use super::{Isa, MOST_LANES, Simd, dispatch};
use crate::field::{Arith, Finite, Prime};

/// The vector loops work on blocks of this many residues, then on what is left.
pub const BLOCK: usize = 16;

/// Whether the residues fit into two limbs of 30 bits.
pub fn is_vectorised(f: &Prime) -> bool {
    f.size() < 1 << 60 && f.size() > 2
}

pub fn is_narrow(f: &Prime) -> bool {
    f.size() < 1 << 31 && f.size() > 2
}

/// The product of the low halves.
#[inline(always)]
fn low_product(a: u64, b: u64) -> u64 {
    u64::from(a as u32) * u64::from(b as u32)
}

/// y_i = each(y_i, x_i).
#[inline(always)]
fn update(y: &mut [u64], x: &[u64], each: impl Fn(u64, u64) -> u64) {
    let len = y.len().min(x.len());
    let (blocks, rest) = y[..len].as_chunks_mut::<BLOCK>();
    let (sources, last) = x[..len].as_chunks::<BLOCK>();
    for (y, x) in blocks.iter_mut().zip(sources) {
        let (x, mut result) = (*x, *y);
        for i in 0..BLOCK {
            result[i] = each(result[i], x[i]);
        }
        *y = result;
    }
    rest.iter_mut().zip(last).for_each(|(y, &x)| *y = each(*y, x));
}

pub fn dot(f: &Prime, a: &[u64], b: &[u64]) -> u64 {
    let len = a.len().min(b.len());
    let (a, b) = (&a[..len], &b[..len]);
    if is_narrow(f) && len >= 2 * BLOCK {
        return match f.size() {
            ..0x4000_0000 => dispatch!(s => dot_of_short::<_, 8>(s, f, a, b)),
            0x4000_0000..0x5a00_0000 => dispatch!(s => dot_of_short::<_, 4>(s, f, a, b)),
            _ => dispatch!(s => dot_of_short::<_, 2>(s, f, a, b)),
        };
    }
    if is_narrow(f) {
        return dispatch!(_s => {
            // The sum modulo 2^64 and the sum of the high halves together give the sum.
            let (mut wrapped, mut high): (u64, u64) = (0, 0);
            for (&a, &b) in a.iter().zip(b) {
                wrapped = wrapped.wrapping_add(low_product(a, b));
                high += low_product(a, b) >> 32;
            }
            f.reduce((u128::from(high) << 32) + u128::from(wrapped.wrapping_sub(high << 32)))
        });
    }
    if is_vectorised(f) && len >= 2 * BLOCK && Isa::current() != Isa::Portable {
        return dispatch!(s => dot_in_limbs(s, f, a, b));
    }
    dispatch!(_s => {
        let (mut low, mut high): (u128, u64) = (0, 0);
        let mut add = |term: u128| {
            let carry: bool;
            (low, carry) = low.overflowing_add(term);
            high += u64::from(carry);
        };
        let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
        let grouped: usize = if f.size() < 1 << 63 { len - len % 4 } else { 0 };
        for (a, b) in a[..grouped].as_chunks::<4>().0.iter().zip(b.as_chunks::<4>().0) {
            add(product(a[0], b[0]) + product(a[1], b[1]) + product(a[2], b[2]) + product(a[3], b[3]));
        }
        a[grouped..].iter().zip(&b[grouped..]).for_each(|(&a, &b)| add(product(a, b)));
        f.reduce_wide(high, low)
    })
}

/// For a p so small that this many pairs of products fit into a sum before its halves are taken apart.
#[inline(always)]
fn dot_of_short<S: Simd, const PAIRS: usize>(s: S, f: &Prime, a: &[u64], b: &[u64]) -> u64 {
    let (lanes, zero) = (S::LANES / 2, s.splat(0));
    let (mut low, mut high) = (zero, zero);
    let whole = a.len() - a.len() % (2 * lanes);
    for (a, b) in a[..whole].chunks(2 * PAIRS * lanes).zip(b[..whole].chunks(2 * PAIRS * lanes)) {
        let mut sum = zero;
        macro_rules! add_pairs {
            ($count:expr) => {
                for at in (0..$count).map(|pair| 2 * pair * lanes) {
                    let first = s.unsigned_products(s.load_longs(&a[at..]), s.load_longs(&b[at..]));
                    let second = s.unsigned_products(
                        s.load_longs(&a[at + lanes..]),
                        s.load_longs(&b[at + lanes..]),
                    );
                    sum = s.add_longs(sum, s.add_longs(first, second));
                }
            };
        }
        if a.len() == 2 * PAIRS * lanes && b.len() == a.len() {
            add_pairs!(PAIRS);
        } else {
            add_pairs!(a.len() / (2 * lanes));
        }
        low = s.add_longs(low, s.and(sum, s.splat_long(u32::MAX.into())));
        high = s.add_longs(high, s.shift_longs(sum, 32));
    }
    let rest: u128 = a[whole..].iter().zip(&b[whole..]).map(|(a, b)| u128::from(a * b)).sum();
    f.reduce(total(s, low, high) + rest)
}

/// y += Σ factor·row, for p below 2^31. Four products fit into a word, and each sum is reduced once.
pub fn add_combination(f: &Prime, y: &mut [u64], factors: &[u64], rows: &[&[u64]]) {
    /// The sums of so many columns stay in the first cache.
    const STRIP: usize = 1024;
    dispatch!(_s => for (strip, y) in y.chunks_mut(STRIP).enumerate() {
        let (start, len) = (strip * STRIP, y.len());
        // The sum modulo 2^64 and the sum of the high halves together give the sum.
        let mut high = [0u64; STRIP];
        for (factors, rows) in factors.chunks(4).zip(rows.chunks(4)) {
            let [a, b, c, d] = std::array::from_fn(|k| factors.get(k).copied().unwrap_or(0));
            let [w, x, u, v] = std::array::from_fn(|k| &rows[k.min(rows.len() - 1)][start..][..len]);
            let high = &mut high[..len];
            for j in 0..len {
                let sum = low_product(a, w[j]) + low_product(b, x[j]) + low_product(c, u[j]) + low_product(d, v[j]);
                y[j] = y[j].wrapping_add(sum);
                high[j] += sum >> 32;
            }
        }
        for (y, high) in y.iter_mut().zip(high) {
            *y = f.reduce((u128::from(high) << 32) + u128::from(y.wrapping_sub(high << 32)));
        }
    })
}

/// The sum of the longs of `low`, plus 2^32 times that of `high`.
#[inline(always)]
fn total<S: Simd>(s: S, low: S::Ints, high: S::Ints) -> u128 {
    let mut longs = [[0; MOST_LANES / 2]; 2];
    s.store_longs(&mut longs[0], low);
    s.store_longs(&mut longs[1], high);
    u128::from(longs[0].iter().sum::<u64>()) + (u128::from(longs[1].iter().sum::<u64>()) << 32)
}

/// For p below 2^60, on unsigned limbs of 30 bits. Each of the four products is below 2^60, so eight
/// rounds fit into the three sums, after which their high halves move to three more.
#[inline(always)]
fn dot_in_limbs<S: Simd>(s: S, f: &Prime, a: &[u64], b: &[u64]) -> u64 {
    let lanes = S::LANES / 2;
    let zero = s.splat(0);
    let limb = s.splat_long(LIMB);
    let half = s.splat_long(u32::MAX.into());
    let (mut low, mut high) = ([zero; 3], [zero; 3]);
    let whole = a.len() - a.len() % lanes;
    for (a, b) in a[..whole].chunks(8 * lanes).zip(b[..whole].chunks(8 * lanes)) {
        for (a, b) in a.chunks_exact(lanes).zip(b.chunks_exact(lanes)) {
            let (a, b) = (s.load_longs(a), s.load_longs(b));
            let (a0, b0) = (s.and(a, limb), s.and(b, limb));
            let (a1, b1) = (s.shift_longs(a, 30), s.shift_longs(b, 30));
            low[0] = s.add_longs(low[0], s.long_products(a0, b0));
            low[1] =
                s.add_longs(low[1], s.add_longs(s.long_products(a0, b1), s.long_products(a1, b0)));
            low[2] = s.add_longs(low[2], s.long_products(a1, b1));
        }
        for k in 0..3 {
            (high[k], low[k]) =
                (s.add_longs(high[k], s.shift_longs(low[k], 32)), s.and(low[k], half));
        }
    }
    let parts = [total(s, low[0], high[0]), total(s, low[1], high[1]), total(s, low[2], high[2])];
    let rest = a[whole..].iter().zip(&b[whole..]).map(|(&a, &b)| u128::from(a) * u128::from(b));
    let below = parts[0] + (parts[1] << 30) + rest.sum::<u128>();
    let (sum, carry) = below.overflowing_add(parts[2] << 60);
    f.reduce_wide((parts[2] >> 68) as u64 + u64::from(carry), sum)
}

/// y += a·x. Scalars take Shoup's precomputed quotient.
pub fn axpy(f: &Prime, y: &mut [u64], a: u64, x: &[u64]) {
    let (p, len) = (f.size(), y.len().min(x.len()));
    let below = move |x: u64| x.min(x.wrapping_sub(p));
    if a == 1 {
        dispatch!(_s => update(y, x, |y, x| f.add(&y, &x)));
    } else if a == p - 1 {
        dispatch!(_s => update(y, x, |y, x| f.sub(&y, &x)));
    } else if is_vectorised(f) && len >= BLOCK && (is_narrow(f) || Isa::current() != Isa::Portable)
    {
        dispatch!(s => add_multiple(Reducer::new(s, f), &mut y[..len], a, x));
    } else if p < 1 << 63 && len > 4 {
        let ratio = (u128::from(a) << 64) / u128::from(p);
        for (y, &x) in y.iter_mut().zip(x) {
            let quotient = ((u128::from(x) * u128::from(ratio as u64)) >> 64) as u64;
            *y = below(*y + below(x.wrapping_mul(a).wrapping_sub(quotient.wrapping_mul(p))));
        }
    } else {
        y.iter_mut().zip(x).for_each(|(y, x)| *y = f.add(y, &f.mul(&a, x)));
    }
}

#[inline(always)]
fn add_multiple<S: Simd>(q: Reducer<S>, y: &mut [u64], a: u64, x: &[u64]) {
    let (s, raised) = (q.s, u128::from(a) * u128::from(Reducer::<S>::RADIX));
    let (low, zero) = (q.factor(q.f.reduce(raised)), s.splat(0));
    if is_narrow(&q.f) {
        return update_vectors(
            s,
            y,
            [x, x],
            #[inline(always)]
            |[y, x, _]| q.narrowed(s.add_longs(s.joined(zero, y), s.unsigned_products(x, low[0]))),
        );
    }
    let high = q.factor(q.f.reduce(raised << LIMB_BITS));
    update_vectors(
        s,
        y,
        [x, x],
        #[inline(always)]
        |[y, x, _]| {
            s.lower_longs(
                s.add_longs(y, q.divided(q.residue_times(x, [low, high], [zero; 2]))),
                q.p,
            )
        },
    );
}

/// y = (a·y + b·x + c·z) / R by Montgomery's reduction, with R a power of 2 that depends on the
/// field and the instruction set alone.
pub fn combine(f: &Prime, y: &mut [u64], [a, b, c]: [u64; 3], [x, z]: [&[u64]; 2]) {
    if is_narrow(f) {
        dispatch!(s => combine_narrow(s, f, y, [a, b, c], [x, z]));
    } else if is_vectorised(f) && Isa::current() != Isa::Portable {
        dispatch!(s => combine_in_limbs(s, f, y, [a, b, c], [x, z]));
    } else if f.size() < 1 << 62 && f.size() > 2 {
        // Not dispatched: with AVX2 enabled the compiler moves these words through vectors, at a loss.
        let f = *f;
        let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
        for ((y, &x), &z) in y.iter_mut().zip(x).zip(z) {
            *y = f.montgomery(product(a, *y) + product(b, x) + product(c, z));
        }
    } else {
        for ((y, &x), &z) in y.iter_mut().zip(x).zip(z) {
            let mut low: u128 = 0;
            let mut high = 0;
            for (a, x) in [(a, *y), (b, x), (c, z)] {
                let carry: bool;
                (low, carry) = low.overflowing_add(u128::from(a) * u128::from(x));
                high += u64::from(carry);
            }
            *y = f.reduce_wide(high, low);
        }
    }
}

/// y = each(y, x, z), vector by vector.
#[inline(always)]
fn update_vectors<S: Simd>(
    s: S,
    y: &mut [u64],
    [x, z]: [&[u64]; 2],
    each: impl Fn([S::Ints; 3]) -> S::Ints,
) {
    let lanes = S::LANES / 2;
    let len = y.len();
    let sources = x.chunks_exact(lanes).zip(z.chunks_exact(lanes));
    for (y, (x, z)) in y.chunks_exact_mut(lanes).zip(sources) {
        s.store_longs(y, each([s.load_longs(y), s.load_longs(x), s.load_longs(z)]));
    }
    let whole = len - len % lanes;
    if whole < len {
        let mut rest = [[0; MOST_LANES / 2]; 3];
        for (to, from) in rest.iter_mut().zip([&*y, x, z]) {
            to[..len - whole].copy_from_slice(&from[whole..len]);
        }
        let last = each([s.load_longs(&rest[0]), s.load_longs(&rest[1]), s.load_longs(&rest[2])]);
        s.store_longs(&mut rest[0], last);
        y[whole..].copy_from_slice(&rest[0][..len - whole]);
    }
}

/// y_i *= x_i.
pub fn hadamard(f: &Prime, y: &mut [u64], x: &[u64]) {
    let len = y.len().min(x.len());
    if !is_narrow(f) || len < BLOCK {
        return y.iter_mut().zip(x).for_each(|(y, x)| *y = f.mul(y, x));
    }
    let square = f.reduce(1 << 64);
    dispatch!(s => {
        let q = Reducer::new(s, f);
        update_vectors(s, &mut y[..len], [x, x], #[inline(always)] |[y, x, _]| {
            let product = q.narrowed(s.unsigned_products(y, x));
            q.narrowed(s.unsigned_products(product, s.splat_long(square)))
        });
    });
}

#[inline(always)]
fn combine_narrow<S: Simd>(
    s: S,
    f: &Prime,
    y: &mut [u64],
    [a, b, c]: [u64; 3],
    others: [&[u64]; 2],
) {
    let (a, b, c) = (s.splat_long(a), s.splat_long(b), s.splat_long(c));
    let q = Reducer::new(s, f);
    update_vectors(
        s,
        y,
        others,
        #[inline(always)]
        |[y, x, z]| {
            let two = s.add_longs(s.unsigned_products(a, y), s.unsigned_products(b, x));
            let sum = s.add_longs(two, s.unsigned_products(c, z));
            q.narrowed(sum)
        },
    );
}

/// The residues are cut into limbs, and the factors of the high ones are taken 2^30 times.
#[inline(always)]
fn combine_in_limbs<S: Simd>(
    s: S,
    f: &Prime,
    y: &mut [u64],
    factors: [u64; 3],
    others: [&[u64]; 2],
) {
    let q = Reducer::new(s, f);
    let mut both = [[q.factor(0); 2]; 3];
    for (to, factor) in both.iter_mut().zip(factors) {
        *to = [q.factor(factor), q.factor(f.reduce(u128::from(factor) << LIMB_BITS))];
    }
    update_vectors(
        s,
        y,
        others,
        #[inline(always)]
        |terms| {
            let mut sum = [s.splat(0); 2];
            for (term, factors) in terms.into_iter().zip(both) {
                sum = q.residue_times(term, factors, sum);
            }
            q.divided(sum)
        },
    );
}
