//! What happens at one root of a polynomial, and at one point of an algebra.

use super::Piece;
use crate::call::{Order, Result, Run};
use crate::kernel::{Kernel, poly};
use crate::monomial::{Exponents, Frontier, Ranking, shifted};
use crate::quotient::Quotient;

/// A root λ of multiplicity m of a polynomial Q·(x − λ)^m.
pub(super) struct AtRoot<E> {
    root: E,
    cofactor: Vec<E>,
    /// The first m coefficients of 1/Q in powers of x − λ.
    inverse: Vec<E>,
}

impl<E: Clone> AtRoot<E> {
    pub fn new<F: Kernel<El = E>>(
        f: &F,
        poly: &[E],
        root: &E,
        multiplicity: usize,
        run: &Run,
    ) -> Result<Self> {
        run.reserve::<E>(6 * poly.len())?;
        let factor = poly::power(f, &[f.neg(root), f.one()], multiplicity, run)?;
        let cofactor = poly::div_rem(f, poly, &factor, run)?.0;
        let taylor = poly::taylor_shift(f, &cofactor, root, multiplicity, run)?;
        let inverse = poly::inverse_series(f, &taylor, multiplicity, run)?;
        Ok(Self { root: root.clone(), cofactor, inverse })
    }

    /// The polynomial that is 1 to order m at this root and 0 to their orders at the others.
    pub fn idempotent<F: Kernel<El = E>>(&self, f: &F, run: &Run) -> Result<Vec<E>> {
        let inverse =
            poly::taylor_shift(f, &self.inverse, &f.neg(&self.root), self.inverse.len(), run)?;
        poly::mul(f, &self.cofactor, &inverse, run)
    }

    /// The piece of a sequence in one variable, from its [`poly::numerator`]: the weights are the
    /// coefficients of its partial fractions.
    pub fn piece<F: Kernel<El = E>>(self, f: &F, numerator: &[E], run: &Run) -> Result<Piece<E>> {
        let multiplicity = self.inverse.len();
        let taylor = poly::taylor_shift(f, numerator, &self.root, multiplicity, run)?;
        let mut weights = poly::mul_window(f, &taylor, &self.inverse, 0..multiplicity, run)?;
        weights.reverse();
        let support = Exponents::up_to_degree(1, multiplicity as u32 - 1)?;
        Ok(Piece { point: vec![self.root], support, weights, multiplicity })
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
