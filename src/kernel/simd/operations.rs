//! The vector operations that every kernel is written over.
//!
//! Each instruction set implements them for a token, a value that proves that the CPU has the set.
//! The tokens are ours rather than pulp's because the kernels need integer instructions (`pmaddwd`,
//! VNNI, `pclmulqdq`) behind one interface with a portable twin.

/// Proof that the CPU has an instruction set, and its operations.
pub(crate) trait Simd: Copy {
    /// A vector of `LANES` 32-bit integers, or half as many "longs" of 64 bits.
    type Ints: Copy;
    const LANES: usize;
    /// How many vectors wide a tile of six rows can be and still stay in registers.
    const TILE: usize;

    /// Runs `body` with the instructions enabled. Only what is inlined into it uses them.
    fn run<R>(self, body: impl FnOnce() -> R) -> R;

    fn splat(self, x: u32) -> Self::Ints;
    /// The first `LANES` elements.
    fn load(self, from: &[u32]) -> Self::Ints;
    /// The first `2·LANES` elements.
    fn load_shorts(self, from: &[i16]) -> Self::Ints;
    fn store(self, to: &mut [u32], x: Self::Ints);
    fn add(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    fn sub(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    fn and(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    /// The unsigned minimum.
    fn min(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    /// sum + a_low·b_low + a_high·b_high, on the signed halves of each lane.
    fn pair_products(self, sum: Self::Ints, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    /// a·b / 2^32 modulo p, between -p and p, for b < p and `inverse` = 1/p modulo 2^32.
    fn montgomery(
        self,
        a: Self::Ints,
        b: Self::Ints,
        p: Self::Ints,
        inverse: Self::Ints,
    ) -> Self::Ints;
    /// a_0, b_0, a_1, b_1, ...
    fn zip(self, a: Self::Ints, b: Self::Ints) -> (Self::Ints, Self::Ints);
    /// The inverse of `zip`.
    fn unzip(self, a: Self::Ints, b: Self::Ints) -> (Self::Ints, Self::Ints);

    fn splat_long(self, x: u64) -> Self::Ints;
    fn store_longs(self, to: &mut [u64], x: Self::Ints);
    fn add_longs(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    fn load_longs(self, from: &[u64]) -> Self::Ints;
    /// Each long shifted down.
    fn shift_longs(self, a: Self::Ints, bits: u32) -> Self::Ints;
    /// The products of the signed low halves of the longs.
    fn long_products(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    /// The same, unsigned.
    fn unsigned_products(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    /// a - b where that is not negative, and a elsewhere, for longs below 2^63.
    fn lower_longs(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;

    /// The product in GF(2)\[x\].
    fn carryless(self, a: u64, b: u64) -> u128;
    /// The same for eight words by eight.
    fn carryless_block(self, a: &[u64; 8], b: &[u64; 8]) -> [u64; 16];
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
    /// a·b − c, rounded once, for a `c` that is a·b to a few units of the last place.
    fn remainder(self, a: Self::Doubles, b: Self::Doubles, c: Self::Doubles) -> Self::Doubles;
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
}

/// Two residues in one lane.
#[inline(always)]
pub(super) fn pair(low: i16, high: i16) -> u32 {
    u32::from(low as u16) | u32::from(high as u16) << 16
}
