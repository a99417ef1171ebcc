//! What the search needs of a field: it is written once, for exact fields and for doubles.

use super::form::Form;
use crate::call::{Result, Run};
use crate::field::Arith;
use crate::kernel::{Kernel, Matrix};

pub(super) type El<S> = <<S as Solver>::F as Arith>::El;

/// Σ w_j (ξ_j·x)^d, checked against a form.
#[derive(Clone)]
pub(super) struct Sum<E> {
    /// One after the other.
    pub points: Vec<E>,
    pub weights: Vec<E>,
    pub residual: f64,
}

/// A sum that was found before the constructions were tried.
pub(super) struct Shortcut<E> {
    pub sum: Sum<E>,
    /// The rank of a catalecticant.
    pub rank: usize,
    /// Whether the constructions have nothing to add.
    pub ends: bool,
}

/// The common zeros of some forms.
pub(super) enum Zeros<E> {
    /// All of them, each simple.
    Points(Vec<E>),
    /// At most this many, counted with their multiplicities, but fewer are simple and in the field.
    Short(usize),
    Unknown,
}

/// What differs between exact fields and doubles.
pub(super) trait Solver {
    type F: Kernel;
    /// Whether every polynomial has all its roots in the field.
    const CLOSED: bool;

    fn arith(&self) -> &Self::F;
    fn run(&self) -> &Run;
    /// The solver for a part of the form, which it may multiply by a constant.
    fn for_part(&self, part: &mut Form<Self::F>) -> Self;
    /// e^log for doubles, whose monomials are scaled to be orthonormal, and otherwise 1.
    fn scale(&self, log: f64) -> El<Self>;
    /// The larger, the better a pivot; 0 for 0.
    fn size(&self, a: &El<Self>) -> f64;
    /// One of at least `spread` values, where the field has them.
    fn random(&self, spread: usize) -> El<Self>;
    /// So many points of the projective line, where random ones would be too close together.
    fn spread_points(&self, _count: usize) -> Option<Vec<El<Self>>> {
        None
    }
    /// The most monomials for which a search goes on.
    fn widest(&self) -> usize;
    /// How often to try a construction that needs `roots` roots of a polynomial to be in the field.
    fn attempts(&self, roots: usize) -> usize;
    /// Whether an attempt should choose some of its points, to keep the others in the field.
    fn chooses_points(&self, attempt: usize) -> bool;
    /// Whether the caller admits only some of the points or weights of the field.
    fn confined(&self) -> bool {
        false
    }
    /// A basis of the rows. A `derived` matrix has more noise than the form itself.
    fn row_space(&self, a: Matrix<Self::F>, derived: bool) -> Result<Matrix<Self::F>>;
    /// A basis, as rows, of the x with a·x = 0.
    fn null_space(&self, a: Matrix<Self::F>, derived: bool) -> Result<Matrix<Self::F>>;
    /// A sum by means that only this field has, and that are cheaper or surer than the constructions.
    fn shortcut(&self, _form: &Form<Self::F>) -> Result<Option<Shortcut<El<Self>>>> {
        Ok(None)
    }
    /// The points of a form whose moments are flat. No sum is shorter than one over them.
    fn flat(&self, form: &Form<Self::F>) -> Result<Zeros<El<Self>>>;
    /// The points whose moments of degree `k` span the rows of `dual`.
    fn points(&self, nvars: usize, k: u32, dual: &Matrix<Self::F>) -> Result<Zeros<El<Self>>>;
    /// The form as a sum over some of these points, if it is one.
    fn fit(&self, form: &Form<Self::F>, points: Vec<El<Self>>) -> Result<Option<Sum<El<Self>>>>;
    /// The failure of a search that has found no sum, and proven this bound.
    fn not_found<T>(&self, bound: usize) -> Result<T>;
    /// A decomposition with a length in this range, by other means than algebra.
    fn descend(
        &self,
        _form: &Form<Self::F>,
        _lengths: std::ops::Range<usize>,
    ) -> Result<Option<Sum<El<Self>>>> {
        Ok(None)
    }
}

/// Makes 1 the first coordinate of each point that is above this share of its largest.
pub(super) fn normalise<S: Solver>(s: &S, form: &Form<S::F>, sum: &mut Sum<El<S>>, share: f64) {
    let f = s.arith();
    for (point, weight) in sum.points.chunks_mut(form.nvars).zip(&mut sum.weights) {
        let least = share * point.iter().map(|x| s.size(x)).fold(0.0, f64::max);
        let Some(i) = point.iter().position(|x| s.size(x) > least) else { continue };
        *weight = f.mul(weight, &f.pow(&point[i], form.degree.into()));
        f.scale(point, &f.inv(&point[i]));
        point[i] = f.one();
    }
}
