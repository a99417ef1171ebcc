//! Matrix products modulo primes of 32 to 60 bits, on IFMA's products of 52 by 52 bits.
//!
//! One instruction adds the low half of such a product to a sum, and another the high half. Below 2^52
//! those two planes are the whole product. Above, the low 52 bits of the factors give a sum of products
//! modulo 2^52, and their high 52 bits give it to within 0.75·2^78. A third plane gives it modulo
//! 2^26 − 1, which settles the bits between.

use super::Simd;
use super::montgomery::{Factor, LIMB_BITS, Reducer};
use super::planes::{DEPTH, Scheme, Sum, Sums, Tile, gemm_with};
use crate::field::{Arith, Finite, Prime};
use crate::kernel::Sign;
use ndarray::{ArrayView2, ArrayViewMut2};

const BITS: u32 = 52;
/// The bits of a large residue that its high plane drops.
const DROPPED: u32 = 8;
const MERSENNE: u64 = (1 << 26) - 1;
const _: () = assert!(DEPTH <= 256, "the error of the high plane grows with the depth");

/// Proof that the CPU has the two instructions.
pub(super) trait Fused: Copy {
    type Base: Simd;

    fn base(self) -> Self::Base;
    /// As [`Simd::run`].
    fn run<R>(self, body: impl FnOnce() -> R) -> R;
    /// The sum plus the low or the `HIGH` half of the product of the low 52 bits of `a` and of `b`.
    fn multiply_add<const HIGH: bool>(
        self,
        sum: Ints<Self>,
        a: Ints<Self>,
        b: Ints<Self>,
    ) -> Ints<Self>;
}

type Ints<T> = <<T as Fused>::Base as Simd>::Ints;

/// c ±= a·b.
pub(super) fn gemm<T: Fused>(
    t: T,
    f: &Prime,
    c: ArrayViewMut2<u64>,
    sign: Sign,
    a: ArrayView2<u64>,
    b: &[&[u64]],
) {
    if f.size() < 1 << BITS {
        t.run(
            #[inline(always)]
            || gemm_with(t.base(), Halves::<T, 2>::new(t, f, sign), c, a, b),
        );
    } else {
        t.run(
            #[inline(always)]
            || gemm_with(t.base(), Halves::<T, 3>::new(t, f, sign), c, a, b),
        );
    }
}

/// The planes low, high and, if `N` is 3, the residues modulo 2^26 − 1.
struct Halves<T: Fused, const N: usize> {
    t: T,
    q: Reducer<T::Base>,
    /// The weights of two digits of the low plane, two of the high, and the one between.
    factors: [Factor<T::Base>; 5],
}

impl<T: Fused, const N: usize> Halves<T, N> {
    #[inline(always)]
    fn new(t: T, f: &Prime, sign: Sign) -> Self {
        let q = Reducer::new(t.base(), f);
        let high = if N == 2 { BITS } else { BITS + 2 * DROPPED };
        let mut factors = [q.factor(0); 5];
        for (to, shift) in factors.iter_mut().zip([0, LIMB_BITS, high, high + LIMB_BITS, BITS]) {
            let power = f.pow(&2, u64::from(shift + 32));
            *to = q.factor(sign.times(f, power));
        }
        Self { t, q, factors }
    }

    /// The residue modulo 2^26 − 1 of a long below 2^62.
    #[inline(always)]
    fn residue(&self, x: Ints<T>) -> Ints<T> {
        let (s, mask) = (self.q.s, self.q.s.splat_long(MERSENNE));
        let once = s.add_longs(s.and(x, mask), s.shift_longs(x, 26));
        let twice = s.add_longs(s.and(once, mask), s.shift_longs(once, 26));
        s.min(twice, s.sub(twice, mask))
    }

    #[inline(always)]
    #[allow(clippy::needless_range_loop)] // Counted loops unroll into registers.
    fn sums<const HIGH: bool, const ROWS: usize, const VECTORS: usize>(
        &self,
        Tile { a, line, b, deep }: Tile,
        sums: &mut Sums<T::Base>,
    ) {
        let (s, lanes) = (self.q.s, T::Base::LANES);
        let (vectors, zero) = (VECTORS.min(T::Base::TILE), s.splat(0));
        assert!(2 * deep <= line && ROWS * line <= a.len());
        let mut own = [[zero; VECTORS]; ROWS];
        for (k, columns) in (0..deep).zip(b.chunks_exact(T::Base::TILE * lanes)) {
            let mut b = [zero; VECTORS];
            for v in 0..vectors {
                b[v] = s.load(&columns[v * lanes..]);
            }
            for i in 0..ROWS {
                // SAFETY: by the assertion, `a` has this line, and the line this term.
                let a = unsafe { a.as_ptr().add(i * line + 2 * k).cast::<u64>().read_unaligned() };
                for v in 0..vectors {
                    own[i][v] = self.t.multiply_add::<HIGH>(own[i][v], s.splat_long(a), b[v]);
                }
            }
        }
        for i in 0..ROWS {
            for v in 0..vectors {
                sums[i][v][0] = own[i][v];
            }
        }
    }
}

