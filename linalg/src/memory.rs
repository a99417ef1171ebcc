//! Memory for faer, asked for in ways that can fail.

use crate::{C64, Failure, Mat, Result};
use faer::dyn_stack::{MemBuffer, StackReq};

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
