//! `gorenstein guess` on sequences and tables whose formulas are known.

use crate::program::{Outcome, finish, start_of};
use serde_json::{Value, json};

pub fn guess(input: impl AsRef<[u8]>, flags: &str) -> Outcome {
    finish(start_of("guess", flags), input.as_ref())
}

/// The JSON of a run that must end with this status.
#[track_caller]
pub fn found(input: impl AsRef<[u8]>, flags: &str, status: i32) -> Value {
    let outcome = guess(&input, &format!("{flags} --format json"));
    let text = String::from_utf8_lossy(input.as_ref());
    assert_eq!(outcome.status, Some(status), "{}for {flags} {text}", outcome.err);
    serde_json::from_str(&outcome.out).unwrap()
}

#[track_caller]
pub fn refused(input: &str, flags: &str, status: i32, words: &str) {
    let Outcome { status: own, out, err } = guess(input, flags);
    assert!(own == Some(status) && err.contains(words), "{own:?} {out}{err}for {flags} {input}");
}

#[track_caller]
fn says(flags: &str, lines: &[&str]) {
    let Outcome { out, err, .. } = guess("", flags);
    for line in lines {
        assert!(out.lines().any(|own| own == *line), "{out}{err}lacks {line}");
    }
}

fn values(list: &Value) -> Vec<i64> {
    let value = |own: &Value| own["value"].as_str().unwrap().parse().unwrap();
    list.as_array().unwrap().iter().map(value).collect()
}

fn planted(n: i64) -> i64 {
    (n * n - 4) * 3i64.pow(n as u32) + 5 * (-2i64).pow(n as u32)
}

#[test]
fn formulas_and_terms_respect_the_offset() {
    for first in [0, 1, 7] {
        let lines = (first..first + 14).filter(|&n| n != first + 10);
        let b_file: String = lines.map(|n| format!("{n} {}\n", planted(n))).collect();
        let result = found(format!("# A b-file\n{b_file}"), "--term 0 --term 5^2 --next 2", 0);
        // (x - 3)^3 (x + 2).
        assert_eq!(result["recurrence"]["coefficients"], json!(["7", "-9", "-27", "54"]));
        assert_eq!(result["recurrence"]["from"], first + 4);
        assert_eq!(result["confirmations"], json!([13 - 8]));
        let form = json!({ "text": "(n^2 - 4)*3^n + 5*(-2)^n", "exact": true, "from": [first] });
        assert_eq!(result["closed_form"], form);
        assert_eq!(values(&result["holes"]), [planted(first + 10)]);
        assert_eq!(values(&result["next"]), [planted(first + 14), planted(first + 15)]);
        assert_eq!(values(&result["terms"]), [planted(0), planted(25)]);
    }
    says(
        "3 6 12 24 --offset -2",
        &["Generating function: 3*x^(-2)/(1 - 2*x)", "Closed form: a(n) = 12*2^n for n >= -2"],
    );
    says(
        "0 2 8 24 64 --offset 1000",
        &[
            "Generating function: 2*x^1001/(1 - 4*x + 4*x^2)",
            "Closed form: a(n) = (n-1000)*2^(n-1000) for n >= 1000",
        ],
    );
}

#[test]
fn a_far_term_modulo_a_prime() {
    // The Fibonacci numbers have the period 50 modulo 101, and a(-8) is -21.
    let result =
        found("1 1 2 3 5 8", "--offset 1 --mod 10^2+1 --term 10^30+11 --term -8 --term 1e40", 0);
    assert_eq!(values(&result["terms"]), [89, 101 - 21, 0]);
    assert_eq!(result["terms"][0]["index"], json!([format!("1{}11", "0".repeat(28))]));
    refused("1 2 4 8", "--term 10^30", 1, "--mod gives it");
    refused("1 2 4 8", "--term 1/2", 2, "must be an integer");
    refused("1 2 4 8", "--term 1,2", 2, "--term has 2 integers");
    refused("1 2 4 8", "--mod 10", 2, "prime");
    refused("1 2\n1/7 8", "--mod 7 --layout terms", 1, "line 2: \"1/7\"");
}

#[test]
fn closed_forms_of_each_kind() {
    says(
        "9 7 1 2 4 8 16 32 --term -1",
        &[
            "Recurrence: a(n) = 2*a(n-1) for n >= 3",
            "Closed form: a(n) = 1/4*2^n for n >= 2",
            "Term: a(-1) is not determined, since the recurrence cannot be run backwards",
        ],
    );
    says("4 5 0 0 0", &["Generating function: 4 + 5*x", "Closed form: a(n) = 0 for n >= 2"]);
    says("0 0 0", &["Recurrence: a(n) = 0 for n >= 0", "Generating function: 0"]);
    says("-1 1/2 -1/4 1/8", &["Closed form: a(n) = -(-1/2)^n for n >= 0"]);
    // The golden ratio is 1.6180339887499.
    says(
        "2 1 3 4 7",
        &["Closed form, rounded: a(n) = 1.61803398875^n + (-0.61803398875)^n for n >= 0"],
    );
    says("2 0 -2 0 2", &["Closed form, rounded: a(n) = I^n + (-I)^n for n >= 0"]);
    // n² times the Lucas numbers.
    says(
        "0 1 12 36 112 275 648 1421 3008 6156 12300 24079 46368",
        &["Closed form, rounded: a(n) = n^2*1.61803398875^n + n^2*(-0.61803398875)^n for n >= 0"],
    );
    // The roots are 1 ± √2/10¹³.
    says(
        "0 1 2 3.00000000000000000000000002 4.00000000000000000000000008",
        &["Closed form: none, since the roots are irrational, and too close to be rounded"],
    );
    says("2 1 3 4 7 --mod 7", &["Closed form: none, since some roots lie outside GF(7)"]);
    says("0 0 1 1 0 0 1 1 --mod 2", &["Closed form: a(n) = binomial(n, 2) for n >= 0"]);
}

