//! The table and the CSV say what the JSON says, and header text stays text.

use crate::planted::{clean, lines, ring};
use crate::program::{assert_near, finish, json, modes, output, start};

fn records(text: &str) -> Vec<std::collections::HashMap<String, String>> {
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    reader.deserialize().map(Result::unwrap).collect()
}

#[test]
fn the_table_rounds_each_number_to_its_error() {
    let file = ring(|k, _, v| format!("{},{v},0.002", (k + 250) as f64 / 1e3));
    let (table, result) = (output(&file, "--errors 3"), json(&file, "--errors 3"));
    let row: Vec<&str> =
        table.lines().find(|line| line.contains('±')).unwrap().split_whitespace().collect();
    for (name, cells) in
        ["frequency", "damping", "amplitude", "phase"].iter().zip(row[1..].chunks(3))
    {
        let (value, error) = (cells[0].parse().unwrap(), cells[2].parse().unwrap());
        assert_near(&modes(&result, 0)[0][name], value, 0.05 * error);
        assert_near(&modes(&result, 0)[0][format!("{name}_error")], error, 0.05 * error);
    }
    for part in ["hold at the time 0.25,", "Verdict: flat.", "for 56 degrees of freedom"] {
        assert!(table.contains(part), "{table}");
    }
}

#[test]
fn the_table_shows_powers() {
    let table = output(lines(30, |k| ((3.0 + 2.0 * k) * 0.9f64.powf(k)).to_string()), "");
    let ends: Vec<Vec<&str>> = table
        .lines()
        .skip(3)
        .take(3)
        .map(|line| line.split_whitespace().rev().take(3).collect())
        .collect();
    assert_eq!(ends, [["power", "phase", "amplitude"], ["0", "0", "3"], ["1", "0", "2"]]);
    assert!(table.contains("t^power"));
}

#[test]
fn the_csv_has_every_digit() {
    let rows = records(&output(clean(), "--format csv"));
    assert_eq!((rows.len(), rows[0]["verdict"].as_str()), (1, "flat"));
    for (name, value) in modes(&json(clean(), ""), 0)[0].as_object().unwrap() {
        let number: f64 = rows[0][name].parse().unwrap();
        assert_near(value, number, 2.0 * f64::EPSILON * number.abs());
    }
}

#[test]
fn header_text_stays_text() {
    for (name, in_csv) in
        [("=1+1", "'=1+1"), ("@A1", "'@A1"), ("+x", "'+x"), ("-x", "'-x"), ("a\",\\b", "a\",\\b")]
    {
        let file = clean().replace("volts", &format!("\"{}\"", name.replace('"', "\"\"")));
        assert_eq!(records(&output(&file, "--format csv"))[0]["channel"], in_csv);
        assert_eq!(json(&file, "")["channels"][0]["name"], name);
    }
    assert!(!output(clean().replace("volts", "a\u{1b}[2Jb"), "").contains('\u{1b}'));
}

#[test]
fn closed_pipes_are_no_failure() {
    let mut child = start("");
    drop((child.stdout.take(), child.stderr.take()));
    // The footer makes a note for standard error.
    assert_eq!(finish(child, (clean() + "End\n").as_bytes()).status, Some(0));
}
