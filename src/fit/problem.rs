//! The data of a fit, their inner product, and the residual of a closed form.
//!
//! Nothing else reads how moments are weighed: the refinement and the judge see whitened columns
//! and residuals, in which noise is of one size. One table has at most a factor for each moment. All
//! else that was measured, and any constraint, is in the problem's `records`.

use super::jacobian::Jacobian;
use super::model::Model;
use super::powers::Powers;
use super::records::{self, Constraints, Records, Solved, Spread};
use super::scale::{Scale, magnitude, slopes, times_power_of_two};
use super::thresholds::{
    FLUSHED, LEAST_SPAN, LEVEL_BITS, PRODUCTS_PAY, SLOPE_GRAIN, STEEP_BITS, rounding,
};
use crate::call::{Once, Result, Run, fail};
use crate::field::{Complex, FieldKind, Real, Scalars, Vector};
use crate::kernel::dense::{self, C64, LeastSquares, MatMut, column_of, norm};
use crate::monomial::{ExponentSet, Exponents, degree};
use crate::oracle::{Group, Layout, Table};
use std::sync::Arc;

/// Real or complex doubles, as complex ones.
pub(crate) fn complex_values(values: &Vector) -> Result<Vec<C64>> {
    Ok(values.to_c64()?.into_iter().map(|[re, im]| C64::new(re, im)).collect())
}

/// The way back: a vector over the reals, of the real parts, or over the complex numbers.
pub(crate) fn doubles(values: &[C64], real: bool, run: &Run) -> Result<Vector> {
    run.reserve::<C64>(values.len())?;
    Ok(if real {
        Real.vector(values.iter().map(|value| value.re).collect())
    } else {
        Complex.vector(values.to_vec())
    })
}

/// The l2 distance of fitted values from the true ones, over the norm of those.
pub(super) fn relative_distance(mut fitted: Vec<C64>, values: &[C64]) -> f64 {
    fitted.iter_mut().zip(values).for_each(|(fit, value)| *fit -= value);
    // `min` turns a NaN into infinity.
    (norm(&fitted) / norm(values).max(f64::MIN_POSITIVE)).min(f64::INFINITY)
}

/// Rows between two chances to cancel.
const STRIP: usize = 256;

/// A table in one scale, with its largest value near 1. Clones share the data.
#[derive(Clone)]
pub(crate) struct Problem {
    /// With records, those of channel 0 if it is on the grid, and otherwise empty.
    pub layout: Arc<Layout>,
    pub exponents: Arc<Exponents>,
    /// The values as the caller gave them, and in our scale, channel after channel.
    pub given: Arc<[C64]>,
    pub values: Arc<[C64]>,
    pub scale: Scale,
    /// A factor for each moment, if they are not all 1.
    pub(super) weights: Option<Arc<[f64]>>,
    /// Whether the field is the reals, so that points are real or come in conjugate pairs.
    pub real: bool,
    /// Whether the values are real, whatever the field.
    pub real_values: bool,
    /// The largest exponent of each variable, and the largest total degree. Off the grid they are the
    /// span of the positions, and their largest distance from 0.
    pub maxima: Vec<u32>,
    pub degree: u64,
    /// That of the whitened values.
    pub norm: f64,
    products: Arc<Once<Option<Jacobian>>>,
    /// With them, the variables are the caller's, no fit has a delay, and a closed form always stands
    /// for the best weights of its points.
    pub(super) records: Option<Arc<Records>>,
}

impl Problem {
    /// The table in the caller's variables.
    pub fn new(table: &Table, run: &Run) -> Result<Self> {
        run.reserve::<C64>(3 * table.values.len())?;
        let real = table.values.field().kind() == FieldKind::Real;
        let given = complex_values(&table.values)?.into();
        let level = Self::unscaled(table.layout.clone(), given, real, run)?;
        level.with_slopes(vec![0.0; level.nvars()], run)
    }

