//! Any table is refused with a cause, or gets a verdict that holds: above incomplete, the algebra
//! gives back every moment of the table, and its points and weights add up to them. Saving and loading
//! it changes no answer.

use gorenstein::{
    ErrorKind, Exponents, Field, FieldKind, Options, Oracle, Order, Result, Vector, Verdict,
    border_basis, decompose,
};

fn field(choice: u8) -> Result<Field> {
    match choice % 9 {
        0 => Field::prime(2),
        1 => Field::prime(3),
        2 => Field::prime(32003),
        3 => Field::prime(u64::MAX - 58),
        4 => Field::extension(2, 2, 0),
        5 => Field::extension(3, 2, 0),
        6 => Ok(Field::rational()),
        7 => Ok(Field::real()),
        _ => Ok(Field::complex()),
    }
}

/// The first `len` values that the bytes stand for, with zeros after them.
fn values(field: &Field, bytes: &[u8], len: usize) -> Result<Vector> {
    let padded = bytes.iter().copied().chain(std::iter::repeat(0)).take(len);
    if field.kind() == FieldKind::Extension {
        let size = field.characteristic().pow(field.degree());
        return Vector::from_u64(field, &padded.map(|b| u64::from(b) % size).collect::<Vec<_>>());
    }
    Vector::from_i64(field, &padded.map(|b| i64::from(b as i8)).collect::<Vec<_>>())
}

/// An oracle of one of four forms, and the exponents of its table.
fn table(field: &Field, nvars: usize, form: u8, bytes: &[u8]) -> Result<(Oracle, Exponents)> {
    let size = u32::from(form / 4) % [40, 8, 5][nvars - 1];
    let graded = Exponents::up_to_degree(nvars, size)?;
    match form % 4 {
        0 => Ok((Oracle::from_degree(nvars, size, &values(field, bytes, graded.len())?)?, graded)),
        1 => {
            let shape: Vec<usize> =
                (0..nvars).map(|i| bytes.get(i).map_or(1, |&b| usize::from(b) % 7)).collect();
            let len: usize = shape.iter().product();
            let power = |at: usize, i: usize| at / shape[..i].iter().product::<usize>() % shape[i];
            let words: Vec<u32> =
                (0..len * nvars).map(|word| power(word / nvars, word % nvars) as u32).collect();
            let given = values(field, bytes.get(nvars..).unwrap_or_default(), len)?;
            Ok((Oracle::from_grid(&shape, &given)?, Exponents::new(nvars, &words)?))
        }
        2 => {
            let rows = bytes.chunks_exact(nvars + 1);
            let words: Vec<u32> =
                rows.clone().flat_map(|row| &row[..nvars]).map(|&b| u32::from(b % 12)).collect();
            let given: Vec<u8> = rows.map(|row| row[nvars]).collect();
            let list = Exponents::new(nvars, &words)?;
            Ok((Oracle::from_table(&list, &values(field, &given, list.len())?)?, list))
        }
        _ => {
            let points = values(field, bytes, (bytes.len() / nvars).min(12) * nvars)?;
            let given =
                Oracle::from_points(nvars, &points, None)?.moments(&graded, &Options::new())?;
            Ok((Oracle::from_degree(nvars, size, &given)?, graded))
        }
    }
}

fn run(header: [u8; 3], bytes: &[u8]) -> Result<()> {
    let field = field(header[0])?;
    let nvars = usize::from(header[1] % 3) + 1;
    let order =
        [Order::Graded, Order::Grevlex, Order::Grlex, Order::Lex][usize::from(header[1] / 3 % 4)];
    let options = Options::new().order(order);
    let (oracle, list) = table(&field, nvars, header[2], bytes)?;
    let algebra = border_basis(&oracle, &options)?;
    super::answers::assert_survives(&algebra);
    let exact = !matches!(field.kind(), FieldKind::Real | FieldKind::Complex);

    let answers = [
        algebra.relations().map(drop),
        algebra.p(&options).map(drop),
        algebra.q(&options).map(drop),
        algebra.groebner(&options).map(drop),
        algebra.missing(&options).map(drop),
    ];
    answers.into_iter().for_each(honest);
    if algebra.verdict() == Verdict::Incomplete {
        assert!(algebra.moments(&list, &options).is_err());
        return Ok(());
    }
    let given = oracle.moments(&list, &options).unwrap();
    assert!(!exact || algebra.moments(&list, &options).unwrap() == given);

    let found = decompose(&algebra, &options)?;
    assert_eq!(found.multiplicities().iter().sum::<usize>(), algebra.rank());
    if exact && found.len() == algebra.rank() {
        let sum = Oracle::from_points(nvars, found.points(), Some(found.weights())).unwrap();
        assert_eq!(sum.moments(&list, &options).unwrap(), given);
    }
    Ok(())
}

/// A failure has a cause that small input can have.
fn honest(result: Result<()>) {
    use ErrorKind::{Domain, InsufficientMoments, InvalidArgument, Numerical};
    if let Err(error) = result {
        let kind = error.kind();
        assert!(
            matches!(kind, Domain | InsufficientMoments | InvalidArgument | Numerical),
            "{error}"
        );
    }
}

pub fn check(data: &[u8]) {
    if let Some((header, bytes)) = data.split_first_chunk() {
        honest(run(*header, bytes));
    }
}
