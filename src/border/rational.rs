//! The rationals: run modulo many primes, lift the relations, and confirm them at fresh primes.
//!
//! The verdict is part of a result's shape, so it has been reached modulo each of those primes.

use super::{Solution, Solvable, Verdict, endless, holes, of_points};
use crate::call::{Order, Result, Run, limits};
use crate::field::{Arith, Finite, Rational};
use crate::kernel::{Kernel, shaped};
use crate::modular::{Exact, ModuloPrime, Reduction, Replace, Task};
use crate::monomial::{ExponentSet, Exponents, Ranking};
use crate::oracle::{
    Asked, Hankel, Inquiry, Layout, Oracle, Supply, coordinates, distinct_points, moments_of_points,
};
use crate::quotient::Quotient;
use dashu_ratio::RBig;

impl Solvable for Rational {
    fn solve_table(&self, layout: &Layout, values: &[RBig], run: &Run) -> Result<Solution<Self>> {
        // Lex has far longer numbers. So the table is read only at the few primes of a graded order.
        if layout.nvars() > 1 && !Ranking::from(run.options.order).is_graded() {
            let graded = self.solve_table(
                layout,
                values,
                &run.part(|options| options.order = Order::Graded),
            )?;
            if graded.is_whole() {
                return self.perform(&Reordered(&graded), run)?.into_solution(run);
            }
        }
        let mut solution = self.perform(&OfTable { layout, values }, run)?.into_solution(run)?;
        if let Some(places) = places(layout, &solution.quotient.basis) {
            run.reserve::<u8>(places.iter().map(|&place| self.heap_bytes(&values[place])).sum())?;
            solution.state = places.iter().map(|&place| values[place].clone()).collect();
        }
        Ok(solution)
    }

    fn solve_points(
        &self,
        nvars: usize,
        points: &[RBig],
        weights: &[RBig],
        run: &Run,
    ) -> Result<Solution<Self>> {
        let solution =
            self.perform(&OfPoints { nvars, points, weights }, run)?.into_solution(run)?;
        let rows = coordinates(self, nvars, points, run)?;
        let state = moments_of_points(self, rows.view(), weights, &solution.quotient.basis, run)?;
        Ok(Solution { state, ..solution })
    }

    fn solve_callback(&self, oracle: &Oracle, run: &Run) -> Result<(Solution<Self>, Layout)> {
        let mut ask = |list: &Exponents| oracle.elements(self, list, run);
        Asked::new(self, oracle.nvars(), &mut ask, run).until_answered(GuidingPrime, run)
    }
}

/// Where a table has the moments on b, if it has them all.
fn places(layout: &Layout, basis: &Exponents) -> Option<Vec<usize>> {
    basis.iter().map(|beta| layout.find(beta)).collect()
}

/// A solution without its field.
#[derive(PartialEq)]
struct Parts<E> {
    order: Ranking,
    basis: Exponents,
    border: Exponents,
    pivots: Option<Exponents>,
    verdict: Verdict,
    tails: Vec<E>,
    /// Empty where the input gives it, since it can be far longer than the tails.
    state: Vec<E>,
}

impl<E> Parts<E> {
    fn new<F: Kernel<El = E>>(solution: Solution<F>, with_state: bool) -> Self {
        let Solution { quotient, pivots, state, verdict } = solution;
        let Quotient { order, basis, border, tails, .. } = quotient;
        let state = if with_state { state } else { Vec::new() };
        Self { order, basis, border, pivots, verdict, tails: tails.into_iter().collect(), state }
    }

    fn map<B>(self, each: Replace<E, B>) -> Parts<B> {
        let Self { order, basis, border, pivots, verdict, tails, state } = self;
        Parts { order, basis, border, pivots, verdict, tails: each(tails), state: each(state) }
    }
}

