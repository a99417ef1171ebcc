import math
from fractions import Fraction

import gorenstein
import numpy as np
import pytest
import scipy.linalg
import scipy.sparse
import sympy
from gorenstein import GF, Oracle, Polynomial, Verdict, border_basis
from numpy.linalg import matrix_power
from numpy.testing import assert_allclose, assert_array_equal
from planted import FIBONACCI, paper

EXPONENTS = gorenstein.monomials(2, 4)
POINTS = [(1, 1), (2, 2), (3, 1)]
WEIGHTS = [2, 3, -1]


def sigma(*factors):
    """The paper's functional on a product of polynomials."""
    return sum(w * math.prod(f(*point) for f in factors) for point, w in zip(POINTS, WEIGHTS))


@pytest.mark.parametrize(
    "source",
    [
        {alpha: paper(*alpha) for alpha in reversed(EXPONENTS)},
        Oracle.from_degree([paper(*alpha) for alpha in EXPONENTS], 2, 4),
        Oracle.from_points(POINTS, WEIGHTS),
        Oracle.from_function(paper, 2),
        Oracle.from_function(lambda rows: paper(*rows.T), 2, batch=True),
        Oracle.from_function(np.fromfunction(paper, (5, 5), dtype=int).item, 2).within_grid((5, 5)),
    ],
)
def test_each_source_gives_the_example_of_the_paper(source):
    algebra = border_basis(source)
    assert (algebra.verdict, algebra.rank, algebra.nvars, algebra.noise) == ("flat", 3, 2, 0)
    assert algebra.basis() == algebra.pivots() == [(0, 0), (1, 0), (0, 1)]
    assert algebra.border() == [(2, 0), (1, 1), (0, 2)]
    expected = "[x1**2 + x2 - 4*x1 + 2, x1*x2 - 2*x2 - x1 + 2, x2**2 - 3*x2 + 2]"
    assert repr(algebra.relations()) == repr(algebra.groebner_basis()) == expected
    found = algebra.decompose()
    assert (found.points.tolist(), list(found.weights)) == (list(map(list, POINTS)), WEIGHTS)
    assert (len(found), found.residual, found.lower_bound) == (3, 0, 3)


def test_far_terms_and_normal_forms():
    fibonacci = border_basis(FIBONACCI)
    far, before = int(sympy.fibonacci(100_000)), int(sympy.fibonacci(99_999))
    assert list(fibonacci.moments([99_999, 5])) == [far, 8]
    assert fibonacci.normal_form({100_000: 1}).terms == {(1,): far, (0,): before}
    modular = border_basis(FIBONACCI, field=GF(32003))
    assert modular.moments([99_999])[0] == far % 32003
    with pytest.raises(TypeError, match="over GF"):
        fibonacci.normal_form(modular.relations()[0])
    with pytest.raises(ValueError, match="shape"):
        fibonacci.normal_form({(1, 1): 1})


def test_a_batch_of_exponents_cannot_overflow():
    powers = Oracle.from_function(lambda rows: 3 ** rows[:, 0], 1, batch=True)
    assert powers.moments([100])[0] == 3**100


def test_bases_and_idempotents():
    algebra = border_basis(Oracle.from_points(POINTS, WEIGHTS))
    products = [[sigma(p, q) for q in algebra.dual_basis()] for p in algebra.orthogonal_basis()]
    assert_array_equal(products, np.eye(3))
    values = [[u(*point) for point in POINTS] for u in algebra.decompose().idempotents()]
    assert_array_equal(values, np.eye(3))


def test_verdicts_compare_by_strength():
    five = Oracle.from_points([(0, 0), (1, 0), (0, 1), (2, 1), (1, 3)])
    weak, unique, flat = (border_basis(five, degree=d) for d in (4, 5, 6))
    assert [str(a.verdict) for a in (weak, unique, flat)] == ["incomplete", "unique", "flat"]
    assert weak.verdict < "consistent" <= Verdict.CONSISTENT < unique.verdict < flat.verdict
    assert flat.verdict >= "unique" and "unique" < flat.verdict and not weak.verdict > "flat"
    assert {sum(alpha) for alpha in weak.missing_moments()} == {5}
    assert flat.missing_moments() == []
    with pytest.raises(ValueError, match="uniqe"):
        assert flat.verdict >= "uniqe"


def test_truncating_a_relaxation():
    moments = [2**k + 3**k for k in range(7)] + [1]
    algebra = border_basis(moments, truncate=True)
    assert (algebra.rank, algebra.degree_used) == (2, 6)


@pytest.mark.parametrize("basis", ["monomial", "p", "stable"])
@pytest.mark.parametrize("field", [Fraction, float, complex])
def test_a_realization_gives_the_moments(basis, field):
    algebra = border_basis(np.fromfunction(paper, (5, 5), dtype=int), field=field)
    (first, second), one, functional = algebra.realization(basis=basis)
    moment = functional @ matrix_power(first, 6) @ matrix_power(second, 2) @ one
    assert complex(moment) == pytest.approx(paper(6, 2), rel=1e-9)


