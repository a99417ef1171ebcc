//! A Rust client of version 0.1.0. It is never edited: it must build and pass with every release.

use gorenstein::{
    Algebra, Basis, Code, Decoded, Decomposition, Error, ErrorKind, Exponents, Field, FieldKind,
    Mode, Options, Oracle, Order, Polys, Result, Syntax, Vector, Verdict, WordOutcome,
    border_basis, decompose, decompose_numeric, interpolate, interpolate_laurent,
    interpolation_polynomials, polynomial_through, vanishing_ideal, waring, waring_tensor,
};

fn texts(polys: &Polys) -> Result<Vec<String>> {
    (0..polys.len()).map(|i| polys.format(i, Syntax::Singular)).collect()
}

#[test]
fn the_papers_second_example() -> Result<()> {
    let q = Field::rational();
    let ints = |values: &[i64]| Vector::from_i64(&q, values);
    let options =
        Options::new().threads(2).seed(7).max_rank(9).memory_limit(1 << 30).progress(|_, _| true);
    let table = Oracle::from_degree(2, 3, &ints(&[4, 5, 7, 5, 11, 13, -1, 17, 23, 25])?)?;
    let algebra: Algebra = border_basis(&table, &options)?;
    assert_eq!(
        (algebra.field().kind(), algebra.nvars(), algebra.rank()),
        (FieldKind::Rational, 2, 3)
    );
    assert_eq!(algebra.verdict(), Verdict::Unique);
    assert_eq!(algebra.basis(), &Exponents::up_to_degree(2, 1)?);
    assert_eq!((algebra.pivots()?, algebra.border().len()), (algebra.basis(), 3));
    let relations = ["x1^2 + x2 - 4*x1 + 2", "x1*x2 - 2*x2 - x1 + 2", "x2^2 - 3*x2 + 2"];
    assert_eq!(texts(&algebra.relations()?)?, relations);
    assert_eq!(texts(&algebra.groebner(&options)?)?, relations);
    assert_eq!(texts(&algebra.p(&options)?)?[1], "x1 - 5/4");
    assert_eq!(texts(&algebra.q(&options)?)?[0], "1/4");
    assert_eq!(
        algebra.multiplication(0, Basis::Monomial, &options)?,
        ints(&[0, 1, 0, -2, 4, -1, -2, 1, 2])?
    );
    assert_eq!(algebra.moments(&Exponents::new(2, &[4, 6])?, &options)?.text(0)?, "2993");
    let square = algebra.normal_form(&Exponents::new(2, &[0, 2])?, &ints(&[1])?, &options)?;
    assert_eq!(texts(&square)?, ["3*x2 - 2"]);

    let found: Decomposition = decompose(&algebra, &options)?;
    assert_eq!(
        (found.points(), found.weights()),
        (&ints(&[1, 1, 2, 2, 3, 1])?, &ints(&[2, 3, -1])?)
    );
    assert_eq!((found.multiplicities(), found.residual()), (&[1, 1, 1][..], 0.0));
    assert_eq!(texts(&found.idempotents()?)?[1], "x2 - 1");
    assert_eq!(decompose_numeric(&algebra, &options)?.weights().to_f64()?, [2.0, 3.0, -1.0]);

    let hidden = Oracle::from_points(2, found.points(), Some(found.weights()))?;
    let callback = Oracle::from_callback(&q, 2, move |list| hidden.moments(list, &Options::new()))?;
    assert_eq!(border_basis(&callback, &options)?.verdict(), Verdict::Flat);
    let short = border_basis(&table, &Options::new().degree(2))?;
    assert_eq!((short.verdict(), short.missing(&options)?.len()), (Verdict::Incomplete, 4));
    let refusal: Error = decompose(&short, &options).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::InsufficientMoments);
    Ok(())
}

#[test]
fn a_damped_wave() -> Result<()> {
    let wave = |k: u8| (-0.05 * f64::from(k)).exp() * (0.5 * f64::from(k)).cos();
    let samples = Vector::from_f64(&Field::real(), &(0..40).map(wave).collect::<Vec<_>>())?;
    let options = Options::new().tolerance(1e-9)?;
    let algebra = border_basis(&Oracle::from_grid(&[40], &samples)?, &options)?;
    assert_eq!((algebra.rank(), algebra.verdict()), (2, Verdict::Flat));
    assert!(algebra.noise().is_some_and(|noise| noise < 1e-12));
    assert!(algebra.singular_values(&options)?[1] > 0.1);
    let found = decompose(&algebra, &options)?;
    let modes: Vec<Mode> = found.modes(&[1.0])?;
    assert!((modes[0].damping[0] - 0.05).abs() < 1e-9 && (modes[0].amplitude - 0.5).abs() < 1e-9);
    assert!(found.standard_errors(&options)?.0.to_f64()?.iter().all(|error| *error < 1e-12));
    Ok(())
}

#[test]
fn the_applications() -> Result<()> {
    let (f, options) = (Field::prime(32003)?, Options::new().order(Order::Lex));
    let values = |values: &[u64]| Vector::from_u64(&f, values);
    let points = Vector::from_strs(&f, &["0", "0", "1", "1", "2", "4"])?;
    assert_eq!(
        texts(&vanishing_ideal(2, &points, &options)?.groebner(&options)?)?[0],
        "x2^3 + 31998*x2^2 + 4*x2"
    );
    assert_eq!(interpolation_polynomials(2, &points, &options)?.len(), 3);
    assert_eq!(
        texts(&polynomial_through(2, &points, &values(&[1, 2, 5])?, &options)?)?,
        ["x2 + 1"]
    );

    let square =
        |points: &Vector| values(&points.to_u64()?.iter().map(|x| x * x + 5).collect::<Vec<_>>());
    assert_eq!(texts(&interpolate(&f, &[9], square, &options)?)?, ["x1^2 + 5"]);
    assert_eq!(texts(&interpolate_laurent(&f, &[-3], &[9], square, &options)?)?, ["x1^2 + 5", "1"]);

    let cubes = waring(&Exponents::new(2, &[3, 0, 1, 2])?, &values(&[2, 6])?, &options)?;
    assert_eq!((cubes.len(), cubes.lower_bound()), (2, 2));
    assert_eq!(waring_tensor(2, 2, &values(&[1, 2, 2, 4])?, &options)?.points(), &values(&[1, 2])?);

    let code = Code::reed_solomon(&Field::extension(2, 8, 0x11d)?, 14, 10, 2, 0)?;
    let mut word = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 0, 0, 0];
    code.encode_u8(&mut word, &options)?;
    assert_eq!(word[10..], [240, 159, 132, 234]);
    word[3] = 99;
    let decoded: Decoded =
        code.decode(&Vector::from_u64(code.field(), &word.map(u64::from))?, &[], &options)?;
    assert_eq!(decoded.positions, [3]);
    assert_eq!(code.decode_u8(&mut word, None, &options)?, [WordOutcome::Corrected(1)]);
    assert_eq!(Code::hermitian(&Field::extension(2, 4, 0)?, 44, &options)?.radius(), 7);
    Ok(())
}
