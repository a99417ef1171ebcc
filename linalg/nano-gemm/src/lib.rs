//! faer's small products, passed on to our `gemm`. The crate that this replaces chooses kernels
//! with FMA on any CPU that has AVX2.

/// The calls that faer makes.
pub mod planless {
    use num_complex::Complex;

    macro_rules! products {
        ($($name:ident: $type:ty),*) => {$(
            /// c = keep·c + factor·a·b. Each matrix is followed by its strides down and across.
            ///
            /// # Safety
            /// As for [`gemm::gemm`].
            #[allow(clippy::too_many_arguments)]
            #[inline]
            pub unsafe fn $name(
                rows: usize, columns: usize, depth: usize,
                c: *mut $type, c_down: isize, c_across: isize,
                a: *const $type, a_down: isize, a_across: isize,
                b: *const $type, b_down: isize, b_across: isize,
                keep: $type, factor: $type, conjugate_a: bool, conjugate_b: bool,
            ) {
                // SAFETY: this function's own contract.
                unsafe {
                    gemm::gemm(
                        rows, columns, depth,
                        c, c_across, c_down, true,
                        a, a_across, a_down,
                        b, b_across, b_down,
                        keep, factor, false, conjugate_a, conjugate_b, gemm::Parallelism::None,
                    )
                }
            }
        )*};
    }
    products!(
        execute_f32: f32, execute_f64: f64, execute_c32: Complex<f32>, execute_c64: Complex<f64>
    );
}
