//! The caller's vectors, and their conversions from and to machine types.
//!
//! A vector holds only valid elements of its field: residues are reduced and doubles are finite.
//! Conversions check that, and a failure names the index.

use super::{
    Arith, Complex, Extension, Field, Finite, Prime, Rational, Real, Repr, Small, Tally,
    with_field, with_finite,
};
use crate::call::{Result, Run, fail, limits};
use dashu_ratio::RBig;
use num_complex::Complex64;
use std::sync::Arc;

/// An immutable list of elements of one field. Clones share the elements.
#[derive(Clone, Debug, PartialEq)]
pub struct Vector {
    field: Field,
    data: Arc<Data>,
}

/// A type that a [`Vector`] can hold.
pub(crate) trait Element:
    Clone + PartialEq + std::fmt::Debug + Send + Sync + 'static
{
    fn wrap(values: Vec<Self>) -> Data;
    fn view(data: &Data) -> Option<&[Self]>;
}

macro_rules! elements {
    ($($variant:ident($el:ty)),*) => {
        #[derive(Debug, PartialEq)]
        pub(crate) enum Data {
            $($variant(Vec<$el>)),*
        }

        impl Data {
            fn len(&self) -> usize {
                match self {
                    $(Self::$variant(values) => values.len()),*
                }
            }
        }

        $(impl Element for $el {
            fn wrap(values: Vec<Self>) -> Data {
                Data::$variant(values)
            }
            fn view(data: &Data) -> Option<&[Self]> {
                if let Data::$variant(values) = data { Some(values) } else { None }
            }
        })*
    };
}
elements!(Short(i16), Word(u64), Rational(RBig), Real(f64), Complex(Complex64));

/// A field that callers can name, and whose elements they can hold in a [`Vector`].
pub(crate) trait Scalars: Arith<El: Element> {
    /// The caller's handle for this field.
    fn field(&self) -> Field;

    /// Hands elements to the caller.
    fn vector(&self, values: Vec<Self::El>) -> Vector {
        Vector::new(self.field(), values)
    }

    /// The elements of the caller's vector, which must be over this field.
    fn elements<'a>(&self, vector: &'a Vector) -> Result<&'a [Self::El]> {
        match vector.as_slice() {
            Some(values) if *vector.field() == self.field() => Ok(values),
            _ => fail!(
                TypeMismatch,
                "a vector over {} was given where one over {} is needed",
                vector.field(),
                self.field()
            ),
        }
    }
}

macro_rules! scalars {
    ($($type:ty: $f:pat => $repr:expr),* $(,)?) => {$(
        impl Scalars for $type {
            fn field(&self) -> Field {
                let $f = self;
                Field($repr)
            }
        }
    )*};
}
scalars!(
    Small: f => Repr::Small(*f),
    Prime: f => Repr::Prime(*f),
    Extension: f => Repr::Extension(f.clone()),
    Rational: _ => Repr::Rational,
    Real: _ => Repr::Real,
    Complex: _ => Repr::Complex,
);

/// Converts each value; a failure names the index.
pub(super) fn convert<'a, S, T>(
    values: &'a [S],
    mut each: impl FnMut(&'a S) -> Result<T>,
) -> Result<Vec<T>> {
    /// So few values are within the memory that any call tries out, and a `Run` would double their cost.
    const FEW: usize = 16;
    let len = limits::elements("the vector", Some(values.len()))?;
    let mut converted =
        if len <= FEW { Vec::with_capacity(len) } else { Run::default().with_capacity(len)? };
    for (index, value) in values.iter().enumerate() {
        converted.push(each(value).map_err(|error| error.at(format_args!("index {index}")))?);
    }
    Ok(converted)
}

fn finite<T: std::fmt::Display>(value: T, is_finite: bool) -> Result<T> {
    if is_finite { Ok(value) } else { fail!(InvalidArgument, "{value} is not a finite number") }
}

