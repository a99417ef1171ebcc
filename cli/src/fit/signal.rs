//! The samples of each channel, with their positions and error bars.

use super::columns::{Roles, roles};
use super::flags::Flags;
use super::times::{Axis, Spacing, place, place_in_steps, rival_rate};
use crate::failure::{Failure, Result, fail};
use crate::read::{Column, Table};
use num_complex::Complex64;

pub struct Signal {
    /// The title of the column of times, if there is one.
    pub time: Option<String>,
    /// The time at position 0, at which amplitudes and phases hold.
    pub origin: f64,
    pub step: f64,
    pub spacing: Spacing,
    pub is_complex: bool,
    /// The number of rows of data in the file, with those that have no sample.
    pub rows: usize,
    pub channels: Vec<Channel>,
    /// What the user should know of how the file was read.
    pub notes: Vec<String>,
}

/// A channel's samples, in the order of their times.
pub struct Channel {
    pub name: String,
    /// The row of the file that each is in, counted from the first row of data.
    pub rows: Vec<usize>,
    pub positions: Vec<f64>,
    pub values: Vec<Complex64>,
    pub deviations: Option<Vec<f64>>,
}

impl Signal {
    pub fn new(table: &Table, flags: &Flags) -> Result<Self> {
        let Roles { time, values, errors } = roles(table, flags)?;
        let mut notes = Vec::new();
        if let Some(line) = table.footer {
            notes.push(format!("the text from line {line} on is not read as data"));
        }
        if table.may_have_labels() {
            notes.push("line 1 is read as data; remove it if it only numbers the columns".into());
        }
        let samples: Vec<_> =
            values.iter().map(|parts| samples(table, parts)).collect::<Result<_>>()?;
        let (rows, axis) = match time {
            Some(column) => timed_rows(table, column, &samples, flags, &mut notes)?,
            None => counted_rows(table, flags.step.unwrap_or(1.0))?,
        };

        let mut channels = Vec::new();
        for (k, (parts, samples)) in values.iter().zip(&samples).enumerate() {
            let present =
                || rows.iter().zip(&axis.positions).filter(|&(&row, _)| samples[row].is_some());
            let rows: Vec<usize> = present().map(|(&row, _)| row).collect();
            if rows.is_empty() {
                return fail!("{} has no numbers", parts[0]);
            }
            channels.push(Channel {
                name: parts[0].title(),
                positions: present().map(|(_, &position)| position).collect(),
                values: rows.iter().filter_map(|&row| samples[row]).collect(),
                deviations: errors
                    .get(k)
                    .map(|column| deviations(table, column, &rows))
                    .transpose()?,
                rows,
            });
        }

        let first =
            channels.iter().map(|channel| channel.positions[0]).fold(f64::INFINITY, f64::min);
        let shift =
            flags.origin.map_or(first, |origin| whole_if_near((origin - axis.start) / axis.step));
        channels
            .iter_mut()
            .flat_map(|channel| &mut channel.positions)
            .for_each(|position| *position -= shift);
        let has_imaginary =
            channels.iter().flat_map(|channel| &channel.values).any(|z| z.im != 0.0);
        Ok(Self {
            time: time.map(Column::title),
            origin: flags.origin.unwrap_or(axis.start + first * axis.step),
            step: axis.step,
            spacing: axis.spacing,
            is_complex: flags.complex || has_imaginary,
            rows: table.len(),
            channels,
            notes,
        })
    }

    pub fn time_at(&self, position: f64) -> f64 {
        self.origin + position * self.step
    }

    pub fn samples(&self) -> usize {
        self.channels.iter().map(|channel| channel.values.len()).sum()
    }

    /// The number of holes in an even grid, from each channel's first sample to its last.
    pub fn missing(&self) -> usize {
        let holes = |channel: &Channel| {
            let span = channel.positions[channel.positions.len() - 1] - channel.positions[0];
            (span.round() as usize).saturating_sub(channel.positions.len() - 1)
        };
        if self.spacing == Spacing::Uneven { 0 } else { self.channels.iter().map(holes).sum() }
    }
}

/// An origin that is on the grid but for rounding keeps the positions whole.
fn whole_if_near(steps: f64) -> f64 {
    if (steps - steps.round()).abs() <= 1e-12 * steps.abs().max(1e3) {
        steps.round()
    } else {
        steps
    }
}

