//! Other ways to see a code from points, in which its checks climb up from the exponent 0.
//!
//! To multiply each symbol by a number that is not 0 changes no weight. Nor does it to give the
//! points other coordinates. With the multiplier u and the coordinates y, the checks u·y^α become
//! the moments y^α, and the order bound counts them. The patterns below only suggest u and y. The
//! bound is then computed from the code itself, so it holds whatever was suggested.

use super::family::{Family, Word};
use super::progressions::Pattern;
use super::systematic::voted;
use super::voted::Voted;
use crate::call::{Result, Run};
use crate::field::Finite;
use crate::kernel::{Kernel, Matrix, row, row_mut, zeros};
use crate::monomial::Exponents;
use crate::oracle::first_occurrences;
use std::collections::HashSet;

/// A multiplier and coordinates, each as its values at the points.
pub(super) struct View<F: Kernel> {
    multipliers: Word<F>,
    coordinates: Vec<Word<F>>,
    /// Whether the origin joins the points. Its symbol makes the sum of all 0, and is always erased.
    with_origin: bool,
}

/// The points of a code, and the exponents of its checks.
pub(super) struct Checks<'a, F: Kernel> {
    f: &'a F,
    /// A row for each variable.
    coordinates: &'a Matrix<F>,
    pattern: Pattern,
}

/// Makes a view that may prove more than the distance that is known.
type Suggestion<'a, F> = fn(&Checks<'a, F>, usize, &Run) -> Result<Option<View<F>>>;

