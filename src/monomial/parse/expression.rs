//! One polynomial, by recursive descent.
//!
//! A term is built as a coefficient and an exponent, so plain text takes linear time. Only brackets around
//! sums are multiplied out, within a limit.

use super::cursor::{Cursor, Names, is_in_word};
use crate::call::{Result, Run, fail, limits};
use crate::field::{FieldKind, Scalars, Tally, Vector};
use crate::monomial::ExponentSet;
use crate::monomial::polys::add_like_terms;

/// Each term as its index in the support, and its coefficient.
pub(super) type Sum<E> = Vec<(u32, E)>;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// What a line end means between two terms, outside round brackets.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lines {
    /// A line goes on with the polynomial if it starts with a plus, and starts another with a minus.
    Separate,
    /// It goes on with either sign, since commas or labels part the polynomials.
    Wrap,
    /// Commas part some polynomials, but nothing says that they part all.
    Unclear,
    /// Any blank ends the polynomial, as in a matrix of Macaulay2.
    Tight,
}

pub(super) struct Parser<'a, F: Scalars> {
    pub f: &'a F,
    pub cursor: Cursor<'a>,
    pub names: Names,
    pub lines: Lines,
    pub support: ExponentSet,
    /// The generator of an extension, or the imaginary unit, by each of its names.
    constants: Vec<(&'static str, F::El)>,
    /// The products of terms that are still allowed.
    budget: usize,
    tally: Tally,
    steps: usize,
    run: &'a Run,
}

/// A product that is being read.
struct Term<E> {
    coefficient: E,
    exponent: Vec<u32>,
    /// The product of its factors that are sums.
    sums: Option<Sum<E>>,
}

fn raise(to: &mut u32, by: u64) -> Result<()> {
    match u64::from(*to).checked_add(by).map(u32::try_from) {
        Some(Ok(sum)) => *to = sum,
        _ => return fail!(Limit, "an exponent passes the limit of {}", u32::MAX),
    }
    Ok(())
}

impl<'a, F: Scalars> Parser<'a, F> {
    pub fn new(
        f: &'a F,
        text: &'a str,
        (nvars, names): (usize, Names),
        run: &'a Run,
    ) -> Result<Self> {
        let field = f.field();
        let mut constants = Vec::new();
        if field.degree() > 1 {
            constants.push((
                "a",
                f.elements(&Vector::from_u64(&field, &[field.characteristic()])?)?[0].clone(),
            ));
        } else if field.kind() == FieldKind::Complex {
            let unit = f.parse("i")?;
            constants.extend(["im", "ii", "i", "I"].map(|name| (name, unit.clone())));
        }
        Ok(Self {
            f,
            cursor: Cursor { text, at: 0 },
            names,
            lines: Lines::Separate,
            support: ExponentSet::new(nvars),
            constants,
            budget: limits::EXPANSION.saturating_add(text.len()),
            tally: Tally::default(),
            steps: 0,
            run,
        })
    }

    /// Whether a word means something inside a polynomial.
    pub fn knows(&self, word: &str) -> bool {
        self.names.spell(word) || word == "big" || self.constants.iter().any(|own| own.0 == word)
    }

    /// Reads a sum inside so many brackets, and stops right after it.
    pub fn sum(&mut self, depth: usize) -> Result<Sum<F::El>> {
        let (mut sum, first) = (Vec::new(), self.cursor);
        let mut term = Term {
            coefficient: self.f.one(),
            exponent: vec![0; self.support.list().nvars()],
            sums: None,
        };
        loop {
            let start = self.cursor;
            self.product(&mut term, depth)?;
            self.add(&mut sum, &mut term).map_err(|error| start.place(error))?;
            let mut next = self.cursor;
            let crossed = self.lines != Lines::Tight && next.skip_space(false) && depth == 0;
            if !matches!(next.peek(), Some('+' | '-' | '\u{2212}')) {
                return Ok(sum);
            }
            if crossed && next.peek() != Some('+') && self.lines != Lines::Wrap {
                // No system prints a blank after a leading minus, or indents one polynomial more than another.
                let is_spaced = next.rest().chars().nth(1).is_some_and(char::is_whitespace);
                if self.lines == Lines::Separate && !is_spaced && next.column() <= first.column() {
                    return Ok(sum);
                }
                return next.fault(
                    "this line may go on with the polynomial before it, or start another; end the line \
                     before it with a comma, or move the sign there",
                );
            }
            self.cursor = next;
        }
    }

