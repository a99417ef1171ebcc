"""Cases whose job is the Groebner basis of points."""

from fractions import Fraction
from typing import Any

from abi import Handle, Library, exponents


def check(lib: Library, case: dict[str, Any]) -> None:
    points: list[list[str]] = case["input"]["points"]
    order: int = getattr(lib, "GOR_ORDER_" + case["input"]["order"].upper())
    choices: dict[str, Any] = {k: v for k, v in case["input"].items() if k == "tolerance"}
    options: Handle = lib.options(order=order, **choices)
    values: Handle = lib.vec(lib.field(case["field"]), [x for point in points for x in point])
    if "orders" in case["input"]:
        orders: Any = exponents([case["input"]["orders"]])
        algebra = lib.new("gor_vanishing_ideal_to_order", len(points[0]), values, orders, options)
    else:
        algebra = lib.new("gor_vanishing_ideal", len(points[0]), values, options)
    found = lib.polys(lib.new("gor_algebra_groebner", algebra, None))
    if "relation" in case["expected"]:
        lowest = {tuple(e): a for e, a in case["expected"]["relation"]}
        for exponent in lowest.keys() | found[0].keys():
            error: float = abs(found[0].get(exponent, 0) - lowest.get(exponent, 0))
            assert error <= case["expected"]["tolerance"], f"{exponent} is off by {error}"
        return
    known = [{tuple(e): Fraction(a) for e, a in poly} for poly in case["expected"]["groebner"]]
    assert len(found) == len(known)
    assert all(poly in found for poly in known)
