//! Rational functions from a black box.

use crate::apps::reconstruct;
use crate::ffi::boundary::given;
use crate::ffi::field::gor_field;
use crate::ffi::options::{chosen, gor_options};
use crate::ffi::polys::gor_polys;
use crate::ffi::status::{gor_status, guard};
use crate::ffi::vec::{from_callback, gor_vec};
use crate::field::Vector;
use std::ffi::c_void;
use std::mem::MaybeUninit;

/// Stores in `*values` a new vector over `field`, with outputs x count values, those of one point together,
/// and returns 0. The library owns that vector; `field` and `points` are only lent. `failed` holds `count`
/// zeros: set one to drop that point, as at a pole. Its values can then be anything.
pub type gor_probe_fn = Option<
    extern "C" fn(
        user: *mut c_void,
        field: &gor_field,
        points: &gor_vec,
        count: usize,
        values: &mut Option<Box<gor_vec>>,
        failed: *mut u8,
    ) -> i32,
>;

/// The rational functions behind a black box, in lowest terms, each denominator monic in the options' order.
/// They need no bounds, and are confirmed at fresh random points. The field is a prime field, or the
/// rationals, where the callback is asked modulo primes of 62 bits; others are GOR_TYPE_MISMATCH. The same
/// seed asks for the same points. A black box that gives two values at one point is GOR_DOMAIN. The search
/// gives up with GOR_LIMIT once the two degrees pass twice the option degree (32768 without it) together, past
/// max_rank terms (2^20 without it), or after 2048 primes. If the values contradict each other, most probes
/// fail or the field is too small, the status is GOR_NOT_FOUND. Cost: about one probe for each coefficient of
/// a dense function, two for each of a sparse one, and a few times the sum of the degrees.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_reconstruct(
    field: Option<&gor_field>,
    nvars: usize,
    outputs: usize,
    probe: gor_probe_fn,
    user: *mut c_void,
    options: *const gor_options,
    numerators: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
    denominators: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    let [numerators, denominators] =
        [numerators, denominators].map(|out| out.map(|out| out.write(None)));
    guard(|| {
        let (tops, bottoms) =
            (given("numerators", numerators)?, given("denominators", denominators)?);
        let (field, probe) = (given("field", field)?.0.clone(), given("probe", probe)?);
        let ask = |points: &Vector, failed: &mut [bool]| {
            let (over, lent) = (gor_field(points.field().clone()), gor_vec(points.clone()));
            let mut flags = vec![0u8; failed.len()];
            let values = from_callback(|values| {
                probe(user, &over, &lent, failed.len(), values, flags.as_mut_ptr())
            });
            failed.iter_mut().zip(flags).for_each(|(to, flag)| *to = flag != 0);
            values
        };
        let found = reconstruct(&field, nvars, outputs, ask, options.get()?)?;
        *tops = Some(Box::new(gor_polys(found.numerators)));
        *bottoms = Some(Box::new(gor_polys(found.denominators)));
        Ok(())
    })
}
