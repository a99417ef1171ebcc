//! GF(2^m) for m up to 8, on bytes. A product by a fixed element is linear, so it is the sum of two
//! look-ups of four bits each, which `pshufb` does for 32 bytes at once.

use crate::field::Finite;

pub(crate) struct Bytes {
    products: Box<[[u8; 256]; 256]>,
    /// For each element, its products with 0..16 and with 16 times those.
    nibbles: Box<[[u8; 32]; 256]>,
    inverses: [u8; 256],
}

impl Bytes {
    /// The rows of [`Bytes::combine`] are a multiple of this long.
    pub const LANES: usize = 32;

    /// The tables of a field, if it is one of these.
    pub fn new<F: Finite>(f: &F) -> Option<Self> {
        if f.characteristic() != 2 || f.size() > 256 {
            return None;
        }
        let mut bytes = Self {
            products: vec![[0; 256]; 256].into_boxed_slice().try_into().ok()?,
            nibbles: vec![[0; 32]; 256].into_boxed_slice().try_into().ok()?,
            inverses: [0; 256],
        };
        for a in 1..f.size() as usize {
            let element = f.decode(a as u64);
            let row = &mut bytes.products[a];
            for bit in (0..f.size().ilog2()).map(|i| 1 << i) {
                let product = f.encode(f.mul(&element, &f.decode(bit as u64))) as u8;
                let (low, high) = row.split_at_mut(bit);
                high.iter_mut().zip(low).for_each(|(high, low)| *high = *low ^ product);
            }
            bytes.nibbles[a] = std::array::from_fn(|i| row[if i < 16 { i } else { (i - 16) << 4 }]);
            bytes.inverses[a] = f.encode(f.inv(&element)) as u8;
        }
        Some(bytes)
    }

    #[inline]
    pub fn mul(&self, a: u8, b: u8) -> u8 {
        self.products[usize::from(a)][usize::from(b)]
    }

    #[inline]
    pub fn inv(&self, a: u8) -> u8 {
        self.inverses[usize::from(a)]
    }

    /// `out` = Σ scalars_i · row_i, for rows as long as `out`.
    pub fn combine(&self, out: &mut [u8], scalars: &[u8], rows: &[u8]) {
        #[cfg(target_arch = "x86_64")]
        if super::Isa::current() >= super::Isa::Avx2 {
            // SAFETY: `Isa::current` names only instructions that the CPU has.
            return unsafe { self.combine_avx2(out, scalars, rows) };
        }
        out.fill(0);
        for (&scalar, row) in scalars.iter().zip(rows.chunks_exact(out.len())) {
            out.iter_mut().zip(row).for_each(|(sum, &entry)| *sum ^= self.mul(scalar, entry));
        }
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn combine_avx2(&self, out: &mut [u8], scalars: &[u8], rows: &[u8]) {
        use std::arch::x86_64::*;
        // SAFETY: the slicing proves that 16 bytes can be read, and the load needs no alignment.
        let table = |from: &[u8]| unsafe { _mm_loadu_si128(from[..16].as_ptr().cast()) };
        // SAFETY: likewise for 32 bytes.
        let load = |from: &[u8]| unsafe { _mm256_loadu_si256(from[..32].as_ptr().cast()) };
        let width = out.len();
        let mask = _mm256_set1_epi8(15);
        for (block, to) in out.chunks_exact_mut(Self::LANES).enumerate() {
            let mut sum = _mm256_setzero_si256();
            for (&scalar, row) in scalars.iter().zip(rows.chunks_exact(width)) {
                let (low, high) = self.nibbles[usize::from(scalar)].split_at(16);
                let entries = load(&row[block * Self::LANES..]);
                let look_up = |half: &[u8], nibbles: __m256i| {
                    let half = _mm256_broadcastsi128_si256(table(half));
                    _mm256_shuffle_epi8(half, _mm256_and_si256(nibbles, mask))
                };
                let upper = look_up(high, _mm256_srli_epi16::<4>(entries));
                sum = _mm256_xor_si256(sum, _mm256_xor_si256(look_up(low, entries), upper));
            }
            // SAFETY: the chunk holds 32 bytes, and the store needs no alignment.
            unsafe { _mm256_storeu_si256(to.as_mut_ptr().cast(), sum) };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::Isa;
    use super::Bytes;
    use crate::call::Rng;
    use crate::field::{Arith, Extension};

    #[test]
    fn combine_matches_the_field() {
        let rng = Rng::new(1);
        for degree in 1..=8 {
            let f = Extension::new(2, degree, 0).unwrap();
            let bytes = Bytes::new(&f).unwrap();
            let random = |len| (0..len).map(|_| f.random(&rng) as u8).collect::<Vec<u8>>();
            let scalars = random(300);
            let rows = random(300 * 96);
            let term =
                |i: usize, j: usize| f.mul(&scalars[i].into(), &rows[96 * i + j].into()) as u8;
            let sums: Vec<u8> =
                (0..96).map(|j| (0..300).fold(0, |sum, i| sum ^ term(i, j))).collect();
            Isa::each(|| {
                let mut out = [1; 96];
                bytes.combine(&mut out, &scalars, &rows);
                assert_eq!(out.as_slice(), sums);
            });
        }
    }
}
