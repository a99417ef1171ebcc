//! The linear forms that vanish on the relations of a closed form: the value at each simple point,
//! and at a multiple point as many combinations of derivatives as its multiplicity.

use crate::call::{Result, Run};
use crate::fit::{Model, Point, Powers};
use crate::kernel::dense::{self, C64};
use crate::monomial::{degree, graded};

/// Coefficients on the Taylor coefficients at a point, β = 0 first.
pub(super) type Form = Vec<(Vec<u32>, C64)>;

pub(super) struct Dual<'a> {
    powers: Powers<'a>,
    /// Each with the index of its point.
    forms: Vec<(usize, Form)>,
}

impl<'a> Dual<'a> {
    pub fn new(model: &'a Model, maxima: &[u32], run: &Run) -> Result<Self> {
        let mut forms = Vec::with_capacity(model.rank());
        for (j, point) in model.points.iter().enumerate() {
            forms.extend(local_forms(point, run)?.into_iter().map(|form| (j, form)));
        }
        Ok(Self { powers: Powers::new(model, maxima, run)?, forms })
    }

    /// Applies each form to x^α.
    pub fn values(&self, alpha: &[u32], out: &mut [C64]) {
        for (to, (j, form)) in out.iter_mut().zip(&self.forms) {
            *to = form.iter().map(|(beta, c)| c * self.powers.term(*j, alpha, beta, None)).sum();
        }
    }

    /// A form applied to the polynomial that is 1 near one point and 0 near the others.
    pub fn on_idempotent(&self, form: usize, point: usize) -> C64 {
        if self.forms[form].0 == point { self.forms[form].1[0].1 } else { C64::ZERO }
    }
}

/// The weight applied to (x − ξ)^γ·f has the coefficients w_(β+γ). These span the forms.
pub(super) fn local_forms(point: &Point, run: &Run) -> Result<Vec<Form>> {
    let nvars = point.at.len();
    let count = point.multiplicity;
    if count == 1 {
        return Ok(vec![vec![(vec![0; nvars], C64::ONE)]]);
    }
    let mut top = point.terms.iter().map(|term| degree(&term.0) as u32).max().unwrap_or(0);
    while graded::count(nvars, top)? < count {
        top += 1;
    }
    let (all, span) = if graded::count(nvars, top)? == count {
        (graded::first(nvars, count, run)?, dense::identity(count, run)?)
    } else {
        let (all, hankel) = point.local_hankel(top, 1.0, run)?;
        (all, dense::svd(hankel, true, run)?.left)
    };
    let form = |k: usize| all.iter().map(<[u32]>::to_vec).zip(span.col_as_slice(k).iter().copied());
    Ok((0..count).map(|k| form(k).collect()).collect())
}
