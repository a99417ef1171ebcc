"""Padé approximants, and a recurrence that is fed term by term."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Unpack

import numpy as np

from . import _raw as raw
from ._algebra import Algebra
from ._arrays import Array, Numbers, as_array
from ._binding import Handle
from ._calls import check, create
from ._fields import Field, field_for, handle_of, name_of
from ._options import PadeOptions, Run, RunOptions, for_doubles, refuse_if_exact
from ._polynomial import RationalFunction, polynomials
from ._text import counted
from ._vectors import to_vector


def pade(
    series: Numbers,
    numerator: int,
    denominator: int,
    *,
    field: Field | None = None,
    **options: Unpack[PadeOptions],
) -> RationalFunction:
    """The Padé approximant of a power series, with at most these degrees.

    The series lists its coefficients from the constant term. Integers and fractions are exact,
    unless there is a `tolerance`, which drops the poles that a zero cancels. The denominator has
    the constant term 1.

    >>> pade([1, 1, Fraction(1, 2)], 1, 1)
    RationalFunction(numerator=1/2*x1 + 1, denominator=-1/2*x1 + 1)
    """
    array, measured = as_array("series", series, 1), for_doubles(options)
    over = field_for(field, array, measured=bool(measured))
    refuse_if_exact(over, measured)
    with Run(options, PadeOptions) as run:
        both = create(raw.gor_pade, to_vector(over, array), numerator, denominator, run)
    return RationalFunction(*polynomials(both))


class Recurrence:
    """The shortest recurrence of the terms so far, over an exact field.

    `len` is the number of terms, and those past twice the `order` confirm the recurrence. A push
    that fails or is interrupted changes nothing. Threads that share one take turns.
    """

    def __init__(self, terms: Numbers = (), *, field: Field = Fraction) -> None:
        self._handle: Handle = create(raw.gor_recurrence_new, handle_of(field))
        self._field: Field = field
        self._lock: threading.RLock = threading.RLock()
        self._busy: bool = False
        self.extend(terms)

    @contextmanager
    def _alone(self) -> Iterator[Handle]:
        """The handle, which the library lets only one call use at a time."""
        with self._lock:
            if self._busy:
                raise RuntimeError("a Recurrence cannot be used by its own progress function")
            try:
                self._busy = True
                yield self._handle
            finally:
                self._busy = False

    @property
    def field(self) -> Field:
        """The field of the terms."""
        return self._field

    @property
    def order(self) -> int:
        """The order of the recurrence."""
        with self._alone() as handle:
            return int(raw.gor_recurrence_order(handle))

    def __len__(self) -> int:
        with self._alone() as handle:
            return int(raw.gor_recurrence_len(handle))

    def push(self, term: Numbers, **options: Unpack[RunOptions]) -> None:
        """Appends one term."""
        self.extend(as_array("term", term, 0).reshape(1), **options)

    def extend(self, terms: Numbers, **options: Unpack[RunOptions]) -> None:
        """Appends a list of terms."""
        vector = to_vector(self._field, as_array("terms", terms, 1))
        with Run(options) as run, self._alone() as handle:
            check(raw.gor_recurrence_push, handle, vector, run)

    def algebra(self, **options: Unpack[RunOptions]) -> Algebra:
        """The algebra of the terms so far, which later pushes leave as it is."""
        with Run(options) as run, self._alone() as handle:
            return Algebra._of(create(raw.gor_recurrence_algebra, handle, run))

    def __getstate__(self) -> tuple[Array, Field]:
        with self._lock:
            return self.algebra().moments(np.arange(len(self))), self._field

    def __setstate__(self, state: tuple[Array, Field]) -> None:
        Recurrence.__init__(self, state[0], field=state[1])

    def __repr__(self) -> str:
        terms = counted(len(self), "term")
        return f"Recurrence of order {self.order} from {terms} over {name_of(self._field)}"
