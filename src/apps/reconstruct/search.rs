//! One attempt over one prime: find the parts, follow a track, read the terms, and check them.
//!
//! In a small field two terms can share a root. The check then fails, and another round runs on what
//! the terms so far leave.

use super::check::{confirmed, points_needed};
use super::exponents::Packing;
use super::grading::Grading;
use super::line::{Frame, Line, random_point};
use super::part::{Function, Part, degree_sum, degrees, leading, normalise};
use super::prober::Prober;
use super::strand::{Directions, Strand};
use super::survey::survey;
use super::track::{Strands, Track};
use crate::apps::interpolate::check_terms;
use crate::call::{Result, Rng, Run, fail};
use crate::field::{Arith, Finite, Prime};

/// The anchors after which another grading is tried. They find a part of four terms.
const PATIENCE: usize = 9;

/// Functions with monic denominators, and the grading of their parts.
pub(super) struct Found {
    pub functions: Vec<Function>,
    pub grading: Grading,
}

pub(super) fn attempt(prober: &mut Prober, f: Prime, dice: &Rng, limits: &Run) -> Result<Found> {
    let (nvars, run) = (prober.nvars, &limits.part(|options| options.max_rank = None));
    // For each output, the total degrees of the terms on each side.
    let mut totals: Vec<[Vec<u32>; 2]> = Vec::new();
    let mut stage = 0;
    loop {
        let frame = Frame::new(f, grading(&f, nvars, (stage, &totals), dice), dice);
        let start = random_point(&f, nvars, dice);
        let (mut functions, lines) = survey(prober, &frame, &start, run)?;
        if stage == 0 {
            totals = functions.iter().map(degrees).collect();
        }
        // A homogeneous function has nothing but large parts, and its first anchor has been paid for.
        let patience = match stage {
            0 if functions.iter().any(|own| own.len() == 2) => 1,
            _ => PATIENCE << (stage.min(40).saturating_sub(1) / 2),
        };
        let rounds = Rounds { frame: &frame, totals: &totals, dice, limits };
        if rounds.complete(prober, &mut functions, (start, lines), patience, run)? {
            for function in &mut functions {
                normalise(&f, function, leading(function, run), run)?;
            }
            return Ok(Found { functions, grading: frame.grading });
        }
        stage += 1;
    }
}

/// The total degree comes first. Then one variable counts twice, which parts a dense function. After that the
/// weights spread, which makes smaller parts, as far as a line has points for the higher degrees.
fn grading(
    f: &Prime,
    nvars: usize,
    (stage, totals): (u32, &[[Vec<u32>; 2]]),
    dice: &Rng,
) -> Grading {
    if stage < 2 {
        return Grading {
            weights: (0..nvars).map(|i| if i == 0 { 1 + stage } else { 1 }).collect(),
        };
    }
    let room = f.units().min(1 << 28)
        / 4
        / u64::from(totals.iter().map(degree_sum).max().unwrap_or(0) + 1);
    let heaviest = (1 << stage.min(5)).min(room as u32).max(2);
    Grading::dealt(nvars, heaviest, dice)
}

struct Rounds<'a> {
    frame: &'a Frame,
    totals: &'a [[Vec<u32>; 2]],
    dice: &'a Rng,
    limits: &'a Run,
}

impl Rounds<'_> {
    /// Finds and checks the terms of the parts, unless the first track runs out of patience.
    fn complete(
        &self,
        prober: &mut Prober,
        functions: &mut [Function],
        (mut start, lines): (Vec<u64>, [Line; 2]),
        mut patience: usize,
        run: &Run,
    ) -> Result<bool> {
        let Self { frame, dice, .. } = *self;
        let (f, mut first) = (&frame.f, Some(lines));
        let highest = self.totals.iter().flatten().flatten().max().copied().unwrap_or(0);
        let pinned = self.pin(functions, run)?;
        let mut open: Vec<usize> = (0..functions.len()).collect();
        let (mut fewest, mut stalls) = (usize::MAX, 0.0);
        while stalls < 64.0 / f.random_bits() {
            let packing = Packing::new(frame, highest, dice);
            let along = Directions { f, start: &start, ratio: &packing.ratio };
            let mut outputs: Vec<Strands> = (0..functions.len()).map(|_| Vec::new()).collect();
            for &output in &open {
                let each =
                    functions[output].iter().enumerate().map(|(j, part)| match pinned[output] {
                        Some(own) if own == j => Strand::with_roots(part, along, Vec::new(), run),
                        _ => self.racing(output, part, along, run),
                    });
                outputs[output] = each.collect::<Result<_>>()?;
            }
            let mut track = Track { frame, along, outputs };
            if !track.follow(prober, first.take(), (patience, self.limits), run)? {
                return Ok(false);
            }
            let seen = track
                .outputs
                .iter()
                .flatten()
                .flat_map(|own| &own.weights)
                .filter(|&&w| w != 0)
                .count();
            packing.read(prober, (functions, &track.outputs), &start, run)?;
            drop(track);
            for function in functions.iter_mut() {
                function.iter_mut().try_for_each(|part| part.terms.retain(|&a| a != 0, run))?;
                let count = function.iter().map(|part| part.terms.len()).sum();
                check_terms(count, "rational function", self.limits)?;
            }
            let points = (points_needed(f, functions), Rng::new(dice.word()));
            let right = confirmed(prober, (f, functions), open.clone(), points, run)?;
            open.retain(|output| right.binary_search(output).is_err());
            if open.is_empty() {
                return Ok(true);
            }
            if seen == 0 {
                break;
            }
            stalls += if seen < fewest { 0.0 } else { 1.0 };
            (fewest, patience) = (fewest.min(seen), usize::MAX);
            start = random_point(f, start.len(), dice);
        }
        fail!(NotFound, "the function that the lines give fails its check at fresh points")
    }

    /// A part that can have only one monomial gets the coefficient 1, and its output needs no anchor.
    fn pin(&self, functions: &mut [Function], run: &Run) -> Result<Vec<Option<usize>>> {
        let (grading, mut pinned) = (&self.frame.grading, run.filled(functions.len(), None)?);
        for ((function, totals), pinned) in functions.iter_mut().zip(self.totals).zip(&mut pinned) {
            *pinned = function
                .iter()
                .position(|part| grading.count(part.degree, &totals[part.side]) == 1);
            if let Some(part) = pinned.map(|j| &mut function[j]) {
                let only = grading.monomials(part.degree, &totals[part.side], run)?;
                part.terms.add(&self.frame.f, &only[0], 1);
            }
        }
        Ok(pinned)
    }

    fn racing<'b>(
        &'b self,
        output: usize,
        part: &Part,
        along: Directions<'b>,
        run: &'b Run,
    ) -> Result<Strand<'b>> {
        let (grading, degree, totals) =
            (&self.frame.grading, part.degree, &self.totals[output][part.side]);
        let list = Box::new(move |run: &Run| grading.monomials(degree, totals, run));
        Strand::racing(part, along, (grading.count(degree, totals), list), run)
    }
}
