"""Far terms, generating functions and recurrences, against arithmetic in Python."""

import copy
import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from math import comb, factorial

import gorenstein
import numpy as np
import pytest
from gorenstein import GF, Oracle, Recurrence, border_basis, pade

PRIME = 10**9 + 7


def planted(n):
    return (n * n - 4) * Fraction(3) ** n + 5 * Fraction(-2) ** n


TERMS = [planted(n) for n in range(11)]


def test_a_term_at_any_integer():
    algebra = border_basis(TERMS)
    for n in (0, 1000, -7, np.int8(-3), np.uint64(40)):
        assert algebra.term(n) == planted(int(n))
    # The second is longer than what Python's own str converts.
    for n in (10**30, -(10**4400) - 1):
        expected = ((n * n - 4) * pow(3, n, PRIME) + 5 * pow(-2, n, PRIME)) % PRIME
        found = border_basis(TERMS, field=GF(PRIME)).term(n)
        assert (found, type(found)) == (expected, int)
    table = border_basis([[2**i * 3**j for j in range(3)] for i in range(3)])
    assert table.term(5, -2) == Fraction(32, 9)
    assert border_basis([0.5**n for n in range(9)]).term(-3) == pytest.approx(8)


def test_a_term_that_cannot_be_had():
    algebra = border_basis([7, 1, 2, 4, 8])
    with pytest.raises(gorenstein.DomainError):
        algebra.term(-1)
    with pytest.raises(gorenstein.LimitError):
        algebra.term(10**30)
    with pytest.raises(TypeError, match="not float"):
        algebra.term(1e3)
    with pytest.raises(TypeError, match="2 integers, for 1 variable"):
        algebra.term(1, 2)


def test_generating_function_closed_form_and_confirmations():
    algebra = border_basis([comb(n + 2, 2) + 2**n for n in range(11)])
    top, bottom = algebra.generating_function()
    x = Fraction(1, 7)
    assert (top(x) / bottom(x), bottom(0)) == (1 / (1 - x) ** 3 + 1 / (1 - 2 * x), 1)
    assert algebra.confirmations() == [11 - 2 * 4]
    forms = border_basis(TERMS).decompose().closed_form()
    assert [form.terms for form in forms] == [{(0,): 5}, {(2,): 1, (0,): -4}]
    with pytest.raises(gorenstein.DomainError):
        border_basis([0, 1, 0, 0, 0]).decompose().closed_form()


def test_pade():
    top, bottom = pade([Fraction(1, factorial(n)) for n in range(5)], 2, 2)
    assert (top(1), bottom(1)) == (Fraction(19, 12), Fraction(7, 12))
    assert pade([1, 2, 4], 1, 1, field=GF(7)).denominator.terms == {(1,): 5, (0,): 1}
    rounded = pade([round(10**9 * 0.7**n) for n in range(9)], 4, 4, tolerance=1e-6)
    assert rounded.denominator.terms == pytest.approx({(1,): -0.7, (0,): 1})
    with pytest.raises(ValueError, match="numerator is -1"):
        pade([1, 2, 4], -1, 1)


@pytest.mark.parametrize("hole", [0, 5, 12])
def test_none_is_a_hole(hole):
    algebra = border_basis([None if n == hole else planted(n) for n in range(13)])
    assert (algebra.rank, algebra.term(hole)) == (4, planted(hole))


def test_exact_channels():
    twos, threes = [2**n for n in range(5)], [5 * 3**n for n in range(5)]
    for field, last in ((None, 5 * 3**50), (GF(101), 5 * 3**50 % 101)):
        both = border_basis(Oracle.from_channels([twos, iter(threes)], field=field))
        assert (both.rank, both.channel_count, both.channel(1).term(50)) == (2, 2, last)
    assert Oracle.from_channels([twos, np.array(threes, float)]).field is float
    assert Oracle.from_channels([twos, threes], field=float).with_errors(1).field is float


def test_more_confirmations_see_a_late_change():
    late = Oracle.from_function(lambda n: int(n < 40), 1)
    assert (border_basis(late).rank, border_basis(late, confirmations=50).rank) == (1, 40)


def test_a_recurrence_follows_its_terms():
    recurrence = Recurrence()
    for count, term in enumerate(TERMS, 1):
        recurrence.push(term)
        assert (len(recurrence), recurrence.order) == (count, border_basis(TERMS[:count]).rank)
    before = recurrence.algebra()
    copies = [copy.copy(recurrence), copy.deepcopy(recurrence), pickle.loads(pickle.dumps(recurrence))]
    with pytest.raises(ValueError):
        recurrence.extend([1, "one"])
    recurrence.push(0)
    assert repr(recurrence) == "Recurrence of order 8 from 12 terms over the rationals"
    for algebra in (before, *(each.algebra() for each in copies)):
        assert (algebra.term(11), algebra.confirmations()) == (planted(11), [3])


def test_threads_take_turns_at_a_recurrence():
    recurrence = Recurrence(field=GF(PRIME))
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(recurrence.extend, [[1, 2, 4] * 50] * 40))
    assert (len(recurrence), recurrence.order) == (6000, 3)
