import itertools
from fractions import Fraction

import gorenstein
import numpy as np
import pytest
from gorenstein import GF, Polynomial, gauss_rules, interpolate, waring
from numpy.testing import assert_allclose, assert_array_equal
from planted import sparse

POINTS = [(0, 0), (1, 1), (2, 4), (3, -1)]


def test_polynomials_through_points():
    through = gorenstein.polynomial_through(POINTS, [5, 6, Fraction(1, 3), 8])
    assert [through(*point) for point in POINTS] == [5, 6, Fraction(1, 3), 8]
    lagrange = gorenstein.interpolation_polynomials(np.asfortranarray(POINTS), field=GF(11))
    assert_array_equal([[u(*point) for point in POINTS] for u in lagrange], np.eye(4))


def test_the_circle_through_rounded_points():
    angles = np.arange(30)
    points = np.rint(1000 * np.c_[np.cos(angles), np.sin(angles)]).astype(int)
    circle = gorenstein.vanishing_ideal(points, tolerance=1e-3).relations()[0].terms
    assert [circle[alpha] for alpha in [(0, 2), (2, 0), (0, 0)]] == pytest.approx(
        [1, 1, -1e6], 0.01
    )


@pytest.mark.parametrize(
    ("function", "keywords"),
    [
        (sparse, {}),
        (sparse, {"field": GF(2**61 - 1), "rank": 2}),
        (lambda rows: sparse(*rows.T), {"field": GF(32003), "batch": True}),
        (lambda p, x, y: sparse(x, y) % p, {"modular": True}),
        (lambda rows: sparse(*rows.T[1:]) % rows.T[0], {"modular": True, "batch": True}),
    ],
)
def test_sparse_interpolation(function, keywords):
    expected = Polynomial({(40, 1): 3, (0, 0): -7}, field=keywords.get("field"))
    assert interpolate(function, [50, 50], **keywords) == expected


def test_complex_and_laurent_interpolation():
    found = interpolate(sparse, (50, 50), field=complex)
    assert found.terms == pytest.approx({(40, 1): 3, (0, 0): -7})
    top, bottom = gorenstein.interpolate_laurent(lambda x, y: x / y**2 + 2, [(0, 5), (-3, 1)])
    assert (top.terms, bottom.terms) == ({(1, 0): 1, (0, 2): 2}, {(0, 2): 1})
    with pytest.raises(gorenstein.DomainError):
        interpolate(sparse, [5, 5])


def test_a_form_as_a_sum_of_cubes():
    found = waring(Polynomial({(1, 1, 1): 1}))
    assert len(found) == found.lower_bound == 4
    for point in itertools.product(range(4), repeat=3):
        assert found.weights @ (found.points @ point) ** 3 == np.prod(point)


def test_a_tensor(random):
    factors = random.normal(size=(3, 4))
    tensor = np.einsum("ja,jb,jc->abc", factors, factors, factors)
    found = waring(tensor, support="real")
    assert len(found) == 3
    assert_allclose(
        np.einsum("j,ja,jb,jc->abc", found.weights, *[found.points] * 3), tensor, atol=1e-9
    )
    with pytest.raises(ValueError, match="not symmetric"):
        waring(np.ones((4, 2, 8)))


def test_gauss_rules_of_many_cells():
    legendre = np.array([2, 0, 2 / 3, 0, 2 / 5, 0])
    nodes, weights = np.polynomial.legendre.leggauss(3)
    cells = np.asfortranarray(
        [[legendre, 3 * 2.0 ** np.arange(6)], [legendre * np.nan, 2 * legendre]]
    )
    rules = gauss_rules(cells)
    assert rules.ranks.tolist() == [[3, 1], [0, 3]]
    assert_allclose(rules.nodes, [[nodes, [2, 0, 0]], [[0, 0, 0], nodes]], atol=1e-14)
    assert_allclose(rules.weights[1, 1], 2 * weights)


def test_a_gauss_rule_from_modified_moments():
    k = np.arange(60)
    rule = gauss_rules([2] + [0] * 59, 0 * k, k**2 / (4 * k**2 - 1))
    assert_allclose(rule.nodes, np.polynomial.legendre.leggauss(30)[0], atol=1e-14)
    with pytest.raises(ValueError, match="for 4 moments"):
        gauss_rules([1, 0, 1, 0], [0], [0])
    with pytest.raises(TypeError, match="real"):
        gauss_rules([1, 1j])
