//! The caller's handle for a source of moments: a table, points with weights, or a callback.
//!
//! A constructor checks its arguments and computes nothing. A moment that a table lacks is unknown,
//! and is never taken for zero.

use super::{Errors, Layout, Table, coordinates, moments_of_points, point_count};
use crate::call::{Options, Result, Run, fail, limits};
use crate::field::{Arith, Field, FieldKind, Rational, Scalars, Vector, with_field};
use crate::monomial::{ExponentSet, Exponents, degree, graded, monomial_text};
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

/// A source of moments σ_α. Clones share it.
#[derive(Clone)]
pub struct Oracle {
    field: Field,
    nvars: usize,
    pub(crate) source: Source,
    /// The box outside which the source has no moment.
    sides: Option<Arc<[usize]>>,
    /// For a table of doubles that was given as a list, where its values stood there.
    pub(super) listing: Option<Arc<Listing>>,
}

pub(super) struct Listing {
    /// The length of the list, which may repeat a moment.
    pub len: usize,
    /// The index in it of each place.
    pub origins: Vec<usize>,
}

/// Channels whose errors were given together. None of them has channels or errors of its own.
#[derive(Clone)]
pub(crate) struct Bundle {
    pub channels: Vec<Oracle>,
    pub errors: Option<Errors>,
}

type Callback = Arc<dyn Fn(&Exponents) -> Result<Vector> + Send + Sync>;

#[derive(Clone)]
pub(crate) enum Source {
    Table(Table),
    Points {
        points: Vector,
        weights: Vector,
    },
    Callback(Callback),
    /// Doubles at any positions, which stand one after the other.
    Samples {
        positions: Arc<[f64]>,
        values: Vector,
    },
    /// Several channels, or doubles with errors.
    Channels(Arc<[Bundle]>),
}

fn check_length(values: &Vector, needed: usize, table: std::fmt::Arguments) -> Result<()> {
    if values.len() != needed {
        return fail!(
            InvalidArgument,
            "values has length {}, but {table} needs {needed}",
            values.len()
        );
    }
    Ok(())
}

/// Only a plain sequence may be empty.
fn check_sides(name: &str, sides: &[usize]) -> Result<()> {
    match sides.iter().position(|&side| side == 0).filter(|_| sides.len() > 1) {
        Some(i) => {
            fail!(InvalidArgument, "{name}[{i}] is 0, so the box lacks the moment of exponent 0")
        }
        None => Ok(()),
    }
}

impl Oracle {
    pub(super) fn new(field: &Field, nvars: usize, source: Source) -> Self {
        Self { field: field.clone(), nvars, source, sides: None, listing: None }
    }

    pub(crate) fn of_table(table: Table) -> Self {
        Self::new(&table.values.field().clone(), table.layout.nvars(), Source::Table(table))
    }

    /// Whether the values are real or complex doubles.
    pub(super) fn has_doubles(&self) -> bool {
        matches!(self.field.kind(), FieldKind::Real | FieldKind::Complex)
    }

    /// All the moments of total degree `degree` or less, as [`Exponents::up_to_degree`] lists them.
    pub fn from_degree(nvars: usize, degree: u32, values: &Vector) -> Result<Self> {
        let len = graded::count(nvars, degree)?;
        check_length(values, len, format_args!("degree {degree} in {nvars} variables"))?;
        Ok(Self::of_table(Table {
            layout: Arc::new(Layout::graded(nvars, len)),
            values: values.clone(),
        }))
    }

    /// A box of moments, the first index fastest. A plain sequence has one side, which may be 0.
    pub fn from_grid(shape: &[usize], values: &Vector) -> Result<Self> {
        limits::variables(shape.len())?;
        check_sides("shape", shape)?;
        let layout = Layout::grid(shape)?;
        check_length(values, layout.len(), format_args!("a box of shape {shape:?}"))?;
        Ok(Self::of_table(Table { layout: Arc::new(layout), values: values.clone() }))
    }

