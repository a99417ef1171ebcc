//! An algebra as bytes. An exact one is its reduced Gröbner basis and its moments on b.

use super::handle::{Algebra, with_result};
use super::{ExactAlgebra, Measured};
use crate::border::{Solution, Verdict};
use crate::call::{Options, Result, Run, fail};
use crate::field::with_exact;
use crate::format::{self, Coded, Decoder, Encoder, Saved, ensure};
use crate::kernel::{row, shaped};
use crate::modular::Exact;
use crate::monomial::{ExponentSet, Exponents, Ranking, corners};
use crate::oracle::{Layout, Table};
use crate::quotient::Quotient;
use std::sync::Arc;

const VERDICTS: [Verdict; 4] =
    [Verdict::Incomplete, Verdict::Consistent, Verdict::Unique, Verdict::Flat];

/// What follows the relations of an exact algebra.
const EQUATIONS: usize = 0;
const SEQUENCE: usize = 1;
const SEQUENCE_AND_TABLE: usize = 2;
const CHANNELS: usize = 3;

impl Algebra {
    /// The algebra as bytes, which are the same on every platform and which every later release loads.
    pub fn save(&self, options: &Options) -> Result<Vec<u8>> {
        format::save(self, &Run::new(options))
    }

    /// The algebra that was saved as these bytes. It answers every call as the original did.
    pub fn load(bytes: &[u8], options: &Options) -> Result<Self> {
        format::load(bytes, &Run::new(options))
    }
}

impl Saved for Algebra {
    const KIND: usize = 0;

    fn encode(&self, to: &mut Encoder) -> Result<()> {
        to.field(self.field())?;
        to.count(self.nvars());
        to.choice(&VERDICTS, &self.verdict())?;
        to.number(self.degree);
        with_result!(self, exact => exact.encode(to), measured => measured.encode(to))
    }

    fn decode(from: &mut Decoder) -> Result<Self> {
        let (field, nvars) = (from.field()?, from.nvars()?);
        let (verdict, degree) = (from.choice(&VERDICTS, "the verdict")?, from.number()?);
        let order = from.order()?;
        let basis = from.basis(nvars, &order)?;
        let algebra = with_exact!(field, f => {
            ExactAlgebra::decode(f, (verdict, order), basis, from)?.into_handle()
        }, else Measured::decode(&field, (verdict, order), basis, from)?.into_handle());
        Ok(Self { degree, ..algebra })
    }
}

impl<F: Exact + Coded> ExactAlgebra<F> {
    fn encode(&self, to: &mut Encoder) -> Result<()> {
        let q = &self.relations.kept;
        to.order(&q.order)?;
        to.exponents(&q.basis)?;
        let corners = if self.table.is_none() { q.leading_corners(to.run)? } else { None };
        let chosen = corners.unwrap_or_else(|| (0..q.border.len()).collect());
        to.run.reserve::<u32>(chosen.len() * q.nvars())?;
        to.exponents(&q.border.select(chosen.iter().copied()))?;
        chosen.iter().try_for_each(|&i| q.f.write(row(&q.tails, i), to))?;
        match (&self.state, &self.shared) {
            (Some(state), _) => {
                to.count(if self.read.is_empty() { SEQUENCE } else { SEQUENCE_AND_TABLE });
                to.count(state.len());
                q.f.write(state, to)?;
            }
            (None, Some(states)) => {
                [CHANNELS, states.len()].into_iter().for_each(|number| to.count(number));
                for state in states {
                    to.optional(state.as_deref(), |to, state| q.f.write(state, to))?;
                }
                to.count(self.read.len());
            }
            (None, None) => to.count(EQUATIONS),
        }
        self.read.iter().try_for_each(|layout| to.layout(layout))?;
        to.optional(self.found_pivots.as_ref(), Encoder::exponents)?;
        let Some(table) = &self.table else { return Ok(()) };
        to.layout(&table.layout)?;
        to.vector(&table.values)
    }

    fn decode(
        f: &F,
        (verdict, order): (Verdict, Ranking),
        basis: Exponents,
        from: &mut Decoder,
    ) -> Result<Self> {
        let (run, nvars, rank) = (from.run, basis.nvars(), basis.len());
        let border = from.border(&basis, &order)?;
        let tails = shaped(f.read(border.len().saturating_mul(rank), from)?, border.len(), rank)?;
        let quotient = Quotient::new(f, order, basis, border, tails, run)?;
        let (mut state, mut states) = (None, Vec::new());
        let tables = match from.at_most(CHANNELS, "the kind of moments")? {
            EQUATIONS => 0,
            CHANNELS => {
                let count = from.count(1)?;
                ensure(count > 0, "there is no channel")?;
                run.reserve::<[usize; 8]>(count)?;
                for _ in 0..count {
                    states.push(from.optional(|from| f.read(rank, from))?);
                }
                from.count(2)?
            }
            kind => {
                state = Some(f.read(from.at_most(rank, "the number of moments on b")?, from)?);
                usize::from(kind == SEQUENCE_AND_TABLE)
            }
        };
        let mut read = run.with_capacity(tables)?;
        for _ in 0..tables {
            run.reserve::<Layout>(2)?;
            read.push(Arc::new(from.bare_layout(nvars)?));
        }
        let pivots = from.optional(|from| from.exponent_set(nvars))?.map(ExponentSet::into_list);
        ensure(pivots.as_ref().is_none_or(|c| c.len() == rank), "b and c differ in size")?;
        let table = if verdict == Verdict::Incomplete {
            let layout = Arc::new(from.layout(nvars)?);
            Some(Table { values: from.vector(&f.field(), layout.len())?, layout })
        } else {
            ensure(
                state.as_ref().is_none_or(|state| state.len() == rank),
                "a moment on b is missing",
            )?;
            None
        };
        let algebra = match state {
            Some(state) => Self::new(Solution { quotient, pivots, state, verdict }, table, run)?,
            None if !states.is_empty() && pivots.is_none() => {
                let solution = Solution { quotient, pivots, state: Vec::new(), verdict };
                Self::new(solution, table, run)?.with_channels(states)
            }
            None if verdict == Verdict::Flat && pivots.is_none() => {
                Self::of_relations(quotient, run)?
            }
            None => return fail!(Damaged, "only an algebra from equations has no moments"),
        };
        let q = &algebra.relations.kept;
        if algebra.table.is_none() && !q.is_closed() {
            let needed = corners(&q.basis, algebra.relations.border(), run)?.len();
            let given = q.leading_corners(run)?.map(|places| places.len());
            ensure(
                given == Some(needed) && needed == q.border.len(),
                "the relations are no Gröbner basis",
            )?;
        }
        Ok(algebra.with_read(read).into_loaded())
    }
}
