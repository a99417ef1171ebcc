//! Which parts each output has, from one line and its anchor.
//!
//! The anchor has the true degrees. On the line through the origin a power of t may cancel, and the
//! difference in the degrees says which.

use super::fraction::{Choice, Nodes};
use super::line::{Frame, Line};
use super::part::{BOTTOM, Function, Part, TOP};
use super::prober::Prober;
use crate::apps::interpolate::Terms;
use crate::call::{Result, Run, fail};
use crate::field::{Arith, Prime};

/// Numerators and denominators up to this total degree are found, unless the option `degree` says otherwise.
const HIGHEST_DEGREE: u32 = 1 << 15;
/// The fewest probes in one batch.
const LEAST_BATCH: usize = 8;
/// A line that grows past this is suspect, so some points are asked again.
const SUSPECT: usize = 1 << 11;

/// How many values must confirm a fraction or a recurrence, so that chance does once in 2^24 times.
pub(super) fn margin(f: &Prime) -> usize {
    (24.0 / f.random_bits()).ceil() as usize
}

/// The parts of each output, without their terms, and the lines that showed them: the anchor, and then
/// the line through the origin.
pub(super) fn survey(
    prober: &mut Prober,
    frame: &Frame,
    direction: &[u64],
    run: &Run,
) -> Result<(Vec<Function>, [Line; 2])> {
    let mut lines = [true, false].map(|is_anchor| frame.line(direction, is_anchor, 0));
    let highest = run.options.degree.unwrap_or(HIGHEST_DEGREE).min(1 << 28);
    let weight = frame.grading.heaviest() as usize;
    let (mut most, mut anchored) =
        ((2 * weight).saturating_mul(highest as usize).min(1 << 30) + 1, None);
    // In one variable nothing cancels.
    if prober.nvars > 1 {
        anchored = fractions(prober, frame, &mut lines[0], most, run)?;
        let sizes = anchored.iter().flatten().map(|[top, bottom]| top.len() + bottom.len() - 1);
        most = sizes.max().unwrap_or(0);
    }
    let plain = match (&anchored, prober.nvars) {
        (None, 2..) => None,
        _ => fractions(prober, frame, &mut lines[1], most, run)?,
    };
    let Some(plain) = plain else {
        if anchored.is_some() {
            return fail!(NotFound, "the degrees on two lines differ");
        }
        prober.check_steady(run)?;
        return fail!(
            Limit,
            "the black box is no rational function of degree {highest} or less; the option degree sets that limit"
        );
    };
    run.reserve::<[u64; 32]>(plain.iter().flatten().flatten().filter(|&&a| a != 0).count())?;
    let parts = |(own, whole): (&[Vec<u64>; 2], &[Vec<u64>; 2])| {
        let cancelled = whole[BOTTOM].len().wrapping_sub(own[BOTTOM].len());
        if own[TOP].len().checked_add(cancelled) != Some(whole[TOP].len()) {
            return fail!(NotFound, "the degrees on two lines differ");
        }
        let of = |side: usize| {
            let degrees = (cancelled as u32..).zip(&own[side]).filter(|term| *term.1 != 0);
            degrees.map(move |(degree, _)| Part {
                side,
                degree,
                terms: Terms::new(direction.len()),
            })
        };
        Ok(if own[TOP].is_empty() { Vec::new() } else { of(TOP).chain(of(BOTTOM)).collect() })
    };
    let pairs = plain.iter().zip(anchored.as_ref().unwrap_or(&plain));
    Ok((pairs.map(parts).collect::<Result<_>>()?, lines))
}

/// Each output on a line, unless one has more than `most` coefficients.
fn fractions(
    prober: &mut Prober,
    frame: &Frame,
    line: &mut Line,
    most: usize,
    run: &Run,
) -> Result<Option<Vec<[Vec<u64>; 2]>>> {
    let (mut found, margin) = (run.with_capacity(prober.outputs)?, margin(&frame.f));
    // Each size of a fraction is a chance for values to agree by accident.
    let margin = margin + usize::from(frame.f.random_bits() < 40.0);
    while line.wanted < most + margin {
        let before = line.wanted;
        let share = if before < SUSPECT { 8 } else { 2 };
        // In a small field the last points are taken a few at a time, since some may be poles.
        let unused = frame.left_on(line).saturating_add(line.nodes.len() - before);
        let more = LEAST_BATCH.max(before / share).min(unused.div_ceil(2));
        if more == 0 {
            prober.check_steady(run)?;
            // Another line can do better only if it has fewer poles, or lower degrees.
            prober.stopped = line.failures == 0 && frame.grading.heaviest() == 1;
            return frame.too_short();
        }
        line.wanted = (before + more).min(most + margin);
        frame.fill(prober, &mut [line], run)?;
        let nodes = Nodes::new(&frame.f, &line.nodes[..line.wanted], run)?;
        while let Some(own) = (found.len() < prober.outputs)
            .then(|| {
                nodes.through(line.values(found.len(), line.wanted), Choice::Confirmed(margin), run)
            })
            .transpose()?
            .flatten()
        {
            found.push(own);
        }
        if found.len() == prober.outputs {
            return Ok(Some(found));
        }
        if (before..line.wanted).contains(&SUSPECT) {
            prober.check_steady(run)?;
        }
    }
    Ok(None)
}
