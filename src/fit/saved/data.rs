//! The data of a fit and the noise in which it was made, as bytes.

use crate::call::{Result, Support};
use crate::field::{Complex, Field};
use crate::fit::problem::{Problem, doubles};
use crate::fit::records::{Constraints, Records, Sites, Weighing, Whitening};
use crate::fit::scale::Scale;
use crate::format::{Coded, Decoder, Encoder, ensure};
use crate::kernel::dense::{self, C64};
use crate::oracle::{FARTHEST, Group, Places, Record};
use std::sync::Arc;

const SUPPORTS: [Support; 5] =
    [Support::Any, Support::Real, Support::Circle, Support::Disc, Support::Decay];

impl Problem {
    pub(super) fn encode(&self, to: &mut Encoder) -> Result<()> {
        to.flag(self.records.is_some());
        if let Some(records) = &self.records {
            return encode_records(records, &self.given, to);
        }
        to.layout(&self.layout)?;
        Complex.write(&self.given, to)?;
        to.double(self.scale.shift);
        to.reals(&self.scale.slopes)?;
        to.optional(self.weights.as_deref(), Encoder::reals)
    }

    pub(super) fn decode(field: &Field, nvars: usize, from: &mut Decoder) -> Result<Self> {
        let (run, real) = (from.run, *field == Field::real());
        if from.flag()? {
            return decode_records((nvars, real), from);
        }
        let layout = from.layout(nvars)?;
        let given = values(layout.len(), real, from)?;
        let scale = Scale { shift: from.reals(1)?[0], slopes: from.reals(nvars)? };
        run.reserve::<C64>(given.len())?;
        let table =
            Self::unscaled(Arc::new(layout), given.into(), real, run)?.in_scale(scale, run)?;
        ensure(table.norm.is_finite(), "the scale does not suit the values")?;
        match from.optional(|from| from.reals(table.len()))? {
            Some(weights) => table.with_weights(weights, run),
            None => Ok(table),
        }
    }
}

fn values(count: usize, real: bool, from: &mut Decoder) -> Result<Vec<C64>> {
    let values = Complex.read(count, from)?;
    ensure(!real || values.iter().all(|x| x.im == 0.0), "real data have a complex value")?;
    Ok(values)
}

fn encode_records(records: &Records, given: &[C64], to: &mut Encoder) -> Result<()> {
    to.count(records.weighings.len());
    let (mut sites, mut noise) = (None::<&Arc<Sites>>, None::<&Whitening>);
    for Weighing { channels, whitening, factor } in &records.weighings {
        to.count(channels.len());
        for channel in &records.channels[channels.clone()] {
            let repeated =
                sites.replace(&channel.sites).is_some_and(|old| Arc::ptr_eq(old, &channel.sites));
            to.optional((!repeated).then_some(&*channel.sites), encode_sites)?;
            Complex.write(&given[channel.values.clone()], to)?;
        }
        let repeated = noise.replace(whitening) == Some(whitening);
        to.optional((!repeated).then_some(whitening), encode_whitening)?;
        to.double(*factor);
    }
    to.count(records.idle);
    let Constraints { support, positive } = records.geometry.constraints;
    to.choice(&SUPPORTS, &support)?;
    to.flag(positive);
    Ok(())
}

