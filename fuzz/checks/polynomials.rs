//! Any text is refused with its line and column, or gives polynomials that print as a text which reads back to them.

use gorenstein::{Algebra, ErrorKind, Exponents, Field, Options, Polys, Syntax, Vector};

fn printed(polys: &Polys, syntax: Syntax) -> String {
    (0..polys.len()).map(|i| polys.format(i, syntax).unwrap()).collect::<Vec<String>>().join(",\n")
}

fn terms(polys: &Polys) -> Vec<(Exponents, Vector)> {
    (0..polys.len())
        .map(|i| (polys.exponents(i).unwrap(), polys.coefficients(i).unwrap()))
        .collect()
}

pub fn check(text: &str) {
    let options = &Options::new().memory_limit(1 << 18).max_rank(100);
    let fields =
        [Field::prime(7), Field::extension(3, 2, 0), Ok(Field::rational()), Ok(Field::complex())];
    for (field, names) in
        fields.into_iter().flatten().zip([Some(["x", "y"]), None].into_iter().cycle())
    {
        match Polys::parse(&field, 2, names.as_ref().map(|names| &names[..]), text, options) {
            Ok(polys) => {
                for syntax in [Syntax::Singular, Syntax::Julia] {
                    let again =
                        Polys::parse(&field, 2, None, &printed(&polys, syntax), &Options::new());
                    assert_eq!(terms(&again.unwrap()), terms(&polys));
                }
                assert!(
                    !Algebra::from_groebner(&polys, options)
                        .is_err_and(|error| error.kind() == ErrorKind::Internal)
                );
            }
            Err(error) => {
                let is_placed = error.kind() == ErrorKind::InvalidArgument
                    && error.to_string().starts_with("line ");
                assert!(
                    is_placed || matches!(error.kind(), ErrorKind::Limit | ErrorKind::Numerical),
                    "{error:?}"
                );
            }
        }
    }
}
