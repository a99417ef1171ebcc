"""A form and its rank. The answer is expanded again, and compared with the forms if unique.

With `rank` in the input, the answer is the nearest sum of that length, and `residual` bounds its distance.
"""

import itertools
import math
from typing import Any

from abi import Handle, Library, chunks, exponents


def number(value: Any) -> complex:
    return complex(*value) if isinstance(value, list) else complex(value)


def distance(found: tuple[complex, ...], expected: list[complex]) -> float:
    """Between two linear forms at unit length, up to a phase."""
    left: list[complex] = [x / math.hypot(*map(abs, found)) for x in found]
    right: list[complex] = [x / math.hypot(*map(abs, expected)) for x in expected]
    inner: complex = sum(a * b.conjugate() for a, b in zip(left, right, strict=True))
    phase: complex = inner / abs(inner) if inner else 1
    return math.hypot(*(abs(a - phase * b) for a, b in zip(left, right, strict=True)))


def check(lib: Library, case: dict[str, Any]) -> None:
    given: dict[str, Any] = case["input"]
    expected: dict[str, Any] = case["expected"]
    nvars: int = given["variables"]
    terms: dict[tuple[int, ...], Any] = {tuple(alpha): value for alpha, value in given["terms"]}
    coefficients: Handle = lib.vec(lib.field(case["field"]), list(terms.values()))
    choices: dict[str, Any] = {key: given[key] for key in ("rank", "tolerance", "support", "positive") if key in given}
    found: Handle = lib.new("gor_waring", nvars, exponents(terms), coefficients, lib.options(**choices))
    flat: list[complex] = lib.values(lib.new("gor_decomposition_points", found))
    points: list[tuple[complex, ...]] = chunks(flat, nvars)
    weights: list[complex] = lib.values(lib.new("gor_decomposition_weights", found))
    assert len(points) == expected["rank"], f"length {len(points)}"
    exact: bool = "residual" not in expected
    bound: int = lib.gor_decomposition_lower_bound(found)
    assert not exact or bound == len(points), f"lower bound {bound}"
    if given.get("support"):
        assert all(x.imag == 0 for x in flat), "a point is not real"
    if given.get("positive"):
        assert all(w.imag == 0 < w.real for w in weights), "a weight is not positive"

    largest: float = max(abs(number(value)) for value in terms.values())
    missed, whole = 0.0, 0.0
    for factors in itertools.combinations_with_replacement(range(nvars), given["degree"]):
        alpha: tuple[int, ...] = tuple(factors.count(i) for i in range(nvars))
        count: int = math.factorial(len(factors)) // math.prod(map(math.factorial, alpha))
        pairs: Any = zip(points, weights, strict=True)
        total: complex = count * sum(w * math.prod(point[i] for i in factors) for point, w in pairs)
        value: complex = number(terms.get(alpha, 0))
        assert not exact or abs(total - value) < 1e-11 * largest, f"the term {alpha}"
        missed += abs(total - value) ** 2 / count
        whole += abs(value) ** 2 / count
    residual: float = math.sqrt(missed / whole)
    assert exact or residual <= expected["residual"], f"residual {residual}"
    for index, listed in enumerate(expected.get("forms", [])):
        form: list[complex] = [number(x) for x in listed]
        error, nearest = min((distance(point, form), j) for j, point in enumerate(points))
        assert error <= expected["tolerance"], f"{form} is missed by {error}"
        if "weights" in expected:
            # The weight that the point has in the scale of the expected form.
            inner: complex = sum(a * b.conjugate() for a, b in zip(points[nearest], form, strict=True))
            weight: complex = weights[nearest] * (inner / sum(abs(x) ** 2 for x in form)) ** given["degree"]
            wanted: complex = number(expected["weights"][index])
            assert abs(weight - wanted) <= expected["tolerance"] * abs(wanted), f"{form} has the weight {weight}"
