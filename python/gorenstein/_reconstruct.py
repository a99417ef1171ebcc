"""Rational functions from a black box."""

from collections.abc import Callable, Iterable, Mapping, Set, Sized
from fractions import Fraction
from typing import Any, Final, TypeAlias, Unpack

import numpy as np

from . import _raw as raw
from ._arrays import Array
from ._binding import Handle
from ._calls import callback, create
from ._errors import NotFoundError
from ._fields import GF, Field, field_at, handle_of
from ._options import ReconstructOptions, Run, flag
from ._polynomial import RationalFunction, polynomials
from ._probes import Executor, answer, batched, points_at
from ._residue import Residue, reduced, residue
from ._text import counted

# The value at a point, its values, or None if the point is dropped.
_Values: TypeAlias = int | list[int] | None

# What SymPy raises for a singular matrix, and for a division by zero in its finite fields.
_SYMPY_POLES: Final = {
    "DMNonInvertibleMatrixError",
    "NonInvertibleMatrixError",
    "NotInvertible",
    "NotReversible",
}


def reconstruct(
    function: Callable[..., Any],
    nvars: int,
    *,
    field: Field = Fraction,
    modular: bool = False,
    batch: bool = False,
    executor: Executor | None = None,
    **options: Unpack[ReconstructOptions],
) -> Any:
    """The RationalFunction behind the black box `function(x1, x2, ...)`, with a monic denominator.

    If the black box returns a list of values, the result is a list too. The field is the rationals
    or a prime field. Either way the coordinates are of the type `Residue`: a rational function is
    found from its values modulo primes of 62 bits. With `modular=True` the black box is
    `function(p, x1, x2, ...)` of plain ints. Its values are Residues, ints or Fractions.

    A point is dropped if the black box returns None, divides by zero or meets a singular matrix.

    `batch` and `executor` are as for `Oracle.from_function`. A batch that raises for a pole is
    asked again in halves, which a None for that row avoids. The same `seed` asks for the same
    points. `degree` and `max_rank` say at which degree, and at how many terms, the search may give
    up with LimitError.

    >>> reconstruct(lambda x, y: (x + y) / (x - 2 * y), 2, order="lex")
    RationalFunction(numerator=x1 + x2, denominator=x1 - 2*x2)
    """
    box = _Box(function, flag("modular", modular), batch, executor)
    probe, over, tops = callback(raw.gor_probe_fn, box.probe), handle_of(field), raw.gor_polys()

    def search(run: Handle) -> Handle | None:
        try:
            return create(raw.gor_reconstruct, over, nvars, box.outputs, probe, None, run, tops)
        except _MoreOutputs:
            return None
        except NotFoundError as error:
            if box.first is None and box.failure is not None:
                error.add_note(f"The function gave no value at any point: it {box.failure}.")
            raise

    with Run(options, ReconstructOptions) as run:
        while (bottoms := search(run)) is None:
            pass
    found = list(map(RationalFunction, polynomials(tops), polynomials(bottoms)))
    return found if isinstance(box.first, list) else found[0]


class _MoreOutputs(Exception):
    """Ends a call that was made for one output, before the black box had shown that it has more."""


class _Box:
    """The caller's function as the library's callback.

    Its first values tell the number of outputs. If that is not 1 the call is made again, and asks
    for the same points, so their values are kept for it.
    """

    def __init__(
        self, function: Callable[..., Any], modular: bool, batch: bool, executor: Executor | None
    ) -> None:
        self._ask: Callable[[Array], Any] = batched(function, batch, executor, self._attempt)
        self._modular: bool = modular
        self._batch: bool = batch
        self._kept: tuple[Array, list[_Values]] | None = None
        self.first: _Values = None
        self.outputs: int = 1
        self.failure: str | None = None

    def probe(self, lent: int, points: int, count: int, out: Any, failed: Any) -> None:
        over = field_at(lent)
        assert isinstance(over, GF)
        rows = points_at(over, points, count, True)
        if self._kept is not None and np.array_equal(self._kept[0], rows):
            found, self._kept = self._kept[1], None
        else:
            found = self._values(rows, over.characteristic)
        if self.first is None:
            self.first = next((own for own in found if own is not None), None)
            self.failure = self.failure or "returned None"
            if isinstance(self.first, list) and len(self.first) != 1:
                self.outputs, self._kept = len(self.first), (rows, found)
                raise _MoreOutputs
        table, shape = np.zeros((count, self.outputs), np.uint64), _shape(self.first)
        for k, own in enumerate(found):
            if own is None:
                failed[k] = 1
            elif _shape(own) == shape:
                table[k] = own
            else:
                raise ValueError(f"the function returned first {shape}, and then {_shape(own)}")
        answer(out, over, table.ravel())

    def _values(self, rows: Array, prime: int) -> list[_Values]:
        if not self._modular:
            rows = np.asarray(np.frompyfunc(residue, 2, 1)(rows[:, 1:], prime))
        given = self._in_halves(rows) if self._batch else self._ask(rows)
        return [self._attempt(_reduced_values, own, prime) for own in given]

    def _in_halves(self, rows: Array) -> list[Any]:
        """The answers for a batch, whose exception does not say at which row the pole is."""
        try:
            given = self._ask(rows.copy())
        except Exception as error:
            if not self._drops(error):
                raise
        else:
            if not _is_list(given):
                raise TypeError(f"the function must return a list, not {type(given).__name__}")
            entries = list(given)
            if len(entries) != len(rows):
                counts = f"{counted(len(entries), 'answer')} for {counted(len(rows), 'point')}"
                raise ValueError(f"the function returned {counts}")
            return entries
        half = len(rows) // 2
        return self._in_halves(rows[:half]) + self._in_halves(rows[half:]) if half else [None]

    def _attempt(self, function: Callable[..., Any], *arguments: Any) -> Any:
        try:
            return function(*arguments)
        except Exception as error:
            if not self._drops(error):
                raise
        return None

    def _drops(self, error: Exception) -> bool:
        if is_pole := _is_pole(error):
            self.failure = f"raised {error!r}"
        return is_pole


def _is_pole(error: Exception) -> bool:
    kind = type(error)
    if kind is ValueError:
        # This is pow(0, -1, p).
        return str(error) == "base is not invertible for the given modulus"
    if isinstance(error, np.linalg.LinAlgError):
        return "singular" in str(error).lower()
    from_sympy = kind.__module__.startswith("sympy.") and kind.__name__ in _SYMPY_POLES
    return from_sympy or isinstance(error, ZeroDivisionError)


def _is_list(given: object) -> bool:
    if isinstance(given, str | bytes | Mapping | Set) or getattr(given, "ndim", 1) == 0:
        return False
    # A matrix of SymPy is no Iterable, but has a length and gives its entries by index.
    return isinstance(given, Iterable | Sized)


def _reduced_values(given: Any, prime: int) -> _Values:
    if given is None:
        return None
    if isinstance(given, int | Residue) or not _is_list(given):
        return reduced(given, prime)
    entries = list(given)
    if not entries:
        raise ValueError("the function returned an empty list; None drops a point")
    return None if any(x is None for x in entries) else [reduced(x, prime) for x in entries]


def _shape(values: _Values) -> str:
    return f"a list of {len(values)}" if isinstance(values, list) else "a number"
