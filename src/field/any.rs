//! The caller's handle for a field, and the choice among the fields.
//!
//! A public function makes that choice once, with a `with_` macro. All below it is generic.

use super::{Extension, Finite, Prime, Small, primes};
use crate::call::Result;

/// A field of scalars. Two handles made from the same arguments are equal.
#[derive(Clone, Debug, PartialEq)]
pub struct Field(pub(crate) Repr);

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Repr {
    Small(Small),
    Prime(Prime),
    Extension(Extension),
    Rational,
    Real,
    Complex,
}

/// The kinds of field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FieldKind {
    /// GF(p).
    Prime,
    /// GF(p^m).
    Extension,
    /// The rationals, of any size.
    Rational,
    /// Real doubles.
    Real,
    /// Complex doubles.
    Complex,
}

/// `with_finite!(field, f => body, else other)`: `body` with `f` a reference to the arithmetic of
/// a finite field, or `other` for the rest.
macro_rules! with_finite {
    ($field:expr, $f:ident => $body:expr, else $other:expr) => {
        match &$field.0 {
            $crate::field::Repr::Small($f) => $body,
            $crate::field::Repr::Prime($f) => $body,
            $crate::field::Repr::Extension($f) => $body,
            _ => $other,
        }
    };
}

/// As [`with_finite`], with the rationals too.
macro_rules! with_exact {
    ($field:expr, $f:ident => $body:expr, else $other:expr) => {
        $crate::field::with_finite!($field, $f => $body, else match &$field.0 {
            $crate::field::Repr::Rational => {
                let $f = &$crate::field::Rational;
                $body
            }
            _ => $other,
        })
    };
}

/// As [`with_finite`], for every field.
macro_rules! with_field {
    ($field:expr, $f:ident => $body:expr) => {
        $crate::field::with_exact!($field, $f => $body, else match &$field.0 {
            $crate::field::Repr::Real => {
                let $f = &$crate::field::Real;
                $body
            }
            _ => {
                let $f = &$crate::field::Complex;
                $body
            }
        })
    };
}
pub(crate) use with_exact;
pub(crate) use with_field;
pub(crate) use with_finite;

impl Field {
    /// GF(p), for any prime below 2^64.
    pub fn prime(p: u64) -> Result<Self> {
        primes::check_prime(p)?;
        Ok(Self(if p < Small::BOUND {
            Repr::Small(Small::new(p))
        } else {
            Repr::Prime(Prime::new(p))
        }))
    }

    /// GF(p^degree), with up to 2^63 elements, or GF(2^64).
    ///
    /// The modulus and the elements are polynomials whose
    /// coefficients are the base-p digits of an integer. The modulus must be irreducible; 0 picks
    /// the least monic primitive one.
    pub fn extension(p: u64, degree: u32, modulus: u64) -> Result<Self> {
        Ok(Self(Repr::Extension(Extension::new(p, degree, modulus)?)))
    }

    /// The rationals.
    pub fn rational() -> Self {
        Self(Repr::Rational)
    }

    /// Real doubles.
    pub fn real() -> Self {
        Self(Repr::Real)
    }

    /// Complex doubles.
    pub fn complex() -> Self {
        Self(Repr::Complex)
    }

    /// Which kind of field this is.
    pub fn kind(&self) -> FieldKind {
        match self.0 {
            Repr::Small(_) | Repr::Prime(_) => FieldKind::Prime,
            Repr::Extension(_) => FieldKind::Extension,
            Repr::Rational => FieldKind::Rational,
            Repr::Real => FieldKind::Real,
            Repr::Complex => FieldKind::Complex,
        }
    }

    /// The prime p of a finite field, or 0.
    pub fn characteristic(&self) -> u64 {
        with_finite!(self, f => f.characteristic(), else 0)
    }

    /// The m of GF(p^m), and 1 for every other field.
    pub fn degree(&self) -> u32 {
        if let Repr::Extension(f) = &self.0 { f.degree() } else { 1 }
    }

    /// The monic modulus of GF(p^m) in base-p digits, and 0 for every other field.
    pub fn modulus(&self) -> u64 {
        if let Repr::Extension(f) = &self.0 { f.modulus() } else { 0 }
    }
}

impl std::fmt::Display for Field {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.0 {
            Repr::Small(_) | Repr::Prime(_) => write!(out, "GF({})", self.characteristic()),
            Repr::Extension(f) => write!(out, "{f:?}"),
            Repr::Rational => write!(out, "the rationals"),
            Repr::Real => write!(out, "the reals"),
            Repr::Complex => write!(out, "the complex numbers"),
        }
    }
}
