//! The whole border from the corners of a Gröbner basis, as matrix products.
//!
//! Each other monomial of the border is a variable times a smaller one, and reducing that product takes only
//! smaller relations. So a stretch of the border is reduced by all that is known before it at once, and
//! then by its own earlier members.

use super::Quotient;
use crate::call::{Result, Run, fail};
use crate::kernel::{Kernel, Sign, by_rows, multiply_rows, one_row, row, row_mut, zeros};
use crate::monomial::{ExponentSet, Exponents, shifted};
use ndarray::{Axis, aview_mut1, s};
use std::borrow::Cow;
use std::ops::Range;

/// A longer stretch makes larger products, and leaves more to do row by row.
const STRETCH: usize = 384;

/// The terms of a polynomial that lie outside b.
pub(crate) type Outside<E> = (Exponents, Vec<E>);

/// A monomial of the border, by its place, as a variable times another.
struct Step {
    variable: usize,
    parent: usize,
    place: usize,
}

impl<F: Kernel> Quotient<F> {
    /// The same with a closed border, for a quotient that has a Gröbner basis at its corners.
    pub fn closed(&self, run: &Run) -> Result<Cow<'_, Self>> {
        Ok(if self.is_closed() { Cow::Borrowed(self) } else { Cow::Owned(self.closure(&[], run)?) })
    }

    /// The closed border of these corners. Their relations may have further, smaller terms `outside` b.
    pub fn closure(&self, outside: &[Outside<F::El>], run: &Run) -> Result<Self> {
        let border = self.whole_border(run)?;
        let d = ExponentSet::from_list(&border, run)?;
        let tails = by_rows(&self.f, (border.len(), self.rank()), run, |_, _| ())?;
        let mut whole =
            Self::new(&self.f, self.order.clone(), self.basis.clone(), border, tails, run)?;
        let mut corners = run.filled(d.len(), None)?;
        for (given, place) in self.border.iter().filter_map(|alpha| d.find(alpha)).enumerate() {
            row_mut(&mut whole.tails, place).clone_from_slice(row(&self.tails, given));
            corners[place] = Some(given);
        }
        let unreduced = |place: usize| outside.get(corners[place]?).filter(|own| !own.1.is_empty());
        let (mut start, mut buffer) = (0, Vec::new());
        while start < d.len() {
            if let Some(terms) = unreduced(start) {
                let reduced = whole.reduced(terms, &d, run)?;
                self.f.axpy(row_mut(&mut whole.tails, start), &self.f.one(), &reduced);
            }
            let (mut steps, mut end) = (Vec::new(), start);
            while end < d.len()
                && steps.len() < STRETCH
                && (end == start || unreduced(end).is_none())
            {
                if corners[end].is_none() {
                    let alpha = &d.list()[end];
                    let used = (0..alpha.len()).filter(|&i| alpha[i] > 0);
                    let parents =
                        used.filter_map(|i| Some((i, d.find(shifted(&mut buffer, alpha, i, -1))?)));
                    let Some((variable, parent)) = parents.min_by_key(|&(i, _)| whole.cost(i))
                    else {
                        return fail!(Internal, "a corner of the border has no relation");
                    };
                    if parent >= start && corners[parent].is_none() {
                        break;
                    }
                    steps.push(Step { variable, parent, place: end });
                }
                end += 1;
            }
            whole.take_steps(&steps, start..end, &corners, run)?;
            run.progress(end, d.len())?;
            start = end;
        }
        Ok(whole)
    }

    /// The element that terms outside b add up to. It takes no relation of a larger monomial.
    pub fn reduced(
        &self,
        terms: &Outside<F::El>,
        d: &ExponentSet,
        run: &Run,
    ) -> Result<Vec<F::El>> {
        let (mut far, mut factors, mut rows) = (Vec::new(), Vec::new(), Vec::new());
        for (k, alpha) in terms.0.iter().enumerate() {
            let Some(place) = d.find(alpha) else {
                far.push(k);
                continue;
            };
            factors.push(terms.1[k].clone());
            rows.push(row(&self.tails, place));
        }
        let coefficients: Vec<F::El> = far.iter().map(|&k| terms.1[k].clone()).collect();
        let mut sum = match far.is_empty() {
            true => run.filled(self.rank(), self.f.zero())?,
            false => self.normal_form(&terms.0.select(far), &coefficients, run)?,
        };
        multiply_rows(
            &self.f,
            aview_mut1(&mut sum).insert_axis(Axis(0)),
            Sign::Minus,
            one_row(&factors),
            &rows,
            run,
        )?;
        Ok(sum)
    }

    /// Fills the rows of these steps, which with some corners make up a stretch of the border.
    fn take_steps(
        &mut self,
        steps: &[Step],
        stretch: Range<usize>,
        corners: &[Option<usize>],
        run: &Run,
    ) -> Result<()> {
        let Some(last) = steps.last() else { return Ok(()) };
        let f = &self.f;
        let width =
            self.order.search(&self.basis, &self.border[last.place]).unwrap_or_else(|at| at);
        let mut variables: Vec<usize> = steps.iter().map(|step| step.variable).collect();
        variables.sort_unstable();
        variables.dedup();
        let mut pending: Vec<Vec<(usize, usize)>> = Vec::new();
        for &variable in &variables {
            let moves = &self.moves[variable];
            let own: Vec<&Step> = steps.iter().filter(|step| step.variable == variable).collect();
            let below = moves.outside.iter().copied().filter(|pair| pair.1 < last.place);
            let (known, later): (Vec<_>, Vec<_>) =
                below.partition(|pair| pair.1 < stretch.start || corners[pair.1].is_some());
            let mut products = zeros(f, own.len(), self.rank(), run)?;
            let mut factors = zeros(f, own.len(), known.len(), run)?;
            for (k, step) in own.iter().enumerate() {
                let parent = row(&self.tails, step.parent);
                moves.shift(parent, row_mut(&mut products, k));
                row_mut(&mut factors, k)
                    .iter_mut()
                    .zip(&known)
                    .for_each(|(to, pair)| to.clone_from(&parent[pair.0]));
            }
            let rows: Vec<&[F::El]> =
                known.iter().map(|pair| &row(&self.tails, pair.1)[..width]).collect();
            multiply_rows(
                f,
                products.slice_mut(s![.., ..width]),
                Sign::Minus,
                factors.view(),
                &rows,
                run,
            )?;
            for (k, step) in own.iter().enumerate() {
                row_mut(&mut self.tails, step.place)[..width]
                    .swap_with_slice(&mut row_mut(&mut products, k)[..width]);
            }
            pending.push(later);
        }
        for step in steps {
            let (before, mut rest) = self.tails.view_mut().split_at(Axis(0), step.place);
            let parent = row(&before, step.parent);
            let later = &pending[variables.partition_point(|&other| other < step.variable)];
            let used =
                later.iter().filter(|pair| pair.1 < step.place && !f.is_zero(&parent[pair.0]));
            let (factors, rows): (Vec<F::El>, Vec<&[F::El]>) =
                used.map(|pair| (parent[pair.0].clone(), &row(&before, pair.1)[..width])).unzip();
            multiply_rows(
                f,
                rest.slice_mut(s![..1, ..width]),
                Sign::Minus,
                one_row(&factors),
                &rows,
                run,
            )?;
        }
        Ok(())
    }
}