impl<T: Fused, const N: usize> Scheme<T::Base, N> for Halves<T, N> {
    const WORDS: usize = 2;

    #[inline(always)]
    fn split(&self, x: Ints<T>) -> [Ints<T>; N] {
        let mut planes = [x; N];
        if N == 3 {
            (planes[1], planes[N - 1]) = (self.q.s.shift_longs(x, DROPPED), self.residue(x));
        }
        planes
    }

    #[inline(always)]
    fn multiply<const ROWS: usize, const VECTORS: usize>(
        &self,
        plane: usize,
        tile: Tile,
        sums: &mut Sums<T::Base>,
    ) {
        if plane == 1 {
            self.sums::<true, ROWS, VECTORS>(tile, sums);
        } else {
            self.sums::<false, ROWS, VECTORS>(tile, sums);
        }
    }

    #[inline(always)]
    fn added(&self, c: Ints<T>, sums: [Sum<T::Base>; N]) -> Ints<T> {
        let (q, s, zero) = (self.q, self.q.s, self.q.s.splat(0));
        let (mut low, high, mut total) = (sums[0][0], sums[1][0], [zero; 2]);
        if N == 3 {
            // Modulo 2^26 − 1, the weight 2^52 is 1, and that of the high plane is 2^16.
            low = s.and(low, s.splat_long((1 << BITS) - 1));
            let top = s.unsigned_products(self.residue(high), s.splat_long(1 << (2 * DROPPED)));
            let minus = s.xor(self.residue(s.add_longs(low, top)), s.splat_long(MERSENNE));
            let between = self.residue(s.add_longs(sums[N - 1][0], minus));
            total = q.multiply_add(between, self.factors[4], total);
        }
        for (sum, factors) in [low, high].into_iter().zip(self.factors.chunks(2)) {
            total = q.residue_times(sum, [factors[0], factors[1]], total);
        }
        s.lower_longs(s.add_longs(c, q.divided(total)), q.p)
    }
}

/// With the instructions in plain arithmetic, the scheme is tested on every CPU.
#[cfg(test)]
mod tests {
    use super::super::portable::Portable;
    use super::*;
    use crate::call::Rng;
    use ndarray::Array2;

    impl Fused for Portable {
        type Base = Self;

        fn base(self) -> Self {
            self
        }
        fn run<R>(self, body: impl FnOnce() -> R) -> R {
            body()
        }
        fn multiply_add<const HIGH: bool>(
            self,
            sum: Ints<Self>,
            a: Ints<Self>,
            b: Ints<Self>,
        ) -> Ints<Self> {
            let [mut sum, a, b] = [sum, a, b].map(|vector| {
                let mut longs = [0; 2];
                self.store_longs(&mut longs, vector);
                longs
            });
            for j in 0..2 {
                let product = u128::from(a[j] % (1 << 52)) * u128::from(b[j] % (1 << 52));
                sum[j] += (if HIGH { product >> 52 } else { product % (1 << 52) }) as u64;
            }
            self.load_longs(&sum)
        }
    }

    #[test]
    fn halves_of_products_give_the_plain_product() {
        let rng = Rng::new(1);
        for p in [2147483659, (1 << 52) - 47, (1 << 52) + 21, (1 << 60) - 93] {
            let f = Prime::new(p);
            // The second has the largest error in its high plane.
            for (kind, depth) in [(0, 256), (1, 256), (2, 256), (2, 5), (2, 700)] {
                let entry = || [p - 1, (p - 256) | 255, f.random(&rng)][kind];
                let [a, b, before] = [(7, depth), (depth, 9), (7, 9)]
                    .map(|shape| Array2::from_shape_simple_fn(shape, entry));
                let rows: Vec<&[u64]> = b.outer_iter().map(|row| row.to_slice().unwrap()).collect();
                let mut c = before.clone();
                gemm(Portable, &f, c.view_mut(), Sign::Minus, a.view(), &rows);
                for ((i, j), got) in c.indexed_iter() {
                    let less = |sum, k| f.sub(&sum, &f.mul(&a[[i, k]], &b[[k, j]]));
                    assert_eq!(*got, (0..depth).fold(before[[i, j]], less), "{p} {kind} {depth}");
                }
            }
        }
    }
}
