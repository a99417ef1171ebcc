//! From an exact rational algebra to complex doubles that are right to rounding.
//!
//! The algebra is reduced exactly to polynomials in one variable (`univariate`). At a root λ of m,
//! the residue of N/m is τ applied to that point's idempotent, and every wanted number follows
//! from such residues. They are computed with error bounds (`ball`), and the precision doubles
//! until the bounds settle all the doubles.

use super::ball::{Ball, Bits};
use super::roots::Roots;
use super::traced::with_moments;
use super::univariate::{Maps, SeparatingForm};
use crate::algebra::ExactAlgebra;
use crate::call::{Result, Run, fail};
use crate::decompose::Decomposition;
use crate::decompose::measured::of_points;
use crate::field::{Complex, Rational};
use crate::fit::{Freedom, Model, Point};
use crate::format::{blamed, ensure};
use crate::kernel::dense::C64;
use crate::kernel::{row_mut, zeros};
use crate::monomial::{ExponentSet, Polys, graded, shifted};
use crate::quotient::Quotient;
use dashu_ratio::RBig;
use std::sync::Arc;

const MOST_BITS: usize = 1 << 18;

pub(in crate::decompose) fn decompose(
    exact: Arc<ExactAlgebra<Rational>>,
    run: &Run,
) -> Result<Decomposition> {
    let (is_traced, exact) = (exact.state.is_none(), with_moments(&exact, run)?);
    let (form, mut model) = poles(&exact, run)?;
    for point in model.points.iter_mut().filter(|_| is_traced) {
        point.multiplicity = std::mem::replace(&mut point.terms[0].1, C64::ONE).re.round() as usize;
    }
    let order = model.ascending();
    let sorted: Vec<&Point> = order.iter().map(|&j| &model.points[j]).collect();
    let plain = of_points(exact.relations.kept.nvars(), &sorted, run)?;
    let idempotents = move |run: &Run| idempotents(&exact, form.as_ref(), &order, run);
    Ok(Decomposition { idempotents: Some(Arc::new(idempotents)), ..plain })
}

/// The decomposition into points that were found before. Its idempotents find them again, and give each
/// the nearest one.
pub(in crate::decompose) fn of_known(
    exact: Arc<ExactAlgebra<Rational>>,
    known: Model,
    run: &Run,
) -> Result<Decomposition> {
    let plain =
        of_points(exact.relations.kept.nvars(), &known.points.iter().collect::<Vec<_>>(), run)?;
    let idempotents = move |run: &Run| {
        let exact = with_moments(&exact, run)?;
        let (form, model) = poles(&exact, run)?;
        ensure(model.points.len() == known.points.len(), "a point is missing").map_err(blamed)?;
        let (mut open, mut order) = (model.ascending(), Vec::new());
        for point in &known.points {
            // Points that doubles do not tell apart may still differ in their weights.
            let distance = |k: usize| {
                let other = &model.points[open[k]];
                let apart: f64 =
                    point.at.iter().zip(&other.at).map(|(a, b)| (a - b).l1_norm()).sum();
                [apart, (point.terms[0].1 - other.terms[0].1).l1_norm()].map(f64::to_bits)
            };
            let nearest = (0..open.len()).min_by_key(|&k| distance(k)).unwrap_or(0);
            order.push(open.remove(nearest));
            run.tick()?;
        }
        idempotents(&exact, form.as_ref(), &order, run)
    };
    Ok(Decomposition { idempotents: Some(Arc::new(idempotents)), ..plain })
}

/// The points in the order of their roots, and the form that has those roots unless the rank is 0.
fn poles(exact: &ExactAlgebra<Rational>, run: &Run) -> Result<(Option<SeparatingForm>, Model)> {
    let run = &run.part(|options| options.max_rank = None);
    let q = &exact.whole(run)?.kept;
    let state = exact.moments_on_b()?;
    exact.relying(run, || {
        let form = (q.rank() > 0).then(|| SeparatingForm::new(q, run)).transpose()?;
        let points = form.as_ref().map(|form| points(q, state, form, run)).transpose()?;
        Ok((form, Model { points: points.unwrap_or_default() }))
    })
}

/// The neighbourhood of one root of m.
struct Pole {
    bits: Bits,
    root: Ball,
    /// The first coefficients of (t − λ)^e/m(t) in powers of t − λ: e of them, the multiplicity.
    inverse: Vec<Ball>,
}

impl Pole {
    fn new(bits: Bits, minimal: &[Ball], root: Ball, order: usize) -> Self {
        let rest = bits.taylor(minimal, &root, 2 * order).split_off(order);
        let mut inverse = vec![bits.inverse(&rest[0])];
        for k in 1..order {
            let sum = (1..=k)
                .fold(Ball::ZERO, |sum, i| bits.sub(&sum, &bits.mul(&rest[i], &inverse[k - i])));
            inverse.push(bits.mul(&sum, &inverse[0]));
        }
        Self { bits, root, inverse }
    }

    fn value(&self, poly: &[Ball]) -> Ball {
        self.bits.taylor(poly, &self.root, 1).remove(0)
    }

    /// The residue of N/m.
    fn residue(&self, numerator: &[Ball]) -> Ball {
        let bits = self.bits;
        let taylor = self.bits.taylor(numerator, &self.root, self.inverse.len());
        let terms = taylor.iter().zip(self.inverse.iter().rev());
        terms.fold(Ball::ZERO, |sum, (a, b)| bits.add(&sum, &bits.mul(a, b)))
    }
}

