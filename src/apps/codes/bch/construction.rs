//! The generator of a binary BCH code. Its roots are a, a², ..., a^(2t) and their conjugates.

use super::Packing;
use super::plain::Bch;
use crate::apps::codes::family::{Family, Shape};
use crate::apps::codes::reed_solomon::{check_length, cyclic};
use crate::apps::codes::{Code, not_finite};
use crate::call::{Options, Result, Run, fail};
use crate::field::{Arith, Extension, Field, Finite, Repr, primes, units};
use crate::kernel::poly;
use std::sync::Arc;

impl Code {
    /// The binary words, the top coefficient first, that vanish at a, a², ..., a^(2·`errors`), where
    /// a is the element 2 of `field`, a GF(2^m). A length below 2^m − 1 gives a shortened code. Its
    /// vectors are over GF(2), and a codeword starts with its message.
    pub fn bch(field: &Field, length: usize, errors: usize, options: &Options) -> Result<Self> {
        let run = &Run::new(options);
        let f = match &field.0 {
            Repr::Extension(f) if f.characteristic() == 2 && f.degree() > 1 => f,
            _ if field.characteristic() == 0 => return not_finite(field),
            _ => {
                return fail!(
                    InvalidArgument,
                    "field is {field}; a BCH code needs the GF(2^m) of its roots, with m of 2 or more"
                );
            }
        };
        let order = units::order(f, &2, &primes::factor(f.units()));
        if length as u64 > order {
            return fail!(
                InvalidArgument,
                "length is {length} bits, but the element 2 of {field} has order {order}, the longest length it allows"
            );
        }
        check_length(length)?;
        if errors == 0 {
            return fail!(InvalidArgument, "errors is 0; a BCH code corrects 1 or more");
        }
        let Some(roots) = roots(f, order, length, errors, run)? else {
            return fail!(
                InvalidArgument,
                "errors is {errors}; their parity bits leave no message in a length of {length}"
            );
        };
        let generator = poly::from_roots(f, &roots, run)?;
        let parent = cyclic(f, length, length - 2 * errors, 2, 1, run)?;
        let shape = Shape { dimension: length - roots.len(), ..parent.shape() };
        let packing = Arc::new(Packing::new(f, shape, &generator, order == f.units()));
        let bch = Bch::new(parent, &generator, packing.clone(), run)?;
        Ok(Self { packing: Some(packing), ..Self::new(bch) })
    }
}

/// Each root once, if they are fewer than `length`. The element 2 has this `order`.
fn roots(
    f: &Extension,
    order: u64,
    length: usize,
    errors: usize,
    run: &Run,
) -> Result<Option<Vec<u64>>> {
    if errors >= length.div_ceil(2) {
        return Ok(None);
    }
    let degree = f.degree() as usize;
    let mut roots = run.with_capacity(errors.saturating_mul(degree).min(length + degree))?;
    for first in (1..2 * errors as u64).step_by(2) {
        let doubled = |&exponent: &u64| Some((2 * u128::from(exponent) % u128::from(order)) as u64);
        let conjugates = || std::iter::successors(doubled(&first), doubled);
        // The least exponent of each set of conjugates brings them all.
        if conjugates().take(degree).all(|exponent| exponent >= first) {
            let count = 1 + conjugates().take_while(|&exponent| exponent != first).count();
            let squares = std::iter::successors(Some(f.pow(&2, first)), |a| Some(f.mul(a, a)));
            roots.extend(squares.take(count));
        }
        if roots.len() >= length {
            return Ok(None);
        }
        run.tick_sometimes(first as usize / 2)?;
    }
    Ok(Some(roots))
}
