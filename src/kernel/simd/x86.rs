//! The operations in AVX2 and in AVX-512.

use super::operations::{intrinsics, pair};
use super::{Floats, Isa, Simd};
use std::arch::x86_64::*;

/// The tokens are made only by the functions named `current`, after the CPU has been asked.
#[derive(Clone, Copy)]
pub(crate) struct Avx2(());
#[derive(Clone, Copy)]
pub(crate) struct Avx512<const VNNI: bool = false>(());

pub(crate) enum Token {
    Avx2(Avx2),
    Avx512(Avx512),
}

impl Token {
    /// For a current instruction set that is not the portable one.
    #[inline]
    pub fn current() -> Self {
        match Isa::current() {
            Isa::Avx512 | Isa::Vnni => Self::Avx512(Avx512(())),
            Isa::Avx2 => Self::Avx2(Avx2(())),
            Isa::Portable => unreachable!("the caller checks for vector instructions"),
        }
    }
}

impl Avx2 {
    /// The token, if the current instruction set is this one or a later one.
    #[inline]
    pub fn current() -> Option<Self> {
        (Isa::current() >= Isa::Avx2).then_some(Self(()))
    }
}

impl Avx512<true> {
    /// The token, if the current instruction set has VNNI.
    #[inline]
    pub fn current() -> Option<Self> {
        (Isa::current() == Isa::Vnni).then_some(Self(()))
    }
}

/// Carry-less products of two, four and eight words by Karatsuba's method, all in registers.
#[inline]
#[target_feature(enable = "avx2,pclmulqdq")]
fn two_words([a]: [__m128i; 1], [b]: [__m128i; 1]) -> [__m128i; 2] {
    let (low, high) = (_mm_clmulepi64_si128::<0x00>(a, b), _mm_clmulepi64_si128::<0x11>(a, b));
    let sums = _mm_xor_si128(_mm_unpacklo_epi64(a, b), _mm_unpackhi_epi64(a, b));
    let middle = _mm_xor_si128(_mm_clmulepi64_si128::<0x10>(sums, sums), _mm_xor_si128(low, high));
    [
        _mm_xor_si128(low, _mm_slli_si128::<8>(middle)),
        _mm_xor_si128(high, _mm_srli_si128::<8>(middle)),
    ]
}

macro_rules! karatsuba {
    ($name:ident, $smaller:ident, $half:literal) => {
        #[inline]
        #[target_feature(enable = "avx2,pclmulqdq")]
        fn $name(a: [__m128i; 2 * $half], b: [__m128i; 2 * $half]) -> [__m128i; 4 * $half] {
            let mut parts: [[[__m128i; $half]; 3]; 2] = [[[a[0]; $half]; 3]; 2];
            for (parts, x) in parts.iter_mut().zip([a, b]) {
                for i in 0..$half {
                    (parts[0][i], parts[1][i]) = (x[i], x[i + $half]);
                    parts[2][i] = _mm_xor_si128(x[i], x[i + $half]);
                }
            }
            let [a, b] = parts;
            let (low, high, both) =
                ($smaller(a[0], b[0]), $smaller(a[1], b[1]), $smaller(a[2], b[2]));
            let mut product: [__m128i; 4 * $half] = [low[0]; 4 * $half];
            for i in 0..$half {
                let shared: __m128i = _mm_xor_si128(low[i + $half], high[i]);
                (product[i], product[i + 3 * $half]) = (low[i], high[i + $half]);
                product[i + $half] = _mm_xor_si128(shared, _mm_xor_si128(both[i], low[i]));
                product[i + 2 * $half] =
                    _mm_xor_si128(shared, _mm_xor_si128(both[i + $half], high[i + $half]));
            }
            product
        }
    };
}
karatsuba!(four_words, two_words, 1);
karatsuba!(eight_words, four_words, 2);

