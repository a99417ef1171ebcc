//! The caller's pointers, turned into Rust values.
//!
//! A handle arrives as `Option<&T>` and an output as `Option<&mut MaybeUninit<T>>`, which C sees as
//! plain pointers. Arrays arrive as raw pointers, and only the unsafe functions here look behind them.

use super::status::{gor_status, guard};
use crate::call::{Result, Run, fail, limits};
use crate::monomial::Exponents;
use std::ffi::c_char;
use std::mem::MaybeUninit;

/// A handle that must not be NULL.
pub(super) fn given<T>(name: &str, pointer: Option<T>) -> Result<T> {
    pointer.map_or_else(|| fail!(NullPointer, "{name} is NULL"), Ok)
}

/// Runs a call that makes a handle. `*out` is NULL unless it succeeds.
pub(super) fn create<T>(
    out: Option<&mut MaybeUninit<Option<Box<T>>>>,
    make: impl FnOnce() -> Result<T>,
) -> gor_status {
    guard(|| {
        let out = given("the output pointer", out)?.write(None);
        *out = Some(Box::new(make()?));
        Ok(())
    })
}

fn check_array<T>(name: &str, null: bool, len: usize) -> Result<()> {
    if null {
        return fail!(NullPointer, "{name} is NULL, but its length is {len}");
    }
    if len > isize::MAX as usize / size_of::<T>() {
        return fail!(Limit, "the length {len} of {name} overflows");
    }
    Ok(())
}

/// The caller's array, for the length of this call.
///
/// # Safety
/// The pointer is NULL, or has `len` readable elements for the lifetime `'a`.
pub(super) unsafe fn array<'a, T>(name: &str, pointer: *const T, len: usize) -> Result<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    check_array::<T>(name, pointer.is_null(), len)?;
    // SAFETY: this function's own contract.
    Ok(unsafe { std::slice::from_raw_parts(pointer, len) })
}

/// The caller's writable array, for the length of this call.
///
/// # Safety
/// The pointer is NULL, or has `len` writable elements that nothing else uses for the lifetime `'a`.
pub(super) unsafe fn array_mut<'a, T>(
    name: &str,
    pointer: *mut T,
    len: usize,
) -> Result<&'a mut [T]> {
    if len == 0 {
        return Ok(&mut []);
    }
    check_array::<T>(name, pointer.is_null(), len)?;
    // SAFETY: this function's own contract.
    Ok(unsafe { std::slice::from_raw_parts_mut(pointer, len) })
}

/// A copy of the caller's list of `count` exponents.
///
/// # Safety
/// The pointer is NULL, or has `nvars`·`count` readable numbers.
pub(super) unsafe fn exponents(
    name: &str,
    nvars: usize,
    pointer: *const u32,
    count: usize,
) -> Result<Exponents> {
    limits::variables(nvars)?;
    let len = limits::exponent_words(nvars, count)?;
    // SAFETY: this function's own contract.
    Exponents::new(nvars, unsafe { array(name, pointer, len) }?)
}

/// The caller's string, for the length of this call. Bytes that are not UTF-8 become U+FFFD.
///
/// # Safety
/// The pointer is NULL, or a string that ends in NUL and is readable for the lifetime `'a`.
pub(super) unsafe fn string<'a>(pointer: *const c_char) -> Option<std::borrow::Cow<'a, str>> {
    // SAFETY: this function's own contract.
    (!pointer.is_null()).then(|| unsafe { std::ffi::CStr::from_ptr(pointer) }.to_string_lossy())
}

/// The caller's list of strings, for the length of this call.
///
/// # Safety
/// The pointer is NULL, or has `len` pointers that [`string`] may be called on.
pub(super) unsafe fn strings<'a>(
    name: &str,
    pointer: *const *const c_char,
    len: usize,
) -> Result<Vec<std::borrow::Cow<'a, str>>> {
    // SAFETY: this function's own contract.
    let pointers = unsafe { array(name, pointer, len) }?;
    let mut texts = Run::default().with_capacity(len)?;
    for (index, &pointer) in pointers.iter().enumerate() {
        // SAFETY: this function's own contract.
        let Some(text) = (unsafe { string(pointer) }) else {
            return fail!(NullPointer, "{name}[{index}] is NULL");
        };
        texts.push(text);
    }
    Ok(texts)
}

/// The caller's `(buf, capacity, needed)`.
pub(super) struct Buffer<'a, T> {
    buf: *mut T,
    capacity: usize,
    needed: Option<&'a mut MaybeUninit<usize>>,
}

impl<'a, T: Copy> Buffer<'a, T> {
    /// # Safety
    /// `buf` is NULL, or has `capacity` writable elements for as long as the result lives.
    pub unsafe fn new(
        buf: *mut T,
        capacity: usize,
        needed: Option<&'a mut MaybeUninit<usize>>,
    ) -> Self {
        Self { buf, capacity, needed }
    }

    /// Reports the size `len`, and calls `values` only if there is room for them.
    pub fn fill_with<V: AsRef<[T]>>(
        self,
        len: usize,
        values: impl FnOnce() -> Result<V>,
    ) -> Result<()> {
        let Self { buf, capacity, needed } = self;
        if let Some(needed) = needed {
            needed.write(len);
        }
        if buf.is_null() {
            return Ok(());
        }
        if capacity < len {
            return fail!(BufferTooSmall, "capacity is {capacity}, but {len} elements are needed");
        }
        let values = values()?;
        // SAFETY: `new` was promised `capacity` elements, and `len` is no more.
        let room = unsafe { array_mut::<MaybeUninit<T>>("buf", buf.cast(), len) }?;
        room.iter_mut().zip(values.as_ref()).for_each(|(to, from)| *to = MaybeUninit::new(*from));
        Ok(())
    }

    pub fn fill(self, values: &[T]) -> Result<()> {
        self.fill_with(values.len(), || Ok(values))
    }
}

impl Buffer<'_, c_char> {
    pub fn fill_text(self, text: String) -> Result<()> {
        let mut bytes = text.into_bytes();
        bytes.reserve_exact(1);
        bytes.push(0);
        Buffer { buf: self.buf.cast::<u8>(), capacity: self.capacity, needed: self.needed }
            .fill(&bytes)
    }
}

/// The pointer that the caller wants handed to its callback.
#[derive(Clone, Copy)]
pub(super) struct User(*mut std::ffi::c_void);

// SAFETY: the library never looks behind the pointer. It only hands it back to the caller's
// callback, on whichever thread the caller makes a call.
unsafe impl Send for User {}
// SAFETY: as for `Send`.
unsafe impl Sync for User {}

impl User {
    pub fn new(pointer: *mut std::ffi::c_void) -> Self {
        Self(pointer)
    }

    pub fn pointer(self) -> *mut std::ffi::c_void {
        self.0
    }
}
