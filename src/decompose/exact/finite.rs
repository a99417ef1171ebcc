//! Points and weights over a finite field.
//!
//! The simple points that a linear form tells apart are peeled off with one sequence of 2r terms.
//! What is left, multiple points and points that no form separates, is split by one variable after
//! the other, which always works.

use super::local::{AtRoot, at_point};
use super::{Piece, closed_form, does_not_split, variables};
use crate::border::{Solution, guessed};
use crate::call::{ErrorKind, Order, Result, Run, fail};
use crate::field::Finite;
use crate::kernel::poly::shortest_recurrence;
use crate::kernel::poly::{self, Roots};
use crate::kernel::{Kernel, product, row, row_mut, sort_by, zeros};
use crate::monomial::{ExponentSet, Exponents, Ranking};
use crate::quotient::{Powers, Quotient, Recurrent, Side};
use std::borrow::Cow;

/// The pieces, by ascending digits of their points. Unless `all` are wanted, those outside the field are left out.
pub(super) fn pieces<F: Kernel + Finite>(
    q: &Quotient<F>,
    state: Option<&[F::El]>,
    all: bool,
    run: &Run,
) -> Result<Vec<Piece<F::El>>> {
    let run = &run.part(|options| options.max_rank = None);
    let q = &*if state.is_none() && q.is_in_shape() { Cow::Borrowed(q) } else { q.closed(run)? };
    let Some(state) = state else {
        let pieces = variables::points(q, run)?;
        if all && pieces.iter().map(|piece| piece.multiplicity).sum::<usize>() < q.rank() {
            for variable in (0..q.nvars()).rev() {
                all_roots(q, variable, &variables::minimal_polynomial(q, variable, run)?, run)?;
            }
            return fail!(Internal, "a point in the field was not found");
        }
        return Ok(pieces);
    };
    match if all { None } else { variables::within_field(q, state, run)? } {
        Some(part) if part.quotient.rank() == 0 => Ok(Vec::new()),
        Some(part) => of_sequence(&part.quotient, &part.state, run),
        None => of_sequence(q, state, run),
    }
}

fn of_sequence<F: Kernel + Finite>(
    q: &Quotient<F>,
    state: &[F::El],
    run: &Run,
) -> Result<Vec<Piece<F::El>>> {
    if q.nvars() == 1 {
        return checked(q, state, in_one_variable(q, state, run)?, run);
    }
    // What is left after a peeling is first guessed. A wrong guess fails, in the check if not before.
    let mut has_guessed = Some(false);
    match in_many(q, state, &mut has_guessed, run).and_then(|pieces| checked(q, state, pieces, run))
    {
        Err(error)
            if has_guessed == Some(true)
                && matches!(error.kind(), ErrorKind::Domain | ErrorKind::Internal) =>
        {
            checked(q, state, in_many(q, state, &mut None, run)?, run)
        }
        outcome => outcome,
    }
}

fn checked<F: Kernel + Finite>(
    q: &Quotient<F>,
    state: &[F::El],
    mut pieces: Vec<Piece<F::El>>,
    run: &Run,
) -> Result<Vec<Piece<F::El>>> {
    let f = &q.f;
    let digits = |a: &F::El| f.encode(*a);
    sort_by(&mut pieces, |a, b| {
        let by_point = a.point.iter().map(digits).cmp(b.point.iter().map(digits));
        by_point.then(b.multiplicity.cmp(&a.multiplicity))
    });
    // A point that was peeled off with a wrong weight is found again with the difference.
    pieces.dedup_by(|other, kept| {
        other.point == kept.point && {
            kept.weights[0] = f.add(&kept.weights[0], &other.weights[0]);
            true
        }
    });
    closed_form::check(q, state, &pieces, run)?;
    Ok(pieces)
}

fn all_roots<F: Kernel + Finite>(
    q: &Quotient<F>,
    variable: usize,
    poly: &[F::El],
    run: &Run,
) -> Result<Roots<F::El>> {
    let roots = poly::roots(&q.f, poly, run)?;
    if roots.rest.len() > 1 { does_not_split(q, variable, &roots.rest, run) } else { Ok(roots) }
}

fn simple_roots<E: Clone>(roots: &Roots<E>) -> Vec<E> {
    roots
        .values
        .iter()
        .zip(&roots.multiplicities)
        .filter(|(_, m)| **m == 1)
        .map(|(root, _)| root.clone())
        .collect()
}

