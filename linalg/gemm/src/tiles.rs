//! The product in tiles that stay in registers.
//!
//! A panel of a, two or three vectors high, is copied to the stack, where it stays in the first cache. It
//! then meets each few columns of a block of b, which is read in place from the second cache.
//!
//! Complex numbers take the same real loop: a has its real and imaginary parts in turn, and each
//! column of b counts as two. The four real sums are combined when the tile is written.

use crate::product::{Product, Scalar, View};
use crate::vectors::{Vector, prefetch};
use std::mem::MaybeUninit;

/// The most vectors in a column of a tile.
const HEIGHT: usize = 3;
/// The doubles of the longest vector.
const WIDEST: usize = 8;
/// The columns of a panel, which then takes up to 24 KiB.
const DEPTH: usize = 128;
/// The doubles in a row of a block of b, which then takes 256 KiB.
const BLOCK: usize = 256;

#[repr(align(64))]
struct Panel([MaybeUninit<f64>; HEIGHT * WIDEST * DEPTH]);

/// The product by the best instructions that the CPU has.
///
/// # Safety
/// The product is valid, and suits tiles.
pub(crate) unsafe fn fastest<T: Scalar>(product: Product<T>) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
        // SAFETY: this function's own contract, and the CPU has just been asked.
        return unsafe {
            if is_x86_feature_detected!("avx512f") { avx512(product) } else { avx2(product) }
        };
    }
    // SAFETY: this function's own contract.
    unsafe { baseline(product) }
}

/// # Safety
/// As for [`fastest`].
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma")]
pub(crate) unsafe fn avx2<T: Scalar>(product: Product<T>) {
    // SAFETY: this function's own contract and features.
    unsafe { in_tiles::<T, std::arch::x86_64::__m256d, 2, 6>(product) }
}

/// # Safety
/// As for [`fastest`].
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma,avx512f")]
unsafe fn avx512<T: Scalar>(product: Product<T>) {
    // SAFETY: this function's own contract and features.
    unsafe { in_tiles::<T, std::arch::x86_64::__m512d, 3, 8>(product) }
}

/// # Safety
/// As for [`fastest`].
#[inline(never)]
pub(crate) unsafe fn baseline<T: Scalar>(product: Product<T>) {
    // SAFETY: this function's own contract. Every CPU of the target has these vectors.
    unsafe {
        #[cfg(target_arch = "aarch64")]
        in_tiles::<T, std::arch::aarch64::float64x2_t, 3, 8>(product);
        #[cfg(not(target_arch = "aarch64"))]
        in_tiles::<T, [f64; 2], 2, 4>(product);
    }
}

/// The product in tiles of `HIGH` vectors by `SUMS` real columns. These should leave two registers
/// free, besides those of a and b, or the compiler keeps a sum in memory.
///
/// # Safety
/// As for [`fastest`], and the CPU has the instructions of `V`.
#[inline(always)]
pub(crate) unsafe fn in_tiles<T: Scalar, V: Vector, const HIGH: usize, const SUMS: usize>(
    mut whole: Product<T>,
) {
    if whole.c.down != 1 && whole.c.across == 1 {
        whole = whole.transposed();
    }
    let doubles = T::DOUBLES.max(1);
    let (most_rows, most_columns) = (HIGH * V::WIDTH / doubles, BLOCK / doubles);
    let mut panel = Panel([MaybeUninit::uninit(); HEIGHT * WIDEST * DEPTH]);
    let panel: *mut f64 = panel.0.as_mut_ptr().cast();
    // Equal parts, so that none is too short to pay for its copy.
    let part = |size: usize, most: usize| {
        if size <= most {
            most
        } else {
            size.div_ceil(size.div_ceil(most)).next_multiple_of(SUMS).min(most)
        }
    };
    let (block, depth) = (part(whole.columns, most_columns), part(whole.depth, DEPTH));
    for j in (0..whole.columns).step_by(block) {
        for k in (0..whole.depth).step_by(depth) {
            for i in (0..whole.rows).step_by(most_rows) {
                let strip = Product {
                    rows: most_rows.min(whole.rows - i),
                    columns: block.min(whole.columns - j),
                    depth: depth.min(whole.depth - k),
                    c: whole.c.from(i, j),
                    a: whole.a.from(i, k),
                    b: whole.b.from(k, j),
                    keep: if k == 0 { whole.keep } else { 1.0.into() },
                    factor: whole.factor,
                };
                // SAFETY: a part of a valid product is valid, and its a fits the panel.
                unsafe {
                    match (strip.rows * doubles).div_ceil(V::WIDTH) {
                        1 => one_strip::<T, V, 1, SUMS>(&strip, panel),
                        2 if HIGH > 2 => one_strip::<T, V, 2, SUMS>(&strip, panel),
                        _ => one_strip::<T, V, HIGH, SUMS>(&strip, panel),
                    }
                }
            }
        }
    }
}

