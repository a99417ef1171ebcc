//! GF(2^m) for m up to 8, on bytes. A product by a fixed element is linear, so it is the sum of two
//! look-ups of four bits each, which `pshufb` does for 32 bytes at once.

use super::Simd;
use super::portable::Portable;
use crate::field::Finite;

pub(crate) struct Bytes {
    products: Box<[[u8; 256]; 256]>,
    /// For each element, its products with 0..16 and with 16 times those.
    nibbles: Box<[[[u8; 16]; 2]; 256]>,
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
            nibbles: vec![[[0; 16]; 2]; 256].into_boxed_slice().try_into().ok()?,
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
            bytes.nibbles[a] = [0, 4].map(|shift| std::array::from_fn(|i| row[i << shift]));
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
        if let Some(s) = super::x86::Avx2::current() {
            return s.run(
                #[inline(always)]
                || self.combine_with(s, out, scalars, rows),
            );
        }
        if cfg!(target_arch = "aarch64") {
            return self.combine_with(Portable, out, scalars, rows);
        }
        out.fill(0);
        for (&scalar, row) in scalars.iter().zip(rows.chunks_exact(out.len())) {
            out.iter_mut().zip(row).for_each(|(sum, &entry)| *sum ^= self.mul(scalar, entry));
        }
    }

    #[inline(always)]
    fn combine_with<S: Simd>(&self, s: S, out: &mut [u8], scalars: &[u8], rows: &[u8]) {
        let (width, bytes, mask) = (out.len(), 4 * S::LANES, s.splat(0x0f0f_0f0f));
        for (block, to) in out.chunks_exact_mut(bytes).enumerate() {
            let mut sum = s.splat(0);
            for (&scalar, row) in scalars.iter().zip(rows.chunks_exact(width)) {
                let ([low, high], entries) =
                    (&self.nibbles[usize::from(scalar)], s.load_bytes(&row[block * bytes..]));
                let upper = s.look_up(high, s.and(s.shift_longs(entries, 4), mask));
                sum = s.xor(sum, s.xor(s.look_up(low, s.and(entries, mask)), upper));
            }
            s.store_bytes(to, sum);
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
