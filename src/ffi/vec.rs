//! `gor_vec`.

use super::boundary::{Buffer, array, create, given, strings};
use super::field::gor_field;
use super::float_mode::as_host;
use super::status::{gor_status, guard};
use crate::call::{Result, fail, limits};
use crate::field::Vector;
use std::ffi::c_char;
use std::mem::MaybeUninit;

/// A list of elements of one field.
pub struct gor_vec(pub(super) Vector);

/// Calls a callback that stores a vector, and takes that vector over, whatever it returns.
pub(super) fn from_callback(call: impl FnOnce(&mut Option<Box<gor_vec>>) -> i32) -> Result<Vector> {
    let mut values: Option<Box<gor_vec>> = None;
    match (as_host(|| call(&mut values)), values) {
        (0, Some(values)) => Ok(values.0),
        (0, None) => fail!(Callback, "the callback returned 0, but stored no vector in *values"),
        (code, _) => fail!(Callback, "the callback returned {code}"),
    }
}

/// # Safety
/// As for [`array`].
unsafe fn elements<'a, T>(name: &str, values: *const T, len: usize) -> Result<&'a [T]> {
    let len = limits::elements("the vector", Some(len))?;
    // SAFETY: this function's own contract.
    unsafe { array(name, values, len) }
}

/// Integers, reduced modulo a prime. Over GF(p^m) they are the digits of elements, and one of p^m
/// or more is GOR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_vec_from_u64(
    field: Option<&gor_field>,
    values: *const u64,
    len: usize,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    create(out, || {
        let field = &given("field", field)?.0;
        // SAFETY: the header asks for `len` values.
        Vector::from_u64(field, unsafe { elements("values", values, len) }?).map(gor_vec)
    })
}

/// Integers, reduced modulo the characteristic.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_vec_from_i64(
    field: Option<&gor_field>,
    values: *const i64,
    len: usize,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    create(out, || {
        let field = &given("field", field)?.0;
        // SAFETY: the header asks for `len` values.
        Vector::from_i64(field, unsafe { elements("values", values, len) }?).map(gor_vec)
    })
}

/// Doubles. NaN and infinity are GOR_INVALID_ARGUMENT, and an exact field is GOR_TYPE_MISMATCH.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_vec_from_f64(
    field: Option<&gor_field>,
    values: *const f64,
    len: usize,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    create(out, || {
        let field = &given("field", field)?.0;
        // SAFETY: the header asks for `len` values.
        Vector::from_f64(field, unsafe { elements("values", values, len) }?).map(gor_vec)
    })
}

/// `len` complex doubles, laid out as `double _Complex`. NaN and infinity are
/// GOR_INVALID_ARGUMENT, and any field but the complex one is GOR_TYPE_MISMATCH.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_vec_from_c64(
    field: Option<&gor_field>,
    re_im: *const f64,
    len: usize,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    create(out, || {
        let field = &given("field", field)?.0;
        // SAFETY: the header asks for `len` values.
        Vector::from_c64(field, unsafe { elements("re_im", re_im.cast(), len) }?).map(gor_vec)
    })
}

/// Integers of any size, fractions ("-3/4") and decimals ("1.25", "2e-3"), which exact fields take
/// exactly; over the complex field also "1-2.5i". Spaces around, a leading "+" and the Unicode
/// minus are fine. Anything else is GOR_INVALID_ARGUMENT, and a denominator that is 0 in the field
/// is GOR_DOMAIN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_vec_from_str(
    field: Option<&gor_field>,
    values: *const *const c_char,
    len: usize,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    create(out, || {
        let field = given("field", field)?;
        limits::elements("the vector", Some(len))?;
        // SAFETY: the header asks for `len` strings that end in NUL.
        let texts = unsafe { strings("values", values, len) }?;
        Vector::from_strs(&field.0, &texts).map(gor_vec)
    })
}

/// `len` integers and fractions of any size, which each field takes as it takes their text. `sizes` has
/// two entries for each: the bytes of its numerator, negated if it is negative, and the bytes of its
/// denominator, 0 for an integer. `bytes` has each numerator and then its denominator, from the least
/// significant byte. A fraction need not be in lowest terms. A denominator 0 is GOR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_vec_from_bytes(
    field: Option<&gor_field>,
    sizes: *const i64,
    bytes: *const u8,
    len: usize,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    create(out, || {
        let field = &given("field", field)?.0;
        // SAFETY: the header asks for two sizes for each of `len` numbers.
        let sizes = unsafe { elements("sizes", sizes.cast(), len) }?;
        // SAFETY: the header asks for as many bytes as the sizes say.
        let bytes = unsafe { array("bytes", bytes, Vector::byte_count(sizes)?) }?;
        Vector::from_bytes(field, sizes, bytes).map(gor_vec)
    })
}

