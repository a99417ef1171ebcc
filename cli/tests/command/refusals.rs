//! Ambiguous and faulty input gets a message with the line and the cause, and no result.

use crate::planted::{clean, lines, ring};
use crate::program::{json, run, scratch};

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, flags: &str, status: i32, parts: &[&str]) {
    let outcome = run(file, flags);
    assert_eq!((outcome.status, outcome.out.as_str()), (Some(status), ""), "{}", outcome.err);
    for part in parts {
        assert!(outcome.err.contains(part), "'{part}' is not in: {}", outcome.err);
    }
}

/// The clean file with another text on this line.
fn with_line(line: usize, text: &str) -> String {
    "time,volts\n".to_owned()
        + &ring(|k, t, v| if k + 2 == line { text.into() } else { format!("{t},{v}") })
}

#[test]
fn a_faulty_row() {
    for (line, text, cause) in [
        (12, "0.010,overload", "'overload' is not a number"),
        (12, "0.010,(0.36)", "'(0.36)' is not a number"),
        (12, "0.010,0.36-", "'0.36-' is not a number"),
        (12, "0.010,inf", "is not finite"),
        (12, "0.010,1e999", "is not finite"),
        (12, "0.010,\"1,5\"", "has a decimal comma"),
        (12, "time,volts", "is not a number"),
        (12, ",1.5", "has no time"),
        (12, "0.010", "has 1 cell,"),
        (12, "0.010,1.5,1.5", "has 3 cells"),
        (12, "0.009,1.5", "is also that of line 11"),
        (12, "0.002,1.5", "goes from 0.009 to 0.002"),
        (2, "0.000,overload", "is not a number"),
        (2, "about 0.000,1.5", "is not a number"),
        (2, "０.０００,1.5", "is not a number"),
        (2, ",1.5", "has no time"),
        (61, "0.059,overload", "is not a number"),
    ] {
        assert_refused(
            with_line(line, text),
            "",
            1,
            &[&format!("standard input: line {line}"), cause],
        );
    }
    assert_refused(
        ring(|_, t, v| format!("{t},{v},{v} V")),
        "",
        1,
        &["line 1, column 3", "not a number"],
    );
}

#[test]
fn a_faulty_first_row_is_no_header() {
    for file in [clean().replace(',', "\t"), "volts\n".to_owned() + &ring(|_, _, v| v.into())] {
        assert_refused(
            file.replacen('\n', "\nabout ", 1),
            "",
            1,
            &["line 2, column 1", "not a number"],
        );
    }
}

#[test]
fn a_file_without_data() {
    assert_refused("", "", 1, &["no numbers"]);
    assert_refused("time,volts\n", "", 1, &["no column holds numbers", "line 1"]);
    assert_refused(
        "time,volts\n".to_owned() + &ring(|_, t, _| format!("{t},")),
        "",
        1,
        &["no other column"],
    );
    assert_refused("time,volts\n0.5,1.5\n", "", 1, &["line 2", "two times"]);
    assert_refused(b"PK\x03\x04\x14\0\x06\0\x08", "", 1, &["workbook", "CSV"]);
    assert_refused("", "absent.csv", 1, &["absent.csv"]);
}

#[test]
fn an_ambiguous_decimal_mark() {
    let thousands = lines(12, |k| format!("{k}\t{:.3}", 900.0 * 0.8f64.powf(k))).replace('.', ",");
    assert_refused(&thousands, "", 1, &["line 1", "'900,000'", "--decimal"]);
    for (mark, amplitude) in [("comma", 900.0), ("point", 900_000.0)] {
        let result = json(&thousands, &format!("--decimal {mark}"));
        crate::program::assert_near(
            &result["channels"][0]["modes"][0]["amplitude"],
            amplitude,
            1e-4 * amplitude,
        );
    }
    let pairs = "40,5\n13,5\n4,5\n1,5\n0,5\n";
    assert_refused(pairs, "", 1, &["line 1", "'40,5'", "--decimal"]);
    assert_eq!(json(pairs, "--decimal comma"), json(pairs.replace(',', "."), ""));
    assert_refused(clean().replace('.', ","), "", 1, &["line 2", "semicolons"]);
}

#[test]
fn ambiguous_rows_and_columns() {
    let gap = ring(|k, _, v| if k == 4 { "" } else { v }.into());
    assert_refused(gap, "", 1, &["line 5 is empty", "NaN"]);
    assert_refused(
        ring(|_, _, v| format!("{v},{v}")),
        "",
        1,
        &["line 10", "from -1.8629 to -1.8285", "--step"],
    );
    assert_refused(clean(), "--rate 500", 1, &["line 2", "column 1", "--values"]);
    assert_refused(
        ring(|k, _, v| format!("10:00:{k:02},{v}")),
        "",
        1,
        &["line 1", "clock", "--step"],
    );
    assert_refused(
        ring(|k, _, v| format!("{k},{},{v}", 1.1f64.powi(k as i32))),
        "",
        1,
        &["line 1", "--time"],
    );
    assert_refused(
        ring(|k, _, v| format!("{},{v}", k / 2)),
        "--time 1",
        1,
        &["line 2", "repeated"],
    );
    assert_refused(
        "1,2,3,4,5,6,7,8,9,10\n9,8,7,6,5,4,3,2,1,0\n",
        "",
        1,
        &["line 1", "as a column"],
    );
    let three = ring(|_, t, v| format!("{t},{v},0.1"));
    assert_refused(format!("t,y,std err\n{three}"), "", 1, &["column 3", "--errors"]);
    assert_refused(format!("t,re,im\n{three}"), "", 1, &["column 3", "--complex"]);
    assert_refused(format!("t,y,y\n{three}"), "--values y", 1, &["same name"]);
}

#[test]
fn wrong_flags() {
    assert_refused(clean(), "--values amps", 1, &["--values", "'amps'", "column 2 ('volts')"]);
    assert_refused(clean(), "--values 2 --errors volts", 1, &["twice"]);
    assert_refused(clean(), "--complex --time 1", 1, &["pairs"]);
    for flags in
        ["--step 0", "--rate -1", "--step 1 --rate 1", "--tolerance 1", "--rank 0", "--noise pink"]
    {
        assert_refused(clean(), flags, 2, &[flags.split(' ').next().unwrap()]);
    }
    assert_refused(clean(), "--plot data.csv", 2, &[".svg"]);
    assert_refused(clean(), "--errors 2 --noise poisson", 2, &["--noise"]);
    assert_refused(clean(), "--log y", 2, &["--plot"]);
    assert_refused(clean(), "--covariance -", 2, &["not both"]);
}

#[test]
fn wrong_errors() {
    for (cell, cause) in
        [("0", "must be positive"), ("-1", "must be positive"), ("", "has no error")]
    {
        let file = ring(|k, t, v| format!("{t},{v},{}", if k == 6 { cell } else { "0.1" }));
        assert_refused(file, "--errors 3", 1, &["line 7, column 3", cause]);
    }
    for (matrix, cause) in [
        ("1 0\n0 1\n", "has 2 rows, but the data have 3"),
        ("1 0 0\n0 1 0\n", "square"),
        ("1 0 0\n0 -1 0\n0 0 1\n", "line 2, column 2"),
        ("1 0 0\n0 1 nan\n0 0 1\n", "line 2, column 3"),
        ("1 2 0\n2 1 0\n0 0 1\n", "positive definite"),
    ] {
        std::fs::write(scratch("wrong.txt"), matrix).unwrap();
        assert_refused("4\n2\n1\n", "--covariance wrong.txt", 1, &["wrong.txt", cause]);
    }
}
