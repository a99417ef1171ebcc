"""Algebras from equations. They are exact, and have no moments."""

from collections.abc import Iterable
from typing import Any, Unpack

import numpy as np

from . import _raw as raw
from ._algebra import Algebra
from ._arrays import Numbers, as_array, as_integers, as_rows, joined
from ._calls import create
from ._fields import Field, field_for
from ._options import EquationOptions, Run
from ._polynomial import Polynomial
from ._polynomial_input import Names, Polynomials, to_polys
from ._sympy import is_groebner_basis
from ._text import counted
from ._vectors import to_vector


def algebra_from_groebner(
    basis: Polynomials,
    names: Names | None = None,
    *,
    field: Field | None = None,
    **options: Unpack[EquationOptions],
) -> Algebra:
    """The algebra of a zero-dimensional Gröbner basis for `order`, reduced or not.

    The basis is text with the `names` of its variables, as `parse_polynomials` reads it, or a list
    of texts, polynomials or dicts of terms. It can also be a result of `sympy.groebner`, which has
    its own order and modulus, and whose generators become x1, x2, ... Polynomials that are no such
    basis raise InvalidArgumentError.

    >>> algebra_from_groebner("x^2 - y, y^2 - 2", ["x", "y"], order="grevlex").rank
    4
    """
    if is_groebner_basis(basis):
        theirs: Any = basis
        order: Any = str(theirs.order)
        if order not in ("lex", "grlex", "grevlex"):
            raise ValueError(f"the basis is for the order {order}, not for lex, grlex or grevlex")
        if options.setdefault("order", order) != order:
            raise ValueError(f"the basis is for the order {order}; use reorder() on the result")
        if names is not None:
            raise TypeError("a basis from SymPy has its own generators, so it takes no names")
        names = len(theirs.gens)
        basis = [Polynomial.from_sympy(poly, *theirs.gens, field=field) for poly in theirs.polys]
    with Run(options, EquationOptions) as run:
        given = to_polys(basis, names, field, run)
        return Algebra._of(create(raw.gor_algebra_from_groebner, given, run))


def algebra_from_matrices(
    matrices: Iterable[Numbers],
    one: Numbers = None,
    *,
    field: Field | None = None,
    **options: Unpack[EquationOptions],
) -> Algebra:
    """The algebra modulo the polynomials f with `f(*matrices) @ one == 0`.

    The matrices are exact and commute, and may be sparse. `one` is the first unit vector unless it
    is given. The rank may be below the size of the matrices.
    """
    arrays = [as_array(f"matrices[{i}]", matrix, 2) for i, matrix in enumerate(matrices)]
    if not arrays:
        raise ValueError("there is no matrix")
    shape = (len(arrays[0]),) * 2
    for i, array in enumerate(arrays):
        if array.shape != shape:
            raise ValueError(f"matrices[{i}] has the shape {array.shape}, not {shape}")
    entries = joined("matrices", [array.T for array in arrays])
    start = [] if one is None else [as_array("one", one, 1)]
    over = field_for(field, entries, *start)
    given, unit = to_vector(over, entries), to_vector(over, start[0]) if start else None
    with Run(options, EquationOptions) as run:
        return Algebra._of(create(raw.gor_algebra_from_matrices, len(arrays), given, unit, run))


def vanishing_ideal_to_order(
    points: Numbers,
    orders: Numbers,
    *,
    field: Field | None = None,
    **options: Unpack[EquationOptions],
) -> Algebra:
    """The algebra modulo the polynomials that vanish to order `orders[j]` at point j.

    Their Taylor series there have no term of a lower degree. The points are exact, with one in each
    row. One integer is the order of all of them.
    """
    rows = as_rows("points", as_array("points", points))
    each = as_integers("orders", orders, np.uint32)
    if each.shape not in ((), (len(rows),)):
        raise ValueError(f"orders has the shape {each.shape}, for {counted(len(rows), 'point')}")
    given, words = to_vector(field_for(field, rows), rows), np.full(len(rows), each)
    with Run(options, EquationOptions) as run:
        call = raw.gor_vanishing_ideal_to_order
        return Algebra._of(create(call, rows.shape[1], given, words, run))
