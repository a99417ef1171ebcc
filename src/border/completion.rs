//! The border relations that follow from others. If x^α is x_i times a border monomial with a
//! relation, then x_i times that relation, reduced, is the relation of x^α; it needs no moments.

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
    let (all, d): (Exponents, ExponentSet) = (with_border(basis), ExponentSet::from_list(border));
    Ok(order.sorted(&Exponents::collect(
        basis.nvars(),
        all.iter().skip(basis.len()).filter(|alpha| !d.contains(alpha)),
    )))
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
    let (b, mut d, mut buffer) =
        (ExponentSet::from_list(basis), ExponentSet::from_list(border), Vec::<u32>::new());
    run.reserve::<F::El>(open.len().saturating_mul(rank))?;
    let mut inside: Vec<Vec<Option<usize>>> = Vec::new();
    for i in 0..nvars {
        inside.push(basis.iter().map(|beta| b.find(shifted(&mut buffer, beta, i, 1))).collect());
        run.tick()?;
    }
    let costs: Vec<usize> =
        inside.iter().map(|places| places.iter().filter(|place| place.is_none()).count()).collect();
    for alpha in open.iter() {
        let parents = (0..nvars)
            .filter(|&i| alpha[i] > 0)
            .filter_map(|i| Some((i, d.find(shifted(&mut buffer, alpha, i, -1))?)));
        let Some((variable, parent)) = parents.min_by_key(|&(i, _)| costs[i]) else {
            return Ok(None);
        };
        let (mut tail, mut leaving): (Vec<F::El>, Vec<usize>) = (vec![f.zero(); rank], Vec::new());
        for (j, coefficient) in tails[parent].iter().enumerate().filter(|(_, a)| !f.is_zero(a)) {
            match inside[variable][j] {
                Some(place) => tail[place].clone_from(coefficient),
                None => leaving.push(j),
            }
        }
        for j in leaving {
            // That monomial is below α, so it has its relation by now.
            let Some(relation) = d.find(shifted(&mut buffer, &basis[j], variable, 1)) else {
                return Ok(None);
            };
            f.axpy(&mut tail, &f.neg(&tails[parent][j]), &tails[relation]);
        }
        d.insert(alpha);
        tails.push(tail);
        run.tick()?;
    }
    let ascending: Vec<usize> = order.ascending(d.list());
    let tails: Vec<Vec<F::El>> = ascending.iter().map(|&i| std::mem::take(&mut tails[i])).collect();
    Ok(Some((d.list().select(ascending), tails)))
}
