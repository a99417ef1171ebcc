//! Which moments a table has, and where each is stored.
//!
//! A table by degree and a box compute the place of a moment, and only other sets hash it. A list
//! of exponents gets the most regular layout that fits it, so it is as fast as the same table by
//! degree or as a box.

use crate::call::{Order, Result, Run, limits};
use crate::monomial::graded::{self, Places};
use crate::monomial::{ExponentSet, Exponents, Ranking, degree, key, shifted};
use std::borrow::Cow;

/// The paper's set a, with a place for each exponent.
#[derive(Clone, Debug)]
pub(crate) enum Layout {
    /// A start of the graded order. Every sequence in one variable without gaps is one.
    Graded { nvars: usize, places: Places },
    /// A box, the first index fastest.
    Grid { shape: Vec<usize> },
    /// Any other set.
    Sparse(ExponentSet),
}

impl Layout {
    pub fn graded(nvars: usize, len: usize) -> Self {
        Self::Graded { nvars, places: Places::new(nvars, len) }
    }

    /// A whole box.
    pub fn grid(shape: &[usize]) -> Result<Self> {
        let volume = shape.iter().try_fold(1usize, |all, &side| all.checked_mul(side));
        let len = limits::elements("the box", volume)?;
        Ok(if shape.len() == 1 {
            Self::graded(1, len)
        } else {
            Self::Grid { shape: shape.to_vec() }
        })
    }

