//! Results as bytes, and the memory that they hold.

use super::algebra::gor_algebra;
use super::boundary::{Buffer, array, create, given};
use super::decomposition::gor_decomposition;
use super::options::{chosen, gor_options};
use super::status::{gor_status, guard};
use crate::algebra::Algebra;
use crate::call::{Options, Result, Run};
use crate::decompose::Decomposition;
use crate::format::{Saved, save, saved_len};
use std::mem::MaybeUninit;

fn fill(buffer: Buffer<u8>, result: &impl Saved, options: &Options) -> Result<()> {
    let run = Run::new(options);
    buffer.fill_with(saved_len(result, &run)?, || save(result, &run))
}

/// The algebra as bytes with a version and a checksum. They are the same on every platform, and every
/// later release loads them. Those of a fit hold its data too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_save(
    algebra: Option<&gor_algebra>,
    options: *const gor_options,
    buf: *mut u8,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options, and for `capacity` bytes.
    let (options, buffer) = unsafe { (chosen(options), Buffer::new(buf, capacity, needed)) };
    guard(|| fill(buffer, &given("algebra", algebra)?.0, options.get()?))
}

/// The algebra that was saved as these bytes. It answers every call as the original did. Bytes that
/// are cut short, changed or from a later format are GOR_TRUNCATED, GOR_DAMAGED or GOR_NEWER_FORMAT,
/// and those of a decomposition are GOR_TYPE_MISMATCH.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_load(
    bytes: *const u8,
    len: usize,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_algebra>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options, and for `len` bytes.
    let (options, bytes) = unsafe { (chosen(options), move || array("bytes", bytes, len)) };
    create(out, || Algebra::load(bytes()?, options.get()?).map(gor_algebra))
}

/// As gor_algebra_save. The bytes hold the algebra too, if the decomposition comes from one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_decomposition_save(
    d: Option<&gor_decomposition>,
    options: *const gor_options,
    buf: *mut u8,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options, and for `capacity` bytes.
    let (options, buffer) = unsafe { (chosen(options), Buffer::new(buf, capacity, needed)) };
    guard(|| fill(buffer, &given("d", d)?.0, options.get()?))
}

/// As gor_algebra_load, for the bytes of gor_decomposition_save.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_decomposition_load(
    bytes: *const u8,
    len: usize,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_decomposition>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options, and for `len` bytes.
    let (options, bytes) = unsafe { (chosen(options), move || array("bytes", bytes, len)) };
    create(out, || Decomposition::load(bytes()?, options.get()?).map(gor_decomposition))
}

/// About how many bytes the algebra holds now, for a garbage collector. That can grow, since some
/// calls keep what they have derived.
#[unsafe(no_mangle)]
pub extern "C" fn gor_algebra_memory(algebra: Option<&gor_algebra>) -> usize {
    algebra.map_or(0, |algebra| algebra.0.memory())
}

/// The same for a decomposition, with the algebra that it keeps alive.
#[unsafe(no_mangle)]
pub extern "C" fn gor_decomposition_memory(d: Option<&gor_decomposition>) -> usize {
    d.map_or(0, |d| d.0.memory())
}
