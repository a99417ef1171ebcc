//! GF(2^m) for m up to 8, on bytes.

use super::Simd;
use super::byte_products::{ByteProducts, Nibbles};
use super::portable::Portable;
use crate::field::{Finite, Multiples};

pub(crate) struct Bytes {
    products: Box<[[u8; 256]; 256]>,
    multiples: Box<Multiples>,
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
            multiples: Multiples::new(f.size() as usize, |a, b| {
                f.encode(f.mul(&f.decode(a), &f.decode(b)))
            }),
            inverses: [0; 256],
        };
        for a in 1..f.size() as usize {
            let [low, high] = bytes.multiples.nibbles[a];
            bytes.products[a] = std::array::from_fn(|b| low[b % 16] ^ high[b / 16]);
            bytes.inverses[a] = f.encode(f.inv(&f.decode(a as u64))) as u8;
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
            return match super::extras::Gfni::current(s) {
                Some(t) => self.combine_with(t, out, scalars, rows),
                None => self.combine_with(Nibbles(s), out, scalars, rows),
            };
        }
        if cfg!(target_arch = "aarch64") {
            return self.combine_with(Nibbles(Portable), out, scalars, rows);
        }
        out.fill(0);
        for (&scalar, row) in scalars.iter().zip(rows.chunks_exact(out.len())) {
            out.iter_mut().zip(row).for_each(|(sum, &entry)| *sum ^= self.mul(scalar, entry));
        }
    }

    fn combine_with<T: ByteProducts>(&self, t: T, out: &mut [u8], scalars: &[u8], rows: &[u8]) {
        t.run(
            #[inline(always)]
            || {
                let (s, width, bytes) = (t.base(), out.len(), 4 * T::Base::LANES);
                for (block, to) in out.chunks_exact_mut(bytes).enumerate() {
                    let mut sum = s.splat(0);
                    for (&scalar, row) in scalars.iter().zip(rows.chunks_exact(width)) {
                        let entries = s.load_bytes(&row[block * bytes..]);
                        for part in 0..T::PARTS {
                            sum = s.xor(
                                sum,
                                t.times(&self.multiples, scalar, part, t.part(entries, part)),
                            );
                        }
                    }
                    s.store_bytes(to, sum);
                }
            },
        );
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
