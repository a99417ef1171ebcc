//! The values that one unknown moment t can have, if the table is to have a low rank.
//!
//! A matrix of moments is a pencil S + tJ, whose rank drops at the true t. An invertible part A of it at
//! a random t₀ then becomes singular too, so t = t₀ − 1/λ for an eigenvalue λ of J·A⁻¹. That matrix is
//! only as large as J has entries. The Hankel matrix shows a rank below its size. The Koszul flattening
//! (Strassen) has twice the rank where the M_i commute, and so also sees what only commutation decides.

use crate::call::{Result, Run};
use crate::field::Finite;
use crate::kernel::{Kernel, Matrix, by_rows, characteristic_factors, poly, sweep_in_order, zeros};
use crate::monomial::{ExponentSet, Exponents, divides};
use crate::oracle::Hankel;

/// The time is cubic, and some seconds for a matrix of this many entries.
const MOST_ENTRIES: usize = 1 << 23;

/// A matrix of blocks, each of which is a Hankel matrix times a variable and a sign.
#[derive(Clone, Copy)]
pub(super) enum Flattening {
    Hankel,
    /// For these two variables.
    Koszul(usize, usize),
}

/// The row and the column of a block, its variable, and its sign.
type Block = (usize, usize, Option<usize>, i64);

impl Flattening {
    fn blocks(self) -> Vec<Block> {
        let Self::Koszul(i, j) = self else { return vec![(0, 0, None, 1)] };
        let above = [(0, 1, Some(j), 1), (0, 2, Some(i), -1), (1, 2, None, 1)];
        above
            .into_iter()
            .flat_map(|(a, b, by, sign)| [(a, b, by, sign), (b, a, by, -sign)])
            .collect()
    }

    /// The blocks along a side, and the rank that each unit of an algebra's rank can add.
    fn shape(self) -> (usize, usize) {
        if matches!(self, Self::Hankel) { (1, 1) } else { (3, 2) }
    }
}

/// Values of the hole.
pub(super) struct Candidates<E> {
    pub values: Vec<E>,
    /// Every value at which an algebra of a rank below this explains the table is among them.
    pub complete_below: usize,
}

/// An entry of J: its row, its column and its sign.
type Entry = (usize, usize, i64);

/// For a table without other holes, in which this one has the value 0. The first two are random.
pub(super) fn candidates<F: Kernel + Finite>(
    table: &Hankel<F>,
    hole: &[u32],
    flattening: Flattening,
    run: &Run,
) -> Result<Option<Candidates<F::El>>> {
    let f = table.f;
    let Some((fixed, entries)) = pencil(table, hole, flattening, run)? else { return Ok(None) };
    let mut values = vec![f.random(&run.rng)];
    while values.len() < 2 {
        values.extend(Some(f.random(&run.rng)).filter(|other| *other != values[0]));
    }
    let swept = |start: F::El| {
        run.reserve::<F::El>(fixed.len())?;
        let mut matrix = fixed.clone();
        entries.iter().for_each(|&(i, j, sign)| matrix[[i, j]] = f.mul(&start, &f.integer(sign)));
        let pivots = sweep_in_order(f, matrix.view_mut(), run)?;
        Ok((pivots.iter().flatten().count(), start, matrix, pivots))
    };
    // One start may be the true value, and then the other has the higher rank.
    let (first, second) = (swept(values[0])?, swept(values[1])?);
    let (rank, start, matrix, pivots) = if first.0 >= second.0 { first } else { second };
    let mut owners = vec![None; matrix.ncols()];
    pivots
        .iter()
        .enumerate()
        .for_each(|(i, pivot)| pivot.iter().for_each(|&j| owners[j] = Some(i)));
    // The sweep leaves entry (j, i) of A⁻¹ in the row of j's pivot and the column of i's.
    let inside: Vec<Entry> =
        entries.iter().filter_map(|&(i, j, sign)| Some((owners[j]?, pivots[i]?, sign))).collect();
    let small = by_rows(f, (inside.len(), inside.len()), run, |a, row| {
        for (to, &(_, column, sign)) in row.iter_mut().zip(&inside) {
            *to = f.mul(&matrix[[inside[a].0, column]], &f.integer(sign));
        }
    })?;
    for factor in characteristic_factors(f, &small, run)? {
        let roots = poly::roots(f, &poly::monic(f, factor), run)?.values;
        for value in roots.iter().filter(|x| !f.is_zero(x)).map(|x| f.sub(&start, &f.inv(x))) {
            if !values.contains(&value) {
                values.push(value);
            }
        }
    }
    Ok(Some(Candidates { values, complete_below: rank.div_ceil(flattening.shape().1) }))
}

/// S and J, unless they are too large. The rows are the halves of the table's exponents, so the
/// matrix is nearly square.
fn pencil<F: Kernel>(
    table: &Hankel<F>,
    hole: &[u32],
    flattening: Flattening,
    run: &Run,
) -> Result<Option<(Matrix<F>, Vec<Entry>)>> {
    let (f, layout, blocks) = (table.f, table.layout, flattening.blocks());
    let (nvars, all) = (layout.nvars(), layout.exponents(run)?);
    ExponentSet::reserve(nvars, 8 * all.len(), run)?;
    let times = |list: &Exponents, variable: Option<usize>| {
        let mut words = list.as_flat().to_vec();
        variable.inspect(|&i| words.iter_mut().skip(i).step_by(nvars).for_each(|e| *e += 1));
        Exponents::new(nvars, &words)
    };
    let mut is_half = vec![true; all.len()];
    for &(_, _, variable, _) in &blocks {
        let moved = times(&all, variable)?;
        (0..all.len()).for_each(|k| is_half[k] &= layout.find_sum(&all[k], &moved[k]).is_some());
    }
    let rows = all.select((0..all.len()).filter(|&k| is_half[k]));
    let side = flattening.shape().0;
    if rows.is_empty() || (side * rows.len()).saturating_pow(2) > MOST_ENTRIES {
        return Ok(None);
    }
    let mut reached = Exponents::empty(nvars);
    blocks.iter().try_for_each(|block| times(&rows, block.2).map(|own| reached.append(&own)))?;
    let held = layout.held(&reached, &all, 0, run)?;
    let columns = all.select((0..all.len()).filter(|&k| held[k]));
    if (side * rows.len()).saturating_mul(side * columns.len()) > MOST_ENTRIES {
        return Ok(None);
    }
    let places = ExponentSet::from_list(&columns, run)?;
    let mut fixed = zeros(f, side * rows.len(), side * columns.len(), run)?;
    let mut entries = Vec::new();
    for (a, b, variable, sign) in blocks {
        let (own, top, left) = (times(&rows, variable)?, a * rows.len(), b * columns.len());
        for ((i, j), moment) in table.block(&own, &columns, run)?.0.indexed_iter() {
            fixed[[top + i, left + j]] = if sign > 0 { moment.clone() } else { f.neg(moment) };
        }
        for (i, alpha) in own.iter().enumerate().filter(|(_, alpha)| divides(alpha, hole)) {
            let gamma: Vec<u32> = hole.iter().zip(alpha).map(|(h, a)| h - a).collect();
            entries.extend(places.find(&gamma).map(|j| (top + i, left + j, sign)));
        }
    }
    Ok(Some((fixed, entries)))
}
