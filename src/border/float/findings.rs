//! What a search returns.

use super::dense::Mat;
use super::model::Model;
use super::refine::Fit;
use super::samples::{Samples, Scale, times_power_of_two};
use super::spectrum::Spectrum;
use super::window::Window;
use crate::call::{Result, Run};
use crate::monomial::{ExponentSet, Exponents};

/// What the search found, in the scale of `samples`.
pub(crate) struct Findings {
    pub samples: Samples,
    pub outcome: Outcome,
    /// The l2 norm of the residuals over that of the moments, both in the caller's scale; NaN
    /// without a fit.
    pub residual: f64,
    /// The singular values, in the caller's units, unless the search did without them.
    pub singular_values: Option<Vec<f64>>,
}

pub(crate) enum Outcome {
    Fitted {
        fit: Fit,
        /// Whether the moments or the tolerance bear out the rank, and not the caller's word alone.
        proven: bool,
    },
    /// No closed form, but the span of the Hankel matrix's columns.
    Open {
        rows: ExponentSet,
        columns: Exponents,
        span: Mat,
        /// The angle by which noise may have turned the span; `None` if it shows no rank.
        doubt: Option<f64>,
    },
}

/// The computed singular values, in the caller's units.
pub(super) fn in_units(spectrum: &Spectrum, scale: &Scale) -> Vec<f64> {
    let each = |&value: &f64| times_power_of_two(value.into(), scale.shift).re.min(f64::MAX);
    spectrum.computed().iter().map(each).collect()
}

impl Findings {
    /// The singular values that the search saw, or would have.
    pub fn singular_values(&self, run: &Run) -> Result<Vec<f64>> {
        if let Some(values) = &self.singular_values {
            return Ok(values.clone());
        }
        if self.samples.norm == 0.0 {
            return Ok(Vec::new());
        }
        let window: Window = Window::new(&self.samples, 0, run)?;
        let spectrum: Spectrum =
            Spectrum::new(&self.samples, &window, (&Model::default(), 0), run)?;
        Ok(in_units(&spectrum, &self.samples.scale))
    }
}
