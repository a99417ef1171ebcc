"""Each way to pass numbers either keeps them or is refused."""

import sys
from decimal import Decimal
from fractions import Fraction

import gorenstein
import mpmath
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
import sympy
from gorenstein import GF, Oracle, border_basis
from planted import FIBONACCI, paper

HUGE = 7**20_000


def read_back(values, count, field=None):
    return Oracle(values, field=field).moments(range(count)).tolist()


def unaligned(array):
    return np.frombuffer(b"\0" + array.tobytes(), array.dtype, offset=1)


@pytest.mark.parametrize(
    "values",
    [
        FIBONACCI,
        tuple(FIBONACCI),
        bytes(FIBONACCI),
        iter(FIBONACCI),
        dict(enumerate(FIBONACCI)),
        dict(enumerate(FIBONACCI)).values(),
        [1, np.int8(1), Fraction(4, 2), Decimal("3.0"), sympy.Integer(5), "8"],
        np.array(FIBONACCI, str),
        *(np.array(FIBONACCI, kind) for kind in ("i1", "u1", ">i4", "u8", object)),
        np.repeat(FIBONACCI, 2)[::2],
        np.array(FIBONACCI[::-1])[::-1],
        unaligned(np.array(FIBONACCI)),
        np.ma.array(FIBONACCI),
        pd.Series(FIBONACCI),
        pd.Series(FIBONACCI, dtype="Int64"),
    ],
)
def test_whole_numbers_are_exact(values):
    algebra = border_basis(values)
    assert algebra.field is Fraction
    assert algebra.relations()[0].terms == {(2,): 1, (1,): -1, (0,): -1}


@pytest.mark.parametrize(
    "values",
    [
        [2**63, -1],
        [2**63 + 1, 1],
        [2**63 - 1, -(2**63)],
        [np.uint64(2**64 - 1), np.int64(-1)],
        np.array([2**64 - 1, 0], np.uint64),
        [0, -HUGE, Fraction(HUGE, 2**64), Fraction(-1, HUGE), 256, -256],
        [Fraction(0), Fraction(0)],
        [True, False, True],
        np.arange(19) % 3 == 0,
        np.array([0.1, 1e-40], np.float32),
        np.array([0.1, 2j], np.complex64),
        np.array([0.1, 0.5], ">f8"),
        np.array([0.1, 0.5], np.longdouble),
        [mpmath.mpf(0.1), np.float16(0.1), 3],
    ],
    ids=lambda values: "",
)
def test_numbers_come_back_unchanged(values):
    expected = [x.item() if isinstance(x, np.generic) else x for x in values]
    assert read_back(values, len(values)) == expected


def test_text_beside_an_integer_too_long_for_str():
    assert read_back(["1/3", HUGE, "-2e-3"], 3) == [Fraction(1, 3), HUGE, Fraction(-1, 500)]


def test_huge_numbers_print():
    algebra = border_basis([1, HUGE, HUGE**2])
    digits = str(Decimal(HUGE))
    assert len(digits) > sys.get_int_max_str_digits()
    assert repr(algebra.relations()) == f"[x1 - {digits}]"
    assert digits in repr(algebra.decompose())


@pytest.mark.parametrize("p", [2, 32003, 2**31 + 11, 2**64 - 59])
def test_a_prime_field_reduces(p):
    for values in [1, -1, 2**40], [-HUGE, 2**64], np.array([2**64 - 1], np.uint64):
        assert read_back(values, len(values), GF(p)) == [int(x) % p for x in values]
    assert read_back([Fraction(1, 7)], 1, GF(p)) == [pow(7, -1, p)]
    largest = Oracle([-1], field=GF(p)).moments([0])
    assert (largest * largest)[0] == (p - 1) ** 2


def test_a_negative_number_leaves_the_digits_of_others_alone():
    assert read_back([-1, 5, 8], 3, GF(3, 2)) == [2, 5, 8]
    assert read_back([2**64 - 1], 1, GF(2, 64)) == [2**64 - 1]


@pytest.mark.parametrize(
    "layout",
    [
        np.ascontiguousarray,
        np.asfortranarray,
        np.ndarray.tolist,
        list,
        pd.DataFrame,
        scipy.sparse.csr_array,
        scipy.sparse.coo_matrix,
        sympy.Matrix,
        lambda table: np.broadcast_to(table, table.shape),
        lambda table: np.kron(table, np.ones((2, 3), int))[::2, ::3],
    ],
)
def test_the_first_axis_is_the_first_variable(layout):
    table = np.fromfunction(paper, (6, 5), dtype=int)
    assert border_basis(layout(table)).decompose().points.tolist() == [[1, 1], [2, 2], [3, 1]]


