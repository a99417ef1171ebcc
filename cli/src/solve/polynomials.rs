//! A lex basis or a parametrization, as text that an algebra system reads, or as JSON.

use super::flags::Format;
use super::ring::{Ring, renamed};
use crate::failure::Result;
use gorenstein::{Parametrization, Polys, Syntax};
use serde_json::json;

fn texts(polys: &Polys, names: &[String], format: Format) -> Result<Vec<String>> {
    let syntax = if format == Format::Julia { Syntax::Julia } else { Syntax::Singular };
    (0..polys.len()).map(|i| Ok(renamed(&polys.format(i, syntax)?, names))).collect()
}

fn list(texts: &[String], (names, p): (&[String], u64), format: Format) -> String {
    let all = texts.join(",\n");
    match format {
        Format::Julia => format!("[{all}]\n"),
        Format::Msolve => format!("{}\n{p}\n{}\n", names.join(","), all.replace(' ', "")),
        Format::Text | Format::Json => all + "\n",
    }
}

pub fn basis(basis: &Polys, ring: &Ring, format: Format) -> Result<String> {
    let (texts, p) = (texts(basis, &ring.names, format)?, ring.field.characteristic());
    Ok(match format {
        Format::Json => {
            format!("{:#}\n", json!({ "variables": ring.names, "characteristic": p, "lex": texts }))
        }
        _ => list(&texts, (&ring.names, p), format),
    })
}

/// With a note that says how to read it.
pub fn parametrization(
    found: &Parametrization,
    ring: &Ring,
    format: Format,
) -> Result<(String, Vec<String>)> {
    let mut candidates = (0..).map(|k| if k == 0 { "t".into() } else { format!("t{k}") });
    let t = [candidates.find(|name| !ring.names.contains(name)).unwrap_or_default()];
    let form = texts(&found.form, &ring.names, format)?.concat();
    let (all, p) = (texts(&found.polynomials, &t, format)?, ring.field.characteristic());
    let [name] = &t;
    if format == Format::Json {
        let result = json!({
            "variables": ring.names, "characteristic": p, "parameter": name, "form": form, "f": all[0], "g": all[1..],
        });
        return Ok((format!("{result:#}\n"), Vec::new()));
    }
    let note = format!(
        "with {name} = {form}, the points are the roots of the first polynomial f, and each coordinate is one of the others over f'"
    );
    Ok((list(&all, (&t, p), format), vec![note]))
}
