//! The way in: from an oracle over an exact field to the path for its kind of source.

use super::{Solution, endless, holes, of_points};
use crate::call::{Result, Run, limits};
use crate::field::{Extension, Prime, Small};
use crate::modular::Exact;
use crate::monomial::Exponents;
use crate::oracle::{Hankel, Layout, Oracle, Source, Table, distinct_points};
use std::sync::Arc;

/// An exact field in which the algorithm runs.
pub(crate) trait Solvable: Exact {
    fn solve_table(
        &self,
        layout: &Layout,
        values: &[Self::El],
        run: &Run,
    ) -> Result<Solution<Self>>;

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

    /// With the moments that it has kept of those that it asked for.
    fn solve_callback(&self, oracle: &Oracle, run: &Run) -> Result<(Solution<Self>, Layout)> {
        let mut ask = |list: &Exponents| oracle.elements(self, list, run);
        let most = match (self.field().degree() == 1, oracle.nvars()) {
            (false, _) => limits::ASKED_SLOW_RANK,
            (true, 1) => limits::ASKED_ORDER,
            (true, _) => limits::ASKED_RANK,
        };
        endless::solve(self, oracle.nvars(), &mut ask, most, run)
    }
}

macro_rules! directly {
    ($($field:ty),*) => {$(
        impl Solvable for $field {
            fn solve_table(&self, layout: &Layout, values: &[Self::El], run: &Run) -> Result<Solution<Self>> {
                holes::solve(&Hankel { f: self, layout, values }, run)
            }
        }
    )*};
}
directly!(Small, Prime, Extension);

/// The result for an oracle over an exact field.
pub(crate) struct Solved<F: Solvable> {
    pub solution: Solution<F>,
    /// The table, if the oracle ends.
    pub table: Option<Table>,
    /// Which moments were read, unless the oracle is points.
    pub read: Option<Arc<Layout>>,
}

pub(crate) fn solve<F: Solvable>(f: &F, oracle: &Oracle, run: &Run) -> Result<Solved<F>> {
    run.tick()?;
    if let Some(table) = oracle.table(run)? {
        let solution = f.solve_table(&table.layout, f.elements(&table.values)?, run)?;
        return Ok(Solved { solution, read: Some(table.layout.clone()), table: Some(table) });
    }
    let Source::Points { points, weights } = &oracle.source else {
        let (solution, asked) = f.solve_callback(oracle, run)?;
        return Ok(Solved { solution, table: None, read: Some(Arc::new(asked)) });
    };
    let (points, weights) =
        distinct_points(f, oracle.nvars(), f.elements(points)?, f.elements(weights)?, run)?;
    let solution = f.solve_points(oracle.nvars(), &points, &weights, run)?;
    Ok(Solved { solution, table: None, read: None })
}
