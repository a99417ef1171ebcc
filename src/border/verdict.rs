//! The check of an answer against the table, and how far it proves that answer.
//!
//! The check trusts nothing of the path that found the answer. It tests that the M_i commute and
//! that they give back every moment, on random combinations where that is cheaper (Freivalds). The
//! levels above consistent follow from which moments the table holds, by the paper's theorem on
//! flat extensions.

use crate::call::{Result, Run};
use crate::kernel::{Kernel, by_rows, probes, product, row, row_mut, zeros};
use crate::monomial::{ExponentSet, Exponents, corners, degree, divides, graded, with_border};
use crate::oracle::{Hankel, Layout, Reader, Supply};
use crate::quotient::Quotient;

/// How far a result is proven. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// No algebra was found that explains all of the moments.
    Incomplete,
    /// The M_i commute and reproduce every moment given.
    Consistent,
    /// And b⁺·c is in the table: no other answer has this rank or less.
    Unique,
    /// And b⁺·c⁺ is too: moments that were not needed to find the answer confirm it.
    Flat,
}

/// The verdict on a closed border with these pivots, whose state is the table's moments on b.
pub(super) fn judge<F: Kernel>(
    q: &Quotient<F>,
    pivots: &Exponents,
    state: &[F::El],
    hankel: &Hankel<F>,
    run: &Run,
) -> Result<Verdict> {
    if explains(q, state, hankel, run)? {
        Verdict::of_whole(hankel.layout, &q.plus(run)?, pivots, run)
    } else {
        Ok(Verdict::Incomplete)
    }
}

/// Whether the M_i commute and, from this state, give back every moment.
fn explains<F: Kernel>(
    q: &Quotient<F>,
    state: &[F::El],
    hankel: &Hankel<F>,
    run: &Run,
) -> Result<bool> {
    Ok(q.commutes(run)? && reproduces(q, state, hankel, run)?)
}

impl Verdict {
    /// That on a recurrence of this order which explains `len` terms without gaps.
    pub(crate) fn of_sequence(rank: usize, len: usize) -> Self {
        match (2 * rank).cmp(&len) {
            std::cmp::Ordering::Less => Self::Flat,
            std::cmp::Ordering::Equal => Self::Unique,
            std::cmp::Ordering::Greater => Self::Consistent,
        }
    }

    /// That of an algebra which explains the table, from its b⁺ and its c.
    pub(crate) fn of_whole(
        layout: &Layout,
        plus: &Exponents,
        pivots: &Exponents,
        run: &Run,
    ) -> Result<Self> {
        ExponentSet::reserve(plus.nvars(), 2 * plus.len(), run)?;
        Ok(if !layout.holds(plus, pivots, run)? {
            Self::Consistent
        } else if !layout.holds(plus, &with_border(pivots, run)?, run)? {
            Self::Unique
        } else {
            Self::Flat
        })
    }
}

/// Whether the algebra gives back every moment of the table.
fn reproduces<F: Kernel>(
    q: &Quotient<F>,
    state: &[F::El],
    hankel: &Hankel<F>,
    run: &Run,
) -> Result<bool> {
    if let Some(groups) = shifts_to_check(q, hankel.layout, run)? {
        return satisfies(q, &groups, hankel, run);
    }
    Ok(q.terms(state, hankel.layout.exponents(run)?.as_ref(), run)? == hankel.values)
}

/// Relations, by their places in d, and the monomials to multiply them by.
struct Group {
    relations: Vec<usize>,
    shifts: Exponents,
}

/// In a table by degree, each monomial outside b is a shift of a corner of the border, whose other
/// terms are lower. So by induction it is enough that each corner's relation holds at its shifts.
/// `None` where that does not apply, or costs more than computing the moments.
fn shifts_to_check<F: Kernel>(
    q: &Quotient<F>,
    layout: &Layout,
    run: &Run,
) -> Result<Option<Vec<Group>>> {
    let Some(top) = layout.full_degree().filter(|_| q.order.is_graded()) else { return Ok(None) };
    if corners(&q.basis, &q.basis, run)?.len() < q.rank() {
        return Ok(None);
    }
    let corners = corners(&q.basis, &q.border, run)?;
    let mut groups: Vec<Group> = Vec::new();
    let mut budget = (q.rank() + q.border.len())
        .saturating_pow(2)
        .saturating_mul(16)
        .saturating_add(layout.len().saturating_mul(256));
    let own = |i: usize| degree(&q.border[i]);
    let levels: Vec<&[usize]> = corners
        .chunk_by(|&i, &j| own(i) == own(j))
        .take_while(|level| own(level[0]) <= top)
        .collect();
    let mut lower: Vec<usize> = Vec::new();
    // Degrees whose relations are about as long share the shifts that all of them have.
    for family in levels.chunk_by(|a, b| 4 * support(q, b) <= 5 * support(q, a)) {
        let (mut gamma, mut done) = (vec![0; q.nvars()], 0);
        for (index, level) in family.iter().enumerate().rev() {
            let count = graded::count(q.nvars(), (top - own(level[0])) as u32)?;
            let mut shifts = Exponents::with_capacity(q.nvars(), count - done, run)?;
            for step in std::mem::replace(&mut done, count)..count {
                // A multiple of a few lower corners is checked with those.
                if !lower.iter().take(4).any(|&i| divides(&q.border[i], &gamma)) {
                    shifts.push(&gamma);
                }
                graded::advance(&mut gamma);
                run.tick_sometimes(step)?;
            }
            let Some(left) = budget.checked_sub(support(q, level).saturating_mul(shifts.len()))
            else {
                return Ok(None);
            };
            budget = left;
            groups.push(Group { relations: family[..=index].concat(), shifts });
        }
        lower.extend(family.concat());
    }
    Ok(Some(groups))
}

