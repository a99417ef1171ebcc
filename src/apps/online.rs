//! A recurrence that is fed term by term.
//!
//! Over a finite field each term is one step of Berlekamp and Massey's algorithm. Over the rationals the
//! order is followed modulo two random primes, and the fractions are found when the algebra is asked for.

use crate::algebra::{Algebra, ExactAlgebra, border_basis};
use crate::border::{Solution, Verdict};
use crate::call::{HEADROOM, Options, Result, Run, fail, limits};
use crate::field::{
    Arith, Field, FieldKind, Prime, Rational, Scalars, Vector, primes, with_finite,
};
use crate::kernel::Kernel;
use crate::kernel::poly::{self, Register};
use crate::modular::{Exact, images};
use crate::oracle::{Layout, Oracle};
use crate::quotient::Quotient;
use dashu_ratio::RBig;
use std::sync::Arc;

/// The shortest recurrence of the terms so far, over an exact field.
pub struct Recurrence {
    field: Field,
    fed: Box<dyn Feeding>,
}

trait Feeding: Send + Sync {
    /// A failure changes nothing.
    fn push(&mut self, terms: &Vector, run: &Run) -> Result<()>;
    fn len(&self) -> usize;
    fn order(&self) -> usize;
    fn algebra(&self, run: &Run) -> Result<Algebra>;
}

impl Recurrence {
    /// One without terms, of order 0.
    pub fn new(field: &Field) -> Result<Self> {
        let fed: Box<dyn Feeding> = with_finite!(field, f => {
            Box::new(Finitely { fed: Fed::new(f, Vec::new(), &Run::default())?, handle: |own| own.into_handle() })
        }, else match field.kind() {
            FieldKind::Rational => Box::new(Modularly { terms: Vec::new(), images: Vec::new() }),
            _ => return fail!(TypeMismatch, "the field is {field}; a recurrence is fed over an exact field"),
        });
        Ok(Self { field: field.clone(), fed })
    }

    /// Takes further terms. A push that fails or is cancelled changes nothing.
    pub fn push(&mut self, terms: &Vector, options: &Options) -> Result<()> {
        limits::elements("the sequence", self.len().checked_add(terms.len()))?;
        self.fed.push(terms, &Run::new(options))
    }

    /// The order of a shortest recurrence of the terms so far.
    pub fn order(&self) -> usize {
        self.fed.order()
    }

    /// The number of terms so far.
    pub fn len(&self) -> usize {
        self.fed.len()
    }

    /// Whether there is no term yet.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// What [`border_basis`] gives for the terms so far. It is checked against all of them.
    pub fn algebra(&self, options: &Options) -> Result<Algebra> {
        self.fed.algebra(&Run::new(options).part(|own| (own.degree, own.truncate) = (None, false)))
    }
}

impl std::fmt::Debug for Recurrence {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            out,
            "Recurrence(order {} from {} terms over {})",
            self.order(),
            self.len(),
            self.field
        )
    }
}

/// Makes room for more values, or fails softly.
fn make_room<T>(values: &mut Vec<T>, more: usize, run: &Run) -> Result<()> {
    if values.capacity() - values.len() < more {
        run.reserve::<T>(2 * (values.len() + more))?;
        values.reserve(more);
    }
    Ok(())
}

/// Terms over a finite field, and their recurrence.
struct Fed<F: Kernel> {
    f: F,
    terms: Vec<F::El>,
    register: Register<F::El>,
}

impl<F: Kernel> Fed<F> {
    fn new(f: &F, terms: Vec<F::El>, run: &Run) -> Result<Self> {
        Ok(Self { f: f.clone(), register: Register::after(f, &terms, run)?, terms })
    }

    /// The register after more terms, which have been appended to the `done` ones.
    fn advanced(&self, done: usize, run: &Run) -> Result<Register<F::El>> {
        /// Starting again costs about as much for each term as this many multiply-adds do in single steps.
        const AFRESH: usize = 4000;
        let (f, len) = (&self.f, self.terms.len());
        if (len - done).saturating_mul(self.register.order() + (len - done) / 4) / AFRESH > len {
            return Register::after(f, &self.terms, run);
        }
        run.reserve::<F::El>(2 * self.register.order())?;
        let mut register = self.register.clone();
        for end in done + 1..=len {
            register.take(f, &self.terms[..end], run)?;
            run.progress(end - done, len - done)?;
        }
        Ok(register)
    }

