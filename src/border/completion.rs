//! The border relations that follow from others. If x^α is x_i times a border monomial with a
//! relation, then x_i times that relation, reduced, is the relation of x^α; it needs no moments.

use super::moves::Moves;
use crate::call::{Result, Run};
use crate::field::Arith;
use crate::kernel::Kernel;
use crate::monomial::{ExponentSet, Exponents, Ranking, shifted, with_border};

/// For each relation, its coefficients over the first monomials of the basis.
type Tails<F> = Vec<Vec<<F as Arith>::El>>;

/// The monomials of the border that have no relation, ascending.
pub(crate) fn open_border(
    basis: &Exponents,
    border: &Exponents,
    order: &Ranking,
    run: &Run,
) -> Result<Exponents> {
    ExponentSet::reserve(basis.nvars(), 2 * basis.len() * (basis.nvars() + 1), run)?;
    let (all, d): (Exponents, ExponentSet) =
        (with_border(basis, run)?, ExponentSet::from_list(border, run)?);
    let open = all.iter().skip(basis.len()).filter(|alpha| !d.contains(alpha));
    order.sorted(&Exponents::collect(basis.nvars(), open), run)
}

/// The whole border, ascending, with the tails of its relations, if those given imply them all.
pub(super) fn complete<F: Kernel>(
    f: &F,
    order: &Ranking,
    basis: &Exponents,
    (border, mut tails): (&Exponents, Vec<Vec<F::El>>),
    run: &Run,
) -> Result<Option<(Exponents, Tails<F>)>> {
    let (nvars, rank): (usize, usize) = (basis.nvars(), basis.len());
    let open: Exponents = open_border(basis, border, order, run)?;
    let (b, mut d, mut buffer) = (
        ExponentSet::from_list(basis, run)?,
        ExponentSet::from_list(border, run)?,
        Vec::<u32>::new(),
    );
    run.reserve::<F::El>((open.len() + open.len().min(border.len())).saturating_mul(rank))?;
    // The places of the whole border in `d` are fixed first; the tails follow in that order.
    for alpha in open.iter() {
        d.insert(alpha);
    }
    let mut moves: Vec<Moves> = vec![Moves::default(); nvars];
    for (variable, moves) in moves.iter_mut().enumerate() {
        moves.extend(variable, rank, &b, &d);
        run.tick()?;
    }
    for alpha in open.iter() {
        let parents = (0..nvars)
            .filter(|&i| alpha[i] > 0)
            .filter_map(|i| Some((i, d.find(shifted(&mut buffer, alpha, i, -1))?)));
        let known = parents.filter(|&(_, parent)| parent < tails.len());
        let Some((variable, parent)) = known.min_by_key(|&(i, _)| moves[i].outside.len()) else {
            return Ok(None);
        };
        tails[parent].resize(rank, f.zero());
        let mut tail: Vec<F::El> = vec![f.zero(); rank];
        moves[variable].shift(&tails[parent], &mut tail);
        for &(j, relation) in
            moves[variable].outside.iter().filter(|(j, _)| !f.is_zero(&tails[parent][*j]))
        {
            // That monomial is below α, so it has its relation by now.
            let Some(lower) = tails.get(relation) else { return Ok(None) };
            f.axpy(&mut tail, &f.neg(&tails[parent][j]), lower);
        }
        tails.push(tail);
        run.tick()?;
    }
    let ascending: Vec<usize> = order.ascending(d.list(), run)?;
    let tails: Vec<Vec<F::El>> = ascending.iter().map(|&i| std::mem::take(&mut tails[i])).collect();
    Ok(Some((d.list().select(ascending), tails)))
}
