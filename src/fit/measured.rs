//! The search in measured data: with errors, a model of their noise, channels, any positions or
//! constraints.
//!
//! The noise and the free fit are found in turn. The constraints then apply in that noise, and the
//! result is refined until it agrees with the noise that it shows itself.

use super::findings::Findings;
use super::fitted::{Judged, Standing};
use super::known::known_points;
use super::model::{Model, Point};
use super::noise::{NoiseModel, check_counts};
use super::noisy::in_records;
use super::problem::{Problem, doubles};
use super::records::Constraints;
use super::refine::{Effort, refine};
use super::scale::Scale;
use super::search::{or_interpolant, unaided};
use super::thresholds::{
    CLASSICAL_TABLE, FIRST_SHARE, LEAST_SEARCH, NOISE_REFINEMENTS, NOISE_SEARCHES, NOISE_SETTLED,
};
use super::{asked, constrained};
use crate::call::{Noise, Options, Result, Run, fail};
use crate::kernel::dense::C64;
use crate::oracle::{Group, Table};

/// Whether the options say more of a table's noise or of its fit than a plain search obeys.
pub(crate) fn is_measured(options: &Options) -> bool {
    options.noise != Noise::White || !Constraints::of(options).is_free()
}

pub(crate) fn search_measured(groups: Vec<Group>, nvars: usize, run: &Run) -> Result<Findings> {
    if run.options.noise == Noise::Poisson {
        check_counts(&groups)?;
    }
    let has_errors = groups.iter().any(|group| group.errors.is_some());
    let given = Problem::of_groups(groups, nvars, run)?;
    let noise = NoiseModel::new(&given, has_errors, run)?;
    check_known(&given, run)?;
    if given.norm == 0.0 {
        return Findings::zero(given, run);
    }
    let constraints = Constraints::of(&run.options);
    let obeys = |found: &Judged| {
        let model = found.fit.model.rescaled(&found.problem.scale, &Scale::unit(nvars));
        constraints.is_free() || (found.fit.delay == 0 && constraints.admit(&model))
    };
    let Free { found, table, answers } = unconstrained(&given, &noise, &obeys, run)?;
    if let Some(table) = table.filter(|table| answers && obeys(table)) {
        return Findings::of_table(table, given.measured()?.weighings[0].factor, run);
    }
    let Some(free) = found else { return Findings::open(given, run) };
    let found = if constraints.is_free() {
        answers.then(|| free.clone())
    } else {
        constrained::search(&free, run)?
    };
    match found {
        Some(found) => Findings::fitted(within_range(settled(found, &noise, run)?)?, run),
        None if answers => Findings::contradicted(given, run),
        None => Findings::open(given, run),
    }
}

/// The answer without the constraints. It need have no form with records if it is a table's, and `obeys`
/// them anyway.
fn unconstrained(
    given: &Problem,
    noise: &NoiseModel,
    obeys: &dyn Fn(&Judged) -> bool,
    run: &Run,
) -> Result<Free> {
    let serves = |free: &Free| {
        free.found.is_some() || (free.answers && free.table.as_ref().is_some_and(obeys))
    };
    let white = noise.kind == Noise::White && given.has_level_hankel();
    if white && let Some(free) = as_table(given, true, run)?.filter(serves) {
        return Ok(free);
    }
    // With errors or channels, only data that are too few to show noise are interpolated.
    let short = given.len() < CLASSICAL_TABLE * given.channels();
    let mut own = in_noise(noise, run)?;
    if short && given.channels() > 1 {
        own = or_interpolant(own.clone(), own.problem, run)?;
    }
    let answer = asked::obey(own.clone(), &own.problem, run)?;
    // Exact data are the same in any noise, and a table has more ways to find their fit.
    if !white && answer.as_ref().is_none_or(|found| found.standing < Standing::Sure) {
        let exactly = run.part(|options| options.tolerance = Some(0.0));
        let exact = as_table(given, short && answer.is_none(), &exactly)?;
        if let Some(free) = exact.filter(|free| free.answers && serves(free)) {
            return Ok(free);
        }
    }
    Ok(Free { answers: answer.is_some(), found: answer.or(Some(own)), table: None })
}

/// The fit without the constraints.
struct Free {
    /// In a problem with records.
    found: Option<Judged>,
    /// The same in a plain table, if the data are one.
    table: Option<Judged>,
    /// Whether it is an answer, and not just the best guess.
    answers: bool,
}

fn check_known(given: &Problem, run: &Run) -> Result<()> {
    let geometry = &given.measured()?.geometry;
    let known = known_points(given, run)?;
    let lacks =
        |x: &C64| *x == C64::ZERO || (given.real && !geometry.whole && x.im == 0.0 && x.re < 0.0);
    match known.points.iter().position(|point| !geometry.on_grid && point.at.iter().any(lacks)) {
        Some(k) => fail!(
            InvalidArgument,
            "known point {k} has a coordinate that is 0 or negative, and so has no powers at these positions"
        ),
        None => Ok(()),
    }
}

