//! Kaufman's Jacobian in real parameters: how the residuals change with the points, when the weights
//! of every channel follow them.

use super::geometry::Parameter;
use super::solved::{Block, Solved, derivatives, realified};
use crate::call::{Result, Run};
use crate::fit::model::Model;
use crate::kernel::dense::{self, C64, Mat};

/// The columns of the parameters in a block.
pub(super) struct Jacobian<'a> {
    parameters: &'a [Parameter],
    /// For each coordinate, its first derivative, its point's first term, and the number of those.
    places: Vec<(usize, usize, usize)>,
    terms: usize,
    moves: usize,
}

impl<'a> Jacobian<'a> {
    pub fn new(model: &Model, parameters: &'a [Parameter]) -> Self {
        let counts = model.points.iter().map(|point| point.terms.len());
        let firsts: Vec<usize> =
            counts.scan(0, |end, count| Some(std::mem::replace(end, *end + count))).collect();
        let places = model.coordinates().scan(0, |end, (j, _)| {
            let count = model.points[j].terms.len();
            Some((std::mem::replace(end, *end + count), firsts[j], count))
        });
        Self {
            parameters,
            places: places.collect(),
            terms: model.weights(),
            moves: derivatives(model),
        }
    }

    /// Row i of a parameter's column, for one column of the data. The last column is the residual.
    fn entry(&self, block: &Block, data: usize, i: usize, column: usize) -> C64 {
        let Some(parameter) = self.parameters.get(column) else { return block.rest[(i, data)] };
        let (derivative, term, count) = self.places[parameter.coordinate];
        let all = block.weights.nrows();
        let mut sum = C64::ZERO;
        for (part, k) in (0..all / self.terms).flat_map(|part| (0..count).map(move |k| (part, k))) {
            sum += block.triangle[(i, all + part * self.moves + derivative + k)]
                * block.weights[(part * self.terms + term + k, data)];
        }
        sum * parameter.direction
    }

    /// The real problem of one column of the data: in these weights, each along a direction, then in
    /// the parameters, and last the residual.
    pub fn with_weights(
        &self,
        (block, data): (&Block, usize),
        weights: &[(usize, C64)],
        run: &Run,
    ) -> Result<Mat> {
        let shape = (block.triangle.nrows(), weights.len() + self.parameters.len() + 1);
        realified(shape, run, |i, j| match weights.get(j) {
            Some(&(term, direction)) => block.triangle[(i, term)] * direction,
            None => self.entry(block, data, i, j - weights.len()),
        })
    }

    /// The rows that are left of that problem when its weights are free to follow. Positive weights
    /// that have reached 0 stay there.
    fn rows(&self, (block, data): (&Block, usize), positive: bool, run: &Run) -> Result<Mat> {
        let (count, width) = (block.weights.nrows(), self.parameters.len() + 1);
        // A dependent column takes no row of the triangle.
        let taken = |a: &Mat, columns: usize| {
            let last = |j: usize| a.col_as_slice(j).iter().rposition(|&x| x != C64::ZERO);
            (0..columns).filter_map(last).max().map_or(0, |row| row + 1)
        };
        if !positive {
            let first = taken(&block.triangle, count);
            return realified((block.triangle.nrows() - first, width), run, |i, j| {
                self.entry(block, data, first + i, j)
            });
        }
        let free = (0..count).filter(|&term| block.weights[(term, data)] != C64::ZERO);
        let free: Vec<(usize, C64)> = free.map(|term| (term, C64::ONE)).collect();
        let all = dense::triangularised(self.with_weights((block, data), &free, run)?, run)?;
        let first = taken(&all, free.len());
        dense::copy(all.submatrix(first, free.len(), width.min(all.nrows() - first), width), run)
    }

    /// The triangle of the parameters and the residual, from all the data but one `skipped` column of
    /// one block.
    pub fn triangle(
        &self,
        solved: &Solved,
        positive: bool,
        skipped: Option<(usize, usize)>,
        run: &Run,
    ) -> Result<Mat> {
        let width = self.parameters.len() + 1;
        let blocks = solved.blocks.iter().enumerate();
        let all = blocks
            .flat_map(|(index, block)| (0..block.rest.ncols()).map(move |data| (index, data)));
        let mut pending: Vec<Mat> = Vec::new();
        let mut height = 0;
        let merged = |pending: &[Mat], height: usize| -> Result<Mat> {
            let mut stack = dense::zeros(height.max(width), width, run)?;
            let mut top = 0;
            for rows in pending {
                stack.as_mut().subrows_mut(top, rows.nrows()).copy_from(rows);
                top += rows.nrows();
            }
            dense::copy(dense::triangularised(stack, run)?.subrows(0, width), run)
        };
        for (index, data) in all.filter(|&own| Some(own) != skipped) {
            if height > (5 * width).max(1024) {
                (pending, height) = (vec![merged(&pending, height)?], width);
            }
            let rows = self.rows((&solved.blocks[index], data), positive, run)?;
            height += rows.nrows();
            pending.push(rows);
        }
        merged(&pending, height)
    }
}
