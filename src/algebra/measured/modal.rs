//! The algebra of a fit in its modal basis, which is the stable one.
//!
//! Each point has a block, with its coordinate on the diagonal and the matrix of `local` above it.
//! Over the reals, the elements e and ē of a conjugate pair become e + ē and i·(e − ē), so each
//! entry becomes a 2 × 2 block. The matrices are thus in Schur's form, and show their eigenvalues.

use super::Measured;
use super::local::{Entry, Local};
use crate::call::{Result, Run};
use crate::fit::{Model, Point, times_power_of_two};
use crate::kernel::dense::C64;
use crate::monomial::ExponentSet;

/// The elements of one point, or of a conjugate pair.
struct Block<'a> {
    point: &'a Point,
    local: Local,
    /// The index of its first element.
    start: usize,
    paired: bool,
}

pub(super) struct Modal<'a> {
    blocks: Vec<Block<'a>>,
    real: bool,
    pub rank: usize,
}

impl Block<'_> {
    /// The index of the point's element j, or of the first of the two that it becomes.
    fn index(&self, j: usize) -> usize {
        self.start + if self.paired { 2 * j } else { j }
    }
}

impl Measured {
    /// The modal basis in the fit's variables.
    pub(super) fn modal(&self, run: &Run) -> Result<Modal<'_>> {
        let model = &self.whole(run)?.model;
        self.modal_of(model, &vec![0.0; self.basis.nvars()], run)
    }

    /// The same in the caller's variables.
    pub(super) fn stable(&self, run: &Run) -> Result<Modal<'_>> {
        self.modal_of(&self.closed_form, &self.findings.problem.scale.slopes, run)
    }

    /// For the fit in a scale whose variables are 2 to these slopes times its own.
    fn modal_of<'a>(&self, model: &'a Model, slopes: &[f64], run: &Run) -> Result<Modal<'a>> {
        let own = &self.whole(run)?.model;
        let real = self.findings.problem.real;
        let mates = real.then(|| own.mates());
        let mut placed = vec![false; own.points.len()];
        let mut modal = Modal { blocks: Vec::new(), real, rank: 0 };
        // LAPACK moves the real points to the end, and would take a multiple pair apart on the way.
        let mut order = self.closed_form.ascending();
        order.sort_by_key(|&j| mates.as_ref().is_some_and(|mates| mates[j] == j));
        for first in order {
            if placed[first] {
                continue;
            }
            // The later point of a pair has the positive imaginary part.
            let j = mates.as_ref().map_or(first, |mates| mates[first]);
            placed[j] = true;
            let Local { basis, mut shifts } = Local::new(&own.points[j], run)?;
            for (entries, slope) in shifts.iter_mut().zip(slopes) {
                for (row, column, value) in entries {
                    let degrees = basis[*column].iter().zip(&basis[*row]).zip(slopes);
                    let power: f64 = degrees
                        .map(|((&a, &b), slope)| (f64::from(a) - f64::from(b)) * slope)
                        .sum();
                    *value = times_power_of_two(*value, power + slope);
                }
            }
            let (size, local) = (basis.len(), Local { basis, shifts });
            let block =
                Block { point: &model.points[j], local, start: modal.rank, paired: j != first };
            modal.rank = block.index(size);
            modal.blocks.push(block);
        }
        Ok(modal)
    }
}

impl Modal<'_> {
    /// Adds what an entry of a block becomes. In a pair that is the 2 × 2 matrix that `pair` makes of
    /// its real and imaginary parts.
    fn push(
        &self,
        entries: &mut Vec<Entry>,
        block: &Block,
        (row, column, value): Entry,
        pair: fn(f64, f64) -> [[f64; 2]; 2],
    ) {
        let (row, column) = (block.index(row), block.index(column));
        if block.paired {
            let square = pair(value.re, value.im);
            entries
                .extend((0..4).map(|k| (row + k / 2, column + k % 2, square[k / 2][k % 2].into())));
        } else {
            entries.push((row, column, if self.real { value.re.into() } else { value }));
        }
    }

    /// The matrix whose column j is x_variable times element j.
    pub fn multiplication(&self, variable: usize) -> Vec<Entry> {
        let mut entries = Vec::new();
        for block in &self.blocks {
            let diagonal = (0..block.local.basis.len()).map(|j| (j, j, block.point.at[variable]));
            for entry in diagonal.chain(block.local.shifts[variable].iter().copied()) {
                self.push(&mut entries, block, entry, |re, im| [[re, -im], [im, re]]);
            }
        }
        entries
    }

    /// The element 1.
    pub fn one(&self) -> Vec<C64> {
        let mut one = vec![C64::ZERO; self.rank];
        self.blocks
            .iter()
            .for_each(|block| one[block.index(block.local.basis.len() - 1)] = C64::ONE);
        one
    }

    /// The moments of the products of two elements. With `all` false, only the columns that the
    /// element 1 meets are there.
    pub fn pairing(&self, all: bool, run: &Run) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for block in &self.blocks {
            let basis = &block.local.basis;
            let columns = if all { 0 } else { basis.len() - 1 }..basis.len();
            run.reserve::<Entry>(2 * entries.len() + 8 * basis.len() * columns.len())?;
            let mut terms = ExponentSet::new(basis.nvars());
            for (beta, _) in &block.point.terms {
                terms.insert(beta);
            }
            for (row, beta) in basis.iter().enumerate() {
                for column in columns.clone() {
                    let sum: Vec<u32> =
                        beta.iter().zip(&basis[column]).map(|(a, b)| a + b).collect();
                    let Some(term) = terms.find(&sum) else { continue };
                    let entry = (row, column, block.point.terms[term].1);
                    self.push(&mut entries, block, entry, |re, im| {
                        [[2.0 * re, -2.0 * im], [-2.0 * im, -2.0 * re]]
                    });
                }
                run.tick()?;
            }
        }
        Ok(entries)
    }

    /// The moment of each element.
    pub fn functional(&self, run: &Run) -> Result<Vec<C64>> {
        let mut moments = vec![C64::ZERO; self.rank];
        apply(&self.pairing(false, run)?, &self.one(), &mut moments);
        Ok(moments)
    }

    /// For each element, the size of the largest weight of its point.
    pub fn masses(&self) -> Vec<f64> {
        let mut masses = Vec::with_capacity(self.rank);
        for block in &self.blocks {
            let mass = block.point.terms.iter().map(|term| term.1.norm()).fold(0.0, f64::max);
            let mass = if block.paired { 2.0 * mass } else { mass };
            masses.resize(block.index(block.local.basis.len()), mass);
        }
        masses
    }
}

/// Adds a sparse matrix times a vector.
pub(super) fn apply(matrix: &[Entry], vector: &[C64], sum: &mut [C64]) {
    matrix.iter().for_each(|&(row, column, value)| sum[row] += value * vector[column]);
}
