//! `gor_code`.

use crate::apps::{Code, WordOutcome};
use crate::call::{Options, Result, fail};
use crate::ffi::boundary::{self, Buffer, array, array_mut, create, given};
use crate::ffi::field::gor_field;
use crate::ffi::options::{chosen, gor_options};
use crate::ffi::status::{GOR_INVALID_ARGUMENT, GOR_OK, GOR_UNDECODABLE, gor_status, guard};
use crate::ffi::vec::gor_vec;
use std::mem::MaybeUninit;

/// A linear code over a finite field, with its decoder. Any other field, or a vector over a field
/// that is not the code's, is GOR_TYPE_MISMATCH; a wrong length or dimension is
/// GOR_INVALID_ARGUMENT. In costs, N is the length and K the dimension.
pub struct gor_code(Code);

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

/// The code, and the caller's `count` words.
///
/// # Safety
/// `words` is NULL, or has `count` writable words of the code, which nothing else uses for `'w`.
unsafe fn batch<'w, S>(
    code: Option<&gor_code>,
    words: *mut S,
    count: usize,
) -> Result<(&Code, &'w mut [S])> {
    let code = &given("code", code)?.0;
    match count.checked_mul(code.length()) {
        // SAFETY: this function's own contract.
        Some(len) => Ok((code, unsafe { array_mut("words", words, len) }?)),
        None => fail!(Limit, "the size of {count} words of length {} overflows", code.length()),
    }
}

/// Encodes `count` words of N bytes in place: each starts with its message, and the rest of it is
/// ignored. A field of more than 256 elements is GOR_TYPE_MISMATCH. A symbol outside the field is
/// GOR_INVALID_ARGUMENT, and then nothing is changed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_code_encode_u8(
    code: Option<&gor_code>,
    words: *mut u8,
    count: usize,
    options: *const gor_options,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    guard(|| {
        // SAFETY: the header asks for `count` words.
        let (code, words) = unsafe { batch(code, words, count) }?;
        code.encode_u8(words, options.get()?)
    })
}

/// As gor_code_encode_u8, for fields of up to 65536 elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_code_encode_u16(
    code: Option<&gor_code>,
    words: *mut u16,
    count: usize,
    options: *const gor_options,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    guard(|| {
        // SAFETY: the header asks for `count` words.
        let (code, words) = unsafe { batch(code, words, count) }?;
        code.encode_u16(words, options.get()?)
    })
}

type Decoder<S> = fn(&Code, &mut [S], Option<&[u8]>, &Options) -> Result<Vec<WordOutcome>>;

/// # Safety
/// Each pointer is NULL, or has an entry for each symbol (`erased`) or for each word.
unsafe fn decode_batch<S>(
    decoder: Decoder<S>,
    (code, words): (&Code, &mut [S]),
    erased: *const u8,
    options: &Options,
    statuses: *mut gor_status,
    corrected: *mut usize,
) -> Result<()> {
    let count = words.len() / code.length();
    let flags = if erased.is_null() { 0 } else { words.len() };
    let counts = if corrected.is_null() { 0 } else { count };
    // SAFETY: this function's own contract.
    let (erased, statuses, corrected) = unsafe {
        (
            (!erased.is_null()).then_some(array("erased", erased, flags)?),
            array_mut::<MaybeUninit<gor_status>>("statuses", statuses.cast(), count)?,
            array_mut::<MaybeUninit<usize>>("corrected", corrected.cast(), counts)?,
        )
    };
    for (index, outcome) in decoder(code, words, erased, options)?.into_iter().enumerate() {
        let (status, symbols) = match outcome {
            WordOutcome::Corrected(symbols) => (GOR_OK, symbols),
            WordOutcome::Undecodable => (GOR_UNDECODABLE, 0),
            WordOutcome::InvalidSymbol => (GOR_INVALID_ARGUMENT, 0),
        };
        statuses[index].write(status);
        if let Some(place) = corrected.get_mut(index) {
            place.write(symbols);
        }
    }
    Ok(())
}

/// Decodes `count` words of N bytes in place. `erased` is NULL, or has a byte for each symbol that
/// is not 0 where the symbol is erased. Each word's entry of `statuses` becomes GOR_OK,
/// GOR_UNDECODABLE or, for a symbol outside the field, GOR_INVALID_ARGUMENT; a word that fails is
/// not changed, and does not fail the call. `corrected` is NULL, or receives each word's errors plus
/// erasures. If the call fails, each word is as it was or corrected, and these two are not written.
/// A field of more than 256 elements is GOR_TYPE_MISMATCH. A Reed-Solomon code with
/// N (N - K) <= 2^21 allocates nothing for a word, and uses the option threads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_code_decode_u8(
    code: Option<&gor_code>,
    words: *mut u8,
    count: usize,
    erased: *const u8,
    options: *const gor_options,
    statuses: *mut gor_status,
    corrected: *mut usize,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    guard(|| {
        // SAFETY: the header asks for `count` words, with their flags, statuses and counts.
        unsafe {
            decode_batch(
                Code::decode_u8,
                batch(code, words, count)?,
                erased,
                options.get()?,
                statuses,
                corrected,
            )
        }
    })
}

/// As gor_code_decode_u8, for fields of up to 65536 elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_code_decode_u16(
    code: Option<&gor_code>,
    words: *mut u16,
    count: usize,
    erased: *const u8,
    options: *const gor_options,
    statuses: *mut gor_status,
    corrected: *mut usize,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    guard(|| {
        // SAFETY: the header asks for `count` words, with their flags, statuses and counts.
        unsafe {
            decode_batch(
                Code::decode_u16,
                batch(code, words, count)?,
                erased,
                options.get()?,
                statuses,
                corrected,
            )
        }
    })
}

/// Releases a code.
#[unsafe(no_mangle)]
pub extern "C" fn gor_code_free(code: Option<Box<gor_code>>) {
    drop(code);
}
