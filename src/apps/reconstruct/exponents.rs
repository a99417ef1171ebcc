//! From the roots and weights of closed parts to their terms.
//!
//! The ratio of the lines packs an exponent into one logarithm (Kronecker). The last variable needs no
//! place there, since the degree of the part gives it. Variables that do not fit are read from further
//! tracks, whose start is moved in one group of them.

use super::line::{Frame, random_point};
use super::part::Function;
use super::prober::Prober;
use super::strand::{Directions, Strand};
use super::track::{Strands, Track};
use crate::apps::interpolate::{Group, groups, monomial, strides, unpack, volume};
use crate::call::{Result, Rng, Run};
use crate::field::{Arith, Finite};
use crate::kernel::Kernel;
use std::ops::Range;

/// How exponents up to a total degree are packed.
pub(super) struct Packing<'a> {
    frame: &'a Frame,
    bounds: Vec<u32>,
    pub ratio: Vec<u64>,
}

impl<'a> Packing<'a> {
    pub fn new(frame: &'a Frame, degree: u32, dice: &Rng) -> Self {
        let nvars = frame.grading.weights.len();
        let mut own = Self {
            frame,
            bounds: vec![degree; nvars - 1],
            ratio: random_point(&frame.f, nvars, dice),
        };
        own.ratio[nvars - 1] = 1;
        if let Some(first) = groups(&own.bounds, frame.f.units()).first() {
            let powers = own.powers(first);
            own.ratio[first.clone()].copy_from_slice(&powers);
        }
        own
    }

    fn powers(&self, variables: &Range<usize>) -> Vec<u64> {
        let Frame { f, generator, .. } = self.frame;
        strides(&self.bounds[variables.clone()]).map(|stride| f.pow(generator, stride)).collect()
    }

    /// Adds to each part the terms that its closed strand has shown. Two terms that share a root are left
    /// out or come out wrong, and a later round mends that.
    pub fn read(
        &self,
        prober: &mut Prober,
        (functions, closed): (&mut [Function], &[Strands]),
        start: &[u64],
        run: &Run,
    ) -> Result<()> {
        let (f, nvars) = (&self.frame.f, start.len());
        let along = Directions { f, start, ratio: &self.ratio };
        let parts =
            functions.iter_mut().zip(closed).flat_map(|(own, strands)| own.iter_mut().zip(strands));
        for (part, strand) in parts {
            let Some(exponents) = &strand.exponents else { continue };
            part.terms.reserve(exponents.len(), run)?;
            part.terms.add_weighted(
                f,
                exponents.iter().zip(strand.weights.iter().copied()),
                start,
                run,
            )?;
        }
        let unread = || closed.iter().flatten().filter(|own| own.exponents.is_none());
        let roots: Vec<u64> = unread().flat_map(|own| &own.roots).copied().collect();
        let weights: Vec<u64> = unread().flat_map(|own| &own.weights).copied().collect();
        let group = Group::new(f);
        let mut exponents = run.filled(roots.len() * nvars, 0)?;
        let mut sound = vec![true; roots.len()];
        let all = groups(&self.bounds, group.capacity_for(volume(&self.bounds), roots.len()));
        for (index, variables) in all.iter().enumerate().rev().filter(|_| !roots.is_empty()) {
            let (mut elements, mut divisors) = (roots.clone(), weights.clone());
            if index > 0 {
                elements = self.moved(prober, (functions, closed), (along, variables), run)?;
            } else {
                let others = exponents
                    .chunks(nvars)
                    .map(|alpha| run.tick().map(|()| monomial(f, &self.ratio, alpha)));
                divisors = others.collect::<Result<_>>()?;
            }
            f.invert_all(&mut divisors, run)?;
            f.hadamard(&mut elements, &divisors);
            let bounds = &self.bounds[variables.clone()];
            let logs = group.logarithms(self.frame.generator, &elements, volume(bounds), run)?;
            for ((log, alpha), sound) in
                logs.iter().zip(exponents.chunks_mut(nvars)).zip(&mut sound)
            {
                *sound &= log.is_some();
                unpack(log.unwrap_or(0), bounds, &mut alpha[variables.clone()]);
            }
        }
        let mut found = exponents.chunks_mut(nvars).zip(weights).zip(sound);
        let parts =
            functions.iter_mut().zip(closed).flat_map(|(own, strands)| own.iter_mut().zip(strands));
        for (part, strand) in parts.filter(|pair| pair.1.exponents.is_none()) {
            part.terms.reserve(strand.roots.len(), run)?;
            let own =
                found.by_ref().take(strand.roots.len()).filter_map(|((alpha, weight), sound)| {
                    alpha[nvars - 1] = self.last(alpha, strand.degree).filter(|_| sound)?;
                    Some((&*alpha, weight))
                });
            part.terms.add_weighted(f, own, start, run)?;
        }
        Ok(())
    }

    /// The exponent of the last variable that gives the others this degree.
    fn last(&self, alpha: &[u32], degree: u32) -> Option<u32> {
        let (weights, last) = (&self.frame.grading.weights, alpha.len() - 1);
        let rest = (0..last).try_fold(degree, |left, i| left.checked_sub(weights[i] * alpha[i]))?;
        rest.is_multiple_of(weights[last]).then(|| rest / weights[last])
    }

    /// The weights of the unread roots, on a track whose start is moved in these variables.
    fn moved(
        &self,
        prober: &mut Prober,
        (functions, closed): (&[Function], &[Strands]),
        (along, variables): (Directions, &Range<usize>),
        run: &Run,
    ) -> Result<Vec<u64>> {
        let mut start = along.start.to_vec();
        along.f.hadamard(&mut start[variables.clone()], &self.powers(variables));
        let along = Directions { start: &start, ..along };
        let again = |(function, strands): (&Function, &Strands)| {
            let each = function.iter().zip(strands).map(|(part, own)| {
                let roots = if own.exponents.is_none() { own.roots.clone() } else { Vec::new() };
                Strand::with_roots(part, along, roots, run)
            });
            each.collect::<Result<Strands>>()
        };
        let outputs = functions.iter().zip(closed).map(again).collect::<Result<_>>()?;
        let mut track = Track { frame: self.frame, along, outputs };
        track.follow(prober, None, (usize::MAX, run), run)?;
        Ok(track.outputs.iter().flatten().flat_map(|own| &own.weights).copied().collect())
    }
}
