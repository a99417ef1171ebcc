//! Polynomials over GF(p) modulo a given one, on their base-p digits.

use crate::field::{Arith, Finite, Prime};

/// 3^40 is above 2^63, so an odd p has at most 39 digits and its modulus 40.
const MOST_DIGITS: usize = 40;
type Digits = [u64; MOST_DIGITS];

pub struct Ring {
    pub base: Prime,
    pub degree: u32,
    pub size: u64,
    /// Monic.
    pub modulus: u64,
    /// For p = 2, x^(2m) divided by the modulus.
    pub barrett: u64,
    /// For odd p, x^m reduced.
    tail: Digits,
}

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

impl Ring {
    /// For a `modulus` of exactly this degree, with p^degree at most 2^63.
    pub fn new(p: u64, degree: u32, modulus: u64) -> Self {
        let base = Prime::new(p);
        let size = p.pow(degree);
        let mut ring = Self { base, degree, size, modulus, barrett: 0, tail: [0; MOST_DIGITS] };
        if p == 2 {
            let mut rest = 1 << (2 * degree);
            for bit in (0..=degree).rev() {
                if rest >> (bit + degree) & 1 == 1 {
                    rest ^= u128::from(modulus) << bit;
                    ring.barrett |= 1 << bit;
                }
            }
        } else {
            let scale = base.inv(&(modulus / size));
            let monic = ring.digits(modulus % size).map(|c| base.mul(&c, &scale));
            ring.modulus = size + ring.pack(&monic);
            ring.tail = monic.map(|c| base.neg(&c));
        }
        ring
    }

    /// The class of the variable.
    pub fn x(&self) -> u64 {
        if self.degree > 1 { self.base.size() } else { self.base.neg(&(self.modulus - self.size)) }
    }

    fn digits(&self, mut a: u64) -> Digits {
        let mut digits = [0; MOST_DIGITS];
        for digit in &mut digits[..self.degree as usize] {
            (*digit, a) = (a % self.base.size(), a / self.base.size());
        }
        digits
    }

    fn pack(&self, digits: &[u64]) -> u64 {
        digits[..self.degree as usize].iter().rev().fold(0, |a, digit| a * self.base.size() + digit)
    }

    fn digitwise(&self, mut a: u64, mut b: u64, op: impl Fn(&u64, &u64) -> u64) -> u64 {
        let p = self.base.size();
        let (mut result, mut unit) = (0, 1);
        while a | b != 0 {
            result += unit * op(&(a % p), &(b % p));
            (a, b, unit) = (a / p, b / p, unit * p);
        }
        result
    }

    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.digitwise(a, b, |a, b| self.base.add(a, b))
    }

    pub fn sub(&self, a: u64, b: u64) -> u64 {
        self.digitwise(a, b, |a, b| self.base.sub(a, b))
    }

    pub fn mul(&self, a: u64, b: u64) -> u64 {
        let m = self.degree as usize;
        if self.base.size() == 2 {
            let product = carryless(a, b);
            let quotient = carryless((product >> m) as u64, self.barrett) >> m;
            return (product ^ carryless(quotient as u64, self.modulus)) as u64;
        }
        let (a, b) = (self.digits(a), self.digits(b));
        let mut sums = [0; 2 * MOST_DIGITS];
        let add_multiple = |sums: &mut [u128], scale: u64, row: &Digits| {
            for (sum, &digit) in sums.iter_mut().zip(&row[..m]) {
                *sum += u128::from(scale) * u128::from(digit);
            }
        };
        for (i, &scale) in a[..m].iter().enumerate() {
            add_multiple(&mut sums[i..], scale, &b);
        }
        for i in (m..2 * m - 1).rev() {
            let top = self.base.reduce(sums[i]);
            add_multiple(&mut sums[i - m..], top, &self.tail);
        }
        sums[..m].iter().rev().fold(0, |a, &sum| a * self.base.size() + self.base.reduce(sum))
    }
}
