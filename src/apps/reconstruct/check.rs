//! The comparison of functions with the black box, at random points that nothing else has used.

use super::line::random_point;
use super::part::{BOTTOM, Function, TOP, degree_sum, degrees};
use super::prober::Prober;
use crate::call::{Result, Rng, Run, fail};
use crate::field::{Arith, Prime};

const MOST_POINTS: f64 = 256.0;
/// So many batches in a row may fail, each twice as large as the one before.
const RETRIES: u32 = 7;

/// How many points a wrong function of these degrees passes with a probability below 2^-60 (Schwartz and Zippel).
pub(super) fn points_needed(f: &Prime, functions: &[Function]) -> usize {
    let sum = |own: &Function| degree_sum(&degrees(own));
    let bits = f.random_bits() - f64::from(functions.iter().map(sum).max().unwrap_or(0) + 4).log2();
    (60.0 / bits.max(60.0 / MOST_POINTS)).ceil() as usize
}

/// Of the outputs at these places, those that are the black box at `count` points.
pub(super) fn confirmed(
    prober: &mut Prober,
    (f, functions): (&Prime, &[Function]),
    mut places: Vec<usize>,
    (mut count, dice): (usize, Rng),
    run: &Run,
) -> Result<Vec<usize>> {
    let (nvars, mut misses) = (prober.nvars, 0);
    prober.needed += count;
    while count > 0 && !places.is_empty() {
        if misses > RETRIES {
            return fail!(NotFound, "the black box failed at every point of a check");
        }
        run.reserve::<u64>((count << misses) * (nvars + prober.outputs + 8))?;
        let points = random_point(f, (count << misses) * nvars, &dice);
        let mut answers = Vec::new();
        prober.ask(f, &points, &mut |k, values| answers.push((k, values.to_vec())), run)?;
        misses = if answers.is_empty() { misses + 1 } else { 0 };
        for (k, values) in answers.into_iter().take(count) {
            let mut kept = Vec::new();
            for place in places {
                let mut sides = [0, u64::from(functions[place].is_empty())];
                for part in &functions[place] {
                    let own = part.terms.value(f, &points[k * nvars..][..nvars], run)?;
                    sides[part.side] = f.add(&sides[part.side], &own);
                }
                // A black box may give any value at a pole, but 0/0 must not pass for a function.
                let is_defined = functions[place].iter().any(|part| {
                    part.side == BOTTOM && part.terms.coefficients.iter().any(|&a| a != 0)
                });
                let agrees = sides[TOP] == f.mul(&values[place], &sides[BOTTOM]);
                kept.extend(
                    (agrees && (is_defined || functions[place].is_empty())).then_some(place),
                );
            }
            (places, count) = (kept, count - 1);
        }
    }
    Ok(places)
}
