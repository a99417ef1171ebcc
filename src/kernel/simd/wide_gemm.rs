//! The matrix product for primes of any size, which chooses its planes by the prime and the CPU.

use super::limbs::{Limbs, Thirds};
use super::planes::gemm_with;
use super::{Isa, dispatch};
use crate::field::{Finite, Prime};
use crate::kernel::Sign;
use ndarray::{ArrayView2, ArrayViewMut2};

/// c ±= a·b, for an odd prime.
pub fn gemm(f: &Prime, c: ArrayViewMut2<u64>, sign: Sign, a: ArrayView2<u64>, b: &[&[u64]]) {
    #[cfg(target_arch = "x86_64")]
    if let (31..60, Some(ifma)) = (f.size().ilog2(), super::extras::Ifma::current()) {
        return super::fused::gemm(ifma, f, c, sign, a, b);
    }
    // SSE2 has no signed product, which makes two limbs slower than three.
    let signed = !cfg!(target_arch = "x86_64") || Isa::current() != Isa::Portable;
    match f.size().ilog2() {
        ..31 => dispatch!(s => gemm_with(s, Limbs::<_, 1>::new(s, f, sign), c, a, b)),
        31..60 if signed => dispatch!(s => gemm_with(s, Limbs::<_, 3>::new(s, f, sign), c, a, b)),
        _ => dispatch!(s => gemm_with(s, Thirds::new(s, f, sign), c, a, b)),
    }
}
