//! GF(p^m). An element is a polynomial in the generator, kept as its base-p digits.

use super::logs::Logs;
use super::ring::Ring;
use crate::call::{Result, Rng, Run, fail};
use crate::field::{Arith, Finite, primes, units};
use dashu_base::UnsignedAbs;
use dashu_ratio::RBig;
use std::sync::Arc;

/// Small fields compute through logarithms, the others on the polynomials themselves.
#[derive(Clone)]
pub(crate) struct Extension {
    ring: Arc<Ring>,
    logs: Option<Arc<Logs>>,
}

impl Extension {
    pub fn new(p: u64, degree: u32, modulus: u64) -> Result<Self> {
        primes::check_prime(p)?;
        if degree == 0 {
            return fail!(InvalidArgument, "degree is 0; an extension has degree 1 or more");
        }
        let Some(size) = p.checked_pow(degree).filter(|&size| size <= 1 << 63) else {
            return fail!(Limit, "GF({p}^{degree}) passes the limit of 2^63 elements");
        };
        let plain =
            |modulus: u64| Self { ring: Arc::new(Ring::new(p, degree, modulus)), logs: None };
        let mut field = if modulus == 0 {
            let factors = primes::factor(size - 1);
            // x^m + c is never primitive for m > 1, and there can be 2^31 of them.
            let mut candidates = (size + if degree > 1 { p } else { 1 }..=u64::MAX).map(plain);
            match candidates.find(|f| f.is_field() && f.generates(f.ring.x(), &factors)) {
                Some(field) => field,
                None => return fail!(Internal, "found no primitive modulus for GF({p}^{degree})"),
            }
        } else if modulus < size || modulus / size >= p {
            return fail!(
                InvalidArgument,
                "modulus {modulus} has degree {} in base {p}, not {degree}; its leading term counts too",
                modulus.ilog(p)
            );
        } else {
            plain(modulus)
        };
        if !field.is_field() {
            return fail!(
                InvalidArgument,
                "modulus {modulus} is reducible over GF({p}); 0 picks one that is not"
            );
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
        let moved = |k: u32| self.sub(&self.pow(&x, self.characteristic().pow(k)), &x);
        moved(m) == 0
            && primes::factor(m.into())
                .iter()
                .all(|&(l, _)| self.pow(&moved(m / l as u32), self.size() - 1) == 1)
    }

    fn generates(&self, g: u64, factors: &[(u64, u32)]) -> bool {
        g != 0 && units::order(self, &g, factors) == self.size() - 1
    }

    pub fn degree(&self) -> u32 {
        self.ring.degree
    }

    pub fn modulus(&self) -> u64 {
        self.ring.modulus
    }

    /// The tables of a field with at most 2^16 elements.
    pub fn logs(&self) -> Option<&Logs> {
        self.logs.as_deref()
    }

    /// The degree-2m quotient that Barrett's reduction needs in characteristic 2.
    pub fn barrett(&self) -> u64 {
        self.ring.barrett
    }
}

impl PartialEq for Extension {
    fn eq(&self, other: &Self) -> bool {
        (self.characteristic(), self.modulus()) == (other.characteristic(), other.modulus())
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
        match &self.logs {
            Some(logs) => logs.inv(*a),
            None => self.pow(a, self.size() - 2),
        }
    }
    fn random(&self, rng: &Rng) -> u64 {
        rng.below(self.size())
    }
    fn random_bits(&self) -> f64 {
        (self.size() as f64).log2()
    }
    fn number(&self, value: RBig) -> Result<u64> {
        let negative = value.sign() == dashu_base::Sign::Negative;
        // Below p, the negative of an element and a negative integer are the same thing.
        let bound = if negative { self.characteristic() } else { self.size() };
        match u64::try_from(value.numerator().unsigned_abs()) {
            Ok(digits) if value.is_int() && digits < bound => {
                Ok(if negative { self.neg(&digits) } else { digits })
            }
            _ => fail!(
                InvalidArgument,
                "the elements of {self:?} are the integers 0 to {}",
                self.size() - 1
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
        self.ring.size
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
