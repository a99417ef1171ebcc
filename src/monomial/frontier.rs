//! The border of a growing set of monomials, taken in ascending order.

use super::{ExponentSet, Exponents, Ranking, degree, shifted};
use crate::call::{Result, Run};

/// The monomials that are next to the set and have not had their turn. Of the multiples of one
/// member only the least is held, so the memory is that of the set, however long its border.
#[derive(Clone)]
pub(crate) struct Frontier<'a> {
    order: &'a Ranking,
    /// Descending: a member times a variable, and how many variables are less than that one.
    waiting: Vec<(Vec<u32>, usize)>,
}

impl<'a> Frontier<'a> {
    /// The border of the empty set, which is the monomial 1.
    pub fn new(nvars: usize, order: &'a Ranking) -> Self {
        Self { order, waiting: vec![(vec![0; nvars], nvars)] }
    }

    pub fn least(&self) -> Option<&[u32]> {
        self.waiting.last().map(|(alpha, _)| alpha.as_slice())
    }

    pub fn pop(&mut self) -> Option<Vec<u32>> {
        let least = self.least()?.to_vec();
        while let Some((mut alpha, step)) = self.waiting.pop_if(|(alpha, _)| *alpha == least) {
            if step + 1 < least.len() {
                alpha[self.order.variable(least.len(), step)] -= 1;
                self.wait(alpha, step + 1);
            }
        }
        Some(least)
    }

    /// Records that `alpha`, which has had its turn, joins the set.
    pub fn expand(&mut self, alpha: &[u32]) {
        self.wait(alpha.to_vec(), 0);
    }

    fn wait(&mut self, mut member: Vec<u32>, step: usize) {
        let variable = self.order.variable(member.len(), step);
        member[variable] += 1;
        let place =
            self.waiting.partition_point(|(other, _)| self.order.compare(other, &member).is_ge());
        self.waiting.insert(place, (member, step));
    }

    /// The coming turns, if every monomial whose divisors all join `basis` joins it too. They go on
    /// while `more` says so, which is also told whether the next turn still belongs to a batch of
    /// the first one's degree.
    pub fn ahead(
        &self,
        basis: &ExponentSet,
        more: impl Fn(&Plan, bool) -> bool,
        run: &Run,
    ) -> Result<Plan> {
        const BATCH: usize = 4096;
        let mut frontier = self.clone();
        let nvars = basis.list().nvars();
        let mut plan = Plan { turns: Exponents::empty(nvars), standard: ExponentSet::new(nvars) };
        let level = self.least().filter(|_| self.order.is_graded()).map(degree);
        while let Some(alpha) = frontier.pop() {
            if !more(&plan, plan.turns.len() < BATCH && level == Some(degree(&alpha))) {
                break;
            }
            if all_divisors(&alpha, |divisor| {
                basis.contains(divisor) || plan.standard.contains(divisor)
            }) {
                plan.standard.insert(&alpha);
                frontier.expand(&alpha);
            }
            plan.turns.push(&alpha);
            if plan.turns.len().is_power_of_two() {
                ExponentSet::reserve(nvars, 4 * plan.turns.len(), run)?;
            }
            run.tick()?;
        }
        Ok(plan)
    }
}

/// Turns that a [`Frontier`] expects.
pub(crate) struct Plan {
    pub turns: Exponents,
    /// Those that are expected to join the set.
    pub standard: ExponentSet,
}

/// Whether `test` holds for `alpha` divided by each of its variables.
pub(crate) fn all_divisors(alpha: &[u32], mut test: impl FnMut(&[u32]) -> bool) -> bool {
    let mut buffer = Vec::new();
    (0..alpha.len()).filter(|&i| alpha[i] > 0).all(|i| test(shifted(&mut buffer, alpha, i, -1)))
}

/// The places of the monomials of `border` whose divisors are all in `basis`.
pub(crate) fn corners(basis: &Exponents, border: &Exponents, run: &Run) -> Result<Vec<usize>> {
    ExponentSet::reserve(basis.nvars(), basis.len(), run)?;
    let b = ExponentSet::from_list(basis, run)?;
    Ok((0..border.len())
        .filter(|&i| all_divisors(&border[i], |divisor| b.contains(divisor)))
        .collect())
}

/// The set with its border: b⁺. That of the empty set is the monomial 1.
pub(crate) fn with_border(list: &Exponents, run: &Run) -> Result<Exponents> {
    if list.is_empty() {
        return Ok(Exponents::origin(list.nvars()));
    }
    let mut set = ExponentSet::from_list(list, run)?;
    let mut buffer = Vec::<u32>::new();
    for alpha in list.iter() {
        for variable in 0..alpha.len() {
            set.insert(shifted(&mut buffer, alpha, variable, 1));
        }
        run.tick()?;
    }
    Ok(set.into_list())
}

/// The monomials next to a set, ascending.
pub(crate) fn border_of(basis: &Exponents, order: &Ranking, run: &Run) -> Result<Exponents> {
    ExponentSet::reserve(basis.nvars(), 2 * basis.len() * (basis.nvars() + 1), run)?;
    let all = with_border(basis, run)?;
    order.sorted(&all.select(basis.len()..all.len()), run)
}
