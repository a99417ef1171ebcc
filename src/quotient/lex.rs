//! The change of order to lex, without eliminating the powers of the least variable x.
//!
//! Those powers are most of the basis. Take a sequence τ whose terms τ(x^j) have the minimal
//! polynomial of x as their shortest recurrence. Then each monomial is a(x) + v, for one polynomial a
//! and one element v with all τ(x^j·v) = 0, and a comes from a division modulo that polynomial. Only
//! the v are left to eliminate, as in the method of Faugère, Gianni, Lazard and Mora.

use super::powers::Powers;
use super::{Quotient, Recurrent};
use crate::call::{Result, Run, fail};
use crate::kernel::poly::{self, Divisor};
use crate::kernel::{Kernel, Matrix, Turn, eliminate, one_row, row, row_mut, sweep, zeros};
use crate::monomial::{ExponentSet, Exponents, Frontier, Ranking, shifted};
use ndarray::s;

/// A monomial m without x, and its multiples by x in the basis.
struct Chain<F: Kernel> {
    monomial: Vec<u32>,
    element: Vec<F::El>,
    /// The polynomial a of m.
    share: Vec<F::El>,
    /// The states of σ(m·x^(kB) ·), and the same for τ if that is not σ.
    giants: Vec<Matrix<F>>,
    /// The terms σ(m·x^j).
    moments: Vec<F::El>,
    len: usize,
}

/// The v of the chains so far, after Gauss–Jordan elimination.
struct Swept<F: Kernel> {
    rows: Matrix<F>,
    pivots: Vec<Option<usize>>,
}

/// The part K[x] of the algebra.
struct Line<'a, F: Kernel> {
    powers: Powers<'a, F>,
    minimal: Vec<F::El>,
    /// The inverse of the numerator of τ, modulo the minimal polynomial.
    scale: Vec<F::El>,
}

fn numerator<F: Kernel>(
    f: &F,
    minimal: &[F::El],
    terms: &[F::El],
    run: &Run,
) -> Result<Vec<F::El>> {
    let degree = minimal.len() - 1;
    poly::mul_window(f, minimal, &poly::reversed(&terms[..degree]), degree..2 * degree, run)
}

impl<F: Kernel> Quotient<F> {
    /// The relations of the corners in a lex order. `None` if a tiny field hides the minimal
    /// polynomial from every sequence that is tried.
    pub(super) fn in_lex(
        &self,
        state: &[F::El],
        order: &Ranking,
        run: &Run,
    ) -> Result<Option<Recurrent<F>>> {
        const TRIES: usize = 8;
        let (f, rank, nvars) = (&self.f, self.rank(), self.nvars());
        let x = order.variable(nvars, 0);
        let form: Vec<F::El> = (0..nvars).map(|i| f.integer((i == x).into())).collect();
        let chains = self.chains(run)?;
        let powers = Powers::new(self, &chains, &form, (nvars + 3) * rank, run)?;
        let mut giants = vec![powers.giants(state, 2 * rank + SHIFTS, run)?];
        let moments = powers.sequence(&giants[0], 2 * rank + SHIFTS, run)?;
        let mut terms = moments.clone();
        for _ in 0..TRIES {
            let minimal = poly::shortest_recurrence(f, &terms, run)?.poly;
            if powers.evaluate(&minimal, run)?.iter().all(|a| f.is_zero(a)) {
                let scale =
                    poly::inverse_modulo(f, &numerator(f, &minimal, &terms, run)?, &minimal, run)?;
                let (len, share) = (minimal.len() - 1, vec![f.one()]);
                let first = Chain {
                    monomial: vec![0; nvars],
                    element: self.unit(),
                    share,
                    giants,
                    moments,
                    len,
                };
                return self
                    .along_chains(first, &Line { powers, minimal, scale }, order, run)
                    .map(Some);
            }
            let random: Vec<F::El> = (0..rank).map(|_| f.random(&run.rng)).collect();
            giants.truncate(1);
            giants.push(powers.giants(&random, 2 * rank, run)?);
            terms = powers.sequence(&giants[1], 2 * rank, run)?;
        }
        Ok(None)
    }

