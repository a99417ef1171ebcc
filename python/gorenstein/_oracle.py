"""Sources of moments."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Any, NamedTuple, NoReturn, Self, Unpack

import numpy as np

from . import _raw as raw
from ._arrays import (
    Array,
    Numbers,
    as_array,
    as_exponents,
    as_integers,
    as_reals,
    as_rows,
    index_of,
    with_holes,
)
from ._binding import Handle
from ._calls import callback, create
from ._fields import Field, field_for, handle_of, is_exact, name_of
from ._options import Run, RunOptions
from ._polynomial import Terms, split_terms
from ._probes import Executor, answer, batched
from ._text import counted
from ._vectors import from_vector, to_vector


class _Layout(NamedTuple):
    """The shape of the caller's values, and the flat index there of each that the library has."""

    shape: tuple[int, ...]
    places: Array

    @classmethod
    def in_order(cls, count: int) -> Self:
        return cls((count,), np.arange(count))


class Oracle:
    """A source of moments σ_α.

    In an array of any dimension, `table[i, j]` is σ_(i,j), and an entry that is masked or None is
    unknown. A dict maps exponents to moments. Without `field`, integers and fractions are exact
    rationals, and floats are measured.
    """

    _handle: Handle
    _field: Field
    _nvars: int
    _layout: _Layout | None
    # The callbacks that the handle points to.
    _kept: object

    def __init__(self, table: Numbers | Terms, *, field: Field | None = None) -> None:
        self._read(table, field, False)

    def _read(self, table: Numbers | Terms, field: Field | None, measured: bool) -> None:
        if callable(table):
            raise TypeError("a function is no table: use Oracle.from_function(function, nvars)")
        exponents = None
        if isinstance(table, Mapping):
            exponents, values = split_terms(table)
            layout = _Layout.in_order(len(values))
        else:
            array, holes = _table_with_holes(table)
            # The library has the first index running fastest.
            places = np.arange(array.size).reshape(array.shape).T[~holes.T]
            values, layout = array.ravel()[places], _Layout(array.shape, places)
            if holes.any():
                exponents = as_exponents(np.stack(np.unravel_index(places, array.shape), axis=1))
        over = field_for(field, values, measured=measured)
        vector = to_vector(over, values)
        if exponents is None:
            nvars, shape = len(layout.shape), np.array(layout.shape, np.uintp)
            handle = create(raw.gor_oracle_from_grid, nvars, shape, vector)
        else:
            nvars = exponents.shape[1]
            handle = create(raw.gor_oracle_from_table, nvars, exponents, vector)
        self._hold(handle, over, nvars, layout, None)

    def _hold(
        self, handle: Handle, field: Field, nvars: int, layout: _Layout | None, kept: object
    ) -> Self:
        self._handle, self._field, self._nvars, self._kept = handle, field, int(nvars), kept
        self._layout = None if is_exact(field) else layout
        return self

    @classmethod
    def _of(
        cls,
        handle: Handle,
        field: Field,
        nvars: int,
        layout: _Layout | None = None,
        kept: object = None,
    ) -> Self:
        return cls.__new__(cls)._hold(handle, field, nvars, layout, kept)

    @classmethod
    def from_degree(
        cls, values: Numbers, nvars: int, degree: int, *, field: Field | None = None
    ) -> Self:
        """All the moments of total degree `degree` or less, in the order of `monomials`."""
        array = as_array("values", values, 1)
        over = field_for(field, array)
        handle = create(raw.gor_oracle_from_degree, nvars, degree, to_vector(over, array))
        return cls._of(handle, over, nvars, _Layout.in_order(len(array)))

    @classmethod
    def from_points(
        cls, points: Numbers, weights: Numbers = None, *, field: Field | None = None
    ) -> Self:
        """The moments Σ w_j ξ_j^α of the points, one in each row. The default weight is 1."""
        rows = as_rows("points", as_array("points", points))
        given = [] if weights is None else [as_array("weights", weights, 1)]
        over, nvars = field_for(field, rows, *given), rows.shape[1]
        vector = to_vector(over, given[0]) if given else None
        handle = create(raw.gor_oracle_from_points, nvars, to_vector(over, rows), vector)
        return cls._of(handle, over, nvars)

    @classmethod
    def from_function(
        cls,
        function: Callable[..., Any],
        nvars: int,
        *,
        field: Field = Fraction,
        batch: bool = False,
        executor: Executor | None = None,
    ) -> Self:
        """The moments `function(α1, α2, ...)`. A run asks for each of them once at most.

        With `batch=True` the function takes an array with an exponent in each row, and returns a
        value for each. Over an exact field that array holds Python's ints, which cannot overflow.
        With an `executor` of `concurrent.futures`, or a `Client` of Dask, its workers share each
        batch.
        """
        ask = batched(function, batch, executor)

        def moments(_field: int, words: Any, count: int, out: Any) -> None:
            exponents = np.ctypeslib.as_array(words, (count, nvars))
            answer(out, field, ask(exponents.astype(object if is_exact(field) else np.int64)))

        kept = callback(raw.gor_moment_fn, moments)
        handle = create(raw.gor_oracle_from_callback, handle_of(field), nvars, kept, None)
        return cls._of(handle, field, nvars, kept=kept)

    @classmethod
    def from_samples(cls, positions: Numbers, values: Numbers) -> Self:
        """Measured values at any positions, one in each row, which are counted in steps.

        The model is Σ w_j exp(t · log ξ_j), so the weights are those at position 0. Values that are
        masked or None are left out.
        """
        rows = as_rows("positions", as_reals("positions", positions))
        array, holes = with_holes("values", values)
        if array.shape != (len(rows),):
            raise ValueError(f"{counted(len(rows), 'position')} for values of shape {array.shape}")
        over, nvars = field_for(None, array, measured=True), rows.shape[1]
        places = np.flatnonzero(~holes)
        vector = to_vector(over, array[places])
        handle = create(raw.gor_oracle_from_samples, nvars, rows[places], vector)
        return cls._of(handle, over, nvars, _Layout(array.shape, places))

    @classmethod
    def from_channels(
        cls, channels: Iterable["Oracle | Numbers"], *, field: Field | None = None
    ) -> Self:
        """Several sequences with one algebra. Each is an Oracle or a table.

        Without `field`, tables of integers and fractions are exact, unless a channel has floats.
        """
        if index_of(channels) is not None or isinstance(channels, Mapping):
            raise TypeError("channels must be a list of tables or oracles")
        given = [list(each) if isinstance(each, Iterator) else each for each in channels]
        measured = field is None and any(map(_has_floats, given))
        own = [as_oracle(channel, field, measured) for channel in given]
        pointers = np.array([oracle._handle.value for oracle in own], np.uintp)
        handle = create(raw.gor_oracle_from_channels, pointers, len(own))
        layouts = [oracle._layout for oracle in own if oracle._layout is not None]
        layout = None
        if len(layouts) == len(own):
            starts = np.cumsum([0, *(np.prod(each.shape) for each in layouts)]).tolist()
            places = np.concatenate([each.places + k for each, k in zip(layouts, starts)])
            alike = len({each.shape for each in layouts}) == 1
            layout = _Layout((len(own), *layouts[0].shape) if alike else (starts[-1],), places)
        return cls._of(handle, own[0]._field, own[0]._nvars, layout, [each._kept for each in own])

    @property
    def field(self) -> Field:
        """The field of the moments."""
        return self._field

    @property
    def nvars(self) -> int:
        """The number of variables."""
        return self._nvars

    def within_grid(self, shape: Iterable[int]) -> Self:
        """The same moments, which end where an array of this shape does."""
        sides = as_integers("shape", shape, np.uintp)
        if sides.shape != (self._nvars,):
            raise ValueError(f"shape must have {counted(self._nvars, 'side')}")
        handle = create(raw.gor_oracle_within_grid, self._handle, sides)
        return self._of(handle, self._field, self._nvars, kept=self._kept)

    def with_errors(self, errors: Numbers) -> Self:
        """The same measured values with their standard deviations.

        `errors` has the shape of the values, or is one number for all. Channels count as the first
        axis, or follow each other if their shapes differ. The errors count up to a common factor,
        which the fit estimates.
        """
        shape, places = self._measured()
        array, holes = with_holes("errors", errors)
        if array.shape not in (shape, ()):
            raise ValueError(f"errors has the shape {array.shape}, but the values have {shape}")
        if np.broadcast_to(holes, shape).ravel()[places].any():
            raise ValueError("errors lacks an entry for a value that is not missing")
        vector = to_vector(float, np.broadcast_to(array, shape).ravel()[places])
        return self._with(create(raw.gor_oracle_with_errors, self._handle, vector))

    def with_covariance(self, covariance: Numbers) -> Self:
        """As `with_errors`, with a row and a column for each value, in the order of `ravel()`."""
        shape, places = self._measured()
        array, holes = with_holes("covariance", covariance)
        size = int(np.prod(shape))
        if array.shape != (size, size):
            raise ValueError(
                f"covariance has the shape {array.shape}, for {counted(size, 'value')}"
            )
        used = np.ix_(places, places)
        if holes[used].any():
            raise ValueError("covariance lacks an entry for values that are not missing")
        vector = to_vector(field_for(None, array, measured=True), array[used].T)
        return self._with(create(raw.gor_oracle_with_covariance, self._handle, vector))

    def _measured(self) -> _Layout:
        if self._layout is None:
            raise TypeError("only a table of floats, samples and channels of those can have errors")
        return self._layout

    def _with(self, handle: Handle) -> Self:
        return self._of(handle, self._field, self._nvars, self._layout, self._kept)

    def moments(self, exponents: Numbers, **options: Unpack[RunOptions]) -> Array:
        """The moments at a list of exponents."""
        rows = as_exponents(exponents, self._nvars)
        with Run(options) as run:
            return from_vector(create(raw.gor_oracle_moments, self._handle, rows, len(rows), run))

    def __repr__(self) -> str:
        return f"Oracle in {counted(self._nvars, 'variable')} over {name_of(self._field)}"

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError("an Oracle cannot be pickled: send its data, and make it on the other side")


