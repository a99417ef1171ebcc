//! The points and weights that a call returns.

use crate::algebra::Algebra;
use crate::call::{Options, Result, Run, fail};
use crate::field::{Scalars, Vector};
use crate::fit::PointErrors;
use crate::monomial::{Exponents, Polys};
use std::sync::Arc;

/// Computes the idempotents, which cost more than the points, when they are asked for.
pub(crate) type Idempotents = Arc<dyn Fn(&Run) -> Result<Polys> + Send + Sync>;

/// Computes the standard errors of the points and of the weights, when they are asked for.
pub(crate) type Errors = Arc<dyn Fn(&Run) -> Result<(Vector, Vector)> + Send + Sync>;

/// Computes those of each point along and across its numbers, in the order of the points.
pub(crate) type Spreads = Arc<dyn Fn(&Run) -> Result<Vec<PointErrors>> + Send + Sync>;

/// A sequence in closed form: σ_α = Σ_j Σ_β w_(j,β) C(α, β) ξ_j^(α−β).
#[derive(Clone)]
pub struct Decomposition {
    pub(crate) nvars: usize,
    pub(crate) points: Vector,
    pub(crate) weights: Vector,
    pub(crate) multiplicities: Vec<usize>,
    pub(crate) polynomial_weights: Polys,
    pub(crate) idempotents: Option<Idempotents>,
    pub(crate) residual: f64,
    /// For measured data, the standard errors of the points and of the weights.
    pub(crate) errors: Option<Errors>,
    pub(crate) spreads: Option<Spreads>,
    /// A proven bound on the length of any decomposition of the same input.
    pub(crate) lower_bound: usize,
    /// The algebra that it decomposes, if it comes from one.
    pub(crate) algebra: Option<Algebra>,
}

impl Decomposition {
    /// Simple points with these weights, which come from no algebra.
    pub(crate) fn of_sum<F: Scalars>(
        f: &F,
        nvars: usize,
        (points, weights): (Vec<F::El>, Vec<F::El>),
        run: &Run,
    ) -> Result<Self> {
        let len = weights.len();
        let constants = weights.iter().map(|weight| [(0, weight.clone())]);
        Ok(Self {
            nvars,
            polynomial_weights: Polys::from_terms(
                f,
                Exponents::origin(nvars),
                constants,
                len,
                run,
            )?,
            points: f.vector(points),
            weights: f.vector(weights).finite("a weight")?,
            multiplicities: run.filled(len, 1)?,
            idempotents: None,
            residual: 0.0,
            errors: None,
            spreads: None,
            lower_bound: 0,
            algebra: None,
        })
    }

    /// The number of coordinates of a point.
    pub fn nvars(&self) -> usize {
        self.nvars
    }

    /// The number of distinct points.
    pub fn len(&self) -> usize {
        self.multiplicities.len()
    }

    /// Whether there is no point.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The points ξ_j, one after the other.
    pub fn points(&self) -> &Vector {
        &self.points
    }

    /// The weights w_(j,0).
    pub fn weights(&self) -> &Vector {
        &self.weights
    }

    /// The dimension of each point's local algebra. They add up to the rank.
    pub fn multiplicities(&self) -> &[usize] {
        &self.multiplicities
    }

    /// For each point, the polynomial Σ_β w_(j,β) x^β. That of a simple point is its weight.
    pub fn polynomial_weights(&self) -> &Polys {
        &self.polynomial_weights
    }

    /// For each point, the polynomial over the basis that is 1 there and 0 at the others.
    pub fn idempotents(&self) -> Result<Polys> {
        self.idempotents_with(&Options::new())
    }

    /// As [`Decomposition::idempotents`], with progress and limits: it takes O(r³) time.
    pub fn idempotents_with(&self, options: &Options) -> Result<Polys> {
        match &self.idempotents {
            Some(compute) => compute(&Run::new(options)),
            None => fail!(
                InvalidArgument,
                "this decomposition comes from no algebra, so it has no idempotents"
            ),
        }
    }

    /// The relative l2 distance between the closed form and all the moments; 0 over exact fields.
    pub fn residual(&self) -> f64 {
        self.residual
    }

    /// The standard errors of the coordinates and of the weights, as real vectors: the root of the
    /// mean of |error|², to first order, for the errors and the noise that the fit was given.
    pub fn standard_errors(&self, options: &Options) -> Result<(Vector, Vector)> {
        match &self.errors {
            Some(compute) => compute(&Run::new(options)),
            None => {
                fail!(TypeMismatch, "only a fit to real or complex moments has standard errors")
            }
        }
    }

    /// A proven lower bound on the length of any decomposition of the same input over its field.
    /// Where it is the length of a Waring decomposition, with a residual within the tolerance, that
    /// length is the rank. For an exact algebra it is the rank, which counts the points with their
    /// multiplicities. For an algebra of doubles it is 0.
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// About how many bytes it holds now, with the algebra that it keeps alive.
    pub fn memory(&self) -> usize {
        let own = self.points.memory() + self.weights.memory() + self.polynomial_weights.memory();
        own + size_of_val(self.multiplicities()) + self.algebra.as_ref().map_or(0, Algebra::memory)
    }
}

impl std::fmt::Debug for Decomposition {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Decomposition")
            .field("points", &self.points)
            .field("weights", &self.weights)
            .field("multiplicities", &self.multiplicities)
            .finish_non_exhaustive()
    }
}
