//! The result as one JSON object. What is unknown or infinite is null.

use crate::fit::model::{ChannelFit, Fit};
use crate::fit::signal::Signal;
use crate::fit::terms::{QUANTITIES, Term};
use crate::fit::times::Spacing;
use crate::verdict;
use serde_json::{Value, json};

pub fn write(signal: &Signal, fit: &Fit) -> String {
    let modes = |fitted: &ChannelFit| fitted.terms.iter().map(term).collect::<Vec<_>>();
    let channels = signal.channels.iter().enumerate().map(|(k, channel)| {
        json!({
            "name": channel.name,
            "samples": channel.values.len(),
            "modes": fit.channels.get(k).map(modes).unwrap_or_default(),
        })
    });
    let result = json!({
        "verdict": verdict::name(fit.verdict),
        "reason": fit.reason,
        "rank": fit.reason.is_none().then_some(fit.rank),
        "noise": fit.noise,
        "chi_square": fit.chi_square.map(|chi| chi.0),
        "degrees_of_freedom": fit.chi_square.map(|chi| chi.1),
        "complex": signal.is_complex,
        "origin": signal.origin,
        "step": signal.step,
        "even": signal.spacing != Spacing::Uneven,
        "missing": signal.missing(),
        "truncated_after": fit.truncated_after,
        "channels": channels.collect::<Vec<_>>(),
        "notes": signal.notes.iter().chain(&fit.notes).collect::<Vec<_>>(),
    });
    format!("{result:#}\n")
}

fn term(term: &Term) -> Value {
    let mut object = json!({ "mode": term.mode, "power": term.power, "time": term.time });
    for (name, estimate) in QUANTITIES.iter().zip(term.estimates()) {
        object[name] = estimate.value.into();
        object[format!("{name}_error")] = estimate.error.into();
    }
    object
}
