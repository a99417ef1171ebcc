//! Polynomials over GF(p) modulo a given one, on their base-p digits.

use crate::cpu::Binary;
use crate::field::{Arith, Finite, Prime};

/// 3^40 is above 2^63, so an odd p has at most 39 digits and its modulus 40.
const MOST_DIGITS: usize = 40;
type Digits = [u64; MOST_DIGITS];

pub struct Ring {
    pub base: Prime,
    pub degree: u32,
    /// The largest element, which is the number of them less one.
    pub last: u64,
    /// The monic modulus without its leading term.
    pub tail: u64,
    /// For p = 2.
    pub binary: Option<Binary>,
    /// For odd p, x^m reduced, and 2^64 / p.
    power: Digits,
    reciprocal: u64,
}

impl Ring {
    /// For a modulus with this leading coefficient and tail. An odd p^degree is at most 2^63.
    pub fn new(p: u64, degree: u32, leading: u64, tail: u64) -> Self {
        let (base, last) = (Prime::new(p), (u128::from(p).pow(degree) - 1) as u64);
        let binary = (p == 2).then(|| Binary::new(degree, tail));
        let mut ring = Self {
            base,
            degree,
            last,
            tail,
            binary,
            power: [0; MOST_DIGITS],
            reciprocal: u64::MAX / p,
        };
        if p != 2 {
            let scale = base.inv(&leading);
            let monic = ring.digits(tail).map(|c| base.mul(&c, &scale));
            ring.tail = ring.pack(&monic);
            ring.power = monic.map(|c| base.neg(&c));
        }
        ring
    }

    /// The class of the variable.
    pub fn x(&self) -> u64 {
        if self.degree > 1 { self.base.size() } else { self.base.neg(&self.tail) }
    }

    /// The quotient and the remainder by an odd p.
    #[inline]
    fn divided(&self, a: u64) -> (u64, u64) {
        let (p, quotient) =
            (self.base.size(), ((u128::from(a) * u128::from(self.reciprocal)) >> 64) as u64);
        let rest = a - quotient * p;
        if rest >= p { (quotient + 1, rest - p) } else { (quotient, rest) }
    }

    pub fn digits(&self, mut a: u64) -> Digits {
        let mut digits = [0; MOST_DIGITS];
        for digit in &mut digits[..self.degree as usize] {
            (a, *digit) = self.divided(a);
        }
        digits
    }

    fn pack(&self, digits: &[u64]) -> u64 {
        digits[..self.degree as usize].iter().rev().fold(0, |a, digit| a * self.base.size() + digit)
    }

    /// The digits of x times the element with these.
    pub fn shift(&self, digits: &mut [u64]) {
        let top = digits[digits.len() - 1];
        digits.rotate_right(1);
        digits[0] = 0;
        digits
            .iter_mut()
            .zip(&self.power)
            .for_each(|(to, c)| *to = self.base.add(to, &self.base.mul(&top, c)));
    }

    fn digitwise(&self, mut a: u64, mut b: u64, op: impl Fn(&u64, &u64) -> u64) -> u64 {
        let (mut result, mut unit) = (0, 1);
        while a | b != 0 {
            let (x, y) = (self.divided(a), self.divided(b));
            result += unit * op(&x.1, &y.1);
            (a, b, unit) = (x.0, y.0, unit * self.base.size());
        }
        result
    }

    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.digitwise(a, b, |a, b| self.base.add(a, b))
    }

    pub fn sub(&self, a: u64, b: u64) -> u64 {
        self.digitwise(a, b, |a, b| self.base.sub(a, b))
    }

    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        match self.binary {
            Some(binary) => binary.mul(a, b),
            None if self.degree == 1 => self.base.mul(&a, &b),
            None => self.odd_product(a, b),
        }
    }

    /// With two digits or more, p is below 2^31.5. The 2m − 1 products of a sum then fit 64 bits, if for
    /// m = 2 each is reduced.
    fn odd_product(&self, a: u64, b: u64) -> u64 {
        let m = self.degree as usize;
        let (a, b) = (self.digits(a), self.digits(b));
        let mut sums = [0; 2 * MOST_DIGITS];
        let add_multiple = |sums: &mut [u64], scale: u64, row: &Digits| {
            for (sum, &digit) in sums.iter_mut().zip(&row[..m]) {
                *sum += u64::from(scale as u32) * u64::from(digit as u32);
            }
            sums.iter_mut()
                .take(if m == 2 { 2 } else { 0 })
                .for_each(|sum| *sum = self.divided(*sum).1);
        };
        for (i, &scale) in a[..m].iter().enumerate() {
            add_multiple(&mut sums[i..], scale, &b);
        }
        for i in (m..2 * m - 1).rev() {
            let top = self.divided(sums[i]).1;
            add_multiple(&mut sums[i - m..], top, &self.power);
        }
        sums[..m].iter().rev().fold(0, |a, &sum| a * self.base.size() + self.divided(sum).1)
    }
}
