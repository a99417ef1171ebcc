//! Products and elimination that are exact over an exact field.
//!
//! `loops` is the trait `Kernel`, and `fields` says which loops each field uses. `extension` does
//! that for GF(p^m), with `planes` for odd p, and `rational` for the rationals. `matrix`, `product`,
//! `sweep` and `characteristic` are written over it.

mod characteristic;
mod extension;
mod fields;
mod loops;
mod matrix;
mod planes;
mod product;
mod rational;
mod sweep;

pub(crate) use characteristic::characteristic_factors;
pub(crate) use loops::{Kernel, Sign};
pub(crate) use matrix::{
    Matrix, by_rows, flat, identity, one_row, probes, row, row_mut, select_rows, shaped,
    transposed, zeros,
};
pub(crate) use product::{multiply, multiply_rows, pair_dots, product};
pub(crate) use sweep::{Turn, eliminate, inverse, sweep, sweep_in_order};
