//! Any term of a sequence, and the normal form of any monomial, from a closed border.

use super::Quotient;
use crate::call::{Order, Result, Run, limits};
use crate::field::{Growth, Tally};
use crate::kernel::poly::{self, Divisor};
use crate::kernel::{Kernel, Matrix, pair_dots, product, row, row_mut, select_rows, zeros};
use crate::monomial::{ExponentSet, Exponents, Ranking, Split, degree, shifted};
use ndarray::ArrayView2;

/// What a vector over the basis stands for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Side {
    Element,
    State,
}

/// The variable and the monomial that a monomial is the product of, or `None` if it is 1 or too far
/// from the others.
type Route = Option<(usize, usize)>;

fn one_row<E>(values: &[E]) -> ArrayView2<'_, E> {
    ndarray::aview1(values).insert_axis(ndarray::Axis(0))
}

impl<F: Kernel> Quotient<F> {
    /// The element 1.
    pub fn unit(&self) -> Vec<F::El> {
        (0..self.rank()).map(|j| if j == 0 { self.f.one() } else { self.f.zero() }).collect()
    }

    /// The wanted monomials with the chains that lead to them, and the route to each.
    fn routes(&self, wanted: &Exponents, run: &Run) -> Result<(ExponentSet, Vec<Route>)> {
        // Powering costs about r steps for each bit.
        let reach: usize = 64 + 4 * self.rank();
        let mut variables: Vec<usize> = (0..self.nvars()).collect();
        variables.sort_by_key(|&i| self.cost(i));
        let mut set: ExponentSet = ExponentSet::origin(self.nvars());
        let (mut routes, mut buffer): (Vec<Route>, Vec<u32>) = (vec![None], Vec::new());
        ExponentSet::reserve(self.nvars(), 2 * wanted.len() + reach, run)?;
        for index in Ranking::from(Order::Graded).ascending(wanted, run)? {
            let (mut alpha, mut chain): (Vec<u32>, Vec<usize>) =
                (wanted[index].to_vec(), Vec::new());
            while chain.len() <= reach && !set.contains(&alpha) {
                let used = || variables.iter().copied().filter(|&i| alpha[i] > 0);
                let known: Option<usize> =
                    used().find(|&i| set.contains(shifted(&mut buffer, &alpha, i, -1)));
                let variable: usize = known.or(used().next()).unwrap_or_default();
                alpha[variable] -= 1;
                chain.push(variable);
            }
            match set.find(&alpha) {
                Some(mut parent) => {
                    run.reserve::<u32>(if chain.len() > 16 {
                        4 * (set.len() + reach) * (self.nvars() + 8)
                    } else {
                        0
                    })?;
                    for &variable in chain.iter().rev() {
                        alpha[variable] += 1;
                        routes.push(Some((variable, parent)));
                        parent = set.insert(&alpha).0;
                    }
                }
                None => {
                    set.insert(&wanted[index]);
                    routes.push(None);
                }
            }
            run.tick()?;
        }
        Ok((set, routes))
    }

