//! GF(p^m). `arithmetic` is the field. It computes through the tables of `logs` if it is small, and
//! otherwise on the polynomials of `ring`.

mod arithmetic;
mod logs;
mod ring;

pub(crate) use arithmetic::Extension;
pub(crate) use ring::carryless;
