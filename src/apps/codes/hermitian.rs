//! One-point codes on the Hermitian curve y^q + y = x^(q+1) over GF(q²).

use super::staircase::{Staircase, check_length};
use super::voted::{Basis, Unknown, Voted};
use super::{Code, check_dimension, not_finite};
use crate::call::{Options, Result, Run, fail};
use crate::field::{Field, Finite, with_finite};
use crate::kernel::{Kernel, row, sort_by};
use crate::monomial::Exponents;
use crate::oracle::{coordinates, evaluate};

impl Code {
    /// The one-point code of length q³ on the curve y^q + y = x^(q+1) over GF(q²). The points
    /// ascend by x, then y. A message holds the coefficients of the first monomials x^a y^b with
    /// a < q² and b < q, by ascending weight qa + (q + 1)b.
    pub fn hermitian(field: &Field, dimension: usize, options: &Options) -> Result<Self> {
        let run = Run::new(options);
        with_finite!(field, f => hermitian(f, dimension, &run).map(Self::new), else not_finite(field))
    }
}

fn hermitian<F: Finite + Kernel>(f: &F, dimension: usize, run: &Run) -> Result<Voted<F>> {
    let q = f.size().isqrt();
    if q * q != f.size() {
        return fail!(
            InvalidArgument,
            "{} has {} elements; a Hermitian code needs a square, such as 4, 9, 16 or 64",
            f.field(),
            f.size()
        );
    }
    let n = usize::try_from(q.saturating_mul(f.size())).unwrap_or(usize::MAX);
    check_length(n)?;
    check_dimension(n, dimension)?;
    let elements = || (0..f.size()).map(|digits| f.decode(digits));
    let traces: Vec<(F::El, F::El)> = elements().map(|y| (y, f.add(&f.pow(&y, q), &y))).collect();
    let mut points = Vec::with_capacity(2 * n);
    for x in elements() {
        let norm = f.pow(&x, q + 1);
        points.extend(traces.iter().filter(|(_, trace)| *trace == norm).flat_map(|&(y, _)| [x, y]));
    }
    let q = q as u32;
    let weight = |&[a, b]: &[u32; 2]| q * a + (q + 1) * b;
    let mut monomials: Vec<[u32; 2]> = (0..n as u32).map(|i| [i / q, i % q]).collect();
    sort_by(&mut monomials, |a, b| weight(a).cmp(&weight(b)));
    let weights: Vec<u32> = monomials.iter().map(weight).collect();
    let monomials = Exponents::new(2, monomials.as_flattened())?;
    let values = evaluate(f, coordinates(f, 2, &points, run)?.view(), &monomials, run)?;
    // By the residue theorem f_i·f_j sums to 0 over the points if i + j < n - 1, and not if equal.
    let unknown = |monomial: usize| {
        let codeword = n - 1 - monomial;
        let moment = f.dot(row(&values, monomial), row(&values, codeword));
        run.tick().map(|()| Unknown { monomial, codeword, scale: f.inv(&moment) })
    };
    let unknowns = (n - dimension..n).map(unknown).collect::<Result<_>>()?;
    let stairs = Staircase::new(f.clone(), &Exponents::new(1, &weights)?, values, run)?;
    let distance = stairs.order_bound(n - dimension..n, run)?;
    Ok(Voted { stairs, basis: Basis::SelfDual, unknowns, distance })
}