    /// Complex values near 1 at distinct exponents, each with the factor that whitens it.
    pub fn weighted(
        exponents: &Exponents,
        values: &[C64],
        weights: Vec<f64>,
        run: &Run,
    ) -> Result<Self> {
        ExponentSet::reserve(exponents.nvars(), 2 * exponents.len(), run)?;
        let layout = Arc::new(Layout::Sparse(ExponentSet::from_list(exponents, run)?));
        Self::unscaled(layout, values.into(), false, run)?.with_weights(weights, run)
    }

    pub(super) fn unscaled(
        layout: Arc<Layout>,
        given: Arc<[C64]>,
        real: bool,
        run: &Run,
    ) -> Result<Self> {
        let exponents = layout.exponents(run)?.into_owned();
        Ok(Self {
            layout,
            values: given.clone(),
            scale: Scale::unit(exponents.nvars()),
            weights: None,
            real,
            real_values: given.iter().all(|value| value.im == 0.0),
            maxima: exponents.maxima(),
            degree: exponents.iter().map(degree).max().unwrap_or(0),
            norm: norm(&given),
            given,
            exponents: Arc::new(exponents),
            products: Arc::default(),
            records: None,
        })
    }

    /// These channels, with the errors that the caller gave.
    pub(super) fn of_groups(groups: Vec<Group>, nvars: usize, run: &Run) -> Result<Self> {
        let each = || groups.iter().flat_map(|group| &group.records).map(|record| &record.values);
        let real = each().all(|values| values.field().kind() == FieldKind::Real);
        let count: usize = each().map(Vector::len).sum();
        run.reserve::<C64>(4 * count)?;
        let mut given = Vec::with_capacity(count);
        each().try_for_each(|values| complex_values(values).map(|own| given.extend(own)))?;
        let top = given.iter().map(magnitude).fold(f64::NEG_INFINITY, f64::max);
        let shift = if top.is_finite() { top.ceil() } else { 0.0 };
        let values: Arc<[C64]> =
            given.iter().map(|&value| times_power_of_two(value, -shift)).collect();
        let records = Records::new(groups, &values, (nvars, real), run)?;
        let table = records.channels[0].sites.table.clone().filter(|_| records.geometry.on_grid);
        let layout = table
            .map_or_else(|| Arc::new(Layout::Sparse(ExponentSet::new(nvars))), |table| table.0);
        // However short their span, samples tell some dampings apart.
        let least = if records.geometry.on_grid {
            0.0
        } else {
            (count.min(LEAST_SPAN) as f64).powf((nvars as f64).recip())
        };
        let span = |&(first, last): &(f64, f64)| match last - first {
            _ if records.geometry.on_grid => last as u32,
            0.0 => 0,
            span => span.max(least).ceil() as u32,
        };
        let empty = Self {
            values,
            scale: Scale { shift, ..Scale::unit(nvars) },
            maxima: records.geometry.ranges.iter().map(span).collect(),
            degree: records.geometry.reach.ceil() as u64,
            norm: f64::from(top.is_finite()),
            ..Self::unscaled(layout, given.into(), real, run)?
        };
        Ok(empty.with_records(records))
    }

    /// The same table and scale, with records.
    pub(super) fn as_records(&self, run: &Run) -> Result<Self> {
        if self.records.is_some() {
            return Ok(self.clone());
        }
        let table =
            Table { layout: self.layout.clone(), values: doubles(&self.values, self.real, run)? };
        let own = Self::of_groups(vec![Group::of_table(&table, run)?], self.nvars(), run)?;
        let shift = own.scale.shift + self.scale.shift;
        Ok(Self { scale: Scale { shift, ..self.scale.clone() }, ..own })
    }

    pub(super) fn with_records(&self, records: Records) -> Self {
        Self { records: Some(Arc::new(records)), ..self.clone() }
    }

    pub(super) fn measured(&self) -> Result<&Records> {
        self.records.as_deref().map_or_else(|| fail!(Internal, "a problem lacks its records"), Ok)
    }

    pub(super) fn constraints(&self) -> Constraints {
        self.records
            .as_ref()
            .map_or_else(Constraints::default, |records| records.geometry.constraints)
    }

