//! Many terms in doubles. A Fourier transform over a cycle of p points sorts the terms into p
//! buckets, and is perfectly conditioned. A term that is alone in its bucket is read and taken out,
//! and another cycle parts the rest.

use super::cycle::Cycle;
use super::kronecker::volume;
use super::terms::{Terms, check_terms, no_polynomial};
use super::torus::{Angle, Reading, Torus, character, read, readings};
use crate::call::Result;
use crate::field::Complex;
use num_complex::Complex64;

/// Rounds that bring no progress before the search ends.
const PATIENCE: usize = 12;
const FEWEST_BUCKETS: usize = 16;

/// Interpolates a polynomial that has about `expected` terms or more.
pub(super) fn interpolate(torus: &mut Torus, expected: usize) -> Result<Terms<Complex>> {
    let run = torus.run;
    let mut terms = Terms::new(torus.bounds.len());
    let mut width = torus.width();
    let expected = volume(&torus.bounds).min(expected as u64) as usize;
    let mut left = expected;
    let mut fewest = usize::MAX;
    let mut stalls = 0;
    while stalls < PATIENCE && left as u64 / 16 <= volume(&torus.bounds) {
        let least = left.max(FEWEST_BUCKETS << (stalls / 3));
        let cycle = Cycle::new(torus.bounds.len(), least, run);
        let (occupied, resolved) =
            round(torus, &readings(&torus.bounds, width), &cycle, &mut terms)?;
        let p = cycle.order();
        check_terms(occupied / 2, "polynomial", run)?;
        if occupied == 0 {
            terms.retain(|coefficient| coefficient.norm() > torus.threshold(), run)?;
            if torus.confirms(&terms)? {
                return Ok(terms);
            }
        }
        // The terms that would fill so many buckets by chance.
        let empty = (p - occupied) as f64 + 0.5;
        left =
            ((p as f64 * ((p as f64 + 0.5) / empty).ln()).ceil() as usize).saturating_sub(resolved);
        if 10 * occupied > 9 * p && (resolved == 0 || fewest == usize::MAX) {
            left = left.clamp(2 * p, 4 * p);
        } else if left < fewest {
            fewest = left;
        } else {
            // A weak term needs coarser digits.
            (stalls, width) = (stalls + 1, (width / 8).max(4));
        }
    }
    no_polynomial(&format!(", or its values are noisier than the tolerance {:e}", torus.noise))
}

/// Reads the buckets of one cycle. Returns how many held something, and how many of those a term.
fn round(
    torus: &mut Torus,
    readings: &[Reading],
    cycle: &Cycle,
    terms: &mut Terms<Complex>,
) -> Result<(usize, usize)> {
    let run = torus.run;
    let start = torus.random_angles();
    let p = cycle.order();
    run.reserve::<Complex64>(p.saturating_mul(2 * readings.len() + 4))?;
    // The buckets of what the terms so far leave, from each of some starts.
    let buckets = |torus: &mut Torus, starts: &[Vec<Angle>]| -> Result<Vec<Complex64>> {
        let mut values = torus.values(starts.len() * p, |j, i| {
            starts[j / p][i].wrapping_add(cycle.coordinate(j % p, i))
        })?;
        for (sums, start) in values.chunks_mut(p).zip(starts) {
            cycle.transform(sums, run)?;
            for (alpha, coefficient) in terms.exponents().iter().zip(&terms.coefficients) {
                sums[cycle.bucket(alpha)] -= coefficient * character(start, alpha);
                run.tick()?;
            }
        }
        Ok(values)
    };
    let weights = buckets(torus, std::slice::from_ref(&start))?;
    let least = torus.threshold().powi(2);
    let occupied: Vec<usize> = (0..p).filter(|&b| weights[b].norm_sqr() > least).collect();
    // With every bucket full, few terms are alone, and more buckets are the better use of probes.
    if occupied.is_empty() || occupied.len() == p && (p as u64) < volume(&torus.bounds) {
        return Ok((occupied.len(), 0));
    }
    let moved = |reading: &Reading| {
        start.iter().zip(&reading.angles).map(|(a, b)| a.wrapping_add(*b)).collect()
    };
    let turned = buckets(torus, &readings.iter().map(moved).collect::<Vec<Vec<Angle>>>())?;
    terms.reserve(occupied.len(), run)?;
    let mut resolved = 0;
    for &b in &occupied {
        let alpha = read(readings, &torus.bounds, |k| turned[k * p + b] / weights[b]);
        let alone = |alpha: &Vec<u32>| {
            let miss = |(k, reading): (usize, &Reading)| {
                turned[k * p + b] - weights[b] * character(&reading.angles, alpha)
            };
            let allowed = 4.0 * torus.threshold();
            cycle.bucket(alpha) == b
                && readings.iter().enumerate().all(|each| miss(each).norm() <= allowed)
        };
        if let Some(alpha) = alpha.filter(alone) {
            terms.add(&Complex, &alpha, weights[b] * character(&start, &alpha).conj());
            resolved += 1;
        }
        run.tick()?;
    }
    Ok((occupied.len(), resolved))
}
