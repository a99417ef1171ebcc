//! The caller's function, which chooses the method by the field.

use super::lifting::{BITS, lift};
use super::part::{BOTTOM, Function, TOP, coefficients};
use super::prober::{Probe, Prober};
use super::search::attempt;
use crate::call::{Options, Result, Rng, Run, fail, limits};
use crate::field::{Arith, Field, FieldKind, Prime, Rational, Scalars, Vector, with_field};
use crate::monomial::{ExponentSet, Polys};

/// Rational functions in lowest terms.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fractions {
    /// One for each output.
    pub numerators: Polys,
    /// One for each output, monic in the options' order.
    pub denominators: Polys,
}

/// The rational functions behind a black box, over a prime field or the rationals. They need no bounds,
/// and are confirmed at fresh random points.
///
/// `probe` receives a batch of points, one after the other, over a prime field: over the rationals that
/// changes from batch to batch. It returns `outputs` values for each point, and sets the flag of a point at
/// which it has failed. The options `degree` and `max_rank` say past which degree, and past how many
/// terms of one function, the search may give up.
pub fn reconstruct(
    field: &Field,
    nvars: usize,
    outputs: usize,
    mut probe: impl FnMut(&Vector, &mut [bool]) -> Result<Vector>,
    options: &Options,
) -> Result<Fractions> {
    of_black_box(field, (nvars, outputs), &mut probe, &Run::new(options))
}

fn of_black_box(
    field: &Field,
    (nvars, outputs): (usize, usize),
    probe: Probe,
    run: &Run,
) -> Result<Fractions> {
    limits::variables(nvars)?;
    if limits::elements("the list of outputs", Some(outputs))? == 0 {
        return fail!(InvalidArgument, "outputs is 0; there must be a function");
    }
    run.reserve::<[u64; 64]>(outputs)?;
    run.tick()?;
    // The points have random numbers of their own, which no answer of the black box can shift.
    let (prober, dice) = (&mut Prober::new(probe, nvars, outputs), &Rng::new(run.rng.word()));
    let (functions, values) = match field.kind() {
        FieldKind::Rational => {
            let (functions, all) =
                prober.persisting(BITS.into(), &mut |own| lift(own, dice, run), run)?;
            (functions, Rational.vector(all.into_iter().flatten().collect()))
        }
        FieldKind::Prime => {
            let f = Prime::new(field.characteristic());
            let found =
                prober.persisting(f.random_bits(), &mut |own| attempt(own, f, dice, run), run)?;
            let all: Vec<u64> = found.functions.iter().flat_map(coefficients).collect();
            (found.functions, Vector::from_u64(field, &all)?)
        }
        _ => {
            return fail!(
                TypeMismatch,
                "the field is {field}; rational functions are found over a prime field or the rationals"
            );
        }
    };
    with_field!(field, f => as_polynomials(f, nvars, &functions, f.elements(&values)?, run))
}

fn as_polynomials<F: Scalars>(
    f: &F,
    nvars: usize,
    functions: &[Function],
    values: &[F::El],
    run: &Run,
) -> Result<Fractions> {
    ExponentSet::reserve(nvars + 8, 2 * values.len(), run)?;
    run.reserve::<u8>(2 * f.memory(values))?;
    let mut supports = [ExponentSet::new(nvars), ExponentSet::origin(nvars)];
    let (mut sides, mut values) = ([Vec::new(), Vec::new()], values.iter().cloned());
    for function in functions {
        let mut both = [Vec::new(), Vec::from_iter(function.is_empty().then(|| (0, f.one())))];
        for part in function {
            let places = part
                .terms
                .exponents()
                .iter()
                .map(|alpha| supports[part.side].insert(alpha).0 as u32);
            both[part.side].extend(places.zip(&mut values));
            run.tick()?;
        }
        sides.iter_mut().zip(both).for_each(|(all, own)| all.push(own));
    }
    let order = run.options.order.into();
    let mut finish = |side: usize| {
        let support = std::mem::replace(&mut supports[side], ExponentSet::new(nvars)).into_list();
        Polys::collected(f, (support, &order), std::mem::take(&mut sides[side]), run)
    };
    Ok(Fractions { numerators: finish(TOP)?, denominators: finish(BOTTOM)? })
}
