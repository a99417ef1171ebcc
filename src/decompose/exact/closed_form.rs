//! The moments Σ_β w_β C(α, β) ξ^(α−β) of pieces, and the check of a decomposition.

use super::Piece;
use crate::call::{Result, Run, fail};
use crate::kernel::{Kernel, Matrix, poly, row, row_mut, zeros};
use crate::monomial::Exponents;
use crate::oracle::{coordinates, moments_of_points};
use crate::quotient::Quotient;

/// Adds the moments of one piece. `most` has the largest exponent of each variable.
fn add_moments<F: Kernel>(
    f: &F,
    sums: &mut [F::El],
    piece: &Piece<F::El>,
    (monomials, most): (&Exponents, &[u32]),
    run: &Run,
) -> Result<()> {
    if let ([root], [most], 32..) = (&piece.point[..], most, piece.multiplicity) {
        // The moments are the series of Σ_β w_β t^β / (1 − ξt)^(β+1).
        let (m, len) = (piece.multiplicity, *most as usize + 1);
        let mut weights = run.filled(m, f.zero())?;
        piece
            .support
            .iter()
            .zip(&piece.weights)
            .for_each(|(beta, w)| weights[m - 1 - beta[0] as usize] = w.clone());
        let top = poly::reversed(&poly::taylor_shift(f, &weights, &f.neg(root), m, run)?);
        let bottom = poly::power(f, &[f.one(), f.neg(root)], m, run)?;
        let series =
            poly::mul_window(f, &top, &poly::inverse_series(f, &bottom, len, run)?, 0..len, run)?;
        sums.iter_mut()
            .zip(monomials.iter())
            .for_each(|(sum, alpha)| *sum = f.add(sum, &series[alpha[0] as usize]));
        return Ok(());
    }
    // For each variable, row b holds C(a, b)·ξ^(a−b), by Pascal's rule.
    let mut tables = Vec::new();
    for ((xi, &most), deepest) in piece.point.iter().zip(most).zip(piece.support.maxima()) {
        let mut table = zeros(f, deepest as usize + 1, most as usize + 1, run)?;
        table[[0, 0]] = f.one();
        for b in 0..table.nrows() {
            for a in 1..table.ncols() {
                let stepped = f.mul(xi, &table[[b, a - 1]]);
                table[[b, a]] =
                    if b == 0 { stepped } else { f.add(&stepped, &table[[b - 1, a - 1]]) };
            }
            run.tick()?;
        }
        tables.push(table);
    }
    let mut product = vec![f.one(); sums.len()];
    let mut factor = vec![f.one(); sums.len()];
    for (beta, weight) in piece.support.iter().zip(&piece.weights) {
        for (i, table) in tables.iter().enumerate() {
            let values = row(table, beta[i] as usize);
            let to = if i == 0 { &mut product } else { &mut factor };
            to.iter_mut()
                .zip(monomials.iter())
                .for_each(|(to, alpha)| to.clone_from(&values[alpha[i] as usize]));
            if i > 0 {
                f.hadamard(&mut product, &factor);
            }
        }
        f.axpy(sums, weight, &product);
        run.tick()?;
    }
    Ok(())
}

/// A row for each piece, with its moments.
pub(super) fn each<F: Kernel>(
    f: &F,
    pieces: &[Piece<F::El>],
    monomials: &Exponents,
    run: &Run,
) -> Result<Matrix<F>> {
    let mut rows = zeros(f, pieces.len(), monomials.len(), run)?;
    let most = monomials.maxima();
    for (index, piece) in pieces.iter().enumerate() {
        add_moments(f, row_mut(&mut rows, index), piece, (monomials, &most), run)?;
    }
    Ok(rows)
}

/// A row for each variable, with the coordinates of the points.
pub(super) fn points_of<'a, F: Kernel>(
    q: &Quotient<F>,
    pieces: impl Iterator<Item = &'a Piece<F::El>>,
    run: &Run,
) -> Result<Matrix<F>> {
    coordinates(
        &q.f,
        q.nvars(),
        &pieces.flat_map(|piece| piece.point.iter().cloned()).collect::<Vec<F::El>>(),
        run,
    )
}

/// The moments of all the pieces together.
pub(super) fn total<F: Kernel>(
    q: &Quotient<F>,
    pieces: &[Piece<F::El>],
    monomials: &Exponents,
    run: &Run,
) -> Result<Vec<F::El>> {
    let simple = || pieces.iter().filter(|piece| piece.multiplicity == 1);
    let weights: Vec<F::El> = simple().map(|piece| piece.weights[0].clone()).collect();
    let mut sums =
        moments_of_points(&q.f, points_of(q, simple(), run)?.view(), &weights, monomials, run)?;
    let most = monomials.maxima();
    for piece in pieces.iter().filter(|piece| piece.multiplicity > 1) {
        add_moments(&q.f, &mut sums, piece, (monomials, &most), run)?;
    }
    Ok(sums)
}

/// Fails unless the points are zeros of the relations, the multiplicities add up to the rank, and
/// the closed form gives the moments on b⁺.
pub(super) fn check<F: Kernel>(
    q: &Quotient<F>,
    state: &[F::El],
    pieces: &[Piece<F::El>],
    run: &Run,
) -> Result<()> {
    let f = &q.f;
    let plus = q.plus(run)?;
    let on_border = (0..q.border.len()).map(|i| f.neg(&f.dot(row(&q.tails, i), state)));
    let expected: Vec<F::El> = state.iter().cloned().chain(on_border).collect();
    if pieces.iter().map(|piece| piece.multiplicity).sum::<usize>() != q.rank()
        || q.vanishes_at(points_of(q, pieces.iter(), run)?.view(), run)?.contains(&false)
        || total(q, pieces, &plus, run)? != expected
    {
        return fail!(Internal, "the points and weights that were found do not give the moments");
    }
    Ok(())
}
