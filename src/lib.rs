//! Given the moments σ_α of a sequence in one or many variables, gorenstein finds the algebra behind
//! them: a monomial basis, the recurrence relations and the multiplication matrices.

// What only `ffi` uses looks unused to the unit tests. The library's own build finds real dead code.
#![cfg_attr(test, allow(dead_code, unused_imports, unused_macros))]

// Each module uses only those above it.
mod call;

mod cpu;

mod field;

mod kernel;

mod quadrature;

mod modular;

mod monomial;

mod oracle;

mod format;

mod quotient;

mod border;

mod fit;

mod algebra;

mod decompose;

mod apps;

// The unit tests do not call it, and without its exports they compile in a fraction of the time.
#[cfg(not(test))]
mod ffi;

pub use algebra::{Algebra, Basis, Parametrization, Realization, SparseMatrix, border_basis};
pub use apps::{
    BitOrder, Code, Decoded, Fractions, Recurrence, WordOutcome, interpolate, interpolate_laurent,
    interpolation_polynomials, pade, polynomial_through, reconstruct, vanishing_ideal,
    vanishing_ideal_to_order, waring, waring_tensor,
};
pub use border::Verdict;
pub use call::{Error, ErrorKind, Noise, Options, Order, Result, Support};
pub use decompose::{Decomposition, Mode, decompose, decompose_in_field, decompose_numeric};
pub use field::{Field, FieldKind, Vector};
pub use monomial::{Exponents, Polys, Syntax};
pub use oracle::Oracle;
pub use quadrature::{Rules, gauss_rules};
