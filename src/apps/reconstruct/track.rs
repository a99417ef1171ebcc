//! A geometric sequence of lines, which is followed until every part is closed.
//!
//! A line takes one probe for each open part of the output that has the most. The values N(t) − f·D(t) = 0
//! are linear equations for those parts. Many lines are asked for at once: all that are sure to be needed,
//! and while a race is open a share of the probes so far.

use super::fraction::{Choice, Nodes};
use super::line::{Frame, Line};
use super::part::{BOTTOM, TOP};
use super::prober::Prober;
use super::strand::{Directions, Strand};
use super::survey::margin;
use crate::call::{Result, Run, fail};
use crate::field::{Arith, Prime};
use crate::kernel::{Kernel, row_mut, sweep_in_order, zeros};

/// While a race is open, a batch is this share of the probes so far, which bounds what it asks in vain.
const SHARE: usize = 6;
const LEAST_BATCH: usize = 16;
/// With more open parts than this, a line is interpolated whole if that takes under twice the probes.
const LARGEST_SYSTEM: usize = 512;

/// The parts of one output.
pub(super) type Strands<'a> = Vec<Strand<'a>>;

pub(super) struct Track<'a, 'b> {
    pub frame: &'a Frame,
    pub along: Directions<'a>,
    pub outputs: Vec<Strands<'b>>,
}

/// The degree of each side, and the lowest degree of a part.
fn extent(strands: &Strands) -> ([usize; 2], usize) {
    let of =
        |side| strands.iter().filter(move |own| own.side == side).map(|own| own.degree as usize);
    let lowest = of(TOP).chain(of(BOTTOM)).min().unwrap_or(0);
    ([TOP, BOTTOM].map(|side| of(side).max().unwrap_or(0)), lowest)
}

/// The probes that an output needs on the anchor of a line, and on the line. The flag says that the line
/// is interpolated whole.
fn needs(strands: &Strands, line: usize) -> (usize, usize, bool) {
    let open = strands.iter().filter(|own| !own.is_closed_at(line)).count();
    if open == 0 {
        return (0, 0, false);
    }
    let ([top, bottom], lowest) = extent(strands);
    let (anchor, unknowns) =
        if open == strands.len() { (top + bottom + 1, open - 1) } else { (0, open) };
    let whole = top + bottom + 1 - 2 * lowest;
    let is_whole = unknowns > LARGEST_SYSTEM && whole < 2 * unknowns;
    (anchor, if is_whole { whole } else { unknowns }, is_whole)
}

impl Track<'_, '_> {
    /// The probes on the anchor of a line, and on the line.
    fn cost(&self, line: usize) -> (usize, usize) {
        let all = self.outputs.iter().map(|strands| needs(strands, line));
        all.fold((0, 0), |most, own| (most.0.max(own.0), most.1.max(own.1)))
    }

    /// Some lines take a probe more, which ends a track early if its parts are the wrong ones. That
    /// happens more often in a small field.
    fn spare(&self, line: usize) -> usize {
        let every = if margin(&self.frame.f) > 1 { 1 } else { 3 };
        usize::from(line.is_power_of_two() && line.ilog2().is_multiple_of(every))
    }

    /// Whether an output has no closed part after so many anchors, nor is sure to have one after as many again.
    fn is_adrift(&self, line: usize, patience: usize) -> bool {
        line >= patience && self.cost(patience.saturating_mul(2)).0 > 0
    }

    /// Follows the lines, of which the first may be given. It gives up, with `false`, after `patience` anchors.
    pub fn follow(
        &mut self,
        prober: &mut Prober,
        mut first: Option<[Line; 2]>,
        (patience, limits): (usize, &Run),
        run: &Run,
    ) -> Result<bool> {
        let (frame, f) = (self.frame, self.along.f);
        let (mut done, mut direction) = (0, self.along.start.to_vec());
        while self.cost(done) != (0, 0) {
            if self.is_adrift(done, patience) {
                return Ok(false);
            }
            let is_racing = self.outputs.iter().flatten().any(Strand::is_racing);
            let budget =
                if is_racing { LEAST_BATCH.max(prober.needed / SHARE) } else { usize::MAX };
            let (mut left, mut batch) = (budget.min(prober.largest_batch()), Vec::new());
            loop {
                let index = done + batch.len();
                for strand in self.outputs.iter_mut().flatten() {
                    strand.prepare(self.along, index + 1, run)?;
                }
                let (anchor, own) = self.cost(index);
                // An anchor is dear, so no more of them are asked for in vain than fit the budget.
                if own == 0 || !batch.is_empty() && anchor + own > left {
                    break;
                }
                left = left.saturating_sub(anchor + own);
                run.reserve::<u64>(4 * direction.len() + 64 + batch.len() / 8)?;
                let fresh = || [true, false].map(|is_anchor| frame.line(&direction, is_anchor, 0));
                let mut pair = first.take().unwrap_or_else(fresh);
                (pair[0].wanted, pair[1].wanted) = (anchor, own + self.spare(index));
                batch.push(pair);
                f.hadamard(&mut direction, self.along.ratio);
            }
            frame.fill(prober, &mut batch.iter_mut().flatten().collect::<Vec<_>>(), run)?;
            for mut pair in batch {
                (0..self.outputs.len())
                    .try_for_each(|output| self.read(prober, output, (done, &mut pair), run))?;
                done += 1;
            }
            self.outputs.iter_mut().flatten().try_for_each(|own| own.judge(f, limits, run))?;
        }
        Ok(true)
    }

