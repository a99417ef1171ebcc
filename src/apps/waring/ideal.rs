//! Ideals of apolar forms. One that holds the equations of simple points gives a decomposition, and
//! it fixes the moments past the form's degree in such a way that the M_i commute.

use super::form::count;
use super::products::{Products, powers};
use super::solver::{El, Solver, Zeros};
use crate::call::Result;
use crate::field::Arith;
use crate::kernel::{Matrix, product, row, row_mut, transposed, zeros};
use ndarray::s;

/// Some forms of one degree, as rows.
pub(super) type Forms<S> = (u32, Matrix<<S as Solver>::F>);

/// Each form times each monomial that brings it to degree `k`.
pub(super) fn multiples<S: Solver>(
    s: &S,
    nvars: usize,
    ideal: &[Forms<S>],
    k: u32,
) -> Result<Matrix<S::F>> {
    let height =
        |(degree, forms): &Forms<S>| forms.nrows().saturating_mul(count(nvars, k - degree));
    let rows = ideal.iter().map(height).fold(0, usize::saturating_add);
    let mut matrix = zeros(s.arith(), rows, count(nvars, k), s.run())?;
    let mut next = 0;
    for (degree, forms) in ideal {
        let products = Products::new(s, nvars, k - degree, *degree)?;
        for (a, i) in (0..forms.nrows()).flat_map(|a| (0..products.rows).map(move |i| (a, i))) {
            let target = row_mut(&mut matrix, next);
            for ((at, factor), coefficient) in products.row(i).iter().zip(row(forms, a)) {
                target[*at] = s.arith().mul(coefficient, factor);
            }
            next += 1;
            s.run().tick()?;
        }
    }
    Ok(matrix)
}

/// The common zeros, looked for while their number can be from `least` to `most`. The moments that
/// the ideal allows are extended, a degree at a time, until no new ones are free.
pub(super) fn common_zeros<S: Solver>(
    s: &S,
    nvars: usize,
    ideal: &[Forms<S>],
    (least, most): (usize, usize),
) -> Result<Zeros<El<S>>> {
    let start = ideal.iter().map(|(k, _)| *k).max().unwrap_or(1);
    let mut before = 0;
    for k in (start..).take_while(|&k| nvars == 2 || count(nvars, k) <= s.widest()) {
        let dual = s.null_space(multiples(s, nvars, ideal, k)?, true)?;
        match dual.nrows() {
            0 => return Ok(Zeros::Short(0)),
            free if free < least && before >= free => return Ok(Zeros::Short(free)),
            free if free > most => break,
            free if before == free => return s.points(nvars, k, &dual),
            free => before = free,
        }
    }
    Ok(Zeros::Unknown)
}

/// The span of the forms that take part in linear syzygies Σ x_i q_i = 0 among these. Such a syzygy
/// is a relation of commutation that no unknown moment enters, so it singles out the equations of
/// the points among the apolar forms.
pub(super) fn syzygetic<S: Solver>(s: &S, nvars: usize, forms: &Forms<S>) -> Result<Forms<S>> {
    let f = s.arith();
    let run = s.run();
    let above = multiples(s, nvars, std::slice::from_ref(forms), forms.0 + 1)?;
    let syzygies = s.null_space(transposed(f, above.view(), run)?, true)?;
    let mut parts = zeros(f, syzygies.nrows() * nvars, forms.1.nrows(), run)?;
    for ((index, column), value) in syzygies.indexed_iter() {
        parts[[index * nvars + column % nvars, column / nvars]] = value.clone();
    }
    Ok((forms.0, product(f, s.row_space(parts, true)?.view(), forms.1.view(), run)?))
}

/// `count` random combinations of the rows.
pub(super) fn combinations<S: Solver>(
    s: &S,
    rows: &Matrix<S::F>,
    count: usize,
) -> Result<Matrix<S::F>> {
    let mut factors = zeros(s.arith(), count, rows.nrows(), s.run())?;
    let scale = s.scale(-(rows.nrows() as f64).ln() / 2.0);
    factors.iter_mut().for_each(|factor| *factor = s.arith().mul(&s.random(0), &scale));
    product(s.arith(), factors.view(), rows.view(), s.run())
}

/// The combinations of these forms that vanish at the points.
pub(super) fn through<S: Solver>(
    s: &S,
    nvars: usize,
    forms: &Forms<S>,
    points: &[El<S>],
) -> Result<Matrix<S::F>> {
    let f = s.arith();
    let run = s.run();
    let values = product(f, forms.1.view(), powers(s, nvars, forms.0, points)?.view(), run)?;
    product(f, s.null_space(transposed(f, values.view(), run)?, true)?.view(), forms.1.view(), run)
}

/// The forms of degree `k`, half that of a form with this `catalecticant`, that are apolar to it
/// once the right multiples of the points' powers are taken out.
pub(super) fn apolar_beside<S: Solver>(
    s: &S,
    nvars: usize,
    (k, catalecticant): &Forms<S>,
    points: &[El<S>],
) -> Result<Forms<S>> {
    let f = s.arith();
    let run = s.run();
    let size = catalecticant.ncols();
    let mut bordered = zeros(f, size, size + points.len() / nvars, run)?;
    bordered.slice_mut(s![.., ..size]).assign(catalecticant);
    bordered.slice_mut(s![.., size..]).assign(&powers(s, nvars, *k, points)?);
    let solutions = s.null_space(bordered, false)?;
    let mut forms = zeros(f, solutions.nrows(), size, run)?;
    forms.assign(&solutions.slice(s![.., ..size]));
    Ok((*k, s.row_space(forms, true)?))
}