/// The plain search, where the data are one channel on a lattice of unit steps.
fn as_table(given: &Problem, classical: bool, run: &Run) -> Result<Option<Free>> {
    let records = given.measured()?;
    let unit =
        records.geometry.steps.as_ref().is_some_and(|steps| steps.iter().all(|&step| step == 1.0));
    let [channel] = &records.channels[..] else { return Ok(None) };
    let Some(grid) = channel.grid.as_ref().filter(|grid| unit && grid.layout.len() == given.len())
    else {
        return Ok(None);
    };
    run.reserve::<C64>(given.len())?;
    let values: Vec<C64> = (0..given.len()).map(|place| given.given[grid.sample(place)]).collect();
    let level = Problem::new(
        &Table { layout: grid.layout.clone(), values: doubles(&values, given.real, run)? },
        run,
    )?;
    let own = unaided(&level, classical, run)?;
    let answer = asked::obey(own.clone(), &level, run)?;
    let answers = answer.is_some();
    let plain = answer.unwrap_or(own);
    let model = plain.fit.model.rescaled(&plain.problem.scale, &given.scale);
    // A delay has no place off the grid, and the records must be able to hold each point.
    let moved = refine(model.clone(), given, Effort::WEIGHTS, run)?;
    let stays = |(a, b): (&Point, &Point)| {
        a.at.iter().zip(&b.at).all(|(a, b)| (a - b).norm() <= 1e-12 * a.norm())
    };
    let same = plain.fit.delay == 0
        && moved.rank() == model.rank()
        && model.points.iter().zip(&moved.model.points).all(stays);
    let found = same.then(|| Judged { problem: given.clone(), fit: moved, ..plain.clone() });
    Ok(Some(Free { found, table: records.geometry.on_grid.then_some(plain), answers }))
}

/// The answer of the data alone, in the noise that it shows.
fn in_noise(noise: &NoiseModel, run: &Run) -> Result<Judged> {
    let rough = noise.is_misleading();
    let mut found =
        in_records(&noise.first(run)?, (if rough { FIRST_SHARE } else { 1.0 }, &[]), run)?;
    let mut earlier = None;
    for round in 1..NOISE_SEARCHES {
        let Judged { problem, fit, .. } = noise.likeliest(&found, run)?;
        let hurried = rough && round == 1 && found.standing < Standing::Sure;
        let next = noise.after(&problem, &fit, false, run)?;
        let Some(problem) = next.or_else(|| hurried.then(|| found.problem.clone())) else {
            return Ok(found);
        };
        let starts: [Model; 1] = [fit.model];
        let last = std::mem::replace(&mut found, in_records(&problem, (1.0, &starts), run)?);
        let (before, rank) = (last.fit.rank(), found.fit.rank());
        // Broad terms that the first fit has kept may be noise, which a further round would show.
        let agrees = rank == starts[0].rank() && (round > 1 || !rough || found.fit.separated);
        if agrees || (round > 1 && rank == before) {
            return Ok(found);
        }
        // Where two ranks each lead to the other, the lower has failed in its own noise.
        if earlier.replace(before) == Some(rank) && round > 2 {
            found = if before > rank { last } else { found };
            break;
        }
    }
    Ok(Judged { standing: found.standing.min(Standing::Doubtful), ..found })
}

/// The fit at its optimum, in the noise that it shows itself.
fn settled(mut found: Judged, noise: &NoiseModel, run: &Run) -> Result<Judged> {
    let effort = Effort { work: LEAST_SEARCH, ..Effort::POLISH };
    if !found.exact {
        found.fit = refine(found.fit.model, &found.problem, effort, run)?;
    }
    for _ in 0..NOISE_REFINEMENTS {
        let Some(problem) = noise.after(&found.problem, &found.fit, true, run)? else { break };
        let before = refine(found.fit.model.clone(), &problem, Effort::WEIGHTS, run)?;
        let fit = refine(found.fit.model.clone(), &problem, effort, run)?;
        let gain = (before.residual.powi(2) - fit.residual.powi(2)).max(0.0).sqrt();
        let moved = gain > NOISE_SETTLED * fit.noise(&problem);
        found = Judged { problem, fit, ..found };
        if !moved {
            break;
        }
    }
    Ok(found)
}

/// The fit, unless it has ended at the range of doubles where other units would let it go on.
fn within_range(found: Judged) -> Result<Judged> {
    match found.problem.measured()?.geometry.has_run_out(&found.fit.model) {
        None => Ok(found),
        Some(true) => fail!(
            Numerical,
            "a term grows or decays too fast for doubles; count the positions in smaller steps, or \
             from an origin nearer to the samples"
        ),
        // The term is all but a spike at one end of the samples.
        Some(false) => Ok(Judged { standing: found.standing.min(Standing::Doubtful), ..found }),
    }
}
