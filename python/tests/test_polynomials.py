from fractions import Fraction

import gorenstein
import numpy as np
import pytest
import sympy
from gorenstein import GF, Polynomial
from sympy.abc import x, y


@pytest.mark.parametrize(
    ("poly", "terms", "field"),
    [
        (sympy.Poly(x**2 * y / 3 - 7, x, y), {(2, 1): Fraction(1, 3), (0, 0): -7}, Fraction),
        (sympy.Poly(y, x, y, domain="QQ"), {(0, 1): 1}, Fraction),
        (sympy.Poly(0, x, y, domain="QQ"), {}, Fraction),
        (sympy.Poly(x / 7**20_000, x), {(1,): Fraction(1, 7**20_000)}, Fraction),
        (sympy.Poly(x**2 - 3, modulus=7), {(2,): 1, (0,): 4}, GF(7)),
        (sympy.Poly(0.1 * x - 2.5), {(1,): 0.1, (0,): -2.5}, float),
        (sympy.Poly((0.1 + 2j) * x - 1.5, x, domain="CC"), {(1,): 0.1 + 2j, (0,): -1.5}, complex),
    ],
    ids=lambda value: "",
)
def test_to_and_from_sympy(poly, terms, field):
    polynomial = Polynomial.from_sympy(poly)
    assert (polynomial.terms, polynomial.field) == (terms, field)
    back = polynomial.to_sympy(*poly.gens)
    assert back == poly and back.domain == poly.domain


def test_expressions_and_the_order_of_symbols():
    assert Polynomial.from_sympy(x**2 + y, y, x) == Polynomial({(0, 2): 1, (1, 0): 1})
    assert Polynomial.from_sympy(x / 2, field=GF(7)).terms == {(1,): 4}
    x1 = sympy.Symbol("x1")
    assert sympy.factor(Polynomial({2: 1, 0: -1})) == (x1 - 1) * (x1 + 1)


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda: Polynomial.from_sympy(sympy.sqrt(2) * x), ValueError),
        (lambda: Polynomial.from_sympy(sympy.sqrt(2) * x, x), TypeError),
        (lambda: Polynomial.from_sympy(x * y, x), TypeError),
        (lambda: Polynomial.from_sympy(x + 1 / x), ValueError),
        (lambda: Polynomial.from_sympy(sympy.Poly(x, modulus=7), field=Fraction), TypeError),
        (lambda: Polynomial({1: 3}, field=GF(2, 8)).to_sympy(), TypeError),
        (lambda: Polynomial({1: 3}).to_sympy(x, y), ValueError),
        (lambda: Polynomial({1: 3})(1, 2), TypeError),
        (lambda: Polynomial({1: 3}, field=GF(7))(0.5), TypeError),
    ],
)
def test_refusals(call, error):
    with pytest.raises(error):
        call()


@pytest.mark.parametrize("order", ["lex", "grlex", "grevlex"])
def test_groebner_bases_are_those_of_sympy(order):
    points = [(0, 0), (1, 1), (2, 4), (Fraction(1, 2), -3)]
    ideal = [1]
    for a, b in points:
        products = [f * factor for f in ideal for factor in (x - a, y - b)]
        ideal = sympy.groebner(products, x, y, order=order, domain="QQ").exprs
    found = gorenstein.vanishing_ideal(points, order=order).groebner_basis()
    assert {p.to_sympy(x, y).as_expr() for p in found} == set(ideal)


def test_values():
    p = Polynomial({(70, 0): Fraction(1, 2), (0, 1): -1})
    assert p(3, np.int64(1)) == Fraction(3**70, 2) - 1
    assert list(p(np.array([2, 3]), 0)) == [2**69, Fraction(3**70, 2)]
    assert p(1.0, 1j) == 0.5 - 1j
    assert Polynomial({10**9: 2}, field=GF(32003))(-5) == 2 * pow(-5, 10**9, 32003) % 32003
    # The product of these two bytes is the example in the standard of AES.
    assert Polynomial({1: 0x57, 0: 1}, field=GF(2, 8, modulus=0x11B))(0x83) == 0xC1 ^ 1


@pytest.mark.parametrize("size", [1, 0.1, 1e-20, 1 - 2j, 2j, 1 + 0j])
def test_the_text_is_python(size):
    p = Polynomial({(0, 0): size, (2, 1): -size, (0, 1): 3 * size, (1, 1): 0})
    assert eval(repr(p), {"x1": 2, "x2": 5}) == pytest.approx(-4 * size, rel=1e-14, abs=0)


def test_equality_and_order_of_terms():
    p = Polynomial(dict.fromkeys(gorenstein.monomials(3, 2), 1))
    assert list(p.terms) == gorenstein.monomials(3, 2)[::-1]
    assert len({p, Polynomial(p.terms), Polynomial(p.terms, field=GF(7))}) == 2
    assert repr(Polynomial({1: 7}, field=GF(7))) == "0"
