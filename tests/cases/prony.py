"""Cases of the job `prony`: points and weights from doubles, or from exact rationals."""

import cmath
from typing import Any

import abi

CHOICES: tuple[str, ...] = ("rank", "tolerance", "truncate")


def number(value: Any) -> complex:
    """A real number, or an [re, im] pair."""
    return complex(*value) if isinstance(value, list) else complex(value)


def nearest(point: list[Any], points: list[Any]) -> tuple[float, int]:
    """The distance to the nearest of the points, and its index."""
    assert all(cmath.isfinite(x) for other in points for x in other), "a point is not finite"
    return min(
        (max(abs(number(a) - b) for a, b in zip(point, other, strict=True)), index)
        for index, other in enumerate(points)
    )


def check(lib: abi.Library, case: dict[str, Any]) -> None:
    """Raises unless the rank, the residual, the points and the weights are as expected."""
    given: dict[str, Any] = case["input"]
    expected: dict[str, Any] = case["expected"]
    exponents: list[list[int]] = given.get("exponents", [[k] for k in range(len(given["values"]))])
    nvars: int = len(exponents[0])
    values: abi.Handle = lib.vec(lib.field(case["field"]), given["values"])
    oracle: abi.Handle = lib.new("gor_oracle_from_table", nvars, abi.exponents(exponents), values)
    choices: dict[str, Any] = {key: given[key] for key in CHOICES if key in given}
    algebra: abi.Handle = lib.new("gor_border_basis", oracle, lib.options(**choices))
    exact: bool = case["field"]["kind"] == "rational"
    found: abi.Handle = lib.new(
        "gor_decompose_numeric" if exact else "gor_decompose", algebra, None
    )
    # Where the rank may be higher than the number of points, `rank` is that number.
    rank, count = lib.gor_algebra_rank(algebra), lib.gor_decomposition_len(found)
    assert count == expected.get("rank", count), f"{count} points"
    assert rank <= expected.get("max_rank", expected.get("rank", rank)), f"rank {rank}"
    residual: float = lib.gor_decomposition_residual(found)
    # The moments of a relaxation have the solver's errors, which the tolerance of the points allows for.
    usual: float = expected["tolerance"] if given.get("truncate") else 1e-13
    assert residual <= expected.get("residual", usual), f"residual {residual}"
    if "each_moment" in expected:
        fitted: abi.Handle = lib.new(
            "gor_algebra_moments", algebra, abi.exponents(exponents), len(exponents), None
        )
        for own, value in zip(lib.values(fitted), map(number, given["values"]), strict=True):
            assert abs(own - value) <= expected["each_moment"] * abs(value), f"{own} for {value}"
    points: list[Any] = abi.chunks(lib.values(lib.new("gor_decomposition_points", found)), nvars)
    weights: list[complex] = lib.values(lib.new("gor_decomposition_weights", found))
    for point in expected.get("points", []) + expected.get("some_points", []):
        error: float = nearest(point, points)[0]
        assert error <= expected["tolerance"], f"the point {point} is off by {error}"
    for index, weight in enumerate(expected.get("weights", [])):
        point = expected["points"][index]
        # The tolerance is that of the points; the weights are more sensitive.
        error = abs(number(weight) - weights[nearest(point, points)[1]]) / abs(number(weight))
        assert error <= 100 * expected["tolerance"], f"the weight {weight} is off by {error}"