/// A channel's value in each row.
fn samples(table: &Table, parts: &[&Column]) -> Result<Vec<Option<Complex64>>> {
    let [real, imaginary] = parts else { return table.numbers(parts[0]) };
    let pairs = table.reals(real)?.into_iter().zip(table.reals(imaginary)?);
    Ok(pairs.map(|(re, im)| Some(Complex64::new(re?, im?))).collect())
}

fn deviations(table: &Table, column: &Column, rows: &[usize]) -> Result<Vec<f64>> {
    let all = table.reals(column)?;
    let deviation = |&row: &usize| match all[row] {
        Some(deviation) if deviation > 0.0 => Ok(deviation),
        Some(other) => fail!(
            "line {}, {column}: the error is {other}, but it must be positive",
            table.line(row)
        ),
        None => fail!("line {}, {column}: the value has no error", table.line(row)),
    };
    rows.iter().map(deviation).collect()
}

/// Every row, each one step after the last.
fn counted_rows(table: &Table, step: f64) -> Result<(Vec<usize>, Axis)> {
    if let Some(line) = table.gap {
        return fail!(
            "line {line} is empty, and without times it could be a missing sample or nothing; \
             write NaN there, or remove it"
        );
    }
    let positions = (0..table.len()).map(|row| row as f64).collect();
    Ok(((0..table.len()).collect(), Axis { start: 0.0, step, spacing: Spacing::Even, positions }))
}

/// The rows that have a time, in its order, and their positions.
fn timed_rows(
    table: &Table,
    column: &Column,
    samples: &[Vec<Option<Complex64>>],
    flags: &Flags,
    notes: &mut Vec<String>,
) -> Result<(Vec<usize>, Axis)> {
    let mut timed: Vec<(usize, f64)> = Vec::new();
    for (row, time) in table.reals(column)?.into_iter().enumerate() {
        match time {
            Some(time) => timed.push((row, time)),
            None if samples.iter().all(|channel| channel[row].is_none()) => {}
            None => return fail!("line {}, {column}: the value has no time", table.line(row)),
        }
    }
    if timed.len() < 2 {
        return fail!("line {}: a fit needs samples at two times or more", table.line(0));
    }
    let rises = timed[0].1 <= timed[1].1 || timed[0].1 < timed[timed.len() - 1].1;
    let turn = timed
        .windows(2)
        .find(|pair| if rises { pair[1].1 < pair[0].1 } else { pair[1].1 > pair[0].1 });
    // A falling column is as likely a decay as times that run backwards.
    if flags.time.is_none()
        && let Some(pair) = turn.or((!rises).then(|| &timed[..2]))
    {
        return fail!(
            "line {}, {column}: the time goes from {} to {}; give --step or --rate if the file \
             has no times, or name them with --time if they may come in any order",
            table.line(pair[1].0),
            pair[0].1,
            pair[1].1
        );
    }
    let is_ordered = turn.is_none();
    if !rises {
        timed.reverse();
    }
    timed.sort_by(|a, b| a.1.total_cmp(&b.1));
    let (rows, times): (Vec<usize>, Vec<f64>) = timed.into_iter().unzip();
    if !(times[times.len() - 1] - times[0]).is_finite() {
        return fail!("{column}: the times span more than a double can hold");
    }
    let count =
        |(k, row): (usize, &usize)| if is_ordered { row.abs_diff(rows[0]) } else { k } as f64;
    let counts: Vec<f64> = rows.iter().enumerate().map(count).collect();
    let axis = place(&times, &counts).map_err(|k| {
        Failure::of(format!(
            "line {}, {column}: the time {} is also that of line {}; give each repeated \
             measurement a column, or give --rate and --values if the times are too coarse",
            table.line(rows[k]),
            times[k],
            table.line(rows[k - 1])
        ))
    })?;
    let axis = match flags.step {
        Some(step) if times.is_sorted_by(|a, b| a < b) => place_in_steps(&times, step),
        _ => axis,
    };
    if let Some(rate) = rival_rate(&times, &counts, &axis) {
        notes.push(format!(
            "{column} is read as times with holes, but could be the rounded times of even samples \
             at a rate near {rate:.6e}; if so, give --rate and --values"
        ));
    }
    Ok((rows, axis))
}
