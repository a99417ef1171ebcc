//! From the polynomials of one degree to those of the next: x_i·P, less its parts in the last blocks.
//!
//! The inner product of x_i·P with a member Q is that of P with x_i·Q. So it comes from the inner
//! products of P with the monomials of a few degrees, and the highest coefficients of Q.

use super::settle::Swept;
use super::state::{Block, Rows, State, mirror, pick};
use crate::call::Result;
use crate::kernel::{
    Kernel, Matrix, Sign, by_rows, multiply, multiply_rows, row, row_mut, select_rows, sort_by,
    transposed, zeros,
};
use crate::monomial::{ExponentSet, Exponents, degree, shifted};
use ndarray::{ArrayView2, ArrayViewMut2, Axis, s};

/// The monomials of the next degree, each as a variable times one of this degree in b.
pub(super) struct Children {
    pub monomials: Exponents,
    /// The same with those that have no turn.
    border: Exponents,
    /// The variable, and the place of the parent among the monomials of b of its degree.
    parents: Vec<(usize, usize)>,
}

/// The rows of the last degree whose monomials joined b.
pub(super) struct Parents<'a, F: Kernel> {
    /// Their places among the new rows of that degree, whose coefficients are `lower`.
    pub kept: &'a [usize],
    pub lower: ArrayView2<'a, F::El>,
    /// The lowest degree that they are not orthogonal to.
    pub lowest: usize,
    pub swept: &'a Swept<F>,
}

impl Children {
    /// Leaves out those that are not `kept`.
    pub fn retain(&mut self, kept: &[bool]) {
        let places = || (0..kept.len()).filter(|&k| kept[k]);
        self.monomials = self.monomials.select(places());
        self.parents = places().map(|k| self.parents[k]).collect();
    }
}