#[test]
fn holes_are_filled_in_wherever_they_are() {
    let scattered = found("0 1 ? 2 3 ? 8 13 ? 34 55 ? 144", "", 0);
    assert_eq!(values(&scattered["holes"]), [1, 5, 21, 89]);
    let result = found("?, ?, 4, 8, 16, ?, 64, ?", "--next 1", 0);
    assert_eq!(values(&result["holes"]), [1, 2, 32, 128]);
    assert_eq!(result["next"], json!([{ "index": ["8"], "value": "256" }]));
}

#[test]
fn an_unconfirmed_guess_is_never_given_as_confirmed() {
    for (terms, verdict, needed) in [("1 1 2 3", "unique", 5), ("2 3 5 7 11", "consistent", 7)] {
        let result = found(terms, "--term 9", 3);
        assert_eq!((&result["verdict"], &result["confirmed"]), (&json!(verdict), &json!(false)));
        assert_eq!(result["needed"]["terms"], needed);
        assert!(["next", "terms", "closed_form"].iter().all(|key| result[key].is_null()));
        let text = guess(terms, "--unconfirmed --term 9").out;
        let formulas: Vec<&str> = text.split_once("\n\n").unwrap().1.lines().collect();
        assert!(formulas.len() == 5 && formulas.iter().all(|line| line.contains("(unconfirmed):")));
    }
    assert_eq!(values(&found("1 1 2 3", "--unconfirmed --term 9", 0)["terms"]), [55]);
    assert!(guess("1 0 1 0 1 0", "--mod 2").out.contains("about once in 4 times"));

    let primes = (2..600).filter(|&n| (2..n).all(|d| n % d != 0)).take(100);
    let result = found(primes.map(|p| format!("{p}\n")).collect::<String>(), "", 3);
    assert_eq!((&result["rank"], &result["recurrence"]), (&json!(50), &Value::Null));
}

#[test]
fn a_table_gives_the_same_in_each_layout() {
    let a = |i: u32, j: u32| 2 + 3 * 2i64.pow(i + j) - 3i64.pow(i);
    let rows = |entry: &dyn Fn(u32, u32) -> Option<i64>| -> Vec<Vec<i64>> {
        (0..6).map(|i| (0..6).filter_map(|j| entry(i, j)).collect()).collect()
    };
    let lines = |rows: &[Vec<i64>]| -> String {
        let line = |row: &Vec<i64>| row.iter().map(|x| format!("{x:6}")).collect::<String>() + "\n";
        rows.iter().map(line).collect()
    };
    let grid = rows(&|i, j| Some(a(i, j)));
    let indexed = |k: u32| format!("({}, {}): {}\n", k % 6, k / 6, a(k % 6, k / 6));
    let texts = [
        (lines(&grid), "rows"),
        (format!("{grid:?}"), "rows"),
        (format!("[{}]", lines(&grid).trim().replace('\n', ";")), "rows"),
        (lines(&grid).replace(&format!(" {}\n", a(5, 5)), " ?\n"), "rows"),
        (lines(&rows(&|i, j| (i + j < 6).then(|| a(i, j)))), "rows"),
        (lines(&rows(&|n, k| (k <= n).then(|| a(n - k, k)))), "triangle"),
        ((0..36).map(indexed).collect(), "indexed"),
        ((0..36).map(indexed).collect::<String>().replace(['(', ')', ':', ','], ""), "indexed"),
    ];
    for (text, layout) in texts {
        let result = found(&text, "--term 10,20", 0);
        assert_eq!(
            (&result["layout"], &result["basis"]),
            (&json!(layout), &json!(["1", "x", "y"]))
        );
        assert_eq!(result["relations"][2], "y^2 - 3*y + 2");
        assert_eq!(
            result["matrices"][0],
            json!([["0", "-2", "-2"], ["1", "4", "1"], ["0", "-1", "2"]])
        );
        assert_eq!(result["closed_form"]["text"], "-3^i + 3*2^i*2^j + 2");
        assert_eq!(values(&result["terms"]), [a(10, 20)]);
    }
    let short = found("4\n5 7\n5 11 13", "", 3);
    assert_eq!(short["needed"]["indices"], json!([[3, 0], [2, 1], [1, 2], [0, 3]]));
}
