//! The calls of `gor_code` that work in place on many words.

use super::code::gor_code;
use crate::apps::{BitOrder, Code, WordOutcome};
use crate::call::{Result, fail};
use crate::ffi::boundary::{array, array_mut, given};
use crate::ffi::options::{chosen, gor_options};
use crate::ffi::status::{GOR_INVALID_ARGUMENT, GOR_OK, GOR_UNDECODABLE, gor_status, guard};
use std::mem::MaybeUninit;

/// The first bit of each byte is its most significant one.
pub const GOR_BITS_MSB_FIRST: i32 = 0;
/// The first bit of each byte is its least significant one.
pub const GOR_BITS_LSB_FIRST: i32 = 1;

/// The symbols of `count` words.
fn size(count: usize, length: usize) -> Result<usize> {
    match count.checked_mul(length) {
        Some(size) => Ok(size),
        None => fail!(Limit, "the size of {count} words of length {length} overflows"),
    }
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
    // SAFETY: this function's own contract.
    Ok((code, unsafe { array_mut("words", words, size(count, code.length())?) }?))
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

/// The caller's flags for so many symbols, if there are any.
///
/// # Safety
/// The pointer is NULL, or has that many flags for the lifetime `'a`.
unsafe fn flags<'a>(erased: *const u8, symbols: usize) -> Result<Option<&'a [u8]>> {
    // SAFETY: this function's own contract.
    (!erased.is_null()).then(|| unsafe { array("erased", erased, symbols) }).transpose()
}

/// Decodes `count` words, and tells the caller what became of each.
///
/// # Safety
/// Each pointer is NULL, or has an entry for each word.
unsafe fn report(
    count: usize,
    statuses: *mut gor_status,
    corrected: *mut usize,
    decode: &mut dyn FnMut() -> Result<Vec<WordOutcome>>,
) -> Result<()> {
    let counts = if corrected.is_null() { 0 } else { count };
    // SAFETY: this function's own contract.
    let (statuses, corrected) = unsafe {
        (
            array_mut::<MaybeUninit<gor_status>>("statuses", statuses.cast(), count)?,
            array_mut::<MaybeUninit<usize>>("corrected", corrected.cast(), counts)?,
        )
    };
    for (index, outcome) in decode()?.into_iter().enumerate() {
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
            let (code, words) = batch(code, words, count)?;
            let erased = flags(erased, words.len())?;
            report(count, statuses, corrected, &mut || {
                code.decode_u8(words, erased, options.get()?)
            })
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
            let (code, words) = batch(code, words, count)?;
            let erased = flags(erased, words.len())?;
            report(count, statuses, corrected, &mut || {
                code.decode_u16(words, erased, options.get()?)
            })
        }
    })
}

/// As gor_code_encode_u8, for `count` frames of depth N bytes each, as CCSDS sends them: byte j of a
/// frame belongs to its word j mod depth. So a frame starts with its depth K bytes of data. For a
/// virtual fill of depth Q bytes, shorten the code by Q. A depth of 0 is GOR_INVALID_ARGUMENT, and one
/// above 4096 is GOR_LIMIT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_code_encode_interleaved(
    code: Option<&gor_code>,
    frames: *mut u8,
    count: usize,
    depth: usize,
    options: *const gor_options,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    guard(|| {
        let code = &given("code", code)?.0;
        let bytes = size(size(count, depth)?, code.length())?;
        // SAFETY: the header asks for `count` frames.
        code.encode_interleaved(
            unsafe { array_mut("frames", frames, bytes) }?,
            depth,
            options.get()?,
        )
    })
}

/// As gor_code_decode_u8, for such frames. `erased` is laid out as they are. `statuses` and
/// `corrected` have depth entries for each frame, one for each of its words. A frame is right if all
/// of those are GOR_OK; a word that fails is not changed, but the others of its frame are corrected.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_code_decode_interleaved(
    code: Option<&gor_code>,
    frames: *mut u8,
    count: usize,
    depth: usize,
    erased: *const u8,
    options: *const gor_options,
    statuses: *mut gor_status,
    corrected: *mut usize,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    guard(|| {
        let code = &given("code", code)?.0;
        let words = size(count, depth)?;
        // SAFETY: the header asks for `count` frames, with their flags, statuses and counts.
        unsafe {
            let frames = array_mut("frames", frames, size(words, code.length())?)?;
            let erased = flags(erased, frames.len())?;
            report(words, statuses, corrected, &mut || {
                code.decode_interleaved(frames, depth, erased, options.get()?)
            })
        }
    })
}

