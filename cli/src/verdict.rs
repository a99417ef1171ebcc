//! The names of the verdicts.

use gorenstein::Verdict;

pub fn name(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Flat => "flat",
        Verdict::Unique => "unique",
        Verdict::Consistent => "consistent",
        Verdict::Incomplete => "incomplete",
    }
}
