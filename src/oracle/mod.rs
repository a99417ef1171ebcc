//! Where moments come from.
//!
//! | part | files |
//! |---|---|
//! | the caller's handle | `source` |
//! | samples, channels and their errors, as a fit reads them | `measured`, `errors`, `records` |
//! | a table, and its Hankel matrix | `table`, `layout`, `hankel`, `columns` |
//! | the moments of points | `points` |
//! | a callback, and the one loop that asks it for more | `inquiry` |
//! | either of them, as the recurrence reads it | `supply`, `reader` |

mod columns;
mod errors;
mod hankel;
mod inquiry;
mod layout;
mod measured;
mod points;
mod reader;
mod records;
mod source;
mod supply;
mod table;

pub(crate) use errors::Errors;
pub(crate) use hankel::Hankel;
pub(crate) use inquiry::{Asked, Inquiry};
pub(crate) use layout::{Complete, Layout};
pub(crate) use measured::FARTHEST;
pub(crate) use points::{
    coordinates, distinct_points, evaluate, first_occurrences, moments_of_points, point_count,
    power_sums,
};
pub(crate) use reader::Reader;
pub(crate) use records::{Group, Places, Record};
pub use source::Oracle;
pub(crate) use source::Source;
pub(crate) use supply::Supply;
pub(crate) use table::Table;
