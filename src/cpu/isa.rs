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
    /// An instruction set, and whether IFMA and GFNI may go with it.
    static FORCED: std::cell::Cell<Option<(Isa, bool)>> = const { std::cell::Cell::new(None) };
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

    /// The best that the CPU has and the variable `GORENSTEIN_SIMD` allows, and whether that is all
    /// that the CPU has.
    #[inline]
    fn chosen() -> (Self, bool) {
        static CHOSEN: OnceLock<(Isa, bool)> = OnceLock::new();
        #[cfg(test)]
        if let Some(forced) = FORCED.get() {
            return forced;
        }
        *CHOSEN.get_or_init(|| match std::env::var("GORENSTEIN_SIMD").as_deref() {
            Ok("portable") => (Self::Portable, false),
            Ok("avx2") if Self::supported() >= Self::Avx2 => (Self::Avx2, false),
            Ok("skylake") if Self::supported() >= Self::Avx512 => (Self::Avx512, false),
            _ => (Self::supported(), Self::supported() != Self::Portable),
        })
    }

    #[inline]
    pub fn current() -> Self {
        Self::chosen().0
    }

    /// Whether the current set has products of 52 by 52 bits beside it.
    #[cfg(target_arch = "x86_64")]
    #[inline]
    pub fn has_ifma() -> bool {
        Self::chosen().1 && is_x86_feature_detected!("avx512ifma")
    }

    /// Whether it has products of bytes by matrices of bits.
    #[cfg(target_arch = "x86_64")]
    #[inline]
    pub fn has_gfni() -> bool {
        Self::chosen().1 && is_x86_feature_detected!("gfni")
    }

    /// Runs `test` on each instruction set that the CPU has, and reports each that it lacks.
    #[cfg(test)]
    pub fn each(mut test: impl FnMut()) {
        #[cfg(target_arch = "x86_64")]
        let [gfni, ifma] =
            [is_x86_feature_detected!("gfni"), is_x86_feature_detected!("avx512ifma")];
        #[cfg(not(target_arch = "x86_64"))]
        let [gfni, ifma] = [false; 2];
        let plain =
            [Self::Portable, Self::Avx2, Self::Avx512, Self::Vnni].map(|isa| (isa, "", true));
        let more = [(Self::Avx2, " with GFNI", gfni), (Self::Avx512, " with IFMA and GFNI", ifma)];
        let mut lacking = Vec::new();
        for (isa, extras, present) in plain.into_iter().chain(more) {
            if present && isa <= Self::supported() {
                FORCED.set(Some((isa, !extras.is_empty())));
                test();
            } else {
                lacking.push(format!("{isa:?}{extras}"));
            }
        }
        FORCED.set(None);
        if !lacking.is_empty() {
            // The test harness hides `eprintln!` from a test that passes, but not this.
            let name = std::thread::current().name().unwrap_or("a test").to_owned();
            let notice =
                format!("SKIPPED: {name} on what this CPU lacks: {}\n", lacking.join(", "));
            std::io::Write::write_all(&mut std::io::stderr(), notice.as_bytes()).unwrap();
        }
    }
}
