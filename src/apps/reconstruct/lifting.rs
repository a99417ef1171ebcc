//! The rationals: the terms modulo one prime, and then their coefficients modulo as many as they need.
//!
//! A later prime takes one probe for each coefficient that is not yet sure. An output is done once a guess
//! at all its coefficients holds modulo two fresh primes.

use super::check::confirmed;
use super::guess::{Guess, guess, plainest};
use super::line::{Frame, random_point};
use super::part::{Function, Part, coefficients, leading, normalise, set_coefficients};
use super::prober::Prober;
use super::search::{Found, attempt};
use super::strand::{Directions, Strand, distinct_roots};
use super::track::Track;
use crate::apps::interpolate::Terms;
use crate::call::{Result, Rng, Run, fail};
use crate::field::{Arith, Prime, Rational, primes};
use crate::modular::{Residues, images};
use dashu_ratio::RBig;

/// The bits of each prime.
pub(super) const BITS: u32 = 62;
/// A black box that depends on the prime looks like one with ever longer coefficients.
const MOST_PRIMES: usize = 2048;

/// The terms of each output, and their coefficients part after part.
pub(super) type Lifted = (Vec<Function>, Vec<Vec<RBig>>);

struct Lifting<'a> {
    found: Found,
    /// For each output, the place of the coefficient that is held at 1.
    units: Vec<usize>,
    residues: Vec<Residues>,
    /// For each output, the coefficients that are taken as known.
    sure: Vec<Vec<Option<RBig>>>,
    /// The outputs that are not done.
    open: Vec<usize>,
    used: Vec<Prime>,
    dice: &'a Rng,
}

pub(super) fn lift(prober: &mut Prober, dice: &Rng, limits: &Run) -> Result<Lifted> {
    // With so many twos in p − 1, logarithms and roots are cheap.
    let first = primes::random_prime(BITS, 46, dice);
    let mut found = attempt(prober, first, dice, limits)?;
    let (count, run) = (found.functions.len(), &limits.part(|options| options.max_rank = None));
    run.reserve::<[u64; 32]>(count)?;
    let mut units = Vec::with_capacity(count);
    for function in &mut found.functions {
        let unit = plainest(&first, &coefficients(function), leading(function, run), run)?;
        normalise(&first, function, unit, run)?;
        units.push(unit);
    }
    let mut lifting = Lifting {
        found,
        units,
        residues: (0..count).map(|_| Residues::default()).collect(),
        sure: vec![Vec::new(); count],
        open: (0..count).collect(),
        used: vec![first],
        dice,
    };
    let (mut done, mut prime) = (vec![Vec::new(); count], first);
    let (mut taken, mut next_guess, mut trusting) = (0, 1, true);
    loop {
        for &output in &lifting.open {
            let image = coefficients(&lifting.found.functions[output]);
            lifting.residues[output].push(prime, image, run)?;
        }
        taken += 1;
        // Guessing costs more than a prime does, so it waits longer and longer.
        if taken >= next_guess.min(MOST_PRIMES) {
            next_guess = taken + 1 + taken / 8;
            lifting.settle(prober, &mut done, run)?;
        }
        if lifting.open.is_empty() {
            for (function, values) in lifting.found.functions.iter().zip(&mut done) {
                make_monic(values, leading(function, run), run)?;
            }
            return Ok((lifting.found.functions, done));
        }
        if taken == MOST_PRIMES {
            return fail!(
                Limit,
                "a coefficient is still unknown after {MOST_PRIMES} primes: it is very long, or the black box is not the same function modulo each"
            );
        }
        prime = match lifting.further(prober, trusting, run) {
            // A coefficient that seemed sure may have been chance, or the prime unlucky.
            Err(error) if prober.may_retry(&error) => {
                trusting = false;
                lifting.further(prober, trusting, run)?
            }
            outcome => outcome?,
        };
    }
}

fn make_monic(values: &mut [RBig], leading: usize, run: &Run) -> Result<()> {
    let Some(unit) = values.get(leading).filter(|unit| !unit.is_one()).cloned() else {
        return Ok(());
    };
    run.reserve::<u8>(Rational.memory(values) + values.len() * Rational.heap_bytes(&unit))?;
    values.iter_mut().try_for_each(|a| run.tick().map(|()| *a /= &unit))
}

