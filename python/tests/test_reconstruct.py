"""Rational functions from a black box, and the residues that it computes with."""

import functools
import itertools
import math
import operator
import pickle
from fractions import Fraction

import gorenstein
import numpy as np
import pytest
import sympy
from gorenstein import GF, Residue, reconstruct
from planted import quotient

QUOTIENT = ("x1 + x2", "x1 - 2*x2")
find = functools.partial(reconstruct, order="lex")


def texts(found):
    return list(map(texts, found)) if isinstance(found, list) else tuple(map(str, found))


@pytest.mark.parametrize("p", [101, 2**64 - 59])
def test_residues_compute_as_fractions_do(p):
    numbers = [3, -7, 10**30, Fraction(-2, 9), np.int64(5)]
    operations = [operator.add, operator.sub, operator.mul, operator.truediv]
    for a, b, operation in itertools.product(numbers, numbers, operations):
        exact = operation(Fraction(str(a)), Fraction(str(b)))
        word = exact.numerator * pow(exact.denominator, -1, p) % p
        for x, y in [(Residue(a, p), Residue(b, p)), (Residue(a, p), b), (a, Residue(b, p))]:
            assert int(operation(x, y)) == word and operation(x, y) == exact
    x = Residue(3, p)
    assert (x**-2, x**0, -x, x ** (p - 1), x.prime) == (Fraction(1, 9), 1, -3, 1, p)
    assert x and not x - 3 and x != Residue(3, 7) and {pickle.loads(pickle.dumps(x))} == {x}


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda x: x / 7, ZeroDivisionError, "modulo 7"),
        (lambda x: (x - 3) ** -1, ZeroDivisionError, "modulo 7"),
        (lambda x: x + Residue(1, 11), ValueError, "modulo 11 is used modulo 7"),
        (lambda x: 1 / 2 * x, TypeError, "0.5 is not exact"),
        (lambda x: x**0.5, TypeError, "exponent"),
        (math.sqrt, TypeError, "no real number"),
    ],
)
def test_what_a_residue_refuses(call, error, words):
    with pytest.raises(error, match=words):
        call(Residue(3, 7))


def test_planted_functions_come_back():
    assert texts(find(quotient, 2)) == QUOTIENT
    assert texts(find(quotient, 2, field=GF(101))) == ("x1 + x2", "x1 + 99*x2")
    large = Fraction(3**90, 7**40)
    found = find(lambda x, y: (large * x**30 - y**-2) / (2 * x + 4), 2)
    assert found.numerator.terms == {(30, 2): large / 2, (0, 0): Fraction(-1, 2)}
    assert found.denominator.terms == {(1, 2): 1, (0, 2): 2}
    a, b = sympy.symbols("a b")
    assert find(quotient, 2).to_sympy(a, b) == (a + b) / (a - 2 * b)


def test_the_result_has_the_shape_of_the_values():
    assert texts(find(lambda x: [1 / x], 1)) == [("1", "x1")]
    found = find(lambda p, x: sympy.Matrix([1, x]) / x, 1, modular=True)
    assert texts(found) == [("1", "x1"), ("1", "1")]
    found = find(lambda x, y: (quotient(x, y), 0, Fraction(-2, 3)), 2)
    assert texts(found) == [QUOTIENT, ("0", "1"), ("-2/3", "1")]


def test_counting_the_outputs_costs_no_probe():
    def points(shaped, seed):
        asked = []
        find(lambda *x: asked.append(x) or shaped(quotient(*x)), 2, seed=seed)
        return asked

    single = points(lambda value: value, 5)
    assert single == points(lambda value: [value, value], 5) != points(lambda value: value, 6)


def test_plain_ints_and_batches():
    def modular(p, x, y):
        return (x + y) * pow(x - 2 * y, -1, p) * pow(x % 9, -1, p) * (x % 9)

    def columns(rows):
        x, y = rows.T
        return np.stack([quotient(x, y), x], axis=1)

    def rows_of_ints(rows):
        return [Fraction(x + y, x - 2 * y) if x % 9 else None for _, x, y in rows]

    assert texts(find(modular, 2, modular=True)) == QUOTIENT
    assert texts(find(columns, 2, batch=True)) == [QUOTIENT, ("x1", "1")]
    assert texts(find(rows_of_ints, 2, modular=True, batch=True)) == QUOTIENT


@pytest.mark.parametrize("batch", [False, True])
@pytest.mark.parametrize(
    "failure",
    [
        lambda x: None,
        lambda x: [x, None],
        lambda x: x / 0,
        lambda x: [x, Fraction(1, x.prime)],
        lambda x: np.linalg.inv([[0]]),
        lambda x: sympy.Matrix([[0]]).inv(),
    ],
)
def test_a_failing_point_is_dropped(failure, batch):
    failed = set()

    def box(x, y):
        # The very first point fails too, before the number of outputs is known.
        if not failed or x in failed or int(x) % 5 == 0:
            failed.add(x)
            return failure(x)
        return [quotient(x, y), y]

    function = (lambda rows: [box(*row) for row in rows]) if batch else box
    assert texts(find(function, 2, batch=batch)) == [QUOTIENT, ("x2", "1")]
    assert len(failed) > 1


@pytest.mark.parametrize(
    ("function", "keywords", "error", "words"),
    [
        (lambda x: x / 0, {}, gorenstein.NotFoundError, "raised ZeroDivisionError"),
        (lambda x: None, {}, gorenstein.NotFoundError, "returned None"),
        (lambda x: int(x) % 1000, {"degree": 20}, gorenstein.LimitError, "degree"),
        (lambda x: (1 + x) ** 20, {"max_rank": 5}, gorenstein.LimitError, "terms"),
        (lambda x: int("a"), {}, ValueError, "invalid literal"),
        (lambda x: 0.5, {}, TypeError, "not exact"),
        (lambda x: [[x]], {}, TypeError, "not list"),
        (lambda x: [], {}, ValueError, "empty list"),
        (lambda x: [x] * (2 + int(x) % 2), {}, ValueError, "first a list of ., and then"),
        (lambda rows: [1, *rows], {"batch": True}, ValueError, "answers for"),
        (lambda rows: 1, {"batch": True}, TypeError, "must return a list"),
        (lambda x: x, {"field": GF(2, 8)}, gorenstein.TypeMismatchError, "prime field"),
        (lambda x: x, {"rank": 3}, TypeError, "unexpected keyword"),
    ],
)
def test_a_failure_names_its_cause(function, keywords, error, words):
    with pytest.raises(error, match=words):
        reconstruct(function, 1, **keywords)