    fn along_chains(
        &self,
        first: Chain<F>,
        line: &Line<F>,
        order: &Ranking,
        run: &Run,
    ) -> Result<Recurrent<F>> {
        let (f, nvars) = (&self.f, self.nvars());
        let (x, degree) = (order.variable(nvars, 0), first.len);
        let divisor = Divisor::new(f, &line.minimal, line.minimal.len(), run)?;
        let mut swept =
            Swept { rows: zeros(f, self.rank() - degree, self.rank(), run)?, pivots: Vec::new() };
        let mut border = Exponents::collect(
            nvars,
            [shifted(&mut Vec::new(), &first.monomial, x, degree as i32)],
        );
        let mut tails = vec![line.minimal[..degree].to_vec()];
        let (mut frontier, mut buffer) = (Frontier::new(nvars, order), Vec::new());
        let (mut starts, mut chains) = (ExponentSet::origin(nvars), vec![first]);
        frontier.pop().iter().for_each(|one| frontier.expand(one));
        while let Some(monomial) = frontier.pop() {
            let used = (0..nvars).filter(|&i| monomial[i] > 0);
            let divisors: Option<Vec<(usize, usize)>> = used
                .map(|i| Some((i, starts.find(shifted(&mut buffer, &monomial, i, -1))?)))
                .collect();
            let Some(divisors) = divisors.filter(|_| monomial[x] == 0) else { continue };
            let most = divisors.iter().map(|&(_, k)| chains[k].len).min().unwrap_or(0);
            let (variable, parent) = divisors[0];
            let mut chain =
                self.next_chain(monomial, (variable, &chains[parent]), (line, &divisor), run)?;
            let mut vector = line.powers.evaluate(&chain.share, run)?;
            f.scale(&mut vector, &f.neg(&f.one()));
            f.axpy(&mut vector, &f.one(), &chain.element);
            let before = swept.pivots.len();
            let dependency = self.extend(&mut swept, x, vector, most, run)?;
            chain.len = swept.pivots.len() - before;
            if let Some(mut own) = dependency {
                // The relation among the v is one among the monomials, but for a polynomial in x.
                let mut sum =
                    poly::mul(f, &[&own[before..], &[f.one()]].concat(), &chain.share, run)?;
                let mut rest = &own[..];
                for earlier in &chains[1..] {
                    let part;
                    (part, rest) = rest.split_at(earlier.len);
                    let term = poly::mul(f, part, &earlier.share, run)?;
                    sum.resize(sum.len().max(term.len()), f.zero());
                    f.axpy(&mut sum, &f.one(), &term);
                }
                let mut tail = divisor.div_rem(sum, run)?.1;
                f.scale(&mut tail, &f.neg(&f.one()));
                tail.resize(degree, f.zero());
                tail.append(&mut own);
                check(f, &tail, &chains, &chain)?;
                border.push(shifted(&mut buffer, &chain.monomial, x, chain.len as i32));
                tails.push(tail);
            }
            if chain.len > 0 {
                starts.insert(&chain.monomial);
                frontier.expand(&chain.monomial);
                chains.push(chain);
            }
        }
        let (mut basis, mut state) =
            (Exponents::with_capacity(nvars, self.rank(), run)?, run.with_capacity(self.rank())?);
        for chain in &chains {
            (0..chain.len)
                .for_each(|j| basis.push(shifted(&mut buffer, &chain.monomial, x, j as i32)));
            state.extend_from_slice(&chain.moments[..chain.len]);
        }
        if basis.len() != self.rank() {
            return fail!(Internal, "the change of order has changed the rank");
        }
        Ok(Recurrent {
            quotient: Self::from_tails(f, order.clone(), basis, border, tails, run)?,
            state,
        })
    }

