//! The Jacobian of a sum of simple points as an operator. With each exponent split in two parts,
//! ξ^α is a product of entries of two small tables, and the sum over the points is a matrix product.
//!
//! The unknowns of a point are δw, in layer 0, and w·δξ_i/ξ_i, in layer i: their columns are ξ^α
//! times 1 and times α_i. As α_i is the sum of its parts, a step changes one part at a time, and takes
//! two products in any number of variables.

use super::model::Model;
use super::powers::Powers;
use super::thresholds::WASTED_PRODUCTS;
use crate::call::{Order, Result, Run};
use crate::kernel::dense::{self, C64, Mat};
use crate::monomial::{Exponents, Ranking, Split};
use std::ops::Range;
use std::sync::Arc;

/// Some right parts, and the first `height` left parts, which are all that they meet.
struct Band {
    columns: Range<usize>,
    height: usize,
    /// For each moment in the band, its index and its two parts.
    entries: Vec<[u32; 3]>,
}

pub(super) struct Jacobian {
    exponents: Arc<Exponents>,
    maxima: Vec<u32>,
    left: Exponents,
    right: Exponents,
    bands: Vec<Band>,
}

/// The values of the left and of the right parts, with a row for each point.
pub(super) struct Tables(Mat, Mat);

impl Jacobian {
    /// `None` for a table so scattered that most of the products would be wasted.
    pub fn new(exponents: Arc<Exponents>, run: &Run) -> Result<Option<Self>> {
        const BLOCK: usize = 1 << 17;
        run.reserve::<[u32; 8]>(exponents.len())?;
        let split = Split::new(&exponents, run)?;
        let sorted = |list: &Exponents| -> Result<(Exponents, Vec<u32>)> {
            let ascending = Ranking::from(Order::Graded).ascending(list, run)?;
            let mut places = vec![0; list.len()];
            ascending.iter().enumerate().for_each(|(place, &k)| places[k] = place as u32);
            Ok((list.select(ascending), places))
        };
        let ((left, rows), (right, columns)) = (sorted(&split.left)?, sorted(&split.right)?);
        let mut members = vec![Vec::new(); right.len()];
        for (index, &(i, j)) in split.pairs.iter().enumerate() {
            let (i, j) = (rows[i as usize], columns[j as usize]);
            members[j as usize].push([index as u32, i, j]);
        }
        let mut bands = Vec::new();
        for (j, entries) in members.into_iter().enumerate() {
            let height = entries.iter().map(|entry| entry[1] as usize + 1).max().unwrap_or(0);
            let joins = |band: &&mut Band| {
                let area = band.height.max(height) * band.columns.len();
                (3 * height >= 2 * band.height || area < 256) && area < BLOCK
            };
            match bands.last_mut().filter(joins) {
                Some(band) => {
                    (band.columns.end, band.height) = (j + 1, band.height.max(height));
                    band.entries.extend(entries);
                }
                None => bands.push(Band { columns: j..j + 1, height, entries }),
            }
        }
        let area: usize = bands.iter().map(|band| band.height * band.columns.len()).sum();
        let suits = area <= WASTED_PRODUCTS * exponents.len();
        let maxima = exponents.maxima();
        Ok(suits.then_some(Self { exponents, maxima, left, right, bands }))
    }

    pub fn tables(&self, model: &Model, run: &Run) -> Result<Tables> {
        let powers = Powers::new(model, &self.maxima, run)?;
        let table = |parts: &Exponents| {
            dense::build((model.points.len(), parts.len()), run, |j, i| powers.at(j, &parts[i]))
        };
        Ok(Tables(table(&self.left)?, table(&self.right)?))
    }

    /// J·x, where `x` has one layer after the other, each with an unknown for each point.
    pub fn apply(&self, Tables(left, right): &Tables, x: &[C64], run: &Run) -> Result<Vec<C64>> {
        let (weights, steps) = x.split_at(left.nrows());
        let moved = changes((&self.left, left), 0..left.ncols(), (weights, steps), run)?;
        let mut y = run.filled(self.exponents.len(), C64::ZERO)?;
        for Band { columns, height, entries } in &self.bands {
            let part = right.subcols(columns.start, columns.len());
            let mut sums = dense::product(moved.subcols(0, *height).transpose(), part, run)?;
            if !steps.is_empty() {
                let part = changes((&self.right, right), columns.clone(), (&[], steps), run)?;
                let still = left.subcols(0, *height).transpose();
                dense::multiply(sums.as_mut(), 1.0, (still, false), part.as_ref(), run)?;
            }
            for [index, i, j] in entries.iter().map(|entry| entry.map(|k| k as usize)) {
                y[index] = sums[(i, j - columns.start)];
            }
        }
        Ok(y)
    }

