//! The checks of `fuzz/`, on seeded random input. `FUZZ_ROUNDS` asks for more of it.

#[path = "../fuzz/checks/numbers.rs"]
mod numbers;
mod planted;
#[path = "../fuzz/checks/tables.rs"]
mod tables;

use planted::Random;

/// For each round, a source of numbers below a bound.
fn rounds(times: u64) -> impl Iterator<Item = impl FnMut(usize) -> usize> {
    let rounds = std::env::var("FUZZ_ROUNDS").map_or(500, |text| text.parse().unwrap());
    (0..rounds * times).map(|seed| {
        let mut random = Random(seed);
        move |bound: usize| (random.unit() * bound as f64) as usize
    })
}

/// Runs a check, and shows the input if it fails.
fn tried<T: std::fmt::Debug + std::panic::RefUnwindSafe + ?Sized>(check: fn(&T), input: &T) {
    assert!(std::panic::catch_unwind(|| check(input)).is_ok(), "the input was {input:?}");
}

#[test]
fn any_text_is_one_number_or_is_refused() {
    const PIECES: [&str; 24] = [
        "0",
        "1",
        "7",
        "00",
        "49",
        "308",
        "18446744073709551557",
        "-",
        "\u{2212}",
        "+",
        ".",
        "/",
        "e",
        "E-",
        "i",
        "im",
        "j",
        " ",
        ",",
        "\u{feff}",
        "\u{a0}",
        "nan",
        "_",
        "\u{663}",
    ];
    for mut below in rounds(20) {
        // Digits and signs come up most, so that many of the texts are numbers.
        let reach = [13, PIECES.len()][below(2)];
        let text: String = (0..below(6)).map(|_| PIECES[below(reach)]).collect();
        tried(numbers::check, text.as_str());
    }
}

#[test]
fn any_table_gets_a_verdict_that_holds_or_is_refused() {
    for mut below in rounds(1) {
        // A few values, repeated, make tables of low rank and with vanishing minors.
        let palette: Vec<u8> =
            (0..1 + below(6)).map(|_| [0, 1, below(256) as u8][below(3)]).collect();
        let mut bytes: Vec<u8> = (0..3).map(|_| below(256) as u8).collect();
        bytes.extend((0..below(60)).map(|_| palette[below(palette.len())]));
        tried(tables::check, &bytes[..]);
    }
}