    /// The chain of a monomial that is a variable times an earlier one, with no members yet.
    fn next_chain(
        &self,
        monomial: Vec<u32>,
        (variable, parent): (usize, &Chain<F>),
        (line, divisor): (&Line<F>, &Divisor<F>),
        run: &Run,
    ) -> Result<Chain<F>> {
        let (f, degree) = (&self.f, line.minimal.len() - 1);
        run.reserve::<F::El>(16 * self.rank())?;
        let moved = |states: &Matrix<F>| {
            self.advance_all(variable, line.powers.enough(states, degree + SHIFTS), run)
        };
        let giants = parent.giants.iter().map(moved).collect::<Result<Vec<Matrix<F>>>>()?;
        let moments = line.powers.sequence(&giants[0], degree + SHIFTS, run)?;
        let terms = giants.get(1).map(|own| line.powers.sequence(own, degree, run)).transpose()?;
        let top = numerator(f, &line.minimal, terms.as_ref().unwrap_or(&moments), run)?;
        let element =
            self.times(variable, one_row(&parent.element), run)?.into_raw_vec_and_offset().0;
        Ok(Chain {
            monomial,
            element,
            share: divisor.mul(&top, &line.scale, run)?,
            giants,
            moments,
            len: 0,
        })
    }

    /// Adds v, x·v, ... to the swept vectors, up to `most` of them. If one depends on those before it,
    /// returns the coefficients that cancel it.
    fn extend(
        &self,
        swept: &mut Swept<F>,
        x: usize,
        mut vector: Vec<F::El>,
        most: usize,
        run: &Run,
    ) -> Result<Option<Vec<F::El>>> {
        let (f, mut added) = (&self.f, 0);
        while added < most {
            let known = swept.pivots.len();
            let count = (added + 1).min(128).min(most - added).min(swept.rows.nrows() - known + 1);
            let mut batch = zeros(f, count, self.rank(), run)?;
            for k in 0..count {
                row_mut(&mut batch, k).clone_from_slice(&vector);
                self.times_into(x, row(&batch, k), &mut vector);
                run.tick()?;
            }
            eliminate(
                f,
                batch.view_mut(),
                |_| true,
                swept.rows.slice(s![..known, ..]),
                &swept.pivots,
                run,
            )?;
            let mut taken = run.filled(self.rank(), false)?;
            swept.pivots.iter().flatten().for_each(|&j| taken[j] = true);
            let (pivots, mut dependency) = (&mut swept.pivots, None);
            let turn = |turn: Turn<F::El>| {
                let pivot = turn.candidates(f).find(|&j| dependency.is_none() && !taken[j]);
                if pivot.is_some() {
                    pivots.push(pivot);
                } else if dependency.is_none() {
                    dependency =
                        Some(pivots.iter().flatten().map(|&j| turn.row[j].clone()).collect());
                }
                Ok(pivot)
            };
            let new = sweep(f, batch.view_mut(), turn, run)?;
            if swept.pivots.len() > swept.rows.nrows() {
                return fail!(Internal, "the change of order has found too many monomials");
            }
            eliminate(f, swept.rows.slice_mut(s![..known, ..]), |_| true, batch.view(), &new, run)?;
            for k in 0..swept.pivots.len() - known {
                row_mut(&mut swept.rows, known + k).clone_from_slice(row(&batch, k));
            }
            if dependency.is_some() {
                return Ok(dependency);
            }
            added += count;
        }
        Ok(None)
    }
}

/// A relation is checked against the sequence at so many shifts by x.
const SHIFTS: usize = 16;

/// Fails unless the relation of the chain `last` kills the sequence.
fn check<F: Kernel>(f: &F, tail: &[F::El], chains: &[Chain<F>], last: &Chain<F>) -> Result<()> {
    for shift in 0..SHIFTS {
        let (mut sum, mut rest) = (last.moments[last.len + shift].clone(), tail);
        for chain in chains.iter().chain([last]) {
            let part;
            (part, rest) = rest.split_at(chain.len);
            sum = f.add(&sum, &f.dot(part, &chain.moments[shift..]));
        }
        if !f.is_zero(&sum) {
            return fail!(Internal, "a relation fails its check after the change of order");
        }
    }
    Ok(())
}
