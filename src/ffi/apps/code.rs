//! `gor_code`, and its calls on one word.

use crate::apps::Code;
use crate::ffi::boundary::{self, Buffer, array, create, given};
use crate::ffi::field::gor_field;
use crate::ffi::options::{chosen, gor_options};
use crate::ffi::status::gor_status;
use crate::ffi::vec::gor_vec;
use std::mem::MaybeUninit;

/// A linear code over a finite field, with its decoder. Any other field, or a vector over a field
/// that is not the code's, is GOR_TYPE_MISMATCH; a wrong length or dimension is
/// GOR_INVALID_ARGUMENT. In costs, N is the length and K the dimension.
pub struct gor_code(pub(super) Code);

/// The words, word[0] the top coefficient, that vanish at generator^(first_root + j) for
/// j < length - dimension. A codeword starts with its message. A length below the generator's order
/// gives a shortened code, and one above it is GOR_INVALID_ARGUMENT. Cost: O(N).
#[unsafe(no_mangle)]
pub extern "C" fn gor_code_reed_solomon(
    field: Option<&gor_field>,
    length: usize,
    dimension: usize,
    generator: u64,
    first_root: u64,
    out: Option<&mut MaybeUninit<Option<Box<gor_code>>>>,
) -> gor_status {
    let options = std::ptr::null();
    // SAFETY: the pointers are passed on as they came, and the others are NULL.
    unsafe {
        gor_code_reed_solomon_with(field, length, dimension, generator, first_root, options, out)
    }
}

/// As gor_code_reed_solomon, with options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_code_reed_solomon_with(
    field: Option<&gor_field>,
    length: usize,
    dimension: usize,
    generator: u64,
    first_root: u64,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_code>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        let field = &given("field", field)?.0;
        Code::reed_solomon_with(field, length, dimension, generator, first_root, options.get()?)
            .map(gor_code)
    })
}

/// The Reed-Solomon code of CCSDS, with length - dimension = 32 or 16, on symbols in the standard's
/// dual basis. Its vectors are over the field (2, 8, 0x187).
#[unsafe(no_mangle)]
pub extern "C" fn gor_code_ccsds(
    length: usize,
    dimension: usize,
    out: Option<&mut MaybeUninit<Option<Box<gor_code>>>>,
) -> gor_status {
    create(out, || Code::ccsds(length, dimension).map(gor_code))
}

/// The binary BCH code whose words, word[0] the top coefficient, vanish at a, a^2, ..., a^(2 errors),
/// with a the element 2 of `field`, a GF(2^m). A length below 2^m - 1 is shortened. Its vectors are
/// over GF(2), the message first, and its distance is 2 errors + 1. Another finite field, a length
/// above the order of a, and errors of 0 or so many that no message is left are GOR_INVALID_ARGUMENT.
/// Cost: nearly linear.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_code_bch(
    field: Option<&gor_field>,
    length: usize,
    errors: usize,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_code>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        Code::bch(&given("field", field)?.0, length, errors, options.get()?).map(gor_code)
    })
}

/// The Reed-Solomon code of the values at distinct points of the polynomials of degree below
/// `dimension`. A message holds the coefficients, the constant term first. Cost: nearly linear.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_code_evaluation(
    points: Option<&gor_vec>,
    dimension: usize,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_code>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        Code::evaluation(&given("points", points)?.0, dimension, options.get()?).map(gor_code)
    })
}

/// The words w with sum_j w_j xi_j^alpha = 0 for each of the `count` exponents alpha in `checks`. A
/// message is copied to the earliest positions that can hold it. Equal points, or checks that leave
/// only the word 0, are GOR_INVALID_ARGUMENT. Cost: O(N^3), and O(N^2) memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_code_from_points(
    nvars: usize,
    points: Option<&gor_vec>,
    checks: *const u32,
    count: usize,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_code>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        let points = given("points", points)?;
        // SAFETY: the header asks for `count` exponents.
        let checks = unsafe { boundary::exponents("checks", nvars, checks, count) }?;
        Code::from_points(&points.0, &checks, options.get()?).map(gor_code)
    })
}

/// The one-point code of length q^3 on the curve y^q + y = x^(q+1) over GF(q^2). The points ascend
/// by x, then y. A message holds the coefficients of the first monomials x^a y^b, a < q^2, b < q,
/// by ascending q a + (q + 1) b. A field whose size is no square is GOR_INVALID_ARGUMENT.
/// Cost: O(N^2) time and memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_code_hermitian(
    field: Option<&gor_field>,
    dimension: usize,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_code>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        Code::hermitian(&given("field", field)?.0, dimension, options.get()?).map(gor_code)
    })
}