/// `len` elements that are 0 or 1, from (len + 7) / 8 bytes. Element i is bit i % 8 of byte i / 8,
/// from the least significant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_vec_from_bits(
    field: Option<&gor_field>,
    bits: *const u8,
    len: usize,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    create(out, || {
        let field = &given("field", field)?.0;
        let count = limits::elements("the vector", Some(len))?.div_ceil(8);
        // SAFETY: the header asks for a byte for each eight elements.
        Vector::from_bits(field, unsafe { array("bits", bits, count) }?, len).map(gor_vec)
    })
}

/// The number of elements.
#[unsafe(no_mangle)]
pub extern "C" fn gor_vec_len(vec: Option<&gor_vec>) -> usize {
    vec.map_or(0, |vec| vec.0.len())
}

/// The field of the elements.
#[unsafe(no_mangle)]
pub extern "C" fn gor_vec_field(
    vec: Option<&gor_vec>,
    out: Option<&mut MaybeUninit<Option<Box<gor_field>>>>,
) -> gor_status {
    create(out, || Ok(gor_field(given("vec", vec)?.0.field().clone())))
}

/// A copy of `len` elements, from the one at `start`. One out of range is GOR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub extern "C" fn gor_vec_slice(
    vec: Option<&gor_vec>,
    start: usize,
    len: usize,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    create(out, || given("vec", vec)?.0.slice(start, len).map(gor_vec))
}

/// The elements of a finite field, as the integers below its size. Any other field is
/// GOR_TYPE_MISMATCH.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_vec_get_u64(
    vec: Option<&gor_vec>,
    buf: *mut u64,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or room for `capacity` elements.
    let buffer = unsafe { Buffer::new(buf, capacity, needed) };
    guard(|| buffer.fill(&given("vec", vec)?.0.to_u64()?))
}

/// The elements as integers, over any field. One that is no whole number, or is too large, is
/// GOR_DOMAIN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_vec_get_i64(
    vec: Option<&gor_vec>,
    buf: *mut i64,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or room for `capacity` elements.
    let buffer = unsafe { Buffer::new(buf, capacity, needed) };
    guard(|| {
        let vector = &given("vec", vec)?.0;
        buffer.fill_with(vector.len(), || vector.to_i64())
    })
}

/// The bytes that gor_vec_from_bytes reads back, in lowest terms. `sizes` is NULL, or has room for two
/// entries for each element, which are filled also when `buf` is NULL. A double is the fraction that
/// it is exactly; an imaginary part that is not 0 is GOR_DOMAIN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_vec_get_bytes(
    vec: Option<&gor_vec>,
    sizes: *mut i64,
    buf: *mut u8,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or room for `capacity` elements.
    let buffer = unsafe { Buffer::new(buf, capacity, needed) };
    guard(|| {
        let vector = &given("vec", vec)?.0;
        let own = vector.byte_sizes()?;
        let count = own.as_flattened().iter().map(|size| size.unsigned_abs() as usize).sum();
        buffer.fill_with(count, || Ok(vector.to_bytes()?.1))?;
        // SAFETY: the header asks for NULL or room for two sizes for each element.
        unsafe { Buffer::new(sizes.cast(), own.len(), None) }.fill(&own)
    })
}

/// The bytes that gor_vec_from_bits reads back, with zeros after the last element. An element other
/// than 0 and 1 is GOR_DOMAIN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_vec_get_bits(
    vec: Option<&gor_vec>,
    buf: *mut u8,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or room for `capacity` elements.
    let buffer = unsafe { Buffer::new(buf, capacity, needed) };
    guard(|| {
        let vector = &given("vec", vec)?.0;
        buffer.fill_with(vector.len().div_ceil(8), || vector.to_bits())
    })
}

/// The nearest doubles. A finite field is GOR_TYPE_MISMATCH; an imaginary part that is not 0, or a
/// rational too large for a double, is GOR_DOMAIN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_vec_get_f64(
    vec: Option<&gor_vec>,
    buf: *mut f64,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or room for `capacity` elements.
    let buffer = unsafe { Buffer::new(buf, capacity, needed) };
    guard(|| buffer.fill(&given("vec", vec)?.0.to_f64()?))
}

/// The nearest complex doubles; `capacity` and `*needed` count complex numbers. A finite field is
/// GOR_TYPE_MISMATCH, and a rational too large for a double is GOR_DOMAIN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_vec_get_c64(
    vec: Option<&gor_vec>,
    re_im: *mut f64,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or room for `capacity` elements.
    let buffer = unsafe { Buffer::new(re_im.cast(), capacity, needed) };
    guard(|| buffer.fill(&given("vec", vec)?.0.to_c64()?))
}

/// One element, as text that gor_vec_from_str reads back to the same value. An index out of range
/// is GOR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_vec_get_str(
    vec: Option<&gor_vec>,
    index: usize,
    buf: *mut c_char,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or room for `capacity` elements.
    let buffer = unsafe { Buffer::new(buf, capacity, needed) };
    guard(|| buffer.fill_text(given("vec", vec)?.0.text(index)?))
}

/// Releases a vector.
#[unsafe(no_mangle)]
pub extern "C" fn gor_vec_free(vec: Option<Box<gor_vec>>) {
    drop(vec);
}
