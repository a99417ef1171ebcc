//! What happens at one root of a polynomial, and at one point of an algebra.

use super::Piece;
use crate::call::{Order, Result, Run};
use crate::kernel::{Kernel, poly};
use crate::monomial::{Exponents, Frontier, Ranking, shifted};
use crate::quotient::Quotient;

/// A root λ of multiplicity m of a polynomial Q·(x − λ)^m.
pub(super) struct AtRoot<E> {
    root: E,
    /// Q·(x − λ)^j, for j below m.
    multiples: Vec<Vec<E>>,
    /// The first m coefficients of 1/Q in powers of x − λ.
    inverse: Vec<E>,
}

/// Divides by x − root, and returns the remainder.
fn divide<F: Kernel>(f: &F, poly: &mut Vec<F::El>, root: &F::El) -> F::El {
    let mut carry = f.zero();
    for coefficient in poly.iter_mut().rev() {
        let next = f.add(&f.mul(&carry, root), coefficient);
        *coefficient = std::mem::replace(&mut carry, next);
    }
    poly.pop();
    carry
}

impl<E: Clone> AtRoot<E> {
    pub fn new<F: Kernel<El = E>>(
        f: &F,
        poly: &[E],
        root: &E,
        multiplicity: usize,
        run: &Run,
    ) -> Result<Self> {
        run.reserve::<E>(multiplicity.saturating_mul(poly.len()))?;
        let mut rest = poly.to_vec();
        let mut multiples = Vec::new();
        let mut taylor = Vec::new();
        for step in 0..2 * multiplicity {
            let remainder = divide(f, &mut rest, root);
            if step < multiplicity {
                multiples.push(rest.clone())
            } else {
                taylor.push(remainder)
            }
            run.tick()?;
        }
        multiples.reverse();
        Ok(Self {
            root: root.clone(),
            multiples,
            inverse: poly::inverse_series(f, &taylor, multiplicity, run)?,
        })
    }

    /// Adds the polynomial that is 1 to order m at this root and 0 to their orders at the others.
    pub fn add_idempotent<F: Kernel<El = E>>(&self, f: &F, sum: &mut [E]) {
        self.inverse
            .iter()
            .zip(&self.multiples)
            .for_each(|(factor, multiple)| f.axpy(sum, factor, multiple));
    }

    /// The piece of the sequence in one variable that starts with these terms.
    pub fn piece<F: Kernel<El = E>>(self, f: &F, terms: &[E]) -> Result<Piece<E>> {
        let values: Vec<E> = self.multiples.iter().map(|multiple| f.dot(multiple, terms)).collect();
        let weights: Vec<E> =
            (0..values.len()).map(|beta| f.dot(&self.inverse, &values[beta..])).collect();
        let support = Exponents::up_to_degree(1, values.len() as u32 - 1)?;
        Ok(Piece { point: vec![self.root], support, weights, multiplicity: values.len() })
    }
}

/// The piece of an algebra that has only this point: w_β = σ((x − ξ)^β).
pub(super) fn at_point<F: Kernel>(
    q: &Quotient<F>,
    state: &[F::El],
    point: Vec<F::El>,
    run: &Run,
) -> Result<Piece<F::El>> {
    let f = &q.f;
    let order: Ranking = Order::Graded.into();
    let mut piece = Piece { multiplicity: q.rank(), ..Piece::simple(point, state[0].clone()) };
    // The β with (x − ξ)^β not zero in the algebra, and their states.
    let mut alive = Exponents::origin(q.nvars());
    let mut states = vec![state.to_vec()];
    let mut frontier = Frontier::new(q.nvars(), &order);
    let mut buffer = Vec::new();
    frontier.pop().iter().for_each(|one| frontier.expand(one));
    while let Some(beta) = frontier.pop() {
        let mut parent =
            |i: usize| Some((i, order.search(&alive, shifted(&mut buffer, &beta, i, -1)).ok()?));
        let Some((variable, from)) = (0..beta.len()).filter(|&i| beta[i] > 0).find_map(&mut parent)
        else {
            continue;
        };
        let mut next = vec![f.zero(); q.rank()];
        q.advance(variable, &states[from], &mut next);
        f.axpy(&mut next, &f.neg(&piece.point[variable]), &states[from]);
        if !f.is_zero(&next[0]) {
            piece.support.push(&beta);
            piece.weights.push(next[0].clone());
        }
        if next.iter().any(|a| !f.is_zero(a)) {
            run.reserve::<u64>(3 * states.len() * (q.rank() + q.nvars() + 8))?;
            alive.push(&beta);
            states.push(next);
            frontier.expand(&beta);
        }
        run.tick()?;
    }
    Ok(piece)
}
