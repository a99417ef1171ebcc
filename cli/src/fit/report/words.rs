//! The verdict's name, and what it means for measured data.

use gorenstein::Verdict;

pub fn name(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Flat => "flat",
        Verdict::Unique => "unique",
        Verdict::Consistent => "consistent",
        Verdict::Incomplete => "incomplete",
    }
}

pub fn meaning(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Flat => "The fit needs each of these modes, and what is left counts as noise.",
        Verdict::Unique => {
            "No other fit this short explains the data, but they are too few to confirm it."
        }
        Verdict::Consistent => "These modes fit the data, but their number is not proven.",
        Verdict::Incomplete => "No fit was found that explains the data.",
    }
}
