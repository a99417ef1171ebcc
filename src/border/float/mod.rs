//! The algorithm on measured moments, where no pivot is exactly 0 and no relation exactly true.
//!
//! `search` drives it. The variables are scaled (`balance`), a Hankel matrix is chosen (`window`),
//! and its pivots (`pivoted`) or singular values (`spectrum`, `rank`, `subspace`) give a start
//! (`pencil`). Gauss–Newton on all the moments (`refine`, `iterative`) makes that a closed form,
//! which `cluster` and `revise` mend. b and k are those of the closed form (`dual`, `staircase`).
//! A signal that ends in zeros is searched without them first (`zero_tail`).

mod balance;
mod cluster;
pub(crate) mod dense;
mod dual;
mod endless;
mod findings;
mod hankel;
mod iterative;
mod jacobian;
mod known;
mod model;
mod pencil;
mod pivoted;
mod powers;
mod rank;
mod refine;
mod revise;
mod samples;
mod search;
mod spectrum;
mod staircase;
mod subspace;
mod symmetric;
mod window;
mod zero_tail;

pub(crate) use dual::Dual;
pub(crate) use endless::search_endless;
pub(crate) use findings::{Findings, Outcome};
pub(crate) use known::restore_known;
pub(crate) use model::{Model, Point};
pub(crate) use powers::Powers;
pub(crate) use refine::{Fit, sensitivities};
pub(crate) use samples::{Scale, complex_values, doubles, times_power_of_two};
pub(crate) use search::search;
pub(crate) use staircase::{Staircase, Values};