fn decode_records((nvars, real): (usize, bool), from: &mut Decoder) -> Result<Problem> {
    // A channel takes no fewer bytes than one value does.
    const CHANNEL: usize = size_of::<f64>();
    let run = from.run;
    let count = from.count(CHANNEL)?;
    let (mut groups, mut weighings) =
        (run.with_capacity(count)?, run.with_capacity::<Weighing>(count)?);
    let mut last: Option<Places> = None;
    for _ in 0..count {
        let channels = from.count(CHANNEL)?;
        let (mut records, mut rows) = (run.with_capacity(channels)?, 0);
        for _ in 0..channels {
            last = from.optional(|from| decode_places(nvars, from))?.or(last);
            let (places, len) = match &last {
                Some(Places::Table(layout)) => (Places::Table(layout.clone()), layout.len()),
                Some(Places::Samples(all)) => {
                    (Places::Samples(run.copied(all)?), all.len() / nvars)
                }
                None => (Places::Samples(Vec::new()), 0),
            };
            ensure(len > 0, "a channel has no position")?;
            let values = doubles(&values(len, real, from)?, real, run)?;
            records.push(Record { places, values, origins: Vec::new() });
            rows += len;
        }
        let before = weighings.last();
        let own = from.optional(|from| decode_whitening(rows, from))?;
        let whitening = own.or_else(|| before.map(|before| before.whitening.clone()));
        let whitening =
            whitening.filter(|whitening| whitening.rows().is_none_or(|own| own == rows));
        ensure(
            channels > 0 && whitening.is_some(),
            "a group of channels does not match its noise",
        )?;
        let (first, factor) =
            (before.map_or(0, |before| before.channels.end), from.size("a factor")?);
        ensure(factor > 0.0, "a factor is 0")?;
        let whitening = whitening.unwrap_or(Whitening::Identity);
        weighings.push(Weighing { channels: first..first + channels, whitening, factor });
        groups.push(Group { records, errors: None });
        run.tick()?;
    }
    ensure(count > 0, "there is no channel")?;
    let given = Problem::of_groups(groups, nvars, run)?;
    let mut records = given.measured()?.weighed(weighings, &given.values, run)?;
    records.idle = from.at_most(records.len(), "the number of samples without noise")?;
    records.geometry.constraints =
        Constraints { support: from.choice(&SUPPORTS, "the support")?, positive: from.flag()? };
    Ok(given.with_records(records))
}

fn encode_sites(to: &mut Encoder, sites: &Sites) -> Result<()> {
    to.flag(sites.table.is_some());
    match &sites.table {
        Some((layout, _)) => to.layout(layout),
        None => {
            to.count(sites.len());
            to.reals(&sites.positions)
        }
    }
}

fn decode_places(nvars: usize, from: &mut Decoder) -> Result<Places> {
    if from.flag()? {
        return Ok(Places::Table(Arc::new(from.layout(nvars)?)));
    }
    let count = from.count(nvars * size_of::<f64>())?;
    let positions = from.reals(count * nvars)?;
    ensure(positions.iter().all(|t| t.abs() <= FARTHEST), "a position is out of range")?;
    Ok(Places::Samples(positions))
}

fn encode_whitening(to: &mut Encoder, whitening: &Whitening) -> Result<()> {
    match whitening {
        Whitening::Identity => to.count(0),
        Whitening::Banded { order, entries } => {
            to.count(1);
            to.count(order + 1);
            Complex.write(entries, to)?;
        }
        Whitening::Factor(lower) => {
            to.count(2);
            (0..lower.ncols()).try_for_each(|j| Complex.write(&lower.col_as_slice(j)[j..], to))?;
        }
    }
    Ok(())
}

fn decode_whitening(rows: usize, from: &mut Decoder) -> Result<Whitening> {
    Ok(match from.at_most(2, "the kind of noise")? {
        0 => Whitening::Identity,
        1 => {
            let width = from.count(rows)?;
            ensure(width > 0, "a band is empty")?;
            let entries = Complex.read(rows * width, from)?;
            from.run.reserve::<C64>(entries.len())?;
            Whitening::Banded { order: width - 1, entries: entries.into() }
        }
        _ => {
            // The triangle is read before the square is made, so that the bytes vouch for its size.
            let columns =
                (0..rows).map(|j| Complex.read(rows - j, from)).collect::<Result<Vec<_>>>()?;
            let entry = |i: usize, j: usize| i.checked_sub(j).map_or(C64::ZERO, |k| columns[j][k]);
            Whitening::Factor(Arc::new(dense::build((rows, rows), from.run, entry)?))
        }
    })
}