/// `each(pole, numerators)` at every root, at the first precision where none gives `None`. The
/// roots come in the same order in every call.
fn at_every_pole<T>(
    form: &SeparatingForm,
    numerators: &[Vec<RBig>],
    run: &Run,
    each: impl Fn(&Pole, &[Vec<Ball>]) -> Result<Option<T>>,
) -> Result<Vec<T>> {
    let mut roots: Vec<Roots> = form.factors.iter().map(|factor| Roots::new(factor)).collect();
    let mut bits = Bits(64);
    'precision: while bits.0 < MOST_BITS {
        bits.0 *= 2;
        run.reserve::<u8>(
            (numerators.len() + 8).saturating_mul(form.minimal.len() * (bits.0 / 4 + 80)),
        )?;
        let mut isolated = Vec::new();
        for (order, roots) in (1..).zip(&mut roots) {
            let Some(found) = roots.isolate(bits, run)? else { continue 'precision };
            isolated.extend(found.into_iter().map(|root| (root, order)));
        }
        let rounded = |poly: &Vec<RBig>| -> Result<Vec<Ball>> {
            poly.iter().map(|a| run.tick().map(|()| bits.rational(a))).collect()
        };
        let minimal = rounded(&form.minimal)?;
        let numerators: Vec<Vec<Ball>> = numerators.iter().map(rounded).collect::<Result<_>>()?;
        let total = isolated.len();
        let mut results = Vec::new();
        for (root, order) in isolated {
            let Some(result) = each(&Pole::new(bits, &minimal, root, order), &numerators)? else {
                continue 'precision;
            };
            results.push(result);
            run.progress(results.len(), total)?;
        }
        return Ok(results);
    }
    fail!(Limit, "the points need a working precision of more than {MOST_BITS} bits")
}

fn points(
    q: &Quotient<Rational>,
    state: &[RBig],
    form: &SeparatingForm,
    run: &Run,
) -> Result<Vec<Point>> {
    let nvars = q.nvars();
    // A weight's degree is one below the multiplicity of its root.
    let top = (form.factors.len() as u32 - 1).max(1);
    let monomials = graded::first(nvars, graded::count(nvars, top)?, run)?;
    ExponentSet::reserve(nvars, monomials.len(), run)?;
    let places = ExponentSet::from_list(&monomials, run)?;
    let mut numerators = form.numerators(q, state, Maps::Moments(&monomials), run)?;
    if form.minimal.len() <= q.rank() {
        numerators.extend(form.numerators(q, state, Maps::Trace, run)?);
    }
    at_every_pole(form, &numerators, run, |pole, numerators| {
        let bits = pole.bits;
        let order = pole.inverse.len();
        // The highest pole is that of the socle, on which a variable acts as its coordinate.
        let scale = bits.inverse(&pole.value(&numerators[0]));
        let coordinate = |i: usize| match nvars {
            1 => pole.root.clone(),
            _ => bits.mul(&pole.value(&numerators[i + 1]), &scale),
        };
        let at: Vec<Ball> = (0..nvars).map(coordinate).collect();
        let count = graded::count(nvars, order as u32 - 1)?;
        let residue = |numerator: &Vec<Ball>| run.tick().map(|()| pole.residue(numerator));
        let mut weights: Vec<Ball> =
            numerators[..count].iter().map(residue).collect::<Result<_>>()?;
        // From the moments of x^β to those of (x − ξ)^β, one factor at a time.
        let mut buffer = Vec::new();
        for (i, done) in (0..nvars).flat_map(|i| (0..order as u32 - 1).map(move |done| (i, done))) {
            for k in (0..count).rev().filter(|&k| monomials[k][i] > done) {
                let lower = places.find(shifted(&mut buffer, &monomials[k], i, -1)).unwrap_or(0);
                weights[k] = bits.sub(&weights[k], &bits.mul(&at[i], &weights[lower]));
            }
            run.tick()?;
        }
        let trace = |numerator: &Vec<Ball>| {
            pole.residue(numerator).settled().map(|x| x.re.round() as usize)
        };
        let point = || -> Option<Point> {
            let weights: Vec<C64> = weights.iter().map(Ball::settled).collect::<Option<_>>()?;
            Some(Point {
                at: at.iter().map(Ball::settled).collect::<Option<_>>()?,
                terms: monomials.iter().map(<[u32]>::to_vec).zip(weights).collect(),
                multiplicity: numerators.get(monomials.len()).map_or(Some(order), trace)?,
                freedom: Freedom::Free,
            })
        };
        Ok(point())
    })
}

fn idempotents(
    exact: &ExactAlgebra<Rational>,
    form: Option<&SeparatingForm>,
    order: &[usize],
    run: &Run,
) -> Result<Polys> {
    let q = &exact.relations.kept;
    let mut rows = zeros(&Complex, order.len(), q.rank(), run)?;
    if let Some(form) = form {
        let numerators = form.numerators(q, exact.moments_on_b()?, Maps::Coefficients, run)?;
        let all: Vec<Vec<C64>> = at_every_pole(form, &numerators, run, |pole, numerators| {
            numerators
                .iter()
                .map(|numerator| run.tick().map(|()| pole.residue(numerator).settled()))
                .collect()
        })?;
        order.iter().enumerate().for_each(|(i, &j)| row_mut(&mut rows, i).copy_from_slice(&all[j]));
    }
    if !rows.iter().all(|entry| entry.is_finite()) {
        return fail!(Numerical, "an idempotent is too large for doubles");
    }
    Polys::from_rows(&Complex, &q.basis, &q.order, rows.view(), run)
}
