"""Vanishing ideals, and polynomials through given points."""

from typing import Unpack

from . import _raw as raw
from ._algebra import Algebra
from ._arrays import Array, Numbers, as_array, as_rows
from ._binding import Function, Handle
from ._calls import create
from ._fields import Field, field_for
from ._options import PointOptions, Run, for_doubles, refuse_if_exact
from ._polynomial import Polynomial, polynomials
from ._vectors import to_vector


def vanishing_ideal(
    points: Numbers, *, field: Field | None = None, **options: Unpack[PointOptions]
) -> Algebra:
    """The algebra of the functions on the points, one in each row.

    Its `groebner_basis` generates their ideal. For floats the relations hold within `tolerance`,
    which is the error in a coordinate relative to the largest.
    """
    return Algebra._of(_on_points(raw.gor_vanishing_ideal, field, options, points))


def interpolation_polynomials(
    points: Numbers, *, field: Field | None = None, **options: Unpack[PointOptions]
) -> list[Polynomial]:
    """For each point, the polynomial that is 1 there and 0 at the others.

    They are over the basis of `vanishing_ideal`.
    """
    return polynomials(_on_points(raw.gor_interpolation_polynomials, field, options, points))


def polynomial_through(
    points: Numbers, values: Numbers, *, field: Field | None = None, **options: Unpack[PointOptions]
) -> Polynomial:
    """The polynomial over the basis of `vanishing_ideal` that takes each value at its point."""
    given = as_array("values", values, 1)
    return polynomials(_on_points(raw.gor_polynomial_through, field, options, points, given))[0]


def _on_points(
    call: Function, field: Field | None, options: PointOptions, points: Numbers, *more: Array
) -> Handle:
    rows, measured = as_rows("points", as_array("points", points)), for_doubles(options)
    over = field_for(field, rows, *more, measured=bool(measured))
    refuse_if_exact(over, measured)
    with Run(options, PointOptions) as run:
        return create(call, rows.shape[1], *(to_vector(over, each) for each in (rows, *more)), run)
