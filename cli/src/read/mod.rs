//! Tables of numbers, as instruments, spreadsheets and scripts save them.
//!
//! `source` turns a file into lines, `cells` finds the separator and splits them, `number` reads a
//! cell, `header` names the columns, and `table` finds the rows of data among titles and footers.

mod cells;
mod header;
mod number;
mod source;
mod table;

pub use header::printable;
pub use number::{Decimal, are_thousands, is_missing};
pub use source::Source;
pub use table::{Column, Table};