    /// Moves a finished term into a sum.
    fn add(&mut self, sum: &mut Sum<F::El>, term: &mut Term<F::El>) -> Result<()> {
        let own = (
            self.place_of(&term.exponent)?,
            std::mem::replace(&mut term.coefficient, self.f.one()),
        );
        self.tally.add(self.f, &own.1, self.run)?;
        term.exponent.fill(0);
        let more = term.sums.as_ref().map_or(1, Vec::len);
        if sum.len() + more > sum.capacity() {
            self.run.reserve::<(u32, F::El)>(3 * (sum.len() + more))?;
        }
        match term.sums.take() {
            Some(sums) => sum.extend(self.expanded(&sums, &[own])?),
            None => sum.push(own),
        }
        Ok(())
    }

    fn place_of(&mut self, exponent: &[u32]) -> Result<u32> {
        let (place, new) = self.support.insert(exponent);
        if new && place.is_power_of_two() {
            ExponentSet::reserve(exponent.len(), 2 * place, self.run)?;
        }
        self.steps += 1;
        self.run.tick_sometimes(self.steps).map(|()| place as u32)
    }

    fn times(&self, a: &F::El, b: &F::El) -> Result<F::El> {
        limits::rational_bits("a coefficient", 8 * (self.f.heap_bytes(a) + self.f.heap_bytes(b)))?;
        if F::GROWS {
            self.run.tick()?;
        }
        Ok(self.f.mul(a, b))
    }

    fn expanded(&mut self, a: &[(u32, F::El)], b: &[(u32, F::El)]) -> Result<Sum<F::El>> {
        let count = a.len().saturating_mul(b.len());
        let Some(left) = self.budget.checked_sub(count) else {
            return fail!(
                Limit,
                "expanding the brackets takes over {} products of terms",
                limits::EXPANSION
            );
        };
        self.budget = left;
        self.run.reserve::<(u32, F::El)>(2 * count)?;
        let (mut product, mut exponent) = (Vec::with_capacity(count), Vec::new());
        for ((i, x), (j, y)) in a.iter().flat_map(|a| b.iter().map(move |b| (a, b))) {
            let list = self.support.list();
            exponent.clear();
            exponent.extend_from_slice(&list[*i as usize]);
            exponent
                .iter_mut()
                .zip(&list[*j as usize])
                .try_for_each(|(to, &e)| raise(to, e.into()))?;
            let coefficient = self.times(x, y)?;
            self.tally.add(self.f, &coefficient, self.run)?;
            product.push((self.place_of(&exponent)?, coefficient));
        }
        add_like_terms(self.f, &mut product, |k| k);
        Ok(product)
    }

    /// Reads the factors of a term into one that is 1.
    fn product(&mut self, term: &mut Term<F::El>, depth: usize) -> Result<()> {
        let mut divides = false;
        loop {
            self.cursor.skip_space(false);
            while let Some(sign @ ('+' | '-' | '\u{2212}')) = self.cursor.peek() {
                if sign != '+' {
                    term.coefficient = self.f.neg(&term.coefficient);
                }
                self.cursor.at += sign.len_utf8();
                self.cursor.skip_space(false);
            }
            self.factor(term, divides, depth)?;
            let adjoins = self.cursor.peek().is_some_and(|c| c.is_alphabetic() || c == '(');
            let mut next = self.cursor;
            let crossed = self.lines != Lines::Tight && next.skip_space(false);
            divides = !adjoins && ((!crossed && next.eat("//")) || next.eat("/"));
            if !(adjoins || divides || next.eat("*") || next.eat("·") || next.eat("⋅")) {
                return Ok(());
            }
            self.cursor = next;
        }
    }

