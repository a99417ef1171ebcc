//! The ideal of a list of points, and polynomials that take given values at them.
//!
//! The ideal is that of the moments of the distinct points. The values of the monomials of b at
//! those points are an invertible matrix, whose inverse holds the Lagrange basis. In one variable,
//! Lagrange's formula takes its place.

use super::approximate;
use crate::algebra::{Algebra, ExactAlgebra};
use crate::border::{Solution, Solvable};
use crate::call::{Options, Result, Run, fail};
use crate::field::{Finite, Vector, with_exact};
use crate::kernel::{Kernel, Matrix, inverse, poly, probes, product, row, select_rows, shaped};
use crate::modular::{Reduction, Replace, Task};
use crate::monomial::{Exponents, Polys};
use crate::oracle::{coordinates, evaluate, first_occurrences, point_count};

fn needs_exact<T>(points: &Vector) -> Result<T> {
    fail!(
        TypeMismatch,
        "the points are over {}; interpolation at points needs an exact field",
        points.field()
    )
}

/// A list of points without its repeats, and their algebra.
struct Distinct<F: Solvable> {
    points: Vec<F::El>,
    /// For each point of the list, its place among the distinct ones.
    places: Vec<usize>,
    solution: Solution<F>,
}

impl<F: Solvable> Distinct<F> {
    fn new(f: &F, nvars: usize, list: &Vector, run: &Run) -> Result<Self> {
        point_count(nvars, list)?;
        run.tick()?;
        let list = f.elements(list)?;
        let mut points = run.with_capacity(list.len())?;
        let mut places = first_occurrences(nvars, list, run)?;
        for (index, point) in list.chunks(nvars).enumerate() {
            if places[index] == index {
                places[index] = points.len() / nvars;
                points.extend_from_slice(point);
            } else {
                places[index] = places[places[index]];
            }
        }
        // Each point is there once, so weights of 1 cannot cancel in any characteristic.
        let solution =
            f.solve_points(nvars, &points, &run.filled(points.len() / nvars, f.one())?, run)?;
        Ok(Self { points, places, solution })
    }

    /// The polynomial over b through these values, or without them the Lagrange basis.
    fn interpolate(&self, values: Option<&[F::El]>, run: &Run) -> Result<Matrix<F>> {
        let q = &self.solution.quotient;
        let task = Interpolate { basis: &q.basis, points: &self.points, values };
        let entries = q.f.perform(&task, run)?.unwrap_or_default();
        shaped(entries, values.map_or(q.rank(), |_| 1), q.rank())
    }

    fn polys(&self, rows: &Matrix<F>, run: &Run) -> Result<Polys> {
        let q = &self.solution.quotient;
        Polys::from_rows(&q.f, &q.basis, &q.order, rows.view(), run)
    }
}

/// Inverts the values of the monomials at the points.
struct Interpolate<'a, G: Kernel> {
    basis: &'a Exponents,
    points: &'a [G::El],
    values: Option<&'a [G::El]>,
}

impl<G: Kernel> Task<G> for Interpolate<'_, G> {
    /// Row after row, or `None` modulo a prime that makes the matrix singular.
    type Output<E: PartialEq> = Option<Vec<E>>;

    fn run<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<G, F>,
        run: &Run,
    ) -> Result<Option<Vec<F::El>>> {
        let f = to.target();
        if self.basis.nvars() == 1 && !self.points.is_empty() {
            let values = self.values.map(|values| to.image(values, run)).transpose()?;
            return on_the_line(f, &to.image(self.points, run)?, values.as_deref(), run);
        }
        let points = coordinates(f, self.basis.nvars(), &to.image(self.points, run)?, run)?;
        let monomials = evaluate(f, points.view(), self.basis, run)?;
        run.reserve::<F::El>(monomials.len())?;
        let Some(lagrange) = inverse(f, monomials.clone(), run)? else { return Ok(None) };
        let values = match self.values {
            Some(values) => shaped(to.image(values, run)?.into_owned(), 1, values.len())?,
            None => probes(f, self.basis.len(), run)?,
        };
        let through = product(f, values.view(), lagrange.view(), run)?;
        if product(f, through.view(), monomials.view(), run)? != values {
            return fail!(Internal, "the polynomial that was found misses its values");
        }
        let rows = if self.values.is_some() { through } else { lagrange };
        Ok(Some(rows.into_raw_vec_and_offset().0))
    }

    fn map<A: PartialEq, B: PartialEq>(
        rows: Option<Vec<A>>,
        each: Replace<A, B>,
    ) -> Option<Vec<B>> {
        rows.map(each)
    }
}

