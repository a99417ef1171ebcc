//! Polynomials over GF(2) modulo one of degree up to 64, on the carry-less product.
//!
//! A product is reduced by Barrett's method, with everything shifted so that x^m falls on bit 64. A
//! dot product is reduced only once.

use super::Isa;

/// The carry-less product. Each integer product holds every fifth bit, so carries fall in the gaps.
#[inline]
pub(crate) fn carryless(a: u64, b: u64) -> u128 {
    const EVERY_FIFTH: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
    let part = |x: u64, i: usize| u128::from(x & (EVERY_FIFTH as u64) << i);
    (0..5).fold(0, |product, k| {
        let sum = (0..5).fold(0, |sum, i| sum ^ (part(a, i) * part(b, (5 + k - i) % 5)));
        product | sum & EVERY_FIFTH << k
    })
}

/// The modulus x^m + tail.
#[derive(Clone, Copy)]
pub(crate) struct Binary {
    /// 64 − m.
    shift: u32,
    /// The tail, and x^(2m) over the modulus without its leading term, both shifted.
    tail: u64,
    barrett: u64,
}

/// A way to multiply words, whose products stay in its own registers.
trait Multiplier: Copy {
    type Wide: Copy;

    fn word(self, a: u64) -> Self::Wide;
    fn low(self, a: Self::Wide) -> u64;
    fn whole(self, a: Self::Wide) -> u128;
    fn xor(self, a: Self::Wide, b: Self::Wide) -> Self::Wide;
    /// The product of the low words, and that of the high word of `a` with the low word of `b`.
    fn times(self, a: Self::Wide, b: Self::Wide) -> Self::Wide;
    fn high_times(self, a: Self::Wide, b: Self::Wide) -> Self::Wide;
    /// Σ a_i·b_i, for equal lengths.
    fn dot(self, a: &[u64], b: &[u64]) -> Self::Wide;
    fn shifted(self, a: Self::Wide, bits: u32) -> Self::Wide;
}

#[derive(Clone, Copy)]
struct Software;

impl Multiplier for Software {
    type Wide = u128;