/// A BCH code and the order of its bits, and the bytes of `count` whole words, of their data and of
/// their parity.
fn packing(
    code: Option<&gor_code>,
    count: usize,
    bit_order: i32,
) -> Result<(&Code, BitOrder, [usize; 3])> {
    let code = &given("code", code)?.0;
    code.check_packs()?;
    let order = match bit_order {
        GOR_BITS_MSB_FIRST => BitOrder::MsbFirst,
        GOR_BITS_LSB_FIRST => BitOrder::LsbFirst,
        _ => {
            return fail!(
                InvalidArgument,
                "bit_order is {bit_order}; use GOR_BITS_MSB_FIRST or GOR_BITS_LSB_FIRST"
            );
        }
    };
    let bytes = |bits: usize| size(count, bits.div_ceil(8));
    let (n, k) = (code.length(), code.dimension());
    Ok((code, order, [bytes(n)?, bytes(k)?, bytes(n - k)?]))
}

/// Encodes `count` words of a BCH code in place, each of (N + 7) / 8 bytes. A word starts with the K
/// bits of its message. Its parity follows at once, and then zeros to the end of the byte.
/// `bit_order` is one of the GOR_BITS_ constants. Any other code is GOR_TYPE_MISMATCH.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_code_encode_packed(
    code: Option<&gor_code>,
    words: *mut u8,
    count: usize,
    bit_order: i32,
    options: *const gor_options,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    guard(|| {
        let (code, order, [bytes, ..]) = packing(code, count, bit_order)?;
        // SAFETY: the header asks for `count` words.
        code.encode_packed(unsafe { array_mut("words", words, bytes) }?, order, options.get()?)
    })
}

/// Decodes such words in place, with `statuses` and `corrected` as in gor_code_decode_u8. The bits
/// that fill a word's last byte are ignored, and stay. With a primitive modulus, m <= 16 and up to 128
/// errors, it allocates nothing for a word, and uses the option threads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_code_decode_packed(
    code: Option<&gor_code>,
    words: *mut u8,
    count: usize,
    bit_order: i32,
    options: *const gor_options,
    statuses: *mut gor_status,
    corrected: *mut usize,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    guard(|| {
        let (code, order, [bytes, ..]) = packing(code, count, bit_order)?;
        // SAFETY: the header asks for `count` words, with their statuses and counts.
        unsafe {
            let words = array_mut("words", words, bytes)?;
            report(count, statuses, corrected, &mut || {
                code.decode_packed(words, order, options.get()?)
            })
        }
    })
}

/// As gor_code_encode_packed, with the parity apart. Each word has (K + 7) / 8 bytes of `data`, and
/// (N - K + 7) / 8 bytes of `parity`. The two arrays must not overlap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_code_encode_split(
    code: Option<&gor_code>,
    data: *const u8,
    parity: *mut u8,
    count: usize,
    bit_order: i32,
    options: *const gor_options,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    guard(|| {
        let (code, order, [_, bytes, checks]) = packing(code, count, bit_order)?;
        check_apart((data, bytes), (parity, checks))?;
        // SAFETY: the header asks for the data and the parity of `count` words.
        let (data, parity) =
            unsafe { (array("data", data, bytes)?, array_mut("parity", parity, checks)?) };
        code.encode_split(data, parity, order, options.get()?)
    })
}

/// As gor_code_decode_packed, for such data and their parity. It corrects both.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_code_decode_split(
    code: Option<&gor_code>,
    data: *mut u8,
    parity: *mut u8,
    count: usize,
    bit_order: i32,
    options: *const gor_options,
    statuses: *mut gor_status,
    corrected: *mut usize,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    guard(|| {
        let (code, order, [_, bytes, checks]) = packing(code, count, bit_order)?;
        check_apart((data, bytes), (parity, checks))?;
        // SAFETY: the header asks for the data, the parity, the statuses and the counts of `count` words.
        unsafe {
            let (data, parity) =
                (array_mut("data", data, bytes)?, array_mut("parity", parity, checks)?);
            report(count, statuses, corrected, &mut || {
                code.decode_split(data, parity, order, options.get()?)
            })
        }
    })
}

/// Whole words are easily taken for split ones, whose two arrays then overlap.
fn check_apart(
    (data, bytes): (*const u8, usize),
    (parity, checks): (*const u8, usize),
) -> Result<()> {
    let starts_in = |a: *const u8, b: *const u8, len: usize| a.addr().wrapping_sub(b.addr()) < len;
    let both = !data.is_null() && !parity.is_null();
    if both && (starts_in(parity, data, bytes) || starts_in(data, parity, checks)) {
        return fail!(
            InvalidArgument,
            "the {bytes} bytes of data overlap the {checks} of parity; whole words take the packed calls"
        );
    }
    Ok(())
}
