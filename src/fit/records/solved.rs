//! The best weights of all channels for given points.
//!
//! One QR factorisation of a design's columns and their derivatives serves all its channels. After it,
//! the weights and a step in the points are problems of the size of the model.

use super::data::{Design, Records};
use super::sites::{log_modulus, values_at};
use crate::call::{Result, Run};
use crate::fit::model::{Freedom, Model};
use crate::fit::powers::Powers;
use crate::fit::thresholds::SEPARATED;
use crate::kernel::dense::{self, C64, LeastSquares, Mat, norm, norm_below};
use std::ops::Range;

/// The rows of a design that are factorised at a time, unless the model is large.
const STRIP: usize = 1024;

/// A design in the basis of its own columns: first those of the terms, part after part, and then
/// those of their derivatives.
pub(super) struct Block {
    pub triangle: Mat,
    /// A row for each term of each part, and a column for each of the data.
    pub weights: Mat,
    /// What these weights leave of the data in that basis.
    pub rest: Mat,
}

pub(in crate::fit) struct Solved {
    /// The points. Its weights are those of channel 0.
    pub model: Model,
    pub(super) blocks: Vec<Block>,
    /// The l2 norm of the whitened residuals; infinite if the closed form overflows.
    pub residual: f64,
}

#[derive(Clone, Copy, PartialEq)]
enum Reading {
    Residuals,
    Values,
    Envelope,
}

/// The number of columns of derivatives in a part.
pub(super) fn derivatives(model: &Model) -> usize {
    model.coordinates().map(|(j, _)| model.points[j].terms.len()).sum()
}

/// Calls `visit` with each strip of a design's rows, and its columns there.
fn strips(
    records: &Records,
    (design, model): (&Design, &Model),
    whiten: bool,
    run: &Run,
    mut visit: impl FnMut(Range<usize>, dense::MatRef) -> Result<()>,
) -> Result<()> {
    let maxima: Vec<u32> = records.geometry.ranges.iter().map(|range| range.1 as u32).collect();
    let powers = records.geometry.on_grid.then(|| Powers::new(model, &maxima, run)).transpose()?;
    let anchor = records.geometry.anchor();
    let (terms, moves, parts) = (model.weights(), derivatives(model), design.parts.len());
    let (rows, width) = (design.data.nrows(), parts * (terms + moves));
    let memory = if whiten { design.whitening.memory() } else { 0 };
    let height = STRIP.max(5 * width).max(memory);
    for start in (0..rows).step_by(height) {
        let (first, end) = (start.saturating_sub(memory), rows.min(start + height));
        let mut columns = dense::zeros(end - first, width, run)?;
        for (part, (sites, own)) in design.parts.iter().zip(design.rows()).enumerate() {
            let (from, to) = (own.start.max(first), own.end.min(end));
            if from < to {
                let strip = columns.as_mut().subrows_mut(from - first, to - from);
                let (left, right) = strip.split_at_col_mut(parts * terms);
                let both =
                    (left.subcols_mut(part * terms, terms), right.subcols_mut(part * moves, moves));
                sites.columns((model, powers.as_ref(), &anchor), from - own.start, both, run)?;
            }
        }
        if whiten {
            design.whitening.apply(first, columns.as_mut(), run)?;
        }
        visit(start..end, columns.subrows(start - first, end - start))?;
    }
    Ok(())
}

/// The real matrix with the real parts of some columns above their imaginary parts.
pub(super) fn realified(
    (rows, columns): (usize, usize),
    run: &Run,
    entry: impl Fn(usize, usize) -> C64,
) -> Result<Mat> {
    let part = |i: usize, j: usize| if i < rows { entry(i, j).re } else { entry(i - rows, j).im };
    dense::build((2 * rows, columns), run, |i, j| part(i, j).into())
}

impl Block {
    /// With it comes the norm of the data outside the span of all its columns.
    fn new(
        records: &Records,
        (design, data): (&Design, &Mat),
        model: &Model,
        run: &Run,
    ) -> Result<(Self, f64)> {
        let count = design.parts.len() * model.weights();
        let (width, copies) = (count + design.parts.len() * derivatives(model), data.ncols());
        let (mut triangle, mut rest) =
            (dense::zeros(width, width, run)?, dense::zeros(width, copies, run)?);
        let mut outside = if width == 0 { norm_below(data, 0) } else { 0.0 };
        if width > 0 {
            strips(records, (design, model), true, run, |rows, columns| {
                // After the first strip, the triangle so far takes the top rows.
                let top = if rows.start > 0 { width } else { 0 };
                let stacked = |old: &Mat, new: dense::MatRef| -> Result<Mat> {
                    let mut both = dense::zeros(width.max(top + rows.len()), old.ncols(), run)?;
                    both.as_mut().subrows_mut(0, top).copy_from(old.subrows(0, top));
                    both.as_mut().subrows_mut(top, rows.len()).copy_from(new);
                    Ok(both)
                };
                let data = data.subrows(rows.start, rows.len());
                let (mut a, mut b) = (stacked(&triangle, columns)?, stacked(&rest, data)?);
                dense::reduce(&mut a, &mut b, run)?;
                outside = outside.hypot(norm_below(&b, width));
                triangle.copy_from(a.subrows(0, width));
                rest.copy_from(b.subrows(0, width));
                Ok(())
            })?;
        }
        let mut weights = dense::zeros(count, copies, run)?;
        let entry =
            |i: usize, j: usize| if j < count { triangle[(i, j)] } else { rest[(i, j - count)] };
        if !(triangle.is_all_finite() && rest.is_all_finite()) {
            outside = f64::INFINITY;
        } else if records.geometry.constraints.positive {
            for k in 0..copies {
                let both = realified((count, count + 1), run, |i, j| {
                    entry(i, if j < count { j } else { j + k })
                })?;
                let own = weights.col_as_slice_mut(k).iter_mut();
                own.zip(dense::nonnegative(&both, run)?)
                    .for_each(|(to, weight)| *to = weight.into());
            }
        } else if count > 0 {
            let both = dense::build((count, count + copies), run, entry)?;
            weights = LeastSquares::new(both.as_ref(), count, run)?.solution(run)?;
        }
        dense::multiply(
            rest.as_mut(),
            -1.0,
            (triangle.subcols(0, count), false),
            weights.as_ref(),
            run,
        )?;
        Ok((Self { triangle, weights, rest }, outside))
    }

