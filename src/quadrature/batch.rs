//! The rules of some cells, a vector of them at a time, in one workspace.

use super::estimates::{by_bisection, by_qr};
use super::family::Family;
use super::nodes::{Row, polish};
use super::pair::two_nodes;
use super::recurrence::{Recurrence, Tick};
use super::scaling::{Scaling, extreme};
use super::support::{self, supported};
use crate::call::Result;
use crate::kernel::simd::{Floats, Lanes, MOST_DOUBLES, Precise, dispatch};

/// The doubles of the workspace, for each moment of a cell.
pub(super) const WORKSPACE: usize = 20 * MOST_DOUBLES;

/// A slice of `each` copies of a value for each of `count` things. The workspace of a short cell is
/// on the stack, since to allocate it would take as long as to solve the cell.
macro_rules! room {
    ($name:ident = [$value:expr; $each:tt * $count:expr]) => {
        let (mut short, mut long);
        let $name: &mut [_] = if $count <= SHORT {
            short = [[$value; $each]; SHORT];
            short[..$count].as_flattened_mut()
        } else {
            long = vec![[$value; $each]; $count];
            long.as_flattened_mut()
        };
    };
}
const SHORT: usize = 8;
/// The moments, and the scratch space of `support`.
const PLAIN_ROWS: usize = 1 + support::ROWS;

/// Some cells, and the places for their rules.
pub(super) struct Batch<'a> {
    pub moments: &'a [f64],
    pub nodes: &'a mut [f64],
    pub weights: &'a mut [f64],
    pub ranks: &'a mut [usize],
}

/// Which nodes a rule gets.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    /// Those that stay under any errors of rounding.
    Supported,
    /// Those of the doubles as they stand.
    Definite,
}

impl Batch<'_> {
    /// For cells of two moments or more. Returns whether the moments support a node for each two.
    pub fn solve(self, family: &Family, wanted: Wanted, tick: Tick) -> Result<bool> {
        dispatch!(s => self.solve_in(s, family, wanted, tick))
    }

    #[inline(always)]
    fn solve_in<S: Floats>(
        self,
        s: S,
        family: &Family,
        wanted: Wanted,
        tick: Tick,
    ) -> Result<bool> {
        let width = Lanes::<S>::COUNT;
        let length = self.moments.len() / self.ranks.len();
        let size = length / 2;
        let zero = Lanes::splat(s, 0.0);
        room!(staged = [[0.0; MOST_DOUBLES]; 1 * length]);
        room!(plain = [zero; PLAIN_ROWS * length]);
        room!(precise = [Precise::new(zero); 3 * length]);
        room!(rows = [Row::new(zero); 1 * size]);
        let (moments, scratch) = plain.split_at_mut(length);
        let (a, precise) = precise.split_at_mut(size);
        let (b, precise) = precise.split_at_mut(size);
        let mut scalings: Vec<(usize, Scaling)> = Vec::with_capacity(width);
        let mut firm = true;
        for (group, cells) in self.moments.chunks(width * length).enumerate() {
            let (first, count) = (group * width, width.min(self.ranks.len() - group * width));
            for (l, (to, row)) in moments.iter_mut().zip(&mut *staged).enumerate() {
                // The lanes past the last cell repeat it.
                for (lane, entry) in row[..width].iter_mut().enumerate() {
                    *entry = cells[lane.min(count - 1) * length + l];
                }
                *to = Lanes::load(s, row);
                if let Some(step) = family.0.get(l) {
                    *to = *to * step.factors[0] * step.factors[1];
                }
            }
            let mut recurrence = Recurrence { a, b, rank: zero.all(size as f64) };
            let (mass, extreme) = (moments[0], extreme(moments, family));
            scalings.clear();
            if zero.any_less(extreme) {
                let (chosen, mut most) = (extreme.to_array(), recurrence.rank.to_array());
                for (from, row) in moments.iter().zip(&mut *staged) {
                    from.store(row);
                }
                for lane in (0..width).filter(|&lane| chosen[lane] > 0.0) {
                    let cell = &cells[lane.min(count - 1) * length..][..length];
                    let scaling =
                        Scaling::of(cell, family, &mut |l, moment| staged[l][lane] = moment);
                    most[lane] = scaling.most as f64;
                    scalings.extend((lane < count).then_some((first + lane, scaling)));
                }
                for (to, row) in moments.iter_mut().zip(&*staged) {
                    *to = Lanes::load(s, row);
                }
                recurrence.rank = Lanes::load(s, &most);
            }
            recurrence.find(moments, family, precise, tick)?;
            let rank = supported(moments, family, &recurrence, scratch, tick)?;
            firm &= !rank.any_less(zero.all(size as f64));
            if wanted == Wanted::Supported {
                recurrence.rank = rank;
            }
            let (nodes, shares) = scratch[..2 * size].split_at_mut(size);
            match size {
                2 => two_nodes(&mut recurrence, mass, nodes, shares),
                _ => spectrum(s, &mut recurrence, mass, (nodes, shares), rows, tick)?,
            }
            let rank = recurrence.rank;
            for j in 0..size {
                let node = zero.all(j as f64).if_less(rank, nodes[j], zero).to_array();
                let weight =
                    zero.all(j as f64).if_less(rank, shares[j] * moments[0], zero).to_array();
                for lane in 0..count {
                    self.nodes[(first + lane) * size + j] = node[lane];
                    self.weights[(first + lane) * size + j] = weight[lane];
                }
            }
            // Adding 2⁵² leaves a whole number in the low bits.
            let ranks = (rank + 2f64.powi(52)).to_array();
            for (to, rank) in self.ranks[first..][..count].iter_mut().zip(ranks) {
                *to = rank.to_bits() as u32 as usize;
            }
            for &(cell, scaling) in &scalings {
                let places = cell * size..(cell + 1) * size;
                scaling.undo(
                    &mut self.nodes[places.clone()],
                    &mut self.weights[places],
                    &mut self.ranks[cell],
                );
            }
        }
        Ok(firm)
    }
}

