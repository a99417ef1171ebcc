//! The choice of an instruction set, made once in a process from what the CPU reports.

use std::sync::OnceLock;

/// An instruction set.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
pub(crate) enum Isa {
    Portable,
    /// With FMA, BMI2 and PCLMULQDQ.
    Avx2,
    /// F, BW, DQ and VL.
    Avx512,
    /// Those and VNNI.
    Vnni,
}

#[cfg(test)]
thread_local! {
    static FORCED: std::cell::Cell<Option<Isa>> = const { std::cell::Cell::new(None) };
}

impl Isa {
    #[cfg(target_arch = "x86_64")]
    fn supported() -> Self {
        macro_rules! has {
        ($($feature:tt),*) => { $(is_x86_feature_detected!($feature))&&* };
    }
        match (
            has!("avx2", "fma", "bmi2", "pclmulqdq"),
            has!("avx512f", "avx512bw", "avx512dq", "avx512vl"),
        ) {
            (true, true) if has!("avx512vnni") => Self::Vnni,
            (true, true) => Self::Avx512,
            (true, false) => Self::Avx2,
            (false, _) => Self::Portable,
        }
    }

    #[cfg(not(target_arch = "x86_64"))]
    fn supported() -> Self {
        Self::Portable
    }

    /// The best that the CPU has and the variable `GORENSTEIN_SIMD` allows.
    #[inline]
    pub fn current() -> Self {
        static CHOSEN: OnceLock<Isa> = OnceLock::new();
        #[cfg(test)]
        if let Some(forced) = FORCED.get() {
            return forced;
        }
        *CHOSEN.get_or_init(|| match std::env::var("GORENSTEIN_SIMD").as_deref() {
            Ok("portable") => Self::Portable,
            Ok("avx2") if Self::supported() >= Self::Avx2 => Self::Avx2,
            Ok("skylake") if Self::supported() >= Self::Avx512 => Self::Avx512,
            _ => Self::supported(),
        })
    }

    /// Runs `test` on each instruction set that the CPU has, and reports each that it lacks.
    #[cfg(test)]
    pub fn each(mut test: impl FnMut()) {
        for isa in [Self::Portable, Self::Avx2, Self::Avx512, Self::Vnni] {
            if isa <= Self::supported() {
                FORCED.set(Some(isa));
                test();
            } else {
                // The test harness hides `eprintln!` from a test that passes, but not this.
                let name = std::thread::current().name().unwrap_or("a test").to_owned();
                let notice = format!("SKIPPED: {name} on {isa:?}, which this CPU lacks\n");
                std::io::Write::write_all(&mut std::io::stderr(), notice.as_bytes()).unwrap();
            }
        }
        FORCED.set(None);
    }
}
