//! GF(p^m). An element is a polynomial in the generator, kept as its base-p digits.

use super::logs::Logs;
use super::planes::Lifted;
use super::ring::Ring;
use crate::call::{Result, Rng, Run, fail};
use crate::cpu::Binary;
use crate::field::{Arith, Finite, Prime, primes, units};
use dashu_base::UnsignedAbs;
use dashu_ratio::RBig;
use std::sync::Arc;

/// Small fields compute through logarithms, the others on the polynomials themselves.
#[derive(Clone)]
pub(crate) struct Extension {
    ring: Arc<Ring>,
    logs: Option<Arc<Logs>>,
    lifted: Option<Arc<Lifted>>,
}

impl Extension {
    pub fn new(p: u64, degree: u32, modulus: u64) -> Result<Self> {
        primes::check_prime(p)?;
        if degree == 0 {
            return fail!(InvalidArgument, "degree is 0; an extension has degree 1 or more");
        }
        let most = if p == 2 { 1 << 64 } else { 1 << 63 };
        let Some(size) = u128::from(p).checked_pow(degree).filter(|&size| size <= most) else {
            return fail!(
                Limit,
                "GF({p}^{degree}) passes the limit of 2^63 elements, or 2^64 for p = 2"
            );
        };
        let plain = |leading: u64, tail: u64| Self {
            ring: Arc::new(Ring::new(p, degree, leading, tail)),
            logs: None,
            lifted: None,
        };
        let (leading, tail) =
            ((u128::from(modulus) / size) as u64, (u128::from(modulus) % size) as u64);
        let mut field = if modulus == 0 {
            let factors = primes::factor((size - 1) as u64);
            // x^m + c is never primitive for m > 1, and there can be 2^31 of them.
            let mut candidates =
                (if degree > 1 { p } else { 1 }..=(size - 1) as u64).map(|tail| plain(1, tail));
            match candidates.find(|f| f.is_field() && f.generates(f.ring.x(), &factors)) {
                Some(field) => field,
                None => return fail!(Internal, "found no primitive modulus for GF({p}^{degree})"),
            }
        } else if degree == 64 {
            plain(1, modulus)
        } else if leading == 0 || leading >= p {
            return fail!(
                InvalidArgument,
                "modulus {modulus} has degree {} in base {p}, not {degree}; its leading term counts too",
                modulus.ilog(p)
            );
        } else {
            plain(leading, tail)
        };
        if !field.is_field() {
            return fail!(
                InvalidArgument,
                "modulus {modulus} is reducible over GF({p}); 0 picks one that is not"
            );
        }
        let size = field.size();
        if p != 2 && degree > 1 {
            Run::default().reserve::<[u64; 16]>((degree * degree) as usize)?;
            field.lifted = Some(Arc::new(Lifted::new(&field.ring)));
        }
        if size <= Logs::BOUND {
            Run::default().reserve::<[u32; 6]>(size as usize)?;
            let factors = primes::factor(size - 1);
            let generator = (1..size).find(|&g| field.generates(g, &factors));
            field.logs = generator.map(|g| Arc::new(Logs::new(&field.ring, g)));
        }
        Ok(field)
    }

    /// Rabin's test. Once x^(p^m) = x the ring is a product of fields inside GF(p^m), so an element
    /// is coprime to the modulus exactly when its power p^m - 1 is 1.
    fn is_field(&self) -> bool {
        let x = self.ring.x();
        let m = self.degree();
        let moved = |k: u32| {
            self.sub(&(0..k).fold(x, |power, _| self.pow(&power, self.characteristic())), &x)
        };
        moved(m) == 0
            && primes::factor(m.into())
                .iter()
                .all(|&(l, _)| self.pow(&moved(m / l as u32), self.units()) == 1)
    }

    fn generates(&self, g: u64, factors: &[(u64, u32)]) -> bool {
        g != 0 && units::order(self, &g, factors) == self.units()
    }

    pub fn degree(&self) -> u32 {
        self.ring.degree
    }

