"""Algebras from equations, against SymPy and against points that are known."""

import pickle
from fractions import Fraction

import gorenstein
import numpy as np
import pytest
import scipy.sparse
import sympy
from gorenstein import (
    GF,
    Polynomial,
    algebra_from_groebner,
    algebra_from_matrices,
    parse_polynomials,
    vanishing_ideal_to_order,
)
from sympy.abc import t, x, y, z

# The circle x² + y² = 5 meets the hyperbola xy = 2 in these four points.
MEETING = "x^2 + y^2 - 5, x*y - 2, y^3 + 2*x - 5*y"
CORNERS = {(1, 2), (2, 1), (-1, -2), (-2, -1)}
TERMS = [
    {(2, 0): 1, (0, 2): 1, (0, 0): -5},
    {(1, 1): Fraction(1, 2), (0, 0): -1},
    {(0, 3): 1, (1, 0): 2, (0, 1): -5},
]


def meeting():
    return algebra_from_groebner(MEETING, ["x", "y"], order="grevlex")


def point_set(decomposition):
    return set(map(tuple, decomposition.points.tolist()))


@pytest.mark.parametrize(
    ("basis", "names"),
    [
        (MEETING, ["x", "y"]),
        (MEETING.split(","), (x, y)),
        ([{}, *TERMS], None),
        ([Polynomial(TERMS[0]), *TERMS[1:]], 2),
    ],
)
def test_each_form_of_a_basis(basis, names):
    assert point_set(algebra_from_groebner(basis, names, order="grevlex").decompose()) == CORNERS


def test_text_gives_its_terms():
    assert parse_polynomials(MEETING, [x, y])[0].terms == TERMS[0]
    assert parse_polynomials("x2/2", 2, field=GF(7)) == [Polynomial({(0, 1): 4}, field=GF(7))]


@pytest.mark.parametrize("order", ["lex", "grlex", "grevlex"])
@pytest.mark.parametrize("over", [{"domain": "QQ"}, {"modulus": 101}])
def test_a_basis_of_sympy_keeps_its_order_generators_and_field(order, over):
    system, gens = [x**2 + y + z - 1, x + 2 * y**2 + z - 1, x + y + z**2 - 3], (z, x, y)
    algebra = algebra_from_groebner(sympy.groebner(system, *gens, order=order, **over))
    for found, wanted in ((algebra, order), (algebra.reorder("lex"), "lex")):
        truth = sympy.groebner(system, *gens, order=wanted, **over)
        assert {p.to_sympy(*gens) for p in found.groebner_basis()} == set(truth.polys)


def test_minimal_polynomials():
    roots = algebra_from_groebner("x1^2 - 2, x2^2 - 3", 2)
    truth = sympy.minimal_polynomial(sympy.sqrt(2) + sympy.sqrt(3), t)
    for given in (["x1 + x2"], ["x + y", [x, y]], [[{(1, 0): 1, (0, 1): 1}]]):
        (found,) = roots.minimal_polynomials(*given)
        assert found.to_sympy(t).as_expr() == truth
    assert roots.minimal_polynomials([]) == []


def test_the_parametrization_gives_each_point():
    points = [(0, 0), (1, 0), (0, 1), (5, 1)]
    form, f, g = vanishing_ideal_to_order(points, [2, 1, 1, 1]).parametrization()
    slope = Polynomial.from_sympy(f.to_sympy().diff())
    assert max(f.terms) == (4,)
    for point in points:
        root = form(*point)
        assert f(root) == 0 and tuple(each(root) / slope(root) for each in g) == point


def test_a_search_for_a_form_can_give_up():
    # Two of these lie on a line of each slope, and 12 variables have too many forms to try all.
    points = np.pad([(0, 0), (1, 0), (0, 1), (1, 1), (2, 4)], [(0, 0), (0, 10)])
    with pytest.raises(gorenstein.NotFoundError, match="random linear forms"):
        vanishing_ideal_to_order(points, 1, field=GF(5)).parametrization()


def test_points_outside_the_field():
    algebra = algebra_from_groebner("(x1 - 3)^2 * (x1^2 - 2)", 1)
    found = algebra.decompose(in_field=True)
    assert (point_set(found), found.multiplicities.tolist()) == ({(3,)}, [2])
    with pytest.raises(gorenstein.DomainError, match="in_field=True"):
        algebra.decompose()


