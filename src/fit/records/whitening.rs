//! The maps that make noise independent and of one size. Each is a lower triangle.

use crate::call::{Result, Run};
use crate::kernel::dense::{self, C64, Mat, MatMut, column_mut, column_of};
use std::sync::Arc;

#[derive(Clone, PartialEq)]
pub(in crate::fit) enum Whitening {
    Identity,
    /// Row k is Σ_l entries[k·(order + 1) + l]·x[k − l]. Error bars have the order 0.
    Banded {
        order: usize,
        entries: Arc<[C64]>,
    },
    /// The inverse of the L of a covariance L·Lᴴ.
    Factor(Arc<Mat>),
}

impl Whitening {
    /// For these standard deviations: a map with no entry above 1, and the factor that it lacks.
    pub fn of_deviations(deviations: &[f64]) -> (Self, f64) {
        let least = deviations.iter().copied().fold(f64::INFINITY, f64::min);
        if deviations.iter().all(|&deviation| deviation == least) {
            return (Self::Identity, least.recip());
        }
        let entries = deviations.iter().map(|deviation| (least / deviation).into()).collect();
        (Self::Banded { order: 0, entries }, least.recip())
    }

    /// The number of values that it takes, unless it takes any.
    pub fn rows(&self) -> Option<usize> {
        match self {
            Self::Identity => None,
            Self::Banded { order, entries } => Some(entries.len() / (order + 1)),
            Self::Factor(lower) => Some(lower.nrows()),
        }
    }

    /// Whether each value is only multiplied by a number.
    pub fn is_diagonal(&self) -> bool {
        matches!(self, Self::Identity | Self::Banded { order: 0, .. })
    }

    /// That number, for such a map.
    pub fn weight(&self, row: usize) -> f64 {
        match self {
            Self::Banded { order: 0, entries } => entries[row].re,
            _ => 1.0,
        }
    }

    /// The mean of the logarithms of its diagonal.
    pub fn log_gain(&self) -> f64 {
        let diagonal: Vec<f64> = match self {
            Self::Identity => return 0.0,
            Self::Banded { order, entries } => {
                entries.iter().step_by(order + 1).map(|a| a.re.ln()).collect()
            }
            Self::Factor(lower) => (0..lower.nrows()).map(|k| -lower[(k, k)].re.ln()).collect(),
        };
        diagonal.iter().sum::<f64>() / diagonal.len() as f64
    }

    /// How many earlier values a row reads.
    pub fn memory(&self) -> usize {
        match self {
            Self::Identity => 0,
            Self::Banded { order, .. } => *order,
            Self::Factor(lower) => lower.nrows(),
        }
    }

    /// Whitens the rows of some columns from `first` on. Unless that is 0, the first rows lack their
    /// memory, and are of no use.
    pub fn apply(&self, first: usize, mut block: MatMut, run: &Run) -> Result<()> {
        match self {
            Self::Identity => {}
            Self::Banded { order, entries } => {
                for j in 0..block.ncols() {
                    let column = column_of(block.as_mut(), j);
                    for k in (0..column.len()).rev() {
                        let row = &entries[(first + k) * (order + 1)..][..=*order];
                        column[k] =
                            row.iter().zip(column[..=k].iter().rev()).map(|(a, x)| a * x).sum();
                    }
                    run.tick()?;
                }
            }
            Self::Factor(lower) => {
                let size = block.nrows();
                dense::solve_lower(lower.submatrix(0, 0, size, size), block, run)?;
            }
        }
        Ok(())
    }

    /// Applies the adjoint to a whole column.
    pub fn apply_adjoint(&self, column: &mut [C64], run: &Run) -> Result<()> {
        let size = column.len();
        match self {
            Self::Identity => {}
            Self::Banded { order, entries } => {
                for k in 0..size {
                    let term = |l: usize| entries[(k + l) * (order + 1) + l].conj() * column[k + l];
                    column[k] = (0..(order + 1).min(size - k)).map(term).sum();
                }
            }
            Self::Factor(lower) => {
                column.iter_mut().for_each(|x| *x = x.conj());
                dense::solve_upper(
                    lower.submatrix(0, 0, size, size).transpose(),
                    column_mut(column),
                    run,
                )?;
                column.iter_mut().for_each(|x| *x = x.conj());
            }
        }
        Ok(())
    }
}
