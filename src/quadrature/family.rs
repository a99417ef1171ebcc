//! The polynomials π_l whose integrals a cell holds.

use crate::call::{Result, Run, fail};

/// x·π_l = up·π_(l+1) + middle·π_l + down·π_(l−1), for the caller's π_l over powers of 2 that keep
/// their size near 1. That changes no digit, and keeps a long cell within the range of doubles.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub up: f64,
    pub middle: f64,
    pub down: f64,
    /// The caller's moment is 2 to this times ours.
    pub exponent: i32,
    /// Two factors whose product undoes that, as it may be no double itself.
    pub factors: [f64; 2],
    /// About how much larger π_l is than π_(l−1), where the π_l are orthogonal.
    pub growth: f64,
}

/// A step for each moment, or none for the powers of x.
pub(super) struct Family(pub Vec<Step>);

impl Family {
    pub const POWERS: Self = Self(Vec::new());

    /// That of π_(l+1) = (x − a_l)·π_l − b_l·π_(l−1). It does not read b_0.
    pub fn new(a: &[f64], b: &[f64], length: usize, run: &Run) -> Result<Self> {
        for (name, list, unread) in [("a", a, 0), ("b", b, 1)] {
            if list.len() != length {
                return fail!(
                    InvalidArgument,
                    "{name} has {} entries, but a rule has {length} moments",
                    list.len()
                );
            }
            if let Some(l) = (unread..length).find(|&l| !list[l].is_finite()) {
                return fail!(InvalidArgument, "{name}[{l}] is {}, not a finite number", list[l]);
            }
        }
        let mut steps: Vec<Step> = run.with_capacity(length)?;
        let mut size = 0.0f64;
        for l in 0..length {
            let b = if l == 0 { 0.0 } else { b[l] };
            size += if b == 0.0 { 0.0 } else { b.abs().log2() / 2.0 };
            let exponent = size.round() as i32;
            let mut rise = 1.0;
            if let Some(last) = steps.last_mut() {
                rise = libm::scalbn(1.0, exponent - last.exponent);
                last.up = rise;
            }
            let halves = [exponent / 2, exponent - exponent / 2];
            steps.push(Step {
                up: 1.0,
                middle: a[l],
                down: b / rise,
                exponent,
                factors: halves.map(|half| libm::scalbn(1.0, -half.clamp(-1023, 1074))),
                growth: b.abs().sqrt() / rise,
            });
        }
        Ok(Self(steps))
    }

    pub fn is_powers(&self) -> bool {
        self.0.is_empty()
    }
}
