//! Products and elimination that are exact over an exact field.
//!
//! `loops` is the trait `Kernel`, and `fields` says which loops each field uses. `matrix`, `product`
//! and `sweep` are written over it.

mod fields;
mod loops;
mod matrix;
mod product;
mod sweep;

pub(crate) use loops::{Kernel, Sign};
pub(crate) use matrix::{
    Matrix, by_rows, flat, identity, one_row, probes, row, row_mut, select_rows, shaped,
    transposed, zeros,
};
pub(crate) use product::{multiply, multiply_rows, pair_dots, product};
pub(crate) use sweep::{Turn, eliminate, inverse, sweep, sweep_in_order};
