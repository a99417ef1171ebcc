//! Statuses, the last error, and the guard that every fallible call runs under.

use super::big_numbers::{was_refused, watch_big_numbers};
use super::float_mode::as_library;
use crate::call::{Error, ErrorKind, Result, is_granted};
use std::cell::Cell;
use std::ffi::c_char;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// What a call that can fail returns.
pub type gor_status = i32;

/// Success.
pub const GOR_OK: gor_status = 0;
/// A pointer that must not be NULL was.
pub const GOR_NULL_POINTER: gor_status = 1;
/// A composite modulus, a NaN, a wrong length, an index out of range.
pub const GOR_INVALID_ARGUMENT: gor_status = 2;
/// Two different fields, or a C type that the field lacks.
pub const GOR_TYPE_MISMATCH: gor_status = 3;
/// The buffer is short; `*needed` has the size.
pub const GOR_BUFFER_TOO_SMALL: gor_status = 4;
/// The answer does not exist in this field.
pub const GOR_DOMAIN: gor_status = 5;
/// The moments do not determine the answer; the message says which further ones would help.
pub const GOR_INSUFFICIENT_MOMENTS: gor_status = 6;
/// A floating-point method failed.
pub const GOR_NUMERICAL: gor_status = 7;
/// A documented limit, or one set in the options, was passed.
pub const GOR_LIMIT: gor_status = 8;
/// The caller's callback returned non-zero.
pub const GOR_CALLBACK: gor_status = 9;
/// The progress callback returned non-zero.
pub const GOR_CANCELLED: gor_status = 10;
/// The system refused memory.
pub const GOR_OUT_OF_MEMORY: gor_status = 11;
/// A bug in this library.
pub const GOR_INTERNAL: gor_status = 12;
/// No codeword was found near the received word.
pub const GOR_UNDECODABLE: gor_status = 13;
/// A search gave up, though an answer may exist.
pub const GOR_NOT_FOUND: gor_status = 14;
/// Saved bytes end too early.
pub const GOR_TRUNCATED: gor_status = 15;
/// Saved bytes have been changed, or were never a saved result.
pub const GOR_DAMAGED: gor_status = 16;
/// Saved bytes have a format version that only a later release reads.
pub const GOR_NEWER_FORMAT: gor_status = 17;

const MESSAGE_BYTES: usize = 1024;
/// Small enough to come from the heap of small blocks, where it costs nanoseconds to ask for.
const LEAST_MEMORY: usize = 60 << 10;

thread_local! {
    // Without a destructor, so that a thread may outlive `dlclose`.
    static LAST_ERROR: Cell<[u8; MESSAGE_BYTES]> = const { Cell::new([0; MESSAGE_BYTES]) };
}

pub(super) fn status_of(kind: ErrorKind) -> gor_status {
    match kind {
        ErrorKind::NullPointer => GOR_NULL_POINTER,
        ErrorKind::InvalidArgument => GOR_INVALID_ARGUMENT,
        ErrorKind::TypeMismatch => GOR_TYPE_MISMATCH,
        ErrorKind::BufferTooSmall => GOR_BUFFER_TOO_SMALL,
        ErrorKind::Domain => GOR_DOMAIN,
        ErrorKind::InsufficientMoments => GOR_INSUFFICIENT_MOMENTS,
        ErrorKind::Numerical => GOR_NUMERICAL,
        ErrorKind::Limit => GOR_LIMIT,
        ErrorKind::Callback => GOR_CALLBACK,
        ErrorKind::Cancelled => GOR_CANCELLED,
        ErrorKind::OutOfMemory => GOR_OUT_OF_MEMORY,
        ErrorKind::Internal => GOR_INTERNAL,
        ErrorKind::Undecodable => GOR_UNDECODABLE,
        ErrorKind::NotFound => GOR_NOT_FOUND,
        ErrorKind::Truncated => GOR_TRUNCATED,
        ErrorKind::Damaged => GOR_DAMAGED,
        ErrorKind::NewerFormat => GOR_NEWER_FORMAT,
    }
}

