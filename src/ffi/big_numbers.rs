//! A lack of memory inside dashu, which reports it by a panic.
//!
//! Rust prints a panic before anything can catch it. So the first C call installs a hook that keeps
//! this kind quiet, and passes on every other. In a C program, only this library has that hook.

use super::float_mode::is_in_call;
use std::cell::Cell;
use std::panic::PanicHookInfo;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

thread_local! {
    static REFUSED: Cell<bool> = const { Cell::new(false) };
}

/// dashu says so for a new number. For one that grows in place, it unwraps a null pointer.
fn is_refusal(panic: &PanicHookInfo) -> bool {
    let file = panic.location().map_or("", |place| place.file());
    let text = panic.payload().downcast_ref::<&str>().copied().unwrap_or_default();
    let growing = file.ends_with("buffer.rs") && text.contains("`None`");
    file.contains("dashu") && (text == "out of memory" || growing)
}

pub(super) fn watch_big_numbers() {
    // Not a `Once`, which a child of `fork` could inherit locked.
    static WATCHING: AtomicBool = AtomicBool::new(false);
    if WATCHING.load(Relaxed) || std::thread::panicking() || WATCHING.swap(true, Relaxed) {
        return;
    }
    let before = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        REFUSED.set(is_in_call() && is_refusal(panic));
        if !REFUSED.get() {
            before(panic);
        }
    }));
}

/// Whether the panic that this thread has just caught was such a refusal.
pub(super) fn was_refused() -> bool {
    REFUSED.take()
}
