//! The role of each column: the times, a channel's values, its errors, or none.

use super::flags::Flags;
use super::times::{Spacing, place};
use crate::console::counted;
use crate::failure::{Result, fail};
use crate::read::{Column, Table};

pub struct Roles<'a> {
    pub time: Option<&'a Column>,
    /// For each channel one column, or two with `--complex`.
    pub values: Vec<Vec<&'a Column>>,
    /// One for each channel, or none at all.
    pub errors: Vec<&'a Column>,
}

const TIMES: [&str; 9] =
    ["t", "time", "times", "timestamp", "second", "seconds", "zeit", "temps", "tiempo"];
const INDICES: [&str; 3] = ["", "index", "unnamed"];
const ERRORS: [&str; 11] = [
    "err",
    "error",
    "errors",
    "yerr",
    "dy",
    "sigma",
    "std",
    "stdev",
    "stderr",
    "sd",
    "uncertainty",
];
const IMAGINARY: [&str; 3] = ["im", "imag", "imaginary"];

pub fn roles<'a>(table: &'a Table, flags: &Flags) -> Result<Roles<'a>> {
    let named = |flag: &str, list: &Option<String>| match list {
        Some(list) => select(table, list).map_err(|failure| failure.at(flag)),
        None => Ok(Vec::new()),
    };
    let time = named("--time", &flags.time)?;
    let mut values = named("--values", &flags.values)?;
    let mut errors = named("--errors", &flags.errors)?;
    if time.len() > 1 {
        return fail!("--time takes one column, not {}", time.len());
    }
    let mut taken = vec![false; table.columns.len()];
    for column in time.iter().chain(&values) {
        if std::mem::replace(&mut taken[column.index], true) {
            return fail!("{column} is named twice");
        }
    }
    if let Some(column) = errors.iter().find(|column| taken[column.index]) {
        return fail!("{column} is named twice");
    }
    errors.iter().for_each(|column| taken[column.index] = true);

    let mut free: Vec<&Column> =
        table.columns.iter().filter(|column| column.has_data && !taken[column.index]).collect();
    let per_channel = if flags.complex { 2 } else { 1 };
    let needed = if values.is_empty() { per_channel } else { 0 };
    let time = match (time.first(), flags.step) {
        (Some(&time), _) => Some(time),
        (None, Some(_)) if !values.is_empty() => None,
        (None, Some(step)) => times_beside_step(table, &mut free, needed, step)?,
        (None, None) => find_times(table, &mut free, needed)?,
    };
    if values.is_empty() {
        free.retain(|column| !is_index(table, column) && !table.is_clock(column));
        if let ([only], None) = (&free[..], time)
            && is_called(only, &TIMES)
            && rising(table, only).is_some()
        {
            return fail!("{only} holds the times, and no other column has numbers");
        }
        if table.len() <= 3 && table.columns.len() > 8 {
            return fail!(
                "line {} has {} numbers, in a table of only {}; write each signal as a column, or \
                 name the channels with --values",
                table.line(0),
                table.columns.len(),
                counted(table.len(), "row")
            );
        }
        check_channels(&free, flags)?;
        values = free;
    }
    if values.len() % per_channel != 0 {
        let found = counted(values.len(), "column");
        return fail!(
            "--complex takes pairs of columns, but the values are in {found}; name them with \
             --values"
        );
    }
    let values: Vec<Vec<&Column>> = values.chunks(per_channel).map(<[_]>::to_vec).collect();
    if errors.len() == 1 {
        errors = vec![errors[0]; values.len()];
    }
    if !errors.is_empty() && errors.len() != values.len() {
        return fail!(
            "--errors names {} columns for {}",
            errors.len(),
            counted(values.len(), "channel")
        );
    }
    Ok(Roles { time, values, errors })
}

/// The columns in a list of names, numbers and ranges. A name with a comma must be the whole list.
fn select<'a>(table: &'a Table, list: &str) -> Result<Vec<&'a Column>> {
    let all = &table.columns;
    let number = |text: &str| text.trim().parse().ok().filter(|k| (1..=all.len()).contains(k));
    let is_one_name = list.contains(',') && all.iter().any(|column| column.name == list);
    let mut chosen = Vec::new();
    for item in list.split(|c| c == ',' && !is_one_name).map(str::trim) {
        let (first, last) = item.split_once('-').unwrap_or((item, item));
        if let (Some(first), Some(last)) = (number(first), number(last))
            && first <= last
        {
            chosen.extend(&all[first - 1..last]);
            continue;
        }
        let mut found: Vec<&Column> = all.iter().filter(|column| column.name == item).collect();
        if found.is_empty() {
            found.extend(
                all.iter().filter(|column| column.name.to_lowercase() == item.to_lowercase()),
            );
        }
        match found[..] {
            [column] if !item.is_empty() => chosen.push(column),
            [first, second, ..] if !item.is_empty() => {
                return fail!("{first} and {second} have the same name; give a number");
            }
            _ => {
                let shown: Vec<String> = all.iter().take(12).map(Column::to_string).collect();
                let more = if all.len() > shown.len() {
                    format!(", up to column {}", all.len())
                } else {
                    String::new()
                };
                return fail!(
                    "there is no column '{item}'; the file has {}{more}",
                    shown.join(", ")
                );
            }
        }
    }
    Ok(chosen)
}

