//! Algorithm 2 on many monomials at once, as matrix products. It takes any table, order and zero
//! pivot, at about r³ + δr² multiply-adds.
//!
//! It keeps the polynomials u_i over b with <u_i, x^(c_j)> = δ_ij, so projecting a batch is one
//! product. The batch is then swept against the columns of the table, with the literal rule for pivots.

use super::Unchecked;
use crate::call::{Result, Run};
use crate::kernel::{Kernel, Sign, Turn, multiply, row, row_mut, sweep, zeros};
use crate::monomial::{ExponentSet, Exponents, Frontier, Ranking, degree};
use crate::oracle::{Hankel, Layout};
use ndarray::s;

struct Elimination<'a, F: Kernel> {
    order: &'a Ranking,
    frontier: Frontier<'a>,
    b: ExponentSet,
    c: ExponentSet,
    d: Exponents,
    tails: Vec<Vec<F::El>>,
    /// For each element of b, whether the table lacks its product with some pivot.
    ragged: Vec<bool>,
}

/// One batch. Its matrix has a column for each of `columns`, then one for each earlier element of b.
struct Batch<'a> {
    rows: &'a Exponents,
    columns: &'a Exponents,
    /// Whether the table has every moment that the matrix was made from.
    whole: bool,
    /// The (row, column) of each pivot so far.
    pivots: Vec<(usize, usize)>,
}

impl Batch<'_> {
    /// The coefficients over b in a row of the matrix.
    fn over_basis<'r, E>(&'r self, row: &'r [E]) -> impl Iterator<Item = &'r E> {
        row[self.columns.len()..].iter().chain(self.pivots.iter().map(|&(_, j)| &row[j]))
    }
}

impl<F: Kernel> Elimination<'_, F> {
    /// The next rows, and the columns to sweep them against.
    fn plan(
        &self,
        layout: &Layout,
        table: &Exponents,
        run: &Run,
    ) -> Result<(Exponents, Exponents)> {
        let wanted = (self.b.len() / 2).clamp(1, 96);
        let level = self.frontier.least().filter(|_| self.order.is_graded()).map(degree);
        let batch =
            self.frontier.ahead(&self.b, |plan, same| same || plan.turns.len() < wanted, run)?;
        let top = table.iter().next_back().map_or(0, degree);
        let in_reach = |gamma: &&[u32]| level.is_none_or(|level| degree(gamma) + level <= top);
        let usable = |gamma: &&[u32]| {
            batch.turns.iter().any(|alpha| layout.find_sum(alpha, gamma).is_some())
        };
        let open = table.iter().take_while(in_reach).filter(|gamma| !self.c.contains(gamma));
        let columns = Exponents::collect(table.nvars(), open.filter(usable));
        Ok((batch.turns, columns))
    }

    /// The literal algorithm's step for one row, which is p_α with its inner products.
    fn turn(
        &mut self,
        f: &F,
        layout: &Layout,
        batch: &mut Batch,
        turn: &Turn<F::El>,
    ) -> Option<usize> {
        let alpha = &batch.rows[turn.index];
        if self.frontier.least() != Some(alpha) {
            return None;
        }
        self.frontier.pop();
        let has = |beta: &[u32], gamma: &[u32]| layout.find_sum(beta, gamma).is_some();
        let support = || {
            batch.over_basis(turn.row).enumerate().filter(|(_, a)| !f.is_zero(a)).map(|(j, _)| j)
        };
        let projects = || {
            self.c.list().iter().all(|gamma| has(alpha, gamma))
                && !support().any(|j| self.ragged[j])
        };
        if layout.find(alpha).is_none() || !(batch.whole || projects()) {
            return None;
        }
        let known = |gamma: &[u32]| {
            batch.whole || has(alpha, gamma) && support().all(|j| has(&self.b.list()[j], gamma))
        };
        let mut candidates = turn.candidates(f).take_while(|&j| j < batch.columns.len());
        let Some(column) = candidates.find(|&j| known(&batch.columns[j])) else {
            self.d.push(alpha);
            self.tails.push(batch.over_basis(turn.row).cloned().collect());
            return None;
        };
        let gamma = &batch.columns[column];
        if !batch.whole {
            self.ragged
                .iter_mut()
                .zip(self.b.list().iter())
                .for_each(|(ragged, beta)| *ragged |= !has(beta, gamma));
        }
        self.ragged.push(false);
        self.b.insert(alpha);
        self.c.insert(gamma);
        self.frontier.expand(alpha);
        batch.pivots.push((turn.index, column));
        Some(column)
    }
}

