//! Numbers in rows, which end with a line, with an inner bracket, or at a semicolon.

use super::tokens::{Placed, Token};
use crate::failure::{Result, fail};

#[derive(Clone)]
pub struct Cell {
    /// None for a hole.
    pub text: Option<String>,
    pub line: usize,
}

#[derive(Default)]
pub struct Row {
    /// One at least.
    pub cells: Vec<Cell>,
    /// The separators before the first cell and after the last.
    before: usize,
    pub after: usize,
    pub ends_in_comma: bool,
    /// The line of dots that stand for terms before this row.
    pub dots_above: Option<usize>,
    /// The number of an empty line right above it.
    pub empty_above: Option<usize>,
}

impl Row {
    pub fn line(&self) -> usize {
        self.cells[0].line
    }

    fn add_holes(&mut self, count: usize, line: usize) {
        self.cells.extend(vec![Cell { text: None, line }; count]);
    }

    /// Takes the empty cells at its end for holes, if they bring it to this width.
    pub fn pad(&mut self, width: usize) {
        if self.cells.len() + self.after >= width {
            self.add_holes(width.saturating_sub(self.cells.len()), self.line());
        }
    }
}

/// What the brackets are around.
#[derive(Clone, Copy, PartialEq)]
pub enum Brackets {
    None,
    All,
    /// Each row, at this depth.
    Rows(usize),
    /// The indices in front of each value.
    Indices,
}

fn brackets(tokens: &[Placed]) -> Result<Brackets> {
    let mut open = Vec::new();
    // For each depth the number of brackets that reach it, and for each term its depth and line.
    let (mut counts, mut terms) = (vec![1], Vec::new());
    for (token, line) in tokens {
        match token {
            Token::Open => {
                open.push(line);
                counts.resize(counts.len().max(open.len() + 1), 0);
                counts[open.len()] += 1;
            }
            Token::Close if open.pop().is_none() => {
                return fail!("line {line} closes a bracket that is not open");
            }
            _ if token.is_term() => terms.push((open.len(), *line)),
            _ => {}
        }
    }
    if let Some(line) = open.last() {
        return fail!(
            "line {line} opens a bracket that is never closed; the list may be cut short"
        );
    }
    let depth = terms.first().map_or(0, |term| term.0);
    let is_indexed = |line: &[(usize, usize)]| matches!(line, [indices @ .., (0, _)] if !indices.is_empty() && indices.iter().all(|own| own.0 == 1));
    match terms.iter().find(|term| term.0 != depth) {
        Some(_) if terms.chunk_by(|a, b| a.1 == b.1).all(is_indexed) => Ok(Brackets::Indices),
        Some((_, line)) => {
            fail!("line {line}: some terms are inside brackets that others are not in")
        }
        None if depth == 0 => Ok(Brackets::None),
        None if counts[depth] == 1 => Ok(Brackets::All),
        None if counts[depth - 1] == 1 => Ok(Brackets::Rows(depth)),
        None => fail!("lists are nested three deep; write each term on a line, after its indices"),
    }
}

/// Semicolons end rows if something else parts the terms between them.
fn semicolons_end_rows(tokens: &[Placed]) -> bool {
    let mut pieces = tokens.split(|own| matches!(own.0, Token::Semicolon | Token::LineEnd));
    pieces.any(|piece| piece.iter().filter(|own| own.0.is_term()).count() > 1)
}

pub fn group(tokens: Vec<Placed>) -> Result<(Vec<Row>, Brackets)> {
    let brackets = brackets(&tokens)?;
    let at_semicolons = semicolons_end_rows(&tokens);
    let at_lines = !matches!(brackets, Brackets::Rows(_));
    let (mut rows, mut row) = (Vec::new(), Row::default());
    let (mut depth, mut dots) = (0, None);
    for (token, line) in tokens {
        let ends_row = match token {
            Token::LineEnd => at_lines,
            Token::Semicolon => at_semicolons,
            Token::Close => brackets == Brackets::Rows(depth),
            _ => false,
        };
        match token {
            Token::Open => depth += 1,
            Token::Close => depth -= 1,
            _ => {}
        }
        match token {
            _ if ends_row && row.cells.is_empty() => {
                let is_below =
                    dots.is_none() && rows.last().is_some_and(|last: &Row| last.line() < line);
                row = Row { empty_above: is_below.then_some(line), ..Row::default() };
            }
            _ if ends_row => rows.push(std::mem::take(&mut row)),
            Token::Open if row.cells.is_empty() => row = Row::default(),
            Token::Comma { .. } | Token::Semicolon | Token::Bar => {
                row.after += 1;
                row.ends_in_comma = matches!(token, Token::Comma { .. });
            }
            Token::More => (dots, row.after, row.ends_in_comma) = (Some(line), 0, false),
            Token::Number(_) | Token::Hole => {
                match dots.take() {
                    dots if row.cells.is_empty() => {
                        (row.dots_above, row.before) = (dots, row.after)
                    }
                    Some(line) => return dots_amid_terms(line),
                    None => row.add_holes(row.after.saturating_sub(1), line),
                }
                let text = if let Token::Number(text) = token { Some(text) } else { None };
                row.cells.push(Cell { text, line });
                (row.after, row.ends_in_comma) = (0, false);
            }
            _ => {}
        }
    }
    // Empty columns on the left are a margin, and further empty cells there are holes.
    let margin = rows.iter().map(|row| row.before).min().unwrap_or(0);
    for row in &mut rows {
        row.add_holes(row.before - margin, row.line());
        row.cells.rotate_right(row.before - margin);
    }
    Ok((rows, brackets))
}

pub fn dots_amid_terms<T>(line: usize) -> Result<T> {
    fail!("line {line}: the dots do not say how many terms are left out; write ? for each")
}
