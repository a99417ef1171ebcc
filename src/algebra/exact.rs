//! The result over an exact field.
//!
//! It holds the relations and the moments on b. All else is computed when it is asked for.

use super::missing::{insufficient, missing};
use super::orthogonal::{Moments, Orthogonal, Rows};
use super::shifted::Wanted;
use super::{Answers, Basis, Realization, SparseMatrix};
use crate::border::{Solution, Verdict};
use crate::call::{ErrorKind, Once, Result, Run, fail};
use crate::field::{Field, Vector};
use crate::format::{blamed, ensure};
use crate::kernel::{Matrix, shaped};
use crate::modular::Exact;
use crate::monomial::{Exponents, Polys};
use crate::oracle::{Layout, Table};
use crate::quotient::{Quotient, Stored};
use std::sync::Arc;

#[derive(Debug)]
pub(crate) struct ExactAlgebra<F: Exact> {
    pub relations: Arc<Stored<F>>,
    /// The moments on b, if it is the algebra of one sequence.
    pub state: Option<Vec<F::El>>,
    /// Or those of each channel that shares it, where the channel's own moments fix them.
    pub shared: Option<Vec<Option<Vec<F::El>>>>,
    /// The tables that it was found from.
    pub(super) read: Vec<Arc<Layout>>,
    pub(super) verdict: Verdict,
    /// c, if the run found it. Otherwise the first call that needs it derives it.
    pub(super) found_pivots: Option<Exponents>,
    derived_pivots: Once<Exponents>,
    /// Only for an incomplete result, which has no moments of its own.
    pub(super) table: Option<Table>,
    /// The same algebra in lex, if checking its relations has found that in shape position.
    pub shape: Option<Quotient<F>>,
    /// For a loaded result, whether its M_i have been seen to commute.
    loaded: Option<Once<()>>,
}

impl<F: Exact> ExactAlgebra<F> {
    pub fn new(solution: Solution<F>, table: Option<Table>, run: &Run) -> Result<Self> {
        let whole = solution.is_whole();
        let Solution { quotient, pivots, state, verdict } = solution;
        Ok(Self {
            relations: Arc::new(if whole {
                Stored::whole(quotient, run)?
            } else {
                Stored::partial(quotient)
            }),
            state: Some(state),
            shared: None,
            read: Vec::new(),
            verdict,
            found_pivots: pivots,
            derived_pivots: Once::default(),
            table: table.filter(|_| !whole),
            shape: None,
            loaded: None,
        })
    }

    /// The relations, if they are an algebra that explains the moments.
    pub fn whole(&self, run: &Run) -> Result<&Stored<F>> {
        run.tick()?;
        if self.verdict > Verdict::Incomplete {
            Ok(&self.relations)
        } else {
            insufficient(&self.missing(run)?)
        }
    }

    /// An algebra that has no sequence.
    pub fn of_relations(quotient: Quotient<F>, run: &Run) -> Result<Self> {
        let solution =
            Solution { quotient, pivots: None, state: Vec::new(), verdict: Verdict::Flat };
        Ok(Self { state: None, ..Self::new(solution, None, run)? })
    }

    /// The same, with its form in shape position if that is known.
    pub fn with_shape(self, shape: Option<Quotient<F>>) -> Self {
        Self { shape, ..self }
    }

    /// The same, as the algebra of these channels.
    pub(super) fn with_channels(self, states: Vec<Option<Vec<F::El>>>) -> Self {
        Self { state: None, shared: Some(states), ..self }
    }

    /// The same, as found from these tables.
    pub fn with_read(self, read: Vec<Arc<Layout>>) -> Self {
        Self { read, ..self }
    }

    /// The same, with one of its several channels alone.
    pub(super) fn channel(&self, index: usize, run: &Run) -> Result<Self> {
        let state = self.shared.iter().flatten().nth(index).and_then(Option::as_deref);
        run.reserve::<u8>(self.relations.kept.f.memory(state.unwrap_or_default()))?;
        Ok(Self {
            relations: self.relations.clone(),
            state: None,
            shared: Some(vec![state.map(<[F::El]>::to_vec)]),
            read: self.read.clone(),
            verdict: self.verdict,
            found_pivots: None,
            derived_pivots: Once::default(),
            table: self.table.clone(),
            shape: None,
            loaded: self.loaded.as_ref().map(|_| Once::default()),
        })
    }

