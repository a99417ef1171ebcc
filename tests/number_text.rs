//! Properties of the number parser: a number equals itself however it is typed, what is written
//! reads back, and no text makes it panic.

use gorenstein::{ErrorKind, Field, Vector};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn fields() -> [Field; 7] {
    let prime = |p| Field::prime(p).unwrap();
    let gf256 = Field::extension(2, 8, 0x11d).unwrap();
    let large = prime(u64::MAX - 58);
    [prime(7), prime(32003), large, gf256, Field::rational(), Field::real(), Field::complex()]
}

fn parse(field: &Field, text: &str) -> Result<Vector, ErrorKind> {
    Vector::from_strs(field, &[text]).map_err(|error| error.kind())
}

fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

fn lowest_terms(top: i128, bottom: u128) -> String {
    let common = gcd(top.unsigned_abs(), bottom);
    match (top / common as i128, bottom / common) {
        (top, 1) => top.to_string(),
        (top, bottom) => format!("{top}/{bottom}"),
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn typed_numbers_equal_the_clean_ones(
        body in "[0-9]{1,30}|[0-9]{1,9}/[1-9][0-9]{0,5}|[0-9]{1,9}\\.[0-9]{1,9}(e-?[0-9]{1,2})?",
        negative: bool,
        fancy_sign: bool,
        before in "\u{feff}?[ \t\u{a0}]{0,2}",
        after in "[ \t]{0,2}\r?\n?",
    ) {
        let clean = format!("{}{body}", if negative { "-" } else { "" });
        let mut typed = clean.to_uppercase();
        if fancy_sign {
            typed = format!("{}{}", if negative { "" } else { "+" }, typed.replace('-', "\u{2212}"));
        }
        for field in fields() {
            prop_assert_eq!(parse(&field, &format!("{before}{typed}{after}")), parse(&field, &clean));
        }
        prop_assert!(parse(&Field::rational(), &clean).is_ok());
    }

    #[test]
    fn decimals_are_exact_over_the_rationals(digits: i32, places in 0..12usize, power in -9..9i32) {
        let padded = format!("{:0>places$}", digits.unsigned_abs());
        let (whole, fraction) = padded.split_at(padded.len() - places);
        let text = format!("{}{whole}.{fraction}e{power}", if digits < 0 { "-" } else { "" });
        let top = i128::from(digits) * 10i128.pow(power.max(0) as u32);
        let bottom = 10u128.pow(places as u32 + (-power).max(0) as u32);
        let value = parse(&Field::rational(), &text).unwrap();
        prop_assert_eq!(value.text(0).unwrap(), lowest_terms(top, bottom));
        prop_assert_eq!(value.to_f64().unwrap()[0], text.parse::<f64>().unwrap());
    }

    #[test]
    fn fractions_solve_their_equation_modulo_a_prime(top: i64, bottom in 1..100u64) {
        for p in [2, 7, 32003, u64::MAX - 58] {
            let common = gcd(top.unsigned_abs().into(), bottom.into()) as i128;
            let (a, b) = (i128::from(top) / common, i128::from(bottom) / common);
            match parse(&Field::prime(p).unwrap(), &format!("{top}/{bottom}")) {
                Ok(x) => prop_assert_eq!((i128::from(x.to_u64().unwrap()[0]) * b - a) % p as i128, 0),
                Err(kind) => prop_assert_eq!((kind, b % p as i128), (ErrorKind::Domain, 0)),
            }
        }
    }

    #[test]
    fn doubles_read_back_and_round_correctly(bits: [u64; 2]) {
        let [re, im] = bits.map(f64::from_bits);
        prop_assume!(re.is_finite() && im.is_finite());
        let complex = Vector::from_c64(&Field::complex(), &[[re, im]]).unwrap();
        prop_assert_eq!(parse(&Field::complex(), &complex.text(0).unwrap()), Ok(complex));
        let text = Vector::from_f64(&Field::real(), &[re]).unwrap().text(0).unwrap();
        for field in [Field::real(), Field::rational()] {
            prop_assert_eq!(parse(&field, &text).unwrap().to_f64().unwrap(), [re]);
        }
    }

    #[test]
    fn ambiguous_numbers_are_refused_with_their_index(
        text in "-?[0-9]{1,3}([, _']|\\.\\.|--|\\+-|e\\+-)[0-9]{1,3}i?|[-+\u{2212}]{2}[0-9]i?|1[-+]{2}2i",
        index in 0..4usize,
    ) {
        let mut texts = vec!["1"; 4];
        texts[index] = &text;
        for field in fields() {
            let error = Vector::from_strs(&field, &texts).err();
            let place = format!("index {index}");
            let named = |e: gorenstein::Error| e.to_string().contains(&place);
            prop_assert!(error.is_some_and(named), "{text} over {field}");
        }
    }

    #[test]
    fn any_text_is_refused_or_reads_back(text in "[-+\u{2212}0-9./eEijm ]{0,6}|\\PC{0,8}") {
        for field in fields() {
            if let Ok(value) = parse(&field, &text) {
                prop_assert_eq!(parse(&field, &value.text(0).unwrap()), Ok(value));
            }
        }
    }
}

#[test]
fn zeros_and_a_long_exponent_cancel() {
    let zeros = "0".repeat(700_000);
    let cases = [
        (format!("0.{zeros}1e700001"), "1"),
        (format!("-25{zeros}e-700001"), "-2.5"),
        (format!("{zeros}3.{zeros}"), "3"),
        (format!("0.{zeros}e1000000"), "0"),
        (format!("7{zeros}/2{zeros}"), "3.5"),
    ];
    for field in fields().iter().filter(|field| field.characteristic() != 2) {
        for (long, short) in &cases {
            assert!(parse(field, long) == parse(field, short), "{field}: {short}");
        }
    }
    // The last digit decides which way a tie between two doubles goes.
    let above = parse(&Field::real(), &format!("9007199254740993.{zeros}1"));
    assert_eq!(above, parse(&Field::real(), "9007199254740994"));
    assert_eq!(parse(&Field::real(), "1e-999999"), parse(&Field::real(), "0"));
    assert_eq!(parse(&Field::real(), "1e999999"), Err(ErrorKind::InvalidArgument));
}

#[test]
fn a_long_fraction_comes_in_lowest_terms() {
    let power = |base: u8, exponent: usize| dashu_int::UBig::from(base).pow(exponent);
    let (top, bottom, common) = (power(3, 200_000), power(5, 150_000), power(7, 40_000));
    let read = parse(&Field::rational(), &format!("-{}/{}", &top * &common, &bottom * &common));
    assert!(read.unwrap().text(0).unwrap() == format!("-{top}/{bottom}"));
}
