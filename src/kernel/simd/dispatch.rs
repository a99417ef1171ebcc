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

/// The same with one more copy, for VNNI, which only sums of pair products gain from.
macro_rules! dispatch_pairs {
    ($s:ident => $body:expr) => {
        'done: {
            #[cfg(target_arch = "x86_64")]
            if let Some($s) = $crate::kernel::simd::x86::Avx512::<true>::current() {
                break 'done $crate::kernel::simd::Simd::run(
                    $s,
                    #[inline(always)]
                    || $body,
                );
            }
            break 'done $crate::kernel::simd::dispatch!($s => $body);
        }
    };
}
pub(crate) use dispatch_pairs;