/// A product that the compiler must not see through. Given the intrinsic, it widens a factor that a loop
/// does not change, and then multiplies whole lanes at a fraction of the speed.
macro_rules! opaque {
    ($name:ident, $instruction:literal, $vector:ty, $class:ident, $features:literal) => {
        #[inline]
        #[target_feature(enable = $features)]
        fn $name(a: $vector, b: $vector) -> $vector {
            let product: $vector;
            // SAFETY: the function has the instruction's features, and it touches only these registers.
            unsafe {
                std::arch::asm!(concat!($instruction, " {}, {}, {}"), lateout($class) product, in($class) a,
                    in($class) b, options(pure, nomem, nostack, preserves_flags));
            }
            product
        }
    };
}
opaque!(high_256, "vpmulhw", __m256i, ymm_reg, "avx2");
opaque!(high_512, "vpmulhw", __m512i, zmm_reg, "avx512f,avx512bw");
opaque!(unsigned_256, "vpmuludq", __m256i, ymm_reg, "avx2");
opaque!(unsigned_512, "vpmuludq", __m512i, zmm_reg, "avx512f");

macro_rules! pinned {
    ($name:ident, $vector:ty, $class:ident, $features:literal) => {
        #[inline]
        #[target_feature(enable = $features)]
        fn $name(mut x: $vector) -> $vector {
            // SAFETY: there is no instruction.
            unsafe { std::arch::asm!("/* {} */", inout($class) x, options(nomem, nostack, preserves_flags)) };
            x
        }
    };
}
pinned!(pinned_256, __m256i, ymm_reg, "avx2");
pinned!(pinned_512, __m512i, zmm_reg, "avx512f");

