//! A fraction in one variable from its values (Cauchy's problem), in nearly linear time.
//!
//! Let U interpolate the values, and M vanish at the nodes. The denominators that fit are those of the
//! continued fraction of U/M, which Berlekamp and Massey's algorithm finds from its series. A fraction that
//! needs k values less than there are makes the order jump by k + 1 (Monagan's maximal quotient).

use crate::call::{Result, Run};
use crate::field::Prime;
use crate::kernel::Kernel;
use crate::kernel::poly::{
    barycentric, evaluate_many, lagrange_sum, series_of_poles, shortest_recurrence, trim,
};

/// Which of the fractions through the values is wanted.
#[derive(Clone, Copy)]
pub(super) enum Choice {
    /// The one of the least degrees, if at least so many values confirm it.
    Confirmed(usize),
    /// The one whose denominator has this degree.
    OfDegree(usize),
}

/// One distinct node or more.
pub(super) struct Nodes<'a> {
    f: &'a Prime,
    nodes: &'a [u64],
    weights: Vec<u64>,
}

impl<'a> Nodes<'a> {
    pub fn new(f: &'a Prime, nodes: &'a [u64], run: &Run) -> Result<Self> {
        run.reserve::<u64>(16 * nodes.len())?;
        let [_, weights] = barycentric(f, nodes, run)?;
        Ok(Self { f, nodes, weights })
    }

    /// The numerator, and the monic denominator.
    pub fn through(
        &self,
        mut values: Vec<u64>,
        choice: Choice,
        run: &Run,
    ) -> Result<Option<[Vec<u64>; 2]>> {
        let Self { f, nodes, weights } = self;
        if values.iter().all(|&a| a == 0) {
            let is_confirmed = matches!(choice, Choice::Confirmed(least) if least <= values.len());
            return Ok(is_confirmed.then(|| [Vec::new(), vec![1]]));
        }
        f.hadamard(&mut values, weights);
        let series = series_of_poles(*f, nodes, &values, 2 * nodes.len(), run)?;
        let orders = shortest_recurrence(*f, &series, run)?.orders;
        let mut jumps = orders.windows(2).map(|jump| (jump[0], jump[1]));
        let jump = match choice {
            Choice::Confirmed(least) => {
                jumps.max_by_key(|jump| jump.1 - jump.0).filter(|jump| jump.1 - jump.0 > least)
            }
            Choice::OfDegree(degree) => jumps.find(|jump| jump.0 == degree),
        };
        let Some((before, now)) = jump else { return Ok(None) };
        let bottom = shortest_recurrence(*f, &series[..before + now - 1], run)?.poly;
        let scales = evaluate_many(*f, &bottom, nodes, run)?;
        f.hadamard(&mut values, &scales);
        let mut top = lagrange_sum(*f, nodes, &values, run)?;
        trim(*f, &mut top);
        // A factor that vanishes at a node would only hide a value that does not fit.
        Ok((!scales.contains(&0)).then_some([top, bottom]))
    }
}
