//! The loops of GF(p^m) for odd p. A list of elements becomes a matrix with a row, or **plane**, for
//! each digit or for each value of the digits' polynomial, and the prime field's loops do the work.

use super::loops::{Kernel, Sign};
use super::matrix::{Matrix, row, row_mut};
use crate::field::{Extension, Finite, Planes, Prime, Small};
use crate::kernel::simd::dispatch;
use ndarray::{ArrayView2, ArrayViewMut2, s};

/// The bytes of the planes of one block of a matrix, and of all that a product holds at once.
const BLOCK: usize = 1 << 21;
pub(super) const SCRATCH: usize = 8 * BLOCK;
/// The elements that are converted at a time, so that their planes stay in the cache.
const PIECE: usize = 512;

/// A prime field that holds digits, or their sums, as integers of least size.
pub(super) trait Digit: Kernel + Finite + Copy {
    /// The element for an integer of at most half the prime in size.
    fn of_signed(self, n: i32) -> Self::El;
    /// The inverse of that, for a prime below 2^32.
    fn signed(self, a: Self::El) -> i32;
}

impl Digit for Small {
    #[inline(always)]
    fn of_signed(self, n: i32) -> i16 {
        n as i16
    }
    #[inline(always)]
    fn signed(self, a: i16) -> i32 {
        a.into()
    }
}

impl Digit for Prime {
    #[inline(always)]
    fn of_signed(self, n: i32) -> u64 {
        (n as u32).wrapping_add((n >> 31) as u32 & self.size() as u32).into()
    }
    #[inline(always)]
    fn signed(self, a: u64) -> i32 {
        centred(a as u32, self.size() as u32)
    }
}

/// The integer of least size that stands for a residue modulo p.
#[inline(always)]
fn centred(residue: u32, p: u32) -> i32 {
    residue.wrapping_sub(if residue > p / 2 { p } else { 0 }) as i32
}

/// Division by an odd p, as a product and a shift.
#[derive(Clone, Copy)]
struct Radix {
    p: u32,
    factor: u32,
    /// So many digits make a number below 2^31, or else it is one.
    group: usize,
}

impl Radix {
    fn new(p: u64) -> Self {
        let factor = ((1u64 << (32 + p.ilog2())) / p + 1) as u32;
        Self { p: p as u32, factor, group: ((1u64 << 31) - 1).ilog(p).max(1) as usize }
    }

    /// The quotient and the centred remainder of a number below 2^31.
    #[inline(always)]
    fn divide(self, a: u32) -> (u32, i32) {
        let quotient = ((u64::from(a) * u64::from(self.factor)) >> 32) as u32 >> self.p.ilog2();
        (quotient, centred(a.wrapping_sub(quotient.wrapping_mul(self.p)), self.p))
    }
}

/// The planes of digits of at most [`PIECE`] elements.
fn digits<G: Digit>(f: &Extension, g: &G, elements: &[u64]) -> Matrix<G> {
    let (radix, m, g) = (Radix::new(f.characteristic()), f.degree() as usize, *g);
    let mut planes = Matrix::<G>::from_elem((m, elements.len()), g.zero());
    let (unit, mut part) = (f.characteristic().pow(radix.group as u32), [0u32; PIECE]);
    let (part, mut rest) = (&mut part[..elements.len()], std::borrow::Cow::Borrowed(elements));
    for first in (0..m).step_by(radix.group) {
        let last = m.min(first + radix.group) - 1;
        if last + 1 < m {
            for (to, a) in part.iter_mut().zip(rest.to_mut()) {
                (*to, *a) = ((*a % unit) as u32, *a / unit);
            }
        }
        dispatch!(_s => {
            let (radix, g) = (radix, g);
            if last + 1 == m {
                part.iter_mut().zip(&*rest).for_each(|(to, &a)| *to = a as u32);
            }
            for k in first..last {
                for (to, a) in row_mut(&mut planes, k).iter_mut().zip(&mut *part) {
                    let (quotient, digit) = radix.divide(*a);
                    (*to, *a) = (g.of_signed(digit), quotient);
                }
            }
            for (to, &a) in row_mut(&mut planes, last).iter_mut().zip(&*part) {
                *to = g.of_signed(centred(a, radix.p));
            }
        });
    }
    planes
}