    /// Jᴴ·y, for the first `layers`.
    pub fn adjoint(
        &self,
        Tables(left, right): &Tables,
        y: &[C64],
        layers: usize,
        run: &Run,
    ) -> Result<Vec<C64>> {
        let mut x = run.filled(left.nrows() * layers, C64::ZERO)?;
        let (weights, steps) = x.split_at_mut(left.nrows());
        let mut sums = dense::zeros(left.nrows(), left.ncols(), run)?;
        for Band { columns, height, entries } in &self.bands {
            let mut spread = dense::zeros(*height, columns.len(), run)?;
            for [index, i, j] in entries.iter().map(|entry| entry.map(|k| k as usize)) {
                spread[(i, j - columns.start)] = y[index].conj();
            }
            let part = right.subcols(columns.start, columns.len());
            let target = sums.as_mut().subcols_mut(0, *height);
            dense::multiply(target, 1.0, (part, false), spread.transpose(), run)?;
            if !steps.is_empty() {
                let own = dense::product(left.subcols(0, *height), spread.as_ref(), run)?;
                gather((&self.right, right), (columns.start, own), (&mut [], steps), run)?;
            }
        }
        gather((&self.left, left), (0, sums), (weights, steps), run)?;
        x.iter_mut().for_each(|x| *x = x.conj());
        Ok(x)
    }

    /// For each point, the lower triangle of the Gram matrix of its own columns, in a square that is
    /// stored row after row. `weight(index)` multiplies that moment's row.
    pub fn diagonal_blocks(
        &self,
        Tables(left, right): &Tables,
        weight: impl Fn(usize) -> f64,
        run: &Run,
    ) -> Result<Vec<Vec<f64>>> {
        let layers = self.exponents.nvars() + 1;
        let count = left.nrows();
        let squared = |a: &Mat| -> Result<Vec<f64>> {
            let mut squares = run.with_capacity(count * a.ncols())?;
            (0..a.ncols())
                .for_each(|i| squares.extend(a.col_as_slice(i).iter().map(C64::norm_sqr)));
            Ok(squares)
        };
        let (left, right) = (squared(left)?, squared(right)?);
        run.reserve::<f64>(2 * layers * layers * count)?;
        // Each entry for all the points, then the next.
        let mut sums = run.filled(layers * layers * count, 0.0)?;
        let mut moduli = Vec::new();
        let mut factors = Vec::new();
        for some in self.bands.iter().flat_map(|band| band.entries.chunks(256)) {
            for [index, i, j] in some.iter().map(|entry| entry.map(|k| k as usize)) {
                let pairs = left[i * count..][..count].iter().zip(&right[j * count..]);
                moduli.clear();
                let square = weight(index).powi(2);
                moduli.extend(pairs.map(|(a, b)| a * b * square));
                factors.clear();
                factors.push((0, 1.0));
                factors.extend(used(&self.exponents[index]).map(|(v, e)| (v + 1, e)));
                for (k, &(row, a)) in factors.iter().enumerate() {
                    for &(column, b) in &factors[..=k] {
                        let entry = sums[(row * layers + column) * count..].iter_mut();
                        entry.zip(&moduli).for_each(|(sum, modulus)| *sum += a * b * modulus);
                    }
                }
            }
            run.tick()?;
        }
        Ok((0..count).map(|j| sums[j..].iter().step_by(count).copied().collect()).collect())
    }
}

/// The variables of an exponent, with their powers.
fn used(alpha: &[u32]) -> impl Iterator<Item = (usize, f64)> {
    alpha.iter().enumerate().filter(|(_, e)| **e > 0).map(|(v, &e)| (v, e.into()))
}

/// For some parts α, their values times weights + Σ α_i·steps_i. Either list may be empty.
fn changes(
    (parts, table): (&Exponents, &Mat),
    some: Range<usize>,
    (weights, steps): (&[C64], &[C64]),
    run: &Run,
) -> Result<Mat> {
    let count = table.nrows();
    let mut changes = dense::zeros(count, some.len(), run)?;
    for (k, i) in some.enumerate() {
        let column = changes.col_as_slice_mut(k);
        column[..weights.len()].copy_from_slice(weights);
        for (v, e) in used(&parts[i][..steps.len() / count]) {
            column.iter_mut().zip(&steps[v * count..]).for_each(|(to, step)| *to += step * e);
        }
        column.iter_mut().zip(table.col_as_slice(i)).for_each(|(to, value)| *to *= value);
        run.tick()?;
    }
    Ok(changes)
}

/// The transpose of [`changes`], for the parts from `first` on: adds to the weights and the steps.
fn gather(
    (parts, table): (&Exponents, &Mat),
    (first, mut sums): (usize, Mat),
    (weights, steps): (&mut [C64], &mut [C64]),
    run: &Run,
) -> Result<()> {
    let count = table.nrows();
    for (k, i) in (first..first + sums.ncols()).enumerate() {
        let column = sums.col_as_slice_mut(k);
        column.iter_mut().zip(table.col_as_slice(i)).for_each(|(sum, value)| *sum *= value);
        weights.iter_mut().zip(&*column).for_each(|(to, sum)| *to += sum);
        for (v, e) in used(&parts[i][..steps.len() / count]) {
            steps[v * count..].iter_mut().zip(&*column).for_each(|(to, sum)| *to += sum * e);
        }
        run.tick()?;
    }
    Ok(())
}
