"""Cases whose job is the Groebner basis of points."""

from fractions import Fraction
from typing import Any

from abi import Handle, Library


def check(lib: Library, case: dict[str, Any]) -> None:
    points: list[list[str]] = case["input"]["points"]
    options: Handle = lib.options(order=getattr(lib, "GOR_ORDER_" + case["input"]["order"].upper()))
    values: Handle = lib.vec(lib.field(case["field"]), [x for point in points for x in point])
    algebra: Handle = lib.new("gor_vanishing_ideal", len(points[0]), values, options)
    found = lib.polys(lib.new("gor_algebra_groebner", algebra, None))
    known = [{tuple(e): Fraction(a) for e, a in poly} for poly in case["expected"]["groebner"]]
    assert len(found) == len(known)
    assert all(poly in found for poly in known)
