//! The covariance matrix in a file, cut down to the samples that are there.

use super::signal::{Channel, Signal};
use crate::failure::{Result, fail};
use crate::read::{Column, Table};
use num_complex::Complex64;

/// Matrices with a row and a column for each sample, in the order of the signal's.
pub enum Covariance {
    /// One for each channel. The channels are independent.
    Each(Vec<Vec<Complex64>>),
    /// One for all the channels, one after the other.
    Joint(Vec<Complex64>),
}

impl Covariance {
    /// The file has a row for each row of the data, or for each of those in each channel.
    pub fn new(table: &Table, signal: &Signal) -> Result<Self> {
        let matrix = Matrix::new(table)?;
        let size = matrix.columns.len();
        let joint = signal.rows * signal.channels.len();
        if size == signal.rows {
            let each = signal.channels.iter().map(|channel| matrix.part(&channel.rows));
            Ok(Self::Each(each.collect::<Result<_>>()?))
        } else if size == joint {
            let rows = |(k, channel): (usize, &Channel)| {
                channel.rows.iter().map(|row| k * signal.rows + row).collect::<Vec<_>>()
            };
            let rows: Vec<usize> = signal.channels.iter().enumerate().flat_map(rows).collect();
            Ok(Self::Joint(matrix.part(&rows)?))
        } else if joint == signal.rows {
            fail!("the matrix has {size} rows, but the data have {joint}")
        } else {
            fail!(
                "the matrix has {size} rows, but it needs {} for each channel alone, or {joint} \
                 for all",
                signal.rows
            )
        }
    }

    /// The standard deviations of a channel's samples.
    pub fn deviations(&self, signal: &Signal, channel: usize) -> Vec<f64> {
        let count = |channel: &Channel| channel.values.len();
        let own = count(&signal.channels[channel]);
        let (matrix, size, first) = match self {
            Self::Each(matrices) => (&matrices[channel], own, 0),
            Self::Joint(matrix) => {
                (matrix, signal.samples(), signal.channels[..channel].iter().map(count).sum())
            }
        };
        (first..first + own).map(|k| matrix[k * size + k].re.sqrt()).collect()
    }
}

struct Matrix<'a> {
    table: &'a Table<'a>,
    /// The number of rows of labels above the matrix.
    labels: usize,
    columns: Vec<(&'a Column, Vec<Option<Complex64>>)>,
}

impl<'a> Matrix<'a> {
    fn new(table: &'a Table) -> Result<Self> {
        let with_data = table.columns.iter().filter(|column| column.has_data);
        let mut columns: Vec<_> =
            with_data.map(|column| Ok((column, table.numbers(column)?))).collect::<Result<_>>()?;
        // pandas numbers the rows, the columns or both.
        if columns.len() == table.len() + 1
            && (columns[0].0.name.is_empty() && !columns[1].0.name.is_empty())
        {
            columns.remove(0);
        }
        let is_numbered =
            columns.iter().enumerate().all(|(k, column)| column.1[0] == Some((k as f64).into()));
        let labels = usize::from(is_numbered && table.len() == columns.len() + 1);
        if table.len() - labels != columns.len() {
            return fail!(
                "the matrix has {} rows and {} columns, but it must be square",
                table.len(),
                columns.len()
            );
        }
        Ok(Self { table, labels, columns })
    }

    /// These rows and the same columns, row by row.
    fn part(&self, kept: &[usize]) -> Result<Vec<Complex64>> {
        let mut entries = Vec::with_capacity(kept.len() * kept.len());
        for &row in kept {
            let line = self.table.line(row + self.labels);
            for &k in kept {
                let (column, numbers) = &self.columns[k];
                match numbers[row + self.labels] {
                    None => return fail!("line {line}, {column}: the entry is missing"),
                    Some(entry) if k == row && entry.re <= 0.0 => {
                        return fail!(
                            "line {line}, {column}: the variance is {}, but it must be positive",
                            entry.re
                        );
                    }
                    Some(entry) => entries.push(entry),
                }
            }
        }
        Ok(entries)
    }
}