fn in_one_variable<F: Kernel + Finite>(
    q: &Quotient<F>,
    state: &[F::El],
    run: &Run,
) -> Result<Vec<Piece<F::El>>> {
    let f = &q.f;
    let relation = q.relation();
    let roots = all_roots(q, 0, &relation, run)?;
    let simple = simple_roots(&roots);
    let weights = poly::transposed_vandermonde(f, &relation, &simple, &[state], run)?.concat();
    run.reserve::<[u64; 32]>(roots.values.len())?;
    let mut pieces: Vec<Piece<F::El>> = simple
        .iter()
        .zip(weights)
        .map(|(&root, weight)| Piece::simple(vec![root], weight))
        .collect();
    let numerator = poly::numerator(f, &relation, state, run)?;
    for (root, &multiplicity) in
        roots.values.iter().zip(&roots.multiplicities).filter(|(_, m)| **m > 1)
    {
        pieces.push(AtRoot::new(f, &relation, root, multiplicity, run)?.piece(f, &numerator, run)?);
    }
    Ok(pieces)
}

/// It may guess unless `has_guessed` is `None`.
fn in_many<F: Kernel + Finite>(
    whole: &Quotient<F>,
    whole_state: &[F::El],
    has_guessed: &mut Option<bool>,
    run: &Run,
) -> Result<Vec<Piece<F::El>>> {
    let f = &whole.f;
    let order: Ranking = Order::Graded.into();
    run.reserve::<u64>(whole.rank() * (32 + 2 * whole.nvars()))?;
    let mut pieces = Vec::new();
    let mut rest: Option<Recurrent<F>> = None;
    for round in 0.. {
        let (q, state) =
            rest.as_ref().map_or((whole, whole_state), |rest| (&rest.quotient, &rest.state));
        // With many more points than field elements, few are alone at their value of a form.
        if q.rank() < 8 || q.rank() as u64 / 2 > f.size() {
            break;
        }
        // The cheapest variable is tried first, then random forms.
        let cheapest = q.cheapest();
        let coefficient = |i: usize| {
            if round > 0 { f.random(&run.rng) } else { f.integer((i == cheapest).into()) }
        };
        let peeled = peel(q, state, &(0..q.nvars()).map(coefficient).collect::<Vec<F::El>>(), run)?;
        if 8 * peeled.len() < q.rank() {
            if round > 0 {
                break;
            }
            continue;
        }
        let mut left = state.to_vec();
        f.axpy(&mut left, &f.neg(&f.one()), &closed_form::total(q, &peeled, &q.basis, run)?);
        let before = q.rank();
        let least = before - peeled.len().min(before);
        let guess = match has_guessed {
            Some(_) if least >= 64 && q.nvars() <= 3 => by_guess(q, &left, least, run)?,
            _ => None,
        };
        *has_guessed = has_guessed.map(|before| before || guess.is_some());
        let smaller = guess.map_or_else(|| q.generated_by(Side::State, &left, &order, run), Ok)?;
        pieces.extend(peeled);
        if rest.insert(smaller).quotient.rank() == before && round > 0 {
            break;
        }
    }
    let (q, state) =
        rest.as_ref().map_or((whole, whole_state), |rest| (&rest.quotient, &rest.state));
    let mut pending = Vec::new();
    if q.rank() > 0 {
        split(q, state, Vec::new(), &mut pending, &mut pieces, run)?;
    }
    while let Some((part, known)) = pending.pop() {
        split(&part.quotient, &part.state, known, &mut pending, &mut pieces, run)?;
    }
    Ok(pieces)
}

/// A guess at the algebra of a state, whose rank is `least` or more.
fn by_guess<F: Kernel>(
    q: &Quotient<F>,
    state: &[F::El],
    least: usize,
    run: &Run,
) -> Result<Option<Recurrent<F>>> {
    let basis = ExponentSet::from_list(&q.basis, run)?;
    let moments = |list: &Exponents| match list
        .iter()
        .map(|alpha| Some(state[basis.find(alpha)?].clone()))
        .collect()
    {
        Some(known) => Ok(known),
        None => q.terms(state, list, run),
    };
    let plausible = |found: &Recurrent<F>| {
        Ok((least..=q.rank()).contains(&found.quotient.rank()) && found.quotient.commutes(run)?)
    };
    let found =
        guessed(&q.f, q.nvars(), (&moments, 64 * least), &plausible, &Order::Graded.into(), run)?;
    Ok(found.map(|Solution { quotient, state, .. }| Recurrent { quotient, state }))
}