    /// The relations of a whole algebra from which its points follow most quickly.
    pub fn simplest(&self, run: &Run) -> Result<&Quotient<F>> {
        Ok(self.shape.as_ref().unwrap_or(&self.whole(run)?.kept))
    }

    /// The moments on b, of channel 0 if there are several.
    pub fn moments_on_b(&self) -> Result<&[F::El]> {
        match (&self.state, self.shared.as_deref()) {
            (Some(state), _) | (_, Some([Some(state), ..])) => Ok(state),
            (_, Some(_)) => fail!(
                InsufficientMoments,
                "the channel has too few moments to fix its further ones, even with the relations"
            ),
            _ => {
                fail!(InsufficientMoments, "this algebra comes from equations, and has no moments")
            }
        }
    }

    /// The same, as one that no run of this process has proven.
    pub(super) fn into_loaded(self) -> Self {
        Self { loaded: Some(Once::default()), ..self }
    }

    pub fn is_loaded(&self) -> bool {
        self.loaded.is_some()
    }

    /// Does work that relies on what a run has proven of its result. Loading proves less, since it
    /// takes linear time. So a loaded algebra is tested here, and a contradiction is the file's fault.
    pub fn relying<T>(&self, run: &Run, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let Some(tested) = &self.loaded else { return work() };
        if self.verdict > Verdict::Incomplete {
            tested.get_or_build(run, || {
                ensure(self.relations.commutes(run)?, "its matrices do not commute").map_err(blamed)
            })?;
        }
        work().map_err(
            |error| if error.kind() == ErrorKind::Internal { blamed(error) } else { error },
        )
    }

    fn orthogonal(&self, wanted: Wanted, run: &Run) -> Result<(Exponents, Matrix<F>)> {
        if self.shared.is_some() && self.of_first(run)?.basis().len() < self.basis().len() {
            return fail!(
                Domain,
                "the channel alone has a lower rank than the algebra, so c, p and q do not exist"
            );
        }
        self.relying(run, || self.orthogonalised(wanted, run))
    }

    fn orthogonalised(&self, wanted: Wanted, run: &Run) -> Result<(Exponents, Matrix<F>)> {
        let quotient = &self.relations.kept;
        let moments = match &self.table {
            // A recurrence in one variable has its own moments, also in a file that has kept a refuted one.
            Some(table) if quotient.nvars() > 1 || !quotient.is_closed() => {
                Moments::Table(&table.layout, quotient.f.elements(&table.values)?)
            }
            _ => Moments::State(self.moments_on_b()?),
        };
        let pivots = self.found_pivots.as_ref().or(self.derived_pivots.get());
        let task = Orthogonal { quotient, pivots, moments, wanted };
        let Rows { pivots, entries } = quotient.f.perform(&task, run)?;
        if pivots.len() < quotient.rank() {
            return fail!(Internal, "the Hankel matrix of b is singular");
        }
        let rows = match wanted {
            Wanted::Pivots => 0,
            Wanted::Functional => 1,
            _ => quotient.rank(),
        };
        Ok((pivots, shaped(entries, rows, quotient.rank())?))
    }
}

impl<F: Exact> Answers for ExactAlgebra<F> {
    fn field(&self) -> Field {
        self.relations.kept.f.field()
    }

    fn verdict(&self) -> Verdict {
        self.verdict
    }

    fn basis(&self) -> &Exponents {
        &self.relations.kept.basis
    }

    fn border(&self) -> &Exponents {
        self.relations.border()
    }

    fn pivots(&self, run: &Run) -> Result<&Exponents> {
        match &self.found_pivots {
            Some(pivots) => Ok(pivots),
            None => self
                .derived_pivots
                .get_or_build(run, || Ok(self.orthogonal(Wanted::Pivots, run)?.0)),
        }
    }

    fn relations(&self, run: &Run) -> Result<Polys> {
        self.relations.all(run)?.relations(run)
    }

