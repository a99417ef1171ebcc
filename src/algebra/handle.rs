//! The caller's handle for a result. It checks the arguments of a call, and hands it on.

use super::answers::{Answers, Basis, Realization, SparseMatrix};
use super::truncation::{Candidate, highest_flat};
use super::{ExactAlgebra, Measured};
use crate::border::{self, Solved, Verdict, solve_channels};
use crate::call::{Options, Result, Run, fail};
use crate::field::{Extension, Field, Prime, Rational, Small, Vector, with_exact};
use crate::monomial::{Exponents, Polys};
use crate::oracle::Oracle;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

/// The algebra behind some moments. Clones share it.
///
/// An incomplete result has b, c, p and the relations found so far; what needs a whole algebra
/// fails with `InsufficientMoments`.
#[derive(Clone)]
pub struct Algebra {
    pub(crate) inner: Inner,
    pub(super) field: Field,
    /// The highest total degree of a moment that was read.
    pub(super) degree: u64,
}

macro_rules! results {
    ($($variant:ident($result:ty)),* $(,)?) => {
        /// The result behind a handle, by its field.
        #[derive(Clone)]
        pub(crate) enum Inner {
            $($variant(Arc<$result>)),*
        }

        impl Algebra {
            fn answers(&self) -> &dyn Answers {
                match &self.inner {
                    $(Inner::$variant(result) => &**result),*
                }
            }
        }

        $(impl $result {
            /// A handle for the caller.
            pub(crate) fn into_handle(self) -> Algebra {
                Algebra { field: self.field(), inner: Inner::$variant(Arc::new(self)), degree: 0 }
            }
        })*
    };
}
results!(
    Small(ExactAlgebra<Small>),
    Prime(ExactAlgebra<Prime>),
    Extension(ExactAlgebra<Extension>),
    Rational(ExactAlgebra<Rational>),
    Measured(Measured),
);

/// `with_result!(algebra, exact => body, measured => other)`: `body` with the result over an exact field, or
/// `other` with a fit.
macro_rules! with_result {
    ($algebra:expr, $exact:ident => $body:expr, $measured:pat => $other:expr) => {
        match &$algebra.inner {
            $crate::algebra::Inner::Small($exact) => $body,
            $crate::algebra::Inner::Prime($exact) => $body,
            $crate::algebra::Inner::Extension($exact) => $body,
            $crate::algebra::Inner::Rational($exact) => $body,
            $crate::algebra::Inner::Measured($measured) => $other,
        }
    };
}
pub(crate) use with_result;

/// Finds the algebra behind the moments, and checks it against them.
pub fn border_basis(oracle: &Oracle, options: &Options) -> Result<Algebra> {
    let run = Run::new(options);
    let ends = if options.truncate { oracle.finite(&run)? } else { None };
    let Some((oracle, top)) = ends else { return solve(oracle, &run) };
    highest_flat(top, |degree| {
        let run = run.part(|own| (own.degree, own.seed) = (Some(degree), options.seed));
        let result = solve(&oracle, &run)?;
        let (verdict, rank, noise) = (result.verdict(), result.rank(), result.noise());
        let overdetermined = with_result!(result, exact => {
            let moments: usize = exact.read.iter().map(|table| table.len()).sum();
            moments > rank * (oracle.nvars() + exact.read.len())
        }, _ => noise.is_some());
        Ok(Candidate { result, verdict, rank, overdetermined, noise: noise.unwrap_or(0.0) })
    })
}

fn solve(oracle: &Oracle, run: &Run) -> Result<Algebra> {
    let (oracle, asked) = oracle.watched();
    let (algebra, degree) = with_exact!(oracle.field(), f => {
        let exact = match oracle.several() {
            Some(channels) => ExactAlgebra::of_channels(solve_channels(f, &channels, run)?, run)?,
            None => {
                let Solved { solution, table, read } = border::solve(f, &oracle, run)?;
                ExactAlgebra::new(solution, table, run)?.with_read(Vec::from_iter(read))
            }
        };
        let degree = exact.read.iter().map(|table| table.top_degree()).max().unwrap_or(0);
        (exact.into_handle(), degree)
    }, else {
        let measured = Measured::new(&oracle, run)?;
        let degree = measured.findings.problem.degree;
        (measured.into_handle(), degree)
    });
    Ok(Algebra { degree: degree.max(asked.load(Relaxed)), ..algebra })
}

