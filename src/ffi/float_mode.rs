//! The floating-point mode: the standard one inside a call, and the host's everywhere else.
//!
//! Rust's code assumes rounding to nearest, subnormal numbers and no traps. A host may have changed
//! any of these, as `-ffast-math` and Fortran's `-ffpe-trap` do. The threads that a call starts
//! take the mode of the calling thread or the system's, and both are then the standard one.

use std::cell::Cell;

thread_local! {
    /// What the innermost call on this thread found.
    static HOST: Cell<Option<Mode>> = const { Cell::new(None) };
}

/// Runs `body` in the standard mode. The host gets its own back, with its exception flags as they were.
///
/// The compiler takes floating-point operations to have no state, and may move them past a change
/// of mode. It cannot move them out of a function that it does not know, so `body` is hidden from it.
#[inline(never)]
pub(super) fn as_library(body: &mut dyn FnMut()) {
    let outer = HOST.replace(Some(Mode::leave()));
    std::hint::black_box(body)();
    if let Some(host) = HOST.replace(outer) {
        host.restore();
    }
}

pub(super) fn is_in_call() -> bool {
    HOST.get().is_some()
}

/// Runs a callback in the host's mode. What it does to the mode is the host's own doing, and stays.
pub(super) fn as_host<T>(callback: impl FnOnce() -> T) -> T {
    let Some(host) = HOST.get() else { return callback() };
    host.restore();
    let result = callback();
    HOST.set(Some(Mode::leave()));
    result
}

/// The register MXCSR, and the state of the x87 unit, which some C libraries compute in.
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
#[derive(Clone, Copy)]
struct Mode {
    sse: u32,
    /// Only if its mode is not the standard one, since it is slow to save.
    x87: Option<[u32; 7]>,
    x87_flags: u16,
}

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
impl Mode {
    const STANDARD_SSE: u32 = 0x1f80;
    const FLAGS: u32 = 0x3f;
    const STANDARD_X87: u16 = if cfg!(target_env = "msvc") { 0x27f } else { 0x37f };

    fn sse() -> u32 {
        let mut register: u32 = 0;
        // SAFETY: it writes four bytes.
        unsafe { std::arch::asm!("stmxcsr [{}]", in(reg) &mut register, options(nostack)) };
        register
    }

    fn x87_flags() -> u16 {
        let mut status: u16 = 0;
        // SAFETY: it writes two bytes.
        unsafe { std::arch::asm!("fnstsw [{}]", in(reg) &mut status, options(nostack)) };
        status & Self::FLAGS as u16
    }

    /// The state of the x87 unit, which is left with no traps.
    fn x87() -> [u32; 7] {
        let mut state: [u32; 7] = [0; 7];
        // SAFETY: it writes 28 bytes.
        unsafe { std::arch::asm!("fnstenv [{}]", in(reg) &mut state, options(nostack)) };
        state
    }

    fn set_sse(register: u32) {
        // SAFETY: the value is the standard one or was read from the register. No Rust code
        // computes with floats while it is the host's.
        unsafe { std::arch::asm!("ldmxcsr [{}]", in(reg) &register, options(nostack)) };
    }

    /// Changes to the standard mode, and returns the one before.
    fn leave() -> Self {
        let sse = Self::sse();
        if sse & !Self::FLAGS != Self::STANDARD_SSE {
            Self::set_sse(Self::STANDARD_SSE);
        }
        let (mut control, x87_flags): (u16, u16) = (0, Self::x87_flags());
        // SAFETY: it writes two bytes.
        unsafe { std::arch::asm!("fnstcw [{}]", in(reg) &mut control, options(nostack)) };
        let x87 = (control != Self::STANDARD_X87).then(Self::x87);
        if x87.is_some() {
            // SAFETY: it sets the standard mode.
            unsafe { std::arch::asm!("fldcw [{}]", in(reg) &Self::STANDARD_X87, options(nostack)) };
        }
        Self { sse, x87, x87_flags }
    }

    fn restore(self) {
        if Self::sse() != self.sse {
            Self::set_sse(self.sse);
        }
        let with_old_flags = || {
            let mut state = Self::x87();
            state[1] = state[1] & !Self::FLAGS | u32::from(self.x87_flags);
            state
        };
        let raised = || (Self::x87_flags() != self.x87_flags).then(with_old_flags);
        if let Some(state) = &self.x87.or_else(raised) {
            // SAFETY: the state was saved between two calls, when the unit's stack was empty, as
            // it is here.
            unsafe { std::arch::asm!("fldenv [{}]", in(reg) state, options(nostack)) };
        }
    }
}

/// The registers FPCR, which is 0 in the standard mode, and FPSR.
#[cfg(target_arch = "aarch64")]
#[derive(Clone, Copy)]
struct Mode {
    control: u64,
    flags: u64,
}

#[cfg(target_arch = "aarch64")]
impl Mode {
    /// Changes to the standard mode, and returns the one before.
    fn leave() -> Self {
        let (control, flags): (u64, u64);
        // SAFETY: this reads two registers, and sets the mode that Rust assumes.
        unsafe {
            std::arch::asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) control, out(reg) flags, options(nostack));
            if control != 0 {
                std::arch::asm!("msr fpcr, xzr", options(nostack));
            }
        }
        Self { control, flags }
    }

    fn restore(self) {
        // SAFETY: the values were read from the registers. No Rust code computes with floats while
        // they are the host's.
        unsafe {
            if self.control != 0 {
                std::arch::asm!("msr fpcr, {}", in(reg) self.control, options(nostack));
            }
            std::arch::asm!("msr fpsr, {}", in(reg) self.flags, options(nostack));
        }
    }
}

/// On other processors, C's `fenv_t`, with more room than any C library takes for it.
#[cfg(not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")))]
#[derive(Clone, Copy)]
#[repr(C)]
struct Mode([u64; 8]);

#[cfg(not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")))]
impl Mode {
    /// Changes to the standard mode, and returns the one before.
    fn leave() -> Self {
        let mut before = Self([0; 8]);
        // SAFETY: it has room for a `fenv_t`, and FE_DFL_ENV is the address -1 in glibc and musl.
        unsafe {
            c::fegetenv(&mut before);
            if cfg!(target_os = "linux") {
                c::fesetenv(std::ptr::without_provenance(usize::MAX));
            }
        }
        before
    }

    fn restore(self) {
        // SAFETY: `fegetenv` wrote it.
        unsafe { c::fesetenv(&self) };
    }
}

#[cfg(not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")))]
mod c {
    unsafe extern "C" {
        pub(super) fn fegetenv(mode: *mut super::Mode) -> std::ffi::c_int;
        pub(super) fn fesetenv(mode: *const super::Mode) -> std::ffi::c_int;
    }
}
