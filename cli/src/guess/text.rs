//! The result for people: what was read, the verdict, and then the formulas and the terms.

use super::closed_form::ClosedForm;
use super::evidence::{Evidence, Need};
use super::findings::{Consequences, Findings, Value};
use super::formula::{entry, indices, variables};
use super::input::{Layout, Table};
use super::relations::Relations;
use crate::console::counted;
use crate::verdict;
use gorenstein::Verdict;

/// A guess that random terms would pass once in so many times gets a caution.
const SAFE_ODDS: u64 = 1000;
/// Over the rationals, so does one with fewer confirmations than this.
const SAFE_CONFIRMATIONS: usize = 3;
/// The terms to supply next that are named.
const MOST_NAMED: usize = 8;

pub fn write(table: &Table, found: &Findings) -> String {
    let evidence = &found.evidence;
    let mut report = Report { lines: vec![reading(table)], is_confirmed: evidence.is_confirmed };
    let name = verdict::name(evidence.verdict);
    report.lines.push(format!("Verdict: {name}. {}", meaning(table, evidence)));
    report.lines.extend(caution(table, evidence).or_else(|| advice(table, &evidence.need)));
    if let Some(relations) = &found.relations {
        report.lines.push(String::new());
        report.relations(relations, table, &evidence.confirmations);
    }
    if let Some(consequences) = &found.consequences {
        report.consequences(consequences, table);
    }
    report.lines.join("\n") + "\n"
}

fn reading(table: &Table) -> String {
    let (first, last): (Vec<i64>, Vec<i64>) = table.ranges.iter().copied().unzip();
    let mut count = counted(table.count(), "term");
    if !table.holes.is_empty() {
        count += &format!(" and {}", counted(table.holes.len(), "hole"));
    }
    let (start, end) = (entry(&first), entry(&last));
    let whole = entry(&indices(table.nvars()));
    let how = match table.layout {
        Layout::Terms => format!("{start} to {end}"),
        Layout::Indexed if table.nvars() == 1 => format!("{start} to {end}, each after its index"),
        Layout::Indexed => format!("each {whole} after its indices, from {start}"),
        Layout::Rows => format!("as a table with {whole} in row i and column j, from {start}"),
        Layout::Triangle => {
            let (low, high) = (first[0], first[0] + 1);
            format!(
                "as a triangle with the rows {start}; a({high}, {low}), a({low}, {high}); and so on"
            )
        }
    };
    match table.field.characteristic() {
        0 => format!("Read {count}, {how}."),
        p => format!("Read {count} modulo {p}, {how}."),
    }
}

fn meaning(table: &Table, evidence: &Evidence) -> String {
    let rank = evidence.rank;
    match (evidence.verdict, table.nvars()) {
        (_, 1) if evidence.is_confirmed => format!(
            "The shortest recurrence has order {rank}, and is confirmed by {} beyond the {} that it takes.",
            counted(evidence.confirmations.iter().sum(), "term"),
            2 * rank
        ),
        (Verdict::Flat, _) => {
            format!("The rank is {rank}, and terms that were not needed confirm the relations.")
        }
        (Verdict::Unique, 1) => format!(
            "There are too few terms: one recurrence of order {rank} fits them, but none is left to test it."
        ),
        (Verdict::Unique, _) => format!(
            "There are too few terms: only these relations of rank {rank} fit them, but they are not all confirmed."
        ),
        (Verdict::Consistent, 1) => format!(
            "There are too few terms: a recurrence of order {rank} fits them, but others may do so too."
        ),
        (Verdict::Consistent, _) => format!(
            "There are too few terms: relations of rank {rank} fit them, but others may do so too."
        ),
        (Verdict::Incomplete, _) => "No recurrence was found that explains all the terms.".into(),
    }
}

/// A warning for a sequence whose recurrence has passed few tests.
fn caution(table: &Table, evidence: &Evidence) -> Option<String> {
    let (&[count], true) = (&evidence.confirmations[..], evidence.is_confirmed) else {
        return None;
    };
    match table.field.characteristic() {
        0 => (count < SAFE_CONFIRMATIONS)
            .then(|| "That is little evidence, so try more terms.".into()),
        p => {
            let odds = p.checked_pow(count.try_into().ok()?).filter(|&odds| odds < SAFE_ODDS)?;
            Some(format!(
                "That is little evidence: random terms pass such a test about once in {odds} times."
            ))
        }
    }
}

