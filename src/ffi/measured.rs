//! Measured data: samples at any positions, errors and channels, and what a fit says of them.

use super::algebra::gor_algebra;
use super::boundary::{array, create, given};
use super::oracle::gor_oracle;
use super::status::{gor_status, guard};
use super::vec::gor_vec;
use crate::call::{Result, Run, fail, limits};
use crate::oracle::Oracle;
use std::mem::MaybeUninit;

/// Doubles at any positions (nvars x count, one for each value), counted in steps: negative, past 0,
/// off the grid, or repeated. The model is sum_j w_j exp(t log xi_j), so the weights are those at
/// position 0, and |Im log xi| <= pi. No value, or a position that is not finite or is past 1e9, is
/// GOR_INVALID_ARGUMENT. Exact values are GOR_TYPE_MISMATCH.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_oracle_from_samples(
    nvars: usize,
    positions: *const f64,
    values: Option<&gor_vec>,
    out: Option<&mut MaybeUninit<Option<Box<gor_oracle>>>>,
) -> gor_status {
    create(out, || {
        let values = &given("values", values)?.0;
        limits::variables(nvars)?;
        let len = limits::elements("positions", nvars.checked_mul(values.len()))?;
        // SAFETY: the header asks for a position for each value.
        let positions = unsafe { array("positions", positions, len) }?;
        Oracle::from_samples(nvars, positions, values).map(gor_oracle)
    })
}

/// The same doubles with one standard deviation for each, in the order in which they were given and
/// channel after channel. That of a complex value is the root of the mean of |error|^2. They count up
/// to a common factor, which the fit estimates, and replace any earlier errors. A wrong length, a
/// deviation that is not positive, or an oracle that is a callback or points, is GOR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub extern "C" fn gor_oracle_with_errors(
    oracle: Option<&gor_oracle>,
    deviations: Option<&gor_vec>,
    out: Option<&mut MaybeUninit<Option<Box<gor_oracle>>>>,
) -> gor_status {
    create(out, || {
        given("oracle", oracle)?.0.with_errors(&given("deviations", deviations)?.0).map(gor_oracle)
    })
}

/// As gor_oracle_with_errors, with a row and a column for each value. Entry (i, j) is the mean of
/// error i times the conjugate of error j, and may join two channels. A matrix that is not Hermitian
/// and positive definite is GOR_INVALID_ARGUMENT. Cost: O(values^3).
#[unsafe(no_mangle)]
pub extern "C" fn gor_oracle_with_covariance(
    oracle: Option<&gor_oracle>,
    covariance: Option<&gor_vec>,
    out: Option<&mut MaybeUninit<Option<Box<gor_oracle>>>>,
) -> gor_status {
    create(out, || {
        let oracle = &given("oracle", oracle)?.0;
        oracle.with_covariance(&given("covariance", covariance)?.0).map(gor_oracle)
    })
}

/// Several sequences with one algebra, over any field. They share their field and their variables, but not
/// their tables' shapes, and either all have errors or none has. Another field is
/// GOR_TYPE_MISMATCH, and any other mismatch GOR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_oracle_from_channels(
    channels: *const *const gor_oracle,
    count: usize,
    out: Option<&mut MaybeUninit<Option<Box<gor_oracle>>>>,
) -> gor_status {
    create(out, || {
        limits::elements("channels", Some(count))?;
        // SAFETY: the header asks for `count` pointers.
        let pointers = unsafe { array("channels", channels, count) }?;
        Run::default().reserve::<Oracle>(2 * count)?;
        // SAFETY: the header asks that each is NULL or a live handle.
        let channel = |(k, pointer): (usize, &*const gor_oracle)| match unsafe { pointer.as_ref() }
        {
            Some(oracle) => Ok(oracle.0.clone()),
            None => fail!(NullPointer, "channels[{k}] is NULL"),
        };
        let all = pointers.iter().enumerate().map(channel).collect::<Result<Vec<Oracle>>>()?;
        Oracle::from_channels(&all).map(gor_oracle)
    })
}

/// The number of sequences that share the algebra. Calls that need one take channel 0.
#[unsafe(no_mangle)]
pub extern "C" fn gor_algebra_channels(algebra: Option<&gor_algebra>) -> usize {
    algebra.map_or(0, |algebra| algebra.0.channels())
}

/// The same algebra with the moments of that channel alone. It decomposes into the same points, in
/// the same order. Where the channel lacks a term that the others have, c, p and q are GOR_DOMAIN.
#[unsafe(no_mangle)]
pub extern "C" fn gor_algebra_channel(
    algebra: Option<&gor_algebra>,
    index: usize,
    out: Option<&mut MaybeUninit<Option<Box<gor_algebra>>>>,
) -> gor_status {
    create(out, || given("algebra", algebra)?.0.channel(index).map(gor_algebra))
}

/// Chi-square of a fit to all its channels, with the errors as they were given, or as 1 if none
/// were. It counts real numbers, so a complex value counts twice. An exact algebra is
/// GOR_TYPE_MISMATCH, and an incomplete one GOR_INSUFFICIENT_MOMENTS.
#[unsafe(no_mangle)]
pub extern "C" fn gor_algebra_chi_square(
    algebra: Option<&gor_algebra>,
    chi_square: Option<&mut MaybeUninit<f64>>,
    degrees_of_freedom: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    guard(|| {
        let algebra = given("algebra", algebra)?;
        let outputs =
            (given("chi_square", chi_square)?, given("degrees_of_freedom", degrees_of_freedom)?);
        let (value, degrees) = algebra.0.chi_square()?;
        outputs.0.write(value);
        outputs.1.write(degrees);
        Ok(())
    })
}

/// The highest total degree of a moment that was used, which the option truncate may have lowered. Off
/// the grid it is the largest distance of a sample from position 0, rounded up. It is 0 where no
/// moment was read, as for exact points.
#[unsafe(no_mangle)]
pub extern "C" fn gor_algebra_degree(algebra: Option<&gor_algebra>) -> u32 {
    algebra.map_or(0, |algebra| algebra.0.degree())
}
