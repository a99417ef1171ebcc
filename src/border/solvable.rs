//! The way in: from an oracle over an exact field to the path for its kind of source.

use super::{Solution, endless, of_points, table};
use crate::call::{Result, Run, limits};
use crate::field::{Extension, Prime, Small};
use crate::modular::Exact;
use crate::monomial::Exponents;
use crate::oracle::{Hankel, Layout, Oracle, Source, Table, distinct_points};

/// An exact field in which the algorithm runs. The defaults compute in the field itself.
pub(crate) trait Solvable: Exact {
    fn solve_table(
        &self,
        layout: &Layout,
        values: &[Self::El],
        run: &Run,
    ) -> Result<Solution<Self>> {
        table::solve(&Hankel { f: self, layout, values }, run)
    }

    /// For distinct points with non-zero weights.
    fn solve_points(
        &self,
        nvars: usize,
        points: &[Self::El],
        weights: &[Self::El],
        run: &Run,
    ) -> Result<Solution<Self>> {
        of_points::solve(self, nvars, points, weights, run)
    }

    fn solve_callback(&self, oracle: &Oracle, run: &Run) -> Result<Solution<Self>> {
        let mut ask = |list: &Exponents| oracle.elements(self, list, run);
        let most = match (self.field().degree() == 1, oracle.nvars()) {
            (false, _) => limits::ASKED_SLOW_RANK,
            (true, 1) => limits::ASKED_ORDER,
            (true, _) => limits::ASKED_RANK,
        };
        endless::solve(self, oracle.nvars(), &mut ask, most, run)
    }
}

impl Solvable for Small {}
impl Solvable for Prime {}
impl Solvable for Extension {}

/// The result for an oracle over an exact field, and the table that was read if there is one.
pub(crate) fn solve<F: Solvable>(
    f: &F,
    oracle: &Oracle,
    run: &Run,
) -> Result<(Solution<F>, Option<Table>)> {
    run.tick()?;
    if let Some(table) = oracle.table(run)? {
        return Ok((f.solve_table(&table.layout, f.elements(&table.values)?, run)?, Some(table)));
    }
    let Source::Points { points, weights } = &oracle.source else {
        return Ok((f.solve_callback(oracle, run)?, None));
    };
    let (points, weights) =
        distinct_points(f, oracle.nvars(), f.elements(points)?, f.elements(weights)?, run)?;
    Ok((f.solve_points(oracle.nvars(), &points, &weights, run)?, None))
}
