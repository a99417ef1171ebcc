//! The portable operations on aarch64, where every CPU has NEON.
//!
//! The pair of lane i is the shorts i and i + 4, so a sum of pair products takes two instructions.

use super::Simd;
use super::operations::intrinsics;
use super::portable::Portable;
use std::arch::aarch64::{
    vreinterpretq_s16_u32 as shorts, vreinterpretq_s32_u32 as signed,
    vreinterpretq_u16_u32 as words, vreinterpretq_u32_s16 as of_shorts,
    vreinterpretq_u32_s32 as of_signed, vreinterpretq_u32_u16 as of_words,
    vreinterpretq_u32_u64 as of_longs, vreinterpretq_u64_u32 as longs, *,
};

type Ints = uint32x4_t;

impl Simd for Portable {
    type Ints = Ints;
    const LANES: usize = 4;
    const TILE: usize = 4;

    #[inline(never)]
    fn run<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }

    intrinsics! {
        fn pinned(x: Ints) -> Ints {
            let mut x = x;
            std::arch::asm!("/* {:v} */", inout(vreg) x, options(nomem, nostack, preserves_flags));
            x
        }
        fn splat(x: u32) -> Ints { vdupq_n_u32(x) }
        fn load(from: &[u32]) -> Ints { vld1q_u32(from[..4].as_ptr()) }
        fn store(to: &mut [u32], x: Ints) -> () { vst1q_u32(to[..4].as_mut_ptr(), x) }
        fn add(a: Ints, b: Ints) -> Ints { vaddq_u32(a, b) }
        fn sub(a: Ints, b: Ints) -> Ints { vsubq_u32(a, b) }
        fn and(a: Ints, b: Ints) -> Ints { vandq_u32(a, b) }
        fn xor(a: Ints, b: Ints) -> Ints { veorq_u32(a, b) }
        fn min(a: Ints, b: Ints) -> Ints { vminq_u32(a, b) }
        fn splat_short(x: i16) -> Ints { of_shorts(vdupq_n_s16(x)) }
        fn load_shorts(from: &[i16]) -> Ints { of_shorts(vld1q_s16(from[..8].as_ptr())) }
        fn store_shorts(to: &mut [i16], x: Ints) -> () { vst1q_s16(to[..8].as_mut_ptr(), shorts(x)) }
        fn add_shorts(a: Ints, b: Ints) -> Ints { of_words(vaddq_u16(words(a), words(b))) }
        fn sub_shorts(a: Ints, b: Ints) -> Ints { of_words(vsubq_u16(words(a), words(b))) }
        fn min_shorts(a: Ints, b: Ints) -> Ints { of_words(vminq_u16(words(a), words(b))) }
        fn low_products(a: Ints, b: Ints) -> Ints { of_words(vmulq_u16(words(a), words(b))) }
        fn high_products(a: Ints, b: Ints) -> Ints {
            let (a, b) = (shorts(a), shorts(b));
            let (low, high) = (vmull_s16(vget_low_s16(a), vget_low_s16(b)), vmull_high_s16(a, b));
            of_words(vuzp2q_u16(words(of_signed(low)), words(of_signed(high))))
        }
        fn pair_products(sum: Ints, a: Ints, b: Ints) -> Ints {
            let (a, b) = (shorts(a), shorts(b));
            of_signed(vmlal_high_s16(vmlal_s16(signed(sum), vget_low_s16(a), vget_low_s16(b)), a, b))
        }
        fn splat_pair(both: [i16; 2]) -> Ints { of_shorts(vcombine_s16(vdup_n_s16(both[0]), vdup_n_s16(both[1]))) }
        fn pairs(a: Ints, b: Ints) -> [Ints; 2] {
            [of_longs(vzip1q_u64(longs(a), longs(b))), of_longs(vzip2q_u64(longs(a), longs(b)))]
        }
        fn halves(lanes: [Ints; 2]) -> [Ints; 2] {
            let (a, b) = (words(lanes[0]), words(lanes[1]));
            [of_words(vuzp1q_u16(a, b)), of_words(vuzp2q_u16(a, b))]
        }
        fn weighted_halves(a: Ints, weights: [i16; 2]) -> Ints {
            let low = vmull_n_s16(vmovn_s32(signed(a)), weights[0]);
            of_signed(vmlal_n_s16(low, vshrn_n_s32::<16>(signed(a)), weights[1]))
        }
        fn load_bytes(from: &[u8]) -> Ints { vreinterpretq_u32_u8(vld1q_u8(from[..16].as_ptr())) }
        fn store_bytes(to: &mut [u8], x: Ints) -> () { vst1q_u8(to[..16].as_mut_ptr(), vreinterpretq_u8_u32(x)) }
        fn look_up(table: &[u8; 16], indices: Ints) -> Ints {
            vreinterpretq_u32_u8(vqtbl1q_u8(vld1q_u8(table.as_ptr()), vreinterpretq_u8_u32(indices)))
        }
        fn splat_long(x: u64) -> Ints { of_longs(vdupq_n_u64(x)) }
        fn store_longs(to: &mut [u64], x: Ints) -> () { vst1q_u64(to[..2].as_mut_ptr(), longs(x)) }
        fn add_longs(a: Ints, b: Ints) -> Ints { of_longs(vaddq_u64(longs(a), longs(b))) }
        fn load_longs(from: &[u64]) -> Ints { of_longs(vld1q_u64(from[..2].as_ptr())) }
        fn shift_longs(a: Ints, bits: u32) -> Ints { of_longs(vshlq_u64(longs(a), vdupq_n_s64(-i64::from(bits)))) }
        fn joined(low: Ints, high: Ints) -> Ints { vtrn1q_u32(low, high) }
        fn long_products(a: Ints, b: Ints) -> Ints {
            let (a, b) = (vreinterpret_s32_u32(vmovn_u64(longs(a))), vreinterpret_s32_u32(vmovn_u64(longs(b))));
            vreinterpretq_u32_s64(vmull_s32(a, b))
        }
        fn unsigned_products(a: Ints, b: Ints) -> Ints { of_longs(vmull_u32(vmovn_u64(longs(a)), vmovn_u64(longs(b)))) }
        fn lower_longs(a: Ints, b: Ints) -> Ints {
            let (a, b) = (longs(a), longs(b));
            of_longs(vsubq_u64(a, vandq_u64(b, vcgeq_u64(a, b))))
        }
    }
}
