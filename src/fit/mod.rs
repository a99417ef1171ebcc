//! From doubles to a closed form, with a verdict that does not rest on the search.
//!
//! | part | files |
//! |---|---|
//! | the data and a closed form | `problem`, `scale`, `model`, `powers`, `fitted`, `known` |
//! | starts: ESPRIT, and the strongest term of a residual | `window`, `subspace`, `pencil`, `periodogram`, `scan`, `moves` |
//! | variable projection | `refine`, `budget`, `iterative`, `preconditioner`, `jacobian` |
//! | the judge, which sees only the data and finished fits | `judge/`, with `spectrum` |
//! | the search | `search`, over `exact`, `gauss`, `noisy`, `ladder`, `multiple`, `delay`, `recorded`, `asked` |
//! | channels, positions, errors and constraints | `records/` |
//! | the search in such data, with their noise | `measured`, over `noise`, `autoregression`, `constrained` |
//! | the result | `findings`, `statistics`, `singular`, `endless`, `saved/` |
//!
//! Every number that decides something is in `thresholds`.

mod asked;
mod autoregression;
mod budget;
mod constrained;
mod delay;
mod endless;
mod exact;
mod findings;
mod fitted;
mod gauss;
mod iterative;
mod jacobian;
mod judge;
mod known;
mod ladder;
mod measured;
mod model;
mod moves;
mod multiple;
mod noise;
mod noisy;
pub(crate) mod pencil;
mod periodogram;
mod powers;
mod preconditioner;
mod problem;
mod recorded;
mod records;
mod refine;
mod saved;
mod scale;
mod scan;
mod search;
mod singular;
mod spectrum;
mod statistics;
mod subspace;
pub(crate) mod thresholds;
mod window;

pub(crate) use endless::search_endless;
pub(crate) use findings::{Findings, Outcome};
pub(crate) use fitted::Fit;
pub(crate) use known::restore_known;
pub(crate) use measured::{is_measured, search_measured};
pub(crate) use model::{Freedom, Model, Point};
pub(crate) use powers::Powers;
pub(crate) use problem::{Problem, complex_values, doubles};
pub(crate) use records::{PointErrors, Spread, values_at};
pub(crate) use refine::{Effort, refine};
pub(crate) use scale::{Scale, times_power_of_two};
pub(crate) use search::search;
