//! From the caller's terms, or the entries of a tensor, to a form.

use super::form::{self, Form};
use super::solver::{El, Solver};
use crate::call::{Result, fail};
use crate::field::{Arith, Scalars};
use crate::monomial::{Exponents, degree};

/// The highest degree of a form.
const DEGREE: u64 = 1000;

#[derive(Clone, Copy)]
pub(super) enum Input<'a> {
    Terms(&'a Exponents),
    Tensor(usize, u32),
}

/// The moments of the caller's terms or entries. Entries that symmetry ties must be `alike`.
pub(super) fn read<S: Solver>(
    s: &S,
    input: Input,
    values: &[El<S>],
    alike: impl Fn(&El<S>, &El<S>) -> bool,
) -> Result<Form<S::F>> {
    let f = s.arith();
    let run = s.run();
    let mut used = (0..values.len()).filter(|&i| !f.is_zero(&values[i]));
    let (nvars, d) = match input {
        Input::Terms(list) => (list.nvars(), used.clone().next().map_or(0, |i| degree(&list[i]))),
        Input::Tensor(nvars, d) => (nvars, d.into()),
    };
    if let Input::Terms(list) = input
        && let Some(i) = used.find(|&i| degree(&list[i]) != d)
    {
        let own = degree(&list[i]);
        return fail!(
            InvalidArgument,
            "term {i} has degree {own}, but the first has {d}; a form is homogeneous"
        );
    }
    if d > DEGREE {
        return fail!(Limit, "the form has degree {d}; the limit is {DEGREE}");
    }
    let field = f.field();
    if (1..=d).contains(&field.characteristic()) {
        return fail!(
            Domain,
            "a form of degree {d} needs a characteristic above {d}, and {field} has not"
        );
    }
    let mut form = Form::zero(f, nvars, d as u32, run)?;
    let places = form::places(nvars, d as u32)?;
    let mut alpha = vec![0; nvars];
    let mut firsts = run.filled(form.moments.len(), None)?;
    for (index, value) in values.iter().enumerate() {
        match input {
            Input::Terms(_) if f.is_zero(value) => continue,
            Input::Terms(list) => alpha.copy_from_slice(&list[index]),
            Input::Tensor(..) => {
                alpha.fill(0);
                (0..d as u32).for_each(|axis| alpha[index / nvars.pow(axis) % nvars] += 1);
            }
        }
        let place = form::place(&places, alpha[1..].iter().copied());
        let first = *firsts[place].get_or_insert(index);
        if matches!(input, Input::Tensor(..)) && !alike(value, &values[first]) {
            return fail!(
                InvalidArgument,
                "the tensor is not symmetric: entries {first} and {index} differ"
            );
        }
        // The entries that symmetry ties add up to a coefficient of the form.
        form.moments[place] = f.add(&form.moments[place], value);
        run.tick()?;
    }
    let monomials = form::monomials(nvars, form.degree, run)?;
    for (moment, alpha) in
        form.moments.iter_mut().zip(monomials.iter()).filter(|(m, _)| !f.is_zero(m))
    {
        let steps = alpha.iter().flat_map(|&e| 1..=i64::from(e)).zip(1..);
        let multinomial = steps.fold(f.one(), |product, (bottom, top)| {
            f.mul(&product, &f.div(&f.integer(top), &f.integer(bottom)))
        });
        *moment = f.mul(moment, &f.div(&s.scale(form::log_length(alpha)), &multinomial));
        run.tick()?;
    }
    Ok(form)
}
