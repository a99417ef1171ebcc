//! Berlekamp and Massey's steps with one coefficient in a word, and without divisions.

use super::{Position, Transition, Words, transition};
use crate::call::{Result, Run};
use crate::kernel::Kernel;
use crate::kernel::poly::{self, Sums};

/// C and B over one series, with zeros around them so that whole blocks can be read.
struct Column<E> {
    /// The series backwards, which makes a coefficient of a product a dot product.
    series: Vec<E>,
    c: Vec<E>,
    c_len: usize,
    /// B starts at `b_start`, so a step multiplies it by x by moving that down.
    b: Vec<E>,
    b_start: usize,
    b_len: usize,
    spare: Vec<E>,
}

impl<E: Clone> Column<E> {
    fn new<F: Kernel<El = E>>(f: &F, series: &[E], c: &[E], b: &[E]) -> Self {
        let (steps, room): (usize, usize) = (series.len(), series.len() + 2 + f.block());
        let padded = |front: usize, values: &[E]| {
            let mut padded: Vec<E> = vec![f.zero(); front + room];
            padded[front..][..values.len()].clone_from_slice(values);
            padded
        };
        let mut backwards: Vec<E> = padded(steps, &[]);
        backwards.iter_mut().zip(series.iter().rev()).for_each(|(to, term)| to.clone_from(term));
        let spare: Vec<E> = padded(steps, &[]);
        Self {
            series: backwards,
            c: padded(0, c),
            c_len: c.len(),
            b: padded(steps, b),
            b_start: steps,
            b_len: b.len(),
            spare,
        }
    }

    fn into_parts(mut self) -> (Vec<E>, Vec<E>) {
        self.c.truncate(self.c_len);
        (self.c, self.b[self.b_start..][..self.b_len].to_vec())
    }
}

/// Takes `steps` steps. `last` is the discrepancy that B stands for.
fn advance<F: Kernel>(
    f: &F,
    columns: &mut [Column<F::El>],
    steps: usize,
    mut last: F::El,
    position: &mut Position,
) -> Result<()> {
    let blocks = |len: usize| (len + f.block() - 1) & !(f.block() - 1);
    for step in 0..steps {
        let discrepancy: F::El = columns.iter().fold(f.zero(), |sum, column| {
            f.add(
                &sum,
                &f.dot(&column.c[..blocks(column.c_len)], &column.series[steps - 1 - step..]),
            )
        });
        let grows: bool = position.advance(!f.is_zero(&discrepancy));
        for column in columns.iter_mut() {
            if !f.is_zero(&discrepancy) {
                let old_len: usize = column.c_len;
                if grows {
                    column.spare[steps..][..old_len].clone_from_slice(&column.c[..old_len]);
                }
                column.c_len = old_len.max(column.b_len);
                let len: usize = blocks(column.c_len);
                f.combine(
                    &last,
                    &mut column.c[..len],
                    &f.neg(&discrepancy),
                    &column.b[column.b_start..][..len],
                );
                if grows {
                    // C never gets shorter, so it covered all that the spare held.
                    std::mem::swap(&mut column.b, &mut column.spare);
                    (column.b_start, column.b_len) = (steps, old_len);
                }
            }
            column.b_start -= 1;
            column.b_len += usize::from(column.b_len > 0);
        }
        if grows {
            last = discrepancy;
        }
        if step % 256 == 255 {
            position.report()?;
        }
    }
    Ok(())
}

pub(super) struct Plain<'a, F>(pub &'a F);

impl<F: Kernel> Words for Plain<'_, F> {
    type Word = F::El;

    fn zero(&self) -> F::El {
        self.0.zero()
    }

    fn short(&self) -> usize {
        if self.0.block() > 1 && self.0.random_bits() < 32.0 { 1000 } else { 500 }
    }

    fn stretch(&self, [c, b]: [&[F::El]; 2], position: &mut Position) -> Result<Transition<F::El>> {
        let (f, one): (&F, [F::El; 1]) = (self.0, [self.0.one()]);
        let mut columns = [Column::new(f, c, &one, &[]), Column::new(f, b, &[], &one)];
        advance(f, &mut columns, c.len(), b[0].clone(), position)?;
        let [(cc, bc), (cb, bb)] = columns.map(Column::into_parts);
        Ok([cc, cb, bc, bb])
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
    let words: Plain<F> = Plain(f);
    if terms.len() <= 3000 {
        let mut column = [Column::new(f, terms, &[f.one()], &[f.zero(), f.one()])];
        advance(f, &mut column, terms.len(), f.one(), position)?;
        let [column] = column;
        return Ok(column.into_parts().0);
    }
    let shifted: Vec<F::El> =
        std::iter::once(f.one()).chain(terms[..terms.len() - 1].iter().cloned()).collect();
    let [mut cc, cb, _, _] = transition(&words, [terms, &shifted], position)?;
    cc.resize(cc.len().max(cb.len() + 1), f.zero());
    f.axpy(&mut cc[1..], &f.one(), &cb);
    Ok(cc)
}
