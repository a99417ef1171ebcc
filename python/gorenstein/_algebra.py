"""The algebra behind some moments, and the call that finds it."""

import ctypes
from fractions import Fraction
from typing import Any, ClassVar, Final, Literal, NamedTuple, SupportsIndex, TypeAlias, Unpack

import numpy as np

from . import _raw as raw
from ._arrays import Array, Numbers, as_array, as_exponents, as_rows, as_tuples
from ._binding import Function, any_integer, c_strings, integer
from ._calls import buffer, check, constant, create
from ._decomposition import Decomposition
from ._errors import DomainError
from ._fields import GF, Field, field_at, is_exact, name_of
from ._options import BorderOptions, Order, Run, RunOptions, flag, for_doubles, refuse_if_exact
from ._oracle import Oracle, as_oracle
from ._polynomial import (
    Polynomial,
    RationalFunction,
    Terms,
    field_of_terms,
    polynomials,
    split_terms,
)
from ._polynomial_input import Names, Polynomials, to_polys
from ._result import Result
from ._text import counted
from ._vectors import exact_text, from_vector, to_vector
from ._verdict import VERDICTS, Verdict

Basis: TypeAlias = Literal["monomial", "p", "stable"]

_BASES: Final[dict[str, int]] = {
    "monomial": raw.GOR_BASIS_MONOMIAL,
    "p": raw.GOR_BASIS_P,
    "stable": raw.GOR_BASIS_STABLE,
}


class Realization(NamedTuple):
    """A state-space model: σ_(i,j) is `functional @ M[0]**i @ M[1]**j @ one`, in matrix powers."""

    matrices: list[Array]
    one: Array
    functional: Array


class Parametrization(NamedTuple):
    """The distinct points as x_i = g[i](t) / f'(t), at the roots t of f.

    `form` is t as a linear form in the variables, and f is monic and square-free.
    """

    form: Polynomial
    f: Polynomial
    g: list[Polynomial]


class ChiSquare(NamedTuple):
    """χ² with the errors as they were given. A complex value counts twice."""

    value: float
    degrees_of_freedom: int


