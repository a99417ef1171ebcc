//! The block three-term recurrence: r^2.5 multiply-adds in two variables, and never more than the
//! elimination in any number.
//!
//! Let P_k hold, for each border monomial of degree k, the polynomial "that monomial plus lower
//! degrees" that is orthogonal to the lower degrees. Then x_i·P_k is orthogonal to all but the last
//! two degrees, so two small systems give P_(k+1). This needs each row's pivot to lie in the row's
//! own degree. The result is a guess: only the verdict makes it an answer.

use super::Unchecked;
use crate::call::{Result, Run};
use crate::kernel::{
    Kernel, Matrix, Sign, by_rows, multiply, multiply_rows, product, row, row_mut, select_rows,
    sort_by, sweep_in_order, zeros,
};
use crate::monomial::{ExponentSet, Exponents, Ranking, shifted};
use crate::oracle::Hankel;
use crate::quotient::Moves;
use ndarray::{ArrayView2, Axis, s};
use std::ops::Range;

/// The monomials of one degree that joined b.
struct Level<F: Kernel> {
    /// Their places among the border monomials of that degree.
    members: Vec<usize>,
    /// P_k without its leading terms: its coefficients over the lower degrees of b.
    p: Matrix<F>,
    /// The inverse of their inner products with themselves.
    inverse: Matrix<F>,
    /// For each variable and member, the place of their product in the next degree.
    successors: Vec<Vec<usize>>,
    /// Their inner products with the border monomials of the next degree.
    onward: Matrix<F>,
}

impl<F: Kernel> Level<F> {
    /// These coefficients of the members' polynomials.
    fn rows(&self, columns: Range<usize>) -> impl Iterator<Item = &[F::El]> {
        self.members.iter().map(move |&i| &row(&self.p, i)[columns.clone()])
    }

    /// Adds to `rows` the `factors` times the members' polynomials, then those of the level before.
    fn add_multiples(
        &self,
        f: &F,
        rows: &mut Matrix<F>,
        factors: &Matrix<F>,
        before: Option<&Self>,
        run: &Run,
    ) -> Result<()> {
        let (count, known) = (self.members.len(), self.p.ncols());
        let common = before.map_or(0, |before| before.p.ncols());
        for i in 0..rows.nrows() {
            let (own, earlier) = row(factors, i).split_at(count);
            f.axpy(&mut row_mut(rows, i)[known..], &f.one(), own);
            f.axpy(&mut row_mut(rows, i)[common..], &f.one(), earlier);
        }
        let both: Vec<&[F::El]> =
            [self].into_iter().chain(before).flat_map(|level| level.rows(0..common)).collect();
        multiply_rows(f, rows.slice_mut(s![.., ..common]), Sign::Plus, factors.view(), &both, run)?;
        let own = factors.slice(s![.., ..count]);
        let upper = Vec::from_iter(self.rows(common..known));
        multiply_rows(f, rows.slice_mut(s![.., common..known]), Sign::Plus, own, &upper, run)
    }

    /// <x_i·P, γ> = <P, x_i·γ> for each parent (i, P) and member γ, from the rows of `table`.
    fn inner_products(
        &self,
        f: &F,
        table: &Matrix<F>,
        parents: &[(usize, usize)],
        run: &Run,
    ) -> Result<Matrix<F>> {
        let pick = |&(variable, parent): &(usize, usize)| (parent, &self.successors[variable][..]);
        picked(f, table.view(), parents.iter().map(pick), self.members.len(), run)
    }
}

/// A row for each (row of `from`, columns).
fn picked<'a, F: Kernel>(
    f: &F,
    from: ArrayView2<F::El>,
    picks: impl ExactSizeIterator<Item = (usize, &'a [usize])>,
    width: usize,
    run: &Run,
) -> Result<Matrix<F>> {
    let picks: Vec<(usize, &[usize])> = picks.collect();
    by_rows(f, (picks.len(), width), run, |k, to| {
        let source = row(&from, picks[k].0);
        to.iter_mut().zip(picks[k].1).for_each(|(to, &j)| to.clone_from(&source[j]));
    })
}

struct BlockRecurrence<'a, F: Kernel> {
    hankel: &'a Hankel<'a, F>,
    b: ExponentSet,
    c: Exponents,
    d: ExponentSet,
    tails: Vec<Vec<F::El>>,
    moves: Vec<Moves>,
    run: &'a Run,
}