    /// The l2 norm of a term, over all the columns of the data.
    fn size(&self, term: usize) -> f64 {
        let weights: Vec<C64> = self.weights.row(term).iter().copied().collect();
        norm(self.triangle.col_as_slice(term)) * norm(&weights)
    }
}

impl Solved {
    pub fn new(records: &Records, model: Model, run: &Run) -> Result<Self> {
        Self::of(records, model, false, run)
    }

    /// With `compact` data where a design has them. Then the weights are those of no channel, but all
    /// sums over the channels are right.
    pub(super) fn of(records: &Records, model: Model, compact: bool, run: &Run) -> Result<Self> {
        let mut solved =
            Self { model, blocks: run.with_capacity(records.designs.len())?, residual: 0.0 };
        for design in &records.designs {
            let data = design.compact.as_ref().filter(|_| compact).unwrap_or(&design.data);
            let (block, outside) = Block::new(records, (design, data), &solved.model, run)?;
            // `min` turns a NaN into infinity.
            solved.residual =
                solved.residual.hypot(outside).hypot(norm_below(&block.rest, 0)).min(f64::INFINITY);
            solved.blocks.push(block);
        }
        solved.model = solved.channel(records, 0);
        Ok(solved)
    }

    /// The design of a channel, its part and its column there, and the factor of its values.
    pub(super) fn locate(records: &Records, channel: usize) -> (usize, usize, usize, f64) {
        let found = records.designs.iter().enumerate().find_map(|(index, design)| {
            let k = design.channels.binary_search_by_key(&channel, |own| own.0).ok()?;
            design
                .members()
                .nth(k)
                .map(|(_, part, column)| (index, part, column, design.channels[k].1))
        });
        found.unwrap_or((0, 0, 0, 1.0))
    }

    /// How many numbers its matrices hold.
    pub fn entries(&self) -> usize {
        let all =
            self.blocks.iter().flat_map(|block| [&block.triangle, &block.weights, &block.rest]);
        all.map(|matrix| matrix.nrows() * matrix.ncols()).sum()
    }

    /// The closed form of a channel.
    pub fn channel(&self, records: &Records, channel: usize) -> Model {
        let (index, part, column, factor) = Self::locate(records, channel);
        let mut model = self.model.clone();
        let own = &self.blocks[index].weights.col_as_slice(column)[part * model.weights()..];
        model.weights_mut().zip(own).for_each(|(to, weight)| *to = weight / factor);
        let anchor = records.geometry.anchor();
        for point in &mut model.points {
            let factor = (-log_modulus(point, &anchor)).exp();
            point.terms.iter_mut().for_each(|term| term.1 *= factor);
        }
        if records.geometry.real {
            model.symmetrise(&model.mates());
        }
        model
    }

    /// For each term, the root of the sum over the channels of the squares of `each(block, row)`.
    fn by_term(&self, each: impl Fn(usize, usize) -> f64) -> Vec<f64> {
        let mut sums = vec![0.0f64; self.model.weights()];
        for (index, block) in self.blocks.iter().enumerate() {
            for row in 0..block.weights.nrows() {
                let term = row % sums.len();
                sums[term] = sums[term].hypot(each(index, row));
            }
        }
        sums
    }

    /// Whether each term, and each of its derivatives, is far from the span of the others.
    pub fn is_separated(&self) -> bool {
        let apart = |triangle: &Mat| {
            (0..triangle.ncols())
                .all(|j| triangle[(j, j)].norm() > SEPARATED * norm(triangle.col_as_slice(j)))
        };
        self.model.is_simple() && self.blocks.iter().all(|block| apart(&block.triangle))
    }