impl Parts<RBig> {
    fn into_solution(self, run: &Run) -> Result<Solution<Rational>> {
        let Self { order, basis, border, pivots, verdict, tails, state } = self;
        let tails = shaped(tails, border.len(), basis.len())?;
        let quotient = Quotient::new(&Rational, order, basis, border, tails, run)?;
        Ok(Solution { quotient, pivots, state, verdict })
    }
}

struct OfTable<'a> {
    layout: &'a Layout,
    values: &'a [RBig],
}

impl Task<Rational> for OfTable<'_> {
    type Output<E: PartialEq> = Parts<E>;

    fn run<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<Rational, F>,
        run: &Run,
    ) -> Result<Parts<F::El>> {
        let values = to.image(self.values, run)?;
        let solution =
            holes::solve(&Hankel { f: to.target(), layout: self.layout, values: &values }, run)?;
        let with_state = places(self.layout, &solution.quotient.basis).is_none();
        Ok(Parts::new(solution, with_state))
    }

    fn map<A: PartialEq, B: PartialEq>(parts: Parts<A>, each: Replace<A, B>) -> Parts<B> {
        parts.map(each)
    }
}

/// A whole solution in the order that the options name.
struct Reordered<'a>(&'a Solution<Rational>);

impl Task<Rational> for Reordered<'_> {
    type Output<E: PartialEq> = Parts<E>;

    fn run<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<Rational, F>,
        run: &Run,
    ) -> Result<Parts<F::El>> {
        let (quotient, state) =
            (self.0.quotient.image(to, run)?, to.image(&self.0.state, run)?.into_owned());
        let solution = Solution { quotient, pivots: None, state, verdict: self.0.verdict };
        Ok(Parts::new(solution.reordered(&run.options.order.into(), run)?, true))
    }

    fn map<A: PartialEq, B: PartialEq>(parts: Parts<A>, each: Replace<A, B>) -> Parts<B> {
        parts.map(each)
    }
}

struct OfPoints<'a> {
    nvars: usize,
    points: &'a [RBig],
    weights: &'a [RBig],
}

impl Task<Rational> for OfPoints<'_> {
    type Output<E: PartialEq> = Parts<E>;

    fn run<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<Rational, F>,
        run: &Run,
    ) -> Result<Parts<F::El>> {
        let f = to.target();
        let (points, weights) = (to.image(self.points, run)?, to.image(self.weights, run)?);
        // Modulo an unlucky prime points can meet, which gives a lower rank and so another shape.
        let (points, weights) = distinct_points(f, self.nvars, &points, &weights, run)?;
        Ok(Parts::new(of_points::solve(f, self.nvars, &points, &weights, run)?, false))
    }

    fn map<A: PartialEq, B: PartialEq>(parts: Parts<A>, each: Replace<A, B>) -> Parts<B> {
        parts.map(each)
    }
}

/// A run modulo one prime decides which moments to ask for. They are then a table like any other.
struct GuidingPrime;

impl Inquiry<Rational> for GuidingPrime {
    type Answer = (Solution<Rational>, Layout);

    fn attempt(&mut self, asked: &mut Asked<Rational>, run: &Run) -> Result<Option<Self::Answer>> {
        let nvars = asked.nvars();
        let to = ModuloPrime::random(run);
        let mut ask = |list: &Exponents| Ok(to.image(&asked.at(list, run)?, run)?.into_owned());
        let guide = endless::solve(&to.prime, nvars, &mut ask, limits::ASKED_SLOW_RANK, run);
        if to.if_lucky(guide)?.is_none() {
            return Ok(None);
        }
        let known = asked.hankel();
        let (layout, places) =
            Layout::of(ExponentSet::from_list(&*known.layout.exponents(run)?, run)?, run)?;
        let values: Vec<RBig> = places.iter().map(|&place| known.values[place].clone()).collect();
        let solution = Rational.solve_table(&layout, &values, run)?;
        Ok((solution.verdict == Verdict::Flat).then_some((solution, layout)))
    }

    /// Only an unlucky prime fails, and the next attempt draws another.
    fn widen(&mut self, _: &Run) -> Result<()> {
        Ok(())
    }
}
