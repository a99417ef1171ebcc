//! What a problem holds beyond one table in white noise, and variable projection on it.
//!
//! | part | files |
//! |---|---|
//! | the channels, where they were sampled and how their noise is whitened | `data`, `sites`, `lattice`, `whitening` |
//! | where the points may lie, and how they move there | `geometry` |
//! | the best weights for given points, and the Jacobian that they leave | `solved`, `reduced` |
//! | the best points, and their errors | `descent`, `uncertainty` |

mod data;
mod descent;
mod geometry;
mod lattice;
mod reduced;
mod sites;
mod solved;
mod uncertainty;
mod whitening;

pub(super) use data::{Channel, Records, Weighing};
pub(super) use descent::{Goal, descend};
pub(super) use geometry::{Constraints, Geometry};
pub(super) use lattice::Grid;
pub(super) use sites::Sites;
pub(crate) use sites::values_at;
pub(super) use solved::Solved;
pub(super) use uncertainty::errors;
pub(crate) use uncertainty::{PointErrors, Spread};
pub(super) use whitening::Whitening;
