//! Where a channel was sampled, and the columns that a closed form has there.
//!
//! On the grid a point moves by its coordinates, which may pass through 0. Off the grid it moves by
//! their logarithms, and the derivatives are by those.

use crate::call::{Result, Run};
use crate::fit::model::{Model, Point};
use crate::fit::powers::Powers;
use crate::fit::thresholds::FLUSHED;
use crate::kernel::dense::{C64, MatMut, column_of};
use crate::monomial::Exponents;
use crate::oracle::{Layout, Places};
use std::sync::Arc;

/// Below the exponential of this, the products of two values would be subnormal, and slow.
const LEAST_EXPONENT: f64 = -345.0;

pub(in crate::fit) struct Sites {
    pub nvars: usize,
    /// One position after the other, in steps.
    pub positions: Vec<f64>,
    /// For each variable, the least and the greatest.
    pub ranges: Vec<(f64, f64)>,
    /// The table that the positions are, if they were given as one.
    pub table: Option<(Arc<Layout>, Arc<Exponents>)>,
}

impl Sites {
    pub fn new(places: Places, nvars: usize, run: &Run) -> Result<Self> {
        Ok(match places {
            Places::Samples(positions) => Self::at(nvars, positions, None),
            Places::Table(layout) => {
                let exponents = layout.exponents(run)?.into_owned();
                run.reserve::<f64>(exponents.as_flat().len())?;
                let positions = exponents.as_flat().iter().map(|&e| e.into()).collect();
                Self::at(nvars, positions, Some((layout, Arc::new(exponents))))
            }
        })
    }

    pub fn at(
        nvars: usize,
        positions: Vec<f64>,
        table: Option<(Arc<Layout>, Arc<Exponents>)>,
    ) -> Self {
        let range = |i: usize| {
            let along = positions.iter().skip(i).step_by(nvars);
            along.fold((f64::MAX, f64::MIN), |(low, high), &t| (t.min(low), t.max(high)))
        };
        Self { nvars, ranges: (0..nvars).map(range).collect(), positions, table }
    }

    pub fn len(&self) -> usize {
        self.positions.len() / self.nvars
    }

    pub fn iter(&self) -> std::slice::ChunksExact<'_, f64> {
        self.positions.chunks_exact(self.nvars)
    }

    /// How far a position is from their start.
    pub fn offset(&self, position: &[f64]) -> f64 {
        position.iter().zip(&self.ranges).map(|(t, range)| t - range.0).sum()
    }

    /// Writes the rows from `first` on of each term, and of its derivative by each coordinate that
    /// moves. The second come by coordinate, and then by term. On the grid there are `powers`. Off it,
    /// each term is divided by its modulus at the `anchor`.
    pub fn columns(
        &self,
        (model, powers, anchor): (&Model, Option<&Powers>, &[f64]),
        first: usize,
        (mut terms, mut derivatives): (MatMut, MatMut),
        run: &Run,
    ) -> Result<()> {
        let nvars = self.nvars;
        let rows = first * nvars..(first + terms.nrows()) * nvars;
        let positions = || self.positions[rows.clone()].chunks_exact(nvars);
        let grid = powers.zip(self.table.as_ref().map(|table| &table.1.as_flat()[rows.clone()]));
        let (mut term, mut derivative) = (0, 0);
        for (j, point) in model.points.iter().enumerate() {
            let count = point.terms.len();
            let moving: Vec<usize> = (0..nvars).filter(|&i| point.moves(i)).collect();
            let (logs, level) = (logarithms(point), log_modulus(point, anchor));
            for (k, (beta, _)) in point.terms.iter().enumerate() {
                let own = column_of(terms.as_mut(), term + k);
                match grid {
                    Some((powers, words)) if k == 0 => powers.column(j, words, own),
                    Some((powers, words)) => {
                        let entries = own.iter_mut().zip(words.chunks_exact(nvars));
                        entries.for_each(|(to, alpha)| *to = powers.term(j, alpha, beta, None));
                    }
                    None => own
                        .iter_mut()
                        .zip(positions())
                        .for_each(|(to, t)| *to = wave((&logs, level), beta, t)),
                }
                for (place, &i) in moving.iter().enumerate() {
                    let column = column_of(derivatives.as_mut(), derivative + place * count + k);
                    // Dividing by the coordinate is quicker, unless its powers have been flushed to 0.
                    if let Some((powers, words)) =
                        grid.filter(|_| point.at[i].norm_sqr() <= FLUSHED.sqrt())
                    {
                        let entries = column.iter_mut().zip(words.chunks_exact(nvars));
                        entries.for_each(|(to, alpha)| *to = powers.term(j, alpha, beta, Some(i)));
                        continue;
                    }
                    let factor = if grid.is_some() { point.at[i].finv() } else { C64::ONE };
                    for ((to, value), t) in column.iter_mut().zip(&*own).zip(positions()) {
                        *to = value * factor * (t[i] - f64::from(beta[i]));
                    }
                }
                run.tick()?;
            }
            (term, derivative) = (term + count, derivative + count * moving.len());
        }
        Ok(())
    }
}