impl<F: Kernel> State<'_, F> {
    /// The border of the next degree. Its parents are by the least variable where they can be, and
    /// otherwise by the one that needs the fewest relations.
    pub fn children(&self, first: usize) -> Result<Children> {
        let (nvars, b) = (self.moves.len(), self.b.list());
        ExponentSet::reserve(nvars + 4, 2 * nvars * (b.len() - first), self.run)?;
        let mut variables: Vec<usize> =
            (0..nvars).map(|less| self.order.variable(nvars, less)).collect();
        sort_by(&mut variables[1..], |&i, &j| {
            self.moves[i].outside.len().cmp(&self.moves[j].outside.len())
        });
        let (mut set, mut parents, mut buffer) = (ExponentSet::new(nvars), Vec::new(), Vec::new());
        for variable in variables {
            for place in first..b.len() {
                if set.insert(shifted(&mut buffer, &b[place], variable, 1)).1 {
                    parents.push((variable, place - first));
                }
            }
            self.run.tick()?;
        }
        let ascending = self.order.ascending(set.list(), self.run)?;
        let parents = ascending.iter().map(|&k| parents[k]).collect();
        let border = set.list().select(ascending);
        Ok(Children { monomials: border.clone(), border, parents })
    }

    /// Fills the rows of the children, after those that wait.
    pub fn advance(
        &mut self,
        parents: &Parents<F>,
        children: &Children,
        next: &mut Rows<F>,
    ) -> Result<()> {
        let waiting = next.waiting.len();
        let generic = waiting == 0 && parents.lowest + 1 == next.degree;
        let factors = self.factors(parents, children, generic)?;
        let mut rows = next.lower.slice_mut(s![waiting.., ..]);
        self.multiples(rows.view_mut(), parents, children)?;
        self.add_members(rows, &factors)
    }

    /// For each child, its inner products with the monomials of b from `first` on. With `generic`, it
    /// also returns the children by the least variable, whose upper triangle is left out.
    fn on_monomials(
        &mut self,
        parents: &Parents<F>,
        children: &Children,
        first: usize,
        generic: bool,
    ) -> Result<(Matrix<F>, Vec<usize>)> {
        let (nvars, run, count) = (self.moves.len(), self.run, parents.kept.len());
        let (known, old) = (self.b.len() - count, parents.swept.columns.len());
        ExponentSet::reserve(nvars, 2 * (old + children.border.len() + self.d.len()), run)?;
        let mut columns = ExponentSet::from_list(&parents.swept.columns, run)?;
        let recent =
            self.d.list().iter().rev().take_while(|alpha| degree(alpha) >= parents.lowest as u64);
        let recent: Vec<&[u32]> = recent.collect();
        recent
            .into_iter()
            .rev()
            .chain(children.border.iter())
            .for_each(|alpha| _ = columns.insert(alpha));

        let mut places: Vec<Vec<usize>> = vec![Vec::new(); nvars];
        let mut lowest_parent = vec![count; nvars];
        let mut buffer = Vec::new();
        for &(variable, parent) in &children.parents {
            lowest_parent[variable] = lowest_parent[variable].min(parent);
            if places[variable].is_empty() {
                run.reserve::<usize>(2 * (self.b.len() - first))?;
                let product =
                    |beta| columns.find(shifted(&mut buffer, beta, variable, 1)).unwrap_or(0);
                places[variable] = self.b.list().iter().skip(first).map(product).collect();
            }
        }
        let least = self.order.variable(nvars, 0);
        let by_least = |&k: &usize| generic && children.parents[k].0 == least;
        let symmetric: Vec<usize> = (0..children.parents.len()).filter(by_least).collect();
        let symmetric = if symmetric.len() == count { symmetric } else { Vec::new() };
        let mut needed = vec![count; columns.len() - old];
        for (variable, places) in places.iter().enumerate() {
            for (place, &column) in (first..).zip(places).filter(|(_, column)| **column >= old) {
                let triangle = variable == least && !symmetric.is_empty() && place >= known;
                let from = if triangle { place - known } else { lowest_parent[variable] };
                needed[column - old] = needed[column - old].min(from);
            }
        }

        let further = columns.list().select(old..columns.len());
        let leads = self.b.list().select(known..self.b.len());
        // A callback is asked in the same batch for what the next sweep is sure to need.
        let (b, next) = (self.b.list(), &children.monomials);
        let asked =
            (0..next.len()).filter(|&i| self.reader.is_endless() && self.is_corner(&next[i]));
        let corners = next.select(asked);
        self.reader.request_all(&[(&[b], &further), (&[b, next], &corners)], run)?;
        let mut onward = self.reader.block(&leads, &further, run)?;
        let all_kept = count == parents.lower.nrows();
        let copy = select_rows(
            &parents.lower,
            parents.kept.iter().copied().take(if all_kept { 0 } else { count }),
            run,
        )?;
        let lower = if all_kept { parents.lower.view() } else { copy.view() };
        self.reader.add_pairings(
            onward.view_mut(),
            (lower, self.b.list()),
            &further,
            &needed,
            run,
        )?;
        let both = by_rows(&self.f, (count, columns.len()), run, |i, to| {
            to[..old].clone_from_slice(row(&parents.swept.table, parents.kept[i]));
            to[old..].clone_from_slice(row(&onward, i));
        })?;
        let shape = (children.parents.len(), self.b.len() - first);
        let gathered = by_rows(&self.f, shape, run, |k, to| {
            let (variable, parent) = children.parents[k];
            pick(to, row(&both, parent), &places[variable]);
        })?;
        Ok((gathered, symmetric))
    }

    /// For each child, the multiples of the blocks' members that make it orthogonal to them.
    fn factors(
        &mut self,
        parents: &Parents<F>,
        children: &Children,
        generic: bool,
    ) -> Result<Matrix<F>> {
        let first = self.starts[parents.lowest.saturating_sub(1)];
        let (gathered, symmetric) = self.on_monomials(parents, children, first, generic)?;
        let (f, run, count) = (&self.f, self.run, gathered.nrows());
        let mut factors =
            zeros(f, count, self.blocks.iter().map(|block| block.members.len()).sum(), run)?;
        let mut rest = factors.view_mut();
        for (age, Block { lower, members, leads, inverse, .. }) in self.blocks.iter().enumerate() {
            let leads: Vec<usize> = leads.iter().map(|place| place - first).collect();
            let mut inner = by_rows(f, (count, members.len()), run, |k, to| {
                pick(&mut to[members.len() - leads.len()..], row(&gathered, k), &leads)
            })?;
            let tops = select_rows(&lower.slice(s![.., first..]), members.iter().copied(), run)?;
            let below = gathered.slice(s![.., ..tops.ncols()]);
            multiply(
                f,
                inner.view_mut(),
                Sign::Plus,
                below,
                transposed(f, tops.view(), run)?.view(),
                run,
            )?;
            if let (0, Some(entries)) = (age, inner.as_slice_mut()) {
                mirror(entries, symmetric.len(), |i| symmetric[i] * members.len());
            }
            let own: ArrayViewMut2<F::El>;
            (own, rest) = rest.split_at(Axis(1), members.len());
            multiply(f, own, Sign::Minus, inner.view(), inverse.view(), run)?;
        }
        Ok(factors)
    }

    /// Writes x_i·P for each child, without its leading term and reduced by the relations.
    fn multiples(
        &mut self,
        mut rows: ArrayViewMut2<F::El>,
        parents: &Parents<F>,
        children: &Children,
    ) -> Result<()> {
        let (f, run) = (&self.f, self.run);
        let source = |k: usize| parents.kept[children.parents[k].1];
        for (k, &(variable, _)) in children.parents.iter().enumerate() {
            self.moves[variable].shift(row(&parents.lower, source(k)), row_mut(&mut rows, k));
            run.tick_sometimes(k)?;
        }
        for (variable, moves) in
            self.moves.iter().enumerate().filter(|(_, moves)| !moves.outside.is_empty())
        {
            let users: Vec<usize> =
                (0..rows.nrows()).filter(|&k| children.parents[k].0 == variable).collect();
            if users.is_empty() {
                continue;
            }
            let (terms, relations): (Vec<usize>, Vec<usize>) =
                moves.outside.iter().copied().unzip();
            let sources: Vec<usize> = users.iter().map(|&k| source(k)).collect();
            let factors = self.picked(parents.lower, &sources, &terms)?;
            let width = relations.iter().map(|&index| self.tails[index].len()).max().unwrap_or(0);
            run.reserve::<F::El>(2 * relations.len() * width)?;
            relations.iter().for_each(|&index| self.tails[index].resize(width, f.zero()));
            let tails: Vec<&[F::El]> =
                relations.iter().map(|&index| &self.tails[index][..]).collect();
            let mut reduced = zeros(f, users.len(), width, run)?;
            multiply_rows(f, reduced.view_mut(), Sign::Minus, factors.view(), &tails, run)?;
            for (index, &k) in users.iter().enumerate() {
                f.axpy(row_mut(&mut rows, k), &f.one(), row(&reduced, index));
            }
        }
        Ok(())
    }

    /// Adds to `rows` the `factors` times the blocks' members.
    fn add_members(&self, mut rows: ArrayViewMut2<F::El>, factors: &Matrix<F>) -> Result<()> {
        let (f, mut used) = (&self.f, 0);
        for (age, block) in self.blocks.iter().enumerate() {
            used += block.members.len();
            let mut from = used - block.leads.len();
            for neighbours in block.leads.chunk_by(|a, b| a + 1 == *b) {
                for k in 0..rows.nrows() {
                    let own = &row(factors, k)[from..][..neighbours.len()];
                    f.axpy(&mut row_mut(&mut rows, k)[neighbours[0]..], &f.one(), own);
                }
                from += neighbours.len();
            }
            // These coefficients are zero in the older blocks.
            let part = self.blocks.get(age + 1).map_or(0, |older| older.lower.ncols())
                ..block.lower.ncols();
            let newer = self.blocks[..=age].iter();
            let polys = newer.flat_map(|block| {
                block.members.iter().map(|&i| &row(&*block.lower, i)[part.clone()])
            });
            let polys: Vec<&[F::El]> = polys.collect();
            multiply_rows(
                f,
                rows.slice_mut(s![.., part]),
                Sign::Plus,
                factors.slice(s![.., ..used]),
                &polys,
                self.run,
            )?;
        }
        Ok(())
    }
}
