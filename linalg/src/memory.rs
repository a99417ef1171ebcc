//! Memory for faer, asked for in ways that can fail.

use crate::registers::Registers;
use crate::{C64, Failure, Mat, Result};
use faer::dyn_stack::{MemBuffer, StackReq};
use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

/// An empty matrix that can grow to this size without allocating.
pub fn with_capacity(rows: usize, columns: usize) -> Result<Mat> {
    let mut matrix = Mat::new();
    matrix.try_reserve(rows, columns).map_err(|_| Failure::Memory)?;
    Ok(matrix)
}

pub(crate) fn zeros(rows: usize, columns: usize) -> Result<Mat> {
    let mut matrix = with_capacity(rows, columns)?;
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

/// The bytes of all the machine's third-level caches, or a generous guess.
fn last_caches() -> usize {
    let cache = |cpu: usize| -> Option<(String, usize)> {
        let folder = format!("/sys/devices/system/cpu/cpu{cpu}/cache/index3");
        let read = |name: &str| std::fs::read_to_string(format!("{folder}/{name}")).ok();
        Some((read("shared_cpu_list")?, read("size")?.trim().strip_suffix('K')?.parse().ok()?))
    };
    let caches: BTreeMap<String, usize> = (0..).map_while(cache).collect();
    match caches.values().sum::<usize>() {
        0 => 128 << 20,
        kibibytes => (kibibytes << 10).max(16 << 20),
    }
}

/// A thread's first large product makes faer reserve address space of twice those caches, and it
/// aborts if that is refused. This tries the request first, before `work` multiply-adds.
/// The result is to be kept until they are done.
pub(crate) fn prepare(work: usize) -> Result<Registers> {
    /// Products up to here need no buffer.
    const SMALL: usize = 16 * 16 * 16;
    // Not a `OnceLock`, which a child of `fork` could inherit locked.
    static CACHES: AtomicUsize = AtomicUsize::new(0);
    thread_local!(static READY: Cell<bool> = const { Cell::new(false) });
    if work > SMALL && !READY.get() {
        let (factor, mut product) = (zeros(24, 24)?, zeros(24, 24)?);
        if CACHES.load(Relaxed) == 0 {
            CACHES.store(last_caches(), Relaxed);
        }
        probe(2 * CACHES.load(Relaxed) + (1 << 20))?;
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
