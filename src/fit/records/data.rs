//! The channels of a problem, and their whitened values, grouped by the columns that they share.

use super::geometry::{Constraints, Geometry};
use super::lattice::{self, Grid};
use super::sites::Sites;
use super::whitening::Whitening;
use crate::call::{ErrorKind, Result, Run, fail};
use crate::fit::thresholds::RECENT_DESIGNS;
use crate::kernel::dense::{self, C64, Mat, norm_below};
use crate::oracle::{Errors, Group};
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone)]
pub(in crate::fit) struct Channel {
    pub sites: Arc<Sites>,
    /// Its samples as a table, if all channels lie on one lattice.
    pub grid: Option<Arc<Grid>>,
    /// Its part of the problem's values.
    pub values: Range<usize>,
}

/// The noise of some channels: `factor` times the whitening brings it to size 1, in the caller's
/// units. There are several only where a covariance joins them.
#[derive(Clone)]
pub(in crate::fit) struct Weighing {
    pub channels: Range<usize>,
    pub whitening: Whitening,
    pub factor: f64,
}

/// Channels that share their whitened columns. It has a `part` for each channel that a covariance
/// joins, one below the other, or else one part and a column of data for each channel.
#[derive(Clone)]
pub(in crate::fit) struct Design {
    pub parts: Vec<Arc<Sites>>,
    pub whitening: Whitening,
    /// Each with the factor that its values were multiplied by.
    pub channels: Vec<(usize, f64)>,
    pub data: Arc<Mat>,
    /// Where the data have more columns than rows, a square matrix with the same product with its
    /// adjoint. Any points leave as much of it as of the data, if their weights are free.
    pub compact: Option<Arc<Mat>>,
}

#[derive(Clone)]
pub(in crate::fit) struct Records {
    pub geometry: Geometry,
    pub channels: Vec<Channel>,
    pub weighings: Vec<Weighing>,
    pub designs: Vec<Design>,
    /// The whitened values have been divided by this, so that their norm is 1.
    pub unit: f64,
    /// The factor by which the whitening makes rounding larger, beside the values.
    pub roughness: f64,
    /// How many samples' worth of noise is missing, where a model gives some less than it assumes.
    pub idle: usize,
}

impl Design {
    /// The rows of each part.
    pub fn rows(&self) -> impl Iterator<Item = Range<usize>> {
        self.parts
            .iter()
            .scan(0, |end, sites| Some(std::mem::replace(end, *end + sites.len())..*end))
    }

    /// For each channel, its part and its column of the data.
    pub fn members(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        let place = |k: usize| if self.parts.len() > 1 { (k, 0) } else { (0, k) };
        self.channels.iter().enumerate().map(move |(k, own)| (own.0, place(k).0, place(k).1))
    }
}

impl Records {
    /// For these groups, whose values stand one after the other in `values`.
    pub fn new(
        groups: Vec<Group>,
        values: &[C64],
        (nvars, real): (usize, bool),
        run: &Run,
    ) -> Result<Self> {
        let (mut distinct, mut owners) = (Vec::<Arc<Sites>>::new(), Vec::new());
        let mut weighings = run.with_capacity(groups.len())?;
        for Group { records, errors } in groups {
            run.tick()?;
            let (whitening, factor) = match errors {
                None => (Whitening::Identity, 1.0),
                Some(Errors::Deviations(deviations)) => Whitening::of_deviations(&deviations),
                Some(Errors::Factor(lower)) => (Whitening::Factor(lower), 1.0),
            };
            let channels = owners.len()..owners.len() + records.len();
            weighings.push(Weighing { channels, whitening, factor });
            for record in records {
                let sites = Sites::new(record.places, nvars, run)?;
                let same = |&k: &usize| {
                    distinct[k].table.is_some() == sites.table.is_some()
                        && distinct[k].positions == sites.positions
                };
                let old = (0..distinct.len()).rev().take(RECENT_DESIGNS).find(same);
                owners.push(old.unwrap_or(distinct.len()));
                distinct.extend(old.is_none().then(|| Arc::new(sites)));
            }
        }
        let on_grid = distinct.iter().all(|sites| sites.table.is_some());
        let steps = if on_grid { Some(vec![1.0; nvars]) } else { lattice::steps(&distinct, run)? };
        let grid = |sites: &Arc<Sites>| match &steps {
            _ if on_grid => Ok(Grid::of_table(sites).map(Arc::new)),
            Some(steps) => Grid::new(sites, steps, run).map(|grid| Some(Arc::new(grid))),
            None => Ok(None),
        };
        let grids = distinct.iter().map(grid).collect::<Result<Vec<_>>>()?;
        let mut end = 0;
        let channel = |k: usize| {
            end += distinct[k].len();
            Channel {
                sites: distinct[k].clone(),
                grid: grids[k].clone(),
                values: end - distinct[k].len()..end,
            }
        };
        let channels = owners.into_iter().map(channel).collect();
        let range = |i: usize| {
            let all = distinct.iter().map(|sites| sites.ranges[i]);
            all.fold((f64::MAX, f64::MIN), |(low, high), own| (own.0.min(low), own.1.max(high)))
        };
        let offsets = || distinct.iter().flat_map(|sites| sites.iter().map(|t| sites.offset(t)));
        let geometry = Geometry {
            nearest: offsets().filter(|&offset| offset > 0.0).fold(f64::INFINITY, f64::min),
            farthest: offsets().fold(0.0, f64::max),
            constraints: Constraints::default(),
            on_grid,
            whole: distinct.iter().all(|sites| sites.positions.iter().all(|t| t.fract() == 0.0)),
            real,
            ranges: (0..nvars).map(range).collect(),
            reach: distinct
                .iter()
                .flat_map(|sites| sites.iter())
                .map(|t| t.iter().map(|t| t.abs()).sum())
                .fold(0.0, f64::max),
            steps,
        };
        Self::assembled(geometry, channels, weighings, values, run)
    }

