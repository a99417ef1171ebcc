//! Arithmetic in a small field through tables of logarithms.

use super::multiples::Multiples;
use super::ring::Ring;

pub(crate) struct Logs {
    /// The order of the multiplicative group.
    order: usize,
    /// The logarithm of 0 is `2·order`, which sends every product with it into the zeros of `exp`.
    log: Vec<u32>,
    /// Two periods of the powers of the generator, then zeros.
    exp: Vec<u16>,
    /// Zech's logarithms, log(1 + g^i), over two periods. Empty in characteristic 2.
    zech: Vec<u32>,
    /// Only in GF(2^m) up to m = 8.
    pub multiples: Option<Box<Multiples>>,
}

impl Logs {
    /// The largest field that gets tables.
    pub const BOUND: u64 = 1 << 16;

    pub(super) fn new(ring: &Ring, generator: u64) -> Self {
        let order = ring.last as usize;
        let mut log = vec![2 * order as u32; order + 1];
        let mut exp = vec![0; 4 * order + 1];
        let mut power = 1;
        for i in 0..order {
            log[power as usize] = i as u32;
            (exp[i], exp[i + order]) = (power as u16, power as u16);
            power = ring.mul(power, generator);
        }
        let periods = if ring.binary.is_some() { 0 } else { 2 };
        let zech = exp[..periods * order].iter().map(|&a| log[ring.add(a.into(), 1) as usize]);
        let mut logs = Self { order, zech: zech.collect(), log, exp, multiples: None };
        if ring.binary.is_some() && order < 256 {
            logs.multiples = Some(Multiples::new(order + 1, |a, b| logs.mul(a, b)));
        }
        logs
    }

    /// The order of the generator, which is the least element that generates the field.
    #[inline]
    pub fn order(&self) -> usize {
        self.order
    }

    /// The logarithm of an element, fit for [`Logs::exp`] even if the element is 0.
    #[inline]
    pub fn log(&self, a: u64) -> usize {
        self.log[a as usize] as usize
    }

    /// The element with this logarithm, or this sum of two.
    #[inline]
    pub fn exp(&self, log: usize) -> u64 {
        self.exp[log].into()
    }

    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.exp(self.log(a) + self.log(b))
    }

    #[inline]
    pub fn inv(&self, a: u64) -> u64 {
        self.exp(self.order - self.log(a))
    }

    /// The sum, in odd characteristic.
    #[inline]
    pub(super) fn add(&self, a: u64, b: u64) -> u64 {
        if a == 0 || b == 0 {
            return a | b;
        }
        self.exp(self.log(a) + self.zech[self.order + self.log(b) - self.log(a)] as usize)
    }
}
