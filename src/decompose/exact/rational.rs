//! Points and weights over the rationals. The possible coordinates are the rational roots of each
//! variable's minimal polynomial; they name the points modulo every prime, so the weights can be lifted.

use super::{Piece, does_not_split, finite};
use crate::border::{Exact, Quotient, Task};
use crate::call::{Result, Run};
use crate::field::{Arith, Finite, Prime, Rational};
use crate::kernel::{Kernel, flat, fraction, poly};
use crate::monomial::Exponents;
use dashu_base::{BitTest, Gcd, RemEuclid};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use std::collections::HashMap;

/// The minimal polynomial of a variable, with each root once. The inputs are the tails and the state.
struct Squarefree<'a>(&'a Quotient<Rational>, usize);

impl Task for Squarefree<'_> {
    type Shape = usize;

    fn run<F: Kernel + Finite>(
        &self,
        f: &F,
        inputs: &[&[F::El]],
        run: &Run,
    ) -> Result<(usize, Vec<F::El>)> {
        let minimal: Vec<F::El> =
            finite::minimal_polynomial(&self.0.over(f, inputs[0], run)?, inputs[1], self.1, run)?;
        let repeated: Vec<F::El> = poly::gcd(f, &minimal, &poly::derivative(f, &minimal), run)?;
        let part: Vec<F::El> = poly::div_rem(f, &minimal, &repeated, run)?.0;
        Ok((part.len(), part))
    }
}

/// The weights. The inputs are the tails, the state and each variable's coordinates. The shape has,
/// for each piece, the places of its coordinates, its support and its multiplicity.
struct Weights<'a>(&'a Quotient<Rational>);

impl Task for Weights<'_> {
    type Shape = Vec<(Vec<usize>, Exponents, usize)>;

    fn run<F: Kernel + Finite>(
        &self,
        f: &F,
        inputs: &[&[F::El]],
        run: &Run,
    ) -> Result<(Self::Shape, Vec<F::El>)> {
        let by_digits = |values: &&[F::El]| {
            values.iter().enumerate().map(|(place, &a)| (f.encode(a), place)).collect()
        };
        let places: Vec<HashMap<u64, usize>> = inputs[2..].iter().map(by_digits).collect();
        let named = |piece: Piece<F::El>| {
            let point = piece
                .point
                .iter()
                .zip(&places)
                .filter_map(|(&a, places)| places.get(&f.encode(a)).copied());
            (point.collect::<Vec<usize>>(), piece)
        };
        let mut pieces: Vec<(Vec<usize>, Piece<F::El>)> =
            finite::pieces(&self.0.over(f, inputs[0], run)?, inputs[1], run)?
                .into_iter()
                .map(named)
                .collect();
        pieces.sort_by(|a, b| a.0.cmp(&b.0));
        let weights: Vec<F::El> =
            pieces.iter().flat_map(|(_, piece)| piece.weights.clone()).collect();
        Ok((
            pieces
                .into_iter()
                .map(|(point, piece)| (point, piece.support, piece.multiplicity))
                .collect(),
            weights,
        ))
    }
}

/// The pieces, by ascending point.
pub(super) fn pieces(
    q: &Quotient<Rational>,
    state: &[RBig],
    run: &Run,
) -> Result<Vec<Piece<RBig>>> {
    let run: &Run = &run.part(|options| options.max_rank = None);
    let mut coordinates: Vec<Vec<RBig>> = Vec::new();
    for variable in 0..q.nvars() {
        let part: Vec<RBig> =
            Rational.perform(&Squarefree(q, variable), &[flat(&q.tails), state], run)?.1;
        let roots: Vec<RBig> = rational_roots(&part, run)?;
        if roots.len() + 1 < part.len() {
            let rest: Vec<RBig> =
                poly::div_rem(&Rational, &part, &poly::from_roots(&Rational, &roots, run)?, run)?.0;
            return does_not_split(q, variable, &rest, run);
        }
        coordinates.push(roots);
    }
    let inputs: Vec<&[RBig]> =
        [flat(&q.tails), state].into_iter().chain(coordinates.iter().map(Vec::as_slice)).collect();
    let (shapes, weights) = Rational.perform(&Weights(q), &inputs, run)?;
    let mut weights = weights.into_iter();
    let piece = |(places, support, multiplicity): (Vec<usize>, Exponents, usize)| Piece {
        point: places
            .iter()
            .zip(&coordinates)
            .map(|(&place, values)| values[place].clone())
            .collect(),
        weights: weights.by_ref().take(support.len()).collect(),
        support,
        multiplicity,
    };
    Ok(shapes.into_iter().map(piece).collect())
}

/// The rational roots of a squarefree polynomial, ascending: its roots modulo a prime, lifted by
/// Newton's method until they are fractions that are roots or too long to be.
fn rational_roots(monic: &[RBig], run: &Run) -> Result<Vec<RBig>> {
    let scale: UBig =
        monic.iter().fold(UBig::ONE, |all, a| a.denominator() / (&all).gcd(a.denominator()) * all);
    let poly: Vec<IBig> =
        monic.iter().map(|a| a.numerator() * (&scale / a.denominator())).collect();
    let slope: Vec<IBig> = poly.iter().enumerate().skip(1).map(|(i, a)| a * i).collect();
    // A root's numerator divides the lowest coefficient, and its denominator the highest.
    let longest: usize =
        scale.bit_len() + poly.iter().find(|a| !a.is_zero()).map_or(0, |a| a.bit_len()) + 128;
    let (p, image): (Prime, Vec<u64>) = loop {
        let p: Prime = Prime::random_large(&run.rng);
        let image: Vec<u64> = poly.iter().map(|a| p.big(a)).collect();
        if p.natural(&scale) != 0
            && poly::gcd(&p, &image, &poly::derivative(&p, &image), run)?.len() == 1
        {
            break (p, image);
        }
    };
    let value = |poly: &[IBig], x: &IBig, modulus: &IBig| {
        poly.iter()
            .rev()
            .try_fold(IBig::ZERO, |sum, a| run.tick().map(|()| (sum * x + a) % modulus))
    };
    let mut roots: Vec<RBig> = Vec::new();
    for start in poly::roots(&p, &image, run)?.values {
        let mut inverse: IBig =
            p.inv(&poly::evaluate(&p, &poly::derivative(&p, &image), &start)).into();
        let (mut x, mut modulus): (IBig, IBig) = (start.into(), p.size().into());
        loop {
            let natural: UBig = dashu_base::UnsignedAbs::unsigned_abs(&modulus);
            if let Some((top, bottom)) = fraction((&x).rem_euclid(&modulus), &natural, run)?
                && is_root(&poly, &top, &bottom, run)?
            {
                roots.push(RBig::from_parts(top, bottom));
                break;
            }
            if modulus.bit_len() > longest {
                break;
            }
            modulus = &modulus * &modulus;
            x = (&x - value(&poly, &x, &modulus)? * &inverse) % &modulus;
            inverse =
                &inverse * (IBig::from(2) - value(&slope, &x, &modulus)? * &inverse) % &modulus;
        }
    }
    roots.sort();
    roots.dedup();
    Ok(roots)
}

fn is_root(poly: &[IBig], top: &IBig, bottom: &UBig, run: &Run) -> Result<bool> {
    let (mut sum, mut power): (IBig, UBig) = (IBig::ZERO, UBig::ONE);
    for a in poly.iter().rev() {
        (sum, power) = (sum * top + a * &power, power * bottom);
        run.tick()?;
    }
    Ok(sum.is_zero())
}
