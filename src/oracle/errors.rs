//! The errors that a caller gives with doubles: checked once, and then shared.

use crate::call::{Result, Run, fail};
use crate::field::{FieldKind, Vector};
use crate::kernel::dense::{self, C64, Mat};
use std::sync::Arc;

/// Two entries of a covariance that should be conjugates may differ by this share of the root of
/// their variances, as they do after a sum in single precision.
const ASYMMETRY: f64 = 1e-6;

#[derive(Clone)]
pub(crate) enum Errors {
    /// A standard deviation for each value.
    Deviations(Arc<[f64]>),
    /// The L of a covariance L·Lᴴ.
    Factor(Arc<Mat>),
}

fn entries(name: &str, vector: &Vector) -> Result<Vec<[f64; 2]>> {
    if !matches!(vector.field().kind(), FieldKind::Real | FieldKind::Complex) {
        return fail!(TypeMismatch, "{name} is over {}; it must hold doubles", vector.field());
    }
    vector.to_c64()
}

impl Errors {
    /// For `count` values.
    pub(super) fn deviations(deviations: &Vector, count: usize, run: &Run) -> Result<Self> {
        run.reserve::<C64>(2 * deviations.len())?;
        let all = entries("deviations", deviations)?;
        if all.len() != count {
            return fail!(
                InvalidArgument,
                "deviations has length {}, but there are {count} values",
                all.len()
            );
        }
        let valid = |&[re, im]: &[f64; 2]| re.is_normal() && re > 0.0 && im == 0.0;
        if let Some(k) = all.iter().position(|entry| !valid(entry)) {
            return fail!(
                InvalidArgument,
                "deviations[{k}] is {}; a standard deviation must be real and positive",
                deviations.text(k)?
            );
        }
        Ok(Self::Deviations(all.iter().map(|entry| entry[0]).collect()))
    }

    /// For `count` values, which may be `real`. The matrix is column-major.
    pub(super) fn covariance(
        covariance: &Vector,
        (count, real): (usize, bool),
        run: &Run,
    ) -> Result<Self> {
        if Some(covariance.len()) != count.checked_mul(count) {
            return fail!(
                InvalidArgument,
                "covariance has length {}, but {count} values need {count} x {count}",
                covariance.len()
            );
        }
        run.reserve::<C64>(covariance.len())?;
        let all = entries("covariance", covariance)?;
        let at = |i: usize, j: usize| C64::new(all[i + j * count][0], all[i + j * count][1]);
        if let Some(k) = (0..count).find(|&k| !(at(k, k).re.is_normal() && at(k, k).re > 0.0)) {
            return fail!(
                InvalidArgument,
                "the covariance is not positive definite: its entry ({k}, {k}) is {}",
                at(k, k).re
            );
        }
        for (i, j) in (0..count).flat_map(|j| (j..count).map(move |i| (i, j))) {
            let allowed = ASYMMETRY * at(i, i).re.sqrt() * at(j, j).re.sqrt();
            if real && at(i, j).im != 0.0 {
                return fail!(
                    InvalidArgument,
                    "entry ({i}, {j}) of the covariance is complex, but the values are real"
                );
            }
            if (at(i, j) - at(j, i).conj()).l1_norm() > allowed {
                return fail!(
                    InvalidArgument,
                    "the covariance is not {}: compare its entries ({i}, {j}) and ({j}, {i})",
                    if real { "symmetric" } else { "Hermitian" }
                );
            }
        }
        Self::factored(dense::build((count, count), run, at)?, run)
    }

    fn factored(mut covariance: Mat, run: &Run) -> Result<Self> {
        match dense::lower_factor(&mut covariance, run)? {
            None => Ok(Self::Factor(Arc::new(covariance))),
            Some(k) => fail!(
                InvalidArgument,
                "the covariance is not positive definite: at entry ({k}, {k}), the values before \
                 leave value {k} no variance of its own"
            ),
        }
    }

    /// The errors of these values, in this order.
    pub(super) fn select(&self, picks: &[usize], run: &Run) -> Result<Self> {
        match self {
            Self::Deviations(all) => {
                run.reserve::<f64>(picks.len())?;
                Ok(Self::Deviations(picks.iter().map(|&k| all[k]).collect()))
            }
            Self::Factor(all) if picks.iter().copied().eq(0..all.nrows()) => Ok(self.clone()),
            Self::Factor(all) => {
                let shape = (all.ncols(), picks.len());
                let rows = dense::build(shape, run, |i, j| all[(picks[j], i)].conj())?;
                Self::factored(dense::adjoint_product(rows.as_ref(), rows.as_ref(), run)?, run)
            }
        }
    }
}