    /// In channel 0, the logarithm of each column's distance from those before it, were the whitening
    /// scaled to the determinant 1.
    pub fn log_pivots(&self, records: &Records) -> Vec<f64> {
        let (triangle, level) = (&self.blocks[0].triangle, records.designs[0].whitening.log_gain());
        (0..triangle.ncols()).map(|j| triangle[(j, j)].norm().ln() - level).collect()
    }

    /// The l2 norm of each whitened term.
    pub fn sizes(&self) -> Vec<f64> {
        self.by_term(|index, row| self.blocks[index].size(row))
    }

    /// The same in one channel.
    pub fn sizes_in(&self, records: &Records, channel: usize) -> Vec<f64> {
        let (index, part, column, _) = Self::locate(records, channel);
        let (block, count) = (&self.blocks[index], self.model.weights());
        let size = |row: usize| {
            norm(block.triangle.col_as_slice(row)) * block.weights[(row, column)].norm()
        };
        (part * count..(part + 1) * count).map(size).collect()
    }

    /// For each term, the root of what it takes from the sum of squares while the points stay.
    pub fn supports(&self, run: &Run) -> Result<Vec<f64>> {
        let errors = |block: &Block| {
            let count = block.weights.nrows();
            LeastSquares::new(block.triangle.submatrix(0, 0, count, count), count, run)?
                .sensitivities(run)
        };
        let errors = self.blocks.iter().map(errors).collect::<Result<Vec<_>>>()?;
        Ok(self.by_term(|index, row| {
            let weights: Vec<C64> = self.blocks[index].weights.row(row).iter().copied().collect();
            norm(&weights) / errors[index][row]
        }))
    }

    /// The l2 norm of the sum of these points' whitened terms.
    pub fn length_of(&self, points: &[usize], run: &Run) -> Result<f64> {
        let each = self.model.points.iter().enumerate();
        let taken: Vec<bool> =
            each.flat_map(|(j, point)| vec![points.contains(&j); point.terms.len()]).collect();
        let mut length: f64 = 0.0;
        for Block { triangle, weights, .. } in &self.blocks {
            let own = dense::build(weights.shape(), run, |i, j| {
                weights[(i, j)] * f64::from(taken[i % taken.len()])
            })?;
            let sum = dense::product(triangle.subcols(0, own.nrows()), own.as_ref(), run)?;
            length = length.hypot(norm_below(&sum, 0));
        }
        Ok(length)
    }

    /// The whitened residuals, channel after channel.
    pub fn residuals(&self, records: &Records, run: &Run) -> Result<Vec<C64>> {
        self.evaluated(records, Reading::Residuals, run)
    }

    /// The fitted values, channel after channel.
    pub fn values(&self, records: &Records, run: &Run) -> Result<Vec<C64>> {
        self.evaluated(records, Reading::Values, run)
    }

    /// The fitted values of one channel.
    pub fn values_of(&self, records: &Records, channel: usize, run: &Run) -> Result<Vec<C64>> {
        let (model, sites) = (self.channel(records, channel), &records.channels[channel].sites);
        values_at(&model, &sites.positions, sites.nvars, run)
    }

    /// For each sample, the sum of the moduli of its terms.
    pub fn envelope(&self, records: &Records, run: &Run) -> Result<Vec<f64>> {
        Ok(self.evaluated(records, Reading::Envelope, run)?.iter().map(|sum| sum.re).collect())
    }

    fn evaluated(&self, records: &Records, reading: Reading, run: &Run) -> Result<Vec<C64>> {
        let residuals = reading == Reading::Residuals;
        let moduli =
            |a: dense::MatRef| dense::build(a.shape(), run, |i, j| a[(i, j)].norm().into());
        let mut all =
            run.filled(records.channels.last().map_or(0, |last| last.values.end), C64::ZERO)?;
        let mut still = self.model.clone();
        still.points.iter_mut().for_each(|point| point.freedom = Freedom::Known);
        for (design, block) in records.designs.iter().zip(&self.blocks) {
            let (rows, columns) = design.data.shape();
            let mut sums = if residuals {
                dense::copy((*design.data).as_ref(), run)?
            } else {
                dense::zeros(rows, columns, run)?
            };
            strips(records, (design, &still), residuals, run, |rows, columns| {
                let strip = sums.as_mut().subrows_mut(rows.start, rows.len());
                if reading == Reading::Envelope {
                    let (columns, weights) = (moduli(columns)?, moduli(block.weights.as_ref())?);
                    return dense::multiply(
                        strip,
                        1.0,
                        (columns.as_ref(), false),
                        weights.as_ref(),
                        run,
                    );
                }
                dense::multiply(
                    strip,
                    if residuals { -1.0 } else { 1.0 },
                    (columns, false),
                    block.weights.as_ref(),
                    run,
                )
            })?;
            let rows: Vec<Range<usize>> = design.rows().collect();
            for ((c, part, column), &(_, factor)) in design.members().zip(&design.channels) {
                let factor = if residuals { 1.0 } else { factor.recip() };
                let own = all[records.channels[c].values.clone()].iter_mut();
                own.zip(&sums.col_as_slice(column)[rows[part].clone()])
                    .for_each(|(to, sum)| *to = sum * factor);
            }
        }
        Ok(all)
    }
}
