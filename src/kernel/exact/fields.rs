//! Which loops each field uses, except for the extensions and the rationals.

use super::loops::{Kernel, Sign, gemm_by_rows};
use super::matrix::row_mut;
use crate::call::{Result, Run};
use crate::field::{Complex, Finite, Prime, Real, Small};
use crate::kernel::poly::{Sums, by_transform};
use crate::kernel::simd::{planes, short, short_gemm, wide, wide_gemm};
use ndarray::{ArrayView2, ArrayViewMut2};

impl Kernel for Small {
    const VECTORISED: bool = true;

    fn job(&self) -> usize {
        1 << 28
    }
    fn scratch(&self, work: usize) -> usize {
        short_gemm::scratch(work)
    }
    fn block(&self) -> usize {
        short::block()
    }
    fn packs_into_bits(&self) -> bool {
        self.size() == 2
    }
    fn dot(&self, a: &[i16], b: &[i16]) -> i16 {
        short::dot(self, a, b)
    }
    fn dots(&self, out: &mut [i16], rows: &[&[i16]], x: &[i16]) {
        short::dots(self, out, rows, x);
    }
    fn axpy(&self, y: &mut [i16], a: &i16, x: &[i16]) {
        short::axpy(self, y, *a, x);
    }
    fn combine(&self, y: &mut [i16], factors: &[i16; 3], others: [&[i16]; 2]) {
        short::combine(self, y, *factors, others);
    }
    fn scale(&self, y: &mut [i16], a: &i16) {
        short::scale(self, y, *a);
    }
    fn hadamard(&self, y: &mut [i16], x: &[i16]) {
        short::hadamard(self, y, x);
    }
    fn gemm(&self, c: ArrayViewMut2<i16>, sign: Sign, a: ArrayView2<i16>, b: &[&[i16]]) {
        short_gemm::gemm(self, c, sign, a, b);
    }
    fn by_transform(&self, sums: &Sums<i16>, run: &Run) -> Result<Option<Vec<Vec<i16>>>> {
        by_transform(self, sums, run)
    }
}

impl Kernel for Prime {
    const VECTORISED: bool = true;

    fn job(&self) -> usize {
        1 << 25
    }
    fn scratch(&self, work: usize) -> usize {
        planes::scratch(work)
    }
    fn block(&self) -> usize {
        if wide::is_vectorised(self) { wide::BLOCK } else { 1 }
    }
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        wide::dot(self, a, b)
    }
    fn axpy(&self, y: &mut [u64], a: &u64, x: &[u64]) {
        wide::axpy(self, y, *a, x);
    }
    fn combine(&self, y: &mut [u64], factors: &[u64; 3], others: [&[u64]; 2]) {
        wide::combine(self, y, *factors, others);
    }
    fn hadamard(&self, y: &mut [u64], x: &[u64]) {
        wide::hadamard(self, y, x);
    }
    fn gemm(&self, mut c: ArrayViewMut2<u64>, sign: Sign, a: ArrayView2<u64>, b: &[&[u64]]) {
        if a.nrows() == 1 && a.ncols() >= 8 && c.ncols() >= 64 && wide::is_narrow(self) {
            let factors: Vec<u64> = a.iter().map(|&a| sign.times(self, a)).collect();
            wide::add_combination(self, row_mut(&mut c, 0), &factors, &b[..factors.len()]);
        } else if self.size() == 2 || a.nrows() < 2 || a.ncols() < 4 || a.len() * c.ncols() < 512 {
            gemm_by_rows(self, c, sign, a, b);
        } else {
            wide_gemm::gemm(self, c, sign, a, b);
        }
    }
    fn by_transform(&self, sums: &Sums<u64>, run: &Run) -> Result<Option<Vec<Vec<u64>>>> {
        by_transform(self, sums, run)
    }
}

impl Kernel for Real {
    fn job(&self) -> usize {
        1 << 23
    }
}

impl Kernel for Complex {
    fn job(&self) -> usize {
        1 << 22
    }
}
