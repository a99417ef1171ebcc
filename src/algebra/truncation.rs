//! The option `truncate`: the highest degree up to which the moments are flat.
//!
//! Over doubles, arbitrary top moments can pass for noise, or for a far point of tiny weight. So a
//! result is also held against those of some lower degrees.

use crate::border::Verdict;
use crate::call::{ErrorKind, Result};

/// Noise that falls by this factor with a degree less was none, and one that rises by its root has not
/// changed: a few moments to spare estimate it to a factor of 10.
const FALL: f64 = 100.0;
/// That holds for so many degrees. For some more, chance is ruled out by asking for its square.
const NEAR: u32 = 2;
const FAR: u32 = 6;
/// Past this degree the search goes down by that share of it, and then bisects.
const SINGLE_STEPS: u32 = 32;

/// What the choice of a degree reads of a result.
pub(super) struct Candidate<T> {
    pub result: T,
    pub verdict: Verdict,
    pub rank: usize,
    /// Whether the table has more moments than the points and the weights have numbers.
    pub overdetermined: bool,
    pub noise: f64,
}

impl<T> Candidate<T> {
    /// A table of odd degree can end just before the columns that would make it flat.
    fn is_flat(&self) -> bool {
        self.verdict == Verdict::Flat || (self.verdict == Verdict::Unique && self.overdetermined)
    }

    /// Whether it is to be preferred to the result so many degrees above it.
    fn displaces(&self, higher: &Self, distance: u32) -> bool {
        let noise = self.noise.max(f64::EPSILON);
        if distance > NEAR {
            return FALL * FALL * noise < higher.noise;
        }
        FALL * noise < higher.noise
            || (self.rank < higher.rank && noise <= FALL.sqrt() * higher.noise)
    }
}

/// The result at the highest flat degree up to `top`, or if there is none, the one at `top`.
pub(super) fn highest_flat<T>(top: u32, solve: impl Fn(u32) -> Result<Candidate<T>>) -> Result<T> {
    // Arbitrary moments may well have too high a rank, or none in doubles.
    let passes = |kind: ErrorKind| {
        matches!(kind, ErrorKind::Limit | ErrorKind::Numerical | ErrorKind::InsufficientMoments)
    };
    let flat = |degree: u32| match solve(degree) {
        Err(error) if passes(error.kind()) => Ok(None),
        found => found.map(|found| Some(found).filter(Candidate::is_flat)),
    };
    let (mut degree, mut failed) = (top, top.saturating_add(1));
    let mut best = loop {
        match flat(degree)? {
            Some(found) => break found,
            None if degree <= 1 => return solve(top).map(|found| found.result),
            None => (degree, failed) = (degree - (degree / SINGLE_STEPS).max(1), degree),
        }
    };
    while degree + 1 < failed {
        let middle = degree.midpoint(failed);
        match flat(middle)? {
            Some(found) => (best, degree) = (found, middle),
            None => failed = middle,
        }
    }
    let mut lower = degree;
    while best.noise > 0.0 && lower > 1 && degree - lower < FAR {
        lower -= 1;
        if let Some(found) = flat(lower)?.filter(|found| found.displaces(&best, degree - lower)) {
            (best, degree) = (found, lower);
        }
    }
    Ok(best.result)
}