/// The field of the symbols.
#[unsafe(no_mangle)]
pub extern "C" fn gor_code_field(
    code: Option<&gor_code>,
    out: Option<&mut MaybeUninit<Option<Box<gor_field>>>>,
) -> gor_status {
    create(out, || Ok(gor_field(given("code", code)?.0.field().clone())))
}

/// The symbols of a codeword.
#[unsafe(no_mangle)]
pub extern "C" fn gor_code_length(code: Option<&gor_code>) -> usize {
    code.map_or(0, |code| code.0.length())
}

/// The symbols of a message.
#[unsafe(no_mangle)]
pub extern "C" fn gor_code_dimension(code: Option<&gor_code>) -> usize {
    code.map_or(0, |code| code.0.dimension())
}

/// A proven lower bound d on the minimum distance. The decoder corrects every e errors and s
/// erasures with 2e + s < d.
#[unsafe(no_mangle)]
pub extern "C" fn gor_code_distance(code: Option<&gor_code>) -> usize {
    code.map_or(0, |code| code.0.distance())
}

/// A proven lower bound on the errors that the decoder corrects: (d - 1) / 2.
#[unsafe(no_mangle)]
pub extern "C" fn gor_code_radius(code: Option<&gor_code>) -> usize {
    code.map_or(0, |code| code.0.radius())
}

/// The codeword of a message. Cost: O(N K) or less.
#[unsafe(no_mangle)]
pub extern "C" fn gor_code_encode(
    code: Option<&gor_code>,
    message: Option<&gor_vec>,
    codeword: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    // SAFETY: the pointers are passed on as they came, and the others are NULL.
    unsafe { gor_code_encode_with(code, message, std::ptr::null(), codeword) }
}

/// As gor_code_encode, with options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_code_encode_with(
    code: Option<&gor_code>,
    message: Option<&gor_vec>,
    options: *const gor_options,
    codeword: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(codeword, || {
        let code = &given("code", code)?.0;
        let message = &given("message", message)?.0;
        code.encode_with(message, options.get()?).map(gor_vec)
    })
}

/// The message of a codeword. Any other word is GOR_INVALID_ARGUMENT. Cost: O(N^2) or less.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_code_message(
    code: Option<&gor_code>,
    codeword: Option<&gor_vec>,
    options: *const gor_options,
    message: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(message, || {
        let code = &given("code", code)?.0;
        let codeword = &given("codeword", codeword)?.0;
        code.message(codeword, options.get()?).map(gor_vec)
    })
}

/// The checked codeword near a received word, or GOR_UNDECODABLE. The symbols at the `count`
/// positions in `erasures` are ignored, and the option max_rank caps the other errors. Only a code
/// from points returns codewords past its radius. Cost: O(N (N - K)) or less for Reed-Solomon, and
/// O(N^2) for each error locator otherwise.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_code_decode(
    code: Option<&gor_code>,
    received: Option<&gor_vec>,
    erasures: *const usize,
    count: usize,
    options: *const gor_options,
    codeword: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    let nowhere = std::ptr::null_mut();
    // SAFETY: the pointers are passed on as they came, and the others are NULL.
    unsafe {
        gor_code_correct(code, received, erasures, count, options, codeword, nowhere, 0, None)
    }
}

/// As gor_code_decode, and the buffer receives the corrected positions, ascending: the errors, and
/// every erasure even if its value stays. A capacity of N - K is always enough.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_code_correct(
    code: Option<&gor_code>,
    received: Option<&gor_vec>,
    erasures: *const usize,
    count: usize,
    options: *const gor_options,
    codeword: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
    buf: *mut usize,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    // SAFETY: the header asks for NULL or room for `capacity` elements.
    let buffer = unsafe { Buffer::new(buf, capacity, needed) };
    create(codeword, || {
        let code = &given("code", code)?.0;
        let received = &given("received", received)?.0;
        // SAFETY: the header asks for `count` positions.
        let erasures = unsafe { array("erasures", erasures, count) }?;
        let found = code.decode(received, erasures, options.get()?)?;
        buffer.fill(&found.positions)?;
        Ok(gor_vec(found.codeword))
    })
}

/// Releases a code.
#[unsafe(no_mangle)]
pub extern "C" fn gor_code_free(code: Option<Box<gor_code>>) {
    drop(code);
}