    /// Any set of moments, in any order. A missing moment is unknown, never zero. Doubles must hold σ_0.
    pub fn from_table(exponents: &Exponents, values: &Vector) -> Result<Self> {
        check_length(values, exponents.len(), format_args!("the list of exponents"))?;
        let run = Run::default();
        let nvars = exponents.nvars();
        ExponentSet::reserve(nvars, 2 * exponents.len(), &run)?;
        let mut set = ExponentSet::new(nvars);
        let mut firsts = Vec::<usize>::new();
        for (index, alpha) in exponents.iter().enumerate() {
            let (place, new) = set.insert(alpha);
            if new {
                firsts.push(index);
            } else if values.select([firsts[place]].into_iter(), &run)?
                != values.select([index].into_iter(), &run)?
            {
                return fail!(
                    InvalidArgument,
                    "the exponent {alpha:?} is listed twice with different values, at indices {} and {index}",
                    firsts[place]
                );
            }
        }
        let is_exact = !matches!(values.field().kind(), FieldKind::Real | FieldKind::Complex);
        if !set.contains(&vec![0; nvars]) && (!is_exact || values.is_empty()) {
            return fail!(
                InvalidArgument,
                "the table lacks the moment of exponent 0, where the run starts"
            );
        }
        let (layout, origins) = Layout::of(set, &run)?;
        let origins: Vec<usize> = origins.into_iter().map(|place| firsts[place]).collect();
        let values = values.select(origins.iter().copied(), &run)?;
        let mut oracle = Self::of_table(Table { layout: Arc::new(layout), values });
        if oracle.has_doubles() {
            oracle.listing = Some(Arc::new(Listing { len: exponents.len(), origins }));
        }
        Ok(oracle)
    }

    /// σ_α = Σ w_j ξ_j^α, for points listed one after the other. Without weights, all are 1.
    pub fn from_points(nvars: usize, points: &Vector, weights: Option<&Vector>) -> Result<Self> {
        let count = point_count(nvars, points)?;
        let field = points.field();
        let weights = with_field!(field, f => match weights {
            Some(weights) => f.elements(weights).map(|_| weights.clone()).map_err(|e| e.at("weights"))?,
            None => f.vector(Run::default().filled(count, f.one())?),
        });
        if weights.len() != count {
            return fail!(
                InvalidArgument,
                "weights has length {}, but there are {count} points",
                weights.len()
            );
        }
        Ok(Self::new(field, nvars, Source::Points { points: points.clone(), weights }))
    }

    /// Moments from a function, which returns one value for each exponent of a batch. One run asks
    /// for each value once, on the calling thread.
    pub fn from_callback(
        field: &Field,
        nvars: usize,
        moments: impl Fn(&Exponents) -> Result<Vector> + Send + Sync + 'static,
    ) -> Result<Self> {
        limits::variables(nvars)?;
        Ok(Self::new(field, nvars, Source::Callback(Arc::new(moments))))
    }

    /// The same moments, which end at these sides. Nothing outside the box is asked for. A run reads
    /// all of it, or what the degree option leaves, and gives what it would for that table.
    pub fn within_grid(&self, sides: &[usize]) -> Result<Self> {
        if sides.len() != self.nvars {
            return fail!(
                InvalidArgument,
                "there are {} sides for {} variables",
                sides.len(),
                self.nvars
            );
        }
        check_sides("sides", sides)?;
        if let Source::Channels(bundles) = &self.source {
            let cut = |Bundle { channels, errors }: &Bundle| {
                let channels = channels.iter().map(|channel| channel.within_grid(sides));
                Ok(Bundle { channels: channels.collect::<Result<_>>()?, errors: errors.clone() })
            };
            let source = Source::Channels(bundles.iter().map(cut).collect::<Result<_>>()?);
            return Ok(Self { source, ..self.clone() });
        }
        let older = self.sides.as_deref().unwrap_or(sides);
        let sides = sides.iter().zip(older).map(|(new, old)| *new.min(old)).collect();
        Ok(Self { sides: Some(sides), ..self.clone() })
    }