impl<'a, F: Finite + Kernel> Checks<'a, F> {
    pub const SUGGESTIONS: [Suggestion<'a, F>; 5] =
        [Self::line, Self::shifted, Self::with_origin, Self::projective, Self::lowered];

    pub fn new(
        f: &'a F,
        coordinates: &'a Matrix<F>,
        exponents: &Exponents,
        run: &Run,
    ) -> Result<Self> {
        let period = |i: usize| (!row(coordinates, i).contains(&f.zero())).then_some(f.units());
        let pattern = Pattern::new(exponents, (0..exponents.nvars()).map(period).collect(), run)?;
        Ok(Self { f, coordinates, pattern })
    }

    /// The values of a monomial. A variable with a negative exponent is never 0.
    fn monomial<A: Copy + Into<i64>>(&self, alpha: &[A], run: &Run) -> Result<Word<F>> {
        let f = self.f;
        let mut values = vec![f.one(); self.coordinates.ncols()];
        for (i, a) in alpha.iter().map(|&a| a.into()).enumerate().filter(|&(_, a)| a != 0) {
            let mut powers = self.powers(row(self.coordinates, i), a.unsigned_abs(), run)?;
            if a < 0 {
                f.invert_all(&mut powers, run)?;
            }
            f.hadamard(&mut values, &powers);
        }
        Ok(values)
    }

    fn powers(&self, values: &[F::El], exponent: u64, run: &Run) -> Result<Word<F>> {
        run.tick()?;
        run.reserve::<F::El>(2 * values.len())?;
        Ok(values.iter().map(|a| self.f.pow(a, exponent)).collect())
    }

    /// The view whose coordinates are the powers of the variables that the checks step by.
    fn stepping(&self, multiplier: &[u32], run: &Run) -> Result<View<F>> {
        let steps = self.pattern.steps.iter().enumerate().filter(|&(_, &step)| step > 0);
        let power =
            |(i, &step): (usize, &u32)| self.powers(row(self.coordinates, i), step.into(), run);
        let coordinates = steps.map(power).collect::<Result<_>>()?;
        Ok(View { multipliers: self.monomial(multiplier, run)?, coordinates, with_origin: false })
    }

    fn has_several_variables(&self) -> bool {
        self.pattern.steps.iter().filter(|&&step| step > 0).count() > 1
    }

    /// Checks in an arithmetic progression are those of a Reed–Solomon code: the BCH bound.
    fn line(&self, known: usize, run: &Run) -> Result<Option<View<F>>> {
        let n = self.coordinates.ncols();
        let mut separates = |step: &[i64]| are_distinct(1, &self.monomial(step, run)?, run);
        let Some(found) = self.pattern.progression(known, 2 * n, &mut separates, run)? else {
            return Ok(None);
        };
        let multipliers = self.monomial(&found.start, run)?;
        let coordinates = vec![self.monomial(&found.step, run)?];
        Ok(Some(View { multipliers, coordinates, with_origin: false }))
    }

    /// Checks that climb up from another exponent than 0, or in longer steps than 1.
    fn shifted(&self, _: usize, run: &Run) -> Result<Option<View<F>>> {
        let is_new = |corner: &&[u32]| {
            corner.iter().any(|&a| a > 0) || self.pattern.steps.iter().any(|&step| step != 1)
        };
        let corner = if self.has_several_variables() { self.pattern.corner(run)? } else { None };
        corner.filter(is_new).map(|corner| self.stepping(corner, run)).transpose()
    }

    /// Checks that lack only their lowest one, as those of a Reed–Muller code without its origin do.
    fn with_origin(&self, _: usize, run: &Run) -> Result<Option<View<F>>> {
        if !matches!(self.pattern.heights(run)?, (1, _, 2..)) {
            return Ok(None);
        }
        Ok(Some(View { with_origin: true, ..self.stepping(&self.pattern.floor, run)? }))
    }

    /// The checks of one degree d are ℓ^d times those of degree up to d in x/ℓ.
    fn projective(&self, _: usize, run: &Run) -> Result<Option<View<F>>> {
        // The columns prove as much as checks of degree 1 would.
        let (1.., degree @ 2.., _) = self.pattern.heights(run)? else { return Ok(None) };
        let Some((mut view, mut form)) = self.times_form(degree, run)? else { return Ok(None) };
        self.f.invert_all(&mut form, run)?;
        view.coordinates.iter_mut().for_each(|values| self.f.hadamard(values, &form));
        Ok(Some(view))
    }

    /// The checks of the degrees from a to d include ℓ^a times those of degree up to d − a.
    fn lowered(&self, _: usize, run: &Run) -> Result<Option<View<F>>> {
        match self.pattern.heights(run)? {
            (lowest @ 2.., _, top) if top > lowest => {
                Ok(self.times_form(lowest, run)?.map(|(view, _)| view))
            }
            _ => Ok(None),
        }
    }

    /// The view from the floor of the checks, times a power of a linear form ℓ that is 0 at
    /// no point, and that form. In a field of more elements than there are points, one is always found.
    fn times_form(&self, power: u64, run: &Run) -> Result<Option<(View<F>, Word<F>)>> {
        let f = self.f;
        let mut view = self.stepping(&self.pattern.floor, run)?;
        let mut form = vec![f.zero(); view.multipliers.len()];
        for x in &view.coordinates {
            // The factors c for which ℓ + c·x would have a zero that the two do not share.
            run.reserve::<[F::El; 4]>(x.len())?;
            let pairs = form.iter().zip(x).filter(|(_, x)| !f.is_zero(x));
            let barred: HashSet<F::El> = pairs.map(|(l, x)| f.neg(&f.div(l, x))).collect();
            match (0..f.size()).map(|digits| f.decode(digits)).find(|c| !barred.contains(c)) {
                Some(c) => f.axpy(&mut form, &c, x),
                None => form.copy_from_slice(x),
            }
            run.tick()?;
        }
        f.hadamard(&mut view.multipliers, &self.powers(&form, power, run)?);
        Ok((!form.contains(&f.zero())).then_some((view, form)))
    }
}

fn are_distinct<E: Eq + std::hash::Hash>(nvars: usize, points: &[E], run: &Run) -> Result<bool> {
    Ok(first_occurrences(nvars, points, run)?.into_iter().eq(0..points.len() / nvars))
}

/// A code as a [`View`] shows it.
pub(super) struct Chart<F: Kernel> {
    code: Voted<F>,
    multipliers: Word<F>,
    inverses: Word<F>,
}

impl<F: Finite + Kernel> Chart<F> {
    /// Unless the view has a multiplier of 0, or two equal points.
    pub fn new(view: View<F>, plain: &Voted<F>, run: &Run) -> Result<Option<Self>> {
        let f = plain.arith();
        let View { multipliers, coordinates, with_origin } = view;
        let (n, r, nvars) = (multipliers.len(), plain.check_count(), coordinates.len());
        let more = usize::from(with_origin);
        let mut points = run.filled((n + more) * nvars, f.zero())?;
        for (i, values) in coordinates.iter().enumerate() {
            points.iter_mut().skip(i).step_by(nvars).zip(values).for_each(|(to, a)| *to = *a);
        }
        if nvars == 0 || multipliers.contains(&f.zero()) || !are_distinct(nvars, &points, run)? {
            return Ok(None);
        }
        let mut inverses = multipliers.clone();
        f.invert_all(&mut inverses, run)?;
        let mut checks = zeros(f, r + more, n + more, run)?;
        for j in 0..r {
            let check = &mut row_mut(&mut checks, j)[..n];
            check.copy_from_slice(plain.check(j));
            f.hadamard(check, &inverses);
            run.tick()?;
        }
        if with_origin {
            row_mut(&mut checks, r).fill(f.one());
        }
        let code = voted(f, nvars, &f.vector(points), &checks, run)?;
        Ok(Some(Self { code, multipliers, inverses }))
    }

    /// The origin's symbol costs one of the distance.
    pub fn distance(&self) -> usize {
        self.code.distance + self.multipliers.len() - self.code.shape().length
    }

    pub fn error(&self, word: &[F::El], erasures: &[usize], run: &Run) -> Result<Option<Word<F>>> {
        let f = self.code.arith();
        let length = self.code.shape().length;
        let mut seen = word.to_vec();
        f.hadamard(&mut seen, &self.multipliers);
        seen.resize(length, f.zero());
        let erasures: Vec<usize> = erasures.iter().copied().chain(word.len()..length).collect();
        let error = self.code.error(&seen, &self.code.syndromes(&seen, run)?, &erasures, run)?;
        Ok(error.map(|mut error| {
            error.truncate(word.len());
            f.hadamard(&mut error, &self.inverses);
            error
        }))
    }
}
