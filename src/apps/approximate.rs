//! The ideal of points that are doubles, and known only to a tolerance.
//!
//! This is Fassino's numerical Buchberger–Möller algorithm. A monomial gives a relation if moving the
//! points within the tolerance would, to first order, make its least-squares remainder vanish. The
//! remainders are built as in Arnoldi's method, since the monomials themselves are soon dependent.

use crate::algebra::{Algebra, Measured};
use crate::call::{Result, Run, fail};
use crate::field::{FieldKind, Vector};
use crate::fit::complex_values;
use crate::kernel::dense::{self, C64, column_mut, norm};
use crate::monomial::{ExponentSet, Exponents, Ranking, degree, graded, shifted};
use crate::oracle::point_count;

/// The least tolerance: the rounding of the coordinates, and of the sums over them.
const ROUNDING: f64 = 32.0 * f64::EPSILON;

pub(super) fn ideal(nvars: usize, list: &Vector, run: &Run) -> Result<Algebra> {
    run.reserve::<[C64; 4]>(point_count(nvars, list)? * nvars)?;
    let all = complex_values(list)?;
    let largest = all.iter().map(|x| x.re.abs().max(x.im.abs())).fold(f64::MIN_POSITIVE, f64::max);
    let tolerance = run.options.tolerance.unwrap_or(0.0).max(ROUNDING);
    let points = merged(nvars, &all, (2.0 * tolerance, largest), run)?;
    run.check_rank(points.len())?;
    let order: Ranking = run.options.order.into();
    let scaled: Vec<Vec<C64>> =
        points.iter().map(|point| point.iter().map(|x| x / largest).collect()).collect();
    // Polynomials of a high degree are so steep that all hold within the tolerance, and leave b too
    // small for the points. From such a degree on, a relation has to hold to rounding.
    let mut strict = u64::MAX;
    let basis = loop {
        if nvars == 1 {
            break graded::first(1, points.len(), run)?;
        }
        let (basis, loose) = walk((nvars, &scaled), &order, (tolerance, strict), run)?;
        match loose {
            _ if basis.len() == points.len() => break basis,
            Some(degree) => strict = degree,
            None => {
                return fail!(
                    Numerical,
                    "the monomials at these {} points are dependent in doubles",
                    points.len()
                );
            }
        }
    };
    let real = list.field().kind() == FieldKind::Real;
    Ok(Measured::of_points((points, real), basis, run)?.into_handle())
}

/// The centres of the groups of points that differ by at most this share of `largest` in each coordinate.
fn merged(
    nvars: usize,
    all: &[C64],
    (share, largest): (f64, f64),
    run: &Run,
) -> Result<Vec<Vec<C64>>> {
    // The first point of each group, the mean of the distances from it, and the size.
    let mut groups: Vec<(&[C64], Vec<C64>, f64)> = Vec::new();
    for point in all.chunks_exact(nvars) {
        let near = |first: &[C64]| {
            first.iter().zip(point).all(|(a, b)| (a / largest - b / largest).norm() <= share)
        };
        match groups.iter_mut().find(|group| near(group.0)) {
            Some((first, mean, size)) => {
                *size += 1.0;
                mean.iter_mut()
                    .zip(first.iter().zip(point))
                    .for_each(|(mean, (a, b))| *mean += (b - a - *mean) / *size);
            }
            None => groups.push((point, vec![C64::ZERO; nvars], 1.0)),
        }
        run.tick()?;
    }
    Ok(groups
        .into_iter()
        .map(|(first, mean, _)| first.iter().zip(mean).map(|(a, d)| a + d).collect())
        .collect())
}

/// b, for a tolerance that holds below the degree `strict`, and the highest degree of a relation that
/// needed it.
fn walk(
    (nvars, points): (usize, &[Vec<C64>]),
    order: &Ranking,
    (tolerance, strict): (f64, u64),
    run: &Run,
) -> Result<(Exponents, Option<u64>)> {
    let count = points.len();
    // For each element of b: the values of its orthonormal polynomial, and then of each derivative.
    let mut known = dense::zeros((nvars + 1) * count, count, run)?;
    ExponentSet::reserve(nvars, (2 * nvars + 1) * count + 1, run)?;
    let (mut basis, mut waiting) = (ExponentSet::new(nvars), Exponents::origin(nvars));
    let (mut buffer, mut loose) = (Vec::new(), None);
    while basis.len() < count && !waiting.is_empty() {
        let alpha = waiting[0].to_vec();
        waiting = waiting.select(1..waiting.len());
        let parents = (0..nvars).filter(|&i| alpha[i] > 0);
        let parents = parents.map(|i| Some((i, basis.find(shifted(&mut buffer, &alpha, i, -1))?)));
        let Some(parents) = parents.collect::<Option<Vec<(usize, usize)>>>() else { continue };
        let mut own = vec![C64::ZERO; (nvars + 1) * count];
        match parents.first() {
            None => own[..count].fill(C64::ONE),
            Some(&(i, parent)) => {
                let parent = known.col_as_slice(parent);
                let entries = own.iter_mut().zip(parent).zip(points.iter().cycle());
                entries.for_each(|((to, value), point)| *to = value * point[i]);
                own[(i + 1) * count..]
                    .iter_mut()
                    .zip(&parent[..count])
                    .for_each(|(to, value)| *to += value);
            }
        }
        let rank = basis.len();
        let (values, slopes) = own.split_at_mut(count);
        for _ in 0..2 {
            let parts =
                dense::project_out(known.submatrix(0, 0, count, rank), column_mut(values), run)?;
            let derivatives = known.submatrix(count, 0, nvars * count, rank);
            dense::multiply(column_mut(slopes), -1.0, (derivatives, false), parts.as_ref(), run)?;
        }
        let distance = norm(values);
        let rounding = ROUNDING * (rank as f64).sqrt();
        let allowed = (tolerance * (nvars as f64).sqrt()).max(rounding) * norm(slopes);
        if distance <= rounding {
            continue;
        }
        if degree(&alpha) < strict && distance <= allowed {
            loose = loose.max(Some(degree(&alpha)));
            continue;
        }
        known.col_as_slice_mut(rank).iter_mut().zip(&own).for_each(|(to, x)| *to = x / distance);
        basis.insert(&alpha);
        (0..nvars).for_each(|i| waiting.push(shifted(&mut buffer, &alpha, i, 1)));
        waiting = order.sorted(&waiting, run)?;
        run.progress(basis.len(), count)?;
    }
    Ok((basis.into_list(), loose))
}