    fn is_within(&self, alpha: &[u32]) -> bool {
        self.sides
            .as_ref()
            .is_none_or(|sides| alpha.iter().zip(&**sides).all(|(&e, &side)| (e as usize) < side))
    }

    /// The channels of an exact oracle that has several.
    pub(crate) fn several(&self) -> Option<Vec<Self>> {
        let Source::Channels(bundles) = &self.source else { return None };
        Some(bundles.iter().flat_map(|bundle| bundle.channels.clone()).collect())
    }

    /// The same moments, and the highest degree that a callback behind them is asked for.
    pub(crate) fn watched(&self) -> (Self, Arc<AtomicU64>) {
        let (mut oracle, top) = (self.clone(), Arc::<AtomicU64>::default());
        if let Source::Callback(callback) = &mut oracle.source {
            let (inner, top) = (callback.clone(), top.clone());
            *callback = Arc::new(move |list| {
                top.fetch_max(list.top_degree(), Relaxed);
                inner(list)
            });
        }
        (oracle, top)
    }

    /// Whether a run reads the sample at this position.
    pub(super) fn reads(&self, position: &[f64], run: &Run) -> bool {
        let sides = self.sides.as_deref().unwrap_or_default();
        position.iter().zip(sides).all(|(&t, &side)| t < side as f64)
            && run.options.degree.is_none_or(|most| position.iter().sum::<f64>() <= most.into())
    }

    /// The field of the moments.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The number of variables.
    pub fn nvars(&self) -> usize {
        self.nvars
    }

    /// The moments at these exponents. One that a table lacks is `InsufficientMoments`.
    pub fn moments(&self, exponents: &Exponents, options: &Options) -> Result<Vector> {
        exponents.check_nvars(self.nvars)?;
        if let Source::Channels(bundles) = &self.source {
            return bundles[0].channels[0].moments(exponents, options);
        }
        let run = Run::new(options);
        if let Some(alpha) = exponents
            .iter()
            .find(|alpha| options.degree.is_some_and(|most| degree(alpha) > most.into()))
        {
            return fail!(
                InsufficientMoments,
                "the moment of {} is past the degree option",
                monomial_text(alpha)
            );
        }
        if let Some(alpha) = exponents.iter().find(|alpha| !self.is_within(alpha)) {
            return fail!(
                InsufficientMoments,
                "the moment of {} is outside the grid",
                monomial_text(alpha)
            );
        }
        if !matches!(self.source, Source::Callback(_)) {
            return self.fetch(exponents, &run);
        }
        ExponentSet::reserve(self.nvars, exponents.len(), &run)?;
        let distinct = ExponentSet::from_list(exponents, &run)?;
        let places = exponents.iter().map(|alpha| distinct.find(alpha).unwrap_or_default());
        self.fetch(distinct.list(), &run)?.select(places, &run)
    }

    /// The moments at these exponents, as elements of the oracle's field `f`.
    pub(crate) fn elements<F: Scalars>(
        &self,
        f: &F,
        exponents: &Exponents,
        run: &Run,
    ) -> Result<Vec<F::El>> {
        Ok(f.elements(&self.fetch(exponents, run)?)?.to_vec())
    }

    /// The moments at these exponents, whatever the degree option says. A callback is asked for
    /// exactly this list.
    pub(crate) fn fetch(&self, exponents: &Exponents, run: &Run) -> Result<Vector> {
        run.tick()?;
        match &self.source {
            _ if exponents.is_empty() => Vector::from_i64(&self.field, &[]),
            Source::Table(table) => {
                let mut places = run.with_capacity(exponents.len())?;
                for alpha in exponents.iter() {
                    let Some(place) = table.layout.find(alpha) else {
                        return fail!(
                            InsufficientMoments,
                            "the table lacks the moment of {}",
                            monomial_text(alpha)
                        );
                    };
                    places.push(place);
                }
                table.values.select(places.into_iter(), run)
            }
            Source::Points { points, weights } => {
                check_growth(points, exponents, run)?;
                let values = with_field!(self.field, f => {
                    let rows = coordinates(f, self.nvars, f.elements(points)?, run)?;
                    f.vector(moments_of_points(f, rows.view(), f.elements(weights)?, exponents, run)?)
                });
                values.finite("a moment of the points")
            }
            Source::Samples { positions, values } => {
                values.select(samples_at(positions, exponents, run)?.into_iter(), run)
            }
            Source::Channels(bundles) => bundles[0].channels[0].fetch(exponents, run),
            Source::Callback(callback) => {
                callback(exponents)?.answering(&self.field, exponents.len())
            }
        }
    }

