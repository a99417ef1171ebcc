//! Berlekamp and Massey's steps with one coefficient in a word, and without divisions. That is
//! for finite fields alone: rational numbers would grow exponentially.

use super::halving::{Position, Transition, Words, transition};
use crate::call::{Result, Run};
use crate::kernel::Kernel;
use crate::kernel::poly::{self, Sums};

/// A polynomial between zeros, so that whole blocks can be read, and moving its start down
/// multiplies it by x.
struct Padded<E> {
    values: Vec<E>,
    start: usize,
    len: usize,
}

impl<E: Clone> Padded<E> {
    /// With room for this many steps.
    fn new<F: Kernel<El = E>>(f: &F, values: &[E], steps: usize) -> Self {
        let start = steps + 1 + f.block();
        let mut padded = vec![f.zero(); 2 * start + 2 + f.block()];
        padded[start..][..values.len()].clone_from_slice(values);
        Self { values: padded, start, len: values.len() }
    }

    fn shift(&mut self, steps: usize) {
        self.start -= steps;
        self.len += if self.len > 0 { steps } else { 0 };
    }

    /// self = u·(a·self + b·other + c·x·other), with the u of [`Kernel::combine`].
    fn combine<F: Kernel<El = E>>(&mut self, f: &F, factors: &[E; 3], other: &Self) {
        self.len = self.len.max(other.len + usize::from(other.len > 0 && !f.is_zero(&factors[2])));
        // Some zeros before the start make the stores aligned, which is up to twice as fast.
        let before =
            (self.values[self.start..].as_ptr().addr() % 64 / size_of::<E>()) & (f.block() - 1);
        let len = in_blocks(f, before + self.len);
        let from = |start: usize| &other.values[start - before..][..len];
        f.combine(
            &mut self.values[self.start - before..][..len],
            factors,
            [from(other.start), from(other.start - 1)],
        );
    }

    fn to_vec(&self) -> Vec<E> {
        self.values[self.start..][..self.len].to_vec()
    }
}

fn in_blocks<F: Kernel>(f: &F, len: usize) -> usize {
    (len + f.block() - 1) & !(f.block() - 1)
}

/// C and B over one series.
struct Column<E> {
    /// The series backwards, which makes a coefficient of a product a dot product.
    series: Vec<E>,
    c: Padded<E>,
    b: Padded<E>,
}

impl<E: Clone> Column<E> {
    fn new<F: Kernel<El = E>>(f: &F, series: &[E], c: &[E], b: &[E]) -> Self {
        let steps = series.len();
        let mut backwards = vec![f.zero(); 2 * steps + 2 + f.block()];
        backwards.iter_mut().zip(series.iter().rev()).for_each(|(to, term)| to.clone_from(term));
        Self { series: backwards, c: Padded::new(f, c, steps), b: Padded::new(f, b, steps) }
    }
}

/// Takes `steps` steps. `last` is the discrepancy that B stands for, and `next` the one after it.
fn advance<F: Kernel>(
    f: &F,
    columns: &mut [Column<F::El>],
    steps: usize,
    [mut last, mut next]: [F::El; 2],
    position: &mut Position,
) -> Result<()> {
    let discrepancy = |columns: &[Column<F::El>], step: usize| {
        columns.iter().fold(f.zero(), |sum, Column { series, c, .. }| {
            let c = &c.values[c.start..][..in_blocks(f, c.len)];
            f.add(&sum, &f.dot(c, &series[steps - 1 - step..]))
        })
    };
    let mut step = 0;
    while step < steps {
        let now = discrepancy(columns, step);
        let grows = position.advance(!f.is_zero(&now));
        let taken = if grows && step + 1 < steps { 2 } else { 1 };
        if grows {
            // This step makes C into last·C - now·B, and B into x·C. The order never grows twice
            // running, so the next step is known too, and one pass takes both.
            let mut factors = [f.neg(&now), last.clone(), f.zero()];
            if taken == 2 {
                let ahead = discrepancy(columns, step + 1);
                let then = f.sub(&f.mul(&last, &ahead), &f.mul(&now, &next));
                position.advance(!f.is_zero(&then));
                factors = [f.mul(&factors[0], &now), f.mul(&last, &now), f.neg(&then)];
                next = ahead;
            }
            for Column { c, b, .. } in columns.iter_mut() {
                b.combine(f, &factors, c);
                std::mem::swap(b, c);
            }
            last = now;
        } else if !f.is_zero(&now) {
            let factors = [last.clone(), f.neg(&now), f.zero()];
            columns.iter_mut().for_each(|Column { c, b, .. }| c.combine(f, &factors, b));
        }
        columns.iter_mut().for_each(|column| column.b.shift(taken));
        step += taken;
        if step % 256 < taken {
            position.report()?;
        }
    }
    Ok(())
}

pub(super) struct Plain<'a, F>(pub &'a F);

impl<F: Kernel> Words for Plain<'_, F> {
    type Word = F::El;
    const TRANSFORMS: bool = F::VECTORISED;

    fn zero(&self) -> F::El {
        self.0.zero()
    }

    fn short(&self) -> usize {
        if self.0.block() > 1 && self.0.random_bits() < 15.0 { 1000 } else { 500 }
    }

    fn stretch(&self, [c, b]: [&[F::El]; 2], position: &mut Position) -> Result<Transition<F::El>> {
        let f = self.0;
        let one = [self.0.one()];
        let mut columns = [Column::new(f, c, &one, &[]), Column::new(f, b, &[], &one)];
        advance(f, &mut columns, c.len(), [b[0].clone(), b[1.min(b.len() - 1)].clone()], position)?;
        let [of_c, of_b] = &columns;
        Ok([&of_c.c, &of_b.c, &of_c.b, &of_b.b].map(Padded::to_vec))
    }

    fn sums(&self, sums: &Sums<F::El>, run: &Run) -> Result<Vec<Vec<F::El>>> {
        poly::sums_of_products(self.0, sums, run)
    }
}

/// A multiple of the connection polynomial. It starts from C = 1 and B = x, with B·S = 1 + x·S.
pub(super) fn connection<F: Kernel>(
    f: &F,
    terms: &[F::El],
    position: &mut Position,
) -> Result<Vec<F::El>> {
    let words = Plain(f);
    if terms.len() <= 3000 {
        let mut column = [Column::new(f, terms, &[f.one()], &[f.zero(), f.one()])];
        let first = terms.first().map_or_else(|| f.zero(), F::El::clone);
        advance(f, &mut column, terms.len(), [f.one(), first], position)?;
        return Ok(column[0].c.to_vec());
    }
    let shifted: Vec<F::El> =
        std::iter::once(f.one()).chain(terms[..terms.len() - 1].iter().cloned()).collect();
    let [mut cc, cb, _, _] = transition(&words, [terms, &shifted], false, position)?;
    cc.resize(cc.len().max(cb.len() + 1), f.zero());
    f.axpy(&mut cc[1..], &f.one(), &cb);
    Ok(cc)
}
