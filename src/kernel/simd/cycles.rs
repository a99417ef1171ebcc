//! The places at which periodic sequences of bytes add up to 0, with exclusive or as their sum.

use super::dispatch;

/// The vectors of one step.
const VECTORS: usize = 8;
/// A sequence is stored for this many bytes past the end of its span, which is no shorter.
pub const OVERHANG: usize = 64 * VECTORS;

/// A sequence within a table of bytes.
#[derive(Clone, Copy, Default)]
pub struct Cycle {
    /// Its next byte, which is before the end of its span.
    pub at: u32,
    pub end: u32,
    /// A multiple of its period.
    pub span: u32,
}

/// Hands to `found`, some at a time and ascending, each of the first `length` places where the
/// sequences add up to `constant`.
pub fn zero_sums(
    table: &[u8],
    cycles: &mut [Cycle],
    constant: u8,
    length: usize,
    found: &mut dyn FnMut(&[u32]),
) {
    dispatch!(s => search(s, table, cycles, constant, length, found));
}

#[inline(always)]
fn search<S: super::Simd>(
    s: S,
    table: &[u8],
    cycles: &mut [Cycle],
    constant: u8,
    length: usize,
    found: &mut dyn FnMut(&[u32]),
) {
    const HELD: usize = 128;
    let width = 4 * S::LANES;
    let mut places = [0; HELD];
    let mut count = 0;
    for start in (0..length).step_by(VECTORS * width) {
        let mut sums = [s.splat(u32::from_ne_bytes([constant; 4])); VECTORS];
        for cycle in cycles.iter_mut() {
            let bytes = &table[cycle.at as usize..][..VECTORS * width];
            for (i, sum) in sums.iter_mut().enumerate() {
                *sum = s.xor(*sum, s.load_bytes(&bytes[i * width..]));
            }
            cycle.at += (VECTORS * width) as u32;
            cycle.at -= if cycle.at >= cycle.end { cycle.span } else { 0 };
        }
        let mut masks = [0; VECTORS];
        for (i, &sum) in sums.iter().enumerate() {
            masks[i * width / 64] |= s.zero_bytes(sum) << (i * width % 64);
        }
        for (first, mut mask) in (start..length).step_by(64).zip(masks).take(VECTORS * width / 64) {
            mask &= u64::MAX >> (first + 64).saturating_sub(length);
            // Few masks have two bits, so to take one without asking spares a branch that is hard
            // to predict.
            loop {
                places[count] = first as u32 + mask.trailing_zeros();
                count += usize::from(mask != 0);
                mask &= mask.wrapping_sub(1);
                if mask == 0 {
                    break;
                }
            }
            if count >= HELD - 64 {
                found(&places[..std::mem::take(&mut count)]);
            }
        }
    }
    found(&places[..count]);
}