/// What [`Interpolate`] gives in one variable.
fn on_the_line<F: Kernel + Finite>(
    f: &F,
    points: &[F::El],
    values: Option<&[F::El]>,
    run: &Run,
) -> Result<Option<Vec<F::El>>> {
    if first_occurrences(1, points, run)?.into_iter().enumerate().any(|(i, first)| first != i) {
        return Ok(None);
    }
    let takes = |poly: &[F::El], values: &[F::El]| {
        if poly::evaluate_many(f, poly, points, run)? == values {
            Ok(())
        } else {
            fail!(Internal, "the polynomial that was found misses its values")
        }
    };
    if let Some(values) = values {
        let [_, mut weights] = poly::barycentric(f, points, run)?;
        f.hadamard(&mut weights, values);
        let through = poly::lagrange_sum(f, points, &weights, run)?;
        return takes(&through, values).map(|()| Some(through));
    }
    let (lagrange, values) = (poly::lagrange_basis(f, points, run)?, probes(f, points.len(), run)?);
    let through = product(f, values.view(), lagrange.view(), run)?;
    (0..values.nrows()).try_for_each(|i| takes(row(&through, i), row(&values, i)))?;
    Ok(Some(lagrange.into_raw_vec_and_offset().0))
}

/// The algebra of the polynomial functions on points, listed one after the other. Its relations
/// generate the vanishing ideal. A repeated point counts once.
///
/// Over doubles the relations hold within the tolerance, which is the error in a coordinate relative to
/// the largest one, and by default that of rounding. Points that close to each other count once.
pub fn vanishing_ideal(nvars: usize, points: &Vector, options: &Options) -> Result<Algebra> {
    let run = &Run::new(options);
    with_exact!(points.field(), f => {
        let solution = Distinct::new(f, nvars, points, run)?.solution;
        Ok(ExactAlgebra::new(solution, None, run)?.into_handle())
    }, else approximate::ideal(nvars, points, run))
}

/// For each listed point, the polynomial over the basis of [`vanishing_ideal`] that is 1 there and
/// 0 at the other points.
pub fn interpolation_polynomials(
    nvars: usize,
    points: &Vector,
    options: &Options,
) -> Result<Polys> {
    let run = &Run::new(options);
    with_exact!(points.field(), f => {
        let distinct = Distinct::new(f, nvars, points, run)?;
        distinct.polys(&select_rows(&distinct.interpolate(None, run)?, distinct.places.iter().copied(), run)?, run)
    }, else needs_exact(points))
}

/// The one polynomial over the basis of [`vanishing_ideal`] that takes each value at its point.
pub fn polynomial_through(
    nvars: usize,
    points: &Vector,
    values: &Vector,
    options: &Options,
) -> Result<Polys> {
    let count = point_count(nvars, points)?;
    if values.len() != count {
        return fail!(
            InvalidArgument,
            "values has length {}, but there are {count} points",
            values.len()
        );
    }
    with_exact!(points.field(), f => through(f, nvars, points, values, &Run::new(options)), else needs_exact(points))
}

fn through<F: Solvable>(
    f: &F,
    nvars: usize,
    points: &Vector,
    values: &Vector,
    run: &Run,
) -> Result<Polys> {
    let values = f.elements(values).map_err(|error| error.at("values"))?;
    let distinct = Distinct::new(f, nvars, points, run)?;
    let mut kept = run.with_capacity(values.len())?;
    for (index, (&place, value)) in distinct.places.iter().zip(values).enumerate() {
        if place == kept.len() {
            kept.push(value.clone());
        } else if kept[place] != *value {
            return fail!(
                InvalidArgument,
                "point {index} repeats an earlier one with another value"
            );
        }
    }
    distinct.polys(&distinct.interpolate(Some(&kept), run)?, run)
}
