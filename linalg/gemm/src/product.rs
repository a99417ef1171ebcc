//! A product as the kernels see it, and the plain loops that define its result.

use num_complex::{Complex, Complex64};

/// An entry of a matrix. Only doubles are fast, since gorenstein has no other floats.
pub trait Scalar: Copy {
    /// How many doubles it is made of, or 0 for single floats.
    const DOUBLES: usize;

    /// The same number as a complex double.
    fn widened(self) -> Complex64;
    /// The nearest to a complex double.
    fn narrowed(value: Complex64) -> Self;
}

macro_rules! scalars {
    ($($type:ty, $doubles:literal, $x:ident => $widened:expr, $narrowed:expr;)*) => {$(
        impl Scalar for $type {
            const DOUBLES: usize = $doubles;

            #[inline]
            fn widened(self) -> Complex64 {
                let $x = self;
                $widened
            }

            #[inline]
            fn narrowed($x: Complex64) -> Self {
                $narrowed
            }
        }
    )*};
}
scalars! {
    f64, 1, x => x.into(), x.re;
    Complex64, 2, x => x, x;
    f32, 0, x => f64::from(x).into(), x.re as f32;
    Complex<f32>, 0, x => Complex::new(x.re.into(), x.im.into()), Complex::new(x.re as f32, x.im as f32);
}

/// A matrix with any strides, which stands for its conjugate if `conjugate`.
#[derive(Clone, Copy)]
pub(crate) struct View<T> {
    pub at: *mut T,
    pub down: isize,
    pub across: isize,
    pub conjugate: bool,
}

impl<T: Scalar> View<T> {
    #[inline(always)]
    pub fn entry(self, row: usize, column: usize) -> *mut T {
        let down = self.down.wrapping_mul(row as isize);
        self.at.wrapping_offset(down.wrapping_add(self.across.wrapping_mul(column as isize)))
    }

    /// The part below and to the right of an entry.
    #[inline(always)]
    pub fn from(self, row: usize, column: usize) -> Self {
        Self { at: self.entry(row, column), ..self }
    }

    fn transposed(self) -> Self {
        Self { down: self.across, across: self.down, ..self }
    }

    /// # Safety
    /// The entry is readable.
    unsafe fn value(self, row: usize, column: usize) -> Complex64 {
        // SAFETY: this function's own contract.
        let value = unsafe { *self.entry(row, column) }.widened();
        if self.conjugate { value.conj() } else { value }
    }
}

/// c = keep·c + factor·a·b. It is *valid* if it meets the contract of [`crate::gemm`].
#[derive(Clone, Copy)]
pub(crate) struct Product<T> {
    pub rows: usize,
    pub columns: usize,
    pub depth: usize,
    pub c: View<T>,
    pub a: View<T>,
    pub b: View<T>,
    pub keep: Complex64,
    pub factor: Complex64,
}

impl<T: Scalar> Product<T> {
    /// Whether it has doubles, and replaces c or adds to it.
    #[inline]
    pub fn suits_tiles(&self) -> bool {
        let simple = self.keep == Complex64::ZERO || self.keep == Complex64::ONE;
        T::DOUBLES > 0 && simple && !self.c.conjugate && self.depth > 0
    }

    /// The same product, as cᵀ = bᵀ·aᵀ.
    pub fn transposed(self) -> Self {
        let [c, a, b] = [self.c, self.b, self.a].map(View::transposed);
        Self { rows: self.columns, columns: self.rows, c, a, b, ..self }
    }

    /// # Safety
    /// The product is valid.
    pub unsafe fn plainly(self) {
        let Self { c, a, b, keep, factor, .. } = self;
        for (i, j) in (0..self.columns).flat_map(|j| (0..self.rows).map(move |i| (i, j))) {
            // SAFETY: the indices are within the shapes, and c is read only if it is kept.
            unsafe {
                let sum: Complex64 = (0..self.depth).map(|k| a.value(i, k) * b.value(k, j)).sum();
                let kept = if keep == Complex64::ZERO { keep } else { keep * c.value(i, j) };
                *c.entry(i, j) = T::narrowed(kept + factor * sum);
            }
        }
    }
}