impl<F: Kernel> BlockRecurrence<'_, F> {
    /// The inner products of the polynomials (`leading`, `lower`) with `columns`, if the table has them.
    fn pairings(
        &self,
        leading: &Exponents,
        lower: &Matrix<F>,
        columns: &Exponents,
    ) -> Result<Option<Matrix<F>>> {
        if !self.hankel.layout.holds(leading, columns, self.run)? {
            return Ok(None);
        }
        let mut inner = self.hankel.block(leading, columns, self.run)?.0;
        let whole = self.hankel.add_pairings(
            inner.view_mut(),
            lower.view(),
            self.b.list(),
            columns,
            self.run,
        )?;
        Ok(whole.then_some(inner))
    }

    /// Sorts the monomials of a degree into b and d, from their swept inner products.
    fn settle(
        &mut self,
        monomials: &Exponents,
        p: Matrix<F>,
        mut inner: Matrix<F>,
    ) -> Result<Level<F>> {
        let f = self.hankel.f;
        let run = self.run;
        let known = p.ncols();
        let pivots = sweep_in_order(f, inner.view_mut(), run)?;
        let (members, others): (Vec<usize>, Vec<usize>) =
            (0..pivots.len()).partition(|&i| pivots[i].is_some());
        let columns: Vec<usize> = pivots.iter().flatten().copied().collect();
        // The block is symmetric, so the pivot columns are the members again.
        let mut by_column: Vec<(usize, usize)> =
            columns.iter().copied().zip(members.iter().copied()).collect();
        sort_by(&mut by_column, Ord::cmp);
        let inverse = picked(
            f,
            inner.view(),
            by_column.iter().map(|&(_, i)| (i, &columns[..])),
            members.len(),
            run,
        )?;

        let factors =
            picked(f, inner.view(), others.iter().map(|&i| (i, &columns[..])), members.len(), run)?;
        let mut relations = select_rows(&p, others.iter().copied(), run)?;
        let lower: Vec<&[F::El]> = members.iter().map(|&i| row(&p, i)).collect();
        multiply_rows(f, relations.view_mut(), Sign::Plus, factors.view(), &lower, run)?;
        run.reserve::<F::El>(others.len() * (known + members.len()))?;
        for (k, &i) in others.iter().enumerate() {
            self.d.insert(&monomials[i]);
            self.tails.push([row(&relations, k), row(&factors, k)].concat());
        }
        for (&i, &j) in members.iter().zip(&columns) {
            self.b.insert(&monomials[i]);
            self.c.push(&monomials[j]);
        }
        for (variable, moves) in self.moves.iter_mut().enumerate() {
            moves.extend(variable, known, &self.b, &self.d);
        }
        Ok(Level { members, p, inverse, successors: Vec::new(), onward: zeros(f, 0, 0, run)? })
    }

    /// x_i·P for each parent (i, P), without its leading term and reduced by the relations.
    fn multiples(&self, p: &Matrix<F>, parents: &[(usize, usize)]) -> Result<Matrix<F>> {
        let f = self.hankel.f;
        let run = self.run;
        let moves = &self.moves;
        let mut rows = by_rows(f, (parents.len(), self.b.len()), run, |k, to| {
            moves[parents[k].0].shift(row(p, parents[k].1), to)
        })?;
        for (variable, moves) in
            self.moves.iter().enumerate().filter(|(_, moves)| !moves.outside.is_empty())
        {
            let users: Vec<usize> =
                (0..parents.len()).filter(|&k| parents[k].0 == variable).collect();
            if users.is_empty() {
                continue;
            }
            let (terms, relations): (Vec<usize>, Vec<usize>) =
                moves.outside.iter().copied().unzip();
            let factors = picked(
                f,
                p.view(),
                users.iter().map(|&k| (parents[k].1, &terms[..])),
                terms.len(),
                run,
            )?;
            let mut tails = zeros(f, relations.len(), self.b.len(), run)?;
            for (k, tail) in relations.iter().map(|&index| &self.tails[index]).enumerate() {
                row_mut(&mut tails, k)[..tail.len()].clone_from_slice(tail);
            }
            let reduced = product(f, factors.view(), tails.view(), run)?;
            for (index, &k) in users.iter().enumerate() {
                f.axpy(row_mut(&mut rows, k), &f.neg(&f.one()), row(&reduced, index));
            }
        }
        Ok(rows)
    }
}

