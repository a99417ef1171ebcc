//! The portable operations on x86-64, where every CPU has SSE2.

use super::Simd;
use super::operations::{intrinsics, pair};
use super::portable::Portable;
use std::arch::x86_64::*;

impl Simd for Portable {
    type Ints = __m128i;
    const LANES: usize = 4;
    const TILE: usize = 2;

    #[inline(never)]
    fn run<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }

    intrinsics! {
        fn pinned(x: __m128i) -> __m128i {
            let mut x = x;
            std::arch::asm!("/* {} */", inout(xmm_reg) x, options(nomem, nostack, preserves_flags));
            x
        }
        fn splat(x: u32) -> __m128i { _mm_set1_epi32(x as i32) }
        fn load(from: &[u32]) -> __m128i { _mm_loadu_si128(from[..4].as_ptr().cast()) }
        fn store(to: &mut [u32], x: __m128i) -> () { _mm_storeu_si128(to[..4].as_mut_ptr().cast(), x) }
        fn add(a: __m128i, b: __m128i) -> __m128i { _mm_add_epi32(a, b) }
        fn sub(a: __m128i, b: __m128i) -> __m128i { _mm_sub_epi32(a, b) }
        fn and(a: __m128i, b: __m128i) -> __m128i { _mm_and_si128(a, b) }
        fn min(a: __m128i, b: __m128i) -> __m128i {
            let sign = _mm_set1_epi32(i32::MIN);
            let greater = _mm_cmpgt_epi32(_mm_xor_si128(a, sign), _mm_xor_si128(b, sign));
            _mm_xor_si128(a, _mm_and_si128(greater, _mm_xor_si128(a, b)))
        }
        fn xor(a: __m128i, b: __m128i) -> __m128i { _mm_xor_si128(a, b) }
        fn splat_short(x: i16) -> __m128i { _mm_set1_epi16(x) }
        fn load_shorts(from: &[i16]) -> __m128i { _mm_loadu_si128(from[..8].as_ptr().cast()) }
        fn store_shorts(to: &mut [i16], x: __m128i) -> () { _mm_storeu_si128(to[..8].as_mut_ptr().cast(), x) }
        fn add_shorts(a: __m128i, b: __m128i) -> __m128i { _mm_add_epi16(a, b) }
        fn sub_shorts(a: __m128i, b: __m128i) -> __m128i { _mm_sub_epi16(a, b) }
        fn min_shorts(a: __m128i, b: __m128i) -> __m128i { _mm_sub_epi16(a, _mm_subs_epu16(a, b)) }
        fn low_products(a: __m128i, b: __m128i) -> __m128i { _mm_mullo_epi16(a, b) }
        fn high_products(a: __m128i, b: __m128i) -> __m128i { _mm_mulhi_epi16(a, b) }
        fn pair_products(sum: __m128i, a: __m128i, b: __m128i) -> __m128i {
            _mm_add_epi32(sum, _mm_madd_epi16(a, b))
        }
        fn splat_pair(both: [i16; 2]) -> __m128i { _mm_set1_epi32(pair(both) as i32) }
        fn pairs(a: __m128i, b: __m128i) -> [__m128i; 2] { [_mm_unpacklo_epi16(a, b), _mm_unpackhi_epi16(a, b)] }
        fn halves(lanes: [__m128i; 2]) -> [__m128i; 2] {
            let [a, b] = lanes;
            let (c, d) = (_mm_slli_epi32::<16>(a), _mm_slli_epi32::<16>(b));
            [
                _mm_packs_epi32(_mm_srai_epi32::<16>(c), _mm_srai_epi32::<16>(d)),
                _mm_packs_epi32(_mm_srai_epi32::<16>(a), _mm_srai_epi32::<16>(b)),
            ]
        }
        fn weighted_halves(a: __m128i, weights: [i16; 2]) -> __m128i {
            _mm_madd_epi16(a, _mm_set1_epi32(pair(weights) as i32))
        }
        fn load_bytes(from: &[u8]) -> __m128i { _mm_loadu_si128(from[..16].as_ptr().cast()) }
        fn store_bytes(to: &mut [u8], x: __m128i) -> () { _mm_storeu_si128(to[..16].as_mut_ptr().cast(), x) }
        fn splat_long(x: u64) -> __m128i { _mm_set1_epi64x(x as i64) }
        fn store_longs(to: &mut [u64], x: __m128i) -> () { _mm_storeu_si128(to[..2].as_mut_ptr().cast(), x) }
        fn add_longs(a: __m128i, b: __m128i) -> __m128i { _mm_add_epi64(a, b) }
        fn load_longs(from: &[u64]) -> __m128i { _mm_loadu_si128(from[..2].as_ptr().cast()) }
        fn shift_longs(a: __m128i, bits: u32) -> __m128i { _mm_srl_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
        fn joined(low: __m128i, high: __m128i) -> __m128i {
            _mm_or_si128(_mm_and_si128(low, _mm_set1_epi64x(u32::MAX.into())), _mm_slli_epi64::<32>(high))
        }
        fn long_products(a: __m128i, b: __m128i) -> __m128i {
            // A negative factor counts 2^32 too much in the unsigned product.
            let excess = _mm_add_epi32(_mm_and_si128(_mm_srai_epi32::<31>(a), b), _mm_and_si128(_mm_srai_epi32::<31>(b), a));
            _mm_sub_epi64(_mm_mul_epu32(a, b), _mm_slli_epi64::<32>(excess))
        }
        fn unsigned_products(a: __m128i, b: __m128i) -> __m128i { _mm_mul_epu32(a, b) }
        fn lower_longs(a: __m128i, b: __m128i) -> __m128i {
            let less = _mm_sub_epi64(a, b);
            _mm_add_epi64(less, _mm_and_si128(b, _mm_shuffle_epi32::<0xf5>(_mm_srai_epi32::<31>(less))))
        }
    }
}
