//! The rationals: run modulo many primes, lift the relations, and confirm them at fresh primes.

use super::{Exact, Quotient, Solution, Task, Verdict, endless};
use crate::call::{Result, Run, fail, limits};
use crate::field::{Arith, Prime, Rational};
use crate::kernel::{Matrix, lift, shaped};
use crate::monomial::{ExponentSet, Exponents, Ranking};
use crate::oracle::{Layout, Oracle, coordinates, distinct_points, moments_of_points};
use dashu_ratio::RBig;

impl Exact for Rational {
    fn perform<T: Task>(
        &self,
        task: &T,
        inputs: &[&[RBig]],
        run: &Run,
    ) -> Result<(T::Shape, Vec<RBig>)> {
        modularly(inputs, |p, images| task.run(p, images, run), run)
    }

    fn solve_table(&self, layout: &Layout, values: &[RBig], run: &Run) -> Result<Solution<Self>> {
        let places = |basis: &Exponents| {
            basis.iter().map(|beta| layout.find(beta)).collect::<Option<Vec<usize>>>()
        };
        let each = |p: &Prime, images: &[&[u64]]| {
            let solution: Solution<Prime> = p.solve_table(layout, images[0], run)?;
            Ok(image(places(&solution.quotient.basis).is_none(), solution))
        };
        let mut solution: Solution<Self> = from_images(modularly(&[values], each, run)?, run)?;
        if let Some(places) = places(&solution.quotient.basis) {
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
        let each = |p: &Prime, images: &[&[u64]]| {
            // Modulo an unlucky prime points can meet, which gives a lower rank and so another shape.
            let (points, weights) = distinct_points(p, nvars, images[0], images[1], run)?;
            Ok(image(false, p.solve_points(nvars, &points, &weights, run)?))
        };
        let solution: Solution<Self> = from_images(modularly(&[points, weights], each, run)?, run)?;
        let rows: Matrix<Self> = coordinates(self, nvars, points, run)?;
        Ok(Solution {
            state: moments_of_points(self, rows.view(), weights, &solution.quotient.basis, run)?,
            ..solution
        })
    }

    /// One prime decides which moments to ask for; they are then a table like any other.
    fn solve_callback(&self, oracle: &Oracle, run: &Run) -> Result<Solution<Self>> {
        let (mut asked, mut values): (ExponentSet, Vec<RBig>) =
            (ExponentSet::new(oracle.nvars()), Vec::new());
        loop {
            let (p, mut unlucky): (Prime, bool) = (Prime::random_large(&run.rng), false);
            let mut ask = |list: &Exponents| {
                ExponentSet::reserve(list.nvars(), 2 * (asked.len() + list.len()), run)?;
                let new: Exponents = Exponents::collect(
                    list.nvars(),
                    list.iter().filter(|alpha| asked.insert(alpha).1),
                );
                values.extend_from_slice(self.elements(&oracle.fetch(&new, run)?)?);
                let images: Option<Vec<u64>> =
                    list.iter().map(|alpha| p.fraction(&values[asked.find(alpha)?])).collect();
                unlucky = images.is_none();
                images.map_or_else(|| fail!(Domain, "the prime divides a denominator"), Ok)
            };
            let outcome =
                endless::solve(&p, oracle.nvars(), &mut ask, limits::ASKED_SLOW_RANK, run);
            if !unlucky {
                outcome?;
                let (layout, places) = Layout::of(asked.clone(), run)?;
                let ordered: Vec<RBig> =
                    places.iter().map(|&place| values[place].clone()).collect();
                let solution: Solution<Self> = self.solve_table(&layout, &ordered, run)?;
                if solution.verdict == Verdict::Flat {
                    return Ok(solution);
                }
            }
        }
    }
}

/// Lifts what `each` makes of the inputs' images.
fn modularly<S: PartialEq>(
    inputs: &[&[RBig]],
    each: impl Fn(&Prime, &[&[u64]]) -> Result<(S, Vec<u64>)>,
    run: &Run,
) -> Result<(S, Vec<RBig>)> {
    run.reserve::<u64>(3 * inputs.iter().map(|input| input.len()).sum::<usize>())?;
    lift(run, |p| {
        let Some(images) =
            inputs.iter().map(|input| p.fractions(input)).collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        each(p, &images.iter().map(Vec::as_slice).collect::<Vec<_>>()).map(Some)
    })
}

/// All of a solution but its numbers.
#[derive(PartialEq)]
struct Shape {
    order: Ranking,
    basis: Exponents,
    border: Exponents,
    pivots: Option<Exponents>,
    verdict: Verdict,
}

/// The state is lifted only if the input does not give it, since it can be far longer than the tails.
fn image(with_state: bool, solution: Solution<Prime>) -> (Shape, Vec<u64>) {
    let Solution { quotient: Quotient { order, basis, border, tails, .. }, pivots, state, verdict } =
        solution;
    (
        Shape { order, basis, border, pivots, verdict },
        tails.into_iter().chain(state.into_iter().filter(|_| with_state)).collect(),
    )
}

fn from_images((shape, mut values): (Shape, Vec<RBig>), run: &Run) -> Result<Solution<Rational>> {
    let Shape { order, basis, border, pivots, verdict } = shape;
    let state: Vec<RBig> = values.split_off(border.len() * basis.len());
    let tails: Matrix<Rational> = shaped(values, border.len(), basis.len())?;
    Ok(Solution {
        quotient: Quotient::new(&Rational, order, basis, border, tails, run)?,
        pivots,
        state,
        verdict,
    })
}
