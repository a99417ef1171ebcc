//! The pivots c and the orthogonal bases p and q, from the Hankel matrix on b. They are of size r²,
//! so they are computed only when they are asked for.

use super::shifted::{self, Wanted};
use crate::call::{Result, Run, fail};
use crate::field::Finite;
use crate::kernel::poly::shortest_recurrence;
use crate::kernel::{
    Kernel, Matrix, Turn, flat, inverse, product, row, row_mut, select_rows, shaped, sweep,
    sweep_in_order, transposed, zeros,
};
use crate::modular::{Reduction, Replace, Task};
use crate::monomial::{Exponents, graded};
use crate::oracle::{Hankel, Layout};
use crate::quotient::{Quotient, Side};

/// Eliminates a Hankel matrix with a row for each monomial of b, on the pivots that `choose` names.
/// Returns a row over b for each p_i, and the columns of the pivots.
pub(super) fn orthogonalise<F: Kernel<El: Copy>>(
    f: &F,
    mut hankel: Matrix<F>,
    mut choose: impl FnMut(&Turn<F::El>) -> Result<Option<usize>>,
    run: &Run,
) -> Result<(Matrix<F>, Vec<usize>)> {
    let rank = hankel.nrows();
    let mut p = zeros(f, rank, rank, run)?;
    let mut order = Vec::new();
    let turn = |turn: Turn<F::El>| {
        // A row, when its turn comes, holds its own polynomial in the earlier pivots' columns.
        let poly = row_mut(&mut p, turn.index);
        poly.iter_mut().zip(&order).for_each(|(to, &j)| *to = turn.row[j]);
        poly[turn.index] = f.one();
        run.progress(turn.index, rank)?;
        let pivot = choose(&turn)?;
        order.extend(pivot);
        Ok(pivot)
    };
    sweep(f, hankel.view_mut(), turn, run)?;
    Ok((p, order))
}

/// Where the Hankel matrix comes from.
pub(super) enum Moments<'a, E> {
    /// A whole algebra has its own, from those on b.
    State(&'a [E]),
    Table(&'a Layout, &'a [E]),
}

pub(super) struct Orthogonal<'a, G: Kernel> {
    pub quotient: &'a Quotient<G>,
    /// c, if it is known.
    pub pivots: Option<&'a Exponents>,
    pub moments: Moments<'a, G::El>,
    pub wanted: Wanted,
}

/// c, with the rows of a matrix over b (over c for q).
#[derive(PartialEq)]
pub(super) struct Rows<E> {
    pub pivots: Exponents,
    pub entries: Vec<E>,
}

