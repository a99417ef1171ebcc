//! The discrete Fourier transform.

use crate::memory::probe;
use crate::{C64, Result};
use rustfft::{Fft, FftPlanner, FftPlannerScalar};
use std::sync::Arc;

/// RustFFT takes its AVX plans on any CPU with FMA, but some of them panic without AVX2.
fn lacks_avx2() -> bool {
    #[cfg(target_arch = "x86_64")]
    return !is_x86_feature_detected!("avx2");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// The forward transform of one length.
pub struct Fourier {
    plan: Arc<dyn Fft<f64>>,
    scratch: Vec<C64>,
}

impl Fourier {
    /// Plans a transform of a fast length, `least` or more.
    pub fn new(least: usize) -> Result<Self> {
        Self::plan(Self::fast(least), 4)
    }

    /// That length.
    pub fn fast(least: usize) -> usize {
        let padded = |odd: usize| odd * least.div_ceil(odd).next_power_of_two();
        padded(1).min(padded(3)).min(padded(9))
    }

    /// Plans a transform of this very length. A prime one runs inside a longer one.
    pub fn exact(len: usize) -> Result<Self> {
        Self::plan(len, 24)
    }

    fn plan(len: usize, copies: usize) -> Result<Self> {
        probe(copies * len * size_of::<C64>())?;
        let plan = match lacks_avx2() {
            true => FftPlannerScalar::new().plan_fft_forward(len),
            false => FftPlanner::new().plan_fft_forward(len),
        };
        Ok(Self { scratch: vec![C64::ZERO; plan.get_inplace_scratch_len()], plan })
    }

    /// The length of the transform.
    pub fn size(&self) -> usize {
        self.plan.len()
    }

    /// Transforms [`Fourier::size`] values in place.
    pub fn forward(&mut self, values: &mut [C64]) {
        self.plan.process_with_scratch(values, &mut self.scratch);
    }
}
