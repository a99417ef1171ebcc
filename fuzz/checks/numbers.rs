//! Any text is refused with a cause, or is one number, the same in every field.

use gorenstein::{ErrorKind, Field, Vector};
use std::sync::LazyLock;

static FIELDS: LazyLock<[Field; 6]> = LazyLock::new(|| {
    let small = Field::prime(7).unwrap();
    let large = Field::prime(u64::MAX - 58).unwrap();
    let gf256 = Field::extension(2, 8, 0x11d).unwrap();
    [Field::rational(), Field::real(), Field::complex(), small, large, gf256]
});

fn parse(field: &Field, text: &str) -> Option<Vector> {
    let refuse = |error: &gorenstein::Error| {
        use ErrorKind::{Domain, InvalidArgument, Limit};
        assert!(matches!(error.kind(), InvalidArgument | Domain | Limit), "{error}");
        assert!(error.to_string().contains("index 0"), "{error}");
    };
    Vector::from_strs(field, &[text]).inspect_err(refuse).ok()
}

pub fn check(text: &str) {
    let values = FIELDS.each_ref().map(|field| parse(field, text));
    for value in values.iter().flatten() {
        assert_eq!(parse(value.field(), &value.text(0).unwrap()).as_ref(), Some(value));
    }
    let [Some(exact), real, complex, small, large, _] = values else {
        assert!(values[1].is_none() && values[3].is_none() && values[4].is_none());
        return;
    };
    assert_eq!(real.map(|x| x.to_f64().unwrap()), exact.to_f64().ok());
    assert_eq!(complex.map(|x| x.to_c64().unwrap()), exact.to_c64().ok());
    let reduced = exact.text(0).unwrap();
    assert_eq!([small, large], [parse(&FIELDS[3], &reduced), parse(&FIELDS[4], &reduced)]);
}