    /// The same records under these constraints.
    pub(super) fn constrained(&self, constraints: Constraints) -> Self {
        let Some(mut records) = self.records.as_deref().cloned() else { return self.clone() };
        records.geometry.constraints = constraints;
        self.with_records(records)
    }

    pub fn channels(&self) -> usize {
        self.records.as_ref().map_or(1, |records| records.channels.len())
    }

    /// A value in the caller's units.
    pub(super) fn in_units(&self, value: C64) -> C64 {
        times_power_of_two(value, self.scale.shift)
    }

    /// The samples that carry noise.
    pub fn noisy_len(&self) -> usize {
        self.len().saturating_sub(self.records.as_ref().map_or(0, |records| records.idle))
    }

    /// Whether the noise in the Hankel matrix is as white as in the whitened residuals.
    pub(super) fn has_level_hankel(&self) -> bool {
        self.records.as_deref().is_none_or(Records::has_level_hankel)
    }

    /// About how many bytes it holds.
    pub fn memory(&self) -> usize {
        let weights = self.weights.as_deref().map_or(0, size_of_val);
        let records = self.records.as_deref().map_or(0, Records::memory);
        2 * size_of_val(&*self.given)
            + self.exponents.memory()
            + self.layout.memory()
            + weights
            + records
    }

    pub fn nvars(&self) -> usize {
        self.exponents.nvars()
    }

    pub fn len(&self) -> usize {
        self.records.as_deref().map_or(self.values.len(), Records::len)
    }

    /// Whether this is a sequence in one variable without gaps, and no more than that.
    pub fn is_series(&self) -> bool {
        self.records.is_none() && matches!(*self.layout, Layout::Graded { nvars: 1, .. })
    }

    /// Whether it is that, or has records in one variable, whose samples ascend.
    pub(super) fn is_sequential(&self) -> bool {
        self.is_series() || (self.records.is_some() && self.nvars() == 1)
    }

    pub fn has_holes(&self) -> bool {
        let sparse = |layout: &Layout| matches!(layout, Layout::Sparse(_));
        match &self.records {
            Some(records) => records
                .channels
                .iter()
                .any(|c| c.grid.as_ref().is_none_or(|grid| sparse(&grid.layout))),
            None => sparse(&self.layout),
        }
    }

    /// The same table with each variable divided by 2 to its slope. Noise of one size there is
    /// noise that grows or decays for the caller.
    pub fn with_slopes(&self, slopes: Vec<f64>, run: &Run) -> Result<Self> {
        let mut scale = Scale { shift: 0.0, slopes };
        let entries = self.given.iter().zip(self.exponents.iter());
        let sizes = entries.map(|(value, alpha)| magnitude(value) - scale.along(alpha));
        let top = sizes.fold(f64::NEG_INFINITY, f64::max);
        scale.shift = if top.is_finite() { top.ceil() } else { 0.0 };
        self.in_scale(scale, run)
    }

    /// The same table in this scale.
    pub(super) fn in_scale(&self, scale: Scale, run: &Run) -> Result<Self> {
        run.reserve::<C64>(2 * self.len())?;
        let mut values = Vec::with_capacity(self.len());
        for (index, (value, alpha)) in self.given.iter().zip(self.exponents.iter()).enumerate() {
            values.push(times_power_of_two(*value, -scale.shift - scale.along(alpha)));
            if index % STRIP == 0 {
                run.tick()?;
            }
        }
        Ok(Self {
            norm: norm(&values),
            values: values.into(),
            scale,
            weights: None,
            ..self.clone()
        })
    }

    /// By how many bits these slopes can change the ratio of two moments.
    pub fn spread(&self, slopes: &[f64]) -> f64 {
        slopes.iter().zip(&self.maxima).map(|(slope, &most)| slope.abs() * f64::from(most)).sum()
    }