/// Writes the at most [`PIECE`] elements with these planes of digits.
fn pack<B: Digit>(base: &B, planes: &Matrix<B>, to: &mut [u64]) {
    let (radix, m) = (Radix::new(base.size()), planes.nrows());
    let (unit, mut part) = (base.size().pow(radix.group as u32) as u32, [0u32; PIECE]);
    let part = &mut part[..to.len()];
    dispatch!(_s => for first in (0..m).step_by(radix.group).rev() {
        let (base, p, unit) = (*base, radix.p, u64::from(unit));
        part.fill(0);
        for k in (first..m.min(first + radix.group)).rev() {
            for (sum, &digit) in part.iter_mut().zip(row(planes, k)) {
                let digit = base.signed(digit);
                *sum = sum.wrapping_mul(p).wrapping_add(digit as u32).wrapping_add((digit >> 31) as u32 & p);
            }
        }
        if first + radix.group >= m {
            to.iter_mut().zip(&*part).for_each(|(to, &sum)| *to = sum.into());
        } else {
            to.iter_mut().zip(&*part).for_each(|(to, &sum)| *to = *to * unit + u64::from(sum));
        }
    });
}

/// out ±= matrix·planes, for a matrix by rows.
fn transform<G: Kernel>(
    g: &G,
    out: ArrayViewMut2<G::El>,
    sign: Sign,
    matrix: &[G::El],
    planes: ArrayView2<G::El>,
) {
    let rows: Vec<&[G::El]> = (0..planes.nrows()).map(|k| row(&planes, k)).collect();
    let matrix =
        ArrayView2::from_shape((out.nrows(), rows.len()), matrix).expect("a row for each plane");
    g.gemm(out, sign, matrix, &rows);
}

/// The planes of values.
fn values<B: Finite, G: Digit>(
    f: &Extension,
    tables: &Planes<B, G>,
    elements: &[u64],
) -> Matrix<G> {
    let g = &tables.lift;
    let mut planes =
        Matrix::<G>::from_elem((2 * f.degree() as usize - 1, elements.len()), g.zero());
    for (first, piece) in (0..).step_by(PIECE).zip(elements.chunks(PIECE)) {
        let out = planes.slice_mut(s![.., first..first + piece.len()]);
        transform(g, out, Sign::Plus, &tables.to_values, digits(f, g, piece).view());
    }
    planes
}

/// Adds or subtracts the elements whose polynomials have these planes of values.
fn add_values<B: Digit, G: Digit>(
    f: &Extension,
    tables: &Planes<B, G>,
    to: &mut [u64],
    sign: Sign,
    values: &Matrix<G>,
) {
    let Planes { base, lift: g, .. } = tables;
    let (p, q) = (base.size(), g.size());
    for (first, piece) in (0..).step_by(PIECE).zip(to.chunks_mut(PIECE)) {
        let values = values.slice(s![.., first..first + piece.len()]);
        if p == q {
            let mut sums = digits(f, g, piece);
            transform(g, sums.view_mut(), sign, &tables.to_coefficients, values);
            pack(g, &sums, piece);
            continue;
        }
        let mut lifted = Matrix::<G>::from_elem(values.dim(), g.zero());
        transform(g, lifted.view_mut(), Sign::Plus, &tables.to_coefficients, values);
        let mut coefficients = Matrix::<B>::from_elem(values.dim(), base.zero());
        dispatch!(_s => for k in 0..values.nrows() {
            // The offset is a multiple of p that makes every sum positive.
            let (base, g, radix, offset) = (*base, *g, Radix::new(p), (q.div_ceil(p) * p) as u32);
            for (to, &a) in row_mut(&mut coefficients, k).iter_mut().zip(row(&lifted, k)) {
                *to = base.of_signed(radix.divide(offset.wrapping_add_signed(g.signed(a))).1);
            }
        });
        let mut sums = digits(f, base, piece);
        transform(base, sums.view_mut(), sign, &tables.to_digits, coefficients.view());
        pack(base, &sums, piece);
    }
}

/// y += a·x, as a matrix on the digits.
pub(super) fn axpy<B: Digit>(f: &Extension, base: &B, y: &mut [u64], a: u64, x: &[u64]) {
    let (m, multiples) = (f.degree() as usize, f.multiples(a));
    let matrix: Vec<B::El> = (0..m)
        .flat_map(|i| multiples[i..].iter().step_by(m).map(|&digit| base.decode(digit)))
        .collect();
    for (y, x) in y.chunks_mut(PIECE).zip(x.chunks(PIECE)) {
        let mut sums = digits(f, base, y);
        transform(base, sums.view_mut(), Sign::Plus, &matrix, digits(f, base, x).view());
        pack(base, &sums, y);
    }
}

