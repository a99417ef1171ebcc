//! Codes from points: the words whose moments vanish at given exponents.
//!
//! The order bound of the points as they are given counts only checks that climb up from the
//! exponent 0. So the same code is also seen through each [`Chart`] that its checks suggest, and
//! its [`Columns`] are searched while that is cheap. The best of these bounds is the distance, and
//! the decoder that goes with it runs first.

use super::charts::{Chart, Checks};
use super::columns::Columns;
use super::family::{Family, Shape, Word, is_within};
use super::staircase::check_length;
use super::systematic::voted;
use super::voted::Voted;
use super::{Code, check_distinct, not_finite};
use crate::call::{Options, Order, Result, Run, fail};
use crate::field::{Finite, Vector, with_finite};
use crate::kernel::Kernel;
use crate::monomial::Exponents;
use crate::oracle::{coordinates, evaluate, point_count};

/// About how many multiply-adds a search among the columns may take: some milliseconds.
const SEARCH: usize = 1 << 21;

impl Code {
    /// The words w with Σ w_j ξ_j^α = 0 for each exponent α in `checks`, for distinct points ξ_j
    /// listed one after the other. A message is copied to the earliest positions that can hold it.
    pub fn from_points(points: &Vector, checks: &Exponents, options: &Options) -> Result<Self> {
        Self::searching(points, checks, SEARCH, options)
    }

    /// The same, with this `budget` for the search.
    pub(super) fn searching(
        points: &Vector,
        checks: &Exponents,
        budget: usize,
        options: &Options,
    ) -> Result<Self> {
        check_length(point_count(checks.nvars(), points)?)?;
        // The cap on a decoder's errors is no cap on the points.
        let run = Run::new(&Options {
            max_rank: None,
            degree: None,
            ..options.clone().order(Order::Graded)
        });
        let field = points.field();
        with_finite!(field, f => {
            FromPoints::new(f, points, checks, budget, &run).map(Self::new)
        }, else not_finite(field))
    }
}

struct FromPoints<F: Kernel> {
    plain: Voted<F>,
    /// What proves the distance, unless the plain code does.
    proof: Option<Proof<F>>,
    distance: usize,
}

enum Proof<F: Kernel> {
    Chart(Box<Chart<F>>),
    Columns(Columns<F>),
}

impl<F: Finite + Kernel> FromPoints<F> {
    fn new(
        f: &F,
        points: &Vector,
        exponents: &Exponents,
        budget: usize,
        run: &Run,
    ) -> Result<Self> {
        let nvars = exponents.nvars();
        let n = points.len() / nvars;
        if n == 0 {
            return fail!(InvalidArgument, "points is empty; a code needs at least one point");
        }
        check_distinct(f, nvars, f.elements(points)?, run)?;
        run.reserve::<F::El>(n.saturating_mul(6 * n + 2 * exponents.len()))?;
        let coordinates = coordinates(f, nvars, f.elements(points)?, run)?;
        let plain =
            voted(f, nvars, points, &evaluate(f, coordinates.view(), exponents, run)?, run)?;
        let mut code = Self { distance: plain.distance, plain, proof: None };
        // Singleton's bound, until a codeword of less weight is found.
        let mut most = code.plain.check_count() + 1;
        if code.distance == most {
            return Ok(code);
        }
        let columns = Columns::new(&code.plain, run)?;
        let mut searched = columns.distance(code.distance, 0, &mut most, run)?;
        if searched < most {
            let checks = Checks::new(f, &coordinates, exponents, run)?;
            for suggest in Checks::SUGGESTIONS {
                let known = code.distance.max(searched);
                if known == most {
                    break;
                }
                if let Some(view) = suggest(&checks, known, run)?
                    && let Some(chart) = Chart::new(view, &code.plain, run)?
                    && chart.distance() > known
                {
                    code.distance = chart.distance();
                    code.proof = Some(Proof::Chart(Box::new(chart)));
                }
            }
            searched = columns.distance(code.distance.max(searched), budget, &mut most, run)?;
        }
        if searched > code.distance {
            (code.distance, code.proof) = (searched, Some(Proof::Columns(columns)));
        }
        Ok(code)
    }
}

impl<F: Finite + Kernel> Family for FromPoints<F> {
    type F = F;

    fn arith(&self) -> &F {
        self.plain.arith()
    }

    fn shape(&self) -> Shape {
        Shape { distance: self.distance, ..self.plain.shape() }
    }

    fn encode(&self, message: &[F::El], run: &Run) -> Result<Word<F>> {
        self.plain.encode(message, run)
    }

    fn message(&self, codeword: &[F::El], run: &Run) -> Result<Word<F>> {
        self.plain.message(codeword, run)
    }

    fn syndromes(&self, word: &[F::El], run: &Run) -> Result<Word<F>> {
        self.plain.syndromes(word, run)
    }

    fn error(
        &self,
        word: &[F::El],
        syndromes: &[F::El],
        erasures: &[usize],
        run: &Run,
    ) -> Result<Option<Word<F>>> {
        let proposed = match (&self.proof, (self.distance - 1).checked_sub(erasures.len())) {
            (Some(Proof::Chart(chart)), _) => chart.error(word, erasures, run)?,
            (Some(Proof::Columns(columns)), Some(room)) => {
                columns.error(&self.plain, syndromes, erasures, room / 2, run)?
            }
            _ => None,
        };
        if proposed.as_ref().is_some_and(|e| is_within(self.arith(), e, erasures, self.distance)) {
            return Ok(proposed);
        }
        Ok(self.plain.error(word, syndromes, erasures, run)?.or(proposed))
    }
}