    fn p(&self, run: &Run) -> Result<Polys> {
        let q = &self.relations.kept;
        Polys::from_rows(&q.f, &q.basis, &q.order, self.orthogonal(Wanted::P, run)?.1.view(), run)
    }

    fn q(&self, run: &Run) -> Result<Polys> {
        let q = &self.relations.kept;
        if let Some(table) = &self.table
            && !table.layout.holds(&q.basis, self.pivots(run)?, run)?
        {
            return insufficient(&self.missing(run)?);
        }
        let (pivots, rows) = self.orthogonal(Wanted::Q, run)?;
        Polys::from_rows(&q.f, &pivots, &q.order, rows.view(), run)
    }

    fn multiplication(&self, variable: usize, basis: Basis, run: &Run) -> Result<Vector> {
        let relations = self.whole(run)?;
        let matrix = match basis {
            Basis::Monomial | Basis::Stable => relations.all(run)?.multiplication(variable, run)?,
            Basis::P => self.orthogonal(Wanted::Multiplication(variable), run)?.1,
        };
        Ok(relations.kept.f.vector(matrix.into_raw_vec_and_offset().0))
    }

    fn realization(&self, basis: Basis, run: &Run) -> Result<Realization> {
        let q = &self.whole(run)?.kept;
        let functional = match basis {
            Basis::Monomial | Basis::Stable => self.moments_on_b()?.to_vec(),
            Basis::P => self.orthogonal(Wanted::Functional, run)?.1.into_raw_vec_and_offset().0,
        };
        Ok(Realization { one: q.f.vector(q.unit()), functional: q.f.vector(functional) })
    }

    fn column_starts(&self, variable: usize, run: &Run) -> Result<Vec<usize>> {
        self.whole(run)?.all(run)?.column_starts(variable, run)
    }

    fn sparse(&self, variable: usize, run: &Run) -> Result<SparseMatrix> {
        let q = self.whole(run)?.all(run)?;
        let (starts, rows, values) = q.compressed(variable, run)?;
        Ok(SparseMatrix { starts, rows, values: q.f.vector(values) })
    }

    fn multiply(&self, variable: usize, vectors: &Vector, run: &Run) -> Result<Vector> {
        let q = self.whole(run)?.all(run)?;
        Ok(q.f.vector(q.times_all(variable, q.f.elements(vectors)?, run)?))
    }

    fn groebner(&self, run: &Run) -> Result<Polys> {
        self.whole(run)?.kept.corner_relations(run)
    }

    fn moments(&self, exponents: &Exponents, run: &Run) -> Result<Vector> {
        self.whole(run)?;
        let state = self.moments_on_b()?;
        let q = self.relations.all(run)?;
        Ok(q.f.vector(q.terms(state, exponents, run)?))
    }

    fn normal_form(
        &self,
        exponents: &Exponents,
        coefficients: &Vector,
        run: &Run,
    ) -> Result<Polys> {
        let q = self.whole(run)?.all(run)?;
        q.polynomial(q.normal_form(exponents, q.f.elements(coefficients)?, run)?, run)
    }

    fn missing(&self, run: &Run) -> Result<Exponents> {
        match &self.table {
            Some(table) => {
                let columns = self.found_pivots.as_ref().unwrap_or(self.basis());
                missing(&self.relations.kept, columns, &table.layout, run)
            }
            None => Ok(Exponents::empty(self.relations.kept.nvars())),
        }
    }

    fn channels(&self) -> usize {
        self.shared.as_ref().map_or(self.state.iter().len(), Vec::len)
    }

    fn memory(&self) -> usize {
        let table = self.table.as_ref().map_or(0, |table| table.values.memory());
        let q = &self.relations.kept;
        self.relations.memory()
            + q.f.memory(self.state.as_deref().unwrap_or_default())
            + self.shape.as_ref().map_or(0, Quotient::memory)
            + q.basis.memory()
            + self.shared.iter().flatten().flatten().map(|state| q.f.memory(state)).sum::<usize>()
            + self.read.iter().map(|layout| layout.memory()).sum::<usize>()
            + table
    }
}