fn advice(table: &Table, need: &Need) -> Option<String> {
    const NO_END: &str = "If more terms only raise that number, there may be no recurrence with constant coefficients.";
    Some(match need {
        Need::Nothing => return None,
        Need::Terms(count) if table.is_unbroken() => {
            let more = count.saturating_sub(table.count());
            format!(
                "It takes {count} terms to confirm one of this order, which is {more} more.\n{NO_END}"
            )
        }
        Need::Terms(count) => {
            format!("With {count} terms in a row, one of this order would be confirmed.")
        }
        Need::Degree(degree) => {
            let sum = indices(table.nvars()).join(" + ");
            let most = table.origin.iter().map(|&first| i128::from(first)).sum::<i128>()
                + i128::from(*degree);
            format!("All terms with {sum} <= {most} would test them.\n{NO_END}")
        }
        Need::These(indices) if indices.is_empty() => return None,
        Need::These(indices) => {
            let named: Vec<_> = indices.iter().take(MOST_NAMED).map(|index| entry(index)).collect();
            let rest = if indices.len() > MOST_NAMED { ", ..." } else { "." };
            let count = counted(indices.len(), "more term");
            format!("To go on, it takes {count}: {}{rest}", named.join(", "))
        }
    })
}

/// " for i >= 1, j >= 0".
fn range(from: &[i64]) -> String {
    let bounds =
        indices(from.len()).into_iter().zip(from).map(|(name, n)| format!("{name} >= {n}"));
    format!(" for {}", bounds.collect::<Vec<_>>().join(", "))
}

struct Report {
    lines: Vec<String>,
    is_confirmed: bool,
}

impl Report {
    /// Each part of an unconfirmed guess says so, since it may be quoted alone.
    fn title(&self, title: &str) -> String {
        format!("{title}{}:", if self.is_confirmed { "" } else { " (unconfirmed)" })
    }

    fn line(&mut self, title: &str, text: &str) {
        self.lines.push(format!("{} {text}", self.title(title)));
    }

    fn block(&mut self, title: &str, lines: impl Iterator<Item = String>) {
        self.lines.push(self.title(title));
        self.lines.extend(lines.map(|line| format!("  {line}")));
    }

    fn relations(&mut self, relations: &Relations, table: &Table, confirmations: &[usize]) {
        match relations {
            Relations::Recurrence { text, from, .. } => {
                self.line("Recurrence", &format!("a(n) = {text}{}", range(&[*from])));
            }
            Relations::Border { basis, relations, matrices } => {
                let (names, mut shifted) = (variables(table.nvars()), indices(table.nvars()));
                shifted[0] += "+1";
                self.line(
                    "Basis b",
                    &if basis.is_empty() { "empty".into() } else { basis.join(", ") },
                );
                let counts = confirmations.iter().map(|&count| counted(count, "confirmation"));
                let lines =
                    relations.iter().zip(counts).map(|(k, count)| format!("{k}  # {count}"));
                self.block(
                    &format!("Relations k, in which {} stands for {}", names[0], entry(&shifted)),
                    lines,
                );
                for (name, rows) in names.iter().zip(matrices).filter(|_| !basis.is_empty()) {
                    let width = rows.iter().flatten().map(String::len).max().unwrap_or(0);
                    let line = |row: &Vec<String>| {
                        row.iter()
                            .map(|own| format!("{own:>width$}"))
                            .collect::<Vec<_>>()
                            .join("  ")
                    };
                    self.block(&format!("Matrix M_{name}"), rows.iter().map(line));
                }
            }
        }
    }

    fn consequences(&mut self, found: &Consequences, table: &Table) {
        let whole = entry(&indices(table.nvars()));
        let starts_late = table.origin.iter().zip(&table.ranges).any(|(first, all)| *first > all.0);
        let start = if starts_late { range(&table.origin) } else { String::new() };
        self.line("Generating function", &(found.generating_function.text() + &start));
        match &found.closed_form {
            ClosedForm::Found { text, is_exact, from } => {
                let title = if *is_exact { "Closed form" } else { "Closed form, rounded" };
                self.line(title, &format!("{whole} = {text}{}", range(from)));
            }
            ClosedForm::Lacking(reason) => {
                self.line("Closed form", &format!("none, since {reason}"))
            }
        }
        let equation = |own: &Value| match &own.value {
            Some(value) => format!("{} = {value}", entry(&own.index)),
            None => format!(
                "{} is not determined, since the recurrence cannot be run backwards",
                entry(&own.index)
            ),
        };
        if !found.holes.is_empty() {
            self.block("Holes", found.holes.iter().map(equation));
        }
        if let Some(first) = found.next.first() {
            let values: Vec<&str> =
                found.next.iter().filter_map(|own| own.value.as_deref()).collect();
            self.line(&format!("Next terms, from {}", entry(&first.index)), &values.join(", "));
        }
        for asked in &found.asked {
            self.line("Term", &equation(asked));
        }
    }
}
