//! One element, or one state, times each monomial of a list.
//!
//! A monomial near the others is reached one variable at a time, and the steps of one degree are a
//! single matrix product. A far one is reached by repeated squaring.

use super::Quotient;
use crate::call::{Order, Result, Run};
use crate::field::{Growth, Tally};
use crate::kernel::{Kernel, Matrix, one_row, product, row, row_mut, select_rows, sort_by, zeros};
use crate::monomial::{ExponentSet, Exponents, Ranking, degree, shifted};

/// What a vector over the basis stands for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Side {
    Element,
    State,
}

/// The variable and the monomial that a monomial is the product of, or `None` if it is 1 or too far
/// from the others.
type Route = Option<(usize, usize)>;

impl<F: Kernel> Quotient<F> {
    /// The wanted monomials with the chains that lead to them, and the route to each.
    fn routes(&self, wanted: &Exponents, run: &Run) -> Result<(ExponentSet, Vec<Route>)> {
        // Powering costs about r steps for each bit.
        let reach = 64 + 4 * self.rank();
        let mut variables: Vec<usize> = (0..self.nvars()).collect();
        sort_by(&mut variables, |&i, &j| self.cost(i).cmp(&self.cost(j)));
        let mut set = ExponentSet::origin(self.nvars());
        let mut routes = vec![None];
        let mut buffer = Vec::new();
        ExponentSet::reserve(self.nvars(), 2 * wanted.len() + reach, run)?;
        for index in Ranking::from(Order::Graded).ascending(wanted, run)? {
            let mut alpha = wanted[index].to_vec();
            let mut chain = Vec::new();
            while chain.len() <= reach && !set.contains(&alpha) {
                let used = || variables.iter().copied().filter(|&i| alpha[i] > 0);
                let known = used().find(|&i| set.contains(shifted(&mut buffer, &alpha, i, -1)));
                let variable = known.or(used().next()).unwrap_or_default();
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
        let f = &self.f;
        let (set, routes) = self.routes(wanted, run)?;
        let mut rows = zeros(f, set.len(), self.rank(), run)?;
        let mut steps = Vec::new();
        for (index, route) in routes.iter().enumerate() {
            match *route {
                Some((variable, parent)) => {
                    steps.push((degree(&set.list()[index]), variable, parent, index))
                }
                None if index == 0 => row_mut(&mut rows, 0).clone_from_slice(start),
                None => {
                    let table = self.multiples(&self.power(&set.list()[index], run)?, run)?;
                    let moved = match side {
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
        sort_by(&mut steps, Ord::cmp);
        let mut tally = Tally::default();
        for batch in steps.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let parents = select_rows(&rows, batch.iter().map(|step| step.2), run)?;
            let mut moved = match side {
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
        let mut power = one_row(&self.unit()).to_owned();
        let bits = u32::BITS - alpha.iter().fold(0, |all, e| all | e).leading_zeros();
        let mut growth = Growth::default();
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
}
