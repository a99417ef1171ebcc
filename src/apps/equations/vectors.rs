//! Algebras in which each monomial is a vector that can be computed: its image under commuting matrices, or
//! its Taylor coefficients at some points.

use crate::algebra::{Algebra, ExactAlgebra};
use crate::call::{Options, Result, Run, fail, limits};
use crate::field::{Finite, Scalars, Vector, with_exact};
use crate::kernel::{Kernel, Sign, one_row, probes, product};
use crate::modular::{Exact, Reduction};
use crate::monomial::{ExponentSet, Ranking, graded, shifted};
use crate::oracle::point_count;
use crate::quotient::{Construction, Recurrent, Step, Vectors, construct, staircase};
use ndarray::{ArrayView2, Axis, aview_mut1};

fn algebra<G: Exact>(
    g: &G,
    construction: &impl Construction<G>,
    run: &Run,
) -> Result<ExactAlgebra<G>> {
    let order = Ranking::from(run.options.order);
    ExactAlgebra::of_relations(construct(g, construction, &order, run)?.quotient, run)
}

/// The quotient of these vectors, without a state.
fn bare<F: Kernel>(
    f: &F,
    (nvars, start): (usize, &[F::El]),
    step: Step<F::El>,
    run: &Run,
) -> Result<Recurrent<F>> {
    let vectors = Vectors { start, step, moment: &|_| f.zero() };
    Ok(Recurrent {
        state: Vec::new(),
        ..staircase(f, nvars, &run.options.order.into(), &vectors, run)?
    })
}

impl Algebra {
    /// The algebra of `nvars` commuting square matrices over an exact field, which are column-major and stand
    /// one after the other. Its ideal is that of the f with f(M)·`one` = 0, where `one` is by default the first
    /// unit vector. It has no moments.
    pub fn from_matrices(
        nvars: usize,
        matrices: &Vector,
        one: Option<&Vector>,
        options: &Options,
    ) -> Result<Self> {
        limits::variables(nvars)?;
        let (run, size) = (&Run::new(options), (matrices.len() / nvars).isqrt());
        if nvars * size * size != matrices.len() {
            return fail!(
                InvalidArgument,
                "matrices has length {}, which is not that of {nvars} square matrices",
                matrices.len()
            );
        }
        if let Some(one) = one.filter(|one| one.len() != size) {
            return fail!(
                InvalidArgument,
                "one has length {}, but the matrices are {size} x {size}",
                one.len()
            );
        }
        with_exact!(matrices.field(), f => {
            let one = one.map(|one| f.elements(one).map_err(|error| error.at("one"))).transpose()?;
            Ok(algebra(f, &Matrices { nvars, size, entries: f.elements(matrices)?, one }, run)?.into_handle())
        }, else fail!(TypeMismatch, "the matrices are over {}; their ideal needs an exact field", matrices.field()))
    }
}

struct Matrices<'a, E> {
    nvars: usize,
    size: usize,
    entries: &'a [E],
    one: Option<&'a [E]>,
}

impl<G: Kernel> Construction<G> for Matrices<'_, G::El> {
    fn build<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<G, F>,
        run: &Run,
    ) -> Result<Recurrent<F>> {
        let (f, size, entries) = (to.target(), self.size, to.image(self.entries, run)?);
        // A row of these is a column of the caller's.
        let Ok(all) = ArrayView2::from_shape((self.nvars * size, size), &entries[..]) else {
            return fail!(Internal, "the entries do not fill their matrices");
        };
        let matrix = |i: usize| all.slice(ndarray::s![i * size..(i + 1) * size, ..]);
        let vectors = probes(f, size, run)?;
        let once = (0..self.nvars)
            .map(|i| product(f, vectors.view(), matrix(i), run))
            .collect::<Result<Vec<_>>>()?;
        for (i, j) in (0..self.nvars).flat_map(|j| (0..j).map(move |i| (i, j))) {
            if product(f, once[i].view(), matrix(j), run)?
                != product(f, once[j].view(), matrix(i), run)?
            {
                return fail!(
                    InvalidArgument,
                    "the matrices of x{} and x{} do not commute",
                    i + 1,
                    j + 1
                );
            }
        }
        let first = || (0..size).map(|k| f.integer((k == 0).into())).collect();
        let start = self.one.map_or_else(|| Ok(first()), |one| to.image(one, run))?;
        let step = |variable: usize, from: &[F::El], to: &mut [F::El]| {
            let own = &entries[variable * size * size..];
            let used = from.iter().enumerate().filter(|own| !f.is_zero(own.1));
            let (factors, columns): (Vec<F::El>, Vec<&[F::El]>) =
                used.map(|(k, a)| (*a, &own[k * size..][..size])).unzip();
            to.fill(f.zero());
            if !factors.is_empty() {
                f.gemm(
                    aview_mut1(to).insert_axis(Axis(0)),
                    Sign::Plus,
                    one_row(&factors),
                    &columns,
                );
            }
        };
        bare(f, (self.nvars, &start), &step, run)
    }
}

