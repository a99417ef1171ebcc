//! Which loops GF(p^m) uses: byte shuffles up to GF(256), carry-less products for larger binary
//! fields, and planes of digits for odd p. The degree 1 takes the loops of its prime field.

use super::loops::{Kernel, Sign, gemm_by_rows};
use super::matrix::{row, row_mut};
use super::planes;
use crate::call::{Result, Run};
use crate::cpu::{Binary, Isa};
use crate::field::{Arith, Extension, Lifted, Multiples};
use crate::kernel::poly::{Sums, in_extension};
use crate::kernel::simd::{binary, byte_gemm};
use ndarray::{ArrayView2, ArrayViewMut2};

/// `body`, with `planes` the tables of an odd field.
macro_rules! with_planes {
    ($lifted:expr, $planes:ident => $body:expr) => {
        match $lifted {
            Lifted::Short($planes) => $body,
            Lifted::Mixed($planes) => $body,
            Lifted::Long($planes) => $body,
        }
    };
}

impl Extension {
    /// The tables of a field of bytes, if the CPU can shuffle those.
    fn byte_tables(&self) -> Option<&Multiples> {
        self.logs()?.multiples.as_deref().filter(|_| byte_gemm::is_available())
    }

    /// The tables of an odd field, for a loop of this length that pays for them.
    fn lifted_for(&self, len: usize) -> Option<&Lifted> {
        self.lifted().filter(|_| len >= if self.logs().is_some() { 256 } else { 8 })
    }

    /// The carry-less product, unless logarithms are faster than it is in software.
    fn carryless(&self) -> Option<Binary> {
        self.binary().filter(|_| self.logs().is_none() || Isa::current() != Isa::Portable)
    }
}

impl Kernel for Extension {
    const VECTORISED: bool = true;

