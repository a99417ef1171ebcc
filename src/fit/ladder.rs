//! The best fit found so far of each rank, and the moves that find better ones.
//!
//! A start comes from the pencil, from a lower fit with the strongest term of its residual or with
//! a term split in two, or from a higher fit without its weakest term. Each is refined, and
//! replaces the fit of its rank if the judge prefers it.

use super::budget::Budget;
use super::fitted::Fit;
use super::judge;
use super::model::{Model, Point};
use super::moves::{lowered, with_decays, with_peaks, with_splits};
use super::multiple::merged;
use super::periodogram::Peak;
use super::problem::Problem;
use super::refine::{Effort, factoring};
use super::scan::Scan;
use super::subspace::Subspace;
use super::thresholds::*;
use crate::call::{Result, Run};
use crate::kernel::sort_by;
use std::collections::{BTreeMap, BTreeSet};

struct Rung {
    fit: Fit,
    /// Which moves have been made from it.
    merged: bool,
    pruned: bool,
    grown: bool,
}

pub(super) struct Ladder<'a> {
    problem: &'a Problem,
    run: &'a Run,
    /// The first is of the largest window.
    spans: Vec<Subspace>,
    /// The rank that the Hankel matrix proposes, and whether it does so clearly.
    knee: usize,
    clear: bool,
    rungs: BTreeMap<usize, Rung>,
    /// The ranks for which the pencil has been asked.
    asked: BTreeSet<usize>,
    scan: Scan,
    budget: Budget,
}

impl<'a> Ladder<'a> {
    /// A ladder with the known points alone. The pencil must serve up to rank `wanted`, if one is.
    pub fn new(
        problem: &'a Problem,
        span: &Subspace,
        wanted: Option<usize>,
        run: &'a Run,
    ) -> Result<Self> {
        let mut knee = span.knee(problem);
        let mut spans = Vec::new();
        if wanted.is_none() && span.spectrum.is_clear(knee) {
            spans.push(span.clone());
        } else {
            // Past half of a long signal's window, a knee is the edge of the band of filtered noise.
            let side = span.spectrum.side();
            let most =
                if problem.is_sequential() && side > EARLY_WINDOWS[0] { side / 2 } else { side };
            let rounding = NORMWISE * problem.rounding();
            let least = span.spectrum.knee(rounding, most).max(wanted.unwrap_or(0));
            spans.push(span.sharpened(least, false, run)?);
            knee = spans[0].spectrum.knee(rounding, most);
            if problem.nvars() > 1 && !spans[0].spectrum.is_clear(knee) {
                knee = spans[0].spectrum.longest_descent(knee);
            }
        }
        let clear = spans[0].spectrum.is_clear(knee)
            && problem.has_level_hankel()
            && problem.constraints().is_free();
        // A signal that dies early is clearer in a window that ends early.
        for most in EARLY_WINDOWS {
            if problem.is_sequential() && !clear && span.spectrum.side() > 2 * most {
                spans.push(Subspace::new(problem, most, false, run)?.sharpened(
                    EARLY_WINDOWS[1],
                    false,
                    run,
                )?);
            }
        }
        let mut ladder = Self {
            problem,
            run,
            knee: knee + span.known.rank(),
            clear,
            budget: span.budget(problem),
            spans,
            rungs: BTreeMap::new(),
            asked: BTreeSet::new(),
            scan: Scan::default(),
        };
        let bottom = ladder.budget.refine(span.known.clone(), problem, run)?;
        ladder.insert(bottom);
        Ok(ladder)
    }

    /// Leaves the search this share of its time.
    pub fn limit(&mut self, share: f64) {
        self.budget.limit(share * self.budget.left());
    }

    /// The fits, by ascending rank.
    pub fn fits(&self) -> Vec<&Fit> {
        self.rungs.values().map(|rung| &rung.fit).collect()
    }

    /// The fit that the judge chooses.
    pub fn chosen(&self) -> &Fit {
        let fits = self.fits();
        fits[judge::choose(self.problem, &fits)]
    }

    /// Whether the search ended for want of moves, and not of time.
    pub fn is_finished(&self) -> bool {
        !self.budget.is_spent()
    }

