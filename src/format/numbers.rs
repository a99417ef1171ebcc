//! Fields and their elements, as bytes. The length of a list is known from what comes before it.

use super::decoder::{Decoder, ensure, finite};
use super::encoder::Encoder;
use crate::call::{Result, limits};
use crate::field::{
    Complex, Extension, Field, FieldKind, Finite, Prime, Rational, Real, Scalars, Small, Tally,
    Vector, lowest_terms, with_field,
};
use crate::kernel::dense::C64;
use dashu_base::{BitTest, Sign};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

const KINDS: [FieldKind; 5] = [
    FieldKind::Prime,
    FieldKind::Extension,
    FieldKind::Rational,
    FieldKind::Real,
    FieldKind::Complex,
];

/// A field whose elements can be saved.
pub(crate) trait Coded: Scalars {
    fn write(&self, values: &[Self::El], to: &mut Encoder) -> Result<()>;
    fn read(&self, count: usize, from: &mut Decoder) -> Result<Vec<Self::El>>;
}

/// The bytes that the largest digits of a finite field take.
fn width(f: &impl Finite) -> usize {
    f.units().ilog2() as usize / 8 + 1
}

macro_rules! by_digits {
    ($($field:ty),*) => {$(
        impl Coded for $field {
            fn write(&self, values: &[Self::El], to: &mut Encoder) -> Result<()> {
                to.words(values, width(self), |&a| self.encode(a).into())
            }

            fn read(&self, count: usize, from: &mut Decoder) -> Result<Vec<Self::El>> {
                from.words(count, width(self), |digits| {
                    ensure(digits as u64 <= self.units(), "a number is outside its field")?;
                    Ok(self.decode(digits as u64))
                })
            }
        }
    )*};
}
by_digits!(Small, Prime, Extension);

impl Coded for Real {
    fn write(&self, values: &[f64], to: &mut Encoder) -> Result<()> {
        to.reals(values)
    }

    fn read(&self, count: usize, from: &mut Decoder) -> Result<Vec<f64>> {
        from.reals(count)
    }
}

/// Complex numbers are often real, and then only their real parts are written.
impl Coded for Complex {
    fn write(&self, values: &[C64], to: &mut Encoder) -> Result<()> {
        let complex = values.iter().any(|x| x.im.to_bits() != 0);
        to.flag(complex);
        to.words(values, if complex { 16 } else { 8 }, |x| {
            u128::from(x.re.to_bits()) | u128::from(x.im.to_bits()) << 64
        })
    }

    fn read(&self, count: usize, from: &mut Decoder) -> Result<Vec<C64>> {
        let width = if from.flag()? { 16 } else { 8 };
        from.words(count, width, |word| {
            Ok(C64::new(finite(word as u64)?, finite((word >> 64) as u64)?))
        })
    }
}

impl Coded for Rational {
    fn write(&self, values: &[RBig], to: &mut Encoder) -> Result<()> {
        let bytes = |words: &[dashu_int::Word], len: usize, to: &mut Encoder| {
            let (whole, part) = (len / size_of_val(&words[0]), len % size_of_val(&words[0]));
            to.words(&words[..whole], size_of_val(&words[0]), |&word| word.into())?;
            to.words(&words[whole..], part, |&word| word.into())
        };
        for (k, value) in values.iter().enumerate() {
            let ((sign, top), bottom) = (value.numerator().as_sign_words(), value.denominator());
            let above =
                top.last().map_or(0, |last| size_of_val(top) - last.leading_zeros() as usize / 8);
            let below = if bottom.is_one() { 0 } else { bottom.bit_len().div_ceil(8) };
            to.count(2 * above + usize::from(sign == Sign::Negative));
            to.count(below);
            for (words, len) in [(top, above), (bottom.as_words(), below)] {
                if len > 0 {
                    bytes(words, len, to)?;
                }
            }
            to.run.tick_sometimes(k)?;
        }
        Ok(())
    }

    fn read(&self, count: usize, from: &mut Decoder) -> Result<Vec<RBig>> {
        from.room(count, 2)?;
        let mut values = from.run.with_capacity(count)?;
        let mut tally = Tally::default();
        for k in 0..count {
            let (signed, below) = (from.at_most(usize::MAX, "a length")?, from.count(1)?);
            let (top, bottom) = (from.raw(signed / 2)?, from.raw(below)?);
            from.run.try_out(16 * (top.len() + bottom.len()))?;
            let sign = if signed % 2 == 1 { Sign::Negative } else { Sign::Positive };
            let bottom = if below == 0 { UBig::ONE } else { UBig::from_le_bytes(bottom) };
            ensure(!bottom.is_zero(), "a denominator is 0")?;
            let value = lowest_terms(IBig::from_parts(sign, UBig::from_le_bytes(top)), bottom);
            tally.add(self, &value, from.run)?;
            values.push(value);
            from.run.tick_sometimes(k)?;
        }
        Ok(values)
    }
}

impl Encoder<'_> {
    pub fn field(&mut self, field: &Field) -> Result<()> {
        self.choice(&KINDS, &field.kind())?;
        if field.characteristic() > 0 {
            self.number(field.characteristic());
        }
        if field.kind() == FieldKind::Extension {
            self.number(field.degree().into());
            self.number(field.modulus());
        }
        Ok(())
    }

    pub fn vector(&mut self, vector: &Vector) -> Result<()> {
        with_field!(vector.field(), f => f.write(f.elements(vector)?, self))
    }
}

impl Decoder<'_> {
    pub fn field(&mut self) -> Result<Field> {
        Ok(match self.choice(&KINDS, "the kind of field")? {
            FieldKind::Prime => Field::prime(self.number()?)?,
            FieldKind::Extension => {
                let (p, degree) = (self.number()?, self.at_most(64, "the field's degree")? as u32);
                let modulus = self.number()?;
                let size = u128::from(p).checked_pow(degree);
                let most = if p == 2 { 1 << 64 } else { 1 << 63 };
                ensure(
                    modulus > 0 && size.is_some_and(|size| size <= most),
                    "there is no such field",
                )?;
                Field::extension(p, degree, modulus)?
            }
            FieldKind::Rational => Field::rational(),
            FieldKind::Real => Field::real(),
            FieldKind::Complex => Field::complex(),
        })
    }

    pub fn vector(&mut self, field: &Field, count: usize) -> Result<Vector> {
        self.room(count, 1)?;
        limits::elements("a saved list", Some(count))?;
        with_field!(field, f => Ok(f.vector(f.read(count, self)?)))
    }
}
