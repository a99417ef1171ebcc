//! Bad errors, channels and positions get a status that names the entry.

use super::*;

#[track_caller]
fn refused<T: std::fmt::Debug>(result: Result<T>, kind: ErrorKind, text: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(text), "{error:?}");
}

#[test]
fn errors_that_cannot_be() {
    let oracle = sequence(&complex(&[1.0, 2.0, 4.0]), true);
    let invalid = |result, text| refused::<Oracle>(result, ErrorKind::InvalidArgument, text);
    invalid(oracle.with_errors(&reals(&[1.0, 0.0, 1.0])), "deviations[1] is 0");
    invalid(oracle.with_errors(&reals(&[1.0, 1.0, -2.0])), "deviations[2] is -2");
    invalid(oracle.with_errors(&reals(&[1.0, 1.0])), "length 2, but there are 3");
    let covariance = |entries: [f64; 9]| oracle.with_covariance(&reals(&entries));
    invalid(covariance([1.0, 0.0, 0.0, 0.0, -1.0, 0.0, 0.0, 0.0, 1.0]), "(1, 1)");
    invalid(
        covariance([1.0, 0.0, 2.0, 0.0, 1.0, 0.0, 2.0, 0.0, 1.0]),
        "positive definite: at entry (2, 2)",
    );
    invalid(covariance([1.0, 0.5, 0.0, 0.1, 1.0, 0.0, 0.0, 0.0, 1.0]), "(1, 0) and (0, 1)");
    invalid(oracle.with_covariance(&reals(&[1.0; 3])), "3 x 3");
    let of_points = Oracle::from_points(1, &reals(&[0.5]), None).unwrap();
    invalid(of_points.with_errors(&reals(&[1.0])), "only a table or samples");
    let exact = Vector::from_i64(&Field::rational(), &[1, 2, 4]).unwrap();
    let table = Oracle::from_grid(&[3], &exact).unwrap();
    refused(table.with_errors(&reals(&[1.0; 3])), ErrorKind::TypeMismatch, "only doubles");
    refused(fit(&table, &Options::new()).chi_square(), ErrorKind::TypeMismatch, "doubles");
}

#[test]
fn channels_that_do_not_match() {
    let data = complex(&[1.0, 2.0, 4.0, 8.0]);
    let (real, other) = (sequence(&data, true), sequence(&data, false));
    let with = |second: Oracle| Oracle::from_channels(&[real.clone(), real.clone(), second]);
    refused(with(other), ErrorKind::TypeMismatch, "channels[2] is over");
    refused(
        with(Oracle::from_grid(&[2, 2], &vector(&data, true)).unwrap()),
        ErrorKind::InvalidArgument,
        "channels[2] has 2 variables",
    );
    refused(
        with(real.with_errors(&reals(&[1.0; 4])).unwrap()),
        ErrorKind::InvalidArgument,
        "channels[2] has errors",
    );
    refused(Oracle::from_channels(&[]), ErrorKind::InvalidArgument, "empty");
    let endless = with(Oracle::from_points(1, &reals(&[0.5]), None).unwrap()).unwrap();
    refused(
        border_basis(&endless, &Options::new()),
        ErrorKind::InvalidArgument,
        "channel 2: its moments have no end",
    );
    let algebra = fit(&endless, &Options::new().degree(8));
    assert_eq!(algebra.rank(), 2);
    refused(algebra.channel(3), ErrorKind::InvalidArgument, "channel 3 is out of range");
}

#[test]
fn positions_and_noise_that_do_not_suit() {
    let values = reals(&[1.0, -2.0, 4.0]);
    refused(
        Oracle::from_samples(1, &[0.0, f64::NAN, 1.0], &values),
        ErrorKind::InvalidArgument,
        "positions[1]",
    );
    refused(Oracle::from_samples(2, &[0.0; 3], &values), ErrorKind::InvalidArgument, "length 3");
    let oracle = Oracle::from_samples(1, &[2.5, 7.0, 1.0], &values).unwrap();
    let under = |oracle: &Oracle, noise, text| {
        refused(
            border_basis(oracle, &Options::new().noise(noise)),
            ErrorKind::InvalidArgument,
            text,
        );
    };
    under(&oracle, Noise::Poisson, "value 1 of channel 0 is -2");
    under(&oracle.with_errors(&reals(&[1.0; 3])).unwrap(), Noise::Relative, "only one of the two");
    under(&Oracle::from_degree(2, 1, &values).unwrap(), Noise::Correlated, "one variable");
    let at =
        |exponent: u32| oracle.moments(&Exponents::new(1, &[exponent]).unwrap(), &Options::new());
    assert_eq!(at(7).unwrap(), reals(&[-2.0]));
    refused(at(2), ErrorKind::InsufficientMoments, "no sample");
}
