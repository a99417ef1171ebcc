//! The result as CSV: a row for each term of each channel, with every digit.

use crate::fit::model::Fit;
use crate::fit::signal::Signal;
use crate::fit::terms::QUANTITIES;
use crate::verdict;

pub fn write(signal: &Signal, fit: &Fit) -> csv::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    // All text is quoted, since some spreadsheets would split it at semicolons.
    let mut out =
        csv::WriterBuilder::new().quote_style(csv::QuoteStyle::NonNumeric).from_writer(&mut bytes);
    let mut header = vec!["channel".to_owned(), "mode".to_owned()];
    header.extend(QUANTITIES.iter().flat_map(|name| [name.to_string(), format!("{name}_error")]));
    header
        .extend(["power", "time", "verdict", "chi_square", "degrees_of_freedom"].map(String::from));
    out.write_record(&header)?;
    for (channel, fitted) in signal.channels.iter().zip(&fit.channels) {
        for term in &fitted.terms {
            let mut row = vec![text(&channel.name), term.mode.to_string()];
            row.extend(
                term.estimates().iter().flat_map(|x| [number(Some(x.value)), number(x.error)]),
            );
            row.extend([
                term.power.to_string(),
                number(Some(term.time)),
                verdict::name(fit.verdict).to_owned(),
                number(fit.chi_square.map(|chi| chi.0)),
                fit.chi_square.map(|chi| chi.1.to_string()).unwrap_or_default(),
            ]);
            out.write_record(&row)?;
        }
    }
    out.flush()?;
    drop(out);
    Ok(bytes)
}

fn number(number: Option<f64>) -> String {
    number.map(|x| format!("{x:?}")).unwrap_or_default()
}

/// An apostrophe keeps a spreadsheet from running the text as a formula.
fn text(name: &str) -> String {
    let guard = if name.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("{guard}{name}")
}
