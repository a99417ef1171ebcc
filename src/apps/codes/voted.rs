//! The codes that are decoded along a staircase: Hermitian codes, and codes from points.

use super::family::{Family, Shape, Word, is_within};
use super::staircase::Staircase;
use super::voting::Locators;
use crate::call::{Result, Run};
use crate::field::Finite;
use crate::kernel::{Kernel, Matrix, one_row, product, row, sweep_in_order, zeros};

/// Where a [`Voted`] code has its checks and its codewords.
#[expect(clippy::large_enum_variant, reason = "a code has one, and it never moves")]
pub(super) enum Basis<F: Kernel> {
    /// The first monomials are both the checks and, as the staircase is its own dual, a basis.
    SelfDual,
    Explicit {
        /// Independent rows.
        checks: Matrix<F>,
        /// The codeword of each [`Unknown`].
        echelon: Matrix<F>,
        /// The codeword of each unit message, which is copied to the positions `information`.
        generator: Matrix<F>,
        information: Vec<usize>,
    },
}

/// A moment of the error that the checks and the earlier moments leave open.
pub(super) struct Unknown<E> {
    pub monomial: usize,
    /// The row of a codeword whose first moment that is not 0 is this one.
    pub codeword: usize,
    /// The inverse of that moment.
    pub scale: E,
}

/// How many errors on some positions have given syndromes.
pub(super) enum Explained<E> {
    Never,
    Once(Vec<E>),
    Often,
}

/// A code that is decoded by majority voting along a staircase.
pub(super) struct Voted<F: Kernel> {
    pub stairs: Staircase<F>,
    pub basis: Basis<F>,
    /// Ascending.
    pub unknowns: Vec<Unknown<F::El>>,
    pub distance: usize,
}

impl<F: Finite + Kernel> Voted<F> {
    pub fn check_count(&self) -> usize {
        self.stairs.len() - self.unknowns.len()
    }

    pub fn check(&self, i: usize) -> &[F::El] {
        match &self.basis {
            Basis::SelfDual => self.stairs.values(i),
            Basis::Explicit { checks, .. } => row(checks, i),
        }
    }

    fn codeword(&self, unknown: &Unknown<F::El>) -> &[F::El] {
        match &self.basis {
            Basis::SelfDual => self.stairs.values(unknown.codeword),
            Basis::Explicit { echelon, .. } => row(echelon, unknown.codeword),
        }
    }

    /// The paper's decoder, which can reach past the radius: solves for the errors on the common
    /// zeros of the first locators, as few of them as make the solution unique.
    fn solve(
        &self,
        locators: &Locators<F>,
        syndromes: &[F::El],
        run: &Run,
    ) -> Result<Option<Word<F>>> {
        let f = &self.stairs.f;
        let r = self.check_count();
        let mut support: Vec<usize> = (0..self.stairs.len()).collect();
        for locator in locators.values() {
            let before = support.len();
            support.retain(|&i| f.is_zero(&locator[i]));
            if support.len() > r || support.len() == before {
                continue;
            }
            match self.error_on(&support, syndromes, run)? {
                Explained::Never => break,
                Explained::Once(error) => return Ok(Some(error)),
                Explained::Often => {}
            }
        }
        Ok(None)
    }

    /// Solves for an error that is 0 outside `support`.
    pub fn error_on(
        &self,
        support: &[usize],
        syndromes: &[F::El],
        run: &Run,
    ) -> Result<Explained<F::El>> {
        let f = &self.stairs.f;
        // The last row ends as its own dependency on the columns of the checks above it.
        let mut system = zeros(f, support.len() + 1, syndromes.len(), run)?;
        for (j, syndrome) in syndromes.iter().enumerate() {
            support.iter().enumerate().for_each(|(k, &i)| system[[k, j]] = self.check(j)[i]);
            system[[support.len(), j]] = f.neg(syndrome);
            run.tick()?;
        }
        let mut pivots = sweep_in_order(f, system.view_mut(), run)?;
        if pivots.pop() != Some(None) {
            return Ok(Explained::Never);
        }
        let Some(pivots) = pivots.into_iter().collect::<Option<Vec<usize>>>() else {
            return Ok(Explained::Often);
        };
        let mut error = vec![f.zero(); self.stairs.len()];
        support.iter().zip(pivots).for_each(|(&i, j)| error[i] = system[[support.len(), j]]);
        Ok(Explained::Once(error))
    }
}