/// What the two instruction sets have in common.
macro_rules! shared {
    ($features:literal $(, $flag:ident => $more:literal)?) => {
        #[inline(always)]
        fn run<R>(self, body: impl FnOnce() -> R) -> R {
            #[target_feature(enable = $features)]
            fn enabled<R>(body: impl FnOnce() -> R) -> R {
                body()
            }
            $(
                #[target_feature(enable = $features, enable = $more)]
                fn with_more<R>(body: impl FnOnce() -> R) -> R {
                    body()
                }
                if $flag {
                    // SAFETY: the token proves that the CPU has these features.
                    return unsafe { with_more(body) };
                }
            )?
            // SAFETY: the token proves that the CPU has these features.
            unsafe { enabled(body) }
        }

        intrinsics! {
            fn carryless(a: u64, b: u64) -> u128 {
                let (a, b) = (_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
                std::mem::transmute::<__m128i, u128>(_mm_clmulepi64_si128::<0>(a, b))
            }
            fn carryless_block(a: &[u64; 8], b: &[u64; 8]) -> [u64; 16] {
                let [a, b] = std::mem::transmute::<[[u64; 8]; 2], [[__m128i; 4]; 2]>([*a, *b]);
                std::mem::transmute::<[__m128i; 8], [u64; 16]>(eight_words(a, b))
            }
        }
    };
}

impl Simd for Avx2 {
    type Ints = __m256i;
    const LANES: usize = 8;
    const TILE: usize = 2;

    shared!("avx2,fma,bmi2,pclmulqdq");
    intrinsics! {
        fn pinned(x: __m256i) -> __m256i { pinned_256(x) }
        fn splat(x: u32) -> __m256i { _mm256_set1_epi32(x as i32) }
        fn load(from: &[u32]) -> __m256i { _mm256_loadu_si256(from[..8].as_ptr().cast()) }
        fn store(to: &mut [u32], x: __m256i) -> () { _mm256_storeu_si256(to[..8].as_mut_ptr().cast(), x) }
        fn add(a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi32(a, b) }
        fn sub(a: __m256i, b: __m256i) -> __m256i { _mm256_sub_epi32(a, b) }
        fn and(a: __m256i, b: __m256i) -> __m256i { _mm256_and_si256(a, b) }
        fn min(a: __m256i, b: __m256i) -> __m256i { _mm256_min_epu32(a, b) }
        fn xor(a: __m256i, b: __m256i) -> __m256i { _mm256_xor_si256(a, b) }
        fn splat_short(x: i16) -> __m256i { _mm256_set1_epi16(x) }
        fn load_shorts(from: &[i16]) -> __m256i { _mm256_loadu_si256(from[..16].as_ptr().cast()) }
        fn store_shorts(to: &mut [i16], x: __m256i) -> () { _mm256_storeu_si256(to[..16].as_mut_ptr().cast(), x) }
        fn add_shorts(a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi16(a, b) }
        fn sub_shorts(a: __m256i, b: __m256i) -> __m256i { _mm256_sub_epi16(a, b) }
        fn min_shorts(a: __m256i, b: __m256i) -> __m256i { _mm256_min_epu16(a, b) }
        fn low_products(a: __m256i, b: __m256i) -> __m256i { _mm256_mullo_epi16(a, b) }
        fn high_products(a: __m256i, b: __m256i) -> __m256i { high_256(a, b) }
        fn pair_products(sum: __m256i, a: __m256i, b: __m256i) -> __m256i {
            _mm256_add_epi32(sum, _mm256_madd_epi16(a, b))
        }
        fn splat_pair(both: [i16; 2]) -> __m256i { _mm256_set1_epi32(pair(both) as i32) }
        fn pairs(a: __m256i, b: __m256i) -> [__m256i; 2] { [_mm256_unpacklo_epi16(a, b), _mm256_unpackhi_epi16(a, b)] }
        fn halves(lanes: [__m256i; 2]) -> [__m256i; 2] {
            let sorted = _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15));
            let (a, b) = (_mm256_shuffle_epi8(lanes[0], sorted), _mm256_shuffle_epi8(lanes[1], sorted));
            [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)]
        }
        fn weighted_halves(a: __m256i, weights: [i16; 2]) -> __m256i {
            _mm256_madd_epi16(a, _mm256_set1_epi32(pair(weights) as i32))
        }
        fn load_bytes(from: &[u8]) -> __m256i { _mm256_loadu_si256(from[..32].as_ptr().cast()) }
        fn store_bytes(to: &mut [u8], x: __m256i) -> () { _mm256_storeu_si256(to[..32].as_mut_ptr().cast(), x) }
        fn zero_bytes(x: __m256i) -> u64 { (_mm256_movemask_epi8(_mm256_cmpeq_epi8(x, _mm256_setzero_si256())) as u32).into() }
        fn look_up(table: &[u8; 16], indices: __m256i) -> __m256i {
            _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast())), indices)
        }
        fn splat_long(x: u64) -> __m256i { _mm256_set1_epi64x(x as i64) }
        fn store_longs(to: &mut [u64], x: __m256i) -> () { _mm256_storeu_si256(to[..4].as_mut_ptr().cast(), x) }
        fn add_longs(a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi64(a, b) }
        fn load_longs(from: &[u64]) -> __m256i { _mm256_loadu_si256(from[..4].as_ptr().cast()) }
        fn shift_longs(a: __m256i, bits: u32) -> __m256i { _mm256_srl_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
        fn joined(low: __m256i, high: __m256i) -> __m256i { _mm256_blend_epi32::<0xaa>(low, _mm256_slli_epi64::<32>(high)) }
        fn long_products(a: __m256i, b: __m256i) -> __m256i { _mm256_mul_epi32(a, b) }
        fn unsigned_products(a: __m256i, b: __m256i) -> __m256i { unsigned_256(a, b) }
        fn lower_longs(a: __m256i, b: __m256i) -> __m256i {
            let less = _mm256_castsi256_pd(_mm256_sub_epi64(a, b));
            _mm256_castpd_si256(_mm256_blendv_pd(less, _mm256_castsi256_pd(a), less))
        }
    }
}

impl<const VNNI: bool> Simd for Avx512<VNNI> {
    type Ints = __m512i;
    const LANES: usize = 16;
    const TILE: usize = 4;

