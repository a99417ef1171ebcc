//! All that a result answers, as text. Doubles are written in full, so equal texts mean equal bits.

use gorenstein::{
    Algebra, Basis, Decomposition, Exponents, Options, Polys, Result, Syntax, Vector,
};
use std::fmt::Debug;

/// Each call by its name, with its answer.
pub type Answers = Vec<(&'static str, Result<String>)>;

fn shown(answer: Result<impl Debug>) -> Result<String> {
    answer.map(|answer| format!("{answer:?}"))
}

fn written(polys: Result<Polys>) -> Result<String> {
    let polys = polys?;
    shown((0..polys.len()).map(|i| polys.format(i, Syntax::Julia)).collect::<Result<Vec<_>>>())
}

pub fn of_algebra(algebra: &Algebra, options: &Options) -> Answers {
    let (nvars, field) = (algebra.nvars(), algebra.field());
    let ones = |len: usize| Vector::from_i64(field, &vec![1; len]).unwrap();
    let far =
        Exponents::new(nvars, &[vec![0; nvars], vec![2; nvars], vec![9; nvars]].concat()).unwrap();
    let facts = (field, algebra.verdict(), algebra.degree(), algebra.channels(), algebra.noise());
    let mut answers = vec![
        ("facts", shown(Ok((facts, algebra.basis(), algebra.border())))),
        ("groebner", written(algebra.groebner(options))),
        ("p", written(algebra.p(options))),
        ("pivots", shown(algebra.pivots_with(options))),
        ("q", written(algebra.q(options))),
        ("relations", written(algebra.relations_with(options))),
        ("moments", shown(algebra.moments(&far, options))),
        ("normal form", written(algebra.normal_form(&far, &ones(3), options))),
        ("term", shown(algebra.term(&vec!["-3"; nvars], options))),
        ("confirmations", shown(algebra.confirmations(options))),
        ("missing", shown(algebra.missing(options))),
        ("singular values", shown(algebra.singular_values(options))),
        ("chi-square", shown(algebra.chi_square())),
        ("sparse", shown(algebra.multiplication_sparse(0, options))),
        ("multiply", shown(algebra.multiply(nvars - 1, &ones(algebra.rank()), options))),
    ];
    // It has a term for each monomial of a box with sides up to the rank.
    if algebra.rank().checked_pow(nvars as u32).is_some_and(|terms| terms < 1000) {
        answers.push(("generating function", written(algebra.generating_function(options))));
    }
    for basis in [Basis::Monomial, Basis::P, Basis::Stable] {
        answers.push(("multiplication", shown(algebra.multiplication(nvars - 1, basis, options))));
        answers.push(("realization", shown(algebra.realization(basis, options))));
    }
    for found in
        [gorenstein::decompose(algebra, options), gorenstein::decompose_numeric(algebra, options)]
    {
        answers.extend(
            found.map_or_else(|e| vec![("decompose", Err(e))], |d| of_decomposition(&d, options)),
        );
    }
    let lex = algebra.reorder(&options.clone().order(gorenstein::Order::Lex));
    answers.push(("lex", written(lex.and_then(|lex| lex.groebner(options)))));
    answers.push((
        "parametrization",
        written(algebra.parametrization(options).map(|found| found.polynomials)),
    ));
    answers.push(("in the field", shown(gorenstein::decompose_in_field(algebra, options))));
    if algebra.channels() > 1 {
        let last = algebra.channel(algebra.channels() - 1);
        answers.extend(
            last.map_or_else(|e| vec![("channel", Err(e))], |own| of_algebra(&own, options)),
        );
    }
    answers
}

pub fn of_decomposition(found: &Decomposition, options: &Options) -> Answers {
    let steps = vec![0.5; found.nvars()];
    vec![
        ("points", shown(Ok((found, found.nvars(), found.residual(), found.lower_bound())))),
        ("polynomial weights", written(Ok(found.polynomial_weights().clone()))),
        ("idempotents", written(found.idempotents_with(options))),
        ("standard errors", shown(found.standard_errors(options))),
        ("modes", shown(found.modes(&steps))),
        ("mode errors", shown(found.mode_errors(&steps, options))),
        ("values", shown(found.values_at(&steps, options))),
    ]
}

fn assert_same(loaded: Answers, original: Answers) {
    assert_eq!(loaded.len(), original.len());
    loaded.iter().zip(&original).for_each(|(loaded, original)| assert_eq!(loaded, original));
}

/// The loaded algebra and its decompositions answer as the originals do, and save as the same bytes.
pub fn assert_survives(algebra: &Algebra) {
    let options = &Options::new();
    let bytes = algebra.save(options).unwrap();
    let loaded = Algebra::load(&bytes, options).unwrap();
    assert_same(of_algebra(&loaded, options), of_algebra(algebra, options));
    assert!([algebra, &loaded].iter().all(|asked| asked.save(options).unwrap() == bytes));
    let found =
        [gorenstein::decompose(algebra, options), gorenstein::decompose_numeric(algebra, options)];
    found.iter().flatten().for_each(assert_decomposition_survives);
}

pub fn assert_decomposition_survives(found: &Decomposition) {
    let options = &Options::new();
    let bytes = found.save(options).unwrap();
    let loaded = Decomposition::load(&bytes, options).unwrap();
    assert_same(of_decomposition(&loaded, options), of_decomposition(found, options));
    assert!(loaded.save(options).unwrap() == bytes);
}