/// A product whose rows take `HIGH` vectors.
///
/// # Safety
/// As for [`in_tiles`], and the panel has room for `HIGH` vectors for each column of a.
#[inline(always)]
unsafe fn one_strip<T: Scalar, V: Vector, const HIGH: usize, const SUMS: usize>(
    strip: &Product<T>,
    panel: *mut f64,
) {
    let doubles = T::DOUBLES.max(1);
    let (height, width) = (HIGH * V::WIDTH, SUMS / doubles);
    let full = strip.rows * doubles == height;
    // SAFETY: this function's own contract. Whole vectors of a and c are touched only if the strip
    // is full and their columns are contiguous, and a tile past the last column reads that again.
    unsafe {
        for k in 0..strip.depth {
            let (from, to) = (strip.a.from(0, k), panel.add(k * height));
            if full && from.down == 1 {
                for v in (0..height).step_by(V::WIDTH) {
                    V::store(to.add(v), V::load(from.at.cast::<f64>().add(v)));
                    prefetch(from.at.cast::<f64>().wrapping_add(v + height));
                }
            } else if full {
                (0..height / doubles).for_each(|i| *to.cast::<T>().add(i) = *from.entry(i, 0));
            } else {
                for i in 0..height / doubles {
                    let zero = T::narrowed(0.0.into());
                    *to.cast::<T>().add(i) = if i < strip.rows { *from.entry(i, 0) } else { zero };
                }
            }
        }
        let combination = Combination::<V>::of(strip);
        for j in (0..strip.columns).step_by(width) {
            let count = width.min(strip.columns - j);
            let mut columns = [strip.b.at.cast_const().cast::<f64>(); SUMS];
            for (s, column) in columns.iter_mut().enumerate() {
                let own = j + (s / doubles).min(count - 1);
                *column = strip.b.entry(0, own).cast::<f64>().add(s % doubles);
                prefetch(strip.c.entry(s % doubles * (strip.rows - 1), own));
            }
            let step = strip.b.down.wrapping_mul(doubles as isize);
            let sums = tile::<V, HIGH, SUMS>(panel, columns, step, strip.depth);
            // A fixed count of columns lets the sums stay in their registers.
            for own in 0..width {
                if own < count {
                    let parts = [sums[own * doubles], sums[own * doubles + doubles - 1]];
                    combination.write(parts, strip.c.from(0, j + own), strip.rows);
                }
            }
        }
    }
}

/// The panel times real columns, whose entries are `step` doubles apart.
///
/// # Safety
/// The panel and the columns have that depth, and the CPU has the instructions of `V`.
#[inline(always)]
unsafe fn tile<V: Vector, const HIGH: usize, const SUMS: usize>(
    panel: *const f64,
    columns: [*const f64; SUMS],
    step: isize,
    depth: usize,
) -> [[V; HIGH]; SUMS] {
    // SAFETY: this function's own contract.
    unsafe {
        let mut sums = [[V::splat(0.0); HIGH]; SUMS];
        for k in 0..depth {
            let mut a = [V::splat(0.0); HIGH];
            for (v, a) in a.iter_mut().enumerate() {
                *a = V::load(panel.add((k * HIGH + v) * V::WIDTH));
            }
            for s in 0..SUMS {
                let b = V::splat(*columns[s].offset(k as isize * step));
                for v in 0..HIGH {
                    sums[s][v] = V::multiply_add(a[v], b, sums[s][v]);
                }
            }
        }
        sums
    }
}

/// What takes the sums x = a·Re(b) and y = a·Im(b) to c: the factors of x, of x with its parts
/// exchanged, of y, and of y with its parts exchanged. They hold the conjugations too.
struct Combination<V> {
    factors: [V; 4],
    add: bool,
}

impl<V: Vector> Combination<V> {
    /// # Safety
    /// The CPU has the instructions of `V`.
    #[inline(always)]
    unsafe fn of<T: Scalar>(product: &Product<T>) -> Self {
        let sign = |view: View<T>| if view.conjugate && T::DOUBLES == 2 { -1.0 } else { 1.0 };
        let (a, b, re, im) =
            (sign(product.a), sign(product.b), product.factor.re, product.factor.im);
        let pairs = [[re, a * re], [-a * im, im], [-b * im, -a * b * im], [-a * b * re, b * re]];
        // SAFETY: this function's own contract, and no vector is longer than the array.
        unsafe {
            let mut factors = [V::splat(0.0); 4];
            for (factor, pair) in factors.iter_mut().zip(pairs) {
                *factor = V::load([pair; WIDEST / 2].as_ptr().cast());
            }
            Self { factors, add: product.keep.re != 0.0 }
        }
    }

    /// Writes the first column of `c`.
    ///
    /// # Safety
    /// That column has so many rows, and they fit `HIGH` vectors.
    #[inline(always)]
    unsafe fn write<T: Scalar, const HIGH: usize>(
        &self,
        [x, y]: [[V; HIGH]; 2],
        c: View<T>,
        rows: usize,
    ) {
        let direct = c.down == 1 && rows * T::DOUBLES == HIGH * V::WIDTH;
        let mut aside = [MaybeUninit::<f64>::uninit(); HEIGHT * WIDEST];
        let to: *mut f64 = if direct { c.at.cast() } else { aside.as_mut_ptr().cast() };
        // SAFETY: `to` has `HIGH` vectors, and is read only where c is kept or after it is written.
        unsafe {
            for v in 0..HIGH {
                let to = to.add(v * V::WIDTH);
                let mut sum = if direct && self.add { V::load(to) } else { V::splat(0.0) };
                sum = V::multiply_add(x[v], self.factors[0], sum);
                if T::DOUBLES == 2 {
                    sum = V::multiply_add(V::swapped(x[v]), self.factors[1], sum);
                    sum = V::multiply_add(y[v], self.factors[2], sum);
                    sum = V::multiply_add(V::swapped(y[v]), self.factors[3], sum);
                }
                V::store(to, sum);
            }
            for i in 0..if direct { 0 } else { rows } {
                let (entry, value) = (c.entry(i, 0), *to.cast::<T>().add(i));
                *entry = if self.add {
                    T::narrowed((*entry).widened() + value.widened())
                } else {
                    value
                };
            }
        }
    }
}
