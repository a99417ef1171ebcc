//! The relations of an incomplete result that the table refutes.
//!
//! A shift of a relation whose moments are all known refutes it unless it is 0. The shifts that pass
//! through holes are linear equations for those, and refute it if they have no solution.

use crate::call::{Order, Result, Run};
use crate::kernel::{Kernel, row, shaped, sweep_in_order};
use crate::monomial::{ExponentSet, Ranking, divides, shifted};
use crate::oracle::{Hankel, Layout};
use crate::quotient::Quotient;

/// No more holes than this are unknowns, which keeps a linear system small beside the table.
const MOST_HOLES: usize = 256;

/// The exponents that a table lacks though it has a multiple, or those below its lowest moments if
/// they are many.
pub(super) fn holes(layout: &Layout, run: &Run) -> Result<ExponentSet> {
    let mut holes = ExponentSet::new(layout.nvars());
    let Layout::Sparse(set) = layout else { return Ok(holes) };
    ExponentSet::reserve(layout.nvars(), MOST_HOLES + layout.nvars(), run)?;
    let (mut buffer, mut done) = (Vec::new(), 0);
    for place in Ranking::from(Order::Graded).ascending(set.list(), run)? {
        let mut alpha = set.list()[place].to_vec();
        loop {
            for variable in (0..alpha.len()).filter(|&i| alpha[i] > 0) {
                if !set.contains(shifted(&mut buffer, &alpha, variable, -1)) {
                    holes.insert(&buffer);
                }
            }
            if holes.len() >= MOST_HOLES {
                return Ok(holes);
            }
            let Some(next) = holes.list().iter().nth(done) else { break };
            alpha.copy_from_slice(next);
            done += 1;
        }
        run.tick()?;
    }
    Ok(holes)
}

/// The same quotient, less the relations that the table refutes.
pub(super) fn without_refuted<F: Kernel>(
    q: Quotient<F>,
    table: &Hankel<F>,
    run: &Run,
) -> Result<Quotient<F>> {
    // In one variable the relation is an algebra, and the result is incomplete because that has failed.
    if q.nvars() == 1 {
        return q.with_only(&[], run);
    }
    let (holes, mut kept) = (holes(table.layout, run)?, Vec::new());
    for relation in 0..q.border.len() {
        if !is_refuted(&q, relation, (table, &holes), run)? {
            kept.push(relation);
        }
    }
    if kept.len() == q.border.len() { Ok(q) } else { q.with_only(&kept, run) }
}

fn is_refuted<F: Kernel>(
    q: &Quotient<F>,
    relation: usize,
    (table, holes): (&Hankel<F>, &ExponentSet),
    run: &Run,
) -> Result<bool> {
    let (f, alpha, one) = (&q.f, &q.border[relation], q.f.one());
    let lower = q.basis.iter().zip(row(&q.tails, relation)).rev().filter(|(_, a)| !f.is_zero(a));
    let terms: Vec<(&[u32], &F::El)> = std::iter::once((alpha, &one)).chain(lower).collect();
    // An equation has a coefficient for each hole, and then its constant.
    let (width, mut system) = (holes.len() + 1, Vec::new());
    let (mut gamma, mut sum) = (alpha.to_vec(), alpha.to_vec());
    let known = table.layout.exponents(run)?;
    'shifts: for top in known.iter().chain(holes.list().iter()).filter(|top| divides(alpha, top)) {
        gamma.iter_mut().zip(top).zip(alpha).for_each(|((to, t), a)| *to = t - a);
        run.tick()?;
        let mut equation = vec![f.zero(); width];
        for &(beta, coefficient) in &terms {
            if let Some(place) = table.layout.find_sum(beta, &gamma) {
                let term = f.mul(coefficient, &table.values[place]);
                equation[holes.len()] = f.add(&equation[holes.len()], &term);
                continue;
            }
            sum.iter_mut()
                .zip(beta)
                .zip(&gamma)
                .for_each(|((to, b), g)| *to = b.saturating_add(*g));
            let Some(hole) = holes.find(&sum) else { continue 'shifts };
            equation[hole].clone_from(coefficient);
        }
        if equation.iter().any(|a| !f.is_zero(a)) {
            run.reserve::<F::El>(if system.len() == system.capacity() {
                2 * system.len()
            } else {
                0
            })?;
            system.append(&mut equation);
        }
    }
    let count = system.len() / width;
    let pivots = sweep_in_order(f, shaped(system, count, width)?.view_mut(), run)?;
    Ok(pivots.contains(&Some(holes.len())))
}
