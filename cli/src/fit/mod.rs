//! `gorenstein fit`: the damped waves in measured signals.
//!
//! `run` is the place to start reading. `columns` gives each column of the table its role, `times`
//! places the rows on an axis counted in steps, and `signal` gathers the samples. `model` calls the
//! library, `terms` turns its points and weights into waves, and `report` and `plot` show them.

mod columns;
mod covariance;
mod flags;
mod model;
mod plot;
mod report;
mod run;
mod signal;
mod terms;
mod times;

pub use flags::command;
pub use run::run;