@pytest.mark.parametrize("kind", [list, np.array, scipy.sparse.csr_array, sympy.Matrix])
def test_matrices_act_on_columns(kind):
    matrix, square = kind([[2, 1], [0, 3]]), np.array([[4, 5], [0, 9]], np.uint64)
    assert point_set(algebra_from_matrices([matrix, square]).decompose()) == {(2, 4)}
    found = algebra_from_matrices([matrix, square], [0, 1]).decompose()
    assert point_set(found) == {(2, 4), (3, 9)}


def test_matrices_of_two_integer_types_keep_every_digit():
    matrices = [np.array([[2**64 - 1]], np.uint64), np.array([[-1]])]
    assert point_set(algebra_from_matrices(matrices).decompose()) == {(2**64 - 1, -1)}


def test_orders_of_vanishing():
    found = vanishing_ideal_to_order([(0, 0), (1, 2)], [3, 1], field=GF(5)).decompose()
    counts = dict(zip(map(tuple, found.points.tolist()), found.multiplicities))
    assert counts == {(0, 0): 6, (1, 2): 1}
    assert repr(vanishing_ideal_to_order([1, -1], 2).groebner_basis()) == "[x1**4 - 2*x1**2 + 1]"


def test_an_algebra_without_moments(tmp_path):
    gorenstein.save(tmp_path / "a.gor", meeting())
    for algebra in (gorenstein.load(tmp_path / "a.gor"), pickle.loads(pickle.dumps(meeting()))):
        assert repr(algebra) == "Algebra of rank 4 in 2 variables over the rationals, flat"
        assert algebra.channel_count == 0
        assert point_set(pickle.loads(pickle.dumps(algebra.decompose()))) == CORNERS
        for job in (algebra.pivots, algebra.dual_basis, algebra.realization):
            with pytest.raises(gorenstein.InsufficientMomentsError):
                job()
    found = meeting().parametrization()
    assert pickle.loads(pickle.dumps(found)) == found


@pytest.mark.parametrize("basis", ["x1^2 - 2, x2", "1"])
def test_a_decomposition_without_points(basis):
    found = pickle.loads(pickle.dumps(algebra_from_groebner(basis, 2).decompose(in_field=True)))
    assert (repr(found), found.points.shape) == ("Decomposition with 0 points", (0, 2))


@pytest.mark.parametrize(
    ("error", "words", "job"),
    [
        (ValueError, "line 2, column 5", lambda: parse_polynomials("x,\nx + z", [x])),
        (ValueError, "NUL", lambda: parse_polynomials("x1\0 + 1", 1)),
        (ValueError, "NUL", lambda: parse_polynomials("x", ["x\0y"])),
        (TypeError, "must be a list", lambda: parse_polynomials("x", "xy")),
        (TypeError, "needs the names", lambda: algebra_from_groebner("x1")),
        (TypeError, "not dict", lambda: algebra_from_groebner(TERMS[0])),
        (ValueError, "no term", lambda: algebra_from_groebner([{}])),
        (ValueError, "polynomial 1 to 0", lambda: algebra_from_groebner("x1^2 - 1, x1^3", 1)),
        (ValueError, "reorder", lambda: algebra_from_groebner(sympy.groebner([x]), order="grlex")),
        (
            ValueError,
            "order ilex",
            lambda: algebra_from_groebner(sympy.groebner([x], order="ilex")),
        ),
        (TypeError, "no names", lambda: algebra_from_groebner(sympy.groebner([x]), [y])),
        (
            TypeError,
            "over GF",
            lambda: meeting().minimal_polynomials(parse_polynomials("x1", 2, field=GF(7))),
        ),
        (ValueError, "not both", lambda: meeting().decompose(numeric=True, in_field=True)),
        (ValueError, r"matrices\[1\]", lambda: algebra_from_matrices([[[1]], [[1, 2]]])),
        (TypeError, "exact field", lambda: algebra_from_matrices([np.eye(2)])),
        (ValueError, "for 2 points", lambda: vanishing_ideal_to_order([1, 2], [1])),
        (ValueError, "orders is -1", lambda: vanishing_ideal_to_order([1, 2], [1, -1])),
        (gorenstein.LimitError, "rank", lambda: vanishing_ideal_to_order([1], 9, max_rank=8)),
    ],
)
def test_wrong_input_is_named(error, words, job):
    with pytest.raises(error, match=words):
        job()
