//! Orders, lists of exponents and the layouts of tables, as bytes.

use super::decoder::{Decoder, ensure};
use super::encoder::Encoder;
use crate::call::{Order, Result, Run, limits};
use crate::monomial::{ExponentSet, Exponents, Ranking, degree, shifted};
use crate::oracle::Layout;

const ORDERS: [Order; 4] = [Order::Graded, Order::Grevlex, Order::Grlex, Order::Lex];

impl Encoder<'_> {
    pub fn order(&mut self, order: &Ranking) -> Result<()> {
        self.choice(&ORDERS.map(Ranking::from), order)
    }

    pub fn exponents(&mut self, list: &Exponents) -> Result<()> {
        self.count(list.len());
        for piece in list.as_flat().chunks(1 << 16) {
            piece.iter().for_each(|&e| self.number(e.into()));
            self.run.tick()?;
        }
        Ok(())
    }

    pub fn layout(&mut self, layout: &Layout) -> Result<()> {
        match layout {
            Layout::Graded { .. } => [0, layout.len()].into_iter().for_each(|n| self.count(n)),
            Layout::Grid { shape } => [1].iter().chain(shape).for_each(|&n| self.count(n)),
            Layout::Sparse(set) => {
                self.count(2);
                self.exponents(set.list())?;
            }
        }
        Ok(())
    }
}

impl Decoder<'_> {
    pub fn nvars(&mut self) -> Result<usize> {
        let nvars = self.at_most(limits::VARIABLES, "the number of variables")?;
        ensure(nvars > 0, "there is no variable").map(|()| nvars)
    }

    pub fn order(&mut self) -> Result<Ranking> {
        Ok(self.choice(&ORDERS, "the order")?.into())
    }

    pub fn exponents(&mut self, nvars: usize) -> Result<Exponents> {
        let count = self.count(nvars)?;
        let mut list = Exponents::with_capacity(nvars, count, self.run)?;
        let mut alpha = vec![0; nvars];
        for k in 0..count {
            for e in &mut alpha {
                *e = self.at_most(u32::MAX as usize, "an exponent")? as u32;
            }
            list.push(&alpha);
            self.run.tick_sometimes(k)?;
        }
        Ok(list)
    }

    /// A list without repeats.
    pub fn exponent_set(&mut self, nvars: usize) -> Result<ExponentSet> {
        let list = self.exponents(nvars)?;
        ExponentSet::reserve(nvars, list.len(), self.run)?;
        let set = ExponentSet::from_list(&list, self.run)?;
        ensure(set.len() == list.len(), "a list has an exponent twice").map(|()| set)
    }

    /// A list that ascends in this order.
    fn ascending(&mut self, nvars: usize, order: &Ranking) -> Result<Exponents> {
        let list = self.exponents(nvars)?;
        let ascends = list.iter().is_sorted_by(|a, b| order.compare(a, b).is_lt());
        ensure(ascends, "a list of exponents is out of order").map(|()| list)
    }

    pub fn basis(&mut self, nvars: usize, order: &Ranking) -> Result<Exponents> {
        let basis = self.ascending(nvars, order)?;
        self.run.check_rank(basis.len())?;
        ensure(is_next_to(&basis, &basis, self.run)?, "the basis is not connected to 1")
            .map(|()| basis)
    }

    /// A part of the border of a basis.
    pub fn border(&mut self, basis: &Exponents, order: &Ranking) -> Result<Exponents> {
        let border = self.ascending(basis.nvars(), order)?;
        let outside = border.iter().all(|alpha| order.search(basis, alpha).is_err());
        let valid = outside && is_next_to(&border, basis, self.run)?;
        ensure(valid, "a relation is not on the border").map(|()| border)
    }

    /// That of a table whose values are still to come.
    /// That of a table whose values follow.
    pub fn layout(&mut self, nvars: usize) -> Result<Layout> {
        let layout = self.bare_layout(nvars)?;
        self.room(layout.len(), 1).map(|_| layout)
    }

    pub fn bare_layout(&mut self, nvars: usize) -> Result<Layout> {
        match self.at_most(2, "the kind of table")? {
            0 => Ok(Layout::graded(nvars, self.at_most(limits::ELEMENTS, "the size of a table")?)),
            1 => {
                let side = |_| self.at_most(limits::ELEMENTS, "the side of a box");
                let shape = (0..nvars).map(side).collect::<Result<Vec<usize>>>()?;
                let volume = shape.iter().fold(1, |all: usize, &side| all.saturating_mul(side));
                ensure(volume <= limits::ELEMENTS, "a box is too large")?;
                Layout::grid(&shape)
            }
            _ => Ok(Layout::Sparse(self.exponent_set(nvars)?)),
        }
    }
}

/// Whether each monomial of the list is 1, or a variable times one of the basis.
fn is_next_to(list: &Exponents, basis: &Exponents, run: &Run) -> Result<bool> {
    ExponentSet::reserve(basis.nvars(), basis.len(), run)?;
    let b = ExponentSet::from_list(basis, run)?;
    let mut buffer = Vec::new();
    Ok(list.iter().all(|alpha| {
        let mut used = (0..alpha.len()).filter(|&i| alpha[i] > 0);
        degree(alpha) == 0 || used.any(|i| b.contains(shifted(&mut buffer, alpha, i, -1)))
    }))
}
