//! Measured doubles as a run reads them: what its options leave of each channel, with its errors.

use super::{Errors, Layout, Oracle, Source, Table};
use crate::call::{Order, Result, Run, fail};
use crate::field::Vector;
use crate::kernel::sort_by;
use crate::monomial::{ExponentSet, Ranking};
use std::sync::Arc;

/// Where the values of a channel were taken. In one variable they ascend.
pub(crate) enum Places {
    Table(Arc<Layout>),
    /// One position after the other.
    Samples(Vec<f64>),
}

/// The values of one channel.
pub(crate) struct Record {
    pub places: Places,
    pub values: Vector,
    /// The index of each among the values that the caller gave.
    pub origins: Vec<usize>,
}

/// Channels whose errors do not depend on those of any other.
pub(crate) struct Group {
    pub records: Vec<Record>,
    /// Of their values, record after record.
    pub errors: Option<Errors>,
}

impl Group {
    /// A table without errors.
    pub fn of_table(table: &Table, run: &Run) -> Result<Self> {
        Ok(Self { records: vec![Record::of_table(table, run)?], errors: None })
    }
}

impl Record {
    fn of_table(table: &Table, run: &Run) -> Result<Self> {
        run.reserve::<usize>(table.values.len())?;
        let (layout, origins) = match &*table.layout {
            Layout::Sparse(set) if set.list().nvars() == 1 => {
                ExponentSet::reserve(1, 2 * set.len(), run)?;
                let origins = Ranking::from(Order::Graded).ascending(set.list(), run)?;
                let sorted = set.list().select(origins.iter().copied());
                (Arc::new(Layout::Sparse(ExponentSet::from_list(&sorted, run)?)), origins)
            }
            _ => (table.layout.clone(), (0..table.values.len()).collect()),
        };
        let values = table.values.select(origins.iter().copied(), run)?;
        Ok(Self { places: Places::Table(layout), values, origins })
    }
}

impl Oracle {
    /// Whether it has more than a table can hold: positions off the grid, channels or errors.
    pub(crate) fn is_measured(&self) -> bool {
        matches!(self.source, Source::Samples { .. } | Source::Channels(_))
    }

    /// If the moments end, an oracle that has them at hand, and their highest degree.
    pub(crate) fn finite(&self, run: &Run) -> Result<Option<(Self, u32)>> {
        if !self.is_measured() {
            let top = |table: &Table| table.layout.top_degree().try_into().unwrap_or(u32::MAX);
            return Ok(self.table(run)?.map(|table| (Self::of_table(table.clone()), top(&table))));
        }
        if let Some(channels) = self.several().filter(|_| !self.has_doubles()) {
            let ends = channels.iter().map(|channel| channel.finite(run));
            let Some(ends) = ends.collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
            let (tables, tops): (Vec<Self>, Vec<u32>) = ends.into_iter().unzip();
            return Ok(Some((Self::from_channels(&tables)?, tops.into_iter().max().unwrap_or(0))));
        }
        let top = |record: &Record| match &record.places {
            Places::Table(layout) => layout.top_degree() as f64,
            Places::Samples(all) => {
                all.chunks_exact(self.nvars()).map(|t| t.iter().sum()).fold(0.0, f64::max)
            }
        };
        let top =
            self.groups(run)?.iter().flat_map(|group| &group.records).map(top).fold(0.0, f64::max);
        Ok(Some((self.clone(), top.ceil() as u32)))
    }

    /// All the channels, in their order.
    pub(crate) fn groups(&self, run: &Run) -> Result<Vec<Group>> {
        let mut groups = Vec::new();
        let mut index = 0;
        for bundle in self.bundles() {
            let (mut records, mut picks, mut first) = (Vec::new(), Vec::new(), 0);
            for channel in &bundle.channels {
                let record =
                    channel.record(run).map_err(|e| e.at(format_args!("channel {index}")))?;
                run.reserve::<usize>(2 * (picks.len() + record.origins.len()))?;
                picks.extend(record.origins.iter().map(|k| first + k));
                records.push(record);
                first += channel.given().unwrap_or(0);
                index += 1;
            }
            let errors = bundle.errors.map(|errors| errors.select(&picks, run)).transpose()?;
            groups.push(Group { records, errors });
        }
        Ok(groups)
    }

    fn record(&self, run: &Run) -> Result<Record> {
        let record = if let Source::Samples { positions, values } = &self.source {
            let position = |k: usize| &positions[k * self.nvars()..][..self.nvars()];
            run.reserve::<[f64; 3]>(positions.len())?;
            let mut origins: Vec<usize> =
                (0..values.len()).filter(|&k| self.reads(position(k), run)).collect();
            if self.nvars() == 1 {
                sort_by(&mut origins, |&j, &k| positions[j].total_cmp(&positions[k]));
            }
            let kept = origins.iter().flat_map(|&k| position(k)).copied().collect();
            let values = values.select(origins.iter().copied(), run)?;
            Record { places: Places::Samples(kept), values, origins }
        } else {
            self.table_record(run)?
        };
        if record.values.is_empty() {
            return fail!(InsufficientMoments, "it has no value to read");
        }
        Ok(record)
    }

    fn table_record(&self, run: &Run) -> Result<Record> {
        let Some(table) = self.table(run)? else {
            return fail!(
                InvalidArgument,
                "its moments have no end; give it a grid, or set the option degree"
            );
        };
        let mut record = Record::of_table(&table, run)?;
        if let Source::Table(whole) = &self.source {
            let exponents = table.layout.exponents(run)?;
            for origin in &mut record.origins {
                let place = whole.layout.find(&exponents[*origin]).unwrap_or_default();
                *origin = self.listing.as_ref().map_or(place, |listing| listing.origins[place]);
            }
        }
        Ok(record)
    }
}
