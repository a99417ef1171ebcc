//! Each kernel against the plain loops, on small integers, where both are exact.

use super::*;
use num_complex::Complex64 as C;

/// A matrix with gaps between its entries: by columns, by rows, or with both strides and one negative.
fn matrix<T: Scalar>(
    rows: usize,
    columns: usize,
    layout: usize,
    conjugate: bool,
) -> (Vec<T>, View<T>) {
    let entry = |k: usize| T::narrowed(C::new((k * k % 11) as f64 - 5.0, (k * 5 % 7) as f64 - 3.0));
    let mut all: Vec<T> = (0..2 * (rows + 1) * (columns + 1)).map(entry).collect();
    let (height, width) = (rows as isize + 1, columns as isize + 1);
    let (first, down, across) = [(0, 1, height), (0, width, 1), (2 * rows, -2, 2 * height)][layout];
    let at = all.as_mut_ptr().wrapping_add(first);
    (all, View { at, down, across, conjugate })
}

fn compare<T: Scalar + PartialEq + std::fmt::Debug>(kernel: unsafe fn(Product<T>)) {
    let sizes = (1..27).map(|rows| (rows, 1 + rows * 5 % 11, 1 + rows % 4));
    for (case, (rows, columns, depth)) in sizes.chain([(49, 9, 300), (13, 270, 5)]).enumerate() {
        for layouts in 0..27 {
            let choice = |bit: usize| (case + layouts) >> bit & 1 == 1;
            let (_a, a) = matrix::<T>(rows, depth, layouts % 3, choice(0));
            let (_b, b) = matrix::<T>(depth, columns, layouts / 3 % 3, choice(1));
            let keep = f64::from(choice(2)).into();
            let factor = T::narrowed(C::new(3.0, -2.0)).widened();
            let [own, plain] = [kernel, Product::plainly].map(|multiply| {
                let (all, c) = matrix::<T>(rows, columns, layouts / 9, false);
                // SAFETY: each view lies within its own vector, and the CPU has the kernel.
                unsafe { multiply(Product { rows, columns, depth, c, a, b, keep, factor }) };
                all
            });
            assert_eq!(own, plain, "{rows} x {depth} x {columns}, layouts {layouts}");
        }
    }
}

fn each_kernel<T: Scalar + PartialEq + std::fmt::Debug>() {
    compare::<T>(tiles::fastest);
    compare::<T>(tiles::baseline);
    // The shapes of AVX2, AVX-512 and NEON, whatever this CPU has.
    compare::<T>(tiles::in_tiles::<T, [f64; 4], 2, 6>);
    compare::<T>(tiles::in_tiles::<T, [f64; 8], 3, 8>);
    compare::<T>(tiles::in_tiles::<T, [f64; 2], 3, 8>);
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
        compare::<T>(tiles::avx2);
    }
}

#[test]
fn the_tiles_give_what_the_plain_loops_do() {
    each_kernel::<f64>();
    each_kernel::<C>();
}

#[test]
fn the_plain_loops_give_a_product_worked_by_hand() {
    let (a, b) = ([C::new(1.0, 2.0), C::new(3.0, 0.0)], [C::new(0.0, 1.0), C::new(2.0, -1.0)]);
    let mut c = C::new(1.0, 1.0);
    // 2·(1 − i) + i·((1 − 2i)·i + 3·(2 − i))
    // SAFETY: a is one row of two entries, and b one column.
    #[rustfmt::skip]
    unsafe {
        gemm(1, 1, 2, &mut c, 1, 1, true, a.as_ptr(), 1, 1, b.as_ptr(), 2, 1,
             2.0.into(), C::I, true, true, false, Parallelism::None);
    };
    assert_eq!(c, C::new(4.0, 6.0));
}