pub(super) fn hadamard<B: Digit, G: Digit>(
    f: &Extension,
    tables: &Planes<B, G>,
    y: &mut [u64],
    x: &[u64],
) {
    for (y, x) in y.chunks_mut(PIECE).zip(x.chunks(PIECE)) {
        let (mut products, other) = (values(f, tables, y), values(f, tables, x));
        (0..other.nrows())
            .for_each(|k| tables.lift.hadamard(row_mut(&mut products, k), row(&other, k)));
        y.fill(0);
        add_values(f, tables, y, Sign::Plus, &products);
    }
}

pub(super) fn dot<B: Digit, G: Digit>(
    f: &Extension,
    tables: &Planes<B, G>,
    a: &[u64],
    b: &[u64],
) -> u64 {
    let (mut sum, step) = ([0], PIECE.min(tables.depth));
    for (a, b) in a.chunks(step).zip(b.chunks(step)) {
        let (a, b) = (values(f, tables, a), values(f, tables, b));
        let products = Matrix::<G>::from_shape_fn((a.nrows(), 1), |(k, _)| {
            tables.lift.dot(row(&a, k), row(&b, k))
        });
        add_values(f, tables, &mut sum, Sign::Plus, &products);
    }
    sum[0]
}

/// The entries of some rows as one list, and where each row starts in it. The rows of a Hankel matrix
/// overlap in memory, and then they do here too.
fn flattened<'a>(rows: impl Iterator<Item = &'a [u64]>) -> (Vec<u64>, Vec<usize>) {
    let (mut all, mut starts, mut before): (Vec<u64>, Vec<usize>, &[u64]) =
        (Vec::new(), Vec::new(), &[]);
    for row in rows {
        let follows = before.len() > 1 && std::ptr::eq(&before[1], &row[0]);
        all.extend_from_slice(if follows { &row[row.len() - 1..] } else { row });
        starts.push(all.len() - row.len());
        before = row;
    }
    (all, starts)
}

pub(super) fn gemm<B: Digit, G: Digit>(
    f: &Extension,
    tables: &Planes<B, G>,
    mut c: ArrayViewMut2<u64>,
    sign: Sign,
    a: ArrayView2<u64>,
    b: &[&[u64]],
) {
    let (g, count) = (&tables.lift, 2 * f.degree() as usize - 1);
    let entries = BLOCK / (count * size_of::<G::El>() + size_of::<u64>());
    let even = |len: usize, most: usize| len.div_ceil(len.div_ceil(most.max(1)));
    let depth = even(b.len(), tables.depth.min(512).min(4 * entries.isqrt()));
    let height = even(a.nrows(), (2 * entries / depth).min(256));
    let width = even(c.ncols(), entries / depth.max(height)).next_multiple_of(16);
    for (first, b) in (0..).step_by(depth).zip(b.chunks(depth)) {
        for top in (0..a.nrows()).step_by(height) {
            let rows = top..a.nrows().min(top + height);
            let left: Vec<&[u64]> = rows.clone().map(|i| &row(&a, i)[first..][..b.len()]).collect();
            let left = values(f, tables, &left.concat());
            for start in (0..c.ncols()).step_by(width) {
                let width = width.min(c.ncols() - start);
                let (right, starts) = flattened(b.iter().map(|row| &row[start..][..width]));
                let right = values(f, tables, &right);
                let mut products = Matrix::<G>::from_elem((count, rows.len() * width), g.zero());
                for k in 0..count {
                    let plane = row(&right, k);
                    let own: Vec<&[G::El]> =
                        starts.iter().map(|&start| &plane[start..][..width]).collect();
                    let out =
                        ArrayViewMut2::from_shape((rows.len(), width), row_mut(&mut products, k));
                    let factors = ArrayView2::from_shape((rows.len(), b.len()), row(&left, k));
                    g.gemm(
                        out.expect("a plane is a block"),
                        Sign::Plus,
                        factors.expect("a plane is a block"),
                        &own,
                    );
                }
                let sums: Vec<&[u64]> =
                    rows.clone().map(|i| &row(&c, i)[start..][..width]).collect();
                let mut sums = sums.concat();
                add_values(f, tables, &mut sums, sign, &products);
                for (i, sums) in rows.clone().zip(sums.chunks(width)) {
                    row_mut(&mut c, i)[start..][..width].copy_from_slice(sums);
                }
            }
        }
    }
}