    /// The same channels with other noise.
    pub fn weighed(&self, weighings: Vec<Weighing>, values: &[C64], run: &Run) -> Result<Self> {
        Self::assembled(self.geometry.clone(), self.channels.clone(), weighings, values, run)
    }

    fn assembled(
        geometry: Geometry,
        channels: Vec<Channel>,
        weighings: Vec<Weighing>,
        values: &[C64],
        run: &Run,
    ) -> Result<Self> {
        run.reserve::<Design>(2 * channels.len())?;
        let largest = weighings.iter().map(|weighing| weighing.factor).fold(0.0, f64::max);
        let mut designs = Vec::<Design>::new();
        for Weighing { channels: own, whitening, factor } in &weighings {
            let parts: Vec<Arc<Sites>> =
                channels[own.clone()].iter().map(|c| c.sites.clone()).collect();
            let members = own.clone().map(|c| (c, factor / largest));
            let shares = |design: &&mut Design| {
                matches!((&design.parts[..], &parts[..]), ([a], [b]) if Arc::ptr_eq(a, b))
                    && design.whitening == *whitening
            };
            match designs.iter_mut().rev().take(RECENT_DESIGNS).find(shares) {
                Some(design) => design.channels.extend(members),
                None => designs.push(Design {
                    parts,
                    whitening: whitening.clone(),
                    channels: members.collect(),
                    data: Arc::new(Mat::new()),
                    compact: None,
                }),
            }
            run.tick()?;
        }
        let whitened = |design: &Design, rough: bool| -> Result<Mat> {
            let rows: Vec<Range<usize>> = design.rows().collect();
            let mut data =
                dense::zeros(rows[rows.len() - 1].end, design.channels.len() / rows.len(), run)?;
            for ((c, part, column), (_, factor)) in design.members().zip(&design.channels) {
                let entries = data.col_as_slice_mut(column)[rows[part].clone()].iter_mut();
                for (k, (to, value)) in entries.zip(&values[channels[c].values.clone()]).enumerate()
                {
                    // A chirp is as white as rounding is.
                    *to = value * factor * if rough { C64::cis((k * k) as f64) } else { C64::ONE };
                }
            }
            design.whitening.apply(0, data.as_mut(), run)?;
            Ok(data)
        };
        let all =
            designs.iter().map(|design| whitened(design, false)).collect::<Result<Vec<Mat>>>()?;
        let norm = all.iter().map(|data| norm_below(data, 0)).fold(0.0, f64::hypot);
        let zero = values.iter().all(|&value| value == C64::ZERO);
        if !(zero || norm.is_normal() && (norm * largest).is_normal()) {
            return fail!(
                Numerical,
                "the values over their errors are beyond the range of doubles"
            );
        }
        let norm = if zero { 1.0 } else { norm };
        let mut rough: f64 = 0.0;
        for (design, mut data) in designs.iter_mut().zip(all) {
            if !design.whitening.is_diagonal() {
                rough = rough.hypot(norm_below(&whitened(design, true)?, 0));
            }
            (0..data.ncols())
                .for_each(|j| data.col_as_slice_mut(j).iter_mut().for_each(|x| *x /= norm));
            design.channels.iter_mut().for_each(|(_, factor)| *factor /= norm);
            let rows = data.nrows();
            if data.ncols() > rows {
                let turned = dense::triangularised(dense::copy(data.transpose(), run)?, run)?;
                design.compact =
                    Some(Arc::new(dense::copy(turned.subrows(0, rows).transpose(), run)?));
            }
            design.data = Arc::new(data);
        }
        let roughness = (rough / norm).max(1.0);
        Ok(Self {
            geometry,
            channels,
            weighings,
            designs,
            unit: norm * largest,
            roughness,
            idle: 0,
        })
    }

