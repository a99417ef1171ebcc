//! The lattice that samples lie on, if there is one. It gives them a Hankel matrix, and so a pencil.

use super::sites::Sites;
use crate::call::{Result, Run};
use crate::fit::thresholds::{CELLS_FOR_A_SAMPLE, FINEST_LATTICE, OFF_LATTICE};
use crate::monomial::{ExponentSet, Exponents};
use crate::oracle::Layout;
use std::sync::Arc;

/// The samples of a channel as a table, which starts at its least position in each variable.
pub(in crate::fit) struct Grid {
    pub layout: Arc<Layout>,
    pub exponents: Arc<Exponents>,
    /// The sample at each place, unless the two are the same.
    pub samples: Option<Vec<usize>>,
}

/// For each variable, a step of which all distances within a channel are multiples.
pub(super) fn steps(all: &[Arc<Sites>], run: &Run) -> Result<Option<Vec<f64>>> {
    let mut steps = Vec::new();
    for i in 0..all[0].nvars {
        let mut offsets = Vec::new();
        for sites in all {
            run.reserve::<f64>(2 * (offsets.len() + sites.len()))?;
            offsets.extend(sites.iter().map(|t| t[i] - sites.ranges[i].0));
        }
        offsets.sort_by(f64::total_cmp);
        let span = offsets[offsets.len() - 1];
        let finest = span / (CELLS_FOR_A_SAMPLE * offsets.len() as f64).min(f64::from(1 << 30));
        let gaps = offsets.windows(2).map(|two| two[1] - two[0]);
        let least = gaps.filter(|&gap| gap > OFF_LATTICE * finest).reduce(f64::min).unwrap_or(1.0);
        let parts = (1..=FINEST_LATTICE).map(|parts| least / f64::from(parts));
        // The span fixes a step far better than one gap does.
        let candidates = parts.chain([1.0]).map(|step| match span / (span / step).round() {
            step if step.is_normal() && (step - 1.0).abs() * span > OFF_LATTICE => step,
            _ => 1.0,
        });
        let holds =
            |step: f64, offset: f64| (offset / step - (offset / step).round()).abs() <= OFF_LATTICE;
        let mut candidates = candidates.filter(|&step| step >= finest);
        match candidates.find(|&step| offsets.iter().all(|&offset| holds(step, offset))) {
            Some(step) => steps.push(step),
            None => return Ok(None),
        }
        run.tick()?;
    }
    Ok(Some(steps))
}

impl Grid {
    /// The table that the sites were given as, if they were.
    pub(super) fn of_table(sites: &Sites) -> Option<Self> {
        let (layout, exponents) = sites.table.clone()?;
        Some(Self { layout, exponents, samples: None })
    }

    /// For sites on a lattice with these steps. Of several samples in one place, it has the first.
    pub(super) fn new(sites: &Sites, steps: &[f64], run: &Run) -> Result<Self> {
        ExponentSet::reserve(sites.nvars, 3 * sites.len(), run)?;
        let mut set = ExponentSet::new(sites.nvars);
        let mut firsts = Vec::new();
        for (index, position) in sites.iter().enumerate() {
            let cells = position.iter().zip(&sites.ranges).zip(steps);
            let alpha: Vec<u32> =
                cells.map(|((t, range), step)| ((t - range.0) / step).round() as u32).collect();
            if set.insert(&alpha).1 {
                firsts.push(index);
            }
            run.tick_sometimes(index)?;
        }
        let (layout, origins) = Layout::of(set, run)?;
        Ok(Self {
            exponents: Arc::new(layout.exponents(run)?.into_owned()),
            layout: Arc::new(layout),
            samples: Some(origins.into_iter().map(|k| firsts[k]).collect()),
        })
    }

    pub fn sample(&self, place: usize) -> usize {
        self.samples.as_ref().map_or(place, |samples| samples[place])
    }
}
