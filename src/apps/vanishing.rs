//! The ideal of a list of points, and polynomials that take given values at them.

use crate::algebra::{Algebra, ExactAlgebra};
use crate::border::{Exact, Solution, Task, probes};
use crate::call::{Options, Result, Run, fail};
use crate::field::{Finite, Vector, with_exact};
use crate::kernel::{Kernel, Matrix, inverse, product, select_rows, shaped};
use crate::monomial::{Exponents, Polys};
use crate::oracle::{coordinates, evaluate, first_occurrences, point_count};

fn needs_exact<T>(points: &Vector) -> Result<T> {
    fail!(
        TypeMismatch,
        "the points are over {}; a vanishing ideal needs an exact field",
        points.field()
    )
}

/// A list of points without its repeats, and their algebra.
struct Distinct<F: Exact> {
    points: Vec<F::El>,
    /// For each point of the list, its place among the distinct ones.
    places: Vec<usize>,
    solution: Solution<F>,
}

impl<F: Exact> Distinct<F> {
    fn new(f: &F, nvars: usize, list: &Vector, run: &Run) -> Result<Self> {
        point_count(nvars, list)?;
        run.tick()?;
        let list: &[F::El] = f.elements(list)?;
        let (mut points, mut places): (Vec<F::El>, Vec<usize>) =
            (run.with_capacity(list.len())?, first_occurrences(nvars, list, run)?);
        for (index, point) in list.chunks(nvars).enumerate() {
            if places[index] == index {
                places[index] = points.len() / nvars;
                points.extend_from_slice(point);
            } else {
                places[index] = places[places[index]];
            }
        }
        // Each point is there once, so weights of 1 cannot cancel in any characteristic.
        let solution: Solution<F> =
            f.solve_points(nvars, &points, &run.filled(points.len() / nvars, f.one())?, run)?;
        Ok(Self { points, places, solution })
    }

    /// The polynomial over b through these values, or without them the Lagrange basis.
    fn interpolate(&self, values: Option<&[F::El]>, run: &Run) -> Result<Matrix<F>> {
        let q = &self.solution.quotient;
        let inputs: Vec<&[F::El]> = [&self.points[..]].into_iter().chain(values).collect();
        shaped(
            q.f.perform(&Interpolate(&q.basis), &inputs, run)?.1,
            values.map_or(q.rank(), |_| 1),
            q.rank(),
        )
    }

    fn polys(&self, rows: &Matrix<F>, run: &Run) -> Result<Polys> {
        let q = &self.solution.quotient;
        Polys::from_rows(&q.f, &q.basis, &q.order, rows.view(), run)
    }
}

/// The inputs are the points, and perhaps the values. The shape says whether the prime was lucky.
struct Interpolate<'a>(&'a Exponents);

impl Task for Interpolate<'_> {
    type Shape = bool;

    fn run<F: Kernel + Finite>(
        &self,
        f: &F,
        inputs: &[&[F::El]],
        run: &Run,
    ) -> Result<(bool, Vec<F::El>)> {
        let monomials: Matrix<F> =
            evaluate(f, coordinates(f, self.0.nvars(), inputs[0], run)?.view(), self.0, run)?;
        run.reserve::<F::El>(monomials.len())?;
        let Some(lagrange) = inverse(f, monomials.clone(), run)? else {
            return Ok((false, Vec::new()));
        };
        let values: Matrix<F> = match inputs.get(1) {
            Some(values) => shaped(values.to_vec(), 1, values.len())?,
            None => probes(f, self.0.len(), run)?,
        };
        let through: Matrix<F> = product(f, values.view(), lagrange.view(), run)?;
        if product(f, through.view(), monomials.view(), run)? != values {
            return fail!(Internal, "the polynomial that was found misses its values");
        }
        Ok((true, if inputs.len() > 1 { through } else { lagrange }.into_raw_vec_and_offset().0))
    }
}

/// The algebra of the polynomial functions on points over an exact field, listed one after the
/// other. Its relations generate the vanishing ideal. A repeated point counts once.
pub fn vanishing_ideal(nvars: usize, points: &Vector, options: &Options) -> Result<Algebra> {
    with_exact!(points.field(), f => {
        Ok(Algebra::new(ExactAlgebra::new(Distinct::new(f, nvars, points, &Run::new(options))?.solution, None)))
    }, else needs_exact(points))
}

/// For each listed point, the polynomial over the basis of [`vanishing_ideal`] that is 1 there and
/// 0 at the other points.
pub fn interpolation_polynomials(
    nvars: usize,
    points: &Vector,
    options: &Options,
) -> Result<Polys> {
    let run: &Run = &Run::new(options);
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
    let count: usize = point_count(nvars, points)?;
    if values.len() != count {
        return fail!(
            InvalidArgument,
            "values has length {}, but there are {count} points",
            values.len()
        );
    }
    with_exact!(points.field(), f => through(f, nvars, points, values, &Run::new(options)), else needs_exact(points))
}

fn through<F: Exact>(
    f: &F,
    nvars: usize,
    points: &Vector,
    values: &Vector,
    run: &Run,
) -> Result<Polys> {
    let values: &[F::El] = f.elements(values).map_err(|error| error.at("values"))?;
    let (distinct, mut kept): (Distinct<F>, Vec<F::El>) =
        (Distinct::new(f, nvars, points, run)?, run.with_capacity(values.len())?);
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
