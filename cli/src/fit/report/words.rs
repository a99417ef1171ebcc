//! What a verdict means for measured data.

use gorenstein::Verdict;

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
