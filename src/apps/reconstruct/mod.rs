//! Rational functions from a black box, along lines through the origin (after Cuyt and Lee).
//!
//! On the line t·z, a function is a fraction in t whose coefficients are the homogeneous **parts** of its
//! numerator and denominator at z. As z runs through a geometric sequence, each part is interpolated like
//! any polynomial. A part that is known costs no more probes, so a line takes one for each open part.
//!
//! A line gives the parts only up to a common factor, which any known part fixes. Until there is one, each
//! line has an **anchor**: a parallel line through one fixed point, which tells the top part of the denominator.
//!
//! | part | files |
//! |---|---|
//! | the call, and the caller's function | `calls`, `prober` |
//! | one line | `line`, `fraction` |
//! | the parts, and which of them there are | `grading`, `part`, `survey` |
//! | a sequence of lines | `track`, `strand`, `stream` |
//! | one prime, and the check of its result | `search`, `exponents`, `check` |
//! | the rationals | `lifting`, `guess` |

mod calls;
mod check;
mod exponents;
mod fraction;
mod grading;
mod guess;
mod lifting;
mod line;
mod part;
mod prober;
mod search;
mod strand;
mod stream;
mod survey;
mod track;

pub use calls::{Fractions, reconstruct};
