//! The caller's choices for a call.

use super::{Result, fail};
use std::sync::Arc;

/// A monomial order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// The paper's: graded reverse lexicographic with x1 < x2 < ...
    #[default]
    Graded,
    /// Graded reverse lexicographic with x1 > x2 > ...
    Grevlex,
    /// Graded lexicographic with x1 > x2 > ...
    Grlex,
    /// Lexicographic with x1 > x2 > ...
    Lex,
}

/// What is known of the noise in doubles, beside any errors that they were given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Noise {
    /// Independent, and of one size.
    #[default]
    White,
    /// Independent, and in proportion to the fitted value.
    Relative,
    /// That of counts: independent, with a variance in proportion to the fitted value.
    Poisson,
    /// In one variable: autoregressive, and estimated along with the fit.
    Correlated,
}

/// Where each coordinate of a fitted point must lie.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Support {
    /// Anywhere.
    #[default]
    Any,
    /// On the real line.
    Real,
    /// On the unit circle: undamped tones.
    Circle,
    /// In the closed unit disc: nothing grows.
    Disc,
    /// On the real line from 0 to 1: plain decays.
    Decay,
}

type Progress = Arc<dyn Fn(usize, usize) -> bool + Send + Sync>;

/// The choices for a call. A call keeps nothing of them after it returns.
#[derive(Clone)]
pub struct Options {
    pub(crate) degree: Option<u32>,
    pub(crate) max_rank: Option<usize>,
    pub(crate) rank: Option<usize>,
    pub(crate) confirmations: Option<usize>,
    pub(crate) tolerance: Option<f64>,
    pub(crate) known_points: Option<Arc<[[f64; 2]]>>,
    pub(crate) noise: Noise,
    pub(crate) support: Support,
    pub(crate) positive: bool,
    pub(crate) truncate: bool,
    pub(crate) order: Order,
    pub(crate) threads: usize,
    pub(crate) modular: bool,
    pub(crate) seed: u64,
    pub(crate) memory_limit: usize,
    pub(crate) progress: Option<Progress>,
}

/// No table has a rank past its limit of elements, so all larger ones mean the same. Kept that
/// small, a rank can be added to and multiplied without overflow.
fn within_reach(rank: usize) -> usize {
    rank.min(super::limits::ELEMENTS)
}

impl Default for Options {
    fn default() -> Self {
        Self {
            degree: None,
            max_rank: None,
            rank: None,
            confirmations: None,
            tolerance: None,
            known_points: None,
            noise: Noise::White,
            support: Support::Any,
            positive: false,
            truncate: false,
            order: Order::Graded,
            threads: 1,
            modular: false,
            seed: 0,
            memory_limit: usize::MAX,
            progress: None,
        }
    }
}

impl Options {
    /// The defaults: every moment, the graded order, one thread, seed 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads only the moments of total degree `degree` or less.
    pub fn degree(self, degree: u32) -> Self {
        Self { degree: Some(degree), ..self }
    }

    /// Fails with `Limit` once the rank passes `rank`. For a decoder it caps the errors.
    pub fn max_rank(self, rank: usize) -> Self {
        Self { max_rank: Some(within_reach(rank)), ..self }
    }

    /// Fits this rank to floating-point data.
    pub fn rank(self, rank: usize) -> Self {
        Self { rank: Some(within_reach(rank)), ..self }
    }

    /// Makes this many further moments confirm the answer for a callback without a degree.
    pub fn confirmations(self, count: usize) -> Self {
        Self { confirmations: Some(within_reach(count)), ..self }
    }

    /// States the relative noise level of floating-point data, from 0 to below 1.
    pub fn tolerance(self, relative: f64) -> Result<Self> {
        if !(0.0..1.0).contains(&relative) {
            return fail!(InvalidArgument, "tolerance is {relative}; it must be in [0, 1)");
        }
        Ok(Self { tolerance: Some(relative), ..self })
    }

    /// States the kind of noise in floating-point data.
    pub fn noise(self, noise: Noise) -> Self {
        Self { noise, ..self }
    }

    /// Confines the points of a fit to floating-point data.
    pub fn support(self, support: Support) -> Self {
        Self { support, ..self }
    }

    /// Makes the weights of a fit to floating-point data real and positive.
    pub fn positive(self, positive: bool) -> Self {
        Self { positive, ..self }
    }

    /// Allows the moments of the top degrees to be arbitrary, as in a moment relaxation. The run then
    /// uses the highest degree at which they are flat.
    pub fn truncate(self, truncate: bool) -> Self {
        Self { truncate, ..self }
    }

    /// Chooses the monomial order.
    pub fn order(self, order: Order) -> Self {
        Self { order, ..self }
    }

    /// Uses up to this many threads; 0 means all cores. Exact results do not depend on it.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Lets interpolation over the rationals ask its black box for values modulo primes, in place of
    /// exact ones.
    pub fn modular(self, modular: bool) -> Self {
        Self { modular, ..self }
    }

    /// Seeds the random choices.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Fails with `Limit` before a step whose working memory would pass `bytes`.
    pub fn memory_limit(self, bytes: usize) -> Self {
        Self { memory_limit: bytes, ..self }
    }

    /// Calls `progress(done, total)` on the calling thread as work goes on; `total` is 0 when it is
    /// unknown. Returning `false` ends the call with `Cancelled`.
    pub fn progress(self, progress: impl Fn(usize, usize) -> bool + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(progress)), ..self }
    }
}

impl std::fmt::Debug for Options {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Options")
            .field("degree", &self.degree)
            .field("order", &self.order)
            .field("seed", &self.seed)
            .finish_non_exhaustive()
    }
}