impl Lifting<'_> {
    fn fresh_prime(&mut self) -> Prime {
        loop {
            let prime = primes::random_prime(BITS, 1, self.dice);
            if !self.used.contains(&prime) {
                self.used.push(prime);
                return prime;
            }
        }
    }

    /// Guesses at each open output, and moves those whose guesses hold to `done`.
    fn settle(&mut self, prober: &mut Prober, done: &mut [Vec<RBig>], run: &Run) -> Result<()> {
        let mut right = Vec::new();
        for &output in &self.open {
            let Guess { sure, all } = guess(&self.residues[output], run)?;
            self.sure[output] = sure;
            right.extend(all.is_some().then_some(output));
            done[output] = all.unwrap_or_default();
        }
        for _ in 0..2 {
            let (f, mut defined) = (self.fresh_prime(), Vec::new());
            for output in right {
                let Some(image) = images(&f, &done[output], run)? else { continue };
                set_coefficients(&mut self.found.functions[output], image);
                defined.push(output);
            }
            let point = (1, Rng::new(self.dice.word()));
            right = confirmed(prober, (&f, &self.found.functions), defined, point, run)?;
        }
        self.open.retain(|output| right.binary_search(output).is_err());
        Ok(())
    }

    /// Finds the coefficients of the open outputs modulo a further prime.
    fn further(&mut self, prober: &mut Prober, trusting: bool, run: &Run) -> Result<Prime> {
        let (f, nvars) = (self.fresh_prime(), prober.nvars);
        let frame = Frame::new(f, self.found.grading.clone(), self.dice);
        let [start, ratio] = [(); 2].map(|()| random_point(&f, nvars, self.dice));
        let along = Directions { f: &f, start: &start, ratio: &ratio };
        let functions = &mut self.found.functions;
        let mut outputs: Vec<_> = functions.iter().map(|_| Vec::new()).collect();
        let mut known = vec![Vec::new(); functions.len()];
        for &output in &self.open {
            let sure = trusting.then_some(&self.sure[output][..]);
            known[output] = given(&f, &functions[output], sure, run)?;
            let mut rest = &known[output][..];
            for part in &functions[output] {
                let own;
                (own, rest) = rest.split_at(part.terms.len());
                outputs[output].push(strand(part, own, along, run)?);
            }
        }
        let mut track = Track { frame: &frame, along, outputs };
        track.follow(prober, None, (usize::MAX, run), run)?;
        for &output in &self.open {
            let mut values = Vec::new();
            for strand in &track.outputs[output] {
                let terms = strand.exponents.iter().flat_map(|list| list.iter());
                let mut solved = Terms::new(nvars);
                solved.reserve(strand.weights.len(), run)?;
                solved.add_weighted(&f, terms.zip(strand.weights.iter().copied()), &start, run)?;
                values.append(&mut solved.coefficients);
            }
            let mut values = values.into_iter();
            let all =
                known[output].iter().filter_map(|own| own.or_else(|| values.next())).collect();
            set_coefficients(&mut functions[output], all);
            if !normalise(&f, &mut functions[output], self.units[output], run)? {
                return fail!(NotFound, "a prime divides a coefficient");
            }
        }
        let point = (1, Rng::new(self.dice.word()));
        if confirmed(prober, (&f, functions), self.open.clone(), point, run)? != self.open {
            return fail!(NotFound, "the black box has other terms modulo another prime");
        }
        Ok(f)
    }
}

/// The coefficients that need no probe. They are the sure ones if those fill a part, which then fixes the
/// scale. Otherwise a part of one term does that, or else the anchors.
fn given(
    f: &Prime,
    function: &Function,
    sure: Option<&[Option<RBig>]>,
    run: &Run,
) -> Result<Vec<Option<u64>>> {
    let mut end = 0;
    let range = |part: &Part| {
        end += part.terms.len();
        end - part.terms.len()..end
    };
    let ranges: Vec<_> = function.iter().map(range).collect();
    let mut known = run.filled(end, None)?;
    if let Some(sure) = sure
        && ranges.iter().any(|own| sure[own.clone()].iter().all(Option::is_some))
        && let Some(image) = images(f, &sure.iter().flatten().cloned().collect::<Vec<_>>(), run)?
    {
        let places = known.iter_mut().zip(sure).filter(|pair| pair.1.is_some());
        places.zip(image).for_each(|((to, _), value)| *to = Some(value));
    } else if let Some(single) = ranges.iter().find(|own| own.len() == 1) {
        known[single.start] = Some(1);
    }
    Ok(known)
}

/// A part with these coefficients known, and the others open.
fn strand<'a>(
    part: &Part,
    known: &[Option<u64>],
    along: Directions,
    run: &Run,
) -> Result<Strand<'a>> {
    let exponents = part.terms.exponents();
    part.terms.reserve(part.terms.len(), run)?;
    let [given, open] = [true, false]
        .map(|wanted| exponents.select((0..known.len()).filter(|&k| known[k].is_some() == wanted)));
    let terms = Terms::from_parts(&given, known.iter().flatten().copied().collect(), run)?;
    let Some(roots) = distinct_roots(along, &open, run)? else {
        return fail!(NotFound, "two monomials have the same values on the lines");
    };
    let mut strand = Strand::with_roots(&Part { terms, ..*part }, along, roots, run)?;
    strand.exponents = Some(open);
    Ok(strand)
}