@pytest.mark.parametrize("form", [lambda masked: masked, list, np.ma.MaskedArray.tolist])
def test_a_masked_moment_is_unknown(form):
    table = np.ma.array(np.fromfunction(paper, (6, 5), dtype=int))
    table[5, 3] = 999
    table[5, 3] = np.ma.masked
    assert border_basis(form(table)).moments([(5, 3)])[0] == paper(5, 3)
    with pytest.raises(ValueError, match="masked"):
        gorenstein.vanishing_ideal(form(table))


def test_a_missing_value_of_pandas_leaves_integers_exact():
    series = pd.Series([2**60 + 1] * 4 + [None], dtype="Int64")
    assert border_basis(series).moments([4])[0] == 2**60 + 1


def test_options_for_measured_data_make_integers_doubles():
    rounded = np.rint(1000 * 0.9 ** np.arange(30)).astype(int)
    for options in {"rank": 1}, {"tolerance": 0.01}, {"support": "decay"}:
        assert border_basis(rounded, **options).decompose().points == pytest.approx(0.9, abs=1e-3)
        with pytest.raises(ValueError, match="is for floats"):
            border_basis(Oracle(rounded), **options)
    assert border_basis(FIBONACCI, rank=None, positive=False, noise="white").field is Fraction


def test_more_digits_than_a_double_has_are_refused():
    with mpmath.workdps(40):
        thirds = [[mpmath.mpf(1) / 3], [sympy.Float("0.1", 40)], [mpmath.mpc(0, 1) / 3]]
    if np.finfo(np.longdouble).eps < np.finfo(float).eps:
        thirds += [np.ones(2, np.longdouble) / 3, [np.longdouble(1) / 3], np.clongdouble([1j]) / 3]
    for values in thirds:
        for call in border_basis, gorenstein.fit:
            with pytest.raises(ValueError, match="more digits"):
                call(values)


@pytest.mark.parametrize(
    ("values", "field", "error", "words"),
    [
        ([1.0, np.nan], None, ValueError, "NaN"),
        ([1.0, 2.0], Fraction, TypeError, "floats"),
        ([1, 0.5], GF(7), TypeError, "floats"),
        ([1j], float, TypeError, "complex"),
        ([HUGE, 1.0], None, OverflowError, "too large"),
        ([256], GF(2, 8), ValueError, "256"),
        ([Fraction(1, 7)], GF(7), gorenstein.DomainError, "7"),
        (["1\0002"], None, ValueError, "NUL"),
        (["1,5"], None, ValueError, "1,5"),
        ([[1, 2], [3]], None, ValueError, "differ in length"),
        ([sympy.sqrt(2)], None, TypeError, "numbers"),
        ({1, 2, 3}, None, TypeError, "set"),
        ([np.timedelta64(1, "s")], None, TypeError, "numbers"),
        (5, None, ValueError, "single number"),
        ({0: 1, -1: 2}, None, ValueError, "is -1"),
        ({0: 1, 2**32: 2}, None, ValueError, "4294967296"),
        ({0: 1, 0.5: 2}, None, TypeError, "integer"),
        (pd.Series([1, 2, 8], index=[0, 1, 3]), None, ValueError, "index"),
        (paper, None, TypeError, "from_function"),
        ([1], 7, TypeError, "must be a GF"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refused_tables(values, field, error, words):
    with pytest.raises(error, match=words):
        border_basis(values, field=field)


@pytest.mark.parametrize(
    "call",
    [
        GF,
        lambda n: GF(2, n),
        lambda n: GF(2, 8, modulus=n),
        lambda n: gorenstein.monomials(2, n),
        lambda n: gorenstein.monomials(n, 2),
        lambda n: border_basis(FIBONACCI, degree=n),
        lambda n: border_basis(FIBONACCI, max_rank=n),
        lambda n: border_basis(FIBONACCI, threads=n),
        lambda n: border_basis(FIBONACCI, seed=n),
        lambda n: border_basis(FIBONACCI).moments([n]),
        lambda n: border_basis(FIBONACCI).multiplication_matrix(n),
        lambda n: border_basis(FIBONACCI).channel(n),
        lambda n: Oracle(FIBONACCI).within_grid([n]),
        lambda n: gorenstein.interpolate(abs, [n]),
        lambda n: gorenstein.Code.ccsds(255, n),
    ],
)
def test_sizes_never_wrap_around(call):
    for number in -1, np.int64(-1), 2**64, 2**64 + 2, HUGE:
        with pytest.raises(ValueError, match="it must be from"):
            call(number)
    for other in 2.0, True, np.True_, "2":
        with pytest.raises(TypeError, match="must be an integer"):
            call(other)