    /// Whether the moments span so much that, in the caller's variables, their squares would not
    /// be doubles.
    pub fn is_steep(&self) -> bool {
        self.spread(&self.scale.slopes) > STEEP_BITS
            && self.exponents.iter().any(|alpha| self.scale.along(alpha).abs() > STEEP_BITS)
    }

    /// The same table with these slopes added to its own, or in the caller's variables if that is
    /// nearly the same.
    pub fn tilted(&self, slopes: &[f64], run: &Run) -> Result<Self> {
        let sums = self.scale.slopes.iter().zip(slopes).map(|(old, new)| old + new);
        let mut sums: Vec<f64> =
            sums.map(|sum| (sum * SLOPE_GRAIN).round() / SLOPE_GRAIN).collect();
        if !(LEVEL_BITS..f64::INFINITY).contains(&self.spread(&sums)) {
            sums.fill(0.0);
        }
        if sums == self.scale.slopes || self.records.is_some() {
            Ok(self.clone())
        } else {
            self.with_slopes(sums, run)
        }
    }

    /// The same table in the variables in which its moments neither grow nor decay.
    pub fn balanced(&self, run: &Run) -> Result<Self> {
        if self.records.is_some() {
            return Ok(self.clone());
        }
        let slopes = slopes(&self.exponents, &self.given, run)?;
        let change: Vec<f64> =
            slopes.iter().zip(&self.scale.slopes).map(|(new, old)| new - old).collect();
        self.tilted(&change, run)
    }

    /// The same table with a factor for each moment.
    pub fn with_weights(&self, weights: Vec<f64>, run: &Run) -> Result<Self> {
        let mut weighted = Self { weights: Some(weights.into()), ..self.clone() };
        weighted.norm = norm(&weighted.residuals(&Model::default(), run)?);
        Ok(weighted)
    }

    /// The samples of a series from `first` to `end`, as a series of their own in the same units.
    pub fn stretch(&self, first: usize, end: usize, run: &Run) -> Result<Self> {
        if (first, end) == (0, self.len()) {
            return Ok(self.clone());
        }
        let mut part = self.part(Layout::graded(1, end - first), (first..end).collect(), run)?;
        part.scale.shift += self.scale.slopes[0] * first as f64;
        Ok(part)
    }

    /// The samples from `delay` on.
    pub fn after(&self, delay: usize, run: &Run) -> Result<Self> {
        self.stretch(delay, self.len(), run)
    }

    /// The moments up to a total degree, in the same units.
    pub fn up_to(&self, degree: u32, run: &Run) -> Result<Self> {
        if let Some(records) = &self.records {
            let part = records.beginning(degree, &self.values, run)?;
            return Ok(part.map_or_else(|| self.clone(), |part| self.with_records(part)));
        }
        match self.layout.up_to(degree, run)? {
            Some((layout, places)) => self.part(layout, places, run),
            None => Ok(self.clone()),
        }
    }

    fn part(&self, layout: Layout, places: Vec<usize>, run: &Run) -> Result<Self> {
        run.reserve::<C64>(3 * places.len())?;
        let pick = |values: &[C64]| -> Arc<[C64]> { places.iter().map(|&k| values[k]).collect() };
        let part = Self {
            given: pick(&self.given),
            scale: self.scale.clone(),
            ..Self::unscaled(Arc::new(layout), pick(&self.values), self.real, run)?
        };
        match &self.weights {
            Some(weights) => part.with_weights(places.iter().map(|&k| weights[k]).collect(), run),
            None => Ok(part),
        }
    }

    pub fn is_weighted(&self) -> bool {
        self.weights.is_some()
    }

    /// The factor of one moment.
    pub fn weight(&self, index: usize) -> f64 {
        self.weights.as_ref().map_or(1.0, |weights| weights[index])
    }

    /// Whitens a column, or its part from row `first` on. The map is its own adjoint.
    pub fn whiten(&self, first: usize, column: &mut [C64]) {
        if let Some(weights) = &self.weights {
            column.iter_mut().zip(&weights[first..]).for_each(|(entry, weight)| *entry *= weight);
        }
    }

