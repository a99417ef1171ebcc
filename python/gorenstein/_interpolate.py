"""Sparse interpolation."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, Unpack

import numpy as np

from . import _raw as raw
from ._arrays import Array, Numbers, as_integers
from ._binding import Function
from ._calls import callback, create
from ._fields import Field, field_at, handle_of
from ._options import Run, TermOptions, refuse_if_exact
from ._polynomial import Polynomial, polynomials
from ._probes import Executor, answer, batched, points_at


def interpolate(
    function: Callable[..., Any],
    degree_bounds: Numbers,
    *,
    field: Field = Fraction,
    modular: bool = False,
    batch: bool = False,
    executor: Executor | None = None,
    **options: Unpack[TermOptions],
) -> Polynomial:
    """The polynomial behind the black box `function(x1, x2, ...)`, with a bound for each variable.

    The coordinates are Fractions, ints over a finite field, or complex numbers on the unit circle.
    With `modular=True` a rational polynomial is found from its values modulo primes of 62 bits, and
    the black box is `function(p, x1, x2, ...)`. `batch` and `executor` are as for
    `Oracle.from_function`, and `rank` is a guess at the number of terms.

    >>> interpolate(lambda x, y: 3 * x**40 * y - 7, [50, 50])
    3*x1**40*x2 - 7
    """
    bounds = as_integers("degree_bounds", degree_bounds, np.uint32)
    if bounds.ndim != 1:
        raise ValueError("degree_bounds must be a list with one bound for each variable")
    ask = batched(function, batch, executor)
    return _probe(raw.gor_interpolate, [bounds], ask, field, modular, options)[0]


def interpolate_laurent(
    function: Callable[..., Any],
    bounds: Numbers,
    *,
    field: Field = Fraction,
    modular: bool = False,
    batch: bool = False,
    executor: Executor | None = None,
    **options: Unpack[TermOptions],
) -> tuple[Polynomial, Polynomial]:
    """As `interpolate`, with the least and greatest exponent of each variable, such as (-3, 5).

    It returns a numerator, and the least monomial that can be its denominator.
    """
    pairs = as_integers("bounds", bounds, np.int32)
    if pairs.ndim != 2 or pairs.shape[1] != 2:
        raise ValueError("bounds must be a list with a pair (least, greatest) for each variable")
    ask, limits = batched(function, batch, executor), list(pairs.T.copy())
    top, bottom = _probe(raw.gor_interpolate_laurent, limits, ask, field, modular, options)
    return top, bottom


def _probe(
    call: Function,
    bounds: list[Array],
    ask: Callable[[Array], Numbers],
    field: Field,
    modular: bool,
    options: TermOptions,
) -> list[Polynomial]:
    nvars = len(bounds[0])
    if modular and field is not Fraction:
        raise ValueError("modular is for the rationals")
    refuse_if_exact(field, [] if options.get("tolerance") is None else ["tolerance"])

    def evaluate(lent: int, points: int, count: int, out: Any) -> None:
        over = field_at(lent)
        answer(out, over, ask(points_at(over, points, count, modular)))

    black_box = callback(raw.gor_evaluate_fn, evaluate)
    with Run(options, TermOptions, modular=modular) as run:
        return polynomials(create(call, handle_of(field), nvars, *bounds, black_box, None, run))
