//! From images modulo random primes to rational numbers: run, combine, reconstruct, confirm.
//!
//! An unlucky prime is one modulo which a computation takes another course, as when a pivot vanishes.
//! Its result then has another shape, and results of different shapes are never combined. Few primes
//! are unlucky, so the true shape is the first whose numbers fresh primes confirm.

use super::reduction::{ModuloPrime, images};
use super::residues::Residues;
use crate::call::{Result, Run, limits};
use dashu_ratio::RBig;

/// A wrong number of b bits agrees with a fresh prime with probability below b/2^59. Two of them
/// make that less than 2^-64 for any size within the limits.
const CONFIRMATIONS: usize = 2;

/// The numbers of a result, and which of the shapes seen so far it has. A new shape takes the next index.
pub(super) struct Numbers<E> {
    pub shape: usize,
    pub values: Vec<E>,
}

/// What is known of the results of one shape.
#[derive(Default)]
struct Candidate {
    residues: Residues,
    /// Reconstruction costs more than a prime does, so it waits until there are so many.
    next_attempt: usize,
    guess: Option<Vec<RBig>>,
    confirmations: usize,
}

/// Calls `image` modulo one prime after the other, until the numbers are known and confirmed.
pub(super) fn lift(
    image: &mut dyn FnMut(&ModuloPrime) -> Result<Numbers<u64>>,
    run: &Run,
) -> Result<Numbers<RBig>> {
    let mut candidates: Vec<Candidate> = Vec::new();
    loop {
        run.tick()?;
        let to = ModuloPrime::random(run);
        if candidates.iter().any(|candidate| candidate.residues.primes().contains(&to.prime)) {
            continue;
        }
        let Some(Numbers { shape, values }) = to.if_lucky(image(&to))? else { continue };
        candidates.resize_with(candidates.len().max(shape + 1), Candidate::default);
        let candidate = &mut candidates[shape];
        if let Some(guess) = candidate.guess.take()
            && images(&to.prime, &guess, run)?.as_ref() == Some(&values)
        {
            candidate.confirmations += 1;
            if candidate.confirmations == CONFIRMATIONS {
                return Ok(Numbers { shape, values: guess });
            }
            candidate.guess = Some(guess);
        }
        let count = candidate.residues.primes().len() + 1;
        limits::rational_bits("the result", 59 * count)?;
        candidate.residues.push(to.prime, values, run)?;
        if candidate.guess.is_none() && count >= candidate.next_attempt {
            candidate.next_attempt = count + 1 + count / 5;
            candidate.guess = candidate.residues.fractions(run)?;
            candidate.confirmations = 0;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::modular::Reduction;
    use dashu_int::{IBig, UBig};

    #[test]
    fn fractions_are_lifted_past_unlucky_primes() {
        let run = Run::default();
        let big = |words: u64| {
            UBig::from_words(&(0..words).map(|_| run.rng.word()).collect::<Vec<_>>()) + 1u8
        };
        let mut planted: Vec<RBig> =
            (0..30).map(|i| RBig::from_parts(-IBig::from(big(i * 7 % 40)), big(i % 9))).collect();
        planted.extend([RBig::ZERO, RBig::ONE, RBig::ONE / big(50)]);
        let mut calls = 0;
        let mut image = |to: &ModuloPrime| {
            calls += 1;
            if calls == 3 {
                to.image(&[RBig::ONE / UBig::from(crate::field::Finite::size(&to.prime))], &run)?;
                unreachable!("the prime divides that denominator");
            }
            Ok(match calls {
                1 | 5 => Numbers { shape: 0, values: vec![0] },
                _ => Numbers { shape: 1, values: to.image(&planted, &run)?.into_owned() },
            })
        };
        let lifted = lift(&mut image, &run).unwrap();
        assert_eq!((lifted.shape, lifted.values), (1, planted));
    }
}