    /// Whether it ended because a few refinements of the chosen fit take all its time.
    pub fn is_too_large(&self) -> bool {
        let refinement = ROUGH_STEPS as f64
            * factoring(self.problem, self.chosen().model.unknowns() + self.chosen().delay);
        !self.is_finished()
            && PATIENCE as f64 * refinement > self.spans[0].budget(self.problem).left()
    }

    /// Whether a fit that is too large for every move to be tried has more terms than the Hankel
    /// matrix shows, and some that are nearly dependent.
    pub fn is_tangled(&self, fit: &Fit) -> Result<bool> {
        if fit.rank() <= self.knee || self.is_cheap(fit.rank()) || fit.delay > 0 {
            return Ok(false);
        }
        let supports = self.supports(fit)?.into_iter().zip(fit.point_sizes());
        let mut simple =
            supports.zip(&fit.model.points).filter(|(_, point)| point.multiplicity == 1);
        Ok(simple.any(|((support, size), _)| size * size > COLLINEAR * support * support))
    }

    /// Goes to the rank that the Hankel matrix proposes. Returns `false` if the matrix shows that
    /// rank clearly and yet does not determine points, so that no fit can be the answer.
    pub fn jump(&mut self) -> Result<bool> {
        let knee = self.knee;
        let span = &self.spans[0];
        let full = span.spectrum.side() + span.known.rank();
        let whole = span.window.whole;
        if self.clear && self.run.options.rank.is_none() && self.run.options.tolerance.is_none() {
            self.run.check_rank(knee)?;
        }
        let known = span.known.rank();
        let started = knee == known || self.pencil(knee)?;
        // An earlier and steeper fall may be where the signal ends.
        let spectrum = &self.spans[0].spectrum;
        let steepest =
            (1..knee - known).max_by(|&j, &k| spectrum.fall(j).total_cmp(&spectrum.fall(k)));
        if let Some(early) =
            steepest.filter(|&k| spectrum.is_clear(k) && self.problem.is_sequential())
        {
            self.pencil(early + known)?;
        }
        // In several variables a matrix of full rank can leave moments to spare.
        if !self.spans[0].spectrum.ends_at(knee - known)
            && whole
            && self.problem.nvars() > 1
            && self.is_cheap(full)
        {
            self.pencil(full)?;
        }
        Ok(started
            || !self.spans[0].spectrum.ends_at(knee - known)
            || !whole
            || !self.problem.has_level_hankel()
            || self.problem.has_holes())
    }

    /// Searches around the judge's choice until no move is left.
    pub fn climb(&mut self) -> Result<()> {
        while self.step(None)? {}
        Ok(())
    }

    /// The best fit of this rank that is found.
    pub fn of_rank(&mut self, rank: usize) -> Result<Option<Fit>> {
        self.budget = self.spans[0].budget(self.problem);
        self.pencil(rank)?;
        while self.step(Some(rank))? {}
        Ok(self.rungs.get(&rank).map(|rung| rung.fit.clone()))
    }

    /// Whether every move is tried at this rank. Not where the gap is clear and the table long: there
    /// the terms' sizes and the residual tell enough of the neighbours.
    fn is_thorough(&self, rank: usize) -> bool {
        let long = self.problem.len()
            > (ROOM + 1) * rank * (self.problem.nvars() + 1) + LONG_TABLE * SPARE_FOR_NOISE;
        // Records may have no Hankel matrix to show a gap, and try a split and a decay at every rank.
        let plain =
            (self.clear && rank == self.knee) || (self.problem.records.is_some() && rank > 0);
        self.is_cheap(rank) && !(plain && long)
    }

    fn is_cheap(&self, rank: usize) -> bool {
        factoring(self.problem, rank * (self.problem.nvars() + 1)) <= CHEAP_WORK
    }