def as_oracle(source: Oracle | Numbers | Terms, field: Field | None, measured: bool) -> Oracle:
    """An oracle as it is, or that of a table, whose exact numbers are rounded if it is measured."""
    if not isinstance(source, Oracle):
        oracle = Oracle.__new__(Oracle)
        oracle._read(source, field, measured)
        return oracle
    if field is not None and field != source.field:
        raise TypeError(f"the oracle is over {name_of(source.field)}, not over {name_of(field)}")
    return source


def _has_floats(source: Oracle | Numbers | Terms) -> bool:
    if isinstance(source, Oracle):
        return not is_exact(source.field)
    if callable(source):
        return False
    values = split_terms(source)[1] if isinstance(source, Mapping) else _table_with_holes(source)[0]
    return not is_exact(field_for(None, values))


def _table_with_holes(table: Numbers) -> tuple[Array, Array]:
    index = index_of(table)
    if index is not None and index.dtype.kind in "iuf" and list(index) != list(range(len(index))):
        raise ValueError(
            "the index is not 0, 1, 2, ...: pass to_dict() if it holds the exponents, "
            "or to_numpy() if the rows follow each other"
        )
    array, holes = with_holes("the table", table)
    if array.ndim == 0:
        raise ValueError("the table must be a sequence, an array or a dict, not a single number")
    return array, holes
