//! The calls to the library: from the samples to a fit of each channel, with common points.

use super::covariance::Covariance;
use super::signal::{Channel, Signal};
use super::terms::{Term, terms};
use crate::failure::Result;
use gorenstein::{
    Decomposition, ErrorKind, Field, Options, Oracle, Vector, Verdict, border_basis, decompose,
};
use num_complex::Complex64;

pub struct Fit {
    pub verdict: Verdict,
    /// Why an incomplete result has no fit.
    pub reason: Option<String>,
    pub rank: usize,
    /// The estimated size of the noise, relative to that of the data.
    pub noise: Option<f64>,
    /// With its degrees of freedom, if errors were given.
    pub chi_square: Option<(f64, usize)>,
    /// The time of the last sample that was used, if later ones were left out.
    pub truncated_after: Option<f64>,
    /// Empty if the result is incomplete.
    pub channels: Vec<ChannelFit>,
    pub notes: Vec<String>,
}

pub struct ChannelFit {
    decomposition: Decomposition,
    pub terms: Vec<Term>,
}

impl ChannelFit {
    pub fn values_at(&self, positions: &[f64], options: &Options) -> Result<Vec<Complex64>> {
        let values = self.decomposition.values_at(positions, options)?.to_c64()?;
        Ok(values.into_iter().map(|[re, im]| Complex64::new(re, im)).collect())
    }
}

/// The samples with their error bars, as the library takes them.
pub fn oracle(signal: &Signal, covariance: Option<&Covariance>) -> Result<Oracle> {
    let own = |(k, channel): (usize, &Channel)| -> Result<Oracle> {
        let plain = Oracle::from_samples(1, &channel.positions, &vector(&channel.values, signal)?)?;
        Ok(match (covariance, &channel.deviations) {
            (Some(Covariance::Each(matrices)), _) => {
                plain.with_covariance(&vector(&matrices[k], signal)?)?
            }
            (_, Some(deviations)) => {
                plain.with_errors(&Vector::from_f64(&Field::real(), deviations)?)?
            }
            _ => plain,
        })
    };
    let mut channels: Vec<Oracle> =
        signal.channels.iter().enumerate().map(own).collect::<Result<_>>()?;
    let all =
        if channels.len() == 1 { channels.remove(0) } else { Oracle::from_channels(&channels)? };
    match covariance {
        Some(Covariance::Joint(matrix)) => Ok(all.with_covariance(&vector(matrix, signal)?)?),
        _ => Ok(all),
    }
}

fn vector(numbers: &[Complex64], signal: &Signal) -> Result<Vector> {
    Ok(if signal.is_complex || numbers.iter().any(|z| z.im != 0.0) {
        Vector::from_c64(
            &Field::complex(),
            &numbers.iter().map(|z| [z.re, z.im]).collect::<Vec<_>>(),
        )?
    } else {
        Vector::from_f64(&Field::real(), &numbers.iter().map(|z| z.re).collect::<Vec<_>>())?
    })
}

pub fn fit(oracle: &Oracle, signal: &Signal, truncate: bool, options: &Options) -> Result<Fit> {
    let algebra = border_basis(oracle, options)?;
    let mut fit = Fit {
        verdict: algebra.verdict(),
        reason: None,
        rank: algebra.rank(),
        noise: algebra.noise(),
        chi_square: None,
        truncated_after: None,
        channels: Vec::new(),
        notes: Vec::new(),
    };
    if fit.verdict == Verdict::Incomplete {
        fit.reason = decompose(&algebra, options).err().map(|error| error.to_string());
        return Ok(fit);
    }
    if signal.channels[0].deviations.is_some() {
        fit.chi_square = Some(algebra.chi_square()?);
    }
    let degree = f64::from(algebra.degree());
    if truncate
        && signal
            .channels
            .iter()
            .flat_map(|channel| &channel.positions)
            .any(|&position| position > degree)
    {
        fit.truncated_after = Some(signal.time_at(degree));
    }
    for k in 0..algebra.channels() {
        let decomposition = decompose(&algebra.channel(k)?, options)?;
        let errors = match decomposition.mode_errors(&[signal.step], options) {
            Ok(errors) => Some(errors),
            Err(error)
                if matches!(
                    error.kind(),
                    ErrorKind::InsufficientMoments | ErrorKind::Numerical
                ) =>
            {
                fit.notes = vec![format!("there are no standard errors: {error}")];
                None
            }
            Err(error) => return Err(error.into()),
        };
        let terms = terms(&decomposition, errors.as_deref(), signal)?;
        fit.channels.push(ChannelFit { decomposition, terms });
    }
    Ok(fit)
}
