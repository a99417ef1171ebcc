//! The files in `version-1/` were saved by the first release that could save. They are never written
//! again: each must keep loading, and give what its data give.

use crate::planted::*;
use crate::results;
use std::collections::BTreeMap;

fn files() -> BTreeMap<String, Vec<u8>> {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/saving/version-1"));
    let named = |path: std::path::PathBuf| {
        (path.file_stem().unwrap().to_str().unwrap().to_owned(), std::fs::read(&path).unwrap())
    };
    folder.unwrap().map(|entry| named(entry.unwrap().path())).collect()
}

fn algebra(name: &str) -> Algebra {
    Algebra::load(&files()[name], &Options::new()).unwrap()
}

fn decomposition(name: &str) -> Decomposition {
    Decomposition::load(&files()[name], &Options::new()).unwrap()
}

fn texts(polys: Result<Polys>) -> Vec<String> {
    let polys = polys.unwrap();
    (0..polys.len()).map(|i| polys.format(i, Syntax::Singular).unwrap()).collect()
}

fn is_exact(field: &Field) -> bool {
    !matches!(field.kind(), FieldKind::Real | FieldKind::Complex)
}

/// Equal over an exact field, and otherwise to within this share of their norm.
fn assert_close(found: &Vector, wanted: &Vector, share: f64) {
    assert_eq!(found.field(), wanted.field());
    if is_exact(found.field()) {
        return assert_eq!(found, wanted);
    }
    let (found, wanted) = (values(found), values(wanted));
    assert!(distance(&found, &wanted) <= share * norm(&wanted), "{found:?} for {wanted:?}");
}

fn assert_same_points(found: &Decomposition, wanted: &Decomposition) {
    let options = &Options::new();
    assert_eq!(found.multiplicities(), wanted.multiplicities());
    assert_close(found.points(), wanted.points(), 1e-5);
    assert_close(found.weights(), wanted.weights(), 1e-4);
    if wanted.residual() > 1e-6 {
        let [found, wanted] = [found, wanted].map(|d| d.standard_errors(options).unwrap());
        assert_close(&found.0, &wanted.0, 0.05);
        assert_close(&found.1, &wanted.1, 0.05);
    }
    if let Ok(wanted) = wanted.idempotents() {
        let found = found.idempotents().unwrap();
        for j in (0..wanted.len()).filter(|&j| found.exponents(j) == wanted.exponents(j)) {
            assert_close(&found.coefficients(j).unwrap(), &wanted.coefficients(j).unwrap(), 1e-4);
        }
    }
}

#[test]
fn no_golden_file_has_changed() {
    let all: Vec<u8> = files()
        .into_iter()
        .flat_map(|(name, bytes)| [name.into_bytes(), bytes[24..bytes.len() - 4].to_vec()])
        .flatten()
        .collect();
    assert_eq!((files().len(), crc32fast::hash(&all)), (46, 494242889));
}

#[test]
fn each_whole_algebra_is_that_of_its_data() {
    let options = &Options::new();
    let names = files();
    for (name, fresh) in results::algebras() {
        let loaded = algebra(name);
        println!("{name}");
        if loaded.verdict() == Verdict::Incomplete {
            continue;
        }
        assert_eq!((loaded.basis(), loaded.border()), (fresh.basis(), fresh.border()));
        assert_eq!((loaded.verdict(), loaded.degree()), (fresh.verdict(), fresh.degree()));
        assert_eq!(loaded.channels(), fresh.channels());
        assert_eq!(loaded.field(), fresh.field());
        let terms = by_degree(fresh.nvars(), 9);
        for c in 0..fresh.channels() {
            let both = [&loaded, &fresh].map(|algebra| algebra.channel(c).unwrap());
            let [found, wanted] = both.each_ref().map(|own| own.moments(&terms, options).unwrap());
            assert_close(&found, &wanted, 1e-4);
            if let Ok(wanted) = decompose(&both[1], options) {
                assert_same_points(&points(&both[0]), &wanted);
            }
        }
        let [found, wanted] =
            [&loaded, &fresh].map(|own| own.multiplication(0, Basis::Monomial, options));
        assert_close(&found.unwrap(), &wanted.unwrap(), 1e-4);
        if fresh.noise() > Some(1e-6) {
            let [found, wanted] = [&loaded, &fresh].map(|algebra| algebra.chi_square().unwrap());
            assert!(found.1 == wanted.1 && (found.0 / wanted.0 - 1.0).abs() < 0.05);
        }
        for (suffix, wanted) in [
            ("points", decompose(&fresh, options)),
            ("numeric", decompose_numeric(&fresh, options)),
        ] {
            if names.contains_key(&format!("{name}.{suffix}")) {
                assert_same_points(&decomposition(&format!("{name}.{suffix}")), &wanted.unwrap());
            }
        }
    }
}

#[test]
fn the_published_and_planted_values_are_in_the_files() {
    let options = &Options::new();
    let relations = ["x1^2 + x2 - 4*x1 + 2", "x1*x2 - 2*x2 - x1 + 2", "x2^2 - 3*x2 + 2"];
    assert_eq!(texts(algebra("paper").relations()), relations);
    assert_eq!(example_2().error(&decomposition("paper.points")), 0.0);
    let golden = (1.0 + 5f64.sqrt()) / 2.0;
    let binet = Planted::real(&[&[golden], &[1.0 - golden]], &[0.0; 2]);
    assert!(binet.error(&decomposition("irrational.numeric")) < 1e-15);
    assert!(decomposition("irrational.in-field").is_empty());
    assert_eq!(decomposition("fat-point.points").multiplicities(), [3, 1]);
    let double = decomposition("double-point.points");
    assert_eq!(texts(Ok(double.polynomial_weights().clone())), ["-9*x2 + 2*x1 + 1", "1"]);
    for name in
        ["wave", "samples", "channels", "one-channel", "covariance", "equal-errors", "correlated"]
    {
        let found = points(&algebra(&format!("fit-{name}")));
        let (mode, error) =
            (&found.modes(&[1.0]).unwrap()[1], &found.mode_errors(&[1.0], options).unwrap()[1]);
        let off = (mode.frequency[0] - results::WAVE.0).abs();
        assert!(off < 4.0 * error.frequency[0] && error.frequency[0] < 1e-4, "{name}");
    }
    for (name, sum) in results::sums() {
        let loaded = decomposition(name);
        assert_same_points(&loaded, &sum);
        assert_eq!((loaded.len(), loaded.lower_bound()), (2, sum.lower_bound()));
    }
}

#[test]
fn an_incomplete_result_keeps_its_relations_and_says_what_it_lacks() {
    let options = &Options::new();
    let hole = algebra("incomplete-hole");
    assert_eq!(texts(hole.relations()), ["x1 + 9"]);
    for (name, first) in
        [("incomplete-hole", &[3][..]), ("incomplete-box", &[3, 0]), ("fit-incomplete", &[24])]
    {
        assert_eq!(&algebra(name).missing(options).unwrap()[0], first);
    }
    let relations = algebra("fit-incomplete-relations").relations().unwrap();
    assert!(!relations.is_empty());
    for point in [[0.9, 1.0], [-0.8, 0.5]] {
        assert!(
            (0..relations.len()).all(|i| evaluate(&relations, i, &complex(&point)).norm() < 0.1)
        );
    }
    let error = decompose(&algebra("fit-contradicted"), options).unwrap_err();
    assert!(error.to_string().contains("contradict the support"), "{error}");
}
