//! Arithmetic in bulk. Nothing here knows of monomials or moments.
//!
//! | folder | job |
//! |---|---|
//! | `exact/` | matrix products and elimination over any field |
//! | `dense/` | factorisations and least squares of complex doubles |
//! | `poly/` | polynomials in one variable |
//! | `simd/` | the vector instructions |
//! | `similarity` | a change of basis in more precision than doubles have |
//! | `sort` | a sort that is compiled once |

pub(crate) mod dense;
mod exact;
pub(crate) mod poly;
pub(crate) mod simd;
mod similarity;
mod sort;

pub(crate) use exact::{
    Kernel, Matrix, Sign, Turn, by_rows, characteristic_factors, eliminate, flat, identity,
    inverse, multiply, multiply_rows, one_row, pair_dots, probes, product, row, row_mut,
    select_rows, shaped, sweep, sweep_in_order, transposed, zeros,
};
pub(crate) use similarity::similar;
pub(crate) use sort::sort_by;

#[cfg(test)]
mod tests;
