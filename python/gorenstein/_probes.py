"""How a function of the caller's answers a batch of questions from the library."""

import operator
from collections.abc import Callable
from typing import Any, Protocol

import numpy as np

from ._arrays import Array, Numbers, as_array
from ._fields import GF, Field, is_exact
from ._options import flag
from ._vectors import from_vector, to_vector


class Executor(Protocol):
    """An executor of `concurrent.futures`, or a `Client` of Dask."""

    def submit(self, function: Callable[..., Any], /, *arguments: Any) -> Any: ...


def batched(
    function: Callable[..., Any],
    batch: bool,
    executor: Executor | None,
    attempt: Callable[..., Any] = operator.call,
) -> Callable[[Array], Numbers]:
    """A function from a matrix to the values of the caller's at its rows.

    `attempt(f, *arguments)` makes each call that gives the value at one row, or waits for it.
    """
    if not callable(function):
        raise TypeError(f"expected a function, not {type(function).__name__}")
    if flag("batch", batch):
        if executor is not None:
            raise ValueError("batch and executor exclude each other")
        return function
    if executor is None:
        return lambda rows: [attempt(function, *row) for row in rows.tolist()]

    def spread(rows: Array) -> list[Any]:
        futures = []
        try:
            for row in rows.tolist():
                futures.append(executor.submit(function, *row))
            return [attempt(future.result) for future in futures]
        except BaseException:
            for future in futures:
                future.cancel()
            raise

    return spread


def points_at(field: Field, points: int, count: int, with_prime: bool) -> Array:
    """The points that the library has lent, one in each row, perhaps after the field's prime."""
    rows = from_vector(points).reshape(count, -1)
    if is_exact(field):
        rows = rows.astype(object)
    if with_prime and isinstance(field, GF):
        rows = np.insert(rows, 0, field.characteristic, axis=1)
    return rows


def answer(out: Any, field: Field, values: Numbers) -> None:
    """Stores the values in `out`, where the library takes them over."""
    vector = to_vector(field, as_array("the function's values", values, 1))
    # A pointer in neither place is only lost, but one in both would be freed twice.
    pointer, vector.value = vector.value, None
    out[0] = pointer