    /// The part of a box up to a total degree. Only that part needs to be within the limits.
    pub fn within(sides: &[usize], most: Option<u32>, run: &Run) -> Result<Self> {
        let Some(most) = most else {
            return Self::grid(sides)
                .map_err(|error| error.at("a grid without a degree is read whole"));
        };
        let nvars = sides.len();
        let sides: Vec<usize> =
            sides.iter().map(|&side| side.min((most as usize).saturating_add(1))).collect();
        if sides.iter().map(|&side| side.saturating_sub(1) as u64).sum::<u64>() <= most.into() {
            return Self::grid(&sides);
        }
        // The box of an equal share of the degree lies inside.
        let inner = sides.iter().map(|&side| side.min(most as usize / nvars + 1));
        let mut announced = Self::grid(&inner.collect::<Vec<usize>>())?.len();
        ExponentSet::reserve(nvars, announced, run)?;
        let mut set = ExponentSet::new(nvars);
        let (mut alpha, mut left) = (vec![0; nvars], most);
        'all: loop {
            if set.len() == announced {
                announced = limits::elements("the box", Some(announced + announced / 2 + 1))?;
                ExponentSet::reserve(nvars, announced, run)?;
            }
            run.tick_sometimes(set.insert(&alpha).0)?;
            for (e, &side) in alpha.iter_mut().zip(&sides) {
                if left > 0 && *e as usize + 1 < side {
                    (*e, left) = (*e + 1, left - 1);
                    continue 'all;
                }
                left += std::mem::take(e);
            }
            return Ok(Self::of(set, run)?.0);
        }
    }

    /// The most regular layout of distinct exponents, and for each place the index that it had.
    pub fn of(set: ExponentSet, run: &Run) -> Result<(Self, Vec<usize>)> {
        let list = set.list();
        let len = set.len();
        let shape: Vec<usize> = list.maxima().iter().map(|&most| most as usize + 1).collect();
        let volume = shape.iter().try_fold(1usize, |all, &side| all.checked_mul(side));
        let grid = (volume == Some(len)).then_some(Self::Grid { shape });
        let mut origins = run.filled(len, 0)?;
        for layout in std::iter::once(Self::graded(list.nvars(), len)).chain(grid) {
            let mut place = |(index, alpha)| layout.find(alpha).map(|place| origins[place] = index);
            if list.iter().enumerate().all(|entry| place(entry).is_some()) {
                return Ok((layout, origins));
            }
        }
        origins.iter_mut().enumerate().for_each(|(place, origin)| *origin = place);
        Ok((Self::Sparse(set), origins))
    }

    pub fn nvars(&self) -> usize {
        match self {
            Self::Graded { nvars, .. } => *nvars,
            Self::Grid { shape } => shape.len(),
            Self::Sparse(set) => set.list().nvars(),
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Graded { places, .. } => places.len(),
            Self::Grid { shape } => shape.iter().product(),
            Self::Sparse(set) => set.len(),
        }
    }

    /// About how many bytes it holds.
    pub fn memory(&self) -> usize {
        match self {
            Self::Sparse(set) => set.list().memory() + 3 * size_of::<u64>() * set.len(),
            _ => 0,
        }
    }

    /// The place of σ_α, if the table has it.
    pub fn find(&self, alpha: &[u32]) -> Option<usize> {
        match self {
            Self::Graded { places, .. } => places.find(alpha.iter().rev().map(|&e| e.into())),
            Self::Grid { shape } => in_grid(shape, alpha.iter().map(|&e| e as usize)),
            Self::Sparse(set) => set.find(alpha),
        }
    }

    /// The place of σ_(α+β), if the table has it.
    #[inline]
    pub fn find_sum(&self, alpha: &[u32], beta: &[u32]) -> Option<usize> {
        let sums = alpha.iter().zip(beta).map(|(&a, &b)| u64::from(a) + u64::from(b));
        match self {
            Self::Graded { places, .. } => places.find(sums.rev()),
            Self::Grid { shape } => in_grid(shape, sums.map(|e| e as usize)),
            Self::Sparse(set) => set.find_sum(key(alpha).wrapping_add(key(beta)), alpha, beta),
        }
    }

    /// The exponents, by their places.
    pub fn exponents(&self, run: &Run) -> Result<Cow<'_, Exponents>> {
        Ok(match self {
            Self::Graded { nvars, places } => Cow::Owned(graded::first(*nvars, places.len(), run)?),
            Self::Sparse(set) => Cow::Borrowed(set.list()),
            Self::Grid { shape } => {
                let mut list = Exponents::with_capacity(shape.len(), self.len(), run)?;
                let mut alpha = vec![0; shape.len()];
                for _ in 0..self.len() {
                    list.push(&alpha);
                    for (e, &side) in alpha.iter_mut().zip(shape) {
                        *e = if *e as usize + 1 == side { 0 } else { *e + 1 };
                        if *e != 0 {
                            break;
                        }
                    }
                }
                Cow::Owned(list)
            }
        })
    }

    /// The part of total degree `most` or less, and for each of its places the place here; `None`
    /// if that is everything.
    pub fn up_to(&self, most: u32, run: &Run) -> Result<Option<(Self, Vec<usize>)>> {
        if let Self::Graded { nvars, places } = self {
            let Some(len) =
                graded::checked_count(*nvars, most.into()).filter(|&len| len < places.len())
            else {
                return Ok(None);
            };
            run.reserve::<usize>(len)?;
            return Ok(Some((Self::graded(*nvars, len), (0..len).collect())));
        }
        self.filtered(|alpha| degree(alpha) <= most.into(), run)
    }

    /// As [`Layout::up_to`], for the exponents that `keep` accepts.
    pub fn filtered(
        &self,
        keep: impl Fn(&[u32]) -> bool,
        run: &Run,
    ) -> Result<Option<(Self, Vec<usize>)>> {
        let all = self.exponents(run)?;
        Self::part(&all, |place| keep(&all[place]), run)
    }

    /// As [`Layout::up_to`], for the part that is connected to 0.
    pub fn connected(&self, run: &Run) -> Result<Option<(Self, Vec<usize>)>> {
        let Self::Sparse(set) = self else { return Ok(None) };
        run.reserve::<[usize; 3]>(set.len())?;
        let mut reached = vec![false; set.len()];
        let mut buffer = Vec::new();
        for place in Ranking::from(Order::Graded).ascending(set.list(), run)? {
            let alpha = &set.list()[place];
            let mut parents = (0..alpha.len())
                .filter(|&i| alpha[i] > 0)
                .filter_map(|i| set.find(shifted(&mut buffer, alpha, i, -1)));
            reached[place] = parents.any(|parent| reached[parent]) || degree(alpha) == 0;
            run.tick()?;
        }
        Self::part(set.list(), |place| reached[place], run)
    }

    fn part(
        all: &Exponents,
        keep: impl Fn(usize) -> bool,
        run: &Run,
    ) -> Result<Option<(Self, Vec<usize>)>> {
        if (0..all.len()).all(&keep) {
            return Ok(None);
        }
        ExponentSet::reserve(all.nvars(), 2 * all.len(), run)?;
        let kept: Vec<usize> = (0..all.len()).filter(|&place| keep(place)).collect();
        let (layout, origins) =
            Self::of(ExponentSet::from_list(&all.select(kept.iter().copied()), run)?, run)?;
        Ok(Some((layout, origins.into_iter().map(|i| kept[i]).collect())))
    }

    /// The degree D, if the table is exactly the monomials of degree D or less.
    pub fn full_degree(&self) -> Option<u64> {
        let Self::Graded { nvars, places } = self else { return None };
        places.top_degree().filter(|&top| graded::checked_count(*nvars, top) == Some(places.len()))
    }

    /// The highest total degree of a moment.
    pub fn top_degree(&self) -> u64 {
        match self {
            Self::Graded { places, .. } => places.top_degree().unwrap_or(0),
            Self::Grid { shape } => shape.iter().map(|side| side.saturating_sub(1) as u64).sum(),
            Self::Sparse(set) => set.list().top_degree(),
        }
    }

    /// The sides of the least box around a table that is not by degree.
    pub fn sides(&self) -> Option<Vec<usize>> {
        match self {
            Self::Graded { .. } => None,
            Self::Grid { shape } => Some(shape.clone()),
            Self::Sparse(set) => {
                Some(set.list().maxima().iter().map(|&most| most as usize + 1).collect())
            }
        }
    }

    /// Whether the table has the product of every row with every column.
    pub fn holds(&self, rows: &Exponents, columns: &Exponents, run: &Run) -> Result<bool> {
        let mut complete = Complete::new(self.nvars());
        if rows.len().saturating_mul(columns.len()) > self.len() {
            complete.advance(self, rows.top_degree() + columns.top_degree());
        }
        Ok(!self.held(rows, columns, complete.below(), run)?.contains(&false))
    }

    /// For each column, whether the table has its product with every row. It is known to have all
    /// the moments of degree below `complete`.
    pub fn held(
        &self,
        rows: &Exponents,
        columns: &Exponents,
        complete: u64,
        run: &Run,
    ) -> Result<Vec<bool>> {
        let mut held = run.filled(columns.len(), true)?;
        let order: Ranking = Order::Graded.into();
        let worst = match self {
            _ if rows.is_empty() => return Ok(held),
            Self::Graded { .. } => {
                rows.iter().max_by(|a, b| order.compare(a, b)).map(<[u32]>::to_vec)
            }
            Self::Grid { .. } => Some(rows.maxima()),
            Self::Sparse(_) => None,
        };
        let least = complete.saturating_sub(columns.top_degree());
        run.reserve::<[u64; 8]>(if worst.is_some() { 0 } else { rows.len() })?;
        let high = rows.iter().rev().filter(|alpha| worst.is_none() && degree(alpha) >= least);
        let high: Vec<(&[u32], u64, u64)> =
            high.map(|alpha| (alpha, degree(alpha), key(alpha))).collect();
        for (to, gamma) in held.iter_mut().zip(columns.iter()) {
            *to = match self {
                Self::Sparse(set) => {
                    let (own, size) = (key(gamma), degree(gamma));
                    run.tick()?;
                    high.iter().all(|&(alpha, degree, key)| {
                        degree + size < complete
                            || set.find_sum(key.wrapping_add(own), alpha, gamma).is_some()
                    })
                }
                _ => worst.as_ref().is_some_and(|alpha| self.find_sum(alpha, gamma).is_some()),
            };
        }
        Ok(held)
    }
}

/// The first monomial of the graded order that a table is not known to have.
pub(crate) struct Complete(Vec<u32>);

impl Complete {
    pub fn new(nvars: usize) -> Self {
        Self(vec![0; nvars])
    }

    /// The table has every moment of a lower degree than this.
    pub fn below(&self) -> u64 {
        degree(&self.0)
    }

    /// Goes on while the table has the moments, up to those of degree `most`.
    pub fn advance(&mut self, layout: &Layout, most: u64) {
        let known = match layout {
            Layout::Graded { places, .. } => {
                layout.full_degree().map(|top| top + 1).or(places.top_degree())
            }
            Layout::Grid { shape } => shape.iter().min().map(|&side| side as u64),
            Layout::Sparse(_) => None,
        };
        if let Some(known) = known {
            self.0[0] = known as u32;
            return;
        }
        while self.below() <= most && layout.find(&self.0).is_some() {
            graded::advance(&mut self.0);
        }
    }
}

#[inline]
fn in_grid(
    shape: &[usize],
    alpha: impl DoubleEndedIterator<Item = usize> + ExactSizeIterator,
) -> Option<usize> {
    alpha.zip(shape).rev().try_fold(0, |place, (e, &side)| (e < side).then(|| place * side + e))
}
