//! The characteristic polynomial of a matrix, in factors, by Krylov's method.
//!
//! A vector is multiplied by the matrix until it depends on all the earlier ones. That dependency is
//! its minimal polynomial modulo the earlier spaces, and these polynomials multiply to the
//! characteristic one. It takes about 2n³ multiply-adds, and nothing in it is random.

use super::loops::Kernel;
use super::matrix::{Matrix, row};
use crate::call::{Result, Run};

/// Polynomials, from the constant up, whose product is a multiple by a constant of det(x − a).
pub(crate) fn characteristic_factors<F: Kernel>(
    f: &F,
    a: &Matrix<F>,
    run: &Run,
) -> Result<Vec<Vec<F::El>>> {
    let size = a.nrows();
    run.reserve::<F::El>(2 * size * (size + 8))?;
    let rows: Vec<&[F::El]> = (0..size).map(|i| row(a, i)).collect();
    // In echelon form, each with its pivot. Those of the present space have their polynomials.
    let mut spanned: Vec<(usize, Vec<F::El>)> = Vec::new();
    let mut factors = Vec::new();
    while let Some(start) = (0..size).find(|&j| spanned.iter().all(|(pivot, _)| *pivot != j)) {
        let (first, mut polys) = (spanned.len(), Vec::<Vec<F::El>>::new());
        let (mut vector, mut poly) = (vec![f.zero(); size], vec![f.one()]);
        vector[start] = f.one();
        loop {
            for (k, (pivot, earlier)) in spanned.iter().enumerate() {
                let factor = f.neg(&vector[*pivot]);
                if !f.is_zero(&factor) {
                    f.axpy(&mut vector[*pivot..], &factor, &earlier[*pivot..]);
                    k.checked_sub(first).inspect(|&own| f.axpy(&mut poly, &factor, &polys[own]));
                }
            }
            let Some(pivot) = vector.iter().position(|x| !f.is_zero(x)) else { break };
            let inverse = f.inv(&vector[pivot]);
            f.scale(&mut vector, &inverse);
            f.scale(&mut poly, &inverse);
            let mut next = vec![f.zero(); size];
            f.dots(&mut next, &rows, &vector);
            spanned.push((pivot, std::mem::replace(&mut vector, next)));
            polys.push(poly.clone());
            poly.insert(0, f.zero());
            run.progress(spanned.len(), size)?;
        }
        factors.push(poly);
    }
    Ok(factors)
}
