//! `gorenstein solve` on bases whose solutions are known.

use crate::program::{Outcome, finish, start_of};
use serde_json::{Value, json};

/// What msolve writes for Katsura's system in three variables.
const KATSURA: &str = "\
#Reduced Groebner basis data
#---
#field characteristic: 0
#variable order:       u, v, w
#monomial order:       graded reverse lexicographical
#length of basis:      4 elements sorted by increasing leading monomials
#---
[u+2*v+2*w-1, 
10*v*w+12*w^2-v-4*w, 
5*v^2-3*w^2-v+w, 
210*w^3-79*w^2+7*v+3*w]:
";

fn solve(input: impl AsRef<[u8]>, flags: &str) -> Outcome {
    finish(start_of("solve", flags), input.as_ref())
}

#[track_caller]
fn printed(input: impl AsRef<[u8]>, flags: &str) -> String {
    let outcome = solve(input, flags);
    assert_eq!(outcome.status, Some(0), "{}", outcome.err);
    outcome.out
}

#[track_caller]
fn refused(input: &str, flags: &str, status: i32, words: &str) {
    let outcome = solve(input, flags);
    assert!(outcome.status == Some(status) && outcome.err.contains(words), "{}", outcome.err);
}

#[test]
fn the_file_of_msolve_gives_points_that_solve_the_equations() {
    let found: Value = serde_json::from_str(&printed(KATSURA, "--format json --real")).unwrap();
    assert_eq!(
        (&found["variables"], found["points"].as_array().unwrap().len()),
        (&json!(["u", "v", "w"]), 4)
    );
    for point in found["points"].as_array().unwrap() {
        let [u, v, w] = [0, 1, 2].map(|i| point["coordinates"][i]["re"].as_f64().unwrap());
        let values =
            [u + 2.0 * (v + w) - 1.0, u * u + 2.0 * (v * v + w * w) - u, 2.0 * v * (u + w) - v];
        assert!(values.iter().all(|value| value.abs() < 1e-15));
    }
    let rational = solve(KATSURA, "--rational --format julia");
    assert_eq!(rational.out, "[  # u, v, w\n  [1//3, 0, 1//3],\n  [1, 0, 0],\n]\n");
    assert!(rational.err.contains("left out 2 solutions"), "{}", rational.err);
}

#[test]
fn a_file_gives_the_same_however_it_was_saved() {
    let utf16: Vec<u8> =
        [0xfeff].into_iter().chain(KATSURA.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let texts = [
        KATSURA.replace('\n', "\r\n"),
        KATSURA.replace('\n', "\r"),
        format!("\u{feff}{}", KATSURA.trim_end()),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain([utf16]) {
        assert_eq!(printed(bytes, ""), printed(KATSURA, ""));
    }
}

#[test]
fn the_lex_basis_reads_back_in_each_format() {
    let lex = printed(KATSURA, "--print lex");
    assert!(lex.starts_with("w^4 - 10/21*w^3 + 1/84*w^2 + 1/84*w,\n"), "{lex}");
    for (format, flags) in
        [("text", "--variables u,v,w"), ("julia", "--variables u,v,w"), ("msolve", "")]
    {
        let text = printed(KATSURA, &format!("--print lex --format {format}"));
        assert_eq!(printed(text, flags), printed(KATSURA, ""));
    }
}

#[test]
fn multiple_points_and_finite_fields() {
    let fat = "_[1]=y2\n_[2]=xy\n_[3]=x3-x2\n";
    assert_eq!(
        printed(fat, "--variables x,y"),
        "[  # x, y\n  [0, 0],  # multiplicity 3\n  [1, 0],\n]\n"
    );
    assert_eq!(printed("x1^2 + 1, x2 - x1", "--mod 5"), "[  # x1, x2\n  [2, 2],\n  [3, 3],\n]\n");
    assert_eq!(printed("x1^2 + 1", ""), "[  # x1\n  [0.0 - 1.0*I],\n  [0.0 + 1.0*I],\n]\n");
    assert_eq!(
        printed("t^2 - 2, s - t", "--variables s,t --print parametrization"),
        "t1^2 - 2,\n4,\n4\n"
    );
    assert!(solve("1", "--variables x").err.contains("no solution"));
    refused("x1^2 + x1, x2^2 + x2", "--mod 2 --print parametrization", 3, "no linear form");
}

#[test]
fn faults_are_named_in_the_words_of_the_file() {
    refused(
        "x^2 + y, x*y + 1, y^2 + 1",
        "--variables x,y",
        1,
        "x*y^2 has two different remainders, by polynomial 2 and polynomial 3",
    );
    refused("x^2 - 1", "--variables x,y", 1, "a power of y alone");
    refused("x^2 - 1,\ny^2 + + z", "--variables x,y", 1, "line 2, column 9");
    refused("\n", "--variables x", 1, "is empty");
    refused("x^2 - 1", "", 1, "--variables");
    refused(&KATSURA.replace("Reduced Groebner basis", "Leading ideal"), "", 1, "-g 2");
    refused(&KATSURA[..KATSURA.len() - 9], "", 1, "cut short");
    refused(KATSURA, "--mod 7", 1, "characteristic is 0");
    refused("x1", "--mod 7 --real", 2, "--real");
}