impl Algebra {
    /// The field of the moments.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// How far the result is proven.
    pub fn verdict(&self) -> Verdict {
        self.answers().verdict()
    }

    /// The number of variables.
    pub fn nvars(&self) -> usize {
        self.basis().nvars()
    }

    /// r, the size of the basis.
    pub fn rank(&self) -> usize {
        self.basis().len()
    }

    /// The monomial basis b, ascending.
    pub fn basis(&self) -> &Exponents {
        self.answers().basis()
    }

    /// The border monomials d that have a relation, ascending.
    pub fn border(&self) -> &Exponents {
        self.answers().border()
    }

    /// The pivot c of each monomial of b.
    pub fn pivots(&self) -> Result<&Exponents> {
        self.pivots_with(&Options::new())
    }

    /// As [`Algebra::pivots`], with progress and limits: the first call can take O(r³) time.
    pub fn pivots_with(&self, options: &Options) -> Result<&Exponents> {
        self.answers().pivots(&Run::new(options))
    }

    /// The relations k: monic, one for each monomial of d.
    pub fn relations(&self) -> Result<Polys> {
        self.relations_with(&Options::new())
    }

    /// As [`Algebra::relations`], with progress and limits: over doubles it can take O(r³) time.
    pub fn relations_with(&self, options: &Options) -> Result<Polys> {
        self.answers().relations(&Run::new(options))
    }

    /// The polynomials p: monic, one for each monomial of b, each orthogonal to the earlier pivots.
    pub fn p(&self, options: &Options) -> Result<Polys> {
        self.answers().p(&Run::new(options))
    }

    /// The polynomials q over c with σ(p_i·q_j) = δ_ij.
    pub fn q(&self, options: &Options) -> Result<Polys> {
        self.answers().q(&Run::new(options))
    }

    /// The r x r matrix, column-major, whose column j is x_variable times the j-th element of the basis.
    pub fn multiplication(
        &self,
        variable: usize,
        basis: Basis,
        options: &Options,
    ) -> Result<Vector> {
        self.check_variable(variable)?;
        self.answers().multiplication(variable, basis, &Run::new(options))
    }

    fn check_variable(&self, variable: usize) -> Result<()> {
        if variable >= self.nvars() {
            return fail!(
                InvalidArgument,
                "variable {variable} is out of range; there are {}, from 0",
                self.nvars()
            );
        }
        Ok(())
    }

    /// The two vectors that make the matrices in this basis a state-space model of the moments.
    pub fn realization(&self, basis: Basis, options: &Options) -> Result<Realization> {
        self.answers().realization(basis, &Run::new(options))
    }

    /// The matrix of a variable over b, without its zeros.
    pub fn multiplication_sparse(
        &self,
        variable: usize,
        options: &Options,
    ) -> Result<SparseMatrix> {
        self.check_variable(variable)?;
        self.answers().sparse(variable, &Run::new(options))
    }

    /// The starts of its columns alone, which take no copy of an entry.
    pub(crate) fn column_starts(&self, variable: usize, options: &Options) -> Result<Vec<usize>> {
        self.check_variable(variable)?;
        self.answers().column_starts(variable, &Run::new(options))
    }

    /// The matrix of a variable over b times each of some vectors of length r, one after the other.
    /// The matrix is not formed.
    pub fn multiply(&self, variable: usize, vectors: &Vector, options: &Options) -> Result<Vector> {
        self.check_variable(variable)?;
        if !vectors.len().is_multiple_of(self.rank()) {
            return fail!(
                InvalidArgument,
                "vectors has length {}, which is no multiple of the rank {}",
                vectors.len(),
                self.rank()
            );
        }
        self.answers().multiply(variable, vectors, &Run::new(options))
    }

