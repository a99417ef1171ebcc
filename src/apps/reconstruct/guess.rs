//! The rational coefficients of one function, from their images modulo the primes so far.
//!
//! A check costs a probe or two, and a further prime one for each coefficient. So a guess is made as soon as
//! every coefficient is somewhat shorter than the modulus, and not only when each is beyond doubt.

use crate::call::{Result, Run};
use crate::field::{Arith, Finite, Prime};
use crate::modular::{Residues, fraction};
use dashu_base::{BitTest, DivRem, Gcd};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// A guessed coefficient is shorter than the modulus by this many bits.
const SPARE_BITS: usize = 6;

pub(super) struct Guess {
    /// The coefficients that are so short that chance is no explanation.
    pub sure: Vec<Option<RBig>>,
    pub all: Option<Vec<RBig>>,
}

/// The place of a coefficient that leaves short fractions as the divisor of the others. If the leading one
/// alone is long, dividing by it would make them all long.
pub(super) fn plainest(f: &Prime, image: &[u64], leading: usize, run: &Run) -> Result<usize> {
    const SAMPLE: usize = 16;
    let sample = || (0..image.len()).step_by(image.len().div_ceil(SAMPLE).max(1));
    let modulus = UBig::from(f.size());
    for place in std::iter::once(leading).chain(sample()).filter(|&place| place < image.len()) {
        let (inverse, mut short) = (f.inv(&image[place]), 0);
        for other in sample() {
            let quotient = f.mul(&image[other], &inverse);
            short += usize::from(fraction(quotient.into(), &modulus, run)?.is_some());
        }
        if 2 * short > sample().count() {
            return Ok(place);
        }
    }
    Ok(leading)
}

pub(super) fn guess(residues: &Residues, run: &Run) -> Result<Guess> {
    let modulus: UBig = residues.primes().iter().map(|p| UBig::from(p.size())).product();
    let naturals: Vec<UBig> =
        residues.naturals(run)?.into_iter().map(|x| x.into_parts().0.into_parts().1).collect();
    run.reserve::<u8>(naturals.len().saturating_mul(256 + modulus.bit_len()))?;
    let (mut sure, mut common) = (Vec::with_capacity(naturals.len()), UBig::ONE);
    for x in &naturals {
        let found =
            fraction(x.clone(), &modulus, run)?.map(|(top, bottom)| RBig::from_parts(top, bottom));
        if let Some(own) = found.as_ref().filter(|_| common < modulus) {
            common = own.denominator() / (&common).gcd(own.denominator()) * common;
        }
        sure.push(found);
        run.tick()?;
    }
    // Most functions are integers over one denominator. For others, each fraction stands alone.
    let over_common = |x: &UBig| {
        let top = x * &common % &modulus;
        let top = if &top * 2u8 > modulus { IBig::from(top) - &modulus } else { top.into() };
        let is_short = top.clone().into_parts().1.bit_len() + SPARE_BITS <= modulus.bit_len();
        is_short.then(|| RBig::from_parts(top, common.clone()))
    };
    let complete = |each: &dyn Fn(&UBig) -> Option<RBig>| {
        let one = |(known, x): (&Option<RBig>, &UBig)| {
            run.tick().map(|()| known.clone().or_else(|| each(x))).transpose()
        };
        sure.iter().zip(&naturals).map(one).collect::<Option<Result<Vec<RBig>>>>().transpose()
    };
    let all = match complete(&over_common)? {
        None => complete(&|x| shortest(x, &modulus))?,
        all => all,
    };
    Ok(Guess { sure, all })
}

/// The fraction before the largest quotient of Euclid's algorithm, if that stands out from the others.
fn shortest(x: &UBig, modulus: &UBig) -> Option<RBig> {
    /// Past this length, the bits that boldness could save are not worth a quadratic time.
    const LONGEST: usize = 1 << 10;
    let (mut rests, mut factors) = ([modulus.clone(), x.clone()], [IBig::ZERO, IBig::ONE]);
    let (mut best, mut largest) = (None, UBig::from(modulus.bit_len()) << SPARE_BITS);
    while !rests[1].is_zero() && modulus.bit_len() <= LONGEST {
        let (quotient, rest) = (&rests[0]).div_rem(&rests[1]);
        let next = &factors[0] - &factors[1] * &quotient;
        if quotient > largest {
            (best, largest) = (Some((rests[1].clone(), factors[1].clone())), quotient);
        }
        rests = [std::mem::replace(&mut rests[1], UBig::ZERO), rest];
        factors = [std::mem::take(&mut factors[1]), next];
    }
    best.map(|(top, bottom)| RBig::from_parts_signed(top.into(), bottom))
}
