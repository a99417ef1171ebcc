//! Points and weights over the rationals. The possible coordinates are the rational roots of each
//! variable's minimal polynomial; they name the points modulo every prime, so the weights can be lifted.

use super::{Piece, does_not_split, finite, variables};
use crate::call::{Result, Run};
use crate::field::{Arith, Finite, Rational};
use crate::kernel::{Kernel, poly, sort_by};
use crate::modular::{Exact, ModuloPrime, Reduction, Replace, Task, fraction};
use crate::monomial::Exponents;
use crate::quotient::Quotient;
use dashu_base::{BitTest, Gcd, RemEuclid};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use std::collections::HashMap;

/// The minimal polynomial of a variable, with each root once.
struct Squarefree<'a> {
    q: &'a Quotient<Rational>,
    variable: usize,
}

impl Task<Rational> for Squarefree<'_> {
    type Output<E: PartialEq> = Vec<E>;

    fn run<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<Rational, F>,
        run: &Run,
    ) -> Result<Vec<F::El>> {
        let f = to.target();
        let q = self.q.image(to, run)?;
        poly::squarefree_part(f, &variables::minimal_polynomial(&q, self.variable, run)?, run)
    }

    fn map<A: PartialEq, B: PartialEq>(poly: Vec<A>, each: Replace<A, B>) -> Vec<B> {
        each(poly)
    }
}

/// The pieces, once the values that each variable can take are known.
struct Weights<'a> {
    q: &'a Quotient<Rational>,
    state: Option<&'a [RBig]>,
    coordinates: &'a [Vec<RBig>],
    /// Whether those are the coordinates of all the points.
    all: bool,
}

/// A piece whose point is named by the places of its coordinates, which no prime changes.
#[derive(PartialEq)]
struct NamedPiece<E> {
    places: Vec<usize>,
    support: Exponents,
    multiplicity: usize,
    weights: Vec<E>,
}

impl Task<Rational> for Weights<'_> {
    type Output<E: PartialEq> = Vec<NamedPiece<E>>;

    fn run<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<Rational, F>,
        run: &Run,
    ) -> Result<Vec<NamedPiece<F::El>>> {
        let mut places: Vec<HashMap<F::El, usize>> = Vec::new();
        for values in self.coordinates {
            places.push(to.image(values, run)?.iter().copied().zip(0..).collect());
        }
        let named = |Piece { point, support, weights, multiplicity }: Piece<F::El>| {
            let places = point.iter().zip(&places).filter_map(|(a, places)| places.get(a).copied());
            NamedPiece { places: places.collect(), support, multiplicity, weights }
        };
        let state = self.state.map(|state| to.image(state, run)).transpose()?;
        let pieces = finite::pieces(&self.q.image(to, run)?, state.as_deref(), self.all, run)?;
        let mut pieces: Vec<_> = pieces.into_iter().map(named).collect();
        pieces.retain(|piece| piece.places.len() == places.len());
        sort_by(&mut pieces, |a, b| a.places.cmp(&b.places));
        Ok(pieces)
    }

    fn map<A: PartialEq, B: PartialEq>(
        pieces: Vec<NamedPiece<A>>,
        each: Replace<A, B>,
    ) -> Vec<NamedPiece<B>> {
        let replaced = |NamedPiece { places, support, multiplicity, weights }| NamedPiece {
            places,
            support,
            multiplicity,
            weights: each(weights),
        };
        pieces.into_iter().map(replaced).collect()
    }
}

/// The pieces, by ascending point. Unless `all` are wanted, those that are not rational are left out.
pub(super) fn pieces(
    q: &Quotient<Rational>,
    state: Option<&[RBig]>,
    all: bool,
    run: &Run,
) -> Result<Vec<Piece<RBig>>> {
    let run = &run.part(|options| options.max_rank = None);
    let mut coordinates = Vec::new();
    for variable in 0..q.nvars() {
        let part = Rational.perform(&Squarefree { q, variable }, run)?;
        let roots = rational_roots(&part, run)?;
        if all && roots.len() + 1 < part.len() {
            let rest =
                poly::div_rem(&Rational, &part, &poly::from_roots(&Rational, &roots, run)?, run)?.0;
            return does_not_split(q, variable, &rest, run);
        }
        if roots.is_empty() {
            return Ok(Vec::new());
        }
        coordinates.push(roots);
    }
    let named = Rational.perform(&Weights { q, state, coordinates: &coordinates, all }, run)?;
    let piece = |NamedPiece { places, support, multiplicity, weights }: NamedPiece<RBig>| {
        let point = places.iter().zip(&coordinates).map(|(&place, values)| values[place].clone());
        Piece { point: point.collect(), weights, support, multiplicity }
    };
    Ok(named.into_iter().map(piece).collect())
}

/// The rational roots of a squarefree polynomial, ascending: its roots modulo a prime, lifted by
/// Newton's method until they are fractions that are roots or too long to be.
fn rational_roots(monic: &[RBig], run: &Run) -> Result<Vec<RBig>> {
    let scale =
        monic.iter().fold(UBig::ONE, |all, a| a.denominator() / (&all).gcd(a.denominator()) * all);
    let poly: Vec<IBig> =
        monic.iter().map(|a| a.numerator() * (&scale / a.denominator())).collect();
    let slope: Vec<IBig> = poly.iter().enumerate().skip(1).map(|(i, a)| a * i).collect();
    // A root's numerator divides the lowest coefficient, and its denominator the highest.
    let longest =
        scale.bit_len() + poly.iter().find(|a| !a.is_zero()).map_or(0, |a| a.bit_len()) + 128;
    let (p, image) = loop {
        let p = ModuloPrime::random(run).prime;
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
    let mut roots = Vec::new();
    for start in poly::roots(&p, &image, run)?.values {
        let mut inverse: IBig =
            p.inv(&poly::evaluate(&p, &poly::derivative(&p, &image), &start)).into();
        let mut x: IBig = start.into();
        let mut modulus: IBig = p.size().into();
        loop {
            let natural = dashu_base::UnsignedAbs::unsigned_abs(&modulus);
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
    sort_by(&mut roots, Ord::cmp);
    roots.dedup();
    Ok(roots)
}

fn is_root(poly: &[IBig], top: &IBig, bottom: &UBig, run: &Run) -> Result<bool> {
    let mut sum = IBig::ZERO;
    let mut power = UBig::ONE;
    for a in poly.iter().rev() {
        (sum, power) = (sum * top + a * &power, power * bottom);
        run.tick()?;
    }
    Ok(sum.is_zero())
}
