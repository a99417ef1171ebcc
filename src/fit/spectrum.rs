//! What the singular values of a Hankel matrix, or its pivots, say about the data.
//!
//! They propose a rank and can show a floor of noise, but judge no fit. Past k values, an m × n
//! matrix of noise keeps about (m − k)(n − k) entries' worth of it.

use super::thresholds::{CLEAR_GAP, EDGE, FLOOR_VALUES, KNEE_CHANCE, SURE_GAP};

#[derive(Clone, Debug)]
pub(super) struct Spectrum {
    /// Descending. They may end early, where the rest is rounding.
    pub values: Vec<f64>,
    /// The squared Frobenius norm of what the first k values leave, for k up to their number.
    pub rests: Vec<f64>,
    /// Less a column for each known point.
    pub shape: (usize, usize),
    /// The Frobenius norm, the known points' part included.
    pub total: f64,
    /// Whether the values are singular values, and not the lengths of pivot rows.
    pub singular: bool,
    /// The real degrees of freedom of a moment, over 2.
    pub freedom: f64,
}

impl Spectrum {
    /// The highest rank that the matrix can have.
    pub fn side(&self) -> usize {
        self.shape.0.min(self.shape.1)
    }

    pub fn entries(&self, rank: usize) -> usize {
        (self.shape.0 - rank) * (self.shape.1 - rank)
    }

    /// The variance of the noise in one moment, if all past `rank` is noise.
    pub fn variance(&self, rank: usize) -> f64 {
        self.rests[rank] / self.entries(rank).max(1) as f64
    }

    /// The least rank that leaves at most this share of the matrix.
    pub fn rank_within(&self, share: f64) -> usize {
        let rank = self.rests.iter().position(|rest| rest.sqrt() <= share * self.total);
        rank.unwrap_or(self.values.len())
    }

    /// The factor by which the values fall after the first `rank`.
    pub fn fall(&self, rank: usize) -> f64 {
        let value = |k: usize| {
            self.values.get(k).map_or(0.0, |&value| value).max(f64::EPSILON * self.values[0])
        };
        match rank {
            _ if rank >= self.side() || self.values.is_empty() => 1.0,
            0 => self.total / self.rests[0].sqrt(),
            _ => value(rank - 1) / value(rank),
        }
    }

    /// Whether the last value of this rank stands out of those after it, if they are taken for noise.
    fn stands_out(&self, rank: usize) -> bool {
        let (rows, columns) = ((self.shape.0 - rank) as f64, (self.shape.1 - rank) as f64);
        let largest = if self.singular { (rows.sqrt() + columns.sqrt()).powi(2) } else { columns };
        let luck = KNEE_CHANCE.powf(-1.0 / (self.freedom * rows * columns));
        self.values[rank - 1].powi(2) > EDGE * luck * largest * self.variance(rank)
    }

    /// The end of the longest stretch of values, up to the `knee`, that stand out. In several variables
    /// the entries repeat so unevenly that single values of noise do too.
    pub fn longest_descent(&self, knee: usize) -> usize {
        let lengths = (1..=knee).scan(0, |length, rank| {
            *length = if self.stands_out(rank) { *length + 1 } else { 0 };
            Some((*length, rank))
        });
        lengths.max().map_or(0, |(_, rank)| rank)
    }

    /// The last rank, up to `most`, that stands out.
    pub fn knee(&self, rounding: f64, most: usize) -> usize {
        let last = self.rank_within(rounding).min(most).min(self.side().saturating_sub(1));
        let mut ranks = (1..=last).rev().filter(|&rank| self.stands_out(rank));
        // Pivots of noise scatter more than singular values, so a clear gap above a floor outweighs them.
        let floor = |&rank: &usize| {
            self.is_clear(rank)
                && self
                    .values
                    .get(rank.midpoint(self.side()))
                    .is_some_and(|later| self.values[rank] <= CLEAR_GAP * later)
        };
        let gap = ranks.clone().find(|rank| !self.singular && floor(rank));
        gap.or_else(|| ranks.next()).unwrap_or(0)
    }

    /// Whether the values drop at this rank onto a floor, and do not just go on falling.
    pub fn is_clear(&self, rank: usize) -> bool {
        self.fall(rank) >= CLEAR_GAP * self.fall(rank + 1)
    }

    /// Whether that floor is long or deep enough to rule out a higher rank.
    pub fn ends_at(&self, rank: usize) -> bool {
        self.is_clear(rank) && (rank + FLOOR_VALUES <= self.side() || self.fall(rank) >= SURE_GAP)
    }

    /// Whether they drop at this rank by more than they did before, as they do not where a smooth
    /// sequence sinks into rounding.
    pub fn breaks_at(&self, rank: usize) -> bool {
        let exceeds =
            |back: usize| rank <= back || self.fall(rank) >= CLEAR_GAP * self.fall(rank - back);
        let (last, earlier) = (exceeds(1), exceeds(2));
        rank >= self.side()
            || if self.fall(rank) >= SURE_GAP { last || earlier } else { last && earlier }
    }
}
