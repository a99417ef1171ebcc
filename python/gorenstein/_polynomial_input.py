"""Lists of polynomials on their way to the library, as text or as terms."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, TypeAlias, Unpack

import numpy as np

from . import _raw as raw
from ._arrays import joined
from ._binding import Handle, c_string, c_strings, integer
from ._calls import create
from ._fields import Field, field_for, handle_of
from ._options import OrderOptions, Run
from ._polynomial import Polynomial, Terms, field_of_terms, polynomials, split_terms
from ._vectors import to_vector

# The names or symbols of the variables, or their number, which stands for x1, x2, ...
Names: TypeAlias = int | Iterable[Any]
Polynomials: TypeAlias = str | Iterable[str] | Iterable[Polynomial | Terms]


def parse_polynomials(
    text: str, names: Names, *, field: Field = Fraction, **options: Unpack[OrderOptions]
) -> list[Polynomial]:
    """The polynomials in a text, as Singular, msolve, Macaulay2, Sage and Julia print them.

    Commas or line ends part them. `names` lists the names that stand for x1, x2, ..., or is just
    the number of variables. The generator of an extension field is `a`.

    >>> parse_polynomials("(x + y)^2, y - 1/2", ["x", "y"], order="lex")
    [x1**2 + 2*x1*x2 + x2**2, x2 - 1/2]
    """
    if not isinstance(text, str):
        raise TypeError(f"text must be a str, not {type(text).__name__}")
    with Run(options, OrderOptions) as run:
        return polynomials(to_polys(text, names, field, run))


def to_polys(given: Polynomials, names: Names | None, field: Field | None, run: Handle) -> Handle:
    """The library's list. Text needs `names`, and is over the rationals unless there is a field."""
    if isinstance(given, Mapping | bytes) or not isinstance(given, Iterable):
        raise TypeError(f"expected text or a list of polynomials, not {type(given).__name__}")
    items: list[Any] = [given] if isinstance(given, str) else list(given)
    nvars, words = (None, None) if names is None else _variables(names)
    if not (items and all(isinstance(item, str) for item in items)):
        return _from_terms(items, nvars, field)
    if nvars is None:
        raise TypeError("text needs the names of its variables, or their number")
    text = c_string("the text", ",\n".join(items))
    return create(raw.gor_polys_parse, handle_of(field_for(field)), nvars, words, text, run)


def _variables(names: Names) -> tuple[int, Any]:
    """Their number, and their names for C if they have any."""
    if isinstance(names, str | bytes | set | frozenset):
        raise TypeError(f"names must be a list such as ['x', 'y'], not a {type(names).__name__}")
    if not isinstance(names, Iterable):
        return integer("the number of variables", names, 1, 2**32), None
    words = [str(name) for name in names]
    return len(words), c_strings("a name", words)


def _from_terms(items: list[Polynomial | Terms], nvars: int | None, field: Field | None) -> Handle:
    if nvars is None:
        telling = next((item for item in items if item != {}), None)
        if telling is None:
            raise ValueError("there is no term that shows the number of variables")
        nvars = split_terms(telling)[0].shape[1]
    parts = [split_terms(item, nvars) for item in items]
    for item in items:
        field = field_of_terms(item, field)
    lengths = np.array([len(numbers) for _, numbers in parts], np.uintp)
    exponents = np.concatenate([np.empty((0, nvars), np.uint32), *(rows for rows, _ in parts)])
    coefficients = joined("the coefficients", [numbers for _, numbers in parts])
    vector = to_vector(field_for(field, coefficients), coefficients)
    return create(raw.gor_polys_from_terms, nvars, lengths, len(lengths), exponents, vector)
