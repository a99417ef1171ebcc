//! Some columns of a Hankel matrix, ready to be read in one row after the other.
//!
//! In a table by degree, monomials that differ by moves between the last two variables are
//! neighbours, and so are their products with any other. So one place is computed for a stretch of
//! rows and a stretch of columns, and the entries are copied in pieces of a fixed length.

use super::Layout;
use crate::kernel::{Kernel, row_mut};
use crate::monomial::graded::Products;
use crate::monomial::{Exponents, key};
use ndarray::ArrayViewMut2;
use std::ops::Range;

/// Whether `b` is `a` with one unit moved from the last variable but one to the last.
#[inline(always)]
fn follows(a: &[u32], b: &[u32]) -> bool {
    match (a, b) {
        ([a], [b]) => u64::from(*a) + 1 == u64::from(*b),
        ([front @ .., x, y], [same @ .., u, v]) => {
            x.wrapping_sub(*u) == 1 && v.wrapping_sub(*y) == 1 && front.iter().eq(same)
        }
        _ => false,
    }
}

/// A part of a list, cut where its monomials are no neighbours, and after every `most` of them.
pub(super) fn stretches(list: &Exponents, part: Range<usize>, most: usize) -> Vec<Range<usize>> {
    let words = &list.as_flat()[part.start * list.nvars()..part.end * list.nvars()];
    let monomials = || words.chunks_exact(list.nvars());
    let (mut all, mut start) = (Vec::new(), part.start);
    for (index, (before, own)) in (part.start + 1..).zip(monomials().zip(monomials().skip(1))) {
        if index - start == most || !follows(before, own) {
            all.push(std::mem::replace(&mut start, index)..index);
        }
    }
    all.extend((start < part.end).then_some(start..part.end));
    all
}

pub(super) struct Columns<'a, F: Kernel> {
    f: &'a F,
    layout: &'a Layout,
    values: &'a [F::El],
    list: &'a Exponents,
    part: Range<usize>,
    /// Whether all of them are one stretch.
    unbroken: bool,
    /// Where each piece starts among the columns, and the places of those starts.
    pieces: Option<(Vec<usize>, Products<'a>)>,
    keys: Vec<u64>,
}

impl<'a, F: Kernel> Columns<'a, F> {
    /// As many entries as one vector instruction copies.
    const PIECE: usize = (32 / size_of::<F::El>()).next_power_of_two();

    pub fn new(
        f: &'a F,
        layout: &'a Layout,
        values: &'a [F::El],
        list: &'a Exponents,
        part: Range<usize>,
    ) -> Self {
        let hashed = if let Layout::Sparse(_) = layout { part.clone() } else { 0..0 };
        let keys = hashed.map(|index| key(&list[index])).collect();
        let mut own = Self {
            f,
            layout,
            values,
            list,
            part: part.clone(),
            unbroken: false,
            pieces: None,
            keys,
        };
        if let Layout::Graded { places, .. } = layout {
            own.unbroken = stretches(list, part.clone(), usize::MAX).len() == 1;
            if !own.unbroken {
                let starts =
                    stretches(list, part.clone(), Self::PIECE).into_iter().map(|piece| piece.start);
                let firsts = list.select(starts.clone());
                let products = Products::new(places, &firsts, 0..firsts.len());
                own.pieces = Some((starts.map(|start| start - part.start).collect(), products));
            }
        }
        own
    }

    /// The entries of a stretch of rows as they lie in the table: row i is the window that starts at i.
    pub fn in_place(&self, rows: &Exponents, stretch: &Range<usize>) -> Option<&'a [F::El]> {
        if !self.unbroken {
            return None;
        }
        let start = self.layout.find_sum(&rows[stretch.start], &self.list[self.part.start])?;
        self.values.get(start..start + stretch.len() + self.part.len() - 1)
    }

    /// Writes the entries of a stretch of rows, and 0 for those that the table lacks. Returns whether
    /// it lacks none.
    pub fn gather(
        &mut self,
        mut out: ArrayViewMut2<F::El>,
        rows: &Exponents,
        stretch: Range<usize>,
    ) -> bool {
        let width = self.part.len();
        if let Some(entries) = self.in_place(rows, &stretch) {
            entries
                .windows(width)
                .enumerate()
                .for_each(|(i, row)| row_mut(&mut out, i).clone_from_slice(row));
            return true;
        }
        if let Some((starts, products)) = &mut self.pieces
            && let Some((places, shift)) =
                products.of(&rows[stretch.start], stretch.len() + Self::PIECE)
        {
            // Each piece is copied whole, and the next one overwrites what was too much.
            let roomy = starts.partition_point(|start| start + Self::PIECE <= width);
            for i in 0..stretch.len() {
                let (to, from) = (row_mut(&mut out, i), &self.values[shift + i..]);
                for (&start, &place) in starts[..roomy].iter().zip(places) {
                    to[start..][..Self::PIECE]
                        .clone_from_slice(&from[place as usize..][..Self::PIECE]);
                }
                for (k, &start) in starts.iter().enumerate().skip(roomy) {
                    let end = starts.get(k + 1).copied().unwrap_or(width);
                    to[start..end]
                        .iter_mut()
                        .zip(&from[places[k] as usize..])
                        .for_each(|(to, a)| to.clone_from(a));
                }
            }
            return true;
        }
        self.one_by_one(out, rows, stretch)
    }

    fn one_by_one(
        &self,
        mut out: ArrayViewMut2<F::El>,
        rows: &Exponents,
        stretch: Range<usize>,
    ) -> bool {
        let columns = || self.part.clone().map(|index| &self.list[index]);
        let mut whole = true;
        for (i, alpha) in stretch.map(|index| &rows[index]).enumerate() {
            let own = key(alpha);
            for (j, (to, gamma)) in row_mut(&mut out, i).iter_mut().zip(columns()).enumerate() {
                let place = match self.layout {
                    Layout::Sparse(set) => {
                        set.find_sum(own.wrapping_add(self.keys[j]), alpha, gamma)
                    }
                    layout => layout.find_sum(alpha, gamma),
                };
                whole &= place.is_some();
                *to = place.map_or_else(|| self.f.zero(), |place| self.values[place].clone());
            }
        }
        whole
    }
}
