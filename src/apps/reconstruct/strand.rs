//! One part along one sequence of lines, from its first value until it is closed.
//!
//! What its known terms leave is a sum of exponentials. Two methods race for it. Berlekamp and Massey's
//! takes twice as many values as there are terms, and a few. Solving for every monomial that the part could
//! have takes one value for each. So a sparse part and a dense one both get the cheaper method.

use super::part::Part;
use super::stream::Stream;
use super::survey::margin;
use crate::apps::interpolate::{check_terms, monomials};
use crate::call::{Result, Run, fail};
use crate::field::{Arith, Prime};
use crate::kernel::poly::{self, Growing};
use crate::monomial::Exponents;

/// The lines start·ratio^k.
#[derive(Clone, Copy)]
pub(super) struct Directions<'a> {
    pub f: &'a Prime,
    pub start: &'a [u64],
    pub ratio: &'a [u64],
}

type Candidates<'a> = Box<dyn FnOnce(&Run) -> Result<Exponents> + 'a>;

pub(super) struct Strand<'a> {
    pub side: usize,
    pub degree: u32,
    known: Stream,
    /// What the known terms leave on each line, and once it is closed, on the further ones.
    values: Vec<u64>,
    rest: Option<Stream>,
    /// The number of values at which it closes, unless the race ends before.
    pub enough: usize,
    race: Option<Growing<'a, Prime>>,
    /// The monomials that it can have, which are listed only if that many values come near.
    candidates: Option<Candidates<'a>>,
    /// What it closes with. The exponents are there if they were candidates.
    pub roots: Vec<u64>,
    pub weights: Vec<u64>,
    pub exponents: Option<Exponents>,
}

/// The value of each monomial at the ratio, if they all differ.
pub(super) fn distinct_roots(
    along: Directions,
    exponents: &Exponents,
    run: &Run,
) -> Result<Option<Vec<u64>>> {
    run.reserve::<u64>(3 * exponents.len())?;
    let roots = monomials(along.f, along.ratio, exponents, run)?;
    let mut sorted = roots.clone();
    sorted.sort_unstable();
    Ok(sorted.windows(2).all(|pair| pair[0] != pair[1]).then_some(roots))
}

impl<'a> Strand<'a> {
    /// A part whose known terms leave a sum of powers of these roots. Without roots it is closed.
    pub fn with_roots(part: &Part, along: Directions, roots: Vec<u64>, run: &Run) -> Result<Self> {
        let (f, exponents) = (along.f, part.terms.exponents());
        run.reserve::<u64>(4 * exponents.len() + 64)?;
        let mut weights = monomials(f, along.start, exponents, run)?;
        weights.iter_mut().zip(&part.terms.coefficients).for_each(|(w, a)| *w = f.mul(w, a));
        Ok(Self {
            side: part.side,
            degree: part.degree,
            known: Stream::new(monomials(f, along.ratio, exponents, run)?, weights),
            values: Vec::new(),
            rest: roots.is_empty().then(Stream::default),
            enough: roots.len(),
            race: None,
            candidates: None,
            roots,
            weights: Vec::new(),
            exponents: None,
        })
    }

    /// A part whose further terms are among `count` candidates.
    pub fn racing(
        part: &Part,
        along: Directions<'a>,
        (count, candidates): (usize, Candidates<'a>),
        run: &'a Run,
    ) -> Result<Self> {
        let (race, candidates) = (Some(Growing::new(along.f, run)), Some(candidates));
        let plain = Self::with_roots(part, along, Vec::new(), run)?;
        Ok(Self { rest: None, enough: count.max(1), race, candidates, ..plain })
    }

    /// Whether it is sure to be closed on this line.
    pub fn is_closed_at(&self, line: usize) -> bool {
        self.rest.is_some() || line >= self.enough
    }

    pub fn is_racing(&self) -> bool {
        self.race.is_some()
    }

    /// Before lines up to `end` are planned: makes sure that the candidates can be told apart.
    pub fn prepare(&mut self, along: Directions, end: usize, run: &Run) -> Result<()> {
        if let Some(candidates) = self.candidates.take_if(|_| self.enough <= end) {
            let exponents = candidates(run)?;
            match distinct_roots(along, &exponents, run)?.filter(|roots| !roots.is_empty()) {
                Some(roots) => (self.roots, self.exponents) = (roots, Some(exponents)),
                None => self.enough = usize::MAX,
            }
        }
        Ok(())
    }

    /// Its value on a line, if it is closed.
    pub fn at(&mut self, f: &Prime, line: usize, run: &Run) -> Result<Option<u64>> {
        let Some(rest) = &mut self.rest else { return Ok(None) };
        Ok(Some(f.add(&rest.at(f, line, run)?, &self.known.at(f, line, run)?)))
    }

    /// Takes its value on the next line.
    pub fn push(&mut self, f: &Prime, value: u64, run: &Run) -> Result<()> {
        let len = self.values.len();
        run.reserve::<u64>(if len == self.values.capacity() { 2 * len } else { 0 })?;
        self.values.push(f.sub(&value, &self.known.at(f, len, run)?));
        if len + 1 == self.enough {
            self.close(f, &poly::from_roots(f, &self.roots, run)?, run)?;
        }
        Ok(())
    }

    fn close(&mut self, f: &Prime, recurrence: &[u64], run: &Run) -> Result<()> {
        let values = std::mem::take(&mut self.values);
        run.reserve::<u64>(16 * values.len())?;
        self.weights =
            poly::transposed_vandermonde(f, recurrence, &self.roots, &[&values], run)?.concat();
        let used = self.roots.iter().zip(&self.weights).filter(|term| *term.1 != 0);
        let (roots, weights) = used.map(|(root, weight)| (*root, *weight)).unzip();
        (self.rest, self.race, self.candidates) = (Some(Stream::new(roots, weights)), None, None);
        Ok(())
    }

    /// Closes it if a recurrence with simple roots has predicted a few values. `limits` has the caller's
    /// cap on the terms.
    pub fn judge(&mut self, f: &Prime, limits: &Run, run: &Run) -> Result<()> {
        let Some(race) = &mut self.race else { return Ok(()) };
        race.extend(&self.values[race.terms().len()..])?;
        let (order, len) = (race.order(), self.values.len());
        check_terms(order, "rational function", limits)?;
        if len < 2 * order + margin(f) {
            return Ok(());
        }
        let recurrence = race.recurrence();
        let roots = poly::roots(f, &recurrence, run)?.values;
        if roots.len() == order && recurrence[0] != 0 {
            (self.roots, self.exponents) = (roots, None);
            return self.close(f, &recurrence, run);
        }
        if len > 2 * order + 4 * margin(f) {
            return fail!(
                NotFound,
                "a coefficient on the lines is no polynomial in their direction"
            );
        }
        Ok(())
    }
}
