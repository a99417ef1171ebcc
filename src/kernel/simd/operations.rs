//! The vector operations that every kernel is written over.
//!
//! Each instruction set implements them for a token, a value that proves that the CPU has the set.
//! The tokens are ours rather than pulp's because the kernels need integer instructions (`pmaddwd`,
//! VNNI, `pclmulqdq`) behind one interface with a portable twin.

/// Proof that the CPU has an instruction set, and its operations.
pub(crate) trait Simd: Copy {
    /// A vector of `LANES` 32-bit integers, half as many "longs" of 64 bits, or twice as many
    /// "shorts" of 16.
    type Ints: Copy;
    const LANES: usize;
    /// How many vectors wide a tile of six rows can be and still stay in registers.
    const TILE: usize;

    /// Runs `body` with the instructions enabled. Only what is inlined into it uses them.
    fn run<R>(self, body: impl FnOnce() -> R) -> R;

    /// Asks for the cache line at any address, valid or not.
    #[inline(always)]
    fn prefetch<T>(self, _address: *const T) {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: every x86-64 CPU has the instruction, and it never faults.
        unsafe {
            use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
            _mm_prefetch::<_MM_HINT_T0>(_address.cast())
        }
    }

    /// The same vector, where the compiler cannot see it. In an unrolled loop it would otherwise
    /// regroup the terms of the sums, and run out of registers.
    #[inline(always)]
    fn pinned(self, x: Self::Ints) -> Self::Ints {
        x
    }

