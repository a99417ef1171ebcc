//! The points of any algebra over a finite field, from the minimal polynomials of its variables.
//!
//! Nothing here needs moments or a Gorenstein algebra, and points outside the field are passed over. All of it
//! needs a closed border, but for the points and the last variable in shape position.

use super::Piece;
use super::local::AtRoot;
use crate::call::{Order, Result, Run, fail};
use crate::field::Finite;
use crate::kernel::{Kernel, Matrix, one_row, poly, product, row, row_mut, sort_by, zeros};
use crate::quotient::{Quotient, Recurrent, Side};

pub(super) fn minimal_polynomial<F: Kernel>(
    q: &Quotient<F>,
    variable: usize,
    run: &Run,
) -> Result<Vec<F::El>> {
    if let Some(shape) = (variable + 1 == q.nvars()).then(|| q.shape()).flatten() {
        return Ok(shape.poly);
    }
    q.with_powers(&q.form_of(variable), run, |powers| Ok(powers.minimal(false, run)?.poly))
}

/// For each root of a variable's minimal polynomial with its multiplicity, the element that is 1 at the points
/// with that coordinate and 0 at the others.
fn idempotents_at<F: Kernel>(
    q: &Quotient<F>,
    (variable, minimal): (usize, &[F::El]),
    roots: &[(F::El, usize)],
    run: &Run,
) -> Result<Matrix<F>> {
    let (f, degree) = (&q.f, minimal.len() - 1);
    let mut polys = zeros(f, roots.len(), degree, run)?;
    for (k, (root, multiplicity)) in roots.iter().enumerate() {
        row_mut(&mut polys, k).clone_from_slice(
            &AtRoot::new(f, minimal, root, *multiplicity, run)?.idempotent(f, run)?,
        );
    }
    let (mut powers, mut power) = (zeros(f, degree, q.rank(), run)?, q.unit());
    for j in 0..if roots.is_empty() { 0 } else { degree } {
        row_mut(&mut powers, j).clone_from_slice(&power);
        q.times_into(variable, row(&powers, j), &mut power);
        run.tick()?;
    }
    product(f, polys.view(), powers.view(), run)
}

fn roots_of<F: Kernel + Finite>(
    f: &F,
    minimal: &[F::El],
    run: &Run,
) -> Result<Vec<(F::El, usize)>> {
    let roots = poly::roots(f, minimal, run)?;
    Ok(roots.values.into_iter().zip(roots.multiplicities).collect())
}

/// The points in the field with their multiplicities, by ascending digits. Each has the weight 1.
pub(super) fn points<F: Kernel + Finite>(q: &Quotient<F>, run: &Run) -> Result<Vec<Piece<F::El>>> {
    let f = &q.f;
    let mut found = match by_generator(q, run)? {
        Some(found) => found,
        None => by_splitting(q, run)?,
    };
    sort_by(&mut found, |a, b| {
        a.0.iter().map(|&x| f.encode(x)).cmp(b.0.iter().map(|&x| f.encode(x)))
    });
    let pieces: Vec<_> = found
        .into_iter()
        .map(|(point, multiplicity)| Piece { multiplicity, ..Piece::simple(point, f.one()) })
        .collect();
    if q.vanishes_at(super::closed_form::points_of(q, pieces.iter(), run)?.view(), run)?
        .contains(&false)
    {
        return fail!(Internal, "a point that was found is no zero of the relations");
    }
    Ok(pieces)
}

type Points<E> = Vec<(Vec<E>, usize)>;

/// If the last variable or a random form generates the algebra, the points are the roots of its polynomial.
fn by_generator<F: Kernel + Finite>(q: &Quotient<F>, run: &Run) -> Result<Option<Points<F::El>>> {
    let f = &q.f;
    let random = (0..q.nvars()).map(|_| f.random(&run.rng)).collect();
    for form in [q.form_of(q.nvars() - 1), random] {
        let minimal = q
            .shape()
            .map_or_else(|| q.with_powers(&form, run, |powers| powers.minimal(true, run)), Ok)?;
        let Some(variables) = minimal.variables else { continue };
        let roots = poly::roots(f, &minimal.poly, run)?;
        run.reserve::<u64>(roots.values.len() * (32 + 2 * q.nvars()))?;
        let values = |own: &Vec<F::El>| poly::evaluate_many(f, own, &roots.values, run);
        let coordinates = variables.iter().map(values).collect::<Result<Vec<_>>>()?;
        let point = |k: usize| coordinates.iter().map(|all| all[k]).collect();
        return Ok(Some(
            (0..).map(point).take(roots.values.len()).zip(roots.multiplicities).collect(),
        ));
    }
    Ok(None)
}