    /// The reduced Gröbner basis, by ascending leading monomial. The order is that of the run which
    /// found the algebra, whatever these options say.
    pub fn groebner(&self, options: &Options) -> Result<Polys> {
        self.answers().groebner(&Run::new(options))
    }

    /// Any terms of the sequence, also far outside the table.
    pub fn moments(&self, exponents: &Exponents, options: &Options) -> Result<Vector> {
        exponents.check_nvars(self.nvars())?;
        self.answers().moments(exponents, &Run::new(options))
    }

    /// The one polynomial over b that equals Σ coefficient·x^exponent in the algebra.
    pub fn normal_form(
        &self,
        exponents: &Exponents,
        coefficients: &Vector,
        options: &Options,
    ) -> Result<Polys> {
        exponents.check_nvars(self.nvars())?;
        if coefficients.len() != exponents.len() {
            return fail!(
                InvalidArgument,
                "there are {} coefficients for {} exponents",
                coefficients.len(),
                exponents.len()
            );
        }
        self.answers().normal_form(exponents, coefficients, &Run::new(options))
    }

    /// The moments to supply next. The list is empty exactly when the result is not incomplete.
    pub fn missing(&self, options: &Options) -> Result<Exponents> {
        self.answers().missing(&Run::new(options))
    }

    /// For doubles, the singular values of the Hankel matrix of the moments, descending. A
    /// long signal has only its leading ones.
    pub fn singular_values(&self, options: &Options) -> Result<Vec<f64>> {
        self.answers().singular_values(&Run::new(options))
    }

    /// The estimated size of the noise, relative to the moments as the tolerance is: 0 over exact
    /// fields, and `None` for an incomplete result or a fit with no moment to spare.
    pub fn noise(&self) -> Option<f64> {
        self.answers().noise()
    }

    /// For doubles, χ² of all channels and its degrees of freedom. The errors are taken as they were
    /// given, or as 1 if none were. Both count real numbers, so a complex value counts twice.
    pub fn chi_square(&self) -> Result<(f64, usize)> {
        self.answers().chi_square(&Run::default())
    }

    /// The highest total degree of a moment that was used. Off the grid it is the largest distance
    /// of a sample from position 0, rounded up. It is 0 for exact points, which need no moment.
    pub fn degree(&self) -> u32 {
        self.degree.try_into().unwrap_or(u32::MAX)
    }

    /// About how many bytes it holds now. That can grow, as calls keep what they have derived.
    pub fn memory(&self) -> usize {
        self.answers().memory()
    }

    /// The number of sequences that share this algebra. Calls that need one take channel 0. An algebra from
    /// equations has none.
    pub fn channels(&self) -> usize {
        self.answers().channels()
    }

    /// The same algebra with the moments of that channel alone. It decomposes into the same points,
    /// in the same order.
    pub fn channel(&self, index: usize) -> Result<Self> {
        let count = self.channels();
        match count {
            0 => fail!(InvalidArgument, "this algebra comes from equations, and has no channel"),
            _ if index >= count => {
                fail!(InvalidArgument, "channel {index} is out of range; there are {count}, from 0")
            }
            1 => Ok(self.clone()),
            _ => {
                let run = &Run::default();
                let own = with_result!(self, exact => exact.channel(index, run)?.into_handle(),
                    measured => measured.channel(index, run)?.into_handle());
                Ok(own.with_degree(self.degree))
            }
        }
    }

    /// The same, as found from moments up to this degree.
    pub(crate) fn with_degree(self, degree: u64) -> Self {
        Self { degree, ..self }
    }
}

impl std::fmt::Debug for Algebra {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            out,
            "Algebra(rank {} in {} variables over {}, {:?})",
            self.rank(),
            self.nvars(),
            self.field(),
            self.verdict()
        )
    }
}
