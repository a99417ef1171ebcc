//! From the moments of a measure on the line to its Gauss rule, for many measures side by side.
//!
//! | part | files |
//! |---|---|
//! | the call, and the cells that share a vector | `rules`, `batch` |
//! | the polynomials that the moments belong to, and the range of a cell | `family`, `scaling` |
//! | from moments to the three-term recurrence, and how far they support it | `recurrence`, `support` |
//! | from the recurrence to nodes and weights | `estimates`, `nodes`, `pair` |
//!
//! A **cell** is the moments of one measure. Each has a lane of its own, and its rule does not depend
//! on the other lanes.

mod batch;
mod estimates;
mod family;
mod nodes;
mod pair;
mod recurrence;
mod rules;
mod scaling;
mod support;

pub use rules::{Rules, gauss_rules};
pub(crate) use rules::{Whole, whole_rule};

#[cfg(test)]
mod tests;
