//! `gor_field`.

use super::boundary::create;
use super::status::gor_status;
use crate::field::{Field, FieldKind};
use std::mem::MaybeUninit;

/// A field of scalars. Two made from the same arguments are the same field.
pub struct gor_field(pub(super) Field);

/// GF(p).
pub const GOR_FIELD_PRIME: i32 = 1;
/// GF(p^m).
pub const GOR_FIELD_EXTENSION: i32 = 2;
/// The rationals, of any size.
pub const GOR_FIELD_RATIONAL: i32 = 3;
/// Real doubles.
pub const GOR_FIELD_REAL: i32 = 4;
/// Complex doubles.
pub const GOR_FIELD_COMPLEX: i32 = 5;

/// GF(p), for every prime below 2^64. Any other p is GOR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub extern "C" fn gor_field_prime(
    p: u64,
    out: Option<&mut MaybeUninit<Option<Box<gor_field>>>>,
) -> gor_status {
    create(out, || Field::prime(p).map(gor_field))
}

/// GF(p^degree), with up to 2^63 elements, or GF(2^64). The modulus and each element are polynomials whose
/// coefficients are the base-p digits of an integer: QR's field is (2, 8, 0x11d). Modulus 0 picks
/// the least monic primitive one; a reducible one is GOR_INVALID_ARGUMENT. For degree 64 the
/// leading term is left out, and the least modulus is 0x1b. A field of up to 2^16
/// elements builds tables, in time linear in its size.
#[unsafe(no_mangle)]
pub extern "C" fn gor_field_extension(
    p: u64,
    degree: u32,
    modulus: u64,
    out: Option<&mut MaybeUninit<Option<Box<gor_field>>>>,
) -> gor_status {
    create(out, || Field::extension(p, degree, modulus).map(gor_field))
}

/// The rationals.
#[unsafe(no_mangle)]
pub extern "C" fn gor_field_rational(
    out: Option<&mut MaybeUninit<Option<Box<gor_field>>>>,
) -> gor_status {
    create(out, || Ok(gor_field(Field::rational())))
}

/// Real doubles.
#[unsafe(no_mangle)]
pub extern "C" fn gor_field_real(
    out: Option<&mut MaybeUninit<Option<Box<gor_field>>>>,
) -> gor_status {
    create(out, || Ok(gor_field(Field::real())))
}

/// Complex doubles.
#[unsafe(no_mangle)]
pub extern "C" fn gor_field_complex(
    out: Option<&mut MaybeUninit<Option<Box<gor_field>>>>,
) -> gor_status {
    create(out, || Ok(gor_field(Field::complex())))
}

/// One of the GOR_FIELD_ constants.
#[unsafe(no_mangle)]
pub extern "C" fn gor_field_kind(field: Option<&gor_field>) -> i32 {
    field.map_or(0, |field| match field.0.kind() {
        FieldKind::Prime => GOR_FIELD_PRIME,
        FieldKind::Extension => GOR_FIELD_EXTENSION,
        FieldKind::Rational => GOR_FIELD_RATIONAL,
        FieldKind::Real => GOR_FIELD_REAL,
        FieldKind::Complex => GOR_FIELD_COMPLEX,
    })
}

/// The prime p of a finite field, or 0.
#[unsafe(no_mangle)]
pub extern "C" fn gor_field_characteristic(field: Option<&gor_field>) -> u64 {
    field.map_or(0, |field| field.0.characteristic())
}

/// The m of GF(p^m), and 1 for every other field.
#[unsafe(no_mangle)]
pub extern "C" fn gor_field_degree(field: Option<&gor_field>) -> u32 {
    field.map_or(0, |field| field.0.degree())
}

/// The monic modulus of GF(p^m) in base-p digits, without x^64, and 0 for every other field.
#[unsafe(no_mangle)]
pub extern "C" fn gor_field_modulus(field: Option<&gor_field>) -> u64 {
    field.map_or(0, |field| field.0.modulus())
}

/// Releases a field.
#[unsafe(no_mangle)]
pub extern "C" fn gor_field_free(field: Option<Box<gor_field>>) {
    drop(field);
}
