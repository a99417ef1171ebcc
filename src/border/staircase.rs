//! The border basis of a sequence that is known through vectors, one for each monomial: its values
//! at points (Buchberger and Möller) or its states in another algebra (Faugère, Gianni, Lazard and
//! Mora). A monomial joins b unless its vector depends on those of the smaller ones.

use super::completion::complete;
use super::solution::assemble;
use super::{Quotient, Solution, Verdict};
use crate::call::{Result, Run, fail};
use crate::kernel::{Kernel, Matrix, Turn, eliminate, row, row_mut, sweep, zeros};
use crate::monomial::{ExponentSet, Exponents, Frontier, Plan, Ranking, shifted};
use ndarray::s;

type Step<'a, E> = &'a dyn Fn(usize, &[E], &mut [E]);

/// How the vectors come about.
pub(crate) struct Vectors<'a, E> {
    /// The vector of 1.
    pub start: &'a [E],
    /// Writes the vector of x_variable·m from that of m.
    pub step: Step<'a, E>,
    /// The moment σ(m), from the vector of m.
    pub moment: &'a dyn Fn(&[E]) -> E,
}

/// The algebra, as a flat solution whose pivots are left open.
pub(crate) fn staircase<F: Kernel>(
    f: &F,
    nvars: usize,
    order: &Ranking,
    vectors: &Vectors<F::El>,
    run: &Run,
) -> Result<Solution<F>> {
    let (width, mut frontier): (usize, Frontier) =
        (vectors.start.len(), Frontier::new(nvars, order));
    let (mut b, mut d, mut tails) =
        (ExponentSet::new(nvars), Exponents::empty(nvars), Vec::<Vec<F::El>>::new());
    // For each monomial of b: its vector, its swept vector and its pivot.
    let (mut plain, mut swept): (Vec<Vec<F::El>>, Matrix<F>) =
        (Vec::new(), zeros(f, 0, width, run)?);
    let (mut pivots, mut taken, mut buffer) =
        (Vec::<Option<usize>>::new(), vec![false; width], Vec::<u32>::new());
    while frontier.least().is_some() {
        run.progress(b.len(), width)?;
        let wanted: usize = (b.len() / 2).clamp(1, 128);
        let more = |plan: &Plan, same: bool| match order.is_graded() {
            true => same || plan.turns.len() < wanted,
            false => plan.standard.len() < wanted.min(width - b.len() + 1),
        };
        let plan: Plan = frontier.ahead(&b, more, run)?;
        ExponentSet::reserve(nvars, b.len() + d.len() + plan.turns.len(), run)?;
        // In lex the border is long, and its relations follow cheaply from those of its corners.
        let rows: &Exponents = if order.is_graded() { &plan.turns } else { plan.standard.list() };
        run.reserve::<F::El>(3 * rows.len() * width)?;
        run.check_total::<F::El>(3 * (b.len() + d.len() + rows.len()) * width)?;
        let mut batch: Vec<Vec<F::El>> = Vec::new();
        for alpha in rows.iter() {
            let mut vector: Vec<F::El> = vectors.start.to_vec();
            let mut parent = |i: usize| {
                let divisor: &[u32] = shifted(&mut buffer, alpha, i, -1);
                let planned = || order.search(rows, divisor).ok().map(|k| &batch[k]);
                Some((i, b.find(divisor).map(|j| &plain[j]).or_else(planned)?))
            };
            if let Some((variable, from)) =
                (0..nvars).filter(|&i| alpha[i] > 0).find_map(&mut parent)
            {
                (vectors.step)(variable, from, &mut vector);
            }
            batch.push(vector);
            run.tick()?;
        }
        let mut matrix: Matrix<F> = zeros(f, rows.len(), width, run)?;
        batch
            .iter()
            .enumerate()
            .for_each(|(k, vector)| row_mut(&mut matrix, k).clone_from_slice(vector));
        let rank: usize = b.len();
        eliminate(f, matrix.view_mut(), |_| true, swept.slice(s![..rank, ..]), &pivots, run)?;
        let skip_to = |frontier: &mut Frontier, alpha: &[u32]| {
            while frontier.least().is_some_and(|least| order.compare(least, alpha).is_lt()) {
                frontier.pop();
            }
        };
        let turn = |turn: Turn<F::El>| {
            let alpha: &[u32] = &rows[turn.index];
            skip_to(&mut frontier, alpha);
            if frontier.least() != Some(alpha) {
                return Ok(None);
            }
            frontier.pop();
            let pivot: Option<usize> = turn.candidates(f).find(|&j| !taken[j]);
            if let Some(j) = pivot {
                taken[j] = true;
                pivots.push(pivot);
                b.insert(alpha);
                plain.push(std::mem::take(&mut batch[turn.index]));
                frontier.expand(alpha);
            } else {
                d.push(alpha);
                tails.push(pivots.iter().flatten().map(|&j| turn.row[j].clone()).collect());
            }
            Ok(pivot)
        };
        let new: Vec<Option<usize>> = sweep(f, matrix.view_mut(), turn, run)?;
        run.check_rank(b.len())?;
        if rows.is_empty() {
            break;
        }
        eliminate(f, swept.slice_mut(s![..rank, ..]), |_| true, matrix.view(), &new, run)?;
        if swept.nrows() < b.len() {
            let old: Matrix<F> =
                std::mem::replace(&mut swept, zeros(f, width.min(2 * b.len()), width, run)?);
            (0..rank).for_each(|i| row_mut(&mut swept, i).clone_from_slice(row(&old, i)));
        }
        for (k, i) in (0..new.len()).filter(|&i| new[i].is_some()).enumerate() {
            row_mut(&mut swept, rank + k).clone_from_slice(row(&matrix, i));
        }
    }
    let state: Vec<F::El> = plain.iter().map(|vector| (vectors.moment)(vector)).collect();
    drop((plain, swept));
    let Some((border, tails)) = complete(f, order, b.list(), (&d, tails), run)? else {
        return fail!(Internal, "the corners of a staircase did not give its border");
    };
    let quotient: Quotient<F> = assemble(f, order, b.list(), (&border, &tails), run)?;
    Ok(Solution { quotient, pivots: None, state, verdict: Verdict::Flat })
}

impl<F: Kernel> Quotient<F> {
    /// The algebra, in any order, of the sequence with this state.
    pub fn algebra_of(&self, state: &[F::El], order: &Ranking, run: &Run) -> Result<Solution<F>> {
        let step =
            |variable: usize, from: &[F::El], to: &mut [F::El]| self.advance(variable, from, to);
        let vectors = Vectors { start: state, step: &step, moment: &|state| state[0].clone() };
        staircase(&self.f, self.nvars(), order, &vectors, run)
    }
}