    /// Multiplies or divides a term by the next factor and its power.
    fn factor(&mut self, term: &mut Term<F::El>, divides: bool, depth: usize) -> Result<()> {
        let start = self.cursor;
        let placed = |error| start.place(error);
        let by_polynomial = || start.fault("only a number can be a denominator");
        if let Some((variable, len)) =
            self.names.starting(start.rest()).filter(|_| !self.is_at_constant())
        {
            self.cursor.at += len;
            let next = self.cursor.peek();
            let power = match next {
                Some('0'..='9') if self.names.are_letters => self.exponent()?,
                Some('0'..='9' | '_' | '₀'..='₉') => {
                    return start.unexpected(&self.names.wanted);
                }
                _ => self.power()?,
            };
            return if divides {
                by_polynomial()
            } else {
                raise(&mut term.exponent[variable], power).map_err(placed)
            };
        }
        let number = match self.atom(depth)? {
            Atom::Number(number) => number,
            Atom::Sum(_) if divides => return by_polynomial(),
            Atom::Sum(sum) => {
                let power = self.power()?;
                return self.by_power(term, sum, power).map_err(placed);
            }
        };
        let power = self.power()?;
        let mut number = self.power_of(number, power).map_err(placed)?;
        if divides && self.f.is_zero(&number) {
            return start.fault(format_args!("this denominator is 0 in {}", self.f.field()));
        } else if divides {
            number = self.f.inv(&number);
        }
        term.coefficient = self.times(&term.coefficient, &number).map_err(placed)?;
        Ok(())
    }

    /// Whether a constant's name comes next, and is longer than that of any variable there.
    fn is_at_constant(&self) -> bool {
        let rest = self.cursor.rest();
        let longer = |name: &str| {
            rest.starts_with(name) && self.names.starting(rest).is_none_or(|own| own.1 < name.len())
        };
        self.constants.iter().any(|own| longer(own.0) && !self.names.spell(own.0)) || longer("big(")
    }

    fn power_of(&self, base: F::El, power: u64) -> Result<F::El> {
        if power == 1 {
            return Ok(base);
        }
        (0..u64::BITS - power.leading_zeros()).rev().try_fold(self.f.one(), |all, bit| {
            let square = self.times(&all, &all)?;
            if power >> bit & 1 == 1 { self.times(&square, &base) } else { Ok(square) }
        })
    }

    fn by_power(&mut self, term: &mut Term<F::El>, sum: Sum<F::El>, power: u64) -> Result<()> {
        if let [(place, coefficient)] = &sum[..] {
            let own = term.exponent.iter_mut().zip(&self.support.list()[*place as usize]);
            own.into_iter().try_for_each(|(to, &e)| raise(to, power * u64::from(e)))?;
            term.coefficient =
                self.times(&term.coefficient, &self.power_of(coefficient.clone(), power)?)?;
            return Ok(());
        }
        for _ in 0..power {
            let all = term
                .sums
                .take()
                .map_or_else(|| Ok(sum.clone()), |all| self.expanded(&all, &sum))?;
            if term.sums.insert(all).is_empty() {
                break;
            }
        }
        Ok(())
    }