/// Splits the algebra by one variable after the other.
fn by_splitting<F: Kernel + Finite>(whole: &Quotient<F>, run: &Run) -> Result<Points<F::El>> {
    let (mut found, mut pending) = (Vec::new(), vec![(None::<Quotient<F>>, Vec::new())]);
    'parts: while let Some((part, mut point)) = pending.pop() {
        let q = part.as_ref().unwrap_or(whole);
        for variable in point.len()..q.nvars() {
            let minimal = minimal_polynomial(q, variable, run)?;
            let roots = roots_of(&q.f, &minimal, run)?;
            if let [(only, multiplicity)] = roots[..]
                && multiplicity + 1 == minimal.len()
            {
                point.push(only);
                continue;
            }
            let idempotents = idempotents_at(q, (variable, &minimal), &roots, run)?;
            for (k, (root, _)) in roots.iter().enumerate() {
                let part = q.generated_by(
                    Side::Element,
                    row(&idempotents, k),
                    &Order::Graded.into(),
                    run,
                )?;
                pending.push((Some(part.quotient), [&point[..], &[*root]].concat()));
            }
            continue 'parts;
        }
        found.push((point, q.rank()));
    }
    Ok(found)
}

/// The part of a sequence that belongs to its points in the field, unless that is all of it.
pub(super) fn within_field<F: Kernel + Finite>(
    q: &Quotient<F>,
    state: &[F::El],
    run: &Run,
) -> Result<Option<Recurrent<F>>> {
    let (f, chains) = (&q.f, q.chains(run)?);
    let mut part: Option<Vec<F::El>> = None;
    for variable in 0..q.nvars() {
        let idempotent = q.with_powers(&q.form_of(variable), run, |powers| {
            let minimal = powers.minimal(false, run)?.poly;
            let rest = poly::roots(f, &minimal, run)?.rest;
            let split = poly::div_rem(f, &minimal, &rest, run)?.0;
            match (rest.len(), split.len()) {
                (1, _) => Ok(None),
                (_, 1) => Ok(Some(vec![f.zero(); q.rank()])),
                _ => {
                    let inverse = poly::inverse_modulo(
                        f,
                        &poly::div_rem(f, &rest, &split, run)?.1,
                        &split,
                        run,
                    )?;
                    powers.evaluate(&poly::mul(f, &rest, &inverse, run)?, run).map(Some)
                }
            }
        })?;
        if let Some(idempotent) = idempotent {
            let own = one_row(part.as_deref().unwrap_or(state));
            part = Some(
                q.multiplier(&chains, &idempotent, run)?
                    .apply(Side::State, own, run)?
                    .into_raw_vec_and_offset()
                    .0,
            );
        }
    }
    part.map(|part| q.generated_by(Side::State, &part, &Order::Graded.into(), run)).transpose()
}

/// A row for each of some points: the product of the idempotents of its coordinates.
pub(super) fn idempotents<F: Kernel + Finite>(
    q: &Quotient<F>,
    pieces: &[Piece<F::El>],
    run: &Run,
) -> Result<Matrix<F>> {
    let (f, chains) = (&q.f, q.chains(run)?);
    let mut rows = zeros(f, pieces.len(), q.rank(), run)?;
    for variable in 0..if pieces.is_empty() { 0 } else { q.nvars() } {
        let minimal = minimal_polynomial(q, variable, run)?;
        let roots = roots_of(f, &minimal, run)?;
        let all = idempotents_at(q, (variable, &minimal), &roots, run)?;
        for (j, piece) in pieces.iter().enumerate() {
            let Some(k) = roots.iter().position(|root| root.0 == piece.point[variable]) else {
                return fail!(Internal, "a point is no zero of the relations");
            };
            if variable == 0 {
                row_mut(&mut rows, j).copy_from_slice(row(&all, k));
                continue;
            }
            let own = q.multiplier(&chains, row(&all, k), run)?.apply(
                Side::Element,
                one_row(row(&rows, j)),
                run,
            )?;
            row_mut(&mut rows, j).copy_from_slice(row(&own, 0));
        }
    }
    Ok(rows)
}