class Algebra(Result):
    """The algebra behind some moments, as `border_basis` and `vanishing_ideal` return it.

    One that comes from equations has no channels, and what needs moments raises
    InsufficientMomentsError. Variables and channels are counted from 0, so the variable 0 is x1.
    """

    _save: ClassVar[Function] = raw.gor_algebra_save
    _load: ClassVar[Function] = raw.gor_algebra_load
    _memory: ClassVar[Function] = raw.gor_algebra_memory

    @property
    def verdict(self) -> Verdict:
        """How far the result is proven."""
        return VERDICTS[raw.gor_algebra_verdict(self._handle)]

    @property
    def rank(self) -> int:
        """The size of the basis: the order of the recurrence, or the number of exponentials."""
        return int(raw.gor_algebra_rank(self._handle))

    @property
    def nvars(self) -> int:
        """The number of variables."""
        return int(raw.gor_algebra_nvars(self._handle))

    @property
    def field(self) -> Field:
        """The field of the moments."""
        return field_at(create(raw.gor_algebra_field, self._handle))

    @property
    def noise(self) -> float:
        """The estimated noise, relative to the moments: 0 if they are exact, and NaN if unknown."""
        return float(raw.gor_algebra_noise(self._handle))

    @property
    def degree_used(self) -> int:
        """The highest total degree of a moment that was used, which `truncate` may have lowered."""
        return int(raw.gor_algebra_degree(self._handle))

    @property
    def channel_count(self) -> int:
        """The number of sequences that share the algebra. Calls that need one take the first."""
        return int(raw.gor_algebra_channels(self._handle))

    def channel(self, index: int) -> "Algebra":
        """The same algebra with one channel's moments. Its points come in the same order."""
        return Algebra._of(create(raw.gor_algebra_channel, self._handle, index))

    def basis(self) -> list[tuple[int, ...]]:
        """The exponents of the monomial basis b, ascending."""
        return self._exponents(raw.gor_algebra_basis)

    def border(self) -> list[tuple[int, ...]]:
        """The exponents of the border monomials d, ascending."""
        return self._exponents(raw.gor_algebra_border)

    def pivots(self, **options: Unpack[RunOptions]) -> list[tuple[int, ...]]:
        """The pivot c of each monomial of the basis."""
        with Run(options) as run:
            return self._exponents(raw.gor_algebra_pivots_with, run)

    def missing_moments(self, **options: Unpack[RunOptions]) -> list[tuple[int, ...]]:
        """The exponents of the moments to supply next. Only an incomplete result has any."""
        with Run(options) as run:
            return self._exponents(raw.gor_algebra_missing, run)

    def relations(self, **options: Unpack[RunOptions]) -> list[Polynomial]:
        """The recurrences k: monic, one for each monomial of the border."""
        return self._polynomials(raw.gor_algebra_relations_with, options)

    def groebner_basis(self, **options: Unpack[RunOptions]) -> list[Polynomial]:
        """The reduced Gröbner basis, for the algebra's own order, which `reorder` changes."""
        return self._polynomials(raw.gor_algebra_groebner, options)

    def orthogonal_basis(self, **options: Unpack[RunOptions]) -> list[Polynomial]:
        """The polynomials p: monic, one for each monomial of the basis."""
        return self._polynomials(raw.gor_algebra_p, options)

    def dual_basis(self, **options: Unpack[RunOptions]) -> list[Polynomial]:
        """The polynomials q with σ(p_i q_j) = δ_ij, for p the `orthogonal_basis`."""
        return self._polynomials(raw.gor_algebra_q, options)

    def moments(self, exponents: Numbers, **options: Unpack[RunOptions]) -> Array:
        """The terms of the sequence at a list of exponents, also far outside the table."""
        rows = as_exponents(exponents, self.nvars)
        with Run(options) as run:
            return from_vector(create(raw.gor_algebra_moments, self._handle, rows, len(rows), run))

    def term(self, *index: SupportsIndex, **options: Unpack[RunOptions]) -> Any:
        """The term at an index of any size, such as `term(10**30)`, or `term(3, -4)` in a table.

        A negative index runs the recurrence backwards, and raises DomainError if that cannot be
        done. A rational term that would be too long raises LimitError.
        """
        if len(index) != self.nvars:
            given, variables = counted(len(index), "integer"), counted(self.nvars, "variable")
            raise TypeError(f"the index has {given}, for {variables}")
        texts = c_strings("the index", [exact_text(any_integer("an index", n)) for n in index])
        with Run(options) as run:
            return from_vector(create(raw.gor_algebra_term, self._handle, texts, run)).item()

    def generating_function(self, **options: Unpack[RunOptions]) -> RationalFunction:
        """Σ σ_α x^α, as a numerator and a denominator, which has the constant term 1."""
        return RationalFunction(*self._polynomials(raw.gor_algebra_generating_function, options))

    def confirmations(self, **options: Unpack[RunOptions]) -> list[int]:
        """For each of the `relations`, how many shifts confirm it beyond those that determined it.

        In one variable, that is the number of known terms less twice the order, or 0.
        """
        with Run(options) as run:
            counts = buffer(np.uintp, raw.gor_algebra_confirmations, self._handle, run)
        return [int(count) for count in counts]

    def normal_form(
        self, polynomial: Polynomial | Terms, **options: Unpack[RunOptions]
    ) -> Polynomial:
        """The one polynomial over the basis that equals the given one in the algebra."""
        exponents, coefficients = split_terms(polynomial, self.nvars)
        field_of_terms(polynomial, self.field)
        vector = to_vector(self.field, coefficients)
        return self._polynomials(raw.gor_algebra_normal_form, options, exponents, vector)[0]

    def reorder(self, order: Order, **options: Unpack[RunOptions]) -> "Algebra":
        """The same algebra in the monomial order "graded", "grevlex", "grlex" or "lex"."""
        with Run(options, order=order) as run:
            return Algebra._of(create(raw.gor_algebra_reorder, self._handle, run))

    def minimal_polynomials(
        self, elements: Polynomials, names: Names | None = None, **options: Unpack[RunOptions]
    ) -> list[Polynomial]:
        """For each element, its monic minimal polynomial, in one variable.

        The elements are text, or a list of texts, polynomials or dicts of terms. Text is in x1,
        x2, ..., unless there are `names`.
        """
        with Run(options) as run:
            given = to_polys(elements, self.nvars if names is None else names, self.field, run)
            call = raw.gor_algebra_minimal_polynomials
            return polynomials(create(call, self._handle, given, run))

    def parametrization(self, **options: Unpack[RunOptions]) -> Parametrization:
        """The distinct points, by the roots of one polynomial.

        Over a small field, it raises DomainError if no linear form separates the points, and
        NotFoundError if the search for one gives up.
        """
        form, rest = raw.gor_polys(), raw.gor_polys()
        with Run(options) as run:
            check(raw.gor_algebra_parametrization, self._handle, run, form, rest)
        f, *g = polynomials(rest)
        return Parametrization(polynomials(form)[0], f, g)

    def decompose(
        self, *, numeric: bool = False, in_field: bool = False, **options: Unpack[RunOptions]
    ) -> Decomposition:
        """The points and their weights.

        Points outside an exact field raise DomainError. Over the rationals, `numeric=True` gives
        them as complex doubles that are right to rounding. `in_field=True` leaves them out, so
        there may be none. For a real fit, it leaves out the complex ones.
        """
        call = raw.gor_decompose_numeric if flag("numeric", numeric) else raw.gor_decompose
        if flag("in_field", in_field):
            if numeric:
                raise ValueError("choose numeric or in_field, but not both")
            call = raw.gor_decompose_in_field
        with Run(options) as run:
            try:
                return Decomposition._of(create(call, self._handle, run))
            except DomainError as error:
                if self.field is Fraction:
                    error.add_note("decompose(numeric=True) gives the points as complex doubles.")
                if not in_field:
                    error.add_note("decompose(in_field=True) gives those that lie in the field.")
                raise

    def multiplication_matrix(
        self, variable: int, *, basis: Basis = "monomial", **options: Unpack[RunOptions]
    ) -> Array:
        """The matrix whose column j is the variable times the j-th element of the basis.

        For eigenvalues in floating point, take the basis "stable".
        """
        index, choice = self._variable(variable), constant("basis", _BASES, basis)
        with Run(options) as run:
            entries = create(raw.gor_algebra_multiplication, self._handle, index, choice, run)
        return from_vector(entries).reshape(self.rank, self.rank).T

    def sparse_multiplication_matrix(
        self, variable: int, *, numeric: bool = False, **options: Unpack[RunOptions]
    ) -> Any:
        """The `multiplication_matrix` over the monomials, as a `scipy.sparse.csc_array`.

        SciPy cannot hold fractions. So over the rationals each entry must be an integer of 64 bits,
        unless `numeric=True` asks for the nearest doubles.
        """
        from scipy.sparse import csc_array

        call, index = raw.gor_algebra_multiplication_sparse, self._variable(variable)
        starts, field = np.empty(self.rank + 1, np.uintp), self.field
        with Run(options) as run:
            check(call, self._handle, index, run, starts, None, 0, None, None)
            rows = np.empty(int(starts[-1]), np.uintp)
            vector = create(call, self._handle, index, run, starts, rows, len(rows), None)
        if flag("numeric", numeric) and is_exact(field):
            values = buffer(np.float64, raw.gor_vec_get_f64, vector)
        elif field is Fraction:
            try:
                values = buffer(np.int64, raw.gor_vec_get_i64, vector)
            except DomainError as error:
                error.add_note("SciPy cannot hold it. With numeric=True the entries are rounded.")
                raise
        elif isinstance(field, GF):
            values = buffer(np.uint64, raw.gor_vec_get_u64, vector)
            values = values.view(np.int64) if field.size <= 2**63 else values
        else:
            values = from_vector(vector)
        return csc_array((values, rows.view(np.intp), starts.view(np.intp)), (self.rank, self.rank))

    def multiply(self, variable: int, vectors: Numbers, **options: Unpack[RunOptions]) -> Array:
        """`multiplication_matrix(variable) @ vectors` in the field, without forming that matrix."""
        index, array = self._variable(variable), as_array("vectors", vectors)
        if array.ndim not in (1, 2) or len(array) != self.rank:
            raise ValueError(f"vectors has the shape {array.shape}, but the rank is {self.rank}")
        given = to_vector(self.field, array.T)
        with Run(options) as run:
            products = create(raw.gor_algebra_multiply, self._handle, index, given, run)
        return from_vector(products).reshape(array.T.shape).T

    def realization(
        self, *, basis: Basis = "monomial", **options: Unpack[RunOptions]
    ) -> Realization:
        """A state-space model in that basis. To simulate a fit, take the basis "stable"."""
        one, functional = raw.gor_vec(), raw.gor_vec()
        choice = constant("basis", _BASES, basis)
        with Run(options) as run:
            check(raw.gor_algebra_realization, self._handle, choice, run, one, functional)
        matrices = [
            self.multiplication_matrix(i, basis=basis, **options) for i in range(self.nvars)
        ]
        return Realization(matrices, from_vector(one), from_vector(functional))

    def singular_values(self, **options: Unpack[RunOptions]) -> Array:
        """The singular values of the Hankel matrix of measured moments, descending."""
        with Run(options) as run:
            return from_vector(create(raw.gor_algebra_singular_values, self._handle, run))

    def chi_square(self) -> ChiSquare:
        """χ² of a fit to all its channels. Without errors, each is taken as 1."""
        value, degrees = ctypes.c_double(), ctypes.c_size_t()
        check(raw.gor_algebra_chi_square, self._handle, value, degrees)
        return ChiSquare(value.value, degrees.value)

    def _variable(self, variable: int) -> int:
        return integer("variable", variable, 0, self.nvars - 1)

    def _exponents(self, call: Function, *arguments: Any) -> list[tuple[int, ...]]:
        return as_tuples(buffer(np.uint32, call, self._handle, *arguments), self.nvars)

    def _polynomials(
        self, call: Function, options: RunOptions, *arguments: Any
    ) -> list[Polynomial]:
        with Run(options) as run:
            return polynomials(create(call, self._handle, *arguments, run))

    def __repr__(self) -> str:
        variables = counted(self.nvars, "variable")
        return (
            f"Algebra of rank {self.rank} in {variables} over {name_of(self.field)}, {self.verdict}"
        )


def border_basis(
    moments: Oracle | Numbers | Terms,
    *,
    field: Field | None = None,
    **options: Unpack[BorderOptions],
) -> Algebra:
    """The algebra behind the moments, checked against them. Read its `verdict`.

    The moments are an `Oracle`, or a sequence, an array or a dict as `Oracle` takes them. Integers
    are exact, unless an option for measured data is given. `help(gorenstein)` lists the options.

    >>> border_basis([1, 1, 2, 3, 5, 8]).relations()
    [x1**2 - x1 - 1]
    """
    measured = for_doubles(options)
    oracle = as_oracle(moments, field, bool(measured))
    refuse_if_exact(oracle.field, measured)
    known = options.get("known_points")
    if known is not None:
        options["known_points"] = as_rows(
            "known_points", as_array("known_points", known), oracle.nvars
        )
    with Run(options, BorderOptions) as run:
        return Algebra._of(create(raw.gor_border_basis, oracle._handle, run))