/// Runs a call's body in the standard floating-point mode. An error or a panic becomes a status and
/// this thread's message.
pub(super) fn guard(body: impl FnOnce() -> Result<()>) -> gor_status {
    let mut body = Some(body);
    guarded(&mut || body.take().map_or(Ok(()), |body| body()))
}

/// The part of [`guard`] that is compiled once, and not for each call.
fn guarded(body: &mut dyn FnMut() -> Result<()>) -> gor_status {
    // Rust aborts if a plain allocation fails, and every call makes some, for a message if no more.
    if !is_granted(LEAST_MEMORY) {
        remember("the system refused the little memory that any call needs");
        return GOR_OUT_OF_MEMORY;
    }
    watch_big_numbers();
    let mut status = GOR_OK;
    as_library(&mut || status = reported(catch_unwind(AssertUnwindSafe(&mut *body))));
    status
}

fn reported(outcome: std::thread::Result<Result<()>>) -> gor_status {
    let error = match outcome {
        Ok(Ok(())) => return GOR_OK,
        Ok(Err(error)) => error,
        Err(_) if was_refused() => {
            Error::new(ErrorKind::OutOfMemory, "the system refused memory for a big number")
        }
        Err(panic) => {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
            Error::new(ErrorKind::Internal, format!("a bug in gorenstein: {text}"))
        }
    };
    remember(&error.to_string());
    status_of(error.kind())
}

fn remember(message: &str) {
    let mut bytes = [0; MESSAGE_BYTES];
    let end = (0..MESSAGE_BYTES - 3).rfind(|&end| message.is_char_boundary(end)).unwrap_or(0);
    bytes[..end].copy_from_slice(&message.as_bytes()[..end]);
    if end < message.len() {
        bytes[end..end + 3].copy_from_slice(b"...");
    }
    LAST_ERROR.set(bytes);
}

/// The library's version, as "major.minor.patch". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn gor_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The name of a status, such as "GOR_LIMIT". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn gor_status_name(status: gor_status) -> *const c_char {
    let name = match status {
        GOR_OK => c"GOR_OK",
        GOR_NULL_POINTER => c"GOR_NULL_POINTER",
        GOR_INVALID_ARGUMENT => c"GOR_INVALID_ARGUMENT",
        GOR_TYPE_MISMATCH => c"GOR_TYPE_MISMATCH",
        GOR_BUFFER_TOO_SMALL => c"GOR_BUFFER_TOO_SMALL",
        GOR_DOMAIN => c"GOR_DOMAIN",
        GOR_INSUFFICIENT_MOMENTS => c"GOR_INSUFFICIENT_MOMENTS",
        GOR_NUMERICAL => c"GOR_NUMERICAL",
        GOR_LIMIT => c"GOR_LIMIT",
        GOR_CALLBACK => c"GOR_CALLBACK",
        GOR_CANCELLED => c"GOR_CANCELLED",
        GOR_OUT_OF_MEMORY => c"GOR_OUT_OF_MEMORY",
        GOR_INTERNAL => c"GOR_INTERNAL",
        GOR_UNDECODABLE => c"GOR_UNDECODABLE",
        GOR_NOT_FOUND => c"GOR_NOT_FOUND",
        GOR_TRUNCATED => c"GOR_TRUNCATED",
        GOR_DAMAGED => c"GOR_DAMAGED",
        GOR_NEWER_FORMAT => c"GOR_NEWER_FORMAT",
        _ => c"unknown status",
    };
    name.as_ptr()
}

/// The cause of this thread's last failure, in UTF-8, or "". It is valid until the thread's next
/// failing call.
#[unsafe(no_mangle)]
pub extern "C" fn gor_last_error() -> *const c_char {
    LAST_ERROR.with(|message| message.as_ptr().cast_const().cast())
}