    shared!("avx2,fma,bmi2,pclmulqdq,avx512f,avx512bw,avx512dq,avx512vl", VNNI => "avx512vnni");
    intrinsics! {
        fn pinned(x: __m512i) -> __m512i { pinned_512(x) }
        fn splat(x: u32) -> __m512i { _mm512_set1_epi32(x as i32) }
        fn load(from: &[u32]) -> __m512i { _mm512_loadu_si512(from[..16].as_ptr().cast()) }
        fn store(to: &mut [u32], x: __m512i) -> () { _mm512_storeu_si512(to[..16].as_mut_ptr().cast(), x) }
        fn add(a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi32(a, b) }
        fn sub(a: __m512i, b: __m512i) -> __m512i { _mm512_sub_epi32(a, b) }
        fn and(a: __m512i, b: __m512i) -> __m512i { _mm512_and_si512(a, b) }
        fn min(a: __m512i, b: __m512i) -> __m512i { _mm512_min_epu32(a, b) }
        fn xor(a: __m512i, b: __m512i) -> __m512i { _mm512_xor_si512(a, b) }
        fn splat_short(x: i16) -> __m512i { _mm512_set1_epi16(x) }
        fn load_shorts(from: &[i16]) -> __m512i { _mm512_loadu_si512(from[..32].as_ptr().cast()) }
        fn store_shorts(to: &mut [i16], x: __m512i) -> () { _mm512_storeu_si512(to[..32].as_mut_ptr().cast(), x) }
        fn add_shorts(a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi16(a, b) }
        fn sub_shorts(a: __m512i, b: __m512i) -> __m512i { _mm512_sub_epi16(a, b) }
        fn min_shorts(a: __m512i, b: __m512i) -> __m512i { _mm512_min_epu16(a, b) }
        fn low_products(a: __m512i, b: __m512i) -> __m512i { _mm512_mullo_epi16(a, b) }
        fn high_products(a: __m512i, b: __m512i) -> __m512i { high_512(a, b) }
        fn pair_products(sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
            if VNNI { _mm512_dpwssd_epi32(sum, a, b) } else { _mm512_add_epi32(sum, _mm512_madd_epi16(a, b)) }
        }
        fn splat_pair(both: [i16; 2]) -> __m512i { _mm512_set1_epi32(pair(both) as i32) }
        fn pairs(a: __m512i, b: __m512i) -> [__m512i; 2] { [_mm512_unpacklo_epi16(a, b), _mm512_unpackhi_epi16(a, b)] }
        fn halves(lanes: [__m512i; 2]) -> [__m512i; 2] {
            let sorted = _mm512_broadcast_i32x4(_mm_setr_epi8(0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15));
            let (a, b) = (_mm512_shuffle_epi8(lanes[0], sorted), _mm512_shuffle_epi8(lanes[1], sorted));
            [_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b)]
        }
        fn weighted_halves(a: __m512i, weights: [i16; 2]) -> __m512i {
            _mm512_madd_epi16(a, _mm512_set1_epi32(pair(weights) as i32))
        }
        fn load_bytes(from: &[u8]) -> __m512i { _mm512_loadu_si512(from[..64].as_ptr().cast()) }
        fn store_bytes(to: &mut [u8], x: __m512i) -> () { _mm512_storeu_si512(to[..64].as_mut_ptr().cast(), x) }
        fn zero_bytes(x: __m512i) -> u64 { _mm512_testn_epi8_mask(x, x) }
        fn look_up(table: &[u8; 16], indices: __m512i) -> __m512i {
            _mm512_shuffle_epi8(_mm512_broadcast_i32x4(_mm_loadu_si128(table.as_ptr().cast())), indices)
        }
        fn splat_long(x: u64) -> __m512i { _mm512_set1_epi64(x as i64) }
        fn store_longs(to: &mut [u64], x: __m512i) -> () { _mm512_storeu_si512(to[..8].as_mut_ptr().cast(), x) }
        fn add_longs(a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi64(a, b) }
        fn load_longs(from: &[u64]) -> __m512i { _mm512_loadu_si512(from[..8].as_ptr().cast()) }
        fn shift_longs(a: __m512i, bits: u32) -> __m512i { _mm512_srl_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
        fn joined(low: __m512i, high: __m512i) -> __m512i { _mm512_mask_blend_epi32(0xaaaa, low, _mm512_slli_epi64::<32>(high)) }
        fn long_products(a: __m512i, b: __m512i) -> __m512i { _mm512_mul_epi32(a, b) }
        fn unsigned_products(a: __m512i, b: __m512i) -> __m512i { unsigned_512(a, b) }
        fn lower_longs(a: __m512i, b: __m512i) -> __m512i { _mm512_min_epu64(a, _mm512_sub_epi64(a, b)) }
    }
}