/// Zeros of the relations, each with a weight that is right if the point is simple and alone at its
/// value of the form ℓ. They come from the sequences σ(ℓ^j) and σ(x_i·ℓ^j).
fn peel<F: Kernel + Finite>(
    q: &Quotient<F>,
    state: &[F::El],
    form: &[F::El],
    run: &Run,
) -> Result<Vec<Piece<F::El>>> {
    let f = &q.f;
    let nvars = q.nvars();
    let rank = q.rank();
    let chains = q.chains(run)?;
    let powers = Powers::new(q, &chains, form, 2 * rank, run)?;
    let giants = powers.giants(state, 2 * rank, run)?;
    let mut sequences = vec![powers.sequence(&giants, 2 * rank, run)?];
    for variable in 0..nvars {
        sequences.push(powers.sequence(
            &q.advance_all(variable, giants.view(), run)?,
            2 * rank,
            run,
        )?);
    }
    drop(powers);
    // Weights can cancel in σ(ℓ^j), so the recurrence is taken from random sums of the sequences. Each
    // loses a point with probability 1/|F|, which would spoil all the weights, so there are two.
    let mixed: [Vec<F::El>; 2] = std::array::from_fn(|_| {
        let mut sum = vec![f.zero(); 2 * rank];
        sequences.iter().for_each(|terms| f.axpy(&mut sum, &f.random(&run.rng), terms));
        sum
    });
    let first = shortest_recurrence(f, &mixed[0], run)?.poly;
    let left =
        poly::mul_window(f, &poly::reversed(&first), &mixed[1], first.len() - 1..2 * rank, run)?;
    let recurrence = poly::mul(f, &first, &shortest_recurrence(f, &left, run)?.poly, run)?;
    let roots = simple_roots(&poly::roots(f, &recurrence, run)?);
    let rows: Vec<&[F::El]> = sequences.iter().map(Vec::as_slice).collect();
    let sums = poly::transposed_vandermonde(f, &recurrence, &roots, &rows, run)?;
    let candidate = |k: usize| {
        let scale = f.inv(&sums[0][k]);
        Piece::simple(sums[1..].iter().map(|sum| f.mul(&sum[k], &scale)).collect(), sums[0][k])
    };
    let mut candidates: Vec<Piece<F::El>> =
        (0..roots.len()).filter(|&k| !f.is_zero(&sums[0][k])).map(candidate).collect();
    let mut zeros =
        q.vanishes_at(closed_form::points_of(q, candidates.iter(), run)?.view(), run)?.into_iter();
    candidates.retain(|_| zeros.next() == Some(true));
    Ok(candidates)
}

/// Takes an algebra whose points share the first coordinates `known`, and splits it at the first
/// variable where they differ. If there is none, it is a piece.
fn split<F: Kernel + Finite>(
    q: &Quotient<F>,
    state: &[F::El],
    mut known: Vec<F::El>,
    pending: &mut Vec<(Recurrent<F>, Vec<F::El>)>,
    pieces: &mut Vec<Piece<F::El>>,
    run: &Run,
) -> Result<()> {
    let f = &q.f;
    for variable in known.len()..q.nvars() {
        if q.rank() == 1 {
            known.push(q.multiplication(variable, run)?[[0, 0]]);
            continue;
        }
        let minimal = variables::minimal_polynomial(q, variable, run)?;
        let roots = all_roots(q, variable, &minimal, run)?;
        let degree = minimal.len() - 1;
        if let [only] = roots.values[..] {
            known.push(only);
            continue;
        }
        let mut idempotents = zeros(f, roots.values.len(), degree, run)?;
        let mut powers = zeros(f, degree, q.rank(), run)?;
        for (k, (root, &multiplicity)) in roots.values.iter().zip(&roots.multiplicities).enumerate()
        {
            let idempotent =
                AtRoot::new(f, &minimal, root, multiplicity, run)?.idempotent(f, run)?;
            row_mut(&mut idempotents, k).copy_from_slice(&idempotent);
        }
        let mut power = state.to_vec();
        for j in 0..degree {
            row_mut(&mut powers, j).copy_from_slice(&power);
            q.advance(variable, row(&powers, j), &mut power);
            run.tick()?;
        }
        let states = product(f, idempotents.view(), powers.view(), run)?;
        for (k, &root) in roots.values.iter().enumerate() {
            pending.push((
                q.generated_by(Side::State, row(&states, k), &Order::Graded.into(), run)?,
                [&known[..], &[root]].concat(),
            ));
        }
        return Ok(());
    }
    pieces.push(if q.rank() == 1 {
        Piece::simple(known, state[0])
    } else {
        at_point(q, state, known, run)?
    });
    Ok(())
}