impl<G: Kernel> Task<G> for Orthogonal<'_, G> {
    type Output<E: PartialEq> = Rows<E>;

    fn map<A: PartialEq, B: PartialEq>(rows: Rows<A>, each: Replace<A, B>) -> Rows<B> {
        Rows { pivots: rows.pivots, entries: each(rows.entries) }
    }

    fn run<F: Kernel + Finite>(&self, to: &dyn Reduction<G, F>, run: &Run) -> Result<Rows<F::El>> {
        let f = to.target();
        let basis = &self.quotient.basis;
        let rank = self.quotient.rank();
        let columns = self.pivots.unwrap_or(basis);
        let algebra = || self.quotient.image(to, run);
        let only = |pivots: Exponents| Ok(Rows { pivots, entries: Vec::new() });
        if let (Moments::State(state), 1) = (&self.moments, basis.nvars()) {
            let terms =
                algebra()?.terms(&to.image(state, run)?, &graded::first(1, 2 * rank, run)?, run)?;
            if let Wanted::Pivots = self.wanted {
                return only(Exponents::new(1, &shortest_recurrence(f, &terms, run)?.pivots())?);
            }
            let (pivots, rows) = shifted::orthogonalise(f, &terms, self.wanted, run)?;
            return Ok(Rows {
                pivots: Exponents::new(1, &pivots)?,
                entries: rows.into_raw_vec_and_offset().0,
            });
        }
        run.check_total::<F::El>((6 * rank).saturating_mul(rank))?;
        let hankel = match self.moments {
            // Where an incomplete table lacks an entry, p has no term that would use it.
            Moments::Table(layout, values) => {
                Hankel { f, layout, values: &to.image(values, run)? }.block(basis, columns, run)?.0
            }
            Moments::State(state) => {
                let states = algebra()?.orbit(Side::State, &to.image(state, run)?, columns, run)?;
                transposed(f, states.view(), run)?
            }
        };
        let mut swept = select_rows(&hankel, 0..hankel.nrows(), run)?;
        if let Wanted::Pivots = self.wanted {
            let order = sweep_in_order(f, swept.view_mut(), run)?.into_iter().flatten();
            return only(columns.select(order));
        }
        let (p, order) = orthogonalise(f, swept, |turn| Ok(turn.candidates(f).next()), run)?;
        // Only an unlucky prime makes the matrix singular, and a short list of pivots marks it.
        let pivots = columns.select(order.iter().copied());
        if order.len() < rank {
            return only(pivots);
        }
        let invert = |matrix: Matrix<F>| {
            inverse(f, matrix, run)?.map_or_else(|| fail!(Internal, "a basis is dependent"), Ok)
        };
        let rows = match self.wanted {
            Wanted::Pivots | Wanted::P => p,
            Wanted::Q => {
                let all = product(f, p.view(), hankel.view(), run)?;
                let columns = transposed(f, all.view(), run)?;
                drop(all);
                let on_pivots = select_rows(&columns, order.into_iter(), run)?;
                drop(columns);
                invert(on_pivots)?
            }
            Wanted::Functional => {
                let Moments::State(state) = self.moments else {
                    return fail!(Internal, "an incomplete result has no moments of its own");
                };
                let moments = to.image(state, run)?;
                shaped((0..rank).map(|i| f.dot(row(&p, i), &moments)).collect(), 1, rank)?
            }
            Wanted::Multiplication(variable) => {
                let multiples = algebra()?.times(variable, p.view(), run)?;
                product(f, multiples.view(), invert(p)?.view(), run)?
            }
        };
        Ok(Rows { pivots, entries: run.copied(flat(&rows))? })
    }
}

#[cfg(test)]
mod tests {
    use crate::call::{Options, Order, Run};
    use crate::field::{Arith, Scalars, Small};
    use crate::monomial::{Polys, Syntax, graded};
    use crate::oracle::{Hankel, Layout, Oracle};

    #[test]
    fn p_and_q_are_those_of_the_literal_algorithm() {
        let run = Run::default();
        let order = Order::Graded.into();
        let mut compared = 0;
        for (round, (p, nvars, degree)) in [(2, 1, 21), (3, 2, 9), (2, 3, 5), (32003, 2, 10)]
            .into_iter()
            .cycle()
            .take(120)
            .enumerate()
        {
            let f = Small::new(p);
            let layout = Layout::graded(nvars, graded::count(nvars, degree).unwrap());
            let points = f.vector((0..nvars * 9).map(|_| f.random(&run.rng)).collect());
            let planted = Oracle::from_points(nvars, &points, None)
                .unwrap()
                .fetch(&layout.exponents(&run).unwrap(), &run);
            let noise = f.vector((0..layout.len()).map(|_| f.random(&run.rng)).collect());
            let values = if round % 3 == 0 { planted.unwrap() } else { noise };
            let algebra = crate::border_basis(
                &Oracle::from_degree(nvars, degree, &values).unwrap(),
                &Options::new(),
            )
            .unwrap();
            let hankel = Hankel { f: &f, layout: &layout, values: f.elements(&values).unwrap() };
            let [p, q] = crate::border::p_and_q(&hankel, &order, &run).unwrap();
            if !layout.holds(algebra.basis(), algebra.pivots().unwrap(), &run).unwrap() {
                continue;
            }
            let texts = |polys: Polys| {
                (0..polys.len())
                    .map(|i| polys.format(i, Syntax::Julia).unwrap())
                    .collect::<Vec<_>>()
            };
            let literal = |support, rows: ndarray::Array2<i16>| {
                texts(Polys::from_rows(&f, support, &order, rows.view(), &run).unwrap())
            };
            assert_eq!(texts(algebra.p(&Options::new()).unwrap()), literal(algebra.basis(), p));
            assert_eq!(
                texts(algebra.q(&Options::new()).unwrap()),
                literal(algebra.pivots().unwrap(), q)
            );
            compared += 1;
        }
        assert!(compared > 60);
    }
}