/// The start of a text, for a message.
fn excerpt(text: &str) -> String {
    const MOST: usize = 40;
    let start: String = text.chars().take(MOST).collect();
    format!("\"{}{}\"", start.escape_debug(), if start.len() < text.len() { "..." } else { "" })
}

impl Vector {
    pub(crate) fn new<E: Element>(field: Field, values: Vec<E>) -> Self {
        Self { field, data: Arc::new(E::wrap(values)) }
    }

    pub(crate) fn as_slice<E: Element>(&self) -> Option<&[E]> {
        E::view(&self.data)
    }

    /// Integers, reduced modulo a prime; over GF(p^m), the digits of elements.
    pub fn from_u64(field: &Field, values: &[u64]) -> Result<Self> {
        let reduce = |v: u64, p: u64| if v < p { v } else { v % p };
        Ok(match &field.0 {
            Repr::Small(f) => f.vector(convert(values, |&v| Ok(f.decode(reduce(v, f.size()))))?),
            Repr::Prime(f) => f.vector(convert(values, |&v| Ok(reduce(v, f.size())))?),
            Repr::Extension(f) => f.vector(convert(values, |&v| {
                if v <= f.units() {
                    Ok(v)
                } else {
                    fail!(
                        InvalidArgument,
                        "{v} is outside {field}, whose elements are below {}",
                        f.size()
                    )
                }
            })?),
            Repr::Rational => Self::new(field.clone(), convert(values, |&v| Ok(RBig::from(v)))?),
            Repr::Real | Repr::Complex => {
                Self::from_f64(field, &convert(values, |&v| Ok(v as f64))?)?
            }
        })
    }

    /// Integers, reduced modulo the characteristic.
    pub fn from_i64(field: &Field, values: &[i64]) -> Result<Self> {
        with_field!(field, f => Ok(f.vector(convert(values, |&v| Ok(f.integer(v)))?)))
    }

    /// Finite doubles, over the reals or the complex numbers.
    pub fn from_f64(field: &Field, values: &[f64]) -> Result<Self> {
        let checked = |v: &f64| finite(*v, v.is_finite());
        match field.0 {
            Repr::Real => Ok(Self::new(field.clone(), convert(values, checked)?)),
            Repr::Complex => {
                Ok(Self::new(field.clone(), convert(values, |v| checked(v).map(Complex64::from))?))
            }
            _ => {
                fail!(TypeMismatch, "doubles are not elements of {field}; pass integers or strings")
            }
        }
    }

    /// Finite complex doubles as `[re, im]`, over the complex numbers.
    pub fn from_c64(field: &Field, values: &[[f64; 2]]) -> Result<Self> {
        if field.0 != Repr::Complex {
            return fail!(TypeMismatch, "complex doubles are not elements of {field}");
        }
        let checked =
            |&[re, im]: &[f64; 2]| finite(Complex64::new(re, im), re.is_finite() && im.is_finite());
        Ok(Self::new(field.clone(), convert(values, checked)?))
    }

    /// Integers of any size, fractions (`-3/4`) and decimals (`1.25`, `2e-3`), which exact fields
    /// take exactly. The complex numbers take `1-2.5i` too.
    pub fn from_strs<S: AsRef<str>>(field: &Field, values: &[S]) -> Result<Self> {
        let texts = convert(values, |text| Ok(text.as_ref()))?;
        with_field!(field, f => {
            let run = Run::default();
            let mut tally = Tally::default();
            Ok(f.vector(convert(&texts, |text| {
                run.try_out(if text.len() > 100 { 8 * text.len() } else { 0 })?;
                let value = f.parse(text).map_err(|error| error.at(excerpt(text)))?;
                tally.add(f, &value, &run).map(|()| value)
            })?))
        })
    }