    /// A row for each monomial: that monomial times the element or state `start`.
    pub fn orbit(
        &self,
        side: Side,
        start: &[F::El],
        wanted: &Exponents,
        run: &Run,
    ) -> Result<Matrix<F>> {
        let (f, (set, routes)) = (&self.f, self.routes(wanted, run)?);
        let mut rows: Matrix<F> = zeros(f, set.len(), self.rank(), run)?;
        let mut steps: Vec<(u64, usize, usize, usize)> = Vec::new();
        for (index, route) in routes.iter().enumerate() {
            match *route {
                Some((variable, parent)) => {
                    steps.push((degree(&set.list()[index]), variable, parent, index))
                }
                None if index == 0 => row_mut(&mut rows, 0).clone_from_slice(start),
                None => {
                    let table: Matrix<F> =
                        self.multiples(&self.power(&set.list()[index], run)?, run)?;
                    let moved: Vec<F::El> = match side {
                        Side::Element => {
                            row(&product(f, one_row(start), table.view(), run)?, 0).to_vec()
                        }
                        Side::State => {
                            (0..self.rank()).map(|j| f.dot(row(&table, j), start)).collect()
                        }
                    };
                    row_mut(&mut rows, index).clone_from_slice(&moved);
                }
            }
        }
        steps.sort_unstable();
        let mut tally: Tally = Tally::default();
        for batch in steps.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let parents: Matrix<F> = select_rows(&rows, batch.iter().map(|step| step.2), run)?;
            let mut moved: Matrix<F> = match side {
                Side::Element => self.times(batch[0].1, parents.view(), run)?,
                Side::State => self.advance_all(batch[0].1, parents.view(), run)?,
            };
            Growth::default().check(f, row(&moved, 0), 0, run)?;
            tally.add_all(f, &moved, run)?;
            batch.iter().enumerate().for_each(|(k, step)| {
                row_mut(&mut rows, step.3).swap_with_slice(row_mut(&mut moved, k))
            });
        }
        for index in wanted.iter().filter_map(|alpha| set.find(alpha)) {
            tally.add_all(f, row(&rows, index), run)?;
        }
        run.reserve::<u8>(tally.bytes())?;
        select_rows(&rows, wanted.iter().map(|alpha| set.find(alpha).unwrap_or_default()), run)
    }

    /// An element times each monomial of the basis.
    fn multiples(&self, element: &[F::El], run: &Run) -> Result<Matrix<F>> {
        self.orbit(Side::Element, element, &self.basis, run)
    }

    /// The element x^α, by one squaring for each bit.
    fn power(&self, alpha: &[u32], run: &Run) -> Result<Vec<F::El>> {
        let mut power: Matrix<F> = one_row(&self.unit()).to_owned();
        let bits: u32 = u32::BITS - alpha.iter().fold(0, |all, e| all | e).leading_zeros();
        let mut growth: Growth = Growth::default();
        for bit in (0..bits).rev() {
            growth.check(&self.f, row(&power, 0), bit + 1, run)?;
            power =
                product(&self.f, power.view(), self.multiples(row(&power, 0), run)?.view(), run)?;
            for variable in (0..alpha.len()).filter(|&i| alpha[i] >> bit & 1 == 1) {
                power = self.times(variable, power.view(), run)?;
            }
        }
        Ok(row(&power, 0).to_vec())
    }

    /// The terms at these exponents of the sequence with this state.
    pub fn terms(&self, state: &[F::El], exponents: &Exponents, run: &Run) -> Result<Vec<F::El>> {
        let mut terms: Vec<F::El> = run.filled(exponents.len(), self.f.zero())?;
        if self.rank() == 0 {
        } else if self.nvars() == 1 {
            self.sequence_terms(state, exponents.as_flat(), &mut terms, run)?;
        } else {
            let split: Split = Split::new(exponents, run)?;
            let left: Matrix<F> = self.orbit(Side::Element, &self.unit(), &split.left, run)?;
            let right: Matrix<F> = self.orbit(Side::State, state, &split.right, run)?;
            pair_dots(&self.f, &mut terms, (&left, &right), &split.pairs, run)?;
        }
        Ok(terms)
    }

    /// The element Σ coefficient·x^α.
    pub fn normal_form(
        &self,
        exponents: &Exponents,
        coefficients: &[F::El],
        run: &Run,
    ) -> Result<Vec<F::El>> {
        let f: &F = &self.f;
        let mut sum: Vec<F::El> = vec![f.zero(); self.rank()];
        if self.rank() == 0 {
        } else if self.nvars() == 1 {
            // Stretches of nearby terms are divided as they stand, and moved out by a power.
            let (relation, order) =
                (self.relation(), Ranking::from(Order::Graded).ascending(exponents, run)?);
            let divisor: Divisor<F> = Divisor::new(f, &relation, relation.len(), run)?;
            let span: u32 = self.rank().max(64) as u32;
            let (mut power, mut reached): (Vec<F::El>, u32) = (vec![f.one()], 0);
            for stretch in order.chunk_by(|&i, &j| exponents[i][0] / span == exponents[j][0] / span)
            {
                let start: u32 = exponents[stretch[0]][0];
                let mut part: Vec<F::El> =
                    vec![f.zero(); (exponents[stretch[stretch.len() - 1]][0] - start) as usize + 1];
                for &i in stretch {
                    let place: usize = (exponents[i][0] - start) as usize;
                    part[place] = f.add(&part[place], &coefficients[i]);
                }
                (power, reached) =
                    (self.times_power(&divisor, &power, start - reached, run)?, start);
                f.axpy(&mut sum, &f.one(), &divisor.mul(&power, &part, run)?);
            }
        } else {
            let elements: Matrix<F> = self.orbit(Side::Element, &self.unit(), exponents, run)?;
            sum = row(&product(f, one_row(coefficients), elements.view(), run)?, 0).to_vec();
        }
        Ok(sum)
    }

    /// In one variable, the relation.
    pub fn relation(&self) -> Vec<F::El> {
        self.tails.iter().cloned().chain([self.f.one()]).collect()
    }

    fn times_power(
        &self,
        divisor: &Divisor<F>,
        element: &[F::El],
        exponent: u32,
        run: &Run,
    ) -> Result<Vec<F::El>> {
        Growth::default().check(&self.f, element, 0, run)?;
        divisor.mul(
            element,
            &divisor.pow(&[self.f.zero(), self.f.one()], exponent.into(), run)?,
            run,
        )
    }

    /// In one variable: near terms by the recurrence, far ones by powers of x modulo the relation.
    fn sequence_terms(
        &self,
        state: &[F::El],
        indices: &[u32],
        terms: &mut [F::El],
        run: &Run,
    ) -> Result<()> {
        let (f, rank, relation): (&F, usize, Vec<F::El>) = (&self.f, self.rank(), self.relation());
        let horizon: usize = 3 * rank + 4 * indices.len();
        let (near, mut far): (Vec<usize>, Vec<usize>) =
            (0..indices.len()).partition(|&k| (indices[k] as usize) < horizon);
        far.sort_by_key(|&k| indices[k]);
        let far_span: usize = if far.len() > 1 { rank.max(64) } else { 1 };
        let len: usize = near
            .iter()
            .map(|&k| indices[k] as usize + 1)
            .max()
            .unwrap_or(0)
            .max(rank + far_span - 1);
        let (mut sequence, mut tally): (Vec<F::El>, Tally) =
            (run.with_capacity(len)?, Tally::default());
        if rank.min(len - rank) > 2048 && F::VECTORISED {
            let reverse: Vec<F::El> = poly::reversed(&relation);
            let numerator: Vec<F::El> = poly::mul_window(f, &reverse, state, 0..rank, run)?;
            sequence = poly::mul_window(
                f,
                &numerator,
                &poly::inverse_series(f, &reverse, len, run)?,
                0..len,
                run,
            )?;
        } else {
            sequence.extend_from_slice(state);
            for k in 0..len - rank {
                sequence.push(f.neg(&f.dot(&relation[..rank], &sequence[k..])));
                limits::rational_bits("this term", 8 * f.heap_bytes(&sequence[k + rank]))?;
                tally.add(f, &sequence[k + rank], run)?;
                run.progress(k, len - rank)?;
            }
        }
        for k in near {
            terms[k].clone_from(&sequence[indices[k] as usize]);
            tally.add(f, &terms[k], run)?;
        }
        let divisor: Divisor<F> =
            Divisor::new(f, &relation, if far.is_empty() { 0 } else { relation.len() }, run)?;
        let (mut power, mut reached): (Vec<F::El>, usize) = (vec![f.one()], 0);
        for (done, &k) in far.iter().enumerate() {
            let index: usize = indices[k] as usize;
            if index - reached >= far_span {
                (power, reached) =
                    (self.times_power(&divisor, &power, (index - reached) as u32, run)?, index);
            }
            terms[k] = f.dot(&power, &sequence[index - reached..]);
            tally.add(f, &terms[k], run)?;
            run.progress(done, far.len())?;
        }
        Ok(())
    }
}
