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

/// The coefficients, part after part.
pub(super) fn coefficients(function: &Function) -> Vec<u64> {
    function.iter().flat_map(|part| &part.terms.coefficients).copied().collect()
}

pub(super) fn set_coefficients(function: &mut Function, values: Vec<u64>) {
    let places = function.iter_mut().flat_map(|part| &mut part.terms.coefficients);
    places.zip(values).for_each(|(to, value)| *to = value);
}

/// Divides by the leading coefficient of the denominator in the options' order, unless that is 0.
pub(super) fn make_monic(f: &Prime, function: &mut Function, run: &Run) -> Result<bool> {
    let order = Ranking::from(run.options.order);
    let bottom = function.iter().filter(|part| part.side == BOTTOM);
    let terms = bottom.flat_map(|part| part.terms.exponents().iter().zip(&part.terms.coefficients));
    let Some((_, &leading)) = terms.max_by(|a, b| order.compare(a.0, b.0)) else {
        return Ok(function.is_empty());
    };
    if leading != 0 {
        let inverse = f.inv(&leading);
        function.iter_mut().for_each(|part| f.scale(&mut part.terms.coefficients, &inverse));
    }
    run.tick().map(|()| leading != 0)
}
