//! A decomposition as bytes: its algebra if it has one, and its points unless that algebra lists them.

use super::exact::{Piece, of_pieces};
use super::result::Decomposition;
use super::{calls, numeric};
use crate::algebra::{Algebra, ExactAlgebra, Inner, with_result};
use crate::call::{Options, Result, Run, fail};
use crate::field::{Complex, Field, with_field};
use crate::fit::{Freedom, Model, Point};
use crate::format::{self, Coded, Decoder, Encoder, Saved, ensure};
use crate::modular::Exact;
use crate::monomial::{Exponents, degree};
use std::sync::Arc;

impl Decomposition {
    /// The decomposition and its algebra as bytes, which are the same on every platform and which every
    /// later release loads.
    pub fn save(&self, options: &Options) -> Result<Vec<u8>> {
        format::save(self, &Run::new(options))
    }

    /// The decomposition that was saved as these bytes. It answers every call as the original did.
    pub fn load(bytes: &[u8], options: &Options) -> Result<Self> {
        format::load(bytes, &Run::new(options))
    }

    /// Each point's multiplicity, and the terms of its weight but the constant one.
    fn encode_terms<F: Coded>(&self, f: &F, to: &mut Encoder) -> Result<()> {
        for (j, &multiplicity) in self.multiplicities.iter().enumerate() {
            to.count(multiplicity);
            if multiplicity > 1 {
                let (all, weights) = (
                    self.polynomial_weights.exponents(j)?,
                    self.polynomial_weights.coefficients(j)?,
                );
                let higher = all.iter().take_while(|beta| degree(beta) > 0).count();
                to.exponents(&all.select(0..higher))?;
                f.write(&f.elements(&weights)?[..higher], to)?;
            }
            to.run.tick_sometimes(j)?;
        }
        Ok(())
    }
}

impl Saved for Decomposition {
    const KIND: usize = 1;

    fn encode(&self, to: &mut Encoder) -> Result<()> {
        let rank: usize = self.multiplicities.iter().sum();
        to.count(self.algebra.as_ref().map_or(0, |algebra| 1 + usize::from(rank < algebra.rank())));
        self.algebra.iter().try_for_each(|algebra| algebra.encode(to))?;
        match &self.algebra {
            Some(Algebra { inner: Inner::Measured(_), .. }) => return Ok(()),
            Some(_) => to.field(self.points.field())?,
            None => {
                to.field(self.points.field())?;
                to.count(self.nvars);
                to.double(self.residual);
                to.count(self.lower_bound);
            }
        }
        to.count(self.len());
        to.vector(&self.points)?;
        to.vector(&self.weights)?;
        if self.algebra.is_none() {
            return Ok(());
        }
        with_field!(self.points.field(), f => self.encode_terms(f, to))
    }

    fn decode(from: &mut Decoder) -> Result<Self> {
        let all = match from.at_most(2, "the kind of decomposition")? {
            0 => return decode_sum(from),
            kind => kind == 1,
        };
        let algebra = Algebra::decode(from)?;
        if let Inner::Measured(_) = algebra.inner {
            return calls::of(&algebra, all, from.run);
        }
        let field = from.field()?;
        let found = match algebra.inner.clone() {
            Inner::Rational(exact) if field == Field::complex() => {
                exact.whole(from.run)?;
                let pieces = decode_pieces(&Complex, (algebra.nvars(), algebra.rank()), from)?;
                numeric::of_known(
                    exact,
                    pieces.into_iter().map(as_point).collect::<Model>(),
                    from.run,
                )
            }
            _ if field != *algebra.field() => fail!(Damaged, "the points are over another field"),
            _ => {
                with_result!(algebra, exact => decode_exact(exact.clone(), from), _ => fail!(Damaged, "a fit has its own points"))
            }
        }?;
        let rank: usize = found.multiplicities.iter().sum();
        ensure(all == (rank == algebra.rank()), "the multiplicities do not add up to the rank")?;
        Ok(Self { algebra: Some(algebra), ..found })
    }
}

/// A sum of powers, which comes from no algebra.
fn decode_sum(from: &mut Decoder) -> Result<Decomposition> {
    let (field, nvars, residual) = (from.field()?, from.nvars()?, from.size("the residual")?);
    let (lower_bound, count) = (from.at_most(usize::MAX, "the lower bound")?, from.count(nvars)?);
    with_field!(field, f => {
        let (points, weights) = (f.read(count * nvars, from)?, f.read(count, from)?);
        let sum = Decomposition::of_sum(f, nvars, (points, weights), from.run)?;
        Ok(Decomposition { residual, lower_bound, ..sum })
    })
}

fn decode_exact<F: Exact + Coded>(
    exact: Arc<ExactAlgebra<F>>,
    from: &mut Decoder,
) -> Result<Decomposition> {
    let q = &exact.whole(from.run)?.kept;
    let pieces = decode_pieces(&q.f, (q.nvars(), q.rank()), from)?;
    of_pieces(exact, pieces, from.run)
}

/// Some of those of an algebra of this rank.
fn decode_pieces<F: Coded>(
    f: &F,
    (nvars, rank): (usize, usize),
    from: &mut Decoder,
) -> Result<Vec<Piece<F::El>>> {
    let count = from.at_most(rank, "the number of points")?;
    let (points, weights) = (f.read(count * nvars, from)?, f.read(count, from)?);
    from.run.reserve::<u8>(3 * (f.memory(&points) + count * (256 + 4 * nvars)))?;
    let (mut pieces, mut left) = (Vec::with_capacity(count), rank);
    for (point, weight) in points.chunks_exact(nvars).zip(weights) {
        let multiplicity = from.at_most(left, "a multiplicity")?;
        ensure(multiplicity > 0, "a multiplicity is 0")?;
        let mut piece = Piece { multiplicity, ..Piece::simple(point.to_vec(), weight) };
        if multiplicity > 1 {
            let higher: Exponents = from.exponent_set(nvars)?.into_list();
            let valid = higher.iter().all(|beta| (1..multiplicity as u64).contains(&degree(beta)));
            ensure(valid, "the terms of a point do not suit its multiplicity")?;
            piece.weights.extend(f.read(higher.len(), from)?);
            piece.support.append(&higher);
        }
        from.run.tick_sometimes(pieces.len())?;
        pieces.push(piece);
        left -= multiplicity;
    }
    Ok(pieces)
}

fn as_point(piece: Piece<num_complex::Complex64>) -> Point {
    let terms = piece.support.iter().map(<[u32]>::to_vec).zip(piece.weights).collect();
    Point { at: piece.point, terms, multiplicity: piece.multiplicity, freedom: Freedom::Free }
}