    /// One move near the `wanted` rank, or near the judge's choice. Returns whether there was one.
    fn step(&mut self, wanted: Option<usize>) -> Result<bool> {
        let chosen = self.chosen();
        let centre = wanted.unwrap_or(chosen.rank());
        let cheap = self.is_thorough(centre);
        let pair = 1 + usize::from(self.problem.real);
        // Terms that are too weak one by one can be significant together.
        let promising = |fit: &&Fit| judge::log_chance(self.problem, chosen, fit) < PROMISING;
        let top = match wanted {
            Some(rank) => rank + usize::from(cheap) * pair,
            None if chosen.residual <= chosen.rounding(self.problem) => centre,
            None => {
                // Before any term stands out, many may be needed. In a long table, each shows by itself.
                let patience = match chosen.rank() - chosen.model.known() {
                    0 => PATIENCE * pair,
                    _ if !cheap => 1,
                    _ if chosen.spare(self.problem) > LONG_TABLE * chosen.unknowns() => {
                        PATIENCE / 2
                    }
                    _ => PATIENCE,
                };
                self.fits().into_iter().rfind(promising).map_or(centre, Fit::rank).max(centre)
                    + patience
            }
        };
        let below = self.rungs.range(..=centre).next_back().map_or(0, |(&rank, _)| rank);
        let above = self.rungs.range(centre..).next().map_or(0, |(&rank, _)| rank);
        let first = |from: usize, to: usize, open: fn(&Rung) -> bool| {
            self.rungs.range(from..to.max(from)).find(|(_, rung)| open(rung)).map(|(&rank, _)| rank)
        };
        let fits = self.fits();
        let place = fits.partition_point(|fit| fit.rank() < chosen.rank());
        let sunk = judge::has_sunk(self.problem, &fits, place)
            || (!self.clear && chosen.residual <= chosen.rounding(self.problem));
        let near = above.min(centre + PATIENCE);
        if self.budget.is_spent() {
            return Ok(false);
        } else if let Some(rank) =
            first(centre, centre + 1, |rung| !rung.merged).filter(|_| wanted.is_none() && !sunk)
        {
            self.merge(rank)?;
        } else if let Some(rank) =
            first(centre + usize::from(wanted.is_some()), top.max(near) + pair, |rung| !rung.pruned)
        {
            self.prune(rank, wanted.is_none())?;
        } else if let Some(rank) =
            first(below.min(centre.saturating_sub(usize::from(cheap) * pair)), top, |rung| {
                !rung.grown
            })
            .filter(|&rank| !sunk || wanted.is_some() || rank >= centre)
        {
            self.grow(rank, wanted)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Keeps a fit if it is the best of its rank.
    pub fn insert(&mut self, fit: Fit) {
        let problem = self.problem;
        let rank = fit.rank();
        let first = self.rungs.is_empty();
        match self.rungs.get_mut(&rank) {
            Some(rung) if !judge::prefers(problem, &fit, &rung.fit) => {}
            // The same optimum, a little better converged, is no reason to move from it again.
            Some(rung)
                if rung.fit.residual
                    <= fit.residual.hypot(fit.noise(problem).max(fit.rounding(problem))) =>
            {
                rung.fit = fit;
            }
            _ if fit.residual.is_finite() || first => {
                self.rungs.insert(rank, Rung { fit, merged: false, pruned: false, grown: false });
            }
            _ => {}
        }
    }

    /// Keeps a neighbour that was not worth refining, as evidence for the judge, and makes no move from it.
    fn note(&mut self, fit: Fit) {
        self.rungs.entry(fit.rank()).or_insert(Rung {
            fit,
            merged: true,
            pruned: true,
            grown: true,
        });
    }

    /// Refines a start, and keeps it if it is the best of its rank.
    pub fn offer(&mut self, start: Model) -> Result<()> {
        let fit = self.budget.refine(start, self.problem, self.run)?;
        self.insert(fit);
        Ok(())
    }

    /// Refines the pencil's starts of this rank. Returns whether the largest window gave one.
    fn pencil(&mut self, rank: usize) -> Result<bool> {
        let count = rank.saturating_sub(self.spans[0].known.rank());
        let mut found = false;
        for k in 0..if count > 0 && self.asked.insert(rank) { self.spans.len() } else { 0 } {
            let fit = self.rungs.get(&rank).map(|rung| &rung.fit);
            if found && fit.is_some_and(|fit| fit.residual <= fit.rounding(self.problem) / NORMWISE)
            {
                break;
            }
            let Some(start) = self.spans[k].start(count, self.run)? else { continue };
            found |= k == 0;
            if start.unknowns() <= self.problem.len() {
                let start =
                    self.budget.inner(start, self.spans[k].reach(), self.problem, self.run)?;
                self.offer(start)?;
            }
        }
        Ok(found)
    }

    fn take(&mut self, rank: usize, mark: fn(&mut Rung) -> &mut bool) -> Fit {
        self.rungs.get_mut(&rank).map_or_else(
            || Fit::empty(self.problem),
            |rung| {
                *mark(rung) = true;
                rung.fit.clone()
            },
        )
    }

    fn merge(&mut self, rank: usize) -> Result<()> {
        let fit = self.take(rank, |rung| &mut rung.merged);
        let fit = merged(fit, self.problem, &mut self.budget, self.run)?;
        if fit.rank() == rank {
            self.rungs.entry(rank).and_modify(|rung| rung.fit = fit);
        } else {
            self.insert(fit);
        }
        Ok(())
    }

    /// Drops the term whose loss costs least. With `judged`, terms that are plainly needed stay.
    fn prune(&mut self, rank: usize, judged: bool) -> Result<()> {
        let fit = self.take(rank, |rung| &mut rung.pruned);
        let problem = self.problem;
        // Within rounding the pencil's start is as good as any, and a refinement would only creep.
        if judged
            && fit.residual <= fit.rounding(problem)
            && rank <= self.knee
            && !self.clear
            && self.pencil(rank.saturating_sub(1))?
        {
            return Ok(());
        }
        let shown = self.clear && rank == self.knee && !self.is_thorough(rank);
        let floor = self.spans[0].spectrum.variance(self.knee - self.spans[0].known.rank()).sqrt();
        if judged
            && shown
            && fit.noise(problem) <= CLEAR_GAP.sqrt() * floor
            && judge::has_room(problem, &fit)
        {
            return Ok(());
        }
        let supports = self.supports(&fit)?;
        if !fit.separated {
            self.budget.spend(factoring(problem, fit.model.weights()));
        }
        let points = &fit.model.points;
        let mut weakest: Vec<usize> = (0..points.len())
            .filter(|&j| {
                lowered(&points[j]).is_none_or(|p| p.multiplicity < points[j].multiplicity)
            })
            .collect();
        sort_by(&mut weakest, |&j, &k| supports[j].total_cmp(&supports[k]));
        let Some(&first) = weakest.first() else { return Ok(()) };
        let noise = fit.noise(problem).max(fit.rounding(problem));
        let plain = judged && fit.separated && supports[first] > PLAINLY_NEEDED * noise;
        // In a large fit, all that explain no more than any term would go together.
        let idle = weakest.iter().take_while(|&&j| supports[j] < IDLE * noise).count();
        let count = if judged && !self.is_cheap(rank) && fit.separated { idle.max(1) } else { 1 };
        let mates = problem.real.then(|| fit.model.mates());
        let goes = |j: usize| {
            weakest[..count].iter().any(|&k| k == j || mates.as_ref().is_some_and(|m| m[k] == j))
        };
        let kept = points
            .iter()
            .enumerate()
            .filter_map(|(j, point)| if goes(j) { lowered(point) } else { Some(point.clone()) });
        if plain {
            // Separated terms hardly move when one of them goes.
            let lost = (0..points.len()).filter(|&j| goes(j)).map(|j| supports[j]);
            let sizes = (0..points.len()).filter(|&j| !goes(j)).map(|j| supports[j]).collect();
            self.note(Fit {
                model: kept.collect(),
                residual: lost.fold(fit.residual, f64::hypot),
                sizes,
                ..fit.clone()
            });
            return Ok(());
        }
        self.offer(kept.collect())?;
        if self.is_cheap(rank) {
            self.pencil(rank - 1)?;
        }
        Ok(())
    }

    /// For each point, the root of what its last term takes from the sum of squares while the
    /// other points stay.
    fn supports(&self, fit: &Fit) -> Result<Vec<f64>> {
        if fit.separated {
            return Ok(fit.point_sizes());
        }
        let mut terms = self.problem.supports(&fit.model, self.run)?.into_iter();
        let support = |point: &Point| terms.nth(point.terms.len() - 1).unwrap_or(0.0);
        Ok(fit.model.points.iter().map(support).collect())
    }

    /// With records, the start with the best further decay among those of this fit. Decays are so
    /// nearly dependent that the periodogram does not see one, and the pencil may be missing.
    fn with_decay(&mut self, fit: &Fit) -> Result<Option<Model>> {
        let mut best: Option<Fit> = None;
        if self.problem.records.is_some() {
            for start in with_decays(&fit.model) {
                let own =
                    self.budget.refine_with(start, self.problem, Effort::WEIGHTS, self.run)?;
                best = best.filter(|best| best.residual <= own.residual).or(Some(own));
            }
        }
        Ok(best.map(|best| best.model).filter(|model| model.rank() > fit.rank()))
    }

    /// Adds the strongest terms of the residual, and asks the pencil for the next ranks.
    fn grow(&mut self, rank: usize, wanted: Option<usize>) -> Result<()> {
        let fit = self.take(rank, |rung| &mut rung.grown);
        let problem = self.problem;
        let cheap = self.is_thorough(rank);
        let capacity = self.spans[0].capacity(problem);
        // Fits past the capacity are no answers, but show whether the residual has stopped falling.
        let past = wanted.is_none() && capacity > fit.model.known();
        let capacity = capacity.saturating_add(if past { PATIENCE } else { 0 });
        let residuals = problem.residuals(&fit.model, self.run)?;
        let (mut peaks, work) = self.scan.peaks(problem, &residuals, cheap, self.run)?;
        self.budget.spend(work);
        let guess = |peak: &Peak| {
            let left = (fit.residual.powi(2) - REFINED_GAIN * peak.gain).max(0.0).sqrt();
            let model = with_peaks(&fit.model, std::slice::from_ref(peak), problem.real);
            Fit { model, residual: left, ..fit.clone() }
        };
        let telling = |peak: &Peak| judge::log_chance(problem, &fit, &guess(peak)) < PROMISING;
        if let Some(peak) =
            peaks.first().filter(|peak| !cheap && wanted.is_none() && !telling(peak))
        {
            self.note(guess(peak));
        }
        let starts: Vec<&[Peak]> = if cheap
            || wanted.is_some_and(|wanted| wanted <= rank + PATIENCE)
        {
            // The strongest, and in real data the strongest of the other kind.
            let other = peaks.iter().position(|peak| peak.real != peaks[0].real);
            peaks.chunks(1).take(1).chain(other.map(|k| &peaks[k..=k])).collect()
        } else {
            // Broad peaks overlap, and one term may be behind them all.
            let longest = problem.maxima.iter().max().map_or(0.0, |&most| f64::from(most));
            let narrow =
                peaks.first().is_some_and(|peak| peak.at[0].norm().ln() * longest >= -LIFETIMES);
            let most =
                if narrow { wanted.map_or(usize::MAX, |wanted| (wanted - rank) / 2) } else { 1 };
            let first = peaks.iter().take(most.min(rank.max(PATIENCE)));
            let count = first.take_while(|peak| telling(peak)).count();
            peaks.truncate(count.max(usize::from(wanted.is_some())));
            [&peaks[..]].into_iter().filter(|all| !all.is_empty()).collect()
        };
        let split = starts
            .first()
            .filter(|_| !cheap || !problem.has_level_hankel() || !problem.constraints().is_free())
            .and_then(|peaks| with_splits(&fit.model, peaks, problem));
        let added = starts.iter().map(|peaks| with_peaks(&fit.model, peaks, problem.real));
        for start in split.into_iter().chain(added).chain(self.with_decay(&fit)?) {
            let further = (problem.channels() - 1) * start.weights();
            if start.rank() <= capacity && start.unknowns() + further < problem.len() {
                self.offer(start)?;
            }
        }
        if cheap || (!self.clear && !fit.separated) {
            for next in rank + 1..=rank + 1 + usize::from(problem.real) {
                if fit.unknowns() + (next - rank) * (problem.nvars() + 1) < problem.len() {
                    self.pencil(next)?;
                }
            }
        }
        Ok(())
    }
}