    fn word(self, a: u64) -> u128 {
        a.into()
    }
    fn low(self, a: u128) -> u64 {
        a as u64
    }
    fn whole(self, a: u128) -> u128 {
        a
    }
    fn xor(self, a: u128, b: u128) -> u128 {
        a ^ b
    }
    #[inline(never)]
    fn times(self, a: u128, b: u128) -> u128 {
        #[cfg(target_arch = "aarch64")]
        if std::arch::is_aarch64_feature_detected!("aes") {
            // SAFETY: that feature includes the polynomial product.
            return unsafe { std::arch::aarch64::vmull_p64(a as u64, b as u64) };
        }
        carryless(a as u64, b as u64)
    }
    fn high_times(self, a: u128, b: u128) -> u128 {
        self.times(a >> 64, b)
    }
    fn dot(self, a: &[u64], b: &[u64]) -> u128 {
        a.iter().zip(b).fold(0, |sum, (&a, &b)| sum ^ self.times(a.into(), b.into()))
    }
    fn shifted(self, a: u128, bits: u32) -> u128 {
        a << bits
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use super::Multiplier;
    use std::arch::x86_64::*;

    /// Proof that the CPU has AVX2 and PCLMULQDQ.
    #[derive(Clone, Copy)]
    pub(super) struct Hardware(());

    /// # Safety
    /// The CPU has these features.
    #[target_feature(enable = "avx2,bmi2,pclmulqdq")]
    pub(super) unsafe fn with_hardware<R>(body: impl FnOnce(Hardware) -> R) -> R {
        body(Hardware(()))
    }

    /// The dot product of whole vectors, two products at a time.
    #[target_feature(enable = "avx2,vpclmulqdq")]
    fn long_dot(a: &[[u64; 4]], b: &[[u64; 4]]) -> __m128i {
        let mut sum = _mm256_setzero_si256();
        for (a, b) in a.iter().zip(b) {
            // SAFETY: each has 32 bytes, and the loads allow any alignment.
            let (a, b) = unsafe {
                (_mm256_loadu_si256(a.as_ptr().cast()), _mm256_loadu_si256(b.as_ptr().cast()))
            };
            let both = _mm256_xor_si256(
                _mm256_clmulepi64_epi128::<0x00>(a, b),
                _mm256_clmulepi64_epi128::<0x11>(a, b),
            );
            sum = _mm256_xor_si256(sum, both);
        }
        _mm_xor_si128(_mm256_castsi256_si128(sum), _mm256_extracti128_si256::<1>(sum))
    }

    macro_rules! intrinsics {
        ($(fn $name:ident($s:ident, $($argument:ident: $type:ty),*) -> $result:ty $body:block)*) => {$(
            #[inline(always)]
            fn $name(self, $($argument: $type),*) -> $result {
                let $s = self;
                // SAFETY: the token proves that the CPU has the instructions, and `dot` asks for its own.
                unsafe { $body }
            }
        )*};
    }

    impl Multiplier for Hardware {
        type Wide = __m128i;

        intrinsics! {
            fn word(_s, a: u64) -> __m128i { _mm_cvtsi64_si128(a as i64) }
            fn low(_s, a: __m128i) -> u64 { _mm_cvtsi128_si64(a) as u64 }
            fn whole(_s, a: __m128i) -> u128 { std::mem::transmute::<__m128i, u128>(a) }
            fn xor(_s, a: __m128i, b: __m128i) -> __m128i { _mm_xor_si128(a, b) }
            fn times(_s, a: __m128i, b: __m128i) -> __m128i { _mm_clmulepi64_si128::<0x00>(a, b) }
            fn high_times(_s, a: __m128i, b: __m128i) -> __m128i { _mm_clmulepi64_si128::<0x01>(a, b) }
            fn dot(s, a: &[u64], b: &[u64]) -> __m128i {
                let (mut sum, mut done) = (_mm_setzero_si128(), 0);
                if a.len() >= 12 && is_x86_feature_detected!("vpclmulqdq") {
                    (sum, done) = (long_dot(a.as_chunks().0, b.as_chunks().0), a.len() / 4 * 4);
                }
                for (&a, &b) in a[done..].iter().zip(&b[done..]) {
                    sum = s.xor(sum, s.times(s.word(a), s.word(b)));
                }
                sum
            }
            fn shifted(_s, a: __m128i, bits: u32) -> __m128i {
                let carried = _mm_srl_epi64(_mm_slli_si128::<8>(a), _mm_cvtsi32_si128(64 - bits as i32));
                _mm_or_si128(_mm_sll_epi64(a, _mm_cvtsi32_si128(bits as i32)), carried)
            }
        }
    }
}

/// `multiplying!(m => body)`: `body`, with `m` the best way to multiply.
macro_rules! multiplying {
    ($m:ident => $body:expr) => {
        match Isa::current() {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: each of these instruction sets has the features.
            Isa::Avx2 | Isa::Avx512 | Isa::Vnni => unsafe {
                x86::with_hardware(
                    #[inline(always)]
                    |$m| $body,
                )
            },
            _ => {
                let $m = Software;
                $body
            }
        }
    };
}

/// Adds to each sum the carry-less dot product of `x` with its row. The rows start `stride` apart.
pub(crate) fn add_carryless_dots(sums: &mut [u128], rows: &[u64], stride: usize, x: &[u64]) {
    multiplying!(m => for (j, sum) in sums.iter_mut().enumerate() {
        *sum ^= m.whole(m.dot(&rows[j * stride..][..x.len()], x));
    })
}

impl Binary {
    /// GF(2^64), modulo x^64 + x^4 + x^3 + x + 1.
    pub const WORDS: Self = Self { shift: 0, tail: 0x1b, barrett: 0x1b };

    pub fn new(degree: u32, tail: u64) -> Self {
        let (shift, mut barrett) = (64 - degree, 0);
        let (tail, mut rest) = (tail << shift, tail << shift);
        for bit in (shift..64).rev() {
            barrett |= rest >> 63 << bit;
            rest = (rest << 1) ^ ((rest >> 63) * tail);
        }
        Self { shift, tail, barrett }
    }

