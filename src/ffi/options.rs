//! `gor_options`.

use super::boundary::{User, create, given};
use super::float_mode::as_host;
use super::status::{gor_status, guard};
use super::vec::gor_vec;
use crate::call::{HEADROOM, Noise, Options, Order, Result, Support, fail, is_granted};
use std::ffi::c_void;
use std::mem::MaybeUninit;

/// The choices for a call, which copies them on entry. Unlike most handles, it can change.
pub struct gor_options(pub(super) Options);

/// The paper's order and the default: graded reverse lexicographic with x1 < x2 < ...
pub const GOR_ORDER_GRADED: i32 = 0;
/// Graded reverse lexicographic with x1 > x2 > ..., Singular's dp.
pub const GOR_ORDER_GREVLEX: i32 = 1;
/// Graded lexicographic with x1 > x2 > ..., Singular's Dp.
pub const GOR_ORDER_GRLEX: i32 = 2;
/// Lexicographic with x1 > x2 > ..., Singular's lp.
pub const GOR_ORDER_LEX: i32 = 3;

/// The default: noise that is independent and of one size, or as the oracle's errors say.
pub const GOR_NOISE_WHITE: i32 = 0;
/// Independent noise in proportion to the fitted value.
pub const GOR_NOISE_RELATIVE: i32 = 1;
/// The noise of counts, which must be real and not negative.
pub const GOR_NOISE_POISSON: i32 = 2;
/// In one variable: autoregressive noise, which is estimated along with the fit.
pub const GOR_NOISE_CORRELATED: i32 = 3;

/// The default: the points of a fit may lie anywhere.
pub const GOR_SUPPORT_ANY: i32 = 0;
/// Each coordinate is real.
pub const GOR_SUPPORT_REAL: i32 = 1;
/// Each coordinate has modulus 1: undamped tones.
pub const GOR_SUPPORT_CIRCLE: i32 = 2;
/// Each coordinate has modulus 1 or less: nothing grows.
pub const GOR_SUPPORT_DISC: i32 = 3;
/// Each coordinate is real, from 0 to 1: plain decays.
pub const GOR_SUPPORT_DECAY: i32 = 4;

/// Is told how far a call is, about every 20 ms; `total` is 0 when it is unknown. A non-zero return
/// ends the call with GOR_CANCELLED.
pub type gor_progress_fn =
    Option<extern "C" fn(user: *mut c_void, done: usize, total: usize) -> i32>;

/// The options of a call, unless it lacks the memory to start.
pub(super) struct Chosen(Option<Options>);

impl Chosen {
    /// For use inside the guard, since an error takes memory for its message.
    pub fn get(&self) -> Result<&Options> {
        match &self.0 {
            Some(options) => Ok(options),
            None => {
                fail!(OutOfMemory, "the system refused the megabyte that this call starts with")
            }
        }
    }
}

/// A copy of the caller's options, which a callback may change or free while the call runs. They
/// arrive as a raw pointer for that reason. A call that takes options does real work, so this is
/// also where it makes sure of the room for its small allocations.
///
/// # Safety
/// The pointer is NULL or a live handle.
pub(super) unsafe fn chosen(options: *const gor_options) -> Chosen {
    // SAFETY: this function's own contract.
    Chosen(is_granted(HEADROOM).then(|| unsafe { copied(options) }))
}

/// The copy alone, for a call so short that making sure of more room than its guard does would show.
///
/// # Safety
/// The pointer is NULL or a live handle.
pub(super) unsafe fn copied(options: *const gor_options) -> Options {
    // SAFETY: this function's own contract.
    unsafe { options.as_ref() }.map_or_else(Options::default, |own| own.0.clone())
}

fn change(
    options: Option<&mut gor_options>,
    to: impl FnOnce(Options) -> Result<Options>,
) -> gor_status {
    guard(|| {
        let options = given("options", options)?;
        options.0 = to(options.0.clone())?;
        Ok(())
    })
}

/// A choice that is 0 or 1.
fn flag(name: &str, value: i32) -> Result<bool> {
    match value {
        0 | 1 => Ok(value == 1),
        _ => fail!(InvalidArgument, "{name} is {value}; use 0 or 1"),
    }
}

