//! The few operations on vectors of doubles that a product needs, for each instruction set.

/// A vector of `WIDTH` doubles, where `WIDTH` is even.
///
/// # Safety
/// Each function needs a CPU with the vector's instructions, and `WIDTH` doubles at its pointer.
#[allow(clippy::missing_safety_doc)]
pub(crate) trait Vector: Copy {
    const WIDTH: usize;

    unsafe fn splat(x: f64) -> Self;
    unsafe fn load(from: *const f64) -> Self;
    unsafe fn store(to: *mut f64, a: Self);
    /// a·b + c.
    unsafe fn multiply_add(a: Self, b: Self, c: Self) -> Self;
    /// With the two doubles of each pair exchanged.
    unsafe fn swapped(a: Self) -> Self;
}

macro_rules! operations {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        #[allow(unused_unsafe)]
        unsafe fn $name($($argument: $type),*) -> $result {
            // SAFETY: the trait's contract. The loads and stores allow any alignment.
            unsafe { $body }
        }
    )*};
}

/// For any CPU. The compiler turns it into whatever vectors the target always has.
impl<const WIDTH: usize> Vector for [f64; WIDTH] {
    const WIDTH: usize = WIDTH;

    operations! {
        fn splat(x: f64) -> Self { [x; WIDTH] }
        fn load(from: *const f64) -> Self { from.cast::<Self>().read() }
        fn store(to: *mut f64, a: Self) -> () { to.cast::<Self>().write(a) }
        fn multiply_add(a: Self, b: Self, c: Self) -> Self { std::array::from_fn(|i| a[i] * b[i] + c[i]) }
        fn swapped(a: Self) -> Self { std::array::from_fn(|i| a[i ^ 1]) }
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use super::Vector;
    use std::arch::x86_64::*;

    impl Vector for __m256d {
        const WIDTH: usize = 4;

        operations! {
            fn splat(x: f64) -> Self { _mm256_set1_pd(x) }
            fn load(from: *const f64) -> Self { _mm256_loadu_pd(from) }
            fn store(to: *mut f64, a: Self) -> () { _mm256_storeu_pd(to, a) }
            fn multiply_add(a: Self, b: Self, c: Self) -> Self { _mm256_fmadd_pd(a, b, c) }
            fn swapped(a: Self) -> Self { _mm256_permute_pd::<0b0101>(a) }
        }
    }

    impl Vector for __m512d {
        const WIDTH: usize = 8;

        operations! {
            fn splat(x: f64) -> Self { _mm512_set1_pd(x) }
            fn load(from: *const f64) -> Self { _mm512_loadu_pd(from) }
            fn store(to: *mut f64, a: Self) -> () { _mm512_storeu_pd(to, a) }
            fn multiply_add(a: Self, b: Self, c: Self) -> Self { _mm512_fmadd_pd(a, b, c) }
            fn swapped(a: Self) -> Self { _mm512_permute_pd::<0b0101_0101>(a) }
        }
    }
}

#[cfg(target_arch = "aarch64")]
mod neon {
    use super::Vector;
    use std::arch::aarch64::*;

    impl Vector for float64x2_t {
        const WIDTH: usize = 2;

        operations! {
            fn splat(x: f64) -> Self { vdupq_n_f64(x) }
            fn load(from: *const f64) -> Self { vld1q_f64(from) }
            fn store(to: *mut f64, a: Self) -> () { vst1q_f64(to, a) }
            fn multiply_add(a: Self, b: Self, c: Self) -> Self { vfmaq_f64(c, a, b) }
            fn swapped(a: Self) -> Self { vextq_f64::<1>(a, a) }
        }
    }
}

/// Asks for the cache line at any address, valid or not.
#[inline(always)]
pub(crate) fn prefetch<T>(_address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 CPU has the instruction, and it never faults.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(_address.cast())
    }
}