    /// For degree 64, without its leading term.
    pub fn modulus(&self) -> u64 {
        self.ring.last.wrapping_add(1) + self.ring.tail
    }

    /// The tables of a field with at most 2^16 elements.
    pub fn logs(&self) -> Option<&Logs> {
        self.logs.as_deref()
    }

    /// The arithmetic in characteristic 2.
    pub fn binary(&self) -> Option<Binary> {
        self.ring.binary
    }

    /// The field itself, if it is an odd prime field. The digits are then the residues.
    pub fn as_prime(&self) -> Option<&Prime> {
        Some(&self.ring.base).filter(|base| self.degree() == 1 && base.size() > 2)
    }

    /// The tables of matrix products, for an odd p and a degree above 1.
    pub fn lifted(&self) -> Option<&Lifted> {
        self.lifted.as_deref()
    }

    /// In odd characteristic, the digits of a, a·x, a·x², ..., one after the other.
    pub fn multiples(&self, a: u64) -> Vec<u64> {
        let m = self.degree() as usize;
        let mut all = self.ring.digits(a)[..m].to_vec();
        for k in 1..m {
            all.extend_from_within((k - 1) * m..);
            self.ring.shift(&mut all[k * m..]);
        }
        all
    }
}

impl PartialEq for Extension {
    fn eq(&self, other: &Self) -> bool {
        (self.units(), self.modulus()) == (other.units(), other.modulus())
    }
}

impl std::fmt::Debug for Extension {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            out,
            "GF({}^{}) with modulus {}",
            self.characteristic(),
            self.degree(),
            self.modulus()
        )
    }
}

impl Arith for Extension {
    type El = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }
    #[inline]
    fn one(&self) -> u64 {
        1
    }
    fn integer(&self, n: i64) -> u64 {
        self.ring.base.integer(n)
    }
    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        match &self.logs {
            _ if self.characteristic() == 2 => a ^ b,
            Some(logs) => logs.add(*a, *b),
            None => self.ring.add(*a, *b),
        }
    }
    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        match &self.logs {
            _ if self.characteristic() == 2 => a ^ b,
            Some(logs) => logs.add(*a, logs.mul(*b, self.characteristic() - 1)),
            None => self.ring.sub(*a, *b),
        }
    }
    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        match &self.logs {
            Some(logs) => logs.mul(*a, *b),
            None => self.ring.mul(*a, *b),
        }
    }
    fn inv(&self, a: &u64) -> u64 {
        match (&self.logs, self.ring.binary) {
            (Some(logs), _) => logs.inv(*a),
            (_, Some(binary)) => binary.inverse(*a),
            _ => self.pow(a, self.units() - 1),
        }
    }
    fn random(&self, rng: &Rng) -> u64 {
        if self.degree() == 64 { rng.word() } else { rng.below(self.size()) }
    }
    fn random_bits(&self) -> f64 {
        (self.size() as f64).log2()
    }
    fn number(&self, value: RBig) -> Result<u64> {
        let negative = value.sign() == dashu_base::Sign::Negative;
        // Below p, the negative of an element and a negative integer are the same thing.
        let last = if negative { self.characteristic() - 1 } else { self.units() };
        match u64::try_from(value.numerator().unsigned_abs()) {
            Ok(digits) if value.is_int() && digits <= last => {
                Ok(if negative { self.neg(&digits) } else { digits })
            }
            _ => fail!(
                InvalidArgument,
                "the elements of {self:?} are the integers 0 to {}",
                self.units()
            ),
        }
    }
    fn text(&self, a: &u64) -> String {
        a.to_string()
    }
}

impl Finite for Extension {
    #[inline]
    fn characteristic(&self) -> u64 {
        self.ring.base.size()
    }
    #[inline]
    fn size(&self) -> u64 {
        self.ring.last.saturating_add(1)
    }
    #[inline]
    fn units(&self) -> u64 {
        self.ring.last
    }
    #[inline]
    fn encode(&self, a: u64) -> u64 {
        a
    }
    #[inline]
    fn decode(&self, digits: u64) -> u64 {
        digits
    }
}
