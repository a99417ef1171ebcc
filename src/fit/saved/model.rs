//! A closed form as bytes: first its shape, and then its numbers in some scale.

use crate::call::Result;
use crate::field::Complex;
use crate::fit::model::{Freedom, Model, Point};
use crate::format::{Coded, Decoder, Encoder, ensure};
use crate::kernel::dense::C64;
use crate::monomial::{Exponents, degree};

const FREEDOMS: [Freedom; 3] = [Freedom::Free, Freedom::Known, Freedom::Origin];

impl Model {
    pub(super) fn encode_shape(&self, to: &mut Encoder) -> Result<()> {
        to.count(self.points.len());
        for point in &self.points {
            to.choice(&FREEDOMS, &point.freedom)?;
            to.count(point.multiplicity);
            let higher = point.terms[1..].iter().map(|term| &term.0[..]);
            to.exponents(&Exponents::collect(point.at.len(), higher))?;
        }
        Ok(())
    }

    /// One of this rank, whose numbers are all 0.
    pub(super) fn decode_shape((nvars, rank): (usize, usize), from: &mut Decoder) -> Result<Self> {
        let count = from.at_most(rank, "the number of points")?;
        from.run.reserve::<u8>(count.saturating_mul(size_of::<Point>() + 256 + 20 * nvars))?;
        let (mut model, mut left) = (Self::default(), rank);
        for j in 0..count {
            let freedom = from.choice(&FREEDOMS, "the kind of point")?;
            let multiplicity = from.at_most(left, "a multiplicity")?;
            let higher = from.exponent_set(nvars)?.into_list();
            let valid = match nvars {
                1 => higher.as_flat().iter().map(|&e| e as usize).eq(1..multiplicity),
                _ => higher.iter().all(|beta| (1..multiplicity as u64).contains(&degree(beta))),
            };
            ensure(valid && multiplicity > 0, "the terms of a point do not suit its multiplicity")?;
            let delays = nvars == 1 && j + 1 == count;
            ensure(freedom != Freedom::Origin || delays, "a delay is out of place")?;
            from.run.reserve::<u8>(higher.len() * (128 + 4 * nvars))?;
            let mut point =
                Point { freedom, multiplicity, ..Point::simple(vec![C64::ZERO; nvars], C64::ZERO) };
            point.terms.extend(higher.iter().map(|beta| (beta.to_vec(), C64::ZERO)));
            model.points.push(point);
            left -= multiplicity;
        }
        ensure(left == 0, "the multiplicities do not add up to the rank").map(|()| model)
    }

    pub fn encode_numbers(&self, to: &mut Encoder) -> Result<()> {
        to.run.reserve::<C64>(2 * self.numbers().count())?;
        Complex.write(&self.numbers().collect::<Vec<C64>>(), to)
    }

    /// The same shape with the numbers that follow.
    pub fn decode_numbers(&self, from: &mut Decoder) -> Result<Self> {
        let numbers = Complex.read(self.numbers().count(), from)?;
        from.run.reserve::<[C64; 8]>(numbers.len())?;
        let mut model = self.clone();
        let points = model.points.iter_mut();
        let places =
            points.flat_map(|p| p.at.iter_mut().chain(p.terms.iter_mut().map(|term| &mut term.1)));
        places.zip(numbers).for_each(|(to, number)| *to = number);
        Ok(model)
    }
}