    fn splat(self, x: u32) -> Self::Ints;
    /// The first `LANES` elements.
    fn load(self, from: &[u32]) -> Self::Ints;
    fn store(self, to: &mut [u32], x: Self::Ints);
    fn add(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    fn sub(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    fn and(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    fn xor(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    /// The unsigned minimum.
    fn min(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;

    fn splat_short(self, x: i16) -> Self::Ints;
    /// The first `2·LANES` elements.
    fn load_shorts(self, from: &[i16]) -> Self::Ints;
    fn store_shorts(self, to: &mut [i16], x: Self::Ints);
    fn add_shorts(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    fn sub_shorts(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    /// The unsigned minimum.
    fn min_shorts(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    /// The low and the high halves of the signed products.
    fn low_products(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    fn high_products(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    /// Each lane owns a pair of shorts, at places that suit the instruction set. This adds the two
    /// signed products of its pairs to each lane of `sum`.
    fn pair_products(self, sum: Self::Ints, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    /// This pair for every lane.
    fn splat_pair(self, pair: [i16; 2]) -> Self::Ints;
    /// The pairs (a_i, b_i), in two vectors.
    fn pairs(self, a: Self::Ints, b: Self::Ints) -> [Self::Ints; 2];
    /// The low and the high halves of the lanes of two vectors, in the order that `pairs` undoes.
    fn halves(self, lanes: [Self::Ints; 2]) -> [Self::Ints; 2];
    /// For each lane, its signed low half times one weight plus its high half times the other.
    fn weighted_halves(self, a: Self::Ints, weights: [i16; 2]) -> Self::Ints;

    /// The first `4·LANES` elements.
    fn load_bytes(self, from: &[u8]) -> Self::Ints;
    fn store_bytes(self, to: &mut [u8], x: Self::Ints);
    /// For each byte, which is below 16, that entry of the table.
    fn look_up(self, table: &[u8; 16], indices: Self::Ints) -> Self::Ints {
        let mut bytes = [0; 64];
        self.store_bytes(&mut bytes, indices);
        self.load_bytes(&bytes.map(|index| table[usize::from(index & 15)]))
    }

    /// A bit for each byte, the first one lowest, that is set if the byte is 0.
    #[inline(always)]
    fn zero_bytes(self, x: Self::Ints) -> u64 {
        const LOW: u64 = u64::from_ne_bytes([0x7f; 8]);
        let mut bytes = [0; 64];
        self.store_bytes(&mut bytes, x);
        bytes[..4 * Self::LANES].as_chunks().0.iter().rfold(0, |mask, &eight| {
            let word = u64::from_le_bytes(eight);
            let tops = !(((word & LOW) + LOW) | word | LOW);
            // The product gathers the top bits of the bytes into the top byte.
            mask << 8 | tops.wrapping_mul(0x0002_0408_1020_4081) >> 56
        })
    }

    fn splat_long(self, x: u64) -> Self::Ints;
    fn store_longs(self, to: &mut [u64], x: Self::Ints);
    fn add_longs(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    fn load_longs(self, from: &[u64]) -> Self::Ints;
    /// Each long shifted down.
    fn shift_longs(self, a: Self::Ints, bits: u32) -> Self::Ints;
    /// Longs with the low halves of `low` below those of `high`.
    fn joined(self, low: Self::Ints, high: Self::Ints) -> Self::Ints;
    /// The products of the signed low halves of the longs.
    fn long_products(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    /// The same, unsigned.
    fn unsigned_products(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    /// a - b where that is not negative, and a elsewhere, for longs below 2^63.
    fn lower_longs(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;

    /// The product in GF(2)\[x\].
    #[inline(always)]
    fn carryless(self, a: u64, b: u64) -> u128 {
        crate::cpu::carryless(a, b)
    }

    /// The same for eight words by eight.
    fn carryless_block(self, a: &[u64; 8], b: &[u64; 8]) -> [u64; 16] {
        let mut sum = [0; 16];
        for (i, j) in (0..64).map(|k| (k / 8, k % 8)) {
            let product = self.carryless(a[i], b[j]);
            sum[i + j] ^= product as u64;
            sum[i + j + 1] ^= (product >> 64) as u64;
        }
        sum
    }
}

/// The operations on doubles. Each rounds as the scalar one does.
pub(crate) trait Floats: Copy {
    /// A vector of `WIDTH` doubles.
    type Doubles: Copy;
    const WIDTH: usize;

    fn splat_double(self, x: f64) -> Self::Doubles;
    /// The first `WIDTH` elements.
    fn load_doubles(self, from: &[f64]) -> Self::Doubles;
    fn store_doubles(self, to: &mut [f64], x: Self::Doubles);
    fn sum(self, a: Self::Doubles, b: Self::Doubles) -> Self::Doubles;
    fn difference(self, a: Self::Doubles, b: Self::Doubles) -> Self::Doubles;
    fn product(self, a: Self::Doubles, b: Self::Doubles) -> Self::Doubles;
    fn quotient(self, a: Self::Doubles, b: Self::Doubles) -> Self::Doubles;
    /// a·b − c, rounded once, for a `c` that is a·b to a few units of the last place, or for integers
    /// where that is below 2^48.
    fn remainder(self, a: Self::Doubles, b: Self::Doubles, c: Self::Doubles) -> Self::Doubles;
    /// a·b + c, rounded once or twice, whichever is faster.
    #[inline(always)]
    fn multiply_add(self, a: Self::Doubles, b: Self::Doubles, c: Self::Doubles) -> Self::Doubles {
        self.sum(self.product(a, b), c)
    }
    fn root(self, a: Self::Doubles) -> Self::Doubles;
    fn absolute(self, a: Self::Doubles) -> Self::Doubles;
    /// `yes` where a < b, and `no` elsewhere, as at a NaN.
    fn where_less(
        self,
        a: Self::Doubles,
        b: Self::Doubles,
        yes: Self::Doubles,
        no: Self::Doubles,
    ) -> Self::Doubles;
    /// Whether a < b anywhere.
    fn any_less(self, a: Self::Doubles, b: Self::Doubles) -> bool;

    /// a_0, b_0, a_1, b_1, ...
    #[inline(always)]
    fn zip(self, a: Self::Doubles, b: Self::Doubles) -> (Self::Doubles, Self::Doubles) {
        shuffled(
            self,
            [a, b],
            #[inline(always)]
            |i| i / 2 + i % 2 * Self::WIDTH,
        )
    }

    /// The inverse of `zip`.
    #[inline(always)]
    fn unzip(self, a: Self::Doubles, b: Self::Doubles) -> (Self::Doubles, Self::Doubles) {
        shuffled(
            self,
            [a, b],
            #[inline(always)]
            |i| i % Self::WIDTH * 2 + i / Self::WIDTH,
        )
    }
}

/// Two vectors, each of whose lanes comes from its `source`. The compiler finds the instructions.
#[inline(always)]
fn shuffled<S: Floats>(
    s: S,
    [a, b]: [S::Doubles; 2],
    source: impl Fn(usize) -> usize,
) -> (S::Doubles, S::Doubles) {
    let (mut from, mut to) = ([0.0; 16], [0.0; 16]);
    s.store_doubles(&mut from, a);
    s.store_doubles(&mut from[S::WIDTH..], b);
    for i in 0..2 * S::WIDTH {
        to[i] = from[source(i)];
    }
    (s.load_doubles(&to), s.load_doubles(&to[S::WIDTH..]))
}

/// Two residues in one lane.
#[inline(always)]
#[cfg(not(target_arch = "aarch64"))]
pub(super) fn pair([low, high]: [i16; 2]) -> u32 {
    u32::from(low as u16) | u32::from(high as u16) << 16
}

/// Methods whose bodies are intrinsics of the token's instruction set.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! intrinsics {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        #[allow(unused_unsafe)]
        fn $name(self, $($argument: $type),*) -> $result {
            // SAFETY: the token proves that the CPU has the instructions. Each load and store
            // slices its argument to the vector's length first, and allows any alignment.
            unsafe { $body }
        }
    )*};
}
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub(super) use intrinsics;
