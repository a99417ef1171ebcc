//! The images of polynomials under a transform, and their storage between two requests.

use crate::kernel::simd::ntt::Transform;
use std::cell::RefCell;

/// Values that start on a cache line.
#[derive(Default)]
pub(super) struct Image {
    store: Vec<f64>,
    start: usize,
}

impl Image {
    /// Empties it, with room for so many values.
    pub fn cleared(&mut self, size: usize) -> &mut Vec<f64> {
        self.store.clear();
        self.store.reserve_exact(size + 8);
        self.start = self.store.as_ptr().align_offset(64).min(8);
        self.store.resize(self.start, 0.0);
        &mut self.store
    }

    pub fn values(&self) -> &[f64] {
        &self.store[self.start..]
    }

    pub fn values_mut(&mut self) -> &mut [f64] {
        &mut self.store[self.start..]
    }
}

/// The transforms of the first `count` inputs of one request, for the next to take.
pub(crate) struct Kept {
    pub(super) count: usize,
    /// For each prime.
    pub(super) images: RefCell<Vec<(Transform, Vec<Image>)>>,
}

impl Kept {
    pub fn new(count: usize) -> Self {
        Self { count, images: RefCell::default() }
    }
}