    /// The remainder of a product that is shifted.
    #[inline(always)]
    fn reduce<M: Multiplier>(self, m: M, product: M::Wide) -> u64 {
        let quotient = m.xor(product, m.high_times(product, m.word(self.barrett)));
        m.low(m.xor(product, m.high_times(quotient, m.word(self.tail)))) >> self.shift
    }

    #[inline(always)]
    fn product<M: Multiplier>(self, m: M, a: u64, b: u64) -> u64 {
        self.reduce(m, m.times(m.word(a << self.shift), m.word(b)))
    }

    pub fn mul(self, a: u64, b: u64) -> u64 {
        multiplying!(m => self.product(m, a, b))
    }

    /// Replaces polynomials of degree below 2m − 1, and below 64, by their remainders.
    pub fn reduce_all(self, words: &mut [u64]) {
        multiplying!(m => for word in words {
            *word = self.reduce(m, m.shifted(m.word(*word), self.shift));
        })
    }

    /// The inverse of a non-zero element of a field, by Euclid's algorithm.
    pub fn inverse(self, a: u64) -> u64 {
        if a <= 1 {
            return a;
        }
        // The first step takes the leading term from the modulus, which a word may not hold.
        let steps = a.leading_zeros() + 1 - self.shift;
        let (mut u, mut v) = ((self.tail ^ a << self.shift << steps) >> self.shift, a);
        let (mut of_u, mut of_v): (u64, u64) = (1 << steps, 1);
        while u > 1 {
            if u < v {
                (u, v, of_u, of_v) = (v, u, of_v, of_u);
            }
            let steps = v.leading_zeros() - u.leading_zeros();
            (u, of_u) = (u ^ v << steps, of_u ^ of_v << steps);
        }
        of_u
    }

    /// The dot product of each row with `x`, over the shorter of the two.
    pub fn dots(self, out: &mut [u64], rows: &[&[u64]], x: &[u64]) {
        multiplying!(m => for (to, row) in out.iter_mut().zip(rows) {
            let len = row.len().min(x.len());
            *to = self.reduce(m, m.shifted(m.dot(&row[..len], &x[..len]), self.shift));
        })
    }

    /// y += a·x.
    pub fn axpy(self, y: &mut [u64], a: u64, x: &[u64]) {
        multiplying!(m => for (y, &x) in y.iter_mut().zip(x) {
            *y ^= self.product(m, a, x);
        })
    }

    /// y = a·y + b·x + c·z.
    pub fn combine(self, y: &mut [u64], factors: [u64; 3], [x, z]: [&[u64]; 2]) {
        multiplying!(m => {
            let [a, b, c] = factors.map(|factor| factor << self.shift);
            for ((y, &x), &z) in y.iter_mut().zip(x).zip(z) {
                let two = m.xor(m.times(m.word(a), m.word(*y)), m.times(m.word(b), m.word(x)));
                *y = self.reduce(m, m.xor(two, m.times(m.word(c), m.word(z))));
            }
        })
    }

    /// y_i *= x_i.
    pub fn hadamard(self, y: &mut [u64], x: &[u64]) {
        multiplying!(m => for (y, &x) in y.iter_mut().zip(x) {
            *y = self.product(m, *y, x);
        })
    }

    /// One stage of an additive transform, or its inverse. Each block has a factor w, and its halves
    /// (a, b) become (a + w·b, a + w·b + b).
    pub fn butterflies(self, values: &mut [u64], half: usize, factors: &[u64], inverse: bool) {
        multiplying!(m => for (block, &factor) in values.chunks_exact_mut(2 * half).zip(factors) {
            let (low, high) = block.split_at_mut(half);
            for (a, b) in low.iter_mut().zip(high) {
                *b ^= if inverse { *a } else { 0 };
                *a ^= self.product(m, factor, *b);
                *b ^= if inverse { 0 } else { *a };
            }
        })
    }
}