@pytest.mark.parametrize("field", [Fraction, float, complex, GF(7), GF(2**64 - 59)])
def test_dense_and_sparse_matrices_and_products(field):
    algebra = border_basis(np.fromfunction(paper, (5, 5), dtype=int), field=field)
    expected = np.array([[0, -2, -2], [1, 4, 1], [0, -1, 2]], object)
    vectors = np.array([[1, 2], [3, 4], [5, 6]])
    products = expected @ vectors
    if isinstance(field, GF):
        expected, products = expected % field.size, products % field.size
    sparse = algebra.sparse_multiplication_matrix(0)
    assert isinstance(sparse, scipy.sparse.csc_array)
    for found, truth in [
        (algebra.multiplication_matrix(0), expected),
        (sparse.toarray(), expected),
        (algebra.multiply(0, vectors), products),
        (algebra.multiply(0, scipy.sparse.csr_array(vectors)), products),
        (algebra.multiply(0, [1, 3, 5]), products[:, 0]),
    ]:
        assert np.abs(found.astype(object) - truth).max() < 1e-9


def test_a_sparse_matrix_of_fractions_is_rounded_only_on_request():
    algebra = border_basis([9, 3, 1])
    with pytest.raises(gorenstein.DomainError, match="numeric=True"):
        algebra.sparse_multiplication_matrix(0)
    assert algebra.sparse_multiplication_matrix(0, numeric=True)[0, 0] == 1 / 3


def test_multiple_and_irrational_points():
    found = border_basis([(k + 1) * 3**k for k in range(6)]).decompose()
    assert list(found.multiplicities) == [2]
    assert found.polynomial_weights() == [Polynomial({0: 1, 1: 3})]
    assert repr(found) == "Decomposition with 1 point\n  (3), weight 1, multiplicity 2"
    with pytest.raises(gorenstein.DomainError, match="numeric=True"):
        border_basis(FIBONACCI).decompose()
    laguerre = border_basis(map(math.factorial, range(40))).decompose(numeric=True)
    assert_allclose(laguerre.points[:, 0], np.polynomial.laguerre.laggauss(20)[0], rtol=1e-12)


def test_an_image_with_errors_in_its_own_layout(random):
    i, j = np.indices((12, 9))
    truth = 2 * np.exp((0.6j - 0.05) * i - 0.1 * j)
    sigma = random.uniform(0.001, 0.02, truth.shape)
    image = np.ma.array(truth + sigma * random.normal(size=truth.shape), mask=(i == 7) & (j == 2))
    oracle = Oracle(image)
    for weighed in oracle.with_errors(sigma), oracle.with_covariance(np.diag(sigma.ravel() ** 2)):
        algebra = border_basis(weighed, rank=1)
        found = algebra.decompose()
        fitted = found.values_at(np.c_[i.ravel(), j.ravel()]).reshape(truth.shape)
        expected = 2 * np.sum(np.abs((image - fitted) / sigma) ** 2)
        assert algebra.chi_square().value == pytest.approx(expected)
    waves, errors = found.modes([0.1, 2]), found.mode_errors([0.1, 2])
    for value, error, planted in zip(waves, errors, [[3 / np.pi, 0], [0.5, 0.05], 2, 0]):
        assert (np.abs(value - planted) < 4 * error).all() and (error < 0.01).all()
    points, weights = found.standard_errors()
    assert (np.abs(found.points - np.exp([0.6j - 0.05, -0.1])) < 4 * points).all()
    assert weights == pytest.approx(np.hypot(errors.amplitude, 2 * errors.phase), rel=0.01)


def test_channels_of_other_lengths_with_errors(random):
    sigma = random.uniform(0.001, 0.02, 50)
    data = np.r_[0.9 ** np.arange(30), -2 * 0.9 ** np.arange(5, 25)] + sigma * random.normal(
        size=50
    )
    channels = [data[:30], Oracle.from_samples(range(5, 25), data[30:])]
    algebra = border_basis(Oracle.from_channels(channels).with_errors(sigma), rank=1)
    assert algebra.channel_count == 2
    first, second = (algebra.channel(k).decompose() for k in (0, 1))
    assert second.weights[0] == pytest.approx(-2, abs=0.05)
    fitted = np.r_[first.values_at(range(30)), second.values_at(range(5, 25))].real
    assert algebra.chi_square().value == pytest.approx(np.sum(((data - fitted) / sigma) ** 2))


def test_known_points_and_singular_values():
    signal = 3 + 0.5 ** np.arange(9)
    algebra = border_basis(signal, known_points=[1])
    assert algebra.decompose().points[1, 0] == 1
    hankel = scipy.linalg.hankel(signal[:5], signal[4:])
    assert_allclose(
        border_basis(signal).singular_values(), scipy.linalg.svdvals(hankel), atol=1e-12
    )
    with pytest.raises(ValueError, match="known_points"):
        border_basis(np.ones((3, 3)), known_points=[1, 1])


def test_an_option_that_a_call_would_ignore_is_refused():
    with pytest.raises(TypeError, match="'order'"):
        border_basis(FIBONACCI).groebner_basis(order="lex")
    with pytest.raises(TypeError, match="the rationals"):
        border_basis(Oracle(FIBONACCI), field=GF(7))
