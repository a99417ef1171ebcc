//! Commas and blanks between digits, which may part two numbers or be inside one.

use super::tokens::{Placed, Token};
use crate::failure::{Result, fail};
use crate::read::are_thousands;

/// What a comma with a digit on each side is.
#[derive(Clone, Copy, PartialEq)]
pub enum Commas {
    Separator,
    Thousands,
    Decimal,
}

const TIGHT: Token = Token::Comma { is_tight: true };
const LOOSE: Token = Token::Comma { is_tight: false };

/// Numbers that are joined by tight commas stay together, and each other token is alone.
fn runs(tokens: &[Placed]) -> impl Iterator<Item = &[Placed]> {
    tokens.chunk_by(|a, b| a.0 == TIGHT || b.0 == TIGHT)
}

fn parts(run: &[Placed]) -> Vec<&str> {
    let numbers = run.iter().filter_map(|own| match &own.0 {
        Token::Number(text) => Some(text.as_str()),
        _ => None,
    });
    numbers.collect()
}

/// The one number that the parts are, if the commas between them can be of this kind.
fn as_one(parts: &[&str], commas: Commas) -> Option<String> {
    let mut groups = parts.to_vec();
    groups[0] = groups[0].trim_start_matches(['+', '-']);
    if commas == Commas::Thousands {
        let last = groups.last_mut()?;
        *last = last.split('.').next()?;
    }
    let are_digits = groups.iter().all(|group| group.bytes().all(|c| c.is_ascii_digit()));
    match commas {
        Commas::Thousands if are_digits && are_thousands(&groups) => Some(parts.concat()),
        Commas::Decimal if are_digits && parts.len() == 2 => Some(parts.join(".")),
        _ => None,
    }
}

/// The tokens, with each number in one piece.
pub fn resolve(tokens: Vec<Placed>, commas: Option<Commas>) -> Result<Vec<Placed>> {
    refuse_spaced_thousands(&tokens)?;
    let commas = match commas {
        None => return refuse_doubtful(&tokens).and(refuse_padded(&tokens)).map(|()| tokens),
        Some(Commas::Separator) => return Ok(tokens),
        Some(commas) => commas,
    };
    let joined = |run: &[Placed]| match (run, parts(run)) {
        ([token], _) => Ok(token.clone()),
        (_, parts) => match as_one(&parts, commas) {
            Some(number) => Ok((Token::Number(number), run[0].1)),
            None => fail!("line {}: --comma makes no number of '{}'", run[0].1, parts.join(",")),
        },
    };
    runs(&tokens).map(joined).collect()
}

fn refuse_doubtful(tokens: &[Placed]) -> Result<()> {
    let Some((run, kind)) = doubtful(tokens) else { return Ok(()) };
    fail!(
        "line {}: '{}' may be one number; give --comma {kind} if it is, or else --comma separator",
        run[0].1,
        parts(run).join(",")
    )
}

/// The first run, if each can be one number and the commas are not simply those of a CSV file.
fn doubtful(tokens: &[Placed]) -> Option<(&[Placed], &'static str)> {
    let joined: Vec<&[Placed]> = runs(tokens).filter(|run| run.len() > 1).collect();
    let all_are = |commas| joined.iter().all(|run| as_one(&parts(run), commas).is_some());
    // No one parts numbers with a decimal comma by further commas.
    let has_list =
        tokens.windows(3).any(|w| w[0].0.is_term() && w[1].0 == LOOSE && w[2].0.is_term());
    let kind = match (all_are(Commas::Thousands), all_are(Commas::Decimal) && !has_list) {
        (true, true) => "thousands or --comma decimal",
        (true, false) => "thousands",
        (false, true) => "decimal",
        (false, false) => return None,
    };
    let first = *joined.first()?;
    let is_record = |row: &[Placed]| {
        let mut terms = runs(row).filter(|run| run[0].0.is_term());
        let is_whole =
            |run: &[Placed]| run.len() == first.len() || row.iter().any(|own| own.0 == LOOSE);
        terms.next().is_none_or(is_whole) && terms.next().is_none()
    };
    let is_padded = |part: &&str| part.len() > 1 && part.starts_with('0');
    let is_csv = tokens.split(|own| matches!(own.0, Token::LineEnd | Token::Close)).all(is_record)
        && !joined.iter().any(|run| parts(run)[1..].iter().any(is_padded));
    (!is_csv).then_some((first, kind))
}

/// In `512,1,024` some commas part terms and some group thousands, and no one can tell which.
fn refuse_padded(tokens: &[Placed]) -> Result<()> {
    for run in runs(tokens) {
        let parts = parts(run);
        let is_group =
            |pair: &&[&str]| pair[1].starts_with('0') && as_one(pair, Commas::Thousands).is_some();
        if let Some(pair) =
            parts.windows(2).find(is_group).filter(|_| parts.iter().any(|part| part.len() != 3))
        {
            return fail!(
                "line {}: '{}' may be one number; remove the commas within numbers, or give --comma separator",
                run[0].1,
                pair.join(",")
            );
        }
    }
    Ok(())
}

/// Where marks part the terms of a line, `1 024` is more likely one number than two.
fn refuse_spaced_thousands(tokens: &[Placed]) -> Result<()> {
    let has_brackets = tokens.iter().any(|own| own.0 == Token::Open);
    let is_mark = |token: &Token| {
        [TIGHT, LOOSE, Token::Bar].contains(token) || *token == Token::Semicolon && !has_brackets
    };
    for line in tokens.split(|own| own.0 == Token::LineEnd) {
        if !line.windows(2).any(|pair| is_mark(&pair[0].0) && pair[1].0.is_term()) {
            continue;
        }
        for (pair, parts) in line.windows(2).map(|pair| (pair, parts(pair))) {
            if parts.len() == 2 && as_one(&parts, Commas::Thousands).is_some() {
                return fail!(
                    "line {}: '{}' may be one number; remove the blank, or put a comma there",
                    pair[0].1,
                    parts.join(" ")
                );
            }
        }
    }
    Ok(())
}