/// A closed form's values at these positions, which stand one after the other.
pub(crate) fn values_at(
    model: &Model,
    positions: &[f64],
    nvars: usize,
    run: &Run,
) -> Result<Vec<C64>> {
    let mut values = run.filled(positions.len() / nvars, C64::ZERO)?;
    for point in &model.points {
        let logs = logarithms(point);
        for (beta, weight) in &point.terms {
            // With the weight in the exponent, only a term that is out of range overflows.
            let size = weight.norm();
            if size == 0.0 {
                continue;
            }
            for (k, (to, t)) in values.iter_mut().zip(positions.chunks_exact(nvars)).enumerate() {
                let (exponent, factor) = wave_parts(&logs, beta, t);
                if factor != 0.0 && exponent.re != f64::NEG_INFINITY {
                    let direct = exponent.re.abs() < -LEAST_EXPONENT;
                    *to += factor
                        * if direct {
                            weight * exponent.exp()
                        } else {
                            weight / size * (exponent + size.ln()).exp()
                        };
                }
                run.tick_sometimes(k)?;
            }
        }
    }
    Ok(values)
}

/// The logarithm of the modulus of a point's power at a position.
pub(super) fn log_modulus(point: &Point, position: &[f64]) -> f64 {
    point.at.iter().zip(position).filter(|(_, t)| **t != 0.0).map(|(x, t)| x.norm().ln() * t).sum()
}

/// Those of a point's coordinates. A negative one has the angle π, whatever the sign of its 0.
fn logarithms(point: &Point) -> Vec<C64> {
    point.at.iter().map(|x| (x + C64::ZERO).ln()).collect()
}

/// C(t, β)·ξ^(t − β), for the ξ with these logarithms, over the exponential of `level`.
fn wave((logs, level): (&[C64], f64), beta: &[u32], position: &[f64]) -> C64 {
    let (exponent, factor) = wave_parts(logs, beta, position);
    let exponent = exponent - level;
    if factor == 0.0 || exponent.re < LEAST_EXPONENT { C64::ZERO } else { exponent.exp() * factor }
}

/// The logarithm of that power, and the binomial coefficient.
fn wave_parts(logs: &[C64], beta: &[u32], position: &[f64]) -> (C64, f64) {
    let (mut exponent, mut factor) = (C64::ZERO, 1.0);
    for ((log, &b), &t) in logs.iter().zip(beta).zip(position) {
        factor *= (0..b).map(|k| (t - f64::from(k)) / f64::from(k + 1)).product::<f64>();
        if t != f64::from(b) {
            exponent += log * (t - f64::from(b));
        }
    }
    (exponent, factor)
}
