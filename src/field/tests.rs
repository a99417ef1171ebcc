//! One suite that every exact field passes, and what is particular to each.

use super::*;
use crate::call::{ErrorKind, Rng, Run};

fn axioms<F: Arith>(f: &F) {
    let rng = Rng::new(7);
    let mut values: Vec<F::El> = (0..24).map(|_| f.random(&rng)).collect();
    values.extend([0, 1, -1, i64::MIN, i64::MAX].map(|n| f.integer(n)));
    for (a, b, c) in
        values.windows(2).flat_map(|pair| values.iter().map(move |c| (&pair[0], &pair[1], c)))
    {
        assert_eq!(f.mul(a, &f.add(b, c)), f.add(&f.mul(b, a), &f.mul(a, c)), "{f:?}");
        assert_eq!(f.mul(a, &f.mul(b, c)), f.mul(&f.mul(a, b), c), "{f:?}");
        assert_eq!(f.add(&f.sub(a, c), c), *a, "{f:?}");
    }
    assert!(values.iter().all(|a| f.parse(&f.text(a)).as_ref() == Ok(a)), "{f:?}");
    values.retain(|a| !f.is_zero(a));
    let mut inverses = values.clone();
    f.invert_all(&mut inverses, &Run::default()).unwrap();
    assert!(
        values.iter().zip(&inverses).all(|(a, b)| f.mul(a, b) == f.one() && f.inv(a) == *b),
        "{f:?}"
    );
}

#[test]
fn every_field_obeys_the_axioms() {
    axioms(&Rational);
    let primes =
        [2, 3, 32003, 32749, 32771, 998244353, (1 << 61) - 1, u64::MAX - 58].map(Field::prime);
    let sizes = [
        (2, 1),
        (2, 8),
        (2, 16),
        (2, 17),
        (2, 63),
        (2, 64),
        (3, 2),
        (3, 10),
        (3, 39),
        (251, 2),
        (3037000493, 2),
        ((1 << 61) - 1, 1),
    ];
    for field in primes.into_iter().chain(sizes.map(|(p, m)| Field::extension(p, m, 0))) {
        with_finite!(field.unwrap(), f => {
            axioms(f);
            let a = f.decode(f.units());
            assert_eq!((f.pow(&a, f.units()), f.encode(a)), (f.one(), f.units()));
        }, else unreachable!());
    }
}

#[test]
fn residues_match_wide_integers() {
    let rng = Rng::new(8);
    for p in [2, 3, 32003, 32749, 4294967291, (1 << 63) - 25, u64::MAX - 58] {
        with_finite!(Field::prime(p).unwrap(), f => for k in 0..3000 {
            let (a, b) = if k < 9 { ([0, p / 2, p - 1][k % 3], [1, p - p / 2, p - 1][k / 3]) } else { (rng.below(p), rng.below(p)) };
            let (x, y, wide) = (f.decode(a), f.decode(b), u128::from);
            assert_eq!(wide(f.encode(f.mul(&x, &y))), wide(a) * wide(b) % wide(p));
            assert_eq!(wide(f.encode(f.add(&x, &y))), (wide(a) + wide(b)) % wide(p));
        }, else unreachable!());
    }
}

#[test]
fn primes_are_told_from_strong_pseudoprimes() {
    for n in 0..5000u64 {
        assert_eq!(primes::is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
    }
    for n in [3215031751, 4759123141, 3825123056546413051, 4294967291 * 4294967291, u64::MAX] {
        assert_eq!(Field::prime(n).unwrap_err().kind(), ErrorKind::InvalidArgument);
        let factors = primes::factor(n);
        assert!(factors.iter().all(|&(p, _)| primes::is_prime(p)));
        assert_eq!(factors.iter().map(|&(p, e)| p.pow(e)).product::<u64>(), n);
    }
}

#[test]
fn extensions_take_exactly_the_irreducible_moduli() {
    // Gauss's counts of the monic irreducible polynomials.
    for (p, degree, count) in [(2u64, 6, 9), (2, 8, 30), (3, 4, 18), (5, 3, 40), (7, 1, 7)] {
        let size = p.pow(degree);
        assert_eq!(
            (size..2 * size).filter(|&m| Field::extension(p, degree, m).is_ok()).count(),
            count
        );
    }
    assert_eq!(Field::extension(2, 8, 0), Field::extension(2, 8, 0x11d));
    assert_eq!(Field::extension(3, 2, 20), Field::extension(3, 2, 10));
    // AES's modulus is not primitive. The products are those of FIPS 197.
    let aes = Extension::new(2, 8, 0x11b).unwrap();
    assert_eq!((aes.mul(&0x57, &0x83), aes.mul(&0x57, &0x13), aes.inv(&0x53)), (0xc1, 0xfe, 0xca));
    assert_eq!(Field::extension(2, 8, 0x1d).unwrap_err().kind(), ErrorKind::InvalidArgument);
    assert_eq!(Field::extension(2, 65, 0).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(Field::extension(2, 64, 0).unwrap().modulus(), 0x1b);
    assert_eq!(Field::extension(2, 64, 3).unwrap_err().kind(), ErrorKind::InvalidArgument);
    assert_eq!(
        Vector::from_u64(&aes.field(), &[256]).unwrap_err().kind(),
        ErrorKind::InvalidArgument
    );
}

#[test]
fn elements_have_the_order_that_was_asked_for() {
    let rng = Rng::new(9);
    for field in [Field::prime(2), Field::prime(97), Field::prime(65521), Field::extension(2, 6, 0)]
    {
        with_finite!(field.unwrap(), f => for order in (1..f.size()).filter(|d| (f.size() - 1) % d == 0) {
            let a = units::of_order(f, &primes::factor(order), &rng);
            let powers = std::iter::successors(Some(a), |power| Some(f.mul(power, &a)));
            assert_eq!(powers.take_while(|power| *power != f.one()).count() as u64 + 1, order);
        }, else unreachable!());
    }
}
