//! Gauss rules.

use super::boundary::{array, array_mut};
use super::options::{chosen, gor_options};
use super::status::{gor_status, guard};
use crate::call::fail;
use crate::quadrature::{Rules, gauss_rules};

/// `count` Gauss rules, each from `length` moments. `a` and `b` are NULL for the moments of the
/// powers. Otherwise each has `length` finite entries, and the moments are those of
/// pi_(k+1) = (x - a_k) pi_k - b_k pi_(k-1), with pi_0 = 1; b_0 is not read. Each rule has
/// length / 2 places in `nodes` and in `weights`. It fills the first ranks[i], ascending, which is as
/// many as its moments support, and sets the others to 0. Moments without a positive mass, or with a
/// NaN or an infinity, get no node, and the call is still GOR_OK. No two arrays may overlap.
/// Cost: O(length^2) for each rule.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_gauss_rules(
    moments: *const f64,
    length: usize,
    count: usize,
    a: *const f64,
    b: *const f64,
    options: *const gor_options,
    nodes: *mut f64,
    weights: *mut f64,
    ranks: *mut usize,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    guard(|| {
        let Some(total) = length.checked_mul(count) else {
            return fail!(Limit, "the size of {count} rules of {length} moments overflows");
        };
        let places = length / 2 * count;
        // SAFETY: the header asks for arrays of these lengths that do not overlap.
        let (moments, recurrence, rules) = unsafe {
            let modified = !(a.is_null() && b.is_null());
            (
                array("moments", moments, total)?,
                if modified {
                    Some((array("a", a, length)?, array("b", b, length)?))
                } else {
                    None
                },
                Rules {
                    nodes: array_mut("nodes", nodes, places)?,
                    weights: array_mut("weights", weights, places)?,
                    ranks: array_mut("ranks", ranks, count)?,
                },
            )
        };
        gauss_rules(moments, length, recurrence, options.get()?, rules)
    })
}
