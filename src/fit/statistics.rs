//! What findings say of their channels and of their own accuracy: χ² and the standard errors.

use super::findings::{Findings, Outcome};
use super::fitted::Fit;
use super::model::Model;
use super::problem::{Problem, relative_distance};
use super::records::{self, Geometry, PointErrors, Records, Solved, Spread};
use super::scale::times_power_of_two;
use super::thresholds::NORMWISE;
use crate::call::{Result, Run, fail};
use crate::kernel::dense::norm;
use crate::oracle::Layout;

impl Findings {
    /// The number of channels that a caller can choose from.
    pub fn channels(&self) -> usize {
        if self.channel.is_some() { 1 } else { self.problem.channels() }
    }

    /// For a fit with records, those and the weights of all their channels.
    fn solved(&self, run: &Run) -> Result<Option<(&Records, &Solved)>> {
        let (Some(records), Outcome::Fitted { fit, .. }) = (&self.problem.records, &self.outcome)
        else {
            return Ok(None);
        };
        let solved =
            self.solved.get_or_build(run, || Solved::new(records, fit.model.clone(), run))?;
        Ok(Some((records, solved)))
    }

    /// The closed form of each channel of a fit with records, and its table if it is on the grid.
    pub fn each_channel(
        &self,
        run: &Run,
    ) -> Result<impl Iterator<Item = (Model, Option<&Layout>)>> {
        Ok(self.solved(run)?.into_iter().flat_map(|(records, solved)| {
            records.channels.iter().enumerate().map(|(c, channel)| {
                let table = channel.sites.table.as_ref().filter(|_| records.geometry.on_grid);
                (solved.channel(records, c), table.map(|table| &*table.0))
            })
        }))
    }

    /// Whether the samples lie off the grid, and if so whether other frequencies would fit them as well.
    pub fn aliasing(&self) -> Option<bool> {
        let geometry = &self.problem.records.as_ref()?.geometry;
        (!geometry.on_grid).then(|| geometry.is_aliased())
    }

    /// The same findings with the weights and the residual of one of several channels.
    pub fn of_channel(&self, channel: usize, run: &Run) -> Result<Self> {
        let mut own = Self { channel: Some(channel), ..self.clone() };
        if let (Some((records, solved)), Outcome::Fitted { fit, .. }) =
            (self.solved(run)?, &mut own.outcome)
        {
            fit.model = solved.channel(records, channel);
            let values = &self.problem.values[records.channels[channel].values.clone()];
            own.residual = relative_distance(solved.values_of(records, channel, run)?, values);
        }
        Ok(own)
    }

    /// Whether this channel alone lacks a term of the algebra, which the others bring.
    pub fn lacks_a_term(&self, fit: &Fit, run: &Run) -> Result<bool> {
        let several = if fit.channels > 1 { self.solved(run)? } else { None };
        let Some((records, solved)) = several else { return Ok(false) };
        let mut sizes = solved.sizes_in(records, self.channel.unwrap_or(0)).into_iter();
        let least = Fit::solved(&self.problem, solved).rounding(&self.problem) / NORMWISE;
        Ok(fit.model.points.iter().any(|point| sizes.nth(point.terms.len() - 1) <= Some(least)))
    }

    /// The real numbers in the data beyond those that the fit chose.
    fn degrees_of_freedom(&self, fit: &Fit) -> usize {
        let each = if self.problem.real { 1 } else { 2 };
        let geometry: Option<&Geometry> =
            self.problem.records.as_ref().map(|records| &records.geometry);
        let chosen =
            geometry.map_or(each * fit.unknowns(), |own| own.freedom(&fit.model, fit.channels));
        (each * self.problem.noisy_len()).saturating_sub(chosen)
    }

    /// χ² of all channels under the errors as they were given, and its degrees of freedom.
    pub fn chi_square(&self, fit: &Fit) -> (f64, usize) {
        let problem = &self.problem;
        let root = match &problem.records {
            Some(records) => problem.in_units((fit.residual * records.unit).into()).re,
            None => self.residual * norm(&problem.given) * self.precision,
        };
        (root * root * if problem.real { 1.0 } else { 2.0 }, self.degrees_of_freedom(fit))
    }

    /// Whether the standard errors need more than a plain table's.
    pub fn has_records(&self) -> bool {
        self.problem.records.is_some()
    }

    /// The standard errors of each point in the caller's scale, for the noise that the fit leaves.
    pub fn errors(&self, fit: &Fit, run: &Run) -> Result<Vec<PointErrors>> {
        let spare = self.degrees_of_freedom(fit);
        if spare == 0 {
            return fail!(
                InsufficientMoments,
                "the fit has as many unknowns as there are moments, so its noise is unknown; more moments would show it"
            );
        }
        let problem: Problem = self.problem.as_records(run)?;
        let records = problem.measured()?;
        let solved = match self.solved(run)? {
            Some((_, solved)) => solved,
            None => &Solved::new(records, fit.model.clone(), run)?,
        };
        let noise = solved.residual / (spare as f64).sqrt();
        let mut all = records::errors(records, solved, (self.channel.unwrap_or(0), noise), run)?;
        let scale = |spread: &mut Spread, power: f64| {
            let times = |x: f64| times_power_of_two(x.into(), power).re;
            *spread = Spread { radial: times(spread.radial), across: times(spread.across) };
        };
        for (errors, point) in all.iter_mut().zip(&fit.model.points) {
            errors
                .coordinates
                .iter_mut()
                .zip(&problem.scale.slopes)
                .for_each(|(own, &slope)| scale(own, slope));
            let terms = errors.terms.iter_mut().zip(&point.terms);
            terms.for_each(|(own, (beta, _))| {
                scale(own, problem.scale.shift + problem.scale.along(beta))
            });
        }
        Ok(all)
    }
}