impl Floats for Avx2 {
    type Doubles = __m256d;
    const WIDTH: usize = 4;

    intrinsics! {
        fn splat_double(x: f64) -> __m256d { _mm256_set1_pd(x) }
        fn load_doubles(from: &[f64]) -> __m256d { _mm256_loadu_pd(from[..4].as_ptr()) }
        fn store_doubles(to: &mut [f64], x: __m256d) -> () { _mm256_storeu_pd(to[..4].as_mut_ptr(), x) }
        fn sum(a: __m256d, b: __m256d) -> __m256d { _mm256_add_pd(a, b) }
        fn difference(a: __m256d, b: __m256d) -> __m256d { _mm256_sub_pd(a, b) }
        fn product(a: __m256d, b: __m256d) -> __m256d { _mm256_mul_pd(a, b) }
        fn quotient(a: __m256d, b: __m256d) -> __m256d { _mm256_div_pd(a, b) }
        fn remainder(a: __m256d, b: __m256d, c: __m256d) -> __m256d { _mm256_fmsub_pd(a, b, c) }
        fn multiply_add(a: __m256d, b: __m256d, c: __m256d) -> __m256d { _mm256_fmadd_pd(a, b, c) }
        fn root(a: __m256d) -> __m256d { _mm256_sqrt_pd(a) }
        fn absolute(a: __m256d) -> __m256d { _mm256_andnot_pd(_mm256_set1_pd(-0.0), a) }
        fn where_less(a: __m256d, b: __m256d, yes: __m256d, no: __m256d) -> __m256d {
            _mm256_blendv_pd(no, yes, _mm256_cmp_pd::<_CMP_LT_OQ>(a, b))
        }
        fn any_less(a: __m256d, b: __m256d) -> bool { _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(a, b)) != 0 }
    }
}

impl Floats for Avx512 {
    type Doubles = __m512d;
    const WIDTH: usize = 8;

    intrinsics! {
        fn splat_double(x: f64) -> __m512d { _mm512_set1_pd(x) }
        fn load_doubles(from: &[f64]) -> __m512d { _mm512_loadu_pd(from[..8].as_ptr()) }
        fn store_doubles(to: &mut [f64], x: __m512d) -> () { _mm512_storeu_pd(to[..8].as_mut_ptr(), x) }
        fn sum(a: __m512d, b: __m512d) -> __m512d { _mm512_add_pd(a, b) }
        fn difference(a: __m512d, b: __m512d) -> __m512d { _mm512_sub_pd(a, b) }
        fn product(a: __m512d, b: __m512d) -> __m512d { _mm512_mul_pd(a, b) }
        fn quotient(a: __m512d, b: __m512d) -> __m512d { _mm512_div_pd(a, b) }
        fn remainder(a: __m512d, b: __m512d, c: __m512d) -> __m512d { _mm512_fmsub_pd(a, b, c) }
        fn multiply_add(a: __m512d, b: __m512d, c: __m512d) -> __m512d { _mm512_fmadd_pd(a, b, c) }
        fn root(a: __m512d) -> __m512d { _mm512_sqrt_pd(a) }
        fn absolute(a: __m512d) -> __m512d { _mm512_abs_pd(a) }
        fn where_less(a: __m512d, b: __m512d, yes: __m512d, no: __m512d) -> __m512d {
            _mm512_mask_blend_pd(_mm512_cmp_pd_mask::<_CMP_LT_OQ>(a, b), no, yes)
        }
        fn any_less(a: __m512d, b: __m512d) -> bool { _mm512_cmp_pd_mask::<_CMP_LT_OQ>(a, b) != 0 }
    }
}
