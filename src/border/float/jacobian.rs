//! The Jacobian of a sum of simple points as an operator. With each exponent split in two parts,
//! ξ^α is a product of entries of two small tables, and the sum over the points is a matrix product.
//!
//! The unknowns of a point are δw, in layer 0, and w·δξ_i/ξ_i, in layer i: their columns are ξ^α
//! times 1 and times α_i.

use super::dense::{self, C64, Mat};
use super::model::Model;
use super::powers::Powers;
use super::samples::Samples;
use crate::call::{Order, Result, Run};
use crate::monomial::{Exponents, Ranking, Split};
use std::cell::{RefCell, RefMut};
use std::ops::Range;

/// Some right parts, and the first `height` left parts, which are all that they meet.
struct Band {
    columns: Range<usize>,
    height: usize,
    /// For each moment in the band, its index and its two parts.
    entries: Vec<[u32; 3]>,
}

pub(super) struct Jacobian<'a> {
    samples: &'a Samples,
    left: Exponents,
    right: Exponents,
    bands: Vec<Band>,
    stack: RefCell<Mat>,
}

/// The values of the left and of the right parts, with a row for each point.
pub(super) struct Tables(Mat, Mat);

impl<'a> Jacobian<'a> {
    /// `None` for a table so scattered that most of the products would be wasted.
    pub fn new(samples: &'a Samples, run: &Run) -> Result<Option<Self>> {
        const BLOCK: usize = 1 << 18;
        run.reserve::<[u32; 8]>(samples.len())?;
        let split: Split = Split::new(&samples.exponents, run)?;
        let sorted = |list: &Exponents| -> (Exponents, Vec<u32>) {
            let ascending: Vec<usize> = Ranking::from(Order::Graded).ascending(list);
            let mut places: Vec<u32> = vec![0; list.len()];
            ascending.iter().enumerate().for_each(|(place, &k)| places[k] = place as u32);
            (list.select(ascending), places)
        };
        let ((left, rows), (right, columns)) = (sorted(&split.left), sorted(&split.right));
        let mut members: Vec<Vec<[u32; 3]>> = vec![Vec::new(); right.len()];
        for (index, &(i, j)) in split.pairs.iter().enumerate() {
            let (i, j): (u32, u32) = (rows[i as usize], columns[j as usize]);
            members[j as usize].push([index as u32, i, j]);
        }
        let mut bands: Vec<Band> = Vec::new();
        for (j, entries) in members.into_iter().enumerate() {
            let height: usize =
                entries.iter().map(|entry| entry[1] as usize + 1).max().unwrap_or(0);
            let joins = |band: &&mut Band| {
                let area: usize = band.height.max(height) * band.columns.len();
                (3 * height >= 2 * band.height || area < 256) && area * samples.nvars() < BLOCK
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
        Ok((area <= 16 * samples.len()).then_some(Self {
            samples,
            left,
            right,
            bands,
            stack: Mat::new().into(),
        }))
    }

    pub fn tables(&self, model: &Model, run: &Run) -> Result<Tables> {
        let powers: Powers = Powers::new(model, &self.samples.maxima, run)?;
        let table = |parts: &Exponents| {
            dense::build((model.points.len(), parts.len()), run, |j, i| powers.at(j, &parts[i]))
        };
        Ok(Tables(table(&self.left)?, table(&self.right)?))
    }

    /// Of `layers`, how many belong to variables of the left part alone, and so ride with layer 0;
    /// and how many columns each left part then has in the stack.
    fn folding(&self, layers: usize) -> (usize, usize) {
        let folded: usize = (self.samples.nvars() / 2).min(layers - 1);
        (folded, layers - folded)
    }

    /// Room for each left part's columns, kept from one product to the next.
    fn stack(&self, count: usize, depth: usize, run: &Run) -> Result<RefMut<'_, Mat>> {
        let mut stack: RefMut<Mat> = self.stack.borrow_mut();
        if stack.nrows() != count || stack.ncols() < self.left.len() * depth {
            *stack = dense::zeros(count, self.left.len() * depth, run)?;
        }
        Ok(stack)
    }

    /// J·x, where `x` has one layer after the other, each with an unknown for each point.
    pub fn apply(&self, Tables(left, right): &Tables, x: &[C64], run: &Run) -> Result<Vec<C64>> {
        let count: usize = left.nrows();
        let ((folded, depth), layer) =
            (self.folding(x.len() / count), |k: usize| &x[k * count..][..count]);
        let mut stack: RefMut<Mat> = self.stack(count, depth, run)?;
        for (i, part) in self.left.iter().enumerate() {
            let (first, values) = (stack.col_as_slice_mut(i * depth), left.col_as_slice(i));
            first.copy_from_slice(layer(0));
            for k in (0..folded).filter(|&k| part[k] > 0) {
                first
                    .iter_mut()
                    .zip(layer(k + 1))
                    .for_each(|(to, x)| *to += x * f64::from(part[k]));
            }
            first.iter_mut().zip(values).for_each(|(to, value)| *to *= value);
            for k in 1..depth {
                let products = values.iter().zip(layer(folded + k)).map(|(value, x)| value * x);
                stack
                    .col_as_slice_mut(i * depth + k)
                    .iter_mut()
                    .zip(products)
                    .for_each(|(to, x)| *to = x);
            }
            run.tick()?;
        }
        let mut y: Vec<C64> = run.filled(self.samples.len(), C64::ZERO)?;
        for Band { columns, height, entries } in &self.bands {
            let part = right.subcols(columns.start, columns.len());
            let sums: Mat =
                dense::product(stack.subcols(0, height * depth).transpose(), part, run)?;
            for [index, i, j] in entries.iter().map(|entry| entry.map(|k| k as usize)) {
                let group: &[C64] = &sums.col_as_slice(j - columns.start)[i * depth..][..depth];
                let moved = group[1..].iter().zip(&self.samples.exponents[index][folded..]);
                y[index] = moved.fold(group[0], |all, (sum, &e)| all + sum * f64::from(e));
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
        let (count, (folded, depth)) = (left.nrows(), self.folding(layers));
        let mut stack: RefMut<Mat> = self.stack(count, depth, run)?;
        (0..self.left.len() * depth).for_each(|i| stack.col_as_slice_mut(i).fill(C64::ZERO));
        for Band { columns, height, entries } in &self.bands {
            let mut spread: Mat = dense::zeros(height * depth, columns.len(), run)?;
            for [index, i, j] in entries.iter().map(|entry| entry.map(|k| k as usize)) {
                let group = &mut spread.col_as_slice_mut(j - columns.start)[i * depth..][..depth];
                group[0] = y[index].conj();
                let moved = group[1..].iter_mut().zip(&self.samples.exponents[index][folded..]);
                moved.for_each(|(to, &e)| *to = y[index].conj() * f64::from(e));
            }
            let target = stack.as_mut().subcols_mut(0, height * depth);
            let part = (right.subcols(columns.start, columns.len()), false);
            dense::multiply(target, 1.0, part, spread.transpose(), run)?;
        }
        let mut x: Vec<C64> = run.filled(count * layers, C64::ZERO)?;
        for (i, part) in self.left.iter().enumerate() {
            let (first, values) = (stack.col_as_slice_mut(i * depth), left.col_as_slice(i));
            first.iter_mut().zip(values).for_each(|(sum, value)| *sum *= value);
            for (k, e) in [1].iter().chain(&part[..folded]).enumerate().filter(|(_, e)| **e > 0) {
                x[k * count..]
                    .iter_mut()
                    .zip(&*first)
                    .for_each(|(x, sum)| *x += sum * f64::from(*e));
            }
            for k in 1..depth {
                let products = values.iter().zip(stack.col_as_slice(i * depth + k));
                x[(folded + k) * count..]
                    .iter_mut()
                    .zip(products)
                    .for_each(|(x, (a, b))| *x += a * b);
            }
            run.tick()?;
        }
        x.iter_mut().for_each(|x| *x = x.conj());
        Ok(x)
    }

    /// For each point, the Gram matrix of its own columns, row after row.
    pub fn diagonal_blocks(&self, tables: &Tables, run: &Run) -> Result<Vec<Vec<f64>>> {
        let (layers, count): (usize, usize) = (self.samples.nvars() + 1, tables.0.nrows());
        let squared = |a: &Mat| dense::build(a.shape(), run, |i, j| a[(i, j)].norm_sqr().into());
        let moduli: Tables = Tables(squared(&tables.0)?, squared(&tables.1)?);
        run.reserve::<f64>(layers * layers * count)?;
        let mut blocks: Vec<Vec<f64>> = vec![Vec::new(); count];
        for layer in 0..layers {
            let factor = |alpha: &[u32]| layer.checked_sub(1).map_or(1.0, |i| f64::from(alpha[i]));
            let y: Vec<C64> = self.samples.exponents.iter().map(|a| factor(a).into()).collect();
            for (k, entry) in self.adjoint(&moduli, &y, layers, run)?.iter().enumerate() {
                blocks[k % count].push(entry.re);
            }
        }
        Ok(blocks)
    }
}