/// How many monomials of the basis are below the last of these relations.
fn support<F: Kernel>(q: &Quotient<F>, relations: &[usize]) -> usize {
    q.order
        .search(&q.basis, &q.border[relations[relations.len() - 1]])
        .unwrap_or_else(|place| place)
}

fn satisfies<F: Kernel>(
    q: &Quotient<F>,
    groups: &[Group],
    hankel: &Hankel<F>,
    run: &Run,
) -> Result<bool> {
    let f = &q.f;
    for Group { relations, shifts } in groups {
        let factors = probes(f, relations.len(), run)?;
        let below = support(q, relations);
        let mut tails = zeros(f, relations.len(), below, run)?;
        for (k, &i) in relations.iter().enumerate() {
            let (lower, higher) = row(&q.tails, i).split_at(below);
            if higher.iter().any(|a| !f.is_zero(a)) {
                return Ok(false);
            }
            row_mut(&mut tails, k).clone_from_slice(lower);
        }
        let mut sums = zeros(f, factors.nrows(), shifts.len(), run)?;
        let leading = q.border.select(relations.iter().copied());
        let lower = product(f, factors.view(), tails.view(), run)?;
        let whole =
            hankel.add_pairings(sums.view_mut(), (factors.view(), &leading), shifts, &[], run)?
                && hankel.add_pairings(
                    sums.view_mut(),
                    (lower.view(), &q.basis),
                    shifts,
                    &[],
                    run,
                )?;
        if !whole || sums.iter().any(|sum| !f.is_zero(sum)) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether each relation of a graded order holds at every shift that the table has the moments for.
pub(super) fn relations_hold<F: Kernel>(
    q: &Quotient<F>,
    hankel: &Hankel<F>,
    run: &Run,
) -> Result<bool> {
    let (f, layout) = (&q.f, hankel.layout);
    let all = layout.exponents(run)?;
    let (top, mut supply) = (all.top_degree(), hankel.hankel());
    let mut reader = Reader::new(&mut supply);
    let places: Vec<usize> = (0..q.border.len()).collect();
    for relations in places.chunk_by(|&i, &j| degree(&q.border[i]) == degree(&q.border[j])) {
        let own = degree(&q.border[relations[0]]);
        let below = support(q, relations);
        let mut monomials = q.basis.select(0..below);
        monomials.append(&q.border.select(relations.iter().copied()));
        let polys = by_rows(f, (relations.len(), monomials.len()), run, |k, poly| {
            poly[..below].clone_from_slice(&row(&q.tails, relations[k])[..below]);
            poly[below + k] = f.one();
        })?;
        ExponentSet::reserve(q.nvars(), 2 * all.len(), run)?;
        let shifts =
            Exponents::collect(q.nvars(), all.iter().filter(|gamma| degree(gamma) + own <= top));
        let held = reader.held((&monomials, own), &shifts, run)?;
        let [whole, ragged] =
            [true, false].map(|kind| shifts.select((0..held.len()).filter(|&j| held[j] == kind)));
        let mixed = product(f, probes(f, relations.len(), run)?.view(), polys.view(), run)?;
        for (polys, shifts) in [(&mixed, &whole), (&polys, &ragged)] {
            let mut sums = zeros(f, polys.nrows(), shifts.len(), run)?;
            reader.add_pairings(sums.view_mut(), (polys.view(), &monomials), shifts, &[], run)?;
            // A sum that is not zero counts only if none of its terms met a hole.
            for ((k, j), _) in sums.indexed_iter().filter(|(_, sum)| !f.is_zero(sum)) {
                let mut terms =
                    monomials.iter().zip(row(polys, k)).rev().filter(|(_, a)| !f.is_zero(a));
                if terms.all(|(beta, _)| layout.find_sum(beta, &shifts[j]).is_some()) {
                    return Ok(false);
                }
                run.tick_sometimes(j)?;
            }
        }
    }
    Ok(true)
}