    fn atom(&mut self, depth: usize) -> Result<Atom<F::El>> {
        let start = self.cursor;
        if start.rest().trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit()) {
            return self.number().map(Atom::Number).map_err(|error| start.place(error));
        }
        if let Some((_, value)) = self.constants.iter().find(|own| self.cursor.eat(own.0)) {
            let value = value.clone();
            let is_short =
                self.names.are_letters && self.cursor.peek().is_some_and(|c| c.is_ascii_digit());
            if !is_short
                && self.cursor.peek().is_some_and(|c| is_in_word(c) && !SUPERSCRIPTS.contains(c))
                && self.names.starting(self.cursor.rest()).is_none()
            {
                return start.unexpected(&self.names.wanted);
            }
            let power = if is_short { self.exponent()? } else { 1 };
            return self.power_of(value, power).map(Atom::Number);
        }
        if !(self.cursor.eat("(") || self.cursor.eat("big(")) {
            let is_word = start.peek().is_some_and(is_in_word);
            return start.unexpected(if is_word {
                &self.names.wanted
            } else {
                "a number or a variable"
            });
        }
        if depth == limits::NESTING {
            return fail!(Limit, "brackets may be nested {} deep", limits::NESTING)
                .map_err(|error| start.place(error));
        }
        let mut sum = self.sum(depth + 1)?;
        self.cursor.skip_space(false);
        if !self.cursor.eat(")") {
            return self.cursor.unexpected("an operator or \")\"");
        }
        add_like_terms(self.f, &mut sum, |k| k);
        let is_constant =
            |term: &(u32, F::El)| self.support.list()[term.0 as usize].iter().all(|&e| e == 0);
        Ok(match sum.iter().all(is_constant) {
            true => Atom::Number(sum.pop().map_or(self.f.zero(), |term| term.1)),
            false => Atom::Sum(sum),
        })
    }

    fn number(&mut self) -> Result<F::El> {
        let (f, start) = (self.f, self.cursor.at);
        let digits = self.cursor.digits();
        if self.cursor.eat(".") {
            self.cursor.digits();
        }
        let mut next = self.cursor;
        if (next.eat("e") || next.eat("E")) && self.names.starting(self.cursor.rest()).is_none() {
            let _ = next.eat("+") || next.eat("-");
            if !next.digits().is_empty() {
                self.cursor = next;
            }
        }
        let text = &self.cursor.text[start..self.cursor.at];
        let field = f.field();
        let size = || u128::from(field.characteristic()).pow(field.degree());
        if field.degree() > 1
            && text
                .parse()
                .is_ok_and(|n: u128| (field.characteristic().into()..size()).contains(&n))
        {
            return fail!(
                InvalidArgument,
                "in {field}, {text} could be a residue or the digits of an element; write it with the generator a"
            );
        }
        if text.len() == digits.len() && (digits.len() <= 15 || field.characteristic() > 0) {
            let piece = |all: F::El, piece: &[u8]| {
                let value = f
                    .integer(piece.iter().fold(0, |all, digit| 10 * all + i64::from(digit - b'0')));
                if f.is_zero(&all) {
                    value
                } else {
                    f.add(&f.mul(&all, &f.integer(10i64.pow(piece.len() as u32))), &value)
                }
            };
            return Ok(digits.as_bytes().chunks(18).fold(f.zero(), piece));
        }
        if field.kind() == FieldKind::Extension {
            return fail!(InvalidArgument, "over {field}, write a decimal as a fraction");
        }
        self.run.try_out(8 * text.len())?;
        f.parse(text)
    }

    /// The power that follows a factor, or 1.
    fn power(&mut self) -> Result<u64> {
        let start = self.cursor;
        let raised = self.cursor.take_while(|c| !c.is_ascii() && SUPERSCRIPTS.contains(c));
        if !raised.is_empty() {
            let digits =
                raised.chars().filter_map(|c| SUPERSCRIPTS.chars().position(|own| own == c));
            let power =
                digits.fold(0u64, |all, digit| all.saturating_mul(10).saturating_add(digit as u64));
            return raise(&mut 0, power).map(|()| power).map_err(|error| start.place(error));
        }
        let mut next = start;
        next.skip_blanks();
        if !(next.eat("^") || next.eat("**")) {
            return Ok(1);
        }
        next.skip_space(false);
        let bracketed = next.eat("(");
        self.cursor = next;
        let power = self.exponent()?;
        if bracketed && !self.cursor.eat(")") {
            return self.cursor.unexpected("\")\"");
        }
        Ok(power)
    }

    fn exponent(&mut self) -> Result<u64> {
        let start = self.cursor;
        let digits = self.cursor.digits();
        if digits.is_empty() {
            return start.unexpected("an exponent that is a whole number from 0");
        }
        let power = digits.parse().unwrap_or(u64::MAX);
        raise(&mut 0, power).map(|()| power).map_err(|error| start.place(error))
    }
}

/// A factor without its power, unless it is a variable.
enum Atom<E> {
    Number(E),
    Sum(Sum<E>),
}
