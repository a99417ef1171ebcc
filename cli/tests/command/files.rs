//! A file as users save it gives the same result as a clean one.

use crate::planted::{RING, clean, ring};
use crate::program::{json, modes, run, scratch};

/// The file gives the clean one's modes to the last bit, under this name.
#[track_caller]
fn assert_same(file: impl AsRef<[u8]>, flags: &str, name: &str) {
    let (found, expected) = (json(file, flags), json(clean(), ""));
    assert_eq!(found["channels"].as_array().unwrap().len(), 1);
    assert_eq!(found["channels"][0]["name"], name);
    assert_eq!(modes(&found, 0), modes(&expected, 0));
}

fn body() -> String {
    ring(|_, t, v| format!("{t},{v}"))
}

#[test]
fn the_clean_file_has_the_planted_wave() {
    std::fs::write(scratch("clean.csv"), clean()).unwrap();
    let result = json("", "clean.csv");
    assert_eq!(modes(&result, 0).len(), 1);
    RING.assert_is_covered(&modes(&result, 0)[0]);
    assert_eq!(result, json(clean(), "-"));
}

#[test]
fn separators_and_decimal_marks() {
    for separator in [";", "\t", " ", "    ", " \t ", "|", ", ", " ; "] {
        let file = clean().replace(',', separator);
        assert_same(&file, "", "volts");
        if separator != ", " {
            assert_same(file.replace('.', ","), "", "volts");
        }
    }
    assert_same("sep=;\n".to_owned() + &clean().replace(',', ";"), "", "volts");
    assert_same(ring(|k, t, v| format!("{t}{}{v}", "\t".repeat(1 + k % 2))), "", "column 2");
    assert_same(clean().replace('\n', ",,\n"), "", "volts");
    assert_same(ring(|_, t, v| format!("{t:>10}{v:>10}")), "", "column 2");
}

#[test]
fn quotes() {
    let quoted = ring(|_, t, v| format!("\"{t}\", \"{v}\""));
    assert_same(format!("\"time\",\"a \"\"b\"\", c\"\n{quoted}"), "", "a \"b\", c");
    assert_same(quoted.replace('.', ","), "", "column 2");
    assert_same(format!("\"time\n(s)\",\"left\nside\"\n{}", body()), "", "left side");
    assert_same(format!("\"a 5 inch disc\n{}", clean()), "", "volts");
}

#[test]
fn line_ends_and_encodings() {
    for end in ["\r\n", "\r", "\r\r\n", "\n\n", " \n"] {
        assert_same(clean().replace('\n', end), "", "volts");
    }
    assert_same(clean().trim_end(), "", "volts");
    assert_same(clean() + "\u{1a}", "", "volts");
    assert_same(format!("\u{feff}{}", body()), "", "column 2");
    let text = format!(
        "\u{feff}{}",
        clean().replace("volts", "µV").replace(',', "\t").replace('\n', "\r\n")
    );
    assert_same(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), "", "µV");
    assert_same(text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>(), "", "µV");
    assert_same([b"time,\xb5V\n", body().as_bytes()].concat(), "", "\u{fffd}V");
}

#[test]
fn spellings_of_numbers() {
    assert_same(clean().replace('-', "−"), "", "volts");
    assert_same(ring(|_, t, v| format!("+{t}E+00,{v}D0")), "", "column 2");
    assert_same(ring(|_, t, v| format!("({t}+0j) ({v}+0j)")), "", "column 2");
    // The values are moved up by a million, and their thousands are grouped.
    let grouped = |mark: &str, decimal: &str| {
        let value = |v: &str| format!("{:.4}", v.parse::<f64>().unwrap() + 1_000_100.0);
        json(
            ring(|_, t, v| {
                format!("{t}\t1#000#{}", &value(v)[4..]).replace('.', decimal).replace('#', mark)
            }),
            "",
        )
    };
    for (mark, decimal) in [(",", "."), (".", ","), ("'", "."), ("\u{a0}", ",")] {
        assert_eq!(grouped(mark, decimal), grouped("", "."));
    }
}

#[test]
fn titles_comments_and_footers() {
    assert_same(format!("Run 7, 12 May 2024\n\n{}\n,\n", clean()), "", "volts");
    assert_same(
        format!("# made by \"a script\n# time volts\n{}", body().replace(',', " ")),
        "",
        "volts",
    );
    assert_same(format!("time (s)  volts (V)\n{}", body().replace(',', " ")), "", "volts (V)");
    for second in ["s,V", "(s),(V)", "-,-", "------,------", "% a remark"] {
        assert_same(format!("time,volts\n{second}\n{}", body()), "", "volts");
    }
    let interrupted = ring(|k, t, v| match k {
        9 => format!("\n,\n  \n# a pause\n{t},{v} # resumed"),
        _ => format!("{t},{v}"),
    });
    assert_same(interrupted, "", "column 2");
    assert_same(clean() + "\nTotal,12.5\n", "", "volts");
    assert!(run(clean() + "\nTotal,12.5\n", "").err.contains("from line 63 on is not read"));
}

