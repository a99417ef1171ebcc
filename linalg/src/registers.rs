//! The state of the vector registers after faer's assembly kernels.

/// Clears the upper halves of the vector registers when it is dropped. The kernels leave them in
/// use, and until they are cleared plain floating-point loops, the host's too, run at a fraction of
/// their speed.
pub(crate) struct Registers;

impl Drop for Registers {
    fn drop(&mut self) {
        #[cfg(target_arch = "x86_64")]
        if let Some(simd) = faer::traits::pulp::x86::V3::try_new() {
            simd.avx._mm256_zeroupper();
        }
    }
}