    /// The relative error that rounding may leave in any of the moments.
    pub fn rounding(&self) -> f64 {
        rounding(self.degree, self.degree)
            * self.records.as_ref().map_or(1.0, |records| records.roughness)
    }

    /// The table arranged for matrix products, if it suits them and this model is large enough.
    pub(super) fn products(&self, model: &Model, run: &Run) -> Result<Option<&Jacobian>> {
        if !model.is_simple() || model.points.len() * self.len() < PRODUCTS_PAY {
            return Ok(None);
        }
        Ok(self.products.get_or_build(run, || Jacobian::new(self.exponents.clone(), run))?.as_ref())
    }

    /// The closed form's value at each exponent.
    pub fn moments(&self, model: &Model, run: &Run) -> Result<Vec<C64>> {
        if let Some(products) = self.products(model, run)? {
            let weights: Vec<C64> = model.points.iter().map(|point| point.terms[0].1).collect();
            return products.apply(&products.tables(model, run)?, &weights, run);
        }
        let powers = Powers::new(model, &self.maxima, run)?;
        let mut moments = run.with_capacity(self.len())?;
        for (index, alpha) in self.exponents.iter().enumerate() {
            moments.push(powers.moment(alpha));
            if index % STRIP == 0 {
                run.tick()?;
            }
        }
        Ok(moments)
    }

    /// The values less the closed form, whitened.
    pub fn residuals(&self, model: &Model, run: &Run) -> Result<Vec<C64>> {
        if let Some(records) = &self.records {
            return Solved::new(records, model.clone(), run)?.residuals(records, run);
        }
        let mut residuals = self.moments(model, run)?;
        residuals.iter_mut().zip(self.values.iter()).for_each(|(fit, value)| *fit = value - *fit);
        self.whiten(0, &mut residuals);
        Ok(residuals)
    }

    /// The l2 norm of the residuals over that of the moments, both in the caller's variables, for a
    /// closed form that starts at `delay`, before which the moments are met.
    pub fn relative_residual(&self, model: &Model, delay: usize, run: &Run) -> Result<f64> {
        if let Some(records) = &self.records {
            let fitted = Solved::new(records, model.clone(), run)?.values(records, run)?;
            return Ok(relative_distance(fitted, &self.values));
        }
        let rest = if delay > 0 { Some(self.after(delay, run)?) } else { None };
        let own = rest.as_ref().unwrap_or(self);
        let mut residuals = own.moments(model, run)?;
        let far = self.is_steep().then(|| model.rescaled(&own.scale, &Scale::unit(self.nvars())));
        // The caller's moments, with the largest near 1.
        let parts = self.given.iter().flat_map(|value| [value.re.abs(), value.im.abs()]);
        let shift = parts.fold(f64::MIN_POSITIVE, f64::max).log2().ceil();
        let level = |value: &C64| times_power_of_two(*value, -shift);
        for ((fit, value), alpha) in residuals.iter_mut().zip(&*own.given).zip(own.exponents.iter())
        {
            let (moment, power) = match &far {
                Some(far) => (far.far_moment(alpha), 0.0),
                None => (*fit, own.scale.shift + own.scale.along(alpha)),
            };
            *fit = level(value) - times_power_of_two(moment, power - shift);
            run.tick()?;
        }
        let whole: f64 = self.given.iter().map(|value| level(value).norm_sqr()).sum();
        // `min` turns a NaN into infinity.
        Ok((norm(&residuals) / whole.sqrt().max(f64::MIN_POSITIVE)).min(f64::INFINITY))
    }

    /// The least-squares problem for a step in the first `unknowns` that removes these residuals.
    pub fn linearised(
        &self,
        model: &Model,
        unknowns: usize,
        residuals: &[C64],
        run: &Run,
    ) -> Result<LeastSquares> {
        let powers = Powers::new(model, &self.maxima, run)?;
        let coordinates: Vec<(usize, usize)> =
            model.coordinates().take(unknowns - model.weights()).collect();
        let triangle = dense::triangle((self.len(), unknowns + 1), run, |first, mut block| {
            let count = block.nrows();
            self.columns((model, &powers), &coordinates, first, block.as_mut(), run)?;
            column_of(block, unknowns).copy_from_slice(&residuals[first..first + count]);
            Ok(())
        })?;
        LeastSquares::new(triangle.as_ref(), unknowns, run)
    }

