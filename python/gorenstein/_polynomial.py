"""Polynomials, as plain values that hold nothing of the library's."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple, Self, TypeAlias

import numpy as np

from . import _raw as raw
from ._arrays import Array, Numbers, as_array, as_doubles, as_exponents, as_tuples, for_c, read_only
from ._binding import Handle, integer
from ._calls import buffer, create
from ._fields import GF, Field, field_for, name_of
from ._sympy import poly_from_terms, terms_of_poly
from ._text import counted, polynomial_text
from ._vectors import field_of, from_vector, to_vector

# Numbers by their exponents. In one variable an exponent may be a plain integer.
Terms: TypeAlias = Mapping[Any, Any]


class Polynomial:
    """A polynomial in x1, x2, ..., such as `Polynomial({(2, 0): 1, (0, 1): -3})` for x1**2 - 3*x2.

    It prints with its leading term first, and calling it gives its value. For arithmetic, convert
    it with `to_sympy`. `nvars` is needed only where there is no term to show it.
    """

    def __init__(
        self, terms: Terms, *, field: Field | None = None, nvars: int | None = None
    ) -> None:
        if nvars is not None:
            nvars = integer("nvars", nvars, 1, 2**32)
        exponents, given = split_terms(terms, nvars)
        if len(np.unique(exponents, axis=0)) < len(exponents):
            raise ValueError("two terms have the same exponent")
        over = field_for(field, given)
        coefficients = from_vector(to_vector(over, given))
        graded = np.lexsort((*-exponents.T[::-1].astype(np.int64), exponents.sum(axis=1)))
        kept = [k for k in graded[::-1] if coefficients[k] != 0]
        self.__setstate__((over, exponents[kept], coefficients[kept]))

    @classmethod
    def from_sympy(cls, polynomial: Any, *symbols: Any, field: Field | None = None) -> Self:
        """A `Poly` or an expression of SymPy. The symbols stand for x1, x2, ...

        Without them, the variables are the generators that `sympy.Poly` chooses. The field follows
        from the coefficients, or from the modulus of a `Poly`.
        """
        terms, nvars, own = terms_of_poly(polynomial, symbols)
        if own is not None and field not in (None, own):
            raise TypeError(f"the polynomial is over {own}, and cannot move to another field")
        return cls(terms, field=field or own, nvars=nvars)

    def to_sympy(self, *symbols: Any) -> Any:
        """A `sympy.Poly` over the same field, in these symbols or else in x1, x2, ..."""
        return poly_from_terms(self.terms, self.nvars, self._field, symbols)

    def _sympy_(self) -> Any:
        poly = self.to_sympy()
        return poly if isinstance(self._field, GF) else poly.as_expr()

    @property
    def field(self) -> Field:
        """The field of the coefficients."""
        return self._field

    @property
    def nvars(self) -> int:
        """The number of variables."""
        return int(self._exponents.shape[1])

    @property
    def terms(self) -> dict[tuple[int, ...], Any]:
        """The coefficients that are not 0, by their exponents, with the leading one first."""
        return dict(zip(as_tuples(self._exponents, self.nvars), self._coefficients.tolist()))

    def __call__(self, *point: Numbers) -> Any:
        """The value at a point. Coordinates that are arrays give an array."""
        if len(point) != self.nvars:
            raise TypeError(f"{counted(len(point), 'value')} for {counted(self.nvars, 'variable')}")
        axes = list(np.broadcast_arrays(*(as_array("the coordinates", x) for x in point)))
        over = self._field
        if over is Fraction or over is float:
            over = field_for(None, self._coefficients, *axes)
        if over is float or over is complex:
            coefficients, axes = as_doubles(self._coefficients), list(map(as_doubles, axes))
        else:
            coefficients = self._coefficients
            axes = [from_vector(to_vector(over, x)).astype(object).reshape(x.shape) for x in axes]
        if isinstance(over, GF):
            return np.frompyfunc(self._finite_value, self.nvars, 1)(*axes)
        total = axes[0] * 0
        for exponent, coefficient in zip(self._exponents.tolist(), coefficients.tolist()):
            total = total + coefficient * math.prod(x**k for x, k in zip(axes, exponent))
        return total

    def _finite_value(self, *point: int) -> int:
        field = self._field
        assert isinstance(field, GF)
        if field.degree == 1:
            p = field.characteristic
            terms = self.terms.items()
            return int(sum(c * math.prod(map(pow, point, a, [p] * len(a))) for a, c in terms) % p)
        # Only the library has this arithmetic. The value is the normal form modulo the point.
        coordinates = to_vector(field, np.array(point, np.uint64))
        algebra = create(raw.gor_vanishing_ideal, self.nvars, coordinates, None)
        given = to_vector(field, self._coefficients)
        form = create(raw.gor_algebra_normal_form, algebra, self._exponents, given, None)
        return int(sum(polynomials(form)[0].terms.values()))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Polynomial):
            return NotImplemented
        return (self._field, self.nvars, self.terms) == (other._field, other.nvars, other.terms)

    def __hash__(self) -> int:
        return hash(frozenset(self.terms.items()))

    def __repr__(self) -> str:
        return polynomial_text(self.terms)

    def __sizeof__(self) -> int:
        return object.__sizeof__(self) + self._exponents.nbytes + self._coefficients.nbytes

    def __getstate__(self) -> tuple[Field, Array, Array]:
        return self._field, self._exponents, self._coefficients

    def __setstate__(self, state: tuple[Field, Array, Array]) -> None:
        self._field: Field = state[0]
        self._exponents: Array = read_only(for_c(state[1], np.uint32))
        self._coefficients: Array = read_only(state[2])


class RationalFunction(NamedTuple):
    """A quotient of polynomials in lowest terms."""

    numerator: Polynomial
    denominator: Polynomial

    def to_sympy(self, *symbols: Any) -> Any:
        """An expression of SymPy, in these symbols or else in x1, x2, ...

        An expression has no modulus, so the coefficients of a prime field become integers.
        """
        top, bottom = (side.to_sympy(*symbols).as_expr() for side in self)
        return top / bottom


def split_terms(terms: Terms | Polynomial, nvars: int | None = None) -> tuple[Array, Array]:
    """The exponents, and the number that goes with each."""
    if isinstance(terms, Polynomial):
        return as_exponents(terms._exponents, nvars), terms._coefficients
    if not isinstance(terms, Mapping):
        raise TypeError(
            f"expected a Polynomial or a dict of terms, not {type(terms).__name__}; "
            "Polynomial.from_sympy converts those of SymPy"
        )
    return as_exponents(list(terms), nvars), as_array("the values", list(terms.values()), 1)


def field_of_terms(terms: Terms | Polynomial, field: Field | None) -> Field | None:
    """The field to read the terms in, if it is settled. Finite elements mean nothing in another."""
    if not isinstance(terms, Polynomial) or not isinstance(terms.field, GF):
        return field
    if field not in (None, terms.field):
        assert field is not None
        raise TypeError(f"the polynomial is over {terms.field}, not over {name_of(field)}")
    return terms.field


def polynomials(handle: Handle) -> list[Polynomial]:
    """The polynomials of one of the library's lists."""
    nvars = raw.gor_polys_nvars(handle)
    found = []
    for index in range(raw.gor_polys_len(handle)):
        exponents = buffer(np.uint32, raw.gor_polys_exponents, handle, index).reshape(-1, nvars)
        vector = create(raw.gor_polys_coefficients, handle, index)
        polynomial = Polynomial.__new__(Polynomial)
        polynomial.__setstate__((field_of(vector), exponents, from_vector(vector)))
        found.append(polynomial)
    return found


def monomials(nvars: int, degree: int) -> list[tuple[int, ...]]:
    """Every exponent of total degree `degree` or less, in the order 1, x1, x2, x1**2, ..."""
    return as_tuples(buffer(np.uint32, raw.gor_monomials, nvars, degree), nvars)