    fn push(&mut self, more: &[F::El], run: &Run) -> Result<()> {
        let done = self.terms.len();
        run.tick()?;
        make_room(&mut self.terms, more.len(), run)?;
        self.terms.extend_from_slice(more);
        match more.len() {
            1 => self.register.take(&self.f, &self.terms, run),
            _ => run
                .try_out(HEADROOM)
                .and_then(|()| self.advanced(done, run))
                .map(|register| self.register = register),
        }
        .inspect_err(|_| self.terms.truncate(done))
    }
}

struct Finitely<F: Exact> {
    fed: Fed<F>,
    handle: fn(ExactAlgebra<F>) -> Algebra,
}

impl<F: Exact> Feeding for Finitely<F> {
    fn push(&mut self, terms: &Vector, run: &Run) -> Result<()> {
        self.fed.push(self.fed.f.elements(terms)?, run)
    }

    fn len(&self) -> usize {
        self.fed.terms.len()
    }

    fn order(&self) -> usize {
        self.fed.register.order()
    }

    fn algebra(&self, run: &Run) -> Result<Algebra> {
        let (Fed { f, terms, register }, order) = (&self.fed, self.order());
        run.check_rank(order)?;
        run.reserve::<F::El>(4 * order)?;
        if !poly::annihilates(f, &poly::reversed(&register.poly), terms, run)? {
            return fail!(Internal, "the recurrence of order {order} fails its check");
        }
        let solution = Solution {
            quotient: Quotient::of_polynomial(f, register.poly.clone(), run)?,
            pivots: None,
            state: terms[..order].to_vec(),
            verdict: Verdict::of_sequence(order, terms.len()),
        };
        let read = vec![Arc::new(Layout::graded(1, terms.len()))];
        let algebra = (self.handle)(ExactAlgebra::new(solution, None, run)?.with_read(read));
        Ok(algebra.with_degree(terms.len().saturating_sub(1) as u64))
    }
}

/// Rational terms, and their images modulo two primes that agree on the order.
struct Modularly {
    terms: Vec<RBig>,
    images: Vec<Fed<Prime>>,
}

impl Modularly {
    /// The images with the terms after the `done` ones, if their primes are still lucky.
    fn advanced(&mut self, done: usize, run: &Run) -> Result<Option<Vec<Register<u64>>>> {
        let mut registers = Vec::new();
        for fed in &mut self.images {
            let Some(more) = images(&fed.f, &self.terms[done..], run)? else { return Ok(None) };
            make_room(&mut fed.terms, more.len(), run)?;
            fed.terms.extend(more);
            registers.push(fed.advanced(done, run)?);
        }
        Ok(matches!(&registers[..], [a, b] if a.order() == b.order()).then_some(registers))
    }

    fn follow(&mut self, done: usize, run: &Run) -> Result<()> {
        if let Some(registers) = self.advanced(done, run)? {
            self.images.iter_mut().zip(registers).for_each(|(fed, own)| fed.register = own);
            return Ok(());
        }
        let mut fresh: Vec<Fed<Prime>> = Vec::new();
        while fresh.len() < 2 {
            let p = primes::random_prime(62, 1, &run.rng);
            let Some(terms) = images(&p, &self.terms, run)? else { continue };
            let fed = Fed::new(&p, terms, run)?;
            fresh.retain(|other| other.register.order() == fed.register.order());
            fresh.push(fed);
        }
        self.images = fresh;
        Ok(())
    }
}

impl Feeding for Modularly {
    fn push(&mut self, terms: &Vector, run: &Run) -> Result<()> {
        let (done, more) = (self.terms.len(), Rational.elements(terms)?);
        make_room(&mut self.terms, more.len(), run)?;
        run.reserve::<u8>(terms.memory())?;
        run.try_out(HEADROOM)?;
        self.terms.extend_from_slice(more);
        run.tick().and_then(|()| self.follow(done, run)).inspect_err(|_| {
            self.terms.truncate(done);
            self.images.iter_mut().for_each(|fed| fed.terms.truncate(done));
        })
    }

    fn len(&self) -> usize {
        self.terms.len()
    }

    fn order(&self) -> usize {
        self.images.first().map_or(0, |fed| fed.register.order())
    }

    fn algebra(&self, run: &Run) -> Result<Algebra> {
        run.reserve::<u8>(Rational.memory(&self.terms))?;
        let terms = Rational.vector(self.terms.clone());
        border_basis(&Oracle::from_grid(&[terms.len()], &terms)?, &run.options)
    }
}