    /// The table that the run reads: all of a table, or what the degree option leaves. Points and
    /// callbacks have none, unless a degree or a grid ends them.
    pub(crate) fn table(&self, run: &Run) -> Result<Option<Table>> {
        let most = run.options.degree;
        let layout = match (&self.source, &self.sides, most) {
            (Source::Table(table), sides, _) => {
                let part = match (sides, most) {
                    (None, None) => None,
                    (None, Some(most)) => table.layout.up_to(most, run)?,
                    (Some(_), _) => {
                        let low =
                            |alpha: &[u32]| most.is_none_or(|most| degree(alpha) <= most.into());
                        table.layout.filtered(|alpha| self.is_within(alpha) && low(alpha), run)?
                    }
                };
                return match part {
                    Some(part) => Table::rearranged(part, &table.values, run).map(Some),
                    None => Ok(Some(table.clone())),
                };
            }
            (_, None, None) => return Ok(None),
            (_, None, Some(most)) => Layout::graded(self.nvars, graded::count(self.nvars, most)?),
            (_, Some(sides), _) => Layout::within(sides, most, run)?,
        };
        let values = self.fetch(layout.exponents(run)?.as_ref(), run)?;
        Ok(Some(Table { layout: Arc::new(layout), values }))
    }
}

/// The exponent that a position is, if it is one.
pub(super) fn as_exponent(position: &[f64]) -> Option<Vec<u32>> {
    position.iter().map(|&t| (f64::from(t as u32) == t).then_some(t as u32)).collect()
}

/// For each exponent, the index of the first sample there.
fn samples_at(positions: &[f64], exponents: &Exponents, run: &Run) -> Result<Vec<usize>> {
    ExponentSet::reserve(exponents.nvars(), 2 * exponents.len(), run)?;
    let wanted = ExponentSet::from_list(exponents, run)?;
    let mut samples = run.filled(wanted.len(), None)?;
    for (index, position) in positions.chunks_exact(exponents.nvars()).enumerate().rev() {
        if let Some(place) = as_exponent(position).and_then(|alpha| wanted.find(&alpha)) {
            samples[place] = Some(index);
        }
        run.tick_sometimes(index)?;
    }
    let sample = |alpha: &[u32]| match wanted.find(alpha).and_then(|place| samples[place]) {
        Some(index) => Ok(index),
        None => fail!(InsufficientMoments, "no sample is the moment of {}", monomial_text(alpha)),
    };
    exponents.iter().map(sample).collect()
}

/// Refuses powers of rational points that would pass the limit on the size of a number.
fn check_growth(points: &Vector, exponents: &Exponents, run: &Run) -> Result<()> {
    let Some(points) = points.as_slice::<dashu_ratio::RBig>() else { return Ok(()) };
    let growth: Vec<f64> = (0..exponents.nvars())
        .map(|i| {
            points
                .iter()
                .skip(i)
                .step_by(exponents.nvars())
                .map(Rational::height)
                .fold(0.0, f64::max)
        })
        .collect();
    let bits = exponents
        .iter()
        .map(|alpha| alpha.iter().zip(&growth).map(|(&e, g)| f64::from(e) * g).sum());
    let (most, all) = bits.fold((0.0, 0.0), |(most, all), bits: f64| (bits.max(most), all + bits));
    limits::rational_bits("a moment of the points", most as usize)?;
    run.reserve::<u8>((all / 4.0) as usize)
}

impl std::fmt::Debug for Oracle {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "Oracle({} variables over {})", self.nvars, self.field)
    }
}
