//! Terms as people type, paste and save them.

use crate::guess::{found, guess, refused};
use crate::program::scratch;
use serde_json::json;

const CLEAN: &str = "-1 2 -4 8 -16 32 -64 128 -256 512 -1024 2048";

fn with(separator: &str) -> String {
    CLEAN.replace(' ', separator)
}

#[test]
fn a_list_gives_the_same_however_it_is_written() {
    let expected = guess(CLEAN, "").out;
    assert!(
        expected.contains("Read 12 terms") && expected.contains("a(n) = -(-2)^n"),
        "{expected}"
    );
    let list = with(", ");
    let wrapped = list.replace("32, ", "32,\n");
    let mut texts: Vec<String> =
        [",", ", ", " ,", ";", "; ", "\t", " | ", "\u{a0}", "\n", ",\n", "\r\n", "\r", "\n\n"]
            .map(with)
            .into();
    texts.extend([
        format!("{list}, ..."),
        format!("{}…", with("，").replace('1', "１")),
        format!("{list}."),
        format!("{list}, etc."),
        format!("\u{feff}{}\r\n", list.replace('-', "−")),
        format!("Out[3]= {{{wrapped}}}"),
        format!("%1 = [{list}]"),
        format!("a = np.array([{wrapped}]);"),
        format!("terms := [\n{wrapped},\n];"),
        format!("[{}]", CLEAN.replace("128 ", "128\n ")),
        format!("['{}']", with("', '")),
        format!("\"{}\"", with("\",\"")),
        format!("Rational{{Int64}}[{}//1]", with("//1, ")),
        format!("A122803 ,{},", with(",")),
        format!("Powers, from 2024\n\n{wrapped} # so far\n(list; graph; refs)\n"),
        format!(",,\nvalue,,\n{},,\n,,\n", with(",,\n")),
        format!(
            "%I A122803\n%S A122803 {}\n%N A122803 2, 3.\n%O A122803 0,2",
            with(",").replace("32,", "32,\n%T A122803 ")
        ),
    ]);
    let utf16 =
        [0xfeff].into_iter().chain(list.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    for bytes in texts.into_iter().map(String::into_bytes).chain([utf16]) {
        let outcome = guess(&bytes, "");
        assert_eq!(outcome.out, expected, "{}for {}", outcome.err, String::from_utf8_lossy(&bytes));
    }
    std::fs::write(scratch("powers.txt"), &list).unwrap();
    for arguments in [CLEAN, &list, &with(","), &format!("--next 5 [{list}] --mod 0"), "powers.txt"]
    {
        assert_eq!(guess("", arguments).out, expected, "{arguments}");
    }
}

#[test]
fn indices_and_empty_cells() {
    let b_file = "1 3\n2 6\n3 12\n4 24\n6 96\n";
    let expected = found(b_file, "", 0);
    assert_eq!(expected["holes"], json!([{ "index": ["5"], "value": "48" }]));
    let with_empty = b_file.replace("6 96", "5 \n6 96");
    for text in [
        format!("# b-file\r\n{}\r\n\r\n", b_file.replace('\n', "\r\n")),
        format!("n,a(n)\n{}", with_empty.replace(' ', ",")),
        with_empty.replace(' ', ";"),
        with_empty.replace(' ', "\t"),
        b_file.replace(' ', ": "),
        b_file.replace(' ', ".000e+00 "),
        b_file.lines().rev().map(|line| format!("| {} |\n", line.replace(' ', " | "))).collect(),
        "{{1, 3}, {2, 6}, {3, 12}, {4, 24}, {6, 96}}".into(),
    ] {
        let mut result = found(&text, "", 0);
        result["notes"] = json!([]);
        assert_eq!(result, expected, "{text}");
    }
    for (text, flags) in [("3,6,12,24,,96", "--offset 1"), ("%S 3,6,12,24,?,96\n%O 1,1", "")] {
        assert_eq!(found(text, flags, 0)["holes"], expected["holes"]);
    }
}

#[test]
fn a_flag_settles_what_is_ambiguous() {
    for (text, words, flags, next) in [
        ("256, 512, 1,024, 2,048", "line 1: '1,024'", "--comma thousands", "4096"),
        ("256\n512\n1,024\n2,048", "line 3: '1,024'", "--comma thousands", "4096"),
        ("1,5;2,25;3,375", "--comma decimal", "--comma decimal", "81/16"),
        ("1 2 4\n8 16 32\n64 128", "line 3 has 2 numbers", "--layout terms", "256"),
        ("1 2\n4 8\n16 32", "--layout terms", "--layout terms", "64"),
        ("1\n2\n\n4\n8", "line 3 is empty", "--layout terms", "16"),
        ("0 1\n1 2\n2 4\n9 512\n20 1048576", "--layout indexed", "--layout indexed", "2097152"),
    ] {
        refused(text, "", 1, words);
        assert_eq!(found(text, flags, 0)["next"][0]["value"], next);
    }
    refused("n,a,b\n0,1,1\n1,5,3\n2,25,9\n3,125,27", "", 1, "only number the rows");
}

#[test]
fn a_fault_is_named_with_its_line() {
    for (text, words) in [
        ("", "no terms"),
        ("?, ?", "only holes"),
        ("1, 2,\n4, x8, 16", "line 2: 'x8' is not a number"),
        ("1\n2\nfour\n8", "line 3: 'four'"),
        ("a(0) = 1, a(1) = 2, a(2) = 4", "line 1: 'a'"),
        ("inf\n2\n4", "line 1: 'inf'"),
        ("l,2,4,8\n2,4,8,16\n4,8,16,32", "line 1: 'l'"),
        ("0 1\n1 2\n? 4\n3 8\n4 16\n5 32", "line 3: the index '?'"),
        ("1 2 - 4", "line 1: '-'"),
        ("1\n2/0\n4", "line 2: \"2/0\": the denominator is zero"),
        ("1, 2, ..., 64", "line 1: the dots"),
        ("1\n2\n...\n64", "line 3: the dots"),
        ("256, 512, 1 024", "line 1: '1 024'"),
        ("256,512,1,024,2,048", "line 1: '1,024'"),
        ("[1, 2,\n4, 8", "line 1 opens a bracket"),
        ("1, 2,\n4, 8]", "line 2 closes a bracket"),
        ("[1] 1 2 4 8", "inside brackets"),
        ("[[[1, 2], [3, 4]], [[5, 6], [7, 8]]]", "three deep"),
        ("0 1\n1 2\n2 4\n2 8\n3 8", "line 4 repeats the index of line 3"),
        ("0 1\n1 2 4\n2 4\n3 8", "line 2 has 3 numbers"),
        ("%S 1,2,4\n%S 1,3,9", "line 2 starts a second sequence"),
    ] {
        refused(text, "", 1, words);
    }
    refused("0 1\n1/2 2", "--layout indexed", 1, "line 2: the index '1/2'");
    refused("0 1\n9999999999 2", "--layout indexed", 1, "apart");
    refused("1\n1 2 3", "--layout triangle", 1, "line 2");
    refused("0 1\n1 2\n2 4", "--offset 1", 2, "their own indices");
    refused("", "b000045.txt", 1, "b000045.txt: ");
}