pub(super) fn border_basis<F: Kernel>(
    hankel: &Hankel<F>,
    order: &Ranking,
    run: &Run,
) -> Result<Unchecked<F>> {
    let (f, nvars) = (hankel.f, hankel.layout.nvars());
    let b = ExponentSet::new(nvars);
    let c = ExponentSet::new(nvars);
    let d = Exponents::empty(nvars);
    let mut state = Elimination {
        order,
        frontier: Frontier::new(nvars, order),
        b,
        c,
        d,
        tails: Vec::new(),
        ragged: Vec::new(),
    };
    run.reserve::<u32>(hankel.layout.len() * (3 * nvars + 4))?;
    let table = order.sorted(hankel.layout.exponents(run)?.as_ref(), run)?;
    let mut duals = zeros(f, 0, 0, run)?;
    while state.frontier.least().is_some() {
        let rank = state.b.len();
        run.progress(rank, 0)?;
        let (rows, columns) = state.plan(hankel.layout, &table, run)?;
        ExponentSet::reserve(nvars, 2 * (rank + rows.len()) + state.d.len(), run)?;
        let most = rank + rows.len();
        run.check_total::<F::El>(
            2 * rank * rank + 3 * state.d.len() * rank + 3 * rows.len() * (most + columns.len()),
        )?;
        let (b, c) = (state.b.list(), state.c.list());

        let mut matrix = zeros(f, rows.len(), columns.len() + rank, run)?;
        let (mut inner, mut lower) =
            matrix.multi_slice_mut((s![.., ..columns.len()], s![.., columns.len()..]));
        let (on_pivots, mut whole) = hankel.block(&rows, c, run)?;
        multiply(f, lower.view_mut(), Sign::Minus, on_pivots.view(), duals.view(), run)?;
        let (on_columns, all_there) = hankel.block(&rows, &columns, run)?;
        inner.assign(&on_columns);
        whole &= all_there & hankel.add_pairings(inner, (lower.view(), b), &columns, &[], run)?;
        run.reserve::<F::El>(rows.len() * (rank + rows.len()))?;

        let mut batch = Batch {
            rows: &rows,
            columns: &columns,
            whole: whole && !state.ragged.contains(&true),
            pivots: Vec::new(),
        };
        sweep(
            f,
            matrix.view_mut(),
            |turn| Ok(state.turn(f, hankel.layout, &mut batch, &turn)),
            run,
        )?;
        run.check_rank(state.b.len())?;
        if batch.pivots.is_empty() {
            continue;
        }

        // The pivot rows are the new u_i. The old ones are made orthogonal to the new pivots.
        let mut on_new = zeros(f, rank, batch.pivots.len(), run)?;
        let new_pivots = columns.select(batch.pivots.iter().map(|&(_, j)| j));
        hankel.add_pairings(
            on_new.view_mut(),
            (duals.view(), state.b.list()),
            &new_pivots,
            &[],
            run,
        )?;
        let old = std::mem::replace(&mut duals, zeros(f, state.b.len(), state.b.len(), run)?);
        (0..rank).for_each(|i| row_mut(&mut duals, i)[..rank].clone_from_slice(row(&old, i)));
        for (k, &(i, _)) in batch.pivots.iter().enumerate() {
            row_mut(&mut duals, rank + k)
                .iter_mut()
                .zip(batch.over_basis(row(&matrix, i)))
                .for_each(|(to, a)| to.clone_from(a));
        }
        let (earlier, new) = duals.multi_slice_mut((s![..rank, ..], s![rank.., ..]));
        multiply(f, earlier, Sign::Minus, on_new.view(), new.view(), run)?;
    }
    Ok(Unchecked {
        basis: state.b.into_list(),
        pivots: state.c.into_list(),
        border: state.d,
        tails: state.tails,
    })
}
