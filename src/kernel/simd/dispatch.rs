//! From a kernel that is written once to its copy for the instruction set in use.

/// `dispatch!(s => body)`: `body`, compiled for each instruction set, with `s` its token.
macro_rules! dispatch {
    ($s:ident => $body:expr) => {{
        use $crate::kernel::simd::{self, Simd};
        match () {
            #[cfg(target_arch = "x86_64")]
            () if simd::Isa::current() != simd::Isa::Portable => {
                match simd::x86::Token::current() {
                    simd::x86::Token::Avx512($s) => $s.run(
                        #[inline(always)]
                        || $body,
                    ),
                    simd::x86::Token::Avx2($s) => $s.run(
                        #[inline(always)]
                        || $body,
                    ),
                }
            }
            () => {
                let $s = simd::portable::Portable;
                $s.run(
                    #[inline(always)]
                    || $body,
                )
            }
        }
    }};
}
pub(crate) use dispatch;