/// The defaults: every moment, the graded order, one thread, seed 0.
#[unsafe(no_mangle)]
pub extern "C" fn gor_options_new(
    out: Option<&mut MaybeUninit<Option<Box<gor_options>>>>,
) -> gor_status {
    create(out, || Ok(gor_options(Options::new())))
}

/// Reads only the moments of total degree `degree` or less.
#[unsafe(no_mangle)]
pub extern "C" fn gor_options_set_degree(
    options: Option<&mut gor_options>,
    degree: u32,
) -> gor_status {
    change(options, |old| Ok(old.degree(degree)))
}

/// A larger rank is GOR_LIMIT. For a decoder it caps the errors, and more is GOR_UNDECODABLE.
#[unsafe(no_mangle)]
pub extern "C" fn gor_options_set_max_rank(
    options: Option<&mut gor_options>,
    rank: usize,
) -> gor_status {
    change(options, |old| Ok(old.max_rank(rank)))
}

/// Fits this rank to floating-point data. Exact fields ignore it, but interpolation takes it as a
/// guess at the number of terms.
#[unsafe(no_mangle)]
pub extern "C" fn gor_options_set_rank(
    options: Option<&mut gor_options>,
    rank: usize,
) -> gor_status {
    change(options, |old| Ok(old.rank(rank)))
}

/// States the relative noise level of floating-point data. Exact fields ignore it. One outside
/// [0, 1) is GOR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub extern "C" fn gor_options_set_tolerance(
    options: Option<&mut gor_options>,
    relative: f64,
) -> gor_status {
    change(options, |old| old.tolerance(relative))
}

/// Holds these points (nvars x count, real or complex) fixed in a fit to doubles: the point 1 is a
/// constant offset. They are copied, and count towards the rank. Real moments need the conjugate of
/// each. An empty vector clears them, and exact fields ignore them.
#[unsafe(no_mangle)]
pub extern "C" fn gor_options_set_known_points(
    options: Option<&mut gor_options>,
    points: Option<&gor_vec>,
) -> gor_status {
    change(options, |old| old.known_points(&given("points", points)?.0))
}

/// With 1, interpolation over the rationals asks its callback for values over prime fields of 62
/// bits in place of exact ones. The default is 0, and any other value is GOR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub extern "C" fn gor_options_set_modular(
    options: Option<&mut gor_options>,
    modular: i32,
) -> gor_status {
    change(options, |old| Ok(old.modular(flag("modular", modular)?)))
}

/// States the kind of noise in doubles, as one of the GOR_NOISE_ constants. Any other is
/// GOR_INVALID_ARGUMENT. Exact fields ignore it.
#[unsafe(no_mangle)]
pub extern "C" fn gor_options_set_noise(
    options: Option<&mut gor_options>,
    noise: i32,
) -> gor_status {
    change(options, |old| match noise {
        GOR_NOISE_WHITE => Ok(old.noise(Noise::White)),
        GOR_NOISE_RELATIVE => Ok(old.noise(Noise::Relative)),
        GOR_NOISE_POISSON => Ok(old.noise(Noise::Poisson)),
        GOR_NOISE_CORRELATED => Ok(old.noise(Noise::Correlated)),
        _ => fail!(
            InvalidArgument,
            "noise is {noise}; use GOR_NOISE_WHITE, _RELATIVE, _POISSON or _CORRELATED"
        ),
    })
}

/// Confines the points of a fit to doubles, by one of the GOR_SUPPORT_ constants. Any other is
/// GOR_INVALID_ARGUMENT. If a free fit is better by more than chance, the result is incomplete.
/// Exact fields ignore it.
#[unsafe(no_mangle)]
pub extern "C" fn gor_options_set_support(
    options: Option<&mut gor_options>,
    support: i32,
) -> gor_status {
    change(options, |old| match support {
        GOR_SUPPORT_ANY => Ok(old.support(Support::Any)),
        GOR_SUPPORT_REAL => Ok(old.support(Support::Real)),
        GOR_SUPPORT_CIRCLE => Ok(old.support(Support::Circle)),
        GOR_SUPPORT_DISC => Ok(old.support(Support::Disc)),
        GOR_SUPPORT_DECAY => Ok(old.support(Support::Decay)),
        _ => fail!(
            InvalidArgument,
            "support is {support}; use GOR_SUPPORT_ANY, _REAL, _CIRCLE, _DISC or _DECAY"
        ),
    })
}