    /// The field of the elements.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.data.len()
    }

    /// Whether there is no element.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The bytes that the elements hold.
    pub(crate) fn memory(&self) -> usize {
        with_field!(self.field, f => f.memory(self.as_slice().unwrap_or_default()))
    }

    /// The elements of a finite field, as the integers below its size.
    pub fn to_u64(&self) -> Result<Vec<u64>> {
        with_finite!(self.field, f => convert(f.elements(self)?, |&a| Ok(f.encode(a))), else {
            fail!(TypeMismatch, "elements of {} are not 64-bit integers; read strings or doubles", self.field)
        })
    }

    /// The nearest doubles. Complex elements must have no imaginary part.
    pub fn to_f64(&self) -> Result<Vec<f64>> {
        match &*self.data {
            Data::Real(values) => convert(values, |&a| Ok(a)),
            Data::Complex(values) => convert(values, |a| {
                if a.im == 0.0 {
                    Ok(a.re)
                } else {
                    fail!(Domain, "{a} is not real; read complex doubles")
                }
            }),
            Data::Rational(values) => convert(values, |a| match a.to_f64().value() {
                value if value.is_finite() => Ok(value),
                _ => fail!(Domain, "too large for a double; read it as a string"),
            }),
            _ => fail!(
                TypeMismatch,
                "elements of {} are not doubles; read integers or strings",
                self.field
            ),
        }
    }

    /// The nearest complex doubles, as `[re, im]`.
    pub fn to_c64(&self) -> Result<Vec<[f64; 2]>> {
        match &*self.data {
            Data::Complex(values) => convert(values, |a| Ok([a.re, a.im])),
            _ => convert(&self.to_f64()?, |&a| Ok([a, 0.0])),
        }
    }

    /// One element, as text that [`Vector::from_strs`] reads back to the same value.
    pub fn text(&self, index: usize) -> Result<String> {
        with_field!(self.field, f => match f.elements(self)?.get(index) {
            Some(a) => Run::default().try_out(16 * f.heap_bytes(a)).map(|()| f.text(a)),
            None => fail!(InvalidArgument, "index {index} is out of range; the length is {}", self.len()),
        })
    }

    /// A copy of `len` elements, from the one at `start`.
    pub fn slice(&self, start: usize, len: usize) -> Result<Self> {
        if start > self.len() || len > self.len() - start {
            let index = start.max(self.len());
            return fail!(
                InvalidArgument,
                "index {index} is out of range; the length is {}",
                self.len()
            );
        }
        self.select(start..start + len, &Run::default())
    }

    /// This vector, if it is what a callback owes for `count` values over `field`.
    pub(crate) fn answering(self, field: &Field, count: usize) -> Result<Self> {
        if self.field != *field {
            return fail!(
                TypeMismatch,
                "the callback returned values over {}, not over {field}",
                self.field
            );
        }
        if self.len() != count {
            return fail!(
                InvalidArgument,
                "the callback returned {} values, but was asked for {count}",
                self.len()
            );
        }
        Ok(self)
    }

    /// This computed vector, unless a double in it overflowed.
    pub(crate) fn finite(self, what: &str) -> Result<Self> {
        let overflowed = match &*self.data {
            Data::Real(values) => values.iter().position(|a| !a.is_finite()),
            Data::Complex(values) => values.iter().position(|a| !a.is_finite()),
            _ => None,
        };
        match overflowed {
            Some(index) => fail!(Numerical, "{what} is too large for a double, at index {index}"),
            None => Ok(self),
        }
    }

    /// The elements at these indices.
    pub(crate) fn select(
        &self,
        indices: impl ExactSizeIterator<Item = usize>,
        run: &Run,
    ) -> Result<Self> {
        with_field!(self.field, f => {
            let values = f.elements(self)?;
            let mut chosen = run.with_capacity(indices.len())?;
            let mut tally = Tally::default();
            for index in indices {
                tally.add(f, &values[index], run)?;
                chosen.push(Clone::clone(&values[index]));
            }
            Ok(f.vector(chosen))
        })
    }
}
