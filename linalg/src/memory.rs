//! Memory for faer, asked for in ways that can fail.

use crate::registers::Registers;
use crate::{C64, Failure, Mat, Result};
use faer::dyn_stack::{MemBuffer, StackReq};
use std::cell::Cell;

/// An empty matrix that can grow to this size without allocating.
pub fn with_capacity(rows: usize, columns: usize) -> Result<Mat> {
    let mut matrix: Mat = Mat::new();
    matrix.try_reserve(rows, columns).map_err(|_| Failure::Memory)?;
    Ok(matrix)
}

pub(crate) fn zeros(rows: usize, columns: usize) -> Result<Mat> {
    let mut matrix: Mat = with_capacity(rows, columns)?;
    matrix.resize_with(rows, columns, |_, _| C64::ZERO);
    Ok(matrix)
}

/// Fails unless the system grants `bytes` now.
pub(crate) fn probe(bytes: usize) -> Result<()> {
    let mut trial: Vec<u8> = Vec::new();
    trial.try_reserve_exact(bytes).map_err(|_| Failure::Memory)?;
    std::hint::black_box(&trial);
    Ok(())
}

pub(crate) fn scratch(request: StackReq) -> Result<MemBuffer> {
    MemBuffer::try_new(request).map_err(|_| Failure::Memory)
}

/// The bytes of the last cache, or a generous guess.
fn last_cache() -> usize {
    let size = |index: usize| -> Option<usize> {
        let path: String = format!("/sys/devices/system/cpu/cpu0/cache/index{index}/size");
        std::fs::read_to_string(path).ok()?.trim().strip_suffix('K')?.parse().ok()
    };
    size(3).map_or(128 << 20, |kibibytes| (kibibytes << 10).max(16 << 20))
}

/// A thread's first large product makes faer reserve address space of twice the last cache, and it
/// aborts if that is refused. This tries the request first, before `work` multiply-adds.
/// The result is to be kept until they are done.
pub(crate) fn prepare(work: usize) -> Result<Registers> {
    /// Products up to here need no buffer.
    const SMALL: usize = 16 * 16 * 16;
    thread_local!(static READY: Cell<bool> = const { Cell::new(false) });
    if work > SMALL && !READY.get() {
        let (factor, mut product): (Mat, Mat) = (zeros(24, 24)?, zeros(24, 24)?);
        probe(2 * last_cache() + (1 << 20))?;
        READY.set(true);
        crate::multiply(product.as_mut(), 1.0, factor.as_ref(), false, factor.as_ref())?;
    }
    Ok(Registers)
}

/// Makes faer set up its shared state. It takes no lock after that, so a child of `fork` cannot
/// inherit one that is held.
pub fn initialise() -> Result<()> {
    prepare(usize::MAX).map(drop)
}
