//! Fits of doubles with no rank given: each kind of input on which a rank is easily misjudged.

#[path = "../planted/mod.rs"]
mod planted;

mod clean;
mod delays;
mod matrices;
mod measured;
mod measures;
mod no_answer;
mod noise;
mod options;
mod sequences;

use planted::*;
use std::f64::consts::TAU;

fn times(len: usize) -> Exponents {
    by_degree(1, len as u32 - 1)
}

fn series(len: usize, term: impl FnMut(f64) -> f64) -> Vec<f64> {
    (0..len).map(|k| k as f64).map(term).collect()
}

fn unaided(samples: &[f64]) -> Algebra {
    signal(samples, &Options::new())
}

/// The fit's own value at each sample.
fn fitted(algebra: &Algebra, len: usize) -> Vec<C> {
    values(&algebra.moments(&times(len), &Options::new()).unwrap())
}

/// Lines of like size that decay gently, apart in each variable; in `real` data, with their conjugates.
fn lines(exponents: &Exponents, count: usize, real: bool, random: &mut Random) -> Planted {
    let mut planted = Planted { points: vec![Vec::new(); count], weights: Vec::new() };
    for i in 0..exponents.nvars() {
        let side = f64::from(exponents.iter().map(|alpha| alpha[i]).max().unwrap() + 1);
        let first = (random.unit() * count as f64) as usize;
        for (j, point) in planted.points.iter_mut().enumerate() {
            let cell = ((first + j) % count) as f64 + 0.3 + 0.4 * random.unit();
            let turn = cell / count as f64 / if real { 2.0 } else { 1.0 };
            point.push(C::new(-(0.2 + 1.3 * random.unit()) / side, TAU * turn).exp());
        }
    }
    for j in 0..count {
        let weight = C::from_polar(0.7 + 0.6 * random.unit(), TAU * random.unit());
        planted.weights.push(weight);
        if real {
            planted.points.push(planted.points[j].iter().map(C::conj).collect());
        }
    }
    planted.weights.extend(planted.weights.clone().iter().filter(|_| real).map(C::conj));
    planted
}

/// The moments of `rank` waves of any frequencies, as a caller computes them: by one exponential of
/// the whole phase, which rounds far more than a product of powers. `real` waves come in pairs.
fn scattered(exponents: &Exponents, rank: usize, real: bool, random: &mut Random) -> Vec<C> {
    let mut moments = vec![C::ZERO; exponents.len()];
    for _ in 0..if real { rank / 2 } else { rank } {
        let angles: Vec<f64> = (0..exponents.nvars()).map(|_| TAU * random.unit()).collect();
        let weight = C::from_polar(0.3 + random.unit(), TAU * random.unit());
        for (moment, alpha) in moments.iter_mut().zip(exponents.iter()) {
            let term = weight
                * C::cis(alpha.iter().zip(&angles).map(|(&e, angle)| f64::from(e) * angle).sum());
            *moment += if real { term + term.conj() } else { term };
        }
    }
    moments
}