/// With 1, the weights of a fit to doubles are real and positive. If a free fit is better by more
/// than chance, the result is incomplete. The default is 0, and any other value is
/// GOR_INVALID_ARGUMENT. Exact fields ignore it.
#[unsafe(no_mangle)]
pub extern "C" fn gor_options_set_positive(
    options: Option<&mut gor_options>,
    positive: i32,
) -> gor_status {
    change(options, |old| Ok(old.positive(flag("positive", positive)?)))
}

/// With 1, the moments of the top degrees may be arbitrary, as in a moment relaxation, and the run
/// uses the highest degree at which they are flat. The default is 0, and any other value is
/// GOR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub extern "C" fn gor_options_set_truncate(
    options: Option<&mut gor_options>,
    truncate: i32,
) -> gor_status {
    change(options, |old| Ok(old.truncate(flag("truncate", truncate)?)))
}

/// Chooses one of the GOR_ORDER_ constants. Any other is GOR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub extern "C" fn gor_options_set_order(
    options: Option<&mut gor_options>,
    order: i32,
) -> gor_status {
    change(options, |old| match order {
        GOR_ORDER_GRADED => Ok(old.order(Order::Graded)),
        GOR_ORDER_GREVLEX => Ok(old.order(Order::Grevlex)),
        GOR_ORDER_GRLEX => Ok(old.order(Order::Grlex)),
        GOR_ORDER_LEX => Ok(old.order(Order::Lex)),
        _ => fail!(
            InvalidArgument,
            "order is {order}; use GOR_ORDER_GRADED, _GREVLEX, _GRLEX or _LEX"
        ),
    })
}

/// Uses up to this many threads; the default is 1, and 0 means all cores. Exact results do not
/// depend on it, and these threads end before the call does.
#[unsafe(no_mangle)]
pub extern "C" fn gor_options_set_threads(
    options: Option<&mut gor_options>,
    threads: usize,
) -> gor_status {
    change(options, |old| Ok(old.threads(threads)))
}

/// Seeds the random choices. The same input and seed give the same output.
#[unsafe(no_mangle)]
pub extern "C" fn gor_options_set_seed(options: Option<&mut gor_options>, seed: u64) -> gor_status {
    change(options, |old| Ok(old.seed(seed)))
}

/// How many further moments must confirm the answer for a callback without a degree. The default is 12, and
/// more in a field of under 41 elements. Zeros alone are followed for at least 256 moments.
#[unsafe(no_mangle)]
pub extern "C" fn gor_options_set_confirmations(
    options: Option<&mut gor_options>,
    count: usize,
) -> gor_status {
    change(options, |old| Ok(old.confirmations(count)))
}

/// A step whose working memory would pass `bytes` is GOR_LIMIT, before it allocates.
#[unsafe(no_mangle)]
pub extern "C" fn gor_options_set_memory_limit(
    options: Option<&mut gor_options>,
    bytes: usize,
) -> gor_status {
    change(options, |old| Ok(old.memory_limit(bytes)))
}

/// Sets the progress callback, or removes it if `progress` is NULL. `user` stays the caller's. With
/// one set, a long factorisation of doubles runs on a thread of its own; a call that is cancelled
/// returns at once, and leaves that thread to finish.
#[unsafe(no_mangle)]
pub extern "C" fn gor_options_set_progress(
    options: Option<&mut gor_options>,
    progress: gor_progress_fn,
    user: *mut c_void,
) -> gor_status {
    let user = User::new(user);
    change(options, |old| match progress {
        Some(progress) => {
            Ok(old.progress(move |done, total| {
                as_host(|| progress(user.pointer(), done, total)) == 0
            }))
        }
        None => Ok(Options { progress: None, ..old }),
    })
}

/// Releases options.
#[unsafe(no_mangle)]
pub extern "C" fn gor_options_free(options: Option<Box<gor_options>>) {
    drop(options);
}