/// The algebra of the polynomials modulo those that vanish to order `orders[j]` at point j, over an exact
/// field. A polynomial vanishes to order m where its Taylor series has no term of degree below m. The algebra
/// has no moments.
pub fn vanishing_ideal_to_order(
    nvars: usize,
    points: &Vector,
    orders: &[u32],
    options: &Options,
) -> Result<Algebra> {
    let (run, count) = (&Run::new(options), point_count(nvars, points)?);
    if orders.len() != count {
        return fail!(
            InvalidArgument,
            "orders has length {}, but there are {count} points",
            orders.len()
        );
    }
    let mut sizes = run.with_capacity(count)?;
    for (j, &order) in orders.iter().enumerate() {
        let size = order.checked_sub(1).map_or(Ok(0), |top| graded::count(nvars, top));
        sizes.push(
            size.and_then(|size| run.check_rank(size).map(|()| size))
                .map_err(|error| error.at(format_args!("orders[{j}]")))?,
        );
    }
    limits::elements(
        "the list of conditions",
        sizes.iter().try_fold(0usize, |all, &size| all.checked_add(size)),
    )?;
    with_exact!(points.field(), f => {
        Ok(algebra(f, &Jets { nvars, points: f.elements(points)?, sizes: &sizes }, run)?.into_handle())
    }, else fail!(TypeMismatch, "the points are over {}; orders of vanishing need an exact field", points.field()))
}

/// Each point has so many of the first Taylor coefficients.
struct Jets<'a, E> {
    nvars: usize,
    points: &'a [E],
    sizes: &'a [usize],
}

impl<G: Kernel> Construction<G> for Jets<'_, G::El> {
    fn build<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<G, F>,
        run: &Run,
    ) -> Result<Recurrent<F>> {
        let (f, nvars, points) = (to.target(), self.nvars, to.image(self.points, run)?);
        let (most, width) =
            (self.sizes.iter().copied().max().unwrap_or(0), self.sizes.iter().sum());
        run.check_total::<F::El>(most.saturating_mul(width))?;
        ExponentSet::reserve(nvars, 4 * most, run)?;
        let powers = ExponentSet::from_list(&graded::first(nvars, most, run)?, run)?;
        let mut buffer = Vec::new();
        let mut lower = |i: usize| -> Vec<(usize, usize)> {
            let used = powers.list().iter().enumerate().filter(|own| own.1[i] > 0);
            used.filter_map(|(k, beta)| Some((k, powers.find(shifted(&mut buffer, beta, i, -1))?)))
                .collect()
        };
        let lowered: Vec<Vec<(usize, usize)>> = (0..nvars).map(&mut lower).collect();
        let mut start = run.with_capacity(width)?;
        start.extend(
            self.sizes.iter().flat_map(|&size| (0..size).map(|k| f.integer((k == 0).into()))),
        );
        // x_i is ξ_i + (x_i − ξ_i).
        let step = |variable: usize, mut from: &[F::El], mut to: &mut [F::El]| {
            for (point, &size) in points.chunks_exact(nvars).zip(self.sizes) {
                let (old, new);
                ((old, from), (new, to)) = (from.split_at(size), to.split_at_mut(size));
                new.iter_mut().zip(old).for_each(|(new, old)| *new = f.mul(old, &point[variable]));
                for &(k, below) in lowered[variable].iter().take_while(|own| own.0 < size) {
                    new[k] = f.add(&new[k], &old[below]);
                }
            }
        };
        bare(f, (nvars, &start), &step, run)
    }
}