    /// Gives the open parts of an output their values on a line.
    fn read(
        &mut self,
        prober: &mut Prober,
        output: usize,
        (index, [anchor, line]): (usize, &mut [Line; 2]),
        run: &Run,
    ) -> Result<()> {
        /// So often, a line whose equations depend on each other gets further probes.
        const RETRIES: usize = 6;
        let (f, spare) = (self.along.f, self.spare(index));
        let strands = &mut self.outputs[output];
        let (on_anchor, mut count, is_whole) = needs(strands, index);
        if count == 0 {
            return Ok(());
        }
        let mut values: Vec<Option<u64>> =
            strands.iter_mut().map(|own| own.at(f, index, run)).collect::<Result<_>>()?;
        let open: Vec<usize> = (0..values.len()).filter(|&j| values[j].is_none()).collect();
        if on_anchor > 0 {
            // With its constant term 1, the denominator has the same scale on every anchor.
            let [_, bottom] =
                whole(f, anchor, (output, on_anchor), extent(strands).0[BOTTOM], run)?;
            values[strands.len() - 1] = (bottom[0] != 0).then(|| f.inv(&bottom[0]));
        }
        if values.iter().all(|value| value.unwrap_or(0) == 0) {
            return fail!(NotFound, "all the known parts vanish on a line");
        }
        count += spare;
        if is_whole {
            by_interpolation(f, strands, &mut values, (line, output, count), run)?;
        }
        for retry in 0..=RETRIES {
            if is_whole || by_equations(f, strands, &mut values, (line, output, count), run)? {
                return open
                    .iter()
                    .try_for_each(|&j| strands[j].push(f, values[j].unwrap_or(0), run));
            }
            count += 1 << retry;
            line.wanted = line.wanted.max(count);
            self.frame.fill(prober, &mut [line], run)?;
        }
        fail!(NotFound, "the values on a line do not determine its fraction")
    }
}

/// The fraction of an output through the first values of a line, whose denominator has this degree.
fn whole(
    f: &Prime,
    line: &Line,
    (output, count): (usize, usize),
    degree: usize,
    run: &Run,
) -> Result<[Vec<u64>; 2]> {
    let nodes = Nodes::new(f, &line.nodes[..count], run)?;
    let found = nodes.through(line.values(output, count), Choice::OfDegree(degree), run)?;
    found.map_or_else(|| fail!(NotFound, "the degrees on two lines differ"), Ok)
}

/// A line, an output, and how many of its values to use.
type Samples<'a> = (&'a Line, usize, usize);

/// Fills in the open values from the whole fraction, whose scale a known one gives.
fn by_interpolation(
    f: &Prime,
    strands: &Strands,
    values: &mut [Option<u64>],
    (line, output, count): Samples,
    run: &Run,
) -> Result<()> {
    let (degrees, lowest) = extent(strands);
    let both = whole(f, line, (output, count), degrees[BOTTOM] - lowest, run)?;
    let found = strands.iter().map(|own| both[own.side].get(own.degree as usize - lowest));
    let found: Vec<u64> = found.map(|value| value.copied().unwrap_or(0)).collect();
    let ratio =
        |(known, own): (&Option<u64>, &u64)| known.filter(|_| *own != 0).map(|a| f.div(&a, own));
    let scale = values.iter().zip(&found).find_map(ratio).unwrap_or(0);
    for (value, own) in values.iter_mut().zip(found) {
        if *value.get_or_insert(f.mul(&own, &scale)) != f.mul(&own, &scale) {
            return fail!(NotFound, "the values on a line contradict those on earlier ones");
        }
    }
    Ok(())
}

/// Fills in the open values from one equation for each probe, unless those do not determine them.
fn by_equations(
    f: &Prime,
    strands: &Strands,
    values: &mut [Option<u64>],
    (line, output, count): Samples,
    run: &Run,
) -> Result<bool> {
    let (nodes, unknowns) = (&line.nodes[..count], values.iter().filter(|a| a.is_none()).count());
    // A row for each unknown and a last one for the known parts, with a column for each probe.
    let mut system = zeros(f, unknowns + 1, count, run)?;
    let (mut column, mut reached, mut next) = (vec![1; count], (TOP, 0), 0);
    for (strand, value) in strands.iter().zip(&*values) {
        if strand.side != reached.0 {
            column = line.values(output, count).iter().map(|a| f.neg(a)).collect();
            reached = (strand.side, 0);
        }
        match strand.degree - std::mem::replace(&mut reached.1, strand.degree) {
            1 => f.hadamard(&mut column, nodes),
            gap => {
                column.iter_mut().zip(nodes).for_each(|(a, t)| *a = f.mul(a, &f.pow(t, gap.into())))
            }
        }
        let place = if value.is_some() { unknowns } else { next };
        next += usize::from(value.is_none());
        f.axpy(row_mut(&mut system, place), &value.unwrap_or(1), &column);
        run.tick()?;
    }
    let mut pivots = sweep_in_order(f, system.view_mut(), run)?;
    if pivots.pop().flatten().is_some() {
        return fail!(NotFound, "the values on a line contradict those on earlier ones");
    }
    let Some(pivots) = pivots.into_iter().collect::<Option<Vec<usize>>>() else { return Ok(false) };
    let open = values.iter_mut().filter(|value| value.is_none());
    open.zip(pivots).for_each(|(value, pivot)| *value = Some(system[[unknowns, pivot]]));
    Ok(true)
}