    /// In one variable, the samples within so many steps of the lattice from the first of their
    /// channel. `None` if those are all, or cannot be whitened alone.
    pub fn beginning(&self, cells: u32, values: &[C64], run: &Run) -> Result<Option<Self>> {
        let Some([step]) = self.geometry.steps.as_deref() else { return Ok(None) };
        let count = |sites: &Sites| {
            sites.positions.partition_point(|t| t - sites.ranges[0].0 <= step * f64::from(cells))
        };
        let whole = |channel: &Channel| count(&channel.sites) == channel.sites.len();
        if self.weighings.len() < self.channels.len() || self.channels.iter().all(whole) {
            return Ok(None);
        }
        let mut channels = self.channels.clone();
        for design in &self.designs {
            let (old, count) = (&design.parts[0], count(&design.parts[0]));
            run.reserve::<f64>(count)?;
            let sites = Arc::new(Sites::at(1, old.positions[..count].to_vec(), old.table.clone()));
            for &(c, _) in &design.channels {
                let first = channels[c].values.start;
                channels[c] =
                    Channel { sites: sites.clone(), grid: None, values: first..first + count };
            }
        }
        let geometry = self.geometry.clone();
        match Self::assembled(geometry, channels, self.weighings.clone(), values, run) {
            Err(error) if error.kind() == ErrorKind::Numerical => Ok(None),
            part => part.map(Some),
        }
    }

    /// For each channel, what its values are multiplied by before their whitening.
    pub fn factors(&self) -> Vec<f64> {
        let mut factors = vec![1.0; self.channels.len()];
        self.designs
            .iter()
            .flat_map(|design| &design.channels)
            .for_each(|&(c, factor)| factors[c] = factor);
        factors
    }

    /// About how many bytes they hold.
    pub fn memory(&self) -> usize {
        let each = |design: &Design| {
            let (rows, columns) = design.data.shape();
            let positions = design.parts.iter().map(|sites| size_of_val(&sites.positions[..]));
            size_of::<C64>() * rows * (columns + design.whitening.memory() + 1)
                + 2 * positions.sum::<usize>()
        };
        self.designs.iter().map(each).sum()
    }

    /// The number of samples.
    pub fn len(&self) -> usize {
        self.designs.iter().map(|design| design.data.nrows() * design.data.ncols()).sum()
    }

    /// Whether the noise in the Hankel matrix is of one size, and that matrix has every sample
    /// and the same part of each channel.
    pub fn has_level_hankel(&self) -> bool {
        let whole = |c: &Channel| {
            Arc::ptr_eq(&c.sites, &self.channels[0].sites)
                && c.grid.as_ref().is_some_and(|grid| grid.layout.len() == c.sites.len())
        };
        self.designs.iter().all(|design| design.whitening == Whitening::Identity)
            && self.channels.iter().all(whole)
    }

    /// The multiply-adds of one solution with this many columns in each part.
    pub fn work(&self, columns: usize, entry: f64) -> f64 {
        let each = |design: &Design| {
            let (rows, width) = (design.data.nrows() as f64, (columns * design.parts.len()) as f64);
            let whitening = design.whitening.memory().min(design.data.nrows() / 2) as f64;
            rows * (width + 1.0)
                * (width + entry + whitening + 2.0 * (design.data.ncols() - 1) as f64)
        };
        self.designs.iter().map(each).sum()
    }
}