#[test]
fn oscilloscopes() {
    let settings = "Model,MSO54\nRecord Length,1000\nSample Interval,1e-3\n";
    assert_same(format!("{settings}\nTIME,CH1\n{}", body()), "", "CH1");
    assert_same(format!("{settings}{}", body()), "", "column 2");
    assert_same(format!("60\n{}", clean()), "", "volts");
    let beside = ["Record Length,60", "Sample Interval,1e-3", "Source,CH1", "Vertical Scale,0.5"];
    assert_same(
        ring(|k, t, v| format!("{},,{t},{v},", beside.get(k).unwrap_or(&","))),
        "",
        "column 5",
    );
    let counted = ring(|k, _, v| format!("{k},{v},"));
    assert_same(
        format!("X,CH1,Start,Increment,\nSequence,Volt,0,1e-3\n{counted}"),
        "--step 1e-3",
        "CH1",
    );
}

#[test]
fn columns_that_are_not_channels() {
    let indexed = ring(|k, t, v| format!("{k},{t},{v}"));
    for header in [",time,volts", ",x,volts", "Unnamed: 0,x,volts", "n,x,volts"] {
        assert_same(format!("{header}\n{indexed}"), "", "volts");
    }
    assert_same(format!(",0,1\n{indexed}"), "", "1");
    assert_same(&indexed, "", "column 3");
    assert_same(ring(|_, t, v| format!("Sample 1\t{t}\t{v}")), "", "column 3");
    let from_r = ring(|k, t, v| format!("\"{}\" {t} {v}", k + 1));
    assert_same(format!("\"x\" \"volts\"\n{from_r}"), "", "volts");
    assert_same(ring(|_, t, v| format!("left,{t},,{v},ok")), "", "column 4");
    assert_same("volts,Time (s)\n".to_owned() + &ring(|_, t, v| format!("{v},{t}")), "", "volts");
    assert_same(
        ring(|k, _, v| format!("2024-05-12 10:00:00.{k:03},{v}")),
        "--rate 1000",
        "column 2",
    );
}

#[test]
fn columns_by_name_and_number() {
    let file = "a,b,Volts,x\n".to_owned() + &ring(|k, t, v| format!("{},7,{v},{t}", k % 3));
    for flags in ["--time x --values volts", "--time 4 --values 3-3", "--rate 1000 --values Volts"]
    {
        assert_same(&file, flags, "Volts");
    }
    assert_same(clean(), "--rate 1000", "volts");
}

#[test]
fn a_single_column() {
    let single = ring(|_, _, v| v.into());
    assert_same(&single, "--step 0.001", "column 1");
    assert_same(format!("volts\n-\n{single}\n\n"), "--rate 1000", "volts");
    assert_same(single.replace('.', ","), "--rate 1000", "column 1");
    assert_same(single.replace('\n', "\r\r\n"), "--rate 1000", "column 1");
    assert_same(format!("Record Length,60\n{single}"), "--rate 1000", "column 1");
    assert_eq!(json(&single, "")["step"], 1.0);
    assert!(run(format!("0\n{single}"), "").err.contains("line 1 is read as data"));
}

#[test]
fn a_channel_may_start_late_or_end_early() {
    for kept in [0..20, 0..50, 10..60] {
        let file = ring(|k, _, v| format!("{},{v}", if kept.contains(&k) { v } else { "" }));
        let result = json(file, "--rate 1000");
        assert_eq!(result["channels"][0]["samples"], kept.len());
        assert_eq!(result["channels"][1]["samples"], 60);
    }
}

#[test]
fn a_missing_sample_is_a_hole() {
    let with_row =
        |row: &str| ring(|k, t, v| if k == 20 { row.into() } else { format!("{t},{v}") });
    let expected = json(with_row(""), "");
    assert_eq!(expected["missing"], 1);
    RING.assert_is_covered(&modes(&expected, 0)[0]);
    for row in ["NaN,NaN", "0.020,nan", "0.020,", "0.020,NA", "#N/A,#N/A", "0.020,#DIV/0!"] {
        assert_eq!(json(with_row(row), ""), expected, "{row}");
    }
    for word in ["NaN", "\"\"", "#N/A"] {
        let single = ring(|k, _, v| if k == 20 { word } else { v }.into());
        assert_eq!(modes(&json(single, "--rate 1000"), 0), modes(&expected, 0), "{word}");
    }
}