impl<F: Finite + Kernel> Family for Voted<F> {
    type F = F;

    fn arith(&self) -> &F {
        &self.stairs.f
    }

    fn shape(&self) -> Shape {
        Shape { length: self.stairs.len(), dimension: self.unknowns.len(), distance: self.distance }
    }

    fn encode(&self, message: &[F::El], run: &Run) -> Result<Word<F>> {
        let f = self.arith();
        let rows = match &self.basis {
            Basis::SelfDual => &self.stairs.values,
            Basis::Explicit { generator, .. } => generator,
        };
        let rows = rows.slice(ndarray::s![..message.len(), ..]);
        Ok(product(f, one_row(message), rows, run)?.into_raw_vec_and_offset().0)
    }

    fn message(&self, codeword: &[F::El], run: &Run) -> Result<Word<F>> {
        if let Basis::Explicit { information, .. } = &self.basis {
            return Ok(information.iter().map(|&i| codeword[i]).collect());
        }
        let f = self.arith();
        let mut rest = codeword.to_vec();
        let mut message = vec![f.zero(); self.unknowns.len()];
        for unknown in &self.unknowns {
            let moment = f.dot(&rest, self.stairs.values(unknown.monomial));
            message[unknown.codeword] = f.mul(&moment, &unknown.scale);
            f.axpy(&mut rest, &f.neg(&message[unknown.codeword]), self.codeword(unknown));
            run.tick()?;
        }
        Ok(message)
    }

    fn syndromes(&self, word: &[F::El], run: &Run) -> Result<Word<F>> {
        let syndrome = |i: usize| run.tick().map(|()| self.arith().dot(word, self.check(i)));
        (0..self.check_count()).map(syndrome).collect()
    }

    fn error(
        &self,
        word: &[F::El],
        syndromes: &[F::El],
        erasures: &[usize],
        run: &Run,
    ) -> Result<Option<Word<F>>> {
        let f = self.arith();
        let s = erasures.len();
        let explicit = matches!(self.basis, Basis::Explicit { .. });
        // No decoder can be sure of more than 2e + s <= n - k.
        let reach = if explicit { self.check_count() + 1 } else { self.distance };
        if s >= reach {
            return Ok(None);
        }
        let within = |error: &Word<F>, bound: usize| is_within(f, error, erasures, bound);
        let mut locators = Locators::new(&self.stairs, erasures, reach, run)?;
        // The word, less a codeword that gives it the error's moments so far.
        let mut error = word.to_vec();
        let mut far: Option<Word<F>> = None;
        for (done, unknown) in self.unknowns.iter().enumerate() {
            run.progress(done, self.unknowns.len())?;
            if !locators.advance(&error, unknown.monomial, run)? {
                return Ok(far);
            }
            if explicit && done == 0 {
                far = self.solve(&locators, syndromes, run)?.filter(|error| within(error, reach));
                if far.as_ref().is_some_and(|error| within(error, self.distance)) {
                    return Ok(far);
                }
            }
            let Some(excess) = locators.vote(&error, unknown.monomial, run)? else {
                return Ok(far);
            };
            if !f.is_zero(&excess) {
                f.axpy(&mut error, &f.neg(&f.mul(&excess, &unknown.scale)), self.codeword(unknown));
            }
        }
        Ok(Some(error).filter(|error| within(error, self.distance)).or(far))
    }
}