    /// The rows from `first` on of the whitened derivatives by the weights and these coordinates.
    fn columns(
        &self,
        (model, powers): (&Model, &Powers),
        coordinates: &[(usize, usize)],
        first: usize,
        mut block: MatMut,
        run: &Run,
    ) -> Result<()> {
        let nvars = self.nvars();
        let words = &self.exponents.as_flat()[first * nvars..][..block.nrows() * nvars];
        let mut starts = Vec::new();
        let mut next = 0;
        for (j, point) in model.points.iter().enumerate() {
            starts.push(next);
            for (k, (beta, _)) in point.terms.iter().enumerate() {
                let column = column_of(block.as_mut(), next + k);
                if k == 0 {
                    powers.column(j, words, column);
                } else {
                    let entries = column.iter_mut().zip(words.chunks_exact(nvars));
                    entries.for_each(|(to, alpha)| *to = powers.term(j, alpha, beta, None));
                }
                self.whiten(first, column);
            }
            next += point.terms.len();
            run.tick()?;
        }
        for (&(j, i), place) in coordinates.iter().zip(next..) {
            let (before, after) = block.as_mut().split_at_col_mut(place);
            let point = &model.points[j];
            let column = column_of(after, 0);
            let entries = column.iter_mut().zip(words.chunks_exact(nvars));
            // Dividing by the coordinate is quicker, unless its powers have been flushed to 0.
            if point.terms.len() == 1 && point.at[i].norm_sqr() > FLUSHED.sqrt() {
                let factor = point.terms[0].1 / point.at[i];
                for ((to, alpha), power) in entries.zip(column_of(before, starts[j])) {
                    *to = *power * factor * f64::from(alpha[i]);
                }
            } else {
                entries.for_each(|(to, alpha)| *to = powers.part(j, alpha, Some(i)));
                self.whiten(first, column);
            }
            run.tick()?;
        }
        Ok(())
    }

    /// The standard error of each unknown for whitened noise of size 1, to first order.
    pub fn sensitivities(&self, model: &Model, run: &Run) -> Result<Vec<f64>> {
        let Some(records) = &self.records else {
            return self.linearised(model, model.unknowns(), &self.values, run)?.sensitivities(run);
        };
        let noise = if self.real { 1.0 } else { std::f64::consts::FRAC_1_SQRT_2 };
        let all =
            records::errors(records, &Solved::new(records, model.clone(), run)?, (0, noise), run)?;
        let coordinates = model.coordinates().map(|(j, i)| &all[j].coordinates[i]);
        Ok(all.iter().flat_map(|point| &point.terms).chain(coordinates).map(Spread::size).collect())
    }

    /// For each term, the root of what it takes from the sum of squares while the points stay.
    pub(super) fn supports(&self, model: &Model, run: &Run) -> Result<Vec<f64>> {
        if let Some(records) = &self.records {
            return Solved::new(records, model.clone(), run)?.supports(run);
        }
        let errors =
            self.linearised(model, model.weights(), &self.values, run)?.sensitivities(run)?;
        let terms = model.points.iter().flat_map(|point| &point.terms);
        Ok(terms.zip(errors).map(|(term, error)| term.1.norm() / error).collect())
    }

    /// The l2 norm of the sum of the whitened terms of some points.
    pub(super) fn length_of(&self, model: &Model, points: &[usize], run: &Run) -> Result<f64> {
        if let Some(records) = &self.records {
            return Solved::new(records, model.clone(), run)?.length_of(points, run);
        }
        let mut sum =
            self.moments(&points.iter().map(|&j| model.points[j].clone()).collect(), run)?;
        self.whiten(0, &mut sum);
        Ok(norm(&sum))
    }
}