/// A guess at the border basis in a graded order, or `None` where the recurrence does not apply.
pub(super) fn border_basis<F: Kernel>(
    hankel: &Hankel<F>,
    order: &Ranking,
    run: &Run,
) -> Result<Option<Unchecked<F>>> {
    let f = hankel.f;
    let nvars = hankel.layout.nvars();
    let b = ExponentSet::new(nvars);
    let c = Exponents::empty(nvars);
    let d = ExponentSet::new(nvars);
    let mut state = BlockRecurrence {
        hankel,
        b,
        c,
        d,
        tails: Vec::new(),
        moves: vec![Moves::default(); nvars],
        run,
    };
    let mut monomials = ExponentSet::origin(nvars);
    let mut p = zeros(f, 1, 0, run)?;
    let mut before: Option<Level<F>> = None;
    let mut buffer = Vec::new();
    loop {
        let here = monomials.list();
        run.progress(state.b.len(), 0)?;
        run.check_total::<F::El>(
            (6 * here.len() + 3 * state.d.len()) * (state.b.len() + here.len()),
        )?;
        // Where the table ends, the rows can only be relations.
        let inner = match state.pairings(here, &p, here)? {
            Some(inner) if is_symmetric(&inner) => inner,
            Some(_) => return Ok(None),
            None => zeros(f, here.len(), 0, run)?,
        };
        run.reserve::<F::El>(inner.len())?;
        let mut level = state.settle(here, p, inner.clone())?;
        if run.check_rank(state.b.len()).is_err() {
            return Ok(None);
        }
        if level.members.is_empty() {
            let (basis, border) = (state.b.into_list(), state.d.into_list());
            return Ok(Some(Unchecked { basis, pivots: state.c, border, tails: state.tails }));
        }

        ExponentSet::reserve(nvars, 2 * nvars * level.members.len(), run)?;
        let mut products = Exponents::empty(nvars);
        for variable in 0..nvars {
            level
                .members
                .iter()
                .for_each(|&i| products.push(shifted(&mut buffer, &here[i], variable, 1)));
        }
        let next = ExponentSet::from_list(&order.sorted(&products, run)?, run)?;
        let places: Vec<usize> = products.iter().filter_map(|alpha| next.find(alpha)).collect();
        level.successors = places.chunks(level.members.len()).map(<[usize]>::to_vec).collect();
        // The variable that leaves b least often needs the fewest relations.
        let mut parent = |alpha: &[u32]| {
            let used = (0..nvars).filter(|&i| alpha[i] > 0);
            let found =
                used.filter_map(|i| Some((i, monomials.find(shifted(&mut buffer, alpha, i, -1))?)));
            found.min_by_key(|&(i, _)| state.moves[i].outside.len())
        };
        let parents: Vec<(usize, usize)> = next.list().iter().filter_map(&mut parent).collect();

        let Some(onward) = state.pairings(here, &level.p, next.list())? else { return Ok(None) };
        let mut rows = state.multiples(&level.p, &parents)?;
        let mut on_level = level.inner_products(f, &onward, &parents, run)?;
        let earlier = before.as_ref().map_or(0, |before| before.members.len());
        let mut factors = zeros(f, rows.nrows(), level.members.len() + earlier, run)?;
        let (mut of_level, mut of_before) =
            factors.view_mut().split_at(Axis(1), level.members.len());
        if let Some(before) = &before {
            let on_before = before.inner_products(f, &inner, &parents, run)?;
            multiply(
                f,
                of_before.view_mut(),
                Sign::Minus,
                on_before.view(),
                before.inverse.view(),
                run,
            )?;
            let to_members = (0..before.members.len()).map(|i| (i, &level.members[..]));
            let between = picked(f, before.onward.view(), to_members, level.members.len(), run)?;
            multiply(f, on_level.view_mut(), Sign::Plus, of_before.view(), between.view(), run)?;
        }
        multiply(f, of_level.view_mut(), Sign::Minus, on_level.view(), level.inverse.view(), run)?;
        level.add_multiples(f, &mut rows, &factors, before.as_ref(), run)?;
        level.onward = select_rows(&onward, level.members.iter().copied(), run)?;
        (monomials, p, before) = (next, rows, Some(level));
    }
}

/// After a false relation the inner products lose their symmetry, which ends the attempt early.
fn is_symmetric<E: PartialEq>(inner: &ndarray::Array2<E>) -> bool {
    (0..inner.nrows()).all(|i| row(inner, i)[..i].iter().zip(inner.column(i)).all(|(a, b)| a == b))
}