/// Writes the nodes and their shares of the mass. A rule that fails its checks starts again from
/// bisection. If it still fails, doubles cannot tell its nodes apart, and its rank is lowered. So is
/// that of a rule with a weight that would underflow to 0.
#[inline(always)]
fn spectrum<S: Floats>(
    s: S,
    recurrence: &mut Recurrence<S>,
    mass: Lanes<S>,
    (nodes, shares): (&mut [Lanes<S>], &mut [Lanes<S>]),
    rows: &mut [Row<S>],
    tick: Tick,
) -> Result<()> {
    let zero = recurrence.rank.all(0.0);
    let mut bisected = zero;
    loop {
        let size = recurrence.cut();
        if size == 0 {
            return Ok(());
        }
        by_qr(recurrence, &mut nodes[..size], shares, tick)?;
        if zero.any_less(bisected) {
            bisect(s, recurrence, bisected, nodes, tick)?;
        }
        let mut failed = polish(recurrence, &mut nodes[..size], shares, rows, tick)?;
        for (j, &share) in shares[..size].iter().enumerate() {
            let vanishes = zero.if_less(share * mass, failed, zero.all(1.0));
            failed = zero.all(j as f64).if_less(recurrence.rank, vanishes, failed);
        }
        if !zero.any_less(failed) {
            return Ok(());
        }
        let mut ranks = recurrence.rank.to_array();
        for (rank, twice) in ranks.iter_mut().zip((failed * bisected).to_array()) {
            *rank -= twice * (*rank / 8.0).ceil();
        }
        recurrence.rank = Lanes::load(s, &ranks);
        bisected = bisected.max(failed);
    }
}

/// Replaces the first values of the nodes in the lanes where `chosen` is 1.
#[inline(always)]
fn bisect<S: Floats>(
    s: S,
    recurrence: &Recurrence<S>,
    chosen: Lanes<S>,
    nodes: &mut [Lanes<S>],
    tick: Tick,
) -> Result<()> {
    let mut rows: Vec<[f64; 3]> = Vec::new();
    for (lane, rank) in (chosen * recurrence.rank).to_array().into_iter().enumerate() {
        rows.clear();
        for (a, b) in recurrence.a.iter().zip(&*recurrence.b).take(rank as usize) {
            rows.push([a.high.to_array()[lane], a.low.to_array()[lane], b.high.to_array()[lane]]);
        }
        for (index, node) in nodes[..rows.len()].iter_mut().enumerate() {
            let mut all = node.to_array();
            all[lane] = by_bisection(&rows, index);
            *node = Lanes::load(s, &all);
            tick()?;
        }
    }
    Ok(())
}
