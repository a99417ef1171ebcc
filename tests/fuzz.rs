//! The checks of `fuzz/`, on seeded random input. `FUZZ_ROUNDS` asks for more of it.

#[path = "../fuzz/checks/answers.rs"]
mod answers;
#[path = "../fuzz/checks/numbers.rs"]
mod numbers;
mod planted;
#[path = "../fuzz/checks/polynomials.rs"]
mod polynomials;
#[path = "../fuzz/checks/saved.rs"]
mod saved;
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

#[test]
fn any_saved_bytes_give_a_result_or_are_refused() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/saving/version-1"));
    let mut paths: Vec<_> = folder.unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let files: Vec<Vec<u8>> = paths.iter().map(|path| std::fs::read(path).unwrap()).collect();
    for mut below in rounds(4) {
        let file = &files[below(files.len())];
        let mut body = file[24..file.len() - 4].to_vec();
        for _ in 0..1 + below(3) {
            // The shape of a result is at the two ends of its bytes.
            let near = below(body.len().min(60));
            let at = [below(body.len()), near, body.len() - 1 - near][below(3)];
            match below(8) {
                0 => body.insert(at, below(256) as u8),
                1 => drop(body.splice(at..=at, [0xff, 0xff, 0xff, 0xff, below(16) as u8])),
                2 => body[at..].iter_mut().take(8).for_each(|byte| *byte = 0),
                3 => body[at] ^= 1 << below(8),
                4 => body[at] = body[at].wrapping_add([1, 255][below(2)]),
                5 => body[at] = below(256) as u8,
                _ => body[at] = below(4) as u8,
            }
        }
        tried(saved::check, &body[..]);
    }
}

#[test]
fn any_text_is_a_list_of_polynomials_or_is_refused() {
    let pieces: Vec<&str> = "x~y~x1~x2~2~3~+~-~*~^2~,~\n~ ~(~)~/~a~//~[~]~{~}~|~\r\n~#~=~_[1]=~ideal~²~é~1.5e3~im~:~;~^~0~big(~\u{2212}~99999999999999999999".split('~').collect();
    for mut below in rounds(20) {
        let reach = [17, pieces.len()][below(2)];
        let text: String = (0..below(12)).map(|_| pieces[below(reach)]).collect();
        tried(polynomials::check, text.as_str());
    }
}
