//! A rational function as its homogeneous parts.

use crate::apps::interpolate::Terms;
use crate::call::{Result, Run};
use crate::field::{Arith, Prime};
use crate::kernel::Kernel;
use crate::monomial::Ranking;

/// The places of the numerator and the denominator in a pair.
pub(super) const TOP: usize = 0;
pub(super) const BOTTOM: usize = 1;

/// The terms of one degree in the numerator or the denominator, as far as they are known.
pub(super) struct Part {
    pub side: usize,
    pub degree: u32,
    pub terms: Terms<Prime>,
}

/// The parts of the numerator and then those of the denominator, each by ascending degree. The
/// function 0 has none.
pub(super) type Function = Vec<Part>;

/// The ascending degrees of the parts on each side.
pub(super) fn degrees(function: &Function) -> [Vec<u32>; 2] {
    let of = |side| function.iter().filter(move |part| part.side == side).map(|part| part.degree);
    [of(TOP).collect(), of(BOTTOM).collect()]
}

/// The degree of the numerator plus that of the denominator, from what [`degrees`] gives.
pub(super) fn degree_sum(degrees: &[Vec<u32>; 2]) -> u32 {
    degrees.iter().filter_map(|side| side.last()).sum()
}

/// The coefficients, part after part.
pub(super) fn coefficients(function: &Function) -> Vec<u64> {
    function.iter().flat_map(|part| &part.terms.coefficients).copied().collect()
}

pub(super) fn set_coefficients(function: &mut Function, values: Vec<u64>) {
    let places = function.iter_mut().flat_map(|part| &mut part.terms.coefficients);
    places.zip(values).for_each(|(to, value)| *to = value);
}

/// The place of the denominator's leading coefficient in the options' order.
pub(super) fn leading(function: &Function, run: &Run) -> usize {
    let order = Ranking::from(run.options.order);
    let terms = function
        .iter()
        .flat_map(|part| part.terms.exponents().iter().map(|alpha| (part.side, alpha)));
    let bottom = terms.enumerate().filter(|(_, term)| term.0 == BOTTOM);
    bottom.max_by(|(_, a), (_, b)| order.compare(a.1, b.1)).map_or(0, |(place, _)| place)
}

/// Divides by the coefficient at a place, unless that is 0.
pub(super) fn normalise(
    f: &Prime,
    function: &mut Function,
    place: usize,
    run: &Run,
) -> Result<bool> {
    let Some(&unit) = function.iter().flat_map(|part| &part.terms.coefficients).nth(place) else {
        return Ok(function.is_empty());
    };
    if unit != 0 {
        let inverse = f.inv(&unit);
        function.iter_mut().for_each(|part| f.scale(&mut part.terms.coefficients, &inverse));
    }
    run.tick().map(|()| unit != 0)
}
