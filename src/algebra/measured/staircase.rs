//! The basis b and the relations k, from a vector of values for each monomial. A monomial joins b,
//! in the order, if its vector stands clear of those before it; otherwise it gives a relation.

use crate::call::{Result, Run};
use crate::kernel::dense::{self, C64, Mat, MatRef, norm, project_out};
use crate::monomial::{ExponentSet, Exponents, Ranking, degree, shifted};

pub(super) struct Staircase {
    /// Closed under division, and ascending.
    pub basis: Exponents,
    /// The monomials just outside the basis that have a vector, ascending.
    pub border: Exponents,
    /// The vectors of the basis are `orthonormal` times `triangle`.
    orthonormal: Mat,
    triangle: Mat,
    pub threshold: f64,
}

/// Writes the vector of a monomial and returns `true`, if it has one.
pub(super) type Values<'a> = &'a dyn Fn(&[u32], &mut [C64]) -> bool;

impl Staircase {
    /// For vectors of `length` values. One counts as dependent if it is within the angle
    /// `threshold` of the span of those before it. Where the basis is `given`, the threshold only says
    /// which parts of a relation are noise.
    pub fn new(
        (nvars, length): (usize, usize),
        values: Values,
        (order, threshold, given): (&Ranking, f64, Option<&Exponents>),
        run: &Run,
    ) -> Result<Self> {
        let mut orthonormal = dense::zeros(length, length, run)?;
        let mut triangle = dense::zeros(length, length, run)?;
        ExponentSet::reserve(nvars, (nvars + 1) * length + 1, run)?;
        let mut basis = ExponentSet::new(nvars);
        let mut lengths = Vec::<f64>::new();
        let (mut border, mut waiting) = (Exponents::empty(nvars), Exponents::origin(nvars));
        let mut buffer = Vec::new();
        while !waiting.is_empty() {
            // In a graded order, all the candidates of one degree are known together.
            let alike = |alpha: &&[u32]| order.is_graded() && degree(alpha) == degree(&waiting[0]);
            let count = waiting.iter().take_while(alike).count().max(1);
            let mut block = dense::zeros(length, count, run)?;
            let present: Vec<bool> =
                (0..count).map(|j| values(&waiting[j], block.col_as_slice_mut(j))).collect();
            let sizes: Vec<f64> = (0..count).map(|j| norm(block.col_as_slice(j))).collect();
            let old = basis.len();
            let earlier = project_twice(orthonormal.subcols(0, old), &mut block, 0..count, run)?;
            let mut later = waiting.select(count..waiting.len());
            for j in (0..count).filter(|&j| present[j]) {
                let alpha = &waiting[j];
                let rank = basis.len();
                let parents = (0..nvars).filter(|&i| alpha[i] > 0);
                let mut parents = parents.map(|i| basis.find(shifted(&mut buffer, alpha, i, -1)));
                // A coordinate that is 0 but for noise gives a vector that is all noise.
                let size = parents.try_fold(sizes[j], |most, k| Some(lengths[k?].max(most)));
                let Some(size) = size.filter(|_| rank < length) else {
                    border.push(alpha);
                    continue;
                };
                let recent =
                    project_twice(orthonormal.subcols(old, rank - old), &mut block, j..j + 1, run)?;
                let distance = norm(block.col_as_slice(j));
                let listed =
                    |given: &Exponents| distance > 0.0 && order.search(given, alpha).is_ok();
                if given.map_or(distance > threshold * size, listed) {
                    let unit = block.col_as_slice(j).iter().map(|x| x / distance);
                    orthonormal
                        .col_as_slice_mut(rank)
                        .iter_mut()
                        .zip(unit)
                        .for_each(|(to, x)| *to = x);
                    let entries =
                        [earlier.col_as_slice(j), recent.col_as_slice(0), &[distance.into()]];
                    triangle.col_as_slice_mut(rank)[..=rank].copy_from_slice(&entries.concat());
                    basis.insert(alpha);
                    lengths.push(sizes[j]);
                    (0..nvars).for_each(|i| later.push(shifted(&mut buffer, alpha, i, 1)));
                } else {
                    border.push(alpha);
                }
            }
            waiting = order.sorted(&later, run)?;
        }
        orthonormal.truncate(length, basis.len());
        triangle.truncate(basis.len(), basis.len());
        Ok(Self { basis: basis.into_list(), border, orthonormal, triangle, threshold })
    }

    /// A column for each of the `monomials`: the combination of the basis that has its vector. The
    /// part on larger monomials is left out where it is noise.
    pub fn reduce(
        &self,
        monomials: &Exponents,
        values: Values,
        order: &Ranking,
        run: &Run,
    ) -> Result<Mat> {
        let mut vectors = dense::zeros(self.orthonormal.nrows(), monomials.len(), run)?;
        for (j, alpha) in monomials.iter().enumerate() {
            values(alpha, vectors.col_as_slice_mut(j));
            run.tick()?;
        }
        let mut parts = dense::adjoint_product(self.orthonormal.as_ref(), vectors.as_ref(), run)?;
        let unit = if self.basis.is_empty() { 0.0 } else { self.triangle[(0, 0)].re };
        for (j, alpha) in monomials.iter().enumerate() {
            let smaller = order.search(&self.basis, alpha).map_or_else(|at| at, |at| at + 1);
            let noise = self.threshold * norm(vectors.col_as_slice(j)).max(unit);
            let larger = &mut parts.col_as_slice_mut(j)[smaller..];
            if norm(larger) <= noise {
                larger.fill(C64::ZERO);
            }
        }
        dense::solve_upper(self.triangle.as_ref(), parts.as_mut(), run)?;
        Ok(parts)
    }

    /// About how many bytes it holds.
    pub fn memory(&self) -> usize {
        2 * size_of::<C64>() * self.orthonormal.nrows().pow(2)
    }

    /// The combinations of the basis that have these vectors.
    pub fn interpolate(&self, vectors: MatRef, run: &Run) -> Result<Mat> {
        let mut parts = dense::adjoint_product(self.orthonormal.as_ref(), vectors, run)?;
        dense::solve_upper(self.triangle.as_ref(), parts.as_mut(), run)?;
        Ok(parts)
    }
}

/// Projects some columns, again if the first time cancelled digits, and returns the coefficients.
pub(super) fn project_twice(
    basis: MatRef,
    block: &mut Mat,
    columns: std::ops::Range<usize>,
    run: &Run,
) -> Result<Mat> {
    let first = columns.start;
    let count = columns.len();
    let parts = project_out(basis, block.as_mut().subcols_mut(first, count), run)?;
    let kept = |j: usize| norm(block.col_as_slice(first + j)) > 0.1 * norm(parts.col_as_slice(j));
    if (0..count).all(kept) {
        return Ok(parts);
    }
    let more = project_out(basis, block.as_mut().subcols_mut(first, count), run)?;
    dense::build(parts.shape(), run, |i, j| parts[(i, j)] + more[(i, j)])
}