    fn job(&self) -> usize {
        match self.lifted() {
            Some(lifted) => {
                with_planes!(lifted, planes => planes.lift.job() / (2 * self.degree() as usize))
            }
            None if self.byte_tables().is_some() => 1 << 27,
            None if Isa::current() == Isa::Portable => 1 << 18,
            None => 1 << 23,
        }
    }
    fn scratch(&self, work: usize) -> usize {
        if let Some(prime) = self.as_prime() {
            return prime.scratch(work);
        }
        let planes = if self.lifted().is_some() { 3 * self.degree() as usize } else { 1 };
        (32 * planes).saturating_mul(work).min(if planes > 1 { planes::SCRATCH } else { 1 << 19 })
    }
    fn strip(&self) -> usize {
        512
    }
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        if let Some(prime) = self.as_prime() {
            return prime.dot(a, b);
        }
        let len = a.len().min(b.len());
        let mut sum = [0];
        match (self.carryless(), self.lifted_for(len)) {
            (Some(binary), _) => binary.dots(&mut sum, &[a], b),
            (_, Some(lifted)) => {
                with_planes!(lifted, planes => sum[0] = planes::dot(self, planes, &a[..len], &b[..len]))
            }
            _ => a.iter().zip(b).for_each(|(a, b)| sum[0] = self.add(&sum[0], &self.mul(a, b))),
        }
        sum[0]
    }
    fn dots(&self, out: &mut [u64], rows: &[&[u64]], x: &[u64]) {
        match self.carryless() {
            Some(binary) => binary.dots(out, rows, x),
            None => out.iter_mut().zip(rows).for_each(|(to, row)| *to = self.dot(row, x)),
        }
    }
    fn axpy(&self, y: &mut [u64], a: &u64, x: &[u64]) {
        if let Some(prime) = self.as_prime() {
            return prime.axpy(y, a, x);
        }
        let len = y.len().min(x.len());
        match (self.binary(), self.logs(), self.lifted_for(len)) {
            (Some(_), _, _) if *a == 1 => binary::add_words(y, x),
            (Some(_), Some(logs), _) => {
                let shift = logs.log(*a);
                y.iter_mut().zip(x).for_each(|(y, &x)| *y ^= logs.exp(shift + logs.log(x)));
            }
            (Some(binary), _, _) => binary.axpy(y, *a, x),
            (_, _, Some(lifted)) => {
                with_planes!(lifted, planes => planes::axpy(self, &planes.base, &mut y[..len], *a, &x[..len]))
            }
            _ => y.iter_mut().zip(x).for_each(|(y, x)| *y = self.add(y, &self.mul(a, x))),
        }
    }
    fn combine(&self, y: &mut [u64], factors: &[u64; 3], [x, z]: [&[u64]; 2]) {
        if let Some(binary) = self.carryless() {
            return binary.combine(y, *factors, [x, z]);
        }
        self.scale(y, &factors[0]);
        self.axpy(y, &factors[1], x);
        self.axpy(y, &factors[2], z);
    }
    fn scale(&self, y: &mut [u64], a: &u64) {
        if self.lifted_for(y.len()).is_none() {
            return y.iter_mut().for_each(|y| *y = self.mul(y, a));
        }
        for part in y.chunks_mut(1 << 10) {
            let copy = part.to_vec();
            self.axpy(part, &self.sub(a, &1), &copy);
        }
    }
    fn hadamard(&self, y: &mut [u64], x: &[u64]) {
        let len = y.len().min(x.len());
        match (self.logs(), self.binary(), self.lifted_for(len)) {
            (None, Some(binary), _) => binary.hadamard(y, x),
            (None, _, Some(lifted)) => {
                with_planes!(lifted, planes => planes::hadamard(self, planes, &mut y[..len], &x[..len]))
            }
            _ => y.iter_mut().zip(x).for_each(|(y, x)| *y = self.mul(y, x)),
        }
    }
    fn gemm(&self, c: ArrayViewMut2<u64>, sign: Sign, a: ArrayView2<u64>, b: &[&[u64]]) {
        if let Some(prime) = self.as_prime() {
            return prime.gemm(c, sign, a, b);
        }
        let work = a.len() * c.ncols();
        match (self.byte_tables(), self.carryless(), self.lifted_for(work / 2)) {
            _ if work < 64 => gemm_by_rows(self, c, sign, a, b),
            (Some(tables), _, _) => byte_gemm::gemm(tables, c, a, b),
            (_, Some(binary), _) if b.len() >= 4 => by_dots(binary, c, a, b),
            (_, _, Some(lifted)) if b.len() >= 2 => {
                with_planes!(lifted, planes => planes::gemm(self, planes, c, sign, a, b))
            }
            _ => gemm_by_rows(self, c, sign, a, b),
        }
    }
    fn by_transform(&self, sums: &Sums<u64>, run: &Run) -> Result<Option<Vec<Vec<u64>>>> {
        self.as_prime()
            .map_or_else(|| in_extension(self, sums, run), |prime| prime.by_transform(sums, run))
    }
}

/// The product in characteristic 2, as dot products with a few columns of `b` at a time.
fn by_dots(binary: Binary, mut c: ArrayViewMut2<u64>, a: ArrayView2<u64>, b: &[&[u64]]) {
    const DEPTH: usize = 256;
    const WIDTH: usize = 8;
    let mut panel = vec![0; WIDTH * DEPTH.min(b.len())];
    for (first, b) in (0..).step_by(DEPTH).zip(b.chunks(DEPTH)) {
        for left in (0..c.ncols()).step_by(WIDTH) {
            let width = WIDTH.min(c.ncols() - left);
            for (k, entries) in b.iter().enumerate() {
                entries[left..][..width]
                    .iter()
                    .enumerate()
                    .for_each(|(j, &entry)| panel[j * b.len() + k] = entry);
            }
            let columns: [&[u64]; WIDTH] =
                std::array::from_fn(|j| &panel[j * b.len()..][..b.len()]);
            for i in 0..a.nrows() {
                let mut sums = [0; WIDTH];
                binary.dots(&mut sums[..width], &columns, &row(&a, i)[first..]);
                binary::add_words(&mut row_mut(&mut c, i)[left..], &sums[..width]);
            }
        }
    }
}
