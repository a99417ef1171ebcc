//! GF(p^m). `arithmetic` is the field, on the polynomials of `ring` or the tables of `logs`. `planes`
//! has what its matrix products need in odd characteristic.

mod arithmetic;
mod logs;
mod multiples;
mod planes;
mod ring;

pub(crate) use arithmetic::Extension;
pub(crate) use logs::Logs;
pub(crate) use multiples::Multiples;
pub(crate) use planes::{Lifted, Planes};
