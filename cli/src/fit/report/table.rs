//! The result for people: what was read, the modes with their errors, and the verdict.

use super::words;
use crate::console::counted;
use crate::digits::{significant, with_error};
use crate::fit::model::Fit;
use crate::fit::signal::Signal;
use crate::fit::terms::{Estimate, QUANTITIES, Term};
use crate::fit::times::Spacing;
use crate::verdict;

pub fn write(signal: &Signal, fit: &Fit) -> String {
    let mut paragraphs = vec![what_was_read(signal)];
    let terms = || fit.channels.iter().flat_map(|channel| &channel.terms);
    match &fit.channels[..] {
        [] => {}
        _ if terms().next().is_none() => {
            paragraphs.push("The signal is 0, and has no modes.".into())
        }
        [only] => paragraphs.push(columns(only.terms.iter().map(|term| (None, term)), 0..4)),
        [first, ..] => {
            let modes =
                first.terms.chunk_by(|a, b| a.mode == b.mode).map(|terms| (None, &terms[0]));
            paragraphs.push(columns(modes, 0..2));
            let named = signal.channels.iter().zip(&fit.channels);
            let weights = named.flat_map(|(channel, fitted)| {
                fitted.terms.iter().map(|term| (Some(channel.name.as_str()), term))
            });
            paragraphs.push(columns(weights, 2..4));
        }
    }
    if terms().next().is_some() {
        paragraphs.push(legend(signal, &terms().collect::<Vec<_>>()));
    }
    paragraphs.push(verdict(fit));
    paragraphs.join("\n\n") + "\n"
}

fn what_was_read(signal: &Signal) -> String {
    let samples =
        counted(signal.samples(), if signal.is_complex { "complex sample" } else { "sample" });
    let of = match &signal.channels[..] {
        [only] => only.name.clone(),
        [first, second] => format!("{} and {}", first.name, second.name),
        all => format!("{} channels, {} to {}", all.len(), all[0].name, all[all.len() - 1].name),
    };
    let missing = match signal.missing() {
        0 => String::new(),
        count => format!(", with {count} missing"),
    };
    let step = significant(signal.step, 9);
    let times = match (&signal.time, signal.spacing) {
        (None, _) => format!("The rows are taken a step of {step} apart."),
        (Some(name), Spacing::Even) => format!("The times ({name}) have a step of {step}."),
        (Some(name), Spacing::Rounded) => format!(
            "The times ({name}) are rounded from a step of {step}, a rate of {}.",
            significant(signal.step.recip(), 9)
        ),
        (Some(name), Spacing::Uneven) => format!(
            "The times ({name}) are uneven. Frequencies up to {} are sought.",
            significant(0.5 / signal.step, 4)
        ),
    };
    format!("Read {samples} of {of}{missing}.\n{times}")
}

/// A table of these quantities, with a row for each term.
fn columns<'a>(
    terms: impl Iterator<Item = (Option<&'a str>, &'a Term)>,
    shown: std::ops::Range<usize>,
) -> String {
    let terms: Vec<(Option<&str>, &Term)> = terms.collect();
    let mut columns: Vec<Vec<String>> = Vec::new();
    let mut add =
        |title: &str, cells: Vec<String>| columns.push([vec![title.to_owned()], cells].concat());
    let each = |cell: &dyn Fn(&Term) -> String| terms.iter().map(|row| cell(row.1)).collect();
    if terms[0].0.is_some() {
        add("channel", terms.iter().map(|row| row.0.unwrap_or_default().to_owned()).collect());
    }
    add("mode", each(&|term| term.mode.to_string()));
    for k in shown.clone() {
        add(QUANTITIES[k], aligned(terms.iter().map(|row| row.1.estimates()[k])));
    }
    if shown.contains(&2) && terms.iter().any(|row| row.1.power > 0) {
        add("power", each(&|term| term.power.to_string()));
    }
    if shown.contains(&2) && terms.iter().any(|row| row.1.is_impulse()) {
        add("time", each(&|term| significant(term.time, 12)));
    }
    let widths: Vec<usize> = columns.iter().map(|cells| widest(cells.iter())).collect();
    let line = |row: usize| {
        let cells =
            columns.iter().zip(&widths).map(|(cells, &width)| format!("{:width$}", cells[row]));
        cells.collect::<Vec<_>>().join("   ").trim_end().to_owned()
    };
    (0..=terms.len()).map(line).collect::<Vec<_>>().join("\n")
}

fn widest<'a>(cells: impl Iterator<Item = &'a String>) -> usize {
    cells.map(|cell| cell.chars().count()).max().unwrap_or(0)
}

/// Each value with its error, with the signs ± under one another. An error of 0 belongs to a number
/// that the model fixes, and is left out.
fn aligned(estimates: impl Iterator<Item = Estimate>) -> Vec<String> {
    let pair = |estimate: Estimate| match estimate.error {
        Some(error) if error > 0.0 => {
            let (value, error) = with_error(estimate.value, error);
            (value, format!(" ± {error}"))
        }
        _ => (significant(estimate.value, 7), String::new()),
    };
    let pairs: Vec<(String, String)> = estimates.map(pair).collect();
    let width = widest(pairs.iter().map(|pair| &pair.0));
    pairs.iter().map(|(value, error)| format!("{value:>width$}{error}")).collect()
}

fn legend(signal: &Signal, terms: &[&Term]) -> String {
    let power = if terms.iter().any(|term| term.power > 0) { " · t^power" } else { "" };
    let wave = if signal.is_complex {
        "exp(i·(2π·frequency·t + phase))"
    } else {
        "cos(2π·frequency·t + phase)"
    };
    let mut text = format!(
        "Each term is amplitude{power} · exp(-damping·t) · {wave}.\n\
         The amplitudes and phases hold at the time {}, from which t is counted.",
        significant(signal.origin, 15)
    );
    if terms.iter().any(|term| term.is_impulse()) {
        text += "\nA term of infinite damping is a single sample, at the time in its row.";
    }
    text
}

fn verdict(fit: &Fit) -> String {
    let mut text =
        format!("Verdict: {}. {}", verdict::name(fit.verdict), words::meaning(fit.verdict));
    if fit.reason.is_some() {
        return text;
    }
    text += &format!("\nThe rank is {}", fit.rank);
    if let Some(noise) = fit.noise {
        text += &format!(", and the relative noise is {}", significant(noise, 2));
    }
    text += ".";
    if let Some((chi_square, freedom)) = fit.chi_square {
        let freedom = counted(freedom, "degree");
        text +=
            &format!("\nChi-square is {} for {freedom} of freedom.", significant(chi_square, 4));
    }
    if let Some(time) = fit.truncated_after {
        text += &format!("\nThe samples after the time {} were left out.", significant(time, 12));
    }
    text
}
