//! Algebras that come from no sequence: from a Gröbner basis in `groebner`, with its `leading` monomials and
//! its `check`; and from commuting matrices or from points with orders, in `vectors`.

mod check;
mod groebner;
mod leading;
mod vectors;

pub use vectors::vanishing_ideal_to_order;
