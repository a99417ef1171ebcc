//! The quotient behind one vector for each monomial, and with it changes of order.
//!
//! The vectors are the monomials' values at points (Buchberger and Möller), or their images in another
//! algebra (Faugère, Gianni, Lazard and Mora). A monomial joins b unless its vector depends on those of
//! the smaller ones, and that dependency is its relation.

use super::{Quotient, Side};
use crate::call::{Result, Run};
use crate::kernel::{Kernel, Turn, eliminate, row, row_mut, sweep, zeros};
use crate::monomial::{ExponentSet, Exponents, Frontier, Plan, Ranking, corners, shifted};
use ndarray::s;

pub(crate) type Step<'a, E> = &'a dyn Fn(usize, &[E], &mut [E]);

/// How the vectors come about.
pub(crate) struct Vectors<'a, E> {
    /// The vector of 1.
    pub start: &'a [E],
    /// Writes the vector of x_variable·m from that of m.
    pub step: Step<'a, E>,
    /// The moment σ(m), from the vector of m.
    pub moment: &'a dyn Fn(&[E]) -> E,
}

/// A sequence, as the quotient by its relations and its moments on b.
pub(crate) struct Recurrent<F: Kernel> {
    pub quotient: Quotient<F>,
    pub state: Vec<F::El>,
}

/// The algebra of the vectors. In a graded order its border is closed. In lex it has the relations
/// of the corners alone.
pub(crate) fn staircase<F: Kernel>(
    f: &F,
    nvars: usize,
    order: &Ranking,
    vectors: &Vectors<F::El>,
    run: &Run,
) -> Result<Recurrent<F>> {
    let width = vectors.start.len();
    let mut frontier = Frontier::new(nvars, order);
    let mut b = ExponentSet::new(nvars);
    let mut d = Exponents::empty(nvars);
    let mut tails = Vec::<Vec<F::El>>::new();
    // For each monomial of b: its vector, its swept vector and its pivot.
    let mut plain: Vec<Vec<F::El>> = Vec::new();
    let mut swept = zeros(f, 0, width, run)?;
    let mut pivots = Vec::<Option<usize>>::new();
    let mut taken = vec![false; width];
    let mut buffer = Vec::<u32>::new();
    while frontier.least().is_some() {
        run.progress(b.len(), width)?;
        let wanted = (b.len() / 2).clamp(1, 128);
        let more = |plan: &Plan, same: bool| {
            if order.is_graded() {
                same || plan.turns.len() < wanted
            } else {
                plan.standard.len() < wanted.min(width - b.len() + 1)
            }
        };
        let plan = frontier.ahead(&b, more, run)?;
        ExponentSet::reserve(nvars, b.len() + d.len() + plan.turns.len(), run)?;
        // In lex the border is long, and its relations follow cheaply from those of its corners.
        let rows = if order.is_graded() { &plan.turns } else { plan.standard.list() };
        run.reserve::<F::El>(3 * rows.len() * width)?;
        run.check_total::<F::El>(3 * (b.len() + d.len() + rows.len()) * width)?;
        let mut batch: Vec<Vec<F::El>> = Vec::new();
        for alpha in rows.iter() {
            let mut vector = vectors.start.to_vec();
            let mut parent = |i: usize| {
                let divisor = shifted(&mut buffer, alpha, i, -1);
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
        let mut matrix = zeros(f, rows.len(), width, run)?;
        batch
            .iter()
            .enumerate()
            .for_each(|(k, vector)| row_mut(&mut matrix, k).clone_from_slice(vector));
        let rank = b.len();
        eliminate(f, matrix.view_mut(), |_| true, swept.slice(s![..rank, ..]), &pivots, run)?;
        let skip_to = |frontier: &mut Frontier, alpha: &[u32]| {
            while frontier.least().is_some_and(|least| order.compare(least, alpha).is_lt()) {
                frontier.pop();
            }
        };
        let turn = |turn: Turn<F::El>| {
            let alpha = &rows[turn.index];
            skip_to(&mut frontier, alpha);
            if frontier.least() != Some(alpha) {
                return Ok(None);
            }
            frontier.pop();
            let pivot = turn.candidates(f).find(|&j| !taken[j]);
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
        let new = sweep(f, matrix.view_mut(), turn, run)?;
        run.check_rank(b.len())?;
        if rows.is_empty() {
            break;
        }
        eliminate(f, swept.slice_mut(s![..rank, ..]), |_| true, matrix.view(), &new, run)?;
        if swept.nrows() < b.len() {
            let old = std::mem::replace(&mut swept, zeros(f, width.min(2 * b.len()), width, run)?);
            (0..rank).for_each(|i| row_mut(&mut swept, i).clone_from_slice(row(&old, i)));
        }
        for (k, i) in (0..new.len()).filter(|&i| new[i].is_some()).enumerate() {
            row_mut(&mut swept, rank + k).clone_from_slice(row(&matrix, i));
        }
    }
    let state: Vec<F::El> = plain.iter().map(|vector| (vectors.moment)(vector)).collect();
    drop((plain, swept));
    let basis = b.into_list();
    if !order.is_graded() {
        let kept = corners(&basis, &d, run)?;
        tails = kept.iter().map(|&i| std::mem::take(&mut tails[i])).collect();
        d = d.select(kept);
    }
    Ok(Recurrent { quotient: Quotient::from_tails(f, order.clone(), basis, d, tails, run)?, state })
}

impl<F: Kernel> Quotient<F> {
    /// The quotient, in any order, by the polynomials that kill an element or a state. For the element
    /// 1 that is this algebra, whether it is Gorenstein or not. The moment of a monomial is the first
    /// entry of its product with `start`.
    pub fn generated_by(
        &self,
        side: Side,
        start: &[F::El],
        order: &Ranking,
        run: &Run,
    ) -> Result<Recurrent<F>> {
        let step = |variable: usize, from: &[F::El], to: &mut [F::El]| match side {
            Side::Element => self.times_into(variable, from, to),
            Side::State => self.advance(variable, from, to),
        };
        let vectors = Vectors { start, step: &step, moment: &|vector| vector[0].clone() };
        staircase(&self.f, self.nvars(), order, &vectors, run)
    }
}
