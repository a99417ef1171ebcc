//! Sylvester's theorem. The apolar ideal of a binary form has two generators, whose degrees add up
//! to d + 2, and each of its forms with simple roots is a decomposition.

use super::form::Form;
use super::ideal::Forms;
use super::shortest::ShortestSum;
use super::solver::{Solver, Zeros};
use crate::call::Result;
use crate::field::Arith;
use crate::kernel::Kernel;

impl<S: Solver> ShortestSum<'_, S> {
    /// `rank` is the degree of the first generator, and `refuted` whether its roots are known not to
    /// be simple and in the field.
    pub fn binary(&mut self, rank: usize, refuted: bool) -> Result<()> {
        let s = self.s;
        let form = self.form;
        let d = self.form.degree as usize;
        let second = (d + 2 - rank).max(rank);
        let first = || -> Result<Forms<S>> { Ok((rank as u32, form.apolar(s, rank as u32)?)) };
        if self.bound < second && (refuted || self.offer_zeros(&[first()?], (rank, rank))?) {
            self.bound = second;
        }
        for k in second..=d {
            if self.length() <= k || s.run().check_rank(self.bound).is_err() {
                return Ok(());
            }
            if S::CLOSED { self.intersect(&[k as u32], k)? } else { self.with_chosen_roots(k)? }
        }
        if self.best.is_none() {
            // The powers of any d + 1 points span the forms.
            self.offer(self.random_points(d + 1))?;
        }
        Ok(())
    }

    /// Over an exact field, chooses all the roots of an apolar form of degree `k` that can be chosen.
    /// The others are the points of what their product leaves of the form, and may be in the field.
    fn with_chosen_roots(&mut self, k: usize) -> Result<()> {
        let s = self.s;
        let f = self.s.arith();
        let d = self.form.degree as usize;
        for _ in 0..s.attempts(d + 1 - k) {
            let mut points = self.random_points(2 * k - d - 1);
            let mut moments = self.form.moments.clone();
            for point in points.chunks(2) {
                let before = moments.clone();
                moments.remove(0);
                f.axpy(&mut moments, &f.neg(&point[1]), &before);
                s.run().tick()?;
            }
            let rest = Form { nvars: 2, degree: moments.len() as u32 - 1, moments };
            match rest.degree {
                1 => points.extend(rest.moments),
                _ => match s.flat(&rest)? {
                    Zeros::Points(others) => points.extend(others),
                    _ => continue,
                },
            }
            if self.offer(points)? {
                break;
            }
        }
        Ok(())
    }
}
