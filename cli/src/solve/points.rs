//! The points, as a list that Sage and Julia read, or as JSON.

use super::flags::{Flags, Format};
use super::ring::Ring;
use crate::console::counted;
use crate::failure::{Failure, Result, Status};
use gorenstein::{Algebra, Decomposition, Field, Options, decompose_in_field, decompose_numeric};
use serde_json::{Value, json};

/// An exact number as its text, or the nearest doubles.
enum Coordinate {
    Exact(String),
    Near([f64; 2]),
}

struct Point {
    coordinates: Vec<Coordinate>,
    multiplicity: usize,
}

fn listed(found: &Decomposition) -> Result<Vec<Point>> {
    let values = found.points();
    let mut all: Box<dyn Iterator<Item = gorenstein::Result<Coordinate>>> =
        match *values.field() == Field::complex() {
            true => Box::new(values.to_c64()?.into_iter().map(Coordinate::Near).map(Ok)),
            false => Box::new((0..values.len()).map(|k| values.text(k).map(Coordinate::Exact))),
        };
    let point = |&multiplicity: &usize| {
        Ok(Point {
            coordinates: all.by_ref().take(found.nvars()).collect::<gorenstein::Result<_>>()?,
            multiplicity,
        })
    };
    found.multiplicities().iter().map(point).collect()
}

fn total(points: &[Point]) -> usize {
    points.iter().map(|point| point.multiplicity).sum()
}

/// The text, and a note on the solutions that it leaves out.
pub fn write(
    algebra: &Algebra,
    ring: &Ring,
    flags: &Flags,
    options: &Options,
) -> Result<(String, Vec<String>)> {
    let is_finite = ring.field.characteristic() > 0;
    if is_finite && flags.real {
        return Err(Failure::new(
            Status::Usage,
            format!("--real needs the rationals, and not {}", ring.field),
        ));
    }
    let mut points = listed(&decompose_in_field(algebra, options)?)?;
    if total(&points) < algebra.rank() && !is_finite && !flags.rational {
        points = listed(&decompose_numeric(algebra, options)?)?;
        let is_real = |x: &Coordinate| !matches!(x, Coordinate::Near([_, im]) if *im != 0.0);
        points.retain(|point| !flags.real || point.coordinates.iter().all(is_real));
    }
    let place = if flags.real { Field::real() } else { ring.field.clone() };
    let note = match algebra.rank() - total(&points) {
        _ if algebra.rank() == 0 => Some("the equations have no solution".into()),
        0 => None,
        left => Some(format!(
            "left out {} outside {place}, of {} with multiplicity",
            counted(left, "solution"),
            algebra.rank()
        )),
    };
    let text = if flags.format == Format::Json {
        as_json(&points, ring, algebra.rank())
    } else {
        as_list(&points, ring, flags.format)
    };
    Ok((text, note.into_iter().collect()))
}

fn as_list(points: &[Point], ring: &Ring, format: Format) -> String {
    let (over, unit) = if format == Format::Julia { ("//", "im") } else { ("/", "I") };
    let number = |x: &Coordinate| match x {
        Coordinate::Exact(text) => text.replace('/', over),
        Coordinate::Near([re, im]) if *im == 0.0 => format!("{re:?}"),
        Coordinate::Near([re, im]) => {
            format!("{re:?} {} {:?}*{unit}", if *im < 0.0 { '-' } else { '+' }, im.abs())
        }
    };
    let line = |point: &Point| {
        let remark = if point.multiplicity > 1 {
            format!("  # multiplicity {}", point.multiplicity)
        } else {
            String::new()
        };
        format!(
            "  [{}],{remark}\n",
            point.coordinates.iter().map(number).collect::<Vec<String>>().join(", ")
        )
    };
    format!("[  # {}\n{}]\n", ring.names.join(", "), points.iter().map(line).collect::<String>())
}

fn as_json(points: &[Point], ring: &Ring, degree: usize) -> String {
    let number = |x: &Coordinate| match x {
        Coordinate::Exact(text) => json!(text),
        Coordinate::Near([re, im]) => json!({ "re": re, "im": im }),
    };
    let point = |point: &Point| json!({ "coordinates": point.coordinates.iter().map(number).collect::<Vec<Value>>(), "multiplicity": point.multiplicity });
    let result = json!({
        "variables": ring.names,
        "characteristic": ring.field.characteristic(),
        "degree": degree,
        "points": points.iter().map(point).collect::<Vec<Value>>(),
    });
    format!("{result:#}\n")
}