/// The words of a column's name, in small letters, without a unit in brackets.
fn words(column: &Column) -> Vec<String> {
    let name = column.name.split(['(', '[']).next().unwrap_or_default();
    name.split(|c: char| !c.is_alphanumeric()).map(str::to_lowercase).collect()
}

fn is_called(column: &Column, names: &[&str]) -> bool {
    names.contains(&words(column)[0].as_str())
}

/// The column's numbers, if they never fall and end higher than they start.
fn rising(table: &Table, column: &Column) -> Option<Vec<f64>> {
    let numbers: Vec<f64> = table.reals(column).ok()?.into_iter().flatten().collect();
    (numbers.is_sorted() && numbers.first() < numbers.last()).then_some(numbers)
}

fn is_counter(table: &Table, column: &Column) -> bool {
    rising(table, column).is_some_and(|numbers| {
        numbers.is_sorted_by(|a, b| a < b) && numbers.iter().all(|number| number.fract() == 0.0)
    })
}

/// Whether it is the numbering of the rows that pandas and R write first.
fn is_index(table: &Table, column: &Column) -> bool {
    let has_header = table.columns.iter().any(|column| !column.name.is_empty());
    has_header && column.index < 2 && is_called(column, &INDICES) && is_counter(table, column)
}

/// The step of a column that rises evenly.
fn even_step(table: &Table, column: &Column) -> Option<f64> {
    let times = rising(table, column)?;
    let rows: Vec<f64> = (0..times.len()).map(|row| row as f64).collect();
    let axis = place(&times, &rows).ok()?;
    // Any whole numbers are on a grid, if it may be mostly holes.
    let is_dense = axis.positions[times.len() - 1] < 1.5 * times.len() as f64;
    (axis.spacing != Spacing::Uneven && is_dense).then_some(axis.step)
}

/// Takes the times out of the free columns, if more than the `needed` ones are there.
fn find_times<'a>(
    table: &Table,
    free: &mut Vec<&'a Column>,
    needed: usize,
) -> Result<Option<&'a Column>> {
    if free.len() <= needed {
        return Ok(None);
    }
    let is_named = |column: &&Column| is_called(column, &TIMES) && rising(table, column).is_some();
    let place = match free.iter().position(is_named) {
        Some(place) => place,
        None if is_called(free[0], &TIMES) => 0,
        None if free.len() > needed + 1
            && is_counter(table, free[0])
            && rising(table, free[1]).is_some() =>
        {
            if even_step(table, free[1]).is_none() {
                return fail!(
                    "from line {} on, both {} and {} could be the times; choose with --time and \
                     --values",
                    table.line(0),
                    free[0],
                    free[1]
                );
            }
            1
        }
        None => 0,
    };
    let time = free.remove(place);
    if table.is_clock(time) {
        return fail!(
            "line {}, {time}: dates and times of the clock are not read; give --step or --rate, or \
             name a column of numbers with --time",
            table.line(0)
        );
    }
    if place > 0 && is_counter(table, free[0]) {
        free.remove(0);
    }
    Ok(Some(time))
}

/// With a step given, a leading column that rises evenly must count the rows or agree with it.
fn times_beside_step<'a>(
    table: &Table,
    free: &mut Vec<&'a Column>,
    needed: usize,
    step: f64,
) -> Result<Option<&'a Column>> {
    free.retain(|column| !table.is_clock(column));
    while free.len() > needed {
        let column = free[0];
        match even_step(table, column) {
            Some(own) if (own / step - 1.0).abs() < 1e-3 => return Ok(Some(free.remove(0))),
            Some(1.0)
                if table
                    .reals(column)?
                    .windows(2)
                    .all(|pair| pair[0].map(|k| k + 1.0) == pair[1]) =>
            {
                free.remove(0);
            }
            None if !is_called(column, &TIMES) || rising(table, column).is_none() => break,
            _ => {
                return fail!(
                    "from line {} on, {column} looks like times that do not have the step given; \
                     name it with --time to use it, or name the channels with --values to leave \
                     it out",
                    table.line(0)
                );
            }
        }
    }
    Ok(None)
}

/// Refuses to take a column for a channel when its name says that it is something else.
fn check_channels(columns: &[&Column], flags: &Flags) -> Result<()> {
    if columns.is_empty() {
        return fail!("no column is left for the values");
    }
    for column in &columns[1..] {
        let mentions =
            |names: &[&str]| words(column).iter().any(|word| names.contains(&word.as_str()));
        let (what, flag) = if mentions(&ERRORS) {
            ("error bars", "--errors")
        } else if mentions(&IMAGINARY) && !flags.complex {
            ("an imaginary part", "--complex")
        } else {
            continue;
        };
        return fail!(
            "{column} is named like {what}; give {flag} if it is, or name the channels with \
             --values"
        );
    }
    Ok(())
}
